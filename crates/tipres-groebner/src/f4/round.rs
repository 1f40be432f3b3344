//! One round: normal forms in the way that has lately been cheaper, and then their echelon form.
//!
//! Either way can be exponentially slower than the other. So whenever the cost has grown
//! enough, the idle way is tried on the overlaps of the round before, for about the same cost.
//! The new rules are the same either way, since only homogeneous rounds have the choice.

use tipres_control::Stopped;
use tipres_field::Field;
use tipres_path::Element;

use super::arithmetic::{Arithmetic, Plain};
use super::machine::{Context, Reducible};
use super::remainders::Remainders;
use super::tabular::{self, TableCost};
use super::tips::Pair;
use super::{direct, rational};
use crate::GroebnerError;

/// The factor by which direct rewriting may grow in one round, or between two trials of the table.
const GROWTH: usize = 8;
/// The least cost that is worth a trial: about a millisecond.
const FIRST_TRIAL: usize = 1 << 18;
/// With fewer words in the table for each row, the rows share so much that the table wins.
const WORDS_PER_ROW: usize = 64;

/// What the rounds so far have shown.
#[derive(Default)]
pub(super) struct CostHistory {
    pub(super) table: TableCost,
    pub(super) prefers_direct: bool,
    /// The most that a round has cost, of those in which direct rewriting had a chance.
    pub(super) peak: usize,
    /// The cost that calls for the next trial.
    next_trial: usize,
    /// The overlaps of a round that reached it, and their cost.
    trial: Option<(Vec<Pair>, usize)>,
    /// The work that the round under way may still do.
    pub(super) allowance: usize,
}

/// The monic, inter-reduced span of the normal forms of the rows.
pub(super) fn new_rules<F: Field>(
    context: &Context<F>,
    rows: &[Reducible<F>],
    history: &mut CostHistory,
) -> Result<Vec<Element<F>>, GroebnerError> {
    if context.ring.field().is_rationals() {
        return rational::new_rules(context, rows, history);
    }
    history.remainders(context, rows)?.eliminate(context)
}

impl CostHistory {
    /// The normal forms of the rows, in the field's own arithmetic.
    pub(super) fn remainders<F: Field>(
        &mut self,
        context: &Context<F>,
        rows: &[Reducible<F>],
    ) -> Result<Remainders<F>, GroebnerError> {
        let pairs: Option<Vec<_>> = rows.iter().map(Reducible::overlap).collect();
        let Some(pairs) = pairs.filter(|_| context.homogeneous) else {
            return self.by_table::<F, Plain<F>>(context, rows);
        };
        self.try_the_other_way(context)?;
        if self.prefers_direct {
            let budget = self.peak.saturating_mul(GROWTH).min(self.allowance);
            if let Some((remainders, cost)) = direct::remainders_within(context, &pairs, budget)? {
                self.allowance -= cost;
                self.record(pairs, cost);
                return Ok(remainders);
            }
            if budget == self.allowance {
                return Err(GroebnerError::OverBudget);
            }
            self.prefers_direct = false;
        }
        let remainders = self.by_table::<F, Plain<F>>(context, rows)?;
        if self.table.words >= WORDS_PER_ROW * rows.len() {
            self.record(pairs, self.table.work);
        }
        Ok(remainders)
    }

    /// The normal forms by the table, within the allowance.
    pub(super) fn by_table<F: Field, A: Arithmetic<F>>(
        &mut self,
        context: &Context<F>,
        rows: &[Reducible<F>],
    ) -> Result<Remainders<F>, GroebnerError> {
        let outcome = tabular::remainders::<F, A>(context, rows, &mut self.table, self.allowance)?;
        let remainders = outcome.ok_or(GroebnerError::OverBudget)?;
        self.allowance -= self.table.work;
        Ok(remainders)
    }

    fn record(&mut self, pairs: Vec<Pair>, cost: usize) {
        self.peak = self.peak.max(cost);
        self.trial = (cost >= self.next_trial.max(FIRST_TRIAL)).then_some((pairs, cost));
    }

    fn try_the_other_way<F: Field>(&mut self, context: &Context<F>) -> Result<(), GroebnerError> {
        let Some((pairs, cost)) = self.trial.take() else { return Ok(()) };
        self.prefers_direct = if self.prefers_direct {
            let rows: Vec<_> = pairs.into_iter().map(Reducible::Overlap).collect();
            match tabular::remainders::<F, Plain<F>>(context, &rows, &mut self.table, cost) {
                // A table that does not fit is no reason to stop.
                Err(GroebnerError::Stopped(Stopped::Memory) | GroebnerError::TooLarge) => true,
                outcome => outcome?.is_none(),
            }
        } else {
            direct::remainders_within(context, &pairs, cost)?.is_some()
        };
        // Once the table leads it seldom falls back.
        let growth = if self.prefers_direct { GROWTH } else { GROWTH * GROWTH };
        self.next_trial = cost.saturating_mul(growth);
        Ok(())
    }
}
