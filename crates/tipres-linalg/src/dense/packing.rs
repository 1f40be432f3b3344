//! The choice of lanes for a field, and the passage of its elements in and out of them.

use tipres_field::{Field, PrimeField};

use super::lanes::{Elements, Extension, Lanes, Small, Words};
use super::rows::Rows;

/// Rows, in the lanes of their field.
#[derive(Clone)]
pub(super) enum Storage<F: Field> {
    Small(Rows<Small>),
    Extension(Rows<Extension>),
    Words(Rows<Words>),
    Elements(Rows<Elements<F>>),
}

impl<F: Field> Storage<F> {
    pub(super) fn new(field: &F, columns: usize) -> Self {
        let prime = field.small_prime();
        if let Some(lanes) = prime.and_then(Small::new) {
            Self::Small(Rows::new(lanes, columns))
        } else if let Some(prime) = prime.and_then(|p| PrimeField::new(p).ok()) {
            Self::Words(Rows::new(Words(prime), columns))
        } else if let Some(lanes) = extension(field) {
            Self::Extension(Rows::new(lanes, columns))
        } else {
            Self::Elements(Rows::new(Elements(field.clone()), columns))
        }
    }

    /// The columns that share their cells.
    pub(super) fn alignment(&self) -> usize {
        match self {
            Self::Small(rows) => rows.lanes.alignment(),
            Self::Extension(rows) => rows.lanes.base.alignment().div_ceil(rows.lanes.width()),
            Self::Words(_) | Self::Elements(_) => 1,
        }
    }
}

fn extension(field: &impl Field) -> Option<Extension> {
    let base = Small::new(field.known_characteristic()?.try_into().ok()?)?;
    let degree = field.absolute_degree().filter(|_| field.with_digits(1).is_some())?;
    let reduction = field.digits(&field.pow(&field.generator()?, degree.into()))?;
    Extension::new(base, degree as usize, reduction)
}

/// Evaluates `$body` on the rows, whatever their lanes. `$wrap` puts such rows back in a `Storage`.
macro_rules! with_rows {
    ($storage:expr, |$rows:ident, $wrap:pat_param| $body:expr) => {
        with_rows!(@each $storage, $rows, $wrap, $body, Small Extension Words Elements)
    };
    (@each $storage:expr, $rows:ident, $wrap:pat_param, $body:expr, $($lanes:ident)*) => {
        match $storage {$(
            Storage::$lanes($rows) => {
                let $wrap = Storage::<F>::$lanes;
                $body
            }
        )*}
    };
}

/// The same for two matrices, which must be over one field.
macro_rules! with_both {
    ($left:expr, $right:expr, |$a:ident, $b:ident| $body:expr) => {
        match ($left, $right) {
            (Storage::Small($a), Storage::Small($b)) if $a.lanes == $b.lanes => $body,
            (Storage::Extension($a), Storage::Extension($b)) if $a.lanes == $b.lanes => $body,
            (Storage::Words($a), Storage::Words($b)) if $a.lanes == $b.lanes => $body,
            (Storage::Elements($a), Storage::Elements($b)) => $body,
            _ => return Err(LinalgError::Shape),
        }
    };
}

pub(super) use {with_both, with_rows};

/// Lanes that can hold the elements of `F`.
pub(super) trait Packs<F: Field>: Lanes {
    fn pack(&self, field: &F, element: &F::Element) -> Self::Scalar;
    fn unpack(&self, field: &F, scalar: Self::Scalar) -> F::Element;
    /// The rows of another matrix, if it has these lanes.
    fn alike<'a>(&self, other: &'a Storage<F>) -> Option<&'a Rows<Self>>;
}

macro_rules! packs_residues {
    ($($lanes:ident),*) => {$(
        impl<F: Field> Packs<F> for $lanes {
            #[inline]
            fn pack(&self, field: &F, element: &F::Element) -> Self::Scalar {
                field.residue(element).expect("a field with a small prime has residues") as Self::Scalar
            }

            #[inline]
            fn unpack(&self, field: &F, scalar: Self::Scalar) -> F::Element {
                field.integer(scalar.into())
            }

            fn alike<'a>(&self, other: &'a Storage<F>) -> Option<&'a Rows<Self>> {
                if let Storage::$lanes(rows) = other { (rows.lanes == *self).then_some(rows) } else { None }
            }
        }
    )*};
}

packs_residues!(Small, Words);

impl<F: Field> Packs<F> for Extension {
    fn pack(&self, field: &F, element: &F::Element) -> Self::Scalar {
        self.digits(field.digits(element).expect("the field has digits"))
    }

    fn unpack(&self, field: &F, scalar: Self::Scalar) -> F::Element {
        field.with_digits(self.number(&scalar)).expect("the field has digits")
    }

    fn alike<'a>(&self, other: &'a Storage<F>) -> Option<&'a Rows<Self>> {
        if let Storage::Extension(rows) = other {
            (rows.lanes == *self).then_some(rows)
        } else {
            None
        }
    }
}

impl<F: Field> Packs<F> for Elements<F> {
    fn pack(&self, _: &F, element: &F::Element) -> F::Element {
        element.clone()
    }

    fn unpack(&self, _: &F, scalar: F::Element) -> F::Element {
        scalar
    }

    fn alike<'a>(&self, other: &'a Storage<F>) -> Option<&'a Rows<Self>> {
        if let Storage::Elements(rows) = other { Some(rows) } else { None }
    }
}
