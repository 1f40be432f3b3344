//! The gcd over QQ or a number field QQ(w), from its images modulo primes.
//!
//! The primes are those modulo which the minimal polynomial of w has distinct roots, all in GF(p).
//! Each root gives a reduction to GF(p). If it spares the leading coefficients, the gcd of the
//! images has at least the leading monomial of the true gcd. So a polynomial with that leading
//! monomial, which divides both, is the gcd. Nothing is returned before that division.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::OnceLock;

use num_bigint::BigInt;
use tipres_control::Control;

use super::Multivariate::{self, Constant};
use super::{CommonFactor, Gcd, Ring};
use crate::element::{Coordinate, Variant};
use crate::factor::finite::{DegreePart, Finite};
use crate::factor::number::from_coordinates;
use crate::prime::large_primes;
use crate::{
    AnyElement, AnyField, Field, PolynomialRing, PrimeField, Rational, Rationals,
    rational_reconstruction,
};

/// The primes tried in search of the next that splits. One in |G| does, for the Galois group G.
const MAX_MISSES: usize = 500;
/// A number is believed only with this many bits to spare, so that few divisions are in vain.
const SPARE_BITS: u64 = 8;

/// No further prime that splits was found.
pub(super) struct OutOfPrimes;

/// The primes that split a polynomial, from 2³¹ down. The first few are kept.
#[derive(Debug)]
pub(super) struct SplitPrimes {
    modulus: Vec<Rational>,
    known: [OnceLock<Option<SplitPrime>>; 16],
}

#[derive(Clone, Debug)]
struct SplitPrime {
    field: PrimeField,
    /// Each root, with the polynomial that is 1 there and 0 at the others.
    roots: Vec<(u32, Vec<u32>)>,
}

impl SplitPrimes {
    pub(super) fn new(modulus: Vec<Rational>) -> Self {
        Self { modulus, known: Default::default() }
    }

    /// As [`Gcd::common`].
    pub(super) fn common(
        &self,
        gcd: &Gcd,
        f: &Multivariate,
        g: &Multivariate,
    ) -> Result<Option<CommonFactor>, OutOfPrimes> {
        let (mut lift, mut bound): (Option<Lift>, _) = (None, 1 << 31);
        for index in 0.. {
            let prime = self.prime(index, bound).ok_or(OutOfPrimes)?;
            bound = prime.field.characteristic();
            let Some(images) = prime.gcds(&gcd.field, f, g) else { continue };
            if images.iter().any(Multivariate::is_constant) {
                return Ok(None);
            }
            if images.iter().any(|image| image.cmp_leading(&images[0]).is_ne()) {
                continue;
            }
            let known = match (
                lift.as_ref().map(|known| images[0].cmp_leading(&known.first_image)),
                &mut lift,
            ) {
                (Some(Ordering::Greater), _) => continue,
                (Some(Ordering::Equal), Some(known)) => known,
                (_, lift) => lift.insert(Lift::new(&gcd.field, [f, g], images[0].clone())),
            };
            known.absorb(&gcd.field, &prime, images);
            if let Some(common) = known.candidate(&gcd.field).and_then(|h| gcd.if_common(h, f, g)) {
                return Ok(Some(common));
            }
        }
        Err(OutOfPrimes)
    }

    /// The prime with this index, which is the first below the bound.
    fn prime(&self, index: usize, bound: u32) -> Option<Cow<'_, SplitPrime>> {
        let search =
            || large_primes(bound).take(MAX_MISSES).find_map(|k| SplitPrime::new(k, &self.modulus));
        match self.known.get(index) {
            Some(known) => known.get_or_init(search).as_ref().map(Cow::Borrowed),
            None => search().map(Cow::Owned),
        }
    }
}

impl SplitPrime {
    fn new(field: PrimeField, modulus: &[Rational]) -> Option<Self> {
        let ring = PolynomialRing(&field);
        let modulus: Vec<_> = modulus.iter().map(|c| field.rational(c)).collect::<Option<_>>()?;
        if ring.pow_mod(&ring.x(), field.characteristic().into(), &modulus)
            != ring.rem(ring.x(), &modulus)
        {
            return None;
        }
        let part = DegreePart { degree: 1, product: modulus.clone() };
        let factors = Finite::new(&field)?.equal_degree(vec![part], &Control::new()).ok()?;
        let root = |linear: &Vec<u32>| {
            let (root, others) = (field.neg(&linear[0]), ring.divide(modulus.clone(), linear).0);
            Some((root, ring.scale(&others, &field.inv(&ring.evaluate(&others, &root))?)))
        };
        Some(Self { roots: factors.iter().map(root).collect::<Option<_>>()?, field })
    }

    /// `None` if the prime divides a denominator.
    #[inline]
    fn reduce(&self, root: u32, a: &AnyElement) -> Option<u32> {
        match a.as_rational().and_then(Rational::small) {
            Some((n, 1)) => Some(self.field.integer(n)),
            _ => self.reduce_any(root, a),
        }
    }

    fn reduce_any(&self, root: u32, a: &AnyElement) -> Option<u32> {
        let (last, lower) = Rational::coefficients(a).split_last()?;
        let step = |higher, c| {
            Some(self.field.add(&self.field.mul(&higher, &root), &self.field.rational(c)?))
        };
        lower.iter().rev().try_fold(self.field.rational(last)?, step)
    }

    fn image(&self, field: &AnyField, root: u32, f: &Multivariate) -> Option<Multivariate<u32>> {
        Ring(&self.field).try_map(field, f, &|c| self.reduce(root, c))
    }

    /// The monic gcds at the roots, as far as the first that is 1. `None` if the prime does not serve.
    fn gcds(
        &self,
        field: &AnyField,
        f: &Multivariate,
        g: &Multivariate,
    ) -> Option<Vec<Multivariate<u32>>> {
        let mut gcds = Vec::new();
        for &(root, _) in &self.roots {
            let image = |f: &Multivariate| {
                self.reduce(root, f.leading_coefficient()).filter(|&c| c != 0)?;
                self.image(field, root, f)
            };
            gcds.push(Ring(&self.field).brown(&image(f)?, &image(g)?)?);
            if gcds.last().is_some_and(Multivariate::is_constant) {
                break;
            }
        }
        Some(gcds)
    }
}

/// The gcd modulo a product of primes that agree on its leading monomial.
struct Lift {
    /// The leading coefficient that it is given. For integer polynomials, one that makes it integral.
    leading: AnyElement,
    first_image: Multivariate<u32>,
    /// With integer coordinates of the least size.
    sum: Multivariate,
    modulus: BigInt,
}

impl Lift {
    fn new(field: &AnyField, pair: [&Multivariate; 2], first_image: Multivariate<u32>) -> Self {
        let leading = match pair.map(|f| f.leading_coefficient().as_rational()) {
            [Some(a), Some(b)] => {
                let mut common = a.clone();
                common.reduce_to_divisor_of(b);
                common.wrap()
            }
            _ => field.one(),
        };
        Self { leading, first_image, sum: Ring(field).zero(), modulus: 1.into() }
    }

    /// Takes in one more prime, by the Chinese remainder theorem and interpolation at its roots.
    fn absorb(&mut self, field: &AnyField, prime: &SplitPrime, images: Vec<Multivariate<u32>>) {
        let (small, p) = (Ring(&prime.field), prime.field.characteristic());
        let mut coordinates = vec![small.zero(); images.len()];
        for (image, (root, lagrange)) in images.into_iter().zip(&prime.roots) {
            let known =
                prime.reduce(*root, &self.leading).zip(prime.image(field, *root, &self.sum));
            let (leading, sum) = known.expect("the prime divides no denominator");
            let error = small.sub(small.scaled(image, &leading), &sum);
            let step = small.divided(error, &prime.field.big_integer(&self.modulus));
            for (coordinate, &weight) in coordinates.iter_mut().zip(lagrange) {
                small.add_product(coordinate, &Constant(weight), &step);
            }
        }
        let (ring, mut factor) = (Ring(field), field.big_integer(&self.modulus));
        let signed =
            |&c: &u32| Some(field.integer(i64::from(c) - i64::from(if c > p / 2 { p } else { 0 })));
        for coordinate in &coordinates {
            let lifted =
                ring.try_map(&prime.field, coordinate, &signed).expect("each residue lifts");
            ring.add_product(&mut self.sum, &Constant(factor.clone()), &lifted);
            factor = field.mul(&factor, &field.generator().expect("the field has a finite degree"));
        }
        self.modulus *= p;
    }

    /// The sum, if its coordinates are small, or else the small fractions with those residues.
    fn candidate(&self, field: &AnyField) -> Option<Multivariate> {
        let (room, mut bits) = (self.modulus.bits() - SPARE_BITS, 0);
        self.sum.for_each_constant(|c| {
            bits =
                Rational::coefficients(c).iter().map(Rational::numerator_bits).fold(bits, u64::max);
        });
        if bits <= room {
            return Some(self.sum.clone());
        }
        let (bound, generator) = (BigInt::from(1) << (room / 2), field.generator()?);
        let fraction = |x: &Rational| {
            let (n, d) = rational_reconstruction(x.big().numer(), &self.modulus, &bound)?;
            Rationals.div(&n.into(), &d.into())
        };
        Ring(field).try_map(field, &self.sum, &|c| {
            let coordinates: Option<Vec<_>> =
                Rational::coefficients(c).iter().map(fraction).collect();
            Some(from_coordinates(field, &generator, &coordinates?)).filter(|c| !field.is_zero(c))
        })
    }
}
