//! The candidates of algorithm ALC (Tajima, Nakamura and Nabeshima, "Standard bases and algebraic local cohomology
//! for zero dimensional ideals").
//!
//! A class of local cohomology is written as a polynomial, on which a variable acts by lowering its exponent. The
//! classes that an ideal kills are closed under that action. So a monomial can be the head of a new class only if
//! all its divisors are heads, and a lower term only if all its divisors occur in known classes.

use std::cmp::Ordering;
use std::collections::{BinaryHeap, HashMap};
use std::sync::Arc;

use crate::Order;

/// A monomial that may occur in a class. Candidates compare by a local order.
#[derive(Clone, PartialEq, Eq)]
struct Candidate {
    exponents: Vec<u32>,
    may_be_head: bool,
    order: Arc<Order>,
}

impl Ord for Candidate {
    fn cmp(&self, other: &Self) -> Ordering {
        self.order.compare(&self.exponents, &other.exponents)
    }
}

impl PartialOrd for Candidate {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Hands out candidates in ascending order under the reverse of a local order, and learns of the classes that are found.
#[derive(Clone)]
pub(crate) struct Search {
    /// The monomials of the known classes, and whether each is a head: the paper's MList, TList and LList.
    support: HashMap<Vec<u32>, bool>,
    queue: BinaryHeap<Candidate>,
    /// How many in the queue may be heads.
    open: usize,
}

impl Search {
    pub(crate) fn new(local: Order) -> Self {
        let one = Candidate { exponents: vec![0; local.variable_count()], may_be_head: true, order: Arc::new(local) };
        Self { support: HashMap::new(), queue: [one].into(), open: 1 }
    }

    /// The least candidate; `None` when no possible head is left, and all classes are known.
    pub(crate) fn peek(&self) -> Option<&[u32]> {
        self.queue.peek().filter(|_| self.open > 0).map(|candidate| &candidate.exponents[..])
    }

    /// Passes the least candidate. `class` lists the monomials of the class that it heads, if there is one.
    pub(crate) fn advance<'a>(&mut self, class: impl IntoIterator<Item = &'a [u32]>) {
        let Some(Candidate { exponents: head, may_be_head, order }) = self.queue.pop() else { return };
        self.open -= usize::from(may_be_head);
        for term in class {
            if !self.support.contains_key(term) {
                self.support.insert(term.to_vec(), term == head);
                (0..term.len()).for_each(|variable| self.consider(term, variable, &order));
            }
        }
    }

    /// Queues the product of a monomial that has just joined the support and a variable, if that was the last of
    /// the product's divisors to join.
    fn consider(&mut self, term: &[u32], variable: usize, order: &Arc<Order>) {
        let (mut product, mut heads) = (term.to_vec(), true);
        product[variable] += 1;
        for v in 0..product.len() {
            if product[v] > 0 {
                product[v] -= 1;
                let Some(head) = self.support.get(&product) else { return };
                heads &= head;
                product[v] += 1;
            }
        }
        self.open += usize::from(heads);
        self.queue.push(Candidate { exponents: product, may_be_head: heads, order: order.clone() });
    }

    pub(crate) fn bytes(&self) -> usize {
        (self.support.len() + self.queue.len()) * (96 + self.peek().map_or(0, size_of_val))
    }
}

/// The least monomials outside a finite set that holds the divisors of its members: the paper's FList.
pub(crate) fn corners<'a>(
    variables: usize,
    members: impl Iterator<Item = &'a [u32]>,
    ctx: &crate::Context,
) -> crate::Result<Vec<Vec<u32>>> {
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
