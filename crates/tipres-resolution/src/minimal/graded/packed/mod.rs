//! Graded steps on packed rows, for algebras whose products are dense.
//!
//! The cost of a packed `step` is known beforehand, and that of a sparse one is not. So the sparse
//! step goes first, and is abandoned once its counted work passes the packed `cost`. Both give the
//! same generators. The packed step keeps all `multiples`, which it gets from a `table`.

mod cost;
mod multiples;
mod step;
mod table;

use std::ops::RangeInclusive;

use tipres_control::Stopped;
use tipres_field::Field;
use tipres_groebner::Basis;
use tipres_linalg::DenseMatrix;
use tipres_path::Degree;

use self::cost::Dimensions;
pub(super) use self::step::Wanted;
use self::table::PackedTable;
use crate::minimal::context::{Context, stopped};
use crate::minimal::free::{SchreyerModule, TipFirst};
use crate::minimal::tuning::FastPath;
use crate::minimal::tuning::packed_cost::{
    RETRY_GROWTH, SPARSE_ENTRY, TABLE_SHARE, WALK_STEPS_PER_ENTRY,
};

/// The last degree that a packed step must reach. Unlike a sparse one it cannot find that out on its way.
#[derive(Clone, Copy)]
pub(super) enum LastDegree {
    Known(Degree),
    /// The top of the free module, in finite dimension. If it is above `at_most`, the step is left
    /// to sparse rows; if it is above `cut`, the step ends there.
    Top {
        at_most: Degree,
        cut: Degree,
    },
}

/// A packed step that could be taken.
pub(super) struct Plan {
    degrees: RangeInclusive<Degree>,
    /// The highest degree of a word that it needs.
    words: Degree,
    cost: f64,
}

/// What packed steps keep from one to the next.
pub(super) struct PackedSteps<F: Field> {
    entries_per_line: f64,
    dimensions: Option<Dimensions>,
    table: Option<PackedTable<F>>,
    /// What the last step found, if it was packed.
    found: Option<step::Found<F>>,
    /// The cost of the packed step to which sparse rows last lost, unless they have won since.
    last_loss: Option<f64>,
}

/// The sparse step's allowance.
pub(super) struct Race<'a, F: Field> {
    steps: &'a mut PackedSteps<F>,
    context: Context<'a, Basis<F>>,
    wanted: Wanted<'a, F>,
    last: LastDegree,
    plan: Option<Plan>,
    found: Option<step::Found<F>>,
}

impl<F: Field> PackedSteps<F> {
    /// `None` unless the field has packed rows.
    pub(super) fn new(field: &F) -> Option<Self> {
        let entries_per_line = DenseMatrix::entries_per_line(field)? as f64;
        Some(Self { entries_per_line, dimensions: None, table: None, found: None, last_loss: None })
    }

    pub(super) fn race<'a>(
        &'a mut self,
        context: Context<'a, Basis<F>>,
        wanted: Wanted<'a, F>,
        last: LastDegree,
    ) -> Race<'a, F> {
        Race { found: self.found.take(), steps: self, context, wanted, last, plan: None }
    }
}

impl<F: Field> Race<'_, F> {
    /// Whether the sparse step should be abandoned, now that its matrices have had so many entries.
    pub(super) fn is_lost(&mut self, entries: usize) -> bool {
        let (tuning, loss) = (self.context.tuning, self.steps.last_loss);
        let threshold = tuning.threshold(FastPath::PackedDegrees);
        let is_forced = threshold == 0;
        if self.plan.is_none() && (loss.is_some() || entries >= threshold) {
            let steps = if loss.is_some() || is_forced {
                usize::MAX
            } else {
                WALK_STEPS_PER_ENTRY * entries
            };
            self.plan = self.plan(steps);
        }
        let Some(Plan { cost, .. }) = self.plan else { return false };
        // After a loss, sparse rows get another try only when the cost has grown.
        let is_recent = loss.is_some_and(|loss| cost < RETRY_GROWTH * loss);
        let is_lost = is_forced || is_recent || entries as f64 * SPARSE_ENTRY > cost;
        if !is_recent {
            self.steps.last_loss = is_lost.then_some(cost);
        }
        is_lost && tuning.takes(FastPath::PackedDegrees, entries.max(threshold))
    }

    fn plan(&mut self, steps: usize) -> Option<Plan> {
        let (basis, modules) = (self.context.table, self.wanted.modules());
        let (automaton, per_line) = (basis.automaton(), self.steps.entries_per_line);
        let lowest = |module: &SchreyerModule| module.generators.iter().map(|g| g.degree).min();
        let (first, base) = (lowest(modules.0)?, lowest(modules.1.unwrap_or(modules.0))?);
        let dimensions = self.steps.dimensions.get_or_insert_with(|| Dimensions::new(automaton));
        let last = match self.last {
            LastDegree::Known(last) => {
                dimensions.extend(automaton, last.saturating_sub(base), steps).then_some(last)?
            }
            LastDegree::Top { at_most, cut } => {
                dimensions.extend(automaton, Degree::MAX, steps).then_some(())?;
                Some(modules.0.highest_degree() + dimensions.top)
                    .filter(|&top| top <= at_most)?
                    .min(cut)
            }
        };
        let (degrees, words) = (first..=last, last.saturating_sub(base));
        let unbuilt = self.steps.table.as_ref().map_or(0, PackedTable::next_degree)..words + 1;
        let tails = basis.elements().iter().flat_map(|g| &g.terms()[1..]);
        let tail =
            tails.map(|(path, _)| path.length() - 1).sum::<usize>() / basis.elements().len().max(1);
        let table = dimensions.table_cost(basis.ring().quiver(), unbuilt, tail as f64, per_line);
        Some(Plan {
            cost: dimensions.step_cost(modules, &degrees, per_line) + TABLE_SHARE * table,
            degrees,
            words,
        })
    }

    /// The packed step, after the sparse one [has lost](Self::is_lost).
    pub(super) fn finish(self) -> Result<Vec<TipFirst<Basis<F>>>, Stopped> {
        let Self { steps, context, wanted, plan, found, .. } = self;
        let Plan { degrees, words, .. } = plan.expect("a race is lost to a plan");
        let table = steps.table.get_or_insert_with(|| PackedTable::new(context.table));
        table.extend(words, context.control).map_err(stopped)?;
        let found = rayon::scope(|_| step::generators((context, table), &wanted, degrees, found));
        Ok(steps.found.insert(found.map_err(stopped)?).generators.clone())
    }
}
