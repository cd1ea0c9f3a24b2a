//! The ways to a basis modulo a prime, and the bases of one input modulo many primes.

use std::sync::OnceLock;

use super::f4::{Options, Tracer, f4};
use super::fglm::{self, Quotients};
use crate::context::{Entrant, Unproved, digest};
use crate::modular::Lift;
use crate::number::{Domain, PrimeField};
use crate::poly::{cleared, monic_images, moved};
use crate::{Context, Order, Polynomial, Result, Ring};

/// The work, about a millisecond, that F4 in the given order may do before the detour starts. It settles
/// inputs that are nearly bases already, and is lost on the others.
const HEAD_START: u64 = 1_000_000;

/// A way to the reduced basis under a global order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Route {
    /// F4 in the ring's own order. Unless that order is graded, it is instant on some inputs and hopeless on most.
    Direct,
    /// F4 on homogenized generators. For a commutative ideal a degrevlex basis comes first: it has no spurious
    /// components at infinity, and if its quotient is finite FGLM does the rest.
    Detour,
}

/// The reduced bases of one list of generators modulo any number of primes. The first prime chooses the route, and
/// later ones replay a trace. Threads may share it.
pub(crate) struct Images {
    ring: Ring,
    generators: Vec<Polynomial>,
    route: OnceLock<Route>,
    direct: Tracer,
    /// The runs of F4 on the detour.
    graded: Tracer,
    restarted: Tracer,
    homogenized: Tracer,
    interreduced: Tracer,
    restart_pays: OnceLock<bool>,
    quotients: Quotients,
}

/// The normalized elements of the reduced basis over Q in whose leading monomials no `dropped` variable occurs.
/// The others are not lifted.
pub(crate) fn lifted_basis(
    ring: &Ring,
    generators: &[Polynomial],
    route: Option<Route>,
    dropped: &[usize],
    ctx: &Context,
) -> Result<Unproved<Vec<Polynomial>>> {
    let problem = digest((ring, generators, route, dropped));
    ctx.resuming(problem, |images, ctx| {
        let images = images.get_or_insert_with(|| Images::new(ring, generators, route));
        let image = |prime, ctx: &Context| Ok(images.image(prime, ctx)?.map(|basis| without(basis, dropped)));
        Ok(Lift::polynomials(problem, &image).resumable().checked(ctx)?.map(cleared))
    })
}

/// The elements in whose leading monomials no `dropped` variable occurs.
pub(super) fn without(mut basis: Vec<Polynomial>, dropped: &[usize]) -> Vec<Polynomial> {
    basis.retain(|g| dropped.iter().all(|&v| g.exponents(0)[v] == 0));
    basis
}

impl Images {
    /// The order is global and admissible. Without a `route`, the routes race.
    pub(crate) fn new(ring: &Ring, generators: &[Polynomial], route: Option<Route>) -> Self {
        let generators: Vec<_> = generators.iter().filter(|f| !f.is_zero()).map(Polynomial::normalized).collect();
        let route = route.or_else(|| suits_f4(ring, &generators).then_some(Route::Direct));
        Self {
            ring: ring.clone(),
            generators,
            route: route.map_or_else(OnceLock::new, OnceLock::from),
            direct: Tracer::default(),
            graded: Tracer::default(),
            restarted: Tracer::default(),
            homogenized: Tracer::default(),
            interreduced: Tracer::new(Options { complete: true, ..Options::default() }),
            restart_pays: OnceLock::new(),
            quotients: Quotients::default(),
        }
    }

    /// For generators over Q, the monic reduced basis modulo `prime`, or `None` if that divides a leading coefficient.
    pub(crate) fn image(&self, prime: PrimeField, ctx: &Context) -> Result<Option<Vec<Polynomial>>> {
        let ring = self.ring.with_field(prime.into());
        if let Some(mut quotient) = self.quotients.modulo(prime, ctx)? {
            return fglm::convert_in(&mut quotient, &ring, ctx).map(Some);
        }
        monic_images(&self.generators, &ring).map(|generators| self.follow(&ring, &generators, ctx)).transpose()
    }

    /// For generators over GF(p), the reduced basis.
    pub(crate) fn basis(&self, ctx: &Context) -> Result<Vec<Polynomial>> {
        self.follow(&self.ring, &self.generators, ctx)
    }

    fn follow(&self, ring: &Ring, generators: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
        let by = |route, ctx: &Context| match route {
            Route::Direct => self.run(&self.direct, ring, generators, ctx),
            Route::Detour => self.detour(ring, generators, ctx),
        };
        if let Some(&route) = self.route.get() {
            return by(route, ctx);
        }
        let entrant = |route| Entrant::new(move |ctx| Ok((route, by(route, ctx)?)));
        // The detour mostly wins, so the direct route adds up to a third to its work. FGLM cannot resume, and is often
        // many times longer than the F4 before it.
        let direct = entrant(Route::Direct).head_start(HEAD_START);
        let detour = entrant(Route::Detour).share(3).overrun(32);
        let (route, basis) = ctx.race(vec![direct, detour])?;
        self.route.get_or_init(|| route);
        Ok(basis)
    }

    /// A run of F4, which is traced if more primes will follow.
    fn run(&self, tracer: &Tracer, ring: &Ring, generators: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
        match self.ring.domain() {
            Domain::Rationals => tracer.basis(ring, generators, ctx),
            Domain::Prime(_) => f4(ring, generators, tracer.options, ctx),
        }
    }

    fn detour(&self, ring: &Ring, generators: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
        let stage = |tracer: &Tracer, ring: &Ring, generators: &[Polynomial]| {
            let basis = |ctx: &Context| self.run(tracer, ring, generators, ctx);
            ctx.remembered(("stage", ring, generators), ring.bytes(), basis)
        };
        let mut start = generators.to_vec();
        if ring.is_commutative() && ring.component().is_none() {
            let graded = degrevlex(ring)?;
            start = stage(&self.graded, &graded, &moved(generators, &graded))?;
            if let Some(dimension) = fglm::suitable_dimension(&graded, &start, ctx)? {
                if let Some(basis) = self.restart(ring, &start, dimension, ctx)? {
                    return Ok(basis);
                }
                match self.ring.domain() {
                    Domain::Rationals => self.quotients.learn(&start, ctx)?,
                    Domain::Prime(_) => {}
                }
                return fglm::convert(&start, ring, ctx);
            }
        }
        let (homogeneous, forms) = homogenized(ring, &start)?;
        let basis = stage(&self.homogenized, &homogeneous, &forms)?;
        self.run(&self.interreduced, ring, &moved(&basis, ring), ctx)
    }

    /// The basis by F4 from the degrevlex one, if that takes a small part of the work of FGLM. It does where the ideal
    /// is nearly triangular, whose quotient may be large all the same.
    fn restart(
        &self,
        ring: &Ring,
        graded: &[Polynomial],
        dimension: usize,
        ctx: &Context,
    ) -> Result<Option<Vec<Polynomial>>> {
        let budget = (dimension as u64).pow(2) / 2;
        let setup = 200 * graded.iter().map(Polynomial::term_count).sum::<usize>() as u64;
        if budget < setup || self.restart_pays.get() == Some(&false) {
            return Ok(None);
        }
        let basis = ctx.attempt(budget, |ctx| self.run(&self.restarted, ring, &moved(graded, ring), ctx))?;
        self.restart_pays.get_or_init(|| basis.is_some());
        Ok(basis)
    }
}

/// Whether F4 needs no detour, or there is none.
fn suits_f4(ring: &Ring, generators: &[Polynomial]) -> bool {
    ring.is_graded()
        || ring.relations().iter().any(|relation| relation.homogenizer.is_some())
        || ring.is_commutative() && generators.iter().all(|f| f.is_homogeneous(ring.grading()))
}

/// The ring under degrevlex.
pub(super) fn degrevlex(ring: &Ring) -> Result<Ring> {
    ring.with_order(Order::degrevlex(ring.variable_count()))
}

/// The homogenized ring, and the forms of the polynomials in it.
pub(super) fn homogenized(ring: &Ring, polynomials: &[Polynomial]) -> Result<(Ring, Vec<Polynomial>)> {
    let homogeneous = ring.homogenized()?;
    let forms = polynomials.iter().map(|f| f.homogenize(&homogeneous)).collect::<Result<_>>()?;
    Ok((homogeneous, forms))
}
