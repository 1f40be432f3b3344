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
        look(state.report.as_ref().map(|report| Answer::new(report, state.context.clone())))
    }

    /// Removes what is finished, and leaves the job ready for another request.
    pub fn take(&self) -> Option<Answer<Report>> {
        let State { report, context } = std::mem::take(&mut *lock(&self.state));
        Some(Answer::new(report?, context))
    }

    /// The same job within other limits.
    pub(crate) fn under(&self, control: Control) -> Self {
        Self { control, ..self.clone() }
    }

    /// Makes `report` the answer, however the job ends.
    pub(crate) fn publish<R: ReportKind>(&self, report: R) -> Published<'_, R> {
        let earlier = lock(&self.state).report.replace(report.into_report());
        drop(earlier);
        Published(self, PhantomData)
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

/// What a panicking job leaves behind is still worth printing, so poison is ignored.
pub(crate) fn lock<T: ?Sized>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
