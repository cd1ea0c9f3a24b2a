//! The quotient by a zero-dimensional ideal over GF(p), as a vector space on which the variables act.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::sync::Arc;

use crate::context::Lease;
use crate::linalg::{Combination, Kernel, Packed};
use crate::poly::MonomialTable;
use crate::{Context, Error, ErrorKind, Order, Polynomial, Result, Ring};

/// The largest dimension of a quotient. One dense matrix of this size takes 64 GiB.
const LARGEST: usize = 1 << 17;
const UNKNOWN: u32 = u32::MAX;

/// A monomial as the product of a standard monomial, given by its number, and its last variable. `None` stands for 1.
pub(super) type Origin = Option<(usize, usize)>;

struct Candidate<'a> {
    order: &'a Order,
    exponents: Vec<u32>,
    origin: Origin,
}

impl Ord for Candidate<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.order.compare(&other.exponents, &self.exponents)
    }
}

impl PartialOrd for Candidate<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Candidate<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.exponents == other.exponents
    }
}

impl Eq for Candidate<'_> {}

/// Climbs a finite staircase. `is_standard` is asked, in ascending order, about each monomial whose proper divisors
/// are all standard, and is shown the standard ones so far. The result numbers them in that order.
pub(super) fn climb(
    order: &Order,
    ctx: &Context,
    mut is_standard: impl FnMut(&[u32], Origin, &MonomialTable) -> Result<bool>,
) -> Result<MonomialTable> {
    let width = order.variable_count();
    let (mut standard, mut lease) = (MonomialTable::new(width), ctx.reserve(0)?);
    let mut waiting = BinaryHeap::from([Candidate { order, exponents: vec![0; width], origin: None }]);
    while let Some(Candidate { mut exponents, origin, .. }) = waiting.pop() {
        ctx.spend(40 * width)?;
        let mut divisor_is_standard = |v: usize| {
            exponents[v] == 0 || {
                exponents[v] -= 1;
                let found = standard.find(&exponents).is_some();
                exponents[v] += 1;
                found
            }
        };
        let last = origin.map_or(0, |(_, variable)| variable);
        if !(0..last).all(&mut divisor_is_standard) || !is_standard(&exponents, origin, &standard)? {
            continue;
        }
        let number = standard.insert(&exponents)? as usize;
        for variable in last..width {
            let mut exponents = exponents.clone();
            exponents[variable] += 1;
            waiting.push(Candidate { order, exponents, origin: Some((number, variable)) });
        }
        lease.resize(standard.bytes() + waiting.len() * (72 + 4 * width))?;
    }
    Ok(standard)
}

/// Fails unless the ideal with this Gröbner basis has finitely many zeros. `operation` names what needs that.
pub(crate) fn require_finite(ring: &Ring, basis: &[Polynomial], operation: &str) -> Result<()> {
    let mut bounded = vec![false; ring.variable_count()];
    for lead in basis.iter().map(|g| g.exponents(0)) {
        let mut support = (0..lead.len()).filter(|&v| lead[v] > 0);
        match (support.next(), support.next()) {
            (None, _) => return Ok(()),
            (Some(variable), None) => bounded[variable] = true,
            _ => {}
        }
    }
    let Some(free) = bounded.iter().position(|bounded| !bounded) else { return Ok(()) };
    let name = &ring.names()[free];
    let message = format!("{operation} needs finitely many solutions, but no power of {name} is a leading monomial");
    Err(Error::new(ErrorKind::NotZeroDimensional, message))
}

/// The standard monomials of a zero-dimensional Gröbner basis, ascending, unless they are more than `most`.
pub(super) fn staircase(
    ring: &Ring,
    basis: &[Polynomial],
    most: usize,
    ctx: &Context,
) -> Result<Option<MonomialTable>> {
    let mut leads = MonomialTable::new(ring.variable_count());
    basis.iter().try_for_each(|g| leads.insert(g.exponents(0)).map(drop))?;
    let found =
        climb(ring.order(), ctx, |exponents, _, found| Ok(found.len() <= most && leads.find(exponents).is_none()))?;
    Ok(Some(found).filter(|found| found.len() <= most))
}

/// The coordinates of the product of some element and one standard monomial.
#[derive(Clone)]
pub(super) enum Column {
    /// Those of the standard monomial with this number.
    Unit(usize),
    Dense(Arc<Packed>),
}

/// R/I over GF(p). An element is the vector of its coefficients at the standard monomials, in ascending order.
/// The matrices of the variables are filled in as they are needed.
pub(crate) struct Quotient {
    kernel: Kernel,
    basis: Vec<Polynomial>,
    dimension: usize,
    /// The standard monomials, then the leading monomials of the basis, then other products with one variable.
    monomials: MonomialTable,
    /// The normal form of each monomial that is not standard.
    forms: Vec<Option<Arc<Packed>>>,
    /// For each variable, the number of its product with each standard monomial.
    products: Vec<Vec<u32>>,
    lease: Lease,
}

impl Quotient {
    /// The quotient by the ideal with this reduced basis, which lies in a commutative `ring` over GF(p).
    pub(crate) fn new(ring: &Ring, basis: &[Polynomial], ctx: &Context) -> Result<Self> {
        require_finite(ring, basis, "linear algebra in the quotient")?;
        let too_large = || Error::limit(format!("there are more than {LARGEST} solutions, counted with multiplicity"));
        let mut monomials = staircase(ring, basis, LARGEST, ctx)?.ok_or_else(too_large)?;
        let dimension = monomials.len();
        basis.iter().try_for_each(|g| monomials.insert(g.exponents(0)).map(drop))?;
        Ok(Self {
            kernel: Kernel::new(ring.field().prime().expect("the ring is over GF(p)")),
            basis: basis.to_vec(),
            dimension,
            lease: ctx.reserve(monomials.bytes() + 4 * dimension * ring.variable_count())?,
            monomials,
            forms: vec![None; basis.len()],
            products: vec![vec![UNKNOWN; dimension]; ring.variable_count()],
        })
    }

    pub(crate) fn kernel(&self) -> Kernel {
        self.kernel
    }

    /// The number of solutions with multiplicity.
    pub(crate) fn dimension(&self) -> usize {
        self.dimension
    }

    pub(crate) fn variable_count(&self) -> usize {
        self.products.len()
    }

    /// The exponents of a standard monomial.
    fn monomial(&self, number: usize) -> &[u32] {
        self.monomials.get(number as u32)
    }

    /// A standard monomial other than 1 as the product of an earlier one and a variable.
    pub(crate) fn origin(&self, number: usize) -> (usize, usize) {
        let mut exponents = self.monomial(number).to_vec();
        let variable = exponents.iter().rposition(|&e| e > 0).expect("the monomial is not 1");
        exponents[variable] -= 1;
        (self.monomials.find(&exponents).expect("a divisor of a standard monomial is standard") as usize, variable)
    }

    /// The polynomial of `ring` in standard monomials that stands for an element.
    pub(crate) fn polynomial(&self, ring: &Ring, element: &[u64]) -> Polynomial {
        let exponents = (0..element.len()).rev().flat_map(|number| self.monomial(number)).copied();
        Polynomial::from_residues(ring, exponents.collect(), element.iter().rev().copied().collect())
    }

    /// The element that a polynomial of low degree stands for, in a quotient that is not zero.
    pub(crate) fn element(&mut self, f: &Polynomial, ctx: &Context) -> Result<Vec<u64>> {
        let (field, mut sum) = (self.kernel.field(), vec![0; self.dimension]);
        for (exponents, &residue) in f.monomials().zip(f.residues()) {
            if let Some(number) = self.monomials.find(exponents).filter(|&number| (number as usize) < self.dimension) {
                sum[number as usize] = field.add(sum[number as usize], residue);
                continue;
            }
            let mut variables = exponents.iter().enumerate().flat_map(|(v, &e)| std::iter::repeat_n(v, e as usize));
            let term = variables.try_fold(vec![residue], |term, variable| self.times(variable, &term, ctx))?;
            sum.iter_mut().zip(term).for_each(|(sum, entry)| *sum = field.add(*sum, entry));
        }
        Ok(sum)
    }

    /// The number of the product of a variable and a standard monomial.
    fn product(&mut self, variable: usize, number: usize) -> Result<usize> {
        if self.products[variable][number] == UNKNOWN {
            let mut exponents = self.monomial(number).to_vec();
            exponents[variable] += 1;
            self.products[variable][number] = self.monomials.insert(&exponents)?;
            self.forms.resize(self.monomials.len() - self.dimension, None);
        }
        Ok(self.products[variable][number] as usize)
    }

    fn known(&self, number: usize) -> Option<Column> {
        match number.checked_sub(self.dimension) {
            None => Some(Column::Unit(number)),
            Some(index) => self.forms[index].clone().map(Column::Dense),
        }
    }

    /// The normal form of the leading monomial of an element of the basis.
    fn negated_tail(&self, g: &Polynomial) -> Vec<u64> {
        let field = self.kernel.field();
        let scale = field.neg(field.inv(g.residues()[0]));
        let (mut entries, mut place) = (vec![0; self.dimension], 0);
        for (exponents, &residue) in g.monomials().zip(g.residues()).skip(1).rev() {
            if self.monomial(place) != exponents {
                place = self.monomials.find(exponents).expect("the basis is reduced") as usize;
            }
            entries[place] = field.mul(residue, scale);
            place += 1;
        }
        entries
    }

    /// A monomial of the border that leads no element of the basis, as a variable times a smaller one of the border.
    fn split(&mut self, number: usize) -> Result<(usize, usize)> {
        let exponents = self.monomial(number).to_vec();
        for variable in (0..exponents.len()).rev().filter(|&v| exponents[v] > 0) {
            let mut divisor = exponents.clone();
            divisor[variable] -= 1;
            if self.monomials.find(&divisor).is_none_or(|found| found as usize >= self.dimension) {
                let divisor = self.monomials.insert(&divisor)? as usize;
                self.forms.resize(self.monomials.len() - self.dimension, None);
                return Ok((variable, divisor));
            }
        }
        Err(Error::internal("a minimal generator of the leading ideal is missing from the basis"))
    }

    /// The product of a variable and a standard monomial.
    pub(super) fn column(&mut self, variable: usize, number: usize, ctx: &Context) -> Result<Column> {
        let wanted = self.product(variable, number)?;
        if let Some(column) = self.known(wanted) {
            return Ok(column);
        }
        // Each normal form waits only for those of smaller monomials.
        let mut waiting = vec![wanted];
        while let Some(&top) = waiting.last() {
            let index = top - self.dimension;
            let entries = if self.forms[index].is_some() {
                waiting.pop();
                continue;
            } else if let Some(g) = self.basis.get(index) {
                self.negated_tail(g)
            } else {
                let (variable, divisor) = self.split(top)?;
                let Some(form) = self.forms[divisor - self.dimension].clone() else {
                    waiting.push(divisor);
                    continue;
                };
                let (factor, before) = (form.entries(&self.kernel), waiting.len());
                for number in (0..factor.len()).rev().filter(|&number| factor[number] != 0) {
                    let product = self.product(variable, number)?;
                    if product >= self.dimension && self.forms[product - self.dimension].is_none() {
                        waiting.push(product);
                    }
                }
                if waiting.len() > before {
                    continue;
                }
                self.times(variable, &factor, ctx)?
            };
            ctx.spend(4 * self.dimension)?;
            let form = Packed::new(&self.kernel, &entries);
            self.lease.grow(form.bytes())?;
            self.forms[index] = Some(Arc::new(form));
        }
        Ok(self.known(wanted).expect("the normal form has just been found"))
    }

    /// The product of a variable and an element.
    pub(crate) fn times(&mut self, variable: usize, element: &[u64], ctx: &Context) -> Result<Vec<u64>> {
        let (mut sum, mut dense) = (Combination::new(&self.kernel, &[], self.dimension), 0);
        for (number, &factor) in element.iter().enumerate().filter(|(_, factor)| **factor != 0) {
            let product = self.product(variable, number)?;
            let Some(index) = product.checked_sub(self.dimension) else {
                sum.add_entry(product, factor);
                continue;
            };
            if self.forms[index].is_none() {
                self.column(variable, number, ctx)?;
            }
            self.forms[index].iter().for_each(|form| sum.add(factor, form, 0));
            dense += 1;
        }
        ctx.spend(self.dimension * (4 + dense / 8))?;
        Ok(sum.entries())
    }
}
