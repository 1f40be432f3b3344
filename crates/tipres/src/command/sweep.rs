//! `--let`, and the runs that its ranges give.

use std::path::PathBuf;

use crate::failure::{Failure, Result};

/// More runs than this are more likely a slip than a survey.
const MAX_RUNS: usize = 1_000_000;

/// A name with a value, or with a range of integers.
#[derive(Clone)]
pub(super) struct Definition {
    name: String,
    value: String,
    range: Option<(i64, i64)>,
}

/// One file, with a value for each name.
#[derive(Clone)]
pub(super) struct Case {
    pub(super) file: PathBuf,
    pub(super) values: Vec<(String, String)>,
}

pub(super) fn parse_definition(text: &str) -> Result<Definition, &'static str> {
    let (name, value) = text.split_once('=').ok_or("expected NAME=VALUE, such as n=7 or n=2..9")?;
    let range = match value.split_once("..").map(|(a, b)| (a.trim().parse(), b.trim().parse())) {
        None => None,
        Some((Ok(first), Ok(last))) if first <= last => Some((first, last)),
        Some(_) => return Err("a range is two integers, the smaller first, such as n=2..9"),
    };
    Ok(Definition { name: name.trim().to_owned(), value: value.trim().to_owned(), range })
}

/// Whether the runs print a line of JSON each.
pub(super) fn is_survey(files: &[PathBuf], definitions: &[Definition]) -> bool {
    files.len() > 1 || definitions.iter().any(|definition| definition.range.is_some())
}

/// Each file with each choice of values, the last name changing fastest.
pub(super) fn cases(files: &[PathBuf], definitions: &[Definition]) -> Result<Vec<Case>> {
    let mut cases: Vec<_> =
        files.iter().map(|file| Case { file: file.clone(), values: Vec::new() }).collect();
    for (position, Definition { name, value, range }) in definitions.iter().enumerate() {
        if definitions[..position].iter().any(|earlier| earlier.name == *name) {
            return Err(Failure::Refused(format!("--let gives `{name}` two values")));
        }
        let values: Vec<_> = match *range {
            Some((first, last))
                if last.abs_diff(first) >= (MAX_RUNS / cases.len().max(1)) as u64 =>
            {
                return Err(Failure::Refused(format!(
                    "the ranges of --let pass the limit of {MAX_RUNS} runs"
                )));
            }
            Some((first, last)) => (first..=last).map(|n| n.to_string()).collect(),
            None => vec![value.clone()],
        };
        let extended = |case: &Case, value: &String| {
            let mut case = case.clone();
            case.values.push((name.clone(), value.clone()));
            case
        };
        cases = cases
            .iter()
            .flat_map(|case| values.iter().map(|value| extended(case, value)))
            .collect();
    }
    Ok(cases)
}

impl Case {
    /// The run, for messages.
    pub(super) fn label(&self) -> String {
        let values = self.values.iter().map(|(name, value)| format!(", {name} = {value}"));
        std::iter::once(self.file.display().to_string()).chain(values).collect()
    }
}
