//! Splitting M where random endomorphisms fail, as for X ⊕ X over QQ.
//!
//! Over an infinite field nearly every element of a matrix algebra has an irreducible minimal
//! polynomial, so an element that is neither nilpotent nor invertible has to be sought out.

use tipres_compact::Sort;
use tipres_field::Field;
use tipres_finite::{FiniteAlgebra, FiniteError, Locality};
use tipres_linalg::SparseMatrix;

use super::locality::{Search, Verdict};
use crate::Homomorphism;
use crate::error::Result;
use crate::linear::{Entry, Flag, Subspace};

impl<F: Field> Search<'_, F> {
    pub(super) fn try_zero_divisors(&mut self) -> Result<Verdict<F>> {
        for k in 0..self.maps.dimension() {
            if let Some(verdict) = self.examine(&self.maps.basis(k)?, false)? {
                return Ok(verdict);
            }
        }
        let basis: Vec<_> = self.space.basis(self.linear.control).collect::<Result<_>>()?;
        for (v, subspace) in self.invariant_subspaces()? {
            if let Some(map) = self.annihilate(&basis, v, &subspace)? {
                return Ok(Verdict::singular(map));
            }
        }
        self.ask_the_algebra()
    }

    /// Bases of subspaces of the spaces Mv that every endomorphism preserves, the smallest first.
    fn invariant_subspaces(&self) -> Result<Vec<(usize, SparseMatrix<F>)>> {
        let (linear, module) = (self.linear, self.module);
        let whole = module.dimensions().iter().map(|&n| SparseMatrix::identity(linear.field, n));
        let mut subspaces = Vec::from_iter(whole.enumerate());
        let radical = module.times_arrows(None, linear.control)?;
        subspaces.extend(radical.into_iter().map(|space| space.basis).enumerate());
        for prefix in &module.spin(linear.control)?.paths {
            let (path, action) = (&prefix.path, module.path_action(&prefix.path, linear.control)?);
            if !path.is_vertex() {
                subspaces.push((path.source().index(), linear.kernel(&action)?.basis));
                subspaces.push((path.target().index(), linear.span(&action)?.basis));
            }
        }
        subspaces.sort_compact_by_key(|subspace| subspace.1.row_count());
        subspaces.dedup();
        Ok(subspaces)
    }

    /// Fills an invariant subspace with cyclic modules over End(M), one after another. A map that
    /// sends the next generator into those before is not invertible, and need not be nilpotent.
    ///
    /// For M = Xᵐ with End(X) = k, this succeeds unless m divides the dimension of the subspace of X.
    fn annihilate(
        &mut self,
        basis: &[Homomorphism<F>],
        v: usize,
        subspace: &SparseMatrix<F>,
    ) -> Result<Option<Homomorphism<F>>> {
        let (linear, width) = (self.linear, subspace.column_count());
        let mut earlier = Subspace::of_units(linear.field, width, Vec::new());
        let mut seen = Flag::new(linear.field, width, 0);
        for vector in subspace.rows() {
            if !seen.insert(vector) {
                continue;
            }
            let images = basis.iter().map(|map| linear.apply(vector, &map.matrices()[v]));
            let mut images = SparseMatrix::from_rows(width, images);
            let ideal = linear.kernel(&linear.mul(&images, &earlier.projection(linear.field))?)?;
            for combination in ideal.basis.rows() {
                let mut coefficients = vec![linear.field.zero(); basis.len()];
                combination.iter().for_each(|(k, c)| coefficients[*k as usize] = c.clone());
                let map = self.space.element(&coefficients, linear.control)?;
                for matrix in map.matrices() {
                    if !linear.is_nilpotent(matrix.clone())? {
                        return Ok(Some(map));
                    }
                }
            }
            images.rows().for_each(|image| _ = seen.insert(image));
            images.append(earlier.basis);
            earlier = linear.span(&images)?;
        }
        Ok(None)
    }

    /// Studies the maps on the top as an abstract algebra, which may be a division algebra modulo its radical.
    fn ask_the_algebra(&mut self) -> Result<Verdict<F>> {
        let (linear, size) = (self.linear, self.maps.size());
        let maps: Vec<_> =
            (0..self.maps.dimension()).map(|k| self.maps.basis(k)).collect::<Result<_>>()?;
        let (algebra, basis) =
            FiniteAlgebra::from_matrices(linear.field, size, &maps, linear.control)?;
        let matrix = |element: &[Entry<F>]| {
            linear.combine(&Vec::from_iter(
                element.iter().map(|(i, c)| (c.clone(), &basis[*i as usize])),
            ))
        };
        match algebra.locality(linear.control) {
            Ok(Locality::Idempotent(e)) => Ok(Verdict::singular(self.maps.lift(&matrix(&e))?)),
            Ok(Locality::Local { residue_dimension }) => {
                let radical = Vec::from_iter(algebra.radical(linear.control)?.rows().map(matrix));
                while let Some(image) =
                    radical.iter().map(|r| linear.apply(&self.socle, r)).find(|v| !v.is_empty())
                {
                    self.socle = image;
                }
                self.local(residue_dimension)
            }
            Ok(_) | Err(FiniteError::Undecided(_)) => Ok(Verdict::Undecided),
            Err(error) => Err(error.into()),
        }
    }
}
