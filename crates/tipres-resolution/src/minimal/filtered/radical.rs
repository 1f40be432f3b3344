//! A basis of paths adapted to the powers of the radical.
//!
//! With no grading, a normal word may lie deeper in the radical than its length says, or an arrow
//! may be redundant. Here the words of length d are a basis of Jᵈ modulo Jᵈ⁺¹, each as small as it
//! can be. So they are closed under factors, and a product by an arrow is never shorter than it looks.

use std::cmp::{Ordering, Reverse};
use std::sync::OnceLock;

use hashbrown::HashMap;
use indexmap::IndexMap;
use tipres_compact::Sort;
use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_groebner::{Algebra, State, TipAutomaton};
use tipres_linalg::{Solver, SparseMatrix, to_u32};
use tipres_module::free::WordTable;
use tipres_path::{Arrow, Degree, Path, PathAlgebra, Quiver, Vertex};

use super::adapted::{Paths, adapted_paths};
use super::regular::Regular;
use crate::minimal::free::PathBasis;

/// The words by length, and within a length in increasing order. A word is its position.
pub(crate) struct RadicalBasis<F: Field> {
    ring: PathAlgebra<F>,
    automaton: TipAutomaton,
    vertices: Vec<Option<u32>>,
    words: Vec<Entry>,
    /// A row for each word and each arrow that can follow it.
    products: SparseMatrix<F>,
    /// The same by columns, for the arrows that are words. Only packed rows need it.
    actions: OnceLock<Vec<(Arrow, Vec<ActionEntry<F>>)>>,
}

/// A term of word·arrow.
pub(super) struct ActionEntry<F: Field> {
    pub(super) image: u32,
    pub(super) word: u32,
    pub(super) coefficient: F::Element,
}

struct Entry {
    path: Path,
    parent: Option<u32>,
    state: State,
    first_product: usize,
    /// The words that start with this one.
    multiples: usize,
}

impl<F: Field> RadicalBasis<F> {
    /// `None` unless the dimension is finite and the arrow ideal nilpotent.
    pub(crate) fn new(algebra: &Algebra<F>, control: &Control) -> Result<Option<Self>, Stopped> {
        if !algebra.is_finite_dimensional() {
            return Ok(None);
        }
        let regular = Regular::new(algebra, control)?;
        adapted_paths(&regular)?.map(|basis| Self::tabulate(&regular, &basis)).transpose()
    }

    fn tabulate(
        regular: &Regular<'_, F>,
        Paths { paths, vectors }: &Paths<F>,
    ) -> Result<Self, Stopped> {
        let (ring, control) = (regular.algebra.ring(), regular.control);
        let quiver = ring.quiver();
        let (mut factors, mut first_products) = (Vec::new(), Vec::new());
        for (path, vector) in paths.iter().zip(vectors.rows()) {
            first_products.push(factors.len());
            factors.extend(quiver.arrows_from(path.target()).iter().map(|&arrow| (vector, arrow)));
        }
        let products = regular.multiply(&factors)?;
        let products = Solver::new(ring.field(), vectors, control)?.solve(&products, control)?;

        let positions: HashMap<_, _> = paths.iter().zip(0..to_u32(paths.len())?).collect();
        let automaton = TipAutomaton::new(quiver, &tips(quiver, paths, &positions))
            .expect("the least non-words are tip-reduced");
        let entry = |(path, first_product): (&Path, usize)| {
            let state = automaton.state_of(path).expect("a word contains no non-word");
            let prefix =
                path.length().checked_sub(1).and_then(|length| path.subpath(quiver, 0..length));
            let parent = prefix.map(|prefix| positions[&prefix]);
            Entry { path: path.clone(), parent, state, first_product, multiples: 1 }
        };
        let mut words: Vec<_> = paths.iter().zip(first_products).map(entry).collect();
        let mut vertices = vec![None; quiver.vertex_count()];
        for word in (0..words.len()).rev() {
            match words[word].parent {
                Some(parent) => words[parent as usize].multiples += words[word].multiples,
                None => vertices[words[word].path.source().index()] = Some(to_u32(word)?),
            }
        }
        Ok(Self {
            ring: ring.clone(),
            automaton,
            vertices,
            words,
            products: products.expect("the words are a basis"),
            actions: OnceLock::new(),
        })
    }

    /// All words, by increasing length.
    pub(super) fn words(&self) -> std::ops::Range<u32> {
        0..self.words.len() as u32
    }

    /// The number of words that start with `word`: the dimension that a tip accounts for.
    pub(super) fn multiples(&self, word: u32) -> usize {
        self.words[word as usize].multiples
    }

    /// Sorts words as columns go: by increasing length, and then from the largest down.
    pub(super) fn column_key(&self, word: u32) -> impl Ord + Copy + use<F> {
        (self.degree(word), Reverse(word))
    }

    /// The action of each arrow that is not redundant, in the order in which a block map stores it.
    pub(super) fn actions(&self) -> &[(Arrow, Vec<ActionEntry<F>>)] {
        self.actions.get_or_init(|| {
            let mut actions: IndexMap<_, Vec<_>> = IndexMap::new();
            for word in self.words() {
                if let &[arrow] = self.path(word).arrows() {
                    actions.insert(arrow, Vec::new());
                }
            }
            for word in self.words() {
                for arrow in self.ring.quiver().arrows_from(self.path(word).target()) {
                    let Some(entries) = actions.get_mut(arrow) else { continue };
                    let terms = self.product(word, *arrow).iter().cloned();
                    entries.extend(terms.map(|(image, coefficient)| ActionEntry {
                        image,
                        word,
                        coefficient,
                    }));
                }
            }
            for entries in actions.values_mut() {
                entries.sort_compact_by_key(|entry| {
                    let residue = self.ring.field().residue(&entry.coefficient);
                    (self.column_key(entry.image), residue, Reverse(self.column_key(entry.word)))
                });
            }
            actions.into_iter().collect()
        })
    }

    fn product(&self, word: u32, arrow: Arrow) -> &[(u32, F::Element)] {
        self.products.row(self.words[word as usize].first_product + self.ring.quiver().slot(arrow))
    }
}

impl<F: Field> PathBasis for RadicalBasis<F> {
    const GRADED: bool = false;

    fn automaton(&self) -> &TipAutomaton {
        &self.automaton
    }

    fn parent(&self, word: u32) -> Option<u32> {
        self.words[word as usize].parent
    }

    fn state(&self, word: u32) -> State {
        self.words[word as usize].state
    }

    fn degree(&self, word: u32) -> Degree {
        self.path(word).length() as Degree
    }

    fn arrow_degree(&self, _: Arrow) -> Degree {
        1
    }

    fn compare(&self, first: u32, second: u32) -> Ordering {
        first.cmp(&second)
    }
}

impl<F: Field> WordTable for RadicalBasis<F> {
    type Field = F;
    type Word = u32;

    fn ring(&self) -> &PathAlgebra<F> {
        &self.ring
    }

    fn vertex(&self, vertex: Vertex) -> Option<u32> {
        self.vertices[vertex.index()]
    }

    fn times(&self, word: u32, arrow: Arrow, _: &Control) -> Result<&[(u32, F::Element)], Stopped> {
        Ok(self.product(word, arrow))
    }

    fn path(&self, word: u32) -> &Path {
        &self.words[word as usize].path
    }

    fn index(word: u32) -> usize {
        word as usize
    }
}

/// The paths that are not words although all their proper factors are.
fn tips(quiver: &Quiver, words: &[Path], positions: &HashMap<&Path, u32>) -> Vec<Path> {
    let mut tips: Vec<_> =
        quiver.vertices().map(Path::vertex).filter(|path| !positions.contains_key(path)).collect();
    for word in words {
        let longer = quiver
            .arrows_from(word.target())
            .iter()
            .filter_map(|&arrow| word.concat(&Path::arrow(quiver, arrow)));
        let suffix_is_word = |path: &Path| {
            path.subpath(quiver, 1..path.length())
                .is_some_and(|suffix| positions.contains_key(&suffix))
        };
        tips.extend(longer.filter(|path| !positions.contains_key(path) && suffix_is_word(path)));
    }
    tips
}
