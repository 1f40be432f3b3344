//! The modulus of GF(pⁿ). It depends on p and n alone, so a file means the same on every run.

use tipres_control::Control;

use crate::Field;
use crate::factor::finite::Finite;
use crate::integer::{prime_divisors, primitive_root};
use crate::large_prime::LargePrimeField;
use crate::polynomial::PolynomialRing;

/// The Conway polynomial of a small field, by search from its definition.
///
/// Write it as xⁿ − aₙ₋₁xⁿ⁻¹ + aₙ₋₂xⁿ⁻² − …. It has the lexicographically least (aₙ₋₁, …, a₀)
/// such that a root generates the units, and its norm to each subfield is a root of that field's
/// Conway polynomial. The norm to GF(p) is a₀, which is therefore the least primitive root.
pub(crate) fn conway(base: &LargePrimeField, n: u32) -> Vec<u64> {
    let (ring, p) = (PolynomialRing(base), base.characteristic());
    let (units, root) = (p.pow(n) - 1, primitive_root(p));
    let primes = prime_divisors(units);
    // The maximal subfields stand for all. The depth is the number of prime factors of n.
    let degrees = (2..n)
        .rev()
        .filter(|&m| prime_divisors(n.into()).contains(&(n / m).into()) && n.is_multiple_of(m));
    let subfields: Vec<_> = degrees.map(|m| (units / (p.pow(m) - 1), conway(base, m))).collect();
    let candidate = |rank: u64| -> Vec<u64> {
        let a = std::iter::once(root).chain(digits(rank, p).take(n as usize - 1));
        let signed = (0..n).zip(a).map(|(i, a)| if (n - i) % 2 == 1 { base.neg(&a) } else { a });
        signed.chain([1]).collect()
    };
    let qualifies = |f: &Vec<u64>| {
        let power = |exponent| ring.pow_mod(&ring.x(), exponent, f);
        let compatible = |(exponent, g): &(u64, Vec<u64>)| {
            let norm = power(*exponent);
            g.iter()
                .rev()
                .fold(Vec::new(), |value, &c| ring.add(&ring.mul_mod(&value, &norm, f), &[c]))
                .is_empty()
        };
        subfields.iter().all(compatible)
            && power(units) == [1]
            && primes.iter().all(|r| power(units / r) != [1])
    };
    (0..p.pow(n - 1)).map(candidate).find(qualifies).expect("Conway polynomials exist")
}

/// The monic irreducible polynomial whose largest coefficient in `0..p` is least, and among
/// those the lexicographically least from the top down.
pub(crate) fn least_irreducible(base: &LargePrimeField, n: u32) -> Vec<u64> {
    let with_coefficients_below = |bound: u64| {
        let candidate =
            move |rank| digits(rank, bound).take(n as usize).chain([1]).collect::<Vec<_>>();
        (0..bound.saturating_pow(n)).map(candidate).filter(move |f| f.contains(&(bound - 1)))
    };
    let (field, control) = (Finite::new(base).expect("a prime field is finite"), Control::new());
    let irreducible = |f: &Vec<u64>| f[0] != 0 && field.is_irreducible(f, &control) == Ok(true);
    let mut candidates = (2..=base.characteristic()).flat_map(with_coefficients_below);
    candidates.find(irreducible).expect("every degree has an irreducible polynomial")
}

/// The digits of `n` from the lowest, then zeros for ever.
pub(crate) fn digits(n: u64, radix: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(n), move |n| Some(n / radix)).map(move |n| n % radix)
}
