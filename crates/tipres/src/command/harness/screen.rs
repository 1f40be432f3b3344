//! Standard error: messages, and on a terminal the progress bar.
//!
//! Everything is written with the bar taken away, so lines never interleave. A failed write is
//! ignored, since there is nowhere left to report it. `anstream` drops the colours where they are
//! not wanted: off a terminal, or under `NO_COLOR`.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, LazyLock, Mutex};
use std::thread;
use std::time::Duration;

use anstyle::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressStyle};
use miette::{Diagnostic, Severity};
use tipres_control::{Phase, Progress, resident_memory};

use super::Task;
use super::memory::format_size;
use crate::job::lock;

const REDRAW: Duration = Duration::from_millis(100);

/// How long a completion runs before the user hears that it may never end.
const PATIENCE: Duration = Duration::from_secs(3);

/// No more rows than a screen holds are shown at one time.
const ROWS_AT_ONCE: usize = 40;

static BAR: Mutex<Option<ProgressBar>> = Mutex::new(None);

pub(super) fn is_terminal() -> bool {
    static IS_TERMINAL: LazyLock<bool> = LazyLock::new(|| io::stderr().is_terminal());
    *IS_TERMINAL
}

/// Runs `write` while no bar is on the screen.
pub(super) fn without_bar<T>(write: impl FnOnce() -> T) -> T {
    let mut bar = lock(&BAR);
    if let Some(bar) = bar.take() {
        bar.finish_and_clear();
    }
    write()
}

/// Writes a line without waiting for the screen, which a stalled write may hold.
pub(super) fn write_line(line: impl Display) {
    let _ = anstream::stderr().write_all(format!("{line}\n").as_bytes());
}

fn labelled(label: &str, colour: AnsiColor, message: impl Display) {
    let style = Style::new().bold().fg_color(Some(colour.into()));
    without_bar(|| write_line(format_args!("{style}{label}:{style:#} {message}")));
}

pub(super) fn complain(message: impl Display) {
    labelled("error", AnsiColor::Red, message);
}

pub(super) fn warn(message: impl Display) {
    labelled("warning", AnsiColor::Yellow, message);
}

pub(super) fn note(message: impl Display) {
    labelled("note", AnsiColor::Cyan, message);
}

/// Shows an error or a warning with its line of source.
pub(super) fn diagnose(diagnostic: &dyn Diagnostic) {
    let mut text = with_excerpt(diagnostic).unwrap_or_else(|| diagnostic.to_string());
    text.extend(diagnostic.help().map(|help| format!("\nhelp: {help}")));
    match diagnostic.severity() {
        Some(Severity::Warning) => warn(text),
        _ => complain(text),
    }
}

/// The reader's excerpts are single lines, which need none of miette's own renderer and its tables.
fn with_excerpt(diagnostic: &dyn Diagnostic) -> Option<String> {
    let label = diagnostic.labels()?.next()?;
    let source = diagnostic.source_code()?.read_span(label.inner(), 0, 0).ok()?;
    let line = str::from_utf8(source.data()).ok()?;
    let (before, rest) = line.split_at_checked(label.offset())?;
    let indent = " ".repeat(before.chars().count());
    let marks = "^".repeat(rest.get(..label.len())?.chars().count());
    let (name, number) = (source.name()?, (source.line() + 1).to_string());
    let (margin, line) = (" ".repeat(number.len()), line.trim_end());
    Some(format!("{name}, {diagnostic}\n  {number} | {line}\n  {margin} | {indent}{marks}"))
}

/// What a task was doing, as the end of a sentence.
pub(super) fn whereabouts(task: &Task) -> String {
    let activity = lock(&task.news).activity;
    activity.map_or_else(String::new, |(progress, _)| format!(" while {}", describe(&progress)))
}

fn describe(progress: &Progress) -> String {
    let (work, things) = match progress.phase {
        Phase::Completion => ("completing the Gröbner basis", "elements"),
        Phase::Presentation => ("completing the relations of the module", "elements"),
        Phase::Resolution => ("resolving", "generators"),
        Phase::Decomposition => ("finding the simple modules", "found"),
        Phase::Modules => ("constructing modules", "found"),
        _ => ("computing homology", "classes"),
    };
    let details = [
        progress.step.map(|step| format!("step {step}")),
        progress.degree.map(|degree| format!("degree {degree}")),
        (progress.size > 0).then(|| format!("{} {things}", progress.size)),
        (progress.pending > 0 && progress.phase != Phase::Modules)
            .then(|| format!("{} overlaps left", progress.pending)),
    ];
    details.into_iter().flatten().fold(work.to_owned(), |line, detail| line + ", " + &detail)
}

/// Follows the running tasks for the rest of the process. Short runs never get here.
pub(super) fn follow(running: &Mutex<Vec<Arc<Task>>>, files: usize) {
    let mut advised = vec![false; files];
    loop {
        let tasks = lock(running).clone();
        for task in &tasks {
            if let Some(advice) = advice(task).filter(|_| !advised[task.index]) {
                advised[task.index] = true;
                note(advice);
            }
        }
        if let Some(task) = tasks.iter().find(|task| !task.is_claimed()).filter(|_| is_terminal()) {
            draw(task, files);
        }
        thread::sleep(REDRAW);
    }
}

fn advice(task: &Task) -> Option<String> {
    let (progress, since) = lock(&task.news).activity?;
    let endless = matches!(progress.phase, Phase::Completion | Phase::Presentation);
    (endless && task.options.max_degree.is_none() && since.elapsed() > PATIENCE).then(|| {
        format!(
            "{}: still {}. This may never end: bound it with --max-degree, or try another `order` in the file",
            task.file.display(),
            describe(&progress)
        )
    })
}

fn draw(task: &Task, files: usize) {
    let rows = std::mem::take(&mut lock(&task.news).rows);
    let mut bar = lock(&BAR);
    // Once the outcome is on its way, a new bar would outlive it.
    if task.is_claimed() {
        return;
    }
    let bar = bar.get_or_insert_with(|| {
        let style = ProgressStyle::with_template("{spinner} {msg}");
        ProgressBar::new_spinner().with_style(style.expect("the template is valid"))
    });
    if !rows.is_empty() {
        bar.println(rows[rows.len().saturating_sub(ROWS_AT_ONCE)..].join("\n"));
    }
    let place =
        if files > 1 { format!("file {} of {files}: ", task.index + 1) } else { String::new() };
    let activity = lock(&task.news).activity;
    let work = activity.map_or("working".to_owned(), |(progress, _)| describe(&progress));
    let memory = resident_memory().map_or(String::new(), |bytes| format_size(bytes) + ", ");
    bar.set_message(format!("[{memory}{} s] {place}{work}", task.started.elapsed().as_secs()));
    bar.tick();
}
