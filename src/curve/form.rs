//! Homogeneous polynomials in three variables with integer coefficients, as which all curves are held.

use num_bigint::BigInt;
use num_traits::Zero;

use crate::poly::univariate::IntPoly;
use crate::{Context, Field, Order, Polynomial, Result, Ring};

/// The exponents of a monomial in x, y and z.
pub(super) type Exponents = [u32; 3];

/// A ring over Q for internal use.
pub(super) fn ring(names: &[&str]) -> Ring {
    let names: Vec<String> = names.iter().map(|&name| name.into()).collect();
    let order = Order::degrevlex(names.len());
    Ring::assemble(Field::RATIONALS, names, order)
}

/// The polynomial with these monomials and coefficients.
pub(super) fn polynomial(ring: &Ring, support: &[Exponents], coefficients: &[BigInt]) -> Polynomial {
    Polynomial::from_integers(ring, support.as_flattened().to_vec(), coefficients.to_vec())
}

/// The value at two forms of the binary form that is `f` where its second variable is 1.
pub(super) fn binary_form(f: &IntPoly, at: [&Polynomial; 2], ctx: &Context) -> Result<Polynomial> {
    let degree = f.degree() as u32;
    let exponents = (0..f.coefficients().len() as u32).flat_map(|power| [power, degree - power]).collect();
    let binary = Polynomial::from_integers(&ring(&["u", "v"]), exponents, f.coefficients().to_vec());
    binary.substitute(&at.map(Polynomial::clone), ctx)
}

/// The terms of a form.
pub(super) fn terms(form: &Polynomial) -> impl Iterator<Item = (Exponents, &BigInt)> + Clone {
    form.monomials().map(|e| [e[0], e[1], e[2]]).zip(form.fractions().0)
}

pub(super) fn degree(form: &Polynomial) -> usize {
    form.leading_monomial().map_or(0, |exponents| exponents.iter().sum::<u32>() as usize)
}

/// All monomials of one degree, ascending in the graded reverse lexicographic order.
pub(super) fn monomials(degree: usize) -> impl Iterator<Item = Exponents> {
    let degree = degree as u32;
    (0..=degree).rev().flat_map(move |k| (0..=degree - k).map(move |i| [i, degree - k - i, k]))
}

/// The sum of some of the terms, as a polynomial in the given variable, with the others set to 1.
pub(super) fn restrict(form: &Polynomial, variable: usize, keep: impl Fn(Exponents) -> bool) -> IntPoly {
    let mut coefficients = Vec::new();
    for (exponents, coefficient) in terms(form).filter(|&(exponents, _)| keep(exponents)) {
        let power = exponents[variable] as usize;
        coefficients.resize(coefficients.len().max(power + 1), BigInt::zero());
        coefficients[power] += coefficient;
    }
    IntPoly::new(coefficients)
}

/// The coefficients of the powers of y in the affine equation, which are polynomials in x.
pub(super) fn columns(form: &Polynomial) -> Vec<IntPoly> {
    let mut columns = vec![Vec::new(); form.degree_in(1) as usize + 1];
    for ([i, j, _], coefficient) in terms(form) {
        let column = &mut columns[j as usize];
        column.resize(column.len().max(i as usize + 1), BigInt::zero());
        column[i as usize] = coefficient.clone();
    }
    columns.into_iter().map(IntPoly::new).collect()
}

/// The resultant in y of the polynomial with these [`columns`], at least two, and its derivative by y.
pub(super) fn critical_values(columns: &[IntPoly], ctx: &Context) -> Result<IntPoly> {
    let plane = ring(&["x", "y"]);
    let parts = columns.iter().zip(0..).map(|(column, j)| column.to_polynomial(&plane, 0).shifted(&[0, j]));
    let f = Polynomial::sum(&plane, parts.collect::<Result<_>>()?);
    IntPoly::from_polynomial(&f.resultant(&f.derivative(1)?, 1, ctx)?, 0, ctx)
}

/// The two variables that are coordinates where the variable `chart` is 1.
pub(super) fn others(chart: usize) -> [usize; 2] {
    [[1, 2], [0, 2], [0, 1]][chart]
}
