//! From an input to what the engines take.

use tipres_control::Control;
use tipres_field::Field;
use tipres_format::Input;
use tipres_groebner::{Algebra, Basis, complete};
use tipres_module::{Module, Presentation};
use tipres_path::{Element, PathAlgebra};

use crate::algebra::placed;
use crate::failure::Result;
use crate::{Event, Job};

/// A module argument: a name from the file, or a module written in place.
pub(crate) fn module<F: Field>(job: &Job, input: &Input<F>, text: &str) -> Result<Module<F>> {
    let (module, warnings) = input.module(text).map_err(placed("module"))?;
    job.tell_readings(&warnings, "module");
    Ok(module)
}

/// A module argument, presented over `basis`.
pub(crate) fn presented<F: Field>(
    job: &Job,
    input: &Input<F>,
    basis: &Basis<F>,
    text: &str,
) -> Result<Presentation<F>> {
    Ok(module(job, input, text)?.presentation(basis, &job.control)?)
}

/// The Gröbner basis, as far as the bound on the degree lets it go.
pub(crate) fn basis<F: Field>(job: &Job, input: &Input<F>) -> Result<Basis<F>> {
    let basis = complete(input.ring(), input.relations(), &job.control)?;
    job.tell(Event::PhaseEnded);
    Ok(basis)
}

/// The algebra, for a request that needs the whole Gröbner basis.
pub(crate) fn algebra<F: Field>(job: &Job, input: &Input<F>) -> Result<Algebra<F>> {
    Ok(Algebra::try_from(basis(job, input)?)?)
}

/// A presentation, for the requests that complete no Gröbner basis.
pub(crate) fn presentation_without_basis<F: Field>(
    control: &Control,
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
    module: &Module<F>,
) -> Result<Presentation<F>> {
    // A presentation over kQ is one over Λ. Only an injective is defined through a basis of Λ.
    let needed = if matches!(module, Module::Injective(_)) { relations } else { &[] };
    Ok(module.presentation(&complete(ring, needed, control)?, control)?)
}
