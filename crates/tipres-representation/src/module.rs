//! Finite-dimensional modules, their sums and their duals.

use std::fmt;
use std::sync::{Arc, OnceLock};

use tipres_control::Control;
use tipres_field::Field;
use tipres_linalg::{SparseMatrix, to_u32};
use tipres_path::{Arrow, Quiver, Vertex};

use crate::ModuleCategory;
use crate::category::cached;
use crate::error::Result;
use crate::hom::Spin;
use crate::linear::{block_diagonal, transpose, zero};

/// Matrices count as full above this many entries in an average row.
const FULL_ROW_ENTRIES: usize = 3;

/// For each vertex, the degree of each basis vector there.
pub(crate) type Degrees = Vec<Vec<i64>>;

/// A finite-dimensional right module: a space Mv for each vertex, and a matrix for each arrow.
///
/// Matrices act on row vectors, and satisfy the relations of the algebra. Clones are cheap.
/// Two modules are equal when they have the same matrices over the same algebra; see also
/// [`isomorphism`](Self::isomorphism).
#[derive(Clone)]
pub struct FiniteModule<F: Field>(Arc<Inner<F>>);

struct Inner<F: Field> {
    category: ModuleCategory<F>,
    dimensions: Vec<usize>,
    actions: Vec<SparseMatrix<F>>,
    degrees: Option<Degrees>,
    spin: OnceLock<Spin<F>>,
}

impl<F: Field> FiniteModule<F> {
    /// From matrices that are known to satisfy the relations.
    pub(crate) fn new(
        category: &ModuleCategory<F>,
        dimensions: Vec<usize>,
        actions: Vec<SparseMatrix<F>>,
        degrees: Option<Degrees>,
    ) -> Self {
        let quiver = category.quiver();
        debug_assert!(quiver.arrows().zip(&actions).all(|(arrow, matrix)| {
            matrix.row_count() == dimensions[quiver.source(arrow).index()]
                && matrix.column_count() == dimensions[quiver.target(arrow).index()]
        }));
        let category = category.clone();
        Self(Arc::new(Inner { category, dimensions, actions, degrees, spin: OnceLock::new() }))
    }

    /// The modules that this is one of.
    pub fn category(&self) -> &ModuleCategory<F> {
        &self.0.category
    }

    /// The dimension of M.
    pub fn dimension(&self) -> usize {
        self.dimensions().iter().sum()
    }

    /// The dimension of each Mv.
    pub fn dimensions(&self) -> &[usize] {
        &self.0.dimensions
    }

    /// The matrix of an arrow, from the space at its source to that at its target.
    ///
    /// # Panics
    /// If the quiver has no such arrow.
    pub fn action(&self, arrow: Arrow) -> &SparseMatrix<F> {
        &self.0.actions[arrow.index()]
    }

    /// The degree of each basis vector of Mv, if the module is graded.
    pub fn degrees(&self, vertex: Vertex) -> Option<&[i64]> {
        Some(self.grading()?.get(vertex.index())?)
    }

    /// The dual Hom(M, k), over the opposite algebra and in the dual basis. Degrees change sign.
    ///
    /// # Errors
    /// As for [`ModuleCategory::opposite`].
    pub fn dual(&self) -> Result<Self> {
        let actions = self.actions().iter().map(transpose).collect();
        let negated = |degrees: &Vec<i64>| degrees.iter().map(|d| -d).collect();
        let degrees = self.grading().map(|all| all.iter().map(negated).collect());
        Ok(Self::new(&self.category().opposite()?, self.dimensions().to_vec(), actions, degrees))
    }

    pub(crate) fn actions(&self) -> &[SparseMatrix<F>] {
        &self.0.actions
    }

    /// Where the basis of each Mv starts in that of M.
    pub(crate) fn starts(&self) -> Vec<usize> {
        self.dimensions().iter().scan(0, |end, n| Some(std::mem::replace(end, *end + n))).collect()
    }

    pub(crate) fn has_full_matrices(&self) -> bool {
        let rows: usize = self.actions().iter().map(SparseMatrix::row_count).sum();
        self.actions().iter().map(SparseMatrix::entry_count).sum::<usize>()
            > FULL_ROW_ENTRIES * rows
    }

    pub(crate) fn grading(&self) -> Option<&Degrees> {
        self.0.degrees.as_ref()
    }

    pub(crate) fn quiver(&self) -> &Quiver {
        self.category().quiver()
    }

    pub(crate) fn field(&self) -> &F {
        self.category().field()
    }

    /// Each arrow's matrix, between the indices of its source and its target.
    pub(crate) fn arrows(&self) -> impl Iterator<Item = (usize, &SparseMatrix<F>, usize)> {
        let quiver = self.quiver();
        quiver
            .arrows()
            .map(|a| (quiver.source(a).index(), self.action(a), quiver.target(a).index()))
    }

    pub(crate) fn spin(&self, control: &Control) -> Result<&Spin<F>> {
        cached(&self.0.spin, || Spin::new(self, control))
    }
}

impl<F: Field> ModuleCategory<F> {
    /// The zero module.
    pub fn zero(&self) -> FiniteModule<F> {
        self.semisimple(vec![0; self.quiver().vertex_count()])
    }

    /// The module in degree 0 on which every arrow acts as zero.
    fn semisimple(&self, dimensions: Vec<usize>) -> FiniteModule<F> {
        let (quiver, at) = (self.quiver(), |v: Vertex| dimensions[v.index()]);
        let actions = quiver.arrows().map(|a| zero(at(quiver.source(a)), at(quiver.target(a))));
        let actions = actions.collect();
        let degrees = dimensions.iter().map(|&n| vec![0; n]);
        let degrees = self.ideal().is_homogeneous().then(|| degrees.collect());
        FiniteModule::new(self, dimensions, actions, degrees)
    }

    /// vΛ/vJ, where J is the arrow ideal. It is zero when a relation has a constant term at v.
    ///
    /// # Errors
    /// If the quiver has no such vertex.
    pub fn simple(&self, vertex: Vertex) -> Result<FiniteModule<F>> {
        self.require_vertex(vertex)?;
        let mut terms = self.ideal().elements().iter().flat_map(|relation| relation.terms());
        let is_zero = terms.any(|(path, _)| path.is_vertex() && path.source() == vertex);
        let dimensions = self.quiver().vertices().map(|v| usize::from(v == vertex && !is_zero));
        Ok(self.semisimple(dimensions.collect()))
    }

    /// The direct sum. At each vertex, the bases of the summands follow one another.
    ///
    /// # Errors
    /// If a summand is over another algebra.
    pub fn sum(&self, summands: &[FiniteModule<F>]) -> Result<FiniteModule<F>> {
        summands.iter().try_for_each(|module| self.require_same(module.category()))?;
        to_u32(summands.iter().map(FiniteModule::dimension).sum())?;
        let vertices = 0..self.quiver().vertex_count();
        let dimension = |v: usize| summands.iter().map(|module| module.dimensions()[v]).sum();
        let action = |a| block_diagonal(&Vec::from_iter(summands.iter().map(|m| m.action(a))));
        let actions = self.quiver().arrows().map(action).collect();
        let gradings: Option<Vec<_>> = summands.iter().map(FiniteModule::grading).collect();
        let degrees = gradings.map(|gradings| {
            let at = |v: usize| gradings.iter().flat_map(|degrees| &degrees[v]).copied().collect();
            vertices.clone().map(at).collect()
        });
        Ok(FiniteModule::new(self, vertices.map(dimension).collect(), actions, degrees))
    }
}

impl<F: Field> PartialEq for FiniteModule<F> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.dimensions() == other.dimensions()
                && self.actions() == other.actions()
                && self.category().require_same(other.category()).is_ok()
    }
}

impl<F: Field> fmt::Debug for FiniteModule<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("FiniteModule").field(&self.dimensions()).finish()
    }
}
