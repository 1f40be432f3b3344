//! The numbers that a round computes with. Two of the three kinds are the same code for every field.

use tipres_field::{Field, PrimeField};

/// The most overlaps that are rewritten together.
const LANES: usize = 32;

/// A factor, and the vector that it multiplies, which has one value for each overlap of a batch.
pub(super) type Multiple<'a, V> = (&'a V, &'a [V]);

/// A way to compute in the field, or in a subring of it. Each thread has a clone.
pub(super) trait Scalars: Clone + Send + Sync {
    type Value: Clone + Send + Sync;
    /// The longest vector for [`combine`](Self::combine).
    const LANES: usize;

    fn integer(&self, n: i32) -> Self::Value;
    fn is_zero(&self, a: &Self::Value) -> bool;
    fn add(&mut self, sum: &mut Self::Value, a: &Self::Value);
    fn mul(&mut self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn add_product(&mut self, sum: &mut Self::Value, a: &Self::Value, b: &Self::Value);

    /// Writes a sum of multiples into a vector of zeros.
    fn combine<'a>(
        &mut self,
        sum: &mut [Self::Value],
        multiples: impl Iterator<Item = Multiple<'a, Self::Value>>,
    ) where
        Self::Value: 'a,
    {
        for (factor, vector) in multiples {
            sum.iter_mut().zip(vector).for_each(|(sum, x)| self.add_product(sum, factor, x));
        }
    }

    /// Whether some result did not fit, so that all since are void.
    fn has_overflowed(&self) -> bool {
        false
    }
}

/// How the elements of a field become values.
pub(super) type Encode<'a, F, V> = &'a (dyn Fn(&<F as Field>::Element) -> V + Sync);

/// The field's own arithmetic.
#[derive(Clone)]
pub(super) struct Elements<F>(pub(super) F);

impl<F: Field> Scalars for Elements<F> {
    type Value = F::Element;
    const LANES: usize = 1;

    fn integer(&self, n: i32) -> F::Element {
        if n == 0 { self.0.zero() } else { self.0.integer(n.into()) }
    }

    fn is_zero(&self, a: &F::Element) -> bool {
        self.0.is_zero(a)
    }

    fn add(&mut self, sum: &mut F::Element, a: &F::Element) {
        *sum = self.0.add(sum, a);
    }

    fn mul(&mut self, a: &F::Element, b: &F::Element) -> F::Element {
        self.0.mul(a, b)
    }

    fn add_product(&mut self, sum: &mut F::Element, a: &F::Element, b: &F::Element) {
        self.0.add_product(sum, a, b);
    }
}

/// Residues modulo a prime below 2³¹.
#[derive(Clone, Copy)]
pub(super) struct Residues {
    field: PrimeField,
    /// 2³² modulo the prime.
    carry: u32,
    /// How many products fit in 63 bits.
    products_per_fold: u64,
}

impl Residues {
    /// The residues of a field that says it has a small prime order.
    pub(super) fn of<F: Field>(field: &F) -> Option<Self> {
        let p = field.small_prime()?;
        let (field, p) = (PrimeField::new(p).ok()?, u64::from(p));
        Some(Self { field, carry: field.reduce(1 << 32), products_per_fold: (1 << 63) / (p * p) })
    }
}

impl Scalars for Residues {
    type Value = u32;
    const LANES: usize = LANES;

    #[inline]
    fn integer(&self, n: i32) -> u32 {
        if n == 0 { 0 } else { self.field.integer(n.into()) }
    }

    #[inline]
    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&mut self, sum: &mut u32, a: &u32) {
        *sum = self.field.add(sum, a);
    }

    #[inline]
    fn mul(&mut self, a: &u32, b: &u32) -> u32 {
        self.field.mul(a, b)
    }

    #[inline]
    fn add_product(&mut self, sum: &mut u32, a: &u32, b: &u32) {
        self.field.add_product(sum, a, b);
    }

    /// The sums stay in 64 bits: folding the high half onto the low one leaves less than 2⁶³.
    #[inline]
    fn combine<'a>(&mut self, sum: &mut [u32], multiples: impl Iterator<Item = Multiple<'a, u32>>) {
        if let [sum] = sum {
            return multiples.for_each(|(factor, x)| self.add_product(sum, factor, &x[0]));
        }
        let (wide, mut room) = (&mut [0u64; LANES][..sum.len()], self.products_per_fold);
        let add_product =
            |sum: u64, a: u32, b: u32| sum.wrapping_add(u64::from(a).wrapping_mul(b.into()));
        for (&factor, vector) in multiples {
            if room == 0 {
                wide.iter_mut()
                    .for_each(|x| *x = add_product(*x % (1 << 32), (*x >> 32) as u32, self.carry));
                room = self.products_per_fold;
            }
            room -= 1;
            wide.iter_mut().zip(vector).for_each(|(sum, &x)| *sum = add_product(*sum, factor, x));
        }
        sum.iter_mut().zip(wide).for_each(|(sum, x)| *sum = self.field.reduce(*x));
    }
}

/// Integers of 32 bits, for rules over the rationals that have no denominators.
#[derive(Clone, Copy, Default)]
pub(super) struct Integers {
    overflowed: bool,
}

impl Integers {
    #[inline]
    fn narrow(&mut self, n: i64) -> i32 {
        self.overflowed |= i64::from(n as i32) != n;
        n as i32
    }
}

impl Scalars for Integers {
    type Value = i32;
    const LANES: usize = LANES;

    #[inline]
    fn integer(&self, n: i32) -> i32 {
        n
    }

    #[inline]
    fn is_zero(&self, a: &i32) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&mut self, sum: &mut i32, a: &i32) {
        *sum = self.narrow(i64::from(*sum) + i64::from(*a));
    }

    #[inline]
    fn mul(&mut self, a: &i32, b: &i32) -> i32 {
        self.narrow(i64::from(*a) * i64::from(*b))
    }

    #[inline]
    fn add_product(&mut self, sum: &mut i32, a: &i32, b: &i32) {
        *sum = self.narrow(i64::from(*sum) + i64::from(*a) * i64::from(*b));
    }

    /// Doubles are what every processor multiplies in vectors. While the factors add up to at most 2²²
    /// in size, each partial sum is an integer of size at most 2⁵³, and so is exact.
    #[inline]
    fn combine<'a>(&mut self, sum: &mut [i32], multiples: impl Iterator<Item = Multiple<'a, i32>>) {
        if let [sum] = sum {
            return multiples.for_each(|(factor, x)| self.add_product(sum, factor, &x[0]));
        }
        let (wide, mut factors) = (&mut [0f64; LANES][..sum.len()], 0);
        for (&factor, vector) in multiples {
            factors += u64::from(factor.unsigned_abs());
            wide.iter_mut()
                .zip(vector)
                .for_each(|(sum, &x)| *sum += f64::from(factor) * f64::from(x));
        }
        self.overflowed |= factors > 1 << 22;
        sum.iter_mut().zip(wide).for_each(|(sum, x)| *sum = self.narrow(*x as i64));
    }

    #[inline]
    fn has_overflowed(&self) -> bool {
        self.overflowed
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_at_the_edge_are_exact_or_known_to_be_void() {
        let p = u32::MAX / 2;
        let (mut residues, mut sum) = (Residues::of(&PrimeField::new(p).unwrap()).unwrap(), [0; 2]);
        let minus = [p - 1, p - 2];
        residues.combine(&mut sum, std::iter::repeat_n((&minus[0], &minus[..]), 99));
        assert_eq!(sum, [99, 198]);

        let combine = |factors: [i32; 2]| {
            let (mut integers, mut sum) = (Integers::default(), [0; 2]);
            integers
                .combine(&mut sum, factors.iter().zip([&[i32::MAX, 1][..], &[i32::MAX - 1, 1]]));
            (!integers.has_overflowed()).then_some(sum)
        };
        assert_eq!(combine([1 << 21, -1 << 21]), Some([1 << 21, 0]));
        assert_eq!((combine([1, 1]), combine([1 << 30, -1 << 30])), (None, None));
    }
}
