//! The quotient by a zero-dimensional ideal over GF(p), as a vector space on which the variables act.

use std::sync::Arc;

use super::indexed::IndexedBasis;
use crate::context::Lease;
use crate::linalg::{Combination, Kernel, Packed};
use crate::number::PrimeField;
use crate::poly::MonomialTable;
use crate::{Context, Error, Polynomial, Result, Ring};

const UNKNOWN: u32 = u32::MAX;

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
    indexed: Arc<IndexedBasis>,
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
        let field = ring.prime_field();
        Self::within(IndexedBasis::new(ring, basis.into(), ctx)?, ring, field, ctx)
    }

    /// The quotient modulo a prime that the basis admits.
    pub(super) fn within(indexed: Arc<IndexedBasis>, ring: &Ring, field: PrimeField, ctx: &Context) -> Result<Self> {
        let (dimension, monomials) = (indexed.dimension, indexed.monomials.clone());
        Ok(Self {
            kernel: Kernel::new(field),
            dimension,
            lease: ctx.reserve(4 * dimension * ring.variable_count())?,
            monomials,
            forms: vec![None; indexed.basis.len()],
            products: vec![vec![UNKNOWN; dimension]; ring.variable_count()],
            indexed,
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
    #[inline]
    fn product(&mut self, variable: usize, number: usize) -> Result<usize> {
        match self.products[variable][number] {
            UNKNOWN => self.find_product(variable, number),
            product => Ok(product as usize),
        }
    }

    fn find_product(&mut self, variable: usize, number: usize) -> Result<usize> {
        let mut exponents = self.monomial(number).to_vec();
        exponents[variable] += 1;
        self.products[variable][number] = self.monomials.insert(&exponents)?;
        self.forms.resize(self.monomials.len() - self.dimension, None);
        Ok(self.products[variable][number] as usize)
    }

    fn known(&self, number: usize) -> Option<Column> {
        match number.checked_sub(self.dimension) {
            None => Some(Column::Unit(number)),
            Some(index) => self.forms[index].clone().map(Column::Dense),
        }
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
            } else if index < self.indexed.basis.len() {
                self.indexed.negated_tail(index, self.kernel.field(), ctx)?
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
        let (mut shifted, mut border) = (vec![0; self.dimension], Vec::new());
        for (number, &factor) in element.iter().enumerate() {
            if factor != 0 {
                let product = self.product(variable, number)?;
                match shifted.get_mut(product) {
                    Some(entry) => *entry = factor,
                    None => border.push((number, product - self.dimension)),
                }
            }
        }
        let mut sum = Combination::new(&self.kernel, &shifted, self.dimension);
        for &(number, index) in &border {
            if self.forms[index].is_none() {
                self.column(variable, number, ctx)?;
            }
            self.forms[index].iter().for_each(|form| sum.add(element[number], form, 0));
        }
        ctx.spend(self.dimension * (4 + border.len() / 8))?;
        Ok(sum.entries())
    }
}
