//! One request at work: its limits, and what it has finished.

use std::fmt;
use std::marker::PhantomData;
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use tipres_control::Control;
use tipres_format::Warning;

use crate::request::{Report, ReportKind};
use crate::{Answer, Context};

/// Something that a [`Job`] tells its listener.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// Some text was read, but perhaps not as meant.
    Reading(&'a Warning),
    /// The result is likely to be misread. The same words are in [`Context::warnings`].
    Warning(&'a str),
    /// A step or a degree is finished, as this line says.
    Row(&'a str),
    /// The answer was renewed, and holds through this internal degree. Deeper ones follow.
    Deepened(u64),
    /// The work that follows may never end: no order was found that suits the module.
    MayNotEnd,
    /// The phase that the control value last reported is over.
    PhaseEnded,
    /// A resolution is being kept in this file, with the last step that this job has written to it.
    Saved(&'a Path, Option<usize>),
}

type Listener = dyn Fn(Event) + Send + Sync;

/// The limits of one request, and what it has finished so far.
///
/// Another thread can [`inspect`](Self::inspect) a job, or cancel its control value, while it runs.
/// Clones share the answer, so give each request that runs at the same time a job of its own.
#[derive(Clone, Default)]
pub struct Job {
    pub(crate) control: Control,
    state: Arc<Mutex<State>>,
    listener: Option<Arc<Listener>>,
    leaks: bool,
}

#[derive(Default)]
struct State {
    report: Option<Report>,
    context: Context,
    /// An answer through some degree, which stands in for the report until the work is done.
    interim: Option<(Answer<Report>, u64)>,
    /// Whether it does so even when the work has begun a report.
    may_not_end: bool,
}

impl Job {
    /// A job within the limits of `control`.
    pub fn new(control: Control) -> Self {
        Self { control, ..Self::default() }
    }

    /// Calls `listener` with each event, possibly from several threads.
    #[must_use]
    pub fn with_listener(mut self, listener: impl Fn(Event) + Send + Sync + 'static) -> Self {
        self.listener = Some(Arc::new(listener));
        self
    }

    /// Never frees large intermediate results. That takes time, which is wasted if the process ends next.
    #[must_use]
    pub fn leaking(mut self) -> Self {
        self.leaks = true;
        self
    }

    /// The limits.
    pub fn control(&self) -> &Control {
        &self.control
    }

    /// Shows what is finished, if anything is. The work waits for `look` before it records more.
    pub fn inspect<T>(&self, look: impl FnOnce(Option<Answer<&Report>>) -> T) -> T {
        let state = lock(&self.state);
        let interim = state.interim.as_ref().map(|(answer, _)| (&answer.report, &answer.context));
        let shown = interim.or(state.report.as_ref().map(|report| (report, &state.context)));
        look(shown.map(|(report, context)| Answer::new(report, context.clone())))
    }

    /// Removes what is finished, and leaves the job ready for another request.
    pub fn take(&self) -> Option<Answer<Report>> {
        let State { report, context, interim, .. } = std::mem::take(&mut *lock(&self.state));
        interim.map(|(answer, _)| answer).or_else(|| Some(Answer::new(report?, context)))
    }

    /// The same job within other limits.
    pub(crate) fn under(&self, control: Control) -> Self {
        Self { control, ..self.clone() }
    }

    /// Makes `report` the answer, however the job ends.
    pub(crate) fn publish<R: ReportKind>(&self, report: R) -> Published<'_, R> {
        self.replace_report(report.into());
        Published(self, PhantomData)
    }

    fn replace_report(&self, report: Report) {
        let state = &mut *lock(&self.state);
        state.report = Some(report);
        state.interim.take_if(|_| !state.may_not_end);
    }

    /// Changes the report, which starts from its default.
    pub(crate) fn published<R: ReportKind + Default>(&self, change: impl FnOnce(&mut R)) {
        let report = if self.has_report() {
            Published(self, PhantomData)
        } else {
            self.publish(R::default())
        };
        report.update(change);
    }

    pub(crate) fn has_report(&self) -> bool {
        lock(&self.state).report.is_some()
    }

    /// Shows an answer that holds through `degree`, until the work has a better one.
    pub(crate) fn show_interim(&self, answer: Answer<Report>, degree: u64) {
        lock(&self.state).interim = Some((answer, degree));
        self.tell(Event::Deepened(degree));
    }

    /// The degree through which the interim answer holds.
    pub(crate) fn depth(&self) -> Option<u64> {
        lock(&self.state).interim.as_ref().map(|(_, degree)| *degree)
    }

    pub(crate) fn drop_interim(&self) {
        lock(&self.state).interim = None;
    }

    /// Prefers interim answers to the report, which may stall at an early step.
    pub(crate) fn expect_no_end(&self) {
        lock(&self.state).may_not_end = true;
        self.tell(Event::MayNotEnd);
    }

    /// Warns once that the result is likely to be misread.
    pub(crate) fn warn(&self, words: String) {
        if self.with_context(|context| add_once(&mut context.warnings, &words)) {
            self.tell(Event::Warning(&words));
        }
    }

    /// Adds a sentence to the answer, once.
    pub(crate) fn note(&self, words: String) {
        self.with_context(|context| add_once(&mut context.notes, &words));
    }

    pub(crate) fn with_context<T>(&self, change: impl FnOnce(&mut Context) -> T) -> T {
        change(&mut lock(&self.state).context)
    }

    pub(crate) fn tell(&self, event: Event) {
        self.listener.iter().for_each(|listener| listener(event));
    }

    pub(crate) fn tell_row(&self, row: &dyn Fn() -> String) {
        self.listener.iter().for_each(|listener| listener(Event::Row(&row())));
    }

    pub(crate) fn tell_readings(&self, warnings: &[Warning], source: &str) {
        for warning in warnings {
            self.tell(Event::Reading(&warning.clone().with_source_name(source)));
        }
    }

    /// Lets go of large results.
    pub(crate) fn discard<T>(&self, results: T) {
        if self.leaks {
            std::mem::forget(results);
        }
    }
}

impl fmt::Debug for Job {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Job").field("control", &self.control).finish_non_exhaustive()
    }
}

/// The report of a job, which may be printed at any moment.
pub(crate) struct Published<'a, R>(&'a Job, PhantomData<R>);

impl<R: ReportKind> Published<'_, R> {
    /// Records finished work. Printing waits for `change`, so compute before, not inside.
    pub(crate) fn update(&self, change: impl FnOnce(&mut R)) {
        if let Some(report) = lock(&self.0.state).report.as_mut().and_then(R::within) {
            change(report);
        }
    }
}

fn add_once(sentences: &mut Vec<String>, words: &str) -> bool {
    let is_new = sentences.iter().all(|other| other != words);
    sentences.extend(is_new.then(|| words.to_owned()));
    is_new
}

/// What a panicking job leaves behind is still worth printing, so poison is ignored.
pub(crate) fn lock<T: ?Sized>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
