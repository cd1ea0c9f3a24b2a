//! Printing polynomials. Long lists are streamed in pieces, which several threads may prepare.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;
use std::{fmt, io};

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::Format;
use crate::number::{Domain, gcd, push_digits, push_word};
use crate::poly::{Coefficients, Monomials};
use crate::{Context, Error, Polynomial, Result, Ring};

/// About how many bytes of text are prepared in one piece. Larger pieces cost less to hand to a thread, but a few for
/// each thread are held at once, and a cancel waits for them.
const PIECE: usize = 1 << 17;

/// The texts of all monomials in a table that many polynomials share.
struct Shared {
    table: Monomials,
    text: Vec<u8>,
    /// Where each text starts, and where the last ends.
    starts: Vec<usize>,
}

struct Printer {
    format: Format,
    ring: Ring,
    names: Vec<String>,
    shared: Option<Shared>,
}

impl Printer {
    fn new(ring: &Ring, format: Format) -> Self {
        Self { format, ring: ring.clone(), names: format.names(ring), shared: None }
    }

    /// Prepares the monomials of the table that the last polynomial uses, if each is printed twice on average.
    fn share(&mut self, polynomials: &[Polynomial], ctx: &Context) -> Result<()> {
        let (Some(last), width @ 1..) = (polynomials.last(), self.names.len()) else { return Ok(()) };
        let table = last.table();
        let users = polynomials.iter().filter(|f| Arc::ptr_eq(f.table(), table));
        if users.map(Polynomial::term_count).sum::<usize>() < 2 * table.len() / width {
            return Ok(());
        }
        let (mut text, mut starts, mut lease) = (Vec::new(), vec![0], ctx.reserve(0)?);
        for exponents in table.chunks(width) {
            self.monomial(exponents, &mut text);
            starts.push(text.len());
            if starts.len() % 4096 == 0 {
                ctx.check()?;
                lease.resize(text.len() + 8 * starts.len())?;
            }
        }
        self.shared = Some(Shared { table: Monomials { table: table.clone(), ids: None }, text, starts });
        Ok(())
    }

    /// Writes each factor with the sign of multiplication before it.
    fn monomial(&self, exponents: &[u32], out: &mut Vec<u8>) {
        let latex = self.format == Format::Latex;
        for (name, &exponent) in self.names.iter().zip(exponents).filter(|(_, exponent)| **exponent > 0) {
            out.push(if latex { b' ' } else { b'*' });
            out.extend_from_slice(name.as_bytes());
            if exponent > 1 {
                out.extend_from_slice(if latex { b"^{" } else { b"^" });
                push_word(exponent.into(), out);
                out.extend(latex.then_some(b'}'));
            }
        }
    }

    /// Writes some terms of `f`, or 0 if it has none.
    fn terms(&self, f: &Polynomial, terms: Range<usize>, out: &mut Vec<u8>) {
        if f.is_zero() {
            return out.push(b'0');
        }
        let shared = self.shared.as_ref().filter(|shared| Arc::ptr_eq(&shared.table.table, f.table()));
        let mut scratch = Vec::new();
        let mut denominators = HashMap::new();
        for term in terms {
            let monomial = match shared {
                Some(Shared { text, starts, .. }) => {
                    let id = f.place_in_table(term);
                    &text[starts[id]..starts[id + 1]]
                }
                None => {
                    scratch.clear();
                    self.monomial(f.exponents(term), &mut scratch);
                    &scratch[..]
                }
            };
            let mut sign = |negative: bool| {
                if negative || term > 0 {
                    out.push(if negative { b'-' } else { b'+' });
                }
                out.len()
            };
            let start = match f.ring().domain() {
                Domain::Prime(field) => {
                    let value = field.centered(f.residues()[term]);
                    let start = sign(value < 0);
                    push_word(value.unsigned_abs(), out);
                    start
                }
                Domain::Rationals => {
                    let (numerators, denominator) = f.fractions();
                    let start = sign(numerators[term].is_negative());
                    self.fraction(&numerators[term], denominator, &mut denominators, out);
                    start
                }
            };
            match monomial {
                [_, factors @ ..] if out[start..] == *b"1" => {
                    out.pop();
                    out.extend_from_slice(factors);
                }
                _ => out.extend_from_slice(monomial),
            }
        }
    }

    /// Writes the absolute value in lowest terms. `known` holds the reduced denominator for each common factor met.
    fn fraction(&self, above: &BigInt, below: &BigInt, known: &mut HashMap<BigInt, Vec<u8>>, out: &mut Vec<u8>) {
        if below.is_one() {
            return push_digits(above, out);
        }
        let common = gcd(above, below);
        if common == *below {
            return push_digits(&(above / common), out);
        }
        let [before, between, after] =
            if self.format == Format::Latex { ["\\frac{", "}{", "}"] } else { ["", "/", ""] };
        out.extend_from_slice(before.as_bytes());
        push_digits(&(above / &common), out);
        out.extend_from_slice(between.as_bytes());
        out.extend_from_slice(known.entry(common).or_insert_with_key(|common| {
            let mut digits = Vec::new();
            push_digits(&(below / common), &mut digits);
            digits
        }));
        out.extend_from_slice(after.as_bytes());
    }
}

/// Cuts the polynomials into runs of terms, each with its polynomial's index and about how many bytes it prints as.
fn pieces(polynomials: &[Polynomial]) -> impl Iterator<Item = (usize, Range<usize>, usize)> {
    polynomials.iter().enumerate().flat_map(|(index, f)| {
        let digits = match f.coefficients() {
            Coefficients::Residues(_) => 10,
            Coefficients::Fractions { numerators, denominator } => {
                (numerators.iter().map(BigInt::bits).max().unwrap_or(0) + 8 * denominator.bits()) as usize / 3
            }
        };
        let (count, size) = (f.term_count(), digits + 20 + f.ring().variable_count());
        let step = (PIECE / size).max(1);
        (0..count.max(1))
            .step_by(step)
            .map(move |start| (index, start..count.min(start + step), size * step.min(count)))
    })
}

impl Format {
    /// Writes polynomials of one ring with `separator` between them. It needs little memory however long the text
    /// is, and heeds the context's threads and limits. The inner result is that of writing to `out`.
    pub fn write(
        self,
        polynomials: &[Polynomial],
        separator: &str,
        out: &mut dyn io::Write,
        ctx: &Context,
    ) -> Result<io::Result<()>> {
        let Some(first) = polynomials.first() else { return Ok(Ok(())) };
        let mut printer = Printer::new(first.ring(), self);
        polynomials.iter().try_for_each(|f| printer.ring.require_same(f.ring()))?;
        let answer = ctx.run(|ctx| {
            printer.share(polynomials, ctx)?;
            let (mut pieces, mut room) = (pieces(polynomials).peekable(), 4 * PIECE);
            while pieces.peek().is_some() {
                let (mut batch, mut bytes) = (Vec::new(), 0);
                while let Some(piece) = pieces.next_if(|_| bytes < room) {
                    bytes += 100 + piece.2;
                    batch.push(piece);
                }
                if pieces.peek().is_some() && room == 4 * PIECE {
                    room = (4 * ctx.threads() + 1) * PIECE;
                }
                let texts = ctx.sized_for(bytes).map(batch.len(), |job, ctx| {
                    let (index, terms, size) = batch[job].clone();
                    let mut text = Vec::with_capacity(size + size / 2);
                    if index > 0 && terms.start == 0 {
                        text.extend_from_slice(separator.as_bytes());
                    }
                    printer.terms(&polynomials[index], terms, &mut text);
                    ctx.check().map(|()| text)
                })?;
                if let Err(error) = texts.iter().try_for_each(|text| out.write_all(text)) {
                    return Ok(Err(error));
                }
            }
            Ok(Ok(()))
        });
        Ok(answer?.value)
    }

    /// The text that [`Format::write`] writes, counted against the context's memory limit.
    pub fn join(self, polynomials: &[Polynomial], separator: &str, ctx: &Context) -> Result<String> {
        let answer = ctx.run(|ctx| {
            let _lease = ctx.reserve(pieces(polynomials).map(|(_, _, size)| size + separator.len()).sum())?;
            let mut text = Vec::new();
            self.write(polynomials, separator, &mut text, ctx)?.map_err(|error| Error::internal(error.to_string()))?;
            String::from_utf8(text).map_err(|error| Error::internal(error.to_string()))
        });
        Ok(answer?.value)
    }
}

impl Polynomial {
    /// The expanded polynomial in the given notation. Over GF(p) coefficients lie between -p/2 and p/2.
    pub fn to_text(&self, format: Format) -> String {
        let mut text = Vec::new();
        Printer::new(self.ring(), format).terms(self, 0..self.term_count(), &mut text);
        String::from_utf8(text).expect("names are whole strings, and the rest is ASCII")
    }
}

/// The notation of [`Format::Plain`], which [`Polynomial::parse`] reads.
impl fmt::Display for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.to_text(Format::Plain))
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
