//! Solving systems with finitely many solutions.

mod finite;
mod image;
mod points;
mod proof;
mod rational;
mod shape;

use std::sync::Arc;

use num_rational::BigRational;

use crate::basis::fglm::require_finite;
use crate::context::Digest;
use crate::number::Domain;
use crate::poly::Arrange;
use crate::poly::univariate::ModPoly;
use crate::{Answer, Context, Error, Field, Ideal, Order, Polynomial, Result, Ring};
use image::Image;

/// What error messages call this work.
const OPERATION: &str = "solving";
/// The finest precision of real solutions, in bits.
const FINEST: u64 = 1 << 24;

/// A rational univariate representation: a polynomial m in `t` whose roots stand for the solutions, and for each
/// variable a polynomial g such that the variable has the value g / m' there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rur {
    element: Polynomial,
    polynomial: Polynomial,
    numerators: Vec<Polynomial>,
    factors: Vec<(Polynomial, usize)>,
}

impl Rur {
    /// The polynomial in the variables of the system whose value at each solution is the root that stands for it.
    /// It is a linear form, except perhaps over a small field.
    pub fn separating_element(&self) -> &Polynomial {
        &self.element
    }

    /// The squarefree polynomial m, [`Polynomial::normalized`], in a ring whose only variable is `t`.
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// The polynomial g of each variable. Its degree is below that of m.
    pub fn numerators(&self) -> &[Polynomial] {
        &self.numerators
    }

    /// For each multiplicity that occurs, in ascending order, the factor of m whose roots have it.
    pub fn factors_by_multiplicity(&self) -> &[(Polynomial, usize)] {
        &self.factors
    }

    fn from_image(element: Polynomial, image: &Image) -> Self {
        let line = line(element.ring().field());
        let convert = |f: &ModPoly| f.to_polynomial(&line, 0);
        Self {
            element,
            polynomial: convert(&image.polynomial),
            numerators: image.numerators.iter().map(convert).collect(),
            factors: image.factors.iter().map(|(factor, k)| (convert(factor), *k as usize)).collect(),
        }
    }
}

/// The ring of polynomials in `t`.
fn line(field: Field) -> Ring {
    Ring::assemble(field, vec!["t".into()], Order::lex(1))
}

fn linear_form(ring: &Ring, weights: &[i64]) -> Polynomial {
    let terms = weights.iter().enumerate().map(|(v, &weight)| Polynomial::generator(ring, v).scale_integer(weight));
    Polynomial::sum(ring, terms.collect())
}

/// One solution, as a closed box that holds it and no other. The box is a point if the solution is known exactly.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution {
    lower: Vec<BigRational>,
    upper: Vec<BigRational>,
    multiplicity: usize,
}

impl Solution {
    fn exact(coordinates: Vec<BigRational>, multiplicity: usize) -> Self {
        Self { lower: coordinates.clone(), upper: coordinates, multiplicity }
    }

    /// A lower bound for each variable. An element of GF(p) is an integer from 0 to p - 1.
    pub fn lower(&self) -> &[BigRational] {
        &self.lower
    }

    /// An upper bound for each variable.
    pub fn upper(&self) -> &[BigRational] {
        &self.upper
    }

    /// The dimension of the local ring of the system at the solution.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }
}

/// The solutions of a system over the algebraic closure of its field, as [`Ideal::solve`] finds them.
#[derive(Clone, Debug)]
pub struct Solutions {
    degree: usize,
    distinct: usize,
    description: Description,
    certified: bool,
    /// That of the system.
    digest: Digest,
}

#[derive(Clone, Debug)]
enum Description {
    Rur(Rur),
    /// The reduced degrevlex basis, where no separating element was found.
    Basis(Arc<[Polynomial]>),
}

impl Ideal {
    /// Solves a system with finitely many solutions, which may be multiple. A system with infinitely many fails as
    /// `NotZeroDimensional`; one without any is no error. The order of the ring plays no part.
    ///
    /// ```
    /// use escalier::{Context, Field, Ideal, Order, Polynomial, Ring};
    ///
    /// let ctx = Context::new();
    /// let ring = Ring::new(Field::RATIONALS, &["x", "y"], Order::degrevlex(2))?;
    /// let system = Ideal::new(&ring, Polynomial::parse_list(&ring, "x^2+y^2-1, y-x^2+1", &ctx)?)?;
    /// let solutions = system.solve(&ctx)?.value;
    /// assert_eq!((solutions.degree(), solutions.distinct_count()), (4, 3));
    /// assert_eq!(solutions.real_solutions(64, &ctx)?.value.len(), 3);
    /// # Ok::<(), escalier::Error>(())
    /// ```
    pub fn solve(&self, ctx: &Context) -> Result<Answer<Solutions>> {
        let ring = self.ring();
        ring.require_commutative(OPERATION)?;
        if ring.variable_count() == 0 {
            return Err(Error::invalid("solving needs at least one variable"));
        }
        ctx.call(self.digest(), |ctx| {
            self.afford_copies(1, ctx)?;
            let system = self.reordered(Order::degrevlex(ring.variable_count()))?;
            let (degree, distinct, rur) = match ring.domain() {
                Domain::Prime(_) => {
                    let basis = system.basis(ctx)?;
                    require_finite(ring, &basis, OPERATION)?;
                    finite::solve(system.ring(), &basis, ctx)?
                }
                Domain::Rationals => {
                    let rur = rational::solve(&system, ctx)?;
                    let degree = rur.factors.iter().map(|(factor, k)| factor.degree_in(0) as usize * k).sum();
                    (degree, rur.polynomial.degree_in(0) as usize, Some(rur))
                }
            };
            let description = match rur {
                Some(rur) => Description::Rur(Rur { element: rur.element.embed(ring), ..rur }),
                None => Description::Basis(system.basis(ctx)?),
            };
            Ok(Solutions { degree, distinct, description, certified: ctx.is_certified(), digest: self.digest() })
        })
    }
}

impl Solutions {
    /// The number of solutions, counted with multiplicity.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The number of different solutions.
    pub fn distinct_count(&self) -> usize {
        self.distinct
    }

    /// The representation. Over Q there always is one. Over a field that is small for the number of solutions, no
    /// element may separate them, or none may be found.
    pub fn rur(&self) -> Option<&Rur> {
        match &self.description {
            Description::Rur(rur) => Some(rur),
            Description::Basis(_) => None,
        }
    }

    /// The representation, or the error that says why there is none.
    pub(crate) fn required_rur(&self) -> Result<&Rur> {
        let missing = || Error::unsupported("no element was found that separates the solutions over so small a field");
        self.rur().ok_or_else(missing)
    }

    /// Runs a step that rests on the solutions.
    fn run<T>(&self, ctx: &Context, body: impl FnOnce(&Context) -> Result<T>) -> Result<Answer<T>> {
        ctx.call(self.digest, |ctx| {
            if !self.certified {
                ctx.mark_uncertified();
            }
            body(ctx)
        })
    }

    /// The real solutions of a system over Q, as disjoint boxes whose sides are at most 2^-`precision` long, in
    /// ascending order of the separating element. The boxes are exact for the representation.
    pub fn real_solutions(&self, precision: u64, ctx: &Context) -> Result<Answer<Vec<Solution>>> {
        let rur = self.rur().filter(|rur| match rur.polynomial.ring().domain() {
            Domain::Rationals => true,
            Domain::Prime(_) => false,
        });
        let rur = rur.ok_or_else(|| Error::invalid("only a system over Q has real solutions"))?;
        if precision > FINEST {
            return Err(Error::limit(format!("a precision of {precision} bits is past the limit of {FINEST}")));
        }
        self.run(ctx, |ctx| rur.real_points(precision, ctx))
    }

    /// The solutions with all coordinates in the field, be it GF(p) or Q, exactly and in lexicographic order.
    pub fn field_solutions(&self, ctx: &Context) -> Result<Answer<Vec<Solution>>> {
        self.run(ctx, |ctx| {
            let mut points = match &self.description {
                Description::Rur(rur) => rur.field_points(ctx)?,
                Description::Basis(basis) => finite::points_by_splitting(basis[0].ring(), basis, ctx)?,
            };
            points.arrange_by(|a, b| a.lower.cmp(&b.lower));
            Ok(points)
        })
    }

    /// The radical in shape position: m(t), and x - h(t) for each variable x, up to constant factors. This is a
    /// reduced lex basis in the variables of the system and a last one for the separating element, named `t`, with
    /// underscores added if that name is taken. Over Q its coefficients are far longer than those of [`Rur`].
    pub fn shape_basis(&self, ctx: &Context) -> Result<Answer<Ideal>> {
        let rur = self.required_rur()?;
        self.run(ctx, |ctx| rur.shape_basis(ctx))
    }
}

#[cfg(test)]
mod tests;
