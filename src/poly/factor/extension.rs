//! Extensions of small prime fields, which supply the evaluation points that GF(p) lacks.

use std::borrow::Borrow;

use num_bigint::BigInt;

use crate::number::PrimeField;
use crate::poly::Scalars;
use crate::poly::univariate::{Finite, ModPoly, Modulus};
use crate::{Context, Result};

/// Fields up to this size get tables of logarithms. A product then takes three look-ups in place of k^2 steps, but the
/// tables take 20 bytes an element and are filled anew for each problem.
const TABLE_LIMIT: u64 = 1 << 20;

/// GF(p^k). The digits of an element in base p are its coefficients in the powers of a generator.
#[derive(Debug, PartialEq)]
pub(super) struct Extension {
    base: PrimeField,
    size: u64,
    /// The k-th power of the generator, in the lower ones.
    overflow: Vec<u64>,
    logarithms: Vec<u32>,
    /// The powers of the generator, twice round.
    powers: Vec<u32>,
    /// Each of these powers plus one.
    successors: Vec<u32>,
}

/// Evaluates the body with `$field` bound to GF(p), or to an extension with about `$least` elements if p is less.
macro_rules! with_field {
    ($base:expr, $least:expr, $ctx:expr, |$field:ident| $body:expr) => {
        match super::extension::Extension::with_size($base, $least, $ctx)? {
            Some(ref $field) => $body,
            None => {
                let $field = $base;
                $body
            }
        }
    };
}
pub(super) use with_field;

impl Extension {
    /// The least extension with `least` elements, or else the largest below 2^63. `None` stands for the base itself.
    pub(super) fn with_size(base: PrimeField, least: u64, ctx: &Context) -> Result<Option<Self>> {
        let (p, mut size, mut degree) = (base.modulus(), base.modulus(), 1);
        while size < least && size < (1 << 63) / p {
            (size, degree) = (size * p, degree + 1);
        }
        if degree == 1 {
            return Ok(None);
        }
        let (mut random, tabled) = (ctx.random(size), size <= TABLE_LIMIT);
        let small = (1..=size.min(TABLE_LIMIT).isqrt()).filter(|&d| tabled && (size - 1) % d == 0);
        let orders: Vec<u64> = small.flat_map(|d| [d, (size - 1) / d]).filter(|&d| d < size - 1).collect();
        let modulus = loop {
            let f = ModPoly::new(base, (0..degree).map(|_| base.random(&mut random)).chain([1]).collect());
            if f.is_squarefree(ctx)? && f.distinct_degrees(ctx)?[0].1 == degree {
                let (modulus, x) = (Modulus::new(&f), ModPoly::monomial(base, 1));
                let powers = orders.iter().map(|&order| modulus.pow(&x, order, ctx)).collect::<Result<Vec<_>>>()?;
                if !powers.contains(&ModPoly::one(base)) {
                    break f;
                }
            }
        };
        let overflow = modulus.coefficients()[..degree].iter().map(|&c| base.neg(c)).collect();
        let mut field = Self { base, size, overflow, logarithms: vec![], powers: vec![], successors: vec![] };
        if tabled {
            field.tabulate(ctx)?;
        }
        Ok(Some(field))
    }

    fn tabulate(&mut self, ctx: &Context) -> Result<()> {
        let _room = ctx.reserve(20 * self.size as usize)?;
        let (mut digits, p) = (self.digits(1), self.base.modulus());
        let digits = &mut digits[..self.overflow.len()];
        self.logarithms = vec![0; self.size as usize];
        for logarithm in 0..self.size as u32 - 1 {
            if logarithm % 4096 == 0 {
                ctx.spend(200_000)?;
            }
            let power = self.pack(digits);
            self.logarithms[power as usize] = logarithm;
            self.powers.push(power as u32);
            self.successors.push(if digits[0] + 1 == p { power + 1 - p } else { power + 1 } as u32);
            digits.rotate_right(1);
            let top = std::mem::take(&mut digits[0]);
            self.base.add_multiple(digits, &self.overflow, top);
        }
        self.powers.extend_from_within(..);
        self.successors.extend_from_within(..);
        Ok(())
    }

    fn digits(&self, mut element: u64) -> [u64; 64] {
        let (mut digits, p) = ([0; 64], self.base.modulus());
        digits[..self.overflow.len()].iter_mut().for_each(|digit| (*digit, element) = (element % p, element / p));
        digits
    }

    fn pack(&self, digits: &[u64]) -> u64 {
        digits[..self.overflow.len()].iter().rev().fold(0, |sum, digit| sum * self.base.modulus() + digit)
    }

    /// `a` plus `b` times an element of the base, without tables.
    fn combine(&self, a: u64, b: u64, factor: u64) -> u64 {
        let mut digits = self.digits(a);
        self.base.add_multiple(&mut digits, &self.digits(b)[..self.overflow.len()], factor);
        self.pack(&digits)
    }

    /// The product, without tables.
    fn multiply(&self, a: u64, b: u64) -> u64 {
        let (k, a, b, mut product) = (self.overflow.len(), self.digits(a), self.digits(b), [0; 64]);
        for &digit in a[..k].iter().rev() {
            product.copy_within(..k, 1);
            product[0] = 0;
            let top = product[k];
            self.base.add_multiple(&mut product, &self.overflow, top);
            self.base.add_multiple(&mut product, &b[..k], digit);
        }
        self.pack(&product)
    }

    #[inline]
    fn log(&self, element: u64) -> usize {
        self.logarithms[element as usize] as usize
    }
}

impl Scalars for &Extension {
    type Value = u64;

    fn integer(&self, value: &BigInt) -> u64 {
        self.base.reduce(value)
    }

    fn neg(&self, a: impl Borrow<u64>) -> u64 {
        self.sub(0, a)
    }

    #[inline]
    fn add(&self, a: impl Borrow<u64>, b: impl Borrow<u64>) -> u64 {
        let (a, b) = (*a.borrow(), *b.borrow());
        if self.base.modulus() == 2 || a == 0 || b == 0 {
            a ^ b
        } else if self.powers.is_empty() {
            self.combine(a, b, 1)
        } else {
            self.mul(a, u64::from(self.successors[self.size as usize - 1 + self.log(b) - self.log(a)]))
        }
    }

    #[inline]
    fn sub(&self, a: impl Borrow<u64>, b: impl Borrow<u64>) -> u64 {
        let (a, b) = (*a.borrow(), *b.borrow());
        match self.base.neg(1) {
            1 => a ^ b,
            minus if self.powers.is_empty() => self.combine(a, b, minus),
            minus => self.add(a, self.mul(b, minus)),
        }
    }

    #[inline]
    fn mul(&self, a: impl Borrow<u64>, b: impl Borrow<u64>) -> u64 {
        let (a, b) = (*a.borrow(), *b.borrow());
        if a == 0 || b == 0 {
            0
        } else if self.powers.is_empty() {
            self.multiply(a, b)
        } else {
            self.powers[self.log(a) + self.log(b)].into()
        }
    }
}

impl Finite for &Extension {
    fn characteristic(self) -> u64 {
        self.base.modulus()
    }

    fn size(self) -> u64 {
        self.size
    }

    fn inv(self, a: u64) -> u64 {
        if self.powers.is_empty() {
            self.pow(a, self.size - 2)
        } else {
            self.powers[self.size as usize - 1 - self.log(a)].into()
        }
    }
}
