//! The main thread: starts the tasks, and stops them at their limits.
//!
//! A task past a limit is first cancelled, so that it can end by itself. If it does not, its
//! report is printed as it stands. If even that does not get through, the run ends without it.

use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicU8, Ordering::SeqCst};
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use tipres_control::resident_memory;

use super::ending::{Ending, Outcome, STOPPED, Stop};
use super::output::{Closed, Output};
use super::signals::Signals;
use super::{Task, memory, screen, threads};
use crate::command::allocator;
use crate::command::args::Options;
use crate::command::sweep::Case;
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
    signals: Signals,
    threads: usize,
    max_memory: Option<usize>,
}

/// Does `work` on each case, prints the outcomes, and returns the exit status.
pub(in crate::command) fn run(
    cases: Vec<Case>,
    in_survey: bool,
    options: Options,
    work: Box<Work>,
) -> u8 {
    let (signals, limits) = (Signals::catch(), memory::Limits::of_this_process());
    allocator::tune(limits.addresses);
    allocator::make_essential();
    if limits.addresses.or(limits.data).is_some() {
        allocator::keep_reserve();
    }
    let max_memory = options.max_memory.or_else(|| limits.default_limit());
    let (threads, options, count) =
        (threads::wanted(options.threads), Arc::new(options), cases.len());
    let task = |(index, case)| Arc::new(Task::new(index, case, in_survey, &options, max_memory));
    let mut tasks = cases.into_iter().enumerate().map(task);
    let (events, inbox) = mpsc::channel();
    let (output, running, status) = Default::default();
    let run = Arc::new(Run { work, output, running, status, events, signals, threads, max_memory });
    let mut quiet_since = Some(Instant::now());
    loop {
        while lock(&run.running).len() < threads {
            let Some(task) = tasks.next() else { break };
            run.start(task);
        }
        if lock(&run.running).is_empty() {
            return run.status.load(SeqCst);
        }
        match inbox.recv_timeout(TICK) {
            Ok(Event::Delivered(index)) => lock(&run.running).retain(|task| task.index != index),
            Ok(Event::Closed) => return run.status.load(SeqCst),
            Err(_) => {}
        }
        if let Err(stop) = run.enforce() {
            return give_up(stop);
        }
        if quiet_since.take_if(|since| since.elapsed() > QUIET).is_some() {
            let run = Arc::clone(&run);
            // Without a thread there is no progress to see, and nothing worse.
            threads::spawn(move || screen::follow(&run.running, count));
        }
    }
}

impl Run {
    /// What stops every task, those to come included.
    fn general_stop(&self) -> Option<Stop> {
        let signal = self.signals.is_received().then_some(Stop::Signal);
        signal.or(allocator::is_exhausted().then_some(Stop::Memory))
    }

    fn start(self: &Arc<Self>, task: Arc<Task>) {
        lock(&self.running).push(Arc::clone(&task));
        if let Some(stop) = self.general_stop() {
            task.stop(stop);
            return self.print_as_it_stands(&task, stop);
        }
        let (run, own) = (Arc::clone(self), Arc::clone(&task));
        if !threads::spawn(move || run.deliver(&own, run.perform(&own))) {
            // The control value still keeps to the time and the memory.
            self.signals.release();
            self.deliver(&task, self.perform(&task));
        }
    }

    fn perform(&self, task: &Task) -> Outcome {
        task.job.control().check().map_err(Failure::from)?;
        threads::ensure_pool(self.threads);
        let attempt = panic::catch_unwind(AssertUnwindSafe(|| Ok((self.work)(task)?)));
        attempt.unwrap_or_else(|payload| {
            let text = payload.downcast_ref::<String>().map(String::as_str);
            let text = text.or(payload.downcast_ref::<&str>().copied());
            Err(Ending::Panicked(text.unwrap_or("a panic").to_owned()))
        })
    }

    fn print_as_it_stands(self: &Arc<Self>, task: &Arc<Task>, stop: Stop) {
        let (run, task) = (Arc::clone(self), Arc::clone(task));
        // The task may hold a lock that printing needs, so this thread must stay free to give up.
        let print = move || run.deliver(&task, Err(Ending::Stopped(stop)));
        if allocator::is_exhausted() {
            allocator::free_reserve();
        }
        if !threads::spawn(print.clone()) {
            print();
        }
    }

    fn deliver(&self, task: &Arc<Task>, outcome: Outcome) {
        if !task.claim() {
            return;
        }
        allocator::make_essential();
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
    fn enforce(self: &Arc<Self>) -> Result<(), Stop> {
        let tasks = lock(&self.running).clone();
        for task in tasks {
            let late =
                task.options.timeout.is_some_and(|timeout| task.started.elapsed() >= timeout);
            // Printing allocates nothing more, so memory is no reason to cut it short.
            let full = || {
                !task.is_claimed()
                    && self.max_memory.is_some_and(|limit| resident_memory() > Some(limit))
            };
            match (task.stopped.get(), self.general_stop()) {
                (None, Some(stop)) => task.stop(stop),
                (None, _) if late => task.stop(Stop::Timeout),
                (None, _) if full() => task.stop(Stop::Memory),
                (Some(&(stop, since)), _) if since.elapsed() > TO_END && !task.is_claimed() => {
                    self.print_as_it_stands(&task, stop);
                }
                (Some(&(stop, since)), _) if since.elapsed() > TO_PRINT => return Err(stop),
                _ => {}
            }
        }
        Ok(())
    }
}

/// Says that the output is cut short, if standard error still takes it.
fn give_up(stop: Stop) -> u8 {
    let (said, heard) = mpsc::channel();
    threads::spawn(move || {
        screen::write_line(format_args!("error: {stop} while printing; the output is cut short"));
        let _ = said.send(());
    });
    let _ = heard.recv_timeout(5 * TICK);
    STOPPED
}
