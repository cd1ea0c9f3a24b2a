//! The statements that set up a ring in another system, so that printed polynomials mean the same there.

use super::Format;
use super::order::joined;
use crate::{Order, Ring};

/// Singular's prime fields end here.
const LARGEST_SINGULAR_PRIME: u64 = (1 << 31) - 1;

impl Format {
    /// The ring in this notation. For Singular and Macaulay2 these are statements that define it as `theRing` and make
    /// it current. For Asir they set `V`, `P` and `O` as `nd_gr` takes them.
    pub fn declaration(self, ring: &Ring) -> String {
        let (names, p) = (self.names(ring).join(", "), ring.field().characteristic());
        let [open, close] = match (ring.is_commutative(), self) {
            (true, _) => ["[", "]"],
            (false, Self::Latex) => ["\\langle ", "\\rangle"],
            (false, _) => ["<", ">"],
        };
        match self {
            Self::Plain if p == 0 => format!("Q{open}{names}{close}, {}", ring.order()),
            Self::Plain => format!("GF({p}){open}{names}{close}, {}", ring.order()),
            Self::Latex if p == 0 => format!("\\mathbb{{Q}}{open}{names}{close}"),
            Self::Latex => format!("\\mathbb{{F}}_{{{p}}}{open}{names}{close}"),
            Self::Singular => singular(ring, &names),
            Self::Asir => format!("V = [{names}]$ P = {p}$ O = {}$", asir_order(ring.order())),
            Self::Macaulay2 => macaulay2(ring),
        }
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

fn asir_order(order: &Order) -> String {
    let count = order.variable_count();
    let numbered = [Order::degrevlex(count), Order::deglex(count), Order::lex(count)];
    numbered.iter().position(|known| known == order).map(|number| number.to_string()).unwrap_or_else(|| {
        let rows = order.square_matrix().map(|row| format!("[{row}]"));
        format!("newmat({count}, {count}, [{}])", joined(rows))
    })
}

fn macaulay2(ring: &Ring) -> String {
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
        let rows = order.square_matrix().map(|row| format!("Weights => {{{row}}}"));
        parts.push(format!("MonomialOrder => {{{}}}", joined(rows)));
    }
    parts.extend((!order.is_global()).then(|| "Global => false".into()));
    if !ring.is_commutative() {
        let pairs = ring.relations().iter().map(|pair| format!("{} => {}", names[pair.left], names[pair.right]));
        parts.push(format!("WeylAlgebra => {{{}}}", joined(pairs)));
    }
    match ring.field().characteristic() {
        0 => format!("theRing = QQ[{}];", parts.join(", ")),
        p => format!("theRing = ZZ/{p}[{}];", parts.join(", ")),
    }
}
