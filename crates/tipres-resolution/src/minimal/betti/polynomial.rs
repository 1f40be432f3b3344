//! Betti numbers of a graded module over a skew polynomial ring.
//!
//! The minimal resolution is what is left of the Schreyer frame when generators of one grade in
//! consecutive steps have cancelled. Where the frame has none such, it is the answer. Elsewhere
//! the Betti numbers are the homology of the Koszul complex.

use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_groebner::Basis;
use tipres_module::free::evaluate;
use tipres_module::{Presentation, Projective};
use tipres_path::Degree;

use super::BettiNumbers;
use super::frame::{Exponents, Frame, minimal};
use super::runs::{homology, runs};
use super::skew::SkewPolynomials;
use crate::minimal::context::Context;
use crate::minimal::free::{Grading, SchreyerModule};
use crate::minimal::graded::CommutativeTips;
use crate::minimal::reduce::Completion;
use crate::minimal::tuning::Tuning;
use crate::{Guarantee, ResolutionError};

pub(super) fn betti_numbers<F: Field>(
    ring: &SkewPolynomials<'_, F>,
    module: &Presentation<F>,
    length: usize,
    control: &Control,
) -> Result<Option<BettiNumbers>, ResolutionError> {
    let ((basis, presented), tuning) = (ring.presented(module, control)?, Tuning::default());
    let grading = Grading::new(&basis, &presented, &tuning, control)?;
    let context = Context { table: &basis, grading: &grading, tuning: &tuning, control, step: 1 };
    let mut free = SchreyerModule::presenting::<Basis<F>>(presented.generators(), &grading);
    // Generators of one degree share a rank, so that words decide first, as revlex needs.
    let degrees = presented.generators().degrees().unwrap_or_default();
    for generator in &mut free.generators {
        generator.rank_in_order = degrees.iter().filter(|&&d| d < generator.degree).count() as u32;
    }
    let relations = presented.relations().iter().map(|x| evaluate(&basis, x.terms(), control));
    let mut relations = relations.collect::<Result<Vec<_>, _>>()?;
    relations.retain(|x| !x.is_empty());
    let mut relations = Completion::new(context, &free, relations);
    let tips = tips(&mut relations)?;

    // A variable that is in no tip is regular on the module, and dividing by it changes no Betti number.
    let n = ring.variables.len();
    let used: Vec<_> = (0..n).filter(|&x| tips.iter().flatten().any(|tip| tip[x] > 0)).collect();
    if (1..n).contains(&used.len()) {
        return betti_numbers(&ring.restricted(&used), module, length, control);
    }

    // One more step tells whether the resolution ends, and the frame needs one more for that.
    let last = length.min(n) + 1;
    let mut frame = Frame::new(basis.ring().quiver(), &grading, last + 1);
    for (generator, tips) in free.generators.iter().zip(&tips) {
        if !frame.add(0, (generator.degree, generator.multidegree), tips, control)? {
            return Ok(None);
        }
    }
    let runs = runs(&frame, last);
    let Some(numbers) = homology(ring, &mut relations, &runs, frame.size)? else { return Ok(None) };

    let mut degrees = vec![Vec::new(); last + 1];
    for (run, numbers) in runs.iter().zip(numbers) {
        run.steps.clone().zip(numbers).for_each(|(step, count)| {
            degrees[step].extend(std::iter::repeat_n(run.grade.0, count))
        });
    }
    let terminates = degrees.pop().is_some_and(|beyond| beyond.is_empty());
    let term = |mut degrees: Vec<Degree>| {
        degrees.sort_unstable();
        let vertex = *module.generators().vertices().first().filter(|_| !degrees.is_empty())?;
        Some(Projective::graded(degrees.into_iter().map(|degree| (vertex, degree))))
    };
    Ok(Some(BettiNumbers {
        terms: degrees.into_iter().map_while(term).collect(),
        terminates,
        guarantee: Guarantee::Exact,
    }))
}

/// Completes the relations until they hold a commutative Gröbner basis, and gives its tips by generator.
fn tips<F: Field>(
    relations: &mut Completion<'_, Basis<F>>,
) -> Result<Vec<Vec<Exponents>>, Stopped> {
    let mut needed_through = 0;
    while let Some(degree) = relations.basis.next_degree() {
        if relations.unsettled == 0 && degree > needed_through {
            needed_through = CommutativeTips::default().bound(&relations.basis);
            if degree > needed_through {
                break;
            }
        }
        relations.advance()?;
    }
    let (basis, mut tips) =
        (relations.basis.context.table, vec![Vec::new(); relations.basis.module.rank()]);
    for x in relations.basis.elements() {
        let mut exponents = vec![0; basis.ring().quiver().arrow_count()];
        let arrows = basis.words().path(x.tip().word).arrows();
        arrows.iter().for_each(|arrow| exponents[arrow.index()] += 1);
        tips[x.tip().generator as usize].push(exponents);
    }
    Ok(tips.into_iter().map(minimal).collect())
}
