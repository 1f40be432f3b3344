//! What files mean.

use miette::{Diagnostic, NarratableReportHandler};
use tipres_field::{Field, PrimeField, Rationals};
use tipres_module::Module;
use tipres_path::{AdmissibleOrder, Arrow, Deglex, PathAlgebra, Quiver};

use super::{PAPER, clean, read, read_over, relations};
use crate::{Document, WriteError, write_quiver};

#[test]
fn reads_the_papers_example_with_each_kind_of_module() {
    let modules = "\
module T = top
module S = simple v1
module P = projective v2
module I = injective v5
module M = <u1: v1, u2: v2 | u1*a - u2, u2*b>
module R = representation (1, 2, 0, 0, 0)
  a = [[1, -1/2]]
";
    let typed = "module T = top\nmodule S = simple 1\nmodule P = projective(v2)\n\
        module I = injective 5\nmodule M = <u: v1, w: 2 | u*a = w, w*b>\n\
        module R = representation (1, 2, 0, 0, 0) a = [[1, -2/4]], b = [[], []]";
    let file = PAPER.replace(" - ", " = ") + typed;
    assert_eq!(clean(file), format!("{PAPER}{modules}"));
}

#[test]
fn reads_every_fixture() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures")).unwrap();
    let mut files: Vec<_> = folder.map(|entry| entry.unwrap().path()).collect();
    files.retain(|path| path.extension().is_some_and(|extension| extension == "quiver"));
    assert!(!files.is_empty());
    for path in files {
        let (text, warnings) = read(std::fs::read(&path).unwrap()).unwrap();
        assert!(warnings.iter().all(|w| w.contains("split")), "{path:?}: {warnings:?}");
        assert_eq!(clean(&text), text);
    }
}

#[test]
fn reads_the_examples_of_the_reference() {
    let page = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/file-format.md");
    let page = std::fs::read_to_string(page).unwrap();
    let blocks = page.split("```").filter_map(|block| block.strip_prefix("quiver"));
    let [paper, lines, ref others @ ..] = blocks.collect::<Vec<_>>()[..] else {
        panic!("examples")
    };
    assert!(others.len() > 2 && others.iter().all(|file| read(file).is_ok_and(|x| x.1.is_empty())));
    let (paper, lines) = (clean(paper), read(lines).unwrap().0);
    assert!(paper.starts_with(PAPER));
    assert!(lines.ends_with("  x*y - y*x\n  x^2 + x*y - x\n  -x^3 + y^3\n  x^4\n  y^4 - x*y\n"));
}

#[test]
fn operators_bind_as_in_print() {
    for (typed, meant) in [
        ("-x^2 - -y", "-x^2 + y"),
        ("(-x)^3 + (-2y)^2", "-x^3 + 4*y^2"),
        ("(x*y)^2", "x*y*x*y"),
        ("xy^2", "x*y^2"),
        ("x^2y", "x^2*y"),
        ("1/2x + y/3 + x^1/2", "x + 1/3*y"),
        ("12/2/3*x", "2*x"),
        ("2^-2*x + 2^(-1)*y", "1/4*x + 1/2*y"),
        ("x(x + y)y", "x^2*y + x*y^2"),
        ("2x*(x + 1)*3y*(y - 1)", "6*x^2*y^2 - 6*x^2*y + 6*x*y^2 - 6*x*y"),
        ("(x + y)(x - y)", "x^2 - x*y + y*x - y^2"),
        ("(1 + x)^3", "x^3 + 3*x^2 + 3*x + v1"),
        ("x*y - y*x = x^0", "x*y - y*x - v1"),
        ("x^2 = y^2 = 0", "x^2 - y^2, y^2"),
        ("0, x - x, 0*y", ""),
        ("123456789012345678901234567890*x/10", "12345678901234567890123456789*x"),
    ] {
        assert_eq!(relations("generators x, y", typed), meant, "{typed}");
    }
}

#[test]
fn lines_continue_by_the_four_rules() {
    for (typed, meant) in [
        ("  x*y -\n  y*x\n  y^2", "x*y - y*x, y^2"),
        ("  x*(y\n  - x)\n  y^2", "-x^2 + x*y, y^2"),
        ("  x*y\n    - y*x\n    + y^2\n  - x^2", "x*y - y*x + y^2, -x^2"),
        ("  x^2, x*y\n  - y*x", "x^2, x*y, -y*x"),
        ("  x*y\n    y*x", "x*y, y*x"),
        ("  x*y # first\n\n  # then\n  = y*x", "x*y - y*x"),
        ("\tx*y\n\t\t- y*x\n\t- y^2", "x*y - y*x, -y^2"),
        ("  x*y # not joined \\\n  y*x", "x*y, y*x"),
    ] {
        assert_eq!(relations("generators x, y", typed), meant, "{typed}");
    }
}

#[test]
fn commas_between_lines_let_a_sign_continue_with_a_warning() {
    for list in ["  x^2,\n  x*y\n  - y*x", "  x^2\n  , x*y\n  - y*x"] {
        let (text, warnings) = read(format!("generators x, y\nrelations\n{list}")).unwrap();
        assert!(text.ends_with("relations\n  x^2\n  x*y - y*x\n"), "{text}");
        assert_eq!(
            warnings,
            ["line 5, column 3: this line is read as continuing the relation above"]
        );
    }
}

#[test]
fn doubtful_readings_get_a_warning() {
    for (text, words) in [
        (
            &*format!("{PAPER}  a + b"),
            "line 12, column 3: the terms of this relation have different",
        ),
        (&format!("{PAPER}  (b + d)*a"), "this product is zero"),
        (&format!("{PAPER}module M = <u: 1 | u*a + u*c>"), "different ends"),
        ("generators x, y\nrelations\n  x\n  + y", "a relation of its own"),
        ("generators x, y\nrelations\n  x\n  - y;", "a relation of its own"),
        ("generators x, y\nrelations x\n          -y", "continuing"),
        ("field QQ(i)\ngenerators x", "i^2 is not -1"),
    ] {
        let warnings = read(text).unwrap().1;
        assert!(matches!(&warnings[..], [only] if only.contains(words)), "{text}: {warnings:?}");
    }
}

#[test]
fn a_product_of_sums_drops_what_does_not_compose() {
    let quiver = PAPER.split("relations").next().unwrap();
    assert_eq!(relations(quiver, "(a + c)*(b - d)"), "a*b - c*d");
    assert_eq!(relations(quiver, "v1*(1 + a)*(b + 1)*v4"), "a*b");
}

#[test]
fn a_scalar_stands_at_every_vertex() {
    let file = "vertices 3\narrows x: 1 -> 1, y: 2 -> 2\nrelations x^2 - 2, y - 1";
    let (text, warnings) = read(file).unwrap();
    assert!(text.ends_with("  x^2 - 2*v1\n  -2*v2\n  -2*v3\n  -v1\n  y - v2\n"), "{text}");
    assert!(
        matches!(&warnings[..], [only] if only.ends_with("(2 times in all, the last on line 3)"))
    );
}

#[test]
fn orders_choose_their_tips() {
    for (order, sorted) in [
        ("deglex", "z^3 + x*y + y*x + y*z + x"),
        ("DegLex: x < y < z", "z^3 + y*z + y*x + x*y + x"),
        ("y > z > x", "z^3 + y*z + y*x + x*y + x"),
        ("degrightlex", "z^3 + y*x + x*y + y*z + x"),
        ("wreath", "y*x + x*y + x + y*z + z^3"),
        ("block", "x*y + y*x + x + y*z + z^3"),
        ("block x >> y > z", "x*y + y*x + x + z^3 + y*z"),
        ("block z < y << x", "x*y + y*x + x + z^3 + y*z"),
    ] {
        let declarations = format!("generators x, y, z\norder {order}");
        assert_eq!(relations(&declarations, "x + xy + yx + yz + z^3"), sorted, "{order}");
    }
    assert_eq!(relations("generators x, y\nweights y = 3", "x^2 + y"), "y + x^2");
}

#[test]
fn parameters_are_scalars() {
    for (field, typed, meant) in [
        ("QQ(q)", "qx/q^-1 + y(q^2 - 1)/(q - 1)", "q^2*x + (q + 1)*y"),
        ("GF(3)(t)", "(t + 1)^3*x", "(t^3 + 1)*x"),
        ("QQ[w]/(w^2 + w + 1)", "w^3*x + (w^2 + w)y", "x - y"),
        ("GF(9)", "z^4*x", "-x"),
        ("GF(4, w)", "(w^2 + w)*x", "x"),
        ("GF(2305843009213693951)", "2^61*x", "x"),
    ] {
        assert_eq!(relations(&format!("field {field}\ngenerators x, y"), typed), meant, "{field}");
    }
}

#[test]
fn another_field_never_changes_what_a_name_means() {
    let over =
        |text, field: &str| read_over(&Document::parse(text).unwrap(), field.parse().unwrap());
    let (text, _) = over("generators x, z\nrelations x*z", "GF(9)").unwrap();
    assert!(text.ends_with("generators x, \"z\"\nrelations\n  x*\"z\"\n"), "{text}");
    let error = over("field QQ(q)\ngenerators \"q\"\nrelations q*\"q\"", "QQ").unwrap_err();
    assert_eq!(error.to_string(), "line 3, column 11: `q` does not name an element of QQ");
    let error = over("generators x, y\nrelations x^2 - (2/3)*x*y + y^2", "GF(3)").unwrap_err();
    assert!(error.to_string().ends_with("the term `(2/3)*x*y` vanishes in GF(3)"), "{error}");
    assert!(over("field Mine\ngenerators x", "QQ").is_ok());
    assert!(Document::parse("field QQ relations x\ngenerators x").is_err());
}

#[test]
fn arguments_are_read_against_the_file() {
    let document =
        Document::parse(format!("{PAPER}module S = simple v2\nmodule \"top\" = injective 1"));
    let input = document.unwrap().load(Rationals).unwrap();
    let module = |text| input.module(text).map(|(module, _)| module);
    assert!(matches!(module("S"), Ok(Module::Simple(v)) if v.index() == 1));
    assert!(matches!(module(" Projective 3 "), Ok(Module::Projective(v)) if v.index() == 2));
    assert!(matches!(module("top"), Ok(Module::Top)));
    assert!(matches!(module("\"top\""), Ok(Module::Injective(_))));
    assert!(module("s").unwrap_err().to_string().ends_with("did you mean `S`?"));
    let Ok(Module::Presented(m)) = module("<u: 1, w: 2 | ua - w>") else { panic!() };
    assert_eq!(m.generators().degrees(), Some(&[0, 1][..]));
    let element = input.element("ab + 2").unwrap();
    assert_eq!(input.ring().format(&element), "a*b + 2*v1 + 2*v2 + 2*v3 + 2*v4 + 2*v5");
    assert!(input.element("a, b").is_err() && input.element("").is_err());
}

#[test]
fn a_diagnostic_shows_the_line_and_gives_advice() {
    let error = read(format!("{PAPER}  2·b*a # \u{1b}")).unwrap_err().with_source_name("f.quiver");
    assert_eq!((error.line(), error.column()), (12, 5));
    let mut report = String::new();
    NarratableReportHandler::new().render_report(&mut report, &error as &dyn Diagnostic).unwrap();
    for words in [
        "`b` ends at v4 but `a` starts at v1; a*b is first a, then b",
        "f.quiver",
        "line 12:   2·b*a # \u{FFFD}",
        "these do not compose",
        "paths compose from left to right",
    ] {
        assert!(report.contains(words), "{report}");
    }
}

/// GF(5), which shows each element as the next.
#[derive(Clone, Debug)]
struct Misprinted(PrimeField);

impl Field for Misprinted {
    type Element = u32;

    fn zero(&self) -> u32 {
        0
    }
    fn one(&self) -> u32 {
        1
    }
    fn add(&self, a: &u32, b: &u32) -> u32 {
        self.0.add(a, b)
    }
    fn neg(&self, a: &u32) -> u32 {
        self.0.neg(a)
    }
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.0.mul(a, b)
    }
    fn inv(&self, a: &u32) -> Option<u32> {
        self.0.inv(a)
    }
    fn format(&self, a: &u32) -> String {
        (a + 1).to_string()
    }
}

#[derive(Debug)]
struct Unnamed;

impl AdmissibleOrder for Unnamed {
    fn compare(&self, quiver: &Quiver, p: &[Arrow], q: &[Arrow]) -> std::cmp::Ordering {
        Deglex::default().compare(quiver, p, q)
    }
}

#[test]
fn the_writer_refuses_what_would_not_read_back() {
    let field = Misprinted(PrimeField::new(5).unwrap());
    let ring = PathAlgebra::new(field, Quiver::with_loops(["x"]).unwrap());
    let write = |n| write_quiver(&ring, &[ring.combination(&[(n, "x")]).unwrap()], &[]);
    assert!(write(1).unwrap().starts_with("field \"Misprinted("));
    assert!(matches!(write(2), Err(WriteError::Coefficients(_))));
    let unnamed = write_quiver(&ring.with_order(Unnamed), &[], &[]);
    assert_eq!(unnamed, Err(WriteError::Order("Unnamed".into())));
    let twice = write_quiver(&ring, &[], &[("M", &Module::Top), ("M", &Module::Top)]);
    assert!(matches!(twice, Err(WriteError::Unreadable(_))));
}
