//! The methods for a standard basis behind one interface: as entrants of a race, and modulo many primes.

use super::corner::{self, Corner};
use super::dual::{self, Dual};
use super::ecart::{Grading, has_local_degree_order};
use super::lazard::Forms;
use super::modular::{lift_along_path, lift_and_prove};
use super::mora::Mora;
use super::reduction::{minimize, reduce};
use crate::basis::f4::Tracer;
use crate::basis::race::{Entrant, race, started};
use crate::basis::route::{monic_images, moved};
use crate::number::Primes;
use crate::{Context, Polynomial, Result, Ring};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Method {
    #[default]
    Mora,
    /// F4 modulo a power of the maximal ideal.
    Corner,
    /// Algorithm ALC.
    Dual,
    /// Lazard's, through the ring's grading.
    Degree,
    /// Lazard's, through the total degree where the grading is another.
    Unweighted,
    /// Lazard's, by [`Forms::by_balance`].
    Balance,
}

/// What one race tells about the next, on the same ideal modulo another prime or on a larger ideal.
#[derive(Clone, Copy, Default)]
pub(crate) struct Hint {
    pub(super) winner: Option<Method>,
    /// Where [`Corner`] starts.
    pub(super) bound: u64,
}

impl Hint {
    /// Whether the winner gains more from short generators than from a known basis.
    pub(crate) fn prefers_sparse(self) -> bool {
        self.winner == Some(Method::Dual)
    }
}

/// A minimal basis, and how it was found.
#[derive(Default)]
pub(super) struct Found {
    pub method: Method,
    pub basis: Vec<Polynomial>,
    /// How far the method had to go, where that is known: the degree of Lazard's forms, or the number of classes.
    reach: Option<u64>,
}

impl Found {
    /// The basis in its final form.
    pub(super) fn reduced(self, ring: &Ring, ctx: &Context) -> Result<Vec<Polynomial>> {
        if matches!(self.method, Method::Corner | Method::Dual) {
            Ok(self.basis)
        } else {
            reduce(ring, self.basis, ctx)
        }
    }
}

pub(super) struct Problem {
    ring: Ring,
    generators: Vec<Polynomial>,
    hint: Hint,
}

impl Problem {
    pub(super) fn new(ring: &Ring, generators: &[Polynomial]) -> Result<Self> {
        ring.require_admissible()?;
        let generators = generators.iter().filter(|f| !f.is_zero()).map(Polynomial::normalized).collect();
        Ok(Self { ring: ring.clone(), generators, hint: Hint::default() })
    }

    pub(super) fn following(self, hint: Hint) -> Self {
        Self { hint, ..self }
    }

    /// False if the origin is plainly a zero that is not isolated. The order is local.
    pub(super) fn may_be_isolated(&self) -> bool {
        let least = corner::least_bound(&self.ring, &self.generators);
        least.is_some_and(|least| least == 0 || self.generators.len() >= self.ring.variable_count())
    }

    /// The methods that apply, with their shares of the work.
    pub(super) fn methods(&self) -> Vec<(u64, Method)> {
        let ring = &self.ring;
        let point =
            ring.is_commutative() && ring.component().is_none() && ring.order().is_local() && self.may_be_isolated();
        let methods = [
            (true, 1, Method::Mora),
            (point, 4, Method::Dual),
            (point && has_local_degree_order(ring), 3, Method::Corner),
            (Grading::balanced(ring).is_some(), 3, Method::Balance),
            (ring.grading().iter().any(|&weight| weight > 1), 2, Method::Unweighted),
            (true, 3, Method::Degree),
        ];
        let share = |share, method| if self.hint.winner == Some(method) { 60 } else { share };
        methods.into_iter().filter(|entry| entry.0).map(|(_, own, method)| (share(own, method), method)).collect()
    }

    pub(super) fn entrants(&self, methods: &[(u64, Method)]) -> Vec<Entrant<'_, Found>> {
        methods.iter().map(|&(share, method)| -> Entrant<'_, _> { (share, Box::new(self.solver(method))) }).collect()
    }

    /// The outcome of a race over GF(p). Over Q the prime is a random one.
    pub(super) fn trial(&self, methods: &[(u64, Method)], ctx: &Context) -> Result<Found> {
        let modular = self.image(ctx)?;
        ctx.guess(|ctx| race(modular.entrants(methods), ctx))
    }

    fn image(&self, ctx: &Context) -> Result<Self> {
        if self.ring.field().prime().is_some() {
            return Self::new(&self.ring, &self.generators);
        }
        let mut primes = Primes::new(ctx.random(("trial", &self.generators)));
        loop {
            let ring = self.ring.with_field(primes.fresh().into());
            if let Some(images) = monic_images(&self.generators, &ring) {
                return Ok(Self::new(&ring, &images)?.following(self.hint));
            }
        }
    }

    fn forms(&self, method: Method) -> Result<Forms> {
        match method {
            Method::Balance => Forms::by_balance(&self.ring, &self.generators),
            Method::Unweighted => {
                Forms::by_degree(&self.ring.with_grading(vec![1; self.ring.variable_count()]), &self.generators)
            }
            _ => Forms::by_degree(&self.ring, &self.generators),
        }
    }

    /// A function that runs one method, and keeps its progress when its budget runs out.
    fn solver(&self, method: Method) -> impl FnMut(&Context) -> Result<Option<Found>> + use<'_> {
        let (ring, generators) = (&self.ring, &self.generators[..]);
        let (mut mora, mut forms, mut dual, mut sample) = (None, None, None, None);
        let mut corner = Corner::starting_at(self.hint.bound);
        move |ctx| {
            let (basis, reach) = match method {
                Method::Mora => (started(&mut mora, || Mora::new(ring, generators, ctx))?.finish(ctx)?, None),
                Method::Degree | Method::Unweighted | Method::Balance => {
                    started(&mut forms, || self.forms(method))?.basis(ring, ctx)?
                }
                _ if ring.field().prime().is_none() => {
                    let sample = started(&mut sample, || self.trial(&[(1, method)], ctx))?;
                    let classes = sample.reach.map(|count| dual::classes(ring, generators, count as usize, ctx));
                    match classes {
                        Some(classes) => (dual::transpose(ring, &classes?, ctx)?, None),
                        None => (self.lifted_by_corner(&sample.basis, ctx)?, None),
                    }
                }
                Method::Corner => (corner.basis(ring, generators, ctx)?, None),
                Method::Dual => {
                    let dual = started(&mut dual, || Dual::new(ring, generators, ctx))?;
                    dual.finish(usize::MAX, ctx)?;
                    let basis = ctx.unbudgeted(|ctx| dual::transpose(ring, &dual.classes, ctx))?;
                    (basis, Some(dual.classes.len() as u64))
                }
            };
            Ok(Some(Found { method, basis: ctx.unbudgeted(|ctx| minimize(ring, basis, ctx))?, reach }))
        }
    }

    /// The basis over Q, in its final form, from many primes. `sample` is the outcome modulo one of them. It is not certified.
    pub(super) fn lifted(&self, sample: &Found, ctx: &Context) -> Result<Vec<Polynomial>> {
        let (ring, generators) = (&self.ring, &self.generators[..]);
        let classes = sample.reach.unwrap_or(0) as usize;
        let finish = |ring: &Ring, basis, ctx: &Context| reduce(ring, minimize(ring, basis, ctx)?, ctx);
        match sample.method {
            Method::Mora => {
                let find = |ring: &Ring, ctx: &Context| {
                    let Some(images) = monic_images(generators, ring) else { return Ok(None) };
                    finish(ring, Mora::new(ring, &images, ctx)?.finish(ctx)?, ctx).map(Some)
                };
                lift_along_path(ring, generators, find, ctx)
            }
            Method::Degree | Method::Unweighted | Method::Balance => {
                let images = self.forms(sample.method)?.images(sample.reach);
                let find = |ring: &Ring, ctx: &Context| {
                    let image = images.image(ring.prime_field(), ctx)?;
                    image.map(|forms| finish(ring, moved(&forms, ring), ctx)).transpose()
                };
                lift_along_path(ring, generators, find, ctx)
            }
            Method::Dual => {
                let find = |ring: &Ring, ctx: &Context| {
                    let Some(images) = monic_images(generators, ring) else { return Ok(None) };
                    let mut dual = Dual::new(ring, &images, ctx)?;
                    dual.finish(classes, ctx)?.then(|| dual::transpose(ring, &dual.classes, ctx)).transpose()
                };
                minimize(ring, lift_along_path(ring, generators, find, ctx)?, ctx)
            }
            Method::Corner => self.lifted_by_corner(&sample.basis, ctx),
        }
    }

    /// This proves its result if that is asked for.
    fn lifted_by_corner(&self, sample: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
        let (ring, generators) = (&self.ring, &self.generators[..]);
        let bound = corner::sufficient_bound(ring, sample, ctx)?.expect("the corner has been found");
        let tracer = Tracer::new(corner::truncated_at(bound));
        let find = |ring: &Ring, ctx: &Context| {
            let Some(images) = monic_images(generators, ring) else { return Ok(None) };
            let basis = tracer.basis(ring, &images, ctx)?;
            if corner::sufficient_bound(ring, &basis, ctx)?.is_some_and(|enough| enough <= bound) {
                return Ok(Some(basis));
            }
            Corner::starting_at(bound).basis(ring, &images, ctx).map(Some)
        };
        let proves = |candidate: &[Polynomial], ctx: &Context| {
            if !ctx.certify() {
                ctx.mark_uncertified();
            }
            Ok(!ctx.certify() || corner::is_basis_containing(ring, candidate, generators, ctx)?)
        };
        minimize(ring, lift_and_prove(ring, generators, find, proves, ctx)?, ctx)
    }
}
