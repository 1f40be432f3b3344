//! Whether an algebra is Koszul, or a module linear.
//!
//! Only a [`Proof`] says yes. A generator of the minimal resolution off the diagonal says no,
//! and a basis truncated at degree D shows every such generator through degree D, and no others.

use std::fmt;

use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Automatic, Completion};
use tipres_module::{Presentation, Projective};
use tipres_path::{Degree, Element, PathAlgebra};

use crate::inquiry::{Excess, Inquiry, off_diagonal};
use crate::{KoszulError, Proof, graded};

/// What is known about the linearity of a module. An algebra is Koszul when its top is linear.
///
/// Degrees are path lengths, counted from the lowest generator of the module.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Every step is linear.
    Linear(Proof),
    /// A step of the minimal resolution is not linear.
    NotLinear {
        /// The step.
        step: usize,
        /// The least degree above `step` of one of its generators.
        degree: Degree,
        /// Whether all earlier steps are proved linear. If not, they are linear in the degrees
        /// that were computed, which include `degree`.
        first: bool,
    },
    /// Nothing speaks against linearity so far.
    LinearSoFar {
        /// The last step examined.
        step: usize,
        /// The last degree examined, or `None` if those steps are linear in all degrees.
        degree: Option<Degree>,
    },
}

/// The reason, as a clause.
impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Linear(proof) => proof.fmt(f),
            Self::NotLinear { step, degree, first } => {
                write!(
                    f,
                    "step {step} of the minimal resolution has a generator of degree {degree}"
                )?;
                match (step, first) {
                    (0, _) => Ok(()),
                    (_, true) => write!(f, ", and the steps before it are linear"),
                    (_, false) => write!(f, "; an earlier step may fail in a higher degree"),
                }
            }
            Self::LinearSoFar { step, degree } => {
                write!(f, "the minimal resolution is linear through step {step}")?;
                degree.map_or(Ok(()), |degree| write!(f, ", in degrees up to {degree}"))
            }
        }
    }
}

/// Whether `ring` modulo `relations`, graded by path length, is Koszul.
///
/// Failing a quadratic Gröbner basis, it resolves the top through step `length`, in degrees up to
/// [`Control::max_degree`]. With no such bound it chooses one by the size of the algebra, so it
/// always ends. The verdict says how far it looked.
///
/// # Errors
/// If the input is not graded by length with relations in J², or `control` stops the work.
pub fn koszulity<F: Field>(
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
    length: usize,
    control: &Control,
) -> Result<Verdict, KoszulError> {
    koszulity_with(&Automatic, ring, relations, length, control)
}

/// [`koszulity`], with this algorithm for every Gröbner basis.
///
/// # Errors
/// As for [`koszulity`].
pub fn koszulity_with<F: Field>(
    completion: &dyn Completion<F>,
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
    length: usize,
    control: &Control,
) -> Result<Verdict, KoszulError> {
    let inquiry = Inquiry::new(completion, ring, relations, length, control)?;
    let top = Presentation::top(&inquiry.ring);
    match inquiry.excess {
        Excess::Essential(degree) => Ok(Verdict::NotLinear { step: 2, degree, first: true }),
        Excess::Redundant | Excess::Unknown => inquiry.decide(&top),
    }
}

/// Whether `module` has a linear resolution, as [`koszulity`] asks of the top.
///
/// The algebra need not be Koszul. The module must be graded by path length.
///
/// # Errors
/// If the input is not graded by length with relations in J², or `control` stops the work.
pub fn linearity<F: Field>(
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
    module: &Presentation<F>,
    length: usize,
    control: &Control,
) -> Result<Verdict, KoszulError> {
    linearity_with(&Automatic, ring, relations, module, length, control)
}

/// [`linearity`], with this algorithm for every Gröbner basis.
///
/// # Errors
/// As for [`linearity`].
pub fn linearity_with<F: Field>(
    completion: &dyn Completion<F>,
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
    module: &Presentation<F>,
    length: usize,
    control: &Control,
) -> Result<Verdict, KoszulError> {
    let inquiry = Inquiry::new(completion, ring, relations, length, control)?;
    // The shifts of the generators count, unless they are in degrees other than lengths.
    let module = match ring.quiver() == inquiry.ring.quiver() {
        true => module.adopted(ring)?,
        false => graded::adopt(&inquiry.ring, module)?,
    };
    let (ring, degrees) = (&inquiry.ring, module.generators().degrees().unwrap_or_default());
    if module.relations().iter().all(graded::is_linear) && degrees.iter().all(|&d| d == degrees[0])
    {
        return inquiry.decide(&graded::adopt(ring, &module)?);
    }
    let minimal = graded::minimal_presentation(completion, ring, relations, &module, control)?;
    let columns: Vec<_> = minimal.differential(1).iter().flat_map(|d| d.columns(ring)).collect();
    let lowest = minimal.term(0).and_then(|term| term.degrees()?.iter().min().copied());
    for (step, term) in minimal.terms().enumerate() {
        if let Some(degree) = off_diagonal(term, step, lowest.unwrap_or(0)) {
            return Ok(Verdict::NotLinear { step, degree, first: true });
        }
    }
    let vertices = minimal.term(0).map_or(&[][..], Projective::vertices);
    inquiry.decide(&Presentation::new(ring, vertices, &columns)?)
}
