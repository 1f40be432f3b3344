//! One run of a process: its answer, its time and its peak memory.
//!
//! Waiting blocks on the process's output, so no polling interval is added to a short run.

use std::io::{BufRead, BufReader, Read};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use wait4::Wait4;

/// How long a peer may take to load.
const START_UP: Duration = Duration::from_secs(300);

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Clock {
    /// From start to exit. All of the output is the answer.
    WholeProcess,
    /// As a script of `tipres export` reports it: from the line `Computing.` to a line of JSON.
    Reported,
}

pub(crate) struct Measurement {
    /// `None` if the time ran out.
    pub(crate) answer: Option<Answer>,
    /// Resident, for the whole process.
    pub(crate) peak_bytes: u64,
}

impl Measurement {
    pub(crate) fn seconds(&self) -> Option<f64> {
        self.answer.as_ref().map(|answer| answer.seconds)
    }
}

pub(crate) struct Answer {
    pub(crate) json: Value,
    pub(crate) seconds: f64,
}

/// A process that has ended, in whatever way.
pub(crate) struct Run {
    /// `None` if the time ran out.
    pub(crate) status: Option<ExitStatus>,
    pub(crate) output: String,
    /// The start of its standard error.
    pub(crate) errors: String,
    /// From start to exit.
    pub(crate) seconds: f64,
    /// On the processor, over all its threads.
    pub(crate) cpu_seconds: f64,
    pub(crate) peak_bytes: u64,
}

/// Runs a command that must either answer or run out of time.
pub(crate) fn measure(command: &mut Command, clock: Clock, limit: Duration) -> Result<Measurement> {
    let Run { status, output, errors, seconds, peak_bytes, .. } = execute(command, clock, limit)?;
    let Some(status) = status else { return Ok(Measurement { answer: None, peak_bytes }) };
    ensure!(status.success(), "{status}\n{output}{errors}");
    let answer = match clock {
        Clock::WholeProcess => {
            serde_json::from_str(&output).ok().map(|json| Answer { json, seconds })
        }
        Clock::Reported => reported(&output),
    };
    let answer = answer.with_context(|| format!("no answer in\n{output}{errors}"))?;
    Ok(Measurement { answer: Some(answer), peak_bytes })
}

/// Runs a command, and kills it when its clock reaches the limit.
pub(crate) fn execute(command: &mut Command, clock: Clock, limit: Duration) -> Result<Run> {
    let errors = tempfile::NamedTempFile::new()?;
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(errors.reopen()?);
    // On Linux a child's peak memory starts from its parent's. This resets ours to its present size.
    let _ = std::fs::write("/proc/self/clear_refs", "5");
    let started = Instant::now();
    let mut child = command.spawn().with_context(|| format!("cannot start {command:?}"))?;
    let lines = lines_of(&mut child)?;
    let mut timing = clock == Clock::WholeProcess;
    let mut deadline = started + if timing { limit } else { START_UP };
    let mut output = String::new();
    let finished = loop {
        match lines.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
            Ok(line) if !timing && line.trim() == "Computing." => {
                (timing, deadline) = (true, Instant::now() + limit);
            }
            Ok(line) => output += &(line + "\n"),
            Err(error) => break error == RecvTimeoutError::Disconnected,
        }
    };
    if !finished {
        child.kill()?;
    }
    let usage = child.wait4()?;
    let (seconds, peak_bytes) = (started.elapsed().as_secs_f64(), usage.rusage.maxrss);
    ensure!(finished || timing, "it did not start computing within {START_UP:?}");
    let mut start = Vec::new();
    errors.as_file().take(2000).read_to_end(&mut start)?;
    let errors = String::from_utf8_lossy(&start).into_owned();
    let cpu_seconds = (usage.rusage.utime + usage.rusage.stime).as_secs_f64();
    Ok(Run {
        status: finished.then_some(usage.status),
        output,
        errors,
        seconds,
        cpu_seconds,
        peak_bytes,
    })
}

fn lines_of(child: &mut Child) -> Result<Receiver<String>> {
    let lines = BufReader::new(child.stdout.take().context("no output")?).split(b'\n');
    let mut lines =
        lines.map_while(Result::ok).map(|line| String::from_utf8_lossy(&line).into_owned());
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || lines.try_for_each(|line| sender.send(line)));
    Ok(receiver)
}

fn reported(output: &str) -> Option<Answer> {
    let line = output.lines().rfind(|line| line.starts_with('{'))?;
    let mut json: Value = serde_json::from_str(line).ok()?;
    let seconds = json.as_object_mut()?.remove("seconds")?.as_f64()?;
    Some(Answer { json, seconds })
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    fn shell(script: &str, limit: Duration) -> Result<Measurement> {
        measure(Command::new("sh").args(["-c", script]), Clock::Reported, limit)
    }

    #[test]
    fn a_peer_is_given_the_time_that_it_reports() {
        let script = r#"echo loading; echo Computing.; echo '{"ranks": [1], "seconds": 25e-1}'"#;
        let answer = shell(script, START_UP).unwrap().answer.unwrap();
        assert_eq!((answer.json, answer.seconds), (serde_json::json!({"ranks": [1]}), 2.5));
    }

    #[test]
    fn running_out_of_time_differs_from_failing() {
        assert!(shell("echo Computing.; exec sleep 600", Duration::ZERO).unwrap().answer.is_none());
        let error = shell("echo Computing.; echo broken >&2", START_UP).err().unwrap();
        assert!(error.to_string().contains("broken"), "{error}");
    }
}
