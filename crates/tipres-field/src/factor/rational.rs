//! Factors over QQ, by Zassenhaus's method.
//!
//! Scale the polynomial to a primitive f in ZZ\[x\] with leading coefficient c. Modulo a power of a
//! prime that keeps f square-free, each factor g is a product of some of the factors there. Once that
//! power passes twice Mignotte's bound, the product times c is the integer polynomial (c / lc g)·g itself.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};
use tipres_control::{Control, Stopped};

use super::finite::{DegreePart, Finite};
use super::subsets;
use crate::prime::large_primes;
use crate::rational::integral;
use crate::{Factor, Field, PolynomialRing, PrimeField, Rational, Rationals};

/// The subsets of the modular factors that are tried: all, for up to 21 factors.
const MAX_SUBSETS: u64 = 1 << 20;
/// The primes tried in search of one with few factors.
const MAX_PRIMES: usize = 16;

const QQ: PolynomialRing<Rationals> = PolynomialRing(&Rationals);

/// The factors of a monic square-free polynomial of positive degree.
pub(super) fn factor(
    monic: &[Rational],
    control: &Control,
) -> Result<Vec<Factor<Rationals>>, Stopped> {
    if monic.len() > 2 && Rationals.is_zero(&monic[0]) {
        return Ok([vec![Factor::new(QQ.x(), 1, true)], factor(&monic[1..], control)?].concat());
    }
    let f = integral(monic);
    let (field, parts) = prime_with_few_factors(&f, control)?;
    if factor_count(&parts) == 1 {
        return Ok(vec![Factor::new(monic.to_vec(), 1, true)]);
    }
    let factors = finite(&field).equal_degree(parts, control)?;
    let (lifted, modulus) = hensel_lift(&field, &f, &factors, control)?;
    recombine(&f, monic, &lifted, &modulus, control)
}

fn finite(field: &PrimeField) -> Finite<'_, PrimeField> {
    Finite::new(field).expect("a prime field is finite")
}

fn factor_count(parts: &[DegreePart<PrimeField>]) -> usize {
    parts.iter().map(|part| (part.product.len() - 1) / part.degree).sum()
}

/// A prime that keeps the degree of f and keeps it square-free, with the parts of f there.
fn prime_with_few_factors(
    f: &[BigInt],
    control: &Control,
) -> Result<(PrimeField, Vec<DegreePart<PrimeField>>), Stopped> {
    let mut tried = Vec::new();
    for field in large_primes(1 << 31) {
        control.check()?;
        let ring = PolynomialRing(&field);
        let image = ring.monic(&image(&field, f));
        if image.len() == f.len() && ring.euclid(image.clone(), ring.derivative(&image)) == [1] {
            tried.push((field, finite(&field).distinct_degree(&image, usize::MAX, control)?));
        }
        // The more factors there are, the more a better prime would save.
        let is_few = |(_, parts): &(_, Vec<_>)| factor_count(parts) <= tried.len().pow(2).min(12);
        if tried.len() == MAX_PRIMES || tried.iter().any(is_few) {
            break;
        }
    }
    tried.into_iter().min_by_key(|(_, parts)| factor_count(parts)).ok_or(Stopped::TooLarge)
}

fn image(field: &PrimeField, f: &[BigInt]) -> Vec<u32> {
    PolynomialRing(field).trimmed(f.iter().map(|c| field.big_integer(c)).collect())
}

/// The constant times the product of the polynomials, with coefficients of least size for the modulus.
fn product<'a>(
    constant: &BigInt,
    factors: impl Iterator<Item = &'a [BigInt]>,
    modulus: &BigInt,
) -> Vec<BigInt> {
    let half = modulus / 2;
    factors.fold(vec![constant.clone()], |f, g| {
        let mut product = vec![BigInt::zero(); f.len() + g.len() - 1];
        for (i, a) in f.iter().enumerate() {
            product[i..].iter_mut().zip(g).for_each(|(sum, b)| *sum += a * b);
        }
        product.into_iter().map(|c| BigInt::mod_floor(&(c + &half), modulus) - &half).collect()
    })
}

/// By Landau's inequality this bounds c times any sum of roots, or times any product of them.
fn root_bound(f: &[BigInt]) -> BigInt {
    (f.iter().map(BigInt::magnitude).sum::<BigUint>() * f.len()).into()
}

/// Lifts the monic factors of f, a digit at a time, to a power of p beyond twice Mignotte's bound.
fn hensel_lift(
    field: &PrimeField,
    f: &[BigInt],
    factors: &[Vec<u32>],
    control: &Control,
) -> Result<(Vec<Vec<BigInt>>, BigInt), Stopped> {
    let (ring, p, leading) = (PolynomialRing(field), field.characteristic(), &f[f.len() - 1]);
    let bound = root_bound(f) << f.len();
    // The error is shared out by partial fractions: 1/f is the sum of the sᵢ/gᵢ.
    let share = |g: &Vec<u32>| {
        ring.inv_mod(&ring.divide(image(field, f), g).0, g).expect("f is square-free")
    };
    let shares: Vec<_> = factors.iter().map(share).collect();
    let mut lifted: Vec<Vec<BigInt>> =
        factors.iter().map(|g| g.iter().map(|&c| c.into()).collect()).collect();
    let mut modulus = BigInt::from(p);
    while modulus <= bound {
        control.check()?;
        let next = &modulus * p;
        let current = product(leading, lifted.iter().map(Vec::as_slice), &next);
        let error: Vec<_> = f.iter().zip(current).map(|(a, b)| (a - b) / &modulus).collect();
        let error = image(field, &error);
        for ((lift, g), s) in lifted.iter_mut().zip(factors).zip(&shares) {
            let digits = ring.mul_mod(&error, s, g);
            lift.iter_mut().zip(digits).for_each(|(c, digit)| *c += &modulus * digit);
        }
        modulus = next;
    }
    Ok((lifted, modulus))
}

fn recombine(
    f: &[BigInt],
    monic: &[Rational],
    lifted: &[Vec<BigInt>],
    modulus: &BigInt,
    control: &Control,
) -> Result<Vec<Factor<Rationals>>, Stopped> {
    let (leading, roots) = (&f[f.len() - 1], root_bound(f));
    let constant = leading * &f[0];
    // Most subsets fail because c times the sum of their roots is large. That is tested on the
    // first 64 binary places of its ratio to the modulus, each cut short by under one unit.
    let places = |n: &BigInt| {
        ((n.mod_floor(modulus) << 64_u8) / modulus).to_u64().expect("the ratio is below 1")
    };
    let traces: Vec<_> = lifted.iter().map(|g| places(&(&g[g.len() - 2] * leading))).collect();
    let tolerance = places(&roots) + 1 + lifted.len() as u64;
    let (mut rest, mut factors) = (monic.to_vec(), Vec::new());
    let mut take = |subset: &[usize]| {
        let trace = subset.iter().fold(0_u64, |sum, &i| sum.wrapping_add(traces[i]));
        if trace.cast_signed().unsigned_abs() > tolerance {
            return Ok(false);
        }
        let low = product(leading, subset.iter().map(|&i| &lifted[i][..1]), modulus).remove(0);
        if low.is_zero() || !constant.is_multiple_of(&low) {
            return Ok(false);
        }
        let candidate = product(leading, subset.iter().map(|&i| &lifted[i][..]), modulus);
        if candidate.iter().any(|c| *c.magnitude() > roots.magnitude() << (candidate.len() - 1)) {
            return Ok(false);
        }
        control.check()?;
        let g = QQ.monic(&candidate.into_iter().map(Rational::from).collect::<Vec<_>>());
        let (quotient, remainder) = QQ.divide(rest.clone(), &g);
        if remainder.is_empty() {
            rest = quotient;
            factors.push(Factor::new(g, 1, true));
        }
        Ok(remainder.is_empty())
    };
    let is_complete = subsets::search(lifted.len(), MAX_SUBSETS, &mut take, control)?;
    factors.push(Factor::new(rest, 1, is_complete));
    Ok(factors)
}
