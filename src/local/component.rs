//! From local cohomology to the reduced Gröbner basis of the primary component (section 5.3 of Nabeshima, Nakamura
//! and Tajima).

use super::LocalCohomology;
use crate::basis::standard::dual::{Elimination, Sparse, corners, polynomial};
use crate::ideal::Staircase;
use crate::modular::Lift;
use crate::number::{Domain, PrimeField};
use crate::poly::{MonomialTable, images, monomial};
use crate::{Context, Polynomial, Result, Ring};

/// The reduced basis for the global order of `ring`, in centred coordinates and ascending order.
///
/// Over Q it is lifted from primes and then proved: its elements have no residues, and its staircase has one
/// monomial for each class.
pub(super) fn reduced_basis(cohomology: &LocalCohomology, ring: &Ring, ctx: &Context) -> Result<Vec<Polynomial>> {
    let Some(first) = cohomology.basis().first() else { return Ok(vec![Polynomial::one(ring)]) };
    let image = |prime: PrimeField, ctx: &Context| {
        let classes = images(cohomology.basis(), &first.ring().with_field(prime.into()));
        classes.map(|classes| modular_basis(&classes, &ring.with_field(prime.into()), ctx)).transpose()
    };
    let proves = |basis: &Vec<Polynomial>, ctx: &Context| {
        let complete =
            Staircase::of_basis(ring.variable_count(), basis).count(ctx)? == Some(cohomology.dimension().into());
        basis.iter().try_fold(complete, |all, g| Ok(all && cohomology.pair(g, ctx)?.is_zero()))
    };
    match ring.domain() {
        Domain::Prime(_) => modular_basis(cohomology.basis(), ring, ctx),
        Domain::Rationals => Lift::polynomials("component", &image).proved(ctx, &proves),
    }
}

/// A monomial is standard if its residues do not depend on those of the smaller monomials.
fn modular_basis(classes: &[Polynomial], ring: &Ring, ctx: &Context) -> Result<Vec<Polynomial>> {
    let (field, width) = (ring.prime_field(), ring.variable_count());
    let _lease = ctx.reserve(3 * classes.iter().map(Polynomial::bytes).sum::<usize>())?;
    let mut elimination = Elimination::new(field, ctx)?;
    let (mut support, mut columns) = (MonomialTable::new(width), Vec::<Sparse>::new());
    for (index, class) in classes.iter().enumerate() {
        ctx.spend(50 * class.term_count())?;
        elimination.add_place((classes.len() - index) as u64)?;
        for (term, &value) in class.monomials().zip(class.residues()) {
            let id = support.insert(term)? as usize;
            columns.resize(support.len(), Sparse::new());
            columns[id].push((index as u32, value));
        }
    }
    let mut ids: Vec<u32> = (0..support.len() as u32).collect();
    ring.order().sort_descending(&mut ids, |id| support.get(id));
    let (mut standard, mut basis): (Vec<&[u32]>, Vec<Polynomial>) = (Vec::new(), Vec::new());
    for &id in ids.iter().rev() {
        let term = support.get(id);
        ctx.spend(50 + 5 * basis.len())?;
        if basis.iter().any(|g| monomial::divides(g.exponents(0), term)) {
            continue;
        }
        let Some(relation) = elimination.relate(&columns[id as usize], ctx)? else {
            standard.push(term);
            continue;
        };
        basis.push(polynomial(ring, term, &relation, &standard));
    }
    let outside =
        corners(width, standard.into_iter(), ctx)?.into_iter().filter(|corner| support.find(corner).is_none());
    basis.extend(outside.map(|corner| Polynomial::monomial(ring, &corner)));
    basis.sort_by(|a, b| ring.order().compare(a.exponents(0), b.exponents(0)));
    Ok(basis)
}
