//! What tipres chooses for the user: the order, the grading, the depth and the basic algebra.

use std::io::{BufRead, BufReader, Write};

use serde_json::json;

use crate::support::{Scratch, assert_keys, command, feed, finish, json, run};

const S3: &str = "field GF(3)\npermutations a = (1,2), b = (1,2,3)";

/// The down-up algebra is a domain, so a cyclic module with one relation has ranks 1, 1.
#[test]
fn renaming_or_permuting_the_generators_changes_nothing() {
    for (generators, d, u) in [("d, u", "d", "u"), ("u, d", "d", "u"), ("b, a", "b", "a")] {
        let file = format!(
            "field GF(101)\ngenerators {generators}
             relations {d}^2*{u} = {d}*{u}*{d} + 2*{u}*{d}^2, {d}*{u}^2 = {u}*{d}*{u} + 2*{u}^2*{d}
             module M = <w | w*{d}>"
        );
        let found = json("resolve - --module M --verify", &file);
        assert_keys(&found, json!({"ranks": [1, 1], "terminates": true, "guarantee": "exact"}));
        assert_eq!(found.get("order").is_some(), generators != "u, d", "{found}");
    }
}

/// The Jordan plane is Artin-Schelter regular of dimension 2 (Artin and Schelter).
#[test]
fn a_chosen_order_is_named_saved_and_resumed() {
    let (file, scratch) =
        ("field GF(101)\ngenerators p, q\nrelations q*p - p*q = p^2", Scratch::new());
    let line = format!("resolve - --save {0} --resume {0}", scratch.path("run.json"));
    let first = json(&format!("{line} --length 1"), file);
    assert_keys(&first, json!({"ranks": [1, 2], "order": "deglex q > p"}));
    assert_keys(&json(&line, file), json!({"ranks": [1, 2, 1], "order": "deglex q > p"}));
    assert_eq!(json("groebner - --max-degree 4", file)["complete"], false);
}

/// The Betti numbers of the Heisenberg Lie algebra are 1, 2, 2, 1 (Santharoubane).
#[test]
fn a_grading_is_found_for_proofs() {
    let file = "generators x, y, z\nrelations [x, y] = z, x*z = z*x, y*z = z*y";
    let weights = json!({"x": 1, "y": 1, "z": 2});
    assert_keys(
        &json("resolve - --method minimal", file),
        json!({"ranks": [1, 2, 2, 1], "weights": weights}),
    );
    assert_keys(
        &json("artin-schelter -", file),
        json!({"verdict": "regular", "dimension": 3, "parameter": 4}),
    );
    assert_eq!(json("dimensions -", file)["global"]["value"], json!({"exact": 3}));
    assert_keys(&json("resolve -", file), json!({"method": "green-solberg", "minimal": false}));
}

/// The positive braid monoid has one relation of degree 3, and no finite basis on these generators.
#[test]
fn endless_graded_work_deepens_and_says_so() {
    let mut child = command("resolve - --json --timeout 200").spawn().unwrap();
    child.stdin.take().unwrap().write_all(b"generators a, b\nrelations a*b*a = b*a*b").unwrap();
    let advice = BufReader::new(child.stderr.as_mut().unwrap()).lines().next().unwrap().unwrap();
    crate::limits::signal(&child, "INT");
    assert!(advice.contains("known through degree"), "{advice}");
    let found = finish(child).exits(3).json();
    assert_eq!(found["graded_betti"][1], json!({"1": 2}));
    assert!(
        found["guarantee"]["through_degree"].is_u64() && found["stopped"] == "signal",
        "{found}"
    );
}

/// Hochschild, Kostant and Rosenberg: HH¹ of k[x] is k[x]·∂, and x^n·∂ has degree 1 − n here.
#[test]
fn infinite_groups_are_listed_within_a_window() {
    let found = json("hochschild - --length 1 --max-degree 1", "generators x");
    let graded = json!([{"-1": 1, "0": 1}, {"-1": 1, "0": 1, "1": 1}]);
    assert_keys(&found, json!({"graded_dimensions": graded, "dimensions": null, "window": 1}));
    feed("ext - top regular", "generators x").refuses("--max-degree");
}

#[test]
fn a_top_that_is_zero_or_misses_simples_is_never_silent() {
    for (file, words) in
        [(S3, "is the zero module"), ("generators a\nrelations a^2 = a", "misses simple")]
    {
        for line in [
            "resolve -",
            "ext -",
            "tor -",
            "ext-algebra -",
            "injective -",
            "syzygy -",
            "module - top",
        ] {
            let run = feed(&format!("{line} --json"), file).exits(0);
            let warning = run.json()["warnings"][0].as_str().unwrap().to_owned();
            assert!(run.err.contains(&warning), "{line}: {run:?}");
            assert!(
                [words, "`simples`", "`trivial`"].iter().all(|part| warning.contains(part)),
                "{line}"
            );
        }
    }
    assert_eq!(json("resolve paper-order1.quiver", "").get("warnings"), None);
    assert!(
        json("info idempotent-loop.quiver", "")["notes"][0]
            .as_str()
            .unwrap()
            .contains("`completed`")
    );
}

/// H*(S₃, F₃) has generators in degrees 3 and 4, and period 4 (Adem and Milgram). Its block is a
/// Nakayama algebra with two simples and Loewy length 3, so it has six indecomposables.
#[test]
fn a_group_algebra_goes_through_its_basic_algebra() {
    for line in ["ext - trivial trivial", "tor - trivial trivial"] {
        assert_eq!(json(line, S3)["dimensions"], json!([1, 0, 0, 1, 1, 0, 0]));
    }
    assert_eq!(json("dimensions - --module trivial", S3)["period"], 4);
    assert_eq!(json("isomorphic - trivial 'syzygy(trivial, 4)'", S3)["isomorphic"], true);
    assert_keys(&json("ar-quiver -", S3), json!({"indecomposables": 6, "complete": true}));
    assert_keys(&json("basic - --verify", S3), json!({"simples": [1, 1], "verified": true}));
    let scratch = Scratch::new();
    let line = format!(
        "resolve - --module trivial --method minimal --save {0} --resume {0}",
        scratch.path("s")
    );
    json(&format!("{line} --length 2"), S3);
    let resumed = json(&format!("{line} --length 4 --verify"), S3);
    assert_keys(&resumed, json!({"ranks": [1, 1, 1, 1, 1], "minimal": true}));
    assert!(resumed["verification"]["reason"].as_str().unwrap().contains("the passage"));
}

/// The path algebra of A₂, by hand: its one almost split sequence is 0 → S₂ → P₁ → S₁ → 0.
#[test]
fn modules_are_built_from_expressions() {
    let file = "vertices 2\narrows a: 1 -> 2";
    assert_keys(
        &json("almost-split - 'simple 1'", file),
        json!({"left": [0, 1], "middle": [[1, 1]]}),
    );
    assert_eq!(
        json("decompose - 'regular + tau(simple 1)'", file)["summands"],
        json!([[0, 1], [0, 1], [1, 1]])
    );
    assert_keys(
        &json("module - 'projective 1' --basis --matrices", file),
        json!({"basis": ["u1", "u1*a"], "matrices": {"a": [["1"]]}, "injective": true}),
    );
    assert_eq!(json("info - --basis", file)["basis"], json!(["v1", "v2", "a"]));
    for (line, dimension) in [
        ("trivial-extension -", 6),
        ("endomorphisms - 'regular + simple 1'", 5),
        ("corner - 1", 1),
        ("quotient - v2", 1),
    ] {
        let built = feed(&format!("example {line}"), file).exits(0).out;
        assert_eq!(json("info -", &built)["dimension"], dimension, "{line}");
    }
}

/// k[x]/(xⁿ) has dimension n.
#[test]
fn a_range_of_values_is_a_survey() {
    let file = "let n = 9\ngenerators x\nrelations x^n";
    let lines = feed("info - --let n=2..4", file).exits(0).out;
    let lines: Vec<serde_json::Value> =
        lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let found: Vec<_> =
        lines.iter().map(|line| (line["let"]["n"].clone(), line["dimension"].clone())).collect();
    assert_eq!(found, [2, 3, 4].map(|n| (json!(n), json!(n))));
    feed("info - --let m=2", file).refuses("`m`");
    run("info - --let n=0..99999999999").refuses("limit");
}

/// Making (q − 1)·x² monic divides by q − 1, and at q = 1 the algebra is another.
#[test]
fn inverted_parameters_are_reported() {
    let found = json("info - --inverted", "field QQ(q)\ngenerators x\nrelations (q - 1)*x^2");
    assert_keys(&found, json!({"dimension": 2, "inverted": ["q - 1"]}));
}

/// The group algebra of S₃ has dimension 6. The cyclic group of order 3 has two simple modules over GF(2), and three over GF(4).
#[test]
fn the_basic_algebra_does_not_pass_for_the_given_one() {
    assert_eq!(json("module - regular --field GF(2)", S3)["dimension"], 6);
    let cyclic = "field GF(2)\npermutations a = (1,2,3)";
    assert_eq!(json("decompose - regular", cyclic)["summands"], json!([[1], [2]]));
    feed("decompose - top(regular)", cyclic).refuses("splitting field");
    assert!(
        json("ar-quiver -", cyclic)["warnings"][0].as_str().unwrap().contains("splitting field")
    );
}

/// By definition, a linear module is generated in one degree.
#[test]
fn shifted_generators_are_not_linear() {
    let (plane, shifted) =
        ("generators x, y\ncommutative", "<u: v1 degree 0, w: v1 degree 1 | u*x, w*x");
    for end in [">", ", u*x*y*y - w*x*y>"] {
        let found = json(&format!("koszul - --module '{shifted}{end}'"), plane);
        assert_keys(&found, json!({"verdict": "not-koszul", "step": 0}));
    }
    feed(&format!("resolve - --method koszul --module '{shifted}>'"), plane).refuses("shifted");
}

/// The enveloping algebra of the Heisenberg algebra is a domain, so one relation gives dimension 1.
#[test]
fn the_order_of_the_letters_does_not_matter_under_a_found_grading() {
    for letters in ["x, y, z", "z, y, x"] {
        let file = format!("generators {letters}\nrelations [x, y] = z, x*z = z*x, y*z = z*y");
        for module in ["<u | u*y>", "<u | u*x*z>"] {
            let found = json(&format!("dimensions - --module '{module}' --timeout 60"), &file);
            assert_eq!(found["projective"]["value"], json!({"exact": 1}), "{letters}: {module}");
            let minimal = json(
                &format!("resolve - --module '{module}' --method minimal --timeout 60"),
                &file,
            );
            assert_keys(&minimal, json!({"ranks": [1, 1], "terminates": true}));
        }
    }
}

/// With `--length 0`, dense modules take another route to Hom. The resolution is the reference.
#[test]
fn both_routes_to_hom_agree() {
    let matrix = |seed: usize| {
        let row =
            |i: usize| Vec::from_iter((0..13).map(|j| (seed + 13 * i + j).pow(3) % 1009 % 101));
        format!("{:?}", Vec::from_iter((0..12).map(row)))
    };
    let (a, b) = (matrix(7), matrix(400));
    let file = format!(
        "field GF(101)\nvertices 2\narrows a: 1 -> 2, b: 1 -> 2\nmodule M = representation (12, 13) a = {a} b = {b}"
    );
    for target in ["M", "'injective 2'", "'simple 2'", "'M + simple 1'", "'simple 1'", "top"] {
        let [short, long] =
            [0, 1].map(|length| json(&format!("ext - M {target} --length {length}"), &file));
        for key in ["dimensions", "graded_dimensions"] {
            assert_eq!(short[key], json!([long[key][0]]), "{target}");
        }
    }
}
