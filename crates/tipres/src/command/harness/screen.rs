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
use tipres_control::{Phase, resident_memory};

use super::Task;
use super::memory::format_size;
use super::task::News;
use crate::job::lock;

const REDRAW: Duration = Duration::from_millis(100);

/// How long work runs before the user hears that it may never end.
const PATIENCE: Duration = Duration::from_secs(3);

/// No more rows than a screen holds are shown at one time.
const ROWS_AT_ONCE: usize = 40;

/// Longer lines of an interim answer are cut.
const COLUMNS: usize = 100;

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
    activity.map_or_else(String::new, |(progress, _)| format!(" while {progress}"))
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

/// What to tell the user of work that may never end, once it has lasted.
fn advice(task: &Task) -> Option<String> {
    let News { activity, endless, depth, .. } = *lock(&task.news);
    let phases = [Phase::Completion, Phase::Presentation, Phase::Modules];
    let open_phase = activity.filter(|(progress, _)| phases.contains(&progress.phase));
    let since = endless.or(open_phase.map(|(_, since)| since))?;
    if task.options.max_degree.is_some() || since.elapsed() < PATIENCE {
        return None;
    }
    let remedy = match (depth, activity.map(|(progress, _)| progress.phase)) {
        (_, Some(Phase::Modules)) => "Ctrl-C or --timeout prints what is found".to_owned(),
        (Some(depth), _) => format!(
            "the answer is known through degree {depth}, and Ctrl-C, --timeout or --max-degree prints it"
        ),
        _ => "bound it with --max-degree, or try another `order` in the file".to_owned(),
    };
    let work = activity.map_or("working".to_owned(), |(progress, _)| progress.to_string());
    Some(format!("{}: still {work}. This may never end: {remedy}", task.case.label()))
}

/// The answer through the degree reached, cut to a size that can be redrawn in place.
fn interim(task: &Task) -> String {
    let Some(depth) = lock(&task.news).depth.filter(|_| !task.in_survey) else {
        return String::new();
    };
    let text =
        task.job.inspect(|answer| answer.map(|answer| answer.to_string())).unwrap_or_default();
    let lines = text
        .lines()
        .take(ROWS_AT_ONCE / 2)
        .map(|line| line.chars().take(COLUMNS).collect::<String>());
    lines.fold(format!("\nSo far, through degree {depth}:"), |all, line| all + "\n" + &line)
}

fn draw(task: &Task, files: usize) {
    let rows = std::mem::take(&mut lock(&task.news).rows);
    let interim = interim(task);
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
    let work = activity.map_or("working".to_owned(), |(progress, _)| progress.to_string());
    let memory = resident_memory().map_or(String::new(), |bytes| format_size(bytes) + ", ");
    bar.set_message(format!(
        "[{memory}{} s] {place}{work}{interim}",
        task.started.elapsed().as_secs()
    ));
    bar.tick();
}
