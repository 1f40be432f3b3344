//! GAP's names for roots of unity: `Z(q)`, which generates the units of GF(q), and `E(n)`.
//!
//! Every E(n) of a field is a power of one element, so that E(mn)ᵐ = E(n).

use num_integer::Integer;
use num_rational::BigRational;
use tipres_control::Control;

use crate::factor::number::generator_polynomial;
use crate::integer::primitive_root;
use crate::{AnyElement, AnyField, Field, PolynomialRing, Rational};

/// The largest order of a root of unity whose degree is at most 128.
const MAX_ORDER: u64 = 510;
/// The roots of unity of a field that is not given by one are found by factoring, up to this degree.
const MAX_SEARCHED_DEGREE: u32 = 8;
/// Nor are they looked for where the coefficients of the modulus are larger than this.
const MAX_COEFFICIENT: u64 = 1 << 24;

/// The number q in `Z(q)`.
pub(crate) fn gap_order(name: &str) -> Option<u64> {
    name.strip_prefix("Z(")?.strip_suffix(')')?.parse().ok()
}

/// The positive number n in `E(n)`.
pub(crate) fn gap_root(name: &str) -> Option<u64> {
    name.strip_prefix("E(")?.strip_suffix(')')?.parse().ok().filter(|&n| n > 0)
}

/// The element of GF(p) with this name.
pub(crate) fn in_prime_field(name: &str, p: u64) -> Option<u64> {
    let order = gap_root(name).or(gap_order(name).filter(|&q| q == p).map(|p| p - 1))?;
    let power = || crate::integer::pow_mod(primitive_root(p), (p - 1) / order, p);
    (p - 1).is_multiple_of(order).then(power)
}

/// The cyclic group of the roots of unity of a number field.
#[derive(Clone, Debug)]
pub(crate) struct RootsOfUnity {
    generator: AnyElement,
    order: u64,
}

impl RootsOfUnity {
    /// `None` beyond the limits above.
    pub(crate) fn of(field: &impl Field<Element = AnyElement>) -> Option<Self> {
        let modulus = generator_polynomial(field).filter(|f| f.iter().all(is_small))?;
        let field = AnyField::proved_number_field("w".into(), modulus);
        Self::of_cyclotomic(&field).or_else(|| Self::by_factoring(&field))
    }

    /// E(n), if the field has it.
    pub(crate) fn primitive(
        &self,
        field: &impl Field<Element = AnyElement>,
        n: u64,
    ) -> Option<AnyElement> {
        self.order.is_multiple_of(n).then(|| field.pow(&self.generator, self.order / n))
    }

    /// If the generator w of the field has a finite order m, then E(m) = w.
    fn of_cyclotomic(field: &AnyField) -> Option<Self> {
        let w = field.generator()?;
        let powers = std::iter::successors(Some(w.clone()), |x| Some(field.mul(x, &w)));
        let bounded = powers.take_while(|x| field.coordinates(x).iter().flatten().all(is_small));
        let (order, _) = (1..=MAX_ORDER).zip(bounded).find(|(_, x)| field.is_one(x))?;
        Some(if order.is_even() {
            Self { generator: w, order }
        } else {
            Self { generator: field.neg(&field.pow(&w, order.div_ceil(2))), order: 2 * order }
        })
    }

    /// The generator is that with the greatest coordinates, compared from the last.
    fn by_factoring(field: &AnyField) -> Option<Self> {
        let degree = field.absolute_degree().filter(|&n| n <= MAX_SEARCHED_DEGREE)? as usize;
        let (ring, mut generator, mut order) = (PolynomialRing(field), field.one(), 1);
        for prime in [2, 3, 5, 7] {
            // The primitive roots of order ℓ, and then the ℓ-th roots of the last one found.
            let (mut f, mut root, mut totient) = (vec![field.one(); prime], field.one(), prime - 1);
            while degree.is_multiple_of(totient) {
                let factors = ring.factor(&f, &Control::new()).ok()?;
                let [constant, _] = &factors[0].polynomial[..] else { break };
                (root, order, totient) =
                    (field.neg(constant), order * prime as u64, totient * prime);
                f = [vec![constant.clone()], vec![field.zero(); prime - 1], vec![field.one()]]
                    .concat();
            }
            generator = field.mul(&generator, &root);
        }
        let all = (1..order).filter(|k| k.gcd(&order) == 1).map(|k| field.pow(&generator, k));
        let key = |x: &AnyElement| -> Vec<_> {
            field.coordinates(x).into_iter().flatten().rev().map(BigRational::from).collect()
        };
        Some(Self { generator: all.max_by_key(key)?, order })
    }
}

fn is_small(x: &Rational) -> bool {
    x.small().is_some_and(|(n, d)| n.unsigned_abs().max(d.unsigned_abs()) <= MAX_COEFFICIENT)
}
