//! From QQ to prime fields, and back.

use hashbrown::HashMap;
use num_bigint::BigInt;
use tipres_control::{Control, Stopped};
use tipres_field::{Field, PrimeField, rational_reconstruction};
use tipres_groebner::{Basis, GroebnerError, Word};
use tipres_module::free::{Term, TermOf};
use tipres_path::Element;

use crate::minimal::context::Context;
use crate::minimal::free::{Map, Monomial, TipFirst};
use crate::minimal::tuning::SPARE_MODULUS_BITS;

/// The primes used are the largest that [`PrimeField`] allows.
pub(crate) const PRIME_BOUND: u32 = 1 << 31;

pub(super) type Residues = Basis<PrimeField>;

/// How many of these coefficients are fractions with at least so many bits.
pub(crate) fn swollen<'a, F: Field>(
    field: &F,
    coefficients: impl Iterator<Item = &'a F::Element>,
    least_bits: u32,
) -> usize {
    let bits = |(n, d): (i64, i64)| (n.unsigned_abs() | 1).ilog2() + d.ilog2();
    let fractions = coefficients.filter_map(|c| field.to_rational(c));
    fractions.filter(|x| x.small().is_none_or(|parts| bits(parts) >= least_bits)).count()
}

/// The residue of a fraction, unless the prime divides its numerator or denominator.
pub(crate) fn unit_residue<F: Field>(field: &F, prime: &PrimeField, c: &F::Element) -> Option<u32> {
    prime.rational(&field.to_rational(c)?).filter(|&residue| residue != 0)
}

/// The primes below this one, downwards.
pub(crate) fn primes_below(bound: u32) -> impl Iterator<Item = PrimeField> {
    (2..bound).rev().filter_map(|p| PrimeField::new(p).ok())
}

/// The basis modulo the next prime below `bound` that divides none of its coefficients.
/// It is monic, so it stays a Gröbner basis with the same tips.
pub(crate) fn reduce_basis<F: Field>(
    basis: &Basis<F>,
    bound: u32,
    control: &Control,
) -> Result<Residues, Stopped> {
    let field = basis.ring().field();
    for prime in primes_below(bound) {
        let ring = basis.ring().with_field(prime);
        let reduce = |g: &Element<F>| {
            let terms = g
                .terms()
                .iter()
                .map(|(path, c)| Some((path.clone(), unit_residue(field, &prime, c)?)));
            Some(ring.element(terms.collect::<Option<Vec<_>>>()?))
        };
        if let Some(elements) = basis.elements().iter().map(reduce).collect::<Option<Vec<_>>>() {
            return match Basis::new(&ring, &elements, basis.extent(), control) {
                Err(GroebnerError::Stopped(stopped)) => Err(stopped),
                reduced => Ok(reduced.expect("a monic Gröbner basis stays one modulo a prime")),
            };
        }
    }
    Err(Stopped::TooLarge)
}

/// The words of one basis as those of another with the same tips.
fn translator<'a, F: Field, K: Field>(
    from: &'a Basis<F>,
    to: &'a Basis<K>,
) -> impl FnMut(&TermOf<Basis<F>>) -> (u32, Word) + 'a {
    let mut known = HashMap::new();
    move |term| {
        let find = || to.words().word(from.words().path(term.word)).expect("the tips are the same");
        (term.generator, *known.entry(term.word).or_insert_with(find))
    }
}

/// The map modulo a prime that divides none of its coefficients.
pub(super) fn reduce_map<F: Field>(
    exact: &Basis<F>,
    basis: &Residues,
    map: &Map<Basis<F>>,
) -> Option<Map<Residues>> {
    let (field, prime, mut translate) =
        (exact.ring().field(), basis.ring().field(), translator(exact, basis));
    let mut term = |t: &TermOf<Basis<F>>| {
        Some(Term::new(translate(t), unit_residue(field, prime, &t.coefficient)?))
    };
    let images = map.images.iter().map(|x| x.terms().iter().map(&mut term).collect::<Option<_>>());
    let images = images.map(|x| x.map(TipFirst::from_sorted)).collect::<Option<_>>()?;
    Some(Map { target: map.target.clone(), source: map.source.clone(), images })
}

/// Generators modulo a product of primes.
pub(super) struct Remainders<F: Field> {
    pub(super) monomials: Vec<Vec<Monomial<Basis<F>>>>,
    /// All their coefficients, in order.
    values: Vec<BigInt>,
    modulus: BigInt,
    first_prime: PrimeField,
}

impl<F: Field> Remainders<F> {
    pub(super) fn new(exact: &Basis<F>, basis: &Residues, map: &Map<Residues>) -> Self {
        let (images, mut translate) =
            (map.images.iter().map(TipFirst::terms), translator(basis, exact));
        let monomials = images.clone().map(|x| x.iter().map(&mut translate).collect()).collect();
        let values = images.flatten().map(|term| term.coefficient.into()).collect();
        let first_prime = *basis.ring().field();
        Self { monomials, values, modulus: first_prime.characteristic().into(), first_prime }
    }

    /// The Chinese remainder theorem, with the same generators modulo one more prime.
    pub(super) fn combine(&mut self, other: &Self) {
        let prime = other.first_prime;
        let inverse = prime.inv(&prime.big_integer(&self.modulus)).expect("the primes differ");
        for (value, wanted) in self.values.iter_mut().zip(&other.values) {
            *value += &self.modulus * prime.mul(&prime.big_integer(&(wanted - &*value)), &inverse);
        }
        self.modulus *= prime.characteristic();
    }

    /// Small fractions with these residues, if there are any whose denominators the first prime does not divide.
    pub(super) fn reconstruct(
        &self,
        context: Context<'_, Basis<F>>,
    ) -> Option<Vec<TipFirst<Basis<F>>>> {
        let (field, bound) = (context.field(), (&self.modulus >> SPARE_MODULUS_BITS).sqrt());
        let (mut values, mut known) = (self.values.iter(), HashMap::new());
        let fraction = |value: &BigInt| {
            let (n, d) = rational_reconstruction(value, &self.modulus, &bound)?;
            // From n ≡ d·value, n/d has the residue of value only where d is a unit.
            (self.first_prime.big_integer(&d) != 0).then_some(())?;
            field.div(&field.big_integer(&n), &field.big_integer(&d))
        };
        let mut term = |monomial| {
            let value = values.next()?;
            Some(Term::new(
                monomial,
                known.entry(value).or_insert_with(|| fraction(value)).clone()?,
            ))
        };
        let mut element = |x: &Vec<_>| {
            context.control.check().ok()?;
            x.iter().copied().map(&mut term).collect::<Option<_>>().map(TipFirst::from_sorted)
        };
        self.monomials.iter().map(&mut element).collect()
    }
}
