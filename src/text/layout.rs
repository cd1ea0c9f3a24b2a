//! Output that is laid out in two dimensions, as Macaulay2, Maple and Mathematica print it on a terminal, rewritten
//! in one. Every polynomial stays on its line.

use std::borrow::Cow;

use super::source::respell;

/// Fewer dashes on a line of their own do not mark a wrapped line. A rule is as wide as a page, and a shorter run may
/// be the bar of a fraction.
const SHORTEST_RULE: usize = 20;

/// Respells the text, brings exponents, indices and fractions onto their lines, and makes lists of matrices.
pub(super) fn flatten(text: &str) -> Cow<'_, str> {
    let text = respell(text);
    if !text.lines().any(|line| is_script(line) || is_rule(line) || matrix_start(line).is_some()) {
        return text;
    }
    let mut lines: Vec<Cow<'_, str>> = text.split('\n').map(Cow::Borrowed).collect();
    for row in 0..lines.len() {
        let script = |row: usize| lines.get(row).filter(|line| is_script(line)).map_or("", |line| line);
        let (above, below) = (script(row.wrapping_sub(1)), script(row + 1));
        let attempt =
            |(above, below): (&str, &str)| Some((merge(above, &lines[row], below)?, above.len(), below.len()));
        let found = [(above, below), (above, ""), ("", below)].into_iter().find_map(attempt);
        if let Some((merged, above, below)) = found {
            lines[row - above.min(1)..=row + below.min(1)].fill(Cow::Borrowed(""));
            lines[row] = merged.into();
        }
    }
    let mut row = 0;
    while row < lines.len() {
        row += unwrap(&mut lines[row..]);
    }
    lines.join("\n").into()
}

/// Whether the line may hold what is raised above another or lowered beneath it.
fn is_script(line: &str) -> bool {
    line.starts_with(' ')
        && line.bytes().all(|byte| matches!(byte, b' ' | b',' | b'0'..=b'9'))
        && line.trim_end().ends_with(|c| c != ',')
}

/// Macaulay2 draws a rule where it has wrapped a line.
fn is_rule(line: &str) -> bool {
    line.trim().len() >= SHORTEST_RULE && line.trim().bytes().all(|byte| byte == b'-')
}

/// The line with its scripts, if each of them stands where an exponent, an index or a part of a fraction would.
fn merge(above: &str, line: &str, below: &str) -> Option<String> {
    if (above.is_empty() && below.is_empty()) || !line.is_ascii() || line.contains('^') || is_script(line) {
        return None;
    }
    let byte = |text: &str, column: usize| text.as_bytes().get(column).copied().unwrap_or(b' ');
    let is_marked = |column: usize| byte(above, column) != b' ' || byte(below, column) != b' ';
    let (mut merged, mut column) = (String::new(), 0);
    while column < line.len().max(above.len()).max(below.len()) {
        let Some(end) = (column..).find(|&end| !is_marked(end)).filter(|&end| end > column) else {
            merged.push(byte(line, column).into());
            column += 1;
            continue;
        };
        let [raised, lowered] = [above, below].map(|text| text.get(column..end.min(text.len())).unwrap_or("").trim());
        if raised.contains([' ', ',']) || lowered.contains(' ') {
            return None;
        }
        let covers = |sign: u8| (column..end).all(|column| byte(line, column) == sign);
        let follows_factor = merged.ends_with(|c: char| c.is_ascii_alphanumeric() || c == ')');
        if covers(b'-') && !raised.is_empty() && !lowered.is_empty() && !lowered.contains(',') {
            merged += &format!("({raised}/{lowered})");
        } else if covers(b' ') && follows_factor && !b"+-=".contains(&byte(line, end)) {
            merged += &if lowered.is_empty() { String::new() } else { format!("_({lowered})") };
            merged += &if raised.is_empty() { " ".into() } else { format!("^{raised} ") };
        } else {
            return None;
        }
        column = end;
    }
    Some(merged)
}

/// Where the bar stands that opens a row of one of Macaulay2's matrices, as in `o3 = | x2-y xy |`.
fn matrix_start(line: &str) -> Option<usize> {
    let start = line.find(|c: char| !matches!(c, ' ' | 'o' | '=' | '0'..='9'))?;
    line[start..].starts_with("| ").then_some(start)
}

/// Joins the first line with those that rules attach to it, and returns how many lines that takes.
fn unwrap(lines: &mut [Cow<'_, str>]) -> usize {
    let filled = |from: usize| (from..lines.len().min(from + 2)).find(|&row| !lines[row].trim().is_empty());
    let (mut rows, mut is_cut) = (vec![0], false);
    while let Some(rule) = filled(rows[rows.len() - 1] + 1).filter(|&row| is_rule(&lines[row]) && !lines[0].is_empty())
    {
        let Some(next) = filled(rule + 1) else { break };
        is_cut |= lines[rows[rows.len() - 1]].trim_end().len() >= lines[rule].trim_end().len();
        rows.push(next);
    }
    let last = rows[rows.len() - 1];
    // A full line may end within an entry or between two, so such a matrix is left for the reader to refuse.
    let matrix = matrix_start(&lines[0]).filter(|_| !is_cut && lines[last].trim_end().ends_with(" |"));
    if matrix.is_none() && last == 0 {
        return 1;
    }
    for (row, line) in lines[..=last].iter_mut().enumerate() {
        let content = if rows.binary_search(&row).is_ok() { line.trim_end() } else { "" };
        *line = match matrix {
            // The label tells that names may be short monomials.
            Some(start) if row == 0 => format!("_[1]={}", content[start..].replace(['|', ' '], ";")),
            Some(_) => format!(";{}", content.replace(['|', ' '], ";")),
            None if row == last => content.to_owned(),
            None => format!("{content}\\"),
        }
        .into();
    }
    last + 1
}
