//! Elimination of variables, on which intersections, quotients and saturations rest.

use super::Ideal;
use crate::{Answer, Context, Error, Order, Polynomial, Result, Ring, basis};

impl Ideal {
    /// The ideal, in the same ring, that the elements free of the listed variables generate. Its generators are
    /// their reduced basis. In a Weyl algebra any variables and derivations may be listed.
    ///
    /// An order that is not global must itself put the listed variables in a global first block.
    ///
    /// ```
    /// # use escalier::{Context, Field, Ideal, Order, Polynomial, Ring};
    /// # let ctx = Context::new();
    /// let ring = Ring::new(Field::RATIONALS, &["t", "x", "y"], Order::degrevlex(3))?;
    /// let graph = Ideal::new(&ring, Polynomial::parse_list(&ring, "x - t^2, y - t^3", &ctx)?)?;
    /// let cusp = graph.eliminate(&[0], &ctx)?.value;
    /// assert_eq!(cusp.generators()[0].to_string(), "x^3-y^2");
    /// # Ok::<(), escalier::Error>(())
    /// ```
    pub fn eliminate(&self, variables: &[usize], ctx: &Context) -> Result<Answer<Ideal>> {
        let ring = self.ring();
        variables.iter().try_for_each(|&variable| Polynomial::variable(ring, variable).map(drop))?;
        ctx.call((self.digest(), variables), |ctx| {
            if ring.is_global() {
                return Self::eliminated(ring, ring, self.generators(), variables, ctx);
            }
            if !eliminates(ring.order(), variables) {
                return Err(Error::unsupported("in a local ring only a global first block can be eliminated"));
            }
            let kept: Vec<_> = self.basis(ctx)?.iter().filter(|g| is_free_of(g, variables)).cloned().collect();
            Ok(Self::from_basis(ring, kept, ctx))
        })
    }

    /// The ideal of `target` that the elements free of `variables` in the ideal of `generators` span, given by its
    /// basis. The generators lie in `source`, which begins with the variables of `target`, and whose grading is used.
    ///
    /// The degree in `variables` is compared first (Bayer and Stillman, "A theorem on refining division orders by
    /// the reverse lexicographic order"), and then a graded order; any other order is reached afterwards.
    pub(crate) fn eliminated(
        target: &Ring,
        source: &Ring,
        generators: &[Polynomial],
        variables: &[usize],
        ctx: &Context,
    ) -> Result<Ideal> {
        let (count, own) = (source.variable_count(), target.variable_count());
        let direct = target.is_global() && target.order().grading().is_some();
        let inner = if direct { target.order().clone() } else { Order::degrevlex(own) };
        let weights = membership(variables, count);
        let order = Order::block(&[inner, Order::degrevlex(count - own)]).refining(&weights)?;
        let ring = source.with_order(order)?.with_grading(source.grading().to_vec());
        Polynomial::afford_copies(generators, 1, ctx)?;
        let generators: Vec<_> = generators.iter().map(|f| f.embed(&ring)).collect();
        let free = basis::groebner_part(&ring, &generators, variables, ctx)?;
        let kept: Vec<_> = free.iter().map(|g| g.embed(target)).collect();
        Ok(Self::from_basis(target, if direct { kept } else { basis::groebner(target, &kept, ctx)? }, ctx))
    }
}

fn is_free_of(f: &Polynomial, variables: &[usize]) -> bool {
    f.monomials().all(|exponents| variables.iter().all(|&v| exponents[v] == 0))
}

/// Whether a monomial with one of `variables` is larger than all without.
fn eliminates(order: &Order, variables: &[usize]) -> bool {
    let listed = membership(variables, order.variable_count());
    let inside = order.sparse_rows().take_while(|row| row.entries().all(|(v, _)| listed[v] == 1));
    let mut weighed = vec![false; listed.len()];
    inside.flat_map(|row| row.entries()).for_each(|(v, _)| weighed[v] = true);
    let global = order.global_variables();
    variables.iter().all(|&v| weighed[v] && global[v])
}

/// For each of `count` variables, 1 if it is listed and otherwise 0.
fn membership(variables: &[usize], count: usize) -> Vec<i64> {
    let mut listed = vec![0; count];
    variables.iter().for_each(|&v| listed[v] = 1);
    listed
}
