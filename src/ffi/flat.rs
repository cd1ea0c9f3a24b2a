//! Numbers, polynomials, ideals and modules as flat arrays of exponents and limbs.

use std::borrow::Borrow;

use num_bigint::Sign;
use num_traits::{One, Zero};

use super::argument::{Buffer, array};
use super::module::esc_module;
use super::prelude::*;
use crate::number::{from_limbs, ratio};
use crate::poly::Coefficients;
use crate::{BigInt, BigRational, Error, Ideal, Module, Polynomial, Result, Ring};

fn read_numbers(sizes: &[i64], mut limbs: &[u64]) -> Result<Vec<BigRational>> {
    let (pairs, []) = sizes.as_chunks() else { return Err(Error::invalid("`sizes` needs two entries a number")) };
    let mut next_integer = |size: i64| {
        let own = usize::try_from(size.unsigned_abs()).ok().and_then(|count| limbs.split_off(..count));
        let own = own.ok_or_else(|| Error::invalid("`limbs` is shorter than `sizes` says"))?;
        Ok(if size < 0 { -from_limbs(own) } else { from_limbs(own) })
    };
    let numbers = pairs.iter().map(|&[above, below]| match (next_integer(above)?, next_integer(below)?) {
        (numerator, _) if below == 0 => Ok(numerator.into()),
        (_, denominator) if denominator.is_zero() => Err(Error::invalid("a denominator is 0")),
        (numerator, denominator) => Ok(ratio(numerator, denominator)),
    });
    let numbers = numbers.collect::<Result<_>>()?;
    if limbs.is_empty() { Ok(numbers) } else { Err(Error::invalid("`limbs` is longer than `sizes` says")) }
}

fn read_polynomials(
    ring: &Ring,
    term_counts: &[usize],
    exponents: &[u32],
    sizes: &[i64],
    limbs: &[u64],
) -> Result<Vec<Polynomial>> {
    let numbers = read_numbers(sizes, limbs)?;
    let (terms, width) = (numbers.len(), ring.variable_count());
    if term_counts.iter().try_fold(0, |sum: usize, &count| sum.checked_add(count)) != Some(terms) {
        return Err(Error::invalid(format!("`term_counts` does not add up to the {terms} terms in `sizes`")));
    }
    if terms.checked_mul(width) != Some(exponents.len()) {
        let given = exponents.len();
        return Err(Error::invalid(format!("there are {given} exponents for {terms} terms in {width} variables")));
    }
    let (mut numbers, mut exponents) = (numbers.into_iter(), exponents.iter().copied());
    let read = |&count: &usize| {
        let own = exponents.by_ref().take(count * width).collect();
        Polynomial::from_rationals(ring, own, numbers.by_ref().take(count).collect())
    };
    term_counts.iter().map(read).collect()
}

/// What receives numbers, as their entries of `sizes` and `limbs`.
trait Sink: Sized {
    fn size(&mut self, size: i64);
    fn limbs(&mut self, limbs: impl ExactSizeIterator<Item = u64>);

    fn integer(&mut self, integer: &BigInt) {
        let count = integer.iter_u64_digits().len() as i64;
        self.size(if integer.sign() == Sign::Minus { -count } else { count });
        self.limbs(integer.iter_u64_digits());
    }

    fn fraction(&mut self, numerator: &BigInt, denominator: &BigInt) {
        self.integer(numerator);
        self.integer(if denominator.is_one() { &BigInt::ZERO } else { denominator });
    }

    fn numbers(mut self, numbers: impl IntoIterator<Item = impl Borrow<BigRational>>) -> Self {
        numbers.into_iter().for_each(|number| self.fraction(number.borrow().numer(), number.borrow().denom()));
        self
    }

    fn coefficients(mut self, f: &Polynomial) -> Self {
        match f.coefficients() {
            Coefficients::Residues(residues) => {
                for &residue in residues {
                    self.size(1);
                    self.size(0);
                    self.limbs([residue].into_iter());
                }
            }
            Coefficients::Fractions { numerators, denominator } if denominator.is_one() => {
                numerators.iter().for_each(|numerator| self.fraction(numerator, denominator));
            }
            Coefficients::Fractions { .. } => return self.numbers(f.terms().map(|term| term.1)),
        }
        self
    }
}

struct LimbCount(usize);

impl Sink for LimbCount {
    fn size(&mut self, _: i64) {}

    fn limbs(&mut self, limbs: impl ExactSizeIterator<Item = u64>) {
        self.0 += limbs.len();
    }
}

struct Arrays {
    sizes: Buffer<i64>,
    limbs: Buffer<u64>,
}

impl Sink for Arrays {
    fn size(&mut self, size: i64) {
        self.sizes.extend([size]);
    }

    fn limbs(&mut self, limbs: impl ExactSizeIterator<Item = u64>) {
        self.limbs.extend(limbs);
    }
}

/// The lengths of `exponents`, `sizes` and `limbs`.
fn lengths(polynomials: &[Polynomial]) -> (usize, usize, usize) {
    let terms: usize = polynomials.iter().map(Polynomial::term_count).sum();
    let width = polynomials.first().map_or(0, |f| f.ring().variable_count());
    (terms * width, 2 * terms, polynomials.iter().fold(LimbCount(0), Sink::coefficients).0)
}

fn write_polynomials(polynomials: &[Polynomial], mut exponents: Buffer<u32>, arrays: Arrays) -> Result<()> {
    let needed = lengths(polynomials);
    exponents.require(needed.0)?;
    arrays.sizes.require(needed.1)?;
    arrays.limbs.require(needed.2)?;
    exponents.extend(polynomials.iter().flat_map(Polynomial::monomials).flatten().copied());
    polynomials.iter().fold(arrays, Sink::coefficients);
    Ok(())
}

fn write_generators(
    generators: &[Polynomial],
    mut term_counts: Buffer<usize>,
    exponents: Buffer<u32>,
    arrays: Arrays,
) -> Result<()> {
    term_counts.require(generators.len())?;
    write_polynomials(generators, exponents, arrays)?;
    term_counts.extend(generators.iter().map(Polynomial::term_count));
    Ok(())
}

/// Builds numbers from arrays. `sizes` has two entries a number: how many limbs its numerator has, negated if that is
/// negative, and how many its denominator has, or 0 for an integer. `limbs` holds each numerator and then its
/// denominator, least significant limb first, as `mpz_import(z, count, -1, 8, 0, 0, limbs)` reads them. Free it with
/// esc_number_list_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn esc_number_list_import(
    sizes: *const i64,
    sizes_length: usize,
    limbs: *const u64,
    limbs_length: usize,
    result: Out<Box<esc_number_list>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || {
        // SAFETY: the caller passes arrays of the stated lengths.
        let (sizes, limbs) = unsafe { (array("sizes", sizes, sizes_length)?, array("limbs", limbs, limbs_length)?) };
        read_numbers(sizes, limbs)
    })
}

/// The lengths of the arrays that esc_number_list_export fills.
#[unsafe(no_mangle)]
pub extern "C" fn esc_number_list_export_lengths(
    list: Option<&esc_number_list>,
    sizes: Out<usize>,
    limbs: Out<usize>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give((sizes, limbs), error, || arg!(list).map(|list| (2 * list.len(), LimbCount(0).numbers(list).0)))
}

/// Fills the caller's arrays in the form that esc_number_list_import reads, with each number in lowest terms.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn esc_number_list_export(
    list: Option<&esc_number_list>,
    sizes: *mut i64,
    sizes_length: usize,
    limbs: *mut u64,
    limbs_length: usize,
    error: Out<Box<esc_error>>,
) -> esc_status {
    // SAFETY: the caller passes arrays of the stated lengths.
    let (sizes, limbs) =
        unsafe { (Buffer::new("sizes", sizes, sizes_length), Buffer::new("limbs", limbs, limbs_length)) };
    guard(error, || {
        let list = arg!(list)?;
        sizes.require(2 * list.len())?;
        limbs.require(LimbCount(0).numbers(list).0)?;
        Arrays { sizes, limbs }.numbers(list);
        Ok(())
    })
}

/// Builds a polynomial from arrays. `exponents` has one entry a variable for each term in turn. `sizes` and `limbs`
/// hold the coefficients, as for esc_number_list_import. Terms may come in any order, repeat, or vanish. Free it with
/// esc_polynomial_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn esc_polynomial_import(
    ring: Option<&esc_ring>,
    exponents: *const u32,
    exponents_length: usize,
    sizes: *const i64,
    sizes_length: usize,
    limbs: *const u64,
    limbs_length: usize,
    result: Out<Box<esc_polynomial>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || {
        // SAFETY: the caller passes arrays of the stated lengths.
        let (exponents, sizes, limbs) = unsafe {
            (
                array("exponents", exponents, exponents_length)?,
                array("sizes", sizes, sizes_length)?,
                array("limbs", limbs, limbs_length)?,
            )
        };
        Ok(read_polynomials(arg!(ring)?, &[sizes.len() / 2], exponents, sizes, limbs)?.remove(0))
    })
}

/// The lengths of the arrays that esc_polynomial_export fills.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_export_lengths(
    polynomial: Option<&esc_polynomial>,
    exponents: Out<usize>,
    sizes: Out<usize>,
    limbs: Out<usize>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give((exponents, sizes, limbs), error, || Ok(lengths(std::slice::from_ref(arg!(polynomial)?))))
}

/// Fills the caller's arrays in the form that esc_polynomial_import reads. Terms descend. Coefficients are in lowest
/// terms; over GF(p) each is one limb, from 1 to p - 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn esc_polynomial_export(
    polynomial: Option<&esc_polynomial>,
    exponents: *mut u32,
    exponents_length: usize,
    sizes: *mut i64,
    sizes_length: usize,
    limbs: *mut u64,
    limbs_length: usize,
    error: Out<Box<esc_error>>,
) -> esc_status {
    // SAFETY: the caller passes arrays of the stated lengths.
    let (exponents, sizes, limbs) = unsafe {
        (
            Buffer::new("exponents", exponents, exponents_length),
            Buffer::new("sizes", sizes, sizes_length),
            Buffer::new("limbs", limbs, limbs_length),
        )
    };
    guard(error, || write_polynomials(std::slice::from_ref(arg!(polynomial)?), exponents, Arrays { sizes, limbs }))
}

/// Builds an ideal from arrays. `term_counts` has one entry a generator. The other arrays hold the terms of each
/// generator in turn, as for esc_polynomial_import. Free it with esc_ideal_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn esc_ideal_import(
    ring: Option<&esc_ring>,
    term_counts: *const usize,
    term_counts_length: usize,
    exponents: *const u32,
    exponents_length: usize,
    sizes: *const i64,
    sizes_length: usize,
    limbs: *const u64,
    limbs_length: usize,
    result: Out<Box<esc_ideal>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || {
        // SAFETY: the caller passes arrays of the stated lengths.
        let (term_counts, exponents, sizes, limbs) = unsafe {
            (
                array("term_counts", term_counts, term_counts_length)?,
                array("exponents", exponents, exponents_length)?,
                array("sizes", sizes, sizes_length)?,
                array("limbs", limbs, limbs_length)?,
            )
        };
        let ring = arg!(ring)?;
        Ideal::new(ring, read_polynomials(ring, term_counts, exponents, sizes, limbs)?)
    })
}

/// The lengths of the arrays that esc_ideal_export fills.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ideal_export_lengths(
    ideal: Option<&esc_ideal>,
    term_counts: Out<usize>,
    exponents: Out<usize>,
    sizes: Out<usize>,
    limbs: Out<usize>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give((term_counts, (exponents, sizes, limbs)), error, || {
        arg!(ideal).map(Ideal::generators).map(|generators| (generators.len(), lengths(generators)))
    })
}

/// Fills the caller's arrays in the form that esc_ideal_import reads.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn esc_ideal_export(
    ideal: Option<&esc_ideal>,
    term_counts: *mut usize,
    term_counts_length: usize,
    exponents: *mut u32,
    exponents_length: usize,
    sizes: *mut i64,
    sizes_length: usize,
    limbs: *mut u64,
    limbs_length: usize,
    error: Out<Box<esc_error>>,
) -> esc_status {
    // SAFETY: the caller passes arrays of the stated lengths.
    let (term_counts, exponents, sizes, limbs) = unsafe {
        (
            Buffer::new("term_counts", term_counts, term_counts_length),
            Buffer::new("exponents", exponents, exponents_length),
            Buffer::new("sizes", sizes, sizes_length),
            Buffer::new("limbs", limbs, limbs_length),
        )
    };
    guard(error, || write_generators(arg!(ideal)?.generators(), term_counts, exponents, Arrays { sizes, limbs }))
}

/// As esc_module_new, from arrays that leave out the zero entries. They are those of esc_ideal_import, but each term
/// has one exponent more, at its end: the index of its component. Free it with esc_module_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn esc_module_import(
    ring: Option<&esc_ring>,
    rank: usize,
    order_or_null: Text,
    term_counts: *const usize,
    term_counts_length: usize,
    exponents: *const u32,
    exponents_length: usize,
    sizes: *const i64,
    sizes_length: usize,
    limbs: *const u64,
    limbs_length: usize,
    result: Out<Box<esc_module>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || {
        // SAFETY: the caller passes arrays of the stated lengths.
        let (term_counts, exponents, sizes, limbs) = unsafe {
            (
                array("term_counts", term_counts, term_counts_length)?,
                array("exponents", exponents, exponents_length)?,
                array("sizes", sizes, sizes_length)?,
                array("limbs", limbs, limbs_length)?,
            )
        };
        let read = |packed: &Ring| read_polynomials(packed, term_counts, exponents, sizes, limbs);
        Module::from_packed(arg!(ring)?, rank, choice(optional!(order_or_null)?)?, read)
    })
}

/// The lengths of the arrays that esc_module_export fills.
#[unsafe(no_mangle)]
pub extern "C" fn esc_module_export_lengths(
    submodule: Option<&esc_module>,
    term_counts: Out<usize>,
    exponents: Out<usize>,
    sizes: Out<usize>,
    limbs: Out<usize>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give((term_counts, (exponents, sizes, limbs)), error, || {
        arg!(submodule).map(Module::packed).map(|generators| (generators.len(), lengths(generators)))
    })
}

/// Fills the caller's arrays in the form that esc_module_import reads.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn esc_module_export(
    submodule: Option<&esc_module>,
    term_counts: *mut usize,
    term_counts_length: usize,
    exponents: *mut u32,
    exponents_length: usize,
    sizes: *mut i64,
    sizes_length: usize,
    limbs: *mut u64,
    limbs_length: usize,
    error: Out<Box<esc_error>>,
) -> esc_status {
    // SAFETY: the caller passes arrays of the stated lengths.
    let (term_counts, exponents, sizes, limbs) = unsafe {
        (
            Buffer::new("term_counts", term_counts, term_counts_length),
            Buffer::new("exponents", exponents, exponents_length),
            Buffer::new("sizes", sizes, sizes_length),
            Buffer::new("limbs", limbs, limbs_length),
        )
    };
    guard(error, || write_generators(arg!(submodule)?.packed(), term_counts, exponents, Arrays { sizes, limbs }))
}
