//! Decompositions that are known, and the defining properties on random ideals.

use rand::Rng;

use super::measured::intersection;
use crate::context::Random;
use crate::text::samples::{ideal, ring};
use crate::{Context, Ideal, Polynomial, PrimaryComponent, Result, Ring};

/// The components, after checking all that can be checked without another decomposition.
fn checked(ideal: &Ideal, ctx: &Context) -> Result<Vec<PrimaryComponent>> {
    let components = ideal.primary_decomposition(ctx)?.value;
    let whole = Ideal::new(ideal.ring(), vec![Polynomial::one(ideal.ring())])?;
    let meet = |ideals: Vec<&Ideal>| intersection(ideals.into_iter().chain([&whole]).cloned().collect(), ctx);
    let primaries: Vec<_> = components.iter().map(PrimaryComponent::primary).collect();
    assert!(meet(primaries.clone())?.equals(ideal, ctx)?.value, "{ideal:?}");
    for (index, component) in components.iter().enumerate().take(6) {
        let others = [&primaries[..index], &primaries[index + 1..]].concat();
        assert!(!component.primary().contains_ideal(&meet(others)?, ctx)?.value, "{ideal:?}");
        assert!(component.prime().contains_ideal(component.primary(), ctx)?.value);
        for f in component.prime().generators() {
            assert!(component.primary().radical_contains(f, ctx)?.value);
        }
        for v in 0..ideal.ring().variable_count() {
            let x = Polynomial::variable(ideal.ring(), v)?;
            let regular = component.primary().saturated_by(&x, ctx)?.equals(component.primary(), ctx)?.value;
            assert_ne!(regular, component.prime().contains(&x, ctx)?.value, "{ideal:?}");
        }
    }
    let minimal: Vec<_> = components.iter().filter(|c| !c.is_embedded()).map(PrimaryComponent::prime).collect();
    let listed = ideal.minimal_primes(ctx)?.value;
    assert!(listed.iter().map(Ideal::generators).eq(minimal.iter().map(|prime| prime.generators())));
    assert!(ideal.radical(ctx)?.value.equals(&meet(minimal)?, ctx)?.value, "{ideal:?}");
    Ok(components)
}

/// Checks the associated primes, which `primes` lists between semicolons.
fn assert_primes(ring: &Ring, generators: &str, primes: &str) -> Result<()> {
    for certify in [false, true] {
        let mut ctx = Context::new();
        let ctx = &*ctx.set_certify(certify);
        let components = checked(&ideal(ring, generators), ctx)?;
        assert_eq!(components.len(), primes.split_terminator(';').count(), "{generators}: {components:?}");
        for prime in primes.split_terminator(';').map(|prime| ideal(ring, prime)) {
            let matches = components.iter().map(|c| Ok(c.prime().equals(&prime, ctx)?.value));
            assert!(matches.collect::<Result<Vec<_>>>()?.contains(&true), "{generators}: {components:?}");
        }
        assert!(!certify || ideal(ring, generators).primary_decomposition(ctx)?.certified);
    }
    Ok(())
}

#[test]
fn known_primes() -> Result<()> {
    for (p, generators, primes) in [
        (0, "1", ""),
        (0, "0", "0"),
        (0, "x^2*(y^2-z)^3", "x; y^2-z"),
        (0, "x^2, x*y", "x; x,y"),
        (0, "x^3, x^2*y, x*y*z", "x; x,y; x,z"),
        (0, "x^2-z, y^2-z", "x-y,y^2-z; x+y,y^2-z"),
        (0, "x^2-2, y^2-3, z^2-6", "x^2-2,y^2-3,z-x*y; x^2-2,y^2-3,z+x*y"),
        (0, "x^2-z, y^2-z-1", "x^2-z, y^2-z-1"),
        (0, "x*z-y^2, x^3-y*z", "x,y; x*z-y^2,x^3-y*z,x^2*y-z^2"),
        (0, "(x^2+1)^2, (y-x)^3, z^3-2", "x^2+1, y-x, z^3-2"),
        (
            0,
            "x^6-1, y^2-x*y+1, (z-1)^2",
            "x-1,y^2-y+1,z-1; x+1,y^2+y+1,z-1; x^2+x+1,y^2-x*y+1,z-1; x^2-x+1,y^2-x*y+1,z-1",
        ),
        (5, "x^2+1, y^2-2, z", "x-2,y^2-2,z; x+2,y^2-2,z"),
        (2, "x^2+x+1, y^2+y+1, z^2+z+1", "x^2+x+1,y+x,z+x; x^2+x+1,y+x+1,z+x; x^2+x+1,y+x,z+x+1; x^2+x+1,y+x+1,z+x+1"),
    ] {
        assert_primes(&ring(p, "x,y,z", "dp"), generators, primes)?;
    }
    Ok(())
}

#[test]
fn inseparable_extensions() -> Result<()> {
    for (p, generators, primes) in [
        (3, "x^3-u, y^3-u, v", "x-y, y^3-u, v"),
        (2, "x^2-u, y^2-v", "x^2-u, y^2-v"),
        (2, "x^2-u^3, y^2-u^5-v^2", "x^2-u^3, y-u*x-v, u^2*x^2-y^2-v^2"),
        (2, "x^4-u^5, y^4-v^5", "x^4-u^5, y^4-v^5"),
        (3, "x^3-u^4-v^4, y^3-u^7-u^3*v^4", "x^3-u^4-v^4, y-u*x"),
    ] {
        assert_primes(&ring(p, "x,y,u,v", "dp"), generators, primes)?;
    }
    Ok(())
}

#[test]
fn other_orders() -> Result<()> {
    assert_primes(&ring(0, "x,y", "lp"), "x^2*(x-y^2), x*y*(x-y^2)", "x; x-y^2; x,y")?;
    let (local, ctx) = (ring(0, "x,y", "ds"), &Context::new());
    let components = ideal(&local, "x^2*(y-1), x*y*(y-1)").primary_decomposition(ctx)?.value;
    assert_eq!(components.iter().map(PrimaryComponent::dimension).collect::<Vec<_>>(), [1, 0]);
    Ok(())
}

#[test]
fn noros_symplectic_integrator() -> Result<()> {
    let system =
        "d1+d2+d3+d4-1, c1+c2+c3+c4-1, 6*(d1*c2+(d1+d2)*c3+(d1+d2+d3)*c4)*c1+6*(d2*c3+(d2+d3)*c4)*c2+6*d3*c4*c3-1,
        3*(d1+d2+d3+d4)^2*c1+3*(d2+d3+d4)^2*c2+3*(d3+d4)^2*c3+3*d4^2*c4-1,
        3*d1*c1^2+3*d2*(c1+c2)^2+3*d3*(c1+c2+c3)^2+3*d4*(c1+c2+c3+c4)^2-1,
        24*(d2*d1*c3+(d2+d3)*d1*c4)*c2+24*(d3*d1+d3*d2)*c4*c3-1,
        12*(d2+d3+d4)^2*d1*c2+12*(d3+d4)^2*(d1+d2)*c3+12*d4^2*(d1+d2+d3)*c4-1,
        4*d1*(c2+c3+c4)^3+4*d2*(c3+c4)^3+4*d3*c4^3-1";
    let ctx = &Context::new();
    let primes = [
        "24*c4^2-6*c4+1, c1+c4-1/4, c2+c4-1/2, c3-c4-1/4, d1+2*c4-1/2, d2-1/2, d3-2*c4, d4",
        "6*c4^2-3*c4+1, c1, c2+c4-1/2, c3-1/2, d1+c4/2-1/4, d2+c4/2-1/2, d3-c4/2-1/4, d4-c4/2",
        "6*c4^3-12*c4^2+6*c4-1, c1, c2-c4, c3+2*c4-1, d1-c4/2, d2+c4/2-1/2, d3+c4/2-1/2, d4-c4/2",
        "48*c4^3-48*c4^2+12*c4-1, c1-c4, c2+c4-1/2, c3+c4-1/2, d1-2*c4, d2+4*c4-1, d3-2*c4, d4",
    ];
    let ring = ring(0, "d1,d2,d3,d4,c1,c2,c3,c4", "dp");
    let system = ideal(&ring, system);
    let components = system.primary_decomposition(ctx)?.value;
    assert_eq!(components.len(), primes.len());
    for prime in primes {
        let prime = ideal(&ring, prime).groebner_basis(ctx)?.value;
        assert!(components.iter().any(|component| component.prime().generators() == prime.generators()));
    }
    let common = intersection(components.iter().map(|component| component.primary().clone()).collect(), ctx)?;
    assert!(common.equals(&system, ctx)?.value);
    Ok(())
}

fn random_factor(ring: &Ring, random: &mut Random) -> Polynomial {
    let terms = random.random_range(1..3);
    let exponents = (0..terms * ring.variable_count()).map(|_| [0, 0, 0, 1, 1, 2][random.random_range(0..6)]).collect();
    Polynomial::from_integers(
        ring,
        exponents,
        (0..terms).map(|_| [-2, -1, 1][random.random_range(0..3)].into()).collect(),
    )
}

#[test]
fn components_intersect_to_the_ideal() -> Result<()> {
    let ctx = &Context::new();
    let random = &mut ctx.random(0);
    for round in 0..40 {
        let ring = ring([0, 2, 3, 32003][round % 4], "x,y,z", "dp");
        let product = |_| random_factor(&ring, random).mul(&random_factor(&ring, random), ctx);
        let generators = (0..2 + round % 3 / 2).map(product).collect::<Result<_>>()?;
        checked(&Ideal::new(&ring, generators)?, ctx)?;
    }
    Ok(())
}
