//! The contract of a [`Completion`] as a test, for authors of their own.
//!
//! ```
//! use tipres_field::PrimeField;
//! use tipres_groebner::{Buchberger, conformance::check_completion};
//!
//! check_completion(&Buchberger, &PrimeField::new(7)?)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_path::{Degree, Degrightlex, Element, PathAlgebra, Quiver, Wreath};

use crate::{Basis, Completion, Extent, F4, GroebnerError};

/// A part of the contract that a completion breaks.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the law `{law}` fails for the relations {relations}")]
#[non_exhaustive]
pub struct CompletionViolation {
    /// The law.
    pub law: &'static str,
    /// The relations, and the order.
    pub relations: String,
}

type Arrows = &'static [(&'static str, usize, usize)];

const LOOPS: Arrows = &[("x", 1, 1), ("y", 1, 1)];
const SQUARE: Arrows = &[("a", 1, 2), ("b", 2, 4), ("c", 1, 3), ("d", 3, 4), ("e", 4, 5)];
const CYCLE: Arrows = &[("a", 1, 2), ("b", 2, 1), ("x", 2, 2)];

/// Quivers, differences of paths, and degree bounds.
const SAMPLES: [(Arrows, &str, Option<Degree>); 10] = [
    (LOOPS, "", None),
    (SQUARE, "a*b - c*d, b*e", None),
    // Relations that repeat, vanish, divide each other, or are not uniform.
    (SQUARE, "a*b - c*d, c*d - a*b, a - a, a*b*e - b*e", None),
    (LOOPS, "x*x - y*y, x*y*x, y*x - x*y", None),
    // The symmetric group on three letters, and the zero algebra.
    (LOOPS, "x*x - v1, y*y*y - v1, x*y*x*y - v1", None),
    (LOOPS, "x*y - v1, x*x", None),
    (CYCLE, "a*b - v1, b*a - x*x, x*x*x", None),
    // An infinite basis, and a relation above the bound.
    (LOOPS, "x*y*x - y*x*y", Some(8)),
    (LOOPS, "x*y - y*x, x*x*x*x", Some(3)),
    (LOOPS, "x*y - y*x - v1, x*x*x*x", Some(3)),
];

/// Tests a completion over `field` on a fixed sample of ideals, each under three orders: that it
/// returns the reduced Gröbner basis, claims no more than the degree bound allows, and can be stopped.
/// Passing is evidence, not proof.
///
/// # Errors
/// The first law that fails, with the relations that show it.
pub fn check_completion<F: Field>(
    completion: &dyn Completion<F>,
    field: &F,
) -> Result<(), CompletionViolation> {
    for (arrows, text, bound) in SAMPLES {
        let vertices = arrows.iter().map(|arrow| arrow.1.max(arrow.2)).max().unwrap_or(1);
        let quiver = Quiver::with_arrows(vertices, arrows.iter().copied()).expect("a valid sample");
        let deglex = PathAlgebra::new(field.clone(), quiver);
        let rings = [
            deglex.with_order(Degrightlex::default()),
            deglex.with_order(Wreath::default()),
            deglex,
        ];
        for (ring, order) in rings.iter().zip(["degrightlex", "wreath", "deglex"]).rev() {
            let relation = |text: &str| {
                let terms: Vec<_> = [1, -1, -1].into_iter().zip(text.split('-')).collect();
                ring.combination(&terms).expect("a valid sample")
            };
            let relations: Vec<_> = text.split_terminator(',').map(relation).collect();
            let violation =
                |law| CompletionViolation { law, relations: format!("[{text}] under {order}") };
            check(completion, ring, &relations, bound).map_err(violation)?;
        }
    }
    Ok(())
}

fn check<F: Field>(
    completion: &dyn Completion<F>,
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
    bound: Option<Degree>,
) -> Result<(), &'static str> {
    let require = |holds: bool, law| if holds { Ok(()) } else { Err(law) };
    let control = bound.map_or_else(Control::new, |bound| Control::new().with_max_degree(bound));
    let complete = |completion: &dyn Completion<F>| {
        completion.complete(ring, relations, &control).map_err(|_| "valid relations give no error")
    };
    let (basis, expected) = (complete(completion)?, complete(&F4)?);
    require(basis.extent() == expected.extent(), "the extent is what the degree bound allows")?;
    let checked = Basis::new(ring, basis.elements(), basis.extent(), &control);
    require(
        checked.is_ok(),
        "the elements are a reduced Gröbner basis under the order of the ring",
    )?;
    let agree = basis.extent() == Extent::Partial || basis.elements() == expected.elements();
    require(agree, "the basis generates the ideal of the relations")?;
    control.cancel();
    let stopped = completion.complete(ring, relations, &control).err();
    let is_stopped = stopped == Some(GroebnerError::Stopped(Stopped::Cancelled));
    require(is_stopped || relations.is_empty(), "a cancelled completion stops")
}
