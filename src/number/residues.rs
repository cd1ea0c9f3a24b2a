//! Residues modulo a large integer: probable primes, Jacobi symbols, square roots and perfect powers.

use dashu_int::fast_div::ConstDivisor;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};
use rand::Rng;

use super::integer::{from_dashu, to_dashu};
use super::prime::is_prime;
use crate::{Context, Result};

/// The cost of one product modulo `modulus`, in the units of [`Context::spend`].
pub(super) fn product_cost(modulus: &BigInt) -> usize {
    40 + 3 * (modulus.bits() as usize / 64).pow(2)
}

/// A power modulo a positive integer, which unlike `BigInt::modpow` can be cancelled.
fn power(base: &BigInt, exponent: &BigInt, modulus: &BigInt, ctx: &Context) -> Result<BigInt> {
    let ring = ConstDivisor::new(to_dashu(modulus));
    let (base, mut power) = (ring.reduce(to_dashu(&base.mod_floor(modulus))), ring.reduce(1u8));
    for bit in (0..exponent.bits()).rev() {
        ctx.spend(2 * product_cost(modulus))?;
        power = power.sqr();
        if exponent.bit(bit) {
            power *= &base;
        }
    }
    Ok(from_dashu(&power.residue()))
}

/// Whether a positive integer is prime. Below 2^63 the answer is proved; above, a composite passes with a
/// probability below 2^-48 (Rabin, "Probabilistic algorithm for testing primality").
pub(crate) fn is_probable_prime(n: &BigInt, ctx: &Context) -> Result<bool> {
    if let Some(word) = n.to_i64() {
        return Ok(is_prime(word.unsigned_abs()));
    }
    let (last, mut random) = (n - 1u8, ctx.random(n));
    let twos = last.trailing_zeros().unwrap_or(0);
    'bases: for _ in 0..24 {
        let mut value = power(&random.random_range(2..i64::MAX).into(), &(&last >> twos), n, ctx)?;
        if value.is_one() {
            continue;
        }
        for _ in 0..twos {
            if value == last {
                continue 'bases;
            }
            ctx.spend(product_cost(n))?;
            value = &value * &value % n;
        }
        return Ok(false);
    }
    Ok(true)
}

/// The Jacobi symbol over a positive odd `n`. If it is -1, then `a` is no square modulo some prime that divides `n`
/// to an odd power.
pub(crate) fn jacobi(a: &BigInt, n: &BigInt, ctx: &Context) -> Result<i8> {
    let (mut a, mut n, mut sign) = (a.mod_floor(n), n.clone(), 1);
    while let Some(twos) = a.trailing_zeros() {
        ctx.spend(100 + n.bits() as usize / 16)?;
        a >>= twos;
        if (twos % 2 == 1 && n.bit(1) != n.bit(2)) != (a.bit(1) && n.bit(1)) {
            sign = -sign;
        }
        (a, n) = (n % &a, a);
    }
    Ok(if n.is_one() { sign } else { 0 })
}

/// A square root modulo a prime, if there is one (Cipolla, "Un metodo per la risoluzione della congruenza di secondo
/// grado").
pub(crate) fn square_root_modulo(a: &BigInt, prime: &BigInt, ctx: &Context) -> Result<Option<BigInt>> {
    let a = a.mod_floor(prime);
    if a.is_zero() || a.is_one() {
        return Ok(Some(a));
    }
    if jacobi(&a, prime, ctx)? != 1 {
        return Ok(None);
    }
    let mut offset = BigInt::zero();
    while jacobi(&(&offset * &offset - &a), prime, ctx)? != -1 {
        offset += 1;
    }
    // The root is (offset + w)^((p + 1) / 2), where w^2 is the radicand.
    let (radicand, exponent) = (&offset * &offset - &a, (prime + 1u8) >> 1u8);
    let (mut plain, mut radical) = (BigInt::one(), BigInt::zero());
    for bit in (0..exponent.bits()).rev() {
        ctx.spend(10 * product_cost(prime))?;
        (plain, radical) = (&plain * &plain + &radical * &radical % prime * &radicand, 2 * plain * radical);
        if exponent.bit(bit) {
            (plain, radical) = (&plain * &offset + &radical * &radicand, plain + radical * &offset);
        }
        (plain, radical) = (plain.mod_floor(prime), radical.mod_floor(prime));
    }
    Ok(Some(plain))
}

/// The non-negative square root, if `n` is a square.
pub(crate) fn exact_square_root(n: &BigInt) -> Option<BigInt> {
    (!n.is_negative()).then(|| n.sqrt()).filter(|root| &(root * root) == n)
}

/// A root of `n`, if it is a perfect power. `n` has no prime factor below 2^8.
pub(crate) fn perfect_root(n: &BigInt, ctx: &Context) -> Result<Option<BigInt>> {
    for exponent in (2..=(n.bits() / 8) as u32).filter(|&exponent| is_prime(exponent.into())) {
        ctx.spend(20 * product_cost(n))?;
        let root = n.nth_root(exponent);
        if &root.pow(exponent) == n {
            return Ok(Some(root));
        }
    }
    Ok(None)
}
