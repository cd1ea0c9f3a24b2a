//! Lattice reduction (Lenstra, Lenstra and Lovász, "Factoring polynomials with rational coefficients"): in integers
//! (de Weger, "Solving exponential Diophantine equations using lattice basis reduction algorithms"), and for rows of
//! words in floating point on an exact Gram matrix (Nguyen and Stehlé, "Floating-point LLL revisited").

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::{Context, Error, Result};

type Matrix = Vec<Vec<BigInt>>;

/// Replaces independent rows by a basis of their lattice that is LLL-reduced for the parameter 0.99.
pub(crate) fn reduce(rows: &mut Matrix, ctx: &Context) -> Result<()> {
    reduce_exactly(gram_matrix(rows, ctx)?, rows, ctx).map(drop)
}

/// Reduces independent rows, and drops those that provably no vector of squared length at most `bound` needs.
pub(crate) fn keep_short(rows: &mut Matrix, bound: u64, ctx: &Context) -> Result<()> {
    let _room = ctx.reserve(128 * rows.len() * rows.first().map_or(0, Vec::len))?;
    let words = rows.iter().map(|row| row.iter().map(|x| x.to_i64().filter(|&x| Floating::fits(x.into()))).collect());
    if let Some(mut floating) = words.collect::<Option<_>>().map(Floating::new)
        && floating.reduce(ctx)?
    {
        *rows = floating.rows.iter().map(|row| row.iter().map(|&x| x.into()).collect()).collect();
        if let Some(lengths) = floating.proved_lengths(ctx)? {
            rows.truncate(lengths.iter().rposition(|&length| length <= bound as f64).map_or(0, |last| last + 1));
            return Ok(());
        }
    }
    let minors = reduce_exactly(gram_matrix(rows, ctx)?, rows, ctx)?;
    rows.truncate(minors.windows(2).rposition(|pair| pair[1] <= &pair[0] * bound).map_or(0, |last| last + 1));
    Ok(())
}

fn gram_matrix(rows: &Matrix, ctx: &Context) -> Result<Matrix> {
    let dot = |a: &[BigInt], b: &[BigInt]| ctx.check().map(|()| a.iter().zip(b).map(|(x, y)| x * y).sum());
    rows.iter().enumerate().map(|(i, a)| rows[..=i].iter().map(|b| dot(a, b)).collect()).collect()
}

/// Reduces `rows`, whose Gram matrix has the lower triangle `mu`. Returns the new leading minors, from the empty one.
fn reduce_exactly(mut mu: Matrix, rows: &mut Matrix, ctx: &Context) -> Result<Vec<BigInt>> {
    // mu[i][j] becomes the Gram-Schmidt coefficient times minors[j + 1].
    let (n, mut minors) = (rows.len(), vec![BigInt::one()]);
    for i in 0..n {
        for j in 0..=i {
            ctx.check()?;
            for k in 0..j {
                mu[i][j] = (&minors[k + 1] * &mu[i][j] - &mu[i][k] * &mu[j][k]) / &minors[k];
            }
        }
        if !mu[i][i].is_positive() {
            return Err(Error::invalid("the vectors of a lattice basis are dependent, or the form is not positive"));
        }
        minors.push(mu[i][i].clone());
    }
    let mut k = 1;
    while k < n {
        for j in (0..k).rev() {
            ctx.spend(n * (50 + minors[k].bits() as usize / 8))?;
            let factor = ((&mu[k][j] << 1u32) + &minors[j + 1]).div_floor(&(&minors[j + 1] << 1));
            if !factor.is_zero() {
                mu[k][j] -= &factor * &minors[j + 1];
                for (matrix, width) in [(&mut mu, j), (&mut *rows, usize::MAX)] {
                    let (before, after) = matrix.split_at_mut(k);
                    after[0].iter_mut().zip(&before[j]).take(width).for_each(|(x, y)| *x -= &factor * y);
                }
            }
        }
        let pivot = mu[k][k - 1].clone();
        let minor = (&minors[k - 1] * &minors[k + 1] + &pivot * &pivot) / &minors[k];
        if &minor * 100 >= &minors[k] * 99 {
            k += 1;
            continue;
        }
        rows.swap(k - 1, k);
        let (before, after) = mu.split_at_mut(k);
        before[k - 1][..k - 1].swap_with_slice(&mut after[0][..k - 1]);
        for row in &mut after[1..] {
            let old = std::mem::take(&mut row[k]);
            row[k] = (&minors[k + 1] * &row[k - 1] - &pivot * &old) / &minors[k];
            row[k - 1] = (&minor * old + &pivot * &row[k]) / &minors[k + 1];
        }
        (minors[k], k) = (minor, (k - 1).max(1));
    }
    Ok(minors)
}

/// A basis with small entries, its exact Gram matrix, and approximate Gram-Schmidt data.
struct Floating {
    rows: Vec<Vec<i64>>,
    gram: Vec<Vec<i128>>,
    mu: Vec<Vec<f64>>,
    /// `mu` times the squared length of the orthogonalized row of its column; these lengths are on the diagonal.
    scaled: Vec<Vec<f64>>,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    let length = a.len().min(b.len());
    let ((a, a_rest), (b, b_rest)) = (a[..length].as_chunks::<4>(), b[..length].as_chunks::<4>());
    let sums = a.iter().zip(b).fold([0.0; 4], |s, (a, b)| std::array::from_fn(|i| s[i] + a[i] * b[i]));
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

impl Floating {
    /// Entries of this size are exact in floating point, and their inner products fit.
    fn fits(entry: i128) -> bool {
        entry.unsigned_abs() < 1 << 52
    }

    fn new(rows: Vec<Vec<i64>>) -> Self {
        let dot = |a: &[i64], b: &[i64]| a.iter().zip(b).map(|(&x, &y)| i128::from(x) * i128::from(y)).sum();
        let gram = rows.iter().map(|a| rows.iter().map(|b| dot(a, b)).collect()).collect();
        let zeros = vec![vec![0.0; rows.len()]; rows.len()];
        Self { rows, gram, mu: zeros.clone(), scaled: zeros }
    }

    /// Brings the Gram-Schmidt data of row `k` up to date, from column `start` on.
    fn orthogonalize(&mut self, k: usize, start: usize) {
        for j in start..=k {
            let exact = self.gram[k][j];
            let product = i64::try_from(exact).map_or_else(|_| exact as f64, |word| word as f64);
            self.scaled[k][j] = product - dot(&self.mu[j][..j], &self.scaled[k]);
            self.mu[k][j] = self.scaled[k][j] / self.scaled[j][j];
        }
    }

    /// Takes `factor` times row `j` from the later row `k`. False if an entry grows too large.
    fn subtract(&mut self, k: usize, j: usize, factor: i64) -> bool {
        let (factor, (before, after)) = (i128::from(factor), self.rows.split_at_mut(k));
        let mut fits = true;
        for (x, &y) in after[0].iter_mut().zip(&before[j]) {
            let entry = i128::from(*x).wrapping_sub(factor.wrapping_mul(y.into()));
            (*x, fits) = (entry as i64, fits & Self::fits(entry));
        }
        let (before, after) = self.gram.split_at_mut(k);
        let (length, product) = (after[0][k], after[0][j]);
        after[0].iter_mut().zip(&before[j]).for_each(|(x, y)| *x = x.wrapping_sub(factor.wrapping_mul(*y)));
        after[0][k] = length.wrapping_sub(factor.wrapping_mul(product.wrapping_add(after[0][j])));
        fits
    }

    /// Makes the Gram-Schmidt coefficients of row `k` small. False if the precision does not suffice.
    fn shorten(&mut self, k: usize) -> bool {
        for _ in 0..20 {
            if self.mu[k][..k].iter().all(|mu| mu.abs() <= 0.55) {
                return true;
            }
            for j in (0..k).rev() {
                if self.mu[k][j].abs() > 0.5 {
                    let factor = (self.mu[k][j] + 0.5f64.copysign(self.mu[k][j])) as i64;
                    let (before, after) = self.mu.split_at_mut(k);
                    after[0].iter_mut().zip(&before[j][..j]).for_each(|(x, y)| *x -= factor as f64 * y);
                    if !self.subtract(k, j, factor) {
                        return false;
                    }
                }
            }
            (0..self.rows.len()).for_each(|i| self.gram[i][k] = self.gram[k][i]);
            self.orthogonalize(k, 0);
        }
        false
    }

    /// False if the precision does not suffice, and the rows are then of no use.
    fn reduce(&mut self, ctx: &Context) -> Result<bool> {
        let (n, mut k) = (self.rows.len(), 0);
        // How many columns of each row's Gram-Schmidt data are current.
        let mut current = vec![0; n];
        for _ in 0..(n * n + 1) << 12 {
            if k == n {
                return Ok(true);
            }
            ctx.spend(n * 40)?;
            self.orthogonalize(k, current[k].min(k));
            current[k] = k;
            let length = self.gram[k][k];
            if !self.shorten(k) {
                break;
            }
            let swap = k > 0 && self.scaled[k][k] < (0.9 - self.mu[k][k - 1].powi(2)) * self.scaled[k - 1][k - 1];
            if swap {
                self.rows.swap(k - 1, k);
                self.gram.swap(k - 1, k);
                self.gram.iter_mut().for_each(|row| row.swap(k - 1, k));
                self.mu.swap(k - 1, k);
                self.scaled.swap(k - 1, k);
                current[k - 1..].iter_mut().for_each(|known| *known = (k - 1).min(*known));
                k -= 1;
            } else {
                if length != self.gram[k][k] {
                    current[k + 1..].iter_mut().for_each(|known| *known = k.min(*known));
                }
                k += 1;
            }
        }
        Ok(false)
    }

    /// Lower bounds on the squared lengths of the orthogonalized rows. Any unitriangular combination of the rows has
    /// the same ones; this takes a nearly orthogonal one, and bounds its least singular value by Gershgorin's discs.
    fn proved_lengths(&self, ctx: &Context) -> Result<Option<Vec<f64>>> {
        let n = self.rows.len();
        let rows: Vec<Vec<f64>> = self.rows.iter().map(|row| row.iter().map(|&x| x as f64).collect()).collect();
        let norms: Vec<f64> = rows.iter().map(|row| dot(row, row).sqrt()).collect();
        let (mut lengths, mut directions, mut error) = (Vec::new(), Vec::<Vec<f64>>::new(), 0.0);
        for (i, row) in rows.iter().enumerate() {
            ctx.spend(2 * n * row.len())?;
            let (mut factors, mut vector, mut size) = (self.mu[i][..i].to_vec(), row.clone(), norms[i]);
            for j in (0..i).rev() {
                let factor = factors[j];
                factors.iter_mut().zip(&self.mu[j][..j]).for_each(|(x, y)| *x -= factor * y);
                vector.iter_mut().zip(&rows[j]).for_each(|(x, y)| *x -= factor * y);
                size += factor.abs() * norms[j];
            }
            let length = dot(&vector, &vector).sqrt();
            let direction: Vec<f64> = vector.iter().map(|x| x / length).collect();
            error += 4.0 * f64::EPSILON * (n + row.len()) as f64 * (size / length + n as f64);
            error += directions.iter().map(|earlier| dot(earlier, &direction).abs()).sum::<f64>();
            lengths.push(length * length * 0.8);
            directions.push(direction);
        }
        Ok((error < 0.05).then_some(lengths))
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;

    /// Subset sums of 45-bit weights: the planted solution is the one short vector.
    #[test]
    fn every_method_finds_a_planted_vector() -> Result<()> {
        let ctx = Context::new();
        let mut random = ctx.random(0);
        for n in 3..12 {
            let mut weights: Vec<i64> = (1..n).map(|_| random.random_range(0..1 << 45)).collect();
            weights.push(-weights.iter().sum::<i64>());
            let row = |i| (0..n).map(|j| i64::from(i == j)).chain([weights[i]]).map(BigInt::from).collect();
            let rows: Matrix = (0..n).map(row).collect();
            let is_planted = |row: &[BigInt]| row[..n].iter().all(|x| x.abs().is_one() && *x == row[0]);
            let (mut exact, mut short) = (rows.clone(), rows.clone());
            reduce(&mut exact, &ctx)?;
            keep_short(&mut short, n as u64, &ctx)?;
            assert!(is_planted(&exact[0]));
            assert!(short.len() == 1 && is_planted(&short[0]));
        }
        Ok(())
    }
}
