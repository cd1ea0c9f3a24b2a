//! Statuses, errors, strings and the version.

use std::ffi::{CStr, CString, c_int};

use super::argument::c_string;
use super::prelude::*;
use crate::{Error, ErrorKind};

/// The outcome of a call. The numbers never change.
#[repr(C)]
#[derive(Clone, Copy)]
pub enum esc_status {
    /// Success.
    ESC_OK = 0,
    /// Text could not be read. This covers unknown variables and division by zero.
    ESC_PARSE = 1,
    /// An argument is outside what the function accepts: NULL, a bad index, handles of different rings.
    ESC_INVALID_ARGUMENT = 2,
    /// The question makes sense, but no implemented method answers it.
    ESC_UNSUPPORTED = 3,
    /// The memory limit, the largest exponent or another stated limit would be passed.
    ESC_LIMIT_EXCEEDED = 4,
    /// The time limit ran out.
    ESC_TIMEOUT = 5,
    /// The context was cancelled.
    ESC_CANCELLED = 6,
    /// The function needs finitely many solutions, or an isolated point.
    ESC_NOT_ZERO_DIMENSIONAL = 7,
    /// The curve is reducible or has a repeated factor.
    ESC_REDUCIBLE = 8,
    /// The curve has positive genus.
    ESC_NOT_RATIONAL = 9,
    /// A fault of the library. The handles stay usable.
    ESC_INTERNAL = 10,
}

impl From<ErrorKind> for esc_status {
    fn from(kind: ErrorKind) -> Self {
        match kind {
            ErrorKind::Parse => Self::ESC_PARSE,
            ErrorKind::InvalidArgument => Self::ESC_INVALID_ARGUMENT,
            ErrorKind::Unsupported => Self::ESC_UNSUPPORTED,
            ErrorKind::LimitExceeded => Self::ESC_LIMIT_EXCEEDED,
            ErrorKind::Timeout => Self::ESC_TIMEOUT,
            ErrorKind::Cancelled => Self::ESC_CANCELLED,
            ErrorKind::NotZeroDimensional => Self::ESC_NOT_ZERO_DIMENSIONAL,
            ErrorKind::Reducible => Self::ESC_REDUCIBLE,
            ErrorKind::NotRational => Self::ESC_NOT_RATIONAL,
            ErrorKind::Internal => Self::ESC_INTERNAL,
        }
    }
}

/// Why a call failed.
pub struct esc_error(Failure);
handle!(esc_error, Failure);

pub(super) struct Failure {
    status: esc_status,
    message: CString,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self { status: error.kind().into(), message: c_string(error.message().into()) }
    }
}

/// The version of the library, such as "0.1.0". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn esc_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The name of a status, such as "invalid_argument", or "unknown". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn esc_status_name(status: c_int) -> *const c_char {
    const NAMES: [&CStr; 11] = [
        c"ok",
        c"parse",
        c"invalid_argument",
        c"unsupported",
        c"limit_exceeded",
        c"timeout",
        c"cancelled",
        c"not_zero_dimensional",
        c"reducible",
        c"not_rational",
        c"internal",
    ];
    usize::try_from(status).ok().and_then(|index| NAMES.get(index)).unwrap_or(&c"unknown").as_ptr()
}

/// The status that the failed call returned; ESC_OK for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn esc_error_status(error: Option<&esc_error>) -> esc_status {
    error.map_or(esc_status::ESC_OK, |error| error.0.status)
}

/// The cause in words, with line and column for text; "" for NULL. The string belongs to the error.
#[unsafe(no_mangle)]
pub extern "C" fn esc_error_message(error: Option<&esc_error>) -> *const c_char {
    error.map_or(c"", |error| &error.0.message).as_ptr()
}

/// Frees an error.
#[unsafe(no_mangle)]
pub extern "C" fn esc_error_free(error: Option<Box<esc_error>>) {
    drop(error);
}

/// Frees a string that was written through a `char **`. Its length must be unchanged.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn esc_string_free(text: *mut c_char) {
    if !text.is_null() {
        // SAFETY: the caller passes a string that `Export` made with `CString::into_raw`.
        drop(unsafe { CString::from_raw(text) });
    }
}
