//! Scripts for other computer algebra systems.
//!
//! A script means what the input means, or there is no script: whatever a system cannot express
//! is refused. No name from the input reaches a script's code unless it is a plain identifier there.

mod coefficients;
mod error;
mod macaulay2;
mod names;
mod problem;
mod qpa;
mod singular;
#[cfg(test)]
mod tests;

use std::fmt;

use tipres_field::Field;
use tipres_module::Module;
use tipres_path::{Degree, Element, PathAlgebra};

pub use error::ExportError;
use problem::Problem;

/// GAP code that writes QPA's algebras and modules as `.quiver` files, and resolves them with the command.
pub const GAP_BRIDGE: &str = include_str!("bridge.g");

/// A system that [`export`] writes for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum System {
    /// The GAP package QPA: any quiver, and modules over finite-dimensional algebras.
    Qpa,
    /// Singular's Letterplace: Gröbner bases on one vertex.
    Singular,
    /// Macaulay2: Gröbner bases on one vertex, and modules over commutative algebras.
    Macaulay2,
}

impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Qpa => "QPA",
            Self::Singular => "Singular",
            Self::Macaulay2 => "Macaulay2",
        })
    }
}

/// What a script computes.
///
/// It prints `Computing.` as it starts the clock, and at the end one line of JSON:
/// the answer under the keys that the command uses, and `seconds`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Job {
    /// The reduced Gröbner basis of the relations.
    Groebner {
        /// The degree to stop at.
        max_degree: Option<Degree>,
    },
    /// The minimal resolution of the module.
    Resolve {
        /// The last step.
        length: usize,
        /// The highest degree to report.
        max_degree: Option<Degree>,
    },
    /// Green and Solberg's resolution of the module.
    GreenSolberg {
        /// The last step.
        length: usize,
    },
}

/// A script for `system` that defines the algebra and the module, and then runs `job`.
///
/// Where the system has no modules over this algebra and the job needs none,
/// [`Module::Top`] is left out and any other module is refused.
///
/// # Errors
/// If the system cannot express the field, the quiver, the order, the module or the job.
///
/// ```
/// use tipres_field::Rationals;
/// use tipres_export::{System, export};
/// use tipres_module::Module;
/// use tipres_path::{PathAlgebra, Quiver};
///
/// let ring = PathAlgebra::new(Rationals, Quiver::with_loops(["x", "y"])?);
/// let relations = [ring.combination(&[(1, "x*y"), (-2, "y*x")])?];
/// let script = export(System::Qpa, &ring, &relations, &Module::Top, None)?;
/// assert!(script.contains("kQ.x*kQ.y - 2*kQ.y*kQ.x"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn export<F: Field>(
    system: System,
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
    module: &Module<F>,
    job: Option<Job>,
) -> Result<String, ExportError> {
    let problem = Problem::new(system, ring, relations, module, job)?;
    match system {
        System::Qpa => qpa::script(&problem),
        System::Singular => singular::script(&problem),
        System::Macaulay2 => macaulay2::script(&problem),
    }
}
