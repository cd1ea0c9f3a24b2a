use std::cell::Cell;

use super::*;

const STEP: usize = 10_000;

/// Takes `steps` steps, counts them in `taken`, and goes on where a turn stopped it.
fn count(name: &'static str, steps: u64, taken: &Cell<u64>, ctx: &Context) -> Result<&'static str> {
    let body = |done: &mut Option<u64>, ctx: &Context| {
        let done = done.get_or_insert(0);
        while *done < steps {
            *done += 1;
            taken.set(taken.get() + 1);
            ctx.spend(STEP)?;
        }
        Ok(name)
    };
    ctx.remembered(name, 0, |ctx| ctx.resuming(name, body))
}

fn counting<'a>(name: &'static str, steps: u64, taken: &'a Cell<u64>) -> Entrant<'a, &'static str> {
    Entrant::new(move |ctx| count(name, steps, taken, ctx))
}

fn race(entrants: Vec<Entrant<'_, &'static str>>) -> Result<(&'static str, bool)> {
    Context::new().run(|ctx| ctx.race(entrants)).map(|answer| (answer.value, answer.certified))
}

#[test]
fn entrants_resume_and_keep_to_their_shares() {
    let [own, other] = [0, 0].map(Cell::new);
    let stages = Entrant::new(|ctx| ["a", "b", "c"].into_iter().try_fold("", |_, name| count(name, 4000, &own, ctx)));
    assert_eq!(race(vec![counting("endless", u64::MAX, &other), stages.share(4)]), Ok(("c", true)));
    assert_eq!(own.get(), 12_000);
    // A quarter of that, within the factor by which turns grow.
    assert!((1500..=6000).contains(&other.get()), "{}", other.get());
}

#[test]
fn a_race_within_a_race_resumes() {
    let [own, other] = [0, 0].map(Cell::new);
    let nested = Entrant::new(|ctx| ctx.race(vec![counting("inner", u64::MAX, &other), counting("own", 5000, &own)]));
    assert_eq!(race(vec![nested, counting("outer", u64::MAX, &other)]), Ok(("own", true)));
    assert_eq!(own.get(), 5000);
}

#[test]
fn a_limit_is_the_result_only_if_all_drop_out() {
    let taken = Cell::new(0);
    let limited = || Entrant::new(|_| Err(Error::limit("too large")));
    assert_eq!(race(vec![limited().head_start(1 << 40), counting("slow", 1000, &taken)]), Ok(("slow", true)));
    assert_eq!(race(vec![limited(), Entrant::optional(|_| Ok(None)), limited()]), Err(Error::limit("too large")));
}

#[test]
fn a_head_start_is_all_that_an_entrant_without_a_share_gets() {
    let taken = Cell::new(0);
    let winner =
        |steps| Context::new().run(|ctx| ctx.exact_first(|ctx| count("exact", steps, &taken, ctx), |_| Ok("modular")));
    assert_eq!(winner(u64::MAX).unwrap().value, "modular");
    assert_eq!(taken.get(), SMALL_WORK / STEP as u64 + 1);
    assert_eq!(winner(100).unwrap().value, "exact");
}

#[test]
fn only_the_winner_marks_the_answer_and_a_mark_outlasts_a_turn() {
    let taken = Cell::new(0);
    let guess = |ctx: &Context| Ok(ctx.guess(|ctx| ctx.spend(10 * STEP).map(|()| "guess"))?.accept(ctx));
    // The first entrant leaves a note and stalls. The second wins, with the note or without.
    let stalled =
        || Entrant::new(|ctx| ctx.remembered(0, 0, guess).and_then(|_| count("endless", u64::MAX, &taken, ctx)));
    assert_eq!(race(vec![stalled(), Entrant::new(|_| Ok("proof"))]), Ok(("proof", true)));
    assert_eq!(race(vec![stalled(), Entrant::new(|ctx| ctx.remembered(0, 0, |_| Ok("proof")))]), Ok(("guess", false)));

    let mut kept = None;
    let keeps_a_guess = Entrant::new(|ctx| {
        crate::context::started(&mut kept, || guess(ctx))?;
        count("long", 1000, &taken, ctx)
    });
    assert_eq!(race(vec![keeps_a_guess, counting("endless", u64::MAX, &taken)]), Ok(("long", false)));
}

#[test]
fn an_overrun_lets_a_step_finish() {
    let other = Cell::new(0);
    let long = Entrant::new(|ctx| ctx.spend(10 * FIRST_TURN as usize).map(|()| "long"));
    assert_eq!(race(vec![long.overrun(16), counting("endless", u64::MAX, &other)]), Ok(("long", true)));
    assert_eq!(other.get(), 0);
}
