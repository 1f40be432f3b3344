//! The trait that every layer computes through.

use std::fmt::Debug;

use num_bigint::{BigInt, BigUint, Sign};

use tipres_control::{Control, Stopped};

use crate::{Factor, Rational};

/// An exact field, as a value: the characteristic may be read at run time, and
/// elements need not be `Copy`.
///
/// Six methods are required. The others have defaults that a fast field overrides.
/// Those that tell [what kind of field](Self::known_characteristic) it is open the modular methods and factoring to it.
/// Equal elements must compare equal, so keep them in a canonical form.
///
/// GF(4), as pairs (a, b) that stand for a + bω with ω² = ω + 1:
///
/// ```
/// use tipres_field::Field;
///
/// #[derive(Clone, Debug)]
/// struct Four;
///
/// impl Field for Four {
///     type Element = (bool, bool);
///
///     fn zero(&self) -> (bool, bool) {
///         (false, false)
///     }
///     fn one(&self) -> (bool, bool) {
///         (true, false)
///     }
///     fn add(&self, x: &(bool, bool), y: &(bool, bool)) -> (bool, bool) {
///         (x.0 ^ y.0, x.1 ^ y.1)
///     }
///     fn neg(&self, x: &(bool, bool)) -> (bool, bool) {
///         *x
///     }
///     fn mul(&self, &(a, b): &(bool, bool), &(c, d): &(bool, bool)) -> (bool, bool) {
///         (a & c ^ b & d, a & d ^ b & c ^ b & d)
///     }
///     fn inv(&self, x: &(bool, bool)) -> Option<(bool, bool)> {
///         (*x != self.zero()).then(|| self.mul(x, x))
///     }
/// }
///
/// let omega = (false, true);
/// assert_eq!(Four.pow(&omega, 3), Four.integer(-1));
/// assert_eq!(Four.div(&Four.one(), &omega), Some((true, true)));
/// ```
///
/// With the feature `conformance`, `conformance::check_field` tests the laws on such a type.
pub trait Field: Clone + Debug + Send + Sync + 'static {
    /// The elements of the field.
    type Element: Clone + PartialEq + Debug + Send + Sync + 'static;

    /// The additive identity.
    fn zero(&self) -> Self::Element;

    /// The multiplicative identity.
    fn one(&self) -> Self::Element;

    /// `a + b`.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// `-a`.
    fn neg(&self, a: &Self::Element) -> Self::Element;

    /// `a * b`.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// `1 / a`, or `None` for zero.
    fn inv(&self, a: &Self::Element) -> Option<Self::Element>;

    /// `a - b`.
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    /// `a / b`, or `None` when `b` is zero.
    fn div(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        Some(self.mul(a, &self.inv(b)?))
    }

    /// Whether `a` is zero.
    fn is_zero(&self, a: &Self::Element) -> bool {
        *a == self.zero()
    }

    /// Whether `a` is one.
    fn is_one(&self, a: &Self::Element) -> bool {
        *a == self.one()
    }

    /// `a` to the power `exponent`.
    fn pow(&self, a: &Self::Element, exponent: u64) -> Self::Element {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }

    /// The image of an integer.
    fn integer(&self, n: i64) -> Self::Element {
        self.big_integer(&BigInt::from(n))
    }

    /// The image of an integer of any size.
    fn big_integer(&self, n: &BigInt) -> Self::Element {
        let magnitude = (0..n.bits()).rev().fold(self.zero(), |sum, bit| {
            let double = self.add(&sum, &sum);
            if n.magnitude().bit(bit) { self.add(&double, &self.one()) } else { double }
        });
        if n.sign() == Sign::Minus { self.neg(&magnitude) } else { magnitude }
    }

    /// The image of a fraction, unless the characteristic divides its denominator.
    fn rational(&self, x: &Rational) -> Option<Self::Element> {
        match x.small() {
            Some((n, 1)) => Some(self.integer(n)),
            Some((n, d)) => self.div(&self.integer(n), &self.integer(d)),
            None => {
                self.div(&self.big_integer(x.big().numer()), &self.big_integer(x.big().denom()))
            }
        }
    }

    /// `sum += a * b`.
    fn add_product(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        *sum = self.add(sum, &self.mul(a, b));
    }

    /// `row += factor * other`, over the length of the shorter.
    fn add_multiple(
        &self,
        row: &mut [Self::Element],
        factor: &Self::Element,
        other: &[Self::Element],
    ) {
        for (sum, b) in row.iter_mut().zip(other) {
            if !self.is_zero(b) {
                self.add_product(sum, factor, b);
            }
        }
    }

    /// The prime p, if this is GF(p) with p below 2³¹.
    ///
    /// A field that answers here and in [`residue`](Self::residue) runs on the
    /// packed vector kernels: bits for GF(2) and GF(3), bytes for small primes, words for the rest.
    fn small_prime(&self) -> Option<u32> {
        None
    }

    /// The residue of `a` in `0..p`, exactly when [`small_prime`](Self::small_prime) gives p.
    fn residue(&self, _a: &Self::Element) -> Option<u32> {
        None
    }

    /// Whether this is QQ.
    ///
    /// A field that answers here and in [`to_rational`](Self::to_rational) gets the modular methods.
    fn is_rationals(&self) -> bool {
        false
    }

    /// `a` as a fraction: always over [QQ](Self::is_rationals), and never in positive characteristic.
    ///
    /// A larger field of characteristic 0 may answer for those of its elements that are rational.
    fn to_rational(&self, _a: &Self::Element) -> Option<Rational> {
        None
    }

    /// The characteristic, 0 or a prime below 2⁶³, or `None` if it is unknown or larger.
    ///
    /// The default is right for a [small prime](Self::small_prime) and for [QQ](Self::is_rationals).
    fn known_characteristic(&self) -> Option<u64> {
        self.small_prime().map(u64::from).or(self.is_rationals().then_some(0))
    }

    /// The degree over the prime field, if it is finite and known: n for GF(pⁿ), and 2 for QQ(i).
    ///
    /// A field that answers here must know its [characteristic](Self::known_characteristic), and
    /// a [generator](Self::generator). The default is right for a small prime and for QQ.
    fn absolute_degree(&self) -> Option<u32> {
        (self.small_prime().is_some() || self.is_rationals()).then_some(1)
    }

    /// The number of elements, if the field is known to be finite.
    fn cardinality(&self) -> Option<BigUint> {
        let p = self.known_characteristic().filter(|&p| p > 0)?;
        Some(BigUint::from(p).pow(self.absolute_degree()?))
    }

    /// An element θ such that 1, θ, …, θⁿ⁻¹ are a basis over the prime field, for the
    /// [degree](Self::absolute_degree) n. It need not generate the units.
    fn generator(&self) -> Option<Self::Element> {
        (self.absolute_degree() == Some(1)).then(|| self.one())
    }

    /// The n coordinates of `a` in the powers of the [generator](Self::generator), that of 1 first.
    ///
    /// In characteristic p they are integers in `0..p`. A field answers for all its elements or for
    /// none. Polynomials over a number field are factored only if it answers.
    fn coordinates(&self, a: &Self::Element) -> Option<Vec<Rational>> {
        let whole = || self.is_rationals().then(|| self.to_rational(a))?;
        Some(vec![self.residue(a).map(|residue| i64::from(residue).into()).or_else(whole)?])
    }

    /// The [coordinates](Self::coordinates) of `a` as the digits of a number in base p, the first
    /// lowest, if the field has fewer than 2³² elements. The packed kernels call it for each entry.
    fn digits(&self, a: &Self::Element) -> Option<u32> {
        let p = small_order_characteristic(self)?;
        let append = |n: u32, c: &Rational| Some(n * p + u32::try_from(c.small()?.0).ok()?);
        self.coordinates(a)?.iter().rev().try_fold(0, append)
    }

    /// The element with these [`digits`](Self::digits), if there is one.
    fn with_digits(&self, mut digits: u32) -> Option<Self::Element> {
        let (p, theta) = (small_order_characteristic(self)?, self.generator()?);
        let (mut sum, mut power) = (self.zero(), self.one());
        for _ in 0..self.absolute_degree()? {
            self.add_product(&mut sum, &self.integer((digits % p).into()), &power);
            (digits, power) = (digits / p, self.mul(&power, &theta));
        }
        (digits == 0).then_some(sum)
    }

    /// Pairwise coprime monic factors of a monic `f` of positive degree, for a field with a method
    /// of its own. Call [`PolynomialRing::factor`](crate::PolynomialRing::factor), which describes the default.
    ///
    /// # Errors
    /// When `control` stops the work.
    fn factor_polynomial(
        &self,
        f: &[Self::Element],
        control: &Control,
    ) -> Result<Vec<Factor<Self>>, Stopped> {
        crate::factor::factor(self, f, control)
    }

    /// Roughly the bytes that `a` takes when written out in full, or 0 where elements cannot grow.
    ///
    /// A reader of untrusted input watches it, to refuse a power such as `(q + 1)^99999` in time.
    fn size(&self, _a: &Self::Element) -> u64 {
        0
    }

    /// The element that an expression may call by this name, such as `q` in QQ(q).
    ///
    /// The built-in fields also know GAP's `Z(p)`, and `Z(q)` for the subfields of a field
    /// that is built on a Conway polynomial. And they know a primitive n-th root of unity as `E(n)`,
    /// with E(mn)ᵐ = E(n):
    ///
    /// - in a finite field it is Z(q)^((q − 1)/n), where Z(q) is known;
    /// - in a number field whose generator w has the finite order m, E(m) = w;
    /// - in another number field, of degree up to 8 and with a modulus of coefficients up to 2²⁴, it is a
    ///   power of that generator of the roots of unity whose coordinates, from the last, are greatest.
    fn parameter(&self, _name: &str) -> Option<Self::Element> {
        None
    }

    /// The field as a `.quiver` file spells it.
    fn name(&self) -> String {
        format!("{self:?}")
    }

    /// `a` as an expression in integers and parameters, such as `-2/3` or `(q + 1)/q`.
    fn format(&self, a: &Self::Element) -> String {
        format!("{a:?}")
    }
}

/// The characteristic of a field with fewer than 2³² elements.
fn small_order_characteristic<F: Field>(field: &F) -> Option<u32> {
    let p = u32::try_from(field.known_characteristic()?).ok().filter(|&p| p > 0)?;
    p.checked_pow(field.absolute_degree()?).and(Some(p))
}
