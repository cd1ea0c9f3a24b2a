//! Chooses how a standard basis is computed.
//!
//! Each method stalls on inputs that another ends at once, so by default they race. Over Q the race is held modulo a
//! prime, and only the winner's minimal basis is lifted.

use std::cell::Cell;

use super::corner::{self, Corner};
use super::ecart::{Grading, has_local_degree_order};
use super::height::height;
use super::lazard::Forms;
use super::modular::{lift_along_path, lift_and_prove};
use super::mora::Mora;
use super::normal::reduce_tail;
use super::race::{Entrant, race, started};
use crate::basis::Algorithm;
use crate::basis::buchberger::interreduce;
use crate::basis::f4::Tracer;
use crate::basis::route::{monic_images, moved};
use crate::number::Primes;
use crate::poly::monomial;
use crate::{Context, Error, ErrorKind, Polynomial, Result, Ring};

/// The work that exact arithmetic may do over Q before modular methods take over.
const EXACT_BUDGET: u64 = 1_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Method {
    Mora,
    /// F4 modulo a power of the maximal ideal.
    Corner,
    /// Lazard's, by [`Forms::by_degree`].
    Degree,
    /// Lazard's, by [`Forms::by_balance`].
    Balance,
}

/// What one race tells about the next, on the same ideal modulo another prime or on a larger ideal.
#[derive(Clone, Copy, Default)]
pub(crate) struct Hint {
    winner: Option<Method>,
    /// Where [`Corner`] starts.
    bound: u64,
}

/// A minimal standard basis, in ascending order of leading monomials. Its elements are [`Polynomial::normalized`].
/// It is the reduced one under a global order, and where [`reduction_height`] says so.
pub(crate) fn standard_basis(
    algorithm: Algorithm,
    ring: &Ring,
    generators: &[Polynomial],
    ctx: &Context,
) -> Result<Vec<Polynomial>> {
    let problem = Problem::new(ring, generators)?;
    let by = |method, ctx: &Context| problem.reduced(method, problem.solver(method)(ctx)?, ctx);
    let exact = ring.field().prime().is_some() || ctx.certify();
    let lazard = if Grading::balanced(ring).is_some() { Method::Balance } else { Method::Degree };
    match algorithm {
        Algorithm::Mora => by(Method::Mora, ctx),
        Algorithm::Lazard if exact || ring.is_global() => by(lazard, ctx),
        Algorithm::Lazard => problem.lifted(lazard, &[], ctx),
        Algorithm::F4 => problem.require_isolated(ctx).and_then(|()| by(Method::Corner, ctx)),
        Algorithm::Auto if exact => {
            let (method, basis) = race(problem.entrants(), ctx)?;
            problem.reduced(method, basis, ctx)
        }
        Algorithm::Auto => {
            match ctx.attempt(EXACT_BUDGET, |ctx| by(Method::Mora, ctx)) {
                Ok(Some(basis)) => return Ok(basis),
                Err(error) if error.kind() != ErrorKind::LimitExceeded => return Err(error),
                _ => {}
            }
            let (method, sample) = problem.trial(ctx)?;
            problem.lifted(method, &sample, ctx)
        }
        _ => Err(Error::invalid(
            "this algorithm needs a global order; under a local or mixed one choose auto, mora, lazard or f4",
        )),
    }
}

/// A minimal standard basis under an order by negative degree if its staircase is finite, and otherwise `None`.
/// `on_curve` is a further test, which takes part in the race, of whether the origin is not isolated.
pub(crate) fn finite_basis(
    ring: &Ring,
    generators: &[Polynomial],
    hint: &Cell<Hint>,
    on_curve: impl Fn(&Context) -> Result<bool>,
    ctx: &Context,
) -> Result<Option<Vec<Polynomial>>> {
    let problem = Problem { hint: hint.get(), ..Problem::new(ring, generators)? };
    if !problem.may_be_isolated() {
        return Ok(None);
    }
    let mut entrants = problem.entrants();
    entrants.push((1, Box::new(|ctx| Ok(on_curve(ctx)?.then_some((Method::Mora, Vec::new()))))));
    let (method, basis) = race(entrants, ctx)?;
    let Some(bound) = corner::sufficient_bound(ring, &basis, ctx)? else { return Ok(None) };
    hint.set(Hint { winner: Some(method), bound });
    Ok(Some(basis))
}

struct Problem {
    ring: Ring,
    generators: Vec<Polynomial>,
    hint: Hint,
}

impl Problem {
    fn new(ring: &Ring, generators: &[Polynomial]) -> Result<Self> {
        ring.require_admissible()?;
        let generators = generators.iter().filter(|f| !f.is_zero()).map(Polynomial::normalized).collect();
        Ok(Self { ring: ring.clone(), generators, hint: Hint::default() })
    }

    /// False if the origin is plainly a zero that is not isolated. The order is local.
    fn may_be_isolated(&self) -> bool {
        let least = corner::least_bound(&self.ring, &self.generators);
        least.is_some_and(|least| least == 0 || self.generators.len() >= self.ring.variable_count())
    }

    fn require_isolated(&self, ctx: &Context) -> Result<()> {
        if !has_local_degree_order(&self.ring) {
            return Err(Error::invalid(
                "f4 needs a global order, or a commutative ring under ds, Ds or ws; choose auto, mora or lazard",
            ));
        }
        if self.may_be_isolated() && height(&self.trial(ctx)?.1, self.ring.grading(), ctx)?.is_some() {
            return Ok(());
        }
        let message = "under a local order f4 needs an isolated zero at the origin; choose auto, mora or lazard";
        Err(Error::new(ErrorKind::NotZeroDimensional, message))
    }

    /// The methods that apply, each giving its name and a minimal basis.
    fn entrants(&self) -> Vec<Entrant<'_, (Method, Vec<Polynomial>)>> {
        let corner = has_local_degree_order(&self.ring) && self.may_be_isolated();
        let mut methods = vec![(1, Method::Mora)];
        methods.extend(corner.then_some((6, Method::Corner)));
        methods.extend(Grading::balanced(&self.ring).map(|_| (3, Method::Balance)));
        methods.push((if corner { 2 } else { 3 }, Method::Degree));
        let entrant = |(share, method)| -> Entrant<'_, _> {
            let (share, mut solver) = (if self.hint.winner == Some(method) { 50 } else { share }, self.solver(method));
            (share, Box::new(move |ctx| Ok(Some((method, solver(ctx)?)))))
        };
        methods.into_iter().map(entrant).collect()
    }

    /// The winner of the race over GF(p), and its minimal basis. Over Q the prime is a random one.
    fn trial(&self, ctx: &Context) -> Result<(Method, Vec<Polynomial>)> {
        let modular = self.image(ctx)?;
        ctx.guess(|ctx| race(modular.entrants(), ctx))
    }

    fn image(&self, ctx: &Context) -> Result<Self> {
        if self.ring.field().prime().is_some() {
            return Self::new(&self.ring, &self.generators);
        }
        let mut primes = Primes::new(ctx.random(("trial", &self.generators)));
        loop {
            let ring = self.ring.with_field(primes.fresh().into());
            if let Some(images) = monic_images(&self.generators, &ring) {
                return Self::new(&ring, &images);
            }
        }
    }

    fn forms(&self, method: Method) -> Result<Forms> {
        let homogenize = if method == Method::Balance { Forms::by_balance } else { Forms::by_degree };
        homogenize(&self.ring, &self.generators)
    }

    /// A function that finds a minimal basis by one method, and keeps its progress when its budget runs out.
    fn solver(&self, method: Method) -> impl FnMut(&Context) -> Result<Vec<Polynomial>> {
        let (ring, generators) = (&self.ring, &self.generators[..]);
        let (mut mora, mut forms, mut corner) = (None, None, Corner::starting_at(self.hint.bound));
        let mut sample = None;
        move |ctx| {
            let basis = match method {
                Method::Mora => started(&mut mora, || Mora::new(ring, generators, ctx))?.finish(ctx)?,
                Method::Degree | Method::Balance => started(&mut forms, || self.forms(method))?.basis(ring, ctx)?,
                Method::Corner if ring.field().prime().is_some() => corner.basis(ring, generators, ctx)?,
                Method::Corner => {
                    let find = |modular: Self| ctx.guess(|ctx| corner.basis(&modular.ring, &modular.generators, ctx));
                    self.lifted(method, started(&mut sample, || self.image(ctx).and_then(find))?, ctx)?
                }
            };
            ctx.unbudgeted(|ctx| minimize(ring, basis, ctx))
        }
    }

    /// The final form of a minimal basis that `method` has found.
    fn reduced(&self, method: Method, basis: Vec<Polynomial>, ctx: &Context) -> Result<Vec<Polynomial>> {
        if method == Method::Corner { Ok(basis) } else { reduce(&self.ring, basis, ctx) }
    }

    /// The basis over Q, in its final form, from one method modulo many primes. `sample` is a minimal basis modulo
    /// one of them, which only [`Method::Corner`] needs.
    fn lifted(&self, method: Method, sample: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
        let (ring, generators) = (&self.ring, &self.generators[..]);
        let finish = |ring: &Ring, basis, ctx: &Context| reduce(ring, minimize(ring, basis, ctx)?, ctx);
        match method {
            Method::Mora => {
                let find = |ring: &Ring, ctx: &Context| {
                    let Some(images) = monic_images(generators, ring) else { return Ok(None) };
                    finish(ring, Mora::new(ring, &images, ctx)?.finish(ctx)?, ctx).map(Some)
                };
                lift_along_path(ring, generators, find, ctx)
            }
            Method::Degree | Method::Balance => {
                let images = self.forms(method)?.images();
                let find = |ring: &Ring, ctx: &Context| {
                    let image = images.image(ring.field().prime().expect("an image lies over GF(p)"), ctx)?;
                    image.map(|forms| finish(ring, moved(&forms, ring), ctx)).transpose()
                };
                lift_along_path(ring, generators, find, ctx)
            }
            Method::Corner => {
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
    }
}

/// A minimal basis with its tails reduced, where that is finite work of a moderate size.
fn reduce(ring: &Ring, basis: Vec<Polynomial>, ctx: &Context) -> Result<Vec<Polynomial>> {
    if ring.is_global() {
        return interreduce(basis, ctx);
    }
    let Some(height) = reduction_height(ring, &basis, ctx)? else { return Ok(basis) };
    basis.iter().map(|g| reduce_tail(g, &basis, height, ctx)).collect()
}

/// The degree from which on all monomials lie in the ideal of a minimal basis, if that is to be reduced: the order is
/// by negative degree, and the staircase, all of which a tail may fill, is finite and neither tall nor large.
fn reduction_height(ring: &Ring, basis: &[Polynomial], ctx: &Context) -> Result<Option<u64>> {
    const TALLEST: u64 = 1000;
    const LARGEST_BOX: u64 = 1_000_000;
    let side = |v: usize| basis.iter().map(|g| u64::from(g.exponents(0)[v])).max().unwrap_or(0);
    let moderate = has_local_degree_order(ring)
        && (0..ring.variable_count()).map(side).fold(1, u64::saturating_mul) <= LARGEST_BOX
        && height(basis, &vec![1; ring.variable_count()], ctx)?.is_some_and(|height| height <= TALLEST);
    if moderate { height(basis, ring.grading(), ctx) } else { Ok(None) }
}

/// The shortest element for each minimal leading monomial, in ascending order.
fn minimize(ring: &Ring, mut basis: Vec<Polynomial>, ctx: &Context) -> Result<Vec<Polynomial>> {
    basis.sort_by_key(|g| (monomial::degree(g.exponents(0)), g.term_count()));
    let mut minimal: Vec<Polynomial> = Vec::new();
    for g in basis {
        ctx.spend(10 * minimal.len())?;
        if !minimal.iter().any(|kept| ring.divides(kept.exponents(0), g.exponents(0))) {
            let is_unit = ring.component().is_none() && monomial::degree(g.exponents(0)) == 0;
            minimal.push(if is_unit { Polynomial::one(ring) } else { g.normalized() });
        }
    }
    minimal.sort_by(|a, b| ring.order().compare(a.exponents(0), b.exponents(0)));
    Ok(minimal)
}
