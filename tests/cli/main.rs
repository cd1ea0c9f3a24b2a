//! Tests of the `escalier` command, one file an area.
#![cfg(feature = "cli")]

mod curves;
mod decomposition;
mod dmodules;
mod formats;
mod frame;
mod groebner;
mod harness;
mod ideals;
mod local;
mod modules;
mod parametric;
mod solving;
mod weyl;
