//! Dense elimination and Hensel solving against the identities that define them.

use num_bigint::BigInt;
use rand::{Rng, SeedableRng};

use super::*;
use crate::Context;
use crate::context::Random;
use crate::number::PrimeField;

const PRIMES: [u64; 5] = [2, 3, 32003, (1 << 31) - 1, (1 << 63) - 25];

fn combine(field: PrimeField, coefficients: &[u64], vectors: &[Vec<u64>]) -> Vec<u64> {
    let terms = |place: usize| coefficients.iter().zip(vectors).map(move |(&c, vector)| field.mul(c, vector[place]));
    (0..vectors[0].len()).map(|place| terms(place).fold(0, |sum, term| field.add(sum, term))).collect()
}

fn matrix(random: &mut Random, p: u64, height: usize, width: usize) -> Vec<Vec<u64>> {
    (0..height).map(|_| (0..width).map(|_| random.random_range(0..p)).collect()).collect()
}

#[test]
fn rank_and_relations_add_up() -> crate::Result<()> {
    let (ctx, mut random) = (Context::new(), Random::seed_from_u64(1));
    for field in PRIMES.map(PrimeField::new) {
        let base = matrix(&mut random, field.modulus(), 40, 75);
        let mixed = matrix(&mut random, field.modulus(), 55, 40);
        let vectors: Vec<_> = mixed.iter().map(|row| combine(field, row, &base)).collect();
        let mut echelon = Echelon::new(field, &ctx)?;
        vectors.iter().try_for_each(|vector| echelon.insert(vector, &ctx).map(drop))?;
        let found = relations(field, &vectors, &ctx)?;
        assert_eq!((echelon.rank(), found.len()), (40, 15));
        assert!(found.iter().all(|relation| combine(field, relation, &vectors) == [0; 75]));
        let (pivots, rows): (Vec<_>, Vec<_>) = echelon.reduced_rows(&ctx)?.into_iter().unzip();
        for vector in &vectors {
            assert_eq!(&combine(field, &pivots.iter().map(|&pivot| vector[pivot]).collect::<Vec<_>>(), &rows), vector);
        }
    }
    Ok(())
}

#[test]
fn hensel_lifting_solves_over_q() -> crate::Result<()> {
    let (ctx, mut random) = (Context::new(), Random::seed_from_u64(2));
    let mut span = IntegerSpan::new(crate::modular::Draw::new(0, 0, &ctx).large_prime(), &ctx)?;
    let mut entry = || BigInt::from(random.random::<i128>()) * random.random::<i64>();
    let vectors: Vec<Vec<BigInt>> = (0..13).map(|_| (0..12).map(|_| entry()).collect()).collect();
    for (index, vector) in vectors.iter().enumerate() {
        assert_eq!(span.insert(vector, &ctx)?, index < 12);
    }
    let (numerators, denominator) = span.express(&vectors[12], &ctx)?.expect("twelve vectors span the space");
    for (place, target) in vectors[12].iter().enumerate() {
        assert_eq!(numerators.iter().zip(&vectors).map(|(c, v)| c * &v[place]).sum::<BigInt>(), target * &denominator);
    }
    Ok(())
}

#[test]
fn packed_multiples_stay_centred() {
    let mut random = Random::seed_from_u64(3);
    for field in PRIMES.map(PrimeField::new) {
        let (kernel, p) = (Kernel::new(field), field.modulus());
        let extremes = [0, 1, p / 2, (p / 2 + 1) % p, p - 1];
        let mut vectors = matrix(&mut random, p, 2, 75);
        vectors[0].extend(extremes.repeat(5));
        vectors[1].extend(extremes.iter().flat_map(|&entry| [entry; 5]));
        for factor in extremes.into_iter().chain([random.random_range(0..p)]) {
            let mut sum = Packed::new(&kernel, &vectors[0]);
            sum.add(&kernel, factor, &Packed::new(&kernel, &vectors[1]), 0);
            for (position, expected) in combine(field, &[1, factor], &vectors).into_iter().enumerate() {
                assert_eq!(sum.centered(&kernel, position), field.centered(expected));
            }
        }
    }
}
