//! Splitting integers: by small primes, by known divisors, by Pollard's rho and by elliptic curves.

use dashu_int::fast_div::ConstDivisor;
use dashu_int::modular::Reduced;
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use rand::Rng;

use super::integer::{from_dashu, gcd, to_dashu};
use super::prime::is_prime;
use super::residues::product_cost;
use crate::{Context, Result};

/// Trial division finds the primes below this bound, at one division a candidate. Past it the rho method, which takes
/// about the square root of a prime in steps, is the cheaper one.
pub(crate) const TRIAL_BOUND: u32 = 1024;

/// The primes below [`TRIAL_BOUND`] that divide a non-zero `n`, and then what is left without them, unless that is 1.
pub(crate) fn trial_division(n: &BigInt) -> Vec<BigInt> {
    let (mut parts, mut rest) = (Vec::new(), n.abs());
    for candidate in 2..TRIAL_BOUND {
        if (&rest % candidate).is_zero() {
            rest = coprime_part(&rest, &candidate.into());
            parts.push(candidate.into());
        }
    }
    parts.extend((!rest.is_one()).then_some(rest));
    parts
}

/// The largest divisor of a non-zero `n` that is coprime to `other`.
pub(crate) fn coprime_part(n: &BigInt, other: &BigInt) -> BigInt {
    let (mut rest, mut common) = (n.abs(), gcd(n, other));
    while !common.is_one() {
        rest /= &common;
        common = gcd(&rest, &(&common * &common));
    }
    rest
}

/// If one of the values is a zero divisor modulo `n`: smaller coprime numbers that have the same primes as `n`.
///
/// This lets a method that is meant for a prime run modulo any number, until the difference shows.
pub(crate) fn split_by<'a>(n: &BigInt, values: impl IntoIterator<Item = &'a BigInt>) -> Option<Vec<BigInt>> {
    let divisor = values.into_iter().map(|value| gcd(value, n)).find(|divisor| !divisor.is_one() && divisor != n)?;
    Some([coprime_part(n, &divisor), divisor].into_iter().filter(|part| !part.is_one()).collect())
}

/// A proper divisor of a composite that is no perfect power and has no prime below [`TRIAL_BOUND`]. The time grows
/// with the least prime: seconds for 20 digits, minutes for 30. Only the limits of the context end the search.
pub(crate) fn find_divisor(n: &BigInt, ctx: &Context) -> Result<BigInt> {
    let composite = Composite { n, ring: ConstDivisor::new(to_dashu(n)), cost: product_cost(n), ctx };
    let (mut random, mut bound, mut curves) = (ctx.random(n), 400, 0);
    loop {
        // Curves find all the primes of a small number at once, so rho keeps a share of the time.
        if let Some(divisor) = composite.rho(random.random(), if curves == 0 { 1 << 15 } else { 1 << 9 })? {
            return Ok(divisor);
        }
        ctx.report("elliptic curves tried on a discriminant", curves, 0);
        if let Some(divisor) = composite.curve(random.random_range(6..u64::MAX), bound)? {
            return Ok(divisor);
        }
        (bound, curves) = (bound + 100 + bound / 2000, curves + 1);
    }
}

/// A number to split, with the arithmetic modulo it. One product there takes `cost` in counted work.
struct Composite<'a> {
    n: &'a BigInt,
    ring: ConstDivisor,
    cost: usize,
    ctx: &'a Context,
}

/// The projective abscissa of a point on a Montgomery curve.
type Point<'a> = [Reduced<'a>; 2];

impl Composite<'_> {
    fn proper_divisor(&self, value: &Reduced) -> Option<BigInt> {
        Some(gcd(&from_dashu(&value.residue()), self.n)).filter(|divisor| !divisor.is_one() && divisor != self.n)
    }

    /// Brent, "An improved Monte Carlo factorization algorithm".
    fn rho(&self, seed: u64, steps: usize) -> Result<Option<BigInt>> {
        let increment = self.ring.reduce(seed);
        let (mut runner, mut mark, mut product) = (increment.clone(), increment.clone(), self.ring.reduce(1u8));
        for step in 1..=steps {
            self.ctx.spend(2 * self.cost)?;
            runner = runner.sqr() + &increment;
            product *= &runner - &mark;
            if step.is_power_of_two() {
                mark = runner.clone();
            }
            if (step < 64 || step % 64 == 0)
                && let Some(divisor) = self.proper_divisor(&product)
            {
                return Ok(Some(divisor));
            }
        }
        Ok(None)
    }

    /// One curve of Suyama's family, which succeeds if its order modulo some prime is a product of prime powers up to
    /// `bound` and one prime up to 100 times that (Montgomery, "Speeding the Pollard and elliptic curve methods of
    /// factorization").
    fn curve(&self, seed: u64, bound: u64) -> Result<Option<BigInt>> {
        let number = |value: u64| self.ring.reduce(value);
        let (u, v) = (number(seed).sqr() - number(5), number(seed) * number(4));
        let mut point = [u.sqr() * &u, v.sqr() * &v];
        let denominator = number(16) * &point[0] * &v;
        let Some(inverse) = denominator.inv() else { return Ok(self.proper_divisor(&denominator)) };
        let constant = (&v - &u).sqr() * (&v - &u) * (number(3) * &u + &v) * inverse;
        for prime in (2..=bound).filter(|&candidate| is_prime(candidate)) {
            point = self.multiple(&point, prime.pow(bound.ilog(prime)), &constant)?;
        }
        if let Some(divisor) = self.proper_divisor(&point[1]) {
            return Ok(Some(divisor));
        }

        // A prime is a multiple of the stride, plus or minus an offset that is coprime to it.
        let stride: u64 = if bound < 3000 { 210 } else { 2310 };
        let mut offsets = Vec::new();
        for offset in (1..stride / 2).filter(|&offset| num_integer::gcd(offset, stride) == 1) {
            let [x, z] = self.multiple(&point, offset, &constant)?;
            let Some(inverse) = z.inv() else { return Ok(self.proper_divisor(&z)) };
            offsets.push(x * inverse);
        }
        let step = self.multiple(&point, stride, &constant)?;
        let (mut current, mut next, mut product) = (step.clone(), double(&step, &constant), number(1));
        for _ in 0..100 * bound / stride {
            let Some(inverse) = current[1].inv() else { return Ok(self.proper_divisor(&current[1])) };
            let abscissa = inverse * &current[0];
            for offset in &offsets {
                self.ctx.spend(self.cost)?;
                product *= &abscissa - offset;
            }
            let after = sum(&next, &step, &current);
            (current, next) = (next, after);
        }
        Ok(self.proper_divisor(&product))
    }

    fn multiple<'r>(&self, point: &Point<'r>, factor: u64, constant: &Reduced<'r>) -> Result<Point<'r>> {
        let (mut low, mut high) = (point.clone(), double(point, constant));
        for bit in (0..factor.ilog2()).rev() {
            self.ctx.spend(11 * self.cost)?;
            let middle = sum(&low, &high, point);
            (low, high) = if factor >> bit & 1 == 1 {
                (middle, double(&high, constant))
            } else {
                (double(&low, constant), middle)
            };
        }
        Ok(low)
    }
}

fn double<'r>([x, z]: &Point<'r>, constant: &Reduced<'r>) -> Point<'r> {
    let (plus, minus) = ((x + z).sqr(), (x - z).sqr());
    let gap = &plus - &minus;
    [plus * &minus, (constant * &gap + minus) * gap]
}

fn sum<'r>([x, z]: &Point<'r>, [u, w]: &Point<'r>, difference: &Point<'r>) -> Point<'r> {
    let (first, second) = ((x - z) * (u + w), (x + z) * (u - w));
    [(&first + &second).sqr() * &difference[1], (first - second).sqr() * &difference[0]]
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::super::residues::{is_probable_prime, jacobi, perfect_root, square_root_modulo};
    use super::*;
    use crate::ErrorKind;

    fn mersenne(exponent: u32) -> BigInt {
        (BigInt::one() << exponent) - 1
    }

    #[test]
    fn divisors_of_every_size_are_found() {
        let ctx = Context::new();
        for (p, q) in [(1031, 1033.into()), (1_000_000_009, mersenne(61)), (100_000_000_000_031u64, mersenne(107))] {
            let divisor = find_divisor(&(&q * p), &ctx).unwrap();
            assert!(divisor == p.into() || divisor == q);
        }
        assert_eq!(trial_division(&(mersenne(61) * -1000)), [2.into(), 5.into(), mersenne(61)]);
    }

    #[test]
    fn a_hopeless_search_ends_at_the_time_limit() {
        let mut ctx = Context::new();
        ctx.set_time_limit(Some(Duration::from_millis(20)));
        let outcome = ctx.run(|ctx| find_divisor(&(mersenne(521) * mersenne(607)), ctx));
        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Timeout);
    }

    #[test]
    fn primes_powers_and_square_roots() {
        let ctx = Context::new();
        let primes: Vec<u32> = (60..130).filter(|&e| is_probable_prime(&mersenne(e), &ctx).unwrap()).collect();
        assert_eq!(primes, [61, 89, 107, 127]);
        assert_eq!(perfect_root(&mersenne(61).pow(5), &ctx).unwrap(), Some(mersenne(61)));
        for prime in [3, 17, 97, 257] {
            for a in 1..prime {
                let is_square = (1..prime).any(|x| x * x % prime == a);
                assert_eq!(jacobi(&a.into(), &prime.into(), &ctx).unwrap() == 1, is_square);
                let root = square_root_modulo(&a.into(), &prime.into(), &ctx).unwrap();
                assert_eq!(root.map(|root| &root * &root % prime), is_square.then(|| a.into()));
            }
        }
    }
}
