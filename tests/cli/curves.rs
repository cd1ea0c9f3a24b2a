//! Plane curves.
