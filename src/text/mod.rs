//! Reading and printing.

pub(crate) mod svg;
