//! What must hold of the readers for any bytes. The tests beside this file and the fuzzers in `fuzz/` both call these.

use std::ffi::{c_char, c_int, c_void};
use std::ptr::{null, null_mut};
use std::time::Duration;

use escalier::{Context, ErrorKind, Field, Format, InputFile, Order, Polynomial, Result, Ring};

fn read(bytes: &[u8], choice: u8, ctx: &Context) -> Result<Vec<Polynomial>> {
    let text = InputFile::decode(bytes.to_vec())?.text;
    let field = Field::new([0, 0, 2, 32003][usize::from(choice % 4)])?;
    let ring = match choice / 4 % 4 {
        0 => Ring::new(field, &["x", "y", "z"], Order::degrevlex(3))?,
        1 => Ring::new(field, &["x_1", "x(2)", "e", "xy"], Order::local_lex(4))?,
        2 => Ring::weyl(field, &["x"], &["y"], Order::lex(3))?,
        _ => Ring::names_in(&text, ctx).and_then(|names| Ring::new(field, &names, Order::deglex(names.len())))?,
    };
    Polynomial::parse_list(&ring, &text, ctx)
}

/// A file is refused, or its polynomials are printed in a way that reads back. The first byte chooses the ring.
pub fn polynomials(data: &[u8]) {
    let [choice, bytes @ ..] = data else { return };
    let mut ctx = Context::new();
    ctx.set_threads(1).set_memory_limit(Some(4 << 20)).set_time_limit(Some(Duration::from_millis(20)));
    match read(bytes, *choice, &ctx) {
        Err(error) => assert_ne!(error.kind(), ErrorKind::Internal, "{error}"),
        Ok(found) => {
            for f in found {
                match Polynomial::parse(f.ring(), &f.to_string(), &ctx) {
                    Err(error) if matches!(error.kind(), ErrorKind::Timeout | ErrorKind::LimitExceeded) => return,
                    again => assert_eq!(again.as_ref(), Ok(&f)),
                }
                for format in [Format::Singular, Format::Asir, Format::Macaulay2, Format::Latex] {
                    let names = format.names(f.ring());
                    assert_eq!(names.iter().collect::<std::collections::HashSet<_>>().len(), names.len());
                }
            }
        }
    }
}

/// An order is refused, or is printed as one that ranks monomials alike. The first byte is the number of variables.
pub fn order(data: &[u8]) {
    let [count, bytes @ ..] = data else { return };
    let count = usize::from(count % 5);
    let Ok(order) = Order::parse(&String::from_utf8_lossy(bytes), count) else { return };
    let again = Order::parse(&order.to_string(), count).unwrap();
    let monomial = |code: u32| (0..count as u32).map(|v| code / 3u32.pow(v) % 3).collect::<Vec<_>>();
    let mut monomials: Vec<_> = (0..3u32.pow(count as u32)).map(monomial).collect();
    monomials.sort_by(|a, b| order.compare(a, b));
    assert!(monomials.is_sorted_by(|a, b| again.compare(a, b).is_lt()), "{order}");
}

type Handle = *mut c_void;

unsafe extern "C" {
    fn esc_ring_new(names: *const c_char, p: u64, order: *const c_char, result: *mut Handle, error: Handle) -> c_int;
    fn esc_ring_free(ring: Handle);
    fn esc_ideal_import(
        ring: Handle,
        term_counts: *const usize,
        term_counts_length: usize,
        exponents: *const u32,
        exponents_length: usize,
        sizes: *const i64,
        sizes_length: usize,
        limbs: *const u64,
        limbs_length: usize,
        result: *mut Handle,
        error: Handle,
    ) -> c_int;
    fn esc_ideal_free(ideal: Handle);
}

/// Flat arrays are refused, with nothing written, or give an ideal. After a byte that chooses the field come the four
/// arrays, each ended by the byte 0x7f. A byte is a small signed entry, or from 0x70 on an extreme one.
pub fn arrays(data: &[u8]) {
    const INTERNAL: c_int = 10;
    let [choice, bytes @ ..] = data else { return };
    let extremes = [i64::MIN, i64::MAX, 1 << 31, (1 << 31) - 1, 1 << 32, 32003];
    let entry = |&byte: &u8| extremes.get(usize::from(byte.wrapping_sub(0x70))).copied().unwrap_or((byte as i8).into());
    let mut parts = bytes.split(|&byte| byte == 0x7f).map(|part| part.iter().map(entry));
    let counts: Vec<usize> = parts.next().into_iter().flatten().map(|value| value as usize).collect();
    let exponents: Vec<u32> = parts.next().into_iter().flatten().map(|value| value as u32).collect();
    let sizes: Vec<i64> = parts.next().into_iter().flatten().collect();
    let limbs: Vec<u64> = parts.next().into_iter().flatten().map(|value| value as u64).collect();
    let (mut ring, mut ideal, p) = (null_mut(), null_mut(), [0, 2, 32003][usize::from(choice % 3)]);
    // SAFETY: each array is passed with its true length, and each handle is freed once.
    unsafe {
        assert_eq!(esc_ring_new(c"x,y".as_ptr(), p, null(), &mut ring, null_mut()), 0);
        let status = esc_ideal_import(
            ring,
            counts.as_ptr(),
            counts.len(),
            exponents.as_ptr(),
            exponents.len(),
            sizes.as_ptr(),
            sizes.len(),
            limbs.as_ptr(),
            limbs.len(),
            &mut ideal,
            null_mut(),
        );
        assert!(status != INTERNAL && (status == 0) != ideal.is_null());
        esc_ideal_free(ideal);
        esc_ring_free(ring);
    }
}
