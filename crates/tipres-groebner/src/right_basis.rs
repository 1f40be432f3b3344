//! The right Gröbner basis rtG of the ideal, and the sets N(p) (sections 3 and 5 of the paper).
//!
//! Both list the ways to continue a normal path until the first tip is complete. These are the
//! walks in the automaton that end in a tip, finitely many unless one can pass through a cycle.

use tipres_compact::Sort;
use tipres_control::Control;
use tipres_field::Field;
use tipres_path::{Element, Path};

use crate::graph::Components;
use crate::{Algebra, GroebnerError, Overlap, State, Step, TipAutomaton};

/// How many walks lead from a state to a tip.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Prospect {
    None,
    Finite,
    Infinite,
}

impl TipAutomaton {
    /// N(p) for the paths p with this state: the u with p·u in X(p) whose end relation lies
    /// within u. They come in lexicographic order by declaration of the arrows.
    ///
    /// It is [`GroebnerError::Infinite`] if there are infinitely many.
    ///
    /// # Errors
    /// If the list is infinite, or `control` stops the work.
    pub fn non_overlaps(
        &self,
        state: State,
        control: &Control,
    ) -> Result<Vec<Overlap>, GroebnerError> {
        if self.prospect(state) == Prospect::Infinite {
            return Err(GroebnerError::Infinite("N(p)"));
        }
        let (mut found, mut word) = (Vec::new(), Vec::new());
        let mut stack = vec![self.steps(state)];
        while let Some(steps) = stack.last_mut() {
            let Some((arrow, step)) = steps.next() else {
                control.check()?;
                stack.pop();
                continue;
            };
            word.truncate(stack.len() - 1);
            word.push(arrow);
            match step {
                Step::Normal(next) if self.prospect(next) != Prospect::None => {
                    stack.push(self.steps(next));
                }
                Step::Tip(relation) if self.tips()[relation].length() <= word.len() => {
                    let suffix = Path::new(self.quiver(), self.vertex(state), &word);
                    found.extend(suffix.map(|suffix| Overlap { suffix, relation }));
                }
                _ => {}
            }
        }
        Ok(found)
    }

    fn prospect(&self, state: State) -> Prospect {
        self.prospects.get_or_init(|| self.find_prospects())[state.index()]
    }

    fn find_prospects(&self) -> Vec<Prospect> {
        let components = Components::new(self);
        let mut prospects = Vec::new();
        for (component, members) in components.members.iter().enumerate() {
            let mut steps = members.iter().flat_map(|&state| self.steps(state));
            let meets_tip = steps.any(|(_, step)| step.normal().is_none());
            let mut prospect = if meets_tip { Prospect::Finite } else { Prospect::None };
            let mut cyclic = false;
            for next in components.successors(self, component) {
                match prospects.get(next) {
                    Some(&later) => prospect = prospect.max(later),
                    None => cyclic = true,
                }
            }
            let endless = cyclic && prospect != Prospect::None;
            prospects.push(if endless { Prospect::Infinite } else { prospect });
        }
        components.of.iter().map(|&component| prospects[component]).collect()
    }
}

impl<F: Field> Algebra<F> {
    /// Whether rtG is finite, as it is when the dimension is.
    pub fn has_finite_right_basis(&self) -> bool {
        let automaton = self.automaton();
        automaton.states().all(|state| automaton.prospect(state) != Prospect::Infinite)
    }

    /// The set rtG, by increasing tip: the p·g in which tip(g) is the only tip, and comes last.
    /// It is a right Gröbner basis of the ideal.
    ///
    /// It is [`GroebnerError::Infinite`] unless [`has_finite_right_basis`](Self::has_finite_right_basis).
    ///
    /// # Errors
    /// If the list is infinite, or `control` stops the work.
    pub fn right_basis(&self, control: &Control) -> Result<Vec<Element<F>>, GroebnerError> {
        if !self.has_finite_right_basis() {
            return Err(GroebnerError::Infinite("rtG"));
        }
        let (ring, automaton) = (self.ring(), self.automaton());
        let mut basis = Vec::new();
        for vertex in ring.quiver().vertices() {
            let Some(start) = automaton.start(vertex) else {
                basis.push(ring.monomial(Path::vertex(vertex)));
                continue;
            };
            for Overlap { suffix: q, relation } in automaton.non_overlaps(start, control)? {
                control.check()?;
                let p = q.strip_suffix(&automaton.tips()[relation]).expect("q ends in the tip");
                basis.push(ring.sandwich(
                    &p,
                    &self.elements()[relation],
                    &Path::vertex(q.target()),
                ));
            }
        }
        basis.sort_compact_by(|g, h| ring.compare(&g.terms()[0].0, &h.terms()[0].0));
        Ok(basis)
    }
}
