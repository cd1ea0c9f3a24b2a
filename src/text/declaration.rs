//! The statements that set up a ring in another system, so that printed polynomials mean the same there.

use super::Format;
use super::order::joined;
use crate::{Context, Order, Result, Ring};

/// Singular's prime fields end here.
const LARGEST_SINGULAR_PRIME: u64 = (1 << 31) - 1;

impl Format {
    /// The ring in this notation. For Singular and Macaulay2 these are statements that define it as `theRing` and make
    /// it current. For Asir they set `V`, `P` and `O` as `nd_gr` takes them.
    ///
    /// # Panics
    ///
    /// If the system has no room for the text. Asir and Macaulay2 take most orders as a matrix, which for thousands of
    /// variables is large.
    pub fn declaration(self, ring: &Ring) -> String {
        self.declaration_under(ring, &Context::new()).expect("the declaration fits in memory")
    }

    /// As [`Format::declaration`], within the limits of a context.
    pub fn declaration_under(self, ring: &Ring, ctx: &Context) -> Result<String> {
        Ok(ctx.run(|ctx| self.declare(ring, ctx))?.value)
    }

    fn declare(self, ring: &Ring, ctx: &Context) -> Result<String> {
        let (names, p) = (self.names(ring).join(", "), ring.field().characteristic());
        let [open, close] = match (ring.is_commutative(), self) {
            (true, _) => ["[", "]"],
            (false, Self::Latex) => ["\\langle ", "\\rangle"],
            (false, _) => ["<", ">"],
        };
        Ok(match self {
            Self::Plain if p == 0 => format!("Q{open}{names}{close}, {}", ring.order()),
            Self::Plain => format!("GF({p}){open}{names}{close}, {}", ring.order()),
            Self::Latex if p == 0 => format!("\\mathbb{{Q}}{open}{names}{close}"),
            Self::Latex => format!("\\mathbb{{F}}_{{{p}}}{open}{names}{close}"),
            Self::Singular => singular(ring, &names),
            Self::Asir => format!("V = [{names}]$ P = {p}$ O = {}$", asir_order(ring.order(), ctx)?),
            Self::Macaulay2 => macaulay2(ring, ctx)?,
        })
    }
}

fn singular(ring: &Ring, names: &str) -> String {
    let (p, count) = (ring.field().characteristic(), ring.variable_count());
    let field = if p > LARGEST_SINGULAR_PRIME { format!("(integer, {p})") } else { p.to_string() };
    // Singular has no ring without variables.
    let parts = format!("{field}, ({}), ({})", if count == 0 { "x" } else { names }, ring.order());
    if ring.is_commutative() {
        return format!("ring theRing = {parts};");
    }
    let entries =
        ring.relations().iter().map(|pair| format!(" theRelations[{},{}] = 1;", pair.left + 1, pair.right + 1));
    format!(
        "ring theSymbols = {parts};\nmatrix theRelations[{count}][{count}];{}\n\
         def theRing = nc_algebra(1, theRelations); setring theRing;",
        entries.collect::<String>()
    )
}

/// The rows of the order's square matrix, each between `open` and `close`.
fn matrix(order: &Order, open: &str, close: &str, ctx: &Context) -> Result<String> {
    // Nearly every entry takes two bytes, and the text is copied twice into vectors that may double.
    ctx.afford(order.variable_count().saturating_pow(2).saturating_mul(12))?;
    let rows = order.square_matrix().map(|row| ctx.check().map(|()| format!("{open}{row}{close}")));
    Ok(rows.collect::<Result<Vec<_>>>()?.join(","))
}

fn asir_order(order: &Order, ctx: &Context) -> Result<String> {
    let count = order.variable_count();
    let numbered = [Order::degrevlex(count), Order::deglex(count), Order::lex(count)];
    Ok(match numbered.iter().position(|known| known == order) {
        Some(number) => number.to_string(),
        None => format!("newmat({count}, {count}, [{}])", matrix(order, "[", "]", ctx)?),
    })
}

fn macaulay2(ring: &Ring, ctx: &Context) -> Result<String> {
    // A name may have a value there already.
    let symbol = |name: &String| match name.split_once('_') {
        Some((stem, index)) => format!("(symbol {stem})_{index}"),
        None => format!("(symbol {name})"),
    };
    let names: Vec<String> = Format::Macaulay2.names(ring).iter().map(symbol).collect();
    let (order, count, mut parts) = (ring.order(), ring.variable_count(), vec![names.join(", ")]);
    if *order == Order::lex(count) && count > 1 {
        parts.push("MonomialOrder => Lex".into());
    } else if *order != Order::degrevlex(count) {
        parts.push(format!("MonomialOrder => {{{}}}", matrix(order, "Weights => {", "}", ctx)?));
    }
    parts.extend((!order.is_global()).then(|| "Global => false".into()));
    if !ring.is_commutative() {
        let pairs = ring.relations().iter().map(|pair| format!("{} => {}", names[pair.left], names[pair.right]));
        parts.push(format!("WeylAlgebra => {{{}}}", joined(pairs)));
    }
    Ok(match ring.field().characteristic() {
        0 => format!("theRing = QQ[{}];", parts.join(", ")),
        p => format!("theRing = ZZ/{p}[{}];", parts.join(", ")),
    })
}
