//! Describes every function of the header as C data, through which `c-tests/calls.h` calls them all.

use crate::declarations::{Declarations, Function, Kind, Parameter};

/// The text of `functions.h`.
pub fn generate(declarations: &Declarations) -> String {
    let functions: Vec<_> = declarations.functions.iter().filter(|function| function.is_fallible()).collect();
    let mut text: String = functions.iter().map(|function| adapter(function)).collect();
    text += "static const struct function FUNCTIONS[] = {\n";
    for Function { name, parameters, .. } in functions {
        let described: Vec<_> = parameters.iter().map(description).collect();
        text += &format!("    {{\"{name}\", call_{name}, {}, {{{}}}}},\n", parameters.len(), described.join(", "));
    }
    text += "};\nstatic void release(const char *type, void *handle) {\n";
    text += "    if (same(type, \"char\")) esc_string_free(handle);\n";
    text.extend(
        declarations.handles.iter().map(|name| format!("    if (same(type, \"{name}\")) {name}_free(handle);\n")),
    );
    text + "}\n"
}

fn adapter(Function { name, parameters, .. }: &Function) -> String {
    let arguments = parameters.iter().enumerate().map(|(index, parameter)| match parameter.kind {
        Kind::Scalar(_) => format!("a[{index}].integer"),
        Kind::Callback => "NULL".into(),
        _ => format!("a[{index}].pointer"),
    });
    let arguments = arguments.collect::<Vec<_>>().join(", ");
    format!("static esc_status call_{name}(const union value *a) {{ return {name}({arguments}); }}\n")
}

fn description(Parameter { name, c_type, kind, optional }: &Parameter) -> String {
    let (role, base) = match kind {
        Kind::Scalar(base) if name.ends_with("_length") => ("LENGTH", base.as_str()),
        Kind::Scalar(base) => ("SCALAR", base.as_str()),
        Kind::Text => ("TEXT", "char"),
        Kind::Handle(base) if c_type.starts_with("const ") => ("HANDLE", base.as_str()),
        Kind::Handle(base) => ("MUTABLE", base.as_str()),
        Kind::Array(base) => ("ARRAY", base.as_str()),
        Kind::Buffer(base) => ("BUFFER", base.as_str()),
        Kind::ScalarOut(base) => ("SCALAR_OUT", base.as_str()),
        Kind::HandleOut(base) => ("HANDLE_OUT", base.as_str()),
        Kind::Callback | Kind::Nothing => ("HANDLE", "void"),
    };
    format!("{{\"{name}\", {role}, \"{base}\", {optional}}}")
}
