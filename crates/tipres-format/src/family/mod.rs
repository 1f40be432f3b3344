//! The families of `tipres-families` by name: from arguments as text to a `.quiver` file.

mod arguments;
mod catalogue;
#[cfg(test)]
mod tests;

use tipres_families::{Error, Quotient};
use tipres_field::{AnyField, FieldError, Rationals};
use tipres_path::PathError;

use crate::{BuiltinField, WriteError, write_quiver};
use arguments::Arguments;
use catalogue::FAMILIES;

/// Why a member of a family could not be written.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FamilyError {
    /// No family has this name.
    #[error("there is no family `{0}`; the families are {names}", names = names())]
    Unknown(String),
    /// An argument is missing, malformed or out of range.
    #[error("{cause}; the usage is `{family} {parameters}`")]
    Arguments {
        /// What is wrong.
        cause: String,
        /// The name of the family.
        family: &'static str,
        /// Its parameters.
        parameters: &'static str,
    },
    /// The relations would have more letters than this limit.
    #[error("the relations would have more than {0} letters")]
    TooLarge(usize),
    /// The field of a named coefficient could not be built.
    #[error(transparent)]
    Field(#[from] FieldError),
    /// The file could not be written.
    #[error(transparent)]
    Write(#[from] WriteError),
}

impl From<PathError> for FamilyError {
    fn from(error: PathError) -> Self {
        Self::Write(error.into())
    }
}

type Result<T> = std::result::Result<T, FamilyError>;

/// What a family makes of arguments that could be read.
type Member = std::result::Result<Quotient<AnyField>, Error>;

/// A family of algebras with parameters.
///
/// ```
/// use tipres_format::Family;
///
/// let text = Family::named("quantum-ci")?.write(&["q", "2", "3"], None)?;
/// assert!(text.ends_with("field QQ(q)\ngenerators x1, x2\nrelations\n  x1^2\n  x2^3\n  x1*x2 - q*x2*x1\n"));
/// # Ok::<(), tipres_format::FamilyError>(())
/// ```
#[derive(Debug)]
pub struct Family {
    name: &'static str,
    parameters: &'static str,
    summary: &'static str,
    example: &'static str,
    build: fn(&mut Arguments) -> Result<Member>,
}

fn names() -> String {
    FAMILIES.iter().map(Family::name).collect::<Vec<_>>().join(", ")
}

impl Family {
    /// Every family.
    pub fn all() -> &'static [Self] {
        FAMILIES
    }

    /// The family with this name, in any case.
    ///
    /// # Errors
    /// If there is none.
    pub fn named(name: &str) -> std::result::Result<&'static Self, FamilyError> {
        let plain = name.to_lowercase().replace(['_', ' ', '–'], "-");
        let plain = plain.replace("complete-intersection", "ci");
        let family = FAMILIES.iter().find(|family| family.name == plain);
        family.ok_or_else(|| FamilyError::Unknown(name.escape_debug().to_string()))
    }

    /// The name, such as `fomin-kirillov`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The parameters, as a line of usage shows them.
    pub fn parameters(&self) -> &'static str {
        self.parameters
    }

    /// What the family is, in terms of its parameters.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// Arguments for a small member, separated by spaces.
    pub fn example(&self) -> &'static str {
        self.example
    }

    /// The `.quiver` file of one member. Spaces and commas also separate arguments.
    ///
    /// With no field given it is over QQ, with the names in its coefficients as parameters.
    ///
    /// # Errors
    /// If an argument is missing, malformed or out of range.
    pub fn write(
        &self,
        arguments: &[impl AsRef<str>],
        field: Option<&BuiltinField>,
    ) -> std::result::Result<String, FamilyError> {
        let words = arguments
            .iter()
            .flat_map(|text| text.as_ref().split(|c: char| c == ',' || c.is_whitespace()));
        self.write_words(&words.filter(|word| !word.is_empty()).collect::<Vec<_>>(), field)
    }

    fn write_words(&self, words: &[&str], field: Option<&BuiltinField>) -> Result<String> {
        let mut arguments = Arguments {
            family: self,
            words,
            field: field.cloned().map_or_else(|| Rationals.into(), AnyField::from),
            may_adjoin: field.is_none(),
        };
        let (ring, relations) = (self.build)(&mut arguments)?.map_err(|error| match error {
            Error::TooLarge(letters) => FamilyError::TooLarge(letters),
            Error::Path(error) => error.into(),
            error => arguments.error(error.to_string()),
        })?;
        if let Some(word) = arguments.words.first() {
            return Err(
                arguments.error(format!("`{}` is one argument too many", word.escape_debug()))
            );
        }
        let body = write_quiver(&ring, &relations, &[])?;
        Ok(format!("# {} {}\n{body}", self.name, words.join(" ")))
    }
}
