//! The one error type: a kind for programs and a message for people.

/// The result of a fallible operation.
pub type Result<T> = std::result::Result<T, Error>;

/// What went wrong, in the classes that the C statuses and the command line use too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Text could not be read. This covers unknown variables and division by zero.
    Parse,
    /// An argument is outside what the operation accepts.
    InvalidArgument,
    /// The question makes sense, but no implemented method answers it.
    Unsupported,
    /// The memory limit, the largest exponent or another stated limit would be passed.
    LimitExceeded,
    /// The time limit ran out.
    Timeout,
    /// The caller cancelled the computation.
    Cancelled,
    /// The operation needs finitely many solutions, or an isolated point.
    NotZeroDimensional,
    /// The curve is reducible or has a repeated factor.
    Reducible,
    /// The curve has positive genus.
    NotRational,
    /// A fault of the library.
    Internal,
}

impl ErrorKind {
    /// The stable name of the kind, such as `invalid_argument`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Parse => "parse",
            Self::InvalidArgument => "invalid_argument",
            Self::Unsupported => "unsupported",
            Self::LimitExceeded => "limit_exceeded",
            Self::Timeout => "timeout",
            Self::Cancelled => "cancelled",
            Self::NotZeroDimensional => "not_zero_dimensional",
            Self::Reducible => "reducible",
            Self::NotRational => "not_rational",
            Self::Internal => "internal",
        }
    }
}

/// A failure, with a message that names its cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

impl std::fmt::Display for Error {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

impl Error {
    /// An error of the given kind.
    #[cold]
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into() }
    }

    /// The class of the failure.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The cause, in words.
    pub fn message(&self) -> &str {
        &self.message
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::InvalidArgument, message)
    }

    pub(crate) fn unsupported(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Unsupported, message)
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::LimitExceeded, message)
    }

    pub(crate) fn internal(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Internal, message)
    }
}

/// The choice that `text` names, or an error that says `what` was wanted and lists the names.
pub(crate) fn choose<T: Copy>(what: &str, text: &str, names: &[(T, &str)]) -> Result<T> {
    names.iter().find(|(_, name)| *name == text).map(|(choice, _)| *choice).ok_or_else(|| {
        let known: Vec<&str> = names.iter().map(|(_, name)| *name).collect();
        Error::invalid(format!("there is no {what} {text}; choose from {}", known.join(", ")))
    })
}
