//! Counted work.
//!
//! The unit is about one term added modulo a small prime. A count never depends on the clock or on
//! the threads: an entry of the table that two threads compute is counted for the one that stores it.
//! So whether a round fits in its budget is the same on every run.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use tipres_control::{Control, Stopped};

use crate::GroebnerError;

/// The work that a thread runs up before it tells the others.
const WORK_PER_REPORT: usize = 1 << 14;

/// Why a row is not finished.
pub(super) enum Interrupt {
    /// The table has to grow. The entries made so far are kept.
    Full,
    OverBudget,
    /// A number did not fit in a machine word.
    Overflow,
    Stopped(Stopped),
}

impl From<Stopped> for Interrupt {
    fn from(stopped: Stopped) -> Self {
        Self::Stopped(stopped)
    }
}

/// Why a set of rows is not finished.
pub(super) enum Unfinished {
    /// It has to be done again with numbers that can grow.
    Overflow,
    Failed(GroebnerError),
}

impl<E: Into<GroebnerError>> From<E> for Unfinished {
    fn from(error: E) -> Self {
        Self::Failed(error.into())
    }
}

/// The work of all threads on one set of rows, and its limit.
pub(super) struct Budget<'a> {
    spent: AtomicUsize,
    limit: usize,
    pub(super) control: &'a Control,
    /// Whether the values are machine words. Otherwise one product may take very long.
    pub(super) is_cheap: bool,
}

impl<'a> Budget<'a> {
    /// For work on values of type `V`.
    pub(super) fn new<V>(limit: usize, control: &'a Control) -> Self {
        Self { spent: AtomicUsize::new(0), limit, control, is_cheap: !std::mem::needs_drop::<V>() }
    }

    /// The value of work that is over, unless it was too much.
    pub(super) fn settle<T>(&self, outcome: Result<T, Interrupt>) -> Result<T, Unfinished> {
        match outcome {
            Err(Interrupt::Stopped(stopped)) => Err(Unfinished::Failed(stopped.into())),
            Err(Interrupt::Overflow) => Err(Unfinished::Overflow),
            Ok(value) if !self.is_exceeded() => Ok(value),
            _ => Err(Unfinished::Failed(GroebnerError::OverBudget)),
        }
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
    budget: &'a Budget<'a>,
    until_poll: usize,
    /// Work on results that are not yet stored, which another thread may still duplicate.
    pub(super) tentative: usize,
    unreported: usize,
}

impl<'a> Meter<'a> {
    pub(super) fn new(budget: &'a Budget) -> Self {
        Self { budget, until_poll: 0, tentative: 0, unreported: 0 }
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
            self.until_poll = if self.budget.is_cheap { 1 << 16 } else { 1 << 8 };
            self.budget.control.check()?;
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

    fn report(&mut self) {
        self.budget.spent.fetch_add(std::mem::take(&mut self.unreported), Relaxed);
    }
}

impl Drop for Meter<'_> {
    fn drop(&mut self) {
        self.report();
    }
}
