//! Betti numbers without maps, where that is faster than a minimal resolution.
//!
//! Over a `polynomial` ring they are Koszul homology: `skew` sets up the ring, the `runs` of the
//! `frame` say where it must be computed, `quotient` tabulates the module, and `koszul` takes ranks.
//! Over QQ, `semicontinuity` often proves that those modulo a prime are right, at times by the `deviations`.

mod deviations;
mod frame;
mod koszul;
mod polynomial;
mod quotient;
mod runs;
mod semicontinuity;
mod skew;

use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Basis, Extent};
use tipres_module::{Presentation, Projective};

use self::skew::SkewPolynomials;
use crate::{Guarantee, HomologicalDimension, ResolutionError};

/// The terms of a minimal projective resolution, without its maps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BettiNumbers {
    terms: Vec<Projective>,
    terminates: bool,
    guarantee: Guarantee,
}

impl BettiNumbers {
    /// The terms L⁰, L¹, … Zero terms are not listed.
    pub fn terms(&self) -> &[Projective] {
        &self.terms
    }

    /// The number of generators of each term.
    pub fn ranks(&self) -> Vec<usize> {
        self.terms.iter().map(Projective::rank).collect()
    }

    /// Whether the term after the last is proved zero.
    pub fn terminates(&self) -> bool {
        self.terminates
    }

    /// How far the terms hold.
    pub fn guarantee(&self) -> Guarantee {
        self.guarantee
    }

    /// What the terms prove about the projective dimension. The zero module has dimension 0.
    pub fn projective_dimension(&self) -> HomologicalDimension {
        let last = self.terms.len().saturating_sub(1);
        if self.terminates {
            HomologicalDimension::Exact(last)
        } else {
            HomologicalDimension::AtLeast(last)
        }
    }
}

/// Terms 0 to `length` of the minimal resolution, if there is a faster way to them than
/// [`Minimal`](crate::Minimal). Otherwise `None`, at a small part of what `Minimal` then costs.
///
/// They are proved, and are those that `Minimal` gives, up to the order of the generators.
/// There is a faster way for graded modules over polynomial and skew polynomial rings, and often
/// for graded input over QQ whose coefficients grow.
///
/// ```
/// use tipres_control::Control;
/// use tipres_field::PrimeField;
/// use tipres_groebner::complete;
/// use tipres_module::Presentation;
/// use tipres_path::{PathAlgebra, Quiver};
/// use tipres_resolution::betti_numbers;
///
/// let control = Control::new();
/// let ring = PathAlgebra::new(PrimeField::new(7)?, Quiver::with_loops(["x", "y"])?);
/// let plane = complete(&ring, &[ring.combination(&[(1, "x*y"), (-1, "y*x")])?], &control)?;
/// let betti = betti_numbers(&plane, &Presentation::top(&ring), 5, &control)?.ok_or("no shortcut")?;
/// assert_eq!((betti.ranks(), betti.terminates()), (vec![1, 2, 1], true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the module is over another quiver, or `control` stops the work. No finished terms are kept then.
pub fn betti_numbers<F: Field>(
    basis: &Basis<F>,
    module: &Presentation<F>,
    length: usize,
    control: &Control,
) -> Result<Option<BettiNumbers>, ResolutionError> {
    let skew = SkewPolynomials::of(basis).filter(|_| control.max_degree().is_none());
    let is_graded = basis.is_homogeneous() && basis.extent() != Extent::Partial;
    if !is_graded || skew.is_none() && !basis.ring().field().is_rationals() {
        return Ok(None);
    }
    let module = module.adopted(basis.ring())?;
    match skew {
        _ if module.generators().degrees().is_none() => Ok(None),
        Some(skew) => polynomial::betti_numbers(&skew, &module, length, control),
        None => semicontinuity::betti_numbers(basis, &module, length, control),
    }
}
