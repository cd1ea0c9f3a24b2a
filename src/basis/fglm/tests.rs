//! Changes of order against bases computed directly in the new order.

use num_bigint::BigInt;
use rand::{Rng, SeedableRng};

use super::*;
use crate::basis::change::{Conversion, change_order};
use crate::basis::{Algorithm, groebner_by};
use crate::context::Random;
use crate::{ErrorKind, Field, Order};

/// A power of each variable, with a random tail of lower degree that is sparse or dense.
fn system(ring: &Ring, degrees: &[u32], terms: usize, random: &mut Random) -> Vec<Polynomial> {
    let generator = |(variable, &degree): (usize, &u32)| {
        let mut exponents = vec![0; 3 * (terms + 1)];
        exponents[variable] = degree;
        for term in exponents.chunks_mut(3).skip(1) {
            (0..random.random_range(0..degree)).for_each(|_| term[random.random_range(0..3)] += 1);
        }
        let values = (0..=terms).map(|term| BigInt::from(if term == 0 { 1 } else { random.random_range(-9..10) }));
        Polynomial::from_integers(ring, exponents, values.collect())
    };
    degrees.iter().enumerate().map(generator).collect()
}

fn direct(generators: &[Polynomial], ring: &Ring, ctx: &Context) -> Result<Vec<Polynomial>> {
    groebner_by(Algorithm::HomogenizedTrace, ring, &generators.iter().map(|f| f.embed(ring)).collect::<Vec<_>>(), ctx)
}

#[test]
fn conversions_agree_with_direct_bases() -> Result<()> {
    let (ctx, mut random) = (Context::new(), Random::seed_from_u64(1));
    let block = Order::block(&[Order::lex(1), Order::degrevlex(2)]);
    let orders = [Order::lex(3), block, Order::weighted(&[1, 7, 3])?, Order::lex(3).selecting(&[2, 0, 1])];
    for (round, p) in [0, 2, 3, 32003, (1 << 31) - 1, (1 << 63) - 25].into_iter().cycle().take(120).enumerate() {
        let source = Ring::new(Field::new(p)?, &["x", "y", "z"], Order::degrevlex(3))?;
        let target = source.with_order(orders[round / 6 % 4].clone())?;
        let degrees = [2, random.random_range(1..4), 3];
        let basis = direct(&system(&source, &degrees, 1 + round % 7, &mut random), &source, &ctx)?;
        let expected = direct(&basis, &target, &ctx)?;
        assert_eq!(change_order(Conversion::Hensel, &target, &ctx, |_| Ok(basis.clone()))?, expected);
        if p > 0 {
            assert_eq!(convert(&expected, &source, &ctx)?, basis);
        }
    }
    Ok(())
}

#[test]
fn the_sparse_method_applies_to_generic_systems() -> Result<()> {
    let (ctx, mut random) = (Context::new(), Random::seed_from_u64(2));
    for p in [32003, 1_073_741_827, (1 << 31) - 1, (1 << 63) - 25] {
        let source = Ring::new(Field::new(p)?, &["x", "y", "z"], Order::degrevlex(3))?;
        let target = source.with_order(Order::lex(3))?;
        let basis = direct(&system(&source, &[5, 5, 6], 40, &mut random), &source, &ctx)?;
        let mut quotient = Quotient::new(&source, &basis, &ctx)?;
        let dense = kernel_basis(quotient.kernel(), quotient.dimension(), &target, &ctx, |v, form| {
            quotient.times(v, form, &ctx)
        })?;
        assert_eq!(sparse(&mut quotient, &target, &ctx)?, Some(dense));
    }
    Ok(())
}

#[test]
fn only_hensel_lifting_takes_a_curve() -> Result<()> {
    let (ctx, mut random) = (Context::new(), Random::seed_from_u64(3));
    for p in [0, 101] {
        let source = Ring::new(Field::new(p)?, &["x", "y", "z"], Order::degrevlex(3))?;
        let target = source.with_order(Order::lex(3))?;
        let basis = direct(&system(&source, &[2, 3], 8, &mut random), &source, &ctx)?;
        assert_eq!(
            change_order(Conversion::Hensel, &target, &ctx, |_| Ok(basis.clone()))?,
            direct(&basis, &target, &ctx)?
        );
        assert_eq!(convert(&basis, &target, &ctx).map_err(|error| error.kind()), Err(ErrorKind::NotZeroDimensional));
    }
    Ok(())
}
