//! The top-dimensional part of an ideal. Saturating by leading coefficients and linking differ widely in cost, each
//! way round, so they take turns.

use rand::Rng;

use super::fibre::Projection;
use super::measured::Measured;
use crate::context::Entrant;
use crate::poly::Arrange;
use crate::{Context, Error, Ideal, Polynomial, Result};

/// The work, about 30 ms, that the likelier of two ways has to itself. In tests it is small, so that both get to win.
pub(super) const HEAD_START: u64 = if cfg!(test) { 20_000 } else { 30_000_000 };

/// For an unmixed `base`, the top-dimensional part of an ideal between `base + more` and its radical. It is that of
/// `base + more` itself if `base` is a complete intersection (Peskine and Szpiro, "Liaison des variétés algébriques").
pub(super) fn double_link(base: &Ideal, more: &[Polynomial], ctx: &Context) -> Result<Ideal> {
    let link = base.quotient(&Ideal::spanned_by(base.ring(), more), ctx)?.value;
    Ok(base.quotient(&link, ctx)?.value)
}

/// The primary component of an ideal that has only one prime of its own dimension.
pub(super) fn hull(ideal: &Measured, ctx: &Context) -> Result<Ideal> {
    if ideal.is_unmixed() {
        return Ok(ideal.ideal.clone());
    }
    let by_contraction = |ctx: &Context| {
        let projection = Projection::choose(ideal, ctx)?;
        projection.proper_fibre(ideal, ctx)?.contraction(&ideal.ideal, ctx)
    };
    let by_linking = |ctx: &Context| double_link(&complete_intersection(ideal, ctx)?, ideal.generators(), ctx);
    ctx.race(vec![Entrant::new(by_contraction).head_start(HEAD_START), Entrant::new(by_linking)])
}

/// A complete intersection inside the ideal, of its dimension. Short members are tried first, and then ever longer
/// random combinations.
fn complete_intersection(ideal: &Measured, ctx: &Context) -> Result<Ideal> {
    let (ring, mut random) = (ideal.ring(), ctx.random(ideal.generators()));
    let mut members = [ideal.generators(), &ideal.given].concat();
    members.arrange_by_key(|f| (f.degree(), f.term_count()));
    let (mut chosen, mut dimension) = (Ideal::spanned_by(ring, []), ring.variable_count());
    for round in 0.. {
        if dimension == ideal.dimension {
            return Ok(chosen);
        }
        let mut member = members[round % members.len()].clone();
        for _ in 0..round / members.len() {
            let mut other = members[random.random_range(0..members.len())].scale_integer(random.random_range(1..9));
            if round > 4 * members.len() && random.random() {
                other = other.mul(&Polynomial::generator(ring, random.random_range(0..ring.variable_count())), ctx)?;
            }
            member = &member + &other;
        }
        ctx.spend(member.bytes())?;
        let larger = Measured::proper(&chosen.with_generators(&[member]), ctx)?;
        if larger.dimension < dimension {
            (chosen, dimension) = (larger.ideal, larger.dimension);
        }
    }
    Err(Error::internal("an ideal holds no complete intersection of its height"))
}
