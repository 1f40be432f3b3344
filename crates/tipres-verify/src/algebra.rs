//! Reduction modulo a set of monic, uniform elements.
//!
//! A path is reduced from the left, an arrow at a time, and each product of a normal word and an
//! arrow is worked out once. Every step subtracts a multiple of an element, so a result is congruent
//! to its input for any set. For a Gröbner basis it is the normal form.

use std::rc::Rc;

use hashbrown::HashMap;
use tipres_control::Control;
use tipres_field::Field;
use tipres_path::{Arrow, Degree, Element, NamedOrder, Path, PathAlgebra, Vertex};

use crate::automaton::{Automaton, State};
use crate::error::Result;

/// A normal path, by its number. The vertices come first, in order.
pub(crate) type Word = usize;

/// A generator of a projective times a word.
pub(crate) type Monomial = (usize, Word);

/// Keys with nonzero coefficients, each key once.
pub(crate) type Sum<K, F> = Vec<(K, <F as Field>::Element)>;

/// An element of a projective.
pub(crate) type Vector<F> = Sum<Monomial, F>;

/// Sorts terms, adds those with the same key, and drops the zeros.
pub(crate) fn collect<K: Ord, F: Field>(field: &F, mut terms: Sum<K, F>) -> Sum<K, F> {
    terms.sort_unstable_by(|a, b| a.0.cmp(&b.0));
    terms.dedup_by(|(key, c), (kept, sum)| {
        let repeated = key == kept;
        if repeated {
            *sum = field.add(sum, c);
        }
        repeated
    });
    terms.retain(|(_, c)| !field.is_zero(c));
    terms
}

pub(crate) struct Entry {
    pub(crate) path: Rc<Path>,
    pub(crate) degree: Degree,
    pub(crate) state: State,
    pub(crate) parent: Option<(Word, Arrow)>,
    /// Where these differ for two words, they compare as the words do: the degree, and then as many letters as fit.
    pub(crate) prefix_key: u64,
}

/// The bits of a key that hold letters.
const LETTER_BITS: u32 = 48;

impl Entry {
    /// The key without the degree.
    pub(crate) fn letters_key(&self) -> u64 {
        self.prefix_key % (1 << LETTER_BITS)
    }
}

pub(crate) struct Algebra<'a, F: Field> {
    pub(crate) ring: &'a PathAlgebra<F>,
    pub(crate) control: &'a Control,
    pub(crate) elements: Vec<Element<F>>,
    pub(crate) automaton: Automaton<'a>,
    pub(crate) words: Vec<Entry>,
    /// Whether the words are [filtered](crate::filtered) by their length, which is then their degree.
    pub(crate) is_filtered: bool,
    order: Option<NamedOrder>,
    /// The reduced form of each path from outside.
    forms: HashMap<Path, Vector<F>>,
    products: HashMap<(Word, Arrow), Sum<Word, F>>,
}

/// The tip of an element of a basis, which is never zero.
pub(crate) fn tip<F: Field>(g: &Element<F>) -> &Path {
    &g.terms()[0].0
}

impl<'a, F: Field> Algebra<'a, F> {
    pub(crate) fn new(
        ring: &'a PathAlgebra<F>,
        elements: Vec<Element<F>>,
        control: &'a Control,
    ) -> Self {
        let automaton =
            Automaton::new(ring.quiver(), &elements.iter().map(tip).collect::<Vec<_>>());
        let vertex = |v: Vertex| Entry {
            path: Path::vertex(v).into(),
            degree: 0,
            state: v.index(),
            parent: None,
            prefix_key: 0,
        };
        let words = ring.quiver().vertices().map(vertex).collect();
        let (order, products) = (ring.named_order(), HashMap::new());
        Self {
            ring,
            control,
            elements,
            automaton,
            words,
            is_filtered: false,
            order,
            forms: HashMap::new(),
            products,
        }
    }

    /// The algebra whose words are the vertices and these extensions, with its whole table.
    pub(crate) fn filtered(
        like: &Self,
        tips: &[Path],
        words: &[(Word, Arrow)],
        products: HashMap<(Word, Arrow), Sum<Word, F>>,
    ) -> Self {
        let automaton = Automaton::new(like.ring.quiver(), &Vec::from_iter(tips));
        let mut this = Self {
            automaton,
            products,
            is_filtered: true,
            ..Self::new(like.ring, Vec::new(), like.control)
        };
        for &(word, arrow) in words {
            let state = this.automaton.step(this.words[word].state, arrow);
            this.extend(word, arrow, state.expect("a word holds no tip"));
        }
        this
    }

    /// The arrows as numbers from 1, the largest last.
    pub(crate) fn letter(&self, arrow: Arrow) -> u64 {
        let place =
            self.order.as_ref().map_or(arrow.index(), |order| order.precedence().place(arrow));
        self.ring.quiver().arrow_count().saturating_sub(place) as u64
    }

    fn prefix_key(&self, word: &[Arrow], degree: Degree) -> u64 {
        let bits = (self.ring.quiver().arrow_count() + 1).ilog2() + 1;
        let shifts = (0..LETTER_BITS / bits).rev().map(|k| k * bits);
        let letters: u64 = match self.order {
            Some(NamedOrder::Degrightlex(_)) if !self.is_filtered => {
                word.iter().rev().zip(shifts).map(|(&a, shift)| self.letter(a) << shift).sum()
            }
            Some(NamedOrder::Deglex(_) | NamedOrder::Degrightlex(_)) => {
                word.iter().zip(shifts).map(|(&a, shift)| self.letter(a) << shift).sum()
            }
            _ => return 0,
        };
        degree.checked_mul(1 << LETTER_BITS).map_or(u64::MAX, |high| high | letters)
    }

    /// A word times an arrow.
    #[inline]
    pub(crate) fn product(&mut self, word: Word, arrow: Arrow) -> Result<&Sum<Word, F>> {
        if !self.products.contains_key(&(word, arrow)) {
            self.learn(vec![(word, arrow)])?;
        }
        Ok(&self.products[&(word, arrow)])
    }

    /// That product, if it is a word as it stands.
    pub(crate) fn extension(&mut self, word: Word, arrow: Arrow) -> Result<Option<Word>> {
        let first = self.product(word, arrow)?.first().map(|term| term.0);
        Ok(first.filter(|&first| self.words[first].parent == Some((word, arrow))))
    }

    pub(crate) fn is_homogeneous(&self) -> bool {
        self.elements.iter().all(|g| self.ring.homogeneous_degree(g).is_some())
    }

    /// The word of a vertex, unless the vertex is zero in the quotient.
    pub(crate) fn vertex(&self, vertex: Vertex) -> Option<Word> {
        self.automaton.walk(vertex, &[]).ok()
    }

    /// A generator of a projective as a vector.
    pub(crate) fn unit(&self, generator: usize, vertex: Vertex) -> Vector<F> {
        self.vertex(vertex)
            .map(|word| ((generator, word), self.ring.field().one()))
            .into_iter()
            .collect()
    }

    /// The reduced form of a sum of paths, each in its coordinate.
    pub(crate) fn vector<'p>(
        &mut self,
        terms: impl Iterator<Item = (usize, &'p Path, &'p F::Element)>,
    ) -> Result<Vector<F>> {
        self.control.check()?;
        let (field, mut sum) = (self.ring.field(), Vec::new());
        for (generator, path, c) in terms {
            let form = match self.forms.get(path) {
                Some(form) => form,
                None => {
                    let form = self.times(self.unit(0, path.source()), path.arrows())?;
                    self.forms.entry(path.clone()).or_insert(form)
                }
            };
            sum.extend(form.iter().map(|((_, word), a)| ((generator, *word), field.mul(a, c))));
        }
        Ok(collect(field, sum))
    }

    /// The reduced form of an element.
    pub(crate) fn reduce(&mut self, x: &Element<F>) -> Result<Element<F>> {
        let vector = self.vector(x.terms().iter().map(|(path, c)| (0, path, c)))?;
        Ok(self.ring.element(
            vector.into_iter().map(|((_, word), c)| (Path::clone(&self.words[word].path), c)),
        ))
    }

    /// A right uniform vector times a path from its end.
    pub(crate) fn times(&mut self, mut x: Vector<F>, arrows: &[Arrow]) -> Result<Vector<F>> {
        self.control.check()?;
        for &arrow in arrows {
            x = loop {
                match self.times_known(&x, arrow) {
                    Ok(product) => break product,
                    Err(missing) => self.learn(missing)?,
                }
            };
        }
        Ok(x)
    }

    /// The product, or the entries of the table that it still needs.
    fn times_known(&self, x: &Vector<F>, arrow: Arrow) -> Result<Vector<F>, Vec<(Word, Arrow)>> {
        let (field, mut terms, mut missing) = (self.ring.field(), Vec::new(), Vec::new());
        for ((generator, word), c) in x {
            match self.products.get(&(*word, arrow)) {
                Some(product) => {
                    terms.extend(product.iter().map(|(w, d)| ((*generator, *w), field.mul(c, d))))
                }
                None => missing.push((*word, arrow)),
            }
        }
        if missing.is_empty() { Ok(collect(field, terms)) } else { Err(missing) }
    }

    /// Fills in the table. An entry needs only those of smaller paths, so the stack runs out.
    fn learn(&mut self, mut stack: Vec<(Word, Arrow)>) -> Result<()> {
        while let Some(&(word, arrow)) = stack.last() {
            self.control.check()?;
            if self.products.contains_key(&(word, arrow)) {
                stack.pop();
                continue;
            }
            let product = match self.automaton.step(self.words[word].state, arrow) {
                Ok(state) => Ok(vec![(self.extend(word, arrow, state), self.ring.field().one())]),
                Err(g) => self.rewrite(word, &self.elements[g]),
            };
            match product {
                Ok(product) => drop(self.products.insert((word, arrow), product)),
                Err(missing) => stack.extend(missing),
            }
        }
        Ok(())
    }

    fn extend(&mut self, word: Word, arrow: Arrow, state: State) -> Word {
        let (quiver, entry) = (self.ring.quiver(), &self.words[word]);
        let path = entry
            .path
            .concat(&Path::arrow(quiver, arrow))
            .expect("the arrow starts where the word ends");
        let degree = entry.degree + if self.is_filtered { 1 } else { quiver.weight(arrow) };
        let prefix_key = self.prefix_key(path.arrows(), degree);
        self.words.push(Entry {
            path: path.into(),
            degree,
            state,
            parent: Some((word, arrow)),
            prefix_key,
        });
        self.words.len() - 1
    }

    /// r·(tip g − g), where the word times an arrow is r·tip g.
    fn rewrite(&self, word: Word, g: &Element<F>) -> Result<Sum<Word, F>, Vec<(Word, Arrow)>> {
        let (field, mut terms, mut missing) = (self.ring.field(), Vec::new(), Vec::new());
        let r = (1..tip(g).length())
            .fold(word, |word, _| self.words[word].parent.map_or(word, |parent| parent.0));
        for (path, c) in &g.terms()[1..] {
            let start = vec![((0, r), field.neg(c))];
            match path.arrows().iter().try_fold(start, |x, &arrow| self.times_known(&x, arrow)) {
                Ok(product) => terms.extend(product.into_iter().map(|((_, word), c)| (word, c))),
                Err(more) => missing.extend(more),
            }
        }
        if missing.is_empty() { Ok(collect(field, terms)) } else { Err(missing) }
    }
}
