//! Prints the outcomes of the tasks, in the order of their files.

use std::collections::BTreeMap;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::sync::{Arc, Mutex};

use super::ending::{Ending, Outcome, REFUSED, Stop};
use super::{Task, screen};
use crate::job::lock;
use crate::request::Report;
use crate::request::values::pairs;
use crate::{Answer, Failure};

/// Standard output, shared by the tasks.
#[derive(Default)]
pub(super) struct Output(Mutex<Queue>);

#[derive(Default)]
struct Queue {
    next: usize,
    waiting: BTreeMap<usize, (Arc<Task>, Outcome)>,
}

/// Standard output takes no more, so the run ends, with at least this status.
pub(super) struct Closed(pub(super) u8);

impl Output {
    /// Prints this outcome once those before it are printed, and any that waited for it.
    pub(super) fn deliver(&self, task: Arc<Task>, outcome: Outcome) -> Result<(), Closed> {
        let queue = &mut *lock(&self.0);
        queue.waiting.insert(task.index, (task, outcome));
        while let Some((task, outcome)) = queue.waiting.remove(&queue.next) {
            queue.next += 1;
            let written = screen::without_bar(|| {
                task.job.inspect(|answer| write_outcome(&task, answer, outcome.as_ref().err()))
            });
            if let Err(failure) = &outcome {
                explain(&task, failure);
            }
            match written {
                Ok(()) => task.job.discard(task.job.take()),
                Err(error) if error.kind() == ErrorKind::BrokenPipe => return Err(Closed(0)),
                Err(error) => {
                    screen::complain(format_args!("cannot write the result: {error}"));
                    return Err(Closed(REFUSED));
                }
            }
        }
        Ok(())
    }
}

/// An answer, with the keys that any may have besides its own.
#[derive(serde::Serialize)]
struct Envelope<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    #[serde(rename = "let", skip_serializing_if = "Option::is_none", serialize_with = "pairs")]
    values: Option<Vec<(String, serde_json::Value)>>,
    #[serde(flatten)]
    answer: Option<Answer<&'a Report>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stopped: Option<Stop>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
}

fn write_outcome(
    task: &Task,
    answer: Option<Answer<&Report>>,
    failure: Option<&Ending>,
) -> io::Result<()> {
    let (stopped, error) = match failure {
        Some(Ending::Stopped(stop)) => (Some(*stop), None),
        other => (None, other.map(Ending::to_string)),
    };
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    if !task.wants_json() {
        answer.map_or(Ok(()), |answer| write!(out, "{answer}"))?;
        if let Some(stop) = stopped {
            writeln!(out, "Unfinished: {stop}{}.", screen::whereabouts(task))?;
        }
    } else if answer.is_some() || stopped.is_some() || task.in_survey {
        let file = task.in_survey.then(|| task.case.file.to_string_lossy());
        let value = |text: &str| text.parse::<i64>().map_or_else(|_| text.into(), Into::into);
        let values = task.case.values.iter().map(|(name, text)| (name.clone(), value(text)));
        let values =
            Some(Vec::from_iter(values)).filter(|values| task.in_survey && !values.is_empty());
        serde_json::to_writer(
            &mut out,
            &Envelope { file: file.as_deref(), values, answer, stopped, error },
        )?;
        writeln!(out)?;
    }
    out.flush()
}

fn explain(task: &Task, failure: &Ending) {
    let file = if task.in_survey { format!("{}: ", task.case.label()) } else { String::new() };
    match failure {
        Ending::Failed(Failure::Read(error)) => screen::diagnose(error),
        // A terminal has just shown the same words under the result.
        Ending::Stopped(_) if !task.wants_json() && io::IsTerminal::is_terminal(&io::stdout()) => {}
        Ending::Stopped(stop) => {
            screen::note(format_args!("{file}{stop}{}", screen::whereabouts(task)));
        }
        other => screen::complain(format_args!("{file}{other}")),
    }
    if let Some(words) = lock(&task.news).last_words.take() {
        screen::note(words);
    }
}
