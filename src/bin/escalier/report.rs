//! What a command has found, before it is printed in any notation.

use escalier::{BigInt, BigRational, Ideal, Polynomial};

/// Named values, in the order in which they are printed.
#[derive(Default)]
pub struct Report {
    pub entries: Vec<Entry>,
}

pub struct Entry {
    pub key: &'static str,
    pub value: Value,
    pub in_json: bool,
    pub in_text: bool,
}

pub enum Value {
    Null,
    Flag(bool),
    Integer(BigInt),
    /// JSON gets it as a string, such as `"-5/6"`.
    Rational(BigRational),
    /// Words, or a table of several lines.
    Text(String),
    Polynomial(Polynomial),
    Polynomials(Vec<Polynomial>),
    /// It is printed as its generators, which are not copied.
    Ideal(Ideal),
    List(Vec<Value>),
    Record(Report),
}

impl Report {
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a value under its JSON key.
    pub fn with(self, key: &'static str, value: impl Into<Value>) -> Self {
        self.add(Entry { key, value: value.into(), in_json: true, in_text: true })
    }

    /// Adds a value that only JSON shows.
    pub fn with_json(self, key: &'static str, value: impl Into<Value>) -> Self {
        self.add(Entry { key, value: value.into(), in_json: true, in_text: false })
    }

    /// Adds a value that JSON does not show.
    pub fn with_text(self, key: &'static str, value: impl Into<Value>) -> Self {
        self.add(Entry { key, value: value.into(), in_json: false, in_text: true })
    }

    fn add(mut self, entry: Entry) -> Self {
        self.entries.push(entry);
        self
    }

    /// The entries of the notations other than JSON.
    pub fn shown(&self) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(|entry| entry.in_text)
    }
}

impl Value {
    /// A list of anything but polynomials, which convert as a `Vec` or a slice.
    pub fn list(items: impl IntoIterator<Item = impl Into<Value>>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }

    /// The elements, if this is a list of polynomials.
    pub fn polynomials(&self) -> Option<&[Polynomial]> {
        match self {
            Self::Polynomials(polynomials) => Some(polynomials),
            Self::Ideal(ideal) => Some(ideal.generators()),
            _ => None,
        }
    }
}

macro_rules! convert {
    ($($variant:ident: $($source:ty),+;)+) => {$($(
        impl From<$source> for Value {
            fn from(value: $source) -> Self {
                Self::$variant(value.into())
            }
        }
    )+)+};
}

convert! {
    Flag: bool;
    Integer: BigInt, usize, u64, u32, i64, i32;
    Rational: BigRational;
    Text: String, &str;
    Polynomial: Polynomial;
    Polynomials: Vec<Polynomial>, &[Polynomial];
    Ideal: Ideal;
    Record: Report;
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}

impl<A: Into<Value>, B: Into<Value>> From<(A, B)> for Value {
    fn from((first, second): (A, B)) -> Self {
        Self::List(vec![first.into(), second.into()])
    }
}
