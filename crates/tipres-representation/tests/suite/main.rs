//! Tests of `tipres-representation` through its public interface.

mod decomposition;
mod examples;
mod properties;
mod support;
