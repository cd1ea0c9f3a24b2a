//! A report as statements for Singular, Asir or Macaulay2, or as LaTeX: the ring, and then each value under a name.

use std::io;

use escalier::{Answer, Format, Order, Ring};

use super::page::{Page, standing};
use crate::input::Job;
use crate::report::{Entry, Report, Value};

/// The texts that stand before and after each kind of thing.
struct Syntax {
    comment: [&'static str; 2],
    ring: [&'static str; 2],
    list: [&'static str; 2],
    polynomial: [&'static str; 2],
    polynomials: [&'static str; 2],
    /// Between two polynomials of a list.
    separator: &'static str,
    no_polynomials: &'static str,
    /// For null, false and true.
    constants: [&'static str; 3],
    end_of_statement: &'static str,
    end_of_file: &'static str,
}

const SINGULAR: Syntax = Syntax {
    comment: ["// ", "\n"],
    ring: ["", "\n"],
    list: ["list(", ")"],
    polynomial: ["poly(", ")"],
    polynomials: ["ideal(\n", ")"],
    separator: ",\n",
    no_polynomials: "ideal(0)",
    constants: ["\"none\"", "0", "1"],
    end_of_statement: ";\n",
    end_of_file: "",
};

const ASIR: Syntax = Syntax {
    comment: ["/* ", " */\n"],
    list: ["[", "]"],
    polynomial: ["", ""],
    polynomials: ["[\n", "]"],
    no_polynomials: "[]",
    end_of_statement: "$\n",
    end_of_file: "end$\n",
    ..SINGULAR
};

const MACAULAY2: Syntax = Syntax {
    comment: ["-- ", "\n"],
    list: ["{", "}"],
    polynomial: ["promote(", ", theRing)"],
    polynomials: ["ideal matrix(theRing, {{\n", "}})"],
    no_polynomials: "ideal(0_theRing)",
    constants: ["null", "false", "true"],
    ..SINGULAR
};

const LATEX: Syntax = Syntax {
    comment: ["% ", "\n"],
    ring: ["\\begin{gather*}\n", " \\\\\n"],
    list: ["(", ")"],
    polynomial: ["", ""],
    polynomials: ["\\{", "\\}"],
    separator: ", \\\\\n",
    no_polynomials: "\\{\\}",
    constants: ["\\text{none}", "\\text{no}", "\\text{yes}"],
    end_of_statement: "\n",
    end_of_file: "\\end{gather*}\n",
};

pub(super) fn write(page: &mut Page<'_>, answer: &Answer<Report>, job: &Job<'_>) -> io::Result<()> {
    let syntax = match page.format {
        Format::Singular => &SINGULAR,
        Format::Asir => &ASIR,
        Format::Macaulay2 => &MACAULAY2,
        _ => &LATEX,
    };
    page.within(syntax.comment, |page| page.put(standing(answer)))?;
    let mut rings = Vec::new();
    answer.value.shown().for_each(|entry| collect_rings(&entry.value, &mut rings));
    let ring = common_ring(&rings).or(job.ring.get().cloned());
    let declaration = ring.map(|ring| page.format.declaration_under(&ring, page.ctx)).transpose();
    let declaration = declaration.map_err(io::Error::other)?.unwrap_or_default();
    page.within(syntax.ring, |page| page.put(&declaration))?;
    let between = if page.format == Format::Latex { "\\\\\n" } else { "" };
    page.each(answer.value.shown(), between, |page, entry| {
        page.within([&assignment(page.format, entry), syntax.end_of_statement], |page| {
            value(page, &entry.value, syntax)
        })
    })?;
    page.put(syntax.end_of_file)
}

fn collect_rings<'a>(value: &'a Value, rings: &mut Vec<&'a Ring>) {
    match value {
        Value::Polynomial(f) => rings.push(f.ring()),
        Value::Polynomials(polynomials) => rings.extend(polynomials.iter().map(|f| f.ring())),
        Value::Ideal(ideal) => rings.push(ideal.ring()),
        Value::List(items) => items.iter().for_each(|item| collect_rings(item, rings)),
        Value::Record(report) => report.shown().for_each(|entry| collect_rings(&entry.value, rings)),
        _ => {}
    }
    rings.dedup();
}

/// The largest ring, with any variables that only the others have.
fn common_ring(rings: &[&Ring]) -> Option<Ring> {
    let largest = *rings.iter().max_by_key(|ring| ring.variable_count())?;
    let mut names = largest.names().to_vec();
    for name in rings.iter().flat_map(|ring| ring.names()) {
        if !names.contains(name) {
            names.push(name.clone());
        }
    }
    match names.len() - largest.variable_count() {
        0 => Some(largest.clone()),
        more => {
            Ring::new(largest.field(), &names, Order::block(&[largest.order().clone(), Order::degrevlex(more)])).ok()
        }
    }
}

/// The start of a statement: `normal_form` is called `theNormalForm`, which no system keeps for itself.
fn assignment(format: Format, entry: &Entry) -> String {
    let name: String = entry.key.split('_').map(|word| word[..1].to_uppercase() + &word[1..]).collect();
    match format {
        Format::Singular => format!("def the{name} = "),
        Format::Macaulay2 => format!("the{name} = "),
        Format::Asir => format!("{name} = "),
        _ => format!("\\text{{{}}} = ", entry.key.replace('_', " ")),
    }
}

fn value(page: &mut Page<'_>, item: &Value, syntax: &Syntax) -> io::Result<()> {
    let list = |page: &mut Page<'_>, items: Vec<&Value>| {
        page.within(syntax.list, |page| page.each(items, ", ", |page, item| value(page, item, syntax)))
    };
    match item {
        Value::Null => page.put(syntax.constants[0]),
        Value::Flag(flag) => page.put(syntax.constants[1 + usize::from(*flag)]),
        Value::Integer(number) => write!(page.out, "{number}"),
        Value::Rational(number) => write!(page.out, "{number}"),
        Value::Text(text) => page.put(&quoted(page.format, text)),
        Value::Polynomial(f) => page.within(syntax.polynomial, |page| page.polynomial(f)),
        Value::List(items) => list(page, items.iter().collect()),
        Value::Record(report) => list(page, report.shown().map(|entry| &entry.value).collect()),
        Value::Polynomials(_) | Value::Ideal(_) => match item.polynomials().unwrap_or_default() {
            [] => page.put(syntax.no_polynomials),
            all => page.within(syntax.polynomials, |page| page.polynomials(all, syntax.separator)),
        },
    }
}

/// Words as a string, in which no character acts as a command.
fn quoted(format: Format, text: &str) -> String {
    let escaped = text.chars().map(|character| match (format, character) {
        (Format::Latex, '\\' | '^' | '~' | '_' | '#' | '$' | '%' | '&' | '{' | '}') => {
            format!("\\symbol{{{}}}", character as u32)
        }
        (Format::Latex, '\n') => "} \\\\\n\\texttt{".into(),
        (Format::Latex, ' ') => "~".into(),
        (Format::Asir, '\n') => "\\n".into(),
        (Format::Singular | Format::Asir | Format::Macaulay2, '\\' | '"') => format!("\\{character}"),
        _ => character.to_string(),
    });
    let escaped: String = escaped.collect();
    if format == Format::Latex { format!("\\texttt{{{escaped}}}") } else { format!("\"{escaped}\"") }
}
