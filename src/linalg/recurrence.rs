//! The shortest linear recurrence that several sequences over GF(p) share.

use super::{Kernel, Packed};

/// One sequence, with the last recurrence that it made longer.
struct Sequence {
    /// The terms so far, the first at the far end.
    reversed: Packed,
    failed: Packed,
    /// The inverse of the amount by which it failed.
    inverse: u64,
    /// How many terms have come since then, plus one.
    age: usize,
    length: usize,
}

/// Berlekamp and Massey's algorithm for several sequences, which are known to share a recurrence of bounded length.
/// With m sequences in general position it needs (1 + 1/m) times that many terms, not twice as many.
///
/// Schmidt and Sidorenko, "Multi-sequence linear shift-register synthesis: the varying length case".
pub(crate) struct Recurrence {
    kernel: Kernel,
    bound: usize,
    seen: usize,
    /// The connection polynomial, which starts with 1.
    connection: Packed,
    length: usize,
    sequences: Vec<Sequence>,
}

impl Recurrence {
    pub(crate) fn new(kernel: &Kernel, sequences: usize, bound: usize) -> Self {
        let start =
            |_| Sequence { reversed: Packed::default(), failed: Packed::default(), inverse: 1, age: 1, length: 0 };
        let (connection, sequences) = (Packed::new(kernel, &[1]), (0..sequences).map(start).collect());
        Self { kernel: *kernel, bound, seen: 0, connection, length: 0, sequences }
    }

    /// Takes the next term of each sequence.
    pub(crate) fn push(&mut self, terms: impl Iterator<Item = u64>) {
        let (kernel, field, position) = (&self.kernel, self.kernel.field(), 2 * self.bound - self.seen);
        for (sequence, term) in self.sequences.iter_mut().zip(terms) {
            sequence.reversed.set(kernel, position, term);
            let error = if self.length > self.seen {
                0
            } else {
                self.connection.dot_from(kernel, &sequence.reversed, position)
            };
            if error != 0 {
                let longer = sequence.length + sequence.age;
                let before = (longer > self.length).then(|| self.connection.clone());
                self.connection.add(
                    kernel,
                    field.neg(field.mul(error, sequence.inverse)),
                    &sequence.failed,
                    sequence.age,
                );
                if let Some(before) = before {
                    (sequence.failed, sequence.inverse, sequence.age) = (before, field.inv(error), 0);
                    sequence.length = std::mem::replace(&mut self.length, longer);
                }
            }
            sequence.age += 1;
        }
        self.seen += 1;
    }

    /// The monic polynomial of least degree that annihilates the whole sequences, from the constant term up, as
    /// soon as the terms so far prove it: when every recurrence within the bound that fits them is a multiple of it.
    pub(crate) fn annihilator(&self) -> Option<Vec<u64>> {
        let settled = self.sequences.iter().all(|sequence| sequence.length + sequence.age > self.bound);
        settled.then(|| (0..=self.length).rev().map(|power| self.connection.entry(&self.kernel, power)).collect())
    }
}
