//! Submodules and quotients; the radical and socle series.
//!
//! Where the arrow ideal J acts nilpotently on M, the radical is MJ and the socle is what J kills.

use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_linalg::SparseMatrix;

use crate::error::Result;
use crate::linear::{Subspace, push};
use crate::module::Degrees;
use crate::{FiniteModule, Homomorphism, RepresentationError};

fn dimensions<F: Field>(spaces: &[Subspace<F>]) -> Vec<usize> {
    spaces.iter().map(Subspace::dimension).collect()
}

impl<F: Field> FiniteModule<F> {
    /// The inclusion of the submodule that some vectors generate: for each vertex v, rows in Mv.
    ///
    /// Its [`cokernel`](Homomorphism::cokernel) is the quotient.
    ///
    /// # Errors
    /// Unless there is a matrix for each vertex, as wide as the dimension there.
    pub fn submodule(
        &self,
        vectors: &[SparseMatrix<F>],
        control: &Control,
    ) -> Result<Homomorphism<F>> {
        if !vectors.iter().map(SparseMatrix::column_count).eq(self.dimensions().iter().copied()) {
            return Err(RepresentationError::Shape);
        }
        let linear = self.category().linear(control);
        let mut spaces: Vec<_> =
            vectors.iter().map(|rows| linear.span(rows)).collect::<Result<_, _>>()?;
        let mut waiting = Vec::from_iter(self.quiver().vertices());
        while let Some(v) = waiting.pop() {
            for &arrow in self.quiver().arrows_from(v) {
                let w = self.quiver().target(arrow);
                let mut rows = linear.mul(&spaces[v.index()].basis, self.action(arrow))?;
                rows.append(spaces[w.index()].basis.clone());
                let larger = linear.span(&rows)?;
                if larger.dimension() > spaces[w.index()].dimension() {
                    spaces[w.index()] = larger;
                    waiting.push(w);
                }
            }
        }
        self.restrict(spaces, control)
    }

    /// The inclusion of subspaces that are closed under the arrows.
    pub(crate) fn restrict(
        &self,
        spaces: Vec<Subspace<F>>,
        control: &Control,
    ) -> Result<Homomorphism<F>> {
        let linear = self.category().linear(control);
        let action = |(v, action, w): (usize, _, usize)| {
            Ok(spaces[w].coordinates(&linear.mul(&spaces[v].basis, action)?))
        };
        let actions = self.arrows().map(action).collect::<Result<_>>()?;
        let degrees = self.degrees_at(&spaces, &|space| space.pivots.clone());
        let submodule = Self::new(self.category(), dimensions(&spaces), actions, degrees);
        let bases = spaces.into_iter().map(|space| space.basis).collect();
        Ok(Homomorphism::unchecked(&submodule, self, bases))
    }

    /// The projection onto the quotient by subspaces that are closed under the arrows.
    pub(crate) fn quotient(
        &self,
        spaces: &[Subspace<F>],
        control: &Control,
    ) -> Result<Homomorphism<F>> {
        let linear = self.category().linear(control);
        let maps = Vec::from_iter(spaces.iter().map(|space| space.projection(linear.field)));
        let action = |(v, action, w): (usize, &SparseMatrix<F>, usize)| {
            let rows = spaces[v].complement().into_iter().map(|i| action.row(i as usize));
            linear.mul(&SparseMatrix::from_rows(action.column_count(), rows), &maps[w])
        };
        let actions = self.arrows().map(action).collect::<Result<_, _>>()?;
        let dimensions = maps.iter().map(SparseMatrix::column_count).collect();
        let degrees = self.degrees_at(spaces, &Subspace::complement);
        let quotient = Self::new(self.category(), dimensions, actions, degrees);
        Ok(Homomorphism::unchecked(self, &quotient, maps))
    }

    /// The degrees of some basis vectors at each vertex, if the module and the subspaces are graded.
    fn degrees_at(
        &self,
        spaces: &[Subspace<F>],
        columns: &dyn Fn(&Subspace<F>) -> Vec<u32>,
    ) -> Option<Degrees> {
        let at = |(space, degrees): (&Subspace<F>, &Vec<i64>)| {
            let degree = |j: u32| degrees[j as usize];
            let mut rows = space.basis.rows();
            let is_graded = rows.all(|row| row.iter().all(|x| degree(x.0) == degree(row[0].0)));
            is_graded.then(|| columns(space).into_iter().map(degree).collect())
        };
        spaces.iter().zip(self.grading()?).map(at).collect()
    }

    /// UJ for a submodule U, which is M itself unless one is given.
    pub(crate) fn times_arrows(
        &self,
        spaces: Option<&[Subspace<F>]>,
        control: &Control,
    ) -> Result<Vec<Subspace<F>>, Stopped> {
        let linear = self.category().linear(control);
        let mut images = Vec::from_iter(self.dimensions().iter().map(|&n| SparseMatrix::new(n)));
        for (v, action, w) in self.arrows() {
            match spaces {
                Some(spaces) => images[w].append(linear.mul(&spaces[v].basis, action)?),
                None => action.rows().for_each(|row| push(&mut images[w], row, 0)),
            }
        }
        images.iter().map(|rows| linear.span(rows)).collect()
    }

    /// The dimension vectors of the layers MJⁱ/MJⁱ⁺¹, if the series reaches zero.
    fn layers(&self, control: &Control) -> Result<Option<Vec<Vec<usize>>>, Stopped> {
        let (mut layers, mut above, mut spaces) = (Vec::new(), self.dimensions().to_vec(), None);
        while above.iter().any(|&n| n > 0) {
            let next = self.times_arrows(spaces.as_deref(), control)?;
            let below = dimensions(&next);
            if below == above {
                return Ok(None);
            }
            layers.push(above.iter().zip(&below).map(|(m, n)| m - n).collect());
            (above, spaces) = (below, Some(next));
        }
        Ok(Some(layers))
    }

    /// Whether every long enough path acts as zero.
    pub(crate) fn is_nilpotent(&self, control: &Control) -> Result<bool, Stopped> {
        let is_known = self.grading().is_some() || self.category().is_known_nilpotent();
        Ok(is_known || self.layers(control)?.is_some())
    }

    fn radical_spaces(&self, control: &Control) -> Result<Vec<Subspace<F>>> {
        if !self.is_nilpotent(control)? {
            return Err(RepresentationError::ActionNotNilpotent);
        }
        Ok(self.times_arrows(None, control)?)
    }

    /// The inclusion of the radical.
    ///
    /// # Errors
    /// [`RepresentationError::ActionNotNilpotent`] unless every long enough path acts as zero.
    pub fn radical(&self, control: &Control) -> Result<Homomorphism<F>> {
        self.restrict(self.radical_spaces(control)?, control)
    }

    /// The projection onto the top, the quotient by the radical.
    ///
    /// # Errors
    /// As for [`radical`](Self::radical).
    pub fn top(&self, control: &Control) -> Result<Homomorphism<F>> {
        self.quotient(&self.radical_spaces(control)?, control)
    }

    /// The inclusion of the socle.
    ///
    /// # Errors
    /// As for [`radical`](Self::radical).
    pub fn socle(&self, control: &Control) -> Result<Homomorphism<F>> {
        let radical = self.dual()?.radical_spaces(control)?;
        self.restrict(
            radical.iter().map(|space| space.annihilator(self.field())).collect(),
            control,
        )
    }

    /// The dimension vectors of the layers of the radical series, from the top.
    ///
    /// # Errors
    /// As for [`radical`](Self::radical).
    pub fn radical_layers(&self, control: &Control) -> Result<Vec<Vec<usize>>> {
        self.layers(control)?.ok_or(RepresentationError::ActionNotNilpotent)
    }

    /// The dimension vectors of the layers of the socle series, from the socle.
    ///
    /// # Errors
    /// As for [`radical`](Self::radical).
    pub fn socle_layers(&self, control: &Control) -> Result<Vec<Vec<usize>>> {
        self.dual()?.radical_layers(control)
    }
}
