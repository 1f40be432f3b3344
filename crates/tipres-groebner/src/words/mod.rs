//! The normal words and their right multiplication table, filled in on demand.
//!
//! A prefix of a normal word is normal, so the words form a tree. A word is created only
//! inside the table entry of its parent and last arrow, which is written once; hence each
//! has one handle, whichever thread asks first.

mod rewrite;

use std::convert::Infallible;
use std::fmt;
use std::sync::OnceLock;

use smallvec::{SmallVec, smallvec};
use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_linalg::Sum;
use tipres_path::{Arrow, Degree, Element, Path, PathAlgebra, Vertex};

use crate::{State, Step, TipAutomaton};

/// A product with more terms than this is worth a poll of the control.
const TERMS_PER_POLL: usize = 16;

/// A handle for a normal word.
///
/// Handles are given out in order of first use, which depends on the timing of threads.
/// So they have no order, and no result may depend on an index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Word(u32);

impl Word {
    /// A small number that no other word has, for use in tables.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Distinct words with nonzero coefficients.
pub(crate) type Terms<F> = Vec<(Word, <F as Field>::Element)>;

type Product<F> = SmallVec<[(Word, <F as Field>::Element); 1]>;

struct Node<F: Field> {
    parent: Option<(Word, Arrow)>,
    source: Vertex,
    state: State,
    degree: Degree,
    path: OnceLock<Path>,
    /// One entry for each arrow from the end of the word.
    products: Box<[OnceLock<Product<F>>]>,
}

/// The normal words of a [`Basis`](crate::Basis), with their products by arrows.
///
/// It is shared between threads. A combination of words is a list of distinct words with
/// nonzero coefficients, in an order that is the same on every run but is not the ring's.
/// Words, vertices and arrows are handles: the methods panic on a foreign one.
pub struct Words<F: Field> {
    pub(crate) ring: PathAlgebra<F>,
    pub(crate) elements: Vec<Element<F>>,
    pub(crate) automaton: TipAutomaton,
    vertices: Vec<Option<Word>>,
    nodes: boxcar::Vec<Node<F>>,
    /// Whether the arrow ideal is nilpotent, once that is known. Several layers ask.
    pub(crate) is_nilpotent: OnceLock<bool>,
}

/// The poll of a computation that cannot be stopped.
fn never() -> Result<(), Infallible> {
    Ok(())
}

impl<F: Field> Words<F> {
    pub(crate) fn new(
        ring: PathAlgebra<F>,
        elements: Vec<Element<F>>,
        automaton: TipAutomaton,
    ) -> Self {
        let (vertices, nodes, is_nilpotent) = Default::default();
        let mut words = Self { ring, elements, automaton, vertices, nodes, is_nilpotent };
        let root = |vertex| Some(words.create(None, vertex, words.automaton.start(vertex)?, 0));
        words.vertices = words.ring.quiver().vertices().map(root).collect();
        words
    }

    fn create(
        &self,
        parent: Option<(Word, Arrow)>,
        source: Vertex,
        state: State,
        degree: Degree,
    ) -> Word {
        let arrows = self.ring.quiver().arrows_from(self.automaton.vertex(state));
        let products = arrows.iter().map(|_| OnceLock::new()).collect();
        let node = Node { parent, source, state, degree, path: OnceLock::new(), products };
        Word(u32::try_from(self.nodes.push(node)).expect("memory ends before 2^32 words"))
    }

    #[inline]
    fn node(&self, word: Word) -> &Node<F> {
        &self.nodes[word.index()]
    }

    /// The number of words met so far.
    pub fn len(&self) -> usize {
        self.nodes.count()
    }

    /// Whether there are no words: every vertex lies in the ideal.
    pub fn is_empty(&self) -> bool {
        self.nodes.is_empty()
    }

    /// The word of length zero at a vertex, unless the vertex lies in the ideal.
    #[inline]
    pub fn vertex(&self, vertex: Vertex) -> Option<Word> {
        self.vertices[vertex.index()]
    }

    /// The word for a path, if it is a normal path of this quiver.
    pub fn word(&self, path: &Path) -> Option<Word> {
        self.automaton.state_of(path)?;
        let start = self.vertex(path.source())?;
        Some(path.arrows().iter().fold(start, |word, &arrow| self.times(word, arrow)[0].0))
    }

    /// The word as a path.
    pub fn path(&self, word: Word) -> &Path {
        self.node(word).path.get_or_init(|| {
            let ancestors = std::iter::successors(self.parent(word), |&(w, _)| self.parent(w));
            let mut arrows: SmallVec<[Arrow; 32]> = ancestors.map(|(_, arrow)| arrow).collect();
            arrows.reverse();
            Path::new(self.ring.quiver(), self.source(word), &arrows).expect("a word is a path")
        })
    }

    /// Where the word starts.
    #[inline]
    pub fn source(&self, word: Word) -> Vertex {
        self.node(word).source
    }

    /// Where the word ends.
    #[inline]
    pub fn target(&self, word: Word) -> Vertex {
        self.automaton.vertex(self.state(word))
    }

    /// The weighted degree.
    #[inline]
    pub fn degree(&self, word: Word) -> Degree {
        self.node(word).degree
    }

    /// The state of the tip automaton after the word.
    #[inline]
    pub fn state(&self, word: Word) -> State {
        self.node(word).state
    }

    /// The word without its last arrow, and that arrow. A vertex has none.
    #[inline]
    pub fn parent(&self, word: Word) -> Option<(Word, Arrow)> {
        self.node(word).parent
    }

    /// The normal form of word·arrow, where the arrow starts at the end of the word.
    #[inline]
    pub fn times(&self, word: Word, arrow: Arrow) -> &[(Word, F::Element)] {
        let Ok(product) = self.times_polling(word, arrow, &never);
        product
    }

    /// [`times`](Self::times), but an entry that takes long to fill in can be stopped.
    ///
    /// # Errors
    /// If `control` stops the work.
    #[inline]
    pub fn try_times(
        &self,
        word: Word,
        arrow: Arrow,
        control: &Control,
    ) -> Result<&[(Word, F::Element)], Stopped> {
        self.times_polling(word, arrow, &|| control.check())
    }

    /// The normal form of a combination times a path. Words that end elsewhere give zero.
    pub fn times_path(&self, x: &[(Word, F::Element)], path: &Path) -> Vec<(Word, F::Element)> {
        let Ok(product) = self.times_path_polling(x, path, &never);
        product
    }

    /// The normal form of an element, as a combination of words.
    pub fn combination(&self, x: &Element<F>) -> Vec<(Word, F::Element)> {
        let Ok(combination) = self.combination_polling(x, &never);
        combination
    }

    /// A combination of words as an element of the path algebra.
    pub fn element(&self, x: &[(Word, F::Element)]) -> Element<F> {
        self.ring.element(x.iter().map(|(word, c)| (self.path(*word).clone(), c.clone())))
    }

    #[inline]
    fn entry(&self, word: Word, arrow: Arrow) -> &OnceLock<Product<F>> {
        debug_assert_eq!(self.ring.quiver().source(arrow), self.target(word));
        &self.node(word).products[self.ring.quiver().slot(arrow)]
    }

    #[inline]
    fn times_polling<E>(
        &self,
        word: Word,
        arrow: Arrow,
        poll: &impl Fn() -> Result<(), E>,
    ) -> Result<&[(Word, F::Element)], E> {
        match self.entry(word, arrow).get() {
            Some(product) => Ok(product),
            None => rewrite::fill(self, word, arrow, poll),
        }
    }

    /// The product if it is known or needs no rewriting, and else the relation to rewrite by.
    fn immediate(&self, word: Word, arrow: Arrow) -> Result<&[(Word, F::Element)], usize> {
        let (entry, node) = (self.entry(word, arrow), self.node(word));
        if let Some(product) = entry.get() {
            return Ok(product);
        }
        match self.automaton.step(node.state, arrow) {
            Step::Normal(state) => Ok(entry.get_or_init(|| {
                let degree = node.degree + self.ring.quiver().weight(arrow);
                let child = self.create(Some((word, arrow)), node.source, state, degree);
                smallvec![(child, self.ring.field().one())]
            })),
            Step::Tip(relation) if self.elements[relation].terms().len() == 1 => {
                Ok(entry.get_or_init(SmallVec::new))
            }
            Step::Tip(relation) => Err(relation),
        }
    }

    fn times_path_polling<E>(
        &self,
        x: &[(Word, F::Element)],
        path: &Path,
        poll: &impl Fn() -> Result<(), E>,
    ) -> Result<Terms<F>, E> {
        let meets = |(word, _): &&(Word, F::Element)| self.target(*word) == path.source();
        let mut product: Terms<F> = x.iter().filter(meets).cloned().collect();
        let mut sum = Sum::new(self.ring.field());
        for &arrow in path.arrows() {
            for (word, c) in &product {
                sum.add_multiple(c, self.times_polling(*word, arrow, poll)?);
            }
            product.clear();
            product.extend(sum.drain());
            if product.len() > TERMS_PER_POLL {
                poll()?;
            }
        }
        Ok(product)
    }

    pub(crate) fn combination_polling<E>(
        &self,
        x: &Element<F>,
        poll: &impl Fn() -> Result<(), E>,
    ) -> Result<Terms<F>, E> {
        let field = self.ring.field();
        let mut sum = Sum::new(field);
        for (path, c) in x.terms() {
            poll()?;
            if let Some(start) = self.vertex(path.source()) {
                sum.add_multiple(c, &self.times_path_polling(&[(start, field.one())], path, poll)?);
            }
        }
        Ok(sum.drain().collect())
    }
}

impl<F: Field> fmt::Debug for Words<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Words").field("len", &self.len()).finish_non_exhaustive()
    }
}
