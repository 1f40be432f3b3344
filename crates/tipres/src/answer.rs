//! A report with what is needed to read it rightly.

use std::fmt::{self, Display, Formatter};
use std::ops::Deref;

use serde::Serialize;

use crate::Failure;
use crate::request::values::{list, pairs};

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
    /// The weight of each arrow, if they are not the file's. All degrees refer to them.
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "pairs")]
    pub weights: Option<Vec<(String, u64)>>,
    /// Set if the answer is over the basic algebra. All vertices and arrows are then its own.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub basic: Option<BasicForm>,
    /// N, if a completion was not proved finite-dimensional, and the answer is for its quotient by Jᴺ.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub modulo_power: Option<usize>,
    /// If asked for, the polynomials in the parameters that were inverted. Where one vanishes, the answer may differ.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub inverted: Option<Vec<String>>,
    /// Further remarks.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    /// Ways in which the result is likely to be misread.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<String>,
    #[serde(skip)]
    pub(crate) language: Language,
}

/// The basic algebra that an answer was computed over.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct BasicForm {
    /// Its field, over which the algebra splits.
    pub field: String,
    /// For each of its vertices, the dimension of the simple module over that field.
    pub simples: Vec<usize>,
    /// Why that field is larger than the one given, if it is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub extension: Option<String>,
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

    /// The same context with another form of the report.
    pub fn map<S>(self, change: impl FnOnce(R) -> S) -> Answer<S> {
        Answer::new(change(self.report), self.context)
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
        let mut lines = Vec::new();
        lines.extend(self.modulo_power.map(|n| {
            format!("The completion was not proved finite-dimensional: this is for its quotient by J^{n}.")
        }));
        lines.extend(self.weights.iter().map(|weights| {
            format!(
                "Graded by `weights {}`.",
                list(weights.iter().map(|(name, weight)| format!("{name} = {weight}")))
            )
        }));
        lines.extend(self.order.iter().map(|order| format!("Computed under `order {order}`.")));
        if let Some(BasicForm { simples, extension, .. }) = &self.basic {
            lines.push(format!(
                "Computed over the basic algebra (`tipres basic`), with a vertex for each simple module. Their dimensions: {}.",
                list(simples)
            ));
            lines.extend(extension.clone());
        }
        lines.extend(self.inverted.iter().map(|inverted| match inverted.is_empty() {
            true => "No polynomial in the parameters was inverted.".to_owned(),
            false => {
                format!("The answer may differ where one of these vanishes: {}.", list(inverted))
            }
        }));
        lines.extend(self.notes.iter().cloned());
        lines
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
