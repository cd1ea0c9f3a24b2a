//! Sorting that can be cancelled.

use std::cmp::Ordering;

use crate::Result;

/// How many items are handled between two polls. Sorting so many takes a few milliseconds.
pub(super) const PIECE: usize = 1 << 14;

/// Sorts `items`, and calls `poll` often. A long list is split as in quicksort, until the pieces are short.
pub(super) fn sort_in_pieces<T: Copy>(
    items: &mut [T],
    compare: impl Fn(&T, &T) -> Ordering,
    poll: &dyn Fn() -> Result<()>,
) -> Result<()> {
    let mut waiting = Vec::new();
    let mut next = Some(items);
    while let Some(piece) = next.take().or_else(|| waiting.pop()) {
        if piece.len() <= PIECE {
            piece.sort_unstable_by(&compare);
            if !waiting.is_empty() {
                poll()?;
            }
            continue;
        }
        let mut sample: Vec<T> = piece.iter().step_by(piece.len() / 61).copied().collect();
        sample.sort_unstable_by(&compare);
        let pivot = sample[sample.len() / 2];
        let smaller = move_to_front(piece, |item| compare(item, &pivot).is_lt(), poll)?;
        let (front, mut back) = piece.split_at_mut(smaller);
        if smaller == 0 {
            let equal = move_to_front(back, |item| compare(item, &pivot).is_eq(), poll)?;
            back = &mut back[equal..];
        }
        waiting.extend([back, front]);
    }
    Ok(())
}

/// Puts the chosen items first, and returns how many they are.
fn move_to_front<T>(items: &mut [T], is_chosen: impl Fn(&T) -> bool, poll: &dyn Fn() -> Result<()>) -> Result<usize> {
    let mut count = 0;
    for start in (0..items.len()).step_by(PIECE) {
        poll()?;
        for index in start..items.len().min(start + PIECE) {
            // Swapping in either case spares a branch that cannot be predicted.
            let chosen = is_chosen(&items[index]);
            items.swap(count, index);
            count += usize::from(chosen);
        }
    }
    Ok(count)
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    #[test]
    fn long_lists_are_sorted_with_few_comparisons_between_polls() {
        for modulus in [1, 3, 1000, u32::MAX] {
            let mut items: Vec<u32> = (0..20 * PIECE as u32).map(|i| i.wrapping_mul(0x9e37_79b1) % modulus).collect();
            let mut expected = items.clone();
            expected.sort_unstable();
            let comparisons = Cell::new(0);
            let compare = |a: &u32, b: &u32| {
                comparisons.set(comparisons.get() + 1);
                assert!(comparisons.get() < 20 * PIECE);
                a.cmp(b)
            };
            let poll = || {
                comparisons.set(0);
                Ok(())
            };
            sort_in_pieces(&mut items, compare, &poll).unwrap();
            assert_eq!(items, expected);
        }
    }
}
