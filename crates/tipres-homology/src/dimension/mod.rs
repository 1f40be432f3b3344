//! Projective, injective, global, Gorenstein and dominant dimension.
//!
//! A dimension is infinite only with an [`Infinitude`] in hand. Reaching the bound, or being
//! stopped, leaves the lower bound that the steps so far prove.

mod proof;
mod recurrence;
mod socle;

use hashbrown::HashSet;
use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_groebner::Algebra;
use tipres_module::{Module, Presentation};
use tipres_path::Vertex;
use tipres_resolution::HomologicalDimension::{self, AtLeast, AtMost, Exact, Infinite};
use tipres_resolution::{Guarantee, Resolution};

pub(crate) use self::proof::simple_summands;
pub use self::proof::{Infinitude, Recurrence};
use crate::error::{HomologyError, Result};
use crate::injective::dual;
use crate::resolved::require_nilpotent;
use crate::{Ext, Resolved};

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
        if proof.is_some() {
            (self.value, self.proof) = (Infinite, proof);
        }
        self.proof.is_some()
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

/// The projective dimension of a module, from steps 0 to `bound` of its resolution.
pub fn projective_dimension<F: Field>(
    algebra: &Algebra<F>,
    module: &Presentation<F>,
    bound: usize,
    control: &Control,
) -> Result<Dimension<F>> {
    Dimension::search(|known| projective(known, algebra, module, bound, control))
}

/// The injective dimension of a module over a finite-dimensional algebra: the projective
/// dimension of its dual over the opposite algebra.
pub fn injective_dimension<F: Field>(
    algebra: &Algebra<F>,
    module: &Presentation<F>,
    bound: usize,
    control: &Control,
) -> Result<Dimension<F>> {
    Dimension::search(|known| {
        let (opposite, dual) = dual(algebra, module, control)?;
        projective(known, &opposite, &dual, bound, control)
    })
}

/// The global dimension: the projective dimension of Λ/J, if Λ is graded or J is nilpotent.
/// Otherwise there may be other simple modules, and that is only a lower bound.
pub fn global_dimension<F: Field>(
    algebra: &Algebra<F>,
    bound: usize,
    control: &Control,
) -> Result<Dimension<F>> {
    let mut top_decides = false;
    let mut known = Dimension::search(|known| {
        top_decides = algebra.is_homogeneous() || is_nilpotent(algebra, control)?;
        projective(known, algebra, &Presentation::top(algebra.ring()), bound, control)
    })?;
    if !top_decides {
        known.weaken();
    }
    Ok(known)
}

/// The larger of the injective dimensions of a finite-dimensional algebra over itself, on the
/// two sides. When both are finite they are equal, and the algebra is Gorenstein.
pub fn gorenstein_dimension<F: Field>(
    algebra: &Algebra<F>,
    bound: usize,
    control: &Control,
) -> Result<Dimension<F>> {
    Dimension::search(|known| {
        require_nilpotent(algebra, control)?;
        projective(known, algebra, &Injectives::new(algebra, control)?.others, bound, control)?;
        // In dimension 0 the injectives are projective, and there are as many of one as of the other.
        if matches!(known.value, Exact(0) | Infinite) {
            return Ok(());
        }
        let first = known.value;
        known.weaken();
        let opposite = algebra.opposite()?;
        let mut second = projective_dimension(
            &opposite,
            &Injectives::new(&opposite, control)?.others,
            bound,
            control,
        )?;
        if !matches!((first, second.value), (Exact(_), Exact(_))) {
            second.weaken();
        }
        if let (AtLeast(m), AtLeast(n)) = (known.value, second.value) {
            second.value = AtLeast(m.max(n));
        }
        *known = second;
        Ok(())
    })
}

/// The dominant dimension of a finite-dimensional algebra: how many terms at the start of its
/// minimal injective resolution are projective.
///
/// It is the same on both sides (Müller), so the projective resolution of DΛ is the one read.
pub fn dominant_dimension<F: Field>(
    algebra: &Algebra<F>,
    bound: usize,
    control: &Control,
) -> Result<Dimension<F>> {
    let control = &control.clone().without_max_degree();
    Dimension::search(|known| {
        require_nilpotent(algebra, control)?;
        let Injectives { projective, others } = Injectives::new(algebra, control)?;
        if known.prove((others.generators().rank() == 0).then_some(Infinitude::SelfInjective)) {
            return Ok(());
        }
        let resolved = Resolved::new(algebra, &others, control)?;
        for n in 0..=bound {
            resolved.reach(n, control)?;
            let is_injective = |resolution: &Resolution<F>| {
                resolution
                    .term(n)
                    .is_none_or(|term| term.vertices().iter().all(|v| projective.contains(v)))
            };
            if !resolved.inspect(is_injective) {
                known.value = Exact(n);
                break;
            }
            known.value = AtLeast(n + 1);
        }
        Ok(())
    })
}

fn is_nilpotent<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<bool> {
    Ok(algebra.is_finite_dimensional() && algebra.is_arrow_ideal_nilpotent(control)?)
}

fn projective<F: Field>(
    known: &mut Dimension<F>,
    algebra: &Algebra<F>,
    module: &Presentation<F>,
    bound: usize,
    control: &Control,
) -> Result<()> {
    let resolved = Resolved::new(algebra, module, control)?;
    let (nilpotent, simples) =
        (is_nilpotent(algebra, control)?, simple_summands(algebra, resolved.module()));
    if let Some(vertices) = simples {
        let cycle = proof::monomial_cycle(algebra, vertices).map(Infinitude::MonomialCycle);
        let a_loop =
            || proof::essential_loop(algebra, vertices).filter(|_| nilpotent).map(Infinitude::Loop);
        if known.prove(cycle.or_else(a_loop)) {
            return Ok(());
        }
    }
    if !nilpotent && !resolved.is_graded() {
        return without_covers(known, algebra, &resolved, bound, control);
    }
    for n in 0..=bound {
        if !resolved.reach(n, control)? {
            break;
        }
        known.value = AtLeast(n);
        let proof = if n == 1 && nilpotent {
            socle::left_socle_is_sincere(algebra, control)?
                .then_some(Infinitude::FinitisticDimensionZero)
        } else if n > 2 && resolved.guarantee() == Guarantee::Exact {
            let found = recurrence::find(&resolved, n - 1, nilpotent, control)?;
            found.map(|recurrence| Infinitude::RecurringSyzygy(Box::new(recurrence)))
        } else {
            None
        };
        if known.prove(proof) {
            return Ok(());
        }
    }
    resolved.settle(control)?;
    known.value = resolved.inspect(Resolution::projective_dimension);
    Ok(())
}

/// With no minimal resolution, the ranks prove nothing, and Ext has to.
fn without_covers<F: Field>(
    known: &mut Dimension<F>,
    algebra: &Algebra<F>,
    resolved: &Resolved<F>,
    bound: usize,
    control: &Control,
) -> Result<()> {
    if algebra.is_finite_dimensional() {
        // Ωⁿ is projective exactly when its extension by Ωⁿ⁺¹ splits.
        for n in 0..=bound {
            let mut ext = Ext::new(resolved, &resolved.syzygy(n + 1, control)?, control)?;
            ext.extend(n + 1, control)?;
            if ext.dimensions()[n + 1] == 0 {
                known.value = Exact(n);
                break;
            }
            known.value = AtLeast(n + 1);
        }
        return Ok(());
    }
    let mut ext = Ext::new(resolved, &Presentation::top(algebra.ring()), control)?;
    for n in 0..=bound {
        ext.extend(n, control)?;
        if ext.dimensions()[n] > 0 {
            known.value = AtLeast(n);
        }
        if !resolved.reach(n + 1, control)? {
            resolved.require_exact()?;
            known.value = if known.value == AtLeast(n) { Exact(n) } else { AtMost(n) };
            break;
        }
    }
    Ok(())
}

/// The indecomposable injectives, sorted by whether they are projective.
struct Injectives<F: Field> {
    /// The v for which vΛ is injective.
    projective: HashSet<Vertex>,
    /// The direct sum of the injectives that are not projective.
    others: Presentation<F>,
}

impl<F: Field> Injectives<F> {
    fn new(algebra: &Algebra<F>, control: &Control) -> Result<Self> {
        let ring = algebra.ring();
        let both = socle::projective_injectives(algebra, control)?;
        let socles: HashSet<_> = both.values().copied().collect();
        let is_other = |v: &Vertex| !socles.contains(v) && algebra.words().vertex(*v).is_some();
        let others = ring.quiver().vertices().filter(is_other).map(Module::Injective).collect();
        let others = Module::Sum(others).presentation(algebra, control)?;
        Ok(Self { projective: both.into_keys().collect(), others })
    }
}
