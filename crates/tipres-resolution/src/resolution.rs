//! The result that every resolver fills.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use tipres_field::Field;
use tipres_module::{Matrix, Presentation, Projective};
use tipres_path::{Degree, PathAlgebra};

use crate::ResolutionError;

/// How far a resolution is proved to be one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Guarantee {
    /// Every listed term is complete, and the complex is exact up to the last one.
    Exact,
    /// Right in internal degrees up to this one. Generators of higher degree may be missing.
    ThroughDegree(Degree),
    /// A resolution if the algebra is Koszul and the module linear; otherwise only its linear strand.
    AssumesKoszul,
}

/// A projective, injective, global or dominant dimension, as far as it is proved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum HomologicalDimension {
    /// Proved equal to this.
    Exact(usize),
    /// Proved no smaller than this.
    AtLeast(usize),
    /// Proved no larger than this, by a resolution that may not be minimal.
    AtMost(usize),
    /// Proved infinite. No finite part of a resolution shows that alone: `tipres-homology` finds the proofs.
    Infinite,
}

impl fmt::Display for HomologicalDimension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exact(n) => write!(f, "{n}"),
            Self::AtLeast(n) => write!(f, "at least {n}"),
            Self::AtMost(n) => write!(f, "at most {n}"),
            Self::Infinite => f.write_str("infinite"),
        }
    }
}

/// The start Lⁿ → … → L¹ → L⁰ → M of a projective resolution, with its maps.
///
/// Zero terms are not listed. Clones share the matrices.
#[derive(Clone, Debug)]
pub struct Resolution<F: Field> {
    ring: PathAlgebra<F>,
    module: Arc<Presentation<F>>,
    terms: Vec<Arc<Projective>>,
    /// The augmentation, then e¹, e², …
    maps: Vec<Arc<Matrix<F>>>,
    guarantee: Guarantee,
    minimal: bool,
    terminates: bool,
}

impl<F: Field> Resolution<F> {
    /// No terms yet. The caller vouches for `minimal` and the guarantee; `tipres-verify` checks such claims.
    pub fn new(
        ring: &PathAlgebra<F>,
        module: &Presentation<F>,
        minimal: bool,
        guarantee: Guarantee,
    ) -> Self {
        let (ring, module) = (ring.clone(), Arc::new(module.clone()));
        Self {
            ring,
            module,
            terms: Vec::new(),
            maps: Vec::new(),
            guarantee,
            minimal,
            terminates: false,
        }
    }

    /// Appends a nonzero term with its map: to the module's generators for L⁰, else to the last term.
    ///
    /// # Errors
    /// [`ResolutionError::Mismatch`] if the term is zero, the map does not fit, or the resolution has ended.
    pub fn push(
        &mut self,
        term: Projective,
        map: impl Into<Arc<Matrix<F>>>,
    ) -> Result<(), ResolutionError> {
        let map = map.into();
        let quiver = self.ring.quiver();
        let target = self.terms.last().map_or(self.module.generators(), Arc::as_ref).vertices();
        let column_fits = |(column, vertex): (usize, &tipres_path::Vertex)| {
            vertex.index() < quiver.vertex_count()
                && map.terms(column).all(|(row, path, _)| {
                    let path = map.paths().get(path.index());
                    path.is_some_and(|path| {
                        target.get(row) == Some(&path.source()) && path.target() == *vertex
                    })
                })
        };
        let fits = term.rank() > 0
            && map.column_count() == term.rank()
            && map.paths().iter().all(|path| quiver.contains(path))
            && term.vertices().iter().enumerate().all(column_fits);
        if !fits || self.terminates {
            return Err(ResolutionError::Mismatch { step: self.terms.len() });
        }
        self.terms.push(Arc::new(term));
        self.maps.push(map);
        Ok(())
    }

    /// Records that the next term is proved zero.
    pub fn terminate(&mut self) {
        self.terminates = true;
    }

    /// Records how far the resolution now holds.
    pub fn set_guarantee(&mut self, guarantee: Guarantee) {
        self.guarantee = guarantee;
    }

    /// Records whether the resolution is known to be minimal.
    pub fn set_minimal(&mut self, minimal: bool) {
        self.minimal = minimal;
    }

    /// Steps 0 to `length`. The matrices are shared.
    #[must_use]
    pub fn truncated(&self, length: usize) -> Self {
        let mut start = self.clone();
        start.terms.truncate(length.saturating_add(1));
        start.maps.truncate(start.terms.len());
        start.terminates &= start.terms.len() == self.terms.len();
        start
    }

    /// The path algebra that the entries lie in.
    pub fn ring(&self) -> &PathAlgebra<F> {
        &self.ring
    }

    /// The module M.
    pub fn module(&self) -> &Presentation<F> {
        &self.module
    }

    /// The terms L⁰, L¹, …
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = &Projective> + ExactSizeIterator {
        self.terms.iter().map(Arc::as_ref)
    }

    /// The term Lⁿ, if it is listed.
    pub fn term(&self, n: usize) -> Option<&Projective> {
        self.terms.get(n).map(Arc::as_ref)
    }

    /// L⁰ → M: column j is the image of generator j, in the generators of the module's presentation.
    pub fn augmentation(&self) -> Option<&Matrix<F>> {
        self.maps.first().map(Arc::as_ref)
    }

    /// The differential eⁿ: Lⁿ → Lⁿ⁻¹, for n ≥ 1, if Lⁿ is listed.
    pub fn differential(&self, n: usize) -> Option<&Matrix<F>> {
        self.maps.get(n).filter(|_| n > 0).map(Arc::as_ref)
    }

    /// The map out of Lⁿ: the augmentation or a differential.
    pub fn map(&self, n: usize) -> Option<&Matrix<F>> {
        self.maps.get(n).map(Arc::as_ref)
    }

    /// How far the resolution holds.
    pub fn guarantee(&self) -> Guarantee {
        self.guarantee
    }

    /// Whether the resolution is known to be minimal, so that its ranks are the Betti numbers of M.
    pub fn is_minimal(&self) -> bool {
        self.minimal
    }

    /// Whether the term after the last is proved zero. Under [`Guarantee::AssumesKoszul`] the proof assumes that too.
    pub fn terminates(&self) -> bool {
        self.terminates
    }

    /// The number of generators of each term.
    pub fn ranks(&self) -> Vec<usize> {
        self.terms().map(Projective::rank).collect()
    }

    /// For each term, the multiplicity of each vertex.
    pub fn betti(&self) -> Vec<Vec<usize>> {
        let multiplicities = |term: &Projective| {
            let mut counts = vec![0; self.ring.quiver().vertex_count()];
            term.vertices().iter().for_each(|vertex| counts[vertex.index()] += 1);
            counts
        };
        self.terms().map(multiplicities).collect()
    }

    /// For each term, the number of generators in each degree, when graded.
    pub fn graded_betti(&self) -> Option<Vec<BTreeMap<Degree, usize>>> {
        let by_degree = |term: &Projective| {
            let mut counts = BTreeMap::new();
            term.degrees()?.iter().for_each(|&degree| *counts.entry(degree).or_default() += 1);
            Some(counts)
        };
        self.terms().map(by_degree).collect()
    }

    /// What this resolution proves, with no assumption, about the projective dimension of M.
    ///
    /// The zero module counts as projective, of dimension 0.
    pub fn projective_dimension(&self) -> HomologicalDimension {
        let last = self.terms.len().saturating_sub(1);
        let ends = self.terminates && self.guarantee == Guarantee::Exact;
        match (ends, self.minimal || last == 0) {
            (true, true) => HomologicalDimension::Exact(last),
            (true, false) => HomologicalDimension::AtMost(last),
            (false, true) => HomologicalDimension::AtLeast(last),
            (false, false) => HomologicalDimension::AtLeast(0),
        }
    }
}
