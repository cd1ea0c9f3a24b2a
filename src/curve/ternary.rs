//! Integral quadratic forms in three variables: minimizing them, reducing them, and finding their zeros.
//!
//! Legendre's theorem is made effective as in Simon, "Solving quadratic equations using reduced unimodular quadratic
//! forms": changes of lattice remove the primes of the determinant one by one, and lattice reduction then shows a zero.

use std::array::from_fn;
use std::collections::HashSet;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::vectors::{
    Matrix, Vector, axis, cofactors, combine, determinant, dot, make_primitive, plane, short_vectors,
};
use crate::number::{
    TRIAL_BOUND, exact_square_root, find_divisor, gcd, is_probable_prime, jacobi, perfect_root, split_by,
    square_root_modulo, trial_division,
};
use crate::poly::Arrange;
use crate::{Context, Error, Result};

/// The work that factoring may take before another way to a zero is tried. It is enough to find small primes, which
/// simplify the form, and is all that is lost on a product of large ones.
const QUICK_FACTORING: u64 = 10_000_000;

/// The integer nearest to a quotient.
fn nearest(numerator: &BigInt, denominator: &BigInt) -> BigInt {
    (numerator * 2u8 + denominator).div_floor(&(denominator * 2u8))
}

/// A non-degenerate form, known up to a constant factor, on a lattice of Q^3, which is known up to scale.
#[derive(Clone)]
pub(super) struct Ternary {
    /// The symmetric matrix of the form on the basis.
    pub gram: Matrix,
    /// The basis of the lattice, in the coordinates that the form was given in.
    pub basis: Matrix,
    /// Coprime numbers, with each prime of the determinant in one of them.
    moduli: Vec<BigInt>,
}

impl Ternary {
    /// The form with this matrix, on a reduced lattice whose determinant is as small as it gets without factoring.
    pub(super) fn new(mut gram: Matrix, ctx: &Context) -> Result<Self> {
        make_primitive(gram.as_flattened_mut());
        let mut form = Self { gram, basis: from_fn(|i| axis(i, 1)), moduli: Vec::new() };
        if determinant(&form.gram).is_zero() {
            return Err(Error::internal("a conic that should be smooth is degenerate"));
        }
        form.moduli = trial_division(&determinant(&form.gram));
        form.minimize(ctx)?;
        form.settle(ctx)?;
        Ok(form)
    }

    /// Whether the determinant has a part that may be hard to factor.
    pub(super) fn has_large_modulus(&self) -> bool {
        self.moduli.iter().any(|modulus| *modulus >= (TRIAL_BOUND * TRIAL_BOUND).into())
    }

    /// Minimizes further with what the determinant of a similar form shows about the factors of this one's.
    pub(super) fn compare(&mut self, other: &Matrix, ctx: &Context) -> Result<()> {
        let mut hint = determinant(other);
        for modulus in std::mem::take(&mut self.moduli) {
            while !hint.is_zero() && hint.is_multiple_of(&modulus) {
                hint /= &modulus;
            }
            self.moduli.extend(split_by(&modulus, [&hint]).unwrap_or_else(|| vec![modulus]));
        }
        self.minimize(ctx)?;
        self.settle(ctx)
    }

    /// Minimizes further with the factors that a little effort finds. Without them a large square can stay in the
    /// determinant, and would swell a parametrization over a quadratic field.
    pub(super) fn remove_easy_squares(&mut self, ctx: &Context) -> Result<()> {
        let mut tried = HashSet::new();
        while let Some(place) = self.moduli.iter().position(|modulus| !tried.contains(modulus)) {
            let modulus = self.moduli[place].clone();
            if !is_probable_prime(&modulus, ctx)?
                && let Some(divisor) = ctx.attempt(QUICK_FACTORING, |ctx| find_divisor(&modulus, ctx))?
            {
                self.moduli.splice(place..=place, split_by(&modulus, [&divisor]).into_iter().flatten());
                self.minimize(ctx)?;
            }
            tried.insert(modulus);
        }
        self.settle(ctx)
    }

    /// Makes the coordinates on the present basis the original ones, and returns that basis.
    pub(super) fn rebase(&mut self) -> Matrix {
        std::mem::replace(&mut self.basis, from_fn(|i| axis(i, 1)))
    }

    /// Reduces the basis.
    fn settle(&mut self, ctx: &Context) -> Result<()> {
        // Among the many reduced bases of an indefinite form, this leads to one near the given coordinates.
        let mut lengths = Self { gram: from_fn(|i| from_fn(|j| dot(&self.basis[i], &self.basis[j]))), ..self.clone() };
        lengths.basis = from_fn(|i| axis(i, 1));
        lengths.reduce(ctx)?;
        self.change(&lengths.basis);
        self.reduce(ctx)
    }

    fn change(&mut self, rows: &Matrix) {
        let images = rows.each_ref().map(|row| combine(row, &self.gram));
        self.gram = from_fn(|i| from_fn(|j| dot(&images[i], &rows[j])));
        self.basis = rows.each_ref().map(|row| combine(row, &self.basis));
        make_primitive(self.gram.as_flattened_mut());
        make_primitive(self.basis.as_flattened_mut());
    }

    /// Removes from the determinant whatever needs no square root. Each modulus then divides it exactly once, and
    /// the form has rank 2 modulo each.
    fn minimize(&mut self, ctx: &Context) -> Result<()> {
        let mut pending = std::mem::take(&mut self.moduli);
        while let Some(modulus) = pending.pop() {
            ctx.check()?;
            let determinant = determinant(&self.gram);
            let n = gcd(&modulus, &determinant);
            if n.is_one() {
                continue;
            }
            let (minors, rest) = (cofactors(&self.gram), determinant / &n);
            if let Some(parts) = split_by(&n, minors.iter().chain(&self.gram).flatten().chain([&rest])) {
                pending.extend(parts);
                continue;
            }
            if let Some((place, kernel)) = unit_row(&minors, &n) {
                if !rest.is_multiple_of(&n) {
                    let root = if n < TRIAL_BOUND.into() { None } else { perfect_root(&n, ctx)? };
                    match root {
                        Some(root) => pending.push(root),
                        None => self.moduli.push(n),
                    }
                    continue;
                }
                self.change(&from_fn(|i| if i == place { kernel.clone() } else { axis(i, n.clone()) }));
            } else if let Some((place, row)) = unit_row(&self.gram, &n) {
                let mut rows: Matrix = from_fn(|i| axis(i, 1));
                (0..3).for_each(|i| rows[i][place] = if i == place { n.clone() } else { -&row[i] });
                self.change(&rows);
            }
            pending.push(n);
        }
        Ok(())
    }

    /// Lenstra, Lenstra and Lovász's reduction, with absolute values since the form may be indefinite. It stops early
    /// if a leading minor vanishes, which shows a zero.
    fn reduce(&mut self, ctx: &Context) -> Result<()> {
        loop {
            ctx.spend(2000 + self.gram[2][2].bits() as usize)?;
            if self.gram[0][0].is_zero() {
                return Ok(());
            }
            self.subtract(1, 0, &nearest(&self.gram[0][1], &self.gram[0][0]));
            if self.gram[1][1].abs() < self.gram[0][0].abs() {
                self.exchange(0);
                continue;
            }
            let minor = |g: &Matrix, i: usize, j: usize| &g[0][0] * &g[i][j] - &g[0][i] * &g[0][j];
            let second = minor(&self.gram, 1, 1);
            if second.is_zero() {
                return Ok(());
            }
            self.subtract(2, 1, &nearest(&minor(&self.gram, 1, 2), &second));
            self.subtract(2, 0, &nearest(&self.gram[0][2], &self.gram[0][0]));
            if minor(&self.gram, 2, 2).abs() * 100 >= second.abs() * 99 {
                return Ok(());
            }
            self.exchange(1);
        }
    }

    fn subtract(&mut self, target: usize, source: usize, factor: &BigInt) {
        for i in 0..3 {
            self.basis[target][i] -= factor * self.basis[source][i].clone();
            self.gram[target][i] -= factor * self.gram[source][i].clone();
        }
        self.gram.iter_mut().for_each(|row| row[target] -= factor * row[source].clone());
    }

    fn exchange(&mut self, first: usize) {
        self.basis.swap(first, first + 1);
        self.gram.swap(first, first + 1);
        self.gram.iter_mut().for_each(|row| row.swap(first, first + 1));
    }

    /// A zero in a plane that two very short vectors span, in the original coordinates.
    fn visible_zero(&self) -> Option<Vector> {
        let minors = cofactors(&self.gram);
        short_vectors().find_map(|normal| {
            let root = exact_square_root(&-dot(&normal, &combine(&normal, &minors)))?;
            let [u, v] = plane(&normal);
            let image = combine(&u, &self.gram);
            let (first, second) = (root - dot(&image, &v), dot(&image, &u));
            let zero = if second.is_zero() { u } else { from_fn(|i| &first * &u[i] + &second * &v[i]) };
            Some(combine(&zero, &self.basis))
        })
    }

    /// Whether the form is seen to have no zero over the reals, or over the p-adic numbers for some p in a modulus.
    fn is_obstructed(&self, ctx: &Context) -> Result<bool> {
        let minors = cofactors(&self.gram);
        for modulus in self.moduli.iter().filter(|modulus| modulus.is_odd()) {
            if let Some((place, _)) = unit_row(&minors, modulus)
                && jacobi(&-&minors[place][place], modulus, ctx)? == -1
            {
                return Ok(true);
            }
        }
        Ok(minors[2][2].is_positive() && determinant(&self.gram).sign() == self.gram[0][0].sign())
    }

    /// Removes a prime at which the form is two rational lines, by passing to the lattice of one of them.
    fn remove_prime(&mut self, prime: &BigInt, ctx: &Context) -> Result<()> {
        let fault = || Error::internal("a conic does not split modulo a prime where it should");
        let minors = cofactors(&self.gram);
        let (place, kernel) = unit_row(&minors, prime).ok_or_else(fault)?;
        let root = square_root_modulo(&-&minors[place][place], prime, ctx)?.ok_or_else(fault)?;
        let (i, j) = ((place + 1) % 3, (place + 2) % 3);
        let rows = match self.gram[i][i].modinv(prime) {
            None => [kernel, axis(i, 1), axis(j, prime.clone())],
            Some(inverse) => {
                let mut isotropic = axis(j, 1);
                isotropic[i] = (root - &self.gram[i][j]) * inverse % prime;
                [kernel, isotropic, axis(i, prime.clone())]
            }
        };
        self.change(&rows);
        Ok(())
    }

    /// A non-trivial zero in the original coordinates, or `None` with proof that there is none. `detour` is asked
    /// for one before any number is factored with more than a little effort.
    pub(super) fn zero(
        mut self,
        detour: impl FnOnce() -> Result<Option<Vector>>,
        ctx: &Context,
    ) -> Result<Option<Vector>> {
        let mut detour = Some(detour);
        self.moduli.arrange_by(|a, b| b.cmp(a));
        loop {
            if let Some(zero) = self.visible_zero() {
                return Ok(Some(zero));
            }
            if self.is_obstructed(ctx)? {
                return Ok(None);
            }
            let modulus = self.moduli.pop().ok_or_else(|| Error::internal("a unimodular conic shows no point"))?;
            if is_probable_prime(&modulus, ctx)? {
                self.remove_prime(&modulus, ctx)?;
            } else {
                let quick = ctx.attempt(QUICK_FACTORING, |ctx| find_divisor(&modulus, ctx))?;
                if quick.is_none()
                    && let Some(zero) = detour.take().map(|detour| detour()).transpose()?.flatten()
                {
                    return Ok(Some(zero));
                }
                let divisor = quick.map_or_else(|| find_divisor(&modulus, ctx), Ok)?;
                self.moduli.extend(split_by(&modulus, [&divisor]).into_iter().flatten());
                self.minimize(ctx)?;
                self.moduli.arrange_by(|a, b| b.cmp(a));
            }
            self.reduce(ctx)?;
        }
    }
}

/// For a symmetric matrix of rank 1 modulo `n`: a place with a unit on the diagonal, and its row over that unit.
fn unit_row(matrix: &Matrix, n: &BigInt) -> Option<(usize, Vector)> {
    (0..3).find_map(|place| {
        let inverse = matrix[place][place].modinv(n)?;
        Some((place, from_fn(|i| (&matrix[place][i] * &inverse).mod_floor(n))))
    })
}
