//! Between [`FiniteModule`] and the modules of `tipres-module`.

use tipres_control::Control;
use tipres_field::Field;
use tipres_linalg::SparseMatrix;
use tipres_module::{Module, ModuleError, Representation};
use tipres_path::{Degree, Path, PathError};

use crate::error::Result;
use crate::linear::{Entry, zero};
use crate::module::Degrees;
use crate::{FiniteModule, ModuleCategory};

impl<F: Field> ModuleCategory<F> {
    /// A named, presented or represented module.
    ///
    /// # Errors
    /// If it does not fit the algebra, or has infinite dimension.
    pub fn module(&self, module: &Module<F>, control: &Control) -> Result<FiniteModule<F>> {
        match module {
            Module::Represented(given) => self.represented(given, control),
            Module::Simple(vertex) => self.simple(*vertex),
            Module::Sum(summands) => {
                let summands = summands.iter().map(|summand| self.module(summand, control));
                self.sum(&summands.collect::<Result<Vec<_>>>()?)
            }
            _ => {
                let presentation = module.presentation(self.ideal(), control)?;
                let (given, _) =
                    Representation::from_presentation(self.ideal(), &presentation, control)?;
                self.adopt(&given, control)
            }
        }
    }

    /// A representation, in the same basis.
    ///
    /// It keeps its degrees. If it has none, it gets those that make its matrices homogeneous,
    /// if there are such; in each set of basis vectors that the matrices link, the lowest is 0.
    ///
    /// # Errors
    /// If it is over another quiver, or breaks a relation.
    pub fn represented(
        &self,
        given: &Representation<F>,
        control: &Control,
    ) -> Result<FiniteModule<F>> {
        if given.ring().quiver() != self.quiver() {
            return Err(PathError::Foreign.into());
        }
        let module = self.adopt(given, control)?;
        module.check_relations(control)?;
        Ok(module)
    }

    fn adopt(&self, given: &Representation<F>, control: &Control) -> Result<FiniteModule<F>> {
        let quiver = self.quiver();
        let bytes = (quiver.arrow_count() + 4) * size_of::<Entry<F>>();
        control.reserve(given.dimension().saturating_mul(bytes))?;
        let action = |arrow| {
            let columns = given.basis(quiver.target(arrow));
            let mut action = SparseMatrix::new(columns.len());
            for i in given.basis(quiver.source(arrow)) {
                let row = given.image(i, arrow).iter();
                action.push_row(row.map(|(j, c)| ((j - columns.start) as u32, c.clone())));
            }
            action
        };
        let by_vertex = |all: Vec<i64>| -> Degrees {
            quiver.vertices().map(|v| all[given.basis(v)].to_vec()).collect()
        };
        let degrees = match given.degrees() {
            _ if !self.ideal().is_homogeneous() => None,
            Some(degrees) => degrees.iter().map(|&d| i64::try_from(d).ok()).collect(),
            None => {
                let mut links = given.entries().map(|(a, i, j, _)| (i, j, quiver.weight(a) as i64));
                homogenising_degrees(given.dimension(), &mut links)
            }
        };
        let actions = quiver.arrows().map(action).collect();
        Ok(FiniteModule::new(self, given.dimensions(), actions, degrees.map(by_vertex)))
    }
}

/// Degrees with deg j = deg i + w for each link (i, j, w), the lowest of each linked set being 0.
fn homogenising_degrees(
    count: usize,
    links: &mut dyn Iterator<Item = (usize, usize, i64)>,
) -> Option<Vec<i64>> {
    // Each linked set is listed under one of its members. The smaller of two joins the larger.
    let mut members = Vec::from_iter((0..count).map(|i| vec![i]));
    let (mut sets, mut degrees) = (Vec::from_iter(0..count), vec![0_i64; count]);
    for (i, j, weight) in links {
        let excess = degrees[j].checked_sub(degrees[i])?.checked_sub(weight)?;
        let (from, to, shift) = match (sets[i], sets[j]) {
            (a, b) if a == b && excess == 0 => continue,
            (a, b) if a == b => return None,
            (a, b) if members[a].len() < members[b].len() => (a, b, excess),
            (a, b) => (b, a, -excess),
        };
        for k in std::mem::take(&mut members[from]) {
            (sets[k], degrees[k]) = (to, degrees[k].checked_add(shift)?);
            members[to].push(k);
        }
    }
    for set in members {
        let lowest = set.iter().map(|&k| degrees[k]).min().unwrap_or(0);
        set.iter().for_each(|&k| degrees[k] -= lowest);
    }
    Some(degrees)
}

impl<F: Field> FiniteModule<F> {
    /// The matrix by which a path acts.
    pub(crate) fn path_action(&self, path: &Path, control: &Control) -> Result<SparseMatrix<F>> {
        let (linear, dimensions) = (self.category().linear(control), self.dimensions());
        let mut matrix = SparseMatrix::identity(linear.field, dimensions[path.source().index()]);
        for &arrow in path.arrows() {
            if matrix.entry_count() == 0 {
                return Ok(zero(matrix.row_count(), dimensions[path.target().index()]));
            }
            matrix = linear.mul(&matrix, self.action(arrow))?;
        }
        Ok(matrix)
    }

    fn check_relations(&self, control: &Control) -> Result<()> {
        let (category, linear) = (self.category(), self.category().linear(control));
        for (index, relation) in category.ideal().elements().iter().enumerate() {
            let mut sum = None;
            for (path, c) in relation.terms() {
                let term = self.path_action(path, control)?;
                let earlier = sum.iter().map(|sum| (linear.field.one(), sum));
                sum = Some(linear.combine(&Vec::from_iter(earlier.chain([(c.clone(), &term)]))));
            }
            if sum.is_some_and(|sum| sum.entry_count() > 0) {
                let relation = category.ring().format(relation);
                return Err(ModuleError::BrokenRelation { index, relation }.into());
            }
        }
        Ok(())
    }

    /// The least s ≥ 0 such that no degree is negative once s is added.
    pub(crate) fn shift_needed(&self) -> Degree {
        let lowest = self.grading().into_iter().flatten().flatten().copied().min();
        lowest.unwrap_or(0).min(0).unsigned_abs()
    }

    /// The same module in the same basis. A representation has no negative degrees, so if there
    /// are any, all the degrees are raised until the lowest is 0.
    pub fn to_representation(&self) -> Representation<F> {
        self.shifted_representation(self.shift_needed())
    }

    fn shifted_representation(&self, shift: Degree) -> Representation<F> {
        let (starts, mut entries) = (self.starts(), Vec::new());
        for (arrow, (v, action, w)) in self.quiver().arrows().zip(self.arrows()) {
            for (i, row) in (starts[v]..).zip(action.rows()) {
                entries.extend(
                    row.iter().map(|(j, c)| (arrow, i, starts[w] + *j as usize, c.clone())),
                );
            }
        }
        let plain =
            Representation::from_entries(self.category().ring(), self.dimensions(), entries)
                .expect("the matrices fit the dimensions");
        let raised =
            |all: &Degrees| all.iter().flatten().map(|&d| shift.checked_add_signed(d)).collect();
        match self.grading().and_then(raised) {
            Some(degrees) => plain.with_degrees(degrees).expect("the matrices are homogeneous"),
            None => plain,
        }
    }

    /// The module as the resolvers take it, in the degrees of [`to_representation`](Self::to_representation).
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn to_module(&self, control: &Control) -> Result<Module<F>> {
        self.shifted_module(self.shift_needed(), control)
    }

    pub(crate) fn shifted_module(&self, shift: Degree, control: &Control) -> Result<Module<F>> {
        let given = self.shifted_representation(shift);
        Ok(match given.degrees() {
            // Only a presented module keeps its shifts in a resolution.
            Some(_) => {
                Module::Presented(given.graded_presentation(self.category().ideal(), control)?)
            }
            None => Module::Represented(given),
        })
    }
}
