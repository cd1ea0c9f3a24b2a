//! The limits on what a text may ask for, and products and powers that heed them. Sizes are estimated first, so that
//! a hopeless request fails at once.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use crate::poly::{Coefficients, monomial};
use crate::{Context, Error, MAX_EXPONENT, Polynomial, Result};

/// The most parentheses that may be open at once.
pub(super) const DEEPEST: usize = 10_000;
/// The most decimal digits of a number.
pub(super) const MOST_DIGITS: usize = 1_000_000;
/// The most terms that a product or a power may expand to.
const MOST_TERMS: f64 = 2e7;
/// The most bytes that a product, a power or a sum over a common denominator may take.
const MOST_BYTES: f64 = (1u64 << 31) as f64;
/// The work, in the units of [`Context::spend`], that a text may ask for beyond what its length accounts for.
pub(super) const MOST_WORK: u64 = 30_000_000_000;

pub(super) fn too_deep() -> Error {
    Error::limit(format!("parentheses are nested more than {DEEPEST} deep"))
}

pub(super) fn too_long() -> Error {
    Error::limit("expanding this takes more than 3*10^10 steps")
}

/// Fails if a number of this many bits is too long.
pub(super) fn check_bits(bits: f64) -> Result<()> {
    match bits > MOST_DIGITS as f64 * std::f64::consts::LOG2_10 + 2.0 {
        true => Err(Error::limit(format!("a number would have more than {MOST_DIGITS} digits"))),
        false => Ok(()),
    }
}

pub(super) fn check_bytes(bytes: f64) -> Result<()> {
    if bytes > MOST_BYTES { Err(Error::limit("the expanded polynomial would take more than 2 GiB")) } else { Ok(()) }
}

/// The binary logarithm of the absolute value; 0 for 0.
pub(super) fn log2(number: &BigInt) -> f64 {
    number.abs().to_f64().filter(|size| size.is_finite()).map_or(number.bits() as f64, |size| size.max(1.0).log2())
}

/// Bounds on the size of a polynomial.
struct Size {
    terms: f64,
    /// The logarithm of the sum of the numerators' absolute values, or of the denominator if that is larger.
    bits: f64,
    degrees: Vec<f64>,
    /// The least and the greatest total degree.
    span: (f64, f64),
}

impl Size {
    fn of(f: &Polynomial) -> Self {
        let bits = match f.coefficients() {
            Coefficients::Residues(_) => 0.0,
            Coefficients::Fractions { numerators, denominator } => {
                log2(&numerators.iter().map(BigInt::abs).sum()).max(log2(denominator))
            }
        };
        let degrees = (0..f.ring().variable_count()).map(|variable| f.degree_in(variable).into()).collect();
        let totals = f.monomials().map(monomial::degree);
        let lowest = if f.ring().is_commutative() { totals.clone().min().unwrap_or(0) } else { 0 };
        Self { terms: f.term_count() as f64, bits, degrees, span: (lowest as f64, totals.max().unwrap_or(0) as f64) }
    }

    /// Lowers the number of terms to the number of monomials that the degrees allow.
    fn tightened(self) -> Self {
        let others = self.degrees.iter().filter(|&&degree| degree > 0.0).count().saturating_sub(1) as f64;
        let in_box: f64 = self.degrees.iter().map(|degree| degree + 1.0).product();
        let in_layers = (self.span.1 - self.span.0 + 1.0) * multisets(self.span.1, others);
        Self { terms: self.terms.min(in_box).min(in_layers).min(multisets(self.span.1, others + 1.0)), ..self }
    }

    fn power(&self, exponent: f64, commutes: bool) -> Self {
        let terms = if commutes { multisets(exponent, self.terms - 1.0) } else { f64::INFINITY };
        let degrees = self.degrees.iter().map(|degree| degree * exponent).collect();
        Self { terms, bits: self.bits * exponent, degrees, span: (self.span.0 * exponent, self.span.1 * exponent) }
            .tightened()
    }

    /// Fails if the result is too large, or too slow to reach by this many products of coefficients.
    fn check(&self, products: f64, factor_bits: (f64, f64)) -> Result<()> {
        if self.terms > MOST_TERMS {
            return Err(Error::limit(format!("this may expand to more than {MOST_TERMS} terms")));
        }
        check_bits(self.bits)?;
        check_bytes(self.terms * (self.bits / 8.0 + 4.0 * self.degrees.len() as f64))?;
        let work = products * (15.0 + self.bits / 8.0 + factor_bits.0 * factor_bits.1 / 8192.0);
        if work > MOST_WORK as f64 { Err(too_long()) } else { Ok(()) }
    }
}

/// The binomial coefficient of `a + b` over `b`, or infinity once it is beyond all limits.
fn multisets(a: f64, b: f64) -> f64 {
    let mut count = 1.0;
    for step in 1..=a.min(b) as u64 {
        count *= (a.max(b) + step as f64) / step as f64;
        if count > 1e18 {
            return f64::INFINITY;
        }
    }
    count
}

pub(super) fn product(f: &Polynomial, g: &Polynomial, ctx: &Context) -> Result<Polynomial> {
    let (a, b) = (Size::of(f), Size::of(g));
    let degrees = a.degrees.iter().zip(&b.degrees).map(|(a, b)| a + b).collect();
    let span = (a.span.0 + b.span.0, a.span.1 + b.span.1);
    let mut size = Size { terms: a.terms * b.terms, bits: a.bits + b.bits, degrees, span };
    for relation in f.ring().relations() {
        // d^b x^a has min(a, b) + 1 terms, with coefficients like factorials.
        let (d, x) = (a.degrees[relation.right], b.degrees[relation.left]);
        size.terms *= d.min(x) + 1.0;
        size.bits += d.min(x) * (d.max(x) + 1.0).log2();
    }
    size.tightened().check(a.terms * b.terms, (a.bits, b.bits))?;
    f.mul(g, ctx)
}

pub(super) fn power(f: &Polynomial, exponent: u32, ctx: &Context) -> Result<Polynomial> {
    let (base, times) = (Size::of(f), f64::from(exponent));
    if base.degrees.iter().any(|degree| degree * times > MAX_EXPONENT.into()) {
        return Err(monomial::exponent_overflow());
    }
    let relations = f.ring().relations();
    let commutes = relations.iter().all(|pair| base.degrees[pair.left] == 0.0 || base.degrees[pair.right] == 0.0);
    let (whole, half) = (base.power(times, commutes), base.power((times / 2.0).floor(), commutes));
    // A power is reached by squaring, or by one factor at a time.
    let by_steps = exponent <= 1 << 10 && base.terms > 2.0;
    match by_steps {
        true => whole.check(half.terms * base.terms * times, (half.bits, base.bits))?,
        false => whole.check(half.terms * half.terms, (half.bits, half.bits))?,
    }
    f.pow(exponent, ctx)
}
