//! Whether the arrow ideal J is nilpotent modulo I, and whether I is admissible.
//!
//! Finite dimension is necessary but not enough, as a loop with a³ = a² shows. In general J is
//! nilpotent exactly when each vΛ has a chain of submodules, one dimension at a time, with
//! UJ inside the submodule before U. The chain is built from the socle up.

use std::ops::Range;

use hashbrown::HashMap;
use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_path::{Arrow, Element, Vertex};

use crate::{Algebra, GroebnerError, TipAutomaton, Word, graph};

impl<F: Field> Algebra<F> {
    /// Whether Jᴺ ⊆ I ⊆ J² for some N, where J is the arrow ideal.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn is_admissible(&self, control: &Control) -> Result<bool, GroebnerError> {
        let mut terms = self.elements().iter().flat_map(Element::terms);
        Ok(terms.all(|(path, _)| path.length() >= 2) && self.is_arrow_ideal_nilpotent(control)?)
    }

    /// Whether Jᴺ ⊆ I for some N, where J is the arrow ideal. Its image is then the radical of Λ.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn is_arrow_ideal_nilpotent(&self, control: &Control) -> Result<bool, GroebnerError> {
        let known = &self.words().is_nilpotent;
        let verdict = known.get().map_or_else(|| self.test_nilpotence(control), |&v| Ok(v))?;
        Ok(*known.get_or_init(|| verdict))
    }

    fn test_nilpotence(&self, control: &Control) -> Result<bool, GroebnerError> {
        // A vertex in a tail is a nonzero idempotent in the image of J.
        let mut tails = self.elements().iter().flat_map(|g| &g.terms()[1..]);
        if !self.is_finite_dimensional() || tails.any(|(path, _)| path.is_vertex()) {
            return Ok(false);
        }
        if self.is_homogeneous() || self.monomials_bound_the_length()? {
            return Ok(true);
        }
        for vertex in self.ring().quiver().vertices() {
            if !Chain::new(self, vertex, control)?.exhausts(vertex)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether every long path has a factor that is itself in the basis.
    fn monomials_bound_the_length(&self) -> Result<bool, GroebnerError> {
        let monomials = self.elements().iter().filter(|g| g.terms().len() == 1);
        let paths: Vec<_> = monomials.filter_map(Element::tip).cloned().collect();
        Ok(graph::acyclic_order(&TipAutomaton::new(self.ring().quiver(), &paths)?).is_some())
    }
}

/// An element of vΛ: the coefficients of the words from `start` on. The first is nonzero.
struct Band<F: Field> {
    start: usize,
    coefficients: Vec<F::Element>,
}

/// A word times an arrow, as coefficients at places.
type Product<F> = Vec<(usize, <F as Field>::Element)>;

/// A growing submodule U of vΛ, on which J is nilpotent.
struct Chain<'a, F: Field> {
    algebra: &'a Algebra<F>,
    control: &'a Control,
    words: Vec<Word>,
    places: HashMap<Word, usize>,
    /// For each word, its products with the arrows from its end, once they were needed.
    products: Vec<Option<Vec<Product<F>>>>,
    /// A basis of U, monic, by first word.
    pivots: Vec<Option<Vec<F::Element>>>,
    /// Zero between uses.
    scratch: Vec<F::Element>,
}

impl<'a, F: Field> Chain<'a, F> {
    fn new(algebra: &'a Algebra<F>, vertex: Vertex, control: &'a Control) -> Result<Self, Stopped> {
        let words = algebra.normal_words_from(vertex, control)?;
        let places = words.iter().copied().zip(0..).collect();
        let scratch = vec![algebra.ring().field().zero(); words.len()];
        let (pivots, products) = (vec![None; words.len()], vec![None; words.len()]);
        Ok(Self { algebra, control, words, places, products, pivots, scratch })
    }

    /// Whether U grows to all of vΛ. Walks along paths that are nonzero modulo U, and adds
    /// one to U once all its products with arrows are there.
    fn exhausts(mut self, vertex: Vertex) -> Result<bool, Stopped> {
        let (quiver, field) = (self.algebra.ring().quiver(), self.algebra.ring().field());
        let mut codimension = self.words.len();
        if codimension == 0 {
            return Ok(true);
        }
        let generator = Band { start: 0, coefficients: vec![field.one()] };
        let mut stack = vec![(generator, quiver.arrows_from(vertex).iter())];
        while let Some((x, arrows)) = stack.last_mut() {
            if let Some(&arrow) = arrows.next() {
                let range = self.load_product(x, arrow)?;
                if let Some(product) = self.take_remainder(range) {
                    stack.push((product, quiver.arrows_from(quiver.target(arrow)).iter()));
                }
                // On a nilpotent module of dimension n, every path of length n acts as zero.
                if stack.len() > codimension {
                    return Ok(false);
                }
            } else {
                let range = x.start..x.start + x.coefficients.len();
                self.scratch[range.clone()].clone_from_slice(&x.coefficients);
                stack.pop();
                // If x fell into U meanwhile, then x ∈ xJ + U for the U of the time it was met.
                let Some(new) = self.take_remainder(range) else { return Ok(false) };
                self.pivots[new.start] = Some(new.coefficients);
                codimension -= 1;
            }
        }
        Ok(true)
    }

    /// Writes x·arrow into the scratch vector, and returns the places that it may occupy.
    fn load_product(&mut self, x: &Band<F>, arrow: Arrow) -> Result<Range<usize>, Stopped> {
        self.control.check()?;
        let (field, quiver) = (self.algebra.ring().field(), self.algebra.ring().quiver());
        let (mut start, mut end, slot) = (self.words.len(), 0, quiver.slot(arrow));
        for (i, c) in (x.start..).zip(&x.coefficients).filter(|(_, c)| !field.is_zero(c)) {
            if self.products[i].is_none() {
                self.products[i] = Some(self.products_of(self.words[i])?);
            }
            for (place, d) in self.products[i].iter().flat_map(|products| &products[slot]) {
                field.add_product(&mut self.scratch[*place], c, d);
                (start, end) = (start.min(*place), end.max(place.wrapping_add(1)));
            }
        }
        Ok(start..end)
    }

    fn products_of(&self, word: Word) -> Result<Vec<Product<F>>, Stopped> {
        let (quiver, table) = (self.algebra.ring().quiver(), self.algebra.words());
        let product = |&arrow| {
            let terms = table.try_times(word, arrow, self.control)?;
            Ok(terms.iter().map(|(product, c)| (self.places[product], c.clone())).collect())
        };
        quiver.arrows_from(table.target(word)).iter().map(product).collect()
    }

    /// Empties the scratch vector. Returns it monic and with a first word new to U, unless it is in U.
    fn take_remainder(&mut self, Range { mut start, mut end }: Range<usize>) -> Option<Band<F>> {
        let field = self.algebra.ring().field();
        loop {
            start = (start..end).find(|&place| !field.is_zero(&self.scratch[place]))?;
            let Some(pivot) = &self.pivots[start] else { break };
            let factor = field.neg(&self.scratch[start]);
            field.add_multiple(&mut self.scratch[start..], &factor, pivot);
            end = end.max(start + pivot.len());
        }
        let inverse = field.inv(&self.scratch[start])?;
        let last = (start..end).rfind(|&place| !field.is_zero(&self.scratch[place]))?;
        let take = |c: &mut F::Element| field.mul(&std::mem::replace(c, field.zero()), &inverse);
        Some(Band {
            start,
            coefficients: self.scratch[start..=last].iter_mut().map(take).collect(),
        })
    }
}
