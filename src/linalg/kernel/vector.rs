//! The few operations on 64-bit lanes that the kernel needs, for each instruction set.

/// A register of signed 64-bit lanes. Sums wrap.
///
/// A value of an implementing type proves that the processor has its instructions: the only way to a first one is
/// [`Vector::witness`].
pub(super) trait Vector: Copy {
    const WIDTH: usize;

    /// # Safety
    /// The processor has the instruction set of this type.
    unsafe fn witness() -> Self;
    fn splat(self, value: i64) -> Self;
    /// `value` in the low half of each lane, for [`Vector::mul`].
    fn splat_low(self, value: i32) -> Self;
    fn load(self, source: &[i64]) -> Self;
    /// The first `2 * WIDTH` entries, as two vectors for [`Vector::mul`].
    fn load_halves(self, source: &[i32]) -> [Self; 2];
    fn store(self, target: &mut [i64]);
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    /// The full products of the low halves, taken as signed.
    fn mul(self, other: Self) -> Self;
    /// The high halves, sign-extended.
    fn high(self) -> Self;
    /// `negative` in the lanes where this is negative, and `other` elsewhere.
    fn select(self, negative: Self, other: Self) -> Self;
    fn is_zero(self) -> bool;
}

impl Vector for i64 {
    const WIDTH: usize = 1;

    unsafe fn witness() -> Self {
        0
    }
    #[inline(always)]
    fn splat(self, value: i64) -> Self {
        value
    }
    #[inline(always)]
    fn splat_low(self, value: i32) -> Self {
        value.into()
    }
    #[inline(always)]
    fn load(self, source: &[i64]) -> Self {
        source[0]
    }
    #[inline(always)]
    fn load_halves(self, source: &[i32]) -> [Self; 2] {
        [source[0].into(), source[1].into()]
    }
    #[inline(always)]
    fn store(self, target: &mut [i64]) {
        target[0] = self;
    }
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.wrapping_add(other)
    }
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.wrapping_sub(other)
    }
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        i64::from(self as i32) * i64::from(other as i32)
    }
    #[inline(always)]
    fn high(self) -> Self {
        self >> 32
    }
    #[inline(always)]
    fn select(self, negative: Self, other: Self) -> Self {
        other ^ ((negative ^ other) & (self >> 63))
    }
    #[inline(always)]
    fn is_zero(self) -> bool {
        self == 0
    }
}

#[cfg(target_arch = "x86_64")]
pub(super) mod x86 {
    use std::arch::x86_64::*;

    use super::Vector;

    /// Implements [`Vector`] from one expression for each operation.
    macro_rules! vector {
        ($name:ident($register:ty), $width:literal, $($method:ident($($argument:tt)*) $(-> $output:ty)? = $body:expr;)*) => {
            #[derive(Clone, Copy)]
            pub(in super::super) struct $name($register);

            impl Vector for $name {
                const WIDTH: usize = $width;

                #[inline(always)]
                unsafe fn witness() -> Self {
                    // SAFETY: all zeros are a valid register.
                    Self(unsafe { std::mem::zeroed() })
                }
                $(
                    #[inline(always)]
                    fn $method($($argument)*) $(-> $output)? {
                        // SAFETY: the receiver proves the instruction set, and memory is reached through slices
                        // that were cut to the length of a register.
                        unsafe { $body }
                    }
                )*
            }
        };
    }

    vector! {
        Avx512(__m512i), 8,
        splat(self, value: i64) -> Self = Self(_mm512_set1_epi64(value));
        splat_low(self, value: i32) -> Self = Self(_mm512_set1_epi32(value));
        load(self, source: &[i64]) -> Self = Self(_mm512_loadu_si512(source[..8].as_ptr().cast()));
        load_halves(self, source: &[i32]) -> [Self; 2] = {
            let both = _mm512_loadu_si512(source[..16].as_ptr().cast());
            [Self(both), Self(_mm512_srli_epi64::<32>(both))]
        };
        store(self, target: &mut [i64]) = _mm512_storeu_si512(target[..8].as_mut_ptr().cast(), self.0);
        add(self, other: Self) -> Self = Self(_mm512_add_epi64(self.0, other.0));
        sub(self, other: Self) -> Self = Self(_mm512_sub_epi64(self.0, other.0));
        mul(self, other: Self) -> Self = Self(_mm512_mul_epi32(self.0, other.0));
        high(self) -> Self = Self(_mm512_srai_epi64::<32>(self.0));
        select(self, negative: Self, other: Self) -> Self =
            Self(_mm512_ternarylogic_epi64::<0xca>(_mm512_srai_epi64::<63>(self.0), negative.0, other.0));
        is_zero(self) -> bool = _mm512_test_epi64_mask(self.0, self.0) == 0;
    }

    vector! {
        Avx2(__m256i), 4,
        splat(self, value: i64) -> Self = Self(_mm256_set1_epi64x(value));
        splat_low(self, value: i32) -> Self = Self(_mm256_set1_epi32(value));
        load(self, source: &[i64]) -> Self = Self(_mm256_loadu_si256(source[..4].as_ptr().cast()));
        load_halves(self, source: &[i32]) -> [Self; 2] = {
            let both = _mm256_loadu_si256(source[..8].as_ptr().cast());
            [Self(both), Self(_mm256_srli_epi64::<32>(both))]
        };
        store(self, target: &mut [i64]) = _mm256_storeu_si256(target[..4].as_mut_ptr().cast(), self.0);
        add(self, other: Self) -> Self = Self(_mm256_add_epi64(self.0, other.0));
        sub(self, other: Self) -> Self = Self(_mm256_sub_epi64(self.0, other.0));
        mul(self, other: Self) -> Self = Self(_mm256_mul_epi32(self.0, other.0));
        high(self) -> Self =
            Self(_mm256_blend_epi32::<0xaa>(_mm256_srli_epi64::<32>(self.0), _mm256_srai_epi32::<31>(self.0)));
        select(self, negative: Self, other: Self) -> Self = {
            let (negative, other) = (_mm256_castsi256_pd(negative.0), _mm256_castsi256_pd(other.0));
            Self(_mm256_castpd_si256(_mm256_blendv_pd(other, negative, _mm256_castsi256_pd(self.0))))
        };
        is_zero(self) -> bool = _mm256_testz_si256(self.0, self.0) == 1;
    }
}
