//! The loop that solves images until they give a candidate, and then checks or proves it.

use std::hash::Hash;
use std::sync::Mutex;

use super::site::{Draw, PATIENCE, no_good_site};
use super::vote::{Reconstruction, Vote};
use crate::context::{Digest, Unproved, digest, locked};
use crate::{Context, Error, ErrorKind, Result};

/// The work of one thread in a round of images. Threads wait for each other at its end, and progress is told there.
const ROUND_WORK: usize = 100_000_000;
/// The work of an image up to which a second thread for its check does not pay.
const SHORT_IMAGE: u64 = 5_000_000;
/// One refusal is rare, so this many show a fault.
const MOST_REFUSALS: usize = 16;

type Solve<'a, R> =
    &'a (dyn Fn(<R as Reconstruction>::Site, &Context) -> Result<Option<<R as Reconstruction>::Image>> + Sync);
type Proves<'a, R> = &'a dyn Fn(&<R as Reconstruction>::Value, &Context) -> Result<bool>;
type Solved<R> = (<R as Reconstruction>::Site, <R as Reconstruction>::Image);

/// A problem that is solved through its images.
pub(crate) struct Lift<'a, R: Reconstruction> {
    salt: Digest,
    draw: &'a (dyn Fn(&mut Draw) -> R::Site + Sync),
    solve: Solve<'a, R>,
    side_by_side: bool,
    resumable: bool,
}

/// How far a lift has come.
struct State<R: Reconstruction> {
    vote: Vote<R>,
    /// How many sites have been used for images, and for checks.
    samples: usize,
    checks: usize,
    /// How many sites in a row gave no image.
    misses: usize,
    refusals: usize,
}

impl<R: Reconstruction> Default for State<R> {
    fn default() -> Self {
        Self { vote: Vote::default(), samples: 0, checks: 0, misses: 0, refusals: 0 }
    }
}

impl<R: Reconstruction> State<R> {
    fn refuse(&mut self) -> Result<()> {
        self.vote.refuse();
        self.refusals += 1;
        if self.refusals > MOST_REFUSALS {
            Err(Error::internal("the images modulo primes do not agree"))
        } else {
            Ok(())
        }
    }

    /// The image that a site gave, if any.
    fn counted(&mut self, image: Option<R::Image>) -> Result<Option<R::Image>> {
        self.misses = if image.is_some() { 0 } else { self.misses + 1 };
        if self.misses > PATIENCE { Err(no_good_site()) } else { Ok(image) }
    }
}

impl<'a, R: Reconstruction> Lift<'a, R> {
    /// `solve` gives the image at a site that `draw` makes, or `None` if it sees that the site is unlucky. At all but a
    /// few sites the images are those of one value. `salt` tells this problem from the others of the call.
    ///
    /// `solve` starts from the problem's input. It may use what it learned at other sites, except where
    /// [`Context::is_check`] holds; [`Learned`] sees to that.
    pub(crate) fn new(salt: impl Hash, draw: &'a (dyn Fn(&mut Draw) -> R::Site + Sync), solve: Solve<'a, R>) -> Self {
        Self { salt: digest(salt), draw, solve, side_by_side: false, resumable: false }
    }

    /// Gives a long first image and its check one thread each. This suits a value that one image determines, by a
    /// method that gains little from threads.
    pub(crate) fn side_by_side(self) -> Self {
        Self { side_by_side: true, ..self }
    }

    /// Keeps the images from one turn of a race to the next. The salt must be all that the problem depends on.
    pub(crate) fn resumable(self) -> Self {
        Self { resumable: true, ..self }
    }

    /// A candidate that agrees with an image at a fresh site, which was solved independently.
    pub(crate) fn checked(&self, ctx: &Context) -> Result<Unproved<R::Value>> {
        self.with_state(ctx, &mut |state, ctx| self.candidate(state, true, ctx).map(Some))
    }

    /// The first candidate, for a caller that proves it and has a way of its own to start again.
    pub(crate) fn unchecked(&self, ctx: &Context) -> Result<Unproved<R::Value>> {
        self.candidate(&Mutex::default(), false, ctx)
    }

    /// A candidate that `proves` accepts. It may assume that the candidate has the shape of some image.
    pub(crate) fn proved(&self, ctx: &Context, proves: Proves<'_, R>) -> Result<R::Value> {
        self.with_state(ctx, &mut |state, ctx| {
            // After a refusal, a check clears what unlucky sites have taught.
            let check = locked(state).refusals > 0;
            self.candidate(state, check, ctx)?.prove(|candidate| proves(candidate, ctx))
        })
    }

    /// As [`Lift::proved`] if a proof is asked for or takes little work. Otherwise the candidate is only checked, and the
    /// answer is marked.
    pub(crate) fn settled(&self, ctx: &Context, proves: Proves<'_, R>) -> Result<R::Value> {
        if ctx.certify() {
            return self.proved(ctx, proves);
        }
        self.with_state(ctx, &mut |state, ctx| self.candidate(state, true, ctx)?.settle(ctx, proves))
    }

    /// Repeats `conclude` until it does not refuse a candidate.
    fn with_state<T>(&self, ctx: &Context, conclude: Conclude<'_, R, T>) -> Result<T> {
        let mut repeat = |state: &mut Option<Mutex<State<R>>>, ctx: &Context| loop {
            let state = state.get_or_insert_default();
            match conclude(state, ctx)? {
                Some(value) => return Ok(value),
                None => locked(state).refuse()?,
            }
        };
        if self.resumable { ctx.resuming(self.salt, repeat) } else { repeat(&mut None, ctx) }
    }

    fn candidate(&self, state: &Mutex<State<R>>, check: bool, ctx: &Context) -> Result<Unproved<R::Value>> {
        ctx.guess(|ctx| {
            let mut early = if self.side_by_side && check { self.first_pair(state, ctx)? } else { None };
            loop {
                self.collect(state, ctx)?;
                let fresh = check.then(|| early.take().map_or_else(|| self.check(state, ctx), Ok)).transpose()?;
                let mut state = locked(state);
                let leader = state.vote.ready().expect("the images have given a candidate");
                match fresh {
                    Some((site, image)) if !leader.fits(&image) || !leader.agrees(&site, &image, ctx)? => {
                        state.refuse()?;
                        state.vote.add(&site, &image, ctx)?;
                    }
                    #[cfg(test)]
                    _ => return Ok(ctx.faults.spoiled(leader)),
                    #[cfg(not(test))]
                    _ => return Ok(leader.candidate()),
                }
            }
        })
    }

    /// Solves images until there is a candidate.
    fn collect(&self, state: &Mutex<State<R>>, ctx: &Context) -> Result<()> {
        let (mut done, mut work_of_one) = (0, 0);
        while locked(state).vote.ready().is_none() {
            ctx.pause()?;
            let first = locked(state).samples;
            let before = ctx.spent();
            let mut count = 1;
            // The first image chooses a route and records a trace, so it has all threads to itself.
            if done == 0 {
                self.sample(state, first, ctx)?;
                locked(state).samples += 1;
            } else {
                count = ctx.threads() * (ROUND_WORK / (work_of_one + 1)).clamp(4, done.max(4));
                locked(state).samples += count;
                let team = ctx.without_notes().sized_for(work_of_one * count);
                team.for_each(count, &|index, ctx| self.sample(state, first + index, ctx))?;
            }
            ctx.spend(1000)?;
            done += count;
            work_of_one = (ctx.spent() - before) as usize / count;
            locked(state).vote.leader().inspect(|leader| leader.report(ctx));
        }
        Ok(())
    }

    /// Enters the image at a site in the vote, unless there is a candidate already.
    fn sample(&self, state: &Mutex<State<R>>, number: usize, ctx: &Context) -> Result<()> {
        if locked(state).vote.ready().is_some() {
            return Ok(());
        }
        let site = (self.draw)(&mut Draw::new(self.salt, number, ctx));
        let image = match (self.solve)(site.clone(), ctx) {
            // The objection stands if a fresh site raises it too.
            Err(error) if is_objection(&error) => self.fresh_image(state, ctx).map(|_| None)?,
            outcome => outcome?,
        };
        let mut state = locked(state);
        match state.counted(image)? {
            Some(image) if state.vote.ready().is_none() => state.vote.add(&site, &image, ctx),
            _ => Ok(()),
        }
    }

    /// The image with which a candidate is compared. An objection stands if a second site raises it too.
    fn check(&self, state: &Mutex<State<R>>, ctx: &Context) -> Result<Solved<R>> {
        self.fresh_image(state, ctx)
            .or_else(|error| if is_objection(&error) { self.fresh_image(state, ctx) } else { Err(error) })
    }

    /// An image at a site that has had no part in the vote, solved without what other sites have taught.
    fn fresh_image(&self, state: &Mutex<State<R>>, ctx: &Context) -> Result<Solved<R>> {
        let ctx = &ctx.for_check();
        loop {
            let site = (self.draw)(&mut Draw::new(self.salt, locked(state).checks, ctx));
            let is_fresh = !locked(state).vote.has_seen(&site);
            let outcome = if is_fresh { (self.solve)(site.clone(), ctx) } else { Ok(None) };
            // A check that a budget has stopped goes on at the same site.
            let mut state = locked(state);
            state.checks += usize::from(outcome.as_ref().err().is_none_or(is_objection));
            if let Some(image) = state.counted(outcome?)? {
                return Ok((site, image));
            }
        }
    }

    /// Solves the first image, and if that is long and there are threads, its check beside it.
    fn first_pair(&self, state: &Mutex<State<R>>, ctx: &Context) -> Result<Option<Solved<R>>> {
        if ctx.threads() == 1 || locked(state).samples > 0 {
            return Ok(None);
        }
        let alone = |ctx: &Context| self.collect(state, ctx).map(|()| None);
        let together = |ctx: &Context| {
            ctx.report("images", 0, 2);
            let job = |index, ctx: &Context| if index == 0 { alone(ctx) } else { self.check(state, ctx).map(Some) };
            Ok(ctx.map(2, job)?.pop().flatten())
        };
        ctx.head_start(SHORT_IMAGE, alone, together)
    }
}

type Conclude<'a, R, T> = &'a mut dyn FnMut(&Mutex<State<R>>, &Context) -> Result<Option<T>>;

/// Whether the error says something of the problem, as that it has infinitely many solutions. An unlucky site may say
/// so wrongly.
fn is_objection(error: &Error) -> bool {
    !matches!(error.kind(), ErrorKind::Timeout | ErrorKind::Cancelled | ErrorKind::LimitExceeded)
}

/// Something that one image shows and that spares later ones work, such as a degree at which to stop. It is wrong if
/// that site was unlucky, so a check neither sees it nor leaves it behind.
pub(crate) struct Learned<T>(Mutex<Option<T>>);

impl<T> Default for Learned<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T: Clone> Learned<T> {
    /// What is known, unless this is a check.
    pub(crate) fn get(&self, ctx: &Context) -> Option<T> {
        self.take_for_check(ctx);
        locked(&self.0).clone().filter(|_| !ctx.is_check())
    }

    /// In a check, what was known. The check may start from it, but must verify it.
    pub(crate) fn take_for_check(&self, ctx: &Context) -> Option<T> {
        locked(&self.0).take_if(|_| ctx.is_check())
    }

    pub(crate) fn set(&self, value: T) {
        *locked(&self.0) = Some(value);
    }
}
