//! What must hold of the reader of flat arrays for any bytes. The tests beside this file and `fuzz/` both call it.

use std::ffi::{c_char, c_int, c_void};
use std::ptr::{null, null_mut};

type Handle = *mut c_void;

const OK: c_int = 0;
const INTERNAL: c_int = 10;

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
    fn esc_ideal_export_lengths(
        ideal: Handle,
        term_counts: &mut usize,
        exponents: &mut usize,
        sizes: &mut usize,
        limbs: &mut usize,
        error: Handle,
    ) -> c_int;
    fn esc_ideal_export(
        ideal: Handle,
        term_counts: *mut usize,
        term_counts_length: usize,
        exponents: *mut u32,
        exponents_length: usize,
        sizes: *mut i64,
        sizes_length: usize,
        limbs: *mut u64,
        limbs_length: usize,
        error: Handle,
    ) -> c_int;
    fn esc_ideal_free(ideal: Handle);
}

#[derive(Debug, PartialEq)]
struct Arrays {
    counts: Vec<usize>,
    exponents: Vec<u32>,
    sizes: Vec<i64>,
    limbs: Vec<u64>,
}

impl Arrays {
    /// Each array is ended by the byte 0x7f. A byte is a small signed entry, or from 0x70 on an extreme one.
    fn decode(bytes: &[u8]) -> Self {
        const EXTREMES: [i64; 6] = [i64::MIN, i64::MAX, 1 << 31, (1 << 31) - 1, 1 << 32, 32003];
        let entry = |&byte: &u8| *EXTREMES.get(usize::from(byte.wrapping_sub(0x70))).unwrap_or(&(byte as i8).into());
        let mut parts = bytes.split(|&byte| byte == 0x7f);
        let mut next = || parts.next().unwrap_or_default().iter().map(entry);
        Self {
            counts: next().map(|value| value as usize).collect(),
            exponents: next().map(|value| value as u32).collect(),
            sizes: next().collect(),
            limbs: next().map(|value| value as u64).collect(),
        }
    }

    /// The arrays that the imported ideal exports, or `None` if these are refused.
    ///
    /// # Safety
    /// `ring` is a live ring.
    unsafe fn normalized(&self, ring: Handle) -> Option<Self> {
        let mut ideal = null_mut();
        // SAFETY: each array is passed with its true length, and the ideal is freed once.
        unsafe {
            let status = esc_ideal_import(
                ring,
                self.counts.as_ptr(),
                self.counts.len(),
                self.exponents.as_ptr(),
                self.exponents.len(),
                self.sizes.as_ptr(),
                self.sizes.len(),
                self.limbs.as_ptr(),
                self.limbs.len(),
                &mut ideal,
                null_mut(),
            );
            assert!(status != INTERNAL && (status == OK) != ideal.is_null());
            let exported = (status == OK).then(|| Self::export(ideal));
            esc_ideal_free(ideal);
            exported
        }
    }

    /// # Safety
    /// `ideal` is a live ideal.
    unsafe fn export(ideal: Handle) -> Self {
        let [mut counts, mut exponents, mut sizes, mut limbs] = [0; 4];
        // SAFETY: the caller's promise.
        let status =
            unsafe { esc_ideal_export_lengths(ideal, &mut counts, &mut exponents, &mut sizes, &mut limbs, null_mut()) };
        assert_eq!(status, OK);
        let mut arrays = Self {
            counts: vec![0; counts],
            exponents: vec![0; exponents],
            sizes: vec![0; sizes],
            limbs: vec![0; limbs],
        };
        // SAFETY: each array is passed with its true length.
        let status = unsafe {
            esc_ideal_export(
                ideal,
                arrays.counts.as_mut_ptr(),
                counts,
                arrays.exponents.as_mut_ptr(),
                exponents,
                arrays.sizes.as_mut_ptr(),
                sizes,
                arrays.limbs.as_mut_ptr(),
                limbs,
                null_mut(),
            )
        };
        assert_eq!(status, OK);
        arrays
    }
}

/// Flat arrays are refused, with nothing written, or give an ideal whose own arrays read back unchanged. The first byte
/// chooses the ring.
pub fn ideal(data: &[u8]) {
    let [choice, bytes @ ..] = data else { return };
    let characteristic = [0, 2, 32003, (1 << 63) - 25][usize::from(choice % 4)];
    let names = [c"x,y", c"x", c"x,y,z", c""][usize::from(choice / 4 % 4)];
    let order =
        [null(), c"lp".as_ptr(), c"ds".as_ptr()][if names.is_empty() { 0 } else { usize::from(choice / 16 % 3) }];
    let mut ring = null_mut();
    // SAFETY: the strings end in a zero byte, and the ring is freed once, after its last use.
    unsafe {
        assert_eq!(esc_ring_new(names.as_ptr(), characteristic, order, &mut ring, null_mut()), OK);
        if let Some(normal) = Arrays::decode(bytes).normalized(ring) {
            assert_eq!(normal.normalized(ring), Some(normal));
        }
        esc_ring_free(ring);
    }
}
