//! A free module with an order on its terms, and elements whose tip is known.

use std::cmp::Ordering;

use tipres_module::Projective;
use tipres_module::free::{FreeElement, TermOf};
use tipres_path::{Degree, Vertex};

use super::basis::PathBasis;
use super::grading::{Block, Grading, Multidegree};

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Generator {
    pub(crate) vertex: Vertex,
    /// Zero when the module is only filtered.
    pub(crate) degree: Degree,
    pub(crate) multidegree: Multidegree,
    /// Among terms of one degree, those of a generator with a lower rank are larger.
    /// Generators may share a rank only if they have one degree; then their words decide first.
    pub(crate) rank_in_order: u32,
}

/// A free module ⊕ vᵢΛ, ordered by least degree, then by generator, then by word.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct SchreyerModule {
    pub(crate) generators: Vec<Generator>,
}

/// What the generator of a term stands for, in an element that may carry its preimage under a map.
/// The generators of the source are numbered after those of the module.
pub(crate) enum Coordinate<'a> {
    Own(&'a Generator),
    Preimage(u32),
}

impl SchreyerModule {
    /// The free module of a presentation, with the earlier generators larger.
    pub(crate) fn presenting<T: PathBasis>(generators: &Projective, grading: &Grading) -> Self {
        let degrees = generators.degrees().filter(|_| T::GRADED);
        let generator = |(&vertex, i): (&Vertex, u32)| Generator {
            vertex,
            degree: degrees.map_or(0, |degrees| degrees[i as usize]),
            multidegree: grading.of_generator(i as usize),
            rank_in_order: i,
        };
        Self { generators: generators.vertices().iter().zip(0..).map(generator).collect() }
    }

    pub(crate) fn projective<T: PathBasis>(&self) -> Projective {
        let generators = self.generators.iter();
        if T::GRADED {
            Projective::graded(generators.map(|generator| (generator.vertex, generator.degree)))
        } else {
            Projective::new(generators.map(|generator| generator.vertex))
        }
    }

    pub(crate) fn rank(&self) -> usize {
        self.generators.len()
    }

    pub(crate) fn highest_degree(&self) -> Degree {
        self.generators.iter().map(|generator| generator.degree).max().unwrap_or(0)
    }

    #[inline]
    pub(crate) fn coordinate(&self, generator: u32) -> Coordinate<'_> {
        match self.generators.get(generator as usize) {
            Some(generator) => Coordinate::Own(generator),
            None => Coordinate::Preimage(generator - self.rank() as u32),
        }
    }

    pub(crate) fn degree<T: PathBasis>(&self, table: &T, term: &TermOf<T>) -> Degree {
        self.generators[term.generator as usize].degree + table.degree(term.word)
    }

    pub(crate) fn block<T: PathBasis>(
        &self,
        table: &T,
        grading: &Grading,
        term: &TermOf<T>,
    ) -> Block {
        let (path, generator) = (table.path(term.word), &self.generators[term.generator as usize]);
        (path.target(), grading.after(generator.multidegree, path.arrows()))
    }

    /// The position of the tip, unless the element is zero but for its preimage.
    pub(crate) fn tip_position<T: PathBasis>(&self, table: &T, x: &[TermOf<T>]) -> Option<usize> {
        let own = |&i: &usize| matches!(self.coordinate(x[i].generator), Coordinate::Own(_));
        (0..x.len()).filter(own).min_by(|&i, &j| self.descending(table, &x[i], &x[j]))
    }

    fn descending<T: PathBasis>(&self, table: &T, a: &TermOf<T>, b: &TermOf<T>) -> Ordering {
        let rank = |term: &TermOf<T>| self.generators[term.generator as usize].rank_in_order;
        let key = |term| (self.degree(table, term), rank(term));
        let by_word = || table.compare(b.word, a.word).then(a.generator.cmp(&b.generator));
        key(a).cmp(&key(b)).then_with(by_word)
    }
}

/// A nonzero right uniform element, with its tip as its first term.
pub(crate) struct TipFirst<T: PathBasis>(FreeElement<T>);

impl<T: PathBasis> TipFirst<T> {
    /// Moves the tip to the front, if there is one.
    pub(crate) fn find(table: &T, module: &SchreyerModule, mut x: FreeElement<T>) -> Option<Self> {
        let tip = module.tip_position(table, &x)?;
        x[..=tip].rotate_right(1);
        Some(Self(x))
    }

    /// For terms that come from the sorted columns of a matrix. Whatever takes the element into a
    /// map or a Gröbner basis asserts that the first is the tip.
    pub(crate) fn from_sorted(x: FreeElement<T>) -> Self {
        debug_assert!(!x.is_empty());
        Self(x)
    }

    #[inline]
    pub(crate) fn tip(&self) -> &TermOf<T> {
        &self.0[0]
    }

    #[inline]
    pub(crate) fn terms(&self) -> &[TermOf<T>] {
        &self.0
    }

    pub(crate) fn into_terms(self) -> FreeElement<T> {
        self.0
    }

    /// With a term of a preimage added, which is never a tip.
    pub(crate) fn with_preimage(&self, term: TermOf<T>) -> Self {
        Self(self.0.iter().cloned().chain([term]).collect())
    }
}

impl<T: PathBasis> Clone for TipFirst<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}
