use crate::ideal::samples::{CHARACTERISTICS, assert_same, random};
use crate::text::samples::{ideal, polynomials, weyl};
use crate::{Context, ErrorKind, Result};

#[test]
fn applying_a_product_applies_its_factors_in_turn() -> Result<()> {
    let (ctx, mut rng) = (Context::new(), Context::new().random("action"));
    for characteristic in CHARACTERISTICS.repeat(5) {
        let ring = weyl(characteristic, "x,y", "s", "dp");
        let [p, q] = [(); 2].map(|()| random(&ring, 4, 0..=4, &mut rng));
        let f = &polynomials(&ring, "(x+2*y+s)^5+x^9*y")[0];
        assert_eq!(p.mul(&q, &ctx)?.apply(f, &ctx)?, p.apply(&q.apply(f, &ctx)?, &ctx)?);
    }
    let [operator, f, image] = &polynomials(&weyl(0, "x", "", "dp"), "x*dx^2+1, x^3, x^3+6*x^2")[..] else {
        unreachable!()
    };
    assert_eq!(&operator.apply(f, &ctx)?, image);
    assert_eq!(f.apply(operator, &ctx).unwrap_err().kind(), ErrorKind::InvalidArgument);
    Ok(())
}

#[test]
fn initial_ideals_take_weights_of_any_sign() -> Result<()> {
    let (ring, ctx) = (weyl(0, "x", "", "dp"), Context::new());
    let gauss = ideal(&ring, "x*(1-x)*dx^2+(3-4*x)*dx-2");
    assert_eq!(gauss.initial_ideal(&[-1, 1], &ctx)?.value.generators(), polynomials(&ring, "x*dx^2+3*dx"));
    assert_eq!(gauss.initial_ideal(&[1, -1], &ctx)?.value.generators(), polynomials(&ring, "x^2*dx^2+4*x*dx+2"));
    assert!(gauss.initial_ideal(&[-1, 2], &ctx)?.value.ring().is_commutative());
    for weights in [&[-2, 1][..], &[1]] {
        assert_eq!(gauss.initial_ideal(weights, &ctx).unwrap_err().kind(), ErrorKind::InvalidArgument);
    }
    Ok(())
}

#[test]
fn the_characteristic_ideal_needs_more_than_the_generators() -> Result<()> {
    let (ring, ctx) = (weyl(0, "x,y", "", "dp"), Context::new());
    let symbols = ideal(&ring, "dx^2-dy, dx^2+y").characteristic_ideal(&ctx)?.value;
    assert_same(&symbols, &ideal(symbols.ring(), "1"));
    let symbols = ideal(&ring, "dx^2-dy, dx^2-1").characteristic_ideal(&ctx)?.value;
    assert_same(&symbols, &ideal(symbols.ring(), "dy, dx^2"));
    Ok(())
}

#[test]
fn appell_f1_has_rank_three_with_its_third_equation() -> Result<()> {
    let (ring, ctx) = (weyl(0, "x,y", "a,b,c,e", "dp"), Context::new());
    let two = "x*(1-x)*dx^2+y*(1-x)*dx*dy+(c-(a+b+1)*x)*dx-b*y*dy-a*b, \
               y*(1-y)*dy^2+x*(1-y)*dx*dy+(c-(a+e+1)*y)*dy-e*x*dx-a*e";
    let system = ideal(&ring, &format!("{two}, (x-y)*dx*dy-e*dx+b*dy"));
    assert!(system.is_holonomic(&ctx)?.value);
    assert_eq!(system.holonomic_rank(&ctx)?.value, Some(3.into()));
    Ok(())
}

#[test]
fn finite_rank_is_weaker_than_holonomicity() -> Result<()> {
    let (ring, ctx) = (weyl(0, "x,y", "", "dp"), Context::new());
    for (text, holonomic, rank) in [("dx*x, dy*x", false, Some(1)), ("dx", false, None), ("x, dy", true, Some(0))] {
        assert_eq!(ideal(&ring, text).is_holonomic(&ctx)?.value, holonomic);
        assert_eq!(ideal(&ring, text).holonomic_rank(&ctx)?.value, rank.map(Into::into));
    }
    let locus = ideal(&ring, "x*(1-x)*dx^2+dx-2, dy").singular_locus(&ctx)?.value;
    assert_same(&locus, &ideal(locus.ring(), "x^2-x"));
    Ok(())
}
