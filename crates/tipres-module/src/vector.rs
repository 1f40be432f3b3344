//! Elements of a projective.

use tipres_compact::Sort;
use tipres_field::Field;
use tipres_path::{Element, Path, PathAlgebra, PathError, Vertex};

/// An element of ⊕ vᵢR: its nonzero coordinates, in increasing order.
#[derive(Clone, Debug)]
pub struct Vector<F: Field> {
    entries: Vec<(usize, Element<F>)>,
}

impl<F: Field> Vector<F> {
    /// The zero vector.
    pub fn zero() -> Self {
        Self { entries: Vec::new() }
    }

    /// The sum of terms `(coordinate, path, coefficient)`, in any order.
    pub fn from_terms(
        ring: &PathAlgebra<F>,
        terms: impl IntoIterator<Item = (usize, Path, F::Element)>,
    ) -> Self {
        let mut terms: Vec<_> = terms.into_iter().collect();
        terms.sort_compact_by_key(|term| term.0);
        let mut terms = terms.into_iter().peekable();
        let mut entries = Vec::new();
        while let Some(&(coordinate, ..)) = terms.peek() {
            let run = std::iter::from_fn(|| terms.next_if(|term| term.0 == coordinate));
            let entry = ring.element(run.map(|(_, path, c)| (path, c)));
            if !entry.is_zero() {
                entries.push((coordinate, entry));
            }
        }
        Self { entries }
    }

    /// The sum of entries `(coordinate, element)`, in any order.
    pub fn new(
        ring: &PathAlgebra<F>,
        entries: impl IntoIterator<Item = (usize, Element<F>)>,
    ) -> Self {
        let terms = |(i, x): (usize, Element<F>)| {
            x.into_terms().into_iter().map(move |(path, c)| (i, path, c))
        };
        Self::from_terms(ring, entries.into_iter().flat_map(terms))
    }

    /// The same vector under the order of `ring`, if its paths lie in that quiver.
    pub(crate) fn adopted(&self, ring: &PathAlgebra<F>) -> Result<Self, PathError> {
        let entries = self.entries.iter().map(|(i, x)| Ok((*i, ring.adopt(x)?)));
        Ok(Self { entries: entries.collect::<Result<_, PathError>>()? })
    }

    /// Whether every coordinate is zero.
    pub fn is_zero(&self) -> bool {
        self.entries.is_empty()
    }

    /// The nonzero coordinates, in increasing order.
    pub fn entries(&self) -> &[(usize, Element<F>)] {
        &self.entries
    }

    /// One coordinate, unless it is zero.
    pub fn entry(&self, coordinate: usize) -> Option<&Element<F>> {
        let position = self.entries.binary_search_by_key(&coordinate, |entry| entry.0).ok()?;
        Some(&self.entries[position].1)
    }

    /// Every term as `(coordinate, path, coefficient)`.
    pub fn terms(&self) -> impl Iterator<Item = (usize, &Path, &F::Element)> {
        self.entries.iter().flat_map(|(i, x)| x.terms().iter().map(move |(path, c)| (*i, path, c)))
    }

    /// The vertex v with x = x·v, if this is a right uniform element.
    pub fn target(&self) -> Option<Vertex> {
        let mut targets = self.terms().map(|(_, path, _)| path.target());
        targets.next().filter(|&first| targets.all(|other| other == first))
    }

    /// The nonzero parts x·v, by vertex. They generate the same submodule as x.
    pub fn right_uniform_parts(&self, ring: &PathAlgebra<F>) -> Vec<Self> {
        let mut terms: Vec<_> =
            self.terms().map(|(i, path, c)| (i, path.clone(), c.clone())).collect();
        terms.sort_compact_by_key(|term| term.1.target());
        let parts = terms.chunk_by(|a, b| a.1.target() == b.1.target());
        parts.map(|part| Self::from_terms(ring, part.iter().cloned())).collect()
    }

    /// `self + other`.
    pub fn add(&self, ring: &PathAlgebra<F>, other: &Self) -> Self {
        Self::new(ring, self.entries.iter().chain(&other.entries).cloned())
    }

    /// `self * x`.
    pub fn mul(&self, ring: &PathAlgebra<F>, x: &Element<F>) -> Self {
        self.map(|entry| ring.mul(entry, x))
    }

    /// Applies `f` to each nonzero coordinate, such as a normal form.
    pub fn map(&self, mut f: impl FnMut(&Element<F>) -> Element<F>) -> Self {
        Self {
            entries: self
                .entries
                .iter()
                .map(|(i, x)| (*i, f(x)))
                .filter(|(_, x)| !x.is_zero())
                .collect(),
        }
    }
}

impl<F: Field> PartialEq for Vector<F> {
    fn eq(&self, other: &Self) -> bool {
        self.entries == other.entries
    }
}
