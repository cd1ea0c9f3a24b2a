//! The b-function at the origin, by the algorithms in Nakayama, "Algorithms computing local b-functions by division in
//! the ring of differential operators". Each runs over Q or modulo a prime.

use num_rational::BigRational;

use super::global::in_last_variable;
use super::linear::{first_relation, line, minimal_polynomial};
use super::roots::{expand, linear_factor, roots_of};
use crate::dmodule::frame::{Frame, commutative, free_part, layered};
use crate::dmodule::powers::is_unit_at_origin;
use crate::poly::monomial;
use crate::{Context, Ideal, LocalWeylOrder, Order, Polynomial, Result, basis};

impl Frame {
    /// The operators of order 0 in a left ideal of [`Frame::operators`], as an ideal in the coordinates and the s.
    pub(in crate::dmodule) fn functions_in(&self, generators: &[Polynomial], ctx: &Context) -> Result<Ideal> {
        let (n, eliminating) = (self.dimension(), layered(&self.operators()?, &[&[self.derivations()]])?);
        let ring = commutative(self.ring().field(), "x", n + self.factors.len());
        let functions = free_part(&eliminating, generators, self.derivations(), ctx)?;
        let place = |v: usize| if v < n { Some(v) } else { v.checked_sub(n).filter(|&v| v >= n) };
        Ok(Ideal::spanned_by(&ring, functions.iter().map(|g| g.relocate(&ring, place)).collect::<Vec<_>>()))
    }

    /// As [`Frame::functions_in`], for the summand of the quotient that belongs to one root of the part in s, which
    /// comes with its multiplicity. Such a summand is far smaller than the whole (Nishiyama and Noro, "Stratification
    /// associated with local b-functions").
    pub(super) fn functions_for(&self, root: &(BigRational, u32), left: &[Polynomial], ctx: &Context) -> Result<Ideal> {
        let power = expand(self.ring().field(), std::slice::from_ref(root), ctx)?;
        self.functions_in(&[left, &[in_last_variable(&power, &self.operators()?)]].concat(), ctx)
    }

    /// b(s) / (s + 1), from one root of the global b-function at a time.
    pub(super) fn by_roots(&self, ctx: &Context) -> Result<Polynomial> {
        let left = self.singular_ideal(ctx)?;
        let mut roots = roots_of(&self.reduced_b_function(&left, ctx)?, ctx)?;
        for root in &mut roots {
            root.1 = multiplicity(&self.functions_for(root, &left, ctx)?, &root.0, ctx)?;
        }
        expand(self.ring().field(), &roots, ctx)
    }

    /// Algorithm 2.3 (Oaku, "Algorithms for the b-function and D-modules associated with a polynomial"): the
    /// initial ideal of the graph is brought to D[s] and to functions, and ideal quotients localize it.
    pub(super) fn by_quotients(&self, ctx: &Context) -> Result<Polynomial> {
        let ring = self.operators()?;
        let forms = self.initial_forms(ctx)?.into_iter().map(|form| self.descend(&form, &ring, ctx));
        localized(&self.functions_in(&forms.collect::<Result<Vec<_>>>()?, ctx)?, ctx)
    }

    /// Algorithm 2.4: the same from the annihilator and f.
    pub(super) fn by_annihilator_quotients(&self, ctx: &Context) -> Result<Polynomial> {
        localized(&self.functions_in(&self.bernstein_ideal(ctx)?, ctx)?, ctx)
    }

    /// The global b-function, and the ideal of the annihilator and f among the operators near the origin.
    fn germ_of_bernstein_ideal(&self, ctx: &Context) -> Result<(Polynomial, Ideal)> {
        let ideal = self.bernstein_ideal(ctx)?;
        let order = Order::local_weyl(LocalWeylOrder::Joint, self.dimension(), 1);
        Ok((self.part_in_s(&ideal, ctx)?, Ideal::spanned_by(&self.operators()?, ideal).reordered(order)?))
    }

    /// Algorithm 3.13: factors are taken from the global b-function while Mora division finds the rest in the ideal.
    pub(super) fn by_divisors(&self, ctx: &Context) -> Result<Polynomial> {
        let (global, ideal) = self.germ_of_bernstein_ideal(ctx)?;
        let (field, mut roots) = (self.ring().field(), roots_of(&global, ctx)?);
        for index in 0..roots.len() {
            while roots[index].1 > 0 {
                roots[index].1 -= 1;
                if !ideal.contains(&in_last_variable(&expand(field, &roots, ctx)?, ideal.ring()), ctx)?.value {
                    roots[index].1 += 1;
                    break;
                }
            }
        }
        expand(field, &roots, ctx)
    }

    /// Algorithm 4.10: the first relation among truncated normal forms of the powers of s is of no higher degree
    /// than the b-function. The precision grows until Mora division finds it in the ideal.
    pub(super) fn by_normal_forms(&self, ctx: &Context) -> Result<Polynomial> {
        let (global, ideal) = self.germ_of_bernstein_ideal(ctx)?;
        let (ring, divisors) = (ideal.ring(), ideal.basis(ctx)?);
        let s = Polynomial::generator(ring, ring.variable_count() - 1);
        let mut precision = global.degree_in(0) + 1;
        loop {
            let jet = |power: u32| {
                let remainder = s.pow(power, ctx)?.divide_series(&divisors, precision, ctx)?.remainder;
                Ok(Some(remainder.filter(|exponents| monomial::degree(exponents) < precision.into())))
            };
            let candidate = first_relation(ring, jet, ctx)?.expect("the powers do not end");
            if candidate == global
                || global.exact_quotient(&candidate, ctx)?.is_some()
                    && ideal.contains(&in_last_variable(&candidate, ring), ctx)?.value
            {
                return Ok(candidate);
            }
            precision += precision.div_ceil(4);
        }
    }
}

/// For k = 0, 1, ..., the ideal of the points at which `root` has a multiplicity above k in the part in s of the
/// localized `functions`, an ideal in the coordinates and s. It is J : (s - root)^k at s = root, and still lies in
/// the ring of J. The list ends before the first for which `wanted` fails.
pub(super) fn loci(
    functions: &Ideal,
    root: &BigRational,
    wanted: impl Fn(&[Polynomial]) -> bool,
    ctx: &Context,
) -> Result<Vec<Vec<Polynomial>>> {
    let ring = functions.ring();
    let factor = in_last_variable(&linear_factor(ring.field(), root)?, ring);
    let (mut quotient, mut loci) = (functions.clone(), Vec::new());
    loop {
        let mut locus = basis::groebner(ring, &[quotient.generators(), std::slice::from_ref(&factor)].concat(), ctx)?;
        locus.retain(|g| g.degree_in(ring.variable_count() - 1) == 0);
        if !wanted(&locus) {
            return Ok(loci);
        }
        loci.push(locus);
        quotient = quotient.quotient(&Ideal::spanned_by(ring, [factor.clone()]), ctx)?.value;
    }
}

/// The multiplicity of `root` in the part in s of `functions`, localized at the origin.
fn multiplicity(functions: &Ideal, root: &BigRational, ctx: &Context) -> Result<u32> {
    Ok(loci(functions, root, |locus| !locus.iter().any(is_unit_at_origin), ctx)?.len() as u32)
}

/// The monic generator of the part in s of an ideal in the coordinates and s, after localizing at x = 0. The ideal
/// has a non-zero part in s, all of whose roots are rational.
pub(super) fn localized(functions: &Ideal, ctx: &Context) -> Result<Polynomial> {
    let (field, n) = (functions.ring().field(), functions.ring().variable_count() - 1);
    let at_origin = |g: &Polynomial| {
        g.map_monomials(&line(field), |old, new| {
            new[0] = old[n];
            monomial::degree(&old[..n]) == 0
        })
    };
    let fibre = basis::groebner(&line(field), &functions.generators().iter().map(at_origin).collect::<Vec<_>>(), ctx)?;
    let s = Polynomial::generator(functions.ring(), n);
    let global = roots_of(&minimal_polynomial(&s, &functions.basis(ctx)?, ctx)?, ctx)?;
    let mut roots = roots_of(&fibre[0], ctx)?;
    // The multiplicity lies between those in the fibre and in the global polynomial.
    for entry in roots.iter_mut().filter(|entry| !global.contains(entry)) {
        entry.1 = multiplicity(functions, &entry.0, ctx)?;
    }
    expand(field, &roots, ctx)
}
