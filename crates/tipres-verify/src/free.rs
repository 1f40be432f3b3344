//! Projectives ⊕ vᵢΛ, and the order on their monomials.
//!
//! At first monomials compare by path, and then the first generator is the largest. The other orders
//! follow a map out of the projective, as in Schreyer's theorem, so that the next map has few new
//! tips. Over a [filtered](crate::filtered) algebra the least degree comes before all that. Always,
//! multiplying on the right keeps the order. The choice affects only how long a check takes.

use std::cmp::Ordering;
use std::rc::Rc;

use tipres_compact::Sort;
use tipres_field::Field;
use tipres_path::{Degree, Path, PathAlgebra, Vertex};

use crate::algebra::{Algebra, Monomial, Vector};

#[derive(Clone, Default)]
pub(crate) struct Free {
    pub(crate) vertices: Vec<Vertex>,
    pub(crate) degrees: Option<Vec<Degree>>,
    order: Order,
}

#[derive(Clone, Default)]
enum Order {
    #[default]
    PathFirst,
    /// Each generator stands for a path and a coordinate at the bottom: the tip of its image.
    Induced(Rc<[(Rc<Path>, usize)]>),
    /// Each generator has a rank in the order, which decides first, and the degree of the tip of its image.
    GeneratorFirst(Rc<[(u64, Degree)]>),
}

/// The place of a monomial in the order.
#[derive(Clone)]
pub(crate) struct Key {
    /// These decide, unless they are equal.
    numbers: [u64; 3],
    path: Rc<Path>,
    coordinates: (usize, usize),
}

impl Key {
    #[inline]
    pub(crate) fn compare<F: Field>(&self, ring: &PathAlgebra<F>, other: &Self) -> Ordering {
        let paths = || match Rc::ptr_eq(&self.path, &other.path) {
            true => Ordering::Equal,
            false => ring.compare(&self.path, &other.path),
        };
        self.numbers
            .cmp(&other.numbers)
            .then_with(|| paths().then(other.coordinates.cmp(&self.coordinates)))
    }
}

impl Free {
    pub(crate) fn new(vertices: Vec<Vertex>, degrees: Option<Vec<Degree>>) -> Self {
        Self { vertices, degrees, order: Order::PathFirst }
    }

    pub(crate) fn rank(&self) -> usize {
        self.vertices.len()
    }

    /// The degree of a generator, or 0 without a grading.
    pub(crate) fn shift(&self, generator: usize) -> Degree {
        self.degrees.as_ref().map_or(0, |degrees| degrees[generator])
    }

    /// The highest degree of a generator.
    pub(crate) fn top(&self) -> Degree {
        self.degrees.iter().flatten().copied().max().unwrap_or(0)
    }

    /// The degree in the grading, or in the filtration if the algebra has one.
    pub(crate) fn degree<F: Field>(
        &self,
        algebra: &Algebra<F>,
        (generator, word): Monomial,
    ) -> Degree {
        let shift = match &self.order {
            Order::GeneratorFirst(ranks) if algebra.is_filtered => ranks[generator].1,
            _ => self.shift(generator),
        };
        shift + algebra.words[word].degree
    }

    pub(crate) fn units<F: Field>(&self, algebra: &Algebra<F>) -> Vec<Vector<F>> {
        self.vertices
            .iter()
            .enumerate()
            .map(|(generator, &vertex)| algebra.unit(generator, vertex))
            .collect()
    }

    pub(crate) fn key<F: Field>(
        &self,
        algebra: &Algebra<F>,
        monomial @ (generator, word): Monomial,
    ) -> Key {
        let (entry, rank) = (&algebra.words[word], self.rank_in_order(generator));
        let numbers = match &self.order {
            _ if algebra.is_filtered => [!self.degree(algebra, monomial), rank, word as u64],
            Order::PathFirst => [entry.prefix_key, 0, 0],
            Order::GeneratorFirst(_) => [rank, entry.prefix_key, 0],
            Order::Induced(tips) => {
                let (tip, bottom) = &tips[generator];
                let path =
                    tip.concat(&entry.path).expect("a tip ends at the vertex of its generator");
                return Key {
                    numbers: [0; 3],
                    path: path.into(),
                    coordinates: (*bottom, generator),
                };
            }
        };
        Key { numbers, path: entry.path.clone(), coordinates: (generator, generator) }
    }

    fn rank_in_order(&self, generator: usize) -> u64 {
        match &self.order {
            Order::GeneratorFirst(ranks) => ranks[generator].0,
            _ => !(generator as u64),
        }
    }

    pub(crate) fn tip<F: Field>(
        &self,
        algebra: &Algebra<F>,
        x: &Vector<F>,
    ) -> Option<(Monomial, Key)> {
        let keys = x.iter().map(|&(monomial, _)| (monomial, self.key(algebra, monomial)));
        keys.max_by(|a, b| a.1.compare(algebra.ring, &b.1))
    }

    /// The same projective, in the order that a map with these columns induces from its target.
    pub(crate) fn induced<F: Field>(
        &self,
        algebra: &Algebra<F>,
        columns: &[Vector<F>],
        target: &Self,
    ) -> Self {
        let tip = |(column, &vertex)| match target.tip(algebra, column) {
            Some((_, key)) => (key.path, key.coordinates.0),
            None => (Path::vertex(vertex).into(), 0),
        };
        Self {
            order: Order::Induced(columns.iter().zip(&self.vertices).map(tip).collect()),
            ..self.clone()
        }
    }

    /// Ranks the generators by the tips of their images, read lexicographically. Within one degree
    /// that is what deglex induces, and it compares no paths.
    pub(crate) fn rank_by_tips<F: Field>(
        &mut self,
        algebra: &Algebra<F>,
        columns: &[Vector<F>],
        target: &Self,
    ) {
        let tips: Vec<_> =
            columns.iter().map(|x| target.tip(algebra, x).map(|tip| tip.0)).collect();
        let place = |(generator, word): Monomial| {
            (target.rank_in_order(generator), algebra.words[word].letters_key())
        };
        let mut ascending: Vec<_> = tips.iter().map(|tip| tip.map(place)).zip(0..).collect();
        ascending.sort_compact();
        let mut ranks = vec![(0, 0); tips.len()];
        for (rank, (_, j)) in (0..).zip(ascending) {
            ranks[j] = (rank, tips[j].map_or(0, |tip| target.degree(algebra, tip)));
        }
        self.order = Order::GeneratorFirst(ranks.into());
    }
}
