//! Why text could not be read.

use tipres_control::Stopped;
use tipres_field::FieldError;
use tipres_module::ModuleError;
use tipres_path::PathError;

/// The cause of a [`ReadError`](crate::ReadError).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Cause {
    /// Bytes outside the comments are not Unicode text.
    #[error("this is not text in UTF-8 or UTF-16")]
    Encoding,
    /// The text has no reading.
    #[error("{0}")]
    Syntax(String),
    /// The text has more than one reading.
    #[error("{0}")]
    Ambiguous(String),
    /// A number has a decimal point, a decimal comma or an exponent.
    #[error("`{0}` is a decimal, but coefficients must be exact")]
    Decimal(String),
    /// A name was not declared.
    #[error("unknown name `{name}`{}", suggest(suggestion.as_deref()))]
    UnknownName {
        /// The name.
        name: String,
        /// What may have been meant.
        suggestion: Option<String>,
    },
    /// A constant, such as `q` or GAP's `Z(9)`, has no known value in the field in use.
    #[error("`{constant}` does not name an element of {field}")]
    ForeignConstant {
        /// The constant.
        constant: String,
        /// The name of the field.
        field: String,
    },
    /// A term divides by something that is zero in the field in use.
    #[error("the denominator of the term `{term}` vanishes in {field}")]
    VanishingDenominator {
        /// The term.
        term: String,
        /// The name of the field.
        field: String,
    },
    /// One of the reader's limits was passed.
    #[error("{what} is beyond the limit of {limit}")]
    Limit {
        /// What was counted.
        what: &'static str,
        /// The most that is allowed.
        limit: u64,
    },
    /// The text is a whole script for the system with this name.
    #[error("this is a script for {0}, and not a .quiver file")]
    Script(&'static str),
    /// The relations that `permutations`, `J^n` or `completed` stands for could not be found.
    #[error("{0}")]
    Relations(String),
    /// A plain module was asked for, and this expression has to be evaluated.
    #[error("the module `{0}` has to be constructed first")]
    Unconstructed(String),
    /// There is no such field.
    #[error(transparent)]
    Field(#[from] FieldError),
    /// A name is used twice, or arrows do not compose.
    #[error(transparent)]
    Path(#[from] PathError),
    /// A matrix has the wrong shape, or a representation breaks a relation.
    #[error(transparent)]
    Module(ModuleError),
    /// The control value stopped the work. The text may be sound.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

impl From<ModuleError> for Cause {
    fn from(error: ModuleError) -> Self {
        match error {
            ModuleError::Stopped(stopped) => Self::Stopped(stopped),
            error => Self::Module(error),
        }
    }
}

fn suggest(suggestion: Option<&str>) -> String {
    suggestion.map(|name| format!("; did you mean `{name}`?")).unwrap_or_default()
}

impl Cause {
    /// A few words to stand under the offending text.
    pub(super) fn label(&self) -> &'static str {
        match self {
            Self::Ambiguous(_) => "ambiguous",
            Self::Decimal(_) => "not exact",
            Self::UnknownName { .. } => "not declared",
            Self::VanishingDenominator { .. } => "divides by zero",
            Self::Limit { .. } => "too large",
            Self::Path(PathError::DuplicateName(_)) => "used again here",
            Self::Path(PathError::NotComposable { .. }) => "these do not compose",
            _ => "here",
        }
    }

    /// The advice that suits every error with this cause.
    pub(super) fn help(&self) -> Option<&'static str> {
        Some(match self {
            Self::Encoding => "save the file as UTF-8",
            Self::Decimal(_) => "write a fraction, such as 3/2",
            Self::VanishingDenominator { .. } => "clear the denominator, or take another field",
            Self::Path(PathError::NotComposable { .. }) => {
                "paths compose from left to right: reverse a product that was written as for maps"
            }
            _ => return None,
        })
    }
}
