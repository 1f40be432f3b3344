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
    let rest = large % small;
    if let Some((a, b)) = small.to_u64().zip(rest.to_u64()) {
        return word_gcd(a, b).into();
    }
    let (mut a, mut b) = (small.to_u64_digits(), rest.to_u64_digits());
    while a.len() > 1 && !b.is_empty() {
        match leading_quotients(a.iter().copied(), b.iter().copied()) {
            [(_, 0), _] => {
                let rest = (from_words(&a) % from_words(&b)).to_u64_digits();
                a = std::mem::replace(&mut b, rest);
            }
            steps => take_steps(steps, &mut a, &mut b),
        }
    }
    b.first().map_or_else(|| from_words(&a).into(), |&b| word_gcd(a[0], b).into())
}

/// The binary gcd, with no branch that depends on the numbers but the loop's own.
#[inline]
pub(crate) fn word_gcd(a: u64, b: u64) -> u64 {
    if a == 0 || b == 0 {
        return a | b;
    }
    let (twos, mut a, mut b) =
        ((a | b).trailing_zeros(), a >> a.trailing_zeros(), b >> b.trailing_zeros());
    while a != b {
        let even = a.wrapping_sub(b).trailing_zeros();
        (a, b) = (a.min(b), a.abs_diff(b).wrapping_shr(even));
    }
    a.wrapping_shl(twos)
}

fn from_words(words: &[u64]) -> BigUint {
    BigUint::new(words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect())
}

/// The steps of Euclid's algorithm that the leading 62 bits of a > b decide, as a matrix.
/// They are given by their words from the lowest, and a has at least two.
pub(crate) fn leading_quotients<W: ExactSizeIterator<Item = u64>>(a: W, b: W) -> [(i64, i64); 2] {
    let lower = a.len() - 2;
    let top = |words: W| {
        let mut words = words.skip(lower).map(u128::from);
        words.next().unwrap_or(0) | words.next().unwrap_or(0) << 64
    };
    let (a, b) = (top(a), top(b));
    let shift = a.ilog2() - 61;
    let (mut x, mut y) = ((a >> shift) as i64, (b >> shift) as i64);
    let (mut first, mut second) = ((1_i64, 0_i64), (0, 1));
    while y != 0 {
        // Each cofactor is at most the first x, so nothing wraps.
        let (q, rest) = ((x as u64 / y as u64) as i64, (x as u64 % y as u64) as i64);
        let next = |older: i64, newer: i64| older.wrapping_sub(q.wrapping_mul(newer));
        let third = (next(first.0, second.0), next(first.1, second.1));
        // Collins's condition: the bits that were dropped cannot have changed the quotient.
        if rest < third.1.abs() || y - rest < (third.1 - second.1).abs() {
            break;
        }
        (first, second, x, y) = (second, third, y, rest);
    }
    [first, second]
}

/// Replaces a and b, in place, by the remainders that these steps lead to.
fn take_steps(steps: [(i64, i64); 2], a: &mut Vec<u64>, b: &mut Vec<u64>) {
    b.resize(a.len(), 0);
    let mut carries = [0_i128; 2];
    for (a, b) in a.iter_mut().zip(b.iter_mut()) {
        // The cofactors have opposite signs and 62 bits, so nothing wraps.
        let times = |factor: i64, word: u64| i128::from(factor).wrapping_mul(word.into());
        let sums = [0, 1].map(|i| {
            carries[i].wrapping_add(times(steps[i].0, *a)).wrapping_add(times(steps[i].1, *b))
        });
        ([*a, *b], carries) = (sums.map(|sum| sum as u64), sums.map(|sum| sum >> 64));
    }
    debug_assert_eq!(carries, [0; 2], "remainders are not negative, and do not grow");
    for words in [a, b] {
        words.truncate(words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1));
    }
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
            let (a, b) = (a << i, (b + power(2, j)) << k);
            assert_eq!(gcd(&a, &b), a.gcd(&b), "{i} {j} {k}, with powers of 2");
        }
    }
}
