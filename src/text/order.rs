//! Monomial orders in Singular's notation, read and printed.

use std::fmt;

use super::lexer::{Kind, Lexer, Token};
use super::source::{fault, located, quoted, respell};
use crate::number::PrimeField;
use crate::{Error, Order, Result};

type Constructor = fn(usize) -> Order;

/// The orders that need only a size. The first name of each is Singular's.
const PLAIN: [(&[&str], Constructor); 7] = [
    (&["lp", "lex", "plex", "lexicographic"], Order::lex),
    (&["ls", "neglex"], Order::local_lex),
    (&["dp", "degrevlex", "grevlex", "drl", "tdeg"], Order::degrevlex),
    (&["Dp", "deglex", "grlex", "glex"], Order::deglex),
    (&["ds", "negdegrevlex"], Order::local_degrevlex),
    (&["Ds", "negdeglex"], Order::local_deglex),
    (&["rp", "ip", "invlex"], |size| Order::lex(size).selecting(&(0..size).rev().collect::<Vec<_>>())),
];

/// A name with the integers in its parentheses.
struct Block<'t> {
    name: &'t str,
    start: usize,
    arguments: Vec<i64>,
}

impl Block<'_> {
    fn constructor(&self) -> Option<Constructor> {
        let is_named = |name: &&str| *name == self.name || (name.len() > 2 && name.eq_ignore_ascii_case(self.name));
        PLAIN.iter().find(|(names, _)| names.iter().any(is_named)).map(|(_, constructor)| *constructor)
    }

    /// The number of variables; `None` for a block that takes those which the others leave.
    fn size(&self) -> Result<Option<usize>> {
        let (name, count) = (self.name, self.arguments.len());
        match (name, self.constructor(), &self.arguments[..]) {
            (_, Some(_), []) => Ok(None),
            (_, Some(_), &[size]) if size > 0 => Ok(Some(size as usize)),
            (_, Some(_), _) => Err(Error::invalid(format!("{name} takes one positive number, the size of its block"))),
            ("c" | "C", _, []) | ("a", _, [_, ..]) => Ok(Some(0)),
            ("wp" | "Wp" | "ws" | "Ws", _, [_, ..]) => Ok(Some(count)),
            ("M", _, [_, ..]) if count.isqrt().pow(2) == count => Ok(Some(count.isqrt())),
            ("M", _, [_, ..]) => Err(Error::invalid(format!("a square matrix cannot have {count} entries"))),
            ("a" | "wp" | "Wp" | "ws" | "Ws" | "M", _, []) => Err(Error::invalid(format!("{name} needs weights"))),
            _ => {
                let known = "dp, lp, Dp, wp, Wp, ds, ls, Ds, ws, Ws, rp, a, M, or a name such as degrevlex or lex";
                Err(Error::new(crate::ErrorKind::Parse, format!("unknown order {}; use {known}", quoted(name))))
            }
        }
    }

    /// The order of this block followed by `rest`.
    fn before(&self, size: usize, rest: Order) -> Result<Order> {
        let mut weights = self.arguments.clone();
        let own = match (self.name, self.constructor()) {
            (_, Some(constructor)) => constructor(size),
            ("a", _) => {
                weights.resize(weights.len().max(rest.variable_count()), 0);
                return rest.refining(&weights);
            }
            ("M", _) => Order::matrix(&weights.chunks(size).map(<[i64]>::to_vec).collect::<Vec<_>>())?,
            ("wp" | "Wp", _) if weights.iter().any(|&weight| weight <= 0) => {
                return Err(Error::invalid(format!("the weights of {} must be positive", self.name)));
            }
            ("wp" | "Wp" | "ws" | "Ws", _) => {
                if self.name.ends_with('s') {
                    weights.iter_mut().for_each(|weight| *weight = -*weight);
                }
                let reverse = Order::weighted(&weights)?;
                if self.name.starts_with('w') { reverse } else { Order::lex(size).refining(&weights)? }
            }
            _ => return Ok(rest),
        };
        Ok(Order::block(&[own, rest]))
    }
}

impl Order {
    /// Reads an order on `variables` variables in Singular's notation: `dp`, `lp`, `Dp`, `rp`, `ds`, `ls`, `Ds`,
    /// `wp(3,1)`, `Wp`, `ws`, `Ws`, `M(1,1,0,-1)`, a first weight `a(1,0)`, and blocks such as `dp(1),ds(2)`, of which
    /// one may leave out its size. Plain names such as `degrevlex` and `lex` work too.
    pub fn parse(text: &str, variables: usize) -> Result<Self> {
        let text = respell(text);
        let blocks = blocks(&text)?;
        let sizes = blocks.iter().map(|block| block.size().map_err(|error| located(&text, block.start, error)));
        let sizes = sizes.collect::<Result<Vec<_>>>()?;
        let stated = sizes.iter().flatten().fold(0usize, |sum, &size| sum.saturating_add(size));
        match sizes.iter().filter(|size| size.is_none()).count() {
            2.. => return Err(Error::invalid("only one block of an order may leave out its size")),
            1 if stated <= variables => {}
            _ if stated == variables => {}
            _ => {
                return Err(Error::invalid(format!(
                    "the order is for {stated} variables, but the ring has {variables}"
                )));
            }
        }
        blocks.iter().zip(sizes).try_rfold(Order::lex(0), |rest, (block, size)| {
            block.before(size.unwrap_or(variables - stated), rest).map_err(|error| located(&text, block.start, error))
        })
    }

    /// The rows that decide something, which form a square matrix.
    pub(super) fn square_matrix(&self) -> Vec<Vec<i64>> {
        let field = PrimeField::new((1 << 61) - 1);
        let mut pivots: Vec<(usize, Vec<u64>)> = Vec::new();
        let mut rows = self.rows();
        if rows.len() > self.variable_count() {
            rows.retain(|row| {
                let mut row: Vec<u64> = row.iter().map(|&weight| field.reduce_signed(weight)).collect();
                for (column, pivot) in &pivots {
                    if row[*column] != 0 {
                        let factor = field.mul(row[*column], field.inv(pivot[*column]));
                        row.iter_mut().zip(pivot).for_each(|(a, &b)| *a = field.sub(*a, field.mul(factor, b)));
                    }
                }
                row.iter().position(|&entry| entry != 0).map(|column| pivots.push((column, row))).is_some()
            });
        }
        rows
    }
}

fn blocks(text: &str) -> Result<Vec<Block<'_>>> {
    let (mut lexer, mut blocks) = (Lexer::new(text, 0..text.len()), Vec::new());
    let enclosed = lexer.accept(b'(')?;
    loop {
        let token = lexer.next()?;
        if token.kind != Kind::Name {
            return Err(lexer.expected("the name of an order, such as dp", token));
        }
        // The lexer takes `dp(2)` for an indexed name.
        let name = lexer.spelling(token).split('(').next().unwrap_or_default();
        lexer.position = token.start + name.len();
        let arguments = if lexer.accept(b'(')? { integers(&mut lexer)? } else { Vec::new() };
        blocks.push(Block { name, start: token.start, arguments });
        if !lexer.accept(b',')? {
            break;
        }
    }
    if enclosed && !lexer.accept(b')')? {
        return Err(lexer.expected("`,` or `)`", lexer.peek()?));
    }
    match lexer.next()? {
        Token { kind: Kind::End, .. } => Ok(blocks),
        token => Err(lexer.expected("`,` or the end of the order", token)),
    }
}

/// Reads integers up to a closing parenthesis.
fn integers(lexer: &mut Lexer<'_>) -> Result<Vec<i64>> {
    let mut values = Vec::new();
    loop {
        let sign = if lexer.accept(b'-')? { -1 } else { 1 };
        let token = lexer.next()?;
        if token.kind != Kind::Number || !lexer.spelling(token).bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(lexer.expected("an integer", token));
        }
        let too_large = |_| located(lexer.text, token.start, Error::limit("a number in an order must be below 2^31"));
        values.push(sign * i64::from(lexer.spelling(token).parse::<i32>().map_err(too_large)?));
        match lexer.next()? {
            token if token.is(b',') => {}
            token if token.is(b')') => return Ok(values),
            Token { kind: Kind::End, start, .. } => return Err(fault(lexer.text, start, "a `)` is missing")),
            token => return Err(lexer.expected("`,` or `)`", token)),
        }
    }
}

pub(super) fn joined(values: impl IntoIterator<Item = impl ToString>) -> String {
    values.into_iter().map(|value| value.to_string()).collect::<Vec<_>>().join(",")
}

/// The block that `rows` start with, on the variables from `first` on: its name, its weights and its size.
fn leading_block(rows: &[Vec<i64>], first: usize) -> Option<(&'static str, Option<Vec<i64>>, usize)> {
    let is_unit = |row: usize, variable: usize, sign: i64| {
        let entry = |(v, &weight): (usize, &i64)| weight == if v == variable { sign } else { 0 };
        rows.get(row).is_some_and(|row| variable < row.len() - first && row[first..].iter().enumerate().all(entry))
    };
    for (name, sign) in [("lp", 1), ("ls", -1)] {
        if let size @ 1.. = (0..).take_while(|&v| is_unit(v, v, sign)).count() {
            return Some((name, None, size));
        }
    }
    let size = 1 + rows[0][first..].iter().rposition(|&weight| weight != 0)?;
    let sign = rows[0][first].signum();
    let weights: Vec<i64> = rows[0][first..][..size].iter().map(|weight| weight * sign).collect();
    let names = match sign {
        _ if weights.iter().any(|&weight| weight <= 0) => return None,
        1 => ["dp", "wp", "Dp", "Wp"],
        _ => ["ds", "ws", "Ds", "Ws"],
    };
    let reverse = (1..size).all(|row| is_unit(row, size - row, -1));
    let weighted = weights.iter().any(|&weight| weight != 1);
    (reverse || (1..size).all(|row| is_unit(row, row - 1, 1)))
        .then(|| (names[2 * usize::from(!reverse) + usize::from(weighted)], weighted.then_some(weights), size))
}

/// Singular's notation, which [`Order::parse`] reads.
impl fmt::Display for Order {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (rows, variables) = (self.rows(), self.variable_count());
        let (mut row, mut first, mut blocks) = (0, 0, Vec::new());
        while row < rows.len() && first < variables {
            let Some((name, weights, size)) = leading_block(&rows[row..], first) else {
                // Variables of earlier blocks are tied by now, so their weights do not matter.
                if rows[row][first..].iter().any(|&weight| weight != 0) {
                    blocks.push(format!("a({})", joined(&rows[row][first..])));
                }
                row += 1;
                continue;
            };
            blocks.push(match weights {
                Some(weights) => format!("{name}({})", joined(weights)),
                None if size == variables => name.to_owned(),
                None => format!("{name}({size})"),
            });
            (row, first) = (row + size, first + size);
        }
        match variables {
            0 => out.write_str("lp"),
            _ if first == variables => out.write_str(&blocks.join(",")),
            _ => write!(out, "M({})", joined(self.square_matrix().concat())),
        }
    }
}
