//! The maps that homomorphisms induce between the tops.
//!
//! An endomorphism of M that vanishes on the top is nilpotent. So whether a map is invertible or
//! nilpotent, and whether End(M) is local, can be read off the tops, on far smaller matrices.
//! Where the arrows do not act nilpotently, the whole module stands in for its top.

use std::sync::OnceLock;

use tipres_control::Control;
use tipres_field::Field;
use tipres_linalg::SparseMatrix;
use tipres_path::Vertex;

use super::{HomSpace, Spin};
use crate::Homomorphism;
use crate::category::cached;
use crate::components::Components;
use crate::error::Result;
use crate::linear::{Entry, Linear, block_diagonal};
use crate::random::Random;

/// The maps that a random one is drawn from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sample {
    All,
    /// The endomorphisms of degree 0, which are all of them if the module is not graded.
    DegreeZero,
    /// The endomorphisms whose entries the equations link to the diagonal. They have degree 0 in
    /// every grading of the basis, so their kernels and images keep the matrices sparse.
    NearDiagonal,
}

/// The image of Hom(M, N) in Hom(top M, top N).
pub(crate) struct TopMaps<'a, F: Field> {
    space: &'a HomSpace<F>,
    pub(crate) linear: Linear<'a, F>,
    /// The vectors of the spun basis of M that are the basis of its top, by vertex and place.
    rows: Vec<(Vertex, usize)>,
    /// The degree of each, if M is graded.
    degrees: Option<Vec<i64>>,
    width: usize,
    /// The row and the column of each unknown along the top.
    entries: Vec<(u32, u32)>,
    by_top: bool,
    /// A basis of the solutions, on the unknowns along the top.
    solutions: OnceLock<SparseMatrix<F>>,
}

/// For each vertex and spun basis vector, its position in the basis of the top, if it has one.
type Positions = Vec<Vec<Option<u32>>>;

/// The spun basis vectors that are the basis of the top, by vertex and place.
fn top_basis<F: Field>(spin: &Spin<F>, by_top: bool) -> (Vec<(Vertex, usize)>, Positions) {
    let (mut vectors, mut positions) = (Vec::new(), Vec::new());
    for basis in &spin.monomials {
        let mut at_vertex = vec![None; basis.len()];
        for (place, monomial) in basis.iter().enumerate() {
            let path = &spin.paths[monomial.path].path;
            if !by_top || path.is_vertex() {
                at_vertex[place] = Some(vectors.len() as u32);
                vectors.push((path.target(), place));
            }
        }
        positions.push(at_vertex);
    }
    (vectors, positions)
}

impl<'a, F: Field> TopMaps<'a, F> {
    pub(crate) fn new(space: &'a HomSpace<F>, control: &'a Control) -> Result<Self> {
        let (from, to) = (space.source.spin(control)?, space.target.spin(control)?);
        let (by_top, unknowns) = (from.is_nilpotent && to.is_nilpotent, &space.unknowns);
        let ((rows, row_of), (columns, column_of)) =
            (top_basis(from, by_top), top_basis(to, by_top));
        let mut entries = vec![(0, 0); unknowns.count - unknowns.first_top];
        for (g, &(v, place)) in from.generators.iter().enumerate() {
            for (i, column) in column_of[v.index()].iter().enumerate() {
                if let Some(entry) = row_of[v.index()][place].zip(*column) {
                    entries[unknowns.at(g, i) - unknowns.first_top] = entry;
                }
            }
        }
        let degree = |&(v, place): &(Vertex, usize)| {
            Some(space.source.degrees(v)?[from.basis[v.index()].row(place)[0].0 as usize])
        };
        let (degrees, linear) =
            (rows.iter().map(degree).collect(), space.source.category().linear(control));
        Ok(Self {
            space,
            linear,
            rows,
            degrees,
            width: columns.len(),
            entries,
            by_top,
            solutions: OnceLock::new(),
        })
    }

    /// The dimension of the top of M.
    pub(crate) fn size(&self) -> usize {
        self.rows.len()
    }

    pub(crate) fn is_square(&self) -> bool {
        self.size() == self.width
    }

    /// The dimension of the space of maps.
    pub(crate) fn dimension(&self) -> usize {
        self.free().len()
    }

    fn first(&self) -> usize {
        self.space.unknowns.first_top
    }

    fn free(&self) -> &[u32] {
        let free = &self.space.free;
        &free[free.partition_point(|&j| (j as usize) < self.first())..]
    }

    /// The equations among the unknowns along the top.
    fn equations(&self) -> impl Iterator<Item = &[Entry<F>]> {
        self.space.equations.rows().filter(|row| row[0].0 as usize >= self.first())
    }

    /// Whether an endomorphism preserves the degrees, if there are any.
    pub(crate) fn has_degree_zero(&self, matrix: &SparseMatrix<F>) -> bool {
        self.degrees.as_ref().is_none_or(|degrees| {
            let mut rows = matrix.rows().zip(degrees);
            rows.all(|(row, degree)| row.iter().all(|x| degrees[x.0 as usize] == *degree))
        })
    }

    pub(crate) fn random(&self, sample: Sample, random: &mut Random<F>) -> Result<SparseMatrix<F>> {
        let first = self.first();
        let mut is_drawn = vec![true; self.entries.len()];
        if sample == Sample::NearDiagonal {
            let mut components = Components::new(self.entries.len() + 1);
            for row in self.equations() {
                row.iter()
                    .for_each(|x| components.join(row[0].0 as usize - first, x.0 as usize - first));
            }
            let diagonal = self.entries.len();
            (0..diagonal)
                .filter(|&k| self.entries[k].0 == self.entries[k].1)
                .for_each(|k| components.join(k, diagonal));
            is_drawn =
                (0..diagonal).map(|k| components.root(k) == components.root(diagonal)).collect();
        } else if let (Sample::DegreeZero, Some(degrees)) = (sample, &self.degrees) {
            is_drawn = self
                .entries
                .iter()
                .map(|&(i, j)| degrees[i as usize] == degrees[j as usize])
                .collect();
        }
        let mut values = self.space.zero_values();
        for &j in self.free().iter().filter(|&&j| is_drawn[j as usize - first]) {
            values[j as usize] = random.scalar();
        }
        self.space.solve(&mut values, first);
        let nonzero =
            (0..).zip(values.drain(first..)).filter(|(_, c)| !self.linear.field.is_zero(c));
        self.matrix(&Vec::from_iter(nonzero))
    }

    /// Map `k` of a basis.
    pub(crate) fn basis(&self, k: usize) -> Result<SparseMatrix<F>> {
        let solutions = cached(&self.solutions, || {
            let mut equations = SparseMatrix::new(self.entries.len());
            for row in self.equations() {
                equations.push_row(row.iter().map(|(j, c)| (j - self.first() as u32, c.clone())));
            }
            Ok(self.linear.span(&equations)?.annihilator(self.linear.field).basis)
        })?;
        self.matrix(solutions.row(k))
    }

    /// The matrix for a solution on the unknowns along the top.
    fn matrix(&self, solution: &[Entry<F>]) -> Result<SparseMatrix<F>> {
        self.linear.control.check()?;
        if !self.by_top {
            let mut values = self.space.zero_values();
            solution.iter().for_each(|(k, c)| values[*k as usize] = c.clone());
            let blocks = self.space.spun_matrices(&values, self.linear.control)?;
            return Ok(block_diagonal(&Vec::from_iter(&blocks)));
        }
        let mut rows = vec![Vec::new(); self.size()];
        for (k, c) in solution {
            let (row, column) = self.entries[*k as usize];
            rows[row as usize].push((column, c.clone()));
        }
        Ok(SparseMatrix::from_rows(self.width, rows))
    }

    /// A homomorphism that induces `matrix`, which must be one of these maps.
    pub(crate) fn lift(&self, matrix: &SparseMatrix<F>) -> Result<Homomorphism<F>> {
        let mut values = self.space.zero_values();
        for &j in self.free() {
            let (row, column) = self.entries[j as usize - self.first()];
            let row = matrix.row(row as usize);
            if let Ok(found) = row.binary_search_by_key(&column, |x| x.0) {
                values[j as usize] = row[found].1.clone();
            }
        }
        self.space.solve(&mut values, 0);
        self.space.map(&values, self.linear.control)
    }

    /// A vector of M above the part of a nonzero vector of its top that has one vertex and one degree.
    pub(crate) fn lift_vector(&self, vector: &[Entry<F>]) -> Result<(Vertex, Vec<Entry<F>>)> {
        let kind =
            |i: u32| (self.rows[i as usize].0, self.degrees.as_ref().map(|all| all[i as usize]));
        let (vertex, _) = kind(vector[0].0);
        let part = vector.iter().filter(|x| kind(x.0) == kind(vector[0].0));
        let spun = Vec::from_iter(part.map(|(i, c)| (self.rows[*i as usize].1 as u32, c.clone())));
        let basis = &self.space.source.spin(self.linear.control)?.basis[vertex.index()];
        Ok((vertex, self.linear.apply(&spun, basis)))
    }
}
