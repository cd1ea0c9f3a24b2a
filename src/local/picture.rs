//! Classes of local cohomology in Čech form, and pictures of staircases.

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::poly::Arrange;
use crate::text::svg::Plot;
use crate::{Answer, Context, Error, Ideal, Polynomial, Result, Ring};

/// Past this many classes their marks would merge, and only the outline is drawn.
const MOST_MARKS: usize = 2500;

/// A class in polynomial form, as a sum of symbols. `point` has a coordinate for each variable that is no parameter.
pub(super) fn cech_form(class: &Polynomial, parameters: &[usize], point: &[BigRational]) -> String {
    let names = class.ring().names();
    let power = |base: &str, exponent: u64| if exponent == 1 { base.to_owned() } else { format!("{base}^{exponent}") };
    let variables = (0..names.len()).filter(|v| !parameters.contains(v)).enumerate();
    let centred = variables.map(|(index, v)| match point.get(index).filter(|a| !a.is_zero()) {
        Some(a) => (v, format!("({}{}{})", names[v], if a.is_positive() { '-' } else { '+' }, a.abs())),
        None => (v, names[v].clone()),
    });
    let centred: Vec<(usize, String)> = centred.collect();
    let mut text = String::new();
    for (exponents, value) in class.terms() {
        text += if value.is_negative() {
            "-"
        } else if text.is_empty() {
            ""
        } else {
            "+"
        };
        let number = Some(value.abs().to_string()).filter(|number| number != "1");
        let symbols = parameters.iter().filter(|&&v| exponents[v] > 0).map(|&v| power(&names[v], exponents[v].into()));
        let poles: Vec<String> = centred.iter().map(|(v, base)| power(base, u64::from(exponents[*v]) + 1)).collect();
        let symbol = if poles.is_empty() { "[1]".to_owned() } else { format!("[1/({})]", poles.join("*")) };
        text += &number.into_iter().chain(symbols).chain([symbol]).collect::<Vec<_>>().join("*");
    }
    text
}

impl Ideal {
    /// The staircase of the leading ideal as an SVG document. The ring has two variables, and any order.
    pub fn plot_staircase(&self, ctx: &Context) -> Result<Answer<String>> {
        require_plane(self.ring())?;
        ctx.call(self.digest(), |ctx| staircase(self.ring(), &self.basis(ctx)?, &[]))
    }
}

fn require_plane(ring: &Ring) -> Result<()> {
    match ring.variable_count() {
        2 => Ok(()),
        count => Err(Error::invalid(format!("a staircase is drawn in two variables, not in {count}"))),
    }
}

/// Shades the leading ideal of a minimal `basis`, and marks its corners and the heads of `classes`.
pub(super) fn staircase(ring: &Ring, basis: &[Polynomial], classes: &[Polynomial]) -> Result<String> {
    require_plane(ring)?;
    let place = |f: &Polynomial| (f64::from(f.exponents(0)[0]), f64::from(f.exponents(0)[1]));
    let mut corners: Vec<(f64, f64)> = basis.iter().map(place).collect();
    corners.arrange_by(|a, b| a.0.total_cmp(&b.0));
    let side = (corners.iter().fold(2.0, |side: f64, corner| side.max(corner.0).max(corner.1)) * 1.1).ceil();
    let title = if classes.is_empty() {
        "✱ leading monomial"
    } else {
        "● monomial class   △ head of a class   ✱ leading monomial"
    };
    let mut plot = Plot::new(title, (0.0, 0.0), (side, side));
    plot.axes(&ring.names()[0], &ring.names()[1], 1.0);
    let (mut outline, mut level) = (Vec::new(), side);
    for &(x, y) in &corners {
        outline.extend([(x, level), (x, y)]);
        level = y;
    }
    outline.push((side, level));
    plot.line(&outline, "#1f5fa8");
    outline.push((side, side));
    plot.region(&outline, "#1f5fa8");
    for class in classes.iter().take_while(|_| classes.len() <= MOST_MARKS) {
        if class.term_count() == 1 { plot.dot(place(class), "#222") } else { plot.triangle(place(class), "#222") }
    }
    corners.iter().for_each(|&corner| plot.asterisk(corner, "#b3261e"));
    Ok(plot.finish())
}
