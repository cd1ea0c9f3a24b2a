//! A report, or an error, as one JSON object.

use std::io::{self, Write};

use escalier::{Answer, Error};
use serde_json::json;

use super::page::Page;
use crate::input::Job;
use crate::report::{Report, Value};

pub fn write_error(error: &Error, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{}", json!({"error": {"kind": error.kind().name(), "message": error.message()}}))?;
    out.flush()
}

pub(super) fn write(page: &mut Page<'_>, answer: &Answer<Report>, job: &Job<'_>) -> io::Result<()> {
    write!(page.out, "{{\"certified\":{}", answer.certified)?;
    if let Some(ring) = job.ring.get() {
        let common = [("variables", json!(ring.names())), ("characteristic", json!(ring.field().characteristic()))];
        for (key, value) in common.iter().filter(|(key, _)| answer.value.entries.iter().all(|entry| entry.key != *key))
        {
            write!(page.out, ",\"{key}\":{value}")?;
        }
    }
    page.put(if answer.value.entries.iter().any(|entry| entry.in_json) { "," } else { "" })?;
    members(page, &answer.value)?;
    page.put("}\n")
}

fn members(page: &mut Page<'_>, report: &Report) -> io::Result<()> {
    page.each(report.entries.iter().filter(|entry| entry.in_json), ",", |page, entry| {
        write!(page.out, "\"{}\":", entry.key)?;
        value(page, &entry.value)
    })
}

/// Polynomials need no escapes: no name that the reader accepts holds a quote, a backslash or a control character.
fn value(page: &mut Page<'_>, item: &Value) -> io::Result<()> {
    match item {
        Value::Null => page.put("null"),
        Value::Flag(flag) => write!(page.out, "{flag}"),
        Value::Integer(number) => write!(page.out, "{number}"),
        Value::Rational(number) => write!(page.out, "\"{number}\""),
        Value::Text(text) => write!(page.out, "{}", json!(text)),
        Value::Polynomial(f) => page.within(["\"", "\""], |page| page.polynomial(f)),
        Value::List(items) => page.within(["[", "]"], |page| page.each(items, ",", value)),
        Value::Record(report) => page.within(["{", "}"], |page| members(page, report)),
        Value::Polynomials(_) | Value::Ideal(_) => match item.polynomials().unwrap_or_default() {
            [] => page.put("[]"),
            polynomials => page.within(["[\"", "\"]"], |page| page.polynomials(polynomials, "\",\"")),
        },
    }
}
