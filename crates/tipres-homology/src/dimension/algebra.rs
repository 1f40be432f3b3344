//! The global, Gorenstein and dominant dimension of an algebra.

use std::sync::Arc;

use tipres_compact::Sort;
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Algebra, complete_with};
use tipres_koszul::quadratic_dual;
use tipres_module::{Module, ModuleError, Presentation};
use tipres_path::Vertex;
use tipres_resolution::HomologicalDimension::{AtLeast, Exact, Infinite};
use tipres_resolution::Resolution;

use super::chains::global_bound;
use super::projective::is_nilpotent;
use super::socle::{Socle, right_socle};
use super::{Dimension, Dimensions, Infinitude};
use crate::error::Result;
use crate::hochschild::proved_koszul;
use crate::resolved::require_nilpotent;
use crate::{Ext, Resolved};

/// The Koszul dual is completed through this degree, in the hope of a finite basis.
const DUAL_DEGREE: u64 = 4;
/// This many of the smallest injectives are tried alone for a dominant dimension of 1.
const SMALL_INJECTIVES: usize = 4;

impl<F: Field> Dimensions<F> {
    /// The global dimension: the projective dimension of Λ/J, if Λ is graded or J is nilpotent.
    ///
    /// Otherwise there may be other simple modules. Then Λ/J and the trivial module bound it
    /// below, and the overlaps of the tips above.
    ///
    /// # Errors
    /// If the basis is truncated and not graded.
    pub fn global(&mut self, control: &Control) -> Result<Dimension<F>> {
        let mut top_decides = self.basis.is_homogeneous();
        let mut known = Dimension::search(|known| {
            top_decides = top_decides || is_nilpotent(&self.algebra()?, control)?;
            let top = Presentation::top(self.basis.ring());
            self.search_projective(known, &self.basis, &top, control)?;
            if !top_decides {
                self.bound_without_top(known, control)
            } else if matches!(known.value, AtLeast(_)) {
                self.decide_by_koszulity(known, control)
            } else {
                Ok(())
            }
        })?;
        if !top_decides && known.stopped.is_some() {
            known.weaken();
        }
        if let Exact(n) = known.value {
            self.global = Some(n);
        }
        Ok(known)
    }

    /// Turns the projective dimension of Λ/J into what it proves about the global dimension.
    fn bound_without_top(&self, known: &mut Dimension<F>, control: &Control) -> Result<()> {
        known.weaken();
        let upper = global_bound(&self.algebra()?);
        let is_settled = |known: &Dimension<F>| upper.is_some_and(|n| known.value == AtLeast(n));
        if !is_settled(known) && known.value != Infinite {
            match Module::Trivial.presentation(&self.basis, control) {
                Err(ModuleError::Stopped(stopped)) => return Err(stopped.into()),
                Err(_) => {}
                Ok(trivial) => {
                    let mut second = Dimension::search(|second| {
                        self.search_projective(second, &self.basis, &trivial, control)
                    })?;
                    second.weaken();
                    known.stopped = second.stopped;
                    if let AtLeast(n) = second.value {
                        known.raise(n);
                    }
                    known.prove(second.proof);
                }
            }
        }
        if let Some(n) = upper.filter(|_| is_settled(known)) {
            known.value = Exact(n);
        }
        Ok(())
    }

    /// The linear resolution of a Koszul algebra needs no Gröbner basis, and ends if its dual does.
    fn decide_by_koszulity(&self, known: &mut Dimension<F>, control: &Control) -> Result<()> {
        let (basis, Some(relations)) = (&self.basis, &self.relations) else { return Ok(()) };
        let Some(linear) = proved_koszul(basis, relations, control)? else { return Ok(()) };
        let mut end_is_certain = false;
        if let Ok((ring, relations)) = quadratic_dual(basis.ring(), relations, control) {
            let bounded = control.clone().with_max_degree(DUAL_DEGREE);
            let dual = complete_with(basis.completion().clone(), &ring, &relations, &bounded)?;
            if let Ok(dual) = Algebra::try_from(dual) {
                end_is_certain = dual.is_finite_dimensional();
                if known.prove((!end_is_certain).then_some(Infinitude::KoszulDual)) {
                    return Ok(());
                }
            }
        }
        self.count_steps(known, &Resolved::by(basis, linear)?, end_is_certain, control)
    }

    /// The larger of the injective dimensions of the algebra over itself, on the two sides.
    /// When both are finite they are equal, and the algebra is Gorenstein.
    ///
    /// # Errors
    /// Unless the basis is complete, the dimension finite and the arrow ideal nilpotent.
    pub fn gorenstein(&mut self, control: &Control) -> Result<Dimension<F>> {
        Dimension::search(|known| {
            let algebra = &self.algebra()?;
            require_nilpotent(algebra, control)?;
            // The last term of the longest resolution gives a nonzero Ext into Λ, on either side.
            if let Some(global) = self.global {
                known.value = Exact(global);
                return Ok(());
            }
            let socle = self.socle(algebra, control)?;
            let injectives = injectives(algebra, &socle.other_injectives, control)?;
            self.search_projective(known, algebra, &injectives, control)?;
            // In dimension 0 the injectives are projective, and there are as many of one as of the other.
            if matches!(known.value, Exact(0) | Infinite) {
                return Ok(());
            }
            let first = known.value;
            known.weaken();
            let mut second = self.on_the_other_side(&algebra.opposite()?, control)?;
            if !matches!((first, second.value), (Exact(_), Exact(_))) {
                second.weaken();
            }
            if let AtLeast(n) = known.value {
                second.raise(n);
            }
            *known = second;
            Ok(())
        })
    }

    fn on_the_other_side(&self, opposite: &Algebra<F>, control: &Control) -> Result<Dimension<F>> {
        let vertices = right_socle(opposite, control)?.other_injectives;
        let injectives = injectives(opposite, &vertices, control)?;
        Dimension::search(|known| self.search_projective(known, opposite, &injectives, control))
    }

    /// How many terms at the start of the minimal injective resolution of the algebra are projective.
    ///
    /// It is the same on both sides (Müller), so the projective resolution of DΛ is the one read.
    ///
    /// # Errors
    /// Unless the basis is complete, the dimension finite and the arrow ideal nilpotent.
    pub fn dominant(&mut self, control: &Control) -> Result<Dimension<F>> {
        let control = &control.clone().without_max_degree();
        Dimension::search(|known| {
            let algebra = &self.algebra()?;
            require_nilpotent(algebra, control)?;
            let socle = self.socle(algebra, control)?;
            let others = &socle.other_injectives[..];
            if known.prove(others.is_empty().then_some(Infinitude::SelfInjective)) {
                return Ok(());
            }
            if !socle.has_projective_envelope {
                known.value = Exact(0);
                return Ok(());
            }
            known.raise(1);
            let end_is_certain = self.global.is_some() || global_bound(algebra).is_some();
            let is_few = others.len() <= SMALL_INJECTIVES;
            let trial = (!is_few).then(|| (&others[..SMALL_INJECTIVES], 1));
            for (vertices, last) in trial.into_iter().chain([(others, usize::MAX)]) {
                let resolved =
                    self.resolve(algebra, &injectives(algebra, vertices, control)?, control)?;
                let allows =
                    |&n: &usize| resolved.inspect(|so_far| self.allows(n, end_is_certain, so_far));
                for n in (1..=last).take_while(allows) {
                    if !is_injective_at(&resolved, n, &socle, control)? {
                        known.value = Exact(n);
                        return Ok(());
                    }
                    known.raise(if vertices.len() == others.len() { n + 1 } else { 1 });
                }
            }
            Ok(())
        })
    }

    fn socle(&mut self, algebra: &Algebra<F>, control: &Control) -> Result<Arc<Socle>> {
        if let Some(socle) = &self.socle {
            return Ok(socle.clone());
        }
        Ok(self.socle.insert(Arc::new(right_socle(algebra, control)?)).clone())
    }
}

fn injectives<F: Field>(
    algebra: &Algebra<F>,
    vertices: &[Vertex],
    control: &Control,
) -> Result<Presentation<F>> {
    let mut vertices = vertices.to_vec();
    vertices.sort_compact();
    let sum = Module::Sum(vertices.into_iter().map(Module::Injective).collect());
    Ok(sum.presentation(algebra, control)?)
}

/// Whether the term Pₙ of the minimal resolution is injective.
fn is_injective_at<F: Field>(
    resolved: &Resolved<F>,
    n: usize,
    socle: &Socle,
    control: &Control,
) -> Result<bool> {
    let is_injective = |v: &Vertex| socle.injective_projectives.contains(v);
    if resolved.inspect(Resolution::is_minimal) {
        resolved.reach(n, control)?;
        let all = |so_far: &Resolution<F>| {
            so_far.term(n).is_none_or(|term| term.vertices().iter().all(is_injective))
        };
        return Ok(resolved.inspect(all));
    }
    // It has vΛ as a summand exactly when Extⁿ into the simple at v is not zero.
    let ring = resolved.basis().ring();
    let others: Vec<_> = ring.quiver().vertices().filter(|v| !is_injective(v)).collect();
    let mut ext = Ext::new(resolved, &Presentation::semisimple(ring, &others)?, control)?;
    ext.extend(n, control)?;
    Ok(ext.dimensions()[n] == 0)
}
