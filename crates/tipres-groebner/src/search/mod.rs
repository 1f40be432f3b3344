//! The search for an order under which the Gröbner basis is finite.
//!
//! The ring's own order runs without interruption for a head start. Then, whenever its work has
//! grown fourfold, the other candidates share a pass that costs a fraction of that work.
//! Everything is decided by counted work, so the order found is the same on every run.

mod candidates;
mod ranking;

use tipres_control::Control;
use tipres_field::Field;
use tipres_path::{Element, PathAlgebra};

use crate::completion::{complete_counting, has_thin_degrees, if_affordable};
use crate::f4::Run;
use crate::{Algebra, Basis, Extent, GroebnerError};
use candidates::Candidates;

/// The work of the ring's own order before any other is tried: about a quarter of a second.
const HEAD_START: u64 = 1 << 27;
/// A pass has this much work, and one part in [`SHARE`] of the work of the ring's own order.
const LEAST_PASS: u64 = 1 << 25;
const SHARE: u64 = 12;
/// The first few candidates are the likeliest, and share half of each pass.
const FAVOURITES: usize = 8;

/// Finds orders under which an ideal has a finite Gröbner basis, the ring's own first.
///
/// Then come deglex and degrightlex under other orders of the arrows, weights that the relations
/// suggest, and wreath orders. The quiver, and so the grading, stays as it is.
///
/// ```
/// use tipres_control::Control;
/// use tipres_field::PrimeField;
/// use tipres_groebner::OrderSearch;
/// use tipres_path::{PathAlgebra, Quiver};
///
/// // Under x > y the basis holds x·yⁿ·x − x·yⁿ⁺¹ for every n.
/// let ring = PathAlgebra::new(PrimeField::new(7)?, Quiver::with_loops(["x", "y"])?);
/// let relations = [ring.combination(&[(1, "x*x"), (-1, "x*y")])?];
/// let mut search = OrderSearch::new(&ring, &relations).with_head_start(1 << 16);
/// let algebra = search.next_algebra(u64::MAX, &Control::new())?.expect("y > x will do");
/// assert_eq!(algebra.ring().format(&algebra.elements()[0]), "x*y - x^2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct OrderSearch<'a, F: Field> {
    ring: &'a PathAlgebra<F>,
    relations: &'a [Element<F>],
    own: Own<'a, F>,
    /// They are drawn up for the first pass.
    candidates: Option<Candidates>,
    /// The candidates that the pass under way has yet to try, last first, with their budgets.
    pass: Vec<(usize, u64)>,
    /// The work of the ring's own order that calls for the next pass.
    next_pass: u64,
    spent: u64,
    kept_order: bool,
}

/// The completion under the ring's own order.
enum Own<'a, F: Field> {
    Waiting,
    Running(Box<Run<'a, F>>),
    Returned,
}

impl<'a, F: Field> OrderSearch<'a, F> {
    /// A search for the ideal that `relations` generate. It does no work yet.
    pub fn new(ring: &'a PathAlgebra<F>, relations: &'a [Element<F>]) -> Self {
        let (own, pass) = (Own::Waiting, Vec::new());
        Self {
            ring,
            relations,
            own,
            candidates: None,
            pass,
            next_pass: HEAD_START,
            spent: 0,
            kept_order: false,
        }
    }

    /// Sets the work after which the ring's own order has to share, in place of 2²⁷.
    #[must_use]
    pub fn with_head_start(mut self, work: u64) -> Self {
        self.next_pass = work.max(1);
        self
    }

    /// The work so far, in the units of [`complete_within`](crate::complete_within).
    pub fn work(&self) -> u64 {
        self.spent
    }

    /// Whether the algebra last returned is under the ring's own order.
    pub fn kept_order(&self) -> bool {
        self.kept_order
    }

    /// The algebra under the next order that works, which is that of its [`ring`](Basis::ring).
    ///
    /// It is `None` once the [`work`](Self::work) of all calls has reached `limit`, or if every
    /// candidate has been returned. A call with a higher limit goes on. With no limit it may never
    /// end, since some ideals have no finite basis at all. [`Control::max_degree`] has no effect.
    ///
    /// # Errors
    /// If a relation is not in the ring, or `control` stops the work.
    pub fn next_algebra(
        &mut self,
        limit: u64,
        control: &Control,
    ) -> Result<Option<Algebra<F>>, GroebnerError> {
        let control = &control.clone().without_max_degree();
        while self.spent < limit {
            let is_own_turn = self.pass.is_empty();
            let found = if let Some((index, budget)) = self.pass.pop() {
                self.try_candidate(index, budget, control)?
            } else if !matches!(self.own, Own::Returned) {
                // One long round must not take all that is left from the others.
                self.advance_own(limit - self.spent - (limit - self.spent) / 4, control)?
            } else if self.begin_pass(self.next_pass) {
                None
            } else {
                break;
            };
            if let Some(basis) = found {
                self.kept_order = is_own_turn;
                return basis.try_into().map(Some);
            }
        }
        Ok(None)
    }

    /// One round under the ring's own order. After an error it has to start again.
    fn advance_own(
        &mut self,
        left: u64,
        control: &Control,
    ) -> Result<Option<Basis<F>>, GroebnerError> {
        let mut run = match std::mem::replace(&mut self.own, Own::Waiting) {
            Own::Running(run) => run,
            _ if has_thin_degrees(self.ring, self.relations) => {
                return self.restart_own(left, control);
            }
            _ => Box::new(Run::new(self.ring, self.relations, control)?),
        };
        let before = run.spent;
        run.limit = before.saturating_add(left);
        let basis = if_affordable(run.step(control))?.flatten();
        self.spent = self.spent.saturating_add(run.spent - before);
        if basis.is_none() && run.spent >= self.next_pass {
            self.begin_pass(run.spent);
        }
        self.own = if basis.is_some() { Own::Returned } else { Own::Running(run) };
        Ok(basis)
    }

    /// Buchberger's algorithm, which these relations go to, cannot be resumed. So it gets long turns.
    fn restart_own(
        &mut self,
        left: u64,
        control: &Control,
    ) -> Result<Option<Basis<F>>, GroebnerError> {
        let turn = self.next_pass.saturating_mul(16).min(left);
        let (basis, _) = complete_counting(self.ring, self.relations, turn, control)?;
        if basis.is_some() {
            self.own = Own::Returned;
        } else {
            self.spent = self.spent.saturating_add(turn);
            self.begin_pass(turn);
        }
        Ok(basis)
    }

    /// Plans the pass that follows this much work on the ring's own order. Tells whether it has a candidate.
    fn begin_pass(&mut self, own_work: u64) -> bool {
        self.next_pass = self.next_pass.max(own_work).saturating_mul(4);
        let candidates =
            self.candidates.get_or_insert_with(|| Candidates::new(self.ring, self.relations));
        let half = (LEAST_PASS.min(own_work.saturating_mul(64)) + own_work / SHARE) / 2;
        let open: Vec<_> =
            candidates.open().take(FAVOURITES + (half.isqrt() / 24) as usize).collect();
        let budget = |rank| {
            half / open.len() as u64 + if rank < FAVOURITES { half / FAVOURITES as u64 } else { 0 }
        };
        self.pass =
            open.iter().enumerate().map(|(rank, &index)| (index, budget(rank))).rev().collect();
        !self.pass.is_empty()
    }

    fn try_candidate(
        &mut self,
        index: usize,
        budget: u64,
        control: &Control,
    ) -> Result<Option<Basis<F>>, GroebnerError> {
        control.check()?;
        let Some(candidates) = &mut self.candidates else { return Ok(None) };
        let Some(budget) = budget.checked_sub(candidates.setup_work) else { return Ok(None) };
        self.spent = self.spent.saturating_add(candidates.setup_work);
        let Some(trial) = candidates.trial(index, self.ring, self.relations, control)? else {
            return Ok(None);
        };
        let (basis, work) = complete_counting(&trial.ring, self.relations, budget, control)?;
        self.spent = self.spent.saturating_add(work);
        let Some(basis) = basis else { return Ok(None) };
        candidates.close(index);
        let ring = self.ring.with_order(trial.order);
        Basis::from_reduced(&ring, basis.elements().to_vec(), Extent::Complete).map(Some)
    }
}

impl<F: Field> std::fmt::Debug for OrderSearch<'_, F> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("OrderSearch").field("work", &self.spent).finish_non_exhaustive()
    }
}
