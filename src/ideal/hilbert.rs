//! The size of a quotient R/I: dimension, degree, Hilbert series and monomial basis, all read from leading monomials.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::{Ideal, Staircase};
use crate::number::ratio;
use crate::{Answer, Context, Error, Order, Polynomial, Result};

/// The Hilbert series N(t) / (1-t)^n of a quotient of a ring in n variables, each of degree 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertSeries {
    variables: usize,
    numerator: Vec<(u64, BigInt)>,
    /// The series is a polynomial plus the sum of `polar[k]` / (1-t)^(k+1). The last entry is not zero.
    polar: Vec<BigInt>,
}

impl HilbertSeries {
    /// The series of the quotient by a monomial ideal in `variables` variables.
    pub(crate) fn of_staircase(variables: usize, staircase: &Staircase, ctx: &Context) -> Result<Self> {
        let numerator = staircase.numerator(ctx)?;
        // Expand each t^d as (1 - (1-t))^d, up to the power n - 1.
        let mut polar = vec![BigInt::zero(); variables];
        for (degree, value) in &numerator {
            let mut term = value.clone();
            for (power, sum) in (0..=*degree).zip(polar.iter_mut().rev()) {
                *sum += &term;
                term = -term * (degree - power) / (power + 1);
                ctx.spend(100 + term.bits() as usize)?;
            }
        }
        polar.truncate(polar.iter().rposition(|value| !value.is_zero()).map_or(0, |last| last + 1));
        Ok(Self { variables, numerator, polar })
    }

    /// The exponent n of the denominator (1-t)^n.
    pub fn variable_count(&self) -> usize {
        self.variables
    }

    /// The non-zero terms of the numerator, as degrees and coefficients, in ascending order.
    pub fn numerator(&self) -> &[(u64, BigInt)] {
        &self.numerator
    }

    /// The Krull dimension, which is the order of the pole at 1; `None` if the quotient is zero.
    pub fn dimension(&self) -> Option<usize> {
        (!self.numerator.is_empty()).then_some(self.polar.len())
    }

    /// The degree, or multiplicity. In dimension 0 it is the dimension of the quotient as a vector space.
    pub fn degree(&self) -> BigInt {
        self.polar.last().cloned().unwrap_or_else(|| {
            let n = self.variables;
            let sum: BigInt = self.numerator.iter().map(|(degree, value)| value * binomial((*degree).into(), n)).sum();
            if n.is_multiple_of(2) { sum } else { -sum }
        })
    }

    /// For two series that count the monomials up to each degree, the dimension and the degree of the module by which
    /// this one exceeds `other`; `None` if they agree in all large degrees.
    pub(super) fn excess(&self, other: &Self) -> Option<(usize, BigInt)> {
        let difference = |k: usize| &self.polar[k] - other.polar.get(k).unwrap_or(&BigInt::ZERO);
        (0..self.polar.len()).rev().map(|k| (k, difference(k))).find(|(_, degree)| !degree.is_zero())
    }

    /// The Hilbert function: the coefficient of t^`degree` in the series.
    pub fn function(&self, degree: u64) -> BigInt {
        let monomials = |degree: u64| match self.variables.checked_sub(1) {
            Some(bars) => binomial(u128::from(degree) + bars as u128, bars),
            None => u8::from(degree == 0).into(),
        };
        self.numerator.iter().filter_map(|(own, value)| Some(value * monomials(degree.checked_sub(*own)?))).sum()
    }

    /// The coefficients, from the constant one up, of the Hilbert polynomial, with which the function agrees in all
    /// large degrees. There are as many as the dimension.
    ///
    /// # Panics
    ///
    /// If the system has no room for them, which takes a dimension in the thousands.
    pub fn polynomial(&self) -> Vec<BigRational> {
        self.polynomial_under(&Context::new()).expect("the Hilbert polynomial fits in memory")
    }

    /// As [`HilbertSeries::polynomial`], within the limits of a context.
    pub fn polynomial_under(&self, ctx: &Context) -> Result<Vec<BigRational>> {
        Ok(ctx.run(|ctx| self.expand(ctx))?.value)
    }

    fn expand(&self, ctx: &Context) -> Result<Vec<BigRational>> {
        let mut lease = ctx.reserve(0)?;
        // The sum of polar[k] (d+1)...(d+k) / k!, by Horner's rule over a common denominator.
        let (mut sum, mut denominator) = (Vec::<BigInt>::new(), BigInt::one());
        for (k, value) in self.polar.iter().enumerate().rev() {
            sum.insert(0, BigInt::zero());
            for power in 1..sum.len() {
                let carried = &sum[power] * (k + 1);
                sum[power - 1] += carried;
            }
            sum[0] += value * &denominator;
            denominator *= k.max(1);
            let bytes = sum.len() * (128 + (sum[0].bits() + denominator.bits()) as usize / 8);
            lease.resize(bytes)?;
            ctx.spend(bytes / 8)?;
        }
        sum.into_iter().map(|value| ctx.check().map(|()| ratio(value, denominator.clone()))).collect()
    }
}

fn binomial(n: u128, k: usize) -> BigInt {
    (0..k as u128).fold(BigInt::one(), |value, i| value * n.saturating_sub(i) / (i + 1))
}

impl Ideal {
    /// The ideal of leading monomials under the ring's own order.
    pub(crate) fn staircase(&self, ctx: &Context) -> Result<Staircase> {
        let basis = self.basis(ctx)?;
        let width = self.ring().variable_count();
        // The questions about a staircase begin by copying it.
        ctx.afford(2 * basis.len() * (64 + 4 * width))?;
        Ok(Staircase::of_basis(width, &basis))
    }

    /// The ideal with the same generators under another order.
    pub fn reordered(&self, order: Order) -> Result<Ideal> {
        if *self.ring().order() == order {
            return Ok(self.clone());
        }
        let ring = self.ring().with_order(order)?;
        Ok(Self::spanned_by(&ring, self.embedded(&ring)))
    }

    /// As [`Ideal::reordered`], within the limits of a call.
    pub(crate) fn reordered_under(&self, order: Order, ctx: &Context) -> Result<Ideal> {
        self.afford_copies(usize::from(*self.ring().order() != order), ctx)?;
        self.reordered(order)
    }

    /// The leading monomials under an order that compares total degrees first, and is global or local as the ring's is.
    fn graded_staircase(&self, ctx: &Context) -> Result<Staircase> {
        let (order, n) = (self.ring().order(), self.ring().variable_count());
        if order.grading().is_some_and(|weights| weights.iter().all(|&w| w == 1)) {
            self.staircase(ctx)
        } else if order.is_global() {
            self.reordered_under(Order::degrevlex(n), ctx)?.staircase(ctx)
        } else if order.is_local() {
            self.reordered_under(Order::local_degrevlex(n), ctx)?.staircase(ctx)
        } else {
            Err(Error::unsupported("a Hilbert series or a degree needs a global or a local order, not a mixed one"))
        }
    }

    /// The leading monomials under an order that is cheap, and good for questions of dimension.
    fn cheap_staircase(&self, ctx: &Context) -> Result<Staircase> {
        let order = self.ring().order();
        let graded = order.grading().is_some() && self.ring().is_commutative();
        if order.is_global() && !graded { self.graded_staircase(ctx) } else { self.staircase(ctx) }
    }

    /// The Krull dimension of the quotient by this ideal; `None` for the whole ring. Under a local order it is the
    /// dimension at the origin, and in a Weyl algebra the Gelfand-Kirillov dimension.
    pub fn dimension(&self, ctx: &Context) -> Result<Answer<Option<usize>>> {
        ctx.call(self.digest(), |ctx| self.cheap_staircase(ctx)?.dimension(ctx))
    }

    /// The indices of as many variables as the dimension, of which the ideal holds no non-zero polynomial;
    /// `None` for the whole ring.
    pub fn largest_independent_set(&self, ctx: &Context) -> Result<Answer<Option<Vec<usize>>>> {
        ctx.call(self.digest(), |ctx| self.cheap_staircase(ctx)?.largest_independent_set(ctx))
    }

    /// The maximal sets of variables in which no leading monomial is written, largest first (Kredel and
    /// Weispfenning, "Computing dimension and independent sets for polynomial ideals"). They depend on the order.
    pub fn independent_sets(&self, ctx: &Context) -> Result<Answer<Vec<Vec<usize>>>> {
        ctx.call(self.digest(), |ctx| self.staircase(ctx)?.independent_sets(ctx))
    }

    /// The degree of the quotient, as [`HilbertSeries::degree`] gives it, but found without the series.
    pub fn degree(&self, ctx: &Context) -> Result<Answer<BigInt>> {
        ctx.call(self.digest(), |ctx| self.graded_staircase(ctx)?.degree(ctx))
    }

    /// The Hilbert series of the quotient. For an ideal that is not homogeneous it is that of the forms of highest
    /// degree under a global order, and that of the tangent cone under a local one.
    ///
    /// ```
    /// # use escalier::{Context, Field, Ideal, Order, Polynomial, Ring};
    /// # let ctx = Context::new();
    /// let ring = Ring::new(Field::RATIONALS, &["x", "y", "z", "w"], Order::degrevlex(4))?;
    /// let twisted_cubic = Ideal::new(&ring, Polynomial::parse_list(&ring, "x*z - y^2, y*w - z^2, x*w - y*z", &ctx)?)?;
    /// let series = twisted_cubic.hilbert_series(&ctx)?.value;
    /// assert_eq!(series.dimension(), Some(2));
    /// assert_eq!(series.degree(), 3.into());
    /// assert_eq!(series.function(10), 31.into());
    /// # Ok::<(), escalier::Error>(())
    /// ```
    pub fn hilbert_series(&self, ctx: &Context) -> Result<Answer<HilbertSeries>> {
        ctx.call(self.digest(), |ctx| {
            HilbertSeries::of_staircase(self.ring().variable_count(), &self.graded_staircase(ctx)?, ctx)
        })
    }

    /// The dimension of the quotient as a vector space; `None` if it is infinite.
    pub fn vector_space_dimension(&self, ctx: &Context) -> Result<Answer<Option<BigInt>>> {
        ctx.call(self.digest(), |ctx| self.cheap_staircase(ctx)?.count(ctx))
    }

    /// The monomials that no leading monomial divides, in ascending order: a basis of the quotient.
    /// It fails as `NotZeroDimensional` if they are infinitely many.
    pub fn monomial_basis(&self, ctx: &Context) -> Result<Answer<Vec<Polynomial>>> {
        ctx.call(self.digest(), |ctx| {
            let width = self.ring().variable_count();
            let (count, table) = self.staircase(ctx)?.standard_table(ctx)?;
            let mut lease = ctx.reserve(4 * (table.len() + count))?;
            let mut places: Vec<u32> = (0..count as u32).collect();
            let exponents = |place: u32| &table[place as usize * width..][..width];
            self.ring().order().sort_descending_under(&mut places, exponents, ctx)?;
            lease.grow(count * size_of::<Polynomial>())?;
            let monomial = Polynomial::monomials_of(self.ring(), table);
            let mut basis = Vec::with_capacity(count);
            for piece in places.rchunks(1024) {
                ctx.spend(20 * piece.len())?;
                basis.extend(piece.iter().rev().map(|&place| monomial(place)));
            }
            Ok(basis)
        })
    }
}

#[cfg(test)]
mod tests;
