//! Stable sorting that is compiled once.
//!
//! The standard library compiles a sort anew for each type and comparison, to some 7 KB of machine code. That pays in
//! hot loops over words, but not for lists of polynomials, ideals or strata.

use std::cmp::Ordering;

/// The stable sorts of a slice, for lists that are short or whose elements are slow to compare.
pub(crate) trait Arrange<T> {
    /// As `sort_by`.
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// As `sort_by_cached_key`.
    fn arrange_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K);
}

impl<T> Arrange<T> for [T] {
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        for (a, b) in sorting_swaps(self.len(), &|a, b| compare(&self[a], &self[b])) {
            self.swap(a, b);
        }
    }

    fn arrange_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        let keys: Vec<K> = self.iter().map(key).collect();
        for (a, b) in sorting_swaps(keys.len(), &|a, b| keys[a].cmp(&keys[b])) {
            self.swap(a, b);
        }
    }
}

/// The exchanges that sort a list stably, given the comparison of the elements at two positions.
#[inline(never)]
fn sorting_swaps(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut sources: Vec<usize> = (0..length).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    let mut swaps = Vec::new();
    for start in 0..length {
        // The element from `start` travels round its cycle, and each swap settles one place.
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start {
                break;
            }
            swaps.push((place, source));
            place = source;
        }
    }
    swaps
}

#[cfg(test)]
mod tests {
    use super::Arrange;

    #[test]
    fn the_order_is_that_of_a_stable_sort() {
        for length in 0..100u32 {
            let items: Vec<(u32, u32)> =
                (0..length).map(|i| ((i + length).wrapping_mul(0x9e37_79b1) >> 28, i)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            let mut by_key = items.clone();
            by_key.arrange_by_key(|item| item.0);
            assert_eq!(by_key, expected);
            let mut by_comparison = items;
            by_comparison.arrange_by(|a, b| a.0.cmp(&b.0));
            assert_eq!(by_comparison, expected);
        }
    }
}
