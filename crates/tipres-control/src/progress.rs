//! What a computation reports while it runs.

use std::fmt;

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
    /// The overlaps or modules still waiting.
    pub pending: usize,
}

impl Progress {
    /// The start of a phase. Set the other fields on the result.
    pub fn new(phase: Phase) -> Self {
        Self { phase, step: None, degree: None, size: 0, pending: 0 }
    }
}

/// The work in words: `resolving, step 3, degree 7, 120 generators`.
impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (work, found, waiting) = match self.phase {
            Phase::Completion => ("completing the Gröbner basis", "elements", "overlaps left"),
            Phase::Presentation => {
                ("completing the relations of the module", "elements", "overlaps left")
            }
            Phase::Resolution => ("resolving", "generators", "overlaps left"),
            Phase::Homology => ("computing homology", "classes", "left"),
            Phase::Decomposition => ("finding the simple modules", "found", "left"),
            Phase::Modules => ("constructing modules", "found", "left"),
        };
        f.write_str(work)?;
        self.step.iter().try_for_each(|step| write!(f, ", step {step}"))?;
        self.degree.iter().try_for_each(|degree| write!(f, ", degree {degree}"))?;
        let counts = [(self.size, found), (self.pending, waiting)];
        counts
            .iter()
            .filter(|(count, _)| *count > 0)
            .try_for_each(|(count, what)| write!(f, ", {count} {what}"))
    }
}
