//! Proofs of Koszulity and linearity that need nothing beyond degree 3.
//!
//! Under any order, the overlaps of the quadratic tips bound the number of f³ of the top, with
//! equality exactly when all reduce to zero: when the relations are a Gröbner basis. Then the
//! algebra is Koszul (Priddy; Green and Huang). Likewise the f¹ of a module are a right Gröbner
//! basis exactly when they have as many overlaps as there are f², and then the module is linear.
//! The f² and f³ are counted once, and each order costs only an echelon form.

use std::cmp::Ordering;
use std::fmt;

use tipres_compact::Sort;
use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_path::{Arrow, Quiver};

use crate::quadratic::{Letter, Quadratic};
use crate::rows::{Form, Linear, tip_reduce};
use crate::start::Start;
use crate::step::NextTerm;

/// How many orders of the arrows are tried: all of them, for up to four arrows.
const PERMUTATIONS: u64 = 24;

/// Why an algebra is Koszul, or a module linear.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Proof {
    /// The Gröbner basis under the given order is quadratic.
    QuadraticBasis,
    /// The Gröbner basis under another order is quadratic.
    #[non_exhaustive]
    ReorderedBasis {
        /// The order, such as `deglex y > x`. It takes every weight to be 1.
        order: String,
    },
    /// The quadratic dual has a quadratic Gröbner basis, under the mirror image of the given order.
    DualQuadraticBasis,
    /// The module has a linear right Gröbner basis, over the quadratic basis of the inner proof.
    LinearRightBasis(Box<Proof>),
    /// The minimal resolution is linear and ends.
    #[non_exhaustive]
    FiniteResolution {
        /// The projective dimension.
        length: usize,
    },
}

impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::QuadraticBasis => write!(f, "the algebra has a quadratic Gröbner basis"),
            Self::ReorderedBasis { order } => write!(
                f,
                "the algebra has a quadratic Gröbner basis under the order {order}, with all weights 1"
            ),
            Self::DualQuadraticBasis => {
                write!(f, "the quadratic dual has a quadratic Gröbner basis")
            }
            Self::LinearRightBasis(basis) => {
                write!(f, "the module has a linear right Gröbner basis, and {basis}")
            }
            Self::FiniteResolution { length } => {
                write!(f, "the minimal resolution is linear and ends at step {length}")
            }
        }
    }
}

/// An order on the paths of each length that respects products.
enum Trial {
    Given,
    /// The reverse of the given order. The tips of the dual are the paths that are not tips under
    /// it, and the one basis is a Gröbner basis exactly when the other is.
    Dual,
    Lexicographic {
        places: Vec<usize>,
        from_the_right: bool,
    },
}

impl Trial {
    fn all(arrows: usize) -> impl Iterator<Item = Self> {
        let count = (1..=arrows as u64).take(4).product::<u64>().min(PERMUTATIONS);
        let lexicographic = (0..count).flat_map(move |seed| {
            let places = permutation(arrows, seed);
            [false, true].map(|from_the_right| Self::Lexicographic {
                places: places.clone(),
                from_the_right,
            })
        });
        [Self::Given, Self::Dual].into_iter().chain(lexicographic)
    }

    /// Compares words of one length, the larger first.
    fn compare<F: Field, const N: usize>(
        &self,
        algebra: &Quadratic<F>,
        p: [Letter; N],
        q: [Letter; N],
    ) -> Ordering {
        let (ring, [p, q]) = (&algebra.ring, [p, q].map(|word| word.map(|a| algebra.arrow(a))));
        match self {
            Self::Given => ring.order().compare(ring.quiver(), &q, &p),
            Self::Dual => ring.order().compare(ring.quiver(), &p, &q),
            Self::Lexicographic { places, from_the_right } => {
                let [p, q] = [p, q].map(|word| word.map(|arrow| places[arrow.index()]));
                if *from_the_right { p.iter().rev().cmp(q.iter().rev()) } else { p.cmp(&q) }
            }
        }
    }

    fn proof(&self, quiver: &Quiver) -> Proof {
        match self {
            Self::Given => Proof::QuadraticBasis,
            Self::Dual => Proof::DualQuadraticBasis,
            Self::Lexicographic { places, from_the_right } => {
                let mut arrows: Vec<Arrow> = quiver.arrows().collect();
                arrows.sort_compact_by_key(|arrow| places[arrow.index()]);
                let names: Vec<_> = arrows.iter().map(|&arrow| quiver.arrow_name(arrow)).collect();
                let kind = if *from_the_right { "degrightlex" } else { "deglex" };
                Proof::ReorderedBasis { order: format!("{kind} {}", names.join(" > ")) }
            }
        }
    }
}

/// The identity, its reverse, and then shuffles. The seeds below n! give all, for n up to 4.
fn permutation(n: usize, seed: u64) -> Vec<usize> {
    let mut places: Vec<_> = (0..n).collect();
    if n > 4 && seed < 2 {
        return if seed == 0 { places } else { places.into_iter().rev().collect() };
    }
    let mut digits = seed;
    for last in 1..n {
        let choices = last as u64 + 1;
        let digit = if n <= 4 {
            let digit = digits % choices;
            digits /= choices;
            digit
        } else {
            digits = digits.wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(29);
            digits % choices
        };
        places.swap(last, last - digit as usize);
    }
    places
}

/// A proof that the algebra is Koszul and the module linear, if one of the trial orders gives one.
pub(crate) fn prove<F: Field>(
    algebra: &Quadratic<F>,
    module: &Start<F>,
    control: &Control,
) -> Result<Option<Proof>, Stopped> {
    let quiver = algebra.ring.quiver();
    let next_rank = |forms| Ok(NextTerm::new(algebra, forms, control)?.by_overlaps()?.len());
    let third_rank = next_rank(&algebra.relations)?;
    // Over a Koszul algebra the simples are linear.
    let second_rank =
        (!module.is_semisimple(quiver)).then(|| next_rank(&module.forms)).transpose()?;
    for trial in Trial::all(quiver.arrow_count()) {
        let by_path = |p: &Linear, q: &Linear| trial.compare(algebra, [p.0, p.1], [q.0, q.1]);
        let relations = tip_reduce(algebra.ring.field(), &algebra.relations, &by_path, control)?;
        let mut tips_from = vec![0; quiver.arrow_count()];
        relations.iter().for_each(|g| tips_from[g[0].generator as usize] += 1);
        let overlaps = |forms: &[Form<F>]| -> usize {
            forms.iter().map(|f| tips_from[f[0].word as usize]).sum()
        };
        if overlaps(&relations) != third_rank {
            continue;
        }
        let Some(second_rank) = second_rank else { return Ok(Some(trial.proof(quiver))) };
        for coordinate_first in [true, false] {
            let order = |p: &Linear, q: &Linear| {
                let (coordinates, arrows) = (p.0.cmp(&q.0), trial.compare(algebra, [p.1], [q.1]));
                if coordinate_first { coordinates.then(arrows) } else { arrows.then(coordinates) }
            };
            let forms = tip_reduce(algebra.ring.field(), &module.forms, &order, control)?;
            if overlaps(&forms) == second_rank && !matches!(trial, Trial::Dual) {
                return Ok(Some(Proof::LinearRightBasis(Box::new(trial.proof(quiver)))));
            }
        }
    }
    Ok(None)
}
