//! One command on one file: a job of the library, with what the terminal shows of it.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::Instant;

use tipres_control::{Control, Progress};

use super::ending::Stop;
use super::screen;
use crate::command::args::Options;
use crate::command::sweep::Case;
use crate::failure::Result;
use crate::job::lock;
use crate::{Event, Job, Source};

/// One command on one file.
pub(in crate::command) struct Task {
    pub(in crate::command) case: Case,
    pub(in crate::command) options: Arc<Options>,
    pub(in crate::command) job: Job,
    /// Whether this is one of several runs.
    pub(super) in_survey: bool,
    pub(super) index: usize,
    pub(super) started: Instant,
    pub(super) news: Arc<Mutex<News>>,
    /// Why the watcher cancelled the job, and when.
    pub(super) stopped: OnceLock<(Stop, Instant)>,
    claimed: AtomicBool,
}

/// What a job has told of itself.
#[derive(Default)]
pub(super) struct News {
    /// The last progress reported, and when its phase began.
    pub(super) activity: Option<(Progress, Instant)>,
    /// Finished rows that the terminal has not shown yet.
    pub(super) rows: Vec<String>,
    /// The degree through which the answer holds, while it deepens.
    pub(super) depth: Option<u64>,
    /// Since when the job has been at work that may never end, whatever its phase.
    pub(super) endless: Option<Instant>,
    /// A line for standard error, in case the job does not finish.
    pub(super) last_words: Option<String>,
}

impl Task {
    pub(super) fn new(
        index: usize,
        case: Case,
        in_survey: bool,
        options: &Arc<Options>,
        max_memory: Option<usize>,
    ) -> Self {
        let news = Arc::new(Mutex::new(News::default()));
        let (observed, heard) = (Arc::clone(&news), Arc::clone(&news));
        let mut control = Control::new().with_observer(move |progress| {
            let activity = &mut lock(&observed).activity;
            let same_phase = activity.filter(|(last, _)| last.phase == progress.phase);
            *activity = Some((*progress, same_phase.map_or_else(Instant::now, |last| last.1)));
        });
        if let Some(timeout) = options.timeout {
            control = control.with_timeout(timeout);
        }
        if let Some(bytes) = max_memory {
            control = control.with_max_memory(bytes);
        }
        if let Some(degree) = options.max_degree {
            control = control.with_max_degree(degree);
        }
        let label = in_survey.then(|| format!("{}: ", case.label()));
        let job =
            Job::new(control).with_listener(move |event| hear(event, &heard, label.as_deref()));
        Self {
            case,
            options: Arc::clone(options),
            job: if in_survey { job } else { job.leaking() },
            in_survey,
            index,
            started: Instant::now(),
            news,
            stopped: OnceLock::new(),
            claimed: AtomicBool::new(false),
        }
    }

    /// A `.quiver` file, with the options that change how it is read.
    pub(in crate::command) fn source(&self, path: &Path) -> Result<Source> {
        // Each run of a sweep reads the same standard input.
        static STANDARD_INPUT: OnceLock<Result<Source>> = OnceLock::new();
        let source = match path == "-" {
            true => STANDARD_INPUT.get_or_init(|| Source::read(path)).clone()?,
            false => Source::read(path)?,
        };
        let source = self.options.field.iter().cloned().fold(source, Source::over);
        let source = self
            .case
            .values
            .iter()
            .fold(source, |source, (name, value)| source.define(name, value));
        Ok(if self.options.inverted { source.recording_inverses() } else { source })
    }

    /// Whether the report is printed as JSON.
    pub(super) fn wants_json(&self) -> bool {
        self.options.json || self.in_survey
    }

    pub(super) fn stop(&self, stop: Stop) {
        self.stopped.get_or_init(|| (stop, Instant::now()));
        self.job.control().cancel();
    }

    /// Takes the right to print the job's outcome, which only the first caller gets.
    pub(super) fn claim(&self) -> bool {
        !self.claimed.swap(true, SeqCst)
    }

    pub(super) fn is_claimed(&self) -> bool {
        self.claimed.load(SeqCst)
    }
}

/// Shows or records an event. In a survey, `label` names the file.
fn hear(event: Event, news: &Mutex<News>, label: Option<&str>) {
    match event {
        Event::Reading(warning) => screen::diagnose(warning),
        Event::Warning(words) => screen::warn(format_args!("{}{words}", label.unwrap_or(""))),
        Event::Row(row) if screen::is_terminal() && label.is_none() => {
            lock(news).rows.push(row.to_owned());
        }
        Event::Row(_) => {}
        Event::Deepened(degree) => lock(news).depth = Some(degree),
        Event::MayNotEnd => lock(news).endless = Some(Instant::now()),
        Event::PhaseEnded => lock(news).activity = None,
        Event::Saved(path, last) => {
            let name = path.display();
            lock(news).last_words = Some(match last {
                Some(last) => {
                    format!("{name} holds steps 0 to {last}; --resume goes on from there")
                }
                None => format!("nothing new was saved: {name} is as it was"),
            });
        }
    }
}
