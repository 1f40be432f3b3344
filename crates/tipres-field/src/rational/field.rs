//! The rational numbers as a field, with the arithmetic of small integers inline.

use std::num::NonZeroI64;
use std::sync::Arc;

use num_bigint::BigInt;

use super::Form::{Big, Small};
use super::{ONE, Rational, wide};
use crate::Field;

/// The field QQ of rational numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rationals;

impl Field for Rationals {
    type Element = Rational;

    #[inline]
    fn zero(&self) -> Rational {
        Rational(Small(0, ONE))
    }

    #[inline]
    fn one(&self) -> Rational {
        Rational(Small(1, ONE))
    }

    #[inline]
    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        match (&a.0, &b.0) {
            (&Small(a, ONE), &Small(b, ONE)) => {
                Rational::from_wide(i128::from(a).wrapping_add(b.into()), 1)
            }
            (Small(0, _), _) => b.clone(),
            (_, Small(0, _)) => a.clone(),
            _ => a.sum(b),
        }
    }

    #[inline]
    fn neg(&self, a: &Rational) -> Rational {
        Rational(match &a.0 {
            Small(n, d) => Small(n.wrapping_neg(), *d),
            Big(big) => Big(Arc::new(-&**big)),
        })
    }

    #[inline]
    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        match (&a.0, &b.0) {
            (&Small(a, ONE), &Small(b, ONE)) => Rational::from_wide(wide(a, b), 1),
            (Small(1, ONE), _) => b.clone(),
            (_, Small(1, ONE)) => a.clone(),
            _ => a.product(b),
        }
    }

    fn inv(&self, a: &Rational) -> Option<Rational> {
        Some(Rational(match &a.0 {
            Small(n, d) => Small(n.signum() * d.get(), NonZeroI64::new(n.abs())?),
            Big(big) => Big(Arc::new(big.recip())),
        }))
    }

    #[inline]
    fn is_zero(&self, a: &Rational) -> bool {
        matches!(a.0, Small(0, _))
    }

    #[inline]
    fn is_one(&self, a: &Rational) -> bool {
        matches!(a.0, Small(1, ONE))
    }

    #[inline]
    fn integer(&self, n: i64) -> Rational {
        n.into()
    }

    fn big_integer(&self, n: &BigInt) -> Rational {
        n.clone().into()
    }

    #[inline]
    fn add_product(&self, sum: &mut Rational, a: &Rational, b: &Rational) {
        if let (Small(total, ONE), &Small(a, ONE), &Small(b, ONE)) = (&mut sum.0, &a.0, &b.0)
            && let Some(next) = a.checked_mul(b).and_then(|product| product.checked_add(*total))
            && next != i64::MIN
        {
            *total = next;
        } else {
            add_general_product(sum, a, b);
        }
    }

    #[inline]
    fn rational(&self, x: &Rational) -> Option<Rational> {
        Some(x.clone())
    }

    #[inline]
    fn is_rationals(&self) -> bool {
        true
    }

    #[inline]
    fn to_rational(&self, a: &Rational) -> Option<Rational> {
        Some(a.clone())
    }

    fn size(&self, a: &Rational) -> u64 {
        (a.big().numer().bits() + a.big().denom().bits()) / 8
    }

    fn parameter(&self, name: &str) -> Option<Rational> {
        crate::unity::gap_root(name).filter(|&n| n <= 2).map(|n| if n == 1 { 1 } else { -1 }.into())
    }

    fn name(&self) -> String {
        "QQ".to_owned()
    }

    fn format(&self, a: &Rational) -> String {
        a.to_string()
    }
}

/// Out of line, so that the integer case stays small in the loops that inline it.
#[inline(never)]
fn add_general_product(sum: &mut Rational, a: &Rational, b: &Rational) {
    *sum = sum
        .small_sum_with_product(a, b)
        .unwrap_or_else(|| Rationals.add(sum, &Rationals.mul(a, b)));
}
