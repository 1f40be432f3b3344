//! Tests of the public interface.

mod completions;
mod examples;
mod inputs;
mod invariants;
mod local;
mod orders;
mod properties;
mod seams;
