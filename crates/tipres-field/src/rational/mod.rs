//! The rational numbers.
//!
//! A [`Rational`] is in lowest terms with a positive denominator, and is stored inline exactly
//! when both parts are below 2⁶³ in size. So each number has one form, and equality is structural.

mod field;

use std::borrow::Cow;
use std::fmt;
use std::num::NonZeroI64;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};

pub use self::field::Rationals;
use crate::integer::{gcd, word_gcd};
use crate::{Field, PolynomialRing};

/// An element of [`Rationals`], of any size. Small values need no allocation.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational(Form);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Form {
    /// The numerator is never `i64::MIN`, so it can be negated.
    Small(i64, NonZeroI64),
    Big(Arc<BigRational>),
}

use Form::{Big, Small};

const ONE: NonZeroI64 = NonZeroI64::new(1).unwrap();

impl Rational {
    /// The numerator and the positive denominator, in lowest terms, if both are below 2⁶³ in size.
    #[inline]
    pub fn small(&self) -> Option<(i64, i64)> {
        match self.0 {
            Small(n, d) => Some((n, d.get())),
            Big(_) => None,
        }
    }

    /// From coprime parts with `d` positive.
    #[inline]
    fn from_wide(n: i128, d: i128) -> Self {
        match (i64::try_from(n), i64::try_from(d).ok().and_then(NonZeroI64::new)) {
            (Ok(n), Some(d)) if n != i64::MIN => Self(Small(n, d)),
            _ => Self::promoted(n, d),
        }
    }

    #[cold]
    fn promoted(n: i128, d: i128) -> Self {
        Self::from_coprime(n.into(), d.into())
    }

    /// From coprime parts with `d` positive.
    fn from_coprime(n: BigInt, d: BigInt) -> Self {
        match (n.to_i64(), d.to_i64().and_then(NonZeroI64::new)) {
            (Some(n), Some(d)) if n != i64::MIN => Self(Small(n, d)),
            _ => Self(Big(Arc::new(BigRational::new_raw(n, d)))),
        }
    }

    pub(crate) fn big(&self) -> Cow<'_, BigRational> {
        match &self.0 {
            Small(n, d) => Cow::Owned(BigRational::new_raw((*n).into(), d.get().into())),
            Big(big) => Cow::Borrowed(big),
        }
    }

    pub(crate) fn numerator_bits(&self) -> u64 {
        match &self.0 {
            Small(n, _) => (u64::BITS - n.unsigned_abs().leading_zeros()).into(),
            Big(big) => big.numer().bits(),
        }
    }

    /// Replaces a nonzero number by the largest, of its sign, that divides it and `other` to integers.
    #[inline]
    pub(crate) fn reduce_to_divisor_of(&mut self, other: &Self) {
        if let (Small(a, ONE), Small(b, ONE)) = (&mut self.0, &other.0) {
            *a = a.signum() * small_gcd(*b, a.abs());
        } else if let Some(ratio) = Rationals.div(other, self) {
            *self = Rationals
                .mul(self, &Self::from_coprime(BigInt::one(), ratio.big().denom().clone()));
        }
    }

    /// Only a common factor of the denominators can cancel, which keeps the gcds small.
    fn sum(&self, other: &Self) -> Self {
        if let (Some((a, b)), Some((c, d))) = (self.small(), other.small()) {
            let g = small_gcd(b, d);
            let n = wide(a, d / g) + wide(c, b / g);
            let h = if g == 1 { 1 } else { small_gcd((n % i128::from(g)) as i64, g) };
            return Self::from_wide(if h == 1 { n } else { n / i128::from(h) }, wide(b / g, d / h));
        }
        let (x, y) = (self.big(), other.big());
        if x.denom().is_one() && y.denom().is_one() {
            return (x.numer() + y.numer()).into();
        }
        let g = gcd(x.denom(), y.denom());
        let (b, d) = (quotient(x.denom(), &g), quotient(y.denom(), &g));
        let n = x.numer() * &*d + y.numer() * &*b;
        let h = gcd(&n, &g);
        Self::from_coprime(if h.is_one() { n } else { n / &h }, &*b * &*quotient(y.denom(), &h))
    }

    /// `self + x * y` with one gcd in place of four, if no number on the way outgrows a word.
    #[inline]
    fn small_sum_with_product(&self, x: &Self, y: &Self) -> Option<Self> {
        let ((s, t), (a, b), (c, d)) = (self.small()?, x.small()?, y.small()?);
        let (above, below) = (a.checked_mul(c)?, b.checked_mul(d)?);
        let (n, d) = if below == t {
            (s.checked_add(above)?, t)
        } else {
            (s.checked_mul(below)?.checked_add(above.checked_mul(t)?)?, t.checked_mul(below)?)
        };
        let g = small_gcd(n, d);
        let (n, d) = if g == 1 { (n, d) } else { (n / g, d / g) };
        Some(Self::from_wide(n.into(), d.into()))
    }

    /// Cancels crosswise before multiplying.
    fn product(&self, other: &Self) -> Self {
        if let (Some((a, b)), Some((c, d))) = (self.small(), other.small()) {
            let (g, h) = (small_gcd(a, d), small_gcd(c, b));
            return Self::from_wide(wide(a / g, c / h), wide(b / h, d / g));
        }
        let (x, y) = (self.big(), other.big());
        let (g, h) = (gcd(x.numer(), y.denom()), gcd(y.numer(), x.denom()));
        Self::from_coprime(
            &*quotient(x.numer(), &g) * &*quotient(y.numer(), &h),
            &*quotient(x.denom(), &h) * &*quotient(y.denom(), &g),
        )
    }
}

#[inline]
fn wide(a: i64, b: i64) -> i128 {
    i128::from(a).wrapping_mul(b.into())
}

/// The gcd with a positive `d`. One division first, since the binary method is slow on unequal sizes.
#[inline]
fn small_gcd(n: i64, d: i64) -> i64 {
    if d == 1 || n.unsigned_abs() == 1 {
        1
    } else {
        word_gcd((n % d).unsigned_abs(), d as u64) as i64
    }
}

fn quotient<'a>(n: &'a BigInt, divisor: &BigInt) -> Cow<'a, BigInt> {
    if divisor.is_one() { Cow::Borrowed(n) } else { Cow::Owned(n / divisor) }
}

/// The numbers times their least common denominator.
pub(crate) fn integral(numbers: &[Rational]) -> Vec<BigInt> {
    over_common_denominator(numbers).0
}

/// The numerators over the least common denominator, and that.
fn over_common_denominator(numbers: &[Rational]) -> (Vec<BigInt>, BigInt) {
    let common = numbers
        .iter()
        .fold(BigInt::one(), |common, x| x.big().denom() / gcd(&common, x.big().denom()) * common);
    (numbers.iter().map(|x| x.big().numer() * (&common / x.big().denom())).collect(), common)
}

/// `sum + f * g` modulo a monic polynomial, where `f` or `g` has a long coefficient.
///
/// The product is taken on numerators, which leaves one gcd for each coefficient of the result.
pub(crate) fn sum_with_long_product(
    sum: &[Rational],
    [f, g]: [&[Rational]; 2],
    modulus: &[Rational],
) -> Option<Vec<Rational>> {
    if f.len().min(g.len()) < 2 || f.iter().chain(g).all(|c| c.small().is_some()) {
        return None;
    }
    let ((f, f_below), (g, g_below)) = (over_common_denominator(f), over_common_denominator(g));
    let [f, g] =
        [f, g].map(|numerators| Vec::from_iter(numerators.into_iter().map(Rational::from)));
    let (ring, below) = (PolynomialRing(&Rationals), f_below * g_below);
    let mut result = ring.mul_mod(&f, &g, modulus);
    result.resize(result.len().max(sum.len()), Rationals.zero());
    for (x, s) in result.iter_mut().zip(sum.iter().chain(std::iter::repeat(&Rationals.zero()))) {
        let (s, (n, d)) = (s.big(), BigRational::from(&*x).into_raw());
        let d = d * &below;
        *x = BigRational::new_raw(s.numer() * &d + n * s.denom(), d * s.denom()).into();
    }
    Some(ring.trimmed(result))
}

impl From<i64> for Rational {
    #[inline]
    fn from(n: i64) -> Self {
        Self::from_wide(n.into(), 1)
    }
}

impl From<BigInt> for Rational {
    fn from(n: BigInt) -> Self {
        Self::from_coprime(n, BigInt::one())
    }
}

/// The fraction need not be in lowest terms.
///
/// # Panics
/// On a zero denominator, which only `BigRational::new_raw` can produce.
impl From<BigRational> for Rational {
    fn from(fraction: BigRational) -> Self {
        let (n, d) = fraction.into_raw();
        Rationals.div(&n.into(), &d.into()).expect("a fraction has a nonzero denominator")
    }
}

impl From<&Rational> for BigRational {
    fn from(x: &Rational) -> Self {
        x.big().into_owned()
    }
}

impl From<Rational> for BigRational {
    fn from(x: Rational) -> Self {
        Self::from(&x)
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(n, ONE) => write!(f, "{n}"),
            Small(n, d) => write!(f, "{n}/{d}"),
            Big(big) => write!(f, "{big}"),
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_element_takes_two_words() {
        assert_eq!(size_of::<Rational>(), 16);
    }

    /// The expected values are those of num-rational's own arithmetic.
    #[test]
    fn arithmetic_agrees_with_big_rationals_around_the_inline_limit() {
        let edge = i128::from(i64::MAX);
        let sizes = [1, 2, 6, 1 << 32, edge, edge + 1, 3 * edge, 6 << 100];
        let mut values = vec![BigRational::default()];
        for (n, d) in sizes.iter().flat_map(|&n| sizes.map(|d| (n, d))) {
            values.extend([n, -n].map(|n| BigRational::new(n.into(), d.into())));
        }
        for x in &values {
            let a = Rational::from(x.clone());
            assert_eq!((BigRational::from(&a), a.to_string()), (x.clone(), x.to_string()));
            assert_eq!(Rationals.neg(&a), (-x).into());
            assert_eq!(Rationals.inv(&a), (*x != values[0]).then(|| x.recip().into()));
            for y in &values {
                let (b, mut sum) = (Rational::from(y.clone()), a.clone());
                Rationals.add_product(&mut sum, &a, &b);
                for (ours, theirs) in [
                    (Rationals.add(&a, &b), x + y),
                    (Rationals.mul(&a, &b), x * y),
                    (sum, x + x * y),
                ] {
                    assert_eq!(ours.big().into_owned().into_raw(), theirs.clone().into_raw());
                    assert_eq!(ours, theirs.into());
                }
            }
        }
    }
}
