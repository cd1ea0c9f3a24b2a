//! Multiplication by one element of a finite quotient over GF(p), and the sequences that its powers give.

use once_cell::unsync::OnceCell;
use rand::Rng;

use super::quotient::{Column, Quotient};
use crate::context::Lease;
use crate::context::Random;
use crate::linalg::{Combination, Kernel, Packed, Recurrence, Rows};
use crate::number::PrimeField;
use crate::poly::univariate::ModPoly;
use crate::{Context, Result};

/// The matrix of multiplication by an element u. For the last variable under degrevlex it is mostly a shift.
pub(crate) struct Operator {
    kernel: Kernel,
    columns: Vec<Column>,
    dense: usize,
    /// The dense columns as the rows of a matrix, once a functional has been pulled back.
    transposed: OnceCell<Rows>,
    _lease: Lease,
}

/// What a linear functional l sees of the powers of u. The series of an element a is the sum of l(a u^k) / t^(k+1).
pub(crate) struct Series {
    /// A monic common denominator, which divides the minimal polynomial of u.
    pub denominator: ModPoly,
    /// The numerator for 1.
    pub unit: ModPoly,
    /// The first terms for each variable.
    variables: Vec<Packed>,
    kernel: Kernel,
}

/// The polynomial part of the product of a polynomial and a series.
fn polynomial_part(kernel: &Kernel, polynomial: &Packed, terms: &Packed, ctx: &Context) -> Result<Vec<u64>> {
    Ok(terms.correlate(kernel, polynomial, polynomial.len(kernel), ctx)?.into_iter().skip(1).collect())
}

impl Series {
    /// For each variable, its numerator times `factor` over that of 1, modulo the denominator, if that can be divided.
    /// If the variable is h(u), this is h times `factor`.
    pub(crate) fn coordinates(&self, factor: &ModPoly, ctx: &Context) -> Result<Option<Vec<ModPoly>>> {
        let (kernel, field, degree) = (&self.kernel, self.kernel.field(), self.denominator.degree());
        let Some(inverse) = self.unit.inverse_mod(&self.denominator, ctx)? else { return Ok(None) };
        let scale = (&inverse * factor).remainder(&self.denominator);
        let forward = |f: &ModPoly| Packed::new(kernel, f.coefficients());
        let backward = |f: &ModPoly| forward(&f.reversed(degree));
        let [m, c] = [&self.denominator, &scale].map(|f| (forward(f), backward(f)));
        // The series gives the numerator N, and the quotient q of c N by m. Of c N - q m only the lower half is needed.
        let remainder = |terms: &Packed| {
            let numerator = Packed::new(kernel, &polynomial_part(kernel, &m.0, terms, ctx)?);
            let quotient = Packed::new(kernel, &polynomial_part(kernel, &c.0, terms, ctx)?);
            let whole = numerator.correlate(kernel, &c.1, degree, ctx)?;
            let multiple = quotient.correlate(kernel, &m.1, degree, ctx)?;
            Ok(Some(ModPoly::new(field, (0..degree).rev().map(|k| field.sub(whole[k], multiple[k])).collect())))
        };
        self.variables.iter().map(remainder).collect()
    }
}

impl Operator {
    fn new(kernel: Kernel, columns: Vec<Column>, lease: Lease) -> Self {
        let dense = columns.iter().filter(|column| matches!(column, Column::Dense(_))).count();
        Self { kernel, columns, dense, transposed: OnceCell::new(), _lease: lease }
    }

    /// Multiplication by a variable.
    pub(crate) fn of_variable(quotient: &mut Quotient, variable: usize, ctx: &Context) -> Result<Self> {
        let columns = (0..quotient.dimension()).map(|number| quotient.column(variable, number, ctx));
        let columns = columns.collect::<Result<_>>()?;
        Ok(Self::new(quotient.kernel(), columns, ctx.reserve(0)?))
    }

    /// Multiplication by the sum of the variables times their `weights`.
    pub(crate) fn of_linear_form(quotient: &mut Quotient, weights: &[u64], ctx: &Context) -> Result<Self> {
        let used: Vec<usize> = (0..weights.len()).filter(|&variable| weights[variable] != 0).collect();
        if let [variable] = used[..]
            && weights[variable] == 1
        {
            return Self::of_variable(quotient, variable, ctx);
        }
        let (kernel, dimension) = (quotient.kernel(), quotient.dimension());
        let (mut columns, mut lease) = (Vec::new(), ctx.reserve(0)?);
        for number in 0..dimension {
            let mut sum = Combination::new(&kernel, &[], dimension);
            for &variable in &used {
                quotient.column(variable, number, ctx)?.add_to(&mut sum, weights[variable]);
            }
            ctx.spend(4 * dimension)?;
            let column = Packed::new(&kernel, &sum.entries());
            lease.grow(column.bytes())?;
            columns.push(Column::Dense(column.into()));
        }
        Ok(Self::new(kernel, columns, lease))
    }

    /// Multiplication by any element of a quotient that is not zero.
    pub(crate) fn of_element(quotient: &mut Quotient, element: &[u64], ctx: &Context) -> Result<Self> {
        let kernel = quotient.kernel();
        let lease = ctx.reserve(4 * kernel.stride() * quotient.dimension().pow(2))?;
        let mut columns = vec![Packed::new(&kernel, element)];
        for number in 1..quotient.dimension() {
            let (divisor, variable) = quotient.origin(number);
            columns.push(Packed::new(&kernel, &quotient.times(variable, &columns[divisor].entries(&kernel), ctx)?));
        }
        Ok(Self::new(kernel, columns.into_iter().map(|column| Column::Dense(column.into())).collect(), lease))
    }

    pub(crate) fn field(&self) -> PrimeField {
        self.kernel.field()
    }

    fn spend(&self, ctx: &Context) -> Result<()> {
        ctx.spend(self.columns.len() * (2 + self.dense / 8))
    }

    /// The product of u and an element.
    pub(crate) fn apply(&self, element: &[u64], ctx: &Context) -> Result<Vec<u64>> {
        self.spend(ctx)?;
        let mut sum = Combination::new(&self.kernel, &[], self.columns.len());
        self.columns.iter().zip(element).for_each(|(column, &factor)| column.add_to(&mut sum, factor));
        Ok(sum.entries())
    }

    /// The functional that takes a to `functional` of u a. Both are given by their values at the standard monomials.
    pub(crate) fn pull_back(&self, functional: &Packed, ctx: &Context) -> Result<Packed> {
        self.spend(ctx)?;
        let transposed = self.transposed.get_or_try_init(|| {
            let dense = self.columns.iter().filter_map(|column| match column {
                Column::Unit(_) => None,
                Column::Dense(entries) => Some(entries.clone()),
            });
            Rows::new(self.kernel, dense.collect(), ctx)
        })?;
        let (kernel, mut products) = (&self.kernel, transposed.times(functional).into_iter());
        let values = self.columns.iter().map(|column| match column {
            Column::Unit(number) => functional.centered(kernel, *number),
            Column::Dense(_) => products.next().unwrap_or(0),
        });
        Ok(Packed::from_centered(kernel, values))
    }

    /// A functional with random values.
    pub(crate) fn random_functional(&self, random: &mut Random) -> Packed {
        let values = self.columns.iter().map(|_| random.random_range(0..self.kernel.field().modulus()));
        Packed::new(&self.kernel, &values.collect::<Vec<_>>())
    }

    /// Standard monomials whose sequences are watched: 1, and others that are not just shifts of one another.
    /// Each saves products with the matrix, and costs about as much as four of its dense columns.
    fn probes(&self) -> Vec<usize> {
        let mut fresh = vec![true; self.columns.len()];
        for column in &self.columns {
            if let Column::Unit(number) = column {
                fresh[*number] = false;
            }
        }
        let starts: Vec<usize> = (0..fresh.len()).filter(|&number| number == 0 || fresh[number]).collect();
        starts.iter().copied().step_by(starts.len().div_ceil((self.dense / 4).isqrt().max(1))).collect()
    }

    /// The series of 1 and of the variables under a functional, in a quotient that is not zero. The numerators of
    /// the variables are right if the denominator is the minimal polynomial of u on all that the functional sees.
    ///
    /// Faugère and Mou, "Sparse FGLM algorithms"; Bostan, Salvy and Schost, "Fast algorithms for zero-dimensional
    /// polynomial systems using duality".
    pub(crate) fn series(&self, quotient: &mut Quotient, mut functional: Packed, ctx: &Context) -> Result<Series> {
        let (kernel, probes, dimension) = (&self.kernel, self.probes(), self.columns.len());
        let variables = (0..quotient.variable_count()).map(|variable| quotient.column(variable, 0, ctx));
        let elements = std::iter::once(Ok(Column::Unit(0))).chain(variables).collect::<Result<Vec<_>>>()?;
        let _lease = ctx.reserve(32 * dimension * (elements.len() + probes.len()))?;
        let mut sequences = vec![Vec::new(); elements.len()];
        let mut recurrence = Recurrence::new(kernel, probes.len(), dimension);
        let denominator = loop {
            recurrence.push(probes.iter().map(|&number| functional.entry(kernel, number)));
            sequences.iter_mut().zip(&elements).for_each(|(terms, a)| terms.push(a.value(kernel, &functional)));
            if let Some(annihilator) = recurrence.annihilator() {
                break annihilator;
            }
            functional = self.pull_back(&functional, ctx)?;
        };
        let mut variables: Vec<Packed> = sequences.iter().map(|terms| Packed::new(kernel, terms)).collect();
        let unit = polynomial_part(kernel, &Packed::new(kernel, &denominator), &variables.remove(0), ctx)?;
        let [denominator, unit] = [denominator, unit].map(|coefficients| ModPoly::new(kernel.field(), coefficients));
        Ok(Series { denominator, unit, variables, kernel: *kernel })
    }
}

impl Column {
    fn add_to(&self, sum: &mut Combination, factor: u64) {
        match self {
            Self::Unit(number) => sum.add_entry(*number, factor),
            Self::Dense(entries) => sum.add(factor, entries, 0),
        }
    }

    #[inline]
    fn value(&self, kernel: &Kernel, functional: &Packed) -> u64 {
        match self {
            Self::Unit(number) => functional.entry(kernel, *number),
            Self::Dense(entries) => entries.dot_from(kernel, functional, 0),
        }
    }
}
