//! A ring K[U, X] seen as polynomials in the unknowns X, with coefficients in the parameters U.
//!
//! Under an order that compares the unknowns first, a basis in K[U, X] is also one over K(U). A "monomial" here lists
//! the exponents of the unknowns alone, and a coefficient lies in the [`Parameters::space`].

use std::collections::BTreeMap;

use super::Staircase;
use crate::{Context, Error, Order, Polynomial, Result, Ring};

/// A division of a ring's variables into parameters and unknowns.
#[derive(Clone, Debug)]
pub(crate) struct Parameters {
    /// The indices of the parameters in the ring.
    pub indices: Vec<usize>,
    /// The indices of all other variables.
    pub unknowns: Vec<usize>,
}

impl Parameters {
    /// Fails unless these are the indices of distinct variables.
    pub(crate) fn new(ring: &Ring, indices: &[usize]) -> Result<Self> {
        for (position, &v) in indices.iter().enumerate() {
            Polynomial::variable(ring, v)?;
            if indices[..position].contains(&v) {
                return Err(Error::invalid(format!("the parameter {} is listed twice", ring.names()[v])));
            }
        }
        Ok(Self { indices: indices.to_vec(), unknowns: others(ring, indices) })
    }

    /// All variables but the given unknowns.
    pub(crate) fn besides(ring: &Ring, unknowns: Vec<usize>) -> Self {
        Self { indices: others(ring, &unknowns), unknowns }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.indices.is_empty()
    }

    /// The order that compares the unknowns by `own`, and then the parameters by degrevlex.
    pub(crate) fn order_after(&self, own: Order) -> Order {
        Order::on_groups(&[(own, &self.unknowns), (Order::degrevlex(self.indices.len()), &self.indices)])
    }

    /// [`Parameters::order_after`] degrevlex.
    pub(crate) fn order(&self) -> Order {
        self.order_after(Order::degrevlex(self.unknowns.len()))
    }

    /// The weights that give a term its degree in the unknowns.
    pub(crate) fn grading(&self) -> Vec<u32> {
        self.exponents(&vec![1; self.unknowns.len()])
    }

    /// The ring of the parameters alone, under degrevlex.
    pub(crate) fn space(&self, ring: &Ring) -> Ring {
        let names = self.indices.iter().map(|&v| ring.names()[v].clone()).collect();
        Ring::assemble(ring.field(), names, Order::degrevlex(self.indices.len()))
    }

    /// The monomial of a term of the ring.
    pub(crate) fn monomial(&self, exponents: &[u32]) -> Vec<u32> {
        self.unknowns.iter().map(|&v| exponents[v]).collect()
    }

    /// The exponents in the ring of a monomial.
    pub(crate) fn exponents(&self, monomial: &[u32]) -> Vec<u32> {
        let mut exponents = vec![0; self.unknowns.len() + self.indices.len()];
        self.unknowns.iter().zip(monomial).for_each(|(&v, &e)| exponents[v] = e);
        exponents
    }

    pub(crate) fn leading_monomial(&self, g: &Polynomial) -> Vec<u32> {
        self.monomial(g.exponents(0))
    }

    /// Whether no unknown occurs in `f`.
    pub(crate) fn is_scalar(&self, f: &Polynomial) -> bool {
        f.monomials().all(|exponents| self.unknowns.iter().all(|&v| exponents[v] == 0))
    }

    /// A coefficient as an element of the ring.
    pub(crate) fn scalar(&self, coefficient: &Polynomial, ring: &Ring) -> Polynomial {
        coefficient.relocate(ring, |place| Some(self.indices[place]))
    }

    pub(crate) fn coefficient(&self, f: &Polynomial, monomial: &[u32], space: &Ring) -> Polynomial {
        f.map_monomials(space, |old, new| {
            new.iter_mut().zip(&self.indices).for_each(|(exponent, &v)| *exponent = old[v]);
            self.unknowns.iter().zip(monomial).all(|(&v, &e)| old[v] == e)
        })
    }

    pub(crate) fn leading_coefficient(&self, g: &Polynomial, space: &Ring) -> Polynomial {
        self.coefficient(g, &self.leading_monomial(g), space)
    }

    /// The monomials of `f` with their coefficients.
    pub(crate) fn terms(&self, f: &Polynomial, space: &Ring) -> BTreeMap<Vec<u32>, Polynomial> {
        f.grouped(space, |old, new| {
            new.iter_mut().zip(&self.indices).for_each(|(exponent, &v)| *exponent = old[v]);
            self.monomial(old)
        })
    }

    /// `f`, which is over GF(p), with the parameters replaced by these residues.
    pub(crate) fn specialize(&self, f: &Polynomial, values: &[u64]) -> Polynomial {
        let (ring, field) = (f.ring(), f.ring().prime_field());
        let mut exponents: Vec<u32> = f.monomials().flatten().copied().collect();
        let mut residues = f.residues().to_vec();
        for (&v, &value) in self.indices.iter().zip(values) {
            for (powers, residue) in exponents.chunks_mut(ring.variable_count()).zip(&mut residues) {
                *residue = field.mul(*residue, field.pow(value, std::mem::take(&mut powers[v]).into()));
            }
        }
        Polynomial::from_residues(ring, exponents, residues)
    }

    /// The ideal of the leading monomials over K(U).
    pub(crate) fn staircase(&self, basis: &[Polynomial], ctx: &Context) -> Result<Staircase> {
        Staircase::new(self.unknowns.len(), basis.iter().map(|g| self.leading_monomial(g)).collect(), ctx)
    }

    /// Of an ascending basis, the first element for each minimal leading monomial: a minimal basis over K(U).
    pub(crate) fn minimal(&self, basis: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
        let mut kept: Vec<Polynomial> = Vec::new();
        for g in basis {
            ctx.spend(10 * kept.len())?;
            if !kept.iter().any(|f| self.unknowns.iter().all(|&v| f.exponents(0)[v] <= g.exponents(0)[v])) {
                kept.push(g.clone());
            }
        }
        Ok(kept)
    }
}

fn others(ring: &Ring, listed: &[usize]) -> Vec<usize> {
    let mut is_listed = vec![false; ring.variable_count()];
    listed.iter().for_each(|&v| is_listed[v] = true);
    (0..is_listed.len()).filter(|&v| !is_listed[v]).collect()
}
