//! Local algebra at a point: invariants of singularities, and algebraic local cohomology, also with parameters.

mod branch;
mod cohomology;
mod combination;
mod component;
mod family;
mod invariants;
mod isolation;
mod picture;
mod point;

pub use branch::CohomologyBranch;
pub use cohomology::LocalCohomology;
pub use invariants::SingularityNumbers;

#[cfg(test)]
mod tests;
