//! The annihilator of f^s in D[s], and of f1^s1 ... fp^sp in D[s1, ..., sp].

mod cycle;
mod germ;
mod graph;
mod shift;

pub(super) use cycle::raised;

use super::Powers;
use crate::{Answer, Context, Error, Ideal, Polynomial, Result};

/// A way to compute Ann f^s.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AnnihilatorAlgorithm {
    /// Briançon and Maisonobe's method, stopped at the least order at which the operators are seen to suffice. For
    /// a germ, factors that are units are set aside first.
    #[default]
    Auto,
    /// Elimination of two central variables a polynomial from the Weyl algebra of the graph. For a germ it runs in
    /// the ring of local operators.
    OakuTakayama,
    /// Elimination from the algebra of shifts in s.
    BrianconMaisonobe,
}

impl std::str::FromStr for AnnihilatorAlgorithm {
    type Err = Error;

    /// Reads `auto`, `oaku-takayama` or `briancon-maisonobe`.
    fn from_str(text: &str) -> Result<Self> {
        let names = [
            (Self::Auto, "auto"),
            (Self::OakuTakayama, "oaku-takayama"),
            (Self::BrianconMaisonobe, "briancon-maisonobe"),
        ];
        crate::error::choose("algorithm", text, &names)
    }
}

impl Powers {
    /// The left ideal of the operators that kill this product of powers, in [`Powers::operator_ring`]. For a germ,
    /// its generators kill the product, and generate all that do among the operators near the point.
    ///
    /// ```
    /// # use escalier::{Context, Field, Order, Powers, Ring};
    /// # let ctx = Context::new();
    /// # let ring = Ring::new(Field::RATIONALS, &["x"], Order::degrevlex(1))?;
    /// let annihilator = Powers::new(&[ring.parse("x")?])?.annihilator(&ctx)?.value;
    /// assert_eq!(annihilator.generators(), [annihilator.ring().parse("x*dx - s")?]);
    /// # Ok::<(), escalier::Error>(())
    /// ```
    pub fn annihilator(&self, ctx: &Context) -> Result<Answer<Ideal>> {
        self.annihilator_by(AnnihilatorAlgorithm::Auto, ctx)
    }

    /// As [`Powers::annihilator`], by the given algorithm.
    pub fn annihilator_by(&self, algorithm: AnnihilatorAlgorithm, ctx: &Context) -> Result<Answer<Ideal>> {
        let local = self.point().is_some();
        ctx.call(self.digest(), |ctx| {
            let frame = self.centered(ctx)?;
            let ring = self.operator_ring()?;
            let operators = match algorithm {
                AnnihilatorAlgorithm::Auto if local => frame.annihilator_of_germ(ctx)?,
                AnnihilatorAlgorithm::Auto => frame.annihilator(ctx)?,
                AnnihilatorAlgorithm::OakuTakayama => frame.oaku_takayama(local, ctx)?,
                AnnihilatorAlgorithm::BrianconMaisonobe => frame.briancon_maisonobe(ctx)?,
            };
            let mut generators: Vec<Polynomial> = Vec::new();
            for operator in operators.iter().filter(|operator| !operator.is_zero()) {
                let operator = self.restored(operator, &ring, ctx)?.normalized();
                if !generators.contains(&operator) {
                    generators.push(operator);
                }
            }
            Ok(Ideal::spanned_by(&ring, generators))
        })
    }
}

#[cfg(test)]
mod tests;
