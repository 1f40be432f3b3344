//! Hilbert functions and series, by counting walks in the automaton.
//!
//! What is counted is the normal paths of each weighted degree. For a homogeneous ideal these
//! are the dimensions of the graded pieces of Λ, under every order.

mod recurrence;
mod series;

use std::collections::BTreeMap;

use hashbrown::HashMap;
use num_bigint::{BigInt, BigUint};
use num_traits::Zero;
use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_path::{Degree, PathError, Vertex};

use crate::{Basis, GroebnerError, State, TipAutomaton};
pub use series::HilbertSeries;

/// The nonzero numbers of walks of one degree, by the state where they end.
type Layer = HashMap<State, BigInt>;

/// Counts walks a degree at a time.
struct Walks<'a> {
    automaton: &'a TipAutomaton,
    degree: Degree,
    /// What is known so far of this and later degrees.
    ahead: BTreeMap<Degree, Layer>,
}

impl<'a> Walks<'a> {
    fn new(automaton: &'a TipAutomaton, sources: &[Vertex]) -> Self {
        let mut walks = Self { automaton, degree: 0, ahead: BTreeMap::new() };
        walks.begin(sources, &BigInt::from(1));
        walks
    }

    /// Starts `count` more walks at each source, in the next degree to be taken.
    fn begin(&mut self, sources: &[Vertex], count: &BigInt) {
        let layer = self.ahead.entry(self.degree).or_default();
        for state in sources.iter().filter_map(|&vertex| self.automaton.start(vertex)) {
            *layer.entry(state).or_default() += count;
        }
    }

    /// Takes the next degree.
    fn advance(&mut self, control: &Control) -> Result<Layer, Stopped> {
        control.check()?;
        let mut layer = self.ahead.remove(&self.degree).unwrap_or_default();
        layer.retain(|_, count| !count.is_zero());
        for (&state, count) in &layer {
            for (arrow, next) in self.automaton.edges(state) {
                let degree = self.degree + self.automaton.quiver().weight(arrow);
                *self.ahead.entry(degree).or_default().entry(next).or_default() += count;
            }
        }
        self.degree += 1;
        Ok(layer)
    }

    /// Whether all later degrees are zero.
    fn is_over(&self) -> bool {
        self.ahead.values().flat_map(Layer::values).all(Zero::is_zero)
    }
}

impl<F: Field> Basis<F> {
    /// The number of normal paths of each degree from 0 to `degree`.
    ///
    /// For an inhomogeneous ideal, see [`HilbertSeries`] for what that means.
    /// It is [`GroebnerError::Incomplete`] unless the extent covers `degree`.
    ///
    /// # Errors
    /// If the basis does not reach that degree, or `control` stops the work.
    pub fn hilbert_function(
        &self,
        degree: Degree,
        control: &Control,
    ) -> Result<Vec<BigUint>, GroebnerError> {
        let sources: Vec<_> = self.ring().quiver().vertices().collect();
        let mut walks = Walks::new(self.automaton(), &sources);
        let mut counts = self.zeros_through(degree, control)?;
        for count in &mut counts {
            *count = walks.advance(control)?.values().map(BigInt::magnitude).sum();
        }
        Ok(counts)
    }

    /// The [Hilbert function](Self::hilbert_function) of uΛv for u = `source`,
    /// and each v for which it is not zero throughout.
    ///
    /// # Errors
    /// If the vertex is not in the quiver, the basis does not reach that degree, or `control` stops the work.
    pub fn hilbert_function_from(
        &self,
        source: Vertex,
        degree: Degree,
        control: &Control,
    ) -> Result<BTreeMap<Vertex, Vec<BigUint>>, GroebnerError> {
        self.ring().quiver().vertex(source.index()).ok_or(PathError::Foreign)?;
        let mut walks = Walks::new(self.automaton(), &[source]);
        let zeros = self.zeros_through(degree, control)?;
        let mut row = BTreeMap::new();
        for degree in 0..zeros.len() {
            for (state, count) in walks.advance(control)? {
                let counts = row.entry(self.automaton().vertex(state));
                counts.or_insert_with(|| zeros.clone())[degree] += count.magnitude();
            }
        }
        Ok(row)
    }

    fn zeros_through(
        &self,
        degree: Degree,
        control: &Control,
    ) -> Result<Vec<BigUint>, GroebnerError> {
        if !self.extent().covers(degree) {
            return Err(GroebnerError::Incomplete(self.extent()));
        }
        let length = usize::try_from(degree).unwrap_or(usize::MAX).saturating_add(1);
        control.reserve(length.saturating_mul(size_of::<BigUint>()))?;
        let mut zeros = Vec::new();
        zeros.try_reserve_exact(length).map_err(|_| Stopped::Memory)?;
        zeros.resize(length, BigUint::ZERO);
        Ok(zeros)
    }
}
