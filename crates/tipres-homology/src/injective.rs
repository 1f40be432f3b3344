//! Injective resolutions over a finite-dimensional algebra.
//!
//! The duality D = Hom(−, k) turns a projective resolution of DM over the opposite algebra into an
//! injective resolution of M, and a minimal one into a minimal one.

use std::sync::Arc;

use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::Algebra;
use tipres_module::{Matrix, Presentation, Representation, Vector};
use tipres_path::{PathAlgebra, Vertex};
use tipres_resolution::Resolution;

use crate::Resolved;
use crate::error::{HomologyError, Result};
use crate::resolved::{ResolverFactory, default_resolver};

/// The start M → I⁰ → I¹ → … of an injective resolution, minimal if its dual is.
#[derive(Debug)]
pub struct InjectiveResolution<F: Field> {
    ring: PathAlgebra<F>,
    resolved: Resolved<F>,
    dual: Resolution<F>,
}

impl<F: Field> InjectiveResolution<F> {
    /// Steps 0 to `length`, over a finite-dimensional algebra. A degree bound is ignored.
    ///
    /// It is minimal if the arrow ideal is nilpotent.
    pub fn new(
        algebra: &Algebra<F>,
        module: &Presentation<F>,
        length: usize,
        control: &Control,
    ) -> Result<Self> {
        let resolver: ResolverFactory<F> = Arc::new(default_resolver);
        let mut this = Self::by(algebra, module, &resolver, control)?;
        this.extend(length, control)?;
        Ok(this)
    }

    /// No step yet. The dual module is resolved over the opposite algebra by `resolver`.
    ///
    /// # Errors
    /// If the algebra has infinite dimension, or the resolver refuses the dual.
    pub fn by(
        algebra: &Algebra<F>,
        module: &Presentation<F>,
        resolver: &ResolverFactory<F>,
        control: &Control,
    ) -> Result<Self> {
        let control = &control.clone().without_max_degree();
        let (opposite, dual) = dual(algebra, module, control)?;
        let resolved = Resolved::boxed(&opposite, resolver(&opposite, &dual, control)?)?;
        Ok(Self { ring: algebra.ring().clone(), dual: resolved.resolution(), resolved })
    }

    /// Continues to step `length`. After an error the finished steps stand.
    pub fn extend(&mut self, length: usize, control: &Control) -> Result<()> {
        let control = &control.clone().without_max_degree();
        let outcome =
            self.resolved.reach(length, control).and_then(|_| self.resolved.settle(control));
        self.dual = self.resolved.resolution();
        outcome
    }

    /// For each nonzero term, the vertices v with Iⁿ = ⊕ D(Λv).
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = &[Vertex]> + ExactSizeIterator {
        self.dual.terms().map(|term| term.vertices())
    }

    /// Whether the term after the last is proved zero.
    pub fn terminates(&self) -> bool {
        self.dual.terminates()
    }

    /// The map Iⁿ⁻¹ → Iⁿ, for n ≥ 1, if Iⁿ is listed, with a column for each summand of Iⁿ⁻¹.
    ///
    /// An entry x from u to v stands for the map D(Λv) → D(Λu) dual to right multiplication by x.
    pub fn differential(&self, n: usize) -> Option<Matrix<F>> {
        let dual = self.dual.differential(n)?;
        let mut columns = vec![Vec::new(); self.dual.term(n - 1)?.rank()];
        for row in 0..dual.column_count() {
            for (column, path, c) in dual.terms(row) {
                columns[column].push((row, dual.paths()[path.index()].reversed(), c.clone()));
            }
        }
        let columns: Vec<_> =
            columns.into_iter().map(|terms| Vector::from_terms(&self.ring, terms)).collect();
        Some(Matrix::from_columns(&columns))
    }

    /// The projective resolution of DM over the opposite algebra that this one is dual to.
    pub fn dual(&self) -> &Resolution<F> {
        &self.dual
    }
}

/// The opposite algebra, and DM over it.
pub(crate) fn dual<F: Field>(
    algebra: &Algebra<F>,
    module: &Presentation<F>,
    control: &Control,
) -> Result<(Algebra<F>, Presentation<F>)> {
    if !algebra.is_finite_dimensional() {
        return Err(HomologyError::InfiniteAlgebra);
    }
    let opposite = algebra.opposite()?;
    let module = module.adopted(algebra.ring())?;
    // Keeping simples as simples lets the proofs that need no resolution see them.
    if let Some(vertices) = crate::dimension::simple_summands(algebra, &module) {
        let dual = Presentation::semisimple(opposite.ring(), vertices)?;
        return Ok((opposite, dual));
    }
    let (space, _) = Representation::from_presentation(algebra, &module, control)?;
    let dual = space.dual(opposite.ring())?.presentation(&opposite, control)?;
    Ok((opposite, dual))
}
