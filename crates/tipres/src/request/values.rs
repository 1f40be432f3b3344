//! Values as JSON and text give them.

use std::fmt::{self, Display};
use std::ops::Deref;

use num_bigint::BigInt;
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;
use tipres_format::Json;

/// An integer of any size, which JSON gets with all its digits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Integer(BigInt);

impl Integer {
    pub(crate) fn new(number: impl Into<BigInt>) -> Self {
        Self(number.into())
    }
}

impl Deref for Integer {
    type Target = BigInt;

    fn deref(&self) -> &BigInt {
        &self.0
    }
}

impl Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Serialize for Integer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match i64::try_from(&self.0) {
            Ok(small) => serializer.serialize_i64(small),
            Err(_) => {
                let digits = RawValue::from_string(self.0.to_string());
                digits.map_err(serde::ser::Error::custom)?.serialize(serializer)
            }
        }
    }
}

/// Serialises a guarantee or a dimension that may be unknown.
pub(super) fn claim<T: Copy, S: Serializer>(
    claim: &Option<T>,
    serializer: S,
) -> Result<S::Ok, S::Error>
where
    Json<T>: Serialize,
{
    claim.map(Json).serialize(serializer)
}

/// The items with commas between them, or `none`.
pub(crate) fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    if items.is_empty() { "none".to_owned() } else { items.join(", ") }
}

/// A dimension vector.
pub(super) fn vector(dimensions: &[usize]) -> String {
    format!("({})", list(dimensions))
}

/// Serialises named values as an object, in their order.
pub(crate) fn pairs<T: Serialize, S: Serializer>(
    pairs: &Option<Vec<(String, T)>>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().flatten().map(|(name, value)| (name, value)))
}
