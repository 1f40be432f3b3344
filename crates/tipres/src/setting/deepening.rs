//! Answers through growing degrees, for graded work that may never end.
//!
//! They are computed beside the work itself and give way to its result. So they depend on the
//! clock, and a finished answer does not.

use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::thread;
use std::time::{Duration, Instant};

use tipres_path::Degree;

use crate::Job;
use crate::failure::{Failure, Result};

/// Work that ends sooner than this is left alone.
const DELAY: Duration = Duration::from_millis(300);
/// A degree that takes less is followed by a long stride.
const QUICK: Duration = Duration::from_millis(30);
/// An answer that is still quick at this degree no longer depends on the bound.
const LAST_DEGREE: Degree = 1 << 16;
/// Only the pages in use cost memory.
const STACK: usize = 32 << 20;

/// Gives a job the answer through the degree that its control value sets.
type Bounded<'a> = dyn Fn(&Job) -> Result + Sync + 'a;

/// Runs `work`. While it lasts, the job shows the answer of `bounded` under ever higher bounds.
pub(crate) fn with_deepening<T>(job: &Job, bounded: &Bounded, work: impl FnOnce() -> T) -> T {
    let (mut work, mut value) = (Some(work), None);
    beside(job, bounded, &mut || value = work.take().map(|work| work()));
    value.expect("the work ran")
}

fn beside(job: &Job, bounded: &Bounded, work: &mut dyn FnMut()) {
    /// Stops the deepening, also when the work panics.
    struct Cancel<'a>(&'a tipres_control::Control);
    impl Drop for Cancel<'_> {
        fn drop(&mut self) {
            self.0.cancel();
        }
    }
    let control = job.control.child().with_observer(|_| {});
    let quiet = &Job::new(control.clone());
    thread::scope(|scope| {
        let (_running, ended) = channel::<()>();
        let _cancel = Cancel(&control);
        // Without a thread there is nothing to show meanwhile, and nothing worse.
        let _ = thread::Builder::new()
            .stack_size(STACK)
            .spawn_scoped(scope, move || deepen(job, quiet, bounded, &ended));
        work();
    });
}

fn deepen(job: &Job, quiet: &Job, bounded: &Bounded, ended: &Receiver<()>) {
    let limit = job.control.max_degree().unwrap_or(LAST_DEGREE);
    let (mut degree, mut stride) = (job.depth().map_or(2, |depth| depth + 1), 1);
    let (mut pause, mut before, mut shown) = (DELAY, Duration::ZERO, String::new());
    while degree < limit && ended.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
        let (round, start) =
            (quiet.under(quiet.control.clone().with_max_degree(degree)), Instant::now());
        round.with_context(|context| *context = job.with_context(|own| own.clone()));
        match (bounded(&round), round.take()) {
            (Ok(()), Some(answer)) => {
                let text = answer.to_string();
                if text != shown {
                    job.show_interim(answer, degree);
                }
                shown = text;
            }
            (Err(Failure::Stopped(_)), _) => return,
            // The bound may be too low for a module.
            _ => {}
        }
        let took = start.elapsed();
        stride = match took {
            _ if took < QUICK => degree / 4 + 1,
            _ if took < 2 * before => 2 * stride,
            _ => stride / 2 + stride % 2,
        };
        // The work may yet end, so it keeps most of the machine.
        (pause, before, degree) = (took / 2, took, degree.saturating_add(stride));
    }
}
