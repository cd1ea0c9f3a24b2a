//! A test that some annihilators of one power f^s generate all, by the multiplicities of characteristic cycles.
//!
//! Let t take P(s) to P(s + 1) f, and let I be an ideal of annihilators that t preserves and that is complete where f
//! does not vanish. A power of t kills the quotient K of Ann f^s by I, so K is 0 if K / tK is. That is the kernel of
//! the map from D[s] / (I, f) onto D[s] f^s / D[s] f^(s+1). The cycle of the latter is the one that f cuts from the
//! relations among f and its derivatives (Ginsburg, "Characteristic varieties and vanishing cycles").

use num_bigint::BigInt;

use crate::dmodule::frame::{Frame, direct_basis};
use crate::ideal::Staircase;
use crate::{Context, Polynomial, Result, basis};

impl Frame {
    /// Whether `operators`, which include those of order 1, are seen to generate Ann f^s. `relations` generate those
    /// among f and its derivatives.
    ///
    /// The module of (I, f) is an extension of its quotient by s + 1 and of an image of that of the singular ideal.
    /// Their bases are cheaper than its own, and the second is kept for the b-function.
    pub(super) fn cycles_agree(
        &self,
        operators: &[Polynomial],
        relations: &[Polynomial],
        ctx: &Context,
    ) -> Result<bool> {
        let (ring, f) = (self.operators()?, std::slice::from_ref(&self.factors[0]));
        let moved = operators.iter().map(|operator| raised(operator, ctx)?.mul(&f[0].embed(&ring), ctx));
        if !basis::normal_forms(&moved.collect::<Result<Vec<_>>>()?, operators, ctx)?.iter().all(Polynomial::is_zero) {
            return Ok(false);
        }
        let trivial = raised(&Polynomial::generator(&ring, self.group(0).start), ctx)?;
        let expected = direct_basis(&ring.with_relations(Vec::new()), &[relations, f].concat(), ctx)?;
        let Some(quotient) =
            self.multiplicity(&direct_basis(&ring, &[operators, f, &[trivial]].concat(), ctx)?, ctx)?
        else {
            return Ok(false);
        };
        let singular = direct_basis(&ring, &self.with_singular_points(operators)?, ctx)?;
        let agree =
            self.multiplicity(&singular, ctx)?.map(|part| part + quotient) == self.multiplicity(&expected, ctx)?;
        if agree {
            self.singular_basis.get_or_init(|| singular);
        }
        Ok(agree)
    }

    /// The multiplicity of the leading ideal of a basis in the dimension of the coordinates; `None` if it is larger.
    fn multiplicity(&self, basis: &[Polynomial], ctx: &Context) -> Result<Option<BigInt>> {
        let staircase = Staircase::of_basis(self.group(0).end, basis);
        Ok(match staircase.dimension(ctx)? {
            Some(dimension) if dimension > self.dimension() => None,
            Some(dimension) if dimension == self.dimension() => Some(staircase.degree(ctx)?),
            _ => Some(BigInt::ZERO),
        })
    }
}

/// The operator with s + 1 for its last variable s.
pub(in crate::dmodule) fn raised(operator: &Polynomial, ctx: &Context) -> Result<Polynomial> {
    let ring = operator.ring();
    ctx.afford(ring.variable_count() * Polynomial::one(ring).bytes())?;
    let mut values: Vec<_> = (0..ring.variable_count()).map(|v| Polynomial::generator(ring, v)).collect();
    values.last_mut().into_iter().for_each(|s| *s = &*s + &Polynomial::one(ring));
    operator.substitute(&values, ctx)
}
