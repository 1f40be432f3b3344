//! Runs tasks within their limits, and prints each one's report exactly once.
//!
//! A task runs on a thread of its own and keeps what it has finished in its job. The main thread
//! only watches the clock, the memory and the signals. It neither computes nor writes, so it can
//! end the run even when a task is stuck in a read, a write, or arithmetic that polls nothing.

mod ending;
mod memory;
mod output;
mod screen;
mod signals;
mod task;
mod threads;
mod watch;

pub(super) use ending::STOPPED;
pub(super) use memory::parse_size;
pub(super) use task::Task;
pub(super) use watch::run;

/// Says why no task was started, and returns the exit status.
pub(super) fn refuse(failure: &crate::Failure) -> u8 {
    screen::complain(failure);
    ending::REFUSED
}
