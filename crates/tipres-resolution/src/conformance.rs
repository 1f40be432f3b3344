//! The contract of a [`Resolver`] as a test, for authors of their own.
//!
//! ```
//! use tipres_field::PrimeField;
//! use tipres_resolution::{GreenSolberg, conformance::check_resolver};
//!
//! let checked = check_resolver(&PrimeField::new(7)?, &|algebra, module, control| {
//!     Ok(Some(Box::new(GreenSolberg::new(algebra, module, control)?)))
//! })?;
//! assert_eq!(checked, 30);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::Algebra;
pub use tipres_module::conformance::Violation;
use tipres_module::conformance::{Fault, for_samples, require};
use tipres_module::{Presentation, Projective, Vector};
use tipres_path::Element;
use tipres_verify::{Claim, Reach, Step, verify};

use crate::{Guarantee, Resolution, ResolutionError, Resolver};

/// The last step that is checked.
const LENGTH: usize = 3;

/// Makes a resolver for a module, or gives `None` for one that it is not meant for.
pub type Start<'a, F> = &'a dyn Fn(
    &Algebra<F>,
    &Presentation<F>,
    &Control,
) -> Result<Option<Box<dyn Resolver<F>>>, ResolutionError>;

/// Tests on small modules that each step adds one term, that the work goes on after a stop, and,
/// by `tipres-verify`, everything that the resolution claims. Returns the number of modules accepted.
///
/// Passing is evidence, not proof.
///
/// # Errors
/// The first law that fails, or that no module was accepted.
pub fn check_resolver<F: Field>(field: &F, start: Start<F>) -> Result<usize, Violation> {
    let mut accepted = 0;
    for_samples(field, &mut |sample| {
        let Some(mut resolver) = start(&sample.algebra, &sample.module, &Control::new())? else {
            return Ok(());
        };
        accepted += 1;
        check_steps(&mut *resolver)?;
        let (resolution, ring) = (resolver.resolution(), sample.algebra.ring());
        require(
            resolution.module().relations() == sample.module.adopted(ring)?.relations(),
            "it resolves the given module",
        )?;
        let mut claim = claim(sample.algebra.elements(), resolution);
        claim.basis = Some((claim.relations.clone(), Reach::Everywhere));
        let verdict = verify(&claim, &Control::new())?;
        require(verdict.confirms_claim(), "what it claims can be proved")
    })?;
    for_samples(field, &mut |_| require(accepted > 0, "some sample is accepted"))?;
    Ok(accepted)
}

fn check_steps<F: Field>(resolver: &mut dyn Resolver<F>) -> Result<(), Fault> {
    let (control, cancelled) = (Control::new(), Control::new());
    cancelled.cancel();
    for _ in 0..=LENGTH {
        let before = resolver.resolution().clone();
        let added = match resolver.step(&cancelled) {
            Err(ResolutionError::Stopped(_)) => resolver.step(&control)?,
            Ok(true) => return require(false, "a cancelled step adds no term"),
            other => other?,
        };
        resolver.settle(&control)?;
        let (after, count) = (resolver.resolution(), before.terms().len());
        require(
            after.terms().len() == count + usize::from(added),
            "a step adds one term, or says that it did not",
        )?;
        require(after.terms().take(count).eq(before.terms()), "finished steps stand")?;
        let is_settled = count > 0 && before.guarantee() == Guarantee::Exact;
        require(
            !is_settled || before.terminates() != added,
            "settling tells whether another term follows",
        )?;
    }
    Ok(())
}

/// What a resolution over the quotient by `relations` claims, for [`tipres_verify::verify`].
pub fn claim<F: Field>(relations: &[Element<F>], resolution: &Resolution<F>) -> Claim<F> {
    let (ring, module) = (resolution.ring(), resolution.module());
    let step = |term: &Projective, columns: &[Vector<F>]| Step {
        vertices: term.vertices().to_vec(),
        degrees: term.degrees().map(<[_]>::to_vec),
        columns: columns
            .iter()
            .map(|x| x.terms().map(|(i, p, c)| (i, p.clone(), c.clone())).collect())
            .collect(),
    };
    let maps = (0..).map_while(|n| resolution.map(n)).map(|map| Vec::from_iter(map.columns(ring)));
    let steps = resolution.terms().zip(maps).map(|(term, columns)| step(term, &columns)).collect();
    let mut claim = Claim::new(
        ring.clone(),
        relations.to_vec(),
        step(module.generators(), module.relations()),
        steps,
    );
    (claim.minimal, claim.terminates) = (resolution.is_minimal(), resolution.terminates());
    if let Guarantee::ThroughDegree(degree) = resolution.guarantee() {
        claim.reach = Reach::ThroughDegree(degree);
    }
    claim
}
