//! The methods for a standard basis behind one interface: as entrants of a race, and modulo many primes.

use super::corner::{self, Corner};
use super::dual::{self, Dual};
use super::ecart::{Grading, has_local_degree_order};
use super::lazard::Forms;
use super::mora::Mora;
use super::reduction::{minimize, reduce};
use crate::basis::f4::Tracer;
use crate::context::{Entrant, Unproved, started};
use crate::modular::{Lift, at_good_prime};
use crate::number::{Domain, PrimeField};
use crate::poly::{cleared, monic_images};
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
    fn reduced(self, ring: &Ring, ctx: &Context) -> Result<Vec<Polynomial>> {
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
        methods.iter().map(|&(share, method)| Entrant::new(self.solver(method)).share(share)).collect()
    }

    /// The basis in its final form, from a race over the ring's own field.
    pub(super) fn solve(&self, methods: &[(u64, Method)], ctx: &Context) -> Result<Vec<Polynomial>> {
        ctx.race(self.entrants(methods))?.reduced(&self.ring, ctx)
    }

    /// The outcome of a race over GF(p). Over Q the prime is a random one.
    pub(super) fn trial(&self, methods: &[(u64, Method)], ctx: &Context) -> Result<Unproved<Found>> {
        let modular = match self.ring.domain() {
            Domain::Prime(_) => Self::new(&self.ring, &self.generators)?,
            Domain::Rationals => at_good_prime(("trial", &self.generators), ctx, |draw| Ok(self.image(draw.prime())))?,
        };
        ctx.guess(|ctx| ctx.race(modular.entrants(methods)))
    }

    fn image(&self, prime: PrimeField) -> Option<Self> {
        let ring = self.ring.with_field(prime.into());
        Some(Self { generators: monic_images(&self.generators, &ring)?, ring, hint: self.hint })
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

    /// A function that runs one method, and keeps its progress when its turn ends.
    fn solver(&self, method: Method) -> impl FnMut(&Context) -> Result<Found> + use<'_> {
        let (ring, generators) = (&self.ring, &self.generators[..]);
        let (mut mora, mut dual, mut sample) = (None, None, None);
        let mut corner = Corner::starting_at(self.hint.bound);
        move |ctx| {
            let (basis, reach) = match (method, ring.domain()) {
                (Method::Mora, Domain::Rationals | Domain::Prime(_)) => {
                    (started(&mut mora, || Mora::new(ring, generators, ctx))?.finish(ctx)?, None)
                }
                (Method::Degree | Method::Unweighted | Method::Balance, Domain::Rationals | Domain::Prime(_)) => {
                    self.forms(method)?.basis(ring, ctx)?
                }
                (Method::Corner | Method::Dual, Domain::Rationals) => {
                    let sample = started(&mut sample, || Ok(self.trial(&[(1, method)], ctx)?.into_hint()))?;
                    let classes = sample.reach.map(|count| dual::classes(ring, generators, count as usize, ctx));
                    match classes {
                        Some(classes) => (dual::transpose(ring, &classes?, ctx)?, None),
                        None => (self.lifted_by_corner(&sample.basis, ctx)?, None),
                    }
                }
                (Method::Corner, Domain::Prime(_)) => (corner.basis(ring, generators, ctx)?, None),
                (Method::Dual, Domain::Prime(_)) => {
                    let dual = started(&mut dual, || Dual::new(ring, generators, ctx))?;
                    dual.finish(usize::MAX, ctx)?;
                    let basis = ctx.unbudgeted(|ctx| dual::transpose(ring, &dual.classes, ctx))?;
                    (basis, Some(dual.classes.len() as u64))
                }
            };
            Ok(Found { method, basis: ctx.unbudgeted(|ctx| minimize(ring, basis, ctx))?, reach })
        }
    }

    /// The basis over Q in its final form, from many primes, by the method that wins modulo one.
    pub(super) fn lifted(&self, methods: &[(u64, Method)], ctx: &Context) -> Result<Vec<Polynomial>> {
        let sample = self.trial(methods, ctx)?.into_hint();
        match sample.method {
            Method::Mora => self.lifted_along_path(ctx, &|prime, ctx| {
                self.image(prime).map(|image| image.solve(&[(1, Method::Mora)], ctx)).transpose()
            }),
            Method::Degree | Method::Unweighted | Method::Balance => {
                let images = self.forms(sample.method)?.images(&self.ring, sample.reach);
                self.lifted_along_path(ctx, &|prime, ctx| {
                    let ring = self.ring.with_field(prime.into());
                    images(prime, ctx)?.map(|basis| reduce(&ring, minimize(&ring, basis, ctx)?, ctx)).transpose()
                })
            }
            Method::Dual => {
                let basis = self.lifted_along_path(ctx, &|prime, ctx| {
                    let Some(Self { ring, generators, .. }) = self.image(prime) else { return Ok(None) };
                    // No lucky prime has more classes than the sample.
                    let mut dual = Dual::new(&ring, &generators, ctx)?;
                    let is_lucky = dual.finish(sample.reach.unwrap_or(0) as usize, ctx)?;
                    is_lucky.then(|| dual::transpose(&ring, &dual.classes, ctx)).transpose()
                })?;
                minimize(&self.ring, basis, ctx)
            }
            Method::Corner => self.lifted_by_corner(&sample.basis, ctx),
        }
    }

    /// Lifts polynomials that are not unique, but depend on the path that an algorithm takes. A coefficient that
    /// vanishes by chance may change that path, so a last monomial makes the number of terms a part of their shape.
    fn lifted_along_path(&self, ctx: &Context, find: Find<'_>) -> Result<Vec<Polynomial>> {
        let labelled = |prime: PrimeField, ctx: &Context| {
            let Some(mut image) = find(prime, ctx)? else { return Ok(None) };
            let mut label = vec![0; self.ring.variable_count()];
            label[0] = (image.iter().map(Polynomial::term_count).sum::<usize>() % (1 << 31)) as u32;
            image.push(Polynomial::monomial(&self.ring.with_field(prime.into()), &label));
            Ok(Some(image))
        };
        let mut lifted = Lift::polynomials(&self.generators, &labelled).checked(ctx)?.accept(ctx);
        lifted.pop();
        Ok(cleared(lifted))
    }

    /// The basis over Q by [`Corner`], proved if that is asked for. `sample` is a basis with a corner modulo a prime.
    pub(super) fn lifted_by_corner(&self, sample: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
        let (ring, generators) = (&self.ring, &self.generators[..]);
        let bound = corner::sufficient_bound(ring, sample, ctx)?.expect("the corner has been found");
        let tracer = Tracer::new(corner::truncated_at(bound));
        let find = |prime, ctx: &Context| {
            let Some(image) = self.image(prime) else { return Ok(None) };
            let basis = tracer.basis(&image.ring, &image.generators, ctx)?;
            if corner::sufficient_bound(&image.ring, &basis, ctx)?.is_some_and(|enough| enough <= bound) {
                return Ok(Some(basis));
            }
            // This prime is unlucky, or that of the sample was. The origin need not be isolated here.
            let found = ctx.race(image.entrants(&image.methods()))?;
            let enough = corner::sufficient_bound(&image.ring, &found.basis, ctx)?;
            enough.map(|bound| Corner::starting_at(bound).basis(&image.ring, &image.generators, ctx)).transpose()
        };
        let proves = |basis: &Vec<Polynomial>, ctx: &Context| corner::is_basis_containing(ring, basis, generators, ctx);
        let lift = Lift::polynomials(("corner", ring, generators), &find).resumable();
        minimize(ring, lift.settled(ctx, &proves)?, ctx)
    }
}

type Find<'a> = &'a (dyn Fn(PrimeField, &Context) -> Result<Option<Vec<Polynomial>>> + Sync);
