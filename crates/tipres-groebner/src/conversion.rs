//! The Gröbner basis of a finite-dimensional algebra under any order, by linear algebra, after
//! Faugère, Gianni, Lazard and Mora.
//!
//! The paths whose proper factors are all normal are taken in increasing order. One whose image is
//! independent of those before is normal. Otherwise the dependence is an element of the reduced basis.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::{HashMap, HashSet};
use tipres_control::{Control, Phase, Progress, Stopped};
use tipres_field::Field;
use tipres_linalg::{Sum, to_u32};
use tipres_path::{AdmissibleOrder, Arrow, Element, Path, PathAlgebra, PathQueue};

use crate::{Algebra, Basis, Extent, GroebnerError};

/// An element of an algebra: positions in its basis, with their coefficients.
pub(crate) type Coordinates<F> = Vec<(u32, <F as Field>::Element)>;

/// A finite-dimensional quotient of a path algebra, by a basis and its products with arrows.
pub(crate) struct RegularAction<F: Field> {
    /// The position of each vertex in the basis, unless it is zero.
    pub(crate) vertices: Vec<Option<u32>>,
    /// For each element of the basis, where its products start: one for each arrow from its target.
    pub(crate) starts: Vec<usize>,
    pub(crate) products: Vec<Coordinates<F>>,
}

impl<F: Field> RegularAction<F> {
    /// x·arrow, for an x that ends where the arrow starts.
    pub(crate) fn times(
        &self,
        ring: &PathAlgebra<F>,
        x: &Coordinates<F>,
        arrow: Arrow,
    ) -> Coordinates<F> {
        let (mut sum, slot) = (Sum::new(ring.field()), ring.quiver().slot(arrow));
        x.iter().for_each(|(i, c)| {
            sum.add_multiple(c, &self.products[self.starts[*i as usize] + slot])
        });
        sum.finish()
    }

    /// The reduced Gröbner basis of the kernel of the map from `ring`.
    pub(crate) fn relations(
        &self,
        ring: &PathAlgebra<F>,
        control: &Control,
    ) -> Result<Vec<Element<F>>, Stopped> {
        let (field, quiver) = (ring.field(), ring.quiver());
        let mut span = Span::new(field, self.starts.len())?;
        let (mut normal, mut images) = (Vec::<Path>::new(), Vec::new());
        let (mut is_normal, mut relations) = (HashSet::new(), Vec::new());
        // A normal path times an arrow, with the number of that path.
        let mut waiting = PathQueue::new(quiver, ring.order());
        let mut vertices = quiver.vertices().rev().map(|v| (Path::vertex(v), None));
        while let Some((path, parent)) = vertices.next().or_else(|| waiting.pop()) {
            let image = match (parent, path.arrows().last()) {
                (Some(parent), Some(&arrow)) => {
                    let suffix = path.subpath(quiver, 1..path.length());
                    if !suffix.is_some_and(|suffix| is_normal.contains(&suffix)) {
                        continue;
                    }
                    self.times(ring, &images[parent], arrow)
                }
                _ => Vec::from_iter(self.vertices[path.source().index()].map(|i| (i, field.one()))),
            };
            if let Some(dependence) = span.insert(&image, control)? {
                let tail = dependence.into_iter().map(|(i, c)| (normal[i as usize].clone(), c));
                relations.push(ring.element(tail.chain([(path, field.one())])));
                report(relations.len(), waiting.waiting(), control);
                continue;
            }
            for &arrow in quiver.arrows_from(path.target()) {
                if let Some(longer) = path.concat(&Path::arrow(quiver, arrow)) {
                    waiting.push(longer, Some(normal.len()));
                }
            }
            is_normal.insert(path.clone());
            normal.push(path);
            images.push(image);
        }
        Ok(relations)
    }
}

fn report(size: usize, pending: usize, control: &Control) {
    let mut progress = Progress::new(Phase::Completion);
    (progress.size, progress.pending) = (size, pending);
    control.report(&progress);
}

/// Independent vectors in echelon form. Columns from `dimension` on record the vectors combined.
struct Span<'a, F: Field> {
    field: &'a F,
    dimension: u32,
    rank: u32,
    /// For each pivot, the rest of its monic row.
    rows: Vec<Option<Coordinates<F>>>,
    /// Zero between uses.
    scratch: Vec<F::Element>,
}

impl<'a, F: Field> Span<'a, F> {
    fn new(field: &'a F, dimension: usize) -> Result<Self, Stopped> {
        let scratch = vec![field.zero(); to_u32(2 * dimension)? as usize];
        Ok(Self {
            field,
            dimension: dimension as u32,
            rank: 0,
            rows: vec![None; dimension],
            scratch,
        })
    }

    /// Adds a vector if it is independent. Otherwise returns the combination of the others that cancels it.
    fn insert(
        &mut self,
        vector: &Coordinates<F>,
        control: &Control,
    ) -> Result<Option<Coordinates<F>>, Stopped> {
        let field = self.field;
        let mut columns: BinaryHeap<_> = vector.iter().map(|(j, _)| Reverse(*j)).collect();
        vector.iter().for_each(|(j, c)| self.scratch[*j as usize] = c.clone());
        let mut rest = Vec::new();
        while let Some(Reverse(column)) = columns.pop() {
            let c = std::mem::replace(&mut self.scratch[column as usize], field.zero());
            match self.rows.get(column as usize) {
                _ if field.is_zero(&c) => {}
                Some(Some(row)) if rest.is_empty() => {
                    control.check()?;
                    let factor = field.neg(&c);
                    for (j, d) in row {
                        let sum = &mut self.scratch[*j as usize];
                        columns.extend(field.is_zero(sum).then_some(Reverse(*j)));
                        field.add_product(sum, &factor, d);
                    }
                }
                _ => rest.push((column, c)),
            }
        }
        let Some((pivot, c)) = rest.first().filter(|first| first.0 < self.dimension) else {
            return Ok(Some(rest.into_iter().map(|(j, c)| (j - self.dimension, c)).collect()));
        };
        control.reserve(rest.len() * size_of::<(u32, F::Element)>())?;
        let inverse = field.inv(c).expect("a pivot is not zero");
        let mut row: Vec<_> = rest[1..].iter().map(|(j, d)| (*j, field.mul(d, &inverse))).collect();
        row.push((self.dimension + self.rank, inverse));
        self.rows[*pivot as usize] = Some(row);
        self.rank += 1;
        Ok(None)
    }
}

impl<F: Field> Algebra<F> {
    /// The same finite-dimensional algebra under another order, by linear algebra.
    ///
    /// # Errors
    /// If the dimension is infinite or above 2³¹, or `control` stops the work.
    pub fn converted(
        &self,
        order: impl AdmissibleOrder,
        control: &Control,
    ) -> Result<Self, GroebnerError> {
        self.basis_in(&self.ring().with_order(order), control)?.try_into()
    }

    /// The basis in a ring with the same quiver.
    pub(crate) fn basis_in(
        &self,
        ring: &PathAlgebra<F>,
        control: &Control,
    ) -> Result<Basis<F>, GroebnerError> {
        let relations = self.regular_action(control)?.relations(ring, control)?;
        let mut basis = Basis::from_reduced(ring, relations, Extent::Complete)?;
        basis.completion = self.completion().clone();
        Ok(basis)
    }

    /// The longest words come first, so that pivots are tips and rows stay sparse.
    fn regular_action(&self, control: &Control) -> Result<RegularAction<F>, GroebnerError> {
        let (quiver, table, words) =
            (self.ring().quiver(), self.words(), self.normal_words(control)?);
        let positions: HashMap<_, u32> = words.iter().rev().copied().zip(0..).collect();
        let vertices = quiver.vertices().map(|v| Some(positions[&table.vertex(v)?])).collect();
        let mut action = RegularAction { vertices, starts: Vec::new(), products: Vec::new() };
        for &word in words.iter().rev() {
            action.starts.push(action.products.len());
            for &arrow in quiver.arrows_from(table.target(word)) {
                let product = table.try_times(word, arrow, control)?.iter();
                action.products.push(product.map(|(w, c)| (positions[w], c.clone())).collect());
            }
        }
        Ok(action)
    }
}
