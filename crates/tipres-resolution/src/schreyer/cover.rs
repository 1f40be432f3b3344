//! Few generators for a submodule: one step of the resolution.
//!
//! With a grading, taking generators from the lowest degree up gives the least number. Without one
//! there may be no least number that can be found, so two lists are tried: the given generators, and
//! the reduced Gröbner basis. From each, those go that a syzygy with a constant entry shows to be redundant.

use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_path::Degree;

use super::algebra::{Column, SolvableAlgebra};
use super::monomial::FreeModule;
use super::submodule::Submodule;

/// A free module modulo some elements. Only the first target of a resolution has any.
#[derive(Debug)]
pub(super) struct Target<F: Field> {
    pub(super) free: FreeModule,
    pub(super) modulo: Vec<Column<F>>,
}

/// A map from a free module to a [`Target`].
#[derive(Debug)]
pub(super) struct Cover<F: Field> {
    pub(super) source: FreeModule,
    pub(super) columns: Vec<Column<F>>,
    /// Generators of the kernel, once they were needed.
    pub(super) kernel: Option<Vec<Column<F>>>,
}

impl<F: Field> Target<F> {
    /// The map with these columns. `degrees` are theirs, where they cannot be read off.
    pub(super) fn map(
        &self,
        algebra: &SolvableAlgebra<F>,
        columns: Vec<Column<F>>,
        degrees: Option<Vec<Degree>>,
    ) -> Cover<F> {
        let tips: Vec<_> = columns.iter().map(|x| algebra.tip(&self.free, x)).collect();
        let of_tips = |_| {
            tips.iter()
                .flatten()
                .map(|&(i, m)| self.free.degree(&algebra.variables, i, m))
                .collect()
        };
        let degrees = degrees.or_else(|| self.free.degrees.as_ref().map(of_tips));
        Cover {
            source: self.free.induced(&algebra.variables, &tips, degrees),
            columns,
            kernel: None,
        }
    }

    /// Up to `count` generators of the kernel of a map. There are none only if it is injective.
    pub(super) fn kernel(
        &self,
        algebra: &SolvableAlgebra<F>,
        map: &Cover<F>,
        count: usize,
        control: &Control,
    ) -> Result<Vec<Column<F>>, Stopped> {
        if let Some(kernel) = &map.kernel {
            return Ok(kernel.clone());
        }
        let is_identity = map.columns.len() == self.free.rank()
            && map.columns.iter().zip(0..).all(|(x, j)| *x == algebra.unit(j));
        if is_identity {
            return Ok(self.modulo.clone());
        }
        Submodule::graph(algebra, (&self.free, &self.modulo), (&map.source, &map.columns), control)?
            .syzygies(count)
    }

    /// A map onto the whole target, from some of its own generators.
    pub(super) fn augmentation(
        &self,
        algebra: &SolvableAlgebra<F>,
        control: &Control,
    ) -> Result<Cover<F>, Stopped> {
        let units: Vec<_> = (0..).take(self.free.rank()).map(|i| algebra.unit(i)).collect();
        let mut is_kept = vec![false; units.len()];
        self.irredundant(algebra, &units, control)?
            .iter()
            .for_each(|x| is_kept[x[0].generator as usize] = true);
        self.pruned(algebra, selected(units, &is_kept), control)
    }

    /// A map onto the submodule with these generators.
    pub(super) fn cover(
        &self,
        algebra: &SolvableAlgebra<F>,
        generators: Vec<Column<F>>,
        control: &Control,
    ) -> Result<Cover<F>, Stopped> {
        let given = self.irredundant(algebra, &generators, control)?;
        if self.free.degrees.is_some() || given.len() <= 1 {
            return self.pruned(algebra, given, control);
        }
        let basis = Submodule::new(algebra, &self.free, given.clone(), control).reduced_basis()?;
        let best = self.pruned(algebra, self.irredundant(algebra, &basis, control)?, control)?;
        // The basis tends to have the smaller entries, and independent generators cannot be bettered.
        let is_free = best.kernel.as_ref().is_some_and(Vec::is_empty);
        if is_free || best.columns.len() <= given.len() {
            Ok(best)
        } else {
            self.pruned(algebra, given, control)
        }
    }

    /// A map onto the submodule from its whole Gröbner basis. As that is sorted by exponents, the
    /// tips of its syzygies lack one more variable, which is Schreyer's proof of the syzygy theorem.
    pub(super) fn frame(
        &self,
        algebra: &SolvableAlgebra<F>,
        generators: Vec<Column<F>>,
        control: &Control,
    ) -> Result<Cover<F>, Stopped> {
        Ok(self.map(
            algebra,
            Submodule::new(algebra, &self.free, generators, control).reduced_basis()?,
            None,
        ))
    }

    fn irredundant(
        &self,
        algebra: &SolvableAlgebra<F>,
        candidates: &[Column<F>],
        control: &Control,
    ) -> Result<Vec<Column<F>>, Stopped> {
        Submodule::new(algebra, &self.free, self.modulo.clone(), control).extend(candidates)
    }

    /// The map with these columns, less those that syzygies express through the others.
    fn pruned(
        &self,
        algebra: &SolvableAlgebra<F>,
        mut columns: Vec<Column<F>>,
        control: &Control,
    ) -> Result<Cover<F>, Stopped> {
        loop {
            let mut map = self.map(algebra, columns, None);
            if self.free.degrees.is_some() || map.columns.len() <= 1 {
                return Ok(map);
            }
            let kernel = self.kernel(algebra, &map, usize::MAX, control)?;
            let basis =
                Submodule::new(algebra, &map.source, kernel.clone(), control).reduced_basis()?;
            let mut is_kept = vec![true; map.columns.len()];
            for syzygy in basis.iter().chain(&kernel) {
                // One that involves a column which is gone could close a circle.
                if syzygy.iter().all(|t| is_kept[t.generator as usize]) {
                    let is_alone =
                        |j: &u32| syzygy.iter().filter(|t| t.generator == *j).count() == 1;
                    let constants = syzygy.iter().filter(|t| t.word.is_one()).map(|t| t.generator);
                    constants
                        .filter(is_alone)
                        .max()
                        .into_iter()
                        .for_each(|j| is_kept[j as usize] = false);
                }
            }
            if !is_kept.contains(&false) {
                map.kernel = Some(kernel);
                return Ok(map);
            }
            columns = selected(map.columns, &is_kept);
        }
    }
}

fn selected<T>(items: Vec<T>, is_kept: &[bool]) -> Vec<T> {
    items.into_iter().zip(is_kept).filter_map(|(item, &is_kept)| is_kept.then_some(item)).collect()
}
