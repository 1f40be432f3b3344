//! Errors and warnings with their place in the text.
//!
//! Each keeps only an excerpt of its line, so it stays small and printable whatever the file holds.

use std::fmt::{self, Display};

use miette::{
    Diagnostic, LabeledSpan, MietteError, MietteSpanContents, Severity, SourceCode, SourceSpan,
    SpanContents,
};
use tipres_compact::Sort;

use super::Cause;
use super::limits::WARNINGS;
use super::syntax::Span;

/// The characters that an excerpt shows on each side of the marked text, and of that text.
const CONTEXT: usize = 60;

pub(crate) type Result<T> = std::result::Result<T, Fault>;

/// An error whose span has not yet been looked up in the text.
#[derive(Clone, Debug)]
pub(crate) struct Fault(Box<(Span, Cause, Option<&'static str>)>);

impl Fault {
    pub(crate) fn new(span: Span, cause: impl Into<Cause>) -> Self {
        Self(Box::new((span, cause.into(), None)))
    }

    pub(crate) fn syntax(span: Span, message: impl Into<String>) -> Self {
        Self::new(span, Cause::Syntax(message.into()))
    }

    pub(crate) fn ambiguous(span: Span, message: impl Into<String>) -> Self {
        Self::new(span, Cause::Ambiguous(message.into()))
    }

    pub(crate) fn cause(&self) -> &Cause {
        &self.0.1
    }

    pub(crate) fn help(mut self, help: &'static str) -> Self {
        self.0.2 = Some(help);
        self
    }

    pub(crate) fn locate(self, text: &str) -> ReadError {
        let (span, cause, help) = *self.0;
        let help = help.or(cause.help());
        ReadError(Box::new((cause, Place::new(text, span, help))))
    }
}

/// The first few warnings about a text, each given once, and a count of the others.
#[derive(Clone, Debug, Default)]
pub(crate) struct Warnings {
    kept: Vec<Pending>,
    others: usize,
}

#[derive(Clone, Debug)]
struct Pending {
    first: Span,
    message: String,
    help: &'static str,
    /// The last place that has it, and the number of places after the first.
    last: Span,
    repeats: usize,
}

impl Warnings {
    pub(crate) fn push(&mut self, span: Span, message: impl Into<String>, help: &'static str) {
        let message = message.into();
        if let Some(kept) = self.kept.iter_mut().find(|kept| kept.message == message) {
            kept.repeats += usize::from(kept.last.start != span.start);
            kept.last = span;
        } else if self.kept.len() <= WARNINGS {
            self.kept.push(Pending { first: span, message, help, last: span, repeats: 0 });
        } else {
            self.others += 1;
        }
    }

    pub(crate) fn locate(mut self, text: &str) -> Vec<Warning> {
        self.kept.sort_compact_by_key(|kept| kept.first.start);
        if let Some(kept) = self.kept.last_mut().filter(|_| self.others > 0) {
            kept.message += &format!(" (and {} more warnings)", self.others);
        }
        let locate = |Pending { first, mut message, help, last, repeats }| {
            if repeats > 0 {
                let line = Place::new(text, last, None).line;
                message += &format!(" ({} times in all, the last on line {line})", repeats + 1);
            }
            Warning { message, place: Place::new(text, first, Some(help)) }
        };
        self.kept.into_iter().map(locate).collect()
    }
}

/// Text to be quoted in a message: on one line, printable and short.
pub(crate) fn quote(text: &str) -> String {
    let words = text.split_whitespace().flat_map(|word| [" ", word]).skip(1);
    let mut characters = words.flat_map(str::chars).map(printable);
    let mut short: String = characters.by_ref().take(CONTEXT).collect();
    short.extend(characters.next().map(|_| '…'));
    short
}

fn printable(c: char) -> char {
    match c {
        '\t' => ' ',
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Place {
    name: Option<String>,
    line: usize,
    column: usize,
    excerpt: String,
    marked: SourceSpan,
    help: Option<&'static str>,
}

impl Place {
    fn new(text: &str, span: Span, help: Option<&'static str>) -> Self {
        let (before, rest) = text.split_at(span.start as usize);
        let left = before.rsplit('\n').next().unwrap_or_default();
        let rest = rest.split('\n').next().unwrap_or_default();
        let width = span.of(text).chars().take(CONTEXT).count();
        let column = left.chars().count();
        let mut excerpt = String::from(if column > CONTEXT { "…" } else { "" });
        excerpt.extend(left.chars().skip(column.saturating_sub(CONTEXT)).map(printable));
        let start = excerpt.len();
        let mut rest = rest.chars().map(printable);
        excerpt.extend(rest.by_ref().take(width));
        if excerpt.len() == start {
            excerpt.push(rest.next().unwrap_or(' '));
        }
        let marked = (start..excerpt.len()).into();
        excerpt.extend(rest.by_ref().take(CONTEXT));
        excerpt.extend(rest.next().map(|_| '…'));
        let line = before.matches('\n').count() + 1;
        Self { name: None, line, column: column + 1, excerpt, marked, help }
    }
}

impl SourceCode for Place {
    fn read_span<'a>(
        &'a self,
        _: &SourceSpan,
        _: usize,
        _: usize,
    ) -> std::result::Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let (data, span) = (self.excerpt.as_bytes(), (0..self.excerpt.len()).into());
        let (line, column) = (self.line - 1, self.column - 1);
        Ok(Box::new(match self.name.clone() {
            Some(name) => MietteSpanContents::new_named(name, data, span, line, column, 1),
            None => MietteSpanContents::new(data, span, line, column, 1),
        }))
    }
}

/// What errors and warnings share as diagnostics.
impl Place {
    fn labels(&self, label: &str) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let label = LabeledSpan::new_primary_with_span(Some(label.to_owned()), self.marked);
        Some(Box::new(std::iter::once(label)))
    }

    fn help(&self) -> Option<Box<dyn Display + '_>> {
        Some(Box::new(self.help?))
    }

    fn write(&self, f: &mut fmt::Formatter<'_>, message: &dyn Display) -> fmt::Result {
        // A quoted name may hold control characters.
        let message: String = message.to_string().chars().map(printable).collect();
        write!(f, "line {}, column {}: {message}", self.line, self.column)
    }
}

/// Why, and where, text could not be read. As a [`Diagnostic`] it shows the line and gives advice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError(Box<(Cause, Place)>);

impl ReadError {
    /// What is wrong.
    pub fn cause(&self) -> &Cause {
        &self.0.0
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.0.1.line
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> usize {
        self.0.1.column
    }

    /// Names the file or the option that the text came from, for the excerpt.
    #[must_use]
    pub fn with_source_name(mut self, name: impl Into<String>) -> Self {
        self.0.1.name = Some(name.into());
        self
    }
}

impl Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.1.write(f, self.cause())
    }
}

impl std::error::Error for ReadError {}

impl Diagnostic for ReadError {
    fn help(&self) -> Option<Box<dyn Display + '_>> {
        self.0.1.help()
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(&self.0.1)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        self.0.1.labels(self.cause().label())
    }
}

/// Text that was read, but perhaps not as its author meant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    message: String,
    place: Place,
}

impl Warning {
    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.place.line
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> usize {
        self.place.column
    }

    /// Names the file or the option that the text came from, for the excerpt.
    #[must_use]
    pub fn with_source_name(mut self, name: impl Into<String>) -> Self {
        self.place.name = Some(name.into());
        self
    }
}

impl Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.place.write(f, &self.message)
    }
}

impl std::error::Error for Warning {}

impl Diagnostic for Warning {
    fn severity(&self) -> Option<Severity> {
        Some(Severity::Warning)
    }

    fn help(&self) -> Option<Box<dyn Display + '_>> {
        self.place.help()
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(&self.place)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        self.place.labels("here")
    }
}
