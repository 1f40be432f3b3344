//! The degree 0 part End(M) of an Ext algebra.
//!
//! It counts as spanned by vertices only when its basis is seen to consist of multiples of
//! orthogonal idempotents. The basis is in reduced echelon form, so that is so whenever M is
//! given as a direct sum of modules with no maps between them but the scalars on each.

use hashbrown::HashSet;
use tipres_compact::Sort;
use tipres_control::Control;
use tipres_field::Field;
use tipres_finite::{FiniteAlgebra, FiniteError};
use tipres_linalg::{SparseMatrix, to_u32};

use super::{Generator, lift, multiplication};
use crate::cocycle::Lift;
use crate::error::Result;
use crate::linear::Table;
use crate::{Cocycle, Ext};

#[derive(Debug)]
pub(super) struct Endomorphisms<F: Field> {
    pub(super) basis: Vec<Lift<F>>,
    pub(super) structure: Structure<F>,
}

#[derive(Debug)]
pub(super) enum Structure<F: Field> {
    /// The basis consists of nonzero multiples of orthogonal idempotents.
    Vertices,
    /// The algebra and a basis of its radical, with a chain map over each of its elements.
    Radical { algebra: Box<FiniteAlgebra<F>>, basis: SparseMatrix<F>, lifts: Vec<Lift<F>> },
    /// The radical was not found.
    Unknown,
}

impl<F: Field> Structure<F> {
    /// From the left multiplications by the basis.
    fn with_radical(ext: &Ext<F>, tables: &[Table<F>], control: &Control) -> Result<Self> {
        let source = &ext.hom.source;
        let identity =
            Cocycle::new(source, source.module(), 0, source.step(0, control)?.map.clone());
        let one = (0..u32::MAX).zip(ext.coordinates(&identity, control)?).collect();
        let products = tables.iter().enumerate().flat_map(|(i, table)| {
            table.rows().iter().map(move |(j, product)| (i, *j as usize, product.clone()))
        });
        let algebra =
            FiniteAlgebra::from_table(source.field(), tables.len(), one, products, control);
        match algebra.and_then(|algebra| Ok((algebra.radical(control)?, Box::new(algebra)))) {
            Ok((basis, algebra)) => {
                let lifts =
                    basis.rows().map(|x| lift(ext, 0, x, control)).collect::<Result<_>>()?;
                Ok(Self::Radical { algebra, basis, lifts })
            }
            Err(FiniteError::Stopped(stopped)) => Err(stopped.into()),
            Err(_) => Ok(Self::Unknown),
        }
    }
}

impl<F: Field> Endomorphisms<F> {
    pub(super) fn new(ext: &Ext<F>, control: &Control) -> Result<Self> {
        let one = ext.hom.source.field().one();
        let dimension = to_u32(ext.hom.cohomology.classes(0, control)?.cocycles.len())?;
        let basis = (0..dimension).map(|k| lift(ext, 0, &[(k, one.clone())], control));
        let mut basis: Vec<_> = basis.collect::<Result<_>>()?;
        let tables = basis.iter_mut().map(|lift| multiplication(ext, lift, 0, control));
        let tables: Vec<_> = tables.collect::<Result<_>>()?;
        let is_idempotent = |(table, k): (&Table<F>, u32)| matches!(table.rows(), [(row, image)] if *row == k && image.len() == 1 && image[0].0 == k);
        let structure = if tables.iter().zip(0..dimension).all(is_idempotent) {
            Structure::Vertices
        } else {
            Structure::with_radical(ext, &tables, control)?
        };
        Ok(Self { basis, structure })
    }

    /// The nonzero products e·x·e′ of two vertices with the basis classes x of degree n in `classes`.
    pub(super) fn uniform_parts(
        &mut self,
        ext: &Ext<F>,
        n: usize,
        classes: &[u32],
        control: &Control,
    ) -> Result<Vec<Generator<F>>> {
        let wanted: HashSet<u32> = classes.iter().copied().collect();
        let mut parts = Vec::new();
        for (source, vertex) in self.basis.iter_mut().enumerate() {
            let left = multiplication(ext, vertex, n, control)?;
            for (k, class) in left.rows().iter().filter(|row| wanted.contains(&row.0)) {
                let right = multiplication(ext, &mut lift(ext, n, class, control)?, n, control)?;
                for (target, part) in right.rows() {
                    let ends = (source, *target as usize);
                    parts.push((*k, Generator::new(ext, n, part.clone(), ends, control)?));
                }
            }
        }
        parts.sort_compact_by_key(|part| part.0);
        Ok(parts.into_iter().map(|part| part.1).collect())
    }
}
