//! Degenerate input. The values are worked out by hand, as each comment says.

use serde_json::json;

use crate::support::{assert_keys, feed, json};

const ZERO_ALGEBRA: &str = "generators x\nrelations 1";

#[test]
fn degenerate_relations() {
    for (file, dimension, ranks, terminates) in [
        // The field itself.
        ("vertices 1", json!(1), vec![1], true),
        // A free algebra is hereditary.
        ("generators x, y", json!("infinite"), vec![1, 2], true),
        ("generators x, y\nrelations x - x, 0", json!("infinite"), vec![1, 2], true),
        // The dual numbers, three times.
        ("generators x\nrelations x^2, x^2, 2*x^2", json!(2), vec![1, 1, 1, 1], false),
        ("generators x, y\nrelations y, x^2", json!(2), vec![1, 1, 1, 1], false),
        (
            "vertices 2\narrows a: 1 -> 2, x: 1 -> 1\nrelations v2, x^2",
            json!(2),
            vec![1, 1, 1, 1],
            false,
        ),
        (ZERO_ALGEBRA, json!(0), vec![], true),
    ] {
        assert_eq!(json("info -", file)["dimension"], dimension, "{file}");
        assert_keys(
            &json("resolve - --length 3 --verify", file),
            json!({"ranks": ranks, "terminates": terminates}),
        );
    }
}

#[test]
fn the_zero_module_has_no_terms() {
    let file = "generators x\nrelations x^2\nmodule Z = <u: 1 | u>\nmodule R = representation (0)";
    for module in ["Z", "R"] {
        for method in ["minimal", "green-solberg", "koszul"] {
            let result =
                json(&format!("resolve - --module {module} --method {method} --maps"), file);
            let ranks = result["ranks"].as_array().unwrap();
            // The paper's resolution keeps a redundant generator, and cancels it at the next step.
            assert!(
                ranks.is_empty() || method == "green-solberg" && ranks[..] == [1, 1],
                "{result}"
            );
            assert_eq!(result["terminates"], true);
        }
        assert_eq!(
            json(&format!("ext - {module} top --length 1"), file)["dimensions"],
            json!([0, 0])
        );
        assert_eq!(
            json(&format!("ext - top {module} --length 1"), file)["dimensions"],
            json!([0, 0])
        );
    }
    assert!(feed("resolve - --module Z", file).out.contains("The module is zero."));
}

#[test]
fn every_command_answers_or_refuses() {
    let files =
        [ZERO_ALGEBRA, "vertices 1", "generators x", "vertices 2\narrows a: 1 -> 2\nrelations v1"];
    let lines = [
        "info - --by-vertex --max-degree 0",
        "groebner -",
        "reduce - 1",
        "resolve - --length 0 --maps --latex",
        "resolve - --trace --verify",
        "koszul - --length 0",
        "dual -",
        "tor -",
        "ext-algebra - --length 2",
        "ext-algebra - --length 0 --quiver",
        "syzygy - --step 3",
        "injective - --length 0 --maps",
        "dimensions -",
        "hochschild - --cup --length 2",
        "example enveloping -",
        "export - --to qpa",
        "draw -",
        "artin-schelter -",
        "basic - --verify",
        "module - regular --basis",
        "decompose - simples",
        "isomorphic - top regular",
        "almost-split - top",
        "ar-quiver - --to svg",
        "example trivial-extension -",
    ];
    for (file, line) in files.iter().flat_map(|file| lines.map(|line| (file, line))) {
        let run = feed(line, file);
        let answered = run.status == Some(0) && !run.out.is_empty();
        assert!(
            answered
                || run.status == Some(2) && run.err.lines().any(|line| line.starts_with("error: ")),
            "{line} on {file}: {run:?}"
        );
    }
}

/// A Sklyanin algebra has global dimension 3 and an infinite basis.
#[test]
fn a_truncated_basis_bounds_the_global_dimension_from_below() {
    let found = json("dimensions sklyanin3-qq.quiver --max-degree 5", "");
    assert_eq!(found["global"]["value"], json!({"at_least": 3}));
}
