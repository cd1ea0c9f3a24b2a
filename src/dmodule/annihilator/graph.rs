//! Ann f^s from the module on the graph t = f(x), in which s acts as -dt t.

use crate::dmodule::frame::{Frame, free_of, free_part, layered};
use crate::poly::Relation;
use crate::{Context, Ideal, Order, Polynomial, Result, Ring, basis};

impl Frame {
    /// The Weyl algebra in the coordinates and t1, ..., tp: after the derivations come the t, then their
    /// derivations, then `central` more variables. The order compares the degree in the t first.
    fn graph_algebra(&self, central: usize) -> Result<Ring> {
        let (start, p) = (2 * self.dimension(), self.factors.len());
        let heights = self.degrees.iter().map(|&degree| degree.max(1));
        let derivations = heights.clone().map(|degree| (self.height - degree).max(1));
        let ring = self.algebra(&heights.chain(derivations).chain(vec![1; central]).collect::<Vec<_>>())?;
        let more = (start..start + p).map(|t| Relation::weyl(t, t + p));
        layered(&ring.with_relations(ring.relations().iter().copied().chain(more).collect()), &[&[self.group(0)]])
    }

    /// The annihilator of the delta function of the graph, t_j - f_j and the derivations along it.
    pub(in crate::dmodule) fn graph_ideal(&self, ctx: &Context) -> Result<Ideal> {
        let ring = self.graph_algebra(0)?;
        Ok(Ideal::spanned_by(&ring, self.graph_equations(&ring, |_| Polynomial::one(&ring), ctx)?))
    }

    /// The equations of the graph of the polynomials `scale(j)` f_j.
    fn graph_equations(
        &self,
        ring: &Ring,
        scale: impl Fn(usize) -> Polynomial,
        ctx: &Context,
    ) -> Result<Vec<Polynomial>> {
        let (start, p) = (2 * self.dimension(), self.factors.len());
        let normals = (0..p).map(|j| scale(j).mul(&Polynomial::generator(ring, start + p + j), ctx));
        let mut equations = self.tangents(ring, &normals.collect::<Result<Vec<_>>>()?, ctx)?;
        for (j, f) in self.factors.iter().enumerate() {
            equations.push(&Polynomial::generator(ring, start + j) - &scale(j).mul(&f.embed(ring), ctx)?);
        }
        Ok(equations)
    }

    /// An operator on the graph whose terms agree in each deg dt_j - deg t_j, as one of `target`, which is
    /// [`Frame::operators`]: a power of t_j or dt_j brings that difference to 0, and t_j dt_j becomes -s_j - 1.
    pub(in crate::dmodule) fn descend(
        &self,
        operator: &Polynomial,
        target: &Ring,
        ctx: &Context,
    ) -> Result<Polynomial> {
        let (start, p) = (2 * self.dimension(), self.factors.len());
        let (lead, mut balance) = (operator.exponents(0), vec![0; operator.ring().variable_count()]);
        for t in start..start + p {
            (balance[t], balance[t + p]) = (lead[t + p].saturating_sub(lead[t]), lead[t].saturating_sub(lead[t + p]));
        }
        let groups = operator.left_multiple(&balance, ctx)?.grouped(target, |old, new| {
            new[..start].copy_from_slice(&old[..start]);
            old[start..start + p].to_vec()
        });
        let parts = groups.into_iter().map(|(powers, coefficient)| {
            // t^k dt^k is the product of the -s - i for i from 1 to k.
            let mut steps = powers.iter().enumerate().flat_map(|(j, &power)| (1..=power).map(move |i| (j, i)));
            steps.try_fold(coefficient, |part, (j, i)| {
                (&Polynomial::integer(target, -i64::from(i)) - &Polynomial::generator(target, start + j))
                    .mul(&part, ctx)
            })
        });
        Ok(Polynomial::sum(target, parts.collect::<Result<_>>()?))
    }

    /// Generators of Ann f^s: u_j and v_j are eliminated from 1 - u_j v_j and the graph of the u_j f_j (Oaku and
    /// Takayama, "An algorithm for de Rham cohomology groups of the complement of an affine variety via D-module
    /// computation"). If `local`, this is done in the ring of germs at the origin (Granger, Oaku and Takayama,
    /// "Tangent cone algorithm for homogenized differential operators").
    pub(super) fn oaku_takayama(&self, local: bool, ctx: &Context) -> Result<Vec<Polynomial>> {
        let (p, dropped) = (self.factors.len(), self.group(2).start..self.group(3).end);
        let (mut ring, derivations) = (self.graph_algebra(2 * p)?, [self.derivations(), self.group(1)]);
        if local {
            let coordinates = (0..dropped.end).map(|v| -i64::from(v < self.dimension())).collect::<Vec<_>>();
            ring = ring.with_order(Order::degrevlex(dropped.end).refining(&coordinates)?)?;
            ring = layered(&ring, &[&[self.group(0)]])?;
        }
        ring = layered(&ring, &[std::slice::from_ref(&dropped), &derivations])?;
        let variable = |index: usize| Polynomial::generator(&ring, index);
        let mut equations = self.graph_equations(&ring, |j| variable(dropped.start + j), ctx)?;
        for u in self.group(2) {
            equations.push(&variable(u).mul(&variable(u + p), ctx)? - &Polynomial::one(&ring));
        }
        let homogeneous = match local {
            true => free_of(basis::groebner(&ring, &equations, ctx)?, &dropped),
            false => free_part(&self.by_order(&ring, &derivations), &equations, dropped, ctx)?,
        };
        let target = self.operators()?;
        homogeneous.iter().map(|operator| self.descend(operator, &target, ctx)).collect()
    }
}
