//! Input at the limits, and beyond them.

use tipres_control::{Control, Stopped};
use tipres_field::PrimeField;

use super::{refused, relations};
use crate::{Cause, Document};

#[test]
fn huge_requests_are_refused() {
    refused(
        "",
        &[
            ("vertices 10^12", "vertices is beyond the limit of 1000000"),
            ("vertices 99999999999999999999999^99999999999", "vertices is beyond"),
            ("generators x\nweights x = 2^32", "weight is beyond"),
            ("generators x\nfield GF(2^99999999999)", "order of the field is beyond"),
            ("generators x\nfield QQ[w]/(w^1000000 - 2)", "multiplied-out"),
            ("generators x\nmodule M = representation (10^12)", "dimension is beyond"),
            (&" ".repeat(Document::MAX_BYTES + 1), "size of the text"),
        ],
    );
    refused(
        "field QQ(q)\ngenerators a, b\nrelations ",
        &[
            ("a^99999999999", "exponent is beyond"),
            ("2^99999999999*a", "exponent is beyond"),
            ("q^1000000000*a", "exponent is beyond"),
            ("(a^1000)^1001", "length of the path"),
            ("(a^600000 + b)^2", "length of the path"),
            ("(a + b)^200", "multiplied-out"),
            ("((2^1000)^1000)^1000*a", "multiplied-out"),
            ("((q^1000)^1000000 + 1)*a", "multiplied-out"),
            (&"a^1000000, ".repeat(1000), "multiplied-out"),
            ("a^100000\nmodule M = representation (1) a = [[2^1000]]", "multiplied-out"),
            (&"(".repeat(100_000), "nesting"),
            (&"9".repeat(100_001), "digits"),
        ],
    );
}

#[test]
fn large_requests_within_the_limits_are_read() {
    let nested = format!("{}x{}", "(2*(1 + ".repeat(100), "))".repeat(100));
    assert_eq!(relations("field F3\ngenerators x", &nested), "x");
    assert_eq!(relations("generators x", &format!("{}x", "+-".repeat(100_001))), "-x");
    assert_eq!(relations("generators x", &["x"; 100_000].join("*")), "x^100000");
    assert_eq!(relations("field F2\ngenerators x", "(1 + x)^4096"), "x^4096 + v1");
}

/// The budget counts the terms formed, so work for each pair of vertices would pass it.
#[test]
fn scalars_and_sums_cost_nothing_for_each_pair_of_vertices() {
    let n = 10_000;
    let lines = |line: &dyn Fn(usize) -> String| (1..=n).map(line).collect::<String>();
    let quiver = format!("vertices {n}\narrows\n{}", lines(&|i| format!("x{i}: {i} -> {i}\n")));
    let load = |list: String| {
        let document = Document::parse(format!("{quiver}relations\n{list}")).unwrap();
        let input = document.load(PrimeField::new(7).unwrap()).unwrap();
        (input.relations().len(), input.warnings().len())
    };
    assert_eq!(load(lines(&|i| format!("(2 + x{i})*x{i} = 0\n"))), (n, 0));
    assert_eq!(load(lines(&|i| format!("x{i}^2 = 1\n"))), (2 * n, 1));
    assert_eq!(load(format!("({})^2", lines(&|i| format!("+ x{i}")))), (n, 1));
}

#[test]
fn a_control_value_stops_the_expansion() {
    let control = Control::new();
    control.cancel();
    let document = Document::parse("generators x, y\nrelations (x + y)^16").unwrap();
    let error = document.load_with(PrimeField::new(7).unwrap(), &control).unwrap_err();
    assert_eq!(error.cause(), &Cause::Stopped(Stopped::Cancelled));
}
