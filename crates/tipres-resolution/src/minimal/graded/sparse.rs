//! A graded step on sparse rows, with the proof that it is complete.

use tipres_control::{Phase, Stopped};
use tipres_field::Field;
use tipres_groebner::Basis;
use tipres_path::Degree;

use super::bounds::{Bounds, PaperTips};
use super::kernel::{Goal, KernelSearch};
use crate::minimal::context::Context;
use crate::minimal::free::Map;
use crate::minimal::method::{DegreeLimit, Generators, LEARNING_STEPS};

/// How a search ended.
pub(super) struct Outcome<F: Field> {
    pub(super) generators: Generators<Basis<F>>,
    /// The paper's tips at the step searched for, if they are known.
    pub(super) paper_tips: Option<PaperTips>,
}

/// Searches the kernel until nothing can be left within the limit.
/// Gives `None` as soon as `abandon`, asked before each degree, says so.
pub(super) fn search<F: Field>(
    context: Context<'_, Basis<F>>,
    bounds: &Bounds,
    map: &Map<Basis<F>>,
    (limit, goal): (DegreeLimit, Goal),
    abandon: &mut dyn FnMut(&KernelSearch<'_, F>) -> bool,
) -> Result<Option<Outcome<F>>, Stopped> {
    let basis = context.table;
    let open_ended = limit.degree().is_none() && bounds.may_not_end();
    let phase = if open_ended { Phase::Presentation } else { Phase::Resolution };
    let mut paper_tips = bounds.next_paper_tips(basis.automaton());
    let paper_bound = paper_tips.as_ref().map(PaperTips::bound);
    let commutative = bounds.commutative.as_ref().filter(|_| paper_bound.is_none());
    let mut needed_through = paper_bound.or(commutative.map(|_| map.source.highest_degree()));
    let (mut search, mut cut) = (KernelSearch::new(context, map)?, false);
    while let Some(degree) = search.next_degree() {
        if let Some(commutative) = commutative.filter(|_| Some(degree) > needed_through) {
            needed_through = Some(commutative.bound(&search.image));
        }
        let has_one = goal == Goal::OneGenerator && !search.generators.is_empty();
        if has_one || needed_through.is_some_and(|bound| degree > bound) {
            break;
        }
        if !limit.allows(degree) {
            cut = true;
            break;
        }
        if abandon(&search) {
            return Ok(None);
        }
        search.advance(degree, phase, goal)?;
    }
    if context.step + 1 == LEARNING_STEPS && !bounds.finite && search.next_degree().is_none() {
        // The right Gröbner basis of the first image is finite, and its tips are those of the f¹.
        let tips = search.image.elements().iter().map(|x| x.tip());
        let tips = tips.map(|tip| (basis.words().state(tip.word), map.target.degree(basis, tip)));
        paper_tips = Some(PaperTips::new(tips).next(basis.automaton()));
    }
    Ok(Some(Outcome { generators: Generators { elements: search.generators, cut }, paper_tips }))
}

/// A [`search`] that is never abandoned.
pub(super) fn full_search<F: Field>(
    context: Context<'_, Basis<F>>,
    bounds: &Bounds,
    map: &Map<Basis<F>>,
    scope: (DegreeLimit, Goal),
) -> Result<Outcome<F>, Stopped> {
    Ok(search(context, bounds, map, scope, &mut |_| false)?.expect("it was not abandoned"))
}

pub(super) fn highest_tip_degree<F: Field>(basis: &Basis<F>) -> Degree {
    let tips = basis.automaton().tips().iter();
    tips.map(|tip| basis.ring().quiver().degree(tip.arrows())).max().unwrap_or(0)
}
