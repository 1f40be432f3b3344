//! The finite-dimensional modules over one algebra.

use std::fmt;
use std::sync::{Arc, OnceLock};

use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Algebra, Basis};
use tipres_path::{PathAlgebra, PathError, Quiver, Vertex};

use crate::RepresentationError;
use crate::error::Result;
use crate::linear::Linear;
use crate::projective::PathBasis;

/// The category of finite-dimensional right modules over Λ = kQ/I. Clones are cheap.
///
/// It makes modules, and keeps what they share: the opposite algebra and the indecomposable
/// projectives, each computed on first use. Λ itself may have infinite dimension.
#[derive(Clone)]
pub struct ModuleCategory<F: Field> {
    shared: Arc<Shared<F>>,
    is_opposite: bool,
}

struct Shared<F: Field> {
    given: Side<F>,
    opposite: OnceLock<Side<F>>,
    is_nilpotent: OnceLock<bool>,
}

struct Side<F: Field> {
    ideal: Basis<F>,
    projectives: Vec<OnceLock<PathBasis<F>>>,
}

/// The value in `cell`, which is filled first if need be.
pub(crate) fn cached<T>(cell: &OnceLock<T>, make: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => make().map(|value| cell.get_or_init(|| value)),
    }
}

impl<F: Field> Side<F> {
    fn new(ideal: Basis<F>) -> Self {
        let projectives = ideal.ring().quiver().vertices().map(|_| OnceLock::new()).collect();
        Self { ideal, projectives }
    }
}

impl<F: Field> ModuleCategory<F> {
    /// The modules over the quotient by `ideal`. An [`Algebra`] may be passed, too.
    pub fn new(ideal: &Basis<F>) -> Self {
        let given = Side::new(ideal.clone());
        let shared = Shared { given, opposite: OnceLock::new(), is_nilpotent: OnceLock::new() };
        Self { shared: Arc::new(shared), is_opposite: false }
    }

    /// The Gröbner basis of the algebra.
    pub fn ideal(&self) -> &Basis<F> {
        &self.side().ideal
    }

    /// The modules over the opposite algebra.
    ///
    /// # Errors
    /// As for [`Basis::opposite`].
    pub fn opposite(&self) -> Result<Self> {
        cached(&self.shared.opposite, || Ok(Side::new(self.shared.given.ideal.opposite()?)))?;
        Ok(Self { shared: self.shared.clone(), is_opposite: !self.is_opposite })
    }

    fn side(&self) -> &Side<F> {
        self.shared.opposite.get().filter(|_| self.is_opposite).unwrap_or(&self.shared.given)
    }

    pub(crate) fn ring(&self) -> &PathAlgebra<F> {
        self.ideal().ring()
    }

    pub(crate) fn quiver(&self) -> &Quiver {
        self.ring().quiver()
    }

    pub(crate) fn field(&self) -> &F {
        self.ring().field()
    }

    pub(crate) fn linear<'a>(&'a self, control: &'a Control) -> Linear<'a, F> {
        Linear { field: self.field(), control }
    }

    pub(crate) fn require_vertex(&self, vertex: Vertex) -> Result<()> {
        self.quiver().vertex(vertex.index()).ok_or(PathError::Foreign)?;
        Ok(())
    }

    pub(crate) fn require_same(&self, other: &Self) -> Result<()> {
        let same = std::ptr::eq(self.side(), other.side())
            || self.quiver() == other.quiver()
                && self.field().name() == other.field().name()
                && self.ideal().elements() == other.ideal().elements();
        if same { Ok(()) } else { Err(RepresentationError::DifferentAlgebras) }
    }

    /// Whether an earlier call has found the arrow ideal to be nilpotent.
    pub(crate) fn is_known_nilpotent(&self) -> bool {
        self.shared.is_nilpotent.get() == Some(&true)
    }

    /// Fails unless Λ has finite dimension and the arrows generate its radical.
    pub(crate) fn require_nilpotent(&self, control: &Control) -> Result<()> {
        let is_nilpotent = cached(&self.shared.is_nilpotent, || {
            let algebra = Algebra::try_from(self.shared.given.ideal.clone())?;
            if !algebra.is_finite_dimensional() {
                return Err(RepresentationError::InfiniteAlgebra);
            }
            Ok(algebra.is_arrow_ideal_nilpotent(control)?)
        })?;
        if *is_nilpotent { Ok(()) } else { Err(RepresentationError::ArrowsNotNilpotent) }
    }

    /// The indecomposable projective vΛ.
    pub(crate) fn path_basis(&self, vertex: Vertex, control: &Control) -> Result<&PathBasis<F>> {
        cached(&self.side().projectives[vertex.index()], || {
            self.require_nilpotent(control)?;
            PathBasis::new(self.ideal(), vertex, control)
        })
    }
}

impl<F: Field> fmt::Debug for ModuleCategory<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ModuleCategory").field(self.ideal()).finish()
    }
}
