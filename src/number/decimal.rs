//! Integers to and from decimal digits.

use std::io::Write;

use dashu_int::UBig;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::integer::{from_dashu, to_dashu};

/// The value of a string of ASCII digits.
pub(crate) fn parse_digits(digits: &str) -> BigInt {
    from_dashu(&UBig::from_str_radix(digits, 10).expect("the caller has seen that these are digits"))
}

/// The eight digits of a value below 10^8, the first in the lowest byte. Each step halves all lanes of the word at once.
#[inline]
fn eight_digits(value: u64) -> u64 {
    let fours = (value / 10_000) | ((value % 10_000) << 32);
    let hundreds = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let twos = hundreds | ((fours - 100 * hundreds) << 16);
    let tens = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    tens | ((twos - 10 * tens) << 8)
}

const ZEROS: u64 = u64::from_le_bytes(*b"00000000");
const EIGHT: u64 = 100_000_000;

/// Appends the digits of a word.
#[inline]
pub(crate) fn push_word(value: u64, out: &mut Vec<u8>) {
    let (head, tails, count) = match value {
        ..EIGHT => (value, [0, 0], 0),
        EIGHT..10_000_000_000_000_000 => (value / EIGHT, [value % EIGHT, 0], 1),
        _ => (value / EIGHT / EIGHT, [value / EIGHT % EIGHT, value % EIGHT], 2),
    };
    let digits = eight_digits(head);
    let zeros = (digits.trailing_zeros() / 8).min(7);
    out.extend_from_slice(&((digits | ZEROS) >> (8 * zeros)).to_le_bytes());
    out.truncate(out.len() - zeros as usize);
    tails[..count].iter().for_each(|&tail| out.extend_from_slice(&(eight_digits(tail) | ZEROS).to_le_bytes()));
}

/// Appends the digits of the absolute value.
pub(crate) fn push_digits(value: &BigInt, out: &mut Vec<u8>) {
    match value.magnitude().to_u64() {
        Some(word) => push_word(word, out),
        None => write!(out, "{}", to_dashu(value)).expect("writing to memory succeeds"),
    }
}
