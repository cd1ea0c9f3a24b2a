//! The axioms that every implementation of [`Scalars`] must pass, on seeded random elements.

use std::fmt::Debug;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use rand::Rng;

use super::{Fractions, Integers, Numerators, Rationals, Scalars};
use crate::Context;
use crate::context::Random;
use crate::number::{PrimeField, ratio};
use crate::poly::algebraic::{Algebra, NumberField};
use crate::poly::univariate::{Finite, IntPoly};

/// The ends of the ranges in which the arithmetic takes one path.
const PRIMES: [u64; 7] = [2, 3, 32003, (1 << 31) - 1, (1 << 31) + 11, (1 << 32) + 15, (1 << 63) - 25];

fn integer(random: &mut Random) -> BigInt {
    BigInt::from(random.random::<i128>() >> random.random_range(0..128))
}

/// Checks the axioms of a commutative ring, and then `more`, on 0, 1, -1 and elements from `draw`.
fn check_ring<S: Scalars<Value: Debug>>(
    s: &S,
    draw: impl Fn(&mut Random) -> S::Value,
    more: impl Fn(&S::Value, &S::Value),
) {
    let random = &mut Context::new().random("axioms");
    let [zero, one, minus] = [0, 1, -1].map(|n| s.integer(&n.into()));
    assert_ne!(zero, one);
    let element = |random: &mut Random| match random.random_range(0..10) {
        special @ 0..3 => [&zero, &one, &minus][special].clone(),
        _ => draw(random),
    };
    for length in 0..40 {
        let [a, b, c] = &[(); 3].map(|()| element(random));
        assert_eq!(s.add(a, b), s.add(b, a));
        assert_eq!(s.mul(a, b), s.mul(b, a));
        assert_eq!(s.add(s.add(a, b), c), s.add(a, s.add(b, c)));
        assert_eq!(s.mul(s.mul(a, b), c), s.mul(a, s.mul(b, c)));
        assert_eq!(s.mul(a, s.add(b, c)), s.add(s.mul(a, b), s.mul(a, c)));
        assert_eq!(s.add(a, &zero), *a);
        assert_eq!(s.mul(a, &one), *a);
        assert_eq!(s.add(a, s.neg(a)), zero);
        let mut sum = s.sub(a, b);
        s.add_to(&mut sum, b);
        assert_eq!(sum, *a);

        let [m, n] = &[(); 2].map(|()| integer(random));
        assert_eq!(s.integer(&(m + n)), s.add(s.integer(m), s.integer(n)));
        assert_eq!(s.integer(&(m * n)), s.mul(s.integer(m), s.integer(n)));
        assert_eq!(s.dot([(a, b); 9].into_iter()), s.mul(s.integer(&9.into()), s.mul(a, b)));

        let row: Vec<_> = (0..2 * length).map(|_| element(random)).collect();
        let mut sums: Vec<_> = (0..random.random_range(0..90)).map(|_| element(random)).collect();
        let entry = |(k, sum): (usize, &S::Value)| s.add(sum, s.mul(a, row.get(k).unwrap_or(&zero)));
        let expected: Vec<_> = sums.iter().enumerate().map(entry).collect();
        s.add_multiple(&mut sums, &row, a);
        assert_eq!(sums, expected);
        more(a, b);
    }
}

fn check_cancelling<S: Numerators<Value: Debug>>(s: S, draw: impl Fn(&mut Random) -> S::Value) {
    check_ring(&s, draw, |value, lead| {
        if !lead.is_zero() {
            let (u, v) = s.cancel(value, lead);
            assert!(u.is_positive() && s.add(s.mul(s.integer(&u), value), s.mul(v, lead)).is_zero());
        }
    });
}

fn check_inverses<S: Fractions<Value: Debug>>(s: S, draw: impl Fn(&mut Random) -> S::Value) {
    check_ring(&s, draw, |a, b| assert!(a.is_zero() || s.mul(s.mul(a, b), s.inverse(a)) == *b));
}

pub(in crate::poly) fn check_finite(field: impl Finite) {
    let frobenius = |a: u64| field.pow(a, field.characteristic());
    let more = |&a: &u64, &b: &u64| {
        assert!(a == 0 || field.mul(a, field.inv(a)) == 1);
        assert_eq!(field.pow(a, field.size()), a);
        assert_eq!(frobenius(field.add(a, b)), field.add(frobenius(a), frobenius(b)));
    };
    check_ring(&field, |random| field.random(random), more);
}

fn check_algebra<A: Algebra<Value: Debug>>(algebra: &A, draw: impl Fn(&mut Random) -> A::Value) {
    check_ring(algebra, draw, |a, b| {
        assert_eq!(algebra.counted_mul(a, b, &Context::new()).unwrap(), algebra.mul(a, b));
        assert_eq!(algebra.scale(a, &(-6).into()), algebra.mul(a, algebra.integer(&(-6).into())));
        assert_eq!(algebra.is_zero(&algebra.sub(a, b)), a == b);
    });
}

#[test]
fn prime_fields_pass_the_axioms() {
    for field in PRIMES.map(PrimeField::new) {
        check_finite(field);
        check_cancelling(field, |random| field.random(random));
        check_inverses(field, |random| field.random(random));
    }
}

#[test]
fn integers_and_rationals_pass_the_axioms() {
    check_cancelling(Integers, integer);
    check_inverses(Rationals, |random| ratio(integer(random), integer(random).abs() + 1));
}

#[test]
fn number_fields_and_their_images_pass_the_axioms() {
    let polynomial = |random: &mut Random| IntPoly::new((0..5).map(|_| integer(random)).collect());
    let field = NumberField::new(IntPoly::new([2, -4, 0, 5].map(BigInt::from).to_vec()));
    let ctx = &Context::new();
    check_algebra(&field, |random| field.element(polynomial(random), integer(random).abs() + 1, ctx).unwrap());
    for p in PRIMES {
        let ring = field.modulo(PrimeField::new(p)).unwrap();
        check_algebra(&ring, |random| ring.element(&polynomial(random)));
    }
}
