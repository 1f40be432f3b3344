//! Counts, block by block, the dimension that the tips found so far do not account for.
//!
//! A free module P with a map d has dim P = dim Im d + dim Ker d in each block. The terms of P and
//! the multiples of a tip are both counted by walks in the tip automaton, so one signed count follows
//! the difference. Where it is zero, image and kernel are both complete and nothing needs reducing.

use std::collections::BTreeMap;
use std::num::Wrapping;

use hashbrown::HashMap;
use tipres_control::{Control, Stopped};
use tipres_groebner::{State, TipAutomaton};
use tipres_path::Degree;

use crate::minimal::free::{Block, Grading, Multidegree, SchreyerModule};

/// Counts may grow exponentially and wrap. Their sum over a block is at most its number of tasks, so it is exact.
type Count = Wrapping<usize>;

pub(super) struct HilbertDeficit<'a> {
    automaton: &'a TipAutomaton,
    grading: &'a Grading,
    /// The walks that have not been continued yet.
    walks: BTreeMap<Degree, HashMap<(State, Multidegree), Count>>,
    /// The last degree asked for.
    reached: Degree,
}

impl<'a> HilbertDeficit<'a> {
    /// The terms of a free module.
    pub(super) fn new(
        automaton: &'a TipAutomaton,
        grading: &'a Grading,
        module: &SchreyerModule,
    ) -> Self {
        let mut deficit = Self { automaton, grading, walks: BTreeMap::new(), reached: 0 };
        for generator in &module.generators {
            if let Some(state) = automaton.start(generator.vertex) {
                deficit.add(generator.degree, state, generator.multidegree, Wrapping(1));
            }
        }
        deficit
    }

    /// Takes off the multiples of a tip whose word has this state.
    pub(super) fn subtract(&mut self, degree: Degree, (_, multidegree): Block, state: State) {
        debug_assert!(degree >= self.reached);
        self.add(degree, state, multidegree, -Wrapping(1));
    }

    /// The dimension missing in each block of a degree.
    pub(super) fn missing(
        &mut self,
        degree: Degree,
        control: &Control,
    ) -> Result<HashMap<Block, usize>, Stopped> {
        debug_assert!(degree >= self.reached);
        let Self { automaton, grading, .. } = *self;
        self.reached = degree;
        while let Some(lowest) = self.walks.first_entry().filter(|entry| *entry.key() < degree) {
            control.check()?;
            let (from, walks) = lowest.remove_entry();
            for ((state, multidegree), count) in walks.into_iter().filter(|(_, count)| count.0 != 0)
            {
                for (arrow, step) in automaton.steps(state) {
                    let Some(next) = step.normal() else { continue };
                    let degree = from + automaton.quiver().weight(arrow);
                    self.add(degree, next, grading.after(multidegree, &[arrow]), count);
                }
            }
        }
        let mut missing = HashMap::new();
        for (&(state, multidegree), count) in self.walks.get(&degree).into_iter().flatten() {
            let total: &mut usize =
                missing.entry((automaton.vertex(state), multidegree)).or_default();
            *total = total.wrapping_add(count.0);
        }
        missing.retain(|_, total| *total != 0);
        Ok(missing)
    }

    fn add(&mut self, degree: Degree, state: State, multidegree: Multidegree, count: Count) {
        *self.walks.entry(degree).or_default().entry((state, multidegree)).or_default() += count;
    }
}
