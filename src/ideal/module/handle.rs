//! The module type, with the questions that its basis answers directly.

use super::vector::{ModuleOrder, check_rank, pack, position_after, renumber, slot, unpack, vector_ring};
use crate::{Answer, Context, Error, Ideal, Polynomial, Result, Ring, basis};

/// A submodule of a free module, given by generators; over a Weyl algebra, a left submodule. A vector is a list of
/// as many polynomials as the rank of the free module. Like an [`Ideal`], it is immutable and remembers its basis.
///
/// ```
/// # use escalier::{Context, Field, Module, ModuleOrder, Order, Polynomial, Ring};
/// # let ctx = Context::new();
/// # let ring = Ring::new(Field::RATIONALS, &["x", "y"], Order::degrevlex(2))?;
/// let vector = |text| Polynomial::parse_list(&ring, text, &ctx);
/// let module = Module::new(&ring, 2, ModuleOrder::default(), &[vector("x, y")?, vector("y, 0")?])?;
/// assert!(module.contains(&vector("0, y^2")?, &ctx)?.value);
/// assert!(!module.contains(&vector("0, y")?, &ctx)?.value);
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Module {
    ring: Ring,
    rank: usize,
    order: ModuleOrder,
    /// The generators, in the ring of vectors.
    pub(super) span: Ideal,
}

impl Ideal {
    /// What `question` says of this ideal as a module, in one call with the making of that.
    pub(super) fn as_module<T>(
        &self,
        ctx: &Context,
        question: impl FnOnce(&Module, &Context) -> Result<Answer<T>>,
    ) -> Result<Answer<T>> {
        ctx.run(|ctx| {
            self.afford_copies(1, ctx)?;
            Ok(question(&Module::from_ideal(self)?, ctx)?.value)
        })
    }
}

impl Module {
    /// The submodule that `generators` span in the free module of the given rank over `ring`.
    pub fn new(ring: &Ring, rank: usize, order: ModuleOrder, generators: &[Vec<Polynomial>]) -> Result<Self> {
        let zero = Self::spanned_by(ring, rank, order, &[])?;
        let vectors = generators.iter().map(|entries| zero.vector(entries)).collect::<Result<Vec<_>>>()?;
        Ok(zero.with_span(Ideal::spanned_by(zero.span.ring(), vectors)))
    }

    /// The submodule of vectors from any ring with the same variables and slot.
    pub(super) fn spanned_by(ring: &Ring, rank: usize, order: ModuleOrder, vectors: &[Polynomial]) -> Result<Self> {
        let span = Ideal::spanned_by(&vector_ring(ring, order, 0)?, []);
        Self { ring: ring.clone(), rank, order, span }.sibling(rank, vectors)
    }

    /// As [`Module::spanned_by`], over the ring and under the order of this module.
    pub(super) fn sibling(&self, rank: usize, vectors: &[Polynomial]) -> Result<Self> {
        check_rank(rank)?;
        let own = self.span.ring();
        let vectors: Vec<_> = vectors.iter().map(|vector| renumber(vector, own, |c| Some([c as u32]))).collect();
        Ok(Self { rank, ..self.with_span(Ideal::spanned_by(own, vectors)) })
    }

    /// The submodule of the vectors that `read` makes in the ring that it is given. There the exponent of a further,
    /// last variable is the component.
    pub(crate) fn from_packed(
        ring: &Ring,
        rank: usize,
        order: ModuleOrder,
        read: impl FnOnce(&Ring) -> Result<Vec<Polynomial>>,
    ) -> Result<Self> {
        let zero = Self::spanned_by(ring, rank, order, &[])?;
        let own = zero.span.ring();
        let vectors = read(own)?;
        let components = vectors.iter().flat_map(Polynomial::monomials).map(|exponents| exponents[slot(own)]);
        match components.max().filter(|&component| component as usize >= rank) {
            Some(component) => {
                Err(Error::invalid(format!("a free module of rank {rank} has no component {component}")))
            }
            None => Ok(zero.with_span(Ideal::spanned_by(own, vectors))),
        }
    }

    /// The generators in the form of [`Module::from_packed`].
    pub(crate) fn packed(&self) -> &[Polynomial] {
        self.span.generators()
    }

    /// The same generators under the order that compares by the first `rows` of the ring's [`crate::Order::rows`], then
    /// by components, and then by the other rows. [`Module::order`] calls it position over term if any row is left.
    ///
    /// ```
    /// # use escalier::{Context, Field, Module, ModuleOrder, Order, Polynomial, Ring};
    /// # let ctx = Context::new();
    /// let ring = Ring::new(Field::RATIONALS, &["x", "y"], Order::lex(2))?;
    /// let vector = |text| Polynomial::parse_list(&ring, text, &ctx);
    /// let module = Module::new(&ring, 2, ModuleOrder::default(), &[vector("1, y")?])?.with_position_after(1)?;
    /// assert_eq!(module.normal_form(&vector("1, 0")?, &ctx)?.value, vector("0, -y")?);
    /// # Ok::<(), escalier::Error>(())
    /// ```
    pub fn with_position_after(&self, rows: usize) -> Result<Self> {
        let all = self.ring.order().sparse_rows().len();
        if rows > all {
            return Err(Error::invalid(format!("the order has {all} rows, which is fewer than {rows}")));
        }
        let plain = Self::spanned_by(&self.ring, self.rank, ModuleOrder::TermOverPosition, &[])?;
        if rows == all {
            return plain.sibling(self.rank, self.packed());
        }
        let span = Ideal::spanned_by(&position_after(plain.span.ring(), rows)?, []);
        Self { order: ModuleOrder::PositionOverTerm, span, ..plain }.sibling(self.rank, self.packed())
    }

    /// An ideal as a submodule of the free module of rank 1.
    pub fn from_ideal(ideal: &Ideal) -> Result<Self> {
        let generators: Vec<_> = ideal.generators().iter().map(|f| vec![f.clone()]).collect();
        Self::new(ideal.ring(), 1, ModuleOrder::default(), &generators)
    }

    pub(super) fn with_span(&self, span: Ideal) -> Self {
        Self { span, ..self.clone() }
    }

    /// The module under term over position and an order that is global and graded, which is the ring's if it can be.
    pub(super) fn graded(&self) -> Result<Self> {
        let ring = Ideal::spanned_by(&self.ring, []).graded()?.ring().clone();
        if ring == self.ring && self.order == ModuleOrder::TermOverPosition {
            return Ok(self.clone());
        }
        Self::spanned_by(&ring, self.rank, ModuleOrder::TermOverPosition, self.span.generators())
    }

    /// The entries as one element of the ring of vectors.
    pub(super) fn vector(&self, entries: &[Polynomial]) -> Result<Polynomial> {
        entries.iter().try_for_each(|entry| self.ring.require_same(entry.ring()))?;
        if entries.len() != self.rank {
            let (given, rank) = (entries.len(), self.rank);
            return Err(Error::invalid(format!("a vector has {given} entries in a free module of rank {rank}")));
        }
        Ok(pack(self.span.ring(), entries))
    }

    /// The generators of another submodule of the same free module, as elements of the ring of vectors.
    pub(super) fn vectors_of(&self, other: &Module, ctx: &Context) -> Result<Ideal> {
        self.ring.require_same(&other.ring)?;
        if other.rank != self.rank {
            return Err(Error::invalid(format!("the free modules have the ranks {} and {}", self.rank, other.rank)));
        }
        other.span.afford_copies(2, ctx)?;
        Ok(self.sibling(self.rank, other.packed())?.span)
    }

    /// The ring that the entries lie in.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The rank of the free module, which is the length of each vector.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The order of the vectors' terms.
    pub fn order(&self) -> ModuleOrder {
        self.order
    }

    /// The number of generators.
    pub fn generator_count(&self) -> usize {
        self.span.generators().len()
    }

    /// The entries of a generator, if there are that many.
    pub fn generator(&self, index: usize) -> Option<Vec<Polynomial>> {
        self.span.generators().get(index).map(|vector| unpack(vector, &self.ring, self.rank))
    }

    /// The entries of all generators.
    pub fn generators(&self) -> impl ExactSizeIterator<Item = Vec<Polynomial>> {
        self.span.generators().iter().map(|vector| unpack(vector, &self.ring, self.rank))
    }

    /// As [`Module::generators`], within the limits of a context. With their zeros they may be far larger than the
    /// module itself.
    pub fn generators_under(&self, ctx: &Context) -> Result<Vec<Vec<Polynomial>>> {
        let generators = ctx.run(|ctx| {
            let entries = self.rank.saturating_mul(self.generator_count());
            let _lease = ctx.reserve(entries.saturating_mul(size_of::<Polynomial>()))?;
            self.generators().map(|entries| ctx.check().map(|()| entries)).collect()
        });
        Ok(generators?.value)
    }

    /// The same module, generated by its reduced Gröbner basis in ascending order of leading terms; under a local
    /// or mixed order, by a minimal standard basis.
    pub fn groebner_basis(&self, ctx: &Context) -> Result<Answer<Module>> {
        Ok(self.span.groebner_basis(ctx)?.map(|span| self.with_span(span)))
    }

    /// What is left of a vector when no leading term of the module divides a term.
    pub fn normal_form(&self, vector: &[Polynomial], ctx: &Context) -> Result<Answer<Vec<Polynomial>>> {
        Polynomial::afford_copies(vector, 2, ctx)?;
        Ok(self.span.normal_form(&self.vector(vector)?, ctx)?.map(|rest| unpack(&rest, &self.ring, self.rank)))
    }

    /// The module that the normal forms of the generators of `vectors` generate, one for each and in their order.
    pub fn normal_forms(&self, vectors: &Module, ctx: &Context) -> Result<Answer<Module>> {
        ctx.call((self.span.digest(), vectors.span.digest()), |ctx| {
            let (vectors, basis) = (self.vectors_of(vectors, ctx)?, self.span.basis(ctx)?);
            let local = |vector| basis::standard::normal_form(vector, &basis, ctx);
            let forms = match self.span.ring().is_global() {
                true => basis::normal_forms(vectors.generators(), &basis, ctx)?,
                false => vectors.generators().iter().map(local).collect::<Result<_>>()?,
            };
            Ok(self.with_span(Ideal::spanned_by(self.span.ring(), forms)))
        })
    }

    /// Whether the vector lies in the module.
    pub fn contains(&self, vector: &[Polynomial], ctx: &Context) -> Result<Answer<bool>> {
        Polynomial::afford_copies(vector, 2, ctx)?;
        self.span.contains(&self.vector(vector)?, ctx)
    }
}
