//! Local division, singularity invariants and local cohomology.
