//! The fields that inputs are drawn over.

/// A field, with an element that leaves its prime field if any does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Field {
    pub(super) name: &'static str,
    pub(super) scalar: &'static str,
    /// For a field that is not prime, the prime field to compare with.
    pub(super) reduction: Option<&'static Field>,
}

const fn prime(name: &'static str, scalar: &'static str) -> Field {
    Field { name, scalar, reduction: None }
}

const TWO: Field = prime("GF(2)", "1");
const THREE: Field = prime("GF(3)", "2");
const LARGE: Field = prime("GF(32003)", "2");

pub(super) const FIELDS: &[Field] = &[
    TWO,
    THREE,
    prime("GF(7)", "3"),
    LARGE,
    prime("GF(2305843009213693951)", "2"),
    Field { name: "GF(4)", scalar: "z", reduction: Some(&TWO) },
    Field { name: "GF(9)", scalar: "z", reduction: Some(&THREE) },
    Field { name: "QQ", scalar: "2", reduction: Some(&LARGE) },
    Field { name: "QQ[w]/(w^2 + w + 1)", scalar: "w", reduction: Some(&LARGE) },
    Field { name: "QQ(q)", scalar: "q", reduction: Some(&LARGE) },
    Field { name: "QQ(p, q)", scalar: "(p/q)", reduction: Some(&LARGE) },
];
