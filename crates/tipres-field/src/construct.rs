//! The ways to make an [`AnyField`]. Each proves that what it returns is a field.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::ToPrimitive;
use tipres_control::Control;

use crate::any::{Kind, Value};
use crate::embedding::require_irreducible;
use crate::extension::Extension;
use crate::factor::number::over;
use crate::function::FunctionField;
use crate::integer::is_prime;
use crate::large_prime::LargePrimeField;
use crate::modulus::least_irreducible;
use crate::polynomial::PolynomialRing;
use crate::zech::{TABLE_LIMIT, ZechField};
use crate::{AnyElement, AnyField, FieldError, PrimeField, Rational, Rationals};

/// The largest degree of an extension.
const MAX_DEGREE: usize = 128;
/// The bits of a coefficient of the modulus of a number field, over a common denominator.
const MAX_HEIGHT_BITS: u64 = 1024;
/// The bits of the number of elements of a finite field.
const MAX_ORDER_BITS: u64 = 512;

impl AnyField {
    /// GF(p), for a prime below 2⁶³.
    pub fn prime(p: u64) -> Result<Self, FieldError> {
        Ok(Self(Kind::Prime(LargePrimeField::new(p)?)))
    }

    /// GF(pⁿ), for p below 2⁶³, n at most 128 and pⁿ below 2⁵¹². For n = 1 it is GF(p), with no generator.
    ///
    /// Up to 2¹⁶ elements the generator is a root of the Conway polynomial, so it is GAP's `Z(p^n)`,
    /// and arithmetic is by tables. Beyond that it is a root of the monic irreducible polynomial whose
    /// largest coefficient in `0..p` is least, and among those the lexicographically least from
    /// the top down. Such a root need not generate the units.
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
            Kind::Finite(Arc::new(Extension { base, modulus, generator, name }))
        }))
    }

    /// The [finite](Self::finite) field with this many elements.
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
    /// The modulus is proved irreducible, or refused with a factor. Its degree is at most 128.
    /// It is also refused, as [undecided](FieldError::Undecided), if its coefficients pass 1,024 bits
    /// over a common denominator, or if it has too many factors modulo each prime tried: 22 are
    /// always few enough.
    pub fn number_field(generator: &str, modulus: &[Rational]) -> Result<Self, FieldError> {
        let (ring, generator) = (PolynomialRing(&Rationals), checked_name(generator)?);
        let modulus = ring.trimmed(modulus.to_vec());
        check_degree(modulus.len().saturating_sub(1))?;
        let modulus = ring.monic(&modulus);
        check_height(&modulus)?;
        require_irreducible(
            &Self::from(Rationals),
            &over(&Self::from(Rationals), &modulus),
            &generator,
            &Control::new(),
        )?;
        let name = format!("QQ[{generator}]/({})", ring.format(&modulus, &generator));
        Ok(Self(Kind::Numbers(Arc::new(Extension { base: Rationals, modulus, generator, name }))))
    }

    /// The rational functions in one parameter: QQ(q) for characteristic 0, else GF(p)(q).
    ///
    /// PolynomialRing are stored densely, so arithmetic panics on a degree that memory cannot hold;
    /// [`Field::size`](crate::Field::size) tells beforehand.
    pub fn rational_functions(characteristic: u64, parameter: &str) -> Result<Self, FieldError> {
        let name = checked_name(parameter)?;
        Ok(Self(match characteristic {
            0 => Kind::RationalFunctions(Arc::new(FunctionField::new(Rationals, name))),
            p => {
                Kind::ModularFunctions(Arc::new(FunctionField::new(LargePrimeField::new(p)?, name)))
            }
        }))
    }

    /// The coefficients of `a` from the constant term up, if this field is QQ(q) and `a` is a polynomial.
    ///
    /// They are what [`number_field`](Self::number_field) takes.
    pub fn polynomial(&self, a: &AnyElement) -> Option<Vec<Rational>> {
        match (&self.0, &a.0) {
            (Kind::RationalFunctions(field), Value::RationalFunction(a)) => field.polynomial(a),
            _ => None,
        }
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
