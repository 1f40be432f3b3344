//! The main thread: starts the tasks, and stops them at their limits.
//!
//! A task past a limit is first cancelled, so that it can end by itself. If it does not, its
//! report is printed as it stands. If even that does not get through, the run ends without it.

use std::panic::{self, AssertUnwindSafe};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, AtomicU8, Ordering::SeqCst};
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use signal_hook::consts::{SIGINT, SIGTERM};
use tipres_control::resident_memory;

use super::ending::{Ending, Outcome, STOPPED, Stop};
use super::output::{Closed, Output};
use super::{Task, memory, screen};
use crate::command::args::Options;
use crate::failure::{Failure, Result};
use crate::job::lock;

/// How often the limits are looked at. The end of a task is noticed at once.
const TICK: Duration = Duration::from_millis(20);
/// The time a cancelled task has to end by itself.
const TO_END: Duration = Duration::from_millis(400);
/// The time a cancelled task has to get its report printed.
const TO_PRINT: Duration = Duration::from_millis(1200);
/// Runs shorter than this show no progress.
const QUIET: Duration = Duration::from_millis(400);
/// Only the pages in use cost memory.
const STACK: usize = 32 << 20;

type Work = dyn Fn(&Task) -> Result + Send + Sync;

enum Event {
    Delivered(usize),
    Closed,
}

/// What the threads of a run share.
struct Run {
    work: Box<Work>,
    output: Output,
    running: Mutex<Vec<Arc<Task>>>,
    /// The largest status so far.
    status: AtomicU8,
    events: Sender<Event>,
}

/// Does `work` on each file, prints the outcomes, and returns the exit status.
pub(in crate::command) fn run(files: &[PathBuf], options: Options, work: Box<Work>) -> u8 {
    let signalled = catch_signals();
    let max_memory = options.max_memory.or_else(memory::default_limit);
    let width = start_threads(&options, files.len());
    let options = Arc::new(options);
    let mut tasks = (0..files.len()).map(|i| Arc::new(Task::new(i, files, &options, max_memory)));
    let (events, inbox) = mpsc::channel();
    let (output, running, status) = Default::default();
    let run = Arc::new(Run { work, output, running, status, events });
    let mut quiet_since = Some(Instant::now());
    loop {
        while lock(&run.running).len() < width {
            let Some(task) = tasks.next() else { break };
            run.start(task, signalled.load(SeqCst));
        }
        if lock(&run.running).is_empty() {
            return run.status.load(SeqCst);
        }
        match inbox.recv_timeout(TICK) {
            Ok(Event::Delivered(index)) => lock(&run.running).retain(|task| task.index != index),
            Ok(Event::Closed) => return run.status.load(SeqCst),
            Err(_) => {}
        }
        if let Err(stop) = run.enforce(signalled.load(SeqCst), max_memory) {
            return give_up(stop);
        }
        if quiet_since.take_if(|since| since.elapsed() > QUIET).is_some() {
            let (run, files) = (Arc::clone(&run), files.len());
            // Without a thread there is no progress to see, and nothing worse.
            let _ = thread::Builder::new().spawn(move || screen::follow(&run.running, files));
        }
    }
}

impl Run {
    fn start(self: &Arc<Self>, task: Arc<Task>, signalled: bool) {
        if signalled {
            task.stop(Stop::Signal);
        }
        lock(&self.running).push(Arc::clone(&task));
        self.on_thread(&task, |run, task| {
            task.job.control().check().map_err(Failure::from)?;
            let attempt = panic::catch_unwind(AssertUnwindSafe(|| Ok((run.work)(task)?)));
            attempt.unwrap_or_else(|payload| {
                let text = payload.downcast_ref::<String>().map(String::as_str);
                let text = text.or(payload.downcast_ref::<&str>().copied());
                Err(Ending::Panicked(text.unwrap_or("a panic").to_owned()))
            })
        });
    }

    /// Delivers what `outcome` returns, on a new thread.
    fn on_thread(
        self: &Arc<Self>,
        task: &Arc<Task>,
        outcome: impl FnOnce(&Self, &Task) -> Outcome + Send + 'static,
    ) {
        let (run, own) = (Arc::clone(self), Arc::clone(task));
        let work = move || run.deliver(&own, outcome(&run, &own));
        if let Err(error) = thread::Builder::new().stack_size(STACK).spawn(work) {
            self.deliver(
                task,
                Err(Failure::Refused(format!("cannot start a thread: {error}")).into()),
            );
        }
    }

    fn deliver(&self, task: &Arc<Task>, outcome: Outcome) {
        if !task.claim() {
            return;
        }
        // A cancelled task does not know the reason.
        let outcome = match (outcome, task.stopped.get()) {
            (Err(Ending::Stopped(_)), Some(&(stop, _))) => Err(Ending::Stopped(stop)),
            (outcome, _) => outcome,
        };
        self.status.fetch_max(outcome.as_ref().map_or_else(Ending::status, |()| 0), SeqCst);
        let event = match self.output.deliver(Arc::clone(task), outcome) {
            Ok(()) => Event::Delivered(task.index),
            Err(Closed(status)) => {
                self.status.fetch_max(status, SeqCst);
                Event::Closed
            }
        };
        let _ = self.events.send(event);
    }

    /// Takes each task that is past a limit a stage further. It fails when one cannot even print.
    fn enforce(self: &Arc<Self>, signalled: bool, max_memory: Option<usize>) -> Result<(), Stop> {
        let tasks = lock(&self.running).clone();
        for task in tasks {
            let late =
                task.options.timeout.is_some_and(|timeout| task.started.elapsed() >= timeout);
            // Printing allocates nothing more, so memory is no reason to cut it short.
            let full = || {
                !task.is_claimed()
                    && max_memory.is_some_and(|limit| resident_memory() > Some(limit))
            };
            match task.stopped.get() {
                None if signalled => task.stop(Stop::Signal),
                None if late => task.stop(Stop::Timeout),
                None if full() => task.stop(Stop::Memory),
                Some(&(stop, since)) if since.elapsed() > TO_END && !task.is_claimed() => {
                    self.on_thread(&task, move |_, _| Err(Ending::Stopped(stop)));
                }
                Some(&(stop, since)) if since.elapsed() > TO_PRINT => return Err(stop),
                _ => {}
            }
        }
        Ok(())
    }
}

/// Says that the output is cut short, if standard error still takes it.
fn give_up(stop: Stop) -> u8 {
    let (said, heard) = mpsc::channel();
    let _ = thread::Builder::new().spawn(move || {
        screen::write_line(format_args!("error: {stop} while printing; the output is cut short"));
        said.send(())
    });
    let _ = heard.recv_timeout(5 * TICK);
    STOPPED
}

/// A flag that SIGINT and SIGTERM raise. If a handler cannot be set, the signal acts as usual.
fn catch_signals() -> Arc<AtomicBool> {
    let signalled = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        let _ = signal_hook::flag::register(signal, Arc::clone(&signalled));
    }
    // Caught, a limit on the size of files is an ordinary failed write.
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Arc::default());
    signalled
}

/// Sizes the pool if asked to, and returns how many tasks run at once. Otherwise rayon starts its own on first use.
fn start_threads(options: &Options, files: usize) -> usize {
    let threads = options.threads.map(usize::from);
    if let Some(threads) = threads {
        // If the threads cannot be had, small inputs still run.
        let _ = rayon::ThreadPoolBuilder::new().num_threads(threads).build_global();
    }
    match files {
        1 => 1,
        _ => threads.or_else(|| Some(thread::available_parallelism().ok()?.get())).unwrap_or(1),
    }
}
