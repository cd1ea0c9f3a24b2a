//! The candidates of algorithm ALC (Tajima, Nakamura and Nabeshima, "Standard bases and algebraic local cohomology
//! for zero dimensional ideals").
//!
//! A class of local cohomology is written as a polynomial, on which a variable acts by lowering its exponent. The
//! classes that an ideal kills are closed under that action. So a monomial can be the head of a new class only if
//! all its divisors are heads, and a lower term only if all its divisors occur in known classes.

use crate::context::Tally;
use crate::poly::{Heap, MonomialTable};
use crate::{Context, Order, Result};

/// A monomial that may occur in a class.
#[derive(Clone)]
struct PossibleTerm {
    exponents: Vec<u32>,
    may_be_head: bool,
    _tally: Tally,
}

impl PossibleTerm {
    fn new(exponents: Vec<u32>, may_be_head: bool) -> Self {
        Self { _tally: Tally::new(96 + 4 * exponents.len()), exponents, may_be_head }
    }
}

fn descending(order: &Order) -> impl Fn(&PossibleTerm, &PossibleTerm) -> bool {
    |a, b| order.compare(&a.exponents, &b.exponents).is_gt()
}

/// Hands out candidates in ascending order under the reverse of a local order, and learns of the classes that are found.
#[derive(Clone)]
pub(crate) struct TermQueue {
    /// The monomials of the known classes, and whether each is a head: the paper's MList, TList and LList.
    support: MonomialTable,
    is_head: Vec<bool>,
    local: Order,
    queue: Heap<PossibleTerm>,
    /// How many in the queue may be heads.
    open: usize,
}

impl TermQueue {
    pub(crate) fn new(local: Order) -> Self {
        let one = PossibleTerm::new(vec![0; local.variable_count()], true);
        Self {
            support: MonomialTable::new(local.variable_count()),
            is_head: Vec::new(),
            local,
            queue: Heap(vec![one]),
            open: 1,
        }
    }

    /// The least candidate; `None` when no possible head is left, and all classes are known.
    pub(crate) fn peek(&self) -> Option<&[u32]> {
        self.queue.0.first().filter(|_| self.open > 0).map(|candidate| &candidate.exponents[..])
    }

    /// Passes the least candidate. `class` lists the monomials of the class that it heads, if there is one.
    pub(crate) fn advance<'a>(&mut self, class: impl IntoIterator<Item = &'a [u32]>, ctx: &Context) -> Result<()> {
        let Some(PossibleTerm { exponents: head, may_be_head, .. }) = self.queue.pop(descending(&self.local)) else {
            return Ok(());
        };
        self.open -= usize::from(may_be_head);
        for term in class {
            if self.support.insert(term)? as usize == self.is_head.len() {
                self.is_head.push(term == head);
                for variable in 0..term.len() {
                    ctx.afford(0)?;
                    self.consider(term, variable);
                }
            }
        }
        Ok(())
    }

    /// Queues the product of a monomial that has just joined the support and a variable, if that was the last of
    /// the product's divisors to join.
    fn consider(&mut self, term: &[u32], variable: usize) {
        let (mut product, mut heads) = (term.to_vec(), true);
        product[variable] += 1;
        for v in 0..product.len() {
            if product[v] > 0 {
                product[v] -= 1;
                let Some(divisor) = self.support.find(&product) else { return };
                heads &= self.is_head[divisor as usize];
                product[v] += 1;
            }
        }
        self.open += usize::from(heads);
        self.queue.push(PossibleTerm::new(product, heads), descending(&self.local));
    }
}

/// The least monomials outside a finite set that holds the divisors of its members: the paper's FList.
pub(crate) fn corners<'a>(
    variables: usize,
    members: impl Iterator<Item = &'a [u32]>,
    ctx: &Context,
) -> Result<Vec<Vec<u32>>> {
    let members: std::collections::HashSet<&[u32]> = members.collect();
    let mut corners = if members.is_empty() { vec![vec![0; variables]] } else { Vec::new() };
    let mut lease = ctx.reserve(40 * members.len())?;
    for member in &members {
        ctx.spend(100 * variables)?;
        // Each corner is reached once, by its last variable.
        for variable in member.iter().rposition(|&e| e > 0).unwrap_or(0)..variables {
            let mut product = member.to_vec();
            product[variable] += 1;
            let lowered =
                |v: usize| product.iter().enumerate().map(|(w, &e)| e - u32::from(v == w)).collect::<Vec<_>>();
            if !members.contains(&product[..])
                && (0..variables).all(|v| product[v] == 0 || members.contains(&lowered(v)[..]))
            {
                lease.grow(64 + 4 * variables)?;
                corners.push(product);
            }
        }
    }
    corners.sort_unstable();
    Ok(corners)
}
