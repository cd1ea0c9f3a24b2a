//! Finds linear relations among sparse vectors modulo a prime, as the vectors arrive.

use std::collections::BinaryHeap;
use std::ops::Range;

use crate::context::Lease;
use crate::number::PrimeField;
use crate::{Context, Polynomial, Result, Ring};

/// Places and their non-zero values.
pub(crate) type Sparse = Vec<(u32, u64)>;

/// An independent vector, less multiples of earlier ones, scaled so that its pivot is 1.
struct Row {
    /// The entries after the pivot.
    tail: Range<usize>,
    /// The factor by which it was scaled.
    scale: u64,
    /// The rows that were added to it before that, with their factors.
    history: Range<usize>,
}

/// An LU decomposition that grows by one vector at a time. A vector is reduced only until it has a new pivot, so
/// a matrix that is nearly triangular stays sparse.
pub(crate) struct Elimination {
    field: PrimeField,
    rows: Vec<Row>,
    /// The tails and histories of all rows, in one block that is quickly freed.
    entries: Sparse,
    /// For each place, its rank among the pivots, and the row that has its pivot there.
    places: Vec<(u64, Option<u32>)>,
    sum: Sum,
    lease: Lease,
}

/// A vector under construction, which gives up its entries by descending key.
#[derive(Default)]
struct Sum {
    /// `None` where the place is not in the heap.
    values: Vec<Option<u64>>,
    heap: BinaryHeap<(u64, u32)>,
}

impl Sum {
    #[inline]
    fn add(&mut self, field: PrimeField, factor: u64, vector: &[(u32, u64)], key: impl Fn(u32) -> u64) {
        for &(place, value) in vector {
            let (entry, product) = (&mut self.values[place as usize], field.mul(factor, value));
            if entry.is_none() {
                self.heap.push((key(place), place));
            }
            *entry = Some(field.add(entry.unwrap_or(0), product));
        }
    }

    fn pop(&mut self) -> Option<(u32, u64)> {
        loop {
            let (_, place) = self.heap.pop()?;
            if let Some(value @ 1..) = self.values[place as usize].take() {
                return Some((place, value));
            }
        }
    }
}

impl Elimination {
    pub(crate) fn new(field: PrimeField, ctx: &Context) -> Result<Self> {
        Ok(Self {
            field,
            rows: Vec::new(),
            entries: Vec::new(),
            places: Vec::new(),
            sum: Sum::default(),
            lease: ctx.reserve(0)?,
        })
    }

    /// Adds the next place. Places of high rank are the first choice for pivots.
    pub(crate) fn add_place(&mut self, rank: u64) -> Result<()> {
        self.places.push((rank, None));
        self.sum.values.push(None);
        self.lease.grow(64)
    }

    /// Appends to the entries, which grow by a quarter at a time, and says where.
    fn keep(&mut self, vector: &[(u32, u64)]) -> Result<Range<usize>> {
        let start = self.entries.len();
        if start + vector.len() > self.entries.capacity() {
            let more = vector.len() + start / 4 + 64;
            self.lease.grow(size_of::<(u32, u64)>() * (start + more - self.entries.capacity()))?;
            self.entries.reserve_exact(more);
        }
        self.entries.extend_from_slice(vector);
        Ok(start..self.entries.len())
    }

    /// Keeps `vector` and returns `None` if it is independent of those kept so far, which are numbered from 0.
    /// Otherwise returns the combination of them whose sum with it is zero.
    pub(crate) fn relate(&mut self, vector: &[(u32, u64)], ctx: &Context) -> Result<Option<Sparse>> {
        let (field, mut history) = (self.field, Sparse::new());
        self.sum.add(field, 1, vector, |place| self.places[place as usize].0);
        while let Some((place, value)) = self.sum.pop() {
            let Some(index) = self.places[place as usize].1 else {
                let scale = field.inv(value);
                let rest = std::iter::from_fn(|| self.sum.pop());
                let tail: Sparse = rest.map(|(place, value)| (place, field.mul(value, scale))).collect();
                self.lease.grow(2 * size_of::<Row>())?;
                let tail = self.keep(&tail)?;
                let history = self.keep(&history)?;
                self.places[place as usize].1 = Some(self.rows.len() as u32);
                self.rows.push(Row { tail, scale, history });
                return Ok(None);
            };
            let tail = &self.entries[self.rows[index as usize].tail.clone()];
            ctx.spend(50 + 6 * tail.len())?;
            self.sum.add(field, field.neg(value), tail, |place| self.places[place as usize].0);
            history.push((index, field.neg(value)));
        }
        // From rows back to the vectors that they were made of. There are no more rows than places.
        let mut relation = Sparse::new();
        self.sum.add(field, 1, &history, u64::from);
        while let Some((index, value)) = self.sum.pop() {
            let Row { scale, history, .. } = &self.rows[index as usize];
            ctx.spend(50 + 6 * history.len())?;
            let factor = field.mul(value, *scale);
            self.sum.add(field, factor, &self.entries[history.clone()], u64::from);
            relation.push((index, factor));
        }
        Ok(Some(relation))
    }
}

/// `head` plus the combination `relation` of the monomials with those numbers.
pub(crate) fn polynomial<'a>(
    ring: &Ring,
    head: &'a [u32],
    relation: &Sparse,
    monomial: impl Fn(u32) -> &'a [u32],
) -> Polynomial {
    let exponents = head.iter().chain(relation.iter().flat_map(|&(index, _)| monomial(index)));
    let residues = std::iter::once(1).chain(relation.iter().map(|&(_, value)| value));
    Polynomial::from_residues(ring, exponents.copied().collect(), residues.collect())
}
