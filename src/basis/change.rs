//! The basis under one global order from that under another, over any field.

use std::collections::HashMap;

use num_bigint::BigInt;

use super::fglm::{convert, require_finite, suitable_dimension, unchanged};
use super::normal::normal_forms;
use super::route::Images;
use crate::context::Lease;
use crate::linalg::IntegerSpan;
use crate::modular::{Draw, Lift, at_good_prime};
use crate::number::{Domain, PrimeField};
use crate::poly::{MonomialTable, cleared, monic_images, moved};
use crate::{Context, Error, Polynomial, Result, Ring};

/// How a change of order reaches Q.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Conversion {
    /// FGLM modulo many primes, for a finite quotient.
    Fglm,
    /// The shape from one prime and the coefficients from Hensel lifting, in any dimension.
    Hensel,
}

/// The reduced basis in `target` of the ideal whose reduced basis under another order `start` gives.
pub(super) fn change_order(
    conversion: Conversion,
    target: &Ring,
    ctx: &Context,
    start: impl FnOnce(&Context) -> Result<Vec<Polynomial>>,
) -> Result<Vec<Polynomial>> {
    target.require_commutative("a change of order")?;
    if target.component().is_some() {
        return Err(Error::unsupported("a change of order needs an ideal, not a module"));
    }
    let basis = start(ctx)?;
    if conversion == Conversion::Fglm {
        require_finite(target, &basis, "FGLM")?;
    }
    if let Some(same) = unchanged(&basis, target) {
        return Ok(same);
    }
    match (target.domain(), conversion) {
        (Domain::Prime(_), Conversion::Fglm) => convert(&basis, target, ctx),
        (Domain::Prime(_), Conversion::Hensel) => convert_image(&basis, target, ctx),
        (Domain::Rationals, Conversion::Fglm) => by_fglm(&basis, target, ctx),
        (Domain::Rationals, Conversion::Hensel) => by_hensel(&basis, target, ctx),
    }
}

/// Members of the ideal that leave a quotient of the right dimension are a basis, which is the proof.
fn by_fglm(basis: &[Polynomial], target: &Ring, ctx: &Context) -> Result<Vec<Polynomial>> {
    let source = basis[0].ring();
    let image = |prime: PrimeField, ctx: &Context| {
        let images = monic_images(basis, &source.with_field(prime.into()));
        images.map(|images| convert(&images, &target.with_field(prime.into()), ctx)).transpose()
    };
    let are_members = |found: &Vec<Polynomial>, ctx: &Context| {
        Ok(normal_forms(&moved(found, source), basis, ctx)?.iter().all(Polynomial::is_zero))
    };
    Lift::polynomials(basis, &image).settled(ctx, &are_members).map(cleared)
}

/// Members of the ideal that reduce to the basis modulo a permissible prime are the basis, so the result is proved
/// without a further check.
///
/// Noro and Yokoyama, "A modular method to compute the rational univariate representation of zero-dimensional
/// ideals"; Algorithms 60 and 75 in Noro's lecture notes.
fn by_hensel(basis: &[Polynomial], target: &Ring, ctx: &Context) -> Result<Vec<Polynomial>> {
    let mut forms = Forms { basis, known: HashMap::new(), lease: ctx.reserve(0)? };
    at_good_prime(basis, ctx, |draw: &mut Draw| {
        let field = draw.large_prime();
        let Some(image) = monic_images(basis, &basis[0].ring().with_field(field.into())) else { return Ok(None) };
        let shape = convert_image(&image, &target.with_field(field.into()), ctx)?;
        candidate(&mut forms, &shape, field, target, ctx)
    })
}

fn convert_image(basis: &[Polynomial], target: &Ring, ctx: &Context) -> Result<Vec<Polynomial>> {
    if suitable_dimension(basis[0].ring(), basis, ctx)?.is_some() {
        return convert(basis, target, ctx);
    }
    Images::new(target, &moved(basis, target), None).basis(ctx)
}

/// Exact normal forms of monomials, each found from that of a divisor.
struct Forms<'a> {
    basis: &'a [Polynomial],
    known: HashMap<Vec<u32>, Polynomial>,
    lease: Lease,
}

impl Forms<'_> {
    fn get(&mut self, exponents: &[u32], ctx: &Context) -> Result<Polynomial> {
        let (mut divisor, mut steps) = (exponents.to_vec(), Vec::new());
        while !self.known.contains_key(&divisor)
            && let Some(variable) = divisor.iter().rposition(|&e| e > 0)
        {
            self.lease.grow(16)?;
            ctx.spend(50)?;
            divisor[variable] -= 1;
            steps.push(variable);
        }
        let mut form = self.known.get(&divisor).cloned().unwrap_or_else(|| Polynomial::one(self.basis[0].ring()));
        for variable in steps.into_iter().rev() {
            let mut shift = vec![0; divisor.len()];
            shift[variable] = 1;
            divisor[variable] += 1;
            form = normal_forms(&[form.shifted(&shift)?], self.basis, ctx)?.remove(0);
            self.lease.grow(100 + 4 * form.ring().variable_count())?;
            self.known.insert(divisor.clone(), form.clone());
        }
        Ok(form)
    }
}

/// The members of the ideal that have the terms of the polynomials in `shape`, unless one of them does not exist.
fn candidate(
    forms: &mut Forms,
    shape: &[Polynomial],
    field: PrimeField,
    target: &Ring,
    ctx: &Context,
) -> Result<Option<Vec<Polynomial>>> {
    // The tails are standard monomials, so their normal forms are independent, and one factorization serves for all.
    let mut monomials = MonomialTable::new(target.variable_count());
    shape.iter().flat_map(|h| h.monomials().skip(1).rev()).try_for_each(|term| monomials.insert(term).map(drop))?;
    let tails = monomials.len();
    shape.iter().try_for_each(|h| monomials.insert(h.exponents(0)).map(drop))?;

    let (mut places, mut lease) = (MonomialTable::new(target.variable_count()), ctx.reserve(0)?);
    let (mut vectors, mut denominators) = (Vec::new(), Vec::new());
    for number in 0..monomials.len() {
        let form = forms.get(monomials.get(number as u32), ctx)?;
        let (numerators, denominator) = form.fractions();
        let mut vector = Vec::new();
        for (term, numerator) in form.monomials().zip(numerators) {
            let place = places.insert(term)? as usize;
            vector.resize(vector.len().max(place + 1), BigInt::ZERO);
            vector[place] = numerator.clone();
        }
        lease.grow(32 * vector.len())?;
        vectors.push(vector);
        denominators.push(denominator.clone());
    }
    let mut span = IntegerSpan::new(field, ctx)?;
    for vector in &vectors[..tails] {
        if !span.insert(vector, ctx)? {
            return Ok(None);
        }
    }
    let converted = ctx.sized_for(vectors.len().pow(3)).map(shape.len(), |index, ctx| {
        let lead = tails + index;
        let Some((numerators, common)) = span.express(&vectors[lead], ctx)? else { return Ok(None) };
        let tail = numerators.iter().zip(&denominators).map(|(numerator, denominator)| -numerator * denominator);
        let exponents = (0..tails).chain([lead]).flat_map(|number| monomials.get(number as u32)).copied();
        let integers = tail.chain([common * &denominators[lead]]).collect();
        let g = Polynomial::from_integers(target, exponents.collect(), integers).normalized();
        Ok((g.monic().image(shape[index].ring()).as_ref() == Some(&shape[index])).then_some(g))
    })?;
    Ok(converted.into_iter().collect())
}
