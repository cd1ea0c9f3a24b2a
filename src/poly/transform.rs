//! Maps of polynomials: into other rings, by derivation, by substitution, and to and from homogeneous form.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::monomial::{self, MAX_EXPONENT};
use super::polynomial::{check_variable, vanishing};
use super::scalars::{Numerators, Scalars, with_scalars};
use super::{Coefficients, Order, Polynomial, Relation, Ring, Rule};
use crate::number::Domain;
use crate::{Context, Error, Result};

impl Polynomial {
    /// Rewrites each term for `ring`, which has the same field. `rewrite` gets the old exponents and zeros to fill
    /// with valid new ones, and says whether to keep the term.
    pub(crate) fn map_monomials(&self, ring: &Ring, mut rewrite: impl FnMut(&[u32], &mut [u32]) -> bool) -> Self {
        let width = ring.variable_count();
        let (mut exponents, mut kept) = (vec![0; self.term_count() * width], Vec::new());
        for (term, old) in self.monomials().enumerate() {
            let new = &mut exponents[kept.len() * width..][..width];
            if rewrite(old, new) { kept.push(term) } else { new.fill(0) }
        }
        exponents.truncate(kept.len() * width);
        self.regroup(ring, exponents, &kept)
    }

    /// The sum of the coefficients of the listed terms times the monomials in `exponents`.
    fn regroup(&self, ring: &Ring, exponents: Vec<u32>, terms: &[usize]) -> Self {
        debug_assert_eq!(self.ring().field(), ring.field());
        with_scalars!(ring, |scalars, _| {
            let (values, denominator) = scalars.split(self.coefficients());
            Self::collect(scalars, ring, exponents, terms.iter().map(|&t| values[t].to_owned()).collect(), denominator)
        })
    }

    /// The terms whose exponents satisfy `keep`.
    pub(crate) fn filter(&self, mut keep: impl FnMut(&[u32]) -> bool) -> Self {
        self.map_monomials(self.ring(), |old, new| {
            new.copy_from_slice(old);
            keep(old)
        })
    }

    /// The polynomial in `ring`, over the same field, with the variable `v` moved to `place(v)`. A variable without
    /// a place is set to 1.
    pub(crate) fn relocate(&self, ring: &Ring, place: impl Fn(usize) -> Option<usize>) -> Self {
        let moves: Vec<_> = (0..self.ring().variable_count()).filter_map(|v| Some((v, place(v)?))).collect();
        self.map_monomials(ring, |old, new| {
            moves.iter().for_each(|&(from, to)| new[to] = old[from]);
            true
        })
    }

    /// The polynomial in `ring`, over the same field, with each variable at the same index. The order may differ,
    /// and variables past the end of `ring` are set to 1.
    pub(crate) fn embed(&self, ring: &Ring) -> Self {
        if self.ring() == ring {
            self.clone()
        } else {
            self.relocate(ring, |v| (v < ring.variable_count()).then_some(v))
        }
    }

    /// The same polynomial in another ring, with variables matched by name. The order may differ. A polynomial
    /// over Q may go to a ring over GF(p).
    pub fn to_ring(&self, ring: &Ring) -> Result<Self> {
        let (names, field) = (self.ring().names(), self.ring().field());
        let place =
            |(v, name): (usize, &String)| if ring.names().get(v) == Some(name) { Some(v) } else { ring.index_of(name) };
        let places: Vec<_> = names.iter().enumerate().map(place).collect();
        if let Some(lost) = (0..names.len()).find(|&v| places[v].is_none() && self.degree_in(v) > 0) {
            return Err(Error::invalid(format!("the ring has no variable {}", names[lost])));
        }
        match field.domain() {
            _ if field == ring.field() => Ok(self.relocate(ring, |v| places[v])),
            Domain::Rationals => {
                self.relocate(&ring.with_field(field), |v| places[v]).image(ring).ok_or_else(|| vanishing(ring))
            }
            Domain::Prime(_) => {
                Err(Error::invalid("a polynomial over GF(p) cannot go to a ring of another characteristic"))
            }
        }
    }

    /// The image of a polynomial over Q in `ring`, which is its own ring over GF(p). `None` if p divides a denominator.
    pub(crate) fn image(&self, ring: &Ring) -> Option<Self> {
        let field = ring.prime_field();
        let (numerators, denominator) = self.fractions();
        let scale = field.inv(Some(field.reduce(denominator)).filter(|&d| d != 0)?);
        let residues = field.reduce_all(numerators, scale);
        if residues.contains(&0) {
            return Some(Self::from_residues(ring, self.monomials().flatten().copied().collect(), residues));
        }
        Some(Self::from_parts(ring, self.stored_monomials(), Coefficients::Residues(residues)))
    }

    /// The partial derivative by the variable at `index`, taken term by term as if the variables commuted.
    pub fn derivative(&self, index: usize) -> Result<Self> {
        check_variable(self.ring(), index)?;
        let terms: Vec<usize> = (0..self.term_count()).filter(|&term| self.exponents(term)[index] > 0).collect();
        let width = self.ring().variable_count();
        let mut exponents = Vec::with_capacity(terms.len() * width);
        terms.iter().for_each(|&term| exponents.extend_from_slice(self.exponents(term)));
        exponents.iter_mut().skip(index).step_by(width).for_each(|e| *e -= 1);
        Ok(with_scalars!(self.ring(), |scalars, _| {
            let (values, denominator) = scalars.split(self.coefficients());
            let factor = |term: usize| scalars.integer(&BigInt::from(self.exponents(term)[index]));
            let products = terms.iter().map(|&term| (factor(term), &values[term]));
            let values = products.map(|(factor, value)| Scalars::mul(&scalars, factor, value)).collect();
            Self::collect(scalars, self.ring(), exponents, values, denominator)
        }))
    }

    /// As [`Polynomial::map_monomials`], where `rewrite` says to which of several polynomials each term goes.
    pub(crate) fn grouped<K: Ord>(
        &self,
        ring: &Ring,
        mut rewrite: impl FnMut(&[u32], &mut [u32]) -> K,
    ) -> BTreeMap<K, Self> {
        let mut groups: BTreeMap<K, (Vec<u32>, Vec<usize>)> = BTreeMap::new();
        let mut new = vec![0; ring.variable_count()];
        for (term, old) in self.monomials().enumerate() {
            let (exponents, terms) = groups.entry(rewrite(old, &mut new)).or_default();
            exponents.extend(new.iter_mut().map(std::mem::take));
            terms.push(term);
        }
        groups.into_iter().map(|(key, (exponents, terms))| (key, self.regroup(ring, exponents, &terms))).collect()
    }

    /// The non-zero coefficients of the powers of one variable, as polynomials of the same ring without it.
    pub(crate) fn coefficients_in(&self, variable: usize) -> BTreeMap<u32, Self> {
        self.grouped(self.ring(), |old, new| {
            new.copy_from_slice(old);
            std::mem::take(&mut new[variable])
        })
    }

    /// The polynomial with each variable replaced by its value. The values lie in one ring over the same field, and
    /// are multiplied in the order of the variables.
    pub fn substitute(&self, values: &[Self], ctx: &Context) -> Result<Self> {
        let (given, needed) = (values.len(), self.ring().variable_count());
        if given != needed {
            return Err(Error::invalid(format!("{given} values were given for {needed} variables")));
        }
        let ring = values.first().map_or(self.ring(), Self::ring);
        values.iter().try_for_each(|value| ring.require_same(value.ring()))?;
        if ring.field() != self.ring().field() {
            return Err(Error::invalid("the values have another characteristic than the polynomial"));
        }
        // From the last variable to the first, parts that agree in the earlier exponents are added by Horner's rule.
        let substituted = ctx.run(|ctx| {
            ctx.afford(self.bytes() + self.term_count() * Self::one(ring).copy_bytes())?;
            let constants = self.terms().map(|(exponents, value)| Ok((exponents, Self::constant(ring, &value)?)));
            let mut parts: Vec<(&[u32], Self)> = constants.collect::<Result<_>>()?;
            parts.sort_unstable_by(|a, b| b.0.cmp(a.0));
            for (variable, value) in values.iter().enumerate().rev() {
                if parts.iter().all(|(exponents, _)| exponents[variable] == 0) {
                    ctx.spend(parts.len())?;
                    continue;
                }
                let sums = parts.chunk_by(|a, b| a.0[..variable] == b.0[..variable]).map(|group| {
                    let mut sum = Self::zero(ring);
                    for (index, (exponents, part)) in group.iter().enumerate() {
                        sum = &sum + part;
                        ctx.afford(0)?;
                        let gap = exponents[variable] - group.get(index + 1).map_or(0, |next| next.0[variable]);
                        if gap > 0 {
                            sum = value.pow(gap, ctx)?.mul(&sum, ctx)?;
                        }
                    }
                    Ok((group[0].0, sum))
                });
                parts = sums.collect::<Result<_>>()?;
            }
            Ok(parts.pop().map_or_else(|| Self::zero(ring), |(_, sum)| sum))
        });
        Ok(substituted?.value)
    }

    /// Whether the value at a point is 0. The point has one coordinate a variable, or is empty for the origin.
    pub(crate) fn vanishes_at(&self, point: &[BigRational], ctx: &Context) -> Result<bool> {
        if point.iter().all(Zero::is_zero) {
            return Ok(self.monomials().all(|exponents| exponents.iter().any(|&e| e > 0)));
        }
        let scalars = Ring::assemble(self.ring().field(), Vec::new(), Order::lex(0));
        let values = point.iter().map(|value| Self::constant(&scalars, value)).collect::<Result<Vec<_>>>()?;
        Ok(self.substitute(&values, ctx)?.is_zero())
    }

    /// The homogeneous form in `ring`, which [`Ring::homogenized`] made of this polynomial's ring.
    /// [`Polynomial::embed`] leads back.
    pub(crate) fn homogenize(&self, ring: &Ring) -> Result<Self> {
        let degree = |exponents: &[u32]| monomial::weighted_degree(exponents, ring.grading());
        let top = self.monomials().map(degree).max().unwrap_or(0);
        if top == u64::MAX || self.monomials().any(|exponents| top - degree(exponents) > MAX_EXPONENT.into()) {
            return Err(monomial::exponent_overflow());
        }
        Ok(self.map_monomials(ring, |old, new| {
            new[..old.len()].copy_from_slice(old);
            new[old.len()] = (top - degree(old)) as u32;
            true
        }))
    }
}

impl Ring {
    /// This ring with a last variable h of degree 1 that makes the commutation rules homogeneous for the ring's
    /// grading. The order compares degrees first and then as this one does, so it is global whatever this one is,
    /// and leading terms survive setting h to 1. The rules of this ring have no homogenizer yet.
    pub(crate) fn homogenized(&self) -> Result<Ring> {
        let (h, mut grading) = (self.variable_count(), self.grading().to_vec());
        grading.push(1);
        let relations = self.relations().iter().map(|&relation| {
            let power = grading[relation.left] + if relation.rule == Rule::Weyl { grading[relation.right] } else { 0 };
            Relation { homogenizer: Some((h, power)), ..relation }
        });
        let weights: Vec<i64> = grading.iter().map(|&w| w.into()).collect();
        let order = Order::block(&[self.order().clone(), Order::lex(1)]).refining(&weights)?;
        Ok(self.extended(&["h"], order)?.with_relations(relations.collect()).with_grading(grading))
    }
}
