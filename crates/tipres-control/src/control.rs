//! The control value.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use crate::Progress;

/// Asking the system for the resident size costs microseconds, so it is rationed.
const MEMORY_POLL_MILLIS: u64 = 10;

/// An allocation below this size is left to the next poll.
const SMALL_ALLOCATION: usize = 1 << 20;

/// Why a computation gave up before it finished.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stopped {
    /// The time limit passed.
    #[error("stopped by the time limit")]
    Timeout,
    /// The memory limit was reached, or the next allocation would pass it.
    #[error("stopped by the memory limit")]
    Memory,
    /// [`Control::cancel`] was called.
    #[error("cancelled")]
    Cancelled,
    /// Rows, columns or words cannot be numbered in 32 bits. More time or memory would not help.
    #[error("a matrix needs more than 2^32 rows or columns")]
    TooLarge,
}

type Observer = dyn Fn(&Progress) + Send + Sync;

/// Limits, cancellation and progress for one computation.
///
/// Clones share the cancellation, so a clone can stop the work from another thread.
#[derive(Clone)]
pub struct Control {
    shared: Arc<Shared>,
    deadline: Option<Instant>,
    max_memory: Option<usize>,
    max_degree: Option<u64>,
    observer: Option<Arc<Observer>>,
}

struct Shared {
    created: Instant,
    cancelled: AtomicBool,
    /// Its cancellation counts here too.
    parent: Option<Arc<Shared>>,
    next_memory_poll: AtomicU64,
}

impl Shared {
    fn new(parent: Option<Arc<Self>>) -> Arc<Self> {
        let (cancelled, next_memory_poll) = Default::default();
        Arc::new(Self { created: Instant::now(), cancelled, parent, next_memory_poll })
    }

    fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed) || self.parent.as_deref().is_some_and(Self::is_cancelled)
    }
}

impl Control {
    /// No limits and no observer.
    pub fn new() -> Self {
        let shared = Shared::new(None);
        Self { shared, deadline: None, max_memory: None, max_degree: None, observer: None }
    }

    /// The same limits, for a part of the work that can be cancelled alone. Cancelling `self` stops it too.
    #[must_use]
    pub fn child(&self) -> Self {
        Self { shared: Shared::new(Some(Arc::clone(&self.shared))), ..self.clone() }
    }

    /// Stops the work once `timeout` has passed, counted from now.
    #[must_use]
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        self.deadline = Instant::now().checked_add(timeout);
        self
    }

    /// Stops the work when the resident memory of the whole process passes `bytes`.
    #[must_use]
    pub fn with_max_memory(mut self, bytes: usize) -> Self {
        self.max_memory = Some(bytes);
        self
    }

    /// Bounds the weighted degree. Reaching it is no error: the result says how far it holds.
    #[must_use]
    pub fn with_max_degree(mut self, degree: u64) -> Self {
        self.max_degree = Some(degree);
        self
    }

    /// Lifts the bound on the degree and keeps the other limits.
    #[must_use]
    pub fn without_max_degree(mut self) -> Self {
        self.max_degree = None;
        self
    }

    /// Calls `observer` with each report, possibly from several threads.
    #[must_use]
    pub fn with_observer(mut self, observer: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        self.observer = Some(Arc::new(observer));
        self
    }

    /// The bound on the weighted degree.
    pub fn max_degree(&self) -> Option<u64> {
        self.max_degree
    }

    /// Makes every later [`check`](Self::check) on this value and its clones fail.
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Relaxed);
    }

    /// Whether the work may go on. It costs a reading of the clock.
    ///
    /// # Errors
    /// With the limit that was reached.
    pub fn check(&self) -> Result<(), Stopped> {
        if self.shared.is_cancelled() {
            return Err(Stopped::Cancelled);
        }
        if self.deadline.is_none() && self.max_memory.is_none() {
            return Ok(());
        }
        let now = Instant::now();
        if self.deadline.is_some_and(|deadline| now >= deadline) {
            return Err(Stopped::Timeout);
        }
        let millis = now.duration_since(self.shared.created).as_millis() as u64;
        if millis >= self.shared.next_memory_poll.load(Relaxed) {
            // The poll is put off only after it passes, so a failure reaches every thread.
            self.room_for(0)?;
            self.shared.next_memory_poll.store(millis + MEMORY_POLL_MILLIS, Relaxed);
        }
        Ok(())
    }

    /// Whether the work may go on and allocate `bytes` more.
    ///
    /// # Errors
    /// With the limit that was reached, or would be.
    pub fn reserve(&self, bytes: usize) -> Result<(), Stopped> {
        self.check()?;
        if bytes < SMALL_ALLOCATION { Ok(()) } else { self.room_for(bytes) }
    }

    /// Passes a snapshot to the observer.
    pub fn report(&self, progress: &Progress) {
        if let Some(observer) = &self.observer {
            observer(progress);
        }
    }

    fn room_for(&self, bytes: usize) -> Result<(), Stopped> {
        let needed = || resident_memory().unwrap_or(0).saturating_add(bytes);
        if bytes > isize::MAX as usize || self.max_memory.is_some_and(|limit| needed() > limit) {
            return Err(Stopped::Memory);
        }
        Ok(())
    }
}

impl Default for Control {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control")
            .field("deadline", &self.deadline)
            .field("max_memory", &self.max_memory)
            .field("max_degree", &self.max_degree)
            .finish_non_exhaustive()
    }
}

/// The resident memory of this process in bytes, where the system tells it.
pub fn resident_memory() -> Option<usize> {
    memory_stats::memory_stats().map(|usage| usage.physical_mem)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_limit_stops_with_its_own_cause() {
        assert_eq!(Control::new().with_timeout(Duration::ZERO).check(), Err(Stopped::Timeout));
        assert_eq!(Control::new().with_max_memory(1).check(), Err(Stopped::Memory));
        assert_eq!(Control::new().with_timeout(Duration::MAX).check(), Ok(()));
    }

    #[test]
    fn cancellation_goes_down_and_not_up() {
        let parent = Control::new();
        let (first, second) = (parent.child(), parent.child());
        first.cancel();
        assert_eq!([&parent, &second].map(Control::check), [Ok(()); 2]);
        parent.cancel();
        assert_eq!(second.check(), Err(Stopped::Cancelled));
    }

    #[test]
    fn an_allocation_past_the_limit_is_refused_before_it_is_made() {
        let control = Control::new().with_max_memory(usize::MAX / 8);
        assert_eq!(control.reserve(1 << 21), Ok(()));
        assert_eq!(control.reserve(usize::MAX / 4), Err(Stopped::Memory));
    }
}
