//! The part of an answer that tells its size.

use serde::Deserialize;
use serde_json::Value;

/// The other keys are skipped. They can be huge, and what this process holds counts towards
/// the peak memory of the next command that it starts.
#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Answer {
    /// The file that `example` prints.
    pub(super) text: String,
    pub(super) dimension: Value,
    pub(super) vertices: Value,
    ranks: Value,
    dimensions: Value,
    graded_dimensions: Value,
    dimension_vector: Value,
    summands: Value,
    left: Value,
    middle: Value,
}

impl Answer {
    /// The dimension over the field of the spaces and modules that it counts, given that of
    /// a projective module. Each class of Ext or Tor comes from a projective of a resolution.
    pub(super) fn described_dimension(&self, projective: f64) -> f64 {
        let classes = sum(&self.dimensions).max(sum(&self.graded_dimensions));
        let modules = [&self.dimension_vector, &self.summands, &self.left, &self.middle];
        projective * (sum(&self.ranks) + classes) + modules.into_iter().map(sum).sum::<f64>()
    }
}

fn sum(value: &Value) -> f64 {
    match value {
        Value::Array(items) => items.iter().map(sum).sum(),
        Value::Object(items) => items.values().map(sum).sum(),
        _ => value.as_f64().unwrap_or(0.0),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_class_is_counted_once_and_as_a_projective() {
        let size = |text| serde_json::from_str::<Answer>(text).unwrap().described_dimension(10.0);
        assert_eq!(
            size(r#"{"dimensions": [1, 2], "graded_dimensions": [{"0": 1}, {"1": 2}]}"#),
            30.0
        );
        assert_eq!(size(r#"{"summands": [[1, 2], [0, 4]], "other": 5}"#), 7.0);
    }
}
