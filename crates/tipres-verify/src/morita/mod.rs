//! The passage from a finite-dimensional algebra to its basic algebra.
