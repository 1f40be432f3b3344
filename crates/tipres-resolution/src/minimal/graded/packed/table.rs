//! The multiplication of normal words by arrows, as packed matrices.
//!
//! A component is the span of the words with one source, degree and target. Its matrix has a row
//! for each product word·arrow that lands in it. A product that ends in a tip is rewritten through
//! the rows of smaller paths, so the rows are filled in increasing order.

use std::collections::BTreeMap;

use hashbrown::HashMap;
use tipres_compact::Sort;
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Basis, Step, Word};
use tipres_linalg::{BlockMap, DenseBlock, DenseMatrix, LinalgError};
use tipres_path::{Arrow, Degree, Path, Vertex};

/// The source, degree and target of a component.
type Key = (Vertex, Degree, Vertex);

struct Component<F: Field> {
    /// From the largest down.
    words: Vec<Word>,
    products: DenseMatrix<F>,
    /// For each arrow from the target, the component of the products and the first of their rows.
    /// There is none if that component is zero.
    actions: Vec<Option<(usize, usize)>>,
}

pub(super) struct PackedTable<F: Field> {
    basis: Basis<F>,
    components: Vec<Component<F>>,
    numbers: HashMap<Key, usize>,
    /// By the index of a word, its component and its position there.
    positions: Vec<(usize, usize)>,
    /// The number that the first column of a block must be a multiple of.
    pub(super) alignment: usize,
    /// The products that land in each component not yet built, by degree, source and target.
    pending: BTreeMap<(Degree, Vertex, Vertex), Vec<(usize, Arrow)>>,
}

/// A product word·arrow that ends in the tip of a relation.
struct Reducible {
    row: usize,
    word: Word,
    path: Path,
    relation: usize,
}

impl<F: Field> PackedTable<F> {
    pub(super) fn new(basis: &Basis<F>) -> Self {
        let (numbers, positions, pending) = Default::default();
        let alignment = BlockMap::alignment(basis.ring().field());
        let mut table = Self {
            basis: basis.clone(),
            components: Vec::new(),
            numbers,
            positions,
            alignment,
            pending,
        };
        for vertex in basis.ring().quiver().vertices() {
            if let Some(word) = basis.words().vertex(vertex) {
                table.add(
                    (vertex, 0, vertex),
                    vec![word],
                    DenseMatrix::new(basis.ring().field(), 1),
                );
            }
        }
        table
    }

    /// The least degree that is still to be built.
    pub(super) fn next_degree(&self) -> Degree {
        self.pending.first_key_value().map_or(Degree::MAX, |(key, _)| key.0)
    }

    pub(super) fn component(&self, key: Key) -> Option<usize> {
        debug_assert!(key.1 < self.next_degree());
        self.numbers.get(&key).copied()
    }

    pub(super) fn words(&self, component: usize) -> &[Word] {
        &self.components[component].words
    }

    /// The position of a word in its component.
    pub(super) fn position(&self, word: Word) -> usize {
        self.positions[word.index()].1
    }

    /// The action of an arrow on a component, as the block of a matrix with this corner.
    pub(super) fn block(
        &self,
        component: usize,
        arrow: Arrow,
        corner: (usize, usize),
    ) -> Option<DenseBlock<'_, F>> {
        let (image, first) = self.action(component, arrow)?;
        let rows = first..first + self.words(component).len();
        Some(DenseBlock::new(&self.components[image].products, rows, corner))
    }

    fn action(&self, component: usize, arrow: Arrow) -> Option<(usize, usize)> {
        self.components[component].actions[self.basis.ring().quiver().slot(arrow)]
    }

    /// Builds the components through a degree. After a stop it can be called again.
    pub(super) fn extend(&mut self, degree: Degree, control: &Control) -> Result<(), LinalgError> {
        while let Some((&key, factors)) =
            self.pending.first_key_value().filter(|(key, _)| key.0 <= degree)
        {
            self.build((key.1, key.0, key.2), &factors.clone(), control)?;
            self.pending.remove(&key);
        }
        Ok(())
    }

    fn add(&mut self, key: Key, words: Vec<Word>, products: DenseMatrix<F>) {
        let (quiver, number) = (self.basis.ring().quiver(), self.components.len());
        let arrows = quiver.arrows_from(key.2);
        for &arrow in arrows {
            let above = (key.1 + quiver.weight(arrow), key.0, quiver.target(arrow));
            self.pending.entry(above).or_default().push((number, arrow));
        }
        let end = words.iter().map(|word| word.index() + 1).fold(self.positions.len(), usize::max);
        self.positions.resize(end, (0, 0));
        words.iter().enumerate().for_each(|(i, word)| self.positions[word.index()] = (number, i));
        self.numbers.insert(key, number);
        self.components.push(Component { words, products, actions: vec![None; arrows.len()] });
    }

    fn build(
        &mut self,
        key: Key,
        factors: &[(usize, Arrow)],
        control: &Control,
    ) -> Result<(), LinalgError> {
        let basis = self.basis.clone();
        let (ring, words, quiver) = (basis.ring(), basis.words(), basis.ring().quiver());
        let pairs = factors
            .iter()
            .flat_map(|&(from, arrow)| self.words(from).iter().map(move |&word| (word, arrow)));
        let (mut normal, mut reducible, height) = (Vec::new(), Vec::new(), pairs.clone().count());
        for (row, (word, arrow)) in pairs.enumerate() {
            match basis.automaton().step(words.state(word), arrow) {
                Step::Normal(_) => normal.push((row, words.times(word, arrow)[0].0)),
                Step::Tip(relation) if basis.elements()[relation].terms().len() > 1 => {
                    let path = words.path(word).concat(&Path::arrow(quiver, arrow));
                    reducible.extend(path.map(|path| Reducible { row, word, path, relation }));
                }
                Step::Tip(_) => {}
            }
        }
        if normal.is_empty() {
            return Ok(());
        }
        normal.sort_compact_by(|a, b| ring.compare(words.path(b.1), words.path(a.1)));
        reducible.sort_compact_by(|a, b| ring.compare(&a.path, &b.path));

        let mut products = DenseMatrix::new(ring.field(), normal.len());
        control.reserve(height.saturating_mul(products.row_bytes()))?;
        products.push_zero_rows(height);
        for (column, &(row, _)) in normal.iter().enumerate() {
            products.set(row, column, &ring.field().one())?;
        }
        let mut first = 0;
        for &(from, arrow) in factors {
            self.components[from].actions[quiver.slot(arrow)] =
                Some((self.components.len(), first));
            first += self.words(from).len();
        }
        for product in &reducible {
            control.check()?;
            self.rewrite(product, &mut products)?;
        }
        self.add(key, normal.into_iter().map(|entry| entry.1).collect(), products);
        Ok(())
    }

    /// Fills the row of p·tip with −p·tail, an arrow at a time. `products` is the matrix being built.
    fn rewrite(
        &self,
        product: &Reducible,
        products: &mut DenseMatrix<F>,
    ) -> Result<(), LinalgError> {
        let (field, words) = (self.basis.ring().field(), self.basis.words());
        let [(tip, _), tail @ ..] = self.basis.elements()[product.relation].terms() else {
            return Ok(());
        };
        let shorten = |word, _| words.parent(word).expect("the word ends in most of the tip").0;
        let (start, position) =
            self.positions[(1..tip.length()).fold(product.word, shorten).index()];
        let mut sum = products.select_rows(&[product.row])?;
        // Entry i is p times the first i + 2 arrows of the last term, with its component.
        let (mut prefixes, mut last): (Vec<(usize, DenseMatrix<F>)>, &[Arrow]) = (Vec::new(), &[]);
        for (path, coefficient) in tail {
            let (arrows, factor) = (path.arrows(), field.neg(coefficient));
            let shared = std::iter::zip(last, arrows).take_while(|(a, b)| a == b).count();
            prefixes.truncate(shared.saturating_sub(1));
            last = arrows;
            let Some((second, first)) = self.action(start, arrows[0]) else { continue };
            if arrows.len() == 1 {
                sum.add_row_multiples(products, &[(0, first + position, factor)])?;
                continue;
            }
            loop {
                let (from, vector) = match prefixes.last() {
                    Some((from, vector)) => (*from, (vector, 0)),
                    None => (second, (&self.components[second].products, first + position)),
                };
                let Some((to, first)) = self.action(from, arrows[prefixes.len() + 1]) else {
                    break;
                };
                if prefixes.len() + 2 == arrows.len() {
                    sum.add_row_product(0, &factor, vector, (products, first))?;
                    break;
                }
                let mut next = self.components[to].products.select_rows(&[])?;
                next.push_zero_rows(1);
                next.add_row_product(
                    0,
                    &field.one(),
                    vector,
                    (&self.components[to].products, first),
                )?;
                prefixes.push((to, next));
            }
        }
        products.add_row_multiples(&sum, &[(product.row, 0, field.one())])
    }
}
