use super::Branch;
use crate::ideal::samples::random;
use crate::text::samples::{ideal, ring, weyl};
use crate::{BigInt, BigRational, Context, ErrorKind, Ideal, Polynomial, Result};

/// Checks, at all points with the given coordinates, that one stratum applies and that its basis is right.
fn check(ideal: &Ideal, parameters: [usize; 2], values: std::ops::Range<i32>) -> Result<Vec<Branch>> {
    let (ring, ctx) = (ideal.ring(), Context::new());
    let system = ideal.comprehensive_system(&parameters, &ctx)?.value;
    for Branch { stratum, .. } in &system {
        let closure = Ideal::new(stratum.ring(), stratum.zero().to_vec())?;
        assert!(stratum.nonzero().iter().any(|f| !closure.radical_contains(f, &ctx).unwrap().value));
    }
    for point in values.clone().flat_map(|a| values.clone().map(move |b| [a, b])) {
        let mut images: Vec<_> = (0..ring.variable_count()).map(|v| Polynomial::generator(ring, v)).collect();
        parameters.iter().zip(point).for_each(|(&v, value)| images[v] = Polynomial::integer(ring, value));
        let at = |list: &[Polynomial]| -> Vec<_> {
            list.iter().map(|f| f.substitute(&images, &ctx).unwrap().normalized()).collect()
        };
        let point = point.map(|value| BigRational::from(BigInt::from(value)));
        let holding: Vec<_> = system.iter().filter(|branch| branch.stratum.contains(&point, &ctx).unwrap()).collect();
        assert_eq!(holding.len(), 1, "{ideal:?} at {point:?}");
        let (found, direct) = (at(&holding[0].basis), Ideal::new(ring, at(ideal.generators()))?);
        let basis = direct.basis(&ctx)?;
        if ring.is_global() {
            assert_eq!(found[..], basis[..], "{ideal:?} at {point:?}");
        } else {
            assert!(found.iter().map(|g| g.exponents(0)).eq(basis.iter().map(|g| g.exponents(0))));
            assert!(direct.contains_ideal(&Ideal::new(ring, found)?, &ctx)?.value);
        }
    }
    Ok(system)
}

#[test]
fn a_linear_equation_has_three_cases() -> Result<()> {
    assert_eq!(check(&ideal(&ring(0, "a,x,b", "dp"), "a*x-b"), [0, 2], -1..2)?.len(), 3);
    Ok(())
}

#[test]
fn systems_specialize_to_reduced_bases() -> Result<()> {
    let ring = ring(0, "x,y,a,b", "dp");
    for text in ["a*x^2+b*y, b*x*y-a, x+a*y", "a*x-b, b*y-a, x^2-y, y^2-x", "3*x^2+2*a*x*y, a*x^2+b*y^2", "0", "a, b-1"]
    {
        check(&ideal(&ring, text), [2, 3], -2..3)?;
    }
    check(&ideal(&weyl(0, "x", "a,b", "dp"), "x*dx-a, b*dx^3"), [2, 3], -1..4).map(drop)
}

#[test]
fn random_systems_specialize_at_every_point_of_small_fields() -> Result<()> {
    let mut rng = Context::new().random("systems");
    for (characteristic, order) in [2, 3, 5, 0].repeat(9).into_iter().zip(["dp", "lp", "ds"].repeat(12)) {
        let ring = ring(characteristic, "x,y,a,b", order);
        let generators = (0..2).map(|_| random(&ring, 3, 2..=3, &mut rng)).collect();
        check(&Ideal::new(&ring, generators)?, [2, 3], -2..3)?;
    }
    Ok(())
}

#[test]
fn parameters_are_distinct_and_central() {
    let ideal = ideal(&weyl(0, "x", "a", "dp"), "x*dx-a");
    for parameters in [&[2, 2][..], &[1], &[3]] {
        let error = ideal.comprehensive_system(parameters, &Context::new()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidArgument);
    }
}
