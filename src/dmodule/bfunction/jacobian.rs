//! Division by the Jacobian ideal in the Brieskorn lattice.
//!
//! The lattice of f is H = O[[θ]] / (f_i - θ d_i), where θ stands for the inverse of dt. It is free over the series
//! in θ on the monomials outside the Jacobian ideal, and division by that ideal expands an element in them: the
//! quotients, differentiated, are the dividend of the next power of θ.

use std::collections::BTreeMap;

use num_traits::{One, Zero};

use crate::dmodule::frame::gradient;
use crate::ideal::Staircase;
use crate::poly::{Fractions, Scalars, monomial};
use crate::{Context, Order, Polynomial, Result, basis};

/// A monic element of the Jacobian ideal, and its cofactor for each partial derivative.
struct Divisor {
    element: Polynomial,
    cofactors: Vec<Polynomial>,
}

/// A Jacobian ideal of finite colength, of the polynomial ring or of the local ring at the origin.
pub(super) struct Jacobian {
    f: Polynomial,
    local: bool,
    divisors: Vec<Divisor>,
    /// The monomials that no leading monomial divides.
    monomials: Vec<Vec<u32>>,
}

impl Jacobian {
    /// `None` if the colength is infinite. Cofactors are carried in further components of a module, and a local
    /// basis comes from homogenizing (Lazard, "Gröbner bases, Gaussian elimination and resolution of systems of
    /// algebraic equations").
    pub(super) fn new(f: &Polynomial, local: bool, ctx: &Context) -> Result<Option<Self>> {
        let n = f.ring().variable_count();
        let ring = f.ring().with_order(if local { Order::local_degrevlex(n) } else { Order::degrevlex(n) })?;
        let (f, scalars) = (f.embed(&ring), if local { ring.homogenized()? } else { ring.clone() });
        let slot = scalars.variable_count();
        let position: Vec<i64> = (0..=slot).map(|v| (v == slot).into()).collect();
        let order = Order::block(&[scalars.order().clone(), Order::lex(1)]).refining(&position)?;
        let module = scalars.extended(&["e"], order)?.with_component(slot);
        let unit = |component: usize| [vec![0; slot], vec![component as u32]].concat();
        let tagged = gradient(&f)?.into_iter().enumerate().map(|(v, partial)| {
            let partial = if local { partial.homogenize(&scalars)? } else { partial };
            Ok(&partial.embed(&module).shifted(&unit(n))? + &Polynomial::monomial(&module, &unit(v)))
        });
        let mut vectors = basis::groebner(&module, &tagged.collect::<Result<Vec<_>>>()?, ctx)?;
        vectors.retain(|vector| vector.exponents(0)[slot] as usize == n);
        let divisor = |vector: Polynomial| {
            let part = |component: usize| vector.filter(|e| e[slot] as usize == component).embed(&ring);
            ctx.check().map(|()| Divisor { element: part(n), cofactors: (0..n).map(part).collect() })
        };
        let minimal = Polynomial::with_minimal_leads(vectors, ctx)?;
        let divisors = minimal.iter().map(Polynomial::monic).map(divisor).collect::<Result<Vec<_>>>()?;
        let leads = divisors.iter().map(|divisor| divisor.element.exponents(0).to_vec()).collect();
        let staircase = Staircase::new(n, leads, ctx)?;
        if !staircase.is_finite() {
            return Ok(None);
        }
        Ok(Some(Self { f, local, divisors, monomials: staircase.standard_monomials(ctx)? }))
    }

    /// The number of variables.
    pub(super) fn dimension(&self) -> usize {
        self.f.ring().variable_count()
    }

    /// Whether this is the ideal of the local ring.
    pub(super) fn is_local(&self) -> bool {
        self.local
    }

    /// The largest degree of a monomial outside the leading ideal.
    pub(super) fn top_degree(&self) -> u64 {
        self.monomials.iter().map(|exponents| monomial::degree(exponents)).max().unwrap_or(0)
    }

    /// The degree past which a monomial is a multiple of θ^`power`. A step of the division lowers the degree by a
    /// bounded amount, and in the local ring every monomial past the top degree can take one.
    fn horizon(&self, power: usize) -> u64 {
        if !self.local {
            return u64::MAX;
        }
        let order = |f: &Polynomial| f.leading_monomial().map(monomial::degree);
        let losses = self.divisors.iter().filter_map(|divisor| {
            Some((order(&divisor.element)? + 1).saturating_sub(divisor.cofactors.iter().filter_map(order).min()?))
        });
        self.top_degree() + (power as u64 - 1) * losses.max().unwrap_or(0)
    }

    /// For each basis monomial, the coordinates of its product with f: those of θ^0, then of θ^1, and so on below
    /// θ^`precision`. All products are divided together, so each monomial is visited once a power of θ.
    pub(super) fn multiplication<S: Fractions>(
        &self,
        scalars: S,
        precision: usize,
        ctx: &Context,
    ) -> Result<Vec<Vec<S::Value>>> {
        let size = self.monomials.len();
        let _lease = ctx.reserve(size.saturating_mul(size).saturating_mul(precision * S::BYTES))?;
        let mut products = vec![scalars.zeros(size * precision); size];
        let dividends = |power: usize| {
            let horizon = self.horizon(power.max(1));
            Ok(Dividends { scalars, local: self.local, horizon, columns: BTreeMap::new(), lease: ctx.reserve(0)? })
        };
        let terms =
            |f: &'_ Polynomial| (0..f.term_count()).map(|term| scalars.coefficient(f.coefficients(), term)).collect();
        let values: Vec<Vec<Vec<S::Value>>> = (self.divisors.iter())
            .map(|divisor| divisor.cofactors.iter().chain([&divisor.element]).map(terms).collect())
            .collect();

        let (mut current, f_values): (Dividends<S>, Vec<S::Value>) = (dividends(precision)?, terms(&self.f));
        for (index, exponents) in self.monomials.iter().enumerate() {
            let mut column = scalars.zeros(size);
            column[index] = S::Value::one();
            for (term, value) in self.f.monomials().zip(&f_values) {
                current.add(sum(exponents, term), value, &column, ctx)?;
            }
        }
        for power in 0..precision {
            let mut next = dividends(precision - power - 1)?;
            while let Some((exponents, column)) = current.pop()? {
                let divides = |divisor: &Divisor| monomial::divides(divisor.element.exponents(0), &exponents);
                let Some(index) = self.divisors.iter().position(divides) else {
                    let place = self.monomials.binary_search(&exponents).expect("the monomial is a standard one");
                    products.iter_mut().zip(column).for_each(|(product, entry)| product[power * size + place] = entry);
                    continue;
                };
                let (divisor, values) = (&self.divisors[index], &values[index]);
                let shift = monomial::quotient(&exponents, divisor.element.exponents(0));
                for (term, value) in divisor.element.monomials().zip(&values[self.dimension()]).skip(1) {
                    current.add(sum(&shift, term), &scalars.neg(value), &column, ctx)?;
                }
                for (v, cofactor) in divisor.cofactors.iter().enumerate().filter(|_| power + 1 < precision) {
                    for (term, value) in cofactor.monomials().zip(&values[v]).filter(|(term, _)| shift[v] + term[v] > 0)
                    {
                        let mut exponents = sum(&shift, term);
                        let value = scalars.mul(value, scalars.integer(&exponents[v].into()));
                        exponents[v] -= 1;
                        next.add(exponents, &value, &column, ctx)?;
                    }
                }
            }
            current = next;
        }
        Ok(products)
    }
}

fn sum(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

/// A monomial, and its coefficient in each of several polynomials.
type Column<S> = (Vec<u32>, Vec<<S as Scalars>::Value>);

/// Several polynomials, as one column of coefficients for each monomial.
struct Dividends<S: Fractions> {
    scalars: S,
    local: bool,
    /// Terms of higher degree are dropped.
    horizon: u64,
    /// The keys are the signed degree and the reversed exponents, so that the largest monomial comes first.
    columns: BTreeMap<(i64, Vec<u32>), Vec<S::Value>>,
    lease: crate::context::Lease,
}

impl<S: Fractions> Dividends<S> {
    fn add(&mut self, mut exponents: Vec<u32>, factor: &S::Value, column: &[S::Value], ctx: &Context) -> Result<()> {
        let degree = monomial::degree(&exponents);
        if degree > self.horizon {
            return Ok(());
        }
        monomial::check(&exponents)?;
        ctx.spend(100 + column.len() * S::WORK)?;
        exponents.reverse();
        let key = (if self.local { degree as i64 } else { -(degree as i64) }, exponents);
        let count = self.columns.len();
        let sum = self.columns.entry(key).or_insert_with(|| self.scalars.zeros(column.len()));
        self.scalars.add_multiple(sum, column, factor);
        if self.columns.len() > count { self.lease.grow(column.len() * S::BYTES) } else { Ok(()) }
    }

    /// Removes the largest monomial that occurs.
    fn pop(&mut self) -> Result<Option<Column<S>>> {
        while let Some(((_, mut exponents), column)) = self.columns.pop_first() {
            if !column.iter().all(Zero::is_zero) {
                self.lease.resize(self.columns.len() * column.len() * S::BYTES)?;
                exponents.reverse();
                return Ok(Some((exponents, column)));
            }
        }
        Ok(None)
    }
}
