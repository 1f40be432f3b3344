//! Betti numbers of a graded module over a skew polynomial ring.
//!
//! The minimal resolution is what is left of the Schreyer frame when generators of one grade in
//! consecutive steps have cancelled. Where the frame has none such, it is the answer. Elsewhere
//! the Betti numbers are the homology of the Koszul complex.

use std::ops::Range;

use tipres_compact::parallel_map;
use tipres_control::{Control, Phase, Stopped};
use tipres_field::Field;
use tipres_groebner::Basis;
use tipres_linalg::SparseMatrix;
use tipres_module::free::evaluate;
use tipres_module::{Presentation, Projective};
use tipres_path::Degree;

use super::BettiNumbers;
use super::frame::{Exponents, Frame, Grade, minimal};
use super::koszul::{CriticalCells, Differential};
use super::quotient::{products, standard_monomials};
use super::skew::SkewPolynomials;
use crate::minimal::context::Context;
use crate::minimal::free::{Grading, SchreyerModule};
use crate::minimal::graded::{CommutativeTips, PRIME_BOUND, primes_below};
use crate::minimal::reduce::Completion;
use crate::minimal::tuning::{CELLS_PER_FRAME_ELEMENT, Tuning};
use crate::{Guarantee, ResolutionError};

/// Consecutive steps at which the frame has generators of one grade.
struct Run {
    grade: Grade,
    steps: Range<usize>,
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
    free.generators
        .iter_mut()
        .for_each(|g| g.rank_in_order = degrees.iter().filter(|&&d| d < g.degree).count() as u32);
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
        basis
            .words()
            .path(x.tip().word)
            .arrows()
            .iter()
            .for_each(|arrow| exponents[arrow.index()] += 1);
        tips[x.tip().generator as usize].push(exponents);
    }
    Ok(tips.into_iter().map(minimal).collect())
}

/// The runs of the frame, through the step `last`.
fn runs(frame: &Frame<'_>, last: usize) -> Vec<Run> {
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
fn homology<F: Field>(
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
    let residues = field.is_rationals().then(|| {
        primes_below(PRIME_BOUND).find_map(|prime| {
            let residue = |c: &F::Element| prime.rational(&field.to_rational(c)?);
            let unit = |c| residue(c).filter(|&residue| residue != 0);
            let twists = ring
                .twists
                .iter()
                .map(|row| row.iter().map(unit).collect())
                .collect::<Option<Vec<_>>>()?;
            let mut reduced = SparseMatrix::new(monomials.len());
            for row in products.rows() {
                reduced.push_row(
                    row.iter().map(|(m, c)| Some((*m, residue(c)?))).collect::<Option<Vec<_>>>()?,
                );
            }
            Some((prime, reduced, twists))
        })
    });
    let modular = residues.iter().flatten().next().map(|(field, products, twists)| Differential {
        field,
        monomials: &monomials,
        products,
        twists,
    });

    let numbers = parallel_map(runs.len(), |i| {
        let run = &runs[i];
        if !run.computed().is_empty() {
            Context { step: run.steps.start, ..context }.report(
                Phase::Resolution,
                run.grade.0,
                frame_size,
                0,
            )?;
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
