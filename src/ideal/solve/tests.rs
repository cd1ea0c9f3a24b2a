//! Solving, against systems whose solutions are known and against substitution.

use std::collections::btree_map::{BTreeMap, Entry};

use num_bigint::BigInt;
use num_traits::{One, Signed};
use rand::{Rng, SeedableRng};

use super::*;
use crate::ErrorKind;
use crate::context::Random;
use crate::text::samples::{ideal, ring};

fn system(characteristic: u64, variables: &str, text: &str) -> Ideal {
    ideal(&ring(characteristic, variables, "lp"), text)
}

/// Solves with proof, and checks that the shape basis solves the equations and has the separating element for t.
fn solved(system: &Ideal) -> Result<Solutions> {
    let mut ctx = Context::new();
    let answer = system.solve(ctx.set_certify(true))?;
    assert!(answer.certified);
    if let Some(rur) = answer.value.rur() {
        let shape = answer.value.shape_basis(&ctx)?.value;
        let t = Polynomial::generator(shape.ring(), system.ring().variable_count());
        let mut members: Vec<_> = system.generators().iter().map(|f| f.embed(shape.ring())).collect();
        members.push(&t - &rur.separating_element().embed(shape.ring()));
        assert!(shape.contains_ideal(&Ideal::new(shape.ring(), members)?, &ctx)?.value);
    }
    Ok(answer.value)
}

fn multiplicities(points: &[Solution]) -> Vec<usize> {
    let mut all: Vec<usize> = points.iter().map(Solution::multiplicity).collect();
    all.sort_unstable();
    all
}

#[test]
fn the_symplectic_integrator_has_ten_solutions_of_which_two_are_real() -> Result<()> {
    let equations = "d1+d2+d3+d4-1, c1+c2+c3+c4-1,
        (6*d1*c2+(6*d1+6*d2)*c3+(6*d1+6*d2+6*d3)*c4)*c1+(6*d2*c3+(6*d2+6*d3)*c4)*c2+6*d3*c4*c3-1,
        3*(d1+d2+d3+d4)^2*c1+3*(d2+d3+d4)^2*c2+3*(d3+d4)^2*c3+3*d4^2*c4-1,
        3*d1*c1^2+3*d2*(c1+c2)^2+3*d3*(c1+c2+c3)^2+3*d4*(c1+c2+c3+c4)^2-1,
        (24*d2*d1*c3+(24*d2+24*d3)*d1*c4)*c2+(24*d3*d1+24*d3*d2)*c4*c3-1,
        12*(d2+d3+d4)^2*d1*c2+12*(d3+d4)^2*(d1+d2)*c3+12*d4^2*(d1+d2+d3)*c4-1,
        4*d1*(c2+c3+c4)^3+4*d2*(c3+c4)^3+4*d3*c4^3-1";
    let (ctx, solutions) = (Context::new(), solved(&system(0, "d1,d2,d3,d4,c1,c2,c3,c4", equations))?);
    let rur = solutions.rur().expect("the field is Q");
    let noro = "(24*t^2-6*t+1)*(6*t^3-12*t^2+6*t-1)*(48*t^3-48*t^2+12*t-1)*(6*t^2-3*t+1)";
    assert_eq!(rur.polynomial(), &Polynomial::parse(rur.polynomial().ring(), noro, &ctx)?);
    // The real ones have c4 = w / 2 and c4 = w, for w = 1 / (2 - 2^(1/3)).
    let real = solutions.real_solutions(200, &ctx)?.value;
    assert_eq!(real.len(), 2);
    for (point, scale) in real.iter().zip([2, 1]) {
        let cube = |c4: &BigRational| (-(c4 * BigInt::from(scale)).recip() + BigInt::from(2)).pow(3) - BigInt::from(2);
        assert!(cube(&point.lower()[7]).is_negative() && cube(&point.upper()[7]).is_positive());
        assert!((&point.upper()[7] - &point.lower()[7]) * (BigInt::one() << 200) <= BigRational::one());
    }
    Ok(())
}

#[test]
fn multiple_solutions_need_not_lie_on_a_smooth_curve() -> Result<()> {
    let solutions = solved(&system(0, "x,y", "(x^2-2)^2, (y-x)^2*(y-1)"))?;
    assert_eq!((solutions.degree(), solutions.distinct_count()), (12, 4));
    assert_eq!(multiplicities(&solutions.real_solutions(0, &Context::new())?.value), [2, 2, 4, 4]);
    Ok(())
}

#[test]
fn boxes_of_close_solutions_are_disjoint() -> Result<()> {
    let solutions = solved(&system(0, "x,y", "(10^60*(x-1)^2-2)*(x^2+1), y^2-3"))?;
    let real = solutions.real_solutions(4, &Context::new())?.value;
    assert_eq!(real.len(), 4);
    for (index, a) in real.iter().enumerate() {
        assert!(real[..index].iter().all(|b| (0..2).any(|v| a.upper[v] < b.lower[v] || b.upper[v] < a.lower[v])));
    }
    Ok(())
}

/// Products of ideals of fat points, whose multiplicities are often multiples of the characteristic.
#[test]
fn planted_points_are_found_with_their_multiplicities() -> Result<()> {
    let (ctx, mut random) = (Context::new(), Random::seed_from_u64(1));
    for p in [0, 2, 3, 5, 32003, (1 << 63) - 25].into_iter().cycle().take(90) {
        let (mut planted, mut ideal) = (BTreeMap::new(), system(p, "x,y,z", "1"));
        for _ in 0..random.random_range(1..6) {
            let point = [0; 3].map(|_| random.random_range(0..if p == 0 { 3 } else { p.min(3) }));
            let ([a, b, c], [i, j, k]) = (point, [3, 2, 1].map(|most| random.random_range(1..=most)));
            let point = point.map(|value| BigRational::from(BigInt::from(value))).to_vec();
            if let Entry::Vacant(place) = planted.entry(point) {
                place.insert(i * j * k);
                let local = system(p, "x,y,z", &format!("(x-{a})^{i}, (y-{b})^{j}, (z-{c}+(x-{a})*y)^{k}"));
                let products =
                    ideal.generators().iter().flat_map(|f| local.generators().iter().map(|g| f.mul(g, &ctx)));
                ideal = Ideal::new(ideal.ring(), products.collect::<Result<_>>()?)?.groebner_basis(&ctx)?.value;
            }
        }
        let solutions = solved(&ideal)?;
        assert_eq!((solutions.degree(), solutions.distinct_count()), (planted.values().sum(), planted.len()));
        let expected: Vec<_> = planted.into_iter().map(|(point, k)| Solution::exact(point, k)).collect();
        assert_eq!(solutions.field_solutions(&ctx)?.value, expected, "modulo {p}");
        assert!(solutions.rur().is_some() || (1..expected.len() as u64).contains(&p));
        if p == 0 {
            let real = solutions.real_solutions(30, &ctx)?.value;
            let holds = |a: &Solution, b: &Solution| {
                a.multiplicity == b.multiplicity && (0..3).all(|v| (&a.lower[v]..=&a.upper[v]).contains(&&b.lower[v]))
            };
            assert!(real.len() == expected.len() && expected.iter().all(|b| real.iter().any(|a| holds(a, b))));
        }
    }
    Ok(())
}

#[test]
fn a_tiny_field_may_need_a_nonlinear_element_or_have_none() -> Result<()> {
    // GF(4) and GF(8) together make GF(64), which x + y generates; four copies of GF(2) have no generator.
    let field = solved(&system(2, "x,y", "x^2+x+1, y^3+y+1"))?;
    assert_eq!(field.rur().and_then(|rur| rur.polynomial().degree()), Some(6));
    let grid = solved(&system(2, "x,y", "x^2+x, y^4+y^2"))?;
    assert_eq!((grid.degree(), grid.distinct_count(), grid.rur()), (8, 4, None));
    assert_eq!(multiplicities(&grid.field_solutions(&Context::new())?.value), [2; 4]);
    // Each linear form takes one value at two of these five points.
    let cross = solved(&system(5, "x,y", "x*y, x^3-x, y^3+y"))?;
    assert_eq!(cross.rur().and_then(|rur| rur.polynomial().degree()), Some(5));
    Ok(())
}

#[test]
fn no_solution_is_an_answer_and_infinitely_many_are_an_error() -> Result<()> {
    let ctx = Context::new();
    for p in [0, 7] {
        let none = solved(&system(p, "x,y", "x*y-1, x"))?;
        assert_eq!((none.degree(), none.field_solutions(&ctx)?.value), (0, Vec::new()));
        assert_eq!(none.real_solutions(64, &ctx).map(|real| real.value.len()).ok(), (p == 0).then_some(0));
        for text in ["x*y-1", "0"] {
            let outcome = system(p, "x,y", text).solve(&ctx);
            assert_eq!(outcome.err().map(|error| error.kind()), Some(ErrorKind::NotZeroDimensional));
        }
    }
    Ok(())
}

#[test]
fn a_wrong_representation_is_not_proved() -> Result<()> {
    let ctx = Context::new();
    for text in ["x^2+y-3, y^2-x-1", "(x-y)^2, y^2-2"] {
        let ideal = system(0, "x,y", text).reordered(Order::degrevlex(2))?;
        let (basis, mut rur) = (ideal.basis(&ctx)?, solved(&ideal)?.rur().cloned().expect("the field is Q"));
        let largest = rur.factors[rur.factors.len() - 1].1;
        assert!(proof::is_exact(&rur, ideal.generators(), &basis, largest, &ctx)?);
        rur.numerators[0] = &rur.numerators[0] + &Polynomial::one(rur.polynomial.ring());
        assert!(!proof::is_exact(&rur, ideal.generators(), &basis, largest, &ctx)?);
    }
    Ok(())
}

/// These systems are too large for a basis in exact arithmetic, so all is decided modulo primes.
#[test]
fn the_modular_way_agrees_with_the_proved_one() -> Result<()> {
    let quadrics = "3^20*x^2+5^15*y*z-7*w+x*y-1, 11^10*y^2+z*w-13^10*x+y*z+2, 17^9*z^2+x*w-19^8*y*w+x*z-3";
    let last = "23^8*w^2+29^7*x*y+y*w-z+5";
    let solve = |text: &str| system(0, "x,y,z,w", text).solve(&Context::new());
    let square = format!("{quadrics}, {last}");
    let (modular, proved) = (solve(&square)?, system(0, "x,y,z,w", &square).solve(Context::new().set_certify(true))?);
    assert!(proved.certified);
    assert_eq!((modular.certified, modular.value.degree(), modular.value.rur()), (false, 16, proved.value.rur()));
    assert_eq!(solve(&format!("{square}, x*y*z*w-1"))?.value.degree(), 0);
    assert_eq!(solve(quadrics).err().map(|error| error.kind()), Some(ErrorKind::NotZeroDimensional));
    Ok(())
}
