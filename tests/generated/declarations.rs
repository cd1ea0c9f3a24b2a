//! Reads the generated header, and sorts each parameter by the conventions that `src/ffi/mod.rs` states.

use crate::header::MUST_USE;

/// What a parameter or a return value is. A string inside names a C type.
#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// `void`.
    Nothing,
    /// A number, a truth value or a status.
    Scalar(String),
    /// `const char *`.
    Text,
    /// A handle that is passed in. `void` and `char` count as handles too.
    Handle(String),
    /// The progress callback.
    Callback,
    /// An array that is read.
    Array(String),
    /// An array that is written.
    Buffer(String),
    /// A place for a scalar.
    ScalarOut(String),
    /// A place for a handle, or with `char` for a string.
    HandleOut(String),
}

pub struct Parameter {
    pub name: String,
    pub c_type: String,
    pub kind: Kind,
    /// Whether NULL is a valid argument.
    pub optional: bool,
}

pub struct Function {
    pub name: String,
    pub comment: String,
    pub returns: Kind,
    pub parameters: Vec<Parameter>,
}

impl Function {
    /// Whether it returns a status and ends in `error`, as all but a few do.
    pub fn is_fallible(&self) -> bool {
        self.parameters.last().is_some_and(|last| last.kind == Kind::HandleOut("esc_error".into()))
            && self.returns == Kind::Scalar("esc_status".into())
    }
}

/// All that the header declares.
#[derive(Default)]
pub struct Declarations {
    pub statuses: Vec<(String, u32)>,
    pub handles: Vec<String>,
    pub functions: Vec<Function>,
}

const SCALARS: [&str; 10] =
    ["bool", "double", "int", "int32_t", "int64_t", "size_t", "uint8_t", "uint32_t", "uint64_t", "esc_status"];

impl Declarations {
    /// Panics on a declaration that the bindings could not express.
    pub fn read(header: &str) -> Self {
        let header = &header.replace(MUST_USE, "");
        let uncommented: String =
            header.split("/*").map(|part| part.split_once("*/").map_or(part, |(_, rest)| rest)).collect();
        let is_code = |line: &&str| !line.starts_with('#') && !line.contains("extern \"C\"");
        let code = uncommented.lines().filter(is_code).collect::<Vec<_>>().join(" ");
        let mut declarations = Self::default();
        for statement in code.split(';').map(str::trim).filter(|statement| !statement.is_empty()) {
            if let Some(body) = statement.strip_prefix("typedef enum {") {
                assert!(body.ends_with("} esc_status"), "choices cross as text, not as enums: {statement}");
                let entries = body.split(',').filter_map(|entry| entry.split_once('='));
                declarations.statuses =
                    entries.map(|(name, n)| (name.trim().into(), n.trim().parse().unwrap())).collect();
            } else if let Some(names) = statement.strip_prefix("typedef struct ") {
                declarations.handles.push(split_name(names).1.into());
            } else if !statement.contains("(*esc_progress_callback)") {
                declarations.functions.push(read_function(statement, header));
            }
        }
        declarations
    }
}

/// Splits `const char *text` into `const char *` and `text`.
fn split_name(declaration: &str) -> (&str, &str) {
    let declaration = declaration.trim();
    declaration.split_at(declaration.rfind([' ', '*']).expect("a type and a name") + 1)
}

fn read_function(statement: &str, header: &str) -> Function {
    let (head, list) = statement.trim_end_matches(')').split_once('(').expect("a function");
    let (returns, function) = split_name(head);
    let typed: Vec<_> = list.split(',').filter(|item| *item != "void").map(split_name).collect();
    let parameters = typed.iter().enumerate().map(|(index, &(c_type, name))| {
        let has_length = typed.get(index + 1).is_some_and(|next| next.1 == format!("{name}_length"));
        let is_setting = name == "context" && !function.starts_with("esc_context_");
        let optional = is_setting || ["certified", "error"].contains(&name) || name.ends_with("_or_null");
        Parameter { name: name.into(), c_type: c_type.into(), kind: kind_of(c_type, has_length, statement), optional }
    });
    let above = header.split_once(&format!("*/\n{head}(")).and_then(|(above, _)| above.rsplit_once("/**"));
    let lines = above.map_or("", |(_, comment)| comment).lines().map(|line| line.trim_start_matches([' ', '*']));
    Function {
        name: function.into(),
        comment: lines.collect::<Vec<_>>().join(" ").trim().into(),
        returns: kind_of(returns, false, statement),
        parameters: parameters.collect(),
    }
}

fn kind_of(c_type: &str, has_length: bool, statement: &str) -> Kind {
    let base = c_type.replace("const ", "").replace(['*', ' '], "");
    let is_scalar = SCALARS.contains(&base.as_str());
    match (c_type.matches('*').count(), c_type.starts_with("const "), has_length) {
        (0, ..) if base == "void" => Kind::Nothing,
        (0, ..) if base == "esc_progress_callback" => Kind::Callback,
        (0, ..) if is_scalar => Kind::Scalar(base),
        (1, true, false) if base == "char" => Kind::Text,
        (1, _, false) if !is_scalar => Kind::Handle(base),
        (1, true, true) if is_scalar => Kind::Array(base),
        (1, false, true) if is_scalar => Kind::Buffer(base),
        (1, false, false) => Kind::ScalarOut(base),
        (2, false, false) if !is_scalar => Kind::HandleOut(base),
        _ => panic!("`{c_type}` is outside the conventions in: {statement}"),
    }
}
