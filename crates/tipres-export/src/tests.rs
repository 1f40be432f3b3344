//! Each snapshot was run in its system (QPA 1.37, Singular 4.3.1, Macaulay2 1.21),
//! and printed the command's own answer.

use insta::assert_snapshot;
use tipres_field::{AnyField, Rationals};
use tipres_format::Document;
use tipres_module::Module;
use tipres_path::{PathAlgebra, Quiver};
use tipres_typeset::notation::Notation;

use super::names::Names;
use super::{ExportError, Job, System, export};

const RESOLVE: Option<Job> = Some(Job::Resolve { length: 3, max_degree: None });
const GROEBNER: Option<Job> = Some(Job::Groebner { max_degree: Some(5) });

const SQUARE: &str = "vertices 4
arrows α: 1 -> 2, in: 2 -> 4, c': 1 -> 3, d: 3 -> 4
order deglex d > α > in > c'
relations α*in = 2/3*c'*d";

fn script(
    system: System,
    file: &str,
    module: &str,
    job: Option<Job>,
) -> Result<String, ExportError> {
    let document = Document::parse(file).unwrap();
    let field = AnyField::from(document.field().unwrap());
    let input = document.load(field).unwrap();
    export(system, input.ring(), input.relations(), &input.module(module).unwrap().0, job)
}

#[test]
fn qpa_resolves_a_presented_module() {
    let module = "<u: v1, w: v2 | u*α - w, w*in>";
    assert_snapshot!(script(System::Qpa, SQUARE, module, RESOLVE).unwrap());
}

#[test]
fn qpa_takes_a_representation_over_a_finite_field() {
    let file = "field GF(9)\ngenerators x, y\nrelations x^2, y^2, x*y - z*y*x";
    let module = "representation (2) x = [[0, z + 1], [0, 0]]";
    assert_snapshot!(script(System::Qpa, file, module, RESOLVE).unwrap());
}

#[test]
fn singular_completes_over_a_function_field() {
    let file = "field QQ(q)\ngenerators ring, y\nrelations ring^2 - (q + 1)/q*y*ring, y^6";
    assert_snapshot!(script(System::Singular, file, "top", GROEBNER).unwrap());
}

#[test]
fn macaulay2_completes_in_the_order_of_the_file() {
    let file = "field GF(7)\ngenerators x, y\norder deglex y > x\nrelations y^2 - 2*x*y";
    assert_snapshot!(script(System::Macaulay2, file, "top", GROEBNER).unwrap());
}

#[test]
fn macaulay2_resolves_over_a_commutative_quotient() {
    let file = "generators x, y\nweights y = 2\nrelations 3*y*x = 3*x*y, x^2*y";
    let module = "<u: v1, w: v1 | u*y - w*x, w*y>";
    assert_snapshot!(script(System::Macaulay2, file, module, RESOLVE).unwrap());
}

#[test]
fn what_a_system_cannot_express_is_refused() {
    use System::{Macaulay2, Qpa, Singular};
    let loops = "generators x, y\n";
    for (system, statements, module, job, cause) in [
        (Qpa, "relations x*y - 1", "top", None, "constant term"),
        (Qpa, "relations x*y - x", "top", RESOLVE, "admissible"),
        (Qpa, "relations x*y - x", "simple v1", None, "admissible"),
        (Qpa, "relations x*y", "top", GROEBNER, "cannot stop at a degree"),
        (Qpa, "field QQ(q)", "top", None, "cannot compute over QQ(q)"),
        (Singular, "order wreath", "top", GROEBNER, "only deglex"),
        (Singular, "weights x = 2", "top", GROEBNER, "without weights"),
        (Singular, "field GF(4294967311)", "top", None, "cannot compute over"),
        (Singular, "relations x^6 - y", "top", GROEBNER, "every relation stays within"),
        (Singular, "", "top", Some(Job::Groebner { max_degree: None }), "maximal degree"),
        (Singular, "", "top", RESOLVE, "no resolution"),
        (Macaulay2, "relations x*y + y*x", "top", RESOLVE, "commutative"),
        (Macaulay2, "relations x*y - y*x, x^2 - y", "top", RESOLVE, "homogeneous"),
        (Macaulay2, "relations x*y - y*x", "injective v1", None, "injective"),
        (Macaulay2, "relations x^3 - 1, y^2 - 1, x*y*x*y - 1", "top", GROEBNER, "only homogeneous"),
        (Macaulay2, "relations x*y - y*x, 1", "top", RESOLVE, "zero algebra"),
        (Macaulay2, "field GF(1073741827^2)", "top", None, "cannot compute over"),
        (Singular, "field GF(1073741827)(q)", "top", None, "cannot compute over"),
        (Singular, "field QQ[i]/(i^2 + 1)(h)", "top", None, "cannot compute over"),
        (Qpa, "field GF(9)(q)", "top", None, "cannot compute over"),
    ] {
        let error = script(system, &format!("{loops}{statements}"), module, job).unwrap_err();
        assert!(error.to_string().contains(cause), "{statements}: {error}");
    }
    assert!(matches!(script(Singular, SQUARE, "top", None), Err(ExportError::Quiver(Singular))));
}

/// Each of these scripts was run too.
#[test]
fn fields_are_built_as_each_system_can() {
    use System::{Macaulay2, Qpa, Singular};
    for (system, field, scalar, words) in [
        (Qpa, "QQ[w]/(w - 2)", "w", ["K := Rationals;;", "- 2*kQ.y"]),
        (Qpa, "GF(2^128)", "z", ["AlgebraicExtension(GF(2), modulus)", "z*kQ.y"]),
        (Singular, "QQ(a, aa)", "a/aa", ["(0, a, xAa)", "a/xAa*y"]),
        (Macaulay2, "GF(7)(α, b)", "α*b", ["[xAlpha, b, Degrees => {0, 0}]", "xAlpha*b*y"]),
    ] {
        let file = format!("field {field}\ngenerators x, y\nrelations x*y - {scalar}*y*x");
        let text = script(system, &file, "top", None).unwrap();
        assert!(words.iter().all(|words| text.contains(words)), "{text}");
    }
}

#[test]
fn input_from_another_quiver_is_refused() {
    let ring = PathAlgebra::new(Rationals, Quiver::with_loops(["x"]).unwrap());
    let other = PathAlgebra::new(Rationals, Quiver::with_arrows(2, [("a", 1, 2)]).unwrap());
    let simple = Module::Simple(other.quiver().vertex(1).unwrap());
    assert!(matches!(export(System::Qpa, &ring, &[], &simple, None), Err(ExportError::Module(_))));
    let exported = export(System::Qpa, &ring, &[other.one()], &Module::Top, None);
    assert!(matches!(exported, Err(ExportError::Path(_))));
}

#[test]
fn names_become_distinct_identifiers() {
    let quiver = Quiver::with_loops(["α", "alpha", "xAlpha", "R", "x1", "\";\nquit", "", "?", "z"]);
    let quiver = quiver.unwrap();
    let renamed = |system| {
        let names = Names::new(system, &quiver, &["z"]);
        let arrows = quiver.arrows().map(|arrow| names.arrow(arrow));
        arrows.collect::<Vec<_>>().join(" ") + " " + &names.scalar("z")
    };
    assert_eq!(renamed(System::Qpa), "xAlphan2 alpha xAlpha R x1 xQuit x0 x0n2 z xZ");
    assert_eq!(renamed(System::Singular), "xAlpha xAlphan2 xXAlpha xR x1 xQuit x0 x0n2 z xZ");
}
