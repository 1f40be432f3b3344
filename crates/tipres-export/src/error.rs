//! Why there is no script.

use thiserror::Error;
use tipres_module::ModuleError;
use tipres_path::PathError;

use super::System;

/// What another system cannot express.
#[derive(Debug, Error)]
#[non_exhaustive]
pub enum ExportError {
    /// The system cannot compute over the field.
    #[error("{system} cannot compute over {field}")]
    Field {
        /// The system.
        system: System,
        /// The field's name.
        field: String,
    },
    /// The system has free algebras but no quivers.
    #[error("{0} has no quivers: it needs one vertex with at least one loop")]
    Quiver(System),
    /// The job's answer depends on an order that the system lacks.
    #[error("this job depends on the order, and the export to {0} has only deglex without weights")]
    Order(System),
    /// The system cannot take the relations, the module or the job.
    #[error("{system} {reason}")]
    Unsupported {
        /// The system.
        system: System,
        /// What it lacks or needs, in words.
        reason: &'static str,
    },
    /// A relation belongs to another quiver.
    #[error(transparent)]
    Path(#[from] PathError),
    /// The module belongs to another quiver.
    #[error(transparent)]
    Module(#[from] ModuleError),
}
