//! A module with a resolution that grows on demand.
//!
//! A step is handed out only once it is computed or proved zero, so nothing is ever read from a
//! resolution that is too short. Each differential has one [`Homotopy`], which all lifts share.

mod homotopy;
mod lifting;

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Algebra, Basis};
use tipres_module::{Matrix, Presentation, Projective, Vector};
use tipres_path::Degree;
use tipres_resolution::{AnyResolver, Guarantee, Resolution, ResolutionError, Resolver};

pub(crate) use self::homotopy::images;
use self::homotopy::{Homotopy, Tables};
use self::lifting::PackedSteps;
use crate::error::{HomologyError, Result};
use crate::linear::Terms;
use crate::map::{Map, Step};
use crate::packed::Packing;
use crate::projective::{Free, Monomial};

/// Makes a resolver for a module over the algebra of a basis.
pub type ResolverFactory<F> = Arc<
    dyn Fn(&Basis<F>, &Presentation<F>, &Control) -> Result<Box<dyn Resolver<F>>, ResolutionError>
        + Send
        + Sync,
>;

pub(crate) fn default_resolver<F: Field>(
    basis: &Basis<F>,
    module: &Presentation<F>,
    control: &Control,
) -> Result<Box<dyn Resolver<F>>, ResolutionError> {
    Ok(Box::new(AnyResolver::new(basis, module, control)?))
}

/// A module M with a projective resolution P that grows as far as it is needed.
///
/// Clones share the resolution and the linear algebra done on it. They take turns behind a lock,
/// so give each task of a thread pool its own value, not a clone.
#[derive(Clone)]
pub struct Resolved<F: Field>(Arc<Shared<F>>);

struct Shared<F: Field> {
    basis: Basis<F>,
    module: Arc<Presentation<F>>,
    graded: bool,
    /// Whether a block of a projective is finite with no bound on its words.
    finite_blocks: bool,
    state: Mutex<State<F>>,
}

struct State<F: Field> {
    source: Source<F>,
    /// Whether the resolver has said that the next term is zero.
    ended: bool,
    steps: Vec<Arc<Step<F>>>,
    relations: Option<Arc<Step<F>>>,
    homotopies: Vec<Homotopy<F>>,
    /// Without finite blocks, the degree of the words that preimages are sought among.
    reach: Degree,
    tables: Tables<F>,
    packing: Packing,
    packed: PackedSteps<F>,
}

enum Source<F: Field> {
    Resolver(Box<dyn Resolver<F>>),
    Given(Resolution<F>),
}

impl<F: Field> Source<F> {
    fn resolution(&self) -> &Resolution<F> {
        match self {
            Self::Resolver(resolver) => resolver.resolution(),
            Self::Given(resolution) => resolution,
        }
    }
}

/// Several vectors of a projective, told apart by a tag.
pub(crate) type Tagged<T, F> = Terms<(T, Monomial), F>;

impl<F: Field> Resolved<F> {
    /// Resolves minimally, or by another method where that has no meaning.
    ///
    /// # Errors
    /// If the module does not fit the algebra, or cannot be resolved over this basis.
    pub fn new(basis: &Basis<F>, module: &Presentation<F>, control: &Control) -> Result<Self> {
        Self::boxed(basis, default_resolver(basis, module, control)?)
    }

    pub(crate) fn boxed(basis: &Basis<F>, resolver: Box<dyn Resolver<F>>) -> Result<Self> {
        Self::from_source(basis, Source::Resolver(resolver))
    }

    /// Resolves by any resolver that works over the algebra of `basis`.
    pub fn by(basis: &Basis<F>, resolver: impl Resolver<F> + 'static) -> Result<Self> {
        Self::boxed(basis, Box::new(resolver))
    }

    /// Uses a finished resolution over the algebra of `basis`. What needs more of it is an error.
    pub fn given(basis: &Basis<F>, resolution: Resolution<F>) -> Result<Self> {
        Self::from_source(basis, Source::Given(resolution))
    }

    fn from_source(basis: &Basis<F>, source: Source<F>) -> Result<Self> {
        let resolution = source.resolution();
        if resolution.ring().quiver() != basis.ring().quiver() {
            return Err(HomologyError::Mismatch("the resolution is over another quiver"));
        }
        let module = Arc::new(resolution.module().adopted(basis.ring())?);
        let graded = basis.is_homogeneous()
            && module.generators().degrees().is_some()
            && resolution.terms().all(|term| term.degrees().is_some());
        let finite_blocks = graded || Algebra::try_from(basis.clone())?.is_finite_dimensional();
        let state = Mutex::new(State {
            source,
            ended: false,
            steps: Vec::new(),
            relations: None,
            homotopies: Vec::new(),
            reach: if finite_blocks { Degree::MAX } else { 0 },
            tables: Tables::new(basis),
            packing: Packing::WhereDense,
            packed: PackedSteps::new(),
        });
        Ok(Self(Arc::new(Shared { basis: basis.clone(), module, graded, finite_blocks, state })))
    }

    /// The steps computed so far.
    pub fn resolution(&self) -> Resolution<F> {
        self.inspect(Resolution::clone)
    }

    /// How far those steps hold.
    pub fn guarantee(&self) -> Guarantee {
        self.inspect(Resolution::guarantee)
    }

    /// The syzygy Ωⁿ(M) of this resolution: the generators of Pₙ modulo the image of Pₙ₊₁.
    ///
    /// Like every presentation, it is shifted to start in degree 0.
    pub fn syzygy(&self, n: usize, control: &Control) -> Result<Presentation<F>> {
        let (step, next) = (self.step(n, control)?, self.step(n.saturating_add(1), control)?);
        self.require_exact()?;
        let relations = next.map.vectors(self.basis(), next.term.rank());
        Ok(Presentation::new(self.basis().ring(), step.term.vertices(), &relations)?)
    }

    pub(crate) fn basis(&self) -> &Basis<F> {
        &self.0.basis
    }

    pub(crate) fn field(&self) -> &F {
        self.0.basis.ring().field()
    }

    pub(crate) fn module(&self) -> &Arc<Presentation<F>> {
        &self.0.module
    }

    pub(crate) fn is_graded(&self) -> bool {
        self.0.graded
    }

    pub(crate) fn has_finite_blocks(&self) -> bool {
        self.0.finite_blocks
    }

    pub(crate) fn is_same(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    pub(crate) fn require_exact(&self) -> Result<()> {
        if self.guarantee() == Guarantee::Exact { Ok(()) } else { Err(HomologyError::NeedsExact) }
    }

    pub(crate) fn inspect<T>(&self, look: impl FnOnce(&Resolution<F>) -> T) -> T {
        look(self.state().source.resolution())
    }

    pub(crate) fn with_tables<T>(&self, work: impl FnOnce(&mut Tables<F>) -> T) -> T {
        work(&mut self.state().tables)
    }

    pub(crate) fn packing(&self) -> Packing {
        self.state().packing
    }

    #[cfg(test)]
    pub(crate) fn with_packing(self, packing: Packing) -> Self {
        self.state().packing = packing;
        self
    }

    fn state(&self) -> MutexGuard<'_, State<F>> {
        self.0.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Resolves as far as Pₙ, and tells whether that is nonzero.
    pub(crate) fn reach(&self, n: usize, control: &Control) -> Result<bool> {
        let state = &mut *self.state();
        while state.source.resolution().terms().len() <= n && !state.ended {
            state.ended = match &mut state.source {
                Source::Resolver(resolver) => !resolver.step(control)?,
                Source::Given(resolution) if resolution.terminates() => true,
                Source::Given(_) => return Err(HomologyError::TooShort { step: n }),
            };
        }
        Ok(state.source.resolution().terms().len() > n)
    }

    /// Decides whether the last term so far ends the resolution.
    pub(crate) fn settle(&self, control: &Control) -> Result<()> {
        match &mut self.state().source {
            Source::Resolver(resolver) => Ok(resolver.settle(control)?),
            Source::Given(_) => Ok(()),
        }
    }

    /// Pₙ with its differential, or for n = 0 its map to the generators of M.
    pub(crate) fn step(&self, n: usize, control: &Control) -> Result<Arc<Step<F>>> {
        let zero = || Ok(Step { term: Free::new(Projective::graded([]))?, map: Map::zero() });
        if !self.reach(n, control)? {
            return zero().map(Arc::new);
        }
        let state = &mut *self.state();
        let resolution = state.source.resolution();
        for step in state.steps.len()..=n {
            let matrix =
                if step == 0 { resolution.augmentation() } else { resolution.differential(step) };
            let term =
                resolution.term(step).filter(|term| !self.0.graded || term.degrees().is_some());
            let (term, matrix) = term.zip(matrix).ok_or(ResolutionError::Mismatch { step })?;
            let map = Map::from_matrix(self.basis(), matrix, control)?;
            state.steps.push(Arc::new(Step { term: Free::new(term.clone())?, map }));
        }
        Ok(state.steps[n].clone())
    }

    /// The relations of M, as a map to its generators.
    pub(crate) fn relations(&self, control: &Control) -> Result<Arc<Step<F>>> {
        if let Some(relations) = &self.state().relations {
            return Ok(relations.clone());
        }
        let (module, quiver) = (self.module(), self.basis().ring().quiver());
        let degrees = module.generators().degrees();
        let place = |relation: &Vector<F>| {
            let (row, path, _) = relation.terms().next()?;
            Some((path.target(), degrees.map_or(0, |d| d[row] + quiver.degree(path.arrows()))))
        };
        let term = Free::new(Projective::graded(module.relations().iter().filter_map(place)))?;
        let map =
            Map::from_matrix(self.basis(), &Matrix::from_columns(module.relations()), control)?;
        Ok(self.state().relations.insert(Arc::new(Step { term, map })).clone())
    }
}

impl<F: Field> fmt::Debug for Resolved<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Resolved").field("module", self.module()).finish_non_exhaustive()
    }
}

/// Whether two presentations have the same generators and relations.
pub(crate) fn is_same<F: Field>(a: &Presentation<F>, b: &Presentation<F>) -> bool {
    std::ptr::eq(a, b) || a.generators() == b.generators() && a.relations() == b.relations()
}

/// Refuses an algebra unless it has finite dimension and its radical is the arrow ideal.
pub(crate) fn require_nilpotent<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<()> {
    if !algebra.is_finite_dimensional() {
        return Err(HomologyError::InfiniteAlgebra);
    }
    if algebra.is_arrow_ideal_nilpotent(control)? {
        Ok(())
    } else {
        Err(HomologyError::NotNilpotent)
    }
}
