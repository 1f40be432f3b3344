//! The checks in their order. Each relies only on those before it.

use tipres_control::Control;
use tipres_field::Field;
use tipres_path::{Degree, Element};

use crate::algebra::Algebra;
use crate::basis::{self, Relations};
use crate::completion::Completion;
use crate::complex::{Cokernel, Complex, check_shapes};
use crate::dimensions::Sizes;
use crate::error::Result;
use crate::filtered::filtered;
use crate::minimality::is_nilpotent;
use crate::solvable::Swaps;
use crate::submodule::{ALLOWANCE, Submodule};
use crate::{Claim, Defect, Place, Reach, Verdict, VerifyError, module, packed};

/// Proves a claim or finds a flaw in it.
///
/// Where the arrows commute up to scalars and smaller terms, the check always ends. Elsewhere, a
/// graded claim of exactness everywhere needs finite Gröbner bases of the ideal and of the module's
/// relations. Without them it is checked through `control.max_degree()`, or else through one arrow
/// past its last generator, and the [`Verdict`] says so. An ungraded one is then
/// [undecided](VerifyError::Undecided).
///
/// Completing inhomogeneous relations may never end, if the claimed basis is absent or generates too
/// much. Give the control value a time limit for such input.
///
/// # Errors
/// If the claim is wrong or undecided, or `control` stops the work.
pub fn verify<F: Field>(claim: &Claim<F>, control: &Control) -> Result<Verdict, VerifyError> {
    check_shapes(claim)?;
    let relations = Relations::new(&claim.ring, &claim.relations)?;
    if check_without_basis(claim, &relations, control)? {
        return Ok(verdict(claim, Reach::Everywhere, false));
    }
    let (mut algebra, known) = quotient(claim, &relations, control)?;
    let algebra = &mut algebra;
    let graded = has_degrees(claim) && (algebra.is_homogeneous() || !claim.steps.is_empty());
    Defect::NotHomogeneous.unless(!graded || algebra.is_homogeneous(), Place::Algebra)?;
    Defect::NotHomogeneous.unless(graded || claim.reach == Reach::Everywhere, Place::Step(0))?;
    let mut presented = Cokernel::new(algebra, &claim.presentation, graded)?;
    module::check(algebra, known, &relations, &claim.module, &presented)?;

    let mut sizes = Sizes::new(algebra)?;
    let dimension = sizes.as_ref().filter(|_| !graded).and_then(|sizes| sizes.dimension(algebra));
    if let Some(filtered) = dimension.map_or(Ok(None), |dimension| filtered(algebra, dimension))? {
        *algebra = filtered;
        (sizes, presented) =
            (Sizes::new(algebra)?, Cokernel::new(algebra, &claim.presentation, graded)?);
    }
    check_steps(claim, &relations, (algebra, known), sizes, presented)
}

/// Checks the complex, over an algebra that is `known` so far and has `sizes` if its dimension is finite.
fn check_steps<F: Field>(
    claim: &Claim<F>,
    relations: &Relations<F>,
    (algebra, known): (&mut Algebra<F>, Reach),
    sizes: Option<Sizes>,
    presented: Cokernel<F>,
) -> Result<Verdict> {
    let (control, graded) = (algebra.control, presented.free.degrees.is_some());
    let mut reach = claim.reach.min(known);
    let syzygies = |algebra: &Algebra<F>, reach| {
        Submodule::new(algebra, &presented.free, reach, presented.relations.iter().cloned())
    };
    let mut first = syzygies(algebra, reach);
    let mut complete = true;
    if claim.reach == Reach::Everywhere && sizes.is_none() && (graded || !claim.minimal) {
        let generators =
            if known == Reach::Everywhere { &algebra.elements } else { &relations.parts };
        // Counting is quicker where there is a grading, if the bases in the path algebra are finite.
        if let Some(swaps) = Swaps::find(&claim.ring, generators, control)?
            && !(graded && known == Reach::Everywhere && first.try_complete(algebra, 0)?)
        {
            swaps.check(claim, graded, None, control)?;
            return Ok(verdict(claim, Reach::Everywhere, claim.minimal));
        }
    }
    if reach == Reach::Everywhere && sizes.is_none() {
        complete = first.try_complete(algebra, ALLOWANCE)?;
        if !complete && graded {
            reach = Reach::ThroughDegree(fallback_degree(claim, control));
            (first, complete) = (syzygies(algebra, reach), true);
        }
    }
    if complete {
        first.complete(algebra)?;
    }

    let mut complex = Complex::new(algebra, claim, presented, reach)?;
    if let Some(sizes) = sizes.as_ref().filter(|_| algebra.is_filtered) {
        complex.findings = packed::examine(algebra, sizes, &complex)?;
    }
    if graded || sizes.is_some() {
        complex.rank_generators(algebra);
    }
    complex.check_composites(algebra, &mut first, complete)?;
    match &sizes {
        _ if graded => complex.check_by_degree(algebra, &first)?,
        Some(sizes) => complex.check_by_dimension(algebra, sizes, &first)?,
        None => complex.check_by_syzygies(algebra)?,
    }
    let minimal = claim.minimal
        && (graded || claim.steps.is_empty() || nakayama_applies(algebra, sizes.as_ref())?);
    if minimal {
        complex.check_minimal(algebra)?;
    }
    Ok(verdict(claim, reach, minimal))
}

/// Proves an ungraded claim that comes with no complete basis, if the arrows commute up to smaller
/// terms. Completing its relations in the path algebra might not end.
fn check_without_basis<F: Field>(
    claim: &Claim<F>,
    relations: &Relations<F>,
    control: &Control,
) -> Result<bool> {
    let graded =
        has_degrees(claim) && (relations.are_homogeneous(&claim.ring) || !claim.steps.is_empty());
    let has_basis = claim.basis.as_ref().is_some_and(|basis| basis.1 == Reach::Everywhere);
    let needs_basis = claim.minimal || claim.module.has_injective();
    if graded || has_basis || needs_basis || claim.reach != Reach::Everywhere {
        return Ok(false);
    }
    let Some(swaps) = Swaps::find(&claim.ring, &relations.parts, control)? else {
        return Ok(false);
    };
    if let Some(claimed) = &claim.basis {
        basis::check(&claim.ring, relations, claimed, control)?;
    }
    swaps.check(claim, false, Some(relations), control).map(|()| true)
}

fn verdict<F: Field>(claim: &Claim<F>, reach: Reach, minimal: bool) -> Verdict {
    Verdict {
        basis: claim.basis.as_ref().map(|basis| basis.1),
        steps: claim.steps.len(),
        reach,
        minimal,
        terminates: claim.terminates,
        claimed_reach: claim.reach,
        claimed_minimal: claim.minimal,
    }
}

fn has_degrees<F: Field>(claim: &Claim<F>) -> bool {
    claim.steps.first().unwrap_or(&claim.presentation).degrees.is_some()
}

/// The algebra, and how far its basis is known to be complete: the claimed one if it goes far enough.
fn quotient<'a, F: Field>(
    claim: &'a Claim<F>,
    relations: &Relations<F>,
    control: &'a Control,
) -> Result<(Algebra<'a, F>, Reach)> {
    let ring = &claim.ring;
    let graded = has_degrees(claim) && relations.are_homogeneous(ring);
    let needed = match claim.reach {
        Reach::Everywhere if graded => Reach::ThroughDegree(fallback_degree(claim, control)),
        _ if graded => claim.reach,
        _ => control.max_degree().map_or(Reach::Everywhere, Reach::ThroughDegree),
    };
    if let Some(claimed) = &claim.basis {
        let algebra = basis::check(ring, relations, claimed, control)?;
        if claimed.1 == Reach::Everywhere || graded && claimed.1 >= needed {
            return Ok((algebra, claimed.1));
        }
    }
    let (algebra, known) = Completion::new(ring, &relations.parts, control).run(needed)?;
    if graded || known == Reach::Everywhere {
        Ok((algebra, known))
    } else {
        Err(VerifyError::Undecided(Place::Algebra))
    }
}

/// How far to check a graded claim that cannot be checked everywhere.
fn fallback_degree<F: Field>(claim: &Claim<F>, control: &Control) -> Degree {
    let quiver = claim.ring.quiver();
    let steps = claim.steps.iter().chain([&claim.presentation]);
    let top = steps.flat_map(|step| step.degrees.iter().flatten()).copied().max().unwrap_or(0);
    let weight = quiver.arrows().map(|arrow| quiver.weight(arrow)).max().unwrap_or(0);
    // Three arrows are enough to find that a quadratic basis is complete.
    control.max_degree().unwrap_or((top + weight).max(3 * weight))
}

/// For an ungraded claim: `true` if the arrow ideal is nilpotent, and `false` if the algebra is graded
/// by path length, where minimality may have a meaning that the claim gives no degrees for.
fn nakayama_applies<F: Field>(algebra: &mut Algebra<F>, sizes: Option<&Sizes>) -> Result<bool> {
    let by_length =
        |g: &Element<F>| g.terms().iter().all(|(path, _)| path.length() == g.terms()[0].0.length());
    match sizes {
        Some(sizes) if is_nilpotent(algebra, sizes)? => Ok(true),
        None if algebra.elements.iter().all(by_length) => Ok(false),
        _ => Err(Defect::MinimalityUndefined.at(Place::Algebra)),
    }
}
