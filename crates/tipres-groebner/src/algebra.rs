//! The quotient Λ = R/I.
//!
//! The Gröbner basis is complete, so the normal paths are a basis of Λ, and whatever
//! the automaton counts is an invariant of the algebra.

use std::collections::BTreeMap;
use std::ops::Deref;
use std::sync::Arc;

use num_bigint::BigUint;
use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_path::{Element, PathAlgebra, Vertex};

use crate::{Basis, Extent, GroebnerError, State, Word, complete, graph};

/// A lower bound on the memory that a word takes.
const BYTES_PER_WORD: usize = 96;

/// The algebra Λ = R/I, given by a [`Basis`] that is proved complete. Clones are cheap.
#[derive(Clone, Debug)]
pub struct Algebra<F: Field> {
    basis: Basis<F>,
    /// The states in topological order, when the dimension is finite.
    order: Option<Arc<[State]>>,
}

impl<F: Field> Algebra<F> {
    /// Completes the relations.
    ///
    /// # Errors
    /// If the degree bound cuts the basis off, a relation is not in the ring, or `control` stops the work.
    pub fn new(
        ring: &PathAlgebra<F>,
        relations: &[Element<F>],
        control: &Control,
    ) -> Result<Self, GroebnerError> {
        complete(ring, relations, control)?.try_into()
    }

    /// The reduced Gröbner basis.
    pub fn basis(&self) -> &Basis<F> {
        &self.basis
    }

    /// Λᵒᵖ, over the [opposite](PathAlgebra::opposite) ring. Nothing is completed again.
    ///
    /// # Errors
    /// As for [`Basis::opposite`].
    pub fn opposite(&self) -> Result<Self, GroebnerError> {
        self.basis.opposite()?.try_into()
    }

    /// Whether the dimension over the field is finite.
    pub fn is_finite_dimensional(&self) -> bool {
        self.order.is_some()
    }

    /// The dimension over the field, or `None` if it is infinite.
    pub fn dimension(&self) -> Option<BigUint> {
        Some(graph::count_paths(self.automaton(), self.order.as_ref()?))
    }

    /// The nonzero entries (u, v, dim uΛv) of the Cartan matrix, by row and then by column.
    ///
    /// # Errors
    /// If the dimension is infinite, or `control` stops the work.
    pub fn cartan(
        &self,
        control: &Control,
    ) -> Result<Vec<(Vertex, Vertex, BigUint)>, GroebnerError> {
        let (automaton, order) = (self.automaton(), self.finite()?);
        let mut places = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, state)| places[state.index()] = place);
        let mut entries = Vec::new();
        for source in self.ring().quiver().vertices() {
            let Some(start) = automaton.start(source) else { continue };
            let mut counts = BTreeMap::from([(places[start.index()], BigUint::from(1u8))]);
            let mut row = BTreeMap::<Vertex, BigUint>::new();
            while let Some((place, count)) = counts.pop_first() {
                control.check()?;
                for (_, next) in automaton.edges(order[place]) {
                    *counts.entry(places[next.index()]).or_default() += &count;
                }
                *row.entry(automaton.vertex(order[place])).or_default() += count;
            }
            entries.extend(row.into_iter().map(|(target, count)| (source, target, count)));
        }
        Ok(entries)
    }

    /// The normal words, a basis of Λ: by source, then by length, then by declaration of the arrows.
    ///
    /// # Errors
    /// If the dimension is infinite or not below 2³², or `control` stops the work.
    pub fn normal_words(&self, control: &Control) -> Result<Vec<Word>, GroebnerError> {
        let dimension = graph::count_paths(self.automaton(), self.finite()?);
        let dimension = u32::try_from(dimension).map_err(|_| GroebnerError::TooLarge)?;
        control.reserve((dimension as usize).saturating_mul(BYTES_PER_WORD))?;
        let mut words = Vec::new();
        for source in self.ring().quiver().vertices() {
            words.extend(self.normal_words_from(source, control)?);
        }
        Ok(words)
    }

    /// The normal words from a vertex, which must be finitely many.
    pub(crate) fn normal_words_from(
        &self,
        source: Vertex,
        control: &Control,
    ) -> Result<Vec<Word>, Stopped> {
        let words = self.words();
        let mut list = Vec::from_iter(words.vertex(source));
        let mut done = 0;
        while let Some(&word) = list.get(done) {
            control.check()?;
            done += 1;
            let edges = self.automaton().edges(words.state(word));
            list.extend(edges.map(|(arrow, _)| words.times(word, arrow)[0].0));
        }
        Ok(list)
    }

    fn finite(&self) -> Result<&[State], GroebnerError> {
        self.order.as_deref().ok_or(GroebnerError::Infinite("the basis of normal paths"))
    }
}

impl<F: Field> TryFrom<Basis<F>> for Algebra<F> {
    type Error = GroebnerError;

    fn try_from(basis: Basis<F>) -> Result<Self, GroebnerError> {
        if basis.extent() != Extent::Complete {
            return Err(GroebnerError::Incomplete(basis.extent()));
        }
        Ok(Self { order: graph::acyclic_order(basis.automaton()).map(Arc::from), basis })
    }
}

impl<F: Field> Deref for Algebra<F> {
    type Target = Basis<F>;

    fn deref(&self) -> &Basis<F> {
        &self.basis
    }
}
