//! What a computation reports while it runs.

/// The kind of work under way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// Completing a Gröbner basis of an ideal, which may never end.
    Completion,
    /// Completing a right Gröbner basis of a submodule, which may never end.
    Presentation,
    /// Computing a step of a resolution.
    Resolution,
    /// Computing Ext, Tor or their products from a resolution.
    Homology,
    /// Finding the idempotents and simple modules of a finite-dimensional algebra.
    Decomposition,
    /// Decomposing modules, or knitting an Auslander-Reiten quiver, which may never end.
    Modules,
}

/// A snapshot of a running computation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The kind of work.
    pub phase: Phase,
    /// The homological degree, where there is one.
    pub step: Option<usize>,
    /// The internal degree reached.
    pub degree: Option<u64>,
    /// The basis elements or generators found so far.
    pub size: usize,
    /// The overlaps still waiting.
    pub pending: usize,
}

impl Progress {
    /// The start of a phase. Set the other fields on the result.
    pub fn new(phase: Phase) -> Self {
        Self { phase, step: None, degree: None, size: 0, pending: 0 }
    }
}
