//! What is done to every polynomial of a list.

use super::{Polynomial, Ring};

/// The polynomials in a ring with another order, or with more or fewer variables at the end.
pub(crate) fn moved(polynomials: &[Polynomial], ring: &Ring) -> Vec<Polynomial> {
    polynomials.iter().map(|f| f.embed(ring)).collect()
}

/// Monic polynomials with their denominators cleared, which makes them [`Polynomial::normalized`].
pub(crate) fn cleared(polynomials: Vec<Polynomial>) -> Vec<Polynomial> {
    polynomials.into_iter().map(Polynomial::into_normalized).collect()
}

/// The images of polynomials over Q, unless the prime divides a denominator.
pub(crate) fn images(polynomials: &[Polynomial], modular: &Ring) -> Option<Vec<Polynomial>> {
    polynomials.iter().map(|f| f.image(modular)).collect()
}

/// The monic images of non-zero polynomials over Q, unless the prime divides a leading coefficient.
pub(crate) fn monic_images(polynomials: &[Polynomial], modular: &Ring) -> Option<Vec<Polynomial>> {
    let image = |g: &Polynomial| g.image(modular).filter(|image| image.leading_monomial() == g.leading_monomial());
    polynomials.iter().map(|g| Some(image(g)?.monic())).collect()
}
