//! Counted work.
//!
//! The unit is about one term added modulo a small prime. A count never depends on the clock or on
//! the threads: an entry of the table that two threads compute is counted for the one that stores it.
//! So whether a round fits in its budget is the same on every run.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use tipres_control::{Control, Stopped};
use tipres_field::Field;

/// The work that a thread runs up before it tells the others.
const WORK_PER_REPORT: usize = 1 << 14;

/// Why a row is not finished.
pub(super) enum Interrupt {
    /// The table has to grow. The entries made so far are kept.
    Full,
    OverBudget,
    Stopped(Stopped),
}

impl From<Stopped> for Interrupt {
    fn from(stopped: Stopped) -> Self {
        Self::Stopped(stopped)
    }
}

/// The work of all threads on one set of rows, and its limit.
pub(super) struct Budget {
    spent: AtomicUsize,
    limit: usize,
}

impl Budget {
    pub(super) fn new(limit: usize) -> Self {
        Self { spent: AtomicUsize::new(0), limit }
    }

    pub(super) fn spent(&self) -> usize {
        self.spent.load(Relaxed)
    }

    pub(super) fn is_exceeded(&self) -> bool {
        self.spent() > self.limit
    }
}

/// One thread's share of a [`Budget`]. It also polls the control as terms pass.
pub(super) struct Meter<'a> {
    control: &'a Control,
    budget: &'a Budget,
    poll_interval: usize,
    until_poll: usize,
    /// Work on results that are not yet stored, which another thread may still duplicate.
    pub(super) tentative: usize,
    unreported: usize,
}

impl<'a> Meter<'a> {
    pub(super) fn new<F: Field>(field: &F, budget: &'a Budget, control: &'a Control) -> Self {
        // In other fields the elements may have grown, and one product may take very long.
        let poll_interval = field.small_prime().map_or(1 << 8, |_| 1 << 16);
        Self { control, budget, poll_interval, until_poll: 0, tentative: 0, unreported: 0 }
    }

    /// Notes tentative work.
    #[inline]
    pub(super) fn count(&mut self, work: usize) -> Result<(), Stopped> {
        self.tentative += work;
        self.poll(work)
    }

    #[inline]
    pub(super) fn poll(&mut self, work: usize) -> Result<(), Stopped> {
        self.until_poll = self.until_poll.saturating_sub(work);
        if self.until_poll == 0 {
            self.until_poll = self.poll_interval;
            self.control.check()?;
        }
        Ok(())
    }

    /// Takes back the tentative work since it stood at `mark`.
    #[inline]
    pub(super) fn take_since(&mut self, mark: usize) -> usize {
        std::mem::replace(&mut self.tentative, mark) - mark
    }

    /// Counts work that no other thread counts.
    #[inline]
    pub(super) fn charge(&mut self, work: usize) -> Result<(), Interrupt> {
        self.unreported += work;
        if self.unreported >= WORK_PER_REPORT {
            self.report();
            if self.budget.is_exceeded() {
                return Err(Interrupt::OverBudget);
            }
        }
        Ok(())
    }

    pub(super) fn report(&mut self) {
        self.budget.spent.fetch_add(std::mem::take(&mut self.unreported), Relaxed);
    }
}

impl Drop for Meter<'_> {
    fn drop(&mut self) {
        self.report();
    }
}
