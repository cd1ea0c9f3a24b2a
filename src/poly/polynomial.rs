//! The polynomial type: its storage, its constructors, and reading its terms.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::scalars::{Coefficients, Integers, Numerators};
use super::table::EXPONENT_BYTES;
use super::{Ring, monomial};
use crate::context::Tally;
use crate::number::{Domain, to_common_denominator};
use crate::{Context, Error, Result};

/// An immutable element of a [`Ring`]. Its terms are in descending order, and clones share them.
///
/// `+`, `-` and negation work on references, and panic if the rings differ; [`Polynomial::checked_add`] and
/// [`Polynomial::checked_sub`] return an error instead. Products may be large, so they take a context.
///
/// ```
/// # use escalier::{Context, Field, Order, Polynomial, Ring};
/// let ring = Ring::new(Field::RATIONALS, &["x", "y"], Order::degrevlex(2))?;
/// let f = Polynomial::parse(&ring, "(x + y/2)^2", &Context::new())?;
/// assert_eq!(f.to_string(), "x^2+x*y+1/4*y^2");
/// assert_eq!((&f - &ring.parse("x*y")?).term_count(), 2);
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone)]
pub struct Polynomial {
    parts: Arc<Parts>,
    /// How many vectors of the table to skip. The members of a list of monomials differ in nothing else, so that
    /// millions of them are quickly made and freed.
    skipped: usize,
}

#[derive(Clone)]
struct Parts {
    ring: Ring,
    monomials: Monomials,
    coefficients: Coefficients,
    /// All but the table, which counts itself.
    _tally: Tally,
}

/// What the headers and the least blocks of a polynomial's allocations take.
const OVERHEAD: usize = 280;

/// Exponent vectors, one after another.
pub(crate) struct Exponents {
    values: Vec<u32>,
    _tally: Tally,
}

impl std::ops::Deref for Exponents {
    type Target = [u32];

    #[inline]
    fn deref(&self) -> &[u32] {
        &self.values
    }
}

/// The monomials of a polynomial. The elements of a computed basis share one table, at four bytes a term.
#[derive(Clone)]
pub(crate) struct Monomials {
    pub table: Arc<Exponents>,
    /// The number of each term's vector in the table. Without it the i-th term has the i-th vector.
    pub ids: Option<Arc<Vec<u32>>>,
}

impl From<Vec<u32>> for Monomials {
    fn from(mut values: Vec<u32>) -> Self {
        trim(&mut values);
        let tally = Tally::new(EXPONENT_BYTES * values.len());
        Self { table: Arc::new(Exponents { values, _tally: tally }), ids: None }
    }
}

/// Gives back spare room, unless it is too little to repay a call to the allocator.
fn trim<T>(values: &mut Vec<T>) {
    if values.capacity() - values.len() > values.len() / 4 + 256 / size_of::<T>() {
        values.shrink_to_fit();
    }
}

/// About how much memory the numbers hold.
fn coefficient_bytes(coefficients: &Coefficients) -> usize {
    match coefficients {
        Coefficients::Residues(residues) => 8 * residues.len(),
        Coefficients::Fractions { numerators, denominator } => {
            numerators.iter().map(|n| 56 + n.bits() as usize / 8).sum::<usize>() + denominator.bits() as usize / 8
        }
    }
}

impl Polynomial {
    /// A polynomial from parts that are in order already: descending distinct monomials, and no zero coefficient.
    pub(crate) fn from_parts(ring: &Ring, monomials: Monomials, mut coefficients: Coefficients) -> Self {
        debug_assert!(match ring.domain() {
            Domain::Prime(_) => matches!(coefficients, Coefficients::Residues(_)),
            Domain::Rationals => matches!(coefficients, Coefficients::Fractions { .. }),
        });
        match &mut coefficients {
            Coefficients::Residues(residues) => trim(residues),
            Coefficients::Fractions { numerators, .. } => trim(numerators),
        }
        let own_ids = monomials.ids.as_ref().filter(|ids| Arc::strong_count(ids) == 1).map_or(0, |ids| ids.len());
        let tally = Tally::new(OVERHEAD + 4 * own_ids + coefficient_bytes(&coefficients));
        Self { parts: Arc::new(Parts { ring: ring.clone(), monomials, coefficients, _tally: tally }), skipped: 0 }
    }

    /// The sum of terms in any order, with repeats and zeros allowed. `exponents` holds their valid exponent vectors
    /// one after another, and `residues` their coefficients, below p. The ring is over GF(p).
    pub(crate) fn from_residues(ring: &Ring, exponents: Vec<u32>, residues: Vec<u64>) -> Self {
        Self::collect(ring.prime_field(), ring, exponents, residues, BigInt::one())
    }

    /// As [`Polynomial::from_residues`], for integer coefficients, over any field.
    pub(crate) fn from_integers(ring: &Ring, exponents: Vec<u32>, integers: Vec<BigInt>) -> Self {
        match ring.domain() {
            Domain::Prime(field) => {
                Self::from_residues(ring, exponents, integers.iter().map(|n| field.reduce(n)).collect())
            }
            Domain::Rationals => Self::collect(Integers, ring, exponents, integers, BigInt::one()),
        }
    }

    /// As [`Polynomial::from_residues`], for rational coefficients, over any field; the exponents are checked.
    pub(crate) fn from_rationals(ring: &Ring, exponents: Vec<u32>, values: Vec<BigRational>) -> Result<Self> {
        monomial::check(&exponents)?;
        match ring.domain() {
            Domain::Prime(field) => {
                let residues = values.iter().map(|value| field.reduce_rational(value).ok_or_else(|| vanishing(ring)));
                Ok(Self::from_residues(ring, exponents, residues.collect::<Result<_>>()?))
            }
            Domain::Rationals => {
                let (numerators, denominator) = to_common_denominator(values);
                Ok(Self::collect(Integers, ring, exponents, numerators, denominator))
            }
        }
    }

    /// Sorts terms, adds those with one monomial, drops zeros, and divides by `denominator`.
    pub(super) fn collect<S: Numerators>(
        scalars: S,
        ring: &Ring,
        exponents: Vec<u32>,
        mut values: Vec<S::Value>,
        denominator: BigInt,
    ) -> Self {
        let width = ring.variable_count();
        let vector = |term: u32| &exponents[term as usize * width..][..width];
        let mut terms: Vec<u32> = (0..values.len() as u32).filter(|&term| !values[term as usize].is_zero()).collect();
        if !terms.is_sorted_by(|&a, &b| ring.order().compare(vector(a), vector(b)).is_gt()) {
            ring.order().sort_descending(&mut terms, vector);
        } else if terms.len() == values.len() {
            return Self::from_parts(ring, exponents.into(), scalars.finish(values, denominator));
        }
        let (mut sorted, mut sums) = (Vec::with_capacity(terms.len() * width), Vec::with_capacity(terms.len()));
        for equal in terms.chunk_by(|&a, &b| vector(a) == vector(b)) {
            let mut sum = std::mem::take(&mut values[equal[0] as usize]);
            equal[1..].iter().for_each(|&term| scalars.add_to(&mut sum, &values[term as usize]));
            if !sum.is_zero() {
                sorted.extend_from_slice(vector(equal[0]));
                sums.push(sum);
            }
        }
        Self::from_parts(ring, sorted.into(), scalars.finish(sums, denominator))
    }

    /// The sum of terms, each an exponent vector and a coefficient. They may come in any order, repeat, or vanish.
    pub fn from_terms<E: AsRef<[u32]>>(ring: &Ring, terms: impl IntoIterator<Item = (E, BigRational)>) -> Result<Self> {
        let (mut exponents, mut values) = (Vec::new(), Vec::new());
        for (vector, value) in terms {
            let (given, needed) = (vector.as_ref().len(), ring.variable_count());
            if given != needed {
                return Err(Error::invalid(format!("a term has {given} exponents for {needed} variables")));
            }
            exponents.extend_from_slice(vector.as_ref());
            values.push(value);
        }
        Self::from_rationals(ring, exponents, values)
    }

    /// The polynomial 0.
    pub fn zero(ring: &Ring) -> Self {
        Self::from_integers(ring, Vec::new(), Vec::new())
    }

    /// The polynomial 1.
    pub fn one(ring: &Ring) -> Self {
        Self::integer(ring, 1)
    }

    /// An integer as a constant polynomial.
    pub fn integer(ring: &Ring, value: impl Into<BigInt>) -> Self {
        Self::from_integers(ring, vec![0; ring.variable_count()], vec![value.into()])
    }

    /// A constant polynomial. Over GF(p) it is an error if p divides the denominator.
    pub fn constant(ring: &Ring, value: &BigRational) -> Result<Self> {
        Self::from_rationals(ring, vec![0; ring.variable_count()], vec![value.clone()])
    }

    /// The variable at `index`.
    pub fn variable(ring: &Ring, index: usize) -> Result<Self> {
        check_variable(ring, index)?;
        Ok(Self::generator(ring, index))
    }

    /// The variable at an index that is known to be valid.
    pub(crate) fn generator(ring: &Ring, index: usize) -> Self {
        let mut exponents = vec![0; ring.variable_count()];
        exponents[index] = 1;
        Self::monomial(ring, &exponents)
    }

    /// The monomial with these valid exponents.
    pub(crate) fn monomial(ring: &Ring, exponents: &[u32]) -> Self {
        Self::from_integers(ring, exponents.to_vec(), vec![BigInt::one()])
    }

    /// A function that gives each monomial of a table of valid exponent vectors by its number, without allocating.
    pub(crate) fn monomials_of(ring: &Ring, table: Vec<u32>) -> impl Fn(u32) -> Self + use<> {
        let first = Self::from_parts(ring, table.into(), Self::one(ring).coefficients().clone());
        move |number| Self { parts: first.parts.clone(), skipped: number as usize }
    }

    /// The ring that the polynomial belongs to.
    pub fn ring(&self) -> &Ring {
        &self.parts.ring
    }

    /// The number of terms.
    pub fn term_count(&self) -> usize {
        match self.coefficients() {
            Coefficients::Residues(residues) => residues.len(),
            Coefficients::Fractions { numerators, .. } => numerators.len(),
        }
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.term_count() == 0
    }

    /// Whether no variable occurs. 0 is constant.
    pub fn is_constant(&self) -> bool {
        self.monomials().all(|exponents| exponents.iter().all(|&e| e == 0))
    }

    /// The exponents of a term. Term 0 is the leading one.
    #[inline]
    pub(crate) fn exponents(&self, term: usize) -> &[u32] {
        let width = self.ring().variable_count();
        &self.table()[self.place_in_table(term) * width..][..width]
    }

    /// The exponent vectors that the polynomial draws on, one after another. Others may share them.
    #[inline]
    pub(crate) fn table(&self) -> &Arc<Exponents> {
        &self.parts.monomials.table
    }

    /// The number of a term's vector in [`Polynomial::table`].
    #[inline]
    pub(crate) fn place_in_table(&self, term: usize) -> usize {
        self.parts.monomials.ids.as_ref().map_or(self.skipped + term, |ids| ids[term] as usize)
    }

    /// The coefficient of a term; over GF(p), an integer from 1 to p - 1.
    pub(crate) fn coefficient(&self, term: usize) -> BigRational {
        self.coefficients().get(term)
    }

    /// The exponents and the coefficient of a term, if there are that many. Term 0 is the leading one.
    /// A coefficient over GF(p) is an integer from 1 to p - 1.
    pub fn term(&self, index: usize) -> Option<(&[u32], BigRational)> {
        (index < self.term_count()).then(|| (self.exponents(index), self.coefficient(index)))
    }

    /// All terms as [`Polynomial::term`] gives them, in descending order.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&[u32], BigRational)> + DoubleEndedIterator {
        (0..self.term_count()).map(|term| (self.exponents(term), self.coefficient(term)))
    }

    /// The exponent vectors of the terms, in descending order.
    pub fn monomials(&self) -> impl ExactSizeIterator<Item = &[u32]> + DoubleEndedIterator + Clone {
        let width = self.ring().variable_count();
        let table = &self.table()[self.skipped * width..];
        let ids = self.parts.monomials.ids.as_ref().map(|ids| &ids[..]);
        (0..self.term_count()).map(move |term| &table[ids.map_or(term, |ids| ids[term] as usize) * width..][..width])
    }

    /// The exponents of the leading term; `None` for 0.
    pub fn leading_monomial(&self) -> Option<&[u32]> {
        self.monomials().next()
    }

    /// The coefficient of a monomial, which is 0 if it does not occur.
    pub(crate) fn coefficient_of(&self, exponents: &[u32]) -> BigRational {
        self.monomials().position(|e| e == exponents).map_or_else(BigRational::zero, |term| self.coefficient(term))
    }

    /// The total degree; `None` for 0.
    pub fn degree(&self) -> Option<u64> {
        self.monomials().map(monomial::degree).max()
    }

    /// The largest exponent of a variable; 0 for the polynomial 0.
    pub(crate) fn degree_in(&self, variable: usize) -> u32 {
        self.monomials().map(|exponents| exponents[variable]).max().unwrap_or(0)
    }

    /// The largest degree of a term under the ring's grading; 0 for the polynomial 0.
    pub(crate) fn graded_degree(&self) -> u64 {
        self.monomials().map(|exponents| self.ring().degree_of(exponents)).max().unwrap_or(0)
    }

    /// Whether all terms have one degree under `weights`.
    pub(crate) fn is_homogeneous(&self, weights: &[u32]) -> bool {
        let mut degrees = self.monomials().map(|exponents| monomial::weighted_degree(exponents, weights));
        degrees.next().is_none_or(|first| degrees.all(|degree| degree == first))
    }

    /// Whether the two have the same monomials. It is quickest for polynomials on one table.
    pub(crate) fn has_monomials_of(&self, other: &Self) -> bool {
        let (a, b) = (&self.parts.monomials, &other.parts.monomials);
        let is_shared = || Arc::ptr_eq(&a.table, &b.table) && a.ids == b.ids && self.skipped == other.skipped;
        self.term_count() == other.term_count() && (is_shared() || self.monomials().eq(other.monomials()))
    }

    /// The monomials, for another polynomial to share.
    pub(crate) fn stored_monomials(&self) -> Monomials {
        if self.skipped == 0 { self.parts.monomials.clone() } else { self.exponents(0).to_vec().into() }
    }

    pub(crate) fn coefficients(&self) -> &Coefficients {
        &self.parts.coefficients
    }

    /// The coefficients of a polynomial over GF(p).
    pub(crate) fn residues(&self) -> &[u64] {
        self.coefficients().residues()
    }

    /// The numerators and their common denominator, for a polynomial over Q.
    pub(crate) fn fractions(&self) -> (&[BigInt], &BigInt) {
        self.coefficients().numerators()
    }

    /// As [`Polynomial::normalized`], for a monic polynomial, whose numerators need no copy.
    pub(crate) fn into_normalized(mut self) -> Self {
        if let Coefficients::Fractions { numerators, denominator } = &mut Arc::make_mut(&mut self.parts).coefficients {
            debug_assert_eq!(numerators.first(), Some(&*denominator));
            denominator.set_one();
        }
        self
    }

    /// About how much memory the polynomial holds.
    pub(crate) fn bytes(&self) -> usize {
        let vector = if self.parts.monomials.ids.is_some() { 4 } else { 4 * self.ring().variable_count() };
        200 + vector * self.term_count() + coefficient_bytes(self.coefficients())
    }

    /// About how much memory it takes to rewrite the polynomial for another ring, with a table of its own.
    pub(crate) fn copy_bytes(&self) -> usize {
        let term = EXPONENT_BYTES * self.ring().variable_count() + 32;
        OVERHEAD + term * self.term_count() + coefficient_bytes(self.coefficients())
    }

    /// About how much memory all partial derivatives hold.
    pub(crate) fn gradient_bytes(&self) -> usize {
        let factors = self.monomials().flatten().filter(|&&e| e > 0).count();
        OVERHEAD * self.ring().variable_count() + factors * (self.copy_bytes() / self.term_count().max(1))
    }

    /// Fails unless the call has room for so many copies of the polynomials. A call counts those that it has made,
    /// but it is their size that tells what a step without checks will take.
    pub(crate) fn afford_copies(polynomials: &[Self], count: usize, ctx: &Context) -> Result<()> {
        ctx.afford(count * polynomials.iter().map(Self::copy_bytes).sum::<usize>())
    }
}

pub(super) fn check_variable(ring: &Ring, index: usize) -> Result<()> {
    match ring.variable_count() {
        count if index < count => Ok(()),
        count => Err(Error::invalid(format!("there is no variable {index} in a ring of {count} variables"))),
    }
}

pub(super) fn vanishing(ring: &Ring) -> Error {
    Error::invalid(format!("a denominator vanishes modulo {}", ring.field().characteristic()))
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        self.ring() == other.ring() && self.coefficients() == other.coefficients() && self.has_monomials_of(other)
    }
}

impl Eq for Polynomial {}

impl Hash for Polynomial {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coefficients().hash(state);
        self.monomials().for_each(|exponents| exponents.hash(state));
    }
}
