//! Shoup's multiplication by a fixed factor modulo p. The factor's quotient by p is taken once, after which a product
//! needs no division (Harvey, "Faster arithmetic for number-theoretic transforms").

macro_rules! multiplier {
    ($(#[$doc:meta])* $name:ident, $word:ty, $double:ty) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub(crate) struct $name {
            pub factor: $word,
            quotient: $word,
        }

        impl $name {
            /// The factor is below the modulus.
            pub(crate) fn new(factor: $word, modulus: $word) -> Self {
                Self { factor, quotient: ((<$double>::from(factor) << <$word>::BITS) / <$double>::from(modulus)) as _ }
            }

            /// The product with any word, reduced below twice the modulus.
            #[inline(always)]
            pub(crate) fn lazy(self, other: $word, modulus: $word) -> $word {
                let wraps = (<$double>::from(self.quotient).wrapping_mul(other.into()) >> <$word>::BITS) as $word;
                self.factor.wrapping_mul(other).wrapping_sub(wraps.wrapping_mul(modulus))
            }

            /// The reduced product with any word.
            #[inline(always)]
            pub(crate) fn times(self, other: $word, modulus: $word) -> $word {
                let product = self.lazy(other, modulus);
                product.min(product.wrapping_sub(modulus))
            }

            /// A reduced `sum` plus the product with any word, reduced.
            #[inline(always)]
            pub(crate) fn add_to(self, sum: $word, other: $word, modulus: $word) -> $word {
                let sum = sum.wrapping_add(self.times(other, modulus));
                sum.min(sum.wrapping_sub(modulus))
            }
        }
    };
}

multiplier!(
    /// A fixed factor modulo a number below 2^63.
    Multiplier, u64, u128
);
multiplier!(
    /// A fixed factor modulo a number below 2^31. Vector units have products of this width, so its loops vectorize.
    HalfMultiplier, u32, u64
);
