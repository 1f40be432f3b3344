//! One input, written to a file and given to the command.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::Result;

use super::answer::Answer;
use super::draw::Draw;
use super::family::{Kind, Member};
use super::judge::Cost;
use crate::measure::{Clock, Run, execute};

/// How long the command may take to heed its own `--timeout`.
const GRACE: Duration = Duration::from_secs(5);

pub(super) enum Outcome {
    /// The size does not count what the answer describes yet: see [`Runner::weigh`].
    Answered(Cost, Box<Answer>),
    /// By the limit on time or memory. The size is zero.
    Stopped(Cost),
    Refused(String),
    /// A crash, a result that the checker rejects, or a limit that was not heeded.
    Failed(String),
}

pub(super) struct Runner<'a> {
    pub(super) tipres: &'a Path,
    pub(super) limit: Duration,
    pub(super) max_memory: &'a str,
}

impl Runner<'_> {
    /// Writes the input of this size to the file, and runs the command on it.
    pub(super) fn run(&self, draw: &Draw, size: usize, file: &Path) -> Result<Outcome> {
        let text = match draw.member(size) {
            Member::Text(text) => format!("field {}\n{text}", draw.field.name),
            Member::Example(words) => {
                let mut command = Command::new(self.tipres);
                command.args(["example", draw.family.name, "--field", draw.field.name]);
                match self.outcome(command.args(words.split(' ')), 0)? {
                    Outcome::Answered(_, answer) => answer.text,
                    other => {
                        fs::write(
                            file,
                            format!("# tipres example {} {words}\n", draw.family.name),
                        )?;
                        return Ok(other);
                    }
                }
            }
        };
        fs::write(file, &text)?;
        let arguments = draw.arguments(size, &file.to_string_lossy());
        self.outcome(Command::new(self.tipres).args(arguments), text.len())
    }

    /// The cost, with the dimensions of the algebra in the file and of what the answer describes.
    pub(super) fn weigh(
        &self,
        draw: &Draw,
        file: &Path,
        cost: Cost,
        answer: &Answer,
    ) -> Result<Cost> {
        let (mut dimension, mut vertices) = (1.0, 1.0);
        if matches!(draw.family.kind, Kind::Nilpotent | Kind::Finite)
            && let Outcome::Answered(_, info) =
                self.outcome(Command::new(self.tipres).arg("info").arg(file), 0)?
        {
            [dimension, vertices] =
                [info.dimension, info.vertices].map(|count| count.as_f64().unwrap_or(1.0));
        }
        let size = cost.size + dimension + answer.described_dimension(dimension / vertices);
        Ok(Cost { size, ..cost })
    }

    fn outcome(&self, command: &mut Command, bytes_read: usize) -> Result<Outcome> {
        let timeout = self.limit.as_secs_f64().to_string();
        command.args(["--json", "--timeout", &timeout, "--max-memory", self.max_memory]);
        Ok(classify(&execute(command, Clock::WholeProcess, self.limit + GRACE)?, bytes_read))
    }
}

/// Reads the exit status as the manual explains it.
fn classify(run: &Run, bytes_read: usize) -> Outcome {
    let Some(status) = run.status else { return Outcome::Failed("it ignored --timeout".into()) };
    // On a busy machine, waiting for the processor is not the fault of the input.
    let seconds = run.seconds.min(run.cpu_seconds);
    let cost = |size: usize| Cost { seconds, peak_bytes: run.peak_bytes, size: size as f64 };
    let lines = || run.errors.lines().filter(|line| !line.is_empty());
    let message = lines().find(|line| line.starts_with("error")).map(String::from);
    let message = message.unwrap_or_else(|| lines().take(2).collect::<Vec<_>>().join(" "));
    // It goes into a table.
    let message = message.replace('|', "\\|");
    match (status.code(), serde_json::from_str(&run.output)) {
        (Some(0), Ok(json)) => Outcome::Answered(cost(bytes_read + run.output.len()), json),
        (Some(0), Err(_)) => Outcome::Failed("its output is not JSON".into()),
        (Some(2), _) => Outcome::Refused(message),
        (Some(3), _) => Outcome::Stopped(cost(0)),
        _ => Outcome::Failed(format!("{status}: {message}")),
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    fn shell(script: &str) -> Outcome {
        let run = execute(
            Command::new("sh").args(["-c", script]),
            Clock::WholeProcess,
            Duration::from_secs(600),
        );
        classify(&run.unwrap(), 10)
    }

    #[test]
    fn each_way_of_ending_is_told_apart() {
        assert!(matches!(shell("echo {}"), Outcome::Answered(Cost { size: 13.0, .. }, _)));
        assert!(matches!(shell("echo {}; exit 3"), Outcome::Stopped(_)));
        let refusal = shell("echo warning >&2; echo error: no >&2; exit 2");
        assert!(matches!(refusal, Outcome::Refused(message) if message == "error: no"));
        for script in ["echo text", "echo {}; exit 1", "exit 101", "kill -9 $$"] {
            assert!(matches!(shell(script), Outcome::Failed(_)), "{script}");
        }
    }
}
