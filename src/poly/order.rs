//! Monomial orders. Every order is a matrix order (Robbiano, "Term orderings on the polynomial ring"), kept as its
//! non-zero entries, so that the usual orders take room in proportion to the number of variables.

use std::cmp::Ordering;

use super::monomial::MAX_EXPONENT;
use super::sort::{PIECE, sort_in_pieces};
use crate::number::PrimeField;
use crate::{Context, Error, Result};

/// A row of the matrix of an order: the variables that it weighs, in ascending order, with their weights.
#[derive(Clone, Copy)]
pub(crate) struct Row<'a>(&'a [(u32, i32)]);

impl<'a> Row<'a> {
    /// The variables with their non-zero weights.
    pub(crate) fn entries(self) -> impl ExactSizeIterator<Item = (usize, i64)> + DoubleEndedIterator + Clone + 'a {
        self.0.iter().map(|&(variable, weight)| (variable as usize, weight.into()))
    }

    /// The weight of a variable.
    pub(crate) fn weight(self, variable: usize) -> i64 {
        self.0.binary_search_by_key(&variable, |entry| entry.0 as usize).map_or(0, |index| self.0[index].1.into())
    }

    /// The weights of all of so many variables.
    pub(crate) fn dense(self, variables: usize) -> Vec<i64> {
        let mut weights = vec![0; variables];
        self.entries().for_each(|(variable, weight)| weights[variable] = weight);
        weights
    }
}

/// A monomial order on a fixed number of variables: global, local or mixed. The first variable is the largest.
///
/// ```
/// # use escalier::{Field, Order, Ring};
/// let sorted = |order| Ring::new(Field::RATIONALS, &["x", "y"], order)?.parse("1 + x + y^2").map(|f| f.to_string());
/// assert_eq!(sorted(Order::lex(2))?, "x+y^2+1");
/// assert_eq!(sorted(Order::degrevlex(2))?, "y^2+x+1");
/// assert_eq!(sorted(Order::parse("ds", 2)?)?, "1+x+y^2");
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Order {
    variables: usize,
    /// The entries of all rows, one row after another.
    entries: Vec<(u32, i32)>,
    /// Where each row ends. None is empty.
    ends: Vec<usize>,
}

impl Order {
    /// A matrix without rows, to which [`Order::push`] and [`Order::append`] must give full rank.
    pub(crate) fn empty(variables: usize) -> Self {
        Self { variables, entries: Vec::with_capacity(2 * variables), ends: Vec::with_capacity(variables + 1) }
    }

    /// Adds a last row, unless it is zero. The variables ascend, and the weights are below 2^31 in absolute value.
    pub(crate) fn push(&mut self, row: impl IntoIterator<Item = (usize, i64)>) {
        let start = self.entries.len();
        self.entries.extend(row.into_iter().filter(|entry| entry.1 != 0).map(|(v, weight)| (v as u32, weight as i32)));
        if self.entries.len() > start {
            self.ends.push(self.entries.len());
        }
    }

    /// Adds the rows of `block`, whose variables begin at `offset` here.
    pub(crate) fn append(&mut self, block: &Order, offset: usize) {
        let start = self.entries.len();
        self.entries.extend(block.entries.iter().map(|&(variable, weight)| (variable + offset as u32, weight)));
        self.ends.extend(block.ends.iter().map(|end| start + end));
    }

    /// The degree with the given sign, then the single exponents that `ties` lists with their signs.
    fn graded(variables: usize, sign: i64, ties: impl Iterator<Item = (usize, i64)>) -> Self {
        let mut order = Self::empty(variables);
        order.push((0..variables).map(|v| (v, sign)));
        ties.for_each(|entry| order.push([entry]));
        order
    }

    /// The lexicographic order, Singular's `lp`.
    pub fn lex(variables: usize) -> Self {
        Self::graded(variables, 0, (0..variables).map(|v| (v, 1)))
    }

    /// By degree, then lexicographically: `Dp`.
    pub fn deglex(variables: usize) -> Self {
        Self::graded(variables, 1, (1..variables).map(|v| (v - 1, 1)))
    }

    /// By degree, then reverse lexicographically: `dp`.
    pub fn degrevlex(variables: usize) -> Self {
        Self::graded(variables, 1, (1..variables).rev().map(|v| (v, -1)))
    }

    /// The local order that reverses `lp`: `ls`.
    pub fn local_lex(variables: usize) -> Self {
        Self::graded(variables, 0, (0..variables).map(|v| (v, -1)))
    }

    /// By negative degree, then lexicographically: `Ds`.
    pub fn local_deglex(variables: usize) -> Self {
        Self::graded(variables, -1, (1..variables).map(|v| (v - 1, 1)))
    }

    /// By negative degree, then reverse lexicographically: `ds`.
    pub fn local_degrevlex(variables: usize) -> Self {
        Self::graded(variables, -1, (1..variables).rev().map(|v| (v, -1)))
    }

    /// By weight, then reverse lexicographically: `wp` for positive weights, and `ws` for their negatives.
    /// The first weight is not zero.
    pub fn weighted(weights: &[i64]) -> Result<Self> {
        if weights.first() == Some(&0) {
            return Err(Error::invalid("the first weight of a weighted order must not be zero"));
        }
        Self::graded(weights.len(), 0, (1..weights.len()).rev().map(|v| (v, -1))).refining(weights)
    }

    /// The order that compares by `weights`, of any sign, and leaves ties to this one.
    pub fn refining(&self, weights: &[i64]) -> Result<Self> {
        self.with_row(0, weights)
    }

    /// The order that compares by `weights` after the first `index` rows of this one, and before the rest.
    pub(crate) fn with_row(&self, index: usize, weights: &[i64]) -> Result<Self> {
        check_weights(weights, self.variables)?;
        let mut order = Self::empty(self.variables);
        self.sparse_rows().take(index).for_each(|row| order.push(row.entries()));
        order.push(weights.iter().copied().enumerate());
        self.sparse_rows().skip(index).for_each(|row| order.push(row.entries()));
        Ok(order)
    }

    /// The order that compares the other way round.
    pub(crate) fn reversed(&self) -> Self {
        let mut order = self.clone();
        order.entries.iter_mut().for_each(|entry| entry.1 = -entry.1);
        order
    }

    /// The order that compares by each row in turn. The rows have one entry a variable, and full rank.
    pub fn matrix(rows: &[Vec<i64>]) -> Result<Self> {
        let variables = rows.first().map_or(0, Vec::len);
        rows.iter().try_for_each(|row| check_weights(row, variables))?;
        if !has_full_rank(rows, variables) {
            return Err(Error::invalid(format!("the matrix is no order: its rank is less than {variables}")));
        }
        let mut order = Self::empty(variables);
        rows.iter().for_each(|row| order.push(row.iter().copied().enumerate()));
        Ok(order)
    }

    /// The product order: the first block's variables decide, then the second's, and so on.
    pub fn block(blocks: &[Order]) -> Self {
        let mut order = Self::empty(blocks.iter().map(Order::variable_count).sum());
        let mut offset = 0;
        for block in blocks {
            order.append(block, offset);
            offset += block.variables;
        }
        order
    }

    /// The product of orders on groups of variables. The groups partition the variables.
    pub(crate) fn on_groups(groups: &[(Order, &[usize])]) -> Self {
        let blocks: Vec<Order> = groups.iter().map(|(order, _)| order.clone()).collect();
        let mut places: Vec<(usize, usize)> = groups.iter().flat_map(|(_, group)| *group).copied().zip(0..).collect();
        places.sort_unstable();
        Self::block(&blocks).selecting(&places.into_iter().map(|(_, place)| place).collect::<Vec<_>>())
    }

    /// The order on new variables, of which the i-th stands for the old variable `sources[i]`.
    /// This permutes the order, or restricts it to some variables.
    pub(crate) fn selecting(&self, sources: &[usize]) -> Self {
        let mut moves: Vec<(usize, usize)> = sources.iter().copied().zip(0..).collect();
        moves.sort_unstable();
        let mut order = Self::empty(sources.len());
        let mut moved = Vec::new();
        for row in self.sparse_rows() {
            for (old, weight) in row.entries() {
                let later = &moves[moves.partition_point(|&(source, _)| source < old)..];
                moved.extend(later.iter().take_while(|&&(source, _)| source == old).map(|&(_, new)| (new, weight)));
            }
            moved.sort_unstable();
            order.push(moved.drain(..));
        }
        order
    }

    /// The number of variables that the order is for.
    pub fn variable_count(&self) -> usize {
        self.variables
    }

    /// The rows of a matrix that defines the order. With their zeros, they take room as the square of the number
    /// of variables.
    pub fn rows(&self) -> Vec<Vec<i64>> {
        self.sparse_rows().map(|row| row.dense(self.variables)).collect()
    }

    /// The rows without their zeros.
    pub(crate) fn sparse_rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> + DoubleEndedIterator + Clone {
        let start = |row: usize| row.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        (0..self.ends.len()).map(move |row| Row(&self.entries[start(row)..self.ends[row]]))
    }

    /// For each variable, whether it is larger than 1.
    pub(crate) fn global_variables(&self) -> Vec<bool> {
        let mut global = vec![true; self.variables];
        self.entries.iter().rev().for_each(|&(variable, weight)| global[variable as usize] = weight > 0);
        global
    }

    /// Whether every variable is larger than 1, which makes this a well-order.
    pub fn is_global(&self) -> bool {
        !self.global_variables().contains(&false)
    }

    /// Whether every variable is smaller than 1.
    pub fn is_local(&self) -> bool {
        !self.global_variables().contains(&true)
    }

    /// The absolute values of the first row, if it gives every variable a weight of the same sign.
    pub(crate) fn grading(&self) -> Option<Vec<u32>> {
        let Row(first) = self.sparse_rows().next()?;
        let uniform = first.len() == self.variables && first.iter().all(|entry| (entry.1 > 0) == (first[0].1 > 0));
        uniform.then(|| first.iter().map(|entry| entry.1.unsigned_abs()).collect())
    }

    /// Whether the first row is `weights`, all positive, apart from the variable `ignored`.
    pub(crate) fn starts_with(&self, weights: &[u32], ignored: Option<usize>) -> bool {
        let first = self.sparse_rows().next().map(|row| row.dense(self.variables)).unwrap_or_default();
        first.iter().zip(weights).enumerate().all(|(v, (&a, &b))| Some(v) == ignored || a == b.into() && b > 0)
    }

    /// Compares two exponent vectors, which have one entry a variable.
    #[inline]
    pub fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        let mut start = 0;
        for &end in &self.ends {
            let gap =
                |&(v, weight): &(u32, i32)| (i64::from(a[v as usize]) - i64::from(b[v as usize])) * i64::from(weight);
            let sum = match &self.entries[start..end] {
                [single] => gap(single).into(),
                row => row.iter().map(|entry| i128::from(gap(entry))).sum::<i128>(),
            };
            if sum != 0 {
                return sum.cmp(&0);
            }
            start = end;
        }
        Ordering::Equal
    }

    /// Sorts `items` by their monomials, largest first.
    pub(crate) fn sort_descending<'a>(&self, items: &mut [u32], exponents: impl Fn(u32) -> &'a [u32]) {
        self.sort(items, &exponents, &|| Ok(())).expect("only a poll can fail");
    }

    /// As [`Order::sort_descending`], for lists that may be long. It heeds the limits, and cancelling.
    pub(crate) fn sort_descending_under<'a>(
        &self,
        items: &mut [u32],
        exponents: impl Fn(u32) -> &'a [u32],
        ctx: &Context,
    ) -> Result<()> {
        let _keys = (items.len() > PIECE).then(|| ctx.reserve(size_of::<u128>() * items.len())).transpose()?;
        self.sort(items, &exponents, &|| ctx.check())
    }

    /// All but short lists are sorted by a key that packs as many rows as fit.
    fn sort<'a>(
        &self,
        items: &mut [u32],
        exponents: &dyn Fn(u32) -> &'a [u32],
        poll: &dyn Fn() -> Result<()>,
    ) -> Result<()> {
        let descending = |&a: &u32, &b: &u32| self.compare(exponents(b), exponents(a));
        if items.len() < 48 {
            return sort_in_pieces(items, descending, poll);
        }
        let mut largest = vec![0; self.variables];
        for piece in items.chunks(PIECE) {
            poll()?;
            for &item in piece {
                largest.iter_mut().zip(exponents(item)).for_each(|(top, &e)| *top = e.max(*top));
            }
        }
        let key = SortKey::new(self, &largest);
        let mut keys = Vec::with_capacity(items.len());
        for piece in items.chunks(PIECE) {
            poll()?;
            keys.extend(piece.iter().map(|&item| key.of(exponents(item)) | u128::from(item)));
        }
        sort_in_pieces(&mut keys, u128::cmp, poll)?;
        items.iter_mut().zip(&keys).for_each(|(item, &key)| *item = key as u32);
        if !key.is_complete {
            let mut start = 0;
            for ties in keys.chunk_by(|a, b| a >> 32 == b >> 32) {
                let end = start + ties.len();
                if ties.len() > 1 {
                    sort_in_pieces(&mut items[start..end], descending, poll)?;
                }
                if end / PIECE > start / PIECE {
                    poll()?;
                }
                start = end;
            }
        }
        Ok(())
    }
}

/// An affine form in the exponents that falls as the first rows of an order rise. Its low 32 bits are zero.
struct SortKey {
    form: Vec<u128>,
    offset: u128,
    /// Whether all rows are in it.
    is_complete: bool,
}

impl SortKey {
    /// The key for the monomials that divide `largest`.
    fn new(order: &Order, largest: &[u32]) -> Self {
        let mut key = Self { form: vec![0; order.variables], offset: 0, is_complete: true };
        let mut free = u128::BITS;
        for row in order.sparse_rows() {
            let extremes = row.entries().map(|(v, weight)| i128::from(weight) * i128::from(largest[v]));
            let (low, high) = extremes.fold((0, 0), |(low, high), x| (low + x.min(0), high + x.max(0)));
            let bits = i128::BITS - (high - low).leading_zeros();
            if bits + 32 > free {
                return Self { is_complete: false, ..key };
            }
            free -= bits;
            if bits > 0 {
                key.offset += (high as u128) << free;
                row.entries().for_each(|(v, weight)| key.form[v] = key.form[v].wrapping_sub((weight as u128) << free));
            }
        }
        key
    }

    #[inline]
    fn of(&self, exponents: &[u32]) -> u128 {
        let terms = exponents.iter().zip(&self.form).map(|(&e, entry)| entry.wrapping_mul(e.into()));
        terms.fold(self.offset, u128::wrapping_add)
    }
}

pub(crate) fn check_weights(weights: &[i64], variables: usize) -> Result<()> {
    if weights.len() != variables {
        return Err(Error::invalid(format!("{} weights were given for {variables} variables", weights.len())));
    }
    match weights.iter().find(|w| w.unsigned_abs() > MAX_EXPONENT.into()) {
        Some(weight) => Err(Error::limit(format!("the weight {weight} is not below 2^31 in absolute value"))),
        None => Ok(()),
    }
}

/// Full rank modulo a prime proves full rank. A refusal means that two 61-bit primes divide every maximal minor.
fn has_full_rank(rows: &[Vec<i64>], variables: usize) -> bool {
    [(1 << 61) - 1, (1 << 61) - 31].map(PrimeField::new).iter().any(|field| {
        let mut rows: Vec<Vec<u64>> =
            rows.iter().map(|r| r.iter().map(|&w| field.reduce_signed(w)).collect()).collect();
        (0..variables).all(|column| {
            let Some(found) = rows.iter().position(|row| row[column] != 0) else { return false };
            let pivot = rows.swap_remove(found);
            let inverse = field.inv(pivot[column]);
            for row in rows.iter_mut().filter(|row| row[column] != 0) {
                let factor = field.mul(row[column], inverse);
                row.iter_mut().zip(&pivot).for_each(|(entry, &p)| *entry = field.sub(*entry, field.mul(factor, p)));
            }
            true
        })
    })
}
