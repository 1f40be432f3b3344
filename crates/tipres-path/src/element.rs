//! Elements of a path algebra.

use tipres_compact::Sort;
use tipres_field::Field;

use crate::{Path, Vertex};

/// An element of kQ: distinct paths with nonzero coefficients, the largest first.
///
/// A [`PathAlgebra`](crate::PathAlgebra) builds elements and does their arithmetic,
/// since it holds the field and the order.
#[derive(Clone, Debug)]
pub struct Element<F: Field> {
    pub(crate) terms: Vec<(Path, F::Element)>,
}

impl<F: Field> Element<F> {
    /// The zero element.
    pub fn zero() -> Self {
        Self { terms: Vec::new() }
    }

    /// Whether there are no terms.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The terms, the largest path first.
    pub fn terms(&self) -> &[(Path, F::Element)] {
        &self.terms
    }

    /// The terms, the largest path first.
    pub fn into_terms(self) -> Vec<(Path, F::Element)> {
        self.terms
    }

    /// The largest path; zero has none.
    pub fn tip(&self) -> Option<&Path> {
        self.terms.first().map(|(path, _)| path)
    }

    /// The coefficient of the tip.
    pub fn tip_coefficient(&self) -> Option<&F::Element> {
        self.terms.first().map(|(_, coefficient)| coefficient)
    }

    /// The vertices u and v with x = u·x·v, if this is a uniform element.
    pub fn ends(&self) -> Option<(Vertex, Vertex)> {
        let mut ends = self.terms.iter().map(|(path, _)| (path.source(), path.target()));
        ends.next().filter(|&first| ends.all(|other| other == first))
    }

    /// The nonzero parts u·x·v, ordered by their ends. They generate the same ideal as x.
    pub fn uniform_parts(&self) -> Vec<Self> {
        let ends = |(path, _): &(Path, F::Element)| (path.source(), path.target());
        let mut terms = self.terms.clone();
        terms.sort_compact_by_key(ends);
        terms
            .chunk_by(|a, b| ends(a) == ends(b))
            .map(|part| Self { terms: part.to_vec() })
            .collect()
    }
}

impl<F: Field> Default for Element<F> {
    fn default() -> Self {
        Self::zero()
    }
}

impl<F: Field> PartialEq for Element<F> {
    fn eq(&self, other: &Self) -> bool {
        self.terms == other.terms
    }
}
