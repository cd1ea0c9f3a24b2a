//! Vectors as polynomials with a slot, and the gradings under which they are homogeneous.

use crate::{Error, MAX_EXPONENT, Order, Polynomial, Result, Ring};

/// How the ring's order extends to vectors. An earlier component is larger than a later one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum ModuleOrder {
    /// The monomials decide, and then the components.
    #[default]
    TermOverPosition,
    /// The components decide, and then the monomials.
    PositionOverTerm,
}

impl std::str::FromStr for ModuleOrder {
    type Err = Error;

    /// Reads `top` or `pot`.
    fn from_str(text: &str) -> Result<Self> {
        let names = [(Self::TermOverPosition, "top"), (Self::PositionOverTerm, "pot")];
        crate::error::choose("module order", text, &names)
    }
}

/// The ring of vectors over `base`. The slot follows the variables of `base`, and `tags` further variables follow
/// it, which the order compares last. An earlier component is larger.
pub(super) fn vector_ring(base: &Ring, order: ModuleOrder, tags: usize) -> Result<Ring> {
    let slot = base.variable_count();
    let own = Order::block(&[base.order().clone(), Order::local_lex(1), Order::lex(tags)]);
    let grading = [base.grading(), &vec![0; 1 + tags]].concat();
    let ring = base.extended(&vec!["e"; 1 + tags], own)?.with_component(slot).with_grading(grading);
    match order {
        ModuleOrder::TermOverPosition => Ok(ring),
        ModuleOrder::PositionOverTerm => position_after(&ring, 0),
    }
}

/// A ring of vectors under the order in which the components decide after the first `rows` of its own.
pub(super) fn position_after(ring: &Ring, rows: usize) -> Result<Ring> {
    let components: Vec<_> = (0..ring.variable_count()).map(|v| -i64::from(v == slot(ring))).collect();
    Ok(ring.with_order(ring.order().with_row(rows, &components)?)?.with_grading(ring.grading().to_vec()))
}

/// The index of the slot in a ring of vectors.
pub(super) fn slot(ring: &Ring) -> usize {
    ring.component().expect("a ring of vectors has a slot")
}

/// The component of the leading term of a non-zero vector.
pub(super) fn leading_component(vector: &Polynomial) -> usize {
    vector.exponents(0)[slot(vector.ring())] as usize
}

/// Fails unless the components of a free module of this rank fit the slot.
pub(super) fn check_rank(rank: usize) -> Result<()> {
    if rank > MAX_EXPONENT as usize {
        return Err(Error::limit(format!("the rank {rank} is not below 2^31")));
    }
    Ok(())
}

/// The vector of `ring` with these entries.
pub(super) fn pack(ring: &Ring, entries: &[Polynomial]) -> Polynomial {
    let parts = entries.iter().zip(0..).filter(|(entry, _)| !entry.is_zero()).map(|(entry, component)| {
        entry.map_monomials(ring, |old, new| {
            new[..old.len()].copy_from_slice(old);
            new[old.len()] = component;
            true
        })
    });
    Polynomial::sum(ring, parts.collect())
}

/// The `rank` entries of a vector, in `base`.
pub(super) fn unpack(vector: &Polynomial, base: &Ring, rank: usize) -> Vec<Polynomial> {
    let mut entries = vec![Polynomial::zero(base); rank];
    for (component, entry) in vector.coefficients_in(slot(vector.ring())) {
        entries[component as usize] = entry.embed(base);
    }
    entries
}

/// The vector in `ring` with its components moved. For each, `place` gives the new exponents of the slot and the
/// tags, or `None` to drop it.
pub(super) fn renumber<const N: usize>(
    vector: &Polynomial,
    ring: &Ring,
    place: impl Fn(usize) -> Option<[u32; N]>,
) -> Polynomial {
    let slot = slot(ring);
    vector.map_monomials(ring, |old, new| {
        new[..slot].copy_from_slice(&old[..slot]);
        place(old[slot] as usize).map(|tail| new[slot..].copy_from_slice(&tail)).is_some()
    })
}

/// The degree of a term under the ring's grading, where the components have the given `degrees`.
pub(super) fn term_degree(ring: &Ring, exponents: &[u32], degrees: &[i64]) -> Result<i64> {
    let own = i64::try_from(ring.degree_of(exponents)).ok().filter(|&degree| degree < 1 << 40);
    Ok(own.ok_or_else(|| Error::limit("a degree is not below 2^40"))? + degrees[exponents[slot(ring)] as usize])
}

/// Degrees of the components under which all vectors are homogeneous, if there are any. Of components that the
/// vectors tie together, the lowest has degree 0.
pub(super) fn find_degrees(vectors: &[Polynomial], rank: usize) -> Result<Option<Vec<i64>>> {
    let (zeros, mut links) = (vec![0; rank], vec![Vec::new(); rank]);
    for vector in vectors.iter().filter(|vector| !vector.is_zero()) {
        let (ring, first) = (vector.ring(), leading_component(vector));
        let top = term_degree(ring, vector.exponents(0), &zeros)?;
        for exponents in vector.monomials() {
            let (other, gap) = (exponents[slot(ring)] as usize, top - term_degree(ring, exponents, &zeros)?);
            if links[first].last() != Some(&(other, gap)) {
                links[first].push((other, gap));
                links[other].push((first, -gap));
            }
        }
    }
    let (mut degrees, mut seen) = (zeros, vec![false; rank]);
    for root in 0..rank {
        if std::mem::replace(&mut seen[root], true) {
            continue;
        }
        let (mut tied, mut done) = (vec![root], 0);
        while let Some(&own) = tied.get(done) {
            for &(other, gap) in &links[own] {
                if !std::mem::replace(&mut seen[other], true) {
                    degrees[other] = degrees[own] + gap;
                    tied.push(other);
                } else if degrees[other] != degrees[own] + gap {
                    return Ok(None);
                }
            }
            done += 1;
        }
        let lowest = tied.iter().map(|&component| degrees[component]).min().unwrap_or(0);
        tied.iter().for_each(|&component| degrees[component] -= lowest);
    }
    Ok(Some(degrees))
}
