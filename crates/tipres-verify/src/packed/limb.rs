//! Several residues modulo a small prime in one value.

/// A way to pack residues. A limb of zeros is the default.
pub(super) trait Packing: Sync {
    type Limb: Copy + Default + PartialEq + Send + Sync;
    /// The residues in a limb.
    const LANES: usize;

    fn prime(&self) -> u32;
    fn get(limb: &Self::Limb, lane: usize) -> u32;
    /// Writes a residue into a lane that is zero.
    fn set(limb: &mut Self::Limb, lane: usize, residue: u32);
    /// `sum += factor * x`, for a factor that is not zero.
    fn add_multiple(&self, sum: &mut [Self::Limb], factor: u32, x: &[Self::Limb]);
}

/// GF(2).
pub(super) struct Bits;

impl Packing for Bits {
    type Limb = u64;
    const LANES: usize = 64;

    fn prime(&self) -> u32 {
        2
    }

    #[inline]
    fn get(limb: &u64, lane: usize) -> u32 {
        (limb >> lane & 1) as u32
    }

    fn set(limb: &mut u64, lane: usize, residue: u32) {
        *limb |= u64::from(residue) << lane;
    }

    #[inline]
    fn add_multiple(&self, sum: &mut [u64], _: u32, x: &[u64]) {
        sum.iter_mut().zip(x).for_each(|(sum, x)| *sum ^= x);
    }
}

/// GF(3), as the lanes that hold 1 and those that hold 2.
pub(super) struct Trits;

impl Packing for Trits {
    type Limb = [u64; 2];
    const LANES: usize = 64;

    fn prime(&self) -> u32 {
        3
    }

    #[inline]
    fn get([ones, twos]: &[u64; 2], lane: usize) -> u32 {
        Bits::get(ones, lane) | Bits::get(twos, lane) << 1
    }

    fn set([ones, twos]: &mut [u64; 2], lane: usize, residue: u32) {
        Bits::set(ones, lane, residue & 1);
        Bits::set(twos, lane, residue >> 1);
    }

    #[inline]
    fn add_multiple(&self, sum: &mut [[u64; 2]], factor: u32, x: &[[u64; 2]]) {
        let add = |[a1, a2]: [u64; 2], [b1, b2]: [u64; 2]| {
            let differ = (a1 | b2) ^ (a2 | b1);
            [(a2 | b2) ^ differ, (a1 | b1) ^ differ]
        };
        match factor {
            1 => sum.iter_mut().zip(x).for_each(|(sum, &x)| *sum = add(*sum, x)),
            _ => sum
                .iter_mut()
                .zip(x)
                .for_each(|(sum, &[ones, twos])| *sum = add(*sum, [twos, ones])),
        }
    }
}

/// GF(p) for p below [`Shorts::LIMIT`].
pub(super) struct Shorts(pub(super) u16);

impl Shorts {
    /// Twice the prime must fit in 16 bits.
    pub(super) const LIMIT: u32 = 1 << 15;
}

impl Packing for Shorts {
    type Limb = [u16; 16];
    const LANES: usize = 16;

    fn prime(&self) -> u32 {
        self.0.into()
    }

    #[inline]
    fn get(limb: &[u16; 16], lane: usize) -> u32 {
        limb[lane].into()
    }

    fn set(limb: &mut [u16; 16], lane: usize, residue: u32) {
        limb[lane] = residue as u16;
    }

    /// Shoup's product: the estimated quotient is short by at most 1.
    #[inline]
    fn add_multiple(&self, sum: &mut [[u16; 16]], factor: u32, x: &[[u16; 16]]) {
        let (p, ratio) = (self.0, ((factor << 16) / self.prime()) as u16);
        let reduced = |n: u16| n.min(n.wrapping_sub(p));
        for (sum, &x) in sum.as_flattened_mut().iter_mut().zip(x.as_flattened()) {
            let quotient = (u32::from(x).wrapping_mul(u32::from(ratio)) >> 16) as u16;
            let product = x.wrapping_mul(factor as u16).wrapping_sub(quotient.wrapping_mul(p));
            *sum = reduced(sum.wrapping_add(reduced(product)));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn agrees_with_integers<P: Packing>(packing: P) {
        let p = packing.prime();
        let residues = [0, 1, 2 % p, p / 2, p - 1];
        for (a, b) in residues.into_iter().flat_map(|a| residues.map(|b| (a, b))) {
            for factor in residues.into_iter().filter(|&factor| factor > 0) {
                let (mut sum, mut x, lane) =
                    ([P::Limb::default()], [P::Limb::default()], P::LANES - 1);
                P::set(&mut sum[0], lane, a);
                P::set(&mut x[0], lane, b);
                packing.add_multiple(&mut sum, factor, &x);
                assert_eq!([0, lane].map(|lane| P::get(&sum[0], lane)), [0, (a + factor * b) % p]);
            }
        }
    }

    #[test]
    fn each_packing_agrees_with_integers() {
        agrees_with_integers(Bits);
        agrees_with_integers(Trits);
        [5, 251, 32003, 32749].map(Shorts).into_iter().for_each(agrees_with_integers);
    }
}
