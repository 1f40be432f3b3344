//! A basis of paths for Λ, with what the search for tips needs.

use std::cmp::Ordering;

use tipres_field::Field;
use tipres_groebner::{Basis, State, TipAutomaton, Word};
use tipres_module::free::WordTable;
use tipres_path::{Arrow, Degree, NamedOrder, PathAlgebra};

/// generator · word.
pub(crate) type Monomial<T> = (u32, <T as WordTable>::Word);

/// A basis of Λ made of paths, closed under factors, with degrees that grade Λ or filter it by the
/// powers of its radical.
///
/// The tip of an element is its largest word of least degree. Whenever tip(x)·a is a word of the
/// basis, it is the tip of x·a: this is all that the resolver needs.
pub(crate) trait PathBasis: WordTable + Send + Sync + 'static {
    /// Whether the degrees grade Λ. If they only filter it, every generator has degree zero.
    const GRADED: bool;

    /// The automaton of the shortest paths that are not in the basis.
    fn automaton(&self) -> &TipAutomaton;
    /// The word without its last arrow. A vertex has none.
    fn parent(&self, word: Self::Word) -> Option<Self::Word>;
    fn state(&self, word: Self::Word) -> State;
    fn degree(&self, word: Self::Word) -> Degree;
    fn arrow_degree(&self, arrow: Arrow) -> Degree;
    /// A total order on the words that start at one vertex. Only its verdict within a degree has a meaning.
    fn compare(&self, first: Self::Word, second: Self::Word) -> Ordering;
}

/// The normal words, for a homogeneous ideal.
impl<F: Field> PathBasis for Basis<F> {
    const GRADED: bool = true;

    fn automaton(&self) -> &TipAutomaton {
        self.automaton()
    }

    fn parent(&self, word: Word) -> Option<Word> {
        self.words().parent(word).map(|(parent, _)| parent)
    }

    fn state(&self, word: Word) -> State {
        self.words().state(word)
    }

    fn degree(&self, word: Word) -> Degree {
        self.words().degree(word)
    }

    fn arrow_degree(&self, arrow: Arrow) -> Degree {
        self.ring().quiver().weight(arrow)
    }

    fn compare(&self, first: Word, second: Word) -> Ordering {
        self.ring().compare(self.words().path(first), self.words().path(second))
    }
}

/// Compares from the left, with the arrows ranked as the ring's order ranks them if that is deglex.
pub(crate) fn lexicographic<F: Field>(
    ring: &PathAlgebra<F>,
) -> impl Fn(&[Arrow], &[Arrow]) -> Ordering + use<F> {
    let order = ring.named_order();
    move |p, q| match (p.iter().zip(q).find(|(a, b)| a != b), &order) {
        (None, _) => p.len().cmp(&q.len()),
        (Some((&a, &b)), Some(NamedOrder::Deglex(order))) => {
            order.0.place(b).cmp(&order.0.place(a))
        }
        (Some((a, b)), _) => b.cmp(a),
    }
}
