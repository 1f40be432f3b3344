//! Products by classes of Ext¹, read off a minimal resolution.
//!
//! Ext¹(Λ/J, Λ/J) is dual to J/(J² + I). A class multiplies the dual of generator i of Lⁿ⁻¹ into
//! the sum over j of its value on the entry (i, j) of eⁿ times the dual of generator j.
//! Where arrows are redundant, J/(J² + I) is the span of the arrows modulo the linear parts of
//! the relations, so an entry's linear part is first reduced by those.

use std::collections::BTreeMap;

use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_linalg::{SparseMatrix, echelon};
use tipres_module::Matrix;
use tipres_path::{Arrow, Element, PathAlgebra};

/// Each arrow's class in J/(J² + I), in a basis of arrows. Ext¹(Λ/J, Λ/J) is its dual, so it
/// reads the products by classes of Ext¹ off a minimal resolution.
#[derive(Clone, Debug)]
pub struct Indecomposables<F: Field> {
    field: F,
    classes: Vec<Vec<(Arrow, F::Element)>>,
}

impl<F: Field> Indecomposables<F> {
    /// For the quotient of `ring` by `relations`, which are elements of it.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn new(
        ring: &PathAlgebra<F>,
        relations: &[Element<F>],
        control: &Control,
    ) -> Result<Self, Stopped> {
        let field = ring.field();
        // The last arrow gets the first column, so that the arrows declared first are kept.
        let arrows: Vec<_> = ring.quiver().arrows().rev().collect();
        let columns: Vec<u32> = (0..).zip(&arrows).map(|(column, _)| column).collect();
        let mut linear_parts = SparseMatrix::<F>::new(arrows.len());
        for relation in relations.iter().flat_map(Element::uniform_parts) {
            let terms = relation
                .terms()
                .iter()
                .filter(|(path, _)| path.length() == 1 && ring.quiver().contains(path));
            let column = |arrow: Arrow| columns[arrows.len() - 1 - arrow.index()];
            linear_parts.push_row(terms.map(|(path, c)| (column(path.arrows()[0]), c.clone())));
        }
        let mut classes: Vec<_> = arrows.iter().rev().map(|&a| vec![(a, field.one())]).collect();
        for row in echelon(field, &linear_parts, arrows.len(), control)?.pivots().rows() {
            let mut terms = row.iter().map(|(column, c)| (arrows[*column as usize], field.neg(c)));
            if let Some((redundant, _)) = terms.next() {
                classes[redundant.index()] = terms.collect();
            }
        }
        Ok(Self { field: field.clone(), classes })
    }

    /// The rows and the basis arrows at which a column of a differential has a nonzero coefficient.
    pub fn products(
        &self,
        differential: &Matrix<F>,
        column: usize,
    ) -> impl Iterator<Item = (usize, Arrow)> {
        let mut sums = BTreeMap::new();
        for (row, path, coefficient) in differential.terms(column) {
            let &[arrow] = differential.paths()[path.index()].arrows() else { continue };
            for (kept, c) in self.classes.get(arrow.index()).into_iter().flatten() {
                let sum = sums.entry((row, *kept)).or_insert_with(|| self.field.zero());
                self.field.add_product(sum, coefficient, c);
            }
        }
        sums.into_iter().filter(|(_, sum)| !self.field.is_zero(sum)).map(|(product, _)| product)
    }
}
