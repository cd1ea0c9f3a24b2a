//! The value of one expression. Open parentheses are kept on a stack of their own, not on the call stack.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::expansion::{DEEPEST, MOST_DIGITS, check_bits, too_deep};
use super::lexer::{Kind, Lexer, SUPERSCRIPTS, Token};
use super::names::{Factors, Names, split_indices};
use super::source::{located, quoted};
use super::sum::{Fraction, Sum, constant_value, decimal};
use crate::number::parse_digits;
use crate::{Context, Error, ErrorKind, Field, MAX_EXPONENT, Order, Polynomial, Result, Ring};

/// How many exponents in parentheses may stand one within another.
const DEEPEST_EXPONENT: usize = 3;

enum Operand<'t> {
    Number(Fraction),
    Variable(usize),
    /// A short monomial. A power that follows belongs to its last variable.
    Monomial(Factors<'t>),
    Polynomial(Polynomial),
}

pub(super) struct Evaluator<'a> {
    pub ring: &'a Ring,
    pub names: &'a Names<'a>,
    pub ctx: &'a Context,
    /// The number of exponents around the expression.
    pub level: usize,
}

impl Evaluator<'_> {
    /// Reads up to and including a token of the kind `last`.
    pub(super) fn evaluate(&self, lexer: &mut Lexer<'_>, last: Kind) -> Result<Polynomial> {
        // For each open parenthesis: the sum around it, whether it follows a `/`, and the token.
        let mut outer: Vec<(Sum<'_>, bool, Token)> = Vec::new();
        let (mut sum, mut divide) = (Sum::new(self.ring, self.ctx)?, false);
        let (mut token, text) = (lexer.next()?, lexer.text);
        let at = |token: Token| move |error: Error| located(text, token.start, error);
        for count in 1usize.. {
            if count % 1024 == 0 {
                self.ctx.check()?;
            }
            let mut operand = match token.kind {
                Kind::Number => Operand::Number(number(lexer.spelling(token)).map_err(at(token))?),
                Kind::Name => self.name(lexer, token)?,
                Kind::Sign(sign @ (b'+' | b'-' | b'(')) => {
                    match sign {
                        b'(' if outer.len() == DEEPEST => return Err(at(token)(too_deep())),
                        b'(' => {
                            let inner = Sum::new(self.ring, self.ctx)?;
                            outer.push((std::mem::replace(&mut sum, inner), std::mem::take(&mut divide), token));
                        }
                        b'-' => sum.negate_term(),
                        _ => {}
                    }
                    token = lexer.next()?;
                    continue;
                }
                Kind::Sign(b'|') => {
                    return Err(lexer.fault(token, "this matrix cannot be read; in Macaulay2, print it with toString"));
                }
                _ => return Err(lexer.expected("a number, a variable or `(`", token)),
            };
            // The operand is followed by a power, and perhaps by parentheses that close and make further operands.
            let mut first = token;
            loop {
                token = lexer.next()?;
                let exponent = self.exponent(lexer, &mut token)?;
                self.apply(&mut sum, operand, exponent, divide).map_err(at(first))?;
                let Some((around, divided, opener)) = outer.pop_if(|_| token.is(b')')) else { break };
                operand = Operand::Polynomial(std::mem::replace(&mut sum, around).finish().map_err(at(opener))?);
                (divide, first) = (divided, opener);
            }
            let divided = std::mem::replace(&mut divide, token.is(b'/'));
            match token.kind {
                Kind::Name | Kind::Sign(b'(') if divided && sum.term_has_variables() => {
                    return Err(lexer.fault(token, "this may belong to the divisor or not; write `*` before it"));
                }
                Kind::Sign(b'*' | b'/') => token = lexer.next()?,
                Kind::Sign(b'+' | b'-') => sum.end_term().map_err(at(first))?,
                // No system writes the coefficient 1, so `x-1 y-2` is a list that lacks its comma.
                Kind::Name | Kind::Sign(b'(') if lexer.spelling(first) != "1" || first.end == token.start => {}
                kind if kind == last && outer.is_empty() => return sum.finish().map_err(at(first)),
                Kind::End if !outer.is_empty() => {
                    return Err(lexer.fault(outer[outer.len() - 1].2, "this is never closed"));
                }
                _ => break,
            }
        }
        Err(lexer.expected(if outer.is_empty() { "an operator or a comma" } else { "an operator or `)`" }, token))
    }

    fn name<'t>(&self, lexer: &Lexer<'t>, token: Token) -> Result<Operand<'t>> {
        let word = lexer.spelling(token);
        if let Some(variable) = self.names.find(word) {
            return Ok(Operand::Variable(variable));
        }
        // SymPy's `Rational(1, 2)` looks like a name with two indices.
        let (stem, indices) = split_indices(word);
        if let ("Rational", [above, below]) = (stem, &indices[..]) {
            let read = |digits: &str| number(digits).map_err(|error| located(lexer.text, token.start, error));
            return Ok(Operand::Number((read(above)?.0, Some(read(below)?.0))));
        }
        self.ctx.spend(word.len().min(400).pow(2) * 20)?;
        self.names.short_monomial(word).map(Operand::Monomial).map_err(|cause| lexer.fault(token, cause))
    }

    /// Reads the power that starts at `token`, if one does, and leaves the token after it there.
    fn exponent(&self, lexer: &mut Lexer<'_>, token: &mut Token) -> Result<i64> {
        let sign = *token;
        let value = match sign.kind {
            Kind::Superscript => {
                let digit = |c| SUPERSCRIPTS.iter().position(|&raised| raised == c).unwrap_or(0) as i64;
                lexer.spelling(sign).chars().try_fold(0i64, |value, c| value.checked_mul(10)?.checked_add(digit(c)))
            }
            Kind::Sign(b'^') => self.written_exponent(lexer)?,
            _ => return Ok(1),
        };
        *token = lexer.next()?;
        if token.is(b'^') || token.kind == Kind::Superscript {
            return Err(lexer.fault(*token, "systems differ on a power of a power; write parentheses"));
        }
        let value = value.filter(|value| value.unsigned_abs() <= MAX_EXPONENT.into());
        value.ok_or_else(|| located(lexer.text, sign.start, large_exponent()))
    }

    /// What follows a `^`; `None` if that is too large.
    fn written_exponent(&self, lexer: &mut Lexer<'_>) -> Result<Option<i64>> {
        let mut token = lexer.next()?;
        let sign = if token.is(b'-') { -1 } else { 1 };
        if token.is(b'-') || token.is(b'+') {
            token = lexer.next()?;
        }
        let value = match token.kind {
            Kind::Number => match lexer.spelling(token).parse::<i64>() {
                Ok(value) => return Ok(Some(sign * value)),
                Err(_) => Some(number(lexer.spelling(token)).map_err(|e| located(lexer.text, token.start, e))?),
            },
            Kind::Sign(opener @ (b'(' | b'{')) if self.level < DEEPEST_EXPONENT => {
                let ring = Ring::assemble(Field::RATIONALS, Vec::new(), Order::lex(0));
                let inner = Evaluator { ring: &ring, names: &Names::new(&[]), ctx: self.ctx, level: self.level + 1 };
                constant_value(&inner.evaluate(lexer, Kind::Sign(if opener == b'(' { b')' } else { b'}' }))?)
            }
            _ => return Err(lexer.expected("a whole number as the exponent", token)),
        };
        match value {
            Some((value, None)) => Ok((value * sign).to_i64()),
            _ => Err(lexer.fault(token, "an exponent must be a whole number")),
        }
    }

    fn apply(&self, sum: &mut Sum<'_>, operand: Operand<'_>, exponent: i64, divide: bool) -> Result<()> {
        let (size, inverse) = (exponent.unsigned_abs() as u32, divide != exponent.is_negative());
        let refuse = |cause: &str| Err(Error::new(ErrorKind::Parse, cause));
        match operand {
            Operand::Number(number) => sum.times_number(number, size, inverse),
            Operand::Polynomial(f) if f.is_constant() => {
                sum.times_number(constant_value(&f).unwrap_or_default(), size, inverse)
            }
            _ if divide => refuse("one can divide only by a constant"),
            _ if inverse => refuse("only a constant may have a negative exponent"),
            Operand::Variable(variable) => sum.times_variable(variable, size),
            Operand::Polynomial(f) => sum.times_polynomial(f, size),
            Operand::Monomial(factors) => {
                factors.iter().enumerate().try_for_each(|(index, &(variable, digits))| {
                    match (digits.parse::<u32>().ok().filter(|&own| own <= MAX_EXPONENT), index + 1 == factors.len()) {
                        (None, _) => Err(large_exponent()),
                        (Some(1), true) => sum.times_variable(variable, size),
                        (Some(_), true) if size != 1 => {
                            refuse("systems differ on a power of a power; write parentheses")
                        }
                        (Some(own), _) => sum.times_variable(variable, own),
                    }
                })
            }
        }
    }
}

fn large_exponent() -> Error {
    Error::limit(format!("an exponent is larger than {MAX_EXPONENT}"))
}

/// The exact value of a number token.
fn number(spelling: &str) -> Result<Fraction> {
    if let Ok(small) = spelling.parse::<u64>() {
        return Ok((small.into(), None));
    }
    let joined = spelling.replace(['\\', '\n', ' '], "");
    let (mantissa, power) = joined.split_once(['e', 'E']).unwrap_or((&joined, "0"));
    let (whole, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let power = power.parse::<i32>().map_or(i64::from(i32::MAX), i64::from) - places.len() as i64;
    if whole.len() + places.len() > MOST_DIGITS || power.unsigned_abs() > MOST_DIGITS as u64 {
        return Err(Error::limit(format!("the number {} has more than {MOST_DIGITS} digits", quoted(spelling))));
    }
    let digits: BigInt = parse_digits(&[whole, places].concat());
    let value = if power == 0 { (digits, None) } else { decimal(digits, power) };
    check_bits(value.0.bits() as f64).map(|()| value)
}
