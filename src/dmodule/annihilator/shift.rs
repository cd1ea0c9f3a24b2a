//! Ann f^s by elimination from the shift algebra, and the commutative shadow of that, which often suffices.

use crate::dmodule::frame::Frame;
use crate::poly::{Relation, Rule, monomial};
use crate::{Context, Ideal, Polynomial, Result};

impl Frame {
    /// The part free of the shifts t_j of the ideal of `known`, the s_j + f_j t_j and the derivations along the
    /// graph, given by its basis. With `symbols`, all variables commute.
    fn without_shifts(&self, symbols: bool, known: &[Polynomial], ctx: &Context) -> Result<Ideal> {
        let (start, p) = (2 * self.dimension(), self.factors.len());
        let weights: Vec<u32> =
            vec![self.height; p].into_iter().chain(self.degrees.iter().map(|d| self.height - d)).collect();
        let (mut target, mut ring) = (self.operators()?, self.algebra(&weights)?);
        if symbols {
            (target, ring) = (target.with_relations(Vec::new()), ring.with_relations(Vec::new()));
        } else {
            let rule = Rule::Shift { step: -1 };
            let more = (start..start + p).map(|s| Relation { left: s, right: s + p, rule, homogenizer: None });
            ring = ring.with_relations(ring.relations().iter().copied().chain(more).collect());
        }
        let dropped: Vec<usize> = (start + p..start + 2 * p).collect();
        let shifts: Vec<_> = dropped.iter().map(|&t| Polynomial::generator(&ring, t)).collect();
        let mut equations = self.tangents(&ring, &shifts, ctx)?;
        for (j, (f, shift)) in self.factors.iter().zip(&shifts).enumerate() {
            equations.push(&Polynomial::generator(&ring, start + j) + &f.embed(&ring).mul(shift, ctx)?);
        }
        equations.extend(known.iter().map(|operator| operator.embed(&ring)));
        Ideal::eliminated(&target, &ring, &equations, &dropped, ctx)
    }

    /// The basis of Ann f^s, by eliminating the operators that lower s_j by 1 (Briançon and Maisonobe, "Remarques
    /// sur l'idéal de Bernstein associé à des polynômes"). `known` annihilators shorten the way.
    pub(super) fn briancon_maisonobe(&self, known: &[Polynomial], ctx: &Context) -> Result<Vec<Polynomial>> {
        Ok(self.without_shifts(false, known, ctx)?.generators().to_vec())
    }

    /// The annihilators of order 1 in the derivations and the s together, and whether they generate Ann f^s.
    ///
    /// The symbol of any annihilator is a relation among f and its derivatives. Each linear relation is an
    /// annihilator, so if the linear ones generate all, the order of an annihilator can be lowered until nothing is
    /// left (Calderón Moreno and Narváez Macarro, "The module D f^s for locally quasi-homogeneous free divisors").
    pub(super) fn logarithmic(&self, ctx: &Context) -> Result<(Vec<Polynomial>, bool)> {
        let relations = self.without_shifts(true, &[], ctx)?;
        let is_linear = |g: &&Polynomial| monomial::degree(&g.exponents(0)[self.dimension()..]) == 1;
        let linear: Vec<_> = relations.generators().iter().filter(is_linear).cloned().collect();
        let linear = Ideal::spanned_by(relations.ring(), linear);
        let suffice =
            linear.generators().len() == relations.generators().len() || linear.contains_ideal(&relations, ctx)?.value;
        Ok((linear.embedded(&self.operators()?), suffice))
    }

    /// Generators of Ann f^s in [`Frame::operators`], by the fastest means.
    pub(in crate::dmodule) fn annihilator(&self, ctx: &Context) -> Result<Vec<Polynomial>> {
        match self.logarithmic(ctx)? {
            (operators, true) => Ok(operators),
            (operators, false) => self.briancon_maisonobe(&operators, ctx),
        }
    }
}
