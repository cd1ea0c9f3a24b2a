//! Isolation of real roots by Descartes' rule of signs, on approximate Bernstein coefficients.

use std::collections::{BTreeSet, HashSet};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::bernstein::Bernstein;
use super::horner::Evaluator;
use super::root::Root;
use crate::number::ratio;
use crate::poly::univariate::IntPoly;
use crate::{Context, Result};

/// The real roots of a squarefree polynomial that is not 0, in ascending order.
///
/// Each half of the line is mapped to the unit interval by t = 2^s u / (1 - u), under which the coefficients are
/// Bernstein coefficients up to binomials, and that interval is bisected. Where the precision runs out, it is doubled.
/// Eigenwillig, Kettner, Krandick, Mehlhorn, Schmitt and Wolpert, "A Descartes algorithm for polynomials with
/// bit-stream coefficients".
pub(crate) fn real_roots(f: &Evaluator, ctx: &Context) -> Result<Vec<Root>> {
    let zeros = f.exact().coefficients().iter().take_while(|c| c.is_zero()).count();
    let (rest, work) = (&f.exact().coefficients()[zeros..], f.exact().degree().saturating_pow(3));
    let mut halves = ctx.sized_for(work).map(2, |side, ctx| {
        let mirrored = |(power, c): (usize, &BigInt)| if side == 0 && power % 2 == 1 { -c } else { c.clone() };
        let half = Evaluator::new(&IntPoly::new(rest.iter().enumerate().map(mirrored).collect()));
        let found = Bisection::new(&half).run(ctx)?;
        // The factor t that was taken out is negative on the left.
        let root = |(low, high, positive): Bracket| match side {
            0 => Root::between(-high, -low, positive == (zeros == 1)),
            _ => Root::between(low, high, positive),
        };
        Ok(found.into_iter().map(root).collect::<Vec<_>>())
    })?;
    halves[0].reverse();
    halves[0].extend((zeros > 0).then(|| Root::between(BigRational::zero(), BigRational::zero(), true)));
    Ok(halves.into_iter().flatten().collect())
}

/// An open interval with one root, and whether the polynomial is positive before it; or a root, twice.
type Bracket = (BigRational, BigRational, bool);

/// The part of the unit interval from `index` to `index` + 1, in units of 2^-`depth`.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Cell {
    index: BigInt,
    depth: u64,
}

struct Node {
    cell: Cell,
    coefficients: Bernstein,
    /// Whether each end is a root.
    root_at: [bool; 2],
    /// False on the way down to the cells that an earlier pass left open.
    new: bool,
}

enum Verdict {
    Empty,
    /// One root, and whether the polynomial is positive before it.
    Single(bool),
    Undecided,
    Imprecise,
}

impl Node {
    fn verdict(&self) -> Verdict {
        let (first, last) = (usize::from(self.root_at[0]), self.coefficients.degree() - usize::from(self.root_at[1]));
        let sign = |index| self.coefficients.is_positive(index);
        let (Some(start), Some(end)) = (sign(first), sign(last)) else { return Verdict::Imprecise };
        // One coefficient between the two runs may have any sign.
        match (first..=last).find(|&index| sign(index) != Some(start)) {
            None => Verdict::Empty,
            Some(change) if start != end && (change + 1..=last).all(|i| sign(i) == Some(end)) => Verdict::Single(start),
            _ => Verdict::Undecided,
        }
    }
}

/// The search for the positive roots of a polynomial that does not vanish at 0.
struct Bisection<'a> {
    f: &'a Evaluator,
    /// The logarithm of the geometric mean of all roots, which is the s of the map.
    centre: i64,
    found: BTreeSet<Bracket>,
}

impl<'a> Bisection<'a> {
    fn new(f: &'a Evaluator) -> Self {
        let (exact, found) = (f.exact(), BTreeSet::new());
        let spread = exact.coefficients()[0].bits() as i64 - exact.leading().bits() as i64;
        Self { f, centre: (spread as f64 / exact.degree().max(1) as f64).round() as i64, found }
    }

    fn run(mut self, ctx: &Context) -> Result<BTreeSet<Bracket>> {
        let signs: HashSet<_> =
            self.f.exact().coefficients().iter().filter(|c| !c.is_zero()).map(BigInt::sign).collect();
        let mut open = HashSet::from_iter((signs.len() > 1).then_some(Cell { index: BigInt::zero(), depth: 0 }));
        let mut precision = 180;
        while !open.is_empty() {
            open = self.pass(&open, precision, ctx)?;
            precision *= 2;
        }
        Ok(self.found)
    }

    /// The Bernstein coefficients on the whole interval, the largest with about `precision` bits.
    fn start(&self, precision: i64, ctx: &Context) -> Result<Bernstein> {
        let (coefficients, degree) = (self.f.exact().coefficients(), self.f.exact().degree());
        let _lease = ctx.reserve((degree + 1) * (degree + precision as usize + 512) / 8)?;
        let mut binomials = vec![BigInt::one()];
        for k in 0..degree {
            ctx.spend(degree / 8)?;
            binomials.push(&binomials[k] * (degree - k) / (k + 1));
        }
        let size = |k: usize| coefficients[k].bits() as i64 + k as i64 * self.centre - binomials[k].bits() as i64;
        let largest = (0..=degree).filter(|&k| !coefficients[k].is_zero()).map(size).max().unwrap_or(0);
        let scaled = (0..=degree).map(|k| {
            ctx.spend(precision as usize * (1 + degree / 64) / 32)?;
            let shift = k as i64 * self.centre + precision - largest;
            Ok(if shift < 0 { &coefficients[k] >> -shift } else { &coefficients[k] << shift } / &binomials[k])
        });
        Bernstein::new(&scaled.collect::<Result<Vec<_>>>()?, ctx)
    }

    /// The value of t at `index` / 2^`depth`. A bound on the roots stands for infinity.
    fn position(&self, index: &BigInt, depth: u64) -> BigRational {
        let rest = (BigInt::one() << depth) - index;
        if !rest.is_zero() {
            return ratio(index << self.centre.max(0), rest << (-self.centre).max(0));
        }
        let (f, top) = (self.f.exact(), self.f.exact().leading().bits() - 1);
        let root = |k: usize| f.coefficients()[k].bits().saturating_sub(top).div_ceil((f.degree() - k) as u64);
        (BigInt::one() << ((0..f.degree()).map(root).max().unwrap_or(0) + 1)).into()
    }

    /// Searches the `open` cells, and returns those within them for which `precision` is too low.
    fn pass(&mut self, open: &HashSet<Cell>, precision: i64, ctx: &Context) -> Result<HashSet<Cell>> {
        let mut paths = HashSet::new();
        for cell in open {
            for up in 0..=cell.depth {
                if !paths.insert(Cell { index: &cell.index >> up, depth: cell.depth - up }) {
                    break;
                }
            }
        }
        let (whole, coefficients) = (Cell { index: BigInt::zero(), depth: 0 }, self.start(precision, ctx)?);
        let mut arrived = vec![Node { cell: whole, coefficients, root_at: [false; 2], new: false }];
        let (mut undecided, mut imprecise) = (Vec::new(), HashSet::new());
        loop {
            for mut node in arrived.drain(..).filter(|node| node.new || paths.contains(&node.cell)) {
                node.new |= open.contains(&node.cell);
                let Cell { index, depth } = &node.cell;
                match if node.new { node.verdict() } else { Verdict::Undecided } {
                    Verdict::Empty => {}
                    Verdict::Single(positive) => {
                        self.found.insert((
                            self.position(index, *depth),
                            self.position(&(index + 1), *depth),
                            positive,
                        ));
                    }
                    Verdict::Undecided => undecided.push(node),
                    Verdict::Imprecise => drop(imprecise.insert(node.cell)),
                }
            }
            let Some(Node { cell, coefficients, root_at, new }) = undecided.pop() else { return Ok(imprecise) };
            ctx.report("real roots", self.found.len(), 0);
            let [left, right] = coefficients.split(ctx)?;
            let (middle, depth) = (2 * &cell.index + 1, cell.depth + 1);
            let doubtful = right.is_positive(0).is_none().then(|| self.position(&middle, depth));
            let root = doubtful.filter(|point| self.f.vanishes_at(point));
            let (before, after) = (Cell { index: &middle - 1, depth }, Cell { index: middle, depth });
            arrived.push(Node { cell: before, coefficients: left, root_at: [root_at[0], root.is_some()], new });
            arrived.push(Node { cell: after, coefficients: right, root_at: [root.is_some(), root_at[1]], new });
            self.found.extend(root.map(|root| (root.clone(), root, true)));
        }
    }
}
