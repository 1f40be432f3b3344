//! A report with what is needed to read it rightly.

use std::fmt::{self, Display, Formatter};
use std::ops::Deref;

use serde::Serialize;

use crate::Failure;

/// The outcome of a request: the whole answer, or why there is none and the part that was finished.
pub type Outcome<R> = Result<Answer<R>, Unfinished<R>>;

/// A report, to which it dereferences, with its [`Context`].
///
/// It serialises to the command's JSON.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Answer<R> {
    /// The result.
    #[serde(flatten)]
    pub report: R,
    /// What was chosen on the way to it.
    #[serde(flatten)]
    pub context: Context,
}

/// What tipres chose for the user, and what the user should know about the result.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Context {
    /// The order on paths, as a file would state it, if it is not the file's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub order: Option<String>,
    /// Ways in which the result is likely to be misread.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<String>,
    #[serde(skip)]
    pub(crate) language: Language,
}

/// How a report's text takes the lines of its context.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum Language {
    #[default]
    Prose,
    /// As comments that start like this.
    Commented(&'static str),
    /// Not at all.
    Bare,
}

/// A request that was refused or stopped.
#[derive(Debug, thiserror::Error)]
#[error("{cause}")]
#[non_exhaustive]
pub struct Unfinished<R> {
    /// Why.
    pub cause: Failure,
    /// What was finished before that. All that it states holds.
    pub partial: Option<Box<Answer<R>>>,
}

impl<R> Answer<R> {
    pub(crate) fn new(report: R, context: Context) -> Self {
        Self { report, context }
    }
}

impl<R> Deref for Answer<R> {
    type Target = R;

    fn deref(&self) -> &R {
        &self.report
    }
}

impl Context {
    /// The choices in words, a line for each.
    fn lines(&self) -> Vec<String> {
        Vec::from_iter(self.order.iter().map(|order| format!("Computed under `{order}`.")))
    }
}

/// The command's text.
impl<R: Display> Display for Answer<R> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.report.fmt(f)?;
        let marker = match self.context.language {
            Language::Prose => "",
            Language::Commented(marker) => marker,
            Language::Bare => return Ok(()),
        };
        self.context.lines().iter().try_for_each(|line| writeln!(f, "{marker}{line}"))
    }
}
