//! Steps for a graded algebra and module, of any dimension.
//!
//! `kernel` explains the step, and `deficit` and `bounds` say what it may leave out. It is taken on
//! `sparse` rows, on `packed` rows where they fill in, or over QQ by a `modular` method where the
//! coefficients swell. All three find the same generators.

mod bounds;
mod deficit;
mod injective;
mod kernel;
mod modular;
mod packed;
mod residues;
mod sparse;

use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_groebner::Basis;
use tipres_module::free::FreeElement;
use tipres_path::Degree;

use self::bounds::Bounds;
pub(super) use self::bounds::CommutativeTips;
use self::kernel::Goal;
use self::modular::Reductions;
use self::packed::{LastDegree, PackedSteps, Wanted};
pub(super) use self::residues::{PRIME_BOUND, primes_below, reduce_basis, swollen, unit_residue};
use self::sparse::{Outcome, full_search, search};
use super::context::Context;
use super::free::{Map, SchreyerModule, TipFirst};
use super::method::{DegreeLimit, Generators, Method};
use super::reduce::Completion;
use super::tuning::{FastPath, SWOLLEN_BITS};

pub(super) struct Graded<F: Field> {
    bounds: Bounds,
    packed: Option<PackedSteps<F>>,
    /// Over QQ, once the coefficients of a step have swollen.
    reductions: Option<Reductions>,
}

impl<F: Field> Graded<F> {
    pub(super) fn new(basis: &Basis<F>, control: &Control) -> Result<Self, Stopped> {
        let packed = PackedSteps::new(basis.ring().field());
        Ok(Self { bounds: Bounds::new(basis, control)?, packed, reductions: None })
    }

    /// The next step, without moving on.
    fn kernel(
        &mut self,
        context: Context<'_, Basis<F>>,
        map: &Map<Basis<F>>,
        limit: DegreeLimit,
    ) -> Result<Outcome<F>, Stopped> {
        let (last, scope) = (self.last_degree(context, limit), (limit, Goal::AllGenerators));
        if let Some((packed, last)) = self.packed.as_mut().zip(last) {
            let mut race = packed.race(context, Wanted::Kernel(map), last);
            if let Some(outcome) =
                search(context, &self.bounds, map, scope, &mut |s| race.is_lost(s.entries))?
            {
                return Ok(outcome);
            }
            let paper_tips = self.bounds.next_paper_tips(context.table.automaton());
            return Ok(Outcome {
                generators: Generators { elements: race.finish()?, cut: false },
                paper_tips,
            });
        }
        if context.field().is_rationals()
            && let Some(outcome) = self.over_rationals(context, map, limit)?
        {
            return Ok(outcome);
        }
        full_search(context, &self.bounds, map, scope)
    }

    /// Where a packed step could end with the guarantee that a sparse one would give.
    fn last_degree(
        &self,
        context: Context<'_, Basis<F>>,
        limit: DegreeLimit,
    ) -> Option<LastDegree> {
        let (basis, bounds) = (context.table, &self.bounds);
        let paper_bound = || Some(bounds.next_paper_tips(basis.automaton())?.bound());
        let top = |at_most, cut| Some(LastDegree::Top { at_most, cut });
        match limit {
            DegreeLimit::Truncated(cut) if bounds.finite => top(Degree::MAX, cut),
            // No overlap lies more than a tip above the top, so none would meet the bound.
            DegreeLimit::Bound(bound) if bounds.finite => {
                top(bound.checked_sub(sparse::highest_tip_degree(basis))?, Degree::MAX)
            }
            DegreeLimit::None if bounds.finite => top(Degree::MAX, Degree::MAX),
            DegreeLimit::Truncated(cut) => {
                Some(LastDegree::Known(paper_bound().map_or(cut, |bound| bound.min(cut))))
            }
            _ => paper_bound().filter(|&bound| limit.allows(bound)).map(LastDegree::Known),
        }
    }

    /// Works exactly until the coefficients swell, and from then on modulo primes.
    fn over_rationals(
        &mut self,
        context: Context<'_, Basis<F>>,
        map: &Map<Basis<F>>,
        limit: DegreeLimit,
    ) -> Result<Option<Outcome<F>>, Stopped> {
        let (field, tuning, mut seen) = (context.field(), context.tuning, [0; 2]);
        let is_swollen = |x: &TipFirst<Basis<F>>| {
            x.terms().len() >= tuning.threshold(FastPath::Modular)
                && tuning.takes(
                    FastPath::Modular,
                    swollen(field, x.terms().iter().map(|term| &term.coefficient), SWOLLEN_BITS),
                )
        };
        if self.reductions.is_none() {
            let exact =
                search(context, &self.bounds, map, (limit, Goal::AllGenerators), &mut |search| {
                    [&search.image, &search.kernel].iter().zip(&mut seen).any(|(basis, seen)| {
                        basis.elements()[std::mem::replace(seen, basis.elements().len())..]
                            .iter()
                            .any(is_swollen)
                    })
                })?;
            if exact.is_some() {
                return Ok(exact);
            }
        }
        self.reductions.get_or_insert_default().kernel(
            context,
            self.bounds.paper_tips.as_ref(),
            map,
            limit,
        )
    }
}

impl<F: Field> Method<Basis<F>> for Graded<F> {
    fn first(
        &mut self,
        context: Context<'_, Basis<F>>,
        module: &SchreyerModule,
        relations: Vec<FreeElement<Basis<F>>>,
    ) -> Result<Vec<TipFirst<Basis<F>>>, Stopped> {
        let last = relations.iter().map(|x| module.degree(context.table, &x[0])).max().unwrap_or(0);
        let wanted = Wanted::Span(module, &relations);
        let mut race = self
            .packed
            .as_mut()
            .map(|packed| packed.race(context, wanted, LastDegree::Known(last)));
        let mut span = Completion::new(context, module, relations.clone());
        while span.unsettled > 0 {
            if let Some(race) = race.take_if(|race| race.is_lost(span.entries)) {
                return race.finish();
            }
            span.advance()?;
        }
        Ok(span.generators)
    }

    fn next(
        &mut self,
        context: Context<'_, Basis<F>>,
        map: &Map<Basis<F>>,
        limit: DegreeLimit,
    ) -> Result<Generators<Basis<F>>, Stopped> {
        let outcome = self.kernel(context, map, limit)?;
        self.bounds.paper_tips = outcome.paper_tips;
        Ok(outcome.generators)
    }

    fn skip(&mut self, basis: &Basis<F>, _: &Map<Basis<F>>) {
        self.bounds.paper_tips = self.bounds.next_paper_tips(basis.automaton());
    }

    fn is_injective(
        &mut self,
        context: Context<'_, Basis<F>>,
        map: &Map<Basis<F>>,
        limit: DegreeLimit,
    ) -> Result<bool, Stopped> {
        injective::is_injective(context, (&self.bounds, self.reductions.as_mut()), map, limit)
    }
}
