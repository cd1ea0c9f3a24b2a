//! Reading arguments and writing results.
//!
//! Only a C caller can make a [`Text`] or an [`Out`], and it promises that each is NULL or valid. So their methods are
//! safe, and a function needs `unsafe` only for arrays.

use std::ffi::{CStr, CString, c_char};

use crate::{Error, Result};

/// An opaque type of the header, around a value of the library.
pub(super) trait Handle {
    type Value;

    fn wrap(value: Self::Value) -> Self;
    fn value(&self) -> &Self::Value;
}

/// Implements [`Handle`] for a newtype.
macro_rules! handle {
    ($name:ident, $value:ty) => {
        impl $crate::ffi::argument::Handle for $name {
            type Value = $value;

            fn wrap(value: $value) -> Self {
                Self(value)
            }

            fn value(&self) -> &$value {
                &self.0
            }
        }
    };
}

/// A handle that is passed in.
pub(super) trait Argument {
    type Value;

    /// `None` for NULL.
    fn read(self, name: &str) -> Result<Option<Self::Value>>;
}

impl<'a, H: Handle> Argument for Option<&'a H> {
    type Value = &'a H::Value;

    fn read(self, _: &str) -> Result<Option<Self::Value>> {
        Ok(self.map(H::value))
    }
}

impl<'a, H: Handle> Argument for Option<&'a mut H> {
    type Value = &'a mut H;

    fn read(self, _: &str) -> Result<Option<Self::Value>> {
        Ok(self)
    }
}

/// A `const char *`.
#[repr(transparent)]
pub struct Text(*const c_char);

impl Text {
    /// As [`Argument::read`]. The string is borrowed from the parameter, which lives as long as the call.
    pub(super) fn read(&self, name: &str) -> Result<Option<&str>> {
        if self.0.is_null() {
            return Ok(None);
        }
        // SAFETY: the caller passes a string that ends in a zero byte and outlives the call.
        let text = unsafe { CStr::from_ptr(self.0) }.to_str();
        text.map(Some).map_err(|error| Error::invalid(format!("`{name}` is not UTF-8 at byte {}", error.valid_up_to())))
    }
}

/// The value of a handle or a text that may be NULL.
macro_rules! optional {
    ($argument:ident) => {{
        #[allow(unused_imports)]
        use $crate::ffi::argument::Argument;
        $argument.read(stringify!($argument))
    }};
}

/// The value of a handle or a text, or an error that names the parameter if it is NULL.
macro_rules! arg {
    ($argument:ident) => {
        $crate::ffi::argument::optional!($argument)
            .and_then(|value| value.ok_or_else(|| $crate::ffi::argument::null(stringify!($argument))))
    };
}

pub(super) use {arg, handle, optional};

pub(super) fn null(name: &str) -> Error {
    Error::invalid(format!("`{name}` is NULL"))
}

/// A named choice, such as an algorithm. NULL is the default one.
pub(super) fn choice<T: Default + std::str::FromStr<Err = Error>>(name: Option<&str>) -> Result<T> {
    name.map_or_else(|| Ok(T::default()), str::parse)
}

/// The element at `index`, or an error.
pub(super) fn item<T>(items: &[T], index: usize) -> Result<&T> {
    items.get(index).ok_or_else(|| bad_index(index, items.len()))
}

pub(super) fn bad_index(index: usize, length: usize) -> Error {
    Error::invalid(format!("the index {index} is not below {length}"))
}

/// An array that is passed in.
///
/// # Safety
/// `pointer` is NULL, or points to `length` elements that do not change during `'a`.
pub(super) unsafe fn array<'a, T>(name: &str, pointer: *const T, length: usize) -> Result<&'a [T]> {
    match length {
        0 => Ok(&[]),
        _ if pointer.is_null() => Err(null(name)),
        _ if length > isize::MAX as usize / size_of::<T>() => {
            Err(Error::invalid(format!("`{name}` cannot have {length} elements")))
        }
        // SAFETY: the caller's promise, and the checks above.
        _ => Ok(unsafe { std::slice::from_raw_parts(pointer, length) }),
    }
}

/// An array of the caller that is filled from its start.
pub(super) struct Buffer<T> {
    name: &'static str,
    next: *mut T,
    room: usize,
}

impl<T> Buffer<T> {
    /// # Safety
    /// `pointer` is NULL, or points to room for `length` elements for as long as the buffer lives.
    pub(super) unsafe fn new(name: &'static str, pointer: *mut T, length: usize) -> Self {
        Self { name, next: pointer, room: length }
    }

    /// Fails unless there is room for `needed` elements.
    pub(super) fn require(&self, needed: usize) -> Result<()> {
        let Self { name, next, room } = *self;
        match room {
            1.. if next.is_null() => Err(null(name)),
            _ if room < needed => Err(Error::invalid(format!("`{name}` has {room} elements, but needs {needed}"))),
            _ => Ok(()),
        }
    }

    /// Appends elements, for which [`Buffer::require`] has found room.
    pub(super) fn extend(&mut self, elements: impl IntoIterator<Item = T>) {
        elements.into_iter().for_each(|element| {
            assert!(self.room > 0 && !self.next.is_null(), "no room was required");
            // SAFETY: `next` points to `room` more elements, of which there is at least one.
            unsafe {
                self.next.write(element);
                self.next = self.next.add(1);
            }
            self.room -= 1;
        });
    }
}

/// A `T *` that receives a result. What it pointed to before is neither read nor dropped.
#[repr(transparent)]
pub struct Out<T>(*mut T);

/// A type that crosses to C.
pub(super) trait Export {
    type Value;

    fn export(value: Self::Value) -> Self;
}

macro_rules! export_scalars {
    ($($scalar:ty),*) => {$(
        impl Export for $scalar {
            type Value = Self;

            fn export(value: Self) -> Self {
                value
            }
        }
    )*};
}

export_scalars!(bool, f64, i64, u32, u64, usize);

impl<H: Handle> Export for Box<H> {
    type Value = H::Value;

    fn export(value: H::Value) -> Self {
        Box::new(H::wrap(value))
    }
}

impl<H: Handle> Export for Option<Box<H>> {
    type Value = Option<H::Value>;

    fn export(value: Self::Value) -> Self {
        value.map(Box::export)
    }
}

impl Export for *mut c_char {
    type Value = String;

    fn export(text: String) -> Self {
        c_string(text).into_raw()
    }
}

/// The text without its zero bytes, which C would take for the end.
pub(super) fn c_string(text: String) -> CString {
    CString::new(text).unwrap_or_else(|error| {
        let bytes: Vec<u8> = error.into_vec().into_iter().filter(|&byte| byte != 0).collect();
        CString::new(bytes).unwrap_or_default()
    })
}

/// An [`Out`], or a tuple of them.
pub(super) trait Outputs {
    type Values;

    fn any_null(&self) -> bool;

    /// Writes each value whose place is not NULL.
    fn write(self, values: Self::Values);
}

impl<T: Export> Outputs for Out<T> {
    type Values = T::Value;

    fn any_null(&self) -> bool {
        self.0.is_null()
    }

    fn write(self, value: T::Value) {
        if !self.0.is_null() {
            // SAFETY: the caller passes room for one `T`.
            unsafe { self.0.write(T::export(value)) }
        }
    }
}

macro_rules! tuple_outputs {
    ($($output:ident $index:tt),*) => {
        impl<$($output: Outputs),*> Outputs for ($($output,)*) {
            type Values = ($($output::Values,)*);

            fn any_null(&self) -> bool {
                $(self.$index.any_null())||*
            }

            fn write(self, values: Self::Values) {
                $(self.$index.write(values.$index);)*
            }
        }
    };
}

tuple_outputs!(A 0, B 1);
tuple_outputs!(A 0, B 1, C 2);
tuple_outputs!(A 0, B 1, C 2, D 3);
