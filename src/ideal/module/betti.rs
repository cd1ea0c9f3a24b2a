//! The ranks and degrees of a free resolution, and their table.

use std::collections::BTreeSet;
use std::fmt;

/// The ranks of the modules F0, F1, ... in a free resolution, with the degrees of their basis vectors if it is graded.
///
/// It prints as the usual table: the entry in column i and row j counts the basis vectors of Fi of degree i + j.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BettiNumbers {
    ranks: Vec<usize>,
    degrees: Option<Vec<Vec<i64>>>,
    minimal: bool,
}

impl BettiNumbers {
    /// The numbers of a minimal graded resolution, from ascending degrees.
    pub(super) fn graded(degrees: Vec<Vec<i64>>) -> Self {
        let numbers = Self::ungraded(degrees.iter().map(Vec::len).collect(), true);
        Self { degrees: Some(degrees[..numbers.ranks.len()].to_vec()), ..numbers }
    }

    /// The resolution ends before its first zero module, but always has F0.
    pub(super) fn ungraded(mut ranks: Vec<usize>, minimal: bool) -> Self {
        ranks.truncate(ranks.iter().take_while(|&&rank| rank > 0).count().max(1));
        Self { ranks, degrees: None, minimal }
    }

    /// The ranks, from that of F0 to the last that is not zero.
    pub fn ranks(&self) -> &[usize] {
        &self.ranks
    }

    /// Whether no entry of a map has a constant term. The ranks are then invariants of the module, and the least
    /// possible. This holds for homogeneous input and under local orders.
    pub fn is_minimal(&self) -> bool {
        self.minimal
    }

    /// For each module, the degrees of its basis vectors in ascending order; `None` unless the input is homogeneous.
    /// The basis vectors come in that order too, except in F0, which keeps the order of the components.
    pub fn degrees(&self) -> Option<&[Vec<i64>]> {
        self.degrees.as_deref()
    }

    /// The Castelnuovo-Mumford regularity of the resolved module, which is the last row of the table. `None` if the
    /// module is zero or not graded.
    pub fn regularity(&self) -> Option<i64> {
        self.rows().last().copied()
    }

    /// The rows of the table that are not zero.
    fn rows(&self) -> BTreeSet<i64> {
        let modules = self.degrees.iter().flatten().zip(0..);
        modules.flat_map(|(degrees, step)| degrees.iter().map(move |degree| degree - step)).collect()
    }
}

impl fmt::Display for BettiNumbers {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let steps = 0..self.ranks.len();
        let mut lines: Vec<(String, Vec<String>)> = vec![(String::new(), steps.map(|i| i.to_string()).collect())];
        for row in self.rows() {
            let cells = self.degrees.iter().flatten().zip(row..).map(|(degrees, degree)| {
                let count = degrees.iter().filter(|&&own| own == degree).count();
                if count == 0 { ".".into() } else { count.to_string() }
            });
            lines.push((format!("{row}:"), cells.collect()));
        }
        lines.push(("total:".into(), self.ranks.iter().map(usize::to_string).collect()));
        let margin = lines.iter().map(|(label, _)| label.len()).max().unwrap_or(0);
        let width = lines.iter().flat_map(|(_, cells)| cells).map(String::len).max().unwrap_or(0);
        for (index, (label, cells)) in lines.iter().enumerate() {
            write!(out, "{}{label:>margin$}", if index == 0 { "" } else { "\n" })?;
            cells.iter().try_for_each(|cell| write!(out, " {cell:>width$}"))?;
        }
        Ok(())
    }
}
