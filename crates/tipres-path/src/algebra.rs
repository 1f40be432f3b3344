//! The path algebra R = kQ with an admissible order.

use std::cmp::Ordering;
use std::sync::Arc;

use tipres_field::Field;
use tipres_linalg::add_like_terms;

use crate::{AdmissibleOrder, Deglex, Degree, Element, NamedOrder, Path, PathError, Quiver};

/// The path algebra R = kQ with an admissible order on its paths. Clones are cheap.
#[derive(Clone, Debug)]
pub struct PathAlgebra<F: Field> {
    field: F,
    pub(crate) quiver: Arc<Quiver>,
    pub(crate) order: Arc<dyn AdmissibleOrder>,
    /// The order that this one is the mirror image of, so that mirrors do not pile up.
    pub(crate) mirror_of: Option<Arc<dyn AdmissibleOrder>>,
}

impl<F: Field> PathAlgebra<F> {
    /// kQ under [`Deglex`], with the first arrow declared the largest.
    pub fn new(field: F, quiver: Quiver) -> Self {
        Self {
            field,
            quiver: Arc::new(quiver),
            order: Arc::new(Deglex::default()),
            mirror_of: None,
        }
    }

    /// The same algebra under another order. Carry elements over with [`adopt`](Self::adopt).
    #[must_use]
    pub fn with_order(&self, order: impl AdmissibleOrder) -> Self {
        Self { order: Arc::new(order), mirror_of: None, ..self.clone() }
    }

    /// The same quiver and order over another field.
    pub fn with_field<K: Field>(&self, field: K) -> PathAlgebra<K> {
        let Self { quiver, order, mirror_of, .. } = self.clone();
        PathAlgebra { field, quiver, order, mirror_of }
    }

    /// The same algebra with these degrees of the arrows. An order that compares degrees follows them.
    /// Carry elements over with [`adopt`](Self::adopt).
    ///
    /// # Errors
    /// If a weight is zero, or there is not one for each arrow.
    pub fn with_weights(&self, weights: &[u32]) -> Result<Self, PathError> {
        if weights.len() != self.quiver.arrow_count() {
            return Err(PathError::Foreign);
        }
        let mut quiver = Quiver::clone(&self.quiver);
        quiver.arrows().zip(weights).try_for_each(|(a, &weight)| quiver.set_weight(a, weight))?;
        Ok(Self { quiver: Arc::new(quiver), ..self.clone() })
    }

    /// The field k.
    #[inline]
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The quiver Q.
    #[inline]
    pub fn quiver(&self) -> &Quiver {
        &self.quiver
    }

    /// The order.
    pub fn order(&self) -> &dyn AdmissibleOrder {
        &*self.order
    }

    /// What the order [describes](AdmissibleOrder::describe) itself as.
    pub fn named_order(&self) -> Option<NamedOrder> {
        self.order.describe(&self.quiver)
    }

    /// Compares two paths. Vertices lie below all arrows, the first declared on top.
    pub fn compare(&self, p: &Path, q: &Path) -> Ordering {
        match (p.is_vertex(), q.is_vertex()) {
            (true, true) => q.source().cmp(&p.source()),
            (true, false) => Ordering::Less,
            (false, true) => Ordering::Greater,
            (false, false) => self.order.compare(&self.quiver, p.arrows(), q.arrows()),
        }
    }

    /// The sum of these terms, which may come in any order and repeat a path.
    pub fn element(&self, terms: impl IntoIterator<Item = (Path, F::Element)>) -> Element<F> {
        self.sum_of(terms.into_iter().collect())
    }

    /// Apart from [`element`](Self::element), so that the sort is compiled once for all iterators.
    fn sum_of(&self, mut terms: Vec<(Path, F::Element)>) -> Element<F> {
        add_like_terms(&self.field, &mut terms, |p, q| self.compare(q, p));
        Element { terms }
    }

    /// An integer combination of [named](Path::named) paths: `&[(1, "a*b"), (-1, "c*d")]`.
    ///
    /// # Errors
    /// If a name is unknown, or two factors do not meet.
    pub fn combination(&self, terms: &[(i64, &str)]) -> Result<Element<F>, PathError> {
        let term = |&(n, text)| Ok((Path::named(&self.quiver, text)?, self.field.integer(n)));
        Ok(self.element(terms.iter().map(term).collect::<Result<Vec<_>, PathError>>()?))
    }

    /// An element built under any order, sorted by this one, if its paths lie in this quiver.
    ///
    /// # Errors
    /// If a path does not lie in this quiver.
    pub fn adopt(&self, x: &Element<F>) -> Result<Element<F>, PathError> {
        if !x.terms.iter().all(|(path, _)| self.quiver.contains(path)) {
            return Err(PathError::Foreign);
        }
        Ok(self.element(x.terms.iter().cloned()))
    }

    /// [Adopts](Self::adopt) each element.
    ///
    /// # Errors
    /// If a path does not lie in this quiver.
    pub fn adopt_all(&self, elements: &[Element<F>]) -> Result<Vec<Element<F>>, PathError> {
        elements.iter().map(|x| self.adopt(x)).collect()
    }

    /// A path as an element.
    pub fn monomial(&self, path: Path) -> Element<F> {
        Element { terms: vec![(path, self.field.one())] }
    }

    /// The identity: the sum of the vertices.
    pub fn one(&self) -> Element<F> {
        self.element(self.quiver.vertices().map(|vertex| (Path::vertex(vertex), self.field.one())))
    }

    /// `x + y`.
    pub fn add(&self, x: &Element<F>, y: &Element<F>) -> Element<F> {
        self.element(x.terms.iter().chain(&y.terms).cloned())
    }

    /// `x - y`.
    pub fn sub(&self, x: &Element<F>, y: &Element<F>) -> Element<F> {
        self.element(x.terms.iter().cloned().chain(self.neg(y).terms))
    }

    /// `-x`.
    pub fn neg(&self, x: &Element<F>) -> Element<F> {
        self.scale(x, &self.field.neg(&self.field.one()))
    }

    /// `x` times a scalar.
    pub fn scale(&self, x: &Element<F>, scalar: &F::Element) -> Element<F> {
        if self.field.is_zero(scalar) {
            return Element::zero();
        }
        Element {
            terms: x
                .terms
                .iter()
                .map(|(path, c)| (path.clone(), self.field.mul(c, scalar)))
                .collect(),
        }
    }

    /// `x` scaled so that its tip has coefficient 1. Zero stays zero.
    pub fn monic(&self, x: &Element<F>) -> Element<F> {
        let inverse = x.tip_coefficient().and_then(|c| self.field.inv(c));
        inverse.map_or_else(Element::zero, |inverse| self.scale(x, &inverse))
    }

    /// `x * y`.
    pub fn mul(&self, x: &Element<F>, y: &Element<F>) -> Element<F> {
        self.element(x.terms.iter().flat_map(|(p, a)| {
            y.terms.iter().filter_map(move |(q, b)| Some((p.concat(q)?, self.field.mul(a, b))))
        }))
    }

    /// `p * x * q` for paths p and q. An admissible order keeps the terms sorted.
    pub fn sandwich(&self, p: &Path, x: &Element<F>, q: &Path) -> Element<F> {
        let term = |(path, c): &(Path, F::Element)| Some((p.concat(path)?.concat(q)?, c.clone()));
        Element { terms: x.terms.iter().filter_map(term).collect() }
    }

    /// The degree of `x`, if it is nonzero and homogeneous for the weights.
    pub fn homogeneous_degree(&self, x: &Element<F>) -> Option<Degree> {
        let mut degrees = x.terms.iter().map(|(path, _)| self.quiver.degree(path.arrows()));
        degrees.next().filter(|&first| degrees.all(|other| other == first))
    }
}
