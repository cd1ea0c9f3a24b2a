//! A priority queue for monomials.

/// A binary heap whose comparison is passed to each call, because it needs an order, or a table that keeps growing.
#[derive(Clone)]
pub(crate) struct Heap<T>(pub Vec<T>);

impl<T> Heap<T> {
    /// `precedes` says whether one item should leave the heap before another.
    pub(crate) fn push(&mut self, item: T, precedes: impl Fn(&T, &T) -> bool) {
        let mut place = self.0.len();
        self.0.push(item);
        while place > 0 && precedes(&self.0[place], &self.0[(place - 1) / 2]) {
            self.0.swap(place, (place - 1) / 2);
            place = (place - 1) / 2;
        }
    }

    pub(crate) fn pop(&mut self, precedes: impl Fn(&T, &T) -> bool) -> Option<T> {
        let top = (!self.0.is_empty()).then(|| self.0.swap_remove(0))?;
        let items = &mut self.0;
        let mut place = 0;
        while 2 * place + 1 < items.len() {
            let child = 2 * place + 1;
            let child = child + usize::from(child + 1 < items.len() && precedes(&items[child + 1], &items[child]));
            if !precedes(&items[child], &items[place]) {
                break;
            }
            items.swap(place, child);
            place = child;
        }
        Some(top)
    }
}
