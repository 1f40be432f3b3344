//! The parts of a Schreyer frame that may cancel, and what is left of them.

use std::ops::Range;

use tipres_compact::parallel_map;
use tipres_control::{Control, Phase, Stopped};
use tipres_field::Field;
use tipres_groebner::Basis;
use tipres_path::Degree;

use super::frame::{Frame, Grade};
use super::koszul::{CriticalCells, Differential};
use super::quotient::{products, standard_monomials};
use super::skew::SkewPolynomials;
use crate::minimal::context::Context;
use crate::minimal::reduce::Completion;
use crate::minimal::tuning::CELLS_PER_FRAME_ELEMENT;

/// Consecutive steps at which the frame has generators of one grade.
pub(super) struct Run {
    pub(super) grade: Grade,
    pub(super) steps: Range<usize>,
    /// Their alternating sum from the first step, if the frame was followed to the end of the run.
    euler: Option<isize>,
}

impl Run {
    /// The steps whose Betti numbers need ranks. The Euler characteristic gives the first, whose
    /// monomials have the highest degree.
    fn computed(&self) -> Range<usize> {
        self.steps.start + usize::from(self.euler.is_some())..self.steps.end
    }
}

/// The runs of the frame, through the step `last`.
pub(super) fn runs(frame: &Frame<'_>, last: usize) -> Vec<Run> {
    let mut runs = Vec::new();
    for (&grade, counts) in &frame.counts {
        let mut start = 0;
        for run in counts.split(|&count| count == 0) {
            let (steps, end) = (start..(start + run.len()).min(last + 1), start + run.len());
            let euler = run.iter().rev().fold(0, |sum, &count| count as isize - sum);
            runs.extend((!steps.is_empty()).then(|| Run {
                grade,
                steps,
                euler: (end <= last + 1).then_some(euler),
            }));
            start = end + 1;
        }
    }
    runs
}

/// The Betti numbers of each run, unless the Koszul complex is far larger than the frame.
pub(super) fn homology<F: Field>(
    ring: &SkewPolynomials<'_, F>,
    relations: &mut Completion<'_, Basis<F>>,
    runs: &[Run],
    frame_size: usize,
) -> Result<Option<Vec<Vec<usize>>>, Stopped> {
    let (context, n) = (relations.basis.context, ring.variables.len());
    let (quiver, field, control) =
        (context.table.ring().quiver(), context.field(), context.control);
    let open = || runs.iter().filter(|run| !run.computed().is_empty());
    let wanted: Vec<_> = open()
        .flat_map(|run| (run.computed().start..=run.steps.end).map(|step| (step, run.grade)))
        .collect();
    // To pair a cell one step below those wanted, its monomial is multiplied by one of its variables.
    let lightest = quiver.arrows().map(|arrow| quiver.weight(arrow)).min().unwrap_or(0);
    let reach = |&(step, grade): &(usize, Grade)| {
        grade.0.saturating_sub(step.saturating_sub(2) as Degree * lightest)
    };
    let through = wanted.iter().map(reach).max().unwrap_or(0);
    while relations.basis.next_degree().is_some_and(|degree| degree <= through) {
        relations.advance()?;
    }
    let effort = frame_size.saturating_mul(CELLS_PER_FRAME_ELEMENT);
    let Some(monomials) = standard_monomials(&relations.basis, through, effort / n)? else {
        return Ok(None);
    };
    let Some(critical) =
        CriticalCells::list((quiver, context.grading), &monomials, &wanted, effort, control)?
    else {
        return Ok(None);
    };
    let products = products(&relations.basis, &monomials, through)?;
    let exact =
        Differential { field, monomials: &monomials, products: &products, twists: &ring.twists };
    let residues = field.is_rationals().then(|| exact.reduced()).flatten();
    let modular = residues.as_ref().map(|(field, products, twists)| Differential {
        field,
        monomials: &monomials,
        products,
        twists,
    });

    let numbers = parallel_map(runs.len(), |i| {
        let run = &runs[i];
        if !run.computed().is_empty() {
            let context = Context { step: run.steps.start, ..context };
            context.report(Phase::Resolution, run.grade.0, frame_size, 0)?;
        }
        if let Some(modular) = &modular {
            // A rank modulo a prime may be too low. That raises two consecutive numbers, so it shows.
            let numbers = betti(modular, &critical, run, control)?;
            let is_open = run.euler.is_none() && numbers.last() != Some(&0);
            if !is_open && numbers.windows(2).all(|pair| pair.contains(&0)) {
                return Ok(numbers);
            }
        }
        betti(&exact, &critical, run, control)
    });
    numbers.into_iter().collect::<Result<_, _>>().map(Some)
}

/// The Betti numbers of a run.
fn betti<F: Field>(
    differential: &Differential<'_, F>,
    critical: &CriticalCells<'_>,
    run: &Run,
    control: &Control,
) -> Result<Vec<usize>, Stopped> {
    let (steps, cells) = (run.computed(), |step| &critical.cells[&(step, run.grade)]);
    let count = if steps.is_empty() { 0 } else { steps.len() + 1 };
    let ranks = parallel_map(count, |i| differential.rank(cells(steps.start + i), control));
    let ranks = ranks.into_iter().collect::<Result<Vec<_>, _>>()?;
    let numbers = steps
        .clone()
        .zip(ranks.windows(2))
        .map(|(step, ranks)| cells(step).len() - ranks[0] - ranks[1]);
    let later = numbers.clone().rev().fold(0, |sum, number| number as isize - sum);
    let first =
        run.euler.map(|euler| usize::try_from(euler + later).expect("a dimension is not negative"));
    Ok(first.into_iter().chain(numbers).collect())
}
