//! Products of coefficient lists over finite fields: classical, by Karatsuba's splitting, and by number-theoretic
//! transforms (Harvey, "Faster arithmetic for number-theoretic transforms").

use crate::number::{Multiplier, PrimeField};
use crate::poly::Scalars;

/// Primes between 2^61 and 2^62 that are 1 modulo 2^40, each with an element of order 2^40.
const TRANSFORM_PRIMES: [(u64, u64); 3] = [
    (4611615649683210241, 611971507056309289),
    (4611613450659954689, 291604889638457747),
    (4611549678985543681, 1291242423054889089),
];

/// Takes a value below twice the bound below the bound.
#[inline]
fn below(value: u64, bound: u64) -> u64 {
    value.min(value.wrapping_sub(bound))
}

fn classical<F: Scalars<Value = u64> + Copy>(field: F, a: &[u64], b: &[u64]) -> Vec<u64> {
    let coefficient = |k: usize| {
        let (low, high) = (k.saturating_sub(b.len() - 1), k.min(a.len() - 1));
        field.dot(a[low..=high].iter().zip(b[k - high..=k - low].iter().rev()))
    };
    (0..a.len() + b.len() - 1).map(coefficient).collect()
}

/// The product, split until a factor has at most `cutoff` coefficients. The depth is logarithmic.
pub(super) fn karatsuba<F: Scalars<Value = u64> + Copy>(field: F, a: &[u64], b: &[u64], cutoff: usize) -> Vec<u64> {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if b.len() <= cutoff {
        return classical(field, a, b);
    }
    let add = |target: &mut [u64], part: &[u64]| target.iter_mut().zip(part).for_each(|(t, &s)| *t = field.add(*t, s));
    let (half, mut product) = (a.len().div_ceil(2), vec![0; a.len() + b.len() - 1]);
    if b.len() <= half {
        for (index, piece) in a.chunks(b.len()).enumerate() {
            add(&mut product[index * b.len()..], &karatsuba(field, piece, b, cutoff));
        }
        return product;
    }
    let folded = |whole: &[u64]| {
        let mut sum = whole[..half].to_vec();
        add(&mut sum, &whole[half..]);
        sum
    };
    let mut middle = karatsuba(field, &folded(a), &folded(b), cutoff);
    for (offset, a, b) in [(0, &a[..half], &b[..half]), (2 * half, &a[half..], &b[half..])] {
        let part = karatsuba(field, a, b, cutoff);
        middle.iter_mut().zip(&part).for_each(|(m, &s)| *m = field.sub(*m, s));
        add(&mut product[offset..], &part);
    }
    add(&mut product[half..], &middle);
    product
}

/// The product over GF(p), by the fastest method for its size.
pub(super) fn over_prime(field: PrimeField, a: &[u64], b: &[u64]) -> Vec<u64> {
    let shorter = a.len().min(b.len());
    let bits = 2 * (field.modulus().ilog2() + 1) + shorter.ilog2() + 1;
    let count = bits.div_ceil(61) as usize;
    // Each prime takes three transforms, so the more are needed, the longer Karatsuba's method stays ahead.
    if shorter < 128 << count {
        return karatsuba(field, a, b, 64);
    }
    let images: Vec<_> = TRANSFORM_PRIMES[..count].iter().map(|&(q, root)| transformed(q, root, a, b)).collect();
    // Garner's mixed-radix digits of each coefficient, summed modulo p.
    let (mut digits, mut product) = (Vec::<Vec<u64>>::new(), vec![0; a.len() + b.len() - 1]);
    let mut radix = 1;
    for (mut image, (q, _)) in images.into_iter().zip(TRANSFORM_PRIMES) {
        let own = PrimeField::new(q);
        for (earlier, (r, _)) in digits.iter().zip(TRANSFORM_PRIMES) {
            let inverse = Multiplier::new(own.inv(r % q), q);
            image.iter_mut().zip(earlier).for_each(|(x, &digit)| *x = inverse.times(*x + 2 * q - digit, q));
        }
        let weight = Multiplier::new(radix, field.modulus());
        product.iter_mut().zip(&image).for_each(|(sum, &digit)| *sum = weight.add_to(*sum, digit, field.modulus()));
        radix = field.mul(radix, q);
        digits.push(image);
    }
    product
}

/// The product modulo the transform prime `q`.
fn transformed(q: u64, root: u64, a: &[u64], b: &[u64]) -> Vec<u64> {
    let (field, length) = (PrimeField::new(q), a.len() + b.len() - 1);
    let size = length.next_power_of_two();
    // The i-th block of any level turns by the i-th entry; the exponents are in bit-reversed order.
    let mut turns = vec![Multiplier::new(1, q)];
    while turns.len() < size / 2 {
        let step = field.pow(root, (1 << 38) / turns.len() as u64);
        for index in 0..turns.len() {
            turns.push(Multiplier::new(field.mul(turns[index].factor, step), q));
        }
    }
    let forward = |input: &[u64]| {
        let mut values = input.to_vec();
        values.resize(size, 0);
        for half in (0..size.ilog2()).rev().map(|level| 1 << level) {
            for (block, turn) in values.chunks_exact_mut(2 * half).zip(&turns) {
                let (low, high) = block.split_at_mut(half);
                for (x, y) in low.iter_mut().zip(high) {
                    let (u, v) = (below(*x, q << 1), turn.lazy(*y, q));
                    (*x, *y) = (u.wrapping_add(v), u.wrapping_add(q << 1).wrapping_sub(v));
                }
            }
        }
        values
    };
    let mut values = forward(a);
    let others = if std::ptr::eq(a, b) { values.clone() } else { forward(b) };
    let scale = Multiplier::new(field.inv(size as u64), q);
    values.iter_mut().zip(others).for_each(|(x, y)| *x = field.mul(scale.times(*x, q), y));
    // The transposed network with the same turns gives the coefficients at negated indices.
    for half in (0..size.ilog2()).map(|level| 1 << level) {
        for (block, turn) in values.chunks_exact_mut(2 * half).zip(&turns) {
            let (low, high) = block.split_at_mut(half);
            for (x, y) in low.iter_mut().zip(high) {
                (*x, *y) = (below(x.wrapping_add(*y), q << 1), turn.lazy(x.wrapping_add(q << 1).wrapping_sub(*y), q));
            }
        }
    }
    (0..length).map(|k| below(values[(size - k) & (size - 1)], q)).collect()
}
