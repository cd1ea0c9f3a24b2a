//! Nakayama's examples of division, and the algorithms against one another on seeded random input.

use rand::{Rng, SeedableRng};

use crate::context::Random;
use crate::poly::monomial;
use crate::text::samples::{ideal, polynomials, ring, weyl};
use crate::{Algorithm, Context, Division, ErrorKind, Ideal, LocalWeylOrder, Order, Polynomial, Ring};

const FIELDS: [u64; 5] = [0, 2, 3, 32003, 9_223_372_036_854_775_783];
const KINDS: [LocalWeylOrder; 3] =
    [LocalWeylOrder::Joint, LocalWeylOrder::DerivationsFirst, LocalWeylOrder::ParametersFirst];

/// A sum of so many terms with degrees in the range.
pub(crate) fn random_germ(ring: &Ring, terms: usize, degrees: std::ops::Range<u32>, random: &mut Random) -> Polynomial {
    let width = ring.variable_count();
    let mut exponents = vec![0; terms * width];
    for vector in exponents.chunks_mut(width) {
        (0..random.random_range(degrees.clone())).for_each(|_| vector[random.random_range(0..width)] += 1);
    }
    Polynomial::from_integers(ring, exponents, (0..terms).map(|_| random.random_range(-5..=5).into()).collect())
}

fn local_weyl(characteristic: u64, variables: &str, kind: LocalWeylOrder) -> Ring {
    let order = Order::local_weyl(kind, variables.split(',').count(), 1);
    weyl(characteristic, variables, "s", "dp").with_order(order).unwrap()
}

/// Checks the identity of a division and its bound on leading terms.
fn check_identity(f: &Polynomial, divisors: &[Polynomial], division: &Division) {
    let (ctx, order) = (Context::new(), f.ring().order());
    let mut sum = division.remainder.clone();
    for (quotient, g) in division.quotients.iter().zip(divisors) {
        let product = quotient.mul(g, &ctx).unwrap();
        assert!(product.is_zero() || order.compare(product.exponents(0), f.exponents(0)).is_le());
        sum = &sum + &product;
    }
    assert_eq!(division.unit.mul(f, &ctx).unwrap(), sum);
    assert_eq!(monomial::degree(division.unit.exponents(0)), 0);
}

fn is_reducible(term: &[u32], divisors: &[Polynomial]) -> bool {
    divisors.iter().filter_map(Polynomial::leading_monomial).any(|lead| monomial::divides(lead, term))
}

fn checked_division(f: &Polynomial, divisors: &[Polynomial], ctx: &Context) -> crate::Result<Division> {
    let division = f.divide(divisors, ctx)?;
    check_identity(f, divisors, &division);
    assert!(division.remainder.leading_monomial().is_none_or(|lead| !is_reducible(lead, divisors)));
    assert_eq!(f.mora_remainder(divisors, &Context::new())?, division.remainder);
    for relation in f.ring().relations() {
        assert_eq!(division.unit.degree_in(relation.right), 0);
    }
    Ok(division)
}

#[test]
fn nakayamas_divisions() {
    let (ring, ctx) = (local_weyl(0, "x,y", LocalWeylOrder::Joint), Context::new());
    let pair = "x*dx+x*y*dy, y*dy+x*y*dx";
    let examples = [("x", "1+x", "1+x"), ("dx", "1+x", "(1+x)^2"), ("x*y*dx*dy", pair, "(1-x*y)^2")];
    for (f, divisors, unit) in examples {
        let division = checked_division(&ring.parse(f).unwrap(), &polynomials(&ring, divisors), &ctx).unwrap();
        assert_eq!((division.unit, division.remainder), (ring.parse(unit).unwrap(), Polynomial::zero(&ring)));
    }
    let f = ring.parse("(1+x)^10*x*y*dx*dy").unwrap();
    assert!(checked_division(&f, &polynomials(&ring, pair), &ctx).unwrap().remainder.is_zero());
}

#[test]
fn nakayamas_approximate_divisions() {
    let (ring, ctx) = (local_weyl(0, "x", LocalWeylOrder::Joint), Context::new());
    let divide = |f, g| ring.parse(f).unwrap().divide_series(&polynomials(&ring, g), 5, &ctx).unwrap();
    let jet = |f: &Polynomial, below| f.filter(|term| monomial::degree(term) < below);
    assert_eq!(jet(&divide("x", "1+x").quotients[0], 5), ring.parse("x-x^2+x^3-x^4").unwrap());
    let division = divide("dx^2", "(1+x)*dx+x");
    assert_eq!(jet(&division.remainder, 5), ring.parse("-1+2*x-2*x^2+2*x^3-2*x^4").unwrap());
    assert_eq!(jet(&division.quotients[0], 4), jet(&ring.parse("(1-x+x^2-x^3)*(dx-1)").unwrap(), 4));
}

#[test]
fn divisions_keep_their_promises() {
    let (mut random, mut finished) = (Random::seed_from_u64(1), 0);
    for round in 0..300 {
        let orders = ["ds", "Ds", "ls", "ws(2,3,1)", "dp(1),ds(2)", "ds(2),lp(1)"];
        let ring = match round % 9 {
            kind @ 0..3 => local_weyl(FIELDS[round % 5], ["x", "x,y"][round % 2], KINDS[kind]),
            order => ring(FIELDS[round % 5], "x,y,z", orders[order - 3]),
        };
        let f = random_germ(&ring, 3, 2..6, &mut random);
        let divisors: Vec<_> = (0..2).map(|_| random_germ(&ring, 2 + round % 2, 1..4, &mut random)).collect();
        let outcome = Context::new().attempt(3_000_000, |ctx| checked_division(&f, &divisors, ctx));
        finished += usize::from(outcome.unwrap().is_some());

        let [rough, fine] = [4, 7].map(|precision| f.divide_series(&divisors, precision, &Context::new()));
        if round % 9 == 8 {
            assert_eq!(rough.unwrap_err().kind(), ErrorKind::Unsupported);
            continue;
        }
        let (rough, fine) = (rough.unwrap(), fine.unwrap());
        check_identity(&f, &divisors, &rough);
        assert!((&rough.remainder - &fine.remainder).monomials().all(|term| monomial::degree(term) >= 4));
        assert!(fine.remainder.monomials().all(|term| monomial::degree(term) >= 7 || !is_reducible(term, &divisors)));
    }
    assert!(finished > 270, "only {finished} divisions ended");
}

#[test]
fn all_algorithms_give_one_leading_ideal() {
    let (mut random, mut compared) = (Random::seed_from_u64(2), 0);
    for round in 0..110 {
        let orders = ["ds", "Ds", "ws(2,3,1)", "ls", "dp(1),ds(2)", "ds(2),lp(1)", "dp", "ds"];
        let ring = match round % 11 {
            kind @ 0..3 => local_weyl(FIELDS[round % 5], "x", KINDS[kind]),
            order => ring(FIELDS[round % 5], "x,y,z", orders[order - 3]),
        };
        let count = if ring.is_commutative() { 2 + round % 3 } else { 2 };
        let system: Vec<_> = (0..count).map(|_| random_germ(&ring, 3, 2..5, &mut random)).collect();
        let mut ctx = Context::new();
        ctx.set_threads(1).set_certify(round % 2 == 0);
        let basis = |algorithm, ctx: &Context| Ideal::new(&ring, system.clone())?.groebner_basis_by(algorithm, ctx);
        let leads = |ideal: &Ideal| ideal.leading_monomials(&ctx).unwrap().value;
        let Some(expected) = ctx.attempt(6_000_000, |ctx| basis(Algorithm::Auto, ctx)).unwrap() else { continue };
        assert!(expected.certified || !ctx.certify());
        let expected = expected.value;
        let member = &system[0].mul(&system[1], &ctx).unwrap() - &system[0];
        let verdict = ctx.attempt(6_000_000, |ctx| expected.contains(&member, ctx)).unwrap();
        assert!(verdict.is_none_or(|verdict| verdict.value), "round {round}");
        let finite = expected.vector_space_dimension(&ctx).unwrap().value.is_some();
        let unique = ring.is_global() || finite && super::ecart::has_local_degree_order(&ring);
        for algorithm in [Algorithm::Mora, Algorithm::Lazard, Algorithm::F4] {
            match ctx.attempt(2_000_000, |ctx| basis(algorithm, ctx)) {
                Ok(Some(found)) if unique => assert_eq!(found.value.generators(), expected.generators()),
                Ok(Some(found)) => assert_eq!(leads(&found.value), leads(&expected), "{algorithm:?} in round {round}"),
                Ok(None) => continue,
                Err(error) => assert!(algorithm == Algorithm::F4 && !unique, "{error}"),
            }
            compared += 1;
        }
    }
    assert!(compared > 220, "only {compared} computations ended");
}

#[test]
fn each_method_lifts_to_the_same_leading_ideal() {
    let system = "x*y*z+z^4+1000003*y^4, 3*x^2+y^3+z^6-x*z^2, 2*z^5+y^5";
    for order in ["ws(2,3,1)", "ls", "ds(1),ds(2)"] {
        let (ring, ctx) = (ring(0, "x,y,z", order), Context::new());
        let problem = super::problem::Problem::new(&ring, &polynomials(&ring, system)).unwrap();
        let leads = |basis: Vec<Polynomial>| basis.iter().map(|g| g.exponents(0).to_vec()).collect::<Vec<_>>();
        let by = |method| leads(ctx.run(|ctx| problem.lifted(&[method], ctx)).unwrap().value);
        let found: Vec<_> = problem.methods().into_iter().map(by).collect();
        assert!(found.len() >= 3 && found.iter().all(|leads| *leads == found[0]), "{order}");
    }
}

#[test]
fn a_unit_among_operators_generates_everything() {
    for (kind, algorithm) in KINDS.into_iter().zip([Algorithm::Mora, Algorithm::Lazard, Algorithm::Auto]) {
        let ring = local_weyl(0, "x", kind);
        let basis = ideal(&ring, "dx, 1+x^3").groebner_basis_by(algorithm, &Context::new()).unwrap().value;
        assert_eq!(basis.generators(), [Polynomial::one(&ring)]);
    }
}

#[test]
fn algorithms_refuse_what_they_cannot_do() {
    let refusal = |order, algorithm| {
        ideal(&ring(0, "x,y", order), "x^2-y^3, x^3-x*y^3")
            .groebner_basis_by(algorithm, &Context::new())
            .unwrap_err()
            .kind()
    };
    assert_eq!(refusal("ds", Algorithm::Buchberger), ErrorKind::InvalidArgument);
    assert_eq!(refusal("ds", Algorithm::Fglm), ErrorKind::InvalidArgument);
    assert_eq!(refusal("ls", Algorithm::F4), ErrorKind::InvalidArgument);
    assert_eq!(refusal("ds", Algorithm::F4), ErrorKind::NotZeroDimensional);
}

#[test]
fn normal_forms_are_congruent() {
    let (ring, ctx) = (ring(0, "x,y", "ds"), Context::new());
    let form = |generators, f| ideal(&ring, generators).normal_form(&ring.parse(f).unwrap(), &ctx).unwrap().value;
    assert_eq!(form("x-y^2-x*y, y^5", "x+1"), ring.parse("1+y^2+y^3+y^4").unwrap());
    assert_eq!(form("x-x^2", "x*y"), Polynomial::zero(&ring));
    assert_eq!(form("x-y^2-x*y", "x").exponents(0), [0, 2]);
}
