//! One round: normal forms in the way that has lately been cheaper, and then their echelon form.
//!
//! Either way can be exponentially slower than the other. So whenever the cost has grown
//! enough, the idle way is tried on the overlaps of the round before, for a part of that cost.
//! The new rules are the same either way, since only homogeneous rounds have the choice.

use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_linalg::echelon;
use tipres_path::{Element, PathAlgebra};

use super::arithmetic::{Arithmetic, Plain};
use super::budget::{Budget, Unfinished};
use super::direct::Direct;
use super::machine::Reducible;
use super::rational;
use super::remainders::{Matrix, Remainders, elements};
use super::rules::Rule;
use super::scalars::{Elements, Encode, Residues, Scalars};
use super::tabular::{self, TableCost};
use super::tips::Pair;
use crate::{GroebnerError, State, TipAutomaton};

/// The factor by which the work on an overlap may grow in one round of direct rewriting,
/// and by which the work of a round grows between two trials.
const GROWTH: usize = 8;
/// The least work that is worth a trial: about a millisecond.
const FIRST_TRIAL: usize = 1 << 18;
/// With less work for each row, the rows share so much that the table wins.
const WORK_PER_ROW: usize = 12_800;
/// A trial of direct rewriting samples about this many overlaps.
const SAMPLED_OVERLAPS: usize = 512;

/// What a round reads.
pub(super) struct Context<'a, F: Field> {
    pub(super) ring: &'a PathAlgebra<F>,
    pub(super) rules: &'a [Rule<F>],
    /// The elements that this round takes in.
    pub(super) relations: &'a [Rule<F>],
    pub(super) homogeneous: bool,
    pub(super) automaton: &'a TipAutomaton,
    /// For each rule, the state of its tip without the first arrow.
    pub(super) resumes: &'a [State],
    pub(super) control: &'a Control,
}

/// What the rounds so far have shown.
#[derive(Default)]
pub(super) struct CostHistory {
    pub(super) table: TableCost,
    pub(super) prefers_direct: bool,
    /// The most that a round has cost, of those in which direct rewriting had a chance, and its rows.
    pub(super) peak: (usize, usize),
    /// The cost that calls for the next trial.
    next_trial: usize,
    /// The overlaps of a round that reached it, and their cost.
    trial: Option<(Vec<Pair>, usize)>,
    /// The work that the round under way may still do.
    pub(super) allowance: usize,
    /// The arithmetic of a small prime field, which takes a primality test to set up.
    pub(super) residues: Option<Residues>,
}

/// The monic, inter-reduced span of the normal forms of the rows.
pub(super) fn new_rules<F: Field>(
    context: &Context<F>,
    rows: &[Reducible],
    history: &mut CostHistory,
) -> Result<Vec<Element<F>>, GroebnerError> {
    if context.ring.field().is_rationals() {
        return rational::new_rules(context, rows, history);
    }
    let (matrix, words) = history.remainders(context, rows)?;
    let form = echelon(context.ring.field(), &matrix, words.len(), context.control)?;
    drop(matrix);
    elements(context, (form.pivots(), &words), F::Element::clone)
}

/// The outcome of work on numbers that cannot overflow.
pub(super) fn without_overflow<T>(outcome: Result<T, Unfinished>) -> Result<T, GroebnerError> {
    outcome.map_err(|unfinished| match unfinished {
        Unfinished::Failed(error) => error,
        Unfinished::Overflow => GroebnerError::TooLarge,
    })
}

/// How many times as long a unit of work takes in a table of that much work, which outgrows the caches.
fn cache_penalty(work: usize) -> usize {
    1 + ((work >> 23) | 1).ilog2().min(6) as usize / 2
}

impl CostHistory {
    /// The normal forms of the rows, in the field's own arithmetic or on its residues.
    pub(super) fn remainders<F: Field>(
        &mut self,
        context: &Context<F>,
        rows: &[Reducible],
    ) -> Result<Matrix<F>, GroebnerError> {
        let (field, control) = (context.ring.field(), context.control);
        Ok(if let Some(residues) = self.residues {
            let encode = &|c: &_| field.residue(c).expect("the field says that it is prime");
            without_overflow(self.in_scalars(context, rows, (&residues, encode)))?
                .into_matrix(|n| field.integer(n.into()), control)?
        } else {
            let scalars = Elements(field.clone());
            without_overflow(self.in_scalars(context, rows, (&scalars, &F::Element::clone)))?
                .into_matrix(|c| c, control)?
        })
    }

    /// The normal forms of the rows. Only overlaps may come back in another order, or negated.
    pub(super) fn in_scalars<F: Field, S: Scalars>(
        &mut self,
        context: &Context<F>,
        rows: &[Reducible],
        numbers: (&S, Encode<F, S::Value>),
    ) -> Result<Remainders<S::Value>, Unfinished> {
        let plain = (&Plain::new(numbers.0), numbers.1);
        let pairs: Option<Vec<_>> = rows.iter().map(Reducible::overlap).collect();
        let Some(pairs) = pairs.filter(|_| context.homogeneous) else {
            return self.by_table(context, rows, plain);
        };
        self.try_the_other_way(context, numbers)?;
        if self.prefers_direct
            && let Some(direct) = Direct::new(context, &pairs, numbers)
        {
            let growth = GROWTH * (rows.len() / self.peak.1.max(1)).clamp(1, GROWTH);
            let limit = self.peak.0.saturating_mul(growth).min(self.allowance);
            let budget = Budget::new::<S::Value>(limit, context.control);
            match direct.remainders(context, &budget) {
                Err(Unfinished::Overflow | Unfinished::Failed(GroebnerError::OverBudget))
                    if limit < self.allowance => {}
                Err(unfinished) => return Err(unfinished),
                Ok(remainders) => {
                    self.allowance -= budget.spent();
                    self.record(pairs, budget.spent());
                    return Ok(remainders);
                }
            }
        }
        self.prefers_direct = false;
        let remainders = self.by_table(context, rows, plain)?;
        if self.table.work >= WORK_PER_ROW * rows.len() {
            self.record(pairs, self.table.work.saturating_mul(cache_penalty(self.table.work)));
        }
        Ok(remainders)
    }

    /// The normal forms by the table, within the allowance.
    pub(super) fn by_table<F: Field, A: Arithmetic>(
        &mut self,
        context: &Context<F>,
        rows: &[Reducible],
        numbers: (&A, Encode<F, A::Value>),
    ) -> Result<Remainders<A::Value>, Unfinished> {
        let remainders =
            tabular::remainders(context, rows, numbers, &mut self.table, self.allowance)?;
        self.allowance -= self.table.work;
        Ok(remainders)
    }

    fn record(&mut self, pairs: Vec<Pair>, cost: usize) {
        self.peak = self.peak.max((cost, pairs.len()));
        self.trial = (cost >= self.next_trial.max(FIRST_TRIAL)).then_some((pairs, cost));
    }

    fn try_the_other_way<F: Field, S: Scalars>(
        &mut self,
        context: &Context<F>,
        numbers: (&S, Encode<F, S::Value>),
    ) -> Result<(), Stopped> {
        let Some((pairs, cost)) = self.trial.take() else { return Ok(()) };
        let stride = 1 + pairs.len() / SAMPLED_OVERLAPS;
        let outcome = if self.prefers_direct {
            let rows: Vec<_> = pairs.into_iter().map(Reducible::Overlap).collect();
            let (plain, limit) =
                ((&Plain::new(numbers.0), numbers.1), cost / cache_penalty(cost).pow(2));
            tabular::remainders(context, &rows, plain, &mut self.table, limit).map(drop)
        } else {
            let Some(direct) = Direct::new(context, &pairs, numbers) else { return Ok(()) };
            direct
                .reduce_every(stride, &Budget::new::<S::Value>(cost / stride, context.control))
                .map(drop)
        };
        match outcome {
            Ok(()) => self.prefers_direct ^= true,
            // A trial that does not fit in memory is no reason to stop.
            Err(Unfinished::Failed(GroebnerError::Stopped(cause))) if cause != Stopped::Memory => {
                return Err(cause);
            }
            Err(_) => {}
        }
        // Once the table leads it seldom falls back, but a small sample costs little.
        let is_cheap = self.prefers_direct || stride > 2;
        self.next_trial = cost.saturating_mul(if is_cheap { GROWTH } else { GROWTH * GROWTH });
        Ok(())
    }
}
