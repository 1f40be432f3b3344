//! The space Hom(M, N).
//!
//! A homomorphism is determined by the images of the generators of M, subject to its relations.
//! The space is kept as those equations in triangular form: its dimension can be of the order of
//! dim M · dim N, and a basis of matrices would then not fit in memory.

mod equations;
mod seeds;
mod spin;
mod top;

use tipres_control::Control;
use tipres_field::Field;
use tipres_linalg::SparseMatrix;

use crate::error::Result;
use crate::linear::{Entry, Row, transpose};
use crate::{FiniteModule, Homomorphism, RepresentationError};
use equations::{Equations, Unknowns};
pub(crate) use spin::Spin;
pub(crate) use top::{Sample, TopMaps};

/// The vector space Hom(M, N), with a fixed basis whose maps are made on request.
pub struct HomSpace<F: Field> {
    source: FiniteModule<F>,
    target: FiniteModule<F>,
    unknowns: Unknowns,
    /// Monic equations with distinct pivots.
    equations: SparseMatrix<F>,
    /// For each unknown, the equation with that pivot.
    pivots: Vec<Option<u32>>,
    /// The other unknowns, in increasing order. Their values are the coordinates of a map.
    free: Vec<u32>,
}

impl<F: Field> FiniteModule<F> {
    /// The homomorphisms from this module to `target`.
    ///
    /// # Errors
    /// If the modules are over different algebras.
    pub fn hom(&self, target: &Self, control: &Control) -> Result<HomSpace<F>> {
        self.category().require_same(target.category())?;
        let (from, to) = (self.spin(control)?, target.spin(control)?);
        let unknowns = Unknowns::new(from, to, from.is_nilpotent && to.is_nilpotent)?;
        control.reserve(unknowns.count.saturating_mul(2 * size_of::<Entry<F>>()))?;
        let linear = self.category().linear(control);
        let (equations, is_whole) =
            Equations { linear, source: from, target: to, unknowns: &unknowns }.eliminate()?;
        let (source, target) = (self.clone(), target.clone());
        let mut space =
            HomSpace { source, target, unknowns, equations, pivots: Vec::new(), free: Vec::new() };
        space.find_pivots();
        if !is_whole {
            space.equations.append(space.missing_equations(control)?);
            space.find_pivots();
        }
        Ok(space)
    }

    /// The amount by which every map to `target` lowers degrees, if both modules are graded and
    /// their degrees at the vertices allow only one, as over a quiver whose vertices lie in layers.
    pub fn only_degree_of_maps(&self, target: &Self) -> Option<i64> {
        let mut only = None;
        for vertex in self.category().ring().quiver().vertices() {
            let (from, to) = (self.degrees(vertex)?, target.degrees(vertex)?);
            let (Some(first), Some(second)) = (from.first(), to.first()) else { continue };
            let is_level = from.iter().all(|d| d == first) && to.iter().all(|d| d == second);
            if !is_level || *only.get_or_insert(first - second) != first - second {
                return None;
            }
        }
        only
    }
}

impl<F: Field> HomSpace<F> {
    /// The dimension over the field.
    pub fn dimension(&self) -> usize {
        self.free.len()
    }

    /// The combination of the [`basis`](Self::basis) with these coefficients.
    ///
    /// # Errors
    /// Unless there are as many coefficients as the dimension.
    pub fn element(
        &self,
        coefficients: &[F::Element],
        control: &Control,
    ) -> Result<Homomorphism<F>> {
        if coefficients.len() != self.dimension() {
            return Err(RepresentationError::Shape);
        }
        let mut values = self.zero_values();
        self.free.iter().zip(coefficients).for_each(|(&j, c)| values[j as usize] = c.clone());
        self.solve(&mut values, 0);
        self.map(&values, control)
    }

    /// The maps of the basis, each made when it is asked for.
    pub fn basis<'a>(
        &'a self,
        control: &'a Control,
    ) -> impl ExactSizeIterator<Item = Result<Homomorphism<F>>> + 'a {
        self.free.iter().map(move |&j| self.map(&self.basic_solution(j), control))
    }

    /// The coefficients of a map in the [`basis`](Self::basis).
    ///
    /// # Errors
    /// If the map has another source or target.
    pub fn coordinates(&self, map: &Homomorphism<F>, control: &Control) -> Result<Vec<F::Element>> {
        if *map.source() != self.source || *map.target() != self.target {
            return Err(RepresentationError::Shape);
        }
        let (from, to) = (self.source.spin(control)?, self.target.spin(control)?);
        let (linear, mut values) = (self.source.category().linear(control), self.zero_values());
        for (g, &(v, place)) in from.generators.iter().enumerate() {
            let image = linear.apply(from.basis[v.index()].row(place), map.matrix(v));
            for (i, c) in linear.apply(&image, &to.inverse[v.index()]) {
                values[self.unknowns.at(g, i as usize)] = c;
            }
        }
        Ok(self.free.iter().map(|&j| values[j as usize].clone()).collect())
    }

    fn find_pivots(&mut self) {
        self.pivots = vec![None; self.unknowns.count];
        self.equations
            .rows()
            .zip(0..)
            .for_each(|(row, i)| self.pivots[row[0].0 as usize] = Some(i));
        let unknowns = (0..).zip(&self.pivots);
        self.free = unknowns.filter_map(|(j, pivot)| pivot.is_none().then_some(j)).collect();
    }

    /// The conditions on the free unknowns for a solution to commute with every arrow.
    fn missing_equations(&self, control: &Control) -> Result<SparseMatrix<F>> {
        let (from, to) = (self.source.spin(control)?, self.target.spin(control)?);
        let linear = self.source.category().linear(control);
        let solutions =
            self.free.iter().map(|&j| self.spun_matrices(&self.basic_solution(j), control));
        let solutions: Vec<_> = solutions.collect::<Result<_>>()?;
        let (one, mut conditions) = (linear.field.one(), SparseMatrix::new(self.dimension()));
        for (a, (v, _, w)) in self.source.arrows().enumerate() {
            let defect = |f: &Vec<SparseMatrix<F>>| {
                let (left, right) =
                    (linear.mul(&from.actions[a], &f[w])?, linear.mul(&f[v], &to.actions[a])?);
                Ok(linear.combine(&[(one.clone(), &left), (linear.field.neg(&one), &right)]))
            };
            let defects: Vec<_> = solutions.iter().map(defect).collect::<Result<_>>()?;
            for i in 0..self.source.dimensions()[v] {
                let rows = SparseMatrix::from_rows(
                    self.target.dimensions()[w],
                    defects.iter().map(|defect| defect.row(i)),
                );
                conditions.append(transpose(&rows));
            }
            conditions = linear.span(&conditions)?.basis;
        }
        let mut equations = SparseMatrix::new(self.unknowns.count);
        for row in conditions.rows() {
            equations.push_row(row.iter().map(|(k, c)| (self.free[*k as usize], c.clone())));
        }
        Ok(equations)
    }

    /// The solution in which this free unknown is 1 and the others are 0.
    fn basic_solution(&self, unknown: u32) -> Vec<F::Element> {
        let mut values = self.zero_values();
        values[unknown as usize] = self.source.field().one();
        self.solve(&mut values, 0);
        values
    }

    fn zero_values(&self) -> Vec<F::Element> {
        vec![self.source.field().zero(); self.unknowns.count]
    }

    /// Sets the unknowns from `first` on that have a pivot, by back substitution.
    fn solve(&self, values: &mut [F::Element], first: usize) {
        let field = self.source.field();
        for j in (first..values.len()).rev() {
            let Some(equation) = self.pivots[j] else { continue };
            let mut sum = field.zero();
            for (k, c) in &self.equations.row(equation as usize)[1..] {
                field.add_product(&mut sum, c, &values[*k as usize]);
            }
            values[j] = field.neg(&sum);
        }
    }

    /// The map for a solution.
    fn map(&self, values: &[F::Element], control: &Control) -> Result<Homomorphism<F>> {
        let (from, to) = (self.source.spin(control)?, self.target.spin(control)?);
        let linear = self.source.category().linear(control);
        let mut matrices = Vec::new();
        for (v, spun) in self.spun_matrices(values, control)?.iter().enumerate() {
            matrices.push(linear.mul(&from.inverse[v], &linear.mul(spun, &to.basis[v])?)?);
        }
        Ok(Homomorphism::unchecked(&self.source, &self.target, matrices))
    }

    /// The matrices for a solution, between the spun bases.
    fn spun_matrices(
        &self,
        values: &[F::Element],
        control: &Control,
    ) -> Result<Vec<SparseMatrix<F>>> {
        let (from, to) = (self.source.spin(control)?, self.target.spin(control)?);
        let (linear, widths) = (self.source.category().linear(control), self.target.dimensions());
        let mut images =
            Vec::from_iter(from.monomials.iter().map(|basis| vec![Row::<F>::new(); basis.len()]));
        for (g, &(v, place)) in from.generators.iter().enumerate() {
            let image = (0..widths[v.index()]).map(|i| (i as u32, &values[self.unknowns.at(g, i)]));
            let image = image.filter(|(_, c)| !linear.field.is_zero(c));
            images[v.index()][place].extend(image.map(|(i, c)| (i, c.clone())));
        }
        // The basis vectors that end in one path go through its last arrow in one product.
        let mut by_path = vec![Vec::new(); from.paths.len()];
        for basis in &from.monomials {
            (0..).zip(basis).for_each(|(place, m)| by_path[m.path].push((place, m.parent)));
        }
        for (prefix, members) in from.paths.iter().zip(by_path) {
            let Some((_, arrow)) = prefix.parent else { continue };
            let (v, w) = (self.source.quiver().source(arrow).index(), prefix.path.target().index());
            let parents = SparseMatrix::from_rows(
                widths[v],
                members.iter().map(|member| &images[v][member.1]),
            );
            let products = linear.mul(&parents, &to.actions[arrow.index()])?;
            members
                .iter()
                .zip(products.rows())
                .for_each(|(member, row)| images[w][member.0] = row.to_vec());
        }
        Ok(images
            .into_iter()
            .zip(widths)
            .map(|(rows, &width)| SparseMatrix::from_rows(width, rows))
            .collect())
    }
}

impl<F: Field> std::fmt::Debug for HomSpace<F> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Hom({:?}, {:?}) of dimension {}", self.source, self.target, self.dimension())
    }
}
