//! Input files, and output in the notations of other systems.

use super::argument::array;
use super::prelude::*;
use crate::{Context, Format, InputFile, Polynomial, Result, Ring};

fn format(polynomials: &[Polynomial], notation: Option<&str>, ctx: &Context) -> Result<String> {
    choice::<Format>(notation)?.join(polynomials, ", ", ctx)
}

/// Decodes the contents of a file, in UTF-8, UTF-16 or UTF-32, into `text` for esc_ideal_parse. If the file starts as
/// msolve's do, `variables` and `characteristic` receive what it declares, and otherwise "" and 0. Free both strings
/// with esc_string_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn esc_text_decode(
    bytes: *const u8,
    bytes_length: usize,
    text: Out<*mut c_char>,
    variables: Out<*mut c_char>,
    characteristic: Out<u64>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give((text, variables, characteristic), error, || {
        // SAFETY: the caller passes an array of the stated length.
        let file = InputFile::decode(unsafe { array("bytes", bytes, bytes_length) }?.to_vec())?;
        let declared = file.declared.map(|(names, field)| (names.join(","), field.characteristic()));
        let (names, characteristic) = declared.unwrap_or_default();
        Ok((file.text, names, characteristic))
    })
}

/// The variables that the polynomials in `text` use, in alphabetical order and in the form that esc_ring_new reads.
/// Free it with esc_string_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_text_variables(
    text: Text,
    context: Option<&esc_context>,
    result: Out<*mut c_char>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give_under(context, result, error, |ctx| Ok(Ring::names_in(arg!(text)?, ctx)?.join(",")))
}

/// The polynomial in the notation "plain" (also for NULL), "singular", "asir", "macaulay2" or "latex". Free it with
/// esc_string_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_polynomial_format(
    polynomial: Option<&esc_polynomial>,
    notation_or_null: Text,
    context: Option<&esc_context>,
    result: Out<*mut c_char>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give_under(context, result, error, |ctx| {
        format(std::slice::from_ref(arg!(polynomial)?), optional!(notation_or_null)?, ctx)
    })
}

/// The generators as esc_polynomial_format writes them, separated by ", ". Free it with esc_string_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ideal_format(
    ideal: Option<&esc_ideal>,
    notation_or_null: Text,
    context: Option<&esc_context>,
    result: Out<*mut c_char>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give_under(context, result, error, |ctx| format(arg!(ideal)?.generators(), optional!(notation_or_null)?, ctx))
}

/// The ring in a notation of esc_polynomial_format. For Singular and Macaulay2 these are statements that define it as
/// `theRing`; for Asir they set `V`, `P` and `O` as nd_gr takes them. Free it with esc_string_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ring_format(
    ring: Option<&esc_ring>,
    notation_or_null: Text,
    result: Out<*mut c_char>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || {
        choice::<Format>(optional!(notation_or_null)?)?.declaration_under(arg!(ring)?, &crate::Context::new())
    })
}

/// The variables as esc_polynomial_format spells them, separated by ", ". Free it with esc_string_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ring_format_variables(
    ring: Option<&esc_ring>,
    notation_or_null: Text,
    result: Out<*mut c_char>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(choice::<Format>(optional!(notation_or_null)?)?.names(arg!(ring)?).join(", ")))
}
