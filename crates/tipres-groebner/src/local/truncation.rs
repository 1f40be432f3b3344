//! The algebras Λₙ = kQ/(I + Jⁿ), each from the one before.
//!
//! As a space J is kQ ⊗ kQ₁, and I + Jⁿ⁺¹ is the sum of (I + Jⁿ)·J and the left multiples of the
//! relations. So the radical of Λₙ₊₁ is Λₙ ⊗ kQ₁ modulo the w·r, for w in a basis of Λₙ and r a
//! relation: one echelon form. With the shortest paths as pivots, the basis of Λₙ is part of the next.

use tipres_control::Control;
use tipres_field::Field;
use tipres_linalg::{SparseMatrix, echelon, to_u32};
use tipres_path::{Element, Path, PathAlgebra, Vertex};

use crate::GroebnerError;
use crate::conversion::{Coordinates, RegularAction};

/// The most products of a path of the basis by an arrow.
const MAX_PRODUCTS: usize = 1 << 24;

/// Λₙ, in a basis of paths that is closed under prefixes and sorted by length.
pub(super) struct Truncation<'a, F: Field> {
    ring: &'a PathAlgebra<F>,
    /// The uniform relations from each vertex.
    relations: Vec<Vec<Element<F>>>,
    /// The n of Λₙ.
    pub(super) power: usize,
    /// The target and the length of each path of the basis.
    paths: Vec<(Vertex, usize)>,
    /// For each product, its position in the basis, if it is there.
    positions: Vec<Option<u32>>,
    pub(super) action: RegularAction<F>,
    /// The coefficients handled so far, weighted by their size.
    pub(super) work: u64,
}

impl<'a, F: Field> Truncation<'a, F> {
    /// Λ₁. A relation with a vertex as a term is a unit there, and so makes that vertex zero.
    pub(super) fn new(
        ring: &'a PathAlgebra<F>,
        parts: Vec<Element<F>>,
    ) -> Result<Self, GroebnerError> {
        let mut relations = vec![Vec::new(); ring.quiver().vertex_count()];
        parts.into_iter().for_each(|r| relations[r.terms()[0].0.source().index()].push(r));
        let action =
            RegularAction { vertices: Vec::new(), starts: Vec::new(), products: Vec::new() };
        let (paths, positions) = (Vec::new(), Vec::new());
        let mut this = Self { ring, relations, power: 1, paths, positions, action, work: 0 };
        for vertex in ring.quiver().vertices() {
            let mut terms = this.relations[vertex.index()].iter().flat_map(Element::terms);
            let is_zero = terms.any(|(path, _)| path.is_vertex());
            let position = if is_zero { None } else { Some(this.push(vertex, 0)?) };
            this.action.vertices.push(position);
        }
        Ok(this)
    }

    pub(super) fn dimension(&self) -> usize {
        self.paths.len()
    }

    /// Adds a path to the basis, with products that are zero.
    fn push(&mut self, target: Vertex, length: usize) -> Result<u32, GroebnerError> {
        let products = self.positions.len() + self.ring.quiver().arrows_from(target).len();
        if products > MAX_PRODUCTS {
            return Err(GroebnerError::TooManyPaths);
        }
        self.paths.push((target, length));
        self.action.starts.push(self.positions.len());
        self.action.products.resize(products, Vec::new());
        self.positions.resize(products, None);
        Ok(to_u32(self.paths.len() - 1)?)
    }

    /// Passes to Λₙ₊₁, unless that is Λₙ again. If it is stopped, nothing changes.
    pub(super) fn deepen(&mut self, control: &Control) -> Result<bool, GroebnerError> {
        let (field, quiver) = (self.ring.field(), self.ring.quiver());
        let (matrix, work) = self.multiples_of_relations(control)?;
        let (form, columns) =
            (echelon(field, &matrix, matrix.column_count(), control)?, self.positions.len());
        if columns - form.pivots().row_count() == self.positions.iter().flatten().count() {
            return Ok(false);
        }
        let mut is_pivot = vec![false; columns];
        form.pivots().rows().for_each(|row| is_pivot[row[0].0 as usize] = true);
        for i in self.paths.partition_point(|path| path.1 + 1 < self.power)..self.paths.len() {
            for (column, &arrow) in
                (self.action.starts[i]..).zip(quiver.arrows_from(self.paths[i].0))
            {
                if !is_pivot[column] {
                    let position = self.push(quiver.target(arrow), self.power)?;
                    self.positions[column] = Some(position);
                    self.action.products[column] = vec![(position, field.one())];
                }
            }
        }
        let position = |column: u32| self.positions[column as usize].expect("it is not a pivot");
        for row in form.pivots().rows() {
            self.work +=
                row.iter().map(|(_, c)| 1 + field.size(c).saturating_pow(2) / 16).sum::<u64>();
            let product = row[1..].iter().map(|(column, c)| (position(*column), field.neg(c)));
            self.action.products[row[0].0 as usize] = product.collect();
        }
        (self.power, self.work) = (self.power + 1, self.work + work);
        Ok(true)
    }

    /// The w·r in Λₙ ⊗ kQ₁, and the products that end in a vertex that is zero. Also the work.
    fn multiples_of_relations(
        &self,
        control: &Control,
    ) -> Result<(SparseMatrix<F>, u64), GroebnerError> {
        let (field, quiver) = (self.ring.field(), self.ring.quiver());
        let (mut matrix, mut work) = (SparseMatrix::new(self.positions.len()), 0);
        // The longest paths have the shortest rows, which make the best pivots.
        for (i, &(vertex, length)) in self.paths.iter().enumerate().rev() {
            for (column, &arrow) in (self.action.starts[i] as u32..).zip(quiver.arrows_from(vertex))
            {
                if self.action.vertices[quiver.target(arrow).index()].is_none() {
                    matrix.push_row([(column, field.one())]);
                }
            }
            for relation in &self.relations[vertex.index()] {
                control.check()?;
                let terms =
                    relation.terms().iter().filter(|(p, _)| length + p.length() <= self.power);
                matrix.push_row(
                    terms.flat_map(|(p, c)| self.tensor(vec![(i as u32, c.clone())], p, &mut work)),
                );
            }
        }
        Ok((matrix, work))
    }

    /// x·path as an element of Λₙ ⊗ kQ₁.
    fn tensor(&self, mut x: Coordinates<F>, path: &Path, work: &mut u64) -> Coordinates<F> {
        let (&last, others) = path.arrows().split_last().expect("the vertex is not zero");
        for &arrow in others {
            let slot = self.ring.quiver().slot(arrow);
            let product = |i: u32| &self.action.products[self.action.starts[i as usize] + slot];
            *work += x.iter().map(|(i, _)| 1 + product(*i).len() as u64).sum::<u64>();
            x = self.action.times(self.ring, &x, arrow);
        }
        let slot = self.ring.quiver().slot(last);
        x.into_iter().map(|(i, c)| ((self.action.starts[i as usize] + slot) as u32, c)).collect()
    }
}
