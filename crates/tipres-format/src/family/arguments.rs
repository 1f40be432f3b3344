//! The arguments of a family, as a command line gives them.

use tipres_field::{AnyElement, AnyField, Field};
use tipres_path::{PathAlgebra, Quiver};

use super::{Family, FamilyError, Result};
use crate::{Cause, Input};

/// The arguments still to be read, and the field.
pub(super) struct Arguments<'a> {
    pub family: &'a Family,
    pub words: &'a [&'a str],
    pub field: AnyField,
    /// Whether an unknown name in a coefficient becomes a parameter of the field.
    pub may_adjoin: bool,
}

impl<'a> Arguments<'a> {
    pub(super) fn error(&self, cause: impl Into<String>) -> FamilyError {
        let Family { name: family, parameters, .. } = *self.family;
        FamilyError::Arguments { cause: cause.into(), family, parameters }
    }

    pub(super) fn word(&mut self) -> Result<&'a str> {
        let missing = || self.error("an argument is missing");
        let (word, rest) = self.words.split_first().ok_or_else(missing)?;
        self.words = rest;
        Ok(word)
    }

    pub(super) fn integer(&mut self) -> Result<usize> {
        let word = self.word()?;
        self.parse(word)
    }

    pub(super) fn parse(&self, word: &str) -> Result<usize> {
        word.parse().map_err(|_| {
            self.error(format!("`{}` is not an integer in the allowed range", word.escape_debug()))
        })
    }

    /// All the remaining arguments: at least one integer.
    pub(super) fn integers(&mut self) -> Result<Vec<usize>> {
        (0..self.words.len().max(1)).map(|_| self.integer()).collect()
    }

    pub(super) fn field(&self) -> AnyField {
        self.field.clone()
    }

    /// The next coefficients. They are read together, since any of them may settle the field.
    pub(super) fn scalars(&mut self, count: usize) -> Result<Vec<AnyElement>> {
        let words: Vec<_> = (0..count).map(|_| self.word()).collect::<Result<_>>()?;
        loop {
            // The vertex has a name that no argument can hold, so every element is a scalar.
            let mut point = Quiver::new();
            point.add_vertex(" ").expect("the first name is new");
            let line = Input::new(PathAlgebra::new(self.field.clone(), point), &[]);
            let line = line.expect("no relation can be foreign");
            let scalar = |word| match line.element(word) {
                Ok(x) => Ok(x.tip_coefficient().cloned().unwrap_or_else(|| self.field.zero())),
                Err(error) => Err((word, error)),
            };
            let (word, error) = match words.iter().copied().map(scalar).collect() {
                Ok(scalars) => return Ok(scalars),
                Err(failure) => failure,
            };
            match error.cause() {
                Cause::UnknownName { name, .. } if self.may_adjoin => {
                    self.field = AnyField::function_field(&self.field, &[name])?;
                }
                Cause::UnknownName { .. } => {
                    let (word, field) = (word.escape_debug(), self.field.name());
                    return Err(self.error(format!("`{word}` is not an element of {field}")));
                }
                cause => return Err(self.error(format!("in `{}`, {cause}", word.escape_debug()))),
            }
        }
    }
}
