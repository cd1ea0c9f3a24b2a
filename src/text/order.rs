//! Monomial orders in Singular's notation, read and printed.

use std::fmt;

use super::lexer::{Kind, Lexer, Token};
use super::source::{fault, located, quoted, respell};
use crate::number::PrimeField;
use crate::poly::{Row, check_weights};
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

    /// Adds the rows of this block to `order`. Its variables are `size` from `first` on.
    fn add_to(&self, order: &mut Order, first: usize, size: usize) -> Result<()> {
        let mut weights = self.arguments.clone();
        let own = match (self.name, self.constructor()) {
            (_, Some(constructor)) => constructor(size),
            ("a", _) => {
                check_weights(&weights, weights.len().min(order.variable_count() - first))?;
                order.push((first..).zip(weights));
                return Ok(());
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
            _ => return Ok(()),
        };
        order.append(&own, first);
        Ok(())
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
        let mut order = Order::empty(variables);
        let mut first = 0;
        for (block, size) in blocks.iter().zip(sizes) {
            let size = size.unwrap_or(variables - stated);
            block.add_to(&mut order, first, size).map_err(|error| located(&text, block.start, error))?;
            first += size;
        }
        Ok(order)
    }

    /// The rows that decide something, which form a square matrix, each as its entries with commas between them.
    pub(super) fn square_matrix(&self) -> impl Iterator<Item = String> {
        let variables = self.variable_count();
        let is_square = self.sparse_rows().len() == variables;
        let mut span = RowSpan { settled: vec![false; variables], pivots: Vec::new() };
        self.sparse_rows()
            .filter(move |&row| is_square || span.insert(row))
            .map(move |row| joined(row.dense(variables)))
    }
}

/// The span of some rows of an order modulo a large prime, in reduced echelon form. Most of its rows have one entry.
struct RowSpan {
    /// The columns of the rows with one entry.
    settled: Vec<bool>,
    /// The other rows, with their pivot columns.
    pivots: Vec<(usize, Vec<u64>)>,
}

impl RowSpan {
    /// Adds a row, and says whether the span has grown.
    fn insert(&mut self, row: Row<'_>) -> bool {
        let field = PrimeField::new((1 << 61) - 1);
        let eliminate = |row: &mut [u64], column: usize, pivot: &[u64]| {
            let factor = field.mul(row[column], field.inv(pivot[column]));
            let entries = row.iter_mut().zip(pivot).filter(|(_, b)| **b != 0);
            entries.for_each(|(a, &b)| *a = field.sub(*a, field.mul(factor, b)));
        };
        let mut new = vec![0; self.settled.len()];
        row.entries().filter(|&(v, _)| !self.settled[v]).for_each(|(v, weight)| new[v] = field.reduce_signed(weight));
        self.pivots.iter().for_each(|(column, pivot)| eliminate(&mut new, *column, pivot));
        let Some(column) = new.iter().position(|&entry| entry != 0) else { return false };
        self.pivots.iter_mut().for_each(|(_, old)| eliminate(old, column, &new));
        self.pivots.push((column, new));
        self.pivots.retain(|(column, pivot)| {
            self.settled[*column] = pivot.iter().filter(|&&entry| entry != 0).nth(1).is_none();
            !self.settled[*column]
        });
        true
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
    let mut text = String::new();
    values.into_iter().for_each(|value| text.extend([&value.to_string(), ","]));
    text.pop();
    text
}

/// Singular's versions disagree on `rp`, so up to this size it is printed as a matrix, which grows as its square.
const LARGEST_SPELLED_RP: usize = 32;

/// The entries of a row from the variable `first` on, which becomes variable 0.
fn tail(row: Row<'_>, first: usize) -> impl DoubleEndedIterator<Item = (usize, i64)> {
    row.entries().filter_map(move |(variable, weight)| Some((variable.checked_sub(first)?, weight)))
}

/// The block that `rows` start with, on the variables from `first` on: its name, its weights and its size.
fn leading_block(rows: &[Row<'_>], first: usize) -> Option<(&'static str, Option<Vec<i64>>, usize)> {
    let is_unit = |row: usize, variable: usize, sign: i64| {
        rows.get(row).is_some_and(|&row| tail(row, first).eq([(variable, sign)]))
    };
    for (name, sign) in [("lp", 1), ("ls", -1)] {
        if let size @ 1.. = (0..).take_while(|&v| is_unit(v, v, sign)).count() {
            return Some((name, None, size));
        }
    }
    let size = 1 + tail(rows[0], first).next_back()?.0;
    if size > LARGEST_SPELLED_RP && (0..size).all(|row| is_unit(row, size - 1 - row, 1)) {
        return Some(("rp", None, size));
    }
    let sign = rows[0].weight(first).signum();
    let weights: Vec<i64> = (first..first + size).map(|variable| rows[0].weight(variable) * sign).collect();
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
        let rows: Vec<_> = self.sparse_rows().collect();
        let variables = self.variable_count();
        let (mut row, mut first, mut blocks) = (0, 0, Vec::new());
        while row < rows.len() && first < variables {
            let Some((name, weights, size)) = leading_block(&rows[row..], first) else {
                // Variables of earlier blocks are tied by now, so their weights do not matter.
                if tail(rows[row], first).next().is_some() {
                    blocks.push(format!("a({})", joined(&rows[row].dense(variables)[first..])));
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
            _ => write!(out, "M({})", joined(self.square_matrix())),
        }
    }
}
