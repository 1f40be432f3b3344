//! The ways to make an [`AnyField`]. Each proves that what it returns is a field.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::ToPrimitive;
use tipres_control::Control;

use crate::any::Kind;
use crate::embedding::require_irreducible;
use crate::extension::Extension;
use crate::factor::number::over;
use crate::function::FunctionField;
use crate::integer::is_prime;
use crate::large_prime::LargePrimeField;
use crate::modulus::least_irreducible;
use crate::polynomial::PolynomialRing;
use crate::zech::{TABLE_LIMIT, ZechField};
use crate::{AnyField, FieldError, PrimeField, Rational, Rationals};

/// The largest degree of an extension.
const MAX_DEGREE: usize = 128;
const MAX_PARAMETERS: usize = 64;
/// The bits of a coefficient of the modulus of a number field, over a common denominator.
const MAX_HEIGHT_BITS: u64 = 1024;
/// The bits of the number of elements of a finite field.
const MAX_ORDER_BITS: u64 = 512;

impl AnyField {
    /// GF(p), for a prime below 2⁶³.
    ///
    /// # Errors
    /// For any other number.
    pub fn prime(p: u64) -> Result<Self, FieldError> {
        Ok(Self(Kind::Prime(LargePrimeField::new(p)?)))
    }

    /// GF(pⁿ), for p below 2⁶³, n at most 128 and pⁿ below 2⁵¹². For n = 1 it is GF(p), with no generator.
    ///
    /// Up to 2¹⁶ elements the generator is a root of the Conway polynomial, so it is GAP's `Z(p^n)`,
    /// and arithmetic is by tables. Beyond that it is a root of the monic irreducible polynomial whose
    /// largest coefficient in `0..p` is least, and among those the lexicographically least from
    /// the top down. Such a root need not generate the units.
    ///
    /// # Errors
    /// If p is not a prime, a limit is passed, or an expression could not use the name.
    pub fn finite(p: u64, n: u32, generator: &str) -> Result<Self, FieldError> {
        let (base, generator) = (LargePrimeField::new(p)?, checked_name(generator)?);
        check_degree(n as usize)?;
        check_order(&BigUint::from(p).pow(n))?;
        let name = match generator.as_str() {
            "z" => format!("GF({p}^{n})"),
            other => format!("GF({p}^{n}, {other})"),
        };
        Ok(Self(if n == 1 {
            Kind::Prime(base)
        } else if p.saturating_pow(n) <= TABLE_LIMIT {
            Kind::Tables(Arc::new(ZechField::new(base, n, generator, name)))
        } else {
            let modulus = least_irreducible(&base, n);
            Kind::Finite(Arc::new(Extension::new(base, modulus, generator, name)))
        }))
    }

    /// The [finite](Self::finite) field with this many elements.
    ///
    /// # Errors
    /// If the number is not a power of a prime, or as for [`finite`](Self::finite).
    pub fn of_order(order: &BigUint, generator: &str) -> Result<Self, FieldError> {
        check_order(order)?;
        let prime_power = |n: u32| {
            let root = order.nth_root(n);
            root.to_u64().filter(|&p| is_prime(p) && root.pow(n) == *order).map(|p| (p, n))
        };
        match (1..=order.bits() as u32).find_map(prime_power) {
            Some((p, n)) => Self::finite(p, n, generator),
            None => Err(FieldError::NotPrimePower(order.to_string())),
        }
    }

    /// The number field QQ\[w\]/(f), from the coefficients of f with the constant term first.
    ///
    /// # Errors
    /// The modulus is proved irreducible, or refused with a factor. Its degree is at most 128.
    /// It is also refused, as [undecided](FieldError::Undecided), if its coefficients pass 1,024 bits
    /// over a common denominator, or if it has too many factors modulo each prime tried: 21 are
    /// always few enough.
    pub fn number_field(generator: &str, modulus: &[Rational]) -> Result<Self, FieldError> {
        let (ring, generator) = (PolynomialRing(&Rationals), checked_name(generator)?);
        let modulus = ring.trimmed(modulus.to_vec());
        check_degree(modulus.len().saturating_sub(1))?;
        let modulus = ring.monic(&modulus);
        check_height(&modulus)?;
        let rationals = Self::from(Rationals);
        require_irreducible(&rationals, &over(&rationals, &modulus), &generator, &Control::new())?;
        Ok(Self::proved_number_field(generator, modulus))
    }

    /// For a monic modulus that is known to be irreducible.
    pub(crate) fn proved_number_field(generator: String, modulus: Vec<Rational>) -> Self {
        let text = PolynomialRing(&Rationals).format(&modulus, &generator);
        let name = format!("QQ[{generator}]/({text})");
        Self(Kind::Numbers(Arc::new(Extension::new(Rationals, modulus, generator, name))))
    }

    /// The [rational functions](Self::function_field) in one parameter: QQ(q) for characteristic 0, else GF(p)(q).
    ///
    /// # Errors
    /// If the characteristic is neither 0 nor a prime below 2⁶³, or an expression could not use the name.
    pub fn rational_functions(characteristic: u64, parameter: &str) -> Result<Self, FieldError> {
        let base =
            if characteristic == 0 { Rationals.into() } else { Self::prime(characteristic)? };
        Self::function_field(&base, &[parameter])
    }

    /// The rational functions over any field, in these parameters after any that it has.
    ///
    /// Polynomials are stored densely in each parameter, so arithmetic panics on a degree that memory
    /// cannot hold; [`Field::size`](crate::Field::size) tells beforehand. Cancelling a common factor takes a time that
    /// grows with the product of its degrees, each plus one.
    ///
    /// ```
    /// use tipres_field::{AnyField, Field};
    ///
    /// let field = AnyField::function_field(&AnyField::prime(7)?, &["a", "b"])?;
    /// let [a, b] = ["a", "b"].map(|name| field.parameter(name).unwrap());
    /// let difference = field.sub(&field.inv(&a).unwrap(), &field.inv(&b).unwrap());
    /// assert_eq!(field.name(), "GF(7)(a, b)");
    /// assert_eq!(field.format(&difference), "(-a + b)/(a*b)");
    /// # Ok::<(), tipres_field::FieldError>(())
    /// ```
    ///
    /// # Errors
    /// If an expression could not use a name, a name is taken, or there would be more than 64 parameters.
    pub fn function_field(base: &Self, parameters: &[&str]) -> Result<Self, FieldError> {
        let mut names = base.parameters().to_vec();
        if names.len() + parameters.len() > MAX_PARAMETERS {
            return Err(FieldError::TooManyParameters { limit: MAX_PARAMETERS });
        }
        for &name in parameters {
            if base.generator_name() == Some(name) || names.iter().any(|other| other == name) {
                return Err(FieldError::RepeatedName(name.to_owned()));
            }
            names.push(checked_name(name)?);
        }
        if names.is_empty() {
            return Ok(base.clone());
        }
        Ok(Self(Kind::Functions(Arc::new(FunctionField::new(base.constants(), names)))))
    }
}

impl From<Rationals> for AnyField {
    fn from(field: Rationals) -> Self {
        Self(Kind::Rationals(field))
    }
}

impl From<PrimeField> for AnyField {
    fn from(field: PrimeField) -> Self {
        Self::prime(field.characteristic().into()).expect("the characteristic is a small prime")
    }
}

/// Stops at the first number that is too large, so that a huge modulus is refused at once.
fn check_height(monic: &[Rational]) -> Result<(), FieldError> {
    let fits = |n: &BigInt| n.bits() <= MAX_HEIGHT_BITS;
    let denominator = monic.iter().try_fold(BigInt::from(1), |common, c| {
        Some(c.big().denom()).filter(|d| fits(d)).map(|d| common.lcm(d)).filter(fits)
    });
    let is_small = denominator.is_some() && crate::rational::integral(monic).iter().all(fits);
    is_small.then_some(()).ok_or(FieldError::Undecided)
}

pub(crate) fn check_degree(degree: usize) -> Result<(), FieldError> {
    if (1..=MAX_DEGREE).contains(&degree) {
        Ok(())
    } else {
        Err(FieldError::Degree { limit: MAX_DEGREE })
    }
}

fn check_order(order: &BigUint) -> Result<(), FieldError> {
    if order.bits() <= MAX_ORDER_BITS {
        Ok(())
    } else {
        Err(FieldError::OrderTooLarge { bits: MAX_ORDER_BITS })
    }
}

/// A name must not read as a number or an operator once it is written into an expression.
fn checked_name(name: &str) -> Result<String, FieldError> {
    let starts = name.starts_with(|c: char| c.is_alphabetic() || c == '_');
    let continues =
        |c: char| !c.is_whitespace() && (!c.is_ascii() || c.is_alphanumeric() || "_'".contains(c));
    if starts && name.chars().all(continues) {
        Ok(name.to_owned())
    } else {
        Err(FieldError::BadName(name.to_owned()))
    }
}
