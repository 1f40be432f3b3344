//! The deviations of a graded commutative algebra, from the Betti numbers of its residue field.
//!
//! The Poincaré series P(s, t) = Σ βₙⱼ sʲtⁿ is a product with εₙⱼ factors (1 + sʲtⁿ) for odd n, and
//! εₙⱼ factors 1/(1 − sʲtⁿ) for even n. These deviations count the variables of the minimal model
//! (Avramov, *Infinite free resolutions*, §7). They are read off t·P′/P = Σ qₙtⁿ, a step at a time.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use tipres_path::Degree;

/// A polynomial in s, with no zero coefficient.
type Polynomial = BTreeMap<Degree, BigInt>;

/// The coefficients of t¹, t², … so far.
#[derive(Default)]
pub(super) struct Deviations {
    betti: Vec<Polynomial>,
    logarithmic_derivative: Vec<Polynomial>,
    deviations: Vec<Polynomial>,
}

impl Deviations {
    /// Takes the degrees of the generators of the next step, from step 1 on, and returns the degrees j
    /// with εₙⱼ ≠ 0. Each is right if the steps so far are right through that degree.
    pub(super) fn push(&mut self, degrees: &[Degree]) -> Vec<Degree> {
        let (n, mut betti) = (self.betti.len() + 1, Polynomial::new());
        degrees.iter().for_each(|&degree| *betti.entry(degree).or_default() += 1);
        // n·βₙ = qₙ + Σ qₖ·βₙ₋ₖ.
        let mut q: Polynomial = betti.iter().map(|(&degree, count)| (degree, count * n)).collect();
        for (earlier, betti) in self.logarithmic_derivative.iter().zip(self.betti.iter().rev()) {
            for (i, a) in earlier {
                betti.iter().for_each(|(j, b)| *q.entry(i + j).or_default() -= a * b);
            }
        }
        q.retain(|_, c| *c != BigInt::ZERO);
        // qₙ = Σ ±i·εᵢ(sᵐ) over i·m = n, with the minus where i is odd and m even.
        let mut own = q.clone();
        for (i, deviations) in (1..n).zip(&self.deviations).filter(|(i, _)| n % i == 0) {
            let m = n / i;
            let factor = BigInt::from(i) * if i % 2 == 1 && m % 2 == 0 { -1 } else { 1 };
            for (degree, count) in deviations {
                *own.entry(degree * m as Degree).or_default() -= &factor * count;
            }
        }
        own.retain(|_, c| *c != BigInt::ZERO);
        own.values_mut().for_each(|c| *c /= n);
        let found = own.keys().copied().collect();
        self.betti.push(betti);
        self.logarithmic_derivative.push(q);
        self.deviations.push(own);
        found
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// k[x, y]/(x, y)² has βₙ = 2ⁿ. Its deviations are the dimensions of the free Lie superalgebra on
    /// two odd generators. The hypersurface k[x]/(x³) has Tate's two variables, and no more.
    #[test]
    fn they_are_those_of_a_golod_ring_and_of_a_hypersurface() {
        let mut golod = Deviations::default();
        (1..=6).for_each(|n| assert_eq!(golod.push(&vec![n; 1 << n]), [n]));
        let counts = golod.deviations.into_iter().flat_map(Polynomial::into_values);
        assert!(counts.eq([2, 3, 2, 3, 6, 11].map(BigInt::from)));

        let mut hypersurface = Deviations::default();
        let found = [1, 3, 4, 6, 7, 9].map(|degree| hypersurface.push(&[degree]));
        assert_eq!(found, [vec![1], vec![3], vec![], vec![], vec![], vec![]]);
    }
}
