//! The examples of Nabeshima, Nakamura and Tajima, and local cohomology against standard bases on random input.

use num_rational::BigRational;
use rand::SeedableRng;

use super::cohomology::reverse_deglex;
use crate::basis::standard::tests::random_germ;
use crate::context::Random;
use crate::text::samples::{ideal, polynomials, ring};
use crate::{Algorithm, CohomologyBranch, Context, ErrorKind, Ideal, LocalCohomology, Order, Polynomial, Ring};

fn cohomology(f: &str) -> LocalCohomology {
    let jacobian = ring(0, "x,y", "dp").parse(f).unwrap().jacobian_ideal(&[]).unwrap();
    let answer = jacobian.local_cohomology(&[], &Context::new()).unwrap();
    assert!(answer.certified);
    answer.value
}

#[track_caller]
fn assert_list(found: &[Polynomial], expected: &str) {
    assert_eq!(found, polynomials(found[0].ring(), expected));
}

fn point(coordinates: &[&str]) -> Vec<BigRational> {
    coordinates.iter().map(|text| text.parse().unwrap()).collect()
}

#[test]
fn examples_3_7_9_and_12() {
    let h = cohomology("x^3+y^6+x^2*y^2");
    let combinations = "x*y^2-2/3*x^2, y^4, y^5+9/2*x*y^3-3*x^2*y, y^6+9/2*x*y^4-3*x^2*y^2+2*x^3";
    assert_list(h.basis(), &format!("1, y, x, y^2, x*y, y^3, {combinations}"));
    assert_list(h.standard_basis(), "x^2+2/3*x*y^2, x*y^3-9/2*y^5, y^7");
    let picture = h.plot().unwrap();
    assert!(picture.contains("<svg") && picture.matches("<circle").count() == 7);
}

#[test]
fn example_10() {
    let h = cohomology("x^3+y^7+x*y^5");
    let combinations = "y^5-1/3*x^2, y^6-7/5*x*y^4-1/3*x^2*y, y^7-7/5*x*y^5-1/3*x^2*y^2+7/15*x^3";
    assert_list(h.basis(), &format!("1, y, x, y^2, x*y, y^3, x*y^2, y^4, x*y^3, {combinations}"));
    assert_eq!(h.cech_form(10).unwrap(), "[1/(x*y^7)]-7/5*[1/(x^2*y^5)]-1/3*[1/(x^3*y^2)]");
    assert_eq!(h.cech_form(12), None);
}

#[test]
fn corollaries_13_and_14() {
    let (h, ctx) = (cohomology("x^3+y^6+x^2*y^2"), Context::new());
    let read = |text| h.ring().parse(text).unwrap();
    assert!(h.contains(&read("x^4+x*y^5+y^7"), &ctx).unwrap());
    assert!(!h.contains(&read("x^3"), &ctx).unwrap());
    assert_eq!(h.normal_form(&read("1+x^2*y+x^3+x^4"), &ctx).unwrap(), read("1-3*y^5+2*y^6"));
    let residues = point(&["0", "0", "0", "0", "0", "0", "-2/3", "0", "0", "0"]);
    assert_eq!(h.residues(&read("x^2"), &ctx).unwrap(), residues);
}

#[test]
fn examples_15_and_16() {
    let component = |f| cohomology(f).primary_component(&Order::deglex(2), &Context::new()).unwrap();
    assert_list(component("x^3+y^6+x^2*y^2").generators(), "2*x*y^2+3*x^2, x^3*y, x^4, 3*y^5+x^2*y");
    let w25 =
        "7*x^4*y^2+5*x^5, x^5*y, x^6, y^7+2*x*y^5+4*x^3, 7*x*y^6+5*x^2*y^4, 9*x^2*y^5+28*x^4, 45*x^3*y^4-196*x^4*y";
    assert_list(component("x^4+x*y^7+x^2*y^5").generators(), w25);
}

#[test]
fn milnor_and_tjurina_numbers() {
    let cases = [
        (0, "x^3+y^7+x*y^5+z^2", Some("12"), Some("11")),
        (0, "x+y^2", Some("0"), Some("0")),
        (0, "1+x^2+y^3+z^2", Some("2"), Some("0")),
        (0, "x^2-y^2*z", None, None),
        (0, "(x^2+y^3+z^5)^2*(1+x+y*z)", None, None),
        (0, "(x^2+y^3+z^2)*(x-1)^2", Some("2"), Some("2")),
        (3, "x^2+y^3+z^2", None, Some("3")),
        (
            0,
            "x^2000000001+y^2000000001+z^2000000001",
            Some("8000000000000000000000000000"),
            Some("8000000000000000000000000000"),
        ),
        (0, "x^100+y^100+z^100+x*y*z", Some("299"), Some("298")),
        (0, "x*y*z*(x+y+z)^2+(x+y+z)^3+x^15+y^15+z^15", Some("314"), Some("271")),
    ];
    for (characteristic, f, milnor, tjurina) in cases {
        let f = ring(characteristic, "x,y,z", "dp").parse(f).unwrap();
        let numbers = f.singularity_numbers(&[], &Context::new()).unwrap().value;
        let big = |text: Option<&str>| text.map(|text| text.parse().unwrap());
        assert_eq!((numbers.milnor, numbers.tjurina), (big(milnor), big(tjurina)), "{f}");
    }
}

#[test]
fn a_smooth_point_needs_no_translation() {
    let (f, at) = (ring(0, "x,y", "dp").parse("x^100000000+y^100000000-2").unwrap(), point(&["1", "1"]));
    assert_eq!(f.singularity_numbers(&at, &Context::new()).unwrap().value.tjurina, Some(0.into()));
    assert_eq!(f.milnor_number(&at, &Context::new()).unwrap().value, Some(0.into()));
}

#[test]
fn questions_at_a_point() {
    let (ring, ctx, at) = (ring(0, "x,y,z", "dp"), Context::new(), point(&["1", "-1/2", "0"]));
    let curve = ideal(&ring, "(x-1)^2-(y+1/2)^3, x*z");
    assert_eq!(curve.dimension_at(&at, &ctx).unwrap().value, Some(1));
    assert_eq!(curve.dimension_at(&[], &ctx).unwrap().value, None);
    assert_eq!(curve.multiplicity_at(&at, &ctx).unwrap().value, 2.into());
    assert_list(curve.tangent_cone(&at, &ctx).unwrap().value.generators(), "z, x^2");
    assert!(curve.contains_at(&ring.parse("z").unwrap(), &at, &ctx).unwrap().value);
    assert!(!curve.contains(&ring.parse("z").unwrap(), &ctx).unwrap().value);
    assert_eq!(curve.local_cohomology(&at, &ctx).unwrap_err().kind(), ErrorKind::NotZeroDimensional);
    assert_eq!(curve.length_at(&at[..2], &ctx).unwrap_err().kind(), ErrorKind::InvalidArgument);

    let h = ideal(&ring, "(x-1)^2*x, (2*y+1)*x, z*x").local_cohomology(&at, &ctx).unwrap().value;
    assert_eq!(h.cech_form(1).unwrap(), "[1/((x-1)^2*(y+1/2)*z)]");
    assert_eq!(h.normal_form(&ring.parse("x^2+y").unwrap(), &ctx).unwrap(), ring.parse("2*x-3/2").unwrap());
    assert_list(h.primary_component(&Order::lex(3), &ctx).unwrap().generators(), "z, 2*y+1, x^2-2*x+1");
}

#[test]
fn cohomology_agrees_with_mora_and_lazard() {
    let (mut random, ctx, mut compared) = (Random::seed_from_u64(3), Context::new(), 0);
    for round in 0..120 {
        let (names, width) = [("x,y", 2), ("x,y,z", 3)][round % 2];
        let ring = ring([0, 2, 5, 32003, 0][round % 5], names, "dp").with_order(reverse_deglex(width)).unwrap();
        let power = |v| Polynomial::generator(&ring, v % width).pow(4, &ctx).unwrap();
        let system = (0..width + round % 3 / 2).map(|v| &power(v) + &random_germ(&ring, 3, 2..6, &mut random));
        let ideal = Ideal::new(&ring, system.collect()).unwrap();
        let Some(length) = ideal.length_at(&[], &ctx).unwrap().value else { continue };
        let h = ideal.local_cohomology(&[], &ctx).unwrap().value;
        assert_eq!(length, h.dimension().into());
        let expected: Vec<_> = h.standard_basis().iter().rev().map(Polynomial::normalized).collect();
        for algorithm in [Algorithm::Mora, Algorithm::Lazard, Algorithm::F4] {
            let found = ctx.attempt(10_000_000, |ctx| ideal.groebner_basis_by(algorithm, ctx)).unwrap();
            compared += usize::from(found.inspect(|found| assert_eq!(found.value.generators(), expected)).is_some());
        }
        let f = random_germ(&ring, 8, 1..6, &mut random);
        assert_eq!(h.normal_form(&f, &ctx).unwrap(), ideal.normal_form(&f, &ctx).unwrap().value);

        let component = h.primary_component(&[Order::lex, Order::degrevlex][round / 2 % 2](width), &ctx).unwrap();
        let afresh = Ideal::new(component.ring(), component.generators().to_vec()).unwrap();
        assert_eq!(afresh.groebner_basis(&ctx).unwrap().value.generators(), component.generators());
        assert_eq!(afresh.vector_space_dimension(&ctx).unwrap().value, Some(length));
        assert!(ideal.generators().iter().all(|g| afresh.contains(&g.embed(afresh.ring()), &ctx).unwrap().value));
    }
    assert!(compared > 270, "only {compared} computations ended");
}

/// The branches for a polynomial in x, y, a and b, after comparing them with the plain algorithm on a grid.
fn checked_family(characteristic: u64, f: &str) -> Vec<CohomologyBranch> {
    let (whole, plane, ctx) =
        (ring(characteristic, "x,y,a,b", "dp"), ring(characteristic, "x,y", "dp"), Context::new());
    let jacobian = whole.parse(f).unwrap().jacobian_ideal(&[2, 3]).unwrap();
    let branches = jacobian.parametric_cohomology(&[2, 3], &[], &ctx).unwrap().value;
    for (a, b) in (-2..=3).flat_map(|a| (-2..=3).map(move |b| (a, b))) {
        let at = |list: &[Polynomial], ring: &Ring| -> Vec<Polynomial> {
            let values = polynomials(ring, &format!("x, y, {a}, {b}"));
            list.iter().map(|g| g.substitute(&values, &ctx).unwrap().monic()).collect()
        };
        let values = point(&[&a.to_string(), &b.to_string()]);
        let holding: Vec<_> =
            branches.iter().filter(|branch| branch.stratum().contains(&values, &ctx).unwrap()).collect();
        let [branch] = holding[..] else { panic!("{} strata of {f} hold ({a}, {b})", holding.len()) };
        match Ideal::new(&plane, at(jacobian.generators(), &plane)).unwrap().local_cohomology(&[], &ctx) {
            Err(error) => assert_eq!((branch.dimension(), error.kind()), (None, ErrorKind::NotZeroDimensional)),
            Ok(h) => {
                assert_eq!(branch.dimension(), Some(h.value.dimension()), "{f} at ({a}, {b})");
                assert_eq!(at(branch.basis(), &plane.with_order(Order::deglex(2)).unwrap()), h.value.basis());
                assert_eq!(at(branch.standard_basis(), h.value.standard_basis()[0].ring()), h.value.standard_basis());
            }
        }
    }
    branches
}

#[test]
fn the_parametric_example() {
    let branches = checked_family(0, "x^3+a*x*y^3+b*y^4+x*y^4");
    let mut dimensions: Vec<_> = branches.iter().map(CohomologyBranch::dimension).collect();
    dimensions.dedup();
    assert_eq!(dimensions, [Some(6), Some(7), Some(10)]);
    assert_list(branches[0].standard_basis(), "b*x^2-1/4*a^2*x*y^2, b*y^3+3/4*a*x*y^2");
}

#[test]
fn families_specialize_correctly() {
    checked_family(0, "x^4+y^4+a*x^2*y^2+b*x^5");
    checked_family(0, "x^3+a*x^2*y^2+b*x*y^4+y^7");
    checked_family(0, "a*x+b*y^2+x^2*y");
    checked_family(5, "x^3+a*x*y^3+b*y^4+y^5");
    // A line of critical points passes through the origin only if a is 0.
    checked_family(0, "(x^2+b*y^2+y^3)*(x-a)^2");
}
