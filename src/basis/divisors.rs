//! Finding a leading monomial that divides a given one.

use crate::Ring;

/// The most thresholds that a variable has. More make the index larger and slower to build, and fewer leave more
/// members to the exact test.
const LEVELS: u32 = 32;

/// One bit for each of 256 leading monomials.
type Bits = [u64; 4];

/// For each variable and threshold, the set of the leading monomials whose exponent stays within it. The divisors
/// of a monomial lie in the intersection of one set for each variable.
pub(super) struct Divisors<'a> {
    ring: &'a Ring,
    /// The leading monomials of all elements, one after another.
    leads: &'a [u32],
    members: Vec<u32>,
    variables: Vec<Variable>,
    /// For each 256 monomials in turn, `stride` sets. The first has them all.
    sets: Vec<Bits>,
    stride: usize,
    chosen: Vec<usize>,
}

struct Variable {
    /// A level is an exponent shifted right by this.
    shift: u32,
    /// The highest level of a leading monomial, from which on nothing is excluded.
    top: u32,
    /// The set of level 0.
    first: usize,
}

impl<'a> Divisors<'a> {
    /// An index of some members, of which the preferred ones come first.
    pub(super) fn new(ring: &'a Ring, leads: &'a [u32], members: Vec<u32>) -> Self {
        let width = ring.variable_count();
        let lead = |member: u32| &leads[member as usize * width..][..width];
        let mut highest = vec![0; width];
        for &member in &members {
            highest.iter_mut().zip(lead(member)).for_each(|(top, &e)| *top = e.max(*top));
        }
        let mut stride = 1;
        let variables = highest.iter().map(|&highest| {
            let shift = u32::BITS - (highest / LEVELS).leading_zeros();
            let first = stride;
            stride += (highest >> shift) as usize + 1;
            Variable { shift, top: highest >> shift, first }
        });
        let variables: Vec<Variable> = variables.collect();
        let mut sets = vec![Bits::default(); stride * members.len().div_ceil(256)];
        for (sets, members) in sets.chunks_mut(stride).zip(members.chunks(256)) {
            for (index, &member) in members.iter().enumerate() {
                sets[0][index / 64] |= 1 << (index % 64);
                for (variable, &e) in variables.iter().zip(lead(member)) {
                    sets[variable.first + (e >> variable.shift) as usize][index / 64] |= 1 << (index % 64);
                }
            }
            for set in variables.iter().flat_map(|variable| variable.first..variable.first + variable.top as usize) {
                sets[set + 1] = std::array::from_fn(|word| sets[set + 1][word] | sets[set][word]);
            }
        }
        Self { ring, leads, members, chosen: vec![0; variables.len() + 1], variables, sets, stride }
    }

    /// The first member whose leading monomial divides `exponents`.
    pub(super) fn find(&mut self, exponents: &[u32]) -> Option<u32> {
        let width = self.variables.len();
        let mut count = 0;
        for (variable, &e) in self.variables.iter().zip(exponents) {
            self.chosen[count] = variable.first + (e >> variable.shift) as usize;
            count += usize::from(e >> variable.shift < variable.top);
        }
        for (sets, members) in self.sets.chunks_exact(self.stride).zip(self.members.chunks(256)) {
            let meet = |bits: Bits, &set: &usize| std::array::from_fn(|word| bits[word] & sets[set][word]);
            for (word, mut bits) in self.chosen[..count].iter().fold(sets[0], meet).into_iter().enumerate() {
                while bits != 0 {
                    let member = members[64 * word + bits.trailing_zeros() as usize];
                    if self.ring.divides(&self.leads[member as usize * width..][..width], exponents) {
                        return Some(member);
                    }
                    bits &= bits - 1;
                }
            }
        }
        None
    }
}
