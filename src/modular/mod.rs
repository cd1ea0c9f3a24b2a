//! Solving a problem through its images in word-size prime fields.
//!
//! An image lies at a site: a prime, or a prime with a point or whatever else a kind of coefficient needs. This layer
//! draws the sites, holds the vote on the shape of the images, and checks the candidate at a fresh site. A caller says
//! how to solve one image, and how to prove a candidate if it can. A [`Reconstruction`] says how images combine.

mod integers;
mod invariant;
mod lift;
mod site;
mod vote;

pub(crate) use integers::{IntegerImage, IntegerList};
pub(crate) use invariant::{Invariant, Value};
pub(crate) use lift::{Learned, Lift};
#[cfg(test)]
pub(crate) use samples::Faults;
pub(crate) use site::{Draw, Point, at_good_prime};
pub(crate) use vote::{Reconstruction, Vote};

#[cfg(test)]
pub(crate) mod samples;
#[cfg(test)]
mod tests;
