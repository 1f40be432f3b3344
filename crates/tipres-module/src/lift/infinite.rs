//! A proof that there are infinitely many f¹, where the arrows commute up to smaller terms.
//!
//! That covers commutative and skew polynomial rings, Weyl and enveloping algebras, and their
//! quotients. There a normal word is sorted, and the tip of a product is the product of the tips
//! as commutative monomials, so the f¹ are a Pommaret basis. In one coordinate, let L be the least
//! common multiple of the tips, those of G included. Once every overlap up to the degree of L has
//! been reduced, Buchberger's criterion shows that the tips generate all others as commutative
//! monomials. A later f¹ then has a tip w·a in which an arrow x occurs more often than in L, and
//! more factors x change neither that w is no tip nor that w·a is one. Each gives another f¹.

use tipres_compact::Sort;
use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_path::{Arrow, Degree, Path};

use crate::RightBasis;

/// Whether a new f¹ in this degree proves that there are infinitely many.
///
/// `basis` generates the submodule, and all its overlaps of lower degree reduce to zero.
pub(super) fn is_past_every_finite_basis<F: Field>(
    basis: &RightBasis<F>,
    degree: Degree,
    control: &Control,
) -> Result<bool, Stopped> {
    let ideal = basis.ideal();
    let quiver = ideal.ring().quiver();
    let Some(sorted_tips) = ideal.commutative_tips(control)? else { return Ok(false) };
    let exponents = |path: &Path| {
        let mut exponents = vec![0; quiver.arrow_count()];
        path.arrows().iter().for_each(|arrow| exponents[arrow.index()] += 1);
        exponents
    };
    let of_ideal: Vec<Vec<Degree>> = sorted_tips.into_iter().map(exponents).collect();
    let mut tips: Vec<_> = basis.tips().collect();
    tips.sort_compact_by_key(|&(i, path)| (i, path.length()));
    Ok(tips.chunk_by(|a, b| a.0 == b.0).all(|tips| {
        let shift = basis.shift(tips[0].0);
        let mut minimal = of_ideal.clone();
        for tip in tips.iter().map(|(_, path)| exponents(path)) {
            if !minimal.iter().any(|other| other.iter().zip(&tip).all(|(m, n)| m <= n)) {
                minimal.push(tip);
            }
        }
        let highest = |a: Arrow| minimal.iter().map(|tip| tip[a.index()]).max().unwrap_or(0);
        let lcm: Degree = quiver.arrows().map(|a| highest(a) * quiver.weight(a)).sum();
        shift + lcm < degree
            && tips.iter().all(|(_, path)| shift + quiver.degree(path.arrows()) < degree)
    }))
}
