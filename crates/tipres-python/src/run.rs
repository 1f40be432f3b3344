//! Runs a job on a thread of its own, while the caller's thread heeds Ctrl-C and shows progress.

use std::fmt::Display;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::prelude::*;
use tipres::control::{Control, Stopped};
use tipres::request::{Report, ResolveReport};
use tipres::{Answer, Event, Failure, Job, Outcome};

use crate::errors::{exception, raise};

/// How often signals and progress are looked at.
const TICK: Duration = Duration::from_millis(50);
/// The time that a stopped job has to end by itself. After it, its answer is taken as it stands.
const TO_END: Duration = Duration::from_millis(400);
/// Only the pages in use cost memory.
const STACK: usize = 32 << 20;

/// The seconds, the bytes, the degree, and a function that is given a line of progress.
#[derive(FromPyObject)]
pub(crate) struct Limits(Option<f64>, Option<usize>, Option<u64>, Option<Py<PyAny>>);

/// What a job has told of itself.
#[derive(Default)]
struct News {
    line: String,
    warnings: Vec<String>,
}

/// A job that has ended: its answer or the finished part of it, and why there is no more.
#[pyclass(frozen, module = "tipres._native")]
pub(crate) struct Run {
    answer: Option<Answer<Report>>,
    failure: Option<Failure>,
    /// What the reader and the job warned of.
    #[pyo3(get)]
    pub(crate) warnings: Vec<String>,
}

/// A report of any type, with a failure if it is partial.
type Finished = (Option<Answer<Report>>, Option<Failure>);

impl Run {
    /// Runs a request.
    pub(crate) fn answer<R: Into<Report>>(
        py: Python<'_>,
        limits: Limits,
        work: impl FnOnce(&Job) -> Outcome<R> + Send + 'static,
    ) -> PyResult<Self> {
        let finish = move |job: &Job| {
            let finished = match work(job) {
                Ok(answer) => (Some(answer.map(R::into)), None),
                Err(unfinished) => {
                    (unfinished.partial.map(|answer| answer.map(R::into)), Some(unfinished.cause))
                }
            };
            Ok((Some(finished), ()))
        };
        Ok(Self::perform(py, limits, finish)?.0)
    }

    /// Runs `work`, and gives its value too if it ended in time.
    pub(crate) fn perform<T: Send + 'static>(
        py: Python<'_>,
        Limits(seconds, bytes, degree, progress): Limits,
        work: impl FnOnce(&Job) -> Result<(Option<Finished>, T), Failure> + Send + 'static,
    ) -> PyResult<(Self, Option<T>)> {
        let news = Arc::new(Mutex::new(News::default()));
        let timeout = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        let job = job(timeout, bytes, degree, &news);
        let (own, (sender, receiver)) = (job.clone(), channel());
        std::thread::Builder::new()
            .stack_size(STACK)
            .spawn(move || sender.send(work(&own)).is_ok())?;
        let (receiver, mut stop) = (Mutex::new(receiver), None::<(Stopped, Instant)>);
        let outcome = loop {
            match py.detach(|| lock(&receiver).recv_timeout(TICK)) {
                Ok(outcome) => break outcome,
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(exception(
                        py,
                        "Error",
                        ("this is a bug in tipres, please report it",),
                    ));
                }
                Err(RecvTimeoutError::Timeout) => {}
            }
            let line = lock(&news).line.clone();
            let heeded = py.check_signals().and_then(|()| {
                progress.iter().try_for_each(|show| show.call1(py, (&line,)).map(drop))
            });
            if let Err(error) = heeded {
                job.control().cancel();
                if !error.is_instance_of::<PyKeyboardInterrupt>(py) {
                    return Err(error);
                }
            }
            stop = stop.or_else(|| Some((job.control().check().err()?, Instant::now())));
            if let Some((cause, _)) = stop.filter(|(_, since)| since.elapsed() > TO_END) {
                job.control().cancel();
                break Err(Failure::Stopped(cause));
            }
        };
        let ((answer, mut failure), value) = match outcome {
            Ok((finished, value)) => (finished.unwrap_or_default(), Some(value)),
            Err(failure) => ((py.detach(|| job.take()), Some(failure)), None),
        };
        // Ctrl-C must reach the caller, even if the work ended just then.
        let is_interrupted = matches!(stop, Some((Stopped::Cancelled, _)));
        if is_interrupted {
            failure = Some(Failure::Stopped(Stopped::Cancelled));
        }
        let warnings = std::mem::take(&mut lock(&news).warnings);
        Ok((Self { answer, failure, warnings }, value.filter(|_| !is_interrupted)))
    }

    pub(crate) fn error(&self, py: Python<'_>) -> PyErr {
        raise(py, self.failure.as_ref().unwrap_or(&Failure::Stopped(Stopped::Cancelled)))
    }

    fn resolution(&self) -> Option<&ResolveReport> {
        if let Report::Resolve(report) = &self.answer.as_ref()?.report {
            Some(report)
        } else {
            None
        }
    }
}

#[pymethods]
impl Run {
    /// Raises what kept the job from finishing, if anything did.
    fn check(&self, py: Python<'_>) -> PyResult<()> {
        if self.failure.is_some() { Err(self.error(py)) } else { Ok(()) }
    }

    /// The answer as JSON and as text, if any of it is finished.
    fn output(&self, py: Python<'_>) -> Option<(String, String)> {
        let answer = self.answer.as_ref()?;
        py.detach(|| Some((serde_json::to_string(answer).ok()?, answer.to_string())))
    }

    /// The finished steps of a resolution, in the saved format.
    fn saved(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
        let report = self
            .resolution()
            .ok_or_else(|| exception(py, "Refused", ("this is not a resolution",)))?;
        py.detach(|| Ok(report.checkpoint()?.as_bytes().to_vec()))
            .map_err(|failure| raise(py, &failure))
    }
}

fn job(
    timeout: Option<Duration>,
    bytes: Option<usize>,
    degree: Option<u64>,
    news: &Arc<Mutex<News>>,
) -> Job {
    let (observed, heard) = (Arc::clone(news), Arc::clone(news));
    let show = |news: &Mutex<News>, line: &dyn Display| lock(news).line = line.to_string();
    let control = Control::new().with_observer(move |progress| show(&observed, progress));
    let control = timeout.into_iter().fold(control, Control::with_timeout);
    let control = bytes.into_iter().fold(control, Control::with_max_memory);
    Job::new(degree.into_iter().fold(control, Control::with_max_degree)).with_listener(
        move |event| match event {
            Event::Reading(warning) => lock(&heard).warnings.push(warning.to_string()),
            Event::Warning(words) => lock(&heard).warnings.push(words.to_owned()),
            Event::Deepened(degree) => {
                show(&heard, &format_args!("known through degree {degree}; this may never end"))
            }
            _ => {}
        },
    )
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
