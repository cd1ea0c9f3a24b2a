//! The errors that the command makes itself.

use escalier::{Error, ErrorKind};

/// The error for an argument that the command cannot accept.
pub fn invalid(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::InvalidArgument, message)
}

/// Says in an error which file, argument or option it is about.
pub fn within(name: &str) -> impl Fn(Error) -> Error {
    move |error| match error.kind() {
        ErrorKind::Timeout | ErrorKind::Cancelled => error,
        kind => Error::new(kind, format!("{name}: {error}")),
    }
}
