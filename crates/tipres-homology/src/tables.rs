//! Products of normal words, and the normal words that end at a vertex, as far as they are asked for.
//!
//! Both grow on demand, so they serve algebras of infinite dimension too.

use std::collections::BTreeMap;

use hashbrown::HashMap;
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Basis, Word};
use tipres_path::{Degree, Path, Vertex};

use crate::error::Result;
use crate::linear::{NumberedSum, Terms};

/// The products of pairs of normal words.
#[derive(Debug)]
pub(crate) struct Products<F: Field> {
    basis: Basis<F>,
    known: HashMap<(Word, Word), Terms<Word, F>>,
}

impl<F: Field> Products<F> {
    pub(crate) fn new(basis: &Basis<F>) -> Self {
        Self { basis: basis.clone(), known: HashMap::new() }
    }

    /// The normal form of `u * w`.
    #[inline]
    pub(crate) fn of(&mut self, u: Word, w: Word) -> &[(Word, F::Element)] {
        self.with_field(u, w).1
    }

    /// The same, beside the field, which can then be used while the product is held.
    #[inline]
    pub(crate) fn with_field(&mut self, u: Word, w: Word) -> (&F, &[(Word, F::Element)]) {
        let (field, words) = (self.basis.ring().field(), self.basis.words());
        let multiply = || words.times_path(&[(u, field.one())], words.path(w));
        (field, self.known.entry((u, w)).or_insert_with(multiply))
    }

    /// Adds `u * x * w` to a sum.
    pub(crate) fn add_two_sided(&mut self, sum: &mut NumberedSum<Word, F>, [u, x, w]: [Word; 3]) {
        for (ux, a) in self.of(u, x).to_vec() {
            self.of(ux, w).iter().for_each(|(y, b)| sum.add_product(y.index(), *y, &a, b));
        }
    }
}

/// The bases of the left projectives Λv.
pub(crate) struct LeftProjectives<F: Field> {
    basis: Basis<F>,
    walks: HashMap<Vertex, Walk>,
}

/// A suffix of a normal word is normal, so all are found by adding arrows on the left.
struct Walk {
    listed: Vec<Word>,
    waiting: BTreeMap<Degree, Vec<Word>>,
}

impl<F: Field> LeftProjectives<F> {
    pub(crate) fn new(basis: &Basis<F>) -> Self {
        Self { basis: basis.clone(), walks: HashMap::new() }
    }

    /// The normal words of degree at most `bound` that end at a vertex, by degree, in a fixed order.
    pub(crate) fn words(
        &mut self,
        end: Vertex,
        bound: Degree,
        control: &Control,
    ) -> Result<&[Word]> {
        let (words, quiver) = (self.basis.words(), self.basis.ring().quiver());
        let walk = self.walks.entry(end).or_insert_with(|| Walk {
            listed: Vec::new(),
            waiting: words.vertex(end).map(|word| (0, vec![word])).into_iter().collect(),
        });
        while let Some(layer) = walk.waiting.first_entry().filter(|layer| *layer.key() <= bound) {
            let mut longer = Vec::new();
            for &word in layer.get() {
                control.check()?;
                for &arrow in quiver.arrows_to(words.source(word)) {
                    let path = Path::arrow(quiver, arrow).concat(words.path(word));
                    longer.extend(path.and_then(|path| words.word(&path)));
                }
            }
            walk.listed.extend(layer.remove());
            for word in longer {
                walk.waiting.entry(words.degree(word)).or_default().push(word);
            }
        }
        Ok(&walk.listed[..walk.listed.partition_point(|&word| words.degree(word) <= bound)])
    }

    /// Every normal word of a finite-dimensional algebra, by end vertex.
    pub(crate) fn all(&mut self, control: &Control) -> Result<Vec<Word>> {
        let mut all = Vec::new();
        for vertex in self.basis.ring().quiver().vertices() {
            all.extend_from_slice(self.words(vertex, Degree::MAX, control)?);
        }
        Ok(all)
    }
}
