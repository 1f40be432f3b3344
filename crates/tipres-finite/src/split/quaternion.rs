//! Whether a quaternion algebra over QQ splits.
//!
//! With i² = a, j² = b and ij = −ji, it splits exactly when z² = ax² + by² has a solution other
//! than zero. Lagrange's descent finds one, or meets a congruence that has none.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use tipres_control::Control;
use tipres_field::{Field, PolynomialRing, PrimeField, Rational};
use tipres_linalg::SparseMatrix;

use crate::corner::Corner;
use crate::error::Result;
use crate::linear::{Coordinates, Row, Subspace};

/// The largest trial divisor. What is left must be a square or a prime below 2³¹.
const TRIAL_LIMIT: u64 = 1 << 20;

pub(super) enum Verdict<F: Field> {
    Division,
    /// An element outside the centre whose square is the square of a scalar.
    Splits(Coordinates<F>),
    /// It is some other algebra, or the integers are too large to factor.
    Unknown,
}

/// Decides for the simple algebra C/J.
pub(super) fn decide<F: Field>(
    corner: &Corner<'_, F>,
    radical: &Subspace<F>,
) -> Result<Verdict<F>> {
    let (k, space) = (corner.k, &corner.spaces[0]);
    if !k.field.is_rationals() || space.dimension() != radical.dimension() + 4 {
        return Ok(Verdict::Unknown);
    }
    let top = Quotient { corner, radical };
    // A commutator has trace zero, and anticommutes with each factor that has trace zero.
    let mut commutators =
        corner.words.iter().filter_map(|x| top.commutator(&x.element).transpose());
    let Some(i) = commutators.next().transpose()? else { return Ok(Verdict::Unknown) };
    let Some(j) = top.commutator(&i)? else { return Ok(Verdict::Unknown) };
    let (a, b) = match (top.square(&i)?, top.square(&j)?) {
        (Some(a), Some(b)) => (a, b),
        (None, _) => return Ok(Verdict::Splits(i)),
        (_, None) => return Ok(Verdict::Splits(j)),
    };
    let [(a, a_scale), (b, b_scale)] = [a, b].map(|x| BigRational::from(x).into_raw());
    Ok(match solve(&(a * &a_scale), &(b * &b_scale)) {
        Ok([x, y, _]) => {
            let [x, y] = [x * a_scale, y * b_scale].map(|n| k.field.big_integer(&n));
            Verdict::Splits(top.combine(x, &i, y, &j))
        }
        Err(Failure::NoSolution) => Verdict::Division,
        Err(Failure::TooLarge) => Verdict::Unknown,
    })
}

/// Arithmetic in C/J, on elements of C.
struct Quotient<'a, F: Field> {
    corner: &'a Corner<'a, F>,
    radical: &'a Subspace<F>,
}

impl<F: Field> Quotient<'_, F> {
    fn class(&self, x: &Row<F>) -> Result<Coordinates<F>> {
        let (k, space) = (self.corner.k, &self.corner.spaces[0]);
        let row = k.single_row(space.dimension(), &space.coordinates(x));
        Ok(k.reduce(&row, &self.radical.basis)?.row(0).to_vec())
    }

    /// c·x + d·y.
    fn combine(&self, c: F::Element, x: &Row<F>, d: F::Element, y: &Row<F>) -> Coordinates<F> {
        let Corner { algebra, k, .. } = self.corner;
        k.combine(&[(0, c), (1, d)], &SparseMatrix::from_rows(algebra.dimension(), [x, y]))
    }

    /// The first nonzero commutator of `x` with a word.
    fn commutator(&self, x: &Row<F>) -> Result<Option<Coordinates<F>>> {
        let Corner { algebra, k, words, .. } = self.corner;
        for y in words.iter().map(|word| &word.element) {
            let (xy, yx) = (algebra.product(*k, x, y)?, algebra.product(*k, y, x)?);
            let commutator = self.combine(k.field.one(), &xy, k.field.integer(-1), &yx);
            if !self.class(&commutator)?.is_empty() {
                return Ok(Some(commutator));
            }
        }
        Ok(None)
    }

    /// The square of an element of trace zero, which is a scalar, unless it is zero.
    fn square(&self, x: &Row<F>) -> Result<Option<Rational>> {
        let Corner { algebra, k, idempotents, .. } = self.corner;
        let (square, unit) =
            (self.class(&algebra.product(*k, x, x)?)?, self.class(&idempotents[0])?);
        let scalar = square.first().and_then(|(_, c)| k.field.div(c, &unit[0].1));
        Ok(scalar.and_then(|scalar| k.field.to_rational(&scalar)))
    }
}

#[derive(Debug, PartialEq)]
enum Failure {
    NoSolution,
    TooLarge,
}

/// Integers x, y, z, not all zero, with z² = ax² + by². Neither a nor b is zero.
fn solve(a: &BigInt, b: &BigInt) -> std::result::Result<[BigInt; 3], Failure> {
    let (zero, one) = (BigInt::ZERO, BigInt::from(1));
    if *a < zero && *b < zero {
        return Err(Failure::NoSolution);
    }
    let (mut a, mut b) = (Squarefree::of(a)?, Squarefree::of(b)?);
    let swapped = a.value.magnitude() > b.value.magnitude();
    if swapped {
        std::mem::swap(&mut a, &mut b);
    }
    let [x, y, z] = if a.value == one {
        [one.clone(), zero, one]
    } else if b.value == one {
        [zero, one.clone(), one]
    } else {
        // With t² − a = bc and |c| < |b|, the norms from QQ(√a) show that b and c behave alike.
        let t = square_root(&a.value, &b.primes)?;
        let c = (&t * &t - &a.value) / &b.value;
        let [x, y, z] = solve(&a.value, &c)?;
        [&z + &t * &x, c * y, t * z + &a.value * x]
    };
    let (x, y, z) = (x * &b.root, y * &a.root, z * a.root * b.root);
    Ok(if swapped { [y, x, z] } else { [x, y, z] })
}

/// An integer as `value`·`root`², where `value` is a sign times distinct `primes`.
struct Squarefree {
    value: BigInt,
    root: BigInt,
    primes: Vec<u32>,
}

impl Squarefree {
    fn of(n: &BigInt) -> std::result::Result<Self, Failure> {
        let (mut rest, mut root, mut primes) = (n.magnitude().clone(), BigInt::from(1), Vec::new());
        let mut divisor = 2;
        while divisor <= TRIAL_LIMIT && rest >= (divisor * divisor).into() {
            if (&rest % divisor).bits() > 0 {
                divisor += 1 + divisor % 2;
                continue;
            }
            rest /= divisor;
            if primes.pop_if(|last| u64::from(*last) == divisor).is_some() {
                root *= divisor;
            } else {
                primes.push(divisor as u32);
            }
        }
        if rest.sqrt().pow(2) == rest {
            root *= BigInt::from(rest.sqrt());
        } else {
            let prime = rest.to_u32().ok_or(Failure::TooLarge)?;
            // The division ends early, so the last prime may have been met once before.
            match primes.pop_if(|last| *last == prime) {
                Some(_) => root *= prime,
                None => primes.push(prime),
            }
        }
        Ok(Self { value: n / (&root * &root), root, primes })
    }
}

/// The square root of `a` of least size modulo a product of distinct primes.
fn square_root(a: &BigInt, primes: &[u32]) -> std::result::Result<BigInt, Failure> {
    let (mut root, mut modulus) = (BigInt::ZERO, BigInt::from(1));
    for &prime in primes {
        let field = PrimeField::new(prime).map_err(|_| Failure::TooLarge)?;
        let f = [field.big_integer(&-a), 0, 1];
        let factors = PolynomialRing::new(&field).factor(&f, &Control::new());
        let factors = factors.map_err(|_| Failure::TooLarge)?;
        let linear = factors.iter().find(|f| f.polynomial.len() == 2).ok_or(Failure::NoSolution)?;
        let gap = field.sub(&linear.polynomial[0], &field.big_integer(&root));
        root +=
            &modulus * field.div(&gap, &field.big_integer(&modulus)).ok_or(Failure::TooLarge)?;
        modulus *= prime;
    }
    Ok(if &root * 2 > modulus { root - modulus } else { root })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The oracle is a search, which suffices by Holzer's bound on the least solution.
    #[test]
    fn the_descent_agrees_with_a_search() {
        let range = || (-20..=20_i64).filter(|&n| n != 0);
        for (a, b) in range().flat_map(|a| range().map(move |b| (a, b))) {
            let is_square = |n: i64| n >= 0 && n.isqrt().pow(2) == n;
            let exists =
                (1..21 * 21).any(|n| is_square(a * (n / 21) * (n / 21) + b * (n % 21) * (n % 21)));
            match solve(&a.into(), &b.into()) {
                Ok([x, y, z]) => {
                    assert!(exists && (x != BigInt::ZERO || y != BigInt::ZERO), "{a}, {b}");
                    assert_eq!(&z * &z, a * &x * &x + b * &y * &y);
                }
                Err(failure) => assert_eq!((failure, exists), (Failure::NoSolution, false)),
            }
        }
    }
}
