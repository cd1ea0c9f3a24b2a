//! The global b-function from a left ideal: that of the annihilator and f, or an initial ideal of the graph.

use super::linear::minimal_polynomial;
use crate::dmodule::frame::{Frame, direct_basis, gradient};
use crate::{Context, Ideal, Polynomial, Result};

impl Frame {
    /// Generators of the left ideal of the annihilator and the product of the polynomials, whose part in the s alone
    /// is the Bernstein-Sato ideal.
    pub(in crate::dmodule) fn bernstein_ideal(&self, ctx: &Context) -> Result<Vec<Polynomial>> {
        Ok([self.annihilator(ctx)?, vec![self.product(ctx)?.embed(&self.operators()?)]].concat())
    }

    /// Generators of the ideal of the annihilator, f and its derivatives, which holds b(s) / (s + 1) and lives on the
    /// singular points alone (Andres, Levandovskyy and Martín Morales, "Principal intersection and Bernstein-Sato
    /// polynomial of an affine variety").
    pub(in crate::dmodule) fn singular_ideal(&self, ctx: &Context) -> Result<Vec<Polynomial>> {
        self.with_singular_points(&self.annihilator(ctx)?)
    }

    /// The operators, f and its derivatives.
    pub(in crate::dmodule) fn with_singular_points(&self, operators: &[Polynomial]) -> Result<Vec<Polynomial>> {
        let (ring, equations) = (self.operators()?, [self.factors.clone(), gradient(&self.factors[0])?].concat());
        Ok(operators.iter().chain(&equations).map(|g| g.embed(&ring)).collect())
    }

    /// The monic generator of the part in the first s of a left ideal of [`Frame::operators`] that has such a part.
    pub(in crate::dmodule) fn part_in_s(&self, generators: &[Polynomial], ctx: &Context) -> Result<Polynomial> {
        let ring = self.operators()?;
        let s = Polynomial::generator(&ring, self.group(0).start);
        minimal_polynomial(&s, &direct_basis(&ring, generators, ctx)?, ctx)
    }

    /// b(s) / (s + 1), from the generators that [`Frame::singular_ideal`] has given.
    pub(super) fn reduced_b_function(&self, singular: &[Polynomial], ctx: &Context) -> Result<Polynomial> {
        let Some(basis) = self.singular_basis.get() else { return self.part_in_s(singular, ctx) };
        minimal_polynomial(&Polynomial::generator(&self.operators()?, self.group(0).start), basis, ctx)
    }

    /// b(s) / (s + 1) from the annihilator.
    pub(super) fn by_annihilator(&self, ctx: &Context) -> Result<Polynomial> {
        self.reduced_b_function(&self.singular_ideal(ctx)?, ctx)
    }

    /// A Gröbner basis of the initial ideal of the graph for the weight -1 of t and 1 of dt.
    pub(super) fn initial_forms(&self, ctx: &Context) -> Result<Vec<Polynomial>> {
        let weights = [vec![0; 2 * self.dimension()], vec![-1, 1]].concat();
        initial_forms(&self.graph_ideal(ctx)?, &weights, ctx)
    }

    /// b(s) as the minimal polynomial of -dt t modulo the initial ideal (Oaku, "An algorithm of computing
    /// b-functions").
    pub(super) fn by_initial_ideal(&self, ctx: &Context) -> Result<Polynomial> {
        let (forms, t) = (self.initial_forms(ctx)?, 2 * self.dimension());
        let ring = forms[0].ring();
        let euler = Polynomial::generator(ring, t + 1).mul(&Polynomial::generator(ring, t), ctx)?;
        minimal_polynomial(&-&euler, &forms, ctx)
    }
}

/// A minimal Gröbner basis of the initial ideal, for weights that add to 0 on each variable and its derivation.
pub(super) fn initial_forms(ideal: &Ideal, weights: &[i64], ctx: &Context) -> Result<Vec<Polynomial>> {
    let forms = ideal.weight_basis(weights, ctx)?.iter().map(|g| g.heaviest_terms(weights)).collect();
    Ok(Polynomial::with_minimal_leads(forms, ctx)?.iter().map(Polynomial::normalized).collect())
}

/// A polynomial in s as an element of a ring whose last variable is s.
pub(super) fn in_last_variable(b: &Polynomial, ring: &crate::Ring) -> Polynomial {
    b.relocate(ring, |_| Some(ring.variable_count() - 1))
}
