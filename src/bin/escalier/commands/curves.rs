//! Plane curves.

use std::path::PathBuf;

use clap::{Args, Subcommand};
use escalier::{BigRational, Context, Curve, Order, Result, Ring, SingularPoint};
use num_traits::{ToPrimitive, Zero};

use crate::errors::invalid;
use crate::input::{Job, numbers};
use crate::output::write_plot;
use crate::report::{Report, Value};

#[derive(Subcommand)]
pub enum Command {
    /// The geometric genus of a plane curve, affine in two variables or homogeneous in three
    Genus(Picture),
    /// The singular points of a plane curve, as classes of conjugates
    Singularities(Picture),
    /// A basis of the adjoint curves of a plane curve
    Adjoints {
        /// Their degree; by default 2 less than the curve's
        #[arg(long, value_name = "D")]
        degree: Option<u32>,
        #[command(flatten)]
        picture: Picture,
    },
    /// A proper parametrization of a curve of genus 0 and its inverse, over Q whenever that is possible
    ///
    /// Algorithms: multiple-point, general.
    Parametrize(Picture),
    /// A small smooth rational point of a conic or another curve of genus 0, if there is one
    Point(Picture),
    /// The equation of the curve that X, Y, Z trace, or X, Y for Z = 1; these are polynomials in one variable
    Implicitize {
        /// The variables of the equation: two for the affine one, three for the homogeneous one
        #[arg(long, value_name = "x,y", default_value = "x,y")]
        plane: String,
        #[command(flatten)]
        picture: Picture,
    },
    /// The dual curve, whose points are the tangents u x + v y + 1 = 0, or u x + v y + w z = 0
    Dual(Picture),
}

#[derive(Args)]
pub struct Picture {
    /// Draw the real curve and its singular points; for `dual` and `implicitize`, the resulting one
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// The part of the plane to draw: the least and the largest x, and then y
    #[arg(long, value_name = "X0,X1,Y0,Y1", requires = "plot", allow_hyphen_values = true)]
    window: Option<String>,
}

impl Picture {
    /// Draws the curve if that is asked for, and hands it back.
    fn of(&self, curve: Curve, ctx: &Context) -> Result<Curve> {
        let Some(path) = &self.plot else { return Ok(curve) };
        let window = self.window.as_ref().map(|text| {
            let ends: Vec<f64> = numbers("--window", text, ctx)?.iter().filter_map(ToPrimitive::to_f64).collect();
            ends.try_into().map_err(|_| invalid("--window takes four numbers"))
        });
        let picture = curve.plot(window.transpose()?, ctx)?;
        write_plot(path, &picture)?;
        Ok(curve)
    }
}

fn describe(point: SingularPoint) -> Report {
    let near = point.infinitely_near.iter().map(|near| {
        let report = Report::new().with("multiplicity", near.multiplicity).with("conjugates", near.conjugates);
        report.with("parent", near.parent)
    });
    Report::new()
        .with("point", &point.coordinates[..])
        .with("extension", point.extension)
        .with("conjugates", point.conjugates)
        .with("multiplicity", point.multiplicity)
        .with("delta", point.delta)
        .with("branches", point.branches)
        .with("milnor", point.milnor)
        .with("infinitely_near", Value::list(near))
}

impl Command {
    pub fn run(self, job: &Job<'_>, ctx: &Context) -> Result<Report> {
        let input = job.input().read(ctx)?;
        if !input.parameters.is_empty() {
            return Err(invalid("a curve has no parameters: its coefficients are rational numbers"));
        }
        let given = || Curve::new(input.single()?);
        let report = Report::new();
        Ok(match self {
            Self::Genus(picture) => report.with("genus", picture.of(given()?, ctx)?.genus(ctx)?.value),
            Self::Singularities(picture) => {
                let points = picture.of(given()?, ctx)?.singular_points(ctx)?.value;
                report.with("singular_points", Value::list(points.into_iter().map(describe)))
            }
            Self::Adjoints { degree, picture } => {
                let curve = picture.of(given()?, ctx)?;
                let degree = degree.unwrap_or(curve.degree().saturating_sub(2));
                report.with_json("degree", degree).with("basis", curve.adjoints(degree, ctx)?.value)
            }
            Self::Parametrize(picture) => {
                let map = picture.of(given()?, ctx)?.parametrize_by(job.algorithm()?, ctx)?.value;
                let report = report.with("parametrization", &map.coordinates()[..]).with("inverse", &map.inverse()[..]);
                match map.extension() {
                    Some(extension) => report.with("extension", extension.clone()),
                    None => report.with_json("extension", None::<bool>),
                }
            }
            Self::Point(picture) => {
                let point = picture.of(given()?, ctx)?.rational_point(ctx)?.value.map(|[x, y, z]| {
                    if input.variables == 2 && !z.is_zero() {
                        return Value::list([x, y].map(|value| BigRational::new(value, z.clone())));
                    }
                    Value::list([x, y, z].map(BigRational::from))
                });
                report.with("point", point)
            }
            Self::Implicitize { plane, picture } => {
                let names = Ring::parse_names(&plane)?;
                let plane = Ring::new(input.ring.field(), &names, Order::degrevlex(names.len()))?;
                let curve = picture.of(Curve::implicitize(&plane, &input.polynomials, ctx)?.value, ctx)?;
                report.with("basis", vec![curve.equation().clone()])
            }
            Self::Dual(picture) => {
                report.with("basis", vec![picture.of(given()?.dual(ctx)?.value, ctx)?.equation().clone()])
            }
        })
    }
}
