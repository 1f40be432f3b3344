//! Every case of `fixtures/cases.json`, each of which names the source of its values.

use std::collections::BTreeSet;

use serde_json::Value;
use tipres::format::{BuiltinField, Document};
use tipres::prelude::Field;

use crate::support::{Run, command, json, repository, run};

/// The elements as the library writes them, whatever their spacing and residues.
fn canonical<F: Field>(document: &Document, field: F, elements: &Value) -> BTreeSet<String> {
    let input = document.load(field).unwrap();
    let read = |text: &Value| input.ring().format(&input.element(text.as_str().unwrap()).unwrap());
    elements.as_array().unwrap().iter().map(read).collect()
}

fn same_basis(file: &str, found: &Value, expected: &Value) -> bool {
    let document =
        Document::parse(std::fs::read(repository().join("fixtures").join(file)).unwrap()).unwrap();
    let field: BuiltinField = document.field().unwrap();
    let canonical =
        |elements| canonical(&document, tipres::field::AnyField::from(field.clone()), elements);
    canonical(found) == canonical(expected)
}

fn fault(case: &Value) -> Option<String> {
    let args: Vec<_> =
        case["args"].as_array().unwrap().iter().map(|arg| arg.as_str().unwrap()).collect();
    let run = Run::from(command("--json").args(&args).output().unwrap());
    let status = case["exit"].as_i64().unwrap_or(0);
    if run.status.map(i64::from) != Some(status) || (status != 0 && run.err.is_empty()) {
        return Some(format!("{args:?}: {run:?}"));
    }
    case["expect"].as_object().unwrap().iter().find_map(|(key, expected)| {
        let found = &run.json()[key];
        let same =
            if key == "basis" { same_basis(args[1], found, expected) } else { found == expected };
        (!same)
            .then(|| format!("{args:?}: {key} is {found}, and {} has {expected}", case["source"]))
    })
}

fn check(topic: &str) {
    let text = std::fs::read(repository().join("fixtures/cases.json")).unwrap();
    let cases: Vec<Value> = serde_json::from_slice(&text).unwrap();
    let topic_of = |case: &Value| case["topic"].as_str().unwrap().replace('-', "_");
    assert!(cases.iter().all(|case| TOPICS.contains(&topic_of(case).as_str())));
    let cases: Vec<_> = cases.iter().filter(|case| topic_of(case) == topic).collect();
    assert!(!cases.is_empty());
    let faults: Vec<_> = cases.into_iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

macro_rules! topics {
    ($($name:ident)*) => {
        const TOPICS: &[&str] = &[$(stringify!($name)),*];
        $(
            #[test]
            fn $name() {
                check(stringify!($name));
            }
        )*
    };
}

topics!(info groebner green_solberg minimal koszul ext hochschild without_maps conjugacy_classes);

/// Fomin and Kirillov give the Hilbert series of FK(4) as [2]²[3]²[4]², with [n] = 1 + t + … + tⁿ⁻¹.
/// The graded Euler characteristic of the resolution is its inverse, through the last step's degree.
#[test]
fn the_euler_characteristic_of_fk4_inverts_its_hilbert_series() {
    const LENGTH: usize = 5;
    let algebra = run("example fomin-kirillov 4 --field GF(32003)").exits(0).out;
    let answer = json(&format!("resolve - --length {LENGTH}"), &algebra);
    let mut series = [0; LENGTH + 1];
    for (step, degrees) in (0..).zip(answer["graded_betti"].as_array().unwrap()) {
        for (degree, sum) in series.iter_mut().enumerate() {
            *sum += (-1i64).pow(step) * degrees[degree.to_string()].as_i64().unwrap_or(0);
        }
    }
    for n in [2, 2, 3, 3, 4, 4] {
        series = std::array::from_fn(|d| series[(d + 1).saturating_sub(n)..=d].iter().sum());
    }
    assert_eq!(series, [1, 0, 0, 0, 0, 0]);
}
