//! Rational reconstruction: a fraction from its residue.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use crate::integer::leading_quotients;

/// Wang's reconstruction: n and a positive d with n ≡ d·`residue`, both at most `bound` in size.
///
/// If 2·`bound`² is below the modulus, at most one fraction n/d qualifies, and it is found.
/// A residue that comes from a larger fraction may still give a pair, so check what is built on it.
/// The answer is `None` if there is no pair, or if the modulus or the bound is not positive.
///
/// ```
/// use tipres_field::rational_reconstruction;
///
/// // 3·33 = −2 modulo 101.
/// let pair = rational_reconstruction(&33.into(), &101.into(), &7.into());
/// assert_eq!(pair, Some(((-2).into(), 3.into())));
/// ```
pub fn rational_reconstruction(
    residue: &BigInt,
    modulus: &BigInt,
    bound: &BigInt,
) -> Option<(BigInt, BigInt)> {
    if !modulus.is_positive() || !bound.is_positive() {
        return None;
    }
    // Euclid's remainders r, each with the t such that r ≡ t·residue.
    let mut older = (modulus.clone(), BigInt::ZERO);
    let mut newer = (residue.mod_floor(modulus), BigInt::one());
    while newer.0 > *bound {
        // A batch of Lehmer's steps removes under 64 bits, so it cannot pass the bound.
        let is_far = newer.0.bits() > bound.bits() + 64;
        match is_far
            .then(|| leading_quotients(older.0.iter_u64_digits(), newer.0.iter_u64_digits()))
        {
            Some(steps) if steps[0].1 != 0 => {
                [older, newer] =
                    steps.map(|(s, t)| (&older.0 * s + &newer.0 * t, &older.1 * s + &newer.1 * t));
            }
            _ => {
                let (quotient, remainder) = older.0.div_rem(&newer.0);
                let next = (remainder, older.1 - quotient * &newer.1);
                older = std::mem::replace(&mut newer, next);
            }
        }
    }
    let (n, d) = if newer.1.is_negative() { (-newer.0, -newer.1) } else { newer };
    (d <= *bound).then_some((n, d))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fractions_of_every_size_are_recovered() {
        let modulus = BigInt::from(11).pow(401);
        let bound = BigInt::sqrt(&(&modulus / 2));
        for (i, j) in (0..60).map(|k| (k * 37 % 430, k * 53 % 240)) {
            let (n, d) = (-BigInt::from(3).pow(i), BigInt::from(7).pow(j));
            let residue = &n * d.modinv(&modulus).unwrap();
            assert_eq!(rational_reconstruction(&residue, &modulus, &bound), Some((n, d)));
        }
        assert_eq!(rational_reconstruction(&10.into(), &101.into(), &3.into()), None);
        assert_eq!(rational_reconstruction(&10.into(), &0.into(), &3.into()), None);
    }
}
