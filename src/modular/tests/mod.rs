mod callers;

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use num_bigint::BigInt;

use super::*;
use crate::number::PrimeField;
use crate::{Context, Error, ErrorKind, Result};

const UNLUCKY: [u64; 3] = [1_073_741_827, 1_073_741_831, 1_073_741_833];

fn is_unlucky(field: PrimeField) -> bool {
    UNLUCKY.contains(&field.modulus())
}

fn residues(field: PrimeField, values: &[BigInt]) -> Option<IntegerImage> {
    Some(IntegerImage { residues: field.reduce_all(values, 1), labels: Vec::new(), bound: 400, may_end_early: true })
}

/// Unlucky primes for the first images, or for the first check.
fn plans() -> impl Iterator<Item = Context> {
    let first = (1..=3).map(|count| Faults { samples: UNLUCKY[..count].to_vec(), ..Faults::default() });
    first.chain([Faults { checks: UNLUCKY[..1].to_vec(), ..Faults::default() }]).map(Faults::planted)
}

#[test]
fn unlucky_images_of_any_shape_lose() {
    let right = [BigInt::from(3).pow(200), BigInt::from(-5)];
    for wrong in [vec![1.into()], vec![1.into(), 2.into()], vec![right[0].clone(), 7.into()]] {
        for ctx in plans() {
            let solve = |field, _: &Context| Ok(residues(field, if is_unlucky(field) { &wrong } else { &right }));
            let lift = |ctx: &Context| Ok(Lift::<IntegerList>::new(0, &Draw::prime, &solve).checked(ctx)?.accept(ctx));
            let answer = ctx.run(lift).unwrap();
            assert_eq!(answer.value.values, right);
            assert!(!answer.certified);
        }
    }
}

#[test]
fn a_check_does_not_repeat_what_unlucky_primes_taught() {
    let ctx = Faults { samples: UNLUCKY[..2].to_vec(), ..Faults::default() }.planted();
    let value = |exponent: u32| [BigInt::from(7).pow(exponent)];
    let exponent = Learned::default();
    let solve = |field, ctx: &Context| {
        let found = exponent.get(ctx).unwrap_or(if is_unlucky(field) { 90 } else { 100 });
        exponent.set(found);
        Ok(residues(field, &value(found)))
    };
    let lift = Lift::<IntegerList>::new(0, &Draw::prime, &solve);
    assert_eq!(lift.checked(&ctx).unwrap().accept(&ctx).values, value(100));
}

#[test]
fn an_objection_needs_two_sites() {
    let infinite = || Error::new(ErrorKind::NotZeroDimensional, "infinite");
    for ctx in plans() {
        let at_unlucky =
            |point: Point, _: &Context| if is_unlucky(point.field) { Err(infinite()) } else { Ok(Some(5)) };
        assert_eq!(Invariant::find(0, &|draw| draw.point(2), false, &ctx, at_unlucky).unwrap().accept(&ctx), 5);
        let at_lucky = |point: Point, _: &Context| if is_unlucky(point.field) { Ok(Some(5)) } else { Err(infinite()) };
        assert_eq!(Invariant::find(0, &|draw| draw.point(2), false, &ctx, at_lucky).err(), Some(infinite()));
    }
}

#[test]
fn a_proof_certifies_and_a_refusal_brings_another_candidate() {
    let right = [BigInt::from(10).pow(50), 1.into()];
    let ctx = Faults { spoil: Some(0), ..Faults::default() }.planted();
    let solve = |field, _: &Context| Ok(residues(field, &right));
    let proofs = AtomicUsize::new(0);
    let proves = |candidate: &IntegerList, _: &Context| {
        proofs.fetch_add(1, Relaxed);
        Ok(candidate.values == right)
    };
    let answer = ctx.run(|ctx| Lift::<IntegerList>::new(0, &Draw::prime, &solve).proved(ctx, &proves)).unwrap();
    assert!(answer.certified && answer.value.values == right);
    assert_eq!(proofs.load(Relaxed), 2);
}

/// With a fixed margin, one prime in a few thousand would give a candidate by chance.
#[test]
fn a_very_long_integer_is_the_first_candidate() {
    let right = [BigInt::from(3).pow(100_000)];
    let solve = |field, _: &Context| Ok(residues(field, &right).map(|image| IntegerImage { bound: 1 << 20, ..image }));
    for salt in 0..4 {
        let candidate = Lift::<IntegerList>::new(salt, &Draw::prime, &solve).unchecked(&Context::new()).unwrap();
        assert!(candidate.into_hint().values == right);
    }
}

#[test]
fn hopeless_problems_end_with_an_error() {
    let ctx = Context::new();
    let never = |_, _: &Context| Ok(None::<u64>);
    let always_other = |point: Point, _: &Context| Ok(Some(point.values[0]));
    let outcomes = [
        Invariant::find(0, &|draw| draw.point(1), false, &ctx, never),
        Invariant::find(0, &|draw| draw.point(1), false, &ctx, always_other),
    ];
    assert!(outcomes.into_iter().all(|outcome| outcome.is_err_and(|error| error.kind() == ErrorKind::Internal)));
}

/// A polynomial modulo one prime from its values, as Newton's divided differences.
struct Interpolation {
    points: Vec<u64>,
    differences: Vec<u64>,
}

fn field() -> PrimeField {
    PrimeField::new(UNLUCKY[0])
}

impl Interpolation {
    /// The value at `x`, and that of the polynomial that vanishes at all points.
    fn at(&self, x: u64) -> (u64, u64) {
        self.points.iter().zip(&self.differences).fold((0, 1), |(value, weight), (&point, &difference)| {
            (field().add(value, field().mul(difference, weight)), field().mul(weight, field().sub(x, point)))
        })
    }
}

impl Reconstruction for Interpolation {
    type Site = u64;
    type Image = u64;
    /// The degree, and the value at 2.
    type Value = (usize, u64);

    fn new(_: &u64, _: &Context) -> Result<Self> {
        Ok(Self { points: Vec::new(), differences: Vec::new() })
    }

    fn fits(&self, _: &u64) -> bool {
        true
    }

    fn add(&mut self, &point: &u64, &value: &u64, _: &Context) -> Result<()> {
        let (known, weight) = self.at(point);
        self.differences.push(field().mul(field().sub(value, known), field().inv(weight)));
        self.points.push(point);
        Ok(())
    }

    fn has_candidate(&self) -> bool {
        self.differences.last() == Some(&0)
    }

    fn candidate(&self) -> (usize, u64) {
        (self.points.len() - 2, self.at(2).0)
    }

    fn agrees(&self, &point: &u64, &value: &u64, _: &Context) -> Result<bool> {
        Ok(self.at(point).0 == value)
    }
}

#[test]
fn sites_need_not_be_primes() {
    let ctx = Context::new();
    let draw = |draw: &mut Draw| draw.point(1).values[0] % field().modulus();
    let solve = |x, _: &Context| Ok(Some(field().add(field().pow(x, 9), 3)));
    assert_eq!(Lift::<Interpolation>::new(0, &draw, &solve).checked(&ctx).unwrap().accept(&ctx), (9, 515));
}
