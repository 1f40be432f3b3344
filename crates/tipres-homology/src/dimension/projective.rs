//! The search for a projective dimension, with the proofs that end it early.

use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Algebra, Basis};
use tipres_module::Presentation;
use tipres_path::Vertex;
use tipres_resolution::HomologicalDimension::{Exact, Infinite};
use tipres_resolution::{Guarantee, Resolution};

use super::chains::{Chains, chains, global_bound};
use super::{Dimension, Dimensions, Infinitude, is_cheap, proof, recurrence, socle};
use crate::Resolved;
use crate::error::Result;

/// The unknowns that the search for a recurrence may use, in all, in the steps past the length.
const LATE_UNKNOWNS: usize = 4_000;
/// The same over a field whose elements grow during an elimination, such as QQ.
const LATE_UNKNOWNS_GROWING: usize = 250;

pub(super) fn is_nilpotent<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<bool> {
    Ok(algebra.is_finite_dimensional() && algebra.is_arrow_ideal_nilpotent(control)?)
}

/// What is known of an algebra before any module is resolved.
struct Facts<'a, F: Field> {
    algebra: &'a Algebra<F>,
    nilpotent: bool,
    has_finite_global_dimension: bool,
    depth_bound: Option<usize>,
}

impl<F: Field> Dimensions<F> {
    pub(super) fn resolve(
        &self,
        basis: &Basis<F>,
        module: &Presentation<F>,
        control: &Control,
    ) -> Result<Resolved<F>> {
        Resolved::boxed(basis, (self.resolver)(basis, module, control)?)
    }

    pub(super) fn search_projective(
        &self,
        known: &mut Dimension<F>,
        basis: &Basis<F>,
        module: &Presentation<F>,
        control: &Control,
    ) -> Result<()> {
        control.check()?;
        let module = &module.adopted(basis.ring())?;
        let Ok(algebra) = &Algebra::try_from(basis.clone()) else {
            return self.count_steps(known, &self.resolve(basis, module, control)?, false, control);
        };
        let (nilpotent, simples) =
            (is_nilpotent(algebra, control)?, proof::simple_summands(basis, module));
        if simples.is_some_and(|at| self.decide_by_tips(known, algebra, at, nilpotent, control)) {
            return Ok(());
        }
        let resolved = self.resolve(basis, module, control)?;
        let has_covers = nilpotent || resolved.is_graded();
        if !has_covers || !resolved.inspect(Resolution::is_minimal) {
            return match known.value {
                Infinite => Ok(()),
                _ => self.search_by_ext(known, algebra, &resolved, has_covers, control),
            };
        }
        let facts = Facts {
            algebra,
            nilpotent,
            has_finite_global_dimension: global_bound(algebra).is_some(),
            depth_bound: proof::depth_bound(algebra, control)?.filter(|_| resolved.is_graded()),
        };
        self.search_minimal(known, &facts, &resolved, simples.is_some(), control)
    }

    /// Reads what it can about a sum of simples from the basis, and tells whether that is the last word.
    fn decide_by_tips(
        &self,
        known: &mut Dimension<F>,
        algebra: &Algebra<F>,
        vertices: &[Vertex],
        nilpotent: bool,
        control: &Control,
    ) -> bool {
        let is_monomial = algebra.elements().iter().all(|g| g.terms().len() == 1);
        let mut terms = algebra.elements().iter().flat_map(|g| g.terms());
        let is_quadratic = terms.all(|(path, _)| path.length() == 2);
        match (is_monomial || is_quadratic).then(|| chains(algebra, vertices)) {
            Some(Chains::Cycle(paths)) if is_monomial => {
                return known.prove(Some(Infinitude::MonomialCycle(paths)));
            }
            Some(Chains::Cycle(_)) => _ = known.prove(Some(Infinitude::KoszulDual)),
            Some(Chains::Finite(longest))
                if self.goes_on || longest <= self.length && control.max_degree().is_none() =>
            {
                known.value = Exact(longest);
                return true;
            }
            _ => {}
        }
        let a_loop = proof::essential_loop(algebra, vertices).filter(|_| nilpotent);
        known.prove(a_loop.map(Infinitude::Loop))
    }

    /// Follows a minimal resolution. After a proof by a general theorem, it still looks for a
    /// recurrence, which says more, as long as that is cheap.
    fn search_minimal(
        &self,
        known: &mut Dimension<F>,
        facts: &Facts<'_, F>,
        resolved: &Resolved<F>,
        is_semisimple: bool,
        control: &Control,
    ) -> Result<()> {
        let end_is_certain = facts.has_finite_global_dimension || facts.depth_bound.is_some();
        let field = resolved.field();
        let can_grow = field.size(&field.integer(1 << 20)) > 0;
        let mut late_unknowns = if can_grow { LATE_UNKNOWNS_GROWING } else { LATE_UNKNOWNS };
        for n in 0.. {
            let is_wanted = resolved.inspect(|so_far| match known.value {
                Infinite => n <= self.length && (n < 2 || is_cheap(so_far)),
                _ => self.allows(n, end_is_certain, so_far),
            });
            if !is_wanted || !resolved.reach(n, control)? {
                break;
            }
            known.raise(n);
            if facts.has_finite_global_dimension {
                continue;
            }
            if let Some(depth_bound) = facts.depth_bound {
                // The resolution of k holds the Koszul complex on the minimal generators of J.
                let ranks = resolved.inspect(Resolution::ranks);
                let least = if is_semisimple && n == 1 { ranks[1] / ranks[0] } else { n };
                let proof = Infinitude::AuslanderBuchsbaum { depth_bound };
                known.prove((least > depth_bound).then_some(proof));
            }
            let budget = if n <= self.length { &mut { usize::MAX } } else { &mut late_unknowns };
            if known.prove(proof_at_step(facts, resolved, n, budget, control)?) {
                return Ok(());
            }
        }
        conclude(known, resolved, control)
    }

    /// Follows a minimal resolution, and looks for no proof of infinitude.
    pub(super) fn count_steps(
        &self,
        known: &mut Dimension<F>,
        resolved: &Resolved<F>,
        end_is_certain: bool,
        control: &Control,
    ) -> Result<()> {
        let mut n = 0;
        while resolved.inspect(|so_far| self.allows(n, end_is_certain, so_far))
            && resolved.reach(n, control)?
        {
            if resolved.inspect(Resolution::is_minimal) {
                known.raise(n);
            }
            n += 1;
        }
        conclude(known, resolved, control)
    }
}

fn conclude<F: Field>(
    known: &mut Dimension<F>,
    resolved: &Resolved<F>,
    control: &Control,
) -> Result<()> {
    if known.value != Infinite {
        resolved.settle(control)?;
        known.value = resolved.inspect(Resolution::projective_dimension);
    }
    Ok(())
}

/// A proof of infinitude that becomes possible once Pₙ is seen not to be zero.
fn proof_at_step<F: Field>(
    facts: &Facts<'_, F>,
    resolved: &Resolved<F>,
    n: usize,
    budget: &mut usize,
    control: &Control,
) -> Result<Option<Infinitude<F>>> {
    Ok(if n == 1 && facts.nilpotent {
        socle::left_socle_is_sincere(facts.algebra, control)?
            .then_some(Infinitude::FinitisticDimensionZero)
    } else if n > 2 && resolved.guarantee() == Guarantee::Exact {
        let found = recurrence::find(resolved, n - 1, facts.nilpotent, budget, control)?;
        found.map(|recurrence| Infinitude::RecurringSyzygy(Box::new(recurrence)))
    } else {
        None
    })
}
