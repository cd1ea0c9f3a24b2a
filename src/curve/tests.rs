//! Todo's curves, classical ones, and random curves whose parametrization is known.

use num_bigint::BigInt;
use rand::Rng;

use super::ParametrizationAlgorithm::{Auto, General, MultiplePoint};
use super::vectors::determinant;
use super::*;
use crate::context::Random;
use crate::poly::univariate::IntPoly;
use crate::text::samples::{polynomials, ring};
use crate::{Context, ErrorKind, Polynomial, Result};

const TODO: [&str; 9] = [
    "(4*y^2+4*z^2)*x^4+8*z^3*x^3+8*z^2*y^2*x^2-8*z^5*x+4*z^4*y^2-4*z^6",
    "(2*y^2+4*z*y+4*z^2)*x^3+(-4*z^2*y+4*z^3)*x^2+(6*z^2*y^2-4*z^3*y-4*z^4)*x+4*z^4*y-4*z^5",
    "(8*y^5-120*z^3*y^2-360*z^4*y-240*z^5)*x^2+(-14*z*y^5-41*z^2*y^4-118*z^3*y^3-210*z^4*y^2-139*z^5*y-13*z^6)*x\
     +3*z^2*y^5+9*z^3*y^4+13*z^4*y^3",
    "(y^4+8*z*y^3-10*z^2*y^2-8*z^3*y-7*z^4)*x^5+(-4*z*y^4+34*z^2*y^3-18*z^3*y^2-18*z^4*y-10*z^5)*x^4+(-17*z^2*y^4\
     +56*z^3*y^3+3*z^4*y^2-26*z^5*y-12*z^6)*x^3+(-25*z^3*y^4+36*z^4*y^3+29*z^5*y^2-8*z^6*y-8*z^7)*x^2+(\
     -17*z^4*y^4+3*z^5*y^3+19*z^6*y^2+8*z^7*y)*x-5*z^5*y^4-6*z^6*y^3-2*z^7*y^2",
    "9*x^5+4*y*x^4+(9*y^2+6*z^2)*x^3+(4*y^3+13/3*z^2*y)*x^2+(9/4*y^4+13/4*z^2*y^2+z^4)*x+y^5+2*z^2*y^3+z^4*y",
    "(x^2+y^2)^3-4*x^2*y^2*z^2",
    "64*x^8-128*z^2*x^6+80*z^4*x^4-16*z^6*x^2+16*z^2*y^6-24*z^4*y^4+9*z^6*y^2",
    "256*x^10-640*z^2*x^8+560*z^4*x^6-200*z^6*x^4+25*z^8*x^2+4*z^6*y^4-4*z^8*y^2",
    "(12*y^3+20*z*y^2+10*z^2*y+2*z^3)*x^3+(12*z*y^3+2*z^2*y^2-3*z^3*y-z^4)*x^2-2*z^3*y^2*x+z^3*y^3",
];

fn curve(text: &str) -> Curve {
    let variables = if text.contains('z') { "x,y,z" } else { "x,y" };
    Curve::new(&ring(0, variables, "dp").parse(text).unwrap()).unwrap()
}

/// A parametrization over Q, checked by another way than the library's own: implicitization gives the curve back.
fn rational(curve: &Curve, algorithm: ParametrizationAlgorithm) -> Parametrization {
    let (ctx, equation) = (Context::new(), curve.equation());
    let answer = curve.parametrize_by(algorithm, &ctx).unwrap_or_else(|error| panic!("{equation}: {error}"));
    assert!(answer.certified && answer.value.extension().is_none(), "{equation}");
    let image = Curve::implicitize(equation.ring(), answer.value.coordinates(), &ctx).unwrap().value;
    assert_eq!(image.equation(), equation);
    assert_eq!(answer.value.coordinates().iter().filter_map(Polynomial::degree).max(), Some(curve.degree().into()));
    answer.value
}

fn bits(polynomials: &[Polynomial]) -> u64 {
    polynomials.iter().flat_map(|f| f.fractions().0).map(BigInt::bits).max().unwrap()
}

/// The curve after a random projective map with entries up to `size`.
fn moved(curve: &Curve, size: i64, random: &mut Random) -> Curve {
    let plane = curve.form.ring();
    loop {
        let rows = [(); 3].map(|()| [(); 3].map(|()| BigInt::from(random.random_range(-size..=size))));
        if determinant(&rows) != 0.into() {
            let lines = rows.map(|row| form::polynomial(plane, &[[1, 0, 0], [0, 1, 0], [0, 0, 1]], &row));
            return Curve::new(&curve.form.substitute(&lines, &Context::new()).unwrap()).unwrap();
        }
    }
}

#[test]
fn todos_curves_have_small_parametrizations_by_every_method() {
    for (index, curve) in TODO.map(curve).iter().enumerate() {
        for algorithm in [Auto, General, MultiplePoint] {
            if algorithm == MultiplePoint && index == 4 {
                assert_eq!(
                    curve.parametrize_by(algorithm, &Context::new()).unwrap_err().kind(),
                    ErrorKind::Unsupported
                );
            } else {
                assert!(bits(rational(curve, algorithm).coordinates()) <= 16, "F{}, {algorithm:?}", index + 1);
            }
        }
    }
}

#[test]
fn random_parametrizations_come_back_after_projective_maps() {
    let (ctx, line, plane) = (Context::new(), ring(0, "t", "dp"), ring(0, "x,y,z", "dp"));
    let mut random = ctx.random(0);
    for round in 0..64 {
        // Sparse coordinates bring cusps, deep singularities and improper maps.
        let (degree, density, size) =
            (1 + round % 8, [1.0, 0.4][round as usize / 8 % 2], [4, 1000][round as usize / 48]);
        let map = [(); 3].map(|()| {
            let values =
                (0..=degree).map(|_| i64::from(random.random_bool(density)) * random.random_range(-size..=size));
            Polynomial::from_integers(&line, (0..=degree).collect(), values.map(BigInt::from).collect())
        });
        let Ok(image) = Curve::implicitize(&plane, &map, &ctx) else { continue };
        let found = rational(&moved(&image.value, 3, &mut random), [Auto, General][round as usize / 16 % 2]);
        assert!(bits(found.coordinates()) <= bits(&map) + 6 + u64::from(degree), "{map:?}");
    }
}

#[test]
fn curves_that_are_images_of_pointless_conics_need_a_quadratic_field() {
    let (ctx, plane) = (Context::new(), ring(0, "x,y,z", "dp"));
    let mut random = ctx.random(1);
    let cremona = polynomials(&plane, "y*z, x*z, x*y");
    for conic in ["x^2+y^2+z^2", "x^2+y^2-3*z^2", "x^2+y^2-1000000007*z^2", "2*x^2+3*y^2-35*z^2+x*y+13*x*z+900*z^2"] {
        let mut image = curve(conic);
        for _ in 0..3 {
            let map = image.parametrize(&ctx).unwrap();
            assert!(map.certified && map.value.extension().is_some_and(|f| f.degree() == Some(2)), "{image:?}");
            assert_eq!(image.rational_point(&ctx).unwrap().value, None);
            let transform = moved(&image, 1, &mut random).form.substitute(&cremona, &ctx).unwrap();
            image = Curve::new(&transform.factor(&ctx).unwrap().factors().last().unwrap().0).unwrap();
        }
    }
}

#[test]
fn conics_have_points_exactly_when_a_search_within_holzers_bound_finds_one() {
    let ctx = Context::new();
    for (a, b) in (1..16i64).flat_map(|a| (-a..=a).map(move |b| (a, b))).filter(|&(_, b)| b != 0) {
        let is_square = |n: i64| n >= 0 && n.isqrt().pow(2) == n;
        let exists = (0..24).any(|x| (0..24).any(|y| x + y > 0 && is_square(a * x * x + b * y * y)));
        let point = curve(&format!("{a}*x^2+({b})*y^2-z^2")).rational_point(&ctx).unwrap().value;
        assert_eq!(point.is_some(), exists, "{a}, {b}");
        if let Some([x, y, z]) = point {
            assert!(&x * &x * a + &y * &y * b == &z * &z && z.bits() <= 5, "{a}, {b}");
        }
    }
}

#[test]
fn the_curve_offers_a_way_round_factoring() {
    // Both primes are 1 modulo 4, and far too large to be found.
    let hard = "(10^50+577)*(10^60+3201)";
    for text in [format!("x^2+y^2-{hard}*(x-1)*(x-2)-1"), format!("(x^2+y^2)^2+{hard}*(x^2+y^2)*(x+3*y)+x^2-4*y^2")] {
        rational(&curve(&text), Auto);
    }
    rational(&curve(&format!("x^3+y^3+{hard}*x^2+3*y^2")), General);
}

#[test]
fn special_curves_are_parametrized() {
    for text in
        ["x-2", "y", "z", "x+y", "x*y-1", "y-x^2", "y^5-x^7", "y^7-x^3*(x+1)^4", "y^2-x^3*(x^2+1)^2", "x^3*y^4-7"]
    {
        rational(&curve(text), Auto);
        rational(&curve(text), General);
    }
    let graph = rational(&curve("y-x^9+x"), Auto);
    assert_eq!(graph.coordinates()[..], polynomials(graph.coordinates()[0].ring(), "t, t^9-t, 1"));
}

#[test]
fn curves_with_few_covariants_are_parametrized() {
    let mut random = Context::new().random(3);
    assert_eq!(bits(rational(&curve("y^19-x^8"), General).coordinates()), 1);
    rational(&moved(&curve("y^9-5*x^2"), 2, &mut random), General);
}

#[test]
fn a_change_of_parameter_with_a_large_determinant_is_undone() {
    let (ctx, line) = (Context::new(), ring(0, "t", "dp"));
    let small = polynomials(&line, "t^6+2*t^5-t+3, t^4-t^2, 5*t^3+t^2");
    for change in ["(2^89-1)*(2^61-1)*t", "(2^61-1)^2*t+10^30", "6^40*t-1"] {
        let change = polynomials(&line, change);
        let large = small.iter().map(|f| IntPoly::from_polynomial(&f.substitute(&change, &ctx)?, 0, &ctx));
        let forms = reduction::Forms::new(&large.collect::<Result<Vec<_>>>().unwrap()).reduce(&ctx).unwrap();
        assert!(forms.polynomials().iter().all(|f| f.bits() <= 3), "{change:?}");
    }
}

#[test]
fn the_genus_survives_projective_maps() {
    let ctx = Context::new();
    let mut random = ctx.random(2);
    for (text, genus) in [
        ("y^2-x^3+x", 1),
        ("y^3-x^7+x", 6),
        ("y^2-x^8-1", 3),
        ("x^3*y+y^3+x", 3),
        ("(y^2-x^3)*(y^2-(x-1)^3)+x^5*y^2", 7),
        ("y^2-(x^2-2)^3*(x^3-5)", 2),
        ("(x^2+y^2)^2-x^5", 0),
    ] {
        for curve in [curve(text), moved(&curve(text), 2, &mut random)] {
            assert_eq!(curve.genus(&ctx).unwrap().value, genus, "{text}");
            assert_eq!(curve.adjoints(curve.degree() - 3, &ctx).unwrap().value.len() as u64, genus, "{text}");
        }
    }
}

#[test]
fn reducible_curves_and_positive_genus_are_refused() {
    let failure = |text: &str| curve(text).parametrize(&Context::new()).unwrap_err();
    for text in
        ["x^2-2*y^2", "x^2+1", "x*z", "z^2", "(y-x^2)^2", "x^2*(y-1)", "(x^4+y^4-1)^2-2*x^2*y^2", "(x^3+y^3-1)*y"]
    {
        assert_eq!(failure(text).kind(), ErrorKind::Reducible, "{text}");
    }
    let error = failure("x^4+y^4-1");
    assert!(error.kind() == ErrorKind::NotRational && error.message().contains("genus 3"));
}

#[test]
fn the_rose_has_the_singular_points_and_adjoints_of_todos_example() {
    let (ctx, rose) = (Context::new(), curve(TODO[5]));
    let points = rose.singular_points(&ctx).unwrap().value;
    let summary =
        |p: &SingularPoint| (p.conjugates, p.multiplicity, p.delta, p.branches, p.milnor, p.infinitely_near.len());
    assert_eq!(points.iter().map(summary).collect::<Vec<_>>(), [(1, 4, 8, 4, 13, 2), (2, 2, 1, 1, 2, 0)]);
    assert_eq!(points[1].extension.as_ref().unwrap().to_string(), "a^2+1");
    let expected = polynomials(rose.equation().ring(), "x*y^2*z, x^2*y*z, x^2*y^2+y^4, x^3*y+x*y^3, x^4-y^4");
    assert_eq!(rose.adjoints(4, &ctx).unwrap().value, expected);
}

#[test]
fn singular_points_lie_on_all_partial_derivatives() {
    let mut ctx = Context::new();
    let (line, plane) = (ring(0, "t", "dp"), ring(0, "x,y,z", "dp"));
    let map = polynomials(&line, "t^6-t+2, 3*t^5+t^2-1, t^6+2*t^4-t^3+1");
    let nodal = Curve::implicitize(&plane, &map, &ctx).unwrap().value;
    let large = crate::modular::Faults { is_large: true, ..Default::default() }.planted();
    assert!(!nodal.singular_points(&large).unwrap().certified);
    ctx.set_certify(true);
    for curve in [nodal, curve(TODO[4]), curve(TODO[7]), curve("((x^2-2*z^2)^2+y^2*z^2)^2-y^7*z")] {
        let points = curve.singular_points(&ctx).unwrap();
        assert!(points.certified && curve.adjoints(curve.degree() - 2, &ctx).unwrap().certified);
        for (point, variable) in points.value.iter().flat_map(|point| [0, 1, 2].map(|variable| (point, variable))) {
            let value = curve.equation().derivative(variable).unwrap().substitute(&point.coordinates, &ctx).unwrap();
            assert!(value.remainder(point.extension.as_slice(), &ctx).unwrap().is_zero());
        }
    }
}

#[test]
fn the_dual_of_the_dual_is_the_curve() {
    let ctx = Context::new();
    let noro = curve("108*x^7-16*x^3*y^4+1017*x^4*y^2-108*y^6-108*x^5+1800*x*y^4-4250*x^2*y^2+3125*y^2");
    assert_eq!(curve("x^5-x^3+y^2").dual(&ctx).unwrap().value.equation(), noro.equation());
    for curve in ["y-x^2", "x*y-1", "y^2-x^3+x", "x^3+y^3-3*x*y*z", "y^2*z^3-x^5", TODO[5]].map(curve) {
        assert_eq!(curve.dual(&ctx).unwrap().value.dual(&ctx).unwrap().value.equation(), curve.equation());
    }
}

#[test]
fn both_ways_to_the_dual_agree() {
    let ctx = Context::new();
    for curve in [TODO[1], TODO[5], "y^2-x^5", "x^3+y^3-3*x*y"].map(curve) {
        let by_tangents = curve.parametric_dual(&ctx).unwrap().unwrap().normalized();
        assert_eq!(by_tangents, implicit::dual_by_discriminant(&curve.form, &ctx).unwrap().normalized());
    }
}

#[test]
fn plots_hold_the_real_branches_and_singular_points() {
    let count = |text: &str| {
        let picture = curve(text).plot(None, &Context::new()).unwrap();
        (picture.matches("stroke-width").count(), picture.matches("<circle").count())
    };
    assert_eq!(count("x^2+y^2-1"), (2, 0));
    assert_eq!(count("x^2+y^2+1"), (0, 0));
    assert_eq!(count("y^2-x^3+x^2"), (2, 1));
    assert_eq!(count("x*(x^2+y^2-1)"), (5, 2));
}
