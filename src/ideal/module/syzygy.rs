//! Syzygies and cofactors. Each generator f_i gets a new basis vector e_i, and the first components are eliminated
//! from the span of the f_i + e_i (Greuel and Pfister, "A Singular introduction to commutative algebra", 2.5 and 2.8).

use super::resolution::needed_elements;
use super::vector::{check_rank, find_degrees, leading_component, renumber, term_degree, vector_ring};
use super::{Module, ModuleOrder};
use crate::{Answer, Context, Error, Ideal, MAX_EXPONENT, Polynomial, Result, basis};

/// The span of the f_i + e_i. A first tag marks the components of the f_i, and a second holds the degrees.
struct Graph {
    span: Ideal,
    rank: usize,
    /// The degrees of all components, for which the generators are homogeneous if they can be.
    degrees: Vec<i64>,
    homogeneous: bool,
}

impl Graph {
    /// `module` is under a graded order.
    fn new(module: &Module, ctx: &Context) -> Result<Self> {
        let (base, rank, generators) = (module.ring(), module.rank(), module.span.generators());
        check_rank(rank + generators.len())?;
        let _lease = ctx.reserve(rank.saturating_mul(128))?;
        module.span.afford_copies(2, ctx)?;
        let found = find_degrees(generators, rank)?.filter(|_| base.is_commutative());
        let (homogeneous, mut degrees) = (found.is_some(), found.unwrap_or_else(|| vec![0; rank]));
        for f in generators {
            degrees.push(f.leading_monomial().map_or(Ok(0), |lead| term_degree(f.ring(), lead, &degrees))?);
        }
        let (slot, grading) = (base.variable_count(), [base.grading(), &[0, 0, 1]].concat());
        let plain = vector_ring(base, ModuleOrder::TermOverPosition, 2)?;
        let by_degree = plain.order().refining(&grading.iter().map(|&weight| weight.into()).collect::<Vec<_>>())?;
        let marked: Vec<i64> = (0..slot + 3).map(|v| (v == slot + 1).into()).collect();
        let ring = plain.with_order(by_degree.refining(&marked)?)?.with_grading(grading);
        let mut graph = Self { span: Ideal::spanned_by(&ring, []), rank, degrees, homogeneous };
        let one = Polynomial::one(&ring);
        let tracked = generators
            .iter()
            .zip(rank..)
            .map(|(f, own)| &graph.adopt(f) + &renumber(&one, &ring, |_| Some(graph.tail(own))));
        graph.span = Ideal::spanned_by(&ring, tracked.collect::<Vec<_>>());
        Ok(graph)
    }

    /// The exponents of the slot and the tags in a component. The degree only steers the computation, so it may be cut.
    fn tail(&self, component: usize) -> [u32; 3] {
        [component as u32, (component < self.rank).into(), self.degrees[component].min(MAX_EXPONENT.into()) as u32]
    }

    fn adopt(&self, vector: &Polynomial) -> Polynomial {
        renumber(vector, self.span.ring(), |component| Some(self.tail(component)))
    }

    fn is_eliminated(&self, vector: &Polynomial) -> bool {
        vector.is_zero() || leading_component(vector) >= self.rank
    }

    /// The part of a vector in the e_i, in the ring of vectors of `module`.
    fn coordinates(&self, vector: &Polynomial, module: &Module) -> Polynomial {
        renumber(vector, module.span.ring(), |component| Some([component.checked_sub(self.rank)? as u32]))
    }
}

impl Module {
    /// The module of all vectors a with a1 f1 + ... + ak fk = 0, where the f are the generators as they were given.
    /// If these are homogeneous, its generators are as few as possible.
    pub fn syzygies(&self, ctx: &Context) -> Result<Answer<Module>> {
        ctx.call(self.span.digest(), |ctx| {
            let module = self.graded()?;
            let graph = Graph::new(&module, ctx)?;
            let marker = module.ring().variable_count() + 1;
            let relations = basis::groebner_part(graph.span.ring(), graph.span.generators(), &[marker], ctx)?;
            let mut vectors: Vec<_> = relations.iter().map(|g| graph.coordinates(g, &module)).collect();
            if graph.homogeneous {
                let span = Ideal::spanned_by(module.span.ring(), vectors).groebner_basis(ctx)?.value;
                vectors = needed_elements(&span, &graph.degrees[self.rank()..], ctx)?;
            }
            self.sibling(self.generator_count(), &vectors)
        })
    }

    /// Polynomials a with `vector` = a1 f1 + ... + ak fk, where the f are the generators as they were given; `None`
    /// if the vector is no member. The order is global.
    pub fn cofactors(&self, vector: &[Polynomial], ctx: &Context) -> Result<Answer<Option<Vec<Polynomial>>>> {
        Polynomial::afford_copies(vector, 2, ctx)?;
        let member = self.with_span(Ideal::spanned_by(self.span.ring(), [self.vector(vector)?]));
        Ok(self.lift(&member, ctx)?.map(|lifted| lifted?.generator(0)))
    }

    /// The module whose generators are the [`Module::cofactors`] of the generators of `members`, one for each and in
    /// their order; `None` if one of them is no member. The order is global.
    pub fn lift(&self, members: &Module, ctx: &Context) -> Result<Answer<Option<Module>>> {
        if !self.ring().is_global() {
            return Err(Error::unsupported(
                "cofactors need a global order; in a local ring, divide by a standard basis",
            ));
        }
        ctx.call((self.span.digest(), members.span.digest()), |ctx| {
            let members = self.vectors_of(members, ctx)?;
            let module = self.graded()?;
            let graph = Graph::new(&module, ctx)?;
            let adopted: Vec<_> = members.generators().iter().map(|member| graph.adopt(member)).collect();
            let rests = basis::normal_forms(&adopted, &graph.span.basis(ctx)?, ctx)?;
            if !rests.iter().all(|rest| graph.is_eliminated(rest)) {
                return Ok(None);
            }
            let cofactors: Vec<_> = rests.iter().map(|rest| graph.coordinates(&-rest, &module)).collect();
            self.sibling(self.generator_count(), &cofactors).map(Some)
        })
    }
}

impl Ideal {
    /// The syzygies of the generators, as in [`Module::syzygies`].
    pub fn syzygies(&self, ctx: &Context) -> Result<Answer<Module>> {
        self.as_module(ctx, |module, ctx| module.syzygies(ctx))
    }

    /// The coefficients that express `f` in the generators, as in [`Module::cofactors`].
    pub fn cofactors(&self, f: &Polynomial, ctx: &Context) -> Result<Answer<Option<Vec<Polynomial>>>> {
        self.as_module(ctx, |module, ctx| module.cofactors(std::slice::from_ref(f), ctx))
    }
}
