//! Timed runs of a case whose answers are checked.

use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use serde_json::{Map, Value};

use super::case::Case;
use super::script::Way;
use super::summary::Ratio;
use crate::figures::{memory, time};
use crate::measure::{Clock, Measurement, measure};
use crate::systems::Interpreter;

/// A short run of tipres is repeated until it has taken this many seconds in all, or this often.
const ENOUGH: (f64, usize) = (1.0, 21);

pub(super) struct Timing {
    /// `None` if the time ran out.
    pub(super) answer: Option<Value>,
    /// The limit, if the time ran out.
    seconds: f64,
    peak_bytes: u64,
    pub(super) way: Option<&'static str>,
}

impl Timing {
    fn new(run: Measurement, limit: Duration, way: Option<&'static str>) -> Self {
        let (seconds, peak_bytes) = (run.seconds().unwrap_or(limit.as_secs_f64()), run.peak_bytes);
        Self { answer: run.answer.map(|answer| answer.json), seconds, peak_bytes, way }
    }

    /// The time and the memory.
    pub(super) fn cells(&self) -> String {
        let bound = if self.answer.is_none() { "more than " } else { "" };
        format!("{bound}{} | {}", time(self.seconds), memory(self.peak_bytes))
    }

    pub(super) fn ratio_to(&self, ours: &Self) -> Ratio {
        Ratio::new((self.seconds, self.answer.is_some()), (ours.seconds, ours.answer.is_some()))
    }
}

/// The median run of a build of tipres, with the largest memory. Each must answer as expected.
pub(super) fn median(tipres: &Path, case: &Case, limit: Duration) -> Result<Timing> {
    let (mut runs, mut peak_bytes, mut total) = (Vec::new(), 0, 0.0);
    while runs.len() % 2 == 0 || (total < ENOUGH.0 && runs.len() < ENOUGH.1) {
        let run = measure(&mut case.command(tipres), Clock::WholeProcess, limit)?;
        let run = Timing::new(run, limit, None);
        let Some(answer) = &run.answer else { return Ok(run) };
        agree(&case.expect, answer).context("not the expected answer")?;
        (peak_bytes, total) = (run.peak_bytes.max(peak_bytes), total + run.seconds);
        runs.push(run);
    }
    runs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    Ok(Timing { peak_bytes, ..runs.swap_remove(runs.len() / 2) })
}

/// A peer's fastest way. Each later way is stopped when it can no longer be the fastest.
pub(super) fn fastest(
    interpreter: &Interpreter,
    ways: &[Way],
    case: &Case,
    ours: Option<&Value>,
    limit: Duration,
) -> Result<Timing> {
    let run = |way: &Way, limit| -> Result<Timing> {
        // Some peers leave files where they run.
        let scratch = tempfile::tempdir()?;
        let file = scratch.path().join("script");
        std::fs::write(&file, &way.script)?;
        let run =
            measure(interpreter.command(&file).current_dir(&scratch), Clock::Reported, limit)?;
        run.answer.iter().try_for_each(|theirs| confirm(&theirs.json, ours, &case.expect))?;
        Ok(Timing::new(run, limit, way.name))
    };
    let (usual, others) = ways.split_first().context("no script")?;
    let mut best = run(usual, limit)?;
    for way in others {
        match run(way, Duration::from_secs_f64(best.seconds)) {
            Ok(other) if other.answer.is_some() && other.seconds < best.seconds => best = other,
            Ok(_) => {}
            Err(error) => eprintln!("{} is left out: {error:#}", way.name.unwrap_or_default()),
        }
    }
    Ok(best)
}

/// Checks a peer's answer against ours, or against the expected keys where we have none.
fn confirm(theirs: &Value, ours: Option<&Value>, expect: &Map<String, Value>) -> Result<()> {
    let mut keys = theirs.as_object().context("not a JSON object")?.clone();
    keys.retain(|key, _| ours.is_some() || expect.contains_key(key));
    ensure!(!keys.is_empty(), "nothing in {theirs} can be compared");
    agree(&keys, ours.unwrap_or(&expect.clone().into())).context("the answers disagree")
}

/// Checks that an answer has each of these keys, with the same value. A dot leads into an object.
fn agree(keys: &Map<String, Value>, answer: &Value) -> Result<()> {
    for (key, value) in keys {
        let found = key.split('.').try_fold(answer, |object, key| object.get(key));
        ensure!(
            found == Some(value),
            "{key} is {value}, against {}",
            found.unwrap_or(&Value::Null)
        );
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_missing_or_different_key_is_a_disagreement() {
        let ours = json!({"ranks": [1, 2], "sizes_by_degree": {"2": 1, "10": 3}});
        let agrees = |keys: Value| agree(keys.as_object().unwrap(), &ours).is_ok();
        assert!(agrees(json!({"sizes_by_degree": {"10": 3, "2": 1}, "sizes_by_degree.2": 1})));
        assert!(!agrees(json!({"ranks": [1, 2, 3]})));
        assert!(!agrees(json!({"betti": null})));
    }

    #[test]
    fn without_our_answer_a_peer_must_give_an_expected_key() {
        let expect = json!({"ranks": [1, 2], "minimal": true});
        let confirmed = |theirs| confirm(&theirs, None, expect.as_object().unwrap()).is_ok();
        assert!(confirmed(json!({"ranks": [1, 2], "betti": []})));
        assert!(!confirmed(json!({"ranks": [1, 3]})));
        assert!(!confirmed(json!({"betti": []})));
    }
}
