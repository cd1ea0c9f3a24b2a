//! Random choices, which follow from the seed and the caller's whole input.
//!
//! The hash and the generator are named algorithms, SipHash-1-3 and xoshiro256++, so a run can be repeated with another
//! build. A test pins their values.

use std::hash::Hash;

use rand::SeedableRng;
use siphasher::sip128::{Hasher128, SipHasher13};

use super::Context;

pub(crate) type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// A hash that is long enough to stand for its input.
pub(crate) type Digest = u128;

pub(crate) fn digest(value: impl Hash) -> Digest {
    let mut hasher = SipHasher13::new();
    value.hash(&mut hasher);
    hasher.finish128().as_u128()
}

impl Context {
    /// A generator that depends on the seed, on the input given to [`Context::call`], and on `salt`, which tells one
    /// choice within that call from another.
    pub(crate) fn random(&self, salt: impl Hash) -> Random {
        self.random_from(digest(salt))
    }

    fn random_from(&self, salt: Digest) -> Random {
        let input = self.scope.as_ref().and_then(|scope| scope.input);
        // Unit tests call inner functions directly. Every other test of a debug build enforces this.
        debug_assert!(cfg!(test) || input.is_some(), "an operation that makes random choices needs `Context::call`");
        Random::seed_from_u64(digest((self.seed, input.unwrap_or_default(), salt)) as u64)
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use crate::{Context, Field, Ideal, Order, Polynomial, Ring};

    fn draw(seed: u64, text: &str, order: Order) -> u64 {
        let mut ctx = Context::new();
        let ring = Ring::new(Field::RATIONALS, &["x", "y"], order).unwrap();
        let ideal = Ideal::new(&ring, Polynomial::parse_list(&ring, text, &ctx).unwrap()).unwrap();
        let inner = |ctx: &Context| ctx.call("a part of the input", |ctx| Ok(ctx.random("salt").random()));
        ctx.set_seed(seed).call(ideal.digest(), inner).unwrap().value.value
    }

    #[test]
    fn the_seed_and_all_of_the_outermost_input_feed_each_choice() {
        let draws = [
            draw(0, "y^2+1, x-y", Order::lex(2)),
            draw(1, "y^2+1, x-y", Order::lex(2)),
            draw(0, "y^2+1, x-2*y", Order::lex(2)),
            draw(0, "y^2+1, x-y", Order::degrevlex(2)),
        ];
        assert_eq!(draws[0], draw(0, "y^2+1, x-y", Order::lex(2)));
        assert!((1..4).all(|index| !draws[..index].contains(&draws[index])));
    }

    /// This also notices a change in how the standard library or `num-bigint` feeds a hash.
    #[test]
    fn choices_are_the_same_in_every_build() {
        let ctx = Context::new();
        let ring = Ring::new(Field::RATIONALS, &["x", "y"], Order::lex(2)).unwrap();
        let f = Polynomial::parse(&ring, "x^2-123456789012345678901234567890/7*y", &ctx).unwrap();
        let drawn = ctx.call((&[f][..], "text"), |ctx| Ok(ctx.random(1u32).random_range(0..1_000_000_000u64)));
        assert_eq!(drawn.unwrap().value, 453_706_967);
    }
}
