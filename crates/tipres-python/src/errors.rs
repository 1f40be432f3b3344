//! Failures as the exceptions of `tipres.errors`.

use pyo3::call::PyCallArgs;
use pyo3::prelude::*;
use tipres::Failure;
use tipres::control::Stopped;

pub(crate) fn raise(py: Python<'_>, failure: &Failure) -> PyErr {
    let message = failure.to_string();
    match failure {
        Failure::Read(error) => exception(
            py,
            "ParseError",
            (message, error.line(), error.column(), error.cause().to_string()),
        ),
        Failure::Rejected(_) => exception(py, "Rejected", (message,)),
        Failure::Stopped(Stopped::Timeout) => exception(py, "Stopped", (message, "timeout")),
        Failure::Stopped(Stopped::Memory) => exception(py, "Stopped", (message, "memory")),
        Failure::Stopped(_) => exception(py, "Interrupted", ("interrupted",)),
        _ => exception(py, "Refused", (message,)),
    }
}

pub(crate) fn exception<'py>(
    py: Python<'py>,
    class: &str,
    arguments: impl PyCallArgs<'py>,
) -> PyErr {
    let made =
        py.import("tipres.errors").and_then(|errors| errors.getattr(class)?.call1(arguments));
    made.map_or_else(|error| error, PyErr::from_value)
}
