//! Left multiples in algebras of operators. A power of a derivation times an element is a new element, whose
//! entries are a linear image of the old ones. The rest of a multiplier then only shifts exponents, as in a
//! commutative ring. The linear map has integer coefficients, so it serves a whole support and every prime.

use std::collections::HashMap;
use std::sync::Arc;

use num_bigint::BigInt;

use super::store::{Element, Store, Support};
use crate::context::Lease;
use crate::linalg::Kernel;
use crate::{Context, Result};

/// The multiples are kept from one matrix to the next while they hold fewer bytes than this. Keeping them saves
/// commuting them again, at the price of this much in the peak of memory.
const KEPT_BYTES: usize = 96 << 20;

/// The linear map from the members of one support to those of another.
pub(super) struct Recipe {
    /// The first member of the old support, and of the new.
    from: u32,
    to: u32,
    /// For each old member, the length of its tail.
    lengths: Vec<u32>,
    width: usize,
    /// The new place of each old monomial times the power, where it has the coefficient 1.
    places: Vec<u32>,
    /// The further terms of those products: the old place, the new place and the factor. Ascending.
    terms: Vec<[u32; 3]>,
    /// The further terms of the members' leading monomials: the member, the new place and the factor. Ascending.
    lead_terms: Vec<[u32; 3]>,
}

impl Recipe {
    /// The element of which `element` is a multiple.
    pub(super) fn parent(&self, element: u32) -> u32 {
        self.from + (element - self.to)
    }

    pub(super) fn bytes(&self) -> usize {
        150 + 4 * (self.lengths.len() + self.places.len()) + 12 * (self.terms.len() + self.lead_terms.len())
    }

    /// The entries of `element`, from those of its parent. `factors` holds the residues of the factors.
    pub(super) fn apply(&self, element: u32, values: &[Vec<i32>], factors: &[u64], kernel: &Kernel) -> Vec<i32> {
        let (field, member) = (kernel.field(), element - self.to);
        let (old, length) = (&values[self.parent(element) as usize], self.lengths[member as usize]);
        let mut sums = vec![0; self.width];
        for (index, &place) in self.places[..length as usize].iter().enumerate() {
            sums[place as usize] = kernel.residue(kernel.get(old, index));
        }
        for &[index, place, factor] in self.terms.iter().take_while(|term| term[0] < length) {
            let product = field.mul(kernel.residue(kernel.get(old, index as usize)), factors[factor as usize]);
            sums[place as usize] = field.add(sums[place as usize], product);
        }
        let own = &self.lead_terms[self.lead_terms.partition_point(|term| term[0] < member)..];
        for &[_, place, factor] in own.iter().take_while(|term| term[0] == member) {
            sums[place as usize] = field.add(sums[place as usize], factors[factor as usize]);
        }
        kernel.row(sums.into_iter().map(|sum| field.centered(sum)))
    }
}

/// The multiples made so far.
pub(super) struct Multiples {
    /// The support that a support, a relation and a power give.
    supports: HashMap<[u32; 3], u32>,
    /// For each support, how it was made, if it is a multiple.
    recipes: Vec<Option<Arc<Recipe>>>,
    /// Where the factors of a relation, a power and an exponent start.
    starts: HashMap<[u32; 3], u32>,
    pub factors: Vec<BigInt>,
    residues: Vec<u64>,
    /// For each monomial, its place in the support under construction. `u32::MAX` between uses.
    places: Vec<u32>,
    /// For each relation and monomial, the next monomial of a commuted product, or `u32::MAX` until it is needed.
    contractions: Vec<Vec<u32>>,
    lease: Lease,
    factor_lease: Lease,
}

impl Multiples {
    pub(super) fn new(ctx: &Context) -> Result<Self> {
        Ok(Self {
            supports: HashMap::new(),
            recipes: Vec::new(),
            starts: HashMap::new(),
            factors: Vec::new(),
            residues: Vec::new(),
            places: Vec::new(),
            contractions: Vec::new(),
            lease: ctx.reserve(0)?,
            factor_lease: ctx.reserve(0)?,
        })
    }

    /// How an element was made, if it is a multiple.
    pub(super) fn recipe(&self, store: &Store, element: u32) -> Option<&Arc<Recipe>> {
        self.recipes.get(store.elements[element as usize].support as usize)?.as_ref()
    }

    /// Multiplies `element` by the part of `multiplier` that does not commute, and removes that part.
    pub(super) fn commute(
        &mut self,
        store: &mut Store,
        mut element: u32,
        multiplier: &mut [u32],
        ctx: &Context,
    ) -> Result<u32> {
        for relation in 0..store.ring.relations().len() {
            let power = multiplier[store.ring.relations()[relation].right];
            if power == 0 {
                continue;
            }
            let key = [store.elements[element as usize].support, relation as u32, power];
            let support = match self.supports.get(&key) {
                Some(&support) => support,
                None => {
                    let support = self.derive(store, key, ctx)?;
                    *self.supports.entry(key).or_insert(support)
                }
            };
            // Without the left variable there is nothing to commute with.
            let Some(recipe) =
                self.recipes.get(support as usize).and_then(Option::as_ref).filter(|_| support != key[0])
            else {
                continue;
            };
            multiplier[store.ring.relations()[relation].right] = 0;
            element = recipe.to + (element - recipe.from);
            if store.values[element as usize].is_empty() {
                ctx.spend(50 + 2 * recipe.width + 3 * recipe.terms.len())?;
                self.lease.grow(4 * store.kernel.stride() * recipe.width)?;
                store.values[element as usize] = recipe.apply(element, &store.values, &self.residues, &store.kernel);
            }
        }
        Ok(element)
    }

    /// Where the factors start that belong to the power of a relation's right variable times that of its left one.
    fn start(&mut self, store: &Store, key: [u32; 3], ctx: &Context) -> Result<u32> {
        if let Some(&start) = self.starts.get(&key) {
            return Ok(start);
        }
        let start = self.factors.len() as u32;
        for factor in store.ring.relations()[key[0] as usize].factors(key[1], key[2]) {
            ctx.spend(50 + factor.bits() as usize / 8)?;
            self.factor_lease.grow(64 + factor.bits() as usize / 8)?;
            self.residues.push(store.kernel.field().reduce(&factor));
            self.factors.push(factor);
        }
        self.starts.insert(key, start);
        Ok(start)
    }

    /// The monomial that follows `id` in a product that a relation commutes.
    #[inline]
    fn contracted(&mut self, store: &mut Store, relation: usize, id: u32) -> Result<u32> {
        let known = &mut self.contractions[relation];
        if known.len() <= id as usize {
            self.factor_lease.grow(4 * (store.table.len() - known.len()))?;
            known.resize(store.table.len(), u32::MAX);
        }
        if known[id as usize] == u32::MAX {
            let mut exponents = store.table.get(id).to_vec();
            store.ring.relations()[relation].contract(&mut exponents)?;
            known[id as usize] = store.table.insert(&exponents)?;
        }
        Ok(known[id as usize])
    }

    /// Makes the support of the multiples of a support's members, or returns the old one if they commute.
    fn derive(&mut self, store: &mut Store, [old, index, power]: [u32; 3], ctx: &Context) -> Result<u32> {
        let relation = store.ring.relations()[index as usize];
        let members = store.supports[old as usize].members.clone();
        let parents = store.elements[members.start as usize..members.end as usize].to_vec();
        let tail = &store.supports[old as usize].monomials;
        let (count, sources) =
            (tail.len(), [tail.clone(), parents.iter().map(|parent| parent.lead).collect()].concat());
        if sources.iter().all(|&id| store.table.get(id)[relation.left] == 0) {
            return Ok(old);
        }

        // Places hold monomials until the new support is sorted.
        let (mut places, mut terms) = (Vec::with_capacity(sources.len()), Vec::new());
        let (mut source_exponents, mut recent) = (Vec::new(), [(u32::MAX, 0); 32]);
        let mut multiplier = vec![0; store.ring.variable_count()];
        multiplier[relation.right] = power;
        let hash = store.table.hash(&multiplier);
        self.contractions.resize(store.ring.relations().len(), Vec::new());
        let mut lease = ctx.reserve(0)?;
        for (source, &id) in (0..).zip(&sources) {
            store.table.get(id).clone_into(&mut source_exponents);
            let (exponent, hash) = (source_exponents[relation.left], hash.wrapping_add(store.table.hash_of(id)));
            let mut product = store.table.insert_product(&multiplier, &source_exponents, hash)?;
            places.push(product);
            ctx.afford(0)?;
            let known = &mut recent[exponent as usize % 32];
            if known.0 != exponent {
                *known = (exponent, self.start(store, [index, power, exponent], ctx)?);
            }
            for k in 1..relation.term_count(power, exponent) as u32 {
                product = self.contracted(store, index as usize, product)?;
                terms.push([source, product, known.1 + k]);
                ctx.afford(0)?;
                if terms.len() % (1 << 14) == 0 {
                    lease.resize(32 * terms.len())?;
                    store.account()?;
                    ctx.check()?;
                }
            }
        }
        ctx.spend(300 + 40 * (places.len() + terms.len()))?;
        let leads = places.split_off(count);

        self.places.resize(store.table.len(), u32::MAX);
        let mut monomials: Vec<u32> = places.iter().copied().chain(terms.iter().map(|term| term[1])).collect();
        monomials.retain(|&id| std::mem::replace(&mut self.places[id as usize], 0) == u32::MAX);
        store.ring.order().sort_descending(&mut monomials, |id| store.table.get(id));
        monomials.reverse();
        monomials.iter().zip(0..).for_each(|(&id, place)| self.places[id as usize] = place);
        places
            .iter_mut()
            .chain(terms.iter_mut().map(|term| &mut term[1]))
            .for_each(|id| *id = self.places[*id as usize]);
        monomials.iter().for_each(|&id| self.places[id as usize] = u32::MAX);

        let mut lead_terms = terms.split_off(terms.partition_point(|term| (term[0] as usize) < count));
        lead_terms.iter_mut().for_each(|term| term[0] -= count as u32);
        let (first, support) = (store.elements.len() as u32, store.supports.len() as u32);
        let lengths: Vec<u32> = parents.iter().map(|parent| parent.length).collect();
        for (&lead, length) in leads.iter().zip(&lengths) {
            let length = length.checked_sub(1).map_or(0, |last| places[last as usize] + 1);
            store.elements.push(Element { lead, support, length });
        }
        for &[member, place, _] in &lead_terms {
            let length = &mut store.elements[(first + member) as usize].length;
            *length = (place + 1).max(*length);
        }
        let recipe =
            Recipe { from: members.start, to: first, lengths, width: monomials.len(), places, terms, lead_terms };
        store.values.resize(store.elements.len(), Vec::new());
        store.supports.push(Support { monomials, members: first..store.elements.len() as u32 });
        self.lease.grow(recipe.bytes() + 4 * recipe.width)?;
        self.recipes.resize(support as usize, None);
        self.recipes.push(Some(Arc::new(recipe)));
        store.account()?;
        Ok(support)
    }

    /// Forgets all multiples if they have grown large.
    pub(super) fn trim(&mut self, store: &mut Store) {
        if self.lease.bytes() > KEPT_BYTES {
            for (support, _) in
                store.supports.iter_mut().zip(self.recipes.drain(..)).filter(|(_, recipe)| recipe.is_some())
            {
                support.monomials = Vec::new();
                support.members.clone().for_each(|element| store.values[element as usize] = Vec::new());
            }
            self.supports.clear();
            self.lease.shrink(usize::MAX);
        }
    }
}
