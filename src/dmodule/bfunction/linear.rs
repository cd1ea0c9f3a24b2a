//! Minimal polynomials, by exact linear algebra that runs alike modulo a prime and, for proofs, over Q.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::basis::f4::{Options, Reducer};
use crate::context::Lease;
use crate::linalg::widest;
use crate::number::PrimeField;
use crate::poly::MonomialTable;
use crate::{Context, Field, Order, Polynomial, Result, Ring};

/// The arithmetic of a field.
pub(super) trait Scalars: Copy {
    type Value: Clone + Zero + One + PartialEq;
    /// About how many bytes a value takes, and how many nanoseconds an operation.
    const COST: (usize, usize);

    fn field(self) -> Field;
    fn integer(self, value: i64) -> Self::Value;
    fn coefficient(self, f: &Polynomial, term: usize) -> Self::Value;
    fn rational(self, value: &Self::Value) -> BigRational;
    fn product(self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn negative(self, a: &Self::Value) -> Self::Value;
    fn inverse(self, a: &Self::Value) -> Self::Value;
    /// Adds `factor` times `row` to `sum`, as far as both go.
    fn add_multiple(self, sum: &mut [Self::Value], factor: &Self::Value, row: &[Self::Value]);

    fn zeros(self, length: usize) -> Vec<Self::Value> {
        vec![Self::Value::zero(); length]
    }

    /// The polynomial in s with these coefficients, from the constant one up.
    fn polynomial(self, coefficients: &[Self::Value]) -> Result<Polynomial> {
        let values = coefficients.iter().map(|value| self.rational(value)).collect();
        Polynomial::from_rationals(&line(self.field()), (0..coefficients.len() as u32).collect(), values)
    }
}

impl Scalars for PrimeField {
    type Value = u64;
    const COST: (usize, usize) = (8, 1);

    fn field(self) -> Field {
        self.into()
    }

    fn integer(self, value: i64) -> u64 {
        self.reduce_signed(value)
    }

    fn coefficient(self, f: &Polynomial, term: usize) -> u64 {
        f.residues()[term]
    }

    fn rational(self, value: &u64) -> BigRational {
        BigInt::from(*value).into()
    }

    fn product(self, a: &u64, b: &u64) -> u64 {
        self.mul(*a, *b)
    }

    fn negative(self, a: &u64) -> u64 {
        self.neg(*a)
    }

    fn inverse(self, a: &u64) -> u64 {
        self.inv(*a)
    }

    fn add_multiple(self, sum: &mut [u64], &factor: &u64, row: &[u64]) {
        if factor == 0 {
            return;
        }
        // Shoup's multiplication by a fixed factor, in half words that vectorize where the prime fits one.
        if let Ok(p) = u32::try_from(2 * self.modulus()).map(|twice| twice / 2) {
            let quotient = ((factor << 32) / u64::from(p)) as u32;
            return widest(
                #[inline(always)]
                || {
                    for (entry, &value) in sum.iter_mut().zip(row) {
                        let estimate = ((u64::from(quotient) * u64::from(value as u32)) >> 32) as u32;
                        let rest = (factor as u32).wrapping_mul(value as u32).wrapping_sub(estimate.wrapping_mul(p));
                        let total = *entry as u32 + rest.min(rest.wrapping_sub(p));
                        *entry = total.min(total.wrapping_sub(p)).into();
                    }
                },
            );
        }
        let (p, quotient) = (self.modulus(), ((u128::from(factor) << 64) / u128::from(self.modulus())) as u64);
        for (entry, &value) in sum.iter_mut().zip(row) {
            let estimate = ((u128::from(quotient) * u128::from(value)) >> 64) as u64;
            let rest = factor.wrapping_mul(value).wrapping_sub(estimate.wrapping_mul(p));
            *entry = self.add(*entry, rest.min(rest.wrapping_sub(p)));
        }
    }
}

/// The field Q.
#[derive(Clone, Copy)]
pub(super) struct Rationals;

impl Scalars for Rationals {
    type Value = BigRational;
    const COST: (usize, usize) = (128, 300);

    fn field(self) -> Field {
        Field::RATIONALS
    }

    fn integer(self, value: i64) -> BigRational {
        BigInt::from(value).into()
    }

    fn coefficient(self, f: &Polynomial, term: usize) -> BigRational {
        f.coefficient(term)
    }

    fn rational(self, value: &BigRational) -> BigRational {
        value.clone()
    }

    fn product(self, a: &BigRational, b: &BigRational) -> BigRational {
        a * b
    }

    fn negative(self, a: &BigRational) -> BigRational {
        -a
    }

    fn inverse(self, a: &BigRational) -> BigRational {
        a.recip()
    }

    fn add_multiple(self, sum: &mut [BigRational], factor: &BigRational, row: &[BigRational]) {
        if factor.is_zero() {
            return;
        }
        for (entry, value) in sum.iter_mut().zip(row).filter(|(_, value)| !value.is_zero()) {
            let (numerator, denominator) = (factor.numer() * value.numer(), factor.denom() * value.denom());
            let total = numerator * entry.denom() + entry.numer() * &denominator;
            *entry = crate::number::ratio(total, denominator * entry.denom());
        }
    }
}

/// Evaluates an expression with the [`Scalars`] of a ring.
macro_rules! over_field {
    ($ring:expr, |$scalars:ident| $body:expr) => {
        match $ring.field().prime() {
            Some($scalars) => $body,
            None => {
                let $scalars = $crate::dmodule::bfunction::linear::Rationals;
                $body
            }
        }
    };
}
pub(super) use over_field;

/// The ring of polynomials in s.
pub(in crate::dmodule) fn line(field: Field) -> Ring {
    Ring::assemble(field, vec!["s".to_owned()], Order::degrevlex(1))
}

/// Independent vectors in echelon form. Missing entries at the end of a vector are 0.
#[derive(Clone)]
pub(super) struct Rows<S: Scalars> {
    scalars: S,
    /// The place of each row's first entry, which is 1, and the row.
    pub rows: Vec<(usize, Vec<S::Value>)>,
}

impl<S: Scalars> Rows<S> {
    pub(super) fn new(scalars: S) -> Self {
        Self { scalars, rows: Vec::new() }
    }

    /// Clears `vector` at the pivots, with the rows moved `offset` places on. It returns the multiples added.
    pub(super) fn reduce(&self, vector: &mut [S::Value], offset: usize, ctx: &Context) -> Result<Vec<S::Value>> {
        let steps = self.rows.iter().map(|(pivot, row)| {
            let factor = self.scalars.negative(&vector[offset + pivot]);
            if !factor.is_zero() {
                ctx.spend(row.len() * S::COST.1)?;
                self.scalars.add_multiple(&mut vector[offset + pivot..], &factor, &row[*pivot..]);
            }
            Ok(factor)
        });
        steps.collect()
    }

    /// Takes in a reduced vector if it has an entry before `end`, and returns the factor that made it a row.
    pub(super) fn push(&mut self, vector: &[S::Value], end: usize) -> Option<S::Value> {
        let pivot = vector[..end].iter().position(|entry| !entry.is_zero())?;
        let (factor, mut row) = (self.scalars.inverse(&vector[pivot]), self.scalars.zeros(vector.len()));
        self.scalars.add_multiple(&mut row, &factor, vector);
        self.rows.push((pivot, row));
        Some(factor)
    }
}

/// A search for the first linear relation in a sequence of vectors, which do not get shorter.
pub(super) struct Dependence<S: Scalars> {
    rows: Rows<S>,
    /// Each row as a combination of the vectors.
    origins: Vec<Vec<S::Value>>,
    lease: Lease,
}

impl<S: Scalars> Dependence<S> {
    pub(super) fn new(scalars: S, ctx: &Context) -> Result<Self> {
        Ok(Self { rows: Rows::new(scalars), origins: Vec::new(), lease: ctx.reserve(0)? })
    }

    /// The coefficients of the relation that ends with 1 times `vector`, if there is one.
    pub(super) fn offer(&mut self, mut vector: Vec<S::Value>, ctx: &Context) -> Result<Option<Vec<S::Value>>> {
        let (scalars, count) = (self.rows.scalars, self.origins.len());
        self.lease.grow((vector.len() + count) * S::COST.0)?;
        let mut origin = scalars.zeros(count);
        origin.push(S::Value::one());
        for (factor, known) in self.rows.reduce(&mut vector, 0, ctx)?.iter().zip(&self.origins) {
            ctx.spend(known.len() * S::COST.1)?;
            scalars.add_multiple(&mut origin, factor, known);
        }
        let Some(factor) = self.rows.push(&vector, vector.len()) else { return Ok(Some(origin)) };
        self.origins.push(origin.iter().map(|entry| scalars.product(entry, &factor)).collect());
        Ok(None)
    }
}

/// The monic polynomial in s whose coefficients give the first linear relation among `next(0)`, `next(1)`, ...,
/// or `None` if the sequence ends before one.
pub(super) fn first_relation(
    ring: &Ring,
    mut next: impl FnMut(u32) -> Result<Option<Polynomial>>,
    ctx: &Context,
) -> Result<Option<Polynomial>> {
    over_field!(ring, |scalars| {
        let (mut table, mut search) = (MonomialTable::new(ring.variable_count()), Dependence::new(scalars, ctx)?);
        let mut index = 0;
        while let Some(f) = next(index)? {
            let places = f.monomials().map(|exponents| table.insert(exponents)).collect::<Result<Vec<_>>>()?;
            let mut vector = scalars.zeros(table.len());
            for (term, &place) in places.iter().enumerate() {
                vector[place as usize] = scalars.coefficient(&f, term);
            }
            if let Some(relation) = search.offer(vector, ctx)? {
                return scalars.polynomial(&relation).map(Some);
            }
            index += 1;
        }
        Ok(None)
    })
}

/// The monic b of least degree with b(`element`) in the left ideal that has this Gröbner basis. There must be one.
/// It is the first relation among the normal forms of the powers (Noro, "An efficient modular algorithm for
/// computing the global b-function").
pub(super) fn minimal_polynomial(element: &Polynomial, basis: &[Polynomial], ctx: &Context) -> Result<Polynomial> {
    let (ring, mut power) = (element.ring(), Polynomial::one(element.ring()));
    let mut reducer = ring.field().prime().map(|_| Reducer::new(ring, basis, Options::default(), ctx)).transpose()?;
    let next = |degree: u32| {
        ctx.report("powers", degree as usize, 0);
        let product = if degree == 0 { power.clone() } else { element.mul(&power, ctx)? };
        power = match &mut reducer {
            Some(reducer) => reducer.normal_forms(&[product], ctx)?.remove(0),
            None => product.remainder(basis, ctx)?,
        };
        Ok(Some(power.clone()))
    };
    Ok(first_relation(element.ring(), next, ctx)?.expect("the powers do not end"))
}
