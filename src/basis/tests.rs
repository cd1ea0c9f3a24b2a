//! The algorithms against one another, on seeded random input in every kind of ring.

use num_bigint::BigInt;
use rand::{Rng, SeedableRng};

use super::buchberger::{buchberger, is_basis_containing};
use super::f4::{self, Options};
use super::{Algorithm, Images, Route, groebner_by, lifted_basis};
use crate::context::Random;
use crate::modular::{Draw, Faults, Reconstruction, Vote};
use crate::number::Domain;
use crate::poly::samples::random_polynomial;
use crate::poly::{Polynomials, Relation, Rule};
use crate::{Context, ErrorKind, Field, Order, Polynomial, Ring};

const FIELDS: [u64; 7] = [0, 2, 3, 32003, 1_073_741_827, 2_147_483_647, 9_223_372_036_854_775_783];

fn ring(characteristic: u64, order: Order) -> Ring {
    let names: Vec<String> = (0..order.variable_count()).map(|v| format!("x{v}")).collect();
    Ring::new(Field::new(characteristic).unwrap(), &names, order).unwrap()
}

/// The highest degree is three times as likely as each other.
fn random_system(ring: &Ring, count: usize, terms: usize, degree: u32, random: &mut Random) -> Vec<Polynomial> {
    (0..count).map(|_| random_polynomial(ring, terms, (0..=degree).chain([degree; 2]), -9..=9, random)).collect()
}

fn basis(algorithm: Algorithm, ring: &Ring, system: &[Polynomial], threads: usize, certify: bool) -> Vec<Polynomial> {
    let answer =
        Context::new().set_threads(threads).set_certify(certify).run(|ctx| groebner_by(algorithm, ring, system, ctx));
    let answer = answer.unwrap();
    assert!(answer.certified || !certify);
    answer.value
}

#[test]
fn all_algorithms_agree() {
    let mut random = Random::seed_from_u64(1);
    for round in 0..210 {
        let orders = [
            Order::degrevlex(3),
            Order::lex(3),
            Order::deglex(3),
            Order::weighted(&[3, 1, 2]).unwrap(),
            Order::block(&[Order::degrevlex(1), Order::degrevlex(2)]),
            Order::matrix(&[vec![1, 1, 0], vec![0, -1, 1], vec![0, 0, 1]]).unwrap(),
        ];
        let ring = ring(FIELDS[round % 7], orders[round % 6].clone());
        let system = random_system(&ring, 2 + round % 5 / 2, 3 + round % 2, 2 + u32::from(round % 4 == 0), &mut random);
        let expected = basis(Algorithm::HomogenizedTrace, &ring, &system, 1, false);
        let others = [Algorithm::Auto, Algorithm::F4, Algorithm::Buchberger, Algorithm::Trace, Algorithm::ModularFglm];
        for (index, algorithm) in others.into_iter().enumerate() {
            let found = basis(algorithm, &ring, &system, 1 + round % 2, (round + index) % 3 == 0);
            assert_eq!(found, expected, "{algorithm:?} in round {round}");
        }
        match Context::new().run(|ctx| groebner_by(Algorithm::Fglm, &ring, &system, ctx)) {
            Ok(found) => assert_eq!(found.value, expected, "FGLM in round {round}"),
            Err(error) => assert_eq!(error.kind(), ErrorKind::NotZeroDimensional),
        }
        let route = Some(Route::Detour);
        let detour = Context::new().run(|ctx| match ring.domain() {
            Domain::Prime(_) => Images::new(&ring, &system, route).basis(ctx),
            Domain::Rationals => Ok(lifted_basis(&ring, &system, route, &[], ctx)?.accept(ctx)),
        });
        assert_eq!(detour.unwrap().value, expected, "the detour in round {round}");
    }
}

/// Large enough for shared supports, random combinations, threads and replays.
#[test]
fn larger_bases_are_proved_by_exact_arithmetic() {
    let mut random = Random::seed_from_u64(2);
    for (characteristic, variables) in [(0, 5), (2, 8), (3, 8), (32003, 7), (2_147_483_647, 7), (FIELDS[6], 6)] {
        let ring = ring(characteristic, Order::degrevlex(variables));
        let system = random_system(&ring, variables, 20, 2, &mut random);
        let found = basis(Algorithm::F4, &ring, &system, 2, false);
        assert_eq!(found, basis(Algorithm::F4, &ring, &system, 1, true));
        assert!(found.len() > variables);
        assert!(Context::new().run(|ctx| is_basis_containing(&ring, &found, &system, ctx)).unwrap().value);
    }
}

#[test]
fn operators_and_modules_agree_with_buchberger() {
    let mut random = Random::seed_from_u64(3);
    for round in 0..140 {
        let plain = ring(FIELDS[round % 7], Order::degrevlex(4));
        let shift = Relation { left: 1, right: 3, rule: Rule::Shift { step: -1 }, homogenizer: None };
        let ring = match round % 4 {
            0 => plain.with_relations(vec![Relation::weyl(0, 2), Relation::weyl(1, 3)]),
            1 => plain.with_relations(vec![Relation::weyl(0, 2), shift]),
            2 => plain.with_order(Order::lex(4)).unwrap().with_relations(vec![Relation::weyl(0, 2)]),
            _ => plain.with_component(round % 3),
        };
        let system = random_system(&ring, 2 + round % 4 / 3 * 2, 2 + round % 2, 3, &mut random);
        let ctx = Context::new();
        let Some(expected) =
            ctx.run(|ctx| ctx.attempt(20_000_000, |ctx| buchberger(&ring, &system, ctx))).unwrap().value
        else {
            continue;
        };
        for algorithm in [Algorithm::F4, Algorithm::Auto] {
            assert_eq!(basis(algorithm, &ring, &system, 1, false), expected, "round {round}");
        }
        if ring.field() == Field::RATIONALS {
            let images = Images::new(&ring, &system, None);
            for prime in (0..6).map(|number| Draw::new(round, number, &ctx).prime()) {
                let expected = crate::poly::monic_images(&expected, &ring.with_field(prime.into()));
                assert_eq!(ctx.run(|ctx| images.image(prime, ctx)).unwrap().value, expected, "round {round}");
            }
        }
    }
}

#[test]
fn a_matrix_gives_the_remainders_of_division() {
    let mut random = Random::seed_from_u64(4);
    for characteristic in &FIELDS[1..] {
        let ring = ring(*characteristic, Order::degrevlex(4));
        let divisors = basis(Algorithm::F4, &ring, &random_system(&ring, 3, 6, 2, &mut random), 1, false);
        let dividends = random_system(&ring, 40, 8, 5, &mut random);
        let ctx = Context::new();
        let expected: Vec<_> = dividends.iter().map(|f| f.remainder(&divisors, &ctx).unwrap()).collect();
        assert_eq!(f4::normal_forms(&ring, &dividends, &divisors, Options::default(), &ctx).unwrap(), expected);
    }
}

/// A replay must notice a prime for which a coefficient or a whole element vanishes, and a trace must not come from one.
#[test]
fn unlucky_primes_do_no_harm() {
    let (ring, ctx) = (ring(0, Order::degrevlex(2)), Context::new());
    let primes: Vec<u64> = (0..8).map(|number| Draw::new(0, number, &ctx).prime().modulus()).collect();
    let long = BigInt::from(7).pow(70);
    for unlucky in [&[0][..], &[0, 1], &[1], &[2], &[3, 4], &[0, 2, 5]] {
        let product: BigInt = unlucky.iter().map(|&index| primes[index]).product();
        let terms = |last: BigInt| vec![BigInt::from(1), 1.into(), last];
        let f = Polynomial::from_integers(&ring, vec![2, 0, 1, 1, 0, 1], terms(long.clone()));
        let g = Polynomial::from_integers(&ring, vec![2, 0, 1, 1, 0, 1], terms(&long + &product));
        let h = Polynomial::from_integers(&ring, vec![3, 0, 1, 0, 0, 0], terms(product));
        for system in [vec![f.clone(), g], vec![f, h]] {
            let planted = Faults { samples: primes.clone(), ..Faults::default() }.planted();
            let lifted = lifted_basis(&ring, &system, None, &[], &planted).unwrap().accept(&ctx);
            assert_eq!(lifted, buchberger(&ring, &system, &ctx).unwrap(), "{unlucky:?}");
        }
    }
}

#[test]
fn a_wrong_image_of_the_right_shape_is_outvoted() {
    let (ring, ctx) = (ring(0, Order::lex(1)), Context::new());
    let f = Polynomial::from_integers(
        &ring,
        vec![3, 1, 0],
        vec![BigInt::from(3).pow(90), 5.into(), BigInt::from(-7).pow(61)],
    )
    .monic();
    let mut vote = Vote::<Polynomials>::default();
    for index in 0..30 {
        let prime = Draw::new(0, index, &ctx).prime();
        let modular = ring.with_field(prime.into());
        let error = Polynomial::from_integers(&modular, vec![2, 0], vec![u8::from(index == 1).into(); 2]);
        vote.add(&prime, &vec![&f.image(&modular).unwrap() + &error], &ctx).unwrap();
    }
    assert_eq!(vote.leader().unwrap().candidate(), [f]);
}

/// Exponents and coefficients on either side of what machine words and packed monomials hold.
#[test]
fn words_never_overflow() {
    let mut random = Random::seed_from_u64(5);
    for round in 0..120 {
        let variables = [2, 3, 9, 16, 24][round % 5];
        let order = if round % 3 == 0 { Order::lex(variables) } else { Order::degrevlex(variables) };
        let (ring, power) = (ring(FIELDS[round % 7], order), [1, 2, 5, 21, 31, 40_000][round % 11 % 6]);
        let mut spread = |_| {
            let mut exponents = vec![0; 5 * variables];
            for vector in exponents.chunks_mut(variables) {
                (0..2)
                    .for_each(|_| vector[variables - random.random_range(1..=2)] += power * random.random_range(0..2));
            }
            let coefficients = (0..5).map(|_| (random.random::<i64>() >> (round % 64)).into());
            Polynomial::from_integers(&ring, exponents, coefficients.collect())
        };
        let system = [0, 1].map(&mut spread);
        let expected = basis(Algorithm::Buchberger, &ring, &system, 1, false);
        for algorithm in [Algorithm::Auto, Algorithm::F4] {
            assert_eq!(basis(algorithm, &ring, &system, 1, false), expected, "{algorithm:?} in round {round}");
        }
    }
}

/// Enough pairs of one degree to be split by class. The 2-minors of a generic matrix are a basis, and the adjacent
/// ones are not.
#[test]
fn a_fine_grading_leaves_the_basis_unchanged() {
    let ring = ring(32003, Order::degrevlex(16));
    let minor = |[i, k]: [usize; 2], [j, l]: [usize; 2]| {
        let mut exponents = vec![0; 32];
        [4 * i + j, 4 * k + l, 16 + 4 * i + l, 16 + 4 * k + j].iter().for_each(|&place| exponents[place] = 1);
        Polynomial::from_integers(&ring, exponents, vec![1.into(), (-1).into()])
    };
    for reach in [1, 3] {
        let sides = || (0..4).flat_map(move |k: usize| (k.saturating_sub(reach)..k).map(move |i| [i, k]));
        let system: Vec<_> = sides().flat_map(|rows| sides().map(move |columns| minor(rows, columns))).collect();
        let found = basis(Algorithm::F4, &ring, &system, 1, false);
        assert_eq!(found, basis(Algorithm::Buchberger, &ring, &system, 1, false));
        assert_eq!(found.len() == system.len(), reach == 3);
    }
}

#[test]
fn high_powers_are_reduced_by_squaring() {
    let ctx = Context::new();
    let form = |ring: &Ring, ideal: &str, f: &str| {
        let ideal = crate::text::samples::ideal(ring, ideal);
        let (f, basis) = (ring.parse(f).unwrap(), ideal.basis(&ctx).unwrap());
        (ideal.normal_form(&f, &ctx).unwrap().value, f, basis)
    };
    let plane = ring(0, Order::degrevlex(2));
    assert_eq!(form(&plane, "x0^2+1, x1^3-1", "x0^2147483647*x1^2000000000/2").0.to_string(), "-1/2*x0*x1^2");
    for characteristic in [0, 2, 32003] {
        let plane = ring(characteristic, Order::lex(2));
        let (found, f, basis) = form(&plane, "x0^2+x1+1, x1^3-x0*x1-1", "x0^77*x1^30-3*x1^64+x0");
        assert_eq!(found, f.remainder(&basis, &ctx).unwrap());
    }
}

#[test]
fn a_nearly_triangular_ideal_with_a_large_quotient_needs_no_fglm() {
    for characteristic in [0, 2, 32003] {
        let ring = ring(characteristic, Order::lex(3));
        let system = Polynomial::parse_list(&ring, "3*x0^2+x1^3, x1^40+x2^2, x2^100-5", &Context::new()).unwrap();
        let route = Some(Route::Detour);
        let detour = |ctx: &Context| match ring.domain() {
            Domain::Prime(_) => Images::new(&ring, &system, route).basis(ctx),
            Domain::Rationals => Ok(lifted_basis(&ring, &system, route, &[], ctx)?.accept(ctx)),
        };
        // One dense matrix of FGLM would take more than this.
        let found = Context::new().set_memory_limit(Some(16 << 20)).run(detour).unwrap().value;
        assert_eq!(found, basis(Algorithm::Buchberger, &ring, &system, 1, false));
    }
}
