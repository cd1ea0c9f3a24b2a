//! The ways to a basis modulo a prime, the race that picks one, and the bases of one input modulo many primes.

use std::sync::OnceLock;

use super::f4::{Options, Run, Tracer, f4};
use super::fglm;
use crate::number::PrimeField;
use crate::{Context, Order, Polynomial, Result, Ring};

/// The work that F4 in the given order may do before any other route starts.
const HEAD_START: u64 = 1_000_000;

/// A way to the reduced basis under a global order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Route {
    /// F4 in the ring's own order.
    Direct,
    /// F4 on the homogenized generators.
    Homogenized,
    /// A degrevlex basis first. From there FGLM if the quotient is finite, and otherwise F4 on the homogenized basis,
    /// which has no spurious components at infinity.
    Graded,
}

/// The reduced bases of one list of generators over Q modulo any number of primes. The first prime chooses the
/// route, and later ones replay a trace. Threads may share it.
pub(crate) struct Images {
    ring: Ring,
    generators: Vec<Polynomial>,
    route: OnceLock<Route>,
    /// One for each run of F4 on a route.
    tracers: [Tracer; 3],
    /// Set if the route over Q ends in FGLM.
    quotients: OnceLock<Box<fglm::Quotients>>,
}

impl Images {
    /// The order is global and admissible.
    pub(crate) fn new(ring: &Ring, generators: &[Polynomial]) -> Self {
        let generators: Vec<Polynomial> =
            generators.iter().filter(|f| !f.is_zero()).map(Polynomial::normalized).collect();
        let route = if suits_f4(ring, &generators) { Route::Direct.into() } else { OnceLock::new() };
        let tracers =
            [Tracer::default(), Tracer::default(), Tracer::new(Options { complete: true, ..Options::default() })];
        Self { ring: ring.clone(), generators, route, tracers, quotients: OnceLock::new() }
    }

    /// Keeps to one route.
    pub(crate) fn by(self, route: Route) -> Self {
        Self { route: route.into(), ..self }
    }

    /// Runs F4 in the ring's own order with these options.
    pub(crate) fn with_options(mut self, options: Options) -> Self {
        self.tracers[0] = Tracer::new(options);
        self.by(Route::Direct)
    }

    /// The monic reduced basis modulo `prime`, or `None` if the prime divides a leading coefficient of a generator.
    pub(crate) fn image(&self, prime: PrimeField, ctx: &Context) -> Result<Option<Vec<Polynomial>>> {
        let ring = self.ring.with_field(prime.into());
        if let Some(quotients) = self.quotients.get() {
            let quotient = quotients.modulo(prime, "FGLM", ctx)?;
            return quotient.map(|mut quotient| fglm::convert_in(&mut quotient, &ring, ctx)).transpose();
        }
        monic_images(&self.generators, &ring).map(|generators| self.follow(&ring, &generators, ctx)).transpose()
    }

    /// The reduced basis with [`Polynomial::normalized`] elements: lifted from images and not certified if the ring
    /// is over Q, and otherwise computed once.
    pub(crate) fn basis(&self, ctx: &Context) -> Result<Vec<Polynomial>> {
        if self.ring.field().prime().is_some() {
            return self.follow(&self.ring, &self.generators, ctx);
        }
        let monic = super::lift(&self.generators, ctx, |prime, ctx| self.image(prime, ctx))?;
        Ok(monic.into_iter().map(Polynomial::into_normalized).collect())
    }

    fn follow(&self, ring: &Ring, generators: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
        let [first, second, last] = &self.tracers;
        let start = match self.route.get() {
            None => {
                let (route, basis) = race(ring, generators, ctx)?;
                self.route.get_or_init(|| route);
                return Ok(basis);
            }
            Some(Route::Direct) => return first.basis(ring, generators, ctx),
            Some(Route::Homogenized) => generators.to_vec(),
            Some(Route::Graded) => {
                let graded = degrevlex(ring)?;
                let basis = first.basis(&graded, &moved(generators, &graded), ctx)?;
                if fglm::suits(&graded, &basis, ctx)? {
                    if self.ring.field().prime().is_none() {
                        let graded = degrevlex(&self.ring)?;
                        self.quotients
                            .get_or_init(|| fglm::Quotients::new(&graded, &moved(&self.generators, &graded)).into());
                    }
                    return fglm::convert(&basis, ring, ctx);
                }
                basis
            }
        };
        let (homogeneous, forms) = homogenized(ring, &start)?;
        last.basis(ring, &moved(&second.basis(&homogeneous, &forms, ctx)?, ring), ctx)
    }
}

/// Whether F4 needs no detour, or there is none.
fn suits_f4(ring: &Ring, generators: &[Polynomial]) -> bool {
    ring.is_graded()
        || ring.relations().iter().any(|relation| relation.homogenizer.is_some())
        || ring.is_commutative() && generators.iter().all(|f| f.is_homogeneous(ring.grading()))
}

/// The monic images of non-zero polynomials over Q, unless the prime divides a leading coefficient.
pub(crate) fn monic_images(basis: &[Polynomial], modular: &Ring) -> Option<Vec<Polynomial>> {
    let image = |g: &Polynomial| g.image(modular).filter(|image| image.leading_monomial() == g.leading_monomial());
    basis.iter().map(|g| Some(image(g)?.monic())).collect()
}

/// The ring under degrevlex.
pub(super) fn degrevlex(ring: &Ring) -> Result<Ring> {
    ring.with_order(Order::degrevlex(ring.variable_count()))
}

/// The polynomials in a ring with another order, or without the last variable.
pub(super) fn moved(polynomials: &[Polynomial], ring: &Ring) -> Vec<Polynomial> {
    polynomials.iter().map(|f| f.embed(ring)).collect()
}

/// The homogenized ring, and the forms of the polynomials in it.
pub(super) fn homogenized(ring: &Ring, polynomials: &[Polynomial]) -> Result<(Ring, Vec<Polynomial>)> {
    let homogeneous = ring.homogenized()?;
    let forms = polynomials.iter().map(|f| f.homogenize(&homogeneous)).collect::<Result<_>>()?;
    Ok((homogeneous, forms))
}

/// F4 in the ring's own order, which is instant on some inputs and hopeless on most. It runs beside the detour, on
/// a quarter of the work.
struct Outsider {
    run: Option<Run>,
    start: u64,
    used: u64,
    /// The last budget, of which a multiple must be saved up for the next try.
    last: u64,
}

impl Outsider {
    fn advance(&mut self, ctx: &Context) -> Result<Option<Vec<Polynomial>>> {
        let before = ctx.spent();
        let budget = (HEAD_START + (before - self.start) / 4).saturating_sub(self.used);
        let Some(run) = self.run.as_mut().filter(|_| budget >= 2 * self.last) else { return Ok(None) };
        let outcome = ctx.attempt(budget, |ctx| run.finish(ctx));
        (self.used, self.last) = (self.used + (ctx.spent() - before), budget);
        match outcome {
            // The detour may well stay within the limits on memory and exponents.
            Err(error) if error.kind() == crate::ErrorKind::LimitExceeded => self.run = None,
            outcome => return outcome,
        }
        Ok(None)
    }

    /// Takes turns with `step`, which returns its result when it has one. `Err` holds the outsider's basis.
    fn against<T>(
        &mut self,
        ctx: &Context,
        mut step: impl FnMut() -> Result<Option<T>>,
    ) -> Result<std::result::Result<T, Vec<Polynomial>>> {
        loop {
            if let Some(basis) = self.advance(ctx)? {
                return Ok(Err(basis));
            }
            match step() {
                Ok(Some(result)) => return Ok(Ok(result)),
                Ok(None) => {}
                Err(error) => {
                    let run = self.run.as_mut().filter(|_| error.kind() == crate::ErrorKind::LimitExceeded);
                    return run.ok_or(error)?.finish(ctx).map(Err);
                }
            }
        }
    }
}

/// The reduced basis over GF(p), and the route that reached it first.
fn race(ring: &Ring, generators: &[Polynomial], ctx: &Context) -> Result<(Route, Vec<Polynomial>)> {
    let run = Some(Run::new(ring, generators, Options::default(), ctx)?);
    let mut outsider = Outsider { run, start: ctx.spent(), used: 0, last: 0 };
    macro_rules! unless_beaten {
        ($step:expr) => {
            match outsider.against(ctx, $step)? {
                Ok(result) => result,
                Err(basis) => return Ok((Route::Direct, basis)),
            }
        };
    }
    let stepwise = |start: &dyn Fn() -> Result<Run>, run: &mut Option<Run>| match run {
        None => start().map(|started| run.replace(started).and(None)),
        Some(run) => (!run.step(ctx)?).then(|| run.finish(ctx)).transpose(),
    };

    let (mut route, mut start) = (Route::Homogenized, generators.to_vec());
    if ring.is_commutative() && ring.component().is_none() {
        let (graded, mut run) = (degrevlex(ring)?, None);
        let begin = || Run::new(&graded, &moved(generators, &graded), Options::default(), ctx);
        (route, start) = (Route::Graded, unless_beaten!(|| stepwise(&begin, &mut run)));
        drop(run);
        if fglm::suits(&graded, &start, ctx)? {
            // A change of order cannot pause, so it starts afresh with a larger budget.
            let mut budget = (ctx.spent() - outsider.start).saturating_mul(4).max(100 * HEAD_START);
            let converted = unless_beaten!(|| {
                budget = budget.saturating_mul(8);
                ctx.attempt(budget, |ctx| fglm::convert(&start, ring, ctx))
            });
            return Ok((route, converted));
        }
    }
    let mut run = None;
    let begin = || {
        homogenized(ring, &start)
            .and_then(|(homogeneous, forms)| Run::new(&homogeneous, &forms, Options::default(), ctx))
    };
    let forms = unless_beaten!(|| stepwise(&begin, &mut run));
    drop((run, outsider));
    Ok((route, f4(ring, &moved(&forms, ring), Options { complete: true, ..Options::default() }, ctx)?))
}
