//! The module type, with the questions that its basis answers directly.

use super::vector::{ModuleOrder, check_rank, pack, renumber, unpack, vector_ring};
use crate::{Answer, Context, Error, Ideal, Polynomial, Result, Ring};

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
        check_rank(rank)?;
        let own = vector_ring(ring, order, 0)?;
        let vectors: Vec<_> = vectors.iter().map(|vector| renumber(vector, &own, |c| Some([c as u32]))).collect();
        Ok(Self { ring: ring.clone(), rank, order, span: Ideal::spanned_by(&own, vectors) })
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

    /// Whether the vector lies in the module.
    pub fn contains(&self, vector: &[Polynomial], ctx: &Context) -> Result<Answer<bool>> {
        Polynomial::afford_copies(vector, 2, ctx)?;
        self.span.contains(&self.vector(vector)?, ctx)
    }
}
