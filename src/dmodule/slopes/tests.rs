use crate::ideal::samples::random;
use crate::text::samples::{ideal, polynomials, weyl};
use crate::{BigRational, Context, ErrorKind, Ideal, Result};

fn words(slopes: &[BigRational]) -> String {
    slopes.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
}

/// The geometric and the algebraic slopes.
fn slopes(ideal: &Ideal, coordinate: usize) -> [String; 2] {
    let slopes = ideal.slopes(coordinate, &Context::new()).unwrap().value;
    [words(&slopes.geometric), words(&slopes.algebraic)]
}

#[test]
fn ordinary_operators_have_the_slopes_of_their_polygons() -> Result<()> {
    let cases = [
        ("x^4*dx+3", "3"),
        ("x^6*dx^3+x^3*dx^2+(x+x^2)*dx+1", "1 2"),
        ("x^5*dx^2+2*x^4*dx-1", "3/2"),
        ("x*(1-x)*dx^2+(1/3-2*x)*dx-1/4", ""),
    ];
    for (text, expected) in cases {
        let ring = weyl(0, "x,y", "", "dp");
        let polygon = polynomials(&ring, text)[0].newton_polygon(0)?;
        assert_eq!(words(&polygon.slopes()), expected);
        assert_eq!(polygon.to_svg().matches(">slope ").count(), polygon.slopes().len());
        assert_eq!(slopes(&ideal(&ring, text), 0), [expected; 2]);
        assert_eq!(slopes(&ideal(&ring, &format!("{text}, dy")), 0), [expected; 2]);
    }
    Ok(())
}

#[test]
fn the_slopes_of_generators_are_not_those_of_the_module() {
    let ring = weyl(0, "x,y", "", "dp");
    assert_eq!(slopes(&ideal(&ring, "x^2*dx+1+y*(x^4*dx+3), x^4*dx+3"), 0), [""; 2]);
    assert_eq!(slopes(&ideal(&ring, "2*y*dx+3*x^2*dy, 3*y^3*dy-2*x^4*dx-6*x^3*y*dy+6"), 1)[0], "2");
}

#[test]
fn slopes_do_not_depend_on_the_generators() -> Result<()> {
    let (ring, ctx) = (weyl(0, "x,y", "", "dp"), Context::new());
    let mut rng = ctx.random("generators");
    let [f, g] = &polynomials(&ring, "x^3*dx+2*y, x^2*dy-1")[..] else { unreachable!() };
    for _ in 0..5 {
        let first = f + &random(&ring, 2, 0..=2, &mut rng).mul(g, &ctx)?;
        let second = g + &random(&ring, 2, 0..=1, &mut rng).mul(&first, &ctx)?;
        assert_eq!(slopes(&Ideal::new(&ring, vec![first, second])?, 0)[0], "2");
    }
    Ok(())
}

/// The system of the matrix (1, a, b) has the Gevrey index b/a along z = 0 (Castro-Jiménez and Takayama,
/// "Singularities of the hypergeometric system associated with a monomial curve").
#[test]
fn monomial_curves_have_one_slope() {
    for (a, b, expected) in [(2, 3, "2"), (2, 5, "2/3"), (3, 7, "3/4")] {
        let text = format!("dx^{a}-dy, dx^{b}-dz, x*dx+{a}*y*dy+{b}*z*dz-c");
        let system = ideal(&weyl(0, "x,y,z", "c", "dp"), &text);
        assert_eq!([&slopes(&system, 2)[0], &slopes(&system, 0)[0]], [expected, ""]);
    }
}

#[test]
fn parameters_are_generic() {
    let ring = weyl(0, "x,y", "a", "dp");
    assert_eq!(slopes(&ideal(&ring, "a*x^3*dx+x^4*dx+a-1, dy"), 0), ["2"; 2]);
    assert_eq!(slopes(&ideal(&ring, "a*(x^3*dx+1), a*dy, (a-1)*y"), 0), [""; 2]);
}

/// Takei's example is F1, which is regular along x = 0; so are the other three.
#[test]
fn appell_systems_have_no_slope() {
    let ring = weyl(0, "x,y", "a,b,c,p,q,r", "dp");
    let factors = [
        ["(X+Y+c-1)", "(X+Y+a)*(X+b)", "(X+Y+c-1)", "(X+Y+a)*(Y+q)"],
        ["(X+c-1)", "(X+Y+a)*(X+b)", "(Y+r-1)", "(X+Y+a)*(Y+q)"],
        ["(X+Y+c-1)", "(X+a)*(X+b)", "(X+Y+c-1)", "(Y+p)*(Y+q)"],
        ["(X+c-1)", "(X+Y+a)*(X+Y+b)", "(Y+r-1)", "(X+Y+a)*(X+Y+b)"],
    ];
    for [p, q, r, s] in factors {
        let text = format!("dx*{p}-{q}, dy*{r}-{s}").replace('X', "x*dx").replace('Y', "y*dy");
        assert_eq!(slopes(&ideal(&ring, &text), 0)[0], "");
    }
}

#[test]
fn slopes_are_taken_along_coordinates() {
    let operator = ideal(&weyl(0, "x", "a", "dp"), "x*dx-a");
    for index in 1..4 {
        assert_eq!(operator.slopes(index, &Context::new()).unwrap_err().kind(), ErrorKind::InvalidArgument);
    }
}
