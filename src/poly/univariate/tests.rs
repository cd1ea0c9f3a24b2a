//! Identities on random polynomials, and polynomials whose factors are known.

use num_bigint::BigInt;
use rand::Rng;

use super::{Finite, IntPoly, ModPoly, Modulus};
use crate::context::Random;
use crate::number::{PrimeField, ratio};
use crate::poly::Scalars;
use crate::{Context, Result};

const PRIMES: [u64; 5] = [2, 3, 32003, (1 << 31) - 1, (1 << 63) - 25];

fn random_monic(field: PrimeField, degree: usize, random: &mut Random) -> ModPoly {
    ModPoly::new(field, (0..degree).map(|_| field.random(random)).chain([1]).collect())
}

fn integral(coefficients: &[i64]) -> IntPoly {
    IntPoly::new(coefficients.iter().map(|&c| c.into()).collect())
}

#[test]
fn products_and_quotients_agree_with_the_definition() -> Result<()> {
    let ctx = Context::new();
    let mut random = ctx.random(0);
    for field in PRIMES.map(PrimeField::new) {
        for (m, n) in [(0, 5), (70, 200), (131, 130), (1100, 1300)] {
            let [a, b, c] = [m, n, n - 1].map(|degree| random_monic(field, degree, &mut random));
            let mut expected = vec![0; m + n + 1];
            (0..=m).for_each(|k| field.add_multiple(&mut expected[k..], b.coefficients(), a.coefficient(k)));
            assert_eq!((&a * &b).coefficients(), expected);
            let sum = &(&a * &b) + &c;
            assert_eq!(Modulus::new(&b.scale(field.neg(1))).reduce(&sum), c);
            assert_eq!(sum.div_rem(&b), (a.clone(), c));
            let (gcd, s, t) = a.extended_gcd(&b, &ctx)?;
            assert_eq!(&(&s * &a) + &(&t * &b), gcd);
            assert_eq!(a.gcd(&b, &ctx)?, gcd);
        }
    }
    Ok(())
}

#[test]
fn roots_resultants_and_values_fit_together() -> Result<()> {
    let (ctx, field) = (Context::new(), PrimeField::new(32003));
    let points = [0, 3, 17, 500, 32002];
    let (f, g) = (ModPoly::from_roots(field, &points), random_monic(field, 3, &mut ctx.random(0)));
    assert_eq!((&f * &f).roots(&ctx)?, points);
    let values = points.map(|point| g.evaluate(point));
    assert_eq!(f.resultant(&g, &ctx)?, values.iter().fold(1, |product, &value| field.mul(product, value)));
    assert_eq!(g.translated(14, &ctx)?.evaluate(3), values[2]);
    Ok(())
}

#[test]
fn modular_factors_are_irreducible_and_multiply_back() -> Result<()> {
    let ctx = Context::new();
    let mut random = ctx.random(0);
    for field in PRIMES.map(PrimeField::new) {
        let [a, b, c] = [40, 7, 3].map(|degree| random_monic(field, degree, &mut random));
        let f = ModPoly::product(field, [vec![a], vec![b; 2], vec![c; 6]].concat());
        let mut factors = Vec::new();
        for (part, power) in f.squarefree(&ctx)? {
            factors.extend(part.irreducible_factors(&ctx)?.into_iter().map(|factor| (factor, power)));
        }
        assert_eq!(
            ModPoly::product(field, factors.iter().flat_map(|(g, m)| vec![g.clone(); *m as usize]).collect()),
            f
        );
        for (g, _) in factors {
            let (modulus, x) = (Modulus::new(&g), ModPoly::monomial(field, 1));
            let mut power = x.clone();
            for _ in 0..g.degree() / 2 {
                power = modulus.pow(&power, field.modulus(), &ctx)?;
                assert_eq!(g.gcd(&(&power - &x), &ctx)?.degree(), 0);
            }
        }
    }
    // Over GF(2) there are 2, 1, 3 and 30 irreducible polynomials of the degrees that divide 8.
    let x = |power| ModPoly::monomial(PrimeField::new(2), power);
    assert_eq!((&x(256) - &x(1)).irreducible_factors(&ctx)?.len(), 36);
    Ok(())
}

/// The minimal polynomial of `offset` plus the sum of the square roots.
fn swinnerton_dyer(offset: i64, radicands: &[i64], ctx: &Context) -> Result<IntPoly> {
    let x = integral(&[0, 1]);
    radicands.iter().try_fold(integral(&[-offset, 1]), |f, &d| {
        let (mut even, mut odd, d) = (IntPoly::default(), IntPoly::default(), BigInt::from(d));
        for c in f.coefficients().iter().rev() {
            let next = &(&even.mul(&x, ctx)? + &odd.scale(&d)) + &IntPoly::new(vec![c.clone()]);
            (even, odd) = (next, &odd.mul(&x, ctx)? + &even);
        }
        Ok(&even.mul(&even, ctx)? - &odd.mul(&odd, ctx)?.scale(&d))
    })
}

#[test]
fn swinnerton_dyer_polynomials_are_recombined() -> Result<()> {
    let ctx = Context::new();
    let (f, g) = (swinnerton_dyer(0, &[2, 3, 5, 7, 11, 13], &ctx)?, swinnerton_dyer(1, &[2, 3, 5, 7, 17], &ctx)?);
    assert_eq!(f.factor(&ctx)?, [(f.clone(), 1)]);
    assert_eq!(f.mul(&g, &ctx)?.factor(&ctx)?, [(g, 1), (f, 1)]);
    Ok(())
}

#[test]
fn products_of_eisenstein_polynomials_come_apart() -> Result<()> {
    let ctx = Context::new();
    let mut random = ctx.random(0);
    for round in 0..40 {
        let (mut f, mut expected) = (integral(&[-6]), Vec::new());
        for degree in (1..14).filter(|degree| (degree + round) % 3 == 0) {
            let mut terms: Vec<i64> =
                (0..=degree).map(|_| 2 * random.random_range(-(1 << round)..1 << round)).collect();
            (terms[0], terms[degree]) = (2 * terms[0] + 2, terms[degree] + 1);
            let (g, multiplicity) = (integral(&terms).primitive(), random.random_range(1..3));
            f = (0..multiplicity).try_fold(f, |f, _| f.mul(&g, &ctx))?;
            expected.push((g, multiplicity));
        }
        assert_eq!(f.factor(&ctx)?, expected);
        let linear = expected.iter().filter(|(g, _)| g.degree() == 1);
        let roots: Vec<_> = linear.map(|(g, m)| (ratio(-&g.coefficients()[0], g.leading().clone()), *m)).collect();
        assert_eq!(f.rational_roots(&ctx)?, roots);
    }
    Ok(())
}

#[test]
fn there_is_one_cyclotomic_factor_for_each_divisor() -> Result<()> {
    let f = integral(&[&[0, -1][..], &[0; 119], &[1]].concat());
    assert_eq!(f.factor(&Context::new())?.len(), 1 + 16);
    Ok(())
}
