//! Random products, and polynomials that defeat simple methods.

use rand::Rng;

use super::extension::Extension;
use super::resultant::both_ways;
use crate::context::Random;
use crate::number::PrimeField;
use crate::poly::samples::random_polynomial;
use crate::poly::scalars::tests::check_finite;
use crate::{Context, Factorization, Field, Order, Polynomial, Result, Ring};

const CHARACTERISTICS: [u64; 6] = [0, 2, 3, 7, 32003, (1 << 63) - 25];

fn ring(characteristic: u64, count: usize) -> Result<Ring> {
    Ring::new(Field::new(characteristic)?, &["x", "y", "z", "u", "v"][..count], Order::degrevlex(count))
}

/// A random polynomial of positive degree in the first variable.
fn random_factor(ring: &Ring, random: &mut Random) -> Polynomial {
    loop {
        let terms = random.random_range(2..6);
        let height = 1i64 << random.random_range(1..50);
        let f = random_polynomial(ring, terms, 0..=2 * ring.variable_count() as u32, -height..=height, random);
        if f.degree_in(0) > 0 {
            return f;
        }
    }
}

fn expand(ring: &Ring, factorization: &Factorization, ctx: &Context) -> Result<Polynomial> {
    let unit = Polynomial::constant(ring, factorization.unit())?;
    factorization.factors().iter().try_fold(unit, |product, (f, power)| product.mul(&f.pow(*power, ctx)?, ctx))
}

#[test]
fn a_product_has_the_factors_of_its_parts() -> Result<()> {
    let ctx = &Context::new();
    let random = &mut ctx.random(0);
    for (characteristic, round) in CHARACTERISTICS.into_iter().flat_map(|p| (0..15).map(move |round| (p, round))) {
        let ring = ring(characteristic, 1 + round % 5)?;
        let [a, b, c] = [(); 3].map(|()| random_factor(&ring, random));
        let f = a.mul(&b, ctx)?.mul(&c.pow(1 + round as u32 % 3, ctx)?, ctx)?;
        let (factors, parts) = (f.factor(ctx)?, f.squarefree(ctx)?);
        assert_eq!((&expand(&ring, &factors, ctx)?, &expand(&ring, &parts, ctx)?), (&f, &f));
        let mut expected = Vec::new();
        for part in [&a, &b, &c] {
            expected.extend(part.factor(ctx)?.factors.into_iter().map(|(factor, _)| factor));
        }
        expected.sort_by(Polynomial::canonical_order);
        expected.dedup();
        assert!(factors.factors().iter().map(|(factor, _)| factor).eq(&expected));
        let common = a.gcd(&b, ctx)?.mul(&c, ctx)?.normalized();
        assert_eq!(a.mul(&c, ctx)?.gcd(&b.mul(&c, ctx)?, ctx)?, common);
    }
    Ok(())
}

#[test]
fn resultants_agree_and_are_multiplicative() -> Result<()> {
    let ctx = &Context::new();
    let random = &mut ctx.random(0);
    for (characteristic, round) in CHARACTERISTICS.into_iter().flat_map(|p| (0..9).map(move |round| (p, round))) {
        let ring = ring(characteristic, 1 + round % 3)?;
        let [a, b, c] = [(); 3].map(|()| random_factor(&ring, random).monic());
        let product = a.resultant(&b, 0, ctx)?.mul(&a.resultant(&c, 0, ctx)?, ctx)?;
        assert_eq!(both_ways(&a, &b.mul(&c, ctx)?, 0, ctx)?, [product.clone(), product]);
    }
    Ok(())
}

#[test]
fn extensions_are_fields_with_and_without_tables() -> Result<()> {
    let ctx = &Context::new();
    for (p, least) in [(2, 200), (2, u64::MAX), (3, 500), (3, 1 << 40), (101, 200), (32003, 1 << 20)] {
        check_finite(&Extension::with_size(PrimeField::new(p), least, ctx)?.expect("p is small"));
    }
    Ok(())
}

#[test]
fn known_factorizations() -> Result<()> {
    let ctx = &Context::new();
    for (p, f, factors) in [
        (0, "x^4+4*y^4", "x^2-2*x*y+2*y^2, x^2+2*x*y+2*y^2"),
        (0, "x^6-y^6", "x-y, x+y, x^2-x*y+y^2, x^2+x*y+y^2"),
        (0, "x^3+y^3+z^3-3*x*y*z", "x+y+z, x^2+y^2+z^2-x*y-x*z-y*z"),
        (3, "x^3+y^3+z^3-3*x*y*z", "x+y+z"),
        (2, "(x^2+y)*(y^2+x)*(x^2+x*y+y^2)^4", "x^2+y, y^2+x, x^2+x*y+y^2"),
        (3, "(x^3-z)*(y^3-z)*(x^2+y^2)", "x^2+y^2, x^3-z, y^3-z"),
        (32003, "x^4+y^4+z^4-2*x^2*y^2-2*x^2*z^2-2*y^2*z^2", "x-y-z, x-y+z, x+y-z, x+y+z"),
    ] {
        let ring = ring(p, 3)?;
        let found = Polynomial::parse(&ring, f, ctx)?.factor(ctx)?;
        let mut expected = crate::text::samples::polynomials(&ring, factors);
        expected.sort_by(Polynomial::canonical_order);
        assert!(found.factors().iter().map(|(factor, _)| factor).eq(&expected), "{f}: {found:?}");
    }
    Ok(())
}
