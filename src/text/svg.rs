//! A small writer of two-dimensional plots in SVG.

use std::fmt::Write;

/// A point of the plane, in the coordinates of the plot.
pub(crate) type Point = (f64, f64);

/// Side of the drawing area, in pixels.
const SIDE: f64 = 480.0;
/// Space around the drawing area for the title and the labels, in pixels.
const MARGIN: f64 = 56.0;
/// An axis carries about this many ticks at most.
const TICKS: f64 = 12.0;

/// A plot under construction. Later shapes cover earlier ones, and all text is escaped.
pub(crate) struct Plot {
    low: Point,
    high: Point,
    body: String,
}

impl Plot {
    /// Starts a plot of the rectangle with the opposite corners `low` and `high`.
    pub(crate) fn new(title: &str, low: Point, high: Point) -> Self {
        let beyond = |low: f64, high: f64| if high > low { high } else { low + low.abs().max(1.0) };
        let high = (beyond(low.0, high.0), beyond(low.1, high.1));
        let mut plot = Self { low, high, body: format!("<title>{}</title>\n", escape(title)) };
        plot.text((MARGIN + SIDE / 2.0, MARGIN / 2.0), "middle", title);
        plot
    }

    /// Draws a labelled grid, with lines at round multiples of `finest`: 1 suits a lattice.
    pub(crate) fn axes(&mut self, horizontal: &str, vertical: &str, finest: f64) {
        let (low, high) = (self.low, self.high);
        let shade = |at: f64| if at == 0.0 { "#555" } else { "#ddd" };
        for (x, text) in ticks(low.0, high.0, finest) {
            self.shape("polyline", &[(x, low.1), (x, high.1)], &format!("stroke=\"{}\"", shade(x)));
            self.text((self.pixel((x, low.1)).0, MARGIN + SIDE + 18.0), "middle", &text);
        }
        for (y, text) in ticks(low.1, high.1, finest) {
            self.shape("polyline", &[(low.0, y), (high.0, y)], &format!("stroke=\"{}\"", shade(y)));
            self.text((MARGIN - 8.0, self.pixel((low.0, y)).1 + 4.0), "end", &text);
        }
        self.text((MARGIN + SIDE, MARGIN + SIDE + 40.0), "end", horizontal);
        self.text((8.0, MARGIN - 12.0), "start", vertical);
    }

    /// Draws the broken line through `points`.
    pub(crate) fn line(&mut self, points: &[Point], colour: &str) {
        self.shape("polyline", points, &format!("fill=\"none\" stroke=\"{}\" stroke-width=\"2\"", escape(colour)));
    }

    /// Shades the polygon with the given corners.
    pub(crate) fn region(&mut self, corners: &[Point], colour: &str) {
        self.shape("polygon", corners, &format!("fill=\"{}\" fill-opacity=\"0.2\"", escape(colour)));
    }

    /// Marks a point with a disc.
    pub(crate) fn dot(&mut self, at: Point, colour: &str) {
        let (x, y) = self.pixel(at);
        self.element(format_args!("<circle cx=\"{x:.2}\" cy=\"{y:.2}\" r=\"4\" fill=\"{}\"/>", escape(colour)));
    }

    /// Marks a point with a hollow triangle.
    pub(crate) fn triangle(&mut self, at: Point, colour: &str) {
        self.mark(at, "m0,-6 l5.5,9.5 h-11 z", colour);
    }

    /// Marks a point with an asterisk.
    pub(crate) fn asterisk(&mut self, at: Point, colour: &str) {
        self.mark(at, "m0,-6 v12 m-5,-3 l10,-6 m-10,0 l10,6", colour);
    }

    fn mark(&mut self, at: Point, path: &str, colour: &str) {
        let ((x, y), colour) = (self.pixel(at), escape(colour));
        self.element(format_args!(
            "<path d=\"M{x:.2},{y:.2} {path}\" fill=\"white\" stroke=\"{colour}\" stroke-width=\"1.5\"/>"
        ));
    }

    /// Writes `text` just above and to the right of a point.
    pub(crate) fn label(&mut self, at: Point, text: &str) {
        let (x, y) = self.pixel(at);
        self.text((x + 7.0, y - 7.0), "start", text);
    }

    /// The complete SVG document.
    pub(crate) fn finish(self) -> String {
        let size = SIDE + 2.0 * MARGIN;
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{size}\" height=\"{size}\" \
             viewBox=\"0 0 {size} {size}\" font-family=\"sans-serif\" font-size=\"12\" \
             style=\"background:white\">\n{}</svg>\n",
            self.body
        )
    }

    fn pixel(&self, (x, y): Point) -> Point {
        let across = (x - self.low.0) / (self.high.0 - self.low.0);
        let down = (self.high.1 - y) / (self.high.1 - self.low.1);
        (MARGIN + SIDE * across, MARGIN + SIDE * down)
    }

    fn shape(&mut self, tag: &str, points: &[Point], style: &str) {
        let pixels: Vec<String> =
            points.iter().map(|&point| self.pixel(point)).map(|(x, y)| format!("{x:.2},{y:.2}")).collect();
        self.element(format_args!("<{tag} points=\"{}\" {style}/>", pixels.join(" ")));
    }

    fn text(&mut self, (x, y): Point, anchor: &str, text: &str) {
        self.element(format_args!("<text x=\"{x:.2}\" y=\"{y:.2}\" text-anchor=\"{anchor}\">{}</text>", escape(text)));
    }

    fn element(&mut self, element: std::fmt::Arguments) {
        // Writing to a `String` cannot fail.
        let _ = writeln!(self.body, "{element}");
    }
}

/// The positions and labels of the ticks between `low` and `high`, spaced by 1, 2 or 5 times a power of ten.
fn ticks(low: f64, high: f64, finest: f64) -> Vec<(f64, String)> {
    let least = ((high - low) / TICKS).max(finest);
    let power = 10f64.powf(least.log10().floor());
    let step = [1.0, 2.0, 5.0].into_iter().map(|digit| digit * power).find(|&step| step >= least);
    let step = step.unwrap_or(10.0 * power);
    let decimals = (-step.log10().floor()).max(0.0) as usize;
    let first = (low / step).ceil();
    let positions = (0..=TICKS as u32).map(|index| (first + f64::from(index)) * step);
    positions.filter(|&at| at <= high).map(|at| (at, format!("{at:.decimals$}"))).collect()
}

/// Makes `text` safe inside an XML element or a quoted attribute.
fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            control if control.is_control() => escaped.push(' '),
            other => escaped.push(other),
        }
    }
    escaped
}
