use super::AnnihilatorAlgorithm::{self, *};
use crate::dmodule::samples::{act, germ, point, powers, proving, random_curves};
use crate::text::samples::{ideal, polynomials, ring};
use crate::{Context, ErrorKind, Ideal, LocalWeylOrder, Order, Powers};

/// The annihilator, after a check that it kills some powers.
fn checked(powers: &Powers, algorithm: AnnihilatorAlgorithm) -> Ideal {
    let found = powers.annihilator_by(algorithm, &Context::new()).unwrap().value;
    for exponents in [[1, 2, 1], [4, 3, 2]] {
        let kills = |operator| act(powers, operator, &exponents[..powers.factors().len()], 0).is_zero();
        assert!(found.generators().iter().all(kills), "{powers:?} by {algorithm:?}");
    }
    found
}

#[test]
fn the_annihilator_of_a_quadric_is_euler_and_rotation() {
    for algorithm in [Auto, OakuTakayama, BrianconMaisonobe] {
        let found = checked(&powers("x^2+y^2"), algorithm);
        assert!(found.equals(&ideal(found.ring(), "y*dx-x*dy, x*dx+y*dy-2*s"), &Context::new()).unwrap().value);
    }
}

#[test]
fn the_algorithms_agree() {
    let fixed =
        ["x^4+y^5+x*y^4", "x*y*z*(x+y)*(x+z)", "x^2*(x+1)^3", "y, y-x^2", "x, y, 1-x-y", "x, x", "x, 2", "3+0*x"];
    for text in random_curves(1, 12).iter().map(String::as_str).chain(fixed) {
        let expected = checked(&powers(text), BrianconMaisonobe);
        for algorithm in [Auto, OakuTakayama] {
            assert!(checked(&powers(text), algorithm).equals(&expected, &Context::new()).unwrap().value, "{text}");
        }
    }
}

#[test]
fn the_algorithms_agree_near_a_point() {
    let moved = powers("x*((x-1)^3+(y+2)^2)").at(&point("1,-2")).unwrap();
    for powers in [germ("(1+x*y)*(x^3+y^2)"), germ("x*(1+y), y*(2-x)"), germ("1+x"), moved] {
        let (n, ctx) = (powers.ring().variable_count(), Context::new());
        let order = Order::local_weyl(LocalWeylOrder::Joint, n, powers.factors().len());
        let local = |algorithm| {
            let found = checked(&powers, algorithm);
            let centered = |g: &crate::Polynomial| g.centred_at(powers.point().unwrap(), &ctx).unwrap();
            let generators = found.generators().iter().map(centered).collect();
            Ideal::new(found.ring(), generators).unwrap().reordered(order.clone()).unwrap()
        };
        let expected = local(BrianconMaisonobe);
        assert!([Auto, OakuTakayama].iter().all(|&algorithm| local(algorithm).equals(&expected, &ctx).unwrap().value));
    }
}

#[test]
fn high_degrees_and_large_units_take_little_work() {
    for powers in [powers("x^5000+y^3"), germ("(1+x^100*y^100)*(x^3+y^2)")] {
        let work = Context::new().run(|ctx| powers.annihilator(ctx).map(|_| ctx.spent())).unwrap().value;
        assert!(work < 200_000_000, "{work}");
        assert!(checked(&powers, Auto).generators().len() >= 2);
    }
}

#[test]
fn multiplicities_tell_whether_operators_are_missing() {
    let ctx = Context::new();
    let frame =
        powers("x^5+y^6+x*y^5").centered(&ctx).unwrap().image(crate::number::PrimeField::new(1_000_003)).unwrap();
    let (all, relations) = (frame.briancon_maisonobe(&ctx).unwrap(), frame.relations(&ctx).unwrap());
    let order = |g: &crate::Polynomial| crate::poly::monomial::degree(&g.exponents(0)[2..]);
    for highest in 1..=3 {
        let some: Vec<_> = all.iter().filter(|g| order(g) <= highest).cloned().collect();
        assert_eq!(frame.cycles_agree(&some, &relations, &ctx).unwrap(), highest == 3);
    }
}

#[test]
fn a_proof_gives_the_same_ideal() {
    let reiffen = powers("x^4+y^5+x*y^4");
    let proved = reiffen.annihilator(&proving()).unwrap();
    assert!(proved.certified && proved.value.equals(&checked(&reiffen, Auto), &Context::new()).unwrap().value);
}

#[test]
fn names_that_are_taken_are_avoided() {
    let plane = ring(0, "s,t", "lp");
    let operators = Powers::new(&polynomials(&plane, "s*t")).unwrap().operator_ring().unwrap();
    assert_eq!(operators.names(), ["s", "t", "ds", "dt", "s_"]);
}

#[test]
fn bad_input_is_refused() {
    let kind =
        |characteristic, text| Powers::new(&polynomials(&ring(characteristic, "x", "dp"), text)).unwrap_err().kind();
    assert_eq!(kind(0, "x, 0"), ErrorKind::InvalidArgument);
    assert_eq!(kind(7, "x"), ErrorKind::Unsupported);
    assert_eq!(Powers::new(&[]).unwrap_err().kind(), ErrorKind::InvalidArgument);
    assert_eq!(powers("x*y").at(&point("0")).unwrap_err().kind(), ErrorKind::InvalidArgument);
}
