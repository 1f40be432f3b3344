//! Greatest common divisors and primality.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

/// The gcd by Lehmer's method, which removes half a word per pass where the binary method of
/// num-bigint removes a bit or two.
pub(crate) fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (a, b) = (a.magnitude(), b.magnitude());
    let (large, small) = if a < b { (b, a) } else { (a, b) };
    if small.is_one() {
        return BigInt::one();
    }
    if small.is_zero() {
        return large.clone().into();
    }
    let (mut a, mut b) = (small.clone(), large % small);
    while a.bits() > 128 && !b.is_zero() {
        (a, b) = match leading_quotients(&a, &b) {
            [(_, 0), _] => {
                let rest = &a % &b;
                (b, rest)
            }
            [first, second] => (combine(first, &a, &b), combine(second, &a, &b)),
        };
    }
    a.to_u128().zip(b.to_u128()).map_or_else(|| a.into(), |(a, b)| a.gcd(&b).into())
}

/// The steps of Euclid's algorithm on a > b that their leading 62 bits decide, as a matrix.
pub(crate) fn leading_quotients(a: &BigUint, b: &BigUint) -> [(i64, i64); 2] {
    let shift = a.bits() - 62;
    let leading = |n: &BigUint| (n >> shift).to_i64().expect("62 bits fit");
    let (mut x, mut y) = (leading(a), leading(b));
    let (mut first, mut second) = ((1, 0), (0, 1));
    while y + second.0 != 0 && y + second.1 != 0 {
        let q = (x + first.0) / (y + second.0);
        if q != (x + first.1) / (y + second.1) {
            break;
        }
        (first, second) = (second, (first.0 - q * second.0, first.1 - q * second.1));
        (x, y) = (y, x - q * y);
    }
    [first, second]
}

/// |s·a + t·b| for cofactors of opposite signs.
fn combine((s, t): (i64, i64), a: &BigUint, b: &BigUint) -> BigUint {
    let (x, y) = (a * s.unsigned_abs(), b * t.unsigned_abs());
    if x < y { y - x } else { x - y }
}

/// Miller and Rabin's test. The first twelve primes as bases decide every number below 2⁶⁴.
pub(crate) fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return BASES.contains(&n);
    }
    let twos = (n - 1).trailing_zeros();
    BASES.iter().all(|&base| {
        let first = pow_mod(base, (n - 1) >> twos, n);
        let squares = std::iter::successors(Some(first), |&x| Some(mul_mod(x, x, n)));
        first == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

#[inline]
pub(crate) fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    let product = u128::from(a).wrapping_mul(b.into());
    u64::try_from(product).map_or_else(|_| (product % u128::from(modulus)) as u64, |n| n % modulus)
}

pub(crate) fn pow_mod(a: u64, exponent: u64, modulus: u64) -> u64 {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
        let square = mul_mod(power, power, modulus);
        if exponent >> bit & 1 == 1 { mul_mod(square, a, modulus) } else { square }
    })
}

/// The primes that divide a positive `n`, in increasing order.
pub(crate) fn prime_divisors(n: u64) -> Vec<u64> {
    let (mut primes, mut waiting) = (Vec::new(), vec![n]);
    while let Some(n) = waiting.pop() {
        if is_prime(n) {
            primes.push(n);
        } else if n > 1 {
            let divisor = proper_divisor(n);
            waiting.extend([divisor, n / divisor]);
        }
    }
    primes.sort_unstable();
    primes.dedup();
    primes
}

/// A proper divisor of a composite number: a small one, or one found by Pollard's rho method.
fn proper_divisor(n: u64) -> u64 {
    let rho = |increment: u64| {
        let next = |x| mul_mod(x, x, n).wrapping_add(increment);
        let (mut slow, mut fast) = (next(2), next(next(2)));
        while slow.abs_diff(fast).gcd(&n) == 1 {
            (slow, fast) = (next(slow), next(next(fast)));
        }
        Some(slow.abs_diff(fast).gcd(&n)).filter(|&divisor| divisor < n)
    };
    let small = (2..1000).find(|&divisor| n.is_multiple_of(divisor));
    small.or_else(|| (1..).find_map(rho)).expect("the search ends only with a divisor")
}

/// The least generator of the units modulo a prime, which GAP calls Z(p).
pub(crate) fn primitive_root(p: u64) -> u64 {
    let primes = prime_divisors(p - 1);
    let generates = |&a: &u64| primes.iter().all(|r| pow_mod(a, (p - 1) / r, p) != 1);
    (1..p).find(generates).expect("the units modulo a prime are cyclic")
}

/// Knuth's linear congruential generator, always from the same seed.
#[derive(Default)]
pub(crate) struct Random(u64);

impl Random {
    /// A number below the bound, made from the high bits, which are the good ones.
    pub(crate) fn below(&mut self, bound: u64) -> u64 {
        self.0 = self.0.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(0x1405_7b7e_f767_814f);
        ((u128::from(self.0) * u128::from(bound)) >> 64) as u64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_agrees_with_trial_division() {
        for n in 0..5000_u64 {
            assert_eq!(is_prime(n), n > 1 && (2..n).all(|d| n % d != 0), "{n}");
        }
    }

    #[test]
    fn strong_pseudoprimes_are_found_out_and_factored() {
        // The least that pass the first four and the first nine prime bases, and a square.
        for primes in [&[151, 751, 28351][..], &[149_491, 747_451, 34_233_211], &[1009, 1009]] {
            let n = primes.iter().product();
            let mut distinct = primes.to_vec();
            distinct.dedup();
            assert!(!is_prime(n));
            assert_eq!(prime_divisors(n), distinct);
        }
        assert!(is_prime((1 << 61) - 1) && is_prime((1 << 63) - 25));
    }

    #[test]
    fn lehmer_agrees_with_the_binary_gcd() {
        let power = |base: u32, exponent: u32| BigInt::from(base).pow(exponent);
        for (i, j, k) in (0..600).map(|n| (n * 7 % 300, n * 13 % 200, n % 5 * 40)) {
            let common = power(11, k) + 1;
            let (a, b) = ((power(3, i) - 1) * &common, (1 - power(7, j)) * &common);
            assert_eq!(gcd(&a, &b), a.gcd(&b), "{i} {j} {k}");
        }
    }
}
