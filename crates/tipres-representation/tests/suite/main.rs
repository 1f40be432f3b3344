//! Tests of `tipres-representation` through its public interface.

mod algebras;
mod decomposition;
mod examples;
mod properties;
mod support;
