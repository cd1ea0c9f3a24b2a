use super::BFunctionAlgorithm::{self, *};
use crate::dmodule::samples::{act, germ, point, powers, proving, random_curves};
use crate::text::samples::{ideal, weyl};
use crate::{BFunction, Context, ErrorKind, Polynomial, Powers};

const LOCAL: [BFunctionAlgorithm; 4] = [Quotient, AnnihilatorQuotient, Divisors, NormalForm];

fn by(powers: &Powers, algorithm: BFunctionAlgorithm) -> BFunction {
    powers.b_function_by(algorithm, &Context::new()).unwrap().value
}

#[test]
fn published_b_functions() {
    for (f, global, local) in [
        ("x+y^2+z^2", "(s+1)", None),
        ("x^3+x*y^2+z^2", "(s+1)*(s+7/6)*(s+3/2)*(s+11/6)", None),
        ("x^3+x^2*y^2+y^3", "(s+2/3)*(s+1)^2*(s+4/3)", None),
        ("x^5+x^3*y^3+y^5", "(s+2/5)*(s+3/5)*(s+4/5)*(s+1)^2*(s+6/5)*(s+7/5)", None),
        ("x^3+y^2*z^2", "(s+5/6)^2*(s+1)*(s+7/6)^2*(s+4/3)*(s+5/3)", None),
        ("x*(x+y+1)", "(s+1)^2", Some("(s+1)")),
        ("x^2*(x+1)^3", "(s+1/3)*(s+1/2)*(s+2/3)*(s+1)", Some("(s+1/2)*(s+1)")),
        ("x^2*(y+1)^2*z^2", "(s+1/2)^3*(s+1)^3", Some("(s+1/2)^2*(s+1)^2")),
        ("(x-1)^3+(y+1)^2+1", "(s+1)", Some("1")),
    ] {
        for algorithm in [Auto, Annihilator, InitialIdeal] {
            assert_eq!(by(&powers(f), algorithm).to_string(), global, "{f} by {algorithm:?}");
        }
        for algorithm in LOCAL.into_iter().chain([Auto]) {
            assert_eq!(by(&germ(f), algorithm).to_string(), local.unwrap_or(global), "{f} by {algorithm:?}");
        }
    }
}

#[test]
fn the_algorithms_agree_and_the_local_b_function_divides_the_global_one() {
    for f in random_curves(2, 25) {
        let (global, local) = (by(&powers(&f), Auto), by(&germ(&f), Auto));
        assert!(local.divides(&global), "{f}");
        assert!([Annihilator, InitialIdeal].iter().all(|&algorithm| by(&powers(&f), algorithm) == global), "{f}");
        assert!(LOCAL.iter().all(|&algorithm| by(&germ(&f), algorithm) == local), "{f}");
    }
}

#[test]
fn the_brieskorn_lattice_agrees_with_the_annihilator() {
    // Deformations that shift roots, a Jordan block, and singular points that are conjugate.
    for f in ["x^4+y^5+x*y^4", "x^4+y^5+x^2*y^3", "(x^3+y^2)*(x^2+y^3)", "x^3+y^4+z^4+x*y*z", "(x^2-2)^3+y^2+y^3"] {
        assert_eq!(by(&powers(f), Brieskorn), by(&powers(f), Annihilator), "{f}");
    }
    let error = germ("x^2*y").b_function_by(Brieskorn, &Context::new()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NotZeroDimensional);
}

#[test]
fn points_may_be_any_rational_ones() {
    let curve = powers("((2*x-1)^3+(y+1)^2)*(x+y)");
    assert_eq!(by(&curve.at(&point("1/2,-1")).unwrap(), Auto).to_string(), "(s+5/6)*(s+1)*(s+7/6)");
    assert_eq!(by(&curve.at(&point("3,-3")).unwrap(), Auto).to_string(), "(s+1)");
    assert_eq!(by(&curve.at(&point("3,3")).unwrap(), Auto).log_canonical_threshold(), None);
}

#[test]
fn large_denominators_are_recovered() {
    let b = by(&powers("x^5000+y^3"), Auto);
    assert_eq!((b.degree(), b.log_canonical_threshold().unwrap().to_string()), (9999, "5003/15000".to_owned()));
    assert_eq!(by(&powers("x^60*y^7"), Auto).degree(), 67);
}

#[test]
fn proofs_give_the_same_roots() {
    let cases = [(powers("x^4+y^5+x*y^4"), Auto), (powers("x^3+y^2*z^2"), Auto), (powers("x^3+y^2"), InitialIdeal)];
    for (powers, algorithm) in cases.into_iter().chain(LOCAL.map(|algorithm| (germ("x^2*y*(x+1)^3"), algorithm))) {
        let proved = powers.b_function_by(algorithm, &proving()).unwrap();
        assert!(proved.certified && proved.value == by(&powers, algorithm), "{powers:?} by {algorithm:?}");
    }
}

#[test]
fn the_functional_equation_holds() {
    let fixed = ["x*(x+y+1)", "x^3+x*y^3+z^2", "x^2*(x+1)^3", "7+0*x"];
    let moved = powers("x*(x-1)^2").at(&point("1")).unwrap();
    let curves = random_curves(3, 6);
    for powers in curves.iter().map(String::as_str).chain(fixed).flat_map(|f| [powers(f), germ(f)]).chain([moved]) {
        let ctx = Context::new();
        let equation = powers.functional_equation(&ctx).unwrap().value;
        let ring = equation.operator.ring();
        let b = super::global::in_last_variable(&equation.b_function.polynomial(&ctx).unwrap(), ring);
        let right = equation.unit.mul(&b, &ctx).unwrap();
        assert!(!right.is_zero() && (powers.point().is_some() || equation.unit == Polynomial::one(ring)));
        for k in [0, 1, 3] {
            assert_eq!(act(&powers, &equation.operator, &[k], 1), act(&powers, &right, &[k], 0), "{powers:?}");
        }
    }
}

#[test]
fn each_point_lies_in_the_one_stratum_with_its_b_function() {
    let ctx = Context::new();
    for (f, count, points) in [
        ("x^2-y^2*z", 3, &["0,0,0", "0,0,5", "1,1,1", "0,1,0", "1,0,0"][..]),
        ("x^2*y*(y-(x-1)^2)", 4, &["0,0", "0,1", "0,7", "1,0", "2,0", "2,1", "5,5"]),
    ] {
        let strata = powers(f).b_function_strata(&ctx).unwrap().value;
        assert_eq!(strata.len(), count, "{f}");
        for point in points.iter().map(|text| point(text)) {
            let local = by(&powers(f).at(&point).unwrap(), Auto);
            let found = strata.iter().filter(|(stratum, _)| stratum.contains(&point, &ctx).unwrap()).map(|(_, b)| b);
            assert!(found.eq(Some(&local).filter(|b| b.degree() > 0)), "{f} at {point:?}");
        }
    }
}

#[test]
fn b_functions_for_a_weight() {
    let factors = |names, text, weights: &[i64], ctx: &Context| {
        let found = ideal(&weyl(0, names, "", "dp"), text).b_function(weights, ctx)?.value;
        crate::Result::Ok(
            found.factors().iter().map(|(factor, power)| format!("({factor})^{power}")).collect::<String>(),
        )
    };
    for ctx in [Context::new(), proving()] {
        // The indicial polynomials of Bessel's and Gauss's equations, at 0 and at infinity.
        assert_eq!(factors("x", "x^2*dx^2+x*dx+x^2-2", &[1], &ctx).unwrap(), "(s^2-2)^1");
        assert_eq!(factors("x", "x*(1-x)*dx^2+(1-2*x)*dx-1/4", &[1], &ctx).unwrap(), "(s)^2");
        assert_eq!(factors("x", "x*(1-x)*dx^2+(1-2*x)*dx-1/4", &[-1], &ctx).unwrap(), "(2*s-1)^2");
        assert_eq!(factors("x,y", "x*dx-1, y*dy-3", &[2, 5], &ctx).unwrap(), "(s-17)^1");
    }
    let error = factors("x,y", "dx", &[1, 1], &Context::new()).unwrap_err();
    assert!(error.kind() == ErrorKind::InvalidArgument && error.to_string().contains("not holonomic"));
}

#[test]
fn algorithms_keep_to_their_scope() {
    for (powers, algorithm) in [(powers("x"), Divisors), (germ("x"), InitialIdeal), (powers("x, y"), Auto)] {
        assert_eq!(powers.b_function_by(algorithm, &Context::new()).unwrap_err().kind(), ErrorKind::InvalidArgument);
    }
}
