//! Syzygies and free resolutions.
