//! Round trips, the files of version 1, and damaged files.

use quickcheck::{Gen, QuickCheck};
use tipres_field::AnyField;
use tipres_resolution::{GreenSolberg, Minimal, Resolver};
use tipres_verify::{Defect, Place, VerifyError};

use super::*;
use crate::Document;

const TOP: &str = include_str!("../../../../fixtures/saved/top-v1.json");
const INJECTIVE: &str = include_str!("../../../../fixtures/saved/injective-v1.json");

fn read(bytes: &[u8]) -> Result<Saved<AnyField>, SavedError> {
    let document = SavedDocument::parse(bytes)?;
    document.load(document.field()?.into(), &Control::new())
}

fn text(saved: &mut Saved<AnyField>) -> String {
    let mut bytes = Vec::new();
    saved.write(&mut bytes, &Control::new()).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// The minimal resolution of the module M of a file, saved before its first step.
fn start(file: &str, control: &Control) -> (Basis<AnyField>, Minimal<AnyField>, Saved<AnyField>) {
    let document = Document::parse(file).unwrap();
    let input = document.load(AnyField::from(document.field().unwrap())).unwrap();
    let basis = tipres_groebner::complete(input.ring(), input.relations(), control).unwrap();
    let module = input.module("M").unwrap().0;
    let resolver =
        Minimal::new(&basis, &module.presentation(&basis, control).unwrap(), control).unwrap();
    let saved = Saved::new(
        input.relations(),
        &module,
        Some(&basis),
        "minimal",
        resolver.resolution(),
        control,
    );
    (basis, resolver, saved.unwrap())
}

fn advance(
    saved: &mut Saved<AnyField>,
    resolver: &mut dyn Resolver<AnyField>,
    length: usize,
    control: &Control,
) -> String {
    saved.update(resolver.resolve(length, control).unwrap()).unwrap();
    text(saved)
}

#[test]
fn the_files_of_version_1_open_verify_and_are_written_back() {
    // The first is over a quantum complete intersection in two variables.
    assert_eq!(read(TOP.as_bytes()).unwrap().resolution().ranks(), [1, 2, 3, 4]);
    for file in [TOP, INJECTIVE] {
        let mut saved = read(file.as_bytes()).unwrap();
        assert!(file.as_bytes().starts_with(SavedDocument::MAGIC));
        assert!(saved.verify(&Control::new()).unwrap().confirms_claim());
        assert_eq!(text(&mut saved), file);
        let value: serde_json::Value = serde_json::from_str(file).unwrap();
        assert_eq!(text(&mut read(format!("\u{feff}{value:#}").as_bytes()).unwrap()), file);
    }
}

/// Every kind of field, order and module, with names that need quotes and escapes.
#[test]
fn a_resumed_file_has_the_bytes_of_an_unbroken_run() {
    fn property(
        (field, order, module): (u8, u8, u8),
        (a, b): (u8, u8),
        (first, more): (u8, u8),
        bounded: bool,
    ) -> bool {
        let fields = [
            ("QQ", "2/3"),
            ("GF(2)", "1"),
            ("GF(9223372036854775783)", "2^62"),
            ("GF(9)", "z + 1"),
            ("GF(3^12, w)", "1/w"),
            ("QQ(q)", "(1 - q)/(2*q^2 + 2*q)"),
            ("GF(5)(t)", "1/t - 2"),
            ("QQ[w]/(2*w^2 - 1)", "w/3 - 1"),
        ];
        let modules = [
            "top",
            "simple 1",
            "projective 1",
            "injective 1",
            "<u: 1, v: 1 | u*x - v*Y>",
            "<>",
            "representation (3) x = [[0, 1, 0], [0, 0, 0], [0, 0, 0]] Y = [[0, 0, C], [0, 0, 0], [0, 0, 0]]",
        ];
        let (field, c) = fields[usize::from(field) % fields.len()];
        let order = ["deglex", "degrightlex Y > x", "wreath", "block"][usize::from(order % 4)];
        let (a, b, module) = (a % 2 + 2, b % 2 + 2, modules[usize::from(module) % modules.len()]);
        let file = format!(
            "field {field}\ngenerators x, Y\norder {order}\nrelations x^{a}, Y^{b}, x*Y = C*Y*x\nmodule M = {module}"
        );
        let file = file.replace('C', &format!("({c})")).replace('Y', r#""y \"+\" é""#);
        let control = if bounded { Control::new().with_max_degree(6) } else { Control::new() };
        let (first, length) = (usize::from(first % 3), usize::from(first % 3 + more % 3));

        let (basis, mut resolver, mut whole) = start(&file, &control);
        let empty = text(&mut whole);
        let early = advance(&mut whole, &mut resolver, first, &control);
        let expected = advance(&mut whole, &mut resolver, length, &control);
        let mut resumed = read(early.as_bytes()).unwrap();
        assert_eq!(
            (text(&mut read(empty.as_bytes()).unwrap()), text(&mut resumed)),
            (empty, early)
        );
        assert_eq!((resumed.max_degree(), resumed.method()), (control.max_degree(), "minimal"));
        let mut resolver = Minimal::resume(&basis, resumed.resolution().clone(), &control).unwrap();
        assert_eq!(advance(&mut resumed, &mut resolver, length, &control), expected);
        read(expected.as_bytes()).unwrap().verify(&control).unwrap().confirms_claim()
    }
    let mut check = QuickCheck::new().rng(Gen::from_size_and_seed(10, 1)).tests(150);
    check.quickcheck(property as fn(_, _, _, _) -> bool);
}

#[test]
fn the_text_of_a_step_is_kept_only_while_the_step_is() {
    let control = Control::new();
    let file = "generators x, y\nrelations x^2 = y^2, x*y, y*x\nmodule M = top";
    let (basis, mut minimal, mut saved) = start(file, &control);
    advance(&mut saved, &mut minimal, 2, &control);
    saved.update(minimal.resolve(3, &control).unwrap()).unwrap();
    assert_eq!(saved.steps.len(), 3);
    let mut other =
        GreenSolberg::new(&basis.try_into().unwrap(), minimal.resolution().module(), &control)
            .unwrap();
    let replaced = advance(&mut saved, &mut other, 3, &control);
    assert_eq!(read(replaced.as_bytes()).unwrap().resolution().ranks(), other.resolution().ranks());
    let (_, projective, _) = start(&file.replace("top", "projective 1"), &control);
    assert!(matches!(saved.update(projective.resolution()), Err(SavedError::OtherModule)));
}

#[test]
fn every_truncation_is_called_one() {
    for end in 0..TOP.trim_end().len() {
        assert!(matches!(read(&TOP.as_bytes()[..end]), Err(SavedError::Truncated)), "{end}");
    }
}

fn edited(from: &str, to: &str) -> Result<Saved<AnyField>, SavedError> {
    assert!(TOP.contains(from), "{from}");
    read(TOP.replacen(from, to, 1).as_bytes())
}

#[test]
fn a_damaged_file_is_refused_with_its_cause() {
    for (from, to, message) in [
        (
            r#""version":1"#,
            r#""version":2,"novelty":[]"#,
            "format version 2, and this tipres reads only up to version 1",
        ),
        ("tipres-resolution", "other", "not a saved resolution"),
        ("{", "field QQ", "not a saved resolution"),
        (r#""terminates""#, r#""terminate""#, "unknown field `terminate`"),
        ("module P", "module Q", "its presentation P"),
        (r#""generators":null"#, r#""generators":{"basis_vectors":[]}"#, "does not suit"),
        ("GF(7)", "GF(6)", "in the input"),
        (r#"[0,0,"v1"]"#, r#"[0,0,"v2"]"#, "in step 0, row 0, column 0"),
        (r#"[0,0,"v1"]"#, r#"[4294967296,0,"v1"]"#, "step 0: the map does not fit"),
        (r#"[0,0,"v1"]"#, r#"[0,18446744073709551615,"v1"]"#, "step 0: the map does not fit"),
        (r#"[0,0,"v1"]"#, r#"[0,0,"v1"],[0,0,"v1"]"#, "step 0: the map does not fit"),
        (r#""vertices":[1,1],"#, r#""vertices":[1,0],"#, "step 1: the map does not fit"),
        (r#""degrees":[1,1]"#, r#""degrees":null"#, "step 1: the map does not fit"),
        (
            r#""elements":["#,
            &format!(r#""elements":[{}"#, r#""x1^1000000","#.repeat(70)),
            "far more than its size",
        ),
    ] {
        let error = edited(from, to).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn an_edited_file_opens_and_is_rejected_at_the_place() {
    for (from, to, place, defect) in [
        (r#""relations","#, r#""relations","  x1*x2","#, Place::Relation(0), Defect::NotReduced),
        ("module M = top", "module M = projective 1", Place::Module, Defect::OtherModule),
        (r#""terminates":false"#, r#""terminates":true"#, Place::Step(3), Defect::DoesNotTerminate),
    ] {
        let Err(VerifyError::Rejected(flaw)) = edited(from, to).unwrap().verify(&Control::new())
        else {
            panic!("{to}")
        };
        assert_eq!((flaw.place, flaw.defect), (place, defect));
    }
}

#[test]
fn a_failing_output_is_an_error() {
    let full: &mut [u8] = &mut [0; 100];
    assert!(matches!(
        read(TOP.as_bytes()).unwrap().write(full, &Control::new()),
        Err(SavedError::Io(_))
    ));
}

/// Only digits are changed, so that most results are still JSON.
#[test]
fn a_mutated_file_is_refused_or_reads_back_from_its_own_text() {
    fn property(injective: bool, edits: Vec<(u16, u8)>) -> bool {
        let mut bytes = if injective { INJECTIVE } else { TOP }.as_bytes().to_vec();
        let places: Vec<_> = (SavedDocument::MAGIC.len()..bytes.len())
            .filter(|&i| bytes[i].is_ascii_digit())
            .collect();
        for (place, byte) in edits {
            bytes[places[usize::from(place) % places.len()]] =
                b"01231234579-^*x,"[usize::from(byte % 16)];
        }
        let Ok(mut saved) = read(&bytes) else { return true };
        let (written, control) = (text(&mut saved), Control::new().with_max_degree(8));
        let mut again = read(written.as_bytes()).unwrap();
        text(&mut again) == written && again.verify(&control) == saved.verify(&control)
    }
    let mut check = QuickCheck::new().rng(Gen::from_size_and_seed(4, 2)).tests(2000);
    check.quickcheck(property as fn(_, _) -> bool);
}

#[test]
fn sums_and_shifts_are_saved_and_proved() {
    let control = Control::new();
    let cycle = "vertices 2\narrows a: 1 -> 2, b: 2 -> 1\nrelations a*b*a, b*a*b\nmodule M =";
    let saved_text = |file: &str| {
        let (_, mut resolver, mut saved) = start(file, &control);
        advance(&mut saved, &mut resolver, 3, &control)
    };
    for file in [
        &format!("{cycle} regular"),
        &format!("{cycle} <u: 1 degree 4 | u*a*b>"),
        &format!(
            "{cycle} injective 1 + regular + <u: 1 degree 2 | u*a> + representation (1, 1) a = [[1]]"
        ),
        "generators x\norder mirrored wreath\nrelations x^2\nmodule M = top^2",
    ] {
        let file = saved_text(file);
        let mut saved = read(file.as_bytes()).unwrap();
        assert!(saved.verify(&control).unwrap().confirms_claim(), "{file}");
        assert_eq!(text(&mut saved), file);
    }
    let file = saved_text(&format!("{cycle} simple 1 + <u: 2 | u*b*a>"));
    let other = read(file.replace("simple v1 +", "projective v1 +").as_bytes()).unwrap();
    assert!(other.verify(&control).is_err());
    assert!(matches!(
        read(file.replace("u1*b*a>", "u1*b>").as_bytes()),
        Err(SavedError::Malformed(_))
    ));

    let input = Document::parse("generators g\nrelations g^2 = 1")
        .unwrap()
        .load(AnyField::prime(2).unwrap())
        .unwrap();
    let basis = tipres_groebner::complete(input.ring(), input.relations(), &control).unwrap();
    let module = Module::Trivial.presentation(&basis, &control).unwrap();
    let algebra: tipres_groebner::Algebra<_> = basis.clone().try_into().unwrap();
    let mut resolver = GreenSolberg::new(&algebra, &module, &control).unwrap();
    let saved = Saved::new(
        input.relations(),
        &Module::Trivial,
        Some(&basis),
        "",
        resolver.resolution(),
        &control,
    );
    let saved = read(advance(&mut saved.unwrap(), &mut resolver, 2, &control).as_bytes()).unwrap();
    assert!(
        matches!(saved.module(), Module::Trivial)
            && saved.verify(&control).unwrap().confirms_claim()
    );
}
