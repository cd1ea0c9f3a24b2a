use crate::ideal::samples::{CHARACTERISTICS, assert_same, random, random_ideal};
use crate::text::samples::{ideal, polynomials, ring, weyl};
use crate::{Context, ErrorKind, Ideal, Result};

#[test]
fn elimination_implicitizes_under_any_global_order() -> Result<()> {
    for order in ["dp", "lp", "Dp"] {
        let ring = ring(0, "x,s,y,t,z", order);
        let image = ideal(&ring, "x-s*t, y-s*t^2, z-s^2").eliminate(&[1, 3], &Context::new())?.value;
        assert_eq!(image.generators(), polynomials(&ring, "x^4-y^2*z"));
        assert_eq!(image.eliminate(&[5], &Context::new()).unwrap_err().kind(), ErrorKind::InvalidArgument);
    }
    Ok(())
}

#[test]
fn elimination_agrees_with_a_lex_basis() -> Result<()> {
    let (ctx, mut rng) = (Context::new(), Context::new().random("elimination"));
    for characteristic in CHARACTERISTICS.repeat(8) {
        let (graded, lex) = (ring(characteristic, "x,y,z,w", "dp"), ring(characteristic, "x,y,z,w", "lp"));
        let ideal = random_ideal(&graded, 3, 2, &mut rng);
        let basis = ideal.reordered(lex.order().clone())?.basis(&ctx)?;
        let free: Vec<_> = basis.iter().filter(|g| g.degree_in(0) == 0).map(|g| g.embed(&graded)).collect();
        assert_same(&ideal.eliminate(&[0], &ctx)?.value, &Ideal::spanned_by(&graded, free));
    }
    Ok(())
}

#[test]
fn operators_are_eliminated_and_intersected() -> Result<()> {
    let (ring, ctx) = (weyl(0, "x", "s", "dp"), Context::new());
    let b_function = ideal(&ring, "x*dx-2*s, x^2").eliminate(&[0, 1], &ctx)?.value;
    assert_eq!(b_function.generators(), polynomials(&ring, "(2*s+1)*(s+1)"));
    let common = ideal(&ring, "dx").intersection(&ideal(&ring, "dx-1"), &ctx)?.value;
    assert_eq!(common.generators(), polynomials(&ring, "dx^2-dx"));
    assert_eq!(common.quotient(&common, &ctx).unwrap_err().kind(), ErrorKind::InvalidArgument);
    Ok(())
}

#[test]
fn operations_satisfy_their_identities() -> Result<()> {
    let (ctx, mut rng) = (Context::new(), Context::new().random("operations"));
    for (round, characteristic) in CHARACTERISTICS.repeat(8).into_iter().enumerate() {
        let ring = ring(characteristic, "x,y,z", if round % 3 == 0 { "lp" } else { "dp" });
        let draw = |rng: &mut _| match round % 5 {
            0 | 1 => Ideal::spanned_by(&ring, [random(&ring, 2, 2..=2, rng), random(&ring, 2, 1..=1, rng)]),
            _ => random_ideal(&ring, 2, 2, rng),
        };
        let (a, b) = (draw(&mut rng), draw(&mut rng));
        let (meet, product) = (a.intersection(&b, &ctx)?.value, a.product(&b, &ctx)?.value);
        assert!(a.contains_ideal(&meet, &ctx)?.value && b.contains_ideal(&meet, &ctx)?.value);
        assert!(meet.contains_ideal(&product, &ctx)?.value);
        assert!(product.contains_ideal(&meet.product(&a.sum(&b)?, &ctx)?.value, &ctx)?.value);
        assert_same(&meet.quotient(&b, &ctx)?.value, &a.quotient(&b, &ctx)?.value);
        for f in meet.generators() {
            assert!(product.radical_contains(f, &ctx)?.value);
        }
        let (saturation, exponent) = product.saturation_with_exponent(&b, &ctx)?.value;
        let mut quotient = product;
        for _ in 0..exponent {
            assert!(!quotient.equals(&saturation, &ctx)?.value);
            quotient = quotient.quotient(&b, &ctx)?.value;
        }
        assert_same(&quotient, &saturation);
        assert_same(&quotient.quotient(&b, &ctx)?.value, &saturation);
    }
    Ok(())
}

#[test]
fn the_zero_ideal_and_the_whole_ring_are_operands() -> Result<()> {
    let (ring, ctx) = (ring(0, "x,y", "dp"), Context::new());
    let [zero, one, some] = ["0", "1", "x^2, x*y"].map(|text| ideal(&ring, text));
    assert_same(&some.intersection(&zero, &ctx)?.value, &zero);
    assert_same(&some.intersection(&one, &ctx)?.value, &some);
    assert_same(&some.quotient(&zero, &ctx)?.value, &one);
    assert_same(&zero.quotient(&some, &ctx)?.value, &zero);
    assert_same(&some.saturation(&zero, &ctx)?.value, &one);
    assert_eq!(some.saturation_with_exponent(&zero, &ctx)?.value.1, 1);
    assert_eq!(some.saturation_with_exponent(&one, &ctx)?.value.1, 0);
    assert!(!some.radical_contains(&polynomials(&ring, "y")[0], &ctx)?.value);
    Ok(())
}

#[test]
fn a_large_exponent_of_saturation_is_found_by_doubling() -> Result<()> {
    let ring = ring(0, "x,z", "dp");
    let (saturation, exponent) =
        ideal(&ring, "x^1000000000*z").saturation_with_exponent(&ideal(&ring, "x^3"), &Context::new())?.value;
    assert_eq!((saturation.generators(), exponent), (&polynomials(&ring, "z")[..], 333_333_334));
    Ok(())
}

#[test]
fn a_local_exponent_of_saturation_does_not_wait_for_normal_forms() -> Result<()> {
    let (ring, ctx) = (ring(0, "x,y,z", "ds"), Context::new());
    let (given, by) = (ideal(&ring, "-2*x-3*y^2+2*x*z, x*y^2-3*x*z^2, 3*x^2*y*z-y^2*z^2"), ideal(&ring, "2*x-z"));
    let (_, exponent) = given.saturation_with_exponent(&by, &ctx)?.value;
    let (mut quotient, mut steps) = (given, 0);
    loop {
        let next = quotient.quotient(&by, &ctx)?.value;
        if next.leading_monomials(&ctx)?.value == quotient.leading_monomials(&ctx)?.value {
            break;
        }
        (quotient, steps) = (next, steps + 1);
    }
    assert!(steps > 0 && exponent == steps);
    Ok(())
}

#[test]
fn powers_that_only_a_basis_shows_are_divided_out() -> Result<()> {
    let ring = ring(0, "x,y,z", "dp");
    let found = ideal(&ring, "x^1000000*y-z, z").saturation_with_exponent(&ideal(&ring, "x"), &Context::new())?.value;
    assert_eq!((found.0.generators(), found.1), (&polynomials(&ring, "z, y")[..], 1_000_000));
    Ok(())
}

#[test]
fn monomial_ideals_agree_with_their_images_under_a_shear() -> Result<()> {
    let (ring, ctx) = (ring(7, "x,y,z", "dp"), Context::new());
    let (mut rng, shear) = (ctx.random("monomials"), polynomials(&ring, "x+y, y+z, z"));
    let sheared = |ideal: &Ideal| {
        Ideal::spanned_by(&ring, Vec::from_iter(ideal.generators().iter().map(|f| f.substitute(&shear, &ctx).unwrap())))
    };
    for _ in 0..10 {
        let [a, b] = [4, 2].map(|n| Ideal::spanned_by(&ring, [(); 3].map(|()| random(&ring, 1, 1..=n, &mut rng))));
        for operation in [Ideal::intersection, Ideal::quotient, Ideal::saturation] {
            assert_same(&sheared(&operation(&a, &b, &ctx)?.value), &operation(&sheared(&a), &sheared(&b), &ctx)?.value);
        }
    }
    Ok(())
}

#[test]
fn a_local_ring_forgets_components_away_from_the_origin() -> Result<()> {
    let (ring, ctx) = (ring(0, "x,y", "ds"), Context::new());
    let curve = ideal(&ring, "x^2*(x-1)^5*y");
    let (saturation, exponent) = curve.saturation_with_exponent(&ideal(&ring, "x*(x-1)"), &ctx)?.value;
    assert_same(&saturation, &ideal(&ring, "y"));
    assert_eq!(exponent, 2);
    assert_same(&curve.quotient(&ideal(&ring, "x*y"), &ctx)?.value, &ideal(&ring, "x"));
    assert!(curve.radical_contains(&polynomials(&ring, "x*y")[0], &ctx)?.value);
    Ok(())
}
