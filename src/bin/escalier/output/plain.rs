//! A report as text for a person. Polynomials that are the whole result stand bare, and all else that is said of them
//! is a comment, so that Singular, Asir and this command read the text back.

use std::io;

use escalier::Answer;

use super::page::{Page, standing};
use crate::input::Job;
use crate::report::{Report, Value};

pub(super) fn write(page: &mut Page<'_>, answer: &Answer<Report>, job: &Job<'_>) -> io::Result<()> {
    if let Some(ring) = job.ring.get().filter(|_| job.options.vars.is_none()) {
        writeln!(page.out, "/* variables: {} */", ring.names().join(", "))?;
    }
    let shown: Vec<&Value> = answer.value.shown().map(|entry| &entry.value).collect();
    match shown[..] {
        [Value::Polynomial(f)] => page.within(["", "\n"], |page| page.polynomial(f))?,
        [only @ (Value::Polynomials(_) | Value::Ideal(_))] => match only.polynomials().unwrap_or_default() {
            [] => page.put("0\n")?,
            polynomials => page.within(["", "\n"], |page| page.polynomials(polynomials, ",\n"))?,
        },
        _ => entries(page, &answer.value, "")?,
    }
    writeln!(page.out, "/* {} */", standing(answer))
}

fn entries(page: &mut Page<'_>, report: &Report, margin: &str) -> io::Result<()> {
    report.shown().try_for_each(|entry| {
        write!(page.out, "{margin}{}:", entry.key.replace('_', " "))?;
        block(page, &entry.value, &format!("{margin}  "))
    })
}

/// Writes what follows a label: on its line, or on further lines that start with `margin`.
fn block(page: &mut Page<'_>, value: &Value, margin: &str) -> io::Result<()> {
    match (value, value.polynomials()) {
        (_, Some(polynomials @ [_, ..])) => {
            page.within([&format!("\n{margin}"), "\n"], |page| page.polynomials(polynomials, &format!(",\n{margin}")))
        }
        (Value::Record(report), _) => page.within(["\n", ""], |page| entries(page, report, margin)),
        (Value::Text(text), _) if text.contains('\n') => {
            page.within(["\n", ""], |page| text.lines().try_for_each(|line| writeln!(page.out, "{margin}{line}")))
        }
        (Value::List(items), _) if matches!(items.first(), Some(Value::Record(_))) => {
            page.put("\n")?;
            items.iter().zip(1..).try_for_each(|(item, number)| {
                write!(page.out, "{margin}[{number}]")?;
                block(page, item, &format!("{margin}  "))
            })
        }
        (Value::List(items), _)
            if items.iter().any(|item| matches!(item, Value::List(_)) || item.polynomials().is_some()) =>
        {
            page.within([&format!("\n{margin}"), "\n"], |page| page.each(items, &format!(",\n{margin}"), inline))
        }
        _ => page.within([" ", "\n"], |page| inline(page, value)),
    }
}

fn inline(page: &mut Page<'_>, value: &Value) -> io::Result<()> {
    match value {
        Value::Null => page.put("none"),
        Value::Flag(flag) => page.put(if *flag { "yes" } else { "no" }),
        Value::Integer(number) => write!(page.out, "{number}"),
        Value::Rational(number) => write!(page.out, "{number}"),
        Value::Text(text) => page.put(text),
        Value::Polynomial(f) => page.polynomial(f),
        Value::Polynomials(_) | Value::Ideal(_) => {
            page.within(["[", "]"], |page| page.polynomials(value.polynomials().unwrap_or_default(), ", "))
        }
        Value::List(items) => page.within(["[", "]"], |page| page.each(items, ", ", inline)),
        Value::Record(report) => {
            page.within(["[", "]"], |page| page.each(report.shown().map(|entry| &entry.value), ", ", inline))
        }
    }
}
