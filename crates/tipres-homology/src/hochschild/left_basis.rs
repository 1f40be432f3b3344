//! A basis of Λ in which each power of J is spanned by basis elements.
//!
//! The pivots of the echelon form of Jⁱ⁺¹ are among those of Jⁱ. So each normal word w has a last
//! power in which it is a pivot, its layer, and its row there is the basis element that w names.
//! When Λ is graded the normal words themselves serve, with their degrees as layers.

use hashbrown::HashMap;
use tipres_compact::Sort;
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Basis, Word};
use tipres_linalg::{KeyedColumns, Sum};
use tipres_path::Degree;

use crate::error::Result;
use crate::linear::{Terms, row_space};
use crate::tables::{LeftProjectives, Products};

pub(super) struct LeftBasis<F: Field> {
    basis: Basis<F>,
    /// Empty when Λ is graded.
    elements: HashMap<Word, Element<F>>,
    word_products: Products<F>,
    products: HashMap<(Word, Word), Terms<Word, F>>,
}

struct Element<F: Field> {
    layer: Degree,
    /// The element in normal words, and the word that names it in this basis.
    expansion: Terms<Word, F>,
    coordinates: Terms<Word, F>,
}

impl<F: Field> LeftBasis<F> {
    /// Unless it is graded, Λ has finite dimension and J is nilpotent.
    pub(super) fn new(basis: &Basis<F>, graded: bool, control: &Control) -> Result<Self> {
        Ok(Self {
            basis: basis.clone(),
            elements: if graded { HashMap::new() } else { elements(basis, control)? },
            word_products: Products::new(basis),
            products: HashMap::new(),
        })
    }

    pub(super) fn layer(&self, u: Word) -> Degree {
        self.elements.get(&u).map_or_else(|| self.basis.words().degree(u), |u| u.layer)
    }

    /// A basis element in normal words.
    pub(super) fn expansion(&self, u: Word) -> Terms<Word, F> {
        self.elements.get(&u).map_or_else(|| self.unit(u), |u| u.expansion.clone())
    }

    /// A normal word in this basis.
    pub(super) fn coordinates(&self, w: Word) -> Terms<Word, F> {
        self.elements.get(&w).map_or_else(|| self.unit(w), |w| w.coordinates.clone())
    }

    fn unit(&self, word: Word) -> Terms<Word, F> {
        vec![(word, self.basis.ring().field().one())]
    }

    /// Makes the [`product`](Self::product) of this pair known.
    pub(super) fn multiply(&mut self, u: Word, w: Word) {
        if self.products.contains_key(&(u, w)) {
            return;
        }
        let field = self.basis.ring().field();
        let (mut in_words, mut product) = (Sum::new(field), Sum::new(field));
        for (word, c) in self.expansion(u) {
            in_words.add_multiple(&c, self.word_products.of(word, w));
        }
        in_words.drain().for_each(|(word, c)| product.add_multiple(&c, &self.coordinates(word)));
        self.products.insert((u, w), product.finish());
    }

    /// The basis element u times the normal word w, in this basis.
    pub(super) fn product(&self, u: Word, w: Word) -> &[(Word, F::Element)] {
        &self.products[&(u, w)]
    }
}

fn elements<F: Field>(basis: &Basis<F>, control: &Control) -> Result<HashMap<Word, Element<F>>> {
    let (field, quiver, words) = (basis.ring().field(), basis.ring().quiver(), basis.words());
    let mut all = LeftProjectives::new(basis).all(control)?;
    all.sort_compact_by_key(|&word| words.degree(word));
    let mut columns = KeyedColumns::default();
    let mut power = columns.matrix(all.iter().map(|&word| [(word, field.one())]), control)?;
    let (mut elements, mut layer) = (HashMap::new(), 0);
    while power.row_count() > 0 {
        let mut multiples = Vec::new();
        for expansion in columns.rows(&power) {
            for &arrow in quiver.arrows_from(words.target(expansion[0].0)) {
                let mut multiple = Sum::new(field);
                expansion
                    .iter()
                    .for_each(|(w, c)| multiple.add_multiple(c, words.times(*w, arrow)));
                multiples.push(multiple.finish());
            }
            elements.insert(expansion[0].0, Element { layer, expansion, coordinates: Vec::new() });
        }
        power = row_space(field, &columns.matrix(multiples, control)?, control)?;
        layer += 1;
    }
    // The expansions form a unitriangular matrix, which is inverted from its last row up.
    for word in all.into_iter().rev() {
        control.check()?;
        let mut coordinates = Sum::new(field);
        coordinates.add(word, &field.one());
        for (later, c) in &elements[&word].expansion[1..] {
            coordinates.add_multiple(&field.neg(c), &elements[later].coordinates);
        }
        elements.entry(word).and_modify(|element| element.coordinates = coordinates.finish());
    }
    Ok(elements)
}
