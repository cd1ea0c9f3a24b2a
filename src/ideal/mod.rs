//! Ideals and modules, and what one computes from their bases.

mod handle;

pub use handle::Ideal;
