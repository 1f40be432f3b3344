//! A finite-dimensional algebra acting on itself from the right.

use hashbrown::HashMap;
use tipres_compact::Sort;
use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_groebner::Algebra;
use tipres_linalg::{Multiplier, SparseMatrix, echelon, to_u32};
use tipres_path::{Arrow, Vertex};

use crate::minimal::context::stopped;

/// A vector in the coordinates of the normal words.
type Vector<F> = [(u32, <F as Field>::Element)];

/// Λ with its normal words as coordinates, the shortest first.
pub(super) struct Regular<'a, F: Field> {
    pub(super) algebra: &'a Algebra<F>,
    pub(super) control: &'a Control,
    /// The vertices that are not zero: the first coordinates.
    vertices: Vec<Vertex>,
    /// The coordinates of the words that end at each vertex.
    ending: Vec<Vec<u32>>,
    /// The place of each coordinate in its list.
    places: Vec<u32>,
    /// The action of each arrow, from the places at its source to those at its target.
    actions: Vec<Multiplier<F>>,
    /// The products of the other words by arrows; `None` if any product has a vertex among its terms.
    products: Option<SparseMatrix<F>>,
}

impl<'a, F: Field> Regular<'a, F> {
    pub(super) fn new(algebra: &'a Algebra<F>, control: &'a Control) -> Result<Self, Stopped> {
        let (table, quiver, field) =
            (algebra.words(), algebra.ring().quiver(), algebra.ring().field());
        let (vertices, mut words): (Vec<_>, Vec<_>) =
            quiver.vertices().filter_map(|vertex| Some((vertex, table.vertex(vertex)?))).unzip();
        let (mut ending, mut places) = (vec![Vec::new(); quiver.vertex_count()], Vec::new());
        let mut images = Vec::new();
        while let Some(&word) = words.get(places.len()) {
            control.check()?;
            for (arrow, step) in algebra.automaton().steps(table.state(word)) {
                let image = table.try_times(word, arrow, control)?;
                words.extend(step.normal().map(|_| image[0].0));
                images.push((places.len() >= vertices.len(), arrow, image));
            }
            let list = &mut ending[table.path(word).target().index()];
            list.push(to_u32(places.len())?);
            places.push(to_u32(list.len() - 1)?);
        }

        let coordinates: HashMap<_, _> =
            words.iter().copied().zip(0..to_u32(words.len())?).collect();
        let no_rows = |arrow| SparseMatrix::new(ending[quiver.target(arrow).index()].len());
        let mut actions: Vec<_> = quiver.arrows().map(no_rows).collect();
        let (mut products, mut has_vertex) = (SparseMatrix::new(words.len()), false);
        for (in_radical, arrow, image) in images {
            let mut row: Vec<_> =
                image.iter().map(|(word, c)| (coordinates[word], c.clone())).collect();
            row.sort_unstable_by_key(|entry| entry.0);
            has_vertex |= row.first().is_some_and(|entry| (entry.0 as usize) < vertices.len());
            actions[arrow.index()]
                .push_row(row.iter().map(|(i, c)| (places[*i as usize], c.clone())));
            if in_radical {
                products.push_row(row);
            }
        }
        let actions = actions.iter().map(|action| Multiplier::new(field, action, control));
        let (actions, products) =
            (actions.collect::<Result<_, _>>()?, (!has_vertex).then_some(products));
        Ok(Self { algebra, control, vertices, ending, places, actions, products })
    }

    pub(super) fn dimension(&self) -> usize {
        self.places.len()
    }

    /// The product of each vector with its arrow, which starts where the vector ends.
    pub(super) fn multiply(
        &self,
        factors: &[(&Vector<F>, Arrow)],
    ) -> Result<SparseMatrix<F>, Stopped> {
        let quiver = self.algebra.ring().quiver();
        let mut order: Vec<_> = (0..factors.len()).collect();
        order.sort_compact_by_key(|&position| factors[position].1);
        let (mut parts, mut found) = (Vec::new(), vec![(0, 0); factors.len()]);
        for positions in order.chunk_by(|&a, &b| factors[a].1 == factors[b].1) {
            let mut rows = SparseMatrix::new(0);
            for &position in positions {
                found[position] = (parts.len(), rows.row_count());
                let vector = factors[position].0.iter();
                rows.push_row(vector.map(|(i, c)| (self.places[*i as usize], c.clone())));
            }
            let action = &self.actions[factors[positions[0]].1.index()];
            parts.push(action.mul(&rows, self.control).map_err(stopped)?);
        }
        let mut products = SparseMatrix::new(self.dimension());
        for (&(_, arrow), (part, row)) in factors.iter().zip(found) {
            let (ending, row) = (&self.ending[quiver.target(arrow).index()], parts[part].row(row));
            products.push_row(row.iter().map(|(place, c)| (ending[*place as usize], c.clone())));
        }
        Ok(products)
    }

    pub(super) fn field(&self) -> &F {
        self.algebra.ring().field()
    }

    pub(super) fn vertices(&self) -> impl Iterator<Item = Vertex> {
        self.vertices.iter().copied()
    }

    pub(super) fn vertex_vectors(&self) -> SparseMatrix<F> {
        let mut vectors = SparseMatrix::new(self.dimension());
        (0..).zip(&self.vertices).for_each(|(i, _)| vectors.push_row([(i, self.field().one())]));
        vectors
    }

    /// J² in echelon form; `None` if J holds a vertex, and so is not nilpotent.
    pub(super) fn radical_square(&self) -> Result<Option<SparseMatrix<F>>, Stopped> {
        // Otherwise J is spanned by the words that are not vertices, and J² by their products.
        let Some(products) = &self.products else { return Ok(None) };
        Ok(Some(echelon(self.field(), products, self.dimension(), self.control)?.into_parts().0))
    }
}
