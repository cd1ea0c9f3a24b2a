//! The rational univariate representation over GF(p), from the sequences that a linear form generates.

use rand::Rng;

use crate::basis::fglm::{Operator, Quotient, Series};
use crate::context::Random;
use crate::linalg::{Combination, Packed};
use crate::poly::univariate::{ModPoly, Modulus};
use crate::{Context, Result};

/// The solutions are `numerators` over the derivative of `polynomial`, at its roots.
pub(super) struct Image {
    /// It is monic and squarefree.
    pub polynomial: ModPoly,
    pub numerators: Vec<ModPoly>,
    /// The factor of `polynomial` for each multiplicity, ascending.
    pub factors: Vec<(ModPoly, u32)>,
}

impl Image {
    /// From the variables as polynomials in the separating element.
    pub(super) fn new(coordinates: &[ModPoly], factors: Vec<(ModPoly, u32)>, ctx: &Context) -> Result<Self> {
        let polynomial = ModPoly::product(factors[0].0.field(), factors.iter().map(|(f, _)| f.clone()).collect());
        let (modulus, derivative) = (Modulus::new(&polynomial), polynomial.derivative());
        let numerators = coordinates.iter().map(|h| modulus.mul(&modulus.reduce(h), &derivative, ctx));
        Ok(Self { numerators: numerators.collect::<Result<_>>()?, polynomial, factors })
    }
}

/// Finds representations in one quotient. Whatever it returns is proved.
pub(super) struct Solver<'a> {
    quotient: &'a mut Quotient,
    trace: Option<Packed>,
}

/// A linear form that separates the solutions.
#[derive(Clone)]
pub(super) struct Separator {
    pub weights: Vec<i64>,
    /// Whether its powers are known to span the quotient.
    pub generates: bool,
}

impl<'a> Solver<'a> {
    pub(super) fn new(quotient: &'a mut Quotient) -> Self {
        Self { quotient, trace: None }
    }

    /// Tries the last variable, whose matrix is nearly free, and then the `others`.
    pub(super) fn separate(
        &mut self,
        others: impl Iterator<Item = Vec<i64>>,
        ctx: &Context,
    ) -> Result<Option<(Separator, Image)>> {
        let last = last_variable(self.quotient.variable_count());
        for (index, weights) in std::iter::once(last).chain(others).enumerate() {
            ctx.report("separating elements", index, 0);
            let operator = self.operator(&weights, ctx)?;
            // In a small characteristic traces may hide solutions, so the first method is worth trying each time.
            if (index == 0 || self.traces_may_vanish())
                && let Some(image) = self.by_generator(&operator, ctx)?
            {
                return Ok(Some((Separator { weights, generates: true }, image)));
            }
            if let Some(image) = self.by_traces(&operator, ctx)? {
                let generates = image.polynomial.degree() == self.quotient.dimension();
                return Ok(Some((Separator { weights, generates }, image)));
            }
        }
        Ok(None)
    }

    /// The representation for a form that was chosen modulo another prime, if it serves here too.
    pub(super) fn represent(&mut self, separator: &Separator, ctx: &Context) -> Result<Option<Image>> {
        let operator = self.operator(&separator.weights, ctx)?;
        if separator.generates || self.quotient.dimension() == 0 {
            self.by_generator(&operator, ctx)
        } else {
            self.by_traces(&operator, ctx)
        }
    }

    fn traces_may_vanish(&self) -> bool {
        self.quotient.kernel().field().modulus() <= self.quotient.dimension() as u64
    }

    fn operator(&mut self, weights: &[i64], ctx: &Context) -> Result<Operator> {
        let field = self.quotient.kernel().field();
        Operator::of_linear_form(
            self.quotient,
            &weights.iter().map(|&w| field.reduce_signed(w)).collect::<Vec<_>>(),
            ctx,
        )
    }

    /// Succeeds if the powers of the element span the quotient, and a random functional shows that.
    fn by_generator(&mut self, operator: &Operator, ctx: &Context) -> Result<Option<Image>> {
        let field = self.quotient.kernel().field();
        if self.quotient.dimension() == 0 {
            let numerators = vec![ModPoly::zero(field); self.quotient.variable_count()];
            return Ok(Some(Image { polynomial: ModPoly::one(field), numerators, factors: Vec::new() }));
        }
        let series = operator.series(self.quotient, operator.random_functional(&mut ctx.random(field)), ctx)?;
        if series.denominator.degree() < self.quotient.dimension() {
            return Ok(None);
        }
        let factors = series.denominator.squarefree(ctx)?;
        if let [(polynomial, 1)] = &factors[..] {
            let (numerators, polynomial) = (series.coordinates(&polynomial.derivative(), ctx)?, polynomial.clone());
            return Ok(numerators.map(|numerators| Image { polynomial, numerators, factors }));
        }
        series.coordinates(&ModPoly::one(field), ctx)?.map(|h| Image::new(&h, factors, ctx)).transpose()
    }

    /// Succeeds if the element separates the solutions and each multiplicity is below p. The trace of a function is
    /// the sum of its values times the multiplicities, so it sees the radical alone.
    ///
    /// Rouillier, "Solving zero-dimensional systems through the rational univariate representation".
    fn by_traces(&mut self, operator: &Operator, ctx: &Context) -> Result<Option<Image>> {
        let trace = match &self.trace {
            Some(trace) => trace.clone(),
            None => self.trace.insert(trace(self.quotient, ctx)?).clone(),
        };
        let series = operator.series(self.quotient, trace.clone(), ctx)?;
        let Some(factors) = multiplicities(&series, self.quotient.dimension(), ctx)? else { return Ok(None) };
        let Some(coordinates) = series.coordinates(&ModPoly::one(series.unit.field()), ctx)? else { return Ok(None) };
        let all_simple = series.denominator.degree() == self.quotient.dimension();
        if !all_simple && !self.agree_at_solutions(operator, trace, &coordinates, ctx)? {
            return Ok(None);
        }
        Image::new(&coordinates, factors, ctx).map(Some)
    }

    /// Whether each variable x and its polynomial h in u give the same functional: Tr(x a) = Tr(h(u) a) for all a.
    fn agree_at_solutions(
        &mut self,
        u: &Operator,
        trace: Packed,
        coordinates: &[ModPoly],
        ctx: &Context,
    ) -> Result<bool> {
        let (kernel, dimension) = (self.quotient.kernel(), self.quotient.dimension());
        let mut differences = Vec::new();
        for variable in 0..coordinates.len() {
            let mut difference = Combination::new(&kernel, &[], dimension);
            let functional = Operator::of_variable(self.quotient, variable, ctx)?.pull_back(&trace, ctx)?;
            difference.add(kernel.field().neg(1), &functional, 0);
            differences.push(difference);
        }
        let mut functional = trace;
        for power in 0..=coordinates.iter().map(ModPoly::degree).max().unwrap_or(0) {
            differences.iter_mut().zip(coordinates).for_each(|(sum, h)| sum.add(h.coefficient(power), &functional, 0));
            functional = u.pull_back(&functional, ctx)?;
        }
        Ok(differences.iter().all(|difference| difference.entries().iter().all(|&entry| entry == 0)))
    }
}

/// The trace functional. It takes a to the sum, over the standard monomials b, of the coefficient of b in a b; that
/// sum is formed by Horner's rule from the top of the staircase down.
fn trace(quotient: &mut Quotient, ctx: &Context) -> Result<Packed> {
    let (kernel, dimension) = (quotient.kernel(), quotient.dimension());
    let operators = (0..quotient.variable_count()).map(|variable| Operator::of_variable(quotient, variable, ctx));
    let operators = operators.collect::<Result<Vec<_>>>()?;
    let (mut sums, mut lease, mut held) = (vec![Packed::default(); dimension], ctx.reserve(0)?, 0);
    let one = Packed::new(&kernel, &[1]);
    for number in (1..dimension).rev() {
        let (mut sum, (divisor, variable)) = (std::mem::take(&mut sums[number]), quotient.origin(number));
        held -= usize::from(sum.len(&kernel) > 0);
        sum.add(&kernel, 1, &one, number);
        held += usize::from(sums[divisor].len(&kernel) == 0);
        lease.resize(4 * kernel.stride() * dimension * held)?;
        sums[divisor].add(&kernel, 1, &operators[variable].pull_back(&sum, ctx)?, 0);
    }
    sums[0].add(&kernel, 1, &one, 0);
    Ok(sums.swap_remove(0))
}

/// Splits the denominator of the series of traces by its residues, which are the multiplicities modulo p.
/// `None` unless they add up to `total`, which proves that none of them is p or more.
fn multiplicities(series: &Series, total: usize, ctx: &Context) -> Result<Option<Vec<(ModPoly, u32)>>> {
    let mut rest = series.denominator.clone();
    let (mut above, mut below, mut factors) = (series.unit.clone(), rest.derivative(), Vec::new());
    for multiplicity in 1..rest.field().modulus().min(total as u64 + 1) as u32 {
        above = &above - &below;
        let factor = rest.gcd(&above, ctx)?;
        if factor.degree() > 0 {
            rest = rest.quotient(&factor);
            (above, below) = (above.remainder(&rest), below.remainder(&rest));
            factors.push((factor, multiplicity));
        }
        if rest.degree() == 0 {
            break;
        }
    }
    let found: usize = factors.iter().map(|(factor, multiplicity)| factor.degree() * *multiplicity as usize).sum();
    Ok((found == total).then_some(factors))
}

/// The weights of the last variable as a linear form.
pub(super) fn last_variable(variables: usize) -> Vec<i64> {
    (0..variables).map(|variable| i64::from(variable + 1 == variables)).collect()
}

/// A linear form whose last weight is 1 and whose others are at most `bound` in absolute value.
pub(super) fn random_form(variables: usize, bound: i64, random: &mut Random) -> Vec<i64> {
    (1..variables).map(|_| random.random_range(-bound..=bound)).chain([1]).collect()
}
