//! Elimination modulo a prime on the matrices of F4: many known pivots, and rows that share their columns.

mod block;
mod echelon;
mod matrix;

pub(crate) use block::Block;
pub(crate) use echelon::{Method, Needs};
pub(crate) use matrix::{List, Matrix, Row};
