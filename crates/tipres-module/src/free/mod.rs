//! Elements of projectives ⊕ vᵢΛ and maps between them, for code that computes with them.
//!
//! An element is a list of [`Term`]s, and a [`FreeMap`] has one for each generator of its source.
//! A term names its path by a handle: a word of a [`WordTable`], an arrow, or the
//! [`PathIndex`](crate::PathIndex) of a [`Matrix`](crate::Matrix), which is a map with its paths
//! written out. A [`Vector`](crate::Vector) is an element with its paths written out.

mod map;
mod multiply;

pub use map::FreeMap;
pub use multiply::{Multiplier, evaluate, from_matrix, times_arrow, to_matrix};
use std::fmt::Debug;
use std::hash::Hash;

use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_groebner::{Basis, Word};
use tipres_path::{Arrow, Path, PathAlgebra, Vertex};

/// generator · word · coefficient.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term<W, C> {
    /// The position of the generator, from 0.
    pub generator: u32,
    /// A path that starts at its vertex.
    pub word: W,
    /// A scalar.
    pub coefficient: C,
}

impl<W: Copy, C> Term<W, C> {
    /// The term with this monomial and coefficient.
    #[inline]
    pub fn new((generator, word): (u32, W), coefficient: C) -> Self {
        Self { generator, word, coefficient }
    }

    /// The term without its coefficient.
    #[inline]
    pub fn monomial(&self) -> (u32, W) {
        (self.generator, self.word)
    }
}

/// An element of the field of a table.
pub type Scalar<T> = <<T as WordTable>::Field as Field>::Element;

/// A combination of the words of a table.
pub type Combination<T> = [(<T as WordTable>::Word, Scalar<T>)];

/// A term in the words of a table.
pub type TermOf<T> = Term<<T as WordTable>::Word, Scalar<T>>;

/// An element of a projective in the words of a table, with no zero or repeated term.
pub type FreeElement<T> = Vec<TermOf<T>>;

/// A basis of Λ made of paths, with its multiplication by arrows on the right.
pub trait WordTable {
    /// The field of Λ.
    type Field: Field;
    /// The handle of a path of the basis.
    type Word: Copy + Eq + Hash + Debug + Send + Sync;

    /// The path algebra of which Λ is a quotient.
    fn ring(&self) -> &PathAlgebra<Self::Field>;

    /// The word of length zero, unless the vertex is zero in Λ.
    fn vertex(&self, vertex: Vertex) -> Option<Self::Word>;

    /// `word * arrow`, in the basis.
    ///
    /// # Errors
    /// If `control` stops the work.
    fn times(
        &self,
        word: Self::Word,
        arrow: Arrow,
        control: &Control,
    ) -> Result<&Combination<Self>, Stopped>;

    /// The path of a word.
    fn path(&self, word: Self::Word) -> &Path;

    /// A number that only this word has. It may differ from run to run.
    fn index(word: Self::Word) -> usize;
}

/// The normal words.
impl<F: Field> WordTable for Basis<F> {
    type Field = F;
    type Word = Word;

    fn ring(&self) -> &PathAlgebra<F> {
        self.ring()
    }

    fn vertex(&self, vertex: Vertex) -> Option<Word> {
        self.words().vertex(vertex)
    }

    #[inline]
    fn times(
        &self,
        word: Word,
        arrow: Arrow,
        control: &Control,
    ) -> Result<&[(Word, F::Element)], Stopped> {
        self.words().try_times(word, arrow, control)
    }

    fn path(&self, word: Word) -> &Path {
        self.words().path(word)
    }

    fn index(word: Word) -> usize {
        word.index()
    }
}

/// Adds up the like terms from position `start` on, and drops the zeros. They come out by generator.
pub fn collect_terms<T: WordTable>(table: &T, x: &mut FreeElement<T>, start: usize) {
    let field = table.ring().field();
    x[start..].sort_unstable_by_key(|term| (term.generator, T::index(term.word)));
    let (mut kept, mut next) = (start, start);
    while next < x.len() {
        x.swap(kept, next);
        next += 1;
        while x.get(next).is_some_and(|term| term.monomial() == x[kept].monomial()) {
            x[kept].coefficient = field.add(&x[kept].coefficient, &x[next].coefficient);
            next += 1;
        }
        kept += usize::from(!field.is_zero(&x[kept].coefficient));
    }
    x.truncate(kept);
}
