//! Types from other crates as fields.

use std::any::type_name;
use std::fmt::{self, Debug, Display};
use std::marker::PhantomData;
use std::ops::{Div, Sub};

use num_traits::{One, Zero};

use crate::{Field, FieldError};

/// The field of any exact type with the operators of num-traits, such as `BigRational`.
///
/// Floats are kept out by the bound `Eq`, and [`new`](Self::new) refuses types whose division rounds.
///
/// A type of fixed width such as `Ratio<i64>` is a field only until it overflows, and elimination
/// overflows soon. It then panics if overflow checks are on, and **is silently wrong if they are off**,
/// as in a default release build. [`Rationals`](crate::Rationals) is as fast and has no such limit.
///
/// ```
/// use num_rational::BigRational;
/// use tipres_field::{Field, NumField};
///
/// let field = NumField::<BigRational>::new()?;
/// assert_eq!(field.format(&field.inv(&field.integer(-3)).unwrap()), "-1/3");
/// assert!(NumField::<i64>::new().is_err());
/// # Ok::<(), tipres_field::FieldError>(())
/// ```
///
/// ```compile_fail
/// tipres_field::NumField::<f64>::new();
/// ```
pub struct NumField<T>(PhantomData<fn() -> T>);

impl<T: Zero + One + Div<Output = T> + Clone + Eq> NumField<T> {
    /// The field, if n·(1/n) = 1 for the nonzero integers n up to 100.
    ///
    /// # Errors
    /// If not, since division in the type then rounds.
    pub fn new() -> Result<Self, FieldError> {
        let integers = std::iter::successors(Some(T::one()), |n| Some(n.clone() + T::one()));
        let mut units = integers.take(100).filter(|n| !n.is_zero());
        if !T::one().is_zero() && units.all(|n| T::one() / n.clone() * n == T::one()) {
            Ok(Self(PhantomData))
        } else {
            Err(FieldError::Inexact(type_name::<T>()))
        }
    }
}

impl<T> Clone for NumField<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for NumField<T> {}

impl<T> Debug for NumField<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(type_name::<T>())
    }
}

impl<T> Field for NumField<T>
where
    T: Zero + One + Sub<Output = T> + Div<Output = T>,
    T: Clone + Eq + Debug + Display + Send + Sync + 'static,
{
    type Element = T;

    fn zero(&self) -> T {
        T::zero()
    }

    fn one(&self) -> T {
        T::one()
    }

    fn add(&self, a: &T, b: &T) -> T {
        a.clone() + b.clone()
    }

    fn neg(&self, a: &T) -> T {
        T::zero() - a.clone()
    }

    fn mul(&self, a: &T, b: &T) -> T {
        a.clone() * b.clone()
    }

    fn inv(&self, a: &T) -> Option<T> {
        (!a.is_zero()).then(|| T::one() / a.clone())
    }

    fn is_zero(&self, a: &T) -> bool {
        a.is_zero()
    }

    fn format(&self, a: &T) -> String {
        a.to_string()
    }
}

/// The field of any [`ff::Field`], such as one from `#[derive(PrimeField)]`.
///
/// Nothing computed through it runs in constant time.
#[cfg(feature = "ff")]
#[derive(Clone, Copy, Default)]
pub struct FfField<T>(PhantomData<fn() -> T>);

#[cfg(feature = "ff")]
impl<T: ff::Field> FfField<T> {
    /// The field whose elements are `T`.
    pub fn new() -> Self {
        Self(PhantomData)
    }
}

#[cfg(feature = "ff")]
impl<T> Debug for FfField<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(type_name::<T>())
    }
}

#[cfg(feature = "ff")]
impl<T: ff::Field> Field for FfField<T> {
    type Element = T;

    fn zero(&self) -> T {
        T::ZERO
    }

    fn one(&self) -> T {
        T::ONE
    }

    fn add(&self, a: &T, b: &T) -> T {
        *a + b
    }

    fn neg(&self, a: &T) -> T {
        -*a
    }

    fn mul(&self, a: &T, b: &T) -> T {
        *a * b
    }

    fn inv(&self, a: &T) -> Option<T> {
        a.invert().into()
    }

    fn is_zero(&self, a: &T) -> bool {
        a.is_zero_vartime()
    }

    /// `ff` has only `Debug`, which shows −1 as a full-length number, so small integers are looked for first.
    fn format(&self, a: &T) -> String {
        let integers = std::iter::successors(Some(T::ZERO), |n| Some(*n + T::ONE));
        let mut signed = (0..100).zip(integers).flat_map(|(n, x)| [(n, x), (-n, -x)]);
        signed.find(|(_, x)| x == a).map_or_else(|| format!("{a:?}"), |(n, _)| n.to_string())
    }
}
