//! Projective, injective, global, Gorenstein and dominant dimension.
//!
//! A dimension is infinite only with an [`Infinitude`] in hand. Reaching the bound, or being
//! stopped, leaves the lower bound that the steps so far prove.

mod algebra;
mod chains;
mod projective;
mod proof;
mod recurrence;
mod socle;
mod ungraded;

use std::fmt;
use std::sync::Arc;

use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_groebner::{Algebra, Basis};
use tipres_module::Presentation;
use tipres_path::Element;
use tipres_resolution::HomologicalDimension::{self, AtLeast, AtMost, Exact, Infinite};
use tipres_resolution::Resolution;

pub(crate) use self::proof::simple_summands;
pub use self::proof::{Infinitude, Recurrence};
use self::socle::Socle;
use crate::error::{HomologyError, Result};
use crate::injective::dual;
use crate::resolved::{ResolverFactory, default_resolver};

/// A resolution is cheap to continue while it has at most this many steps,
const CHEAP_STEPS: usize = 64;
/// and its maps have at most this many terms in all.
const CHEAP_TERMS: usize = 4_000;

/// A homological dimension as far as it is proved, with the proof if it is infinite.
#[derive(Clone, Debug)]
pub struct Dimension<F: Field> {
    value: HomologicalDimension,
    proof: Option<Infinitude<F>>,
    stopped: Option<Stopped>,
}

impl<F: Field> Dimension<F> {
    /// What is proved. The zero module has dimension 0.
    pub fn value(&self) -> HomologicalDimension {
        self.value
    }

    /// The proof, exactly when the value is infinite.
    pub fn proof(&self) -> Option<&Infinitude<F>> {
        self.proof.as_ref()
    }

    /// What stopped the search before its bound, if anything did. The value still holds.
    pub fn stopped(&self) -> Option<Stopped> {
        self.stopped
    }

    /// Runs a search that records what it proves as it goes.
    fn search(work: impl FnOnce(&mut Self) -> Result<()>) -> Result<Self> {
        let mut known = Self { value: AtLeast(0), proof: None, stopped: None };
        match work(&mut known) {
            Err(HomologyError::Stopped(stopped)) => known.stopped = Some(stopped),
            other => other?,
        }
        Ok(known)
    }

    /// Records a proof if there is one, and tells whether there is.
    fn prove(&mut self, proof: Option<Infinitude<F>>) -> bool {
        let is_proved = proof.is_some();
        if is_proved {
            (self.value, self.proof) = (Infinite, proof);
        }
        is_proved
    }

    /// Records a lower bound, unless more is known.
    fn raise(&mut self, bound: usize) {
        if let AtLeast(old) = self.value {
            self.value = AtLeast(old.max(bound));
        }
    }

    /// What this says about a dimension that is no smaller.
    fn weaken(&mut self) {
        self.value = match self.value {
            Exact(n) => AtLeast(n),
            AtMost(_) => AtLeast(0),
            other => other,
        };
    }
}

/// The homological dimensions of an algebra and its modules. Each uses what those before it proved.
///
/// A stop is no error: the [`Dimension`] then has the bound that was reached, and the cause.
pub struct Dimensions<F: Field> {
    basis: Basis<F>,
    length: usize,
    goes_on: bool,
    relations: Option<Vec<Element<F>>>,
    resolver: ResolverFactory<F>,
    /// The global dimension, once it is known to be finite.
    global: Option<usize>,
    socle: Option<Arc<Socle>>,
}

impl<F: Field> Dimensions<F> {
    /// Looks at steps 0 to `length` of each resolution.
    ///
    /// A truncated graded basis serves for the projective and the global dimension.
    pub fn new(basis: &Basis<F>, length: usize) -> Self {
        Self {
            basis: basis.clone(),
            length,
            goes_on: false,
            relations: None,
            resolver: Arc::new(default_resolver),
            global: None,
            socle: None,
        }
    }

    /// Goes on past the length where an answer is certain to come, or the steps are small.
    #[must_use]
    pub fn going_on(self) -> Self {
        Self { goes_on: true, ..self }
    }

    /// Names the relations that the basis was completed from. If they are proved to give a Koszul
    /// algebra, the global dimension needs no more of the basis.
    #[must_use]
    pub fn with_relations(self, relations: &[Element<F>]) -> Self {
        Self { relations: Some(relations.to_vec()), ..self }
    }

    /// Makes each resolution with this resolver, over the algebra and over its opposite.
    #[must_use]
    pub fn with_resolver(self, resolver: ResolverFactory<F>) -> Self {
        Self { resolver, ..self }
    }

    /// The projective dimension of a module.
    ///
    /// # Errors
    /// If the module does not fit the algebra, or cannot be resolved over this basis.
    pub fn projective(
        &mut self,
        module: &Presentation<F>,
        control: &Control,
    ) -> Result<Dimension<F>> {
        Dimension::search(|known| self.search_projective(known, &self.basis, module, control))
    }

    /// The injective dimension of a module: the projective dimension of its dual.
    ///
    /// # Errors
    /// Unless the basis is complete and the algebra has finite dimension.
    pub fn injective(
        &mut self,
        module: &Presentation<F>,
        control: &Control,
    ) -> Result<Dimension<F>> {
        Dimension::search(|known| {
            let (opposite, dual) = dual(&self.algebra()?, module, control)?;
            self.search_projective(known, &opposite, &dual, control)
        })
    }

    fn algebra(&self) -> Result<Algebra<F>> {
        Ok(Algebra::try_from(self.basis.clone())?)
    }

    /// Whether step n is to be computed after the steps in hand.
    fn allows(&self, n: usize, end_is_certain: bool, so_far: &Resolution<F>) -> bool {
        n <= self.length || self.goes_on && (end_is_certain || is_cheap(so_far))
    }
}

fn is_cheap<F: Field>(resolution: &Resolution<F>) -> bool {
    let maps = (0..).map_while(|n| resolution.map(n));
    resolution.terms().len() <= CHEAP_STEPS
        && maps.map(|map| map.term_count()).sum::<usize>() <= CHEAP_TERMS
}

impl<F: Field> fmt::Debug for Dimensions<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dimensions").field("length", &self.length).finish_non_exhaustive()
    }
}

/// The projective dimension of a module, from steps 0 to `bound` of its resolution.
///
/// # Errors
/// As for [`Dimensions::projective`].
pub fn projective_dimension<F: Field>(
    algebra: &Algebra<F>,
    module: &Presentation<F>,
    bound: usize,
    control: &Control,
) -> Result<Dimension<F>> {
    Dimensions::new(algebra, bound).projective(module, control)
}

/// The injective dimension of a module over a finite-dimensional algebra.
///
/// # Errors
/// As for [`Dimensions::injective`].
pub fn injective_dimension<F: Field>(
    algebra: &Algebra<F>,
    module: &Presentation<F>,
    bound: usize,
    control: &Control,
) -> Result<Dimension<F>> {
    Dimensions::new(algebra, bound).injective(module, control)
}

/// The global dimension, from steps 0 to `bound` of the resolution of Λ/J.
///
/// # Errors
/// As for [`Dimensions::global`].
pub fn global_dimension<F: Field>(
    algebra: &Algebra<F>,
    bound: usize,
    control: &Control,
) -> Result<Dimension<F>> {
    Dimensions::new(algebra, bound).global(control)
}

/// The larger of the two injective dimensions of a finite-dimensional algebra over itself.
///
/// # Errors
/// As for [`Dimensions::gorenstein`].
pub fn gorenstein_dimension<F: Field>(
    algebra: &Algebra<F>,
    bound: usize,
    control: &Control,
) -> Result<Dimension<F>> {
    Dimensions::new(algebra, bound).gorenstein(control)
}

/// The dominant dimension of a finite-dimensional algebra.
///
/// # Errors
/// As for [`Dimensions::dominant`].
pub fn dominant_dimension<F: Field>(
    algebra: &Algebra<F>,
    bound: usize,
    control: &Control,
) -> Result<Dimension<F>> {
    Dimensions::new(algebra, bound).dominant(control)
}
