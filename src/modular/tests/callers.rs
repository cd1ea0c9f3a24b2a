//! Every operation that lifts, with unlucky primes and with wrong candidates planted in its way.
//!
//! `N` in an input stands for the product of the planted primes, so modulo them the problem is the one with 0 for `N`.

use std::sync::atomic::Ordering::Relaxed;

use super::{Faults, UNLUCKY};
use crate::{
    Algorithm, AnnihilatorAlgorithm, Answer, BFunctionAlgorithm, BigInt, Context, Curve, Field, Ideal, Module, Order,
    Polynomial, Powers, Result, Ring,
};

type Operation = fn(&Ideal, &Context) -> Result<String>;

struct Job {
    /// The variables and the order, or `weyl` and the coordinates.
    ring: &'static str,
    input: &'static str,
    operation: Operation,
}

impl Job {
    fn run(&self, n: &BigInt, ctx: &Context) -> Answer<String> {
        let (first, second) = self.ring.split_once(' ').unwrap();
        let names = |list| Ring::parse_names(list).unwrap();
        let ring = match first {
            "weyl" => Ring::weyl(Field::RATIONALS, &names(second), &[], Order::degrevlex(2 * names(second).len())),
            _ => Ring::new(Field::RATIONALS, &names(first), Order::parse(second, names(first).len()).unwrap()),
        };
        let ideal = crate::text::samples::ideal(&ring.unwrap(), &self.input.replace('N', &n.to_string()));
        let failure = |error: crate::Error| Answer { value: format!("error: {error}"), certified: true };
        ctx.run(|ctx| (self.operation)(&ideal, ctx)).unwrap_or_else(failure)
    }

    /// The answer of exact methods, and for `N` the product.
    fn proved(&self, n: &BigInt) -> String {
        let answer = self.run(n, Context::new().set_certify(true));
        assert!(
            answer.certified && !answer.value.contains("images") && !answer.value.contains("lifted"),
            "{}",
            self.input
        );
        answer.value
    }
}

fn product() -> BigInt {
    UNLUCKY.iter().product()
}

fn list(polynomials: &[Polynomial]) -> String {
    polynomials.iter().map(|f| format!("{f}; ")).collect()
}

fn show(ideal: Result<Answer<Ideal>>) -> Result<String> {
    Ok(list(ideal?.value.generators()))
}

fn plain<T: std::fmt::Debug>(answer: Result<Answer<T>>) -> Result<String> {
    Ok(format!("{:?}", answer?.value))
}

fn columns(module: &Module) -> String {
    module.generators().map(|column| list(&column) + "| ").collect()
}

/// The ideal of all generators but the last, and that of the last.
fn split(ideal: &Ideal) -> [Ideal; 2] {
    let (front, last) = ideal.generators().split_at(ideal.generators().len() - 1);
    [front, last].map(|part| Ideal::spanned_by(ideal.ring(), part))
}

fn powers(ideal: &Ideal) -> Powers {
    Powers::new(ideal.generators()).unwrap()
}

fn germ(ideal: &Ideal) -> Powers {
    powers(ideal).at(&vec![Default::default(); ideal.ring().variable_count()]).unwrap()
}

fn curve(ideal: &Ideal) -> Curve {
    Curve::new(&ideal.generators()[0]).unwrap()
}

/// The first two rows are equal modulo the planted primes, with all their terms. So a trace drops one and fits every
/// later prime, and the coefficients are long enough for many replays.
const DROPPED_ROW: &str = "x^2+3^99*y*z+1, x^2+(3^99+N)*y*z+1, y^2+5^70*z+x";
const FINITE: &str = "x^2+3^99*y^2+y, x^2+(3^99+N)*y^2+y+N*x, y^3+5^70*x*y+y";
const ISOLATED: &str = "x^2+3^99*y^3+x*y^2, x^2+(3^99+N)*y^3+x*y^2, y^5+5^70*x*y^2";
/// Modulo the planted primes the origin is not isolated.
const BARELY_ISOLATED: &str = "x^2+3^99*y^3+x*y^2, x^2+(3^99+N)*y^3+x*y^2";

fn bases() -> Vec<Job> {
    let auto: Operation = |i, ctx| show(i.groebner_basis(ctx));
    let f4: Operation = |i, ctx| show(i.groebner_basis_by(Algorithm::F4, ctx));
    let lazard: Operation = |i, ctx| show(i.groebner_basis_by(Algorithm::Lazard, ctx));
    let job = |ring, input, operation| Job { ring, input, operation };
    vec![
        job("x,y,z dp", DROPPED_ROW, auto),
        job("x,y,z dp", DROPPED_ROW, f4),
        job("x,y,z lp", DROPPED_ROW, auto),
        job("x,y dp", "x+y, x+(1+N)*y+1", auto),
        job("x,y lp", FINITE, auto),
        job("x,y lp", FINITE, |i, ctx| show(i.groebner_basis_by(Algorithm::Fglm, ctx))),
        job("x,y lp", "x^2+y+1, y^2+N*x+3", |i, ctx| show(i.groebner_basis_by(Algorithm::Fglm, ctx))),
        job("x,y lp", "x^2+y+1, y^2+N*x+3", |i, ctx| show(i.groebner_basis_by(Algorithm::ModularFglm, ctx))),
        job("x,y,z dp", "x*y+z, x*z+y, (1+N)*y^2-z^2+x*y+z", |i, ctx| show(i.groebner_basis_by(Algorithm::Trace, ctx))),
        job("weyl x,y", "x*dx+3^99*y*dy+1, x*dx+(3^99+N)*y*dy+1", auto),
        job("x,y dp", "x^2+3^99*y+1, y^2+2, x^2*y+(3^99+N)*y^2+y", |i, ctx| {
            let [ideal, f] = split(i);
            Ok(ideal.normal_form(&f.generators()[0], ctx)?.value.to_string())
        }),
        job("x,y ds", ISOLATED, auto),
        job("x,y ds", ISOLATED, f4),
        job("x,y ds", ISOLATED, lazard),
        job("x,y ds", BARELY_ISOLATED, f4),
        job("x,y ds", BARELY_ISOLATED, lazard),
        job("x,y,z ds", BARELY_ISOLATED, |i, ctx| Ok(list(&i.leading_monomials(ctx)?.value))),
    ]
}

fn ideals() -> Vec<Job> {
    let job = |ring, input, operation| Job { ring, input, operation };
    let primes: Operation =
        |i, ctx| Ok(i.minimal_primes(ctx)?.value.iter().map(|p| list(p.generators()) + "| ").collect());
    let solve: Operation = |i, ctx| {
        let solutions = i.solve(ctx)?.value;
        // The separating element is a random one.
        let points = solutions.field_solutions(ctx)?.value;
        Ok(format!("{} {} {points:?}", solutions.degree(), solutions.distinct_count()))
    };
    let shape: Operation = |i, ctx| show(i.solve(ctx)?.value.shape_basis(ctx));
    vec![
        job("x,y,z dp", DROPPED_ROW, |i, ctx| show(i.eliminate(&[0], ctx))),
        job("x,y dp", "x^2+x*y, x*y+y^2, x+(1+N)*y", |i, ctx| show(split(i)[0].quotient(&split(i)[1], ctx))),
        job("x,y dp", "x^2+x*y+N*y, x*y+y^2, x", |i, ctx| show(split(i)[0].saturation(&split(i)[1], ctx))),
        job("x,y dp", "x^3, y+1, x+N*x^2*y+N", |i, ctx| {
            Ok(split(i)[0].saturation_with_exponent(&split(i)[1], ctx)?.value.1.to_string())
        }),
        job("x,y,z dp", "x*y+z^2, x*y+(1+N)*z^2, x^2+y*z", |i, ctx| {
            Ok(columns(&Module::from_ideal(i)?.syzygies(ctx)?.value))
        }),
        job("x,y,z dp", "x*y+z^2, x*y+(1+N)*z^2, x^2+y*z", |i, ctx| plain(Module::from_ideal(i)?.betti_numbers(ctx))),
        job("x,y,z dp", "x*y+z^2, x*y+(1+N)*z^2, x^2+y*z", |i, ctx| {
            Ok(Module::from_ideal(i)?.resolution(ctx)?.value.maps.iter().map(columns).collect())
        }),
        job("x,y dp", FINITE, solve),
        job("x,y dp", BARELY_ISOLATED, solve),
        job("x,y dp", "x*(x-N), y^2-1", solve),
        job("x,y dp", "x*y-1, x*y-1+N*x", solve),
        job("x,y dp", "x-N*y^2, y^3+y+1", shape),
        job("x,y dp", "(y^4+y+1)*(y^5-y^2+3), x-N*y", primes),
        job("x,y dp", "(y^4+y+1)^2*(y^5-y^2+3), x-N*y", |i, ctx| show(i.radical(ctx))),
        job("x,y dp", "x^3+N*x*y+y^4", |i, ctx| plain(i.generators()[0].singularity_numbers(&[], ctx))),
        job("x,y dp", BARELY_ISOLATED, |i, ctx| plain(i.length_at(&[], ctx))),
        job("x,y dp", ISOLATED, |i, ctx| Ok(list(i.local_cohomology(&[], ctx)?.value.basis()))),
        job("x,y dp", "x^2+N*y^3+y^4, x*y", |i, ctx| {
            Ok(list(i.local_cohomology(&[], ctx)?.value.primary_component(&Order::lex(2), ctx)?.generators()))
        }),
    ]
}

fn polynomials() -> Vec<Job> {
    let job = |ring, input, operation| Job { ring, input, operation };
    let gcd: Operation = |i, ctx| Ok(i.generators()[0].gcd(&i.generators()[1], ctx)?.to_string());
    let parametrize: Operation = |i, ctx| {
        // The parametrization depends on the primes, and its image does not.
        let map = curve(i).parametrize(ctx)?.value.coordinates().clone();
        Ok(Curve::implicitize(i.ring(), &map, ctx)?.value.equation().to_string())
    };
    vec![
        job("x dp", "(x+3^99)*(x+1), (x+3^99)*(x+1+N)", gcd),
        job("x,y dp", "(x+3^99*y+1)*(x+y), (x+3^99*y+1)*(x+y+N)", gcd),
        job("x,y dp", "(x^2+N*y+y^3+1)*(x*y+3^99)", |i, ctx| {
            Ok(i.generators()[0].factor(ctx)?.factors().iter().map(|(f, k)| format!("({f})^{k}")).collect())
        }),
        job("x,y dp", "N*x^2+x*y+1, x^3+y^2+N", |i, ctx| {
            Ok(i.generators()[0].resultant(&i.generators()[1], 0, ctx)?.to_string())
        }),
        job("x,y dp", "(x^2+y^2)*(x-y)+N*x*y", |i, ctx| plain(curve(i).genus(ctx))),
        job("x,y dp", "(x^2-2)^2+y^2*(y^2+N*x+3)", |i, ctx| {
            Ok(list(&curve(i).adjoints(2, ctx)?.value)
                + &plain(curve(i).dual(ctx).map(|d| d.map(|d| d.equation().term_count())))?)
        }),
        job("x,y dp", "(x^2-2)^2+(y-N*x)^2*(y^2+x+3)", |i, ctx| plain(curve(i).singular_points(ctx))),
        job("x,y dp", "(x^2-2)^2+(y-N*x)^2*(y^2+x+3)", |i, ctx| Ok(list(&curve(i).adjoints(2, ctx)?.value))),
        job("x,y dp", "x^2*y^2+(1+N)*x^2-3*y^2+(1-N)*x^2*y", parametrize),
    ]
}

fn operators() -> Vec<Job> {
    let job = |ring, input, operation| Job { ring, input, operation };
    let annihilator: Operation = |i, ctx| show(powers(i).annihilator(ctx)?.value.groebner_basis(ctx));
    // No term vanishes modulo the planted primes, since that would be seen.
    let (node, lines) = ("x^2+2*x*y+(1+N)*y^2+y^3", "x+y, x+(1+N)*y");
    vec![
        job("x,y dp", node, annihilator),
        job("x,y dp", node, |i, ctx| {
            show(powers(i).annihilator_by(AnnihilatorAlgorithm::BrianconMaisonobe, ctx)?.value.groebner_basis(ctx))
        }),
        job("x,y dp", node, |i, ctx| plain(powers(i).b_function(ctx))),
        job("x,y dp", node, |i, ctx| plain(germ(i).b_function(ctx))),
        job("x,y dp", node, |i, ctx| plain(powers(i).b_function_by(BFunctionAlgorithm::Annihilator, ctx))),
        job("x,y dp", "x^2+2*x*y+(1+N)*y^2", |i, ctx| plain(powers(i).b_function(ctx))),
        job("x,y dp", "x^2+2*x*y+(1+N)*y^2", |i, ctx| plain(germ(i).b_function_by(BFunctionAlgorithm::Brieskorn, ctx))),
        job("x,y dp", "x^2+2*x*y+(1+N)*y^2", |i, ctx| {
            Ok(powers(i).functional_equation(ctx)?.value.operator.to_string())
        }),
        job("x,y dp", lines, |i, ctx| show(powers(i).bernstein_sato_ideal(ctx))),
        job("x,y dp", "x+y+y^2, x+(1+N)*y+y^2", |i, ctx| show(germ(i).bernstein_sato_ideal(ctx))),
        job("weyl x", "x^2*dx^2+(1+N)*x*dx+x", |i, ctx| plain(i.b_function(&[1], ctx))),
        job("weyl x,y", "dx^2+dy, dx^2+(1+N)*dy", |i, ctx| plain(i.holonomic_rank(ctx))),
        job("weyl x", "N*x^3*dx^2+x^2*dx+1", |i, ctx| plain(i.slopes(0, ctx))),
    ]
}

fn survive_unlucky_primes(jobs: Vec<Job>) {
    for job in jobs {
        let expected = job.proved(&product());
        assert!(!expected.starts_with("error"), "{expected} for {}", job.input);
        assert_ne!(expected, job.proved(&BigInt::ZERO), "the primes are not unlucky for {}", job.input);
        let plans: [(&[u64], &[u64]); 4] =
            [(&UNLUCKY[..1], &[]), (&UNLUCKY[..2], &[]), (&UNLUCKY, &[]), (&[], &UNLUCKY[..1])];
        for ((samples, checks), certify) in plans.into_iter().flat_map(|plan| [(plan, false), (plan, true)]) {
            let mut ctx =
                Faults { samples: samples.into(), checks: checks.into(), is_large: true, ..Faults::default() }
                    .planted();
            let answer = job.run(&product(), ctx.set_certify(certify));
            assert_eq!(answer.value, expected, "{} in {} with {samples:?} {checks:?} {certify}", job.input, job.ring);
            assert!(answer.certified || !certify, "{}", job.input);
            assert!(
                ctx.faults.drawn.load(Relaxed) > 0 || certify || samples.is_empty(),
                "no prime is drawn for {}",
                job.input
            );
        }
    }
}

/// Spoils each candidate of a certified run in turn, and returns how many there were.
fn refuse_wrong_candidates(jobs: Vec<Job>) -> usize {
    let refused = |job: &Job| {
        let expected = job.proved(&product());
        let is_refused = |&number: &usize| {
            let mut ctx = Faults { spoil: Some(number), is_large: true, ..Faults::default() }.planted();
            let answer = job.run(&product(), ctx.set_certify(true));
            assert_eq!((&answer.value, answer.certified), (&expected, true), "candidate {number} of {}", job.input);
            ctx.faults.candidates.load(Relaxed) > number
        };
        (0..).take_while(is_refused).count()
    };
    jobs.iter().map(refused).sum()
}

#[test]
fn bases_survive_unlucky_primes() {
    survive_unlucky_primes(bases());
}

#[test]
fn ideals_survive_unlucky_primes() {
    survive_unlucky_primes(ideals());
}

#[test]
fn polynomials_and_curves_survive_unlucky_primes() {
    survive_unlucky_primes(polynomials());
}

#[test]
fn operators_survive_unlucky_primes() {
    survive_unlucky_primes(operators());
}

#[test]
fn every_prover_refuses_a_wrong_candidate() {
    for jobs in [bases(), ideals(), polynomials(), operators()] {
        assert!(refuse_wrong_candidates(jobs) >= 3);
    }
}

#[test]
fn small_inputs_are_proved_unasked() {
    for job in [bases(), ideals(), polynomials(), operators()].into_iter().flatten() {
        let small = Job { input: job.input.replace("3^99", "3").replace("5^70", "5").leak(), ..job };
        assert!(small.run(&BigInt::from(2), &Context::new()).certified, "{} in {}", small.input, small.ring);
    }
}

/// The factor of y is the product of the two primes that the polynomial in y alone once chose.
#[test]
fn components_are_not_lifted_from_primes_that_a_part_of_the_input_chooses() {
    let operation: Operation = |i, ctx| Ok(i.minimal_primes(ctx)?.value.iter().map(|p| list(p.generators())).collect());
    let job = Job { ring: "x,y dp", input: "(y^4+y+1)*(y^5-y^2+3), x-N*y", operation };
    let primes = job.run(&1_505_765_548_188_591_211u64.into(), &Context::new()).value;
    assert_eq!(primes, "x-1505765548188591211*y; y^4+y+1; x-1505765548188591211*y; y^5-y^2+3; ");
}
