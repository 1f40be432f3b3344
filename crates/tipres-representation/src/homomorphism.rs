//! Homomorphisms, with their kernels, images and cokernels.

use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_linalg::SparseMatrix;
use tipres_path::Vertex;

use crate::error::Result;
use crate::linear::{Subspace, transpose, zero};
use crate::{FiniteModule, RepresentationError};

/// A homomorphism M → N: for each vertex v a matrix from Mv to Nv, acting on row vectors.
#[derive(Clone, Debug)]
pub struct Homomorphism<F: Field> {
    source: FiniteModule<F>,
    target: FiniteModule<F>,
    matrices: Vec<SparseMatrix<F>>,
}

impl<F: Field> Homomorphism<F> {
    /// The map with these matrices, one for each vertex.
    ///
    /// # Errors
    /// If the matrices do not fit the modules, or do not commute with an arrow.
    pub fn new(
        source: &FiniteModule<F>,
        target: &FiniteModule<F>,
        matrices: &[SparseMatrix<F>],
        control: &Control,
    ) -> Result<Self> {
        source.category().require_same(target.category())?;
        let shapes = matrices.iter().map(|matrix| (matrix.row_count(), matrix.column_count()));
        if !shapes.eq(source.dimensions().iter().copied().zip(target.dimensions().iter().copied()))
        {
            return Err(RepresentationError::Shape);
        }
        let linear = source.category().linear(control);
        let tidy = matrices.iter().map(|matrix| linear.combine(&[(linear.field.one(), matrix)]));
        let map = Self::unchecked(source, target, tidy.collect());
        for (arrow, (v, action, w)) in source.quiver().arrows().zip(source.arrows()) {
            let through_source = linear.mul(action, &map.matrices[w])?;
            if through_source != linear.mul(&map.matrices[v], target.action(arrow))? {
                let name = source.quiver().arrow_name(arrow).to_owned();
                return Err(RepresentationError::NotHomomorphism(name));
            }
        }
        Ok(map)
    }

    pub(crate) fn unchecked(
        source: &FiniteModule<F>,
        target: &FiniteModule<F>,
        matrices: Vec<SparseMatrix<F>>,
    ) -> Self {
        Self { source: source.clone(), target: target.clone(), matrices }
    }

    /// Checks a map that this crate made as a witness of `what`.
    pub(crate) fn check(&self, what: &'static str, control: &Control) -> Result<()> {
        match Self::new(&self.source, &self.target, &self.matrices, control) {
            Ok(_) => Ok(()),
            Err(stopped @ RepresentationError::Stopped(_)) => Err(stopped),
            Err(_) => Err(RepresentationError::CheckFailed(what)),
        }
    }

    /// The identity map.
    pub fn identity(module: &FiniteModule<F>) -> Self {
        let matrices =
            module.dimensions().iter().map(|&n| SparseMatrix::identity(module.field(), n));
        Self::unchecked(module, module, matrices.collect())
    }

    /// The zero map.
    ///
    /// # Errors
    /// If the modules are over different algebras.
    pub fn zero(source: &FiniteModule<F>, target: &FiniteModule<F>) -> Result<Self> {
        source.category().require_same(target.category())?;
        let shapes = source.dimensions().iter().zip(target.dimensions());
        Ok(Self::unchecked(source, target, shapes.map(|(&m, &n)| zero(m, n)).collect()))
    }

    /// The module M.
    pub fn source(&self) -> &FiniteModule<F> {
        &self.source
    }

    /// The module N.
    pub fn target(&self) -> &FiniteModule<F> {
        &self.target
    }

    /// The matrix from Mv to Nv.
    ///
    /// # Panics
    /// If the quiver has no such vertex.
    pub fn matrix(&self, vertex: Vertex) -> &SparseMatrix<F> {
        &self.matrices[vertex.index()]
    }

    /// The matrices, by vertex.
    pub fn matrices(&self) -> &[SparseMatrix<F>] {
        &self.matrices
    }

    /// Whether every vector goes to zero.
    pub fn is_zero(&self) -> bool {
        self.matrices.iter().all(|matrix| matrix.entry_count() == 0)
    }

    /// The dimension of the image.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn rank(&self, control: &Control) -> Result<usize> {
        let linear = self.source.category().linear(control);
        self.matrices.iter().map(|matrix| Ok(linear.rank(matrix)?)).sum()
    }

    /// The composite: first this map, and then `next`.
    ///
    /// # Errors
    /// If `next` does not start at the target of this map.
    pub fn then(&self, next: &Self, control: &Control) -> Result<Self> {
        if self.target != next.source {
            return Err(RepresentationError::Shape);
        }
        let linear = self.source.category().linear(control);
        let products = self.matrices.iter().zip(&next.matrices).map(|(f, g)| linear.mul(f, g));
        Ok(Self::unchecked(&self.source, &next.target, products.collect::<Result<_, _>>()?))
    }

    /// The sum of two maps.
    ///
    /// # Errors
    /// If their sources or their targets differ.
    pub fn add(&self, other: &Self) -> Result<Self> {
        if self.source != other.source || self.target != other.target {
            return Err(RepresentationError::Shape);
        }
        let one = self.source.field().one();
        Ok(self.combination(&[(&one, self), (&one, other)]))
    }

    /// The map times a scalar.
    #[must_use]
    pub fn scale(&self, scalar: &F::Element) -> Self {
        self.combination(&[(scalar, self)])
    }

    /// A linear combination of at least one map with the ends of this one.
    fn combination(&self, terms: &[(&F::Element, &Self)]) -> Self {
        let control = Control::new();
        let linear = self.source.category().linear(&control);
        let at = |v: usize| {
            linear.combine(&Vec::from_iter(terms.iter().map(|&(c, f)| (c.clone(), &f.matrices[v]))))
        };
        Self::unchecked(&self.source, &self.target, (0..self.matrices.len()).map(at).collect())
    }

    /// The inverse, if this is an isomorphism.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn inverse(&self, control: &Control) -> Result<Option<Self>> {
        let linear = self.source.category().linear(control);
        let inverses = self.matrices.iter().map(|matrix| linear.inverse(matrix));
        let inverses = inverses.collect::<Result<Option<_>, _>>()?;
        Ok(inverses.map(|matrices| Self::unchecked(&self.target, &self.source, matrices)))
    }

    /// The dual map DN → DM, over the opposite algebra.
    ///
    /// # Errors
    /// As for [`FiniteModule::dual`].
    pub fn dual(&self) -> Result<Self> {
        let matrices = self.matrices.iter().map(transpose).collect();
        Ok(Self::unchecked(&self.target.dual()?, &self.source.dual()?, matrices))
    }

    /// The inclusion of the kernel in the source.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn kernel(&self, control: &Control) -> Result<Self> {
        let linear = self.source.category().linear(control);
        let spaces = self.matrices.iter().map(|matrix| linear.kernel(matrix));
        self.source.restrict(spaces.collect::<Result<_, _>>()?, control)
    }

    /// The inclusion of the image in the target.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn image(&self, control: &Control) -> Result<Self> {
        self.target.restrict(self.image_spaces(control)?, control)
    }

    /// The projection of the target onto its quotient by the image.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn cokernel(&self, control: &Control) -> Result<Self> {
        self.target.quotient(&self.image_spaces(control)?, control)
    }

    pub(crate) fn image_spaces(&self, control: &Control) -> Result<Vec<Subspace<F>>, Stopped> {
        let linear = self.source.category().linear(control);
        self.matrices.iter().map(|matrix| linear.span(matrix)).collect()
    }
}

impl<F: Field> PartialEq for Homomorphism<F> {
    fn eq(&self, other: &Self) -> bool {
        self.matrices == other.matrices
            && self.source == other.source
            && self.target == other.target
    }
}
