//! A function of the header as a language with exceptions and sized arrays sees it.

use crate::declarations::{Function, Kind, Parameter};

/// The parameters of a fallible function, without `error` and the lengths of arrays.
pub struct Signature<'a> {
    pub inputs: Vec<&'a Parameter>,
    pub results: Vec<&'a Parameter>,
    /// Whether `certified` follows the results.
    pub certified: bool,
}

impl<'a> Signature<'a> {
    pub fn of(function: &'a Function) -> Self {
        let mut signature = Self { inputs: Vec::new(), results: Vec::new(), certified: false };
        let mut parameters = function.parameters.iter().filter(|parameter| parameter.name != "error");
        while let Some(parameter) = parameters.next() {
            match parameter.kind {
                _ if parameter.name == "certified" => signature.certified = true,
                Kind::ScalarOut(_) | Kind::HandleOut(_) => signature.results.push(parameter),
                _ => signature.inputs.push(parameter),
            }
            if matches!(parameter.kind, Kind::Array(_) | Kind::Buffer(_)) {
                parameters.next();
            }
        }
        signature
    }
}

/// A name without the marks of C, and with an underscore if it is among `keywords`.
pub fn plain_name(name: &str, keywords: &[&str]) -> String {
    let name = name.trim_start_matches("esc_").trim_end_matches("_or_null");
    if keywords.contains(&name) { format!("{name}_") } else { name.into() }
}
