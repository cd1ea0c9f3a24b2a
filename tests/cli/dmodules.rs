//! Annihilators, b-functions and Bernstein-Sato ideals.
