//! Monomial orders. Every order is a matrix order (Robbiano, "Term orderings on the polynomial ring"), kept as its
//! rows, most of which have one entry.

use std::cmp::Ordering;

use super::monomial::{self, MAX_EXPONENT};
use crate::number::PrimeField;
use crate::{Error, Result};

/// A row of the matrix, without the zeros at its ends.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Row {
    start: usize,
    weights: Vec<i64>,
}

impl Row {
    fn single(variable: usize, sign: i64) -> Self {
        Self { start: variable, weights: vec![sign] }
    }

    /// `None` for a row of zeros.
    fn trimmed(weights: &[i64]) -> Option<Self> {
        let (start, last) = (weights.iter().position(|&w| w != 0)?, weights.iter().rposition(|&w| w != 0)?);
        Some(Self { start, weights: weights[start..=last].to_vec() })
    }

    #[inline]
    fn value(&self, exponents: &[u32]) -> i128 {
        match self.weights[..] {
            [weight] => (i64::from(exponents[self.start]) * weight).into(),
            _ => monomial::weight(&exponents[self.start..], &self.weights),
        }
    }
}

/// A monomial order on a fixed number of variables: global, local or mixed. The first variable is the largest.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Order {
    variables: usize,
    rows: Vec<Row>,
}

impl Order {
    /// The degree with the given sign, then the single exponents that `ties` lists with their signs.
    fn graded(variables: usize, sign: i64, ties: impl Iterator<Item = (usize, i64)>) -> Self {
        let degree = Row::trimmed(&vec![sign; variables]);
        Self { variables, rows: degree.into_iter().chain(ties.map(|(v, sign)| Row::single(v, sign))).collect() }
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
        check_weights(weights, self.variables)?;
        let rows = Row::trimmed(weights).into_iter().chain(self.rows.iter().cloned());
        Ok(Self { variables: self.variables, rows: rows.collect() })
    }

    /// The order that compares by each row in turn. The rows have one entry a variable, and full rank.
    pub fn matrix(rows: &[Vec<i64>]) -> Result<Self> {
        let variables = rows.first().map_or(0, Vec::len);
        rows.iter().try_for_each(|row| check_weights(row, variables))?;
        if !has_full_rank(rows, variables) {
            return Err(Error::invalid(format!("the matrix is no order: its rank is less than {variables}")));
        }
        Ok(Self::from_rows(variables, rows))
    }

    /// As [`Order::matrix`], for rows that are known to have full rank.
    pub(crate) fn from_rows(variables: usize, rows: &[Vec<i64>]) -> Self {
        Self { variables, rows: rows.iter().filter_map(|row| Row::trimmed(row)).collect() }
    }

    /// The product order: the first block's variables decide, then the second's, and so on.
    pub fn block(blocks: &[Order]) -> Self {
        let mut order = Self { variables: 0, rows: Vec::new() };
        for block in blocks {
            let offset = order.variables;
            order.rows.extend(block.rows.iter().map(|row| Row { start: row.start + offset, ..row.clone() }));
            order.variables += block.variables;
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
        let pick = |row: &Row, v: usize| v.checked_sub(row.start).and_then(|i| row.weights.get(i).copied());
        let rows = self.rows.iter().map(|row| sources.iter().map(|&v| pick(row, v).unwrap_or(0)).collect::<Vec<_>>());
        Self { variables: sources.len(), rows: rows.filter_map(|row| Row::trimmed(&row)).collect() }
    }

    /// The number of variables that the order is for.
    pub fn variable_count(&self) -> usize {
        self.variables
    }

    fn dense(&self, row: &Row) -> Vec<i64> {
        let mut weights = vec![0; self.variables];
        weights[row.start..][..row.weights.len()].copy_from_slice(&row.weights);
        weights
    }

    /// The rows of a matrix that defines the order.
    pub fn rows(&self) -> Vec<Vec<i64>> {
        self.rows.iter().map(|row| self.dense(row)).collect()
    }

    /// For each variable, whether it is larger than 1.
    pub(crate) fn global_variables(&self) -> Vec<bool> {
        let mut global = vec![true; self.variables];
        for row in self.rows.iter().rev() {
            let entries = global[row.start..].iter_mut().zip(&row.weights);
            entries.filter(|(_, weight)| **weight != 0).for_each(|(global, &weight)| *global = weight > 0);
        }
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
        let weights = self.dense(self.rows.first()?);
        let uniform = weights.iter().all(|w| w.signum() == weights[0].signum());
        uniform.then(|| weights.iter().map(|w| w.unsigned_abs() as u32).collect())
    }

    /// Whether the first row is `weights`, all positive, apart from the variable `ignored`.
    pub(crate) fn starts_with(&self, weights: &[u32], ignored: Option<usize>) -> bool {
        let first = self.rows.first().map(|row| self.dense(row)).unwrap_or_default();
        first.iter().zip(weights).enumerate().all(|(v, (&a, &b))| Some(v) == ignored || a == b.into() && b > 0)
    }

    /// Compares two exponent vectors, which have one entry a variable.
    #[inline]
    pub fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        self.rows.iter().map(|row| row.value(a).cmp(&row.value(b))).find(|o| o.is_ne()).unwrap_or(Ordering::Equal)
    }

    /// Sorts `items` by their monomials, largest first. Long lists are sorted by a key that packs as many rows as fit.
    pub(crate) fn sort_descending<'a>(&self, items: &mut [u32], exponents: impl Fn(u32) -> &'a [u32]) {
        if items.len() < 48 {
            return items.sort_unstable_by(|&a, &b| self.compare(exponents(b), exponents(a)));
        }
        let mut largest = vec![0; self.variables];
        for &item in items.iter() {
            largest.iter_mut().zip(exponents(item)).for_each(|(top, &e)| *top = e.max(*top));
        }
        // The key is a linear form in the exponents, with the item in the low 32 bits.
        let (mut form, mut offset, mut free, mut packed) = (vec![0u128; self.variables], 0u128, 128u32, 0);
        for row in &self.rows {
            let extremes = row.weights.iter().zip(&largest[row.start..]).map(|(&w, &e)| i128::from(w) * i128::from(e));
            let (low, high) = extremes.fold((0, 0), |(low, high), x| (low + x.min(0), high + x.max(0)));
            let bits = 128 - (high - low).leading_zeros();
            if bits + 32 > free {
                break;
            }
            (free, packed) = (free - bits, packed + 1);
            if bits > 0 {
                offset += (high as u128) << free;
                let entries = form[row.start..].iter_mut().zip(&row.weights);
                entries.for_each(|(entry, &w)| *entry = entry.wrapping_sub((w as u128) << free));
            }
        }
        let key = |item: u32| {
            let terms = exponents(item).iter().zip(&form).map(|(&e, entry)| entry.wrapping_mul(e.into()));
            terms.fold(offset | u128::from(item), u128::wrapping_add)
        };
        let mut keys: Vec<u128> = items.iter().map(|&item| key(item)).collect();
        keys.sort_unstable();
        if packed < self.rows.len() {
            for ties in keys.chunk_by_mut(|a, b| a >> 32 == b >> 32) {
                ties.sort_unstable_by(|&a, &b| self.compare(exponents(b as u32), exponents(a as u32)));
            }
        }
        items.iter_mut().zip(keys).for_each(|(item, key)| *item = key as u32);
    }
}

fn check_weights(weights: &[i64], variables: usize) -> Result<()> {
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
