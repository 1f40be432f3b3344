//! GF(2).

use num_bigint::BigInt;

use crate::Field;

/// GF(2), for code that knows its field at compile time. It runs on the bit-packed kernels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Gf2;

impl Field for Gf2 {
    type Element = bool;

    #[inline]
    fn zero(&self) -> bool {
        false
    }

    #[inline]
    fn one(&self) -> bool {
        true
    }

    #[inline]
    fn add(&self, a: &bool, b: &bool) -> bool {
        a ^ b
    }

    #[inline]
    fn neg(&self, a: &bool) -> bool {
        *a
    }

    #[inline]
    fn mul(&self, a: &bool, b: &bool) -> bool {
        a & b
    }

    #[inline]
    fn inv(&self, a: &bool) -> Option<bool> {
        a.then_some(true)
    }

    #[inline]
    fn integer(&self, n: i64) -> bool {
        n & 1 == 1
    }

    fn big_integer(&self, n: &BigInt) -> bool {
        n.bit(0)
    }

    fn add_multiple(&self, row: &mut [bool], factor: &bool, other: &[bool]) {
        row.iter_mut().zip(other).for_each(|(sum, b)| *sum ^= factor & b);
    }

    #[inline]
    fn small_prime(&self) -> Option<u32> {
        Some(2)
    }

    #[inline]
    fn residue(&self, a: &bool) -> Option<u32> {
        Some((*a).into())
    }

    fn parameter(&self, name: &str) -> Option<bool> {
        crate::unity::in_prime_field(name, 2).map(|_| true)
    }

    fn name(&self) -> String {
        "GF(2)".to_owned()
    }

    fn format(&self, a: &bool) -> String {
        u8::from(*a).to_string()
    }
}
