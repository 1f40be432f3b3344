//! The statements that stand for further names or relations.

use tipres_control::Control;
use tipres_field::{AnyField, Rationals};
use tipres_groebner::Algebra;
use tipres_module::Module;
use tipres_path::{Degrightlex, PathAlgebra, Quiver};

use super::{PAPER, clean, read, refused, relations};
use crate::{Convention, Document, Input, order_statement};

fn load(text: &str) -> Input<AnyField> {
    let document = Document::parse(text).unwrap();
    document.load(AnyField::from(document.field().unwrap())).unwrap()
}

fn dimension(text: &str) -> u64 {
    let input = load(text);
    let algebra = Algebra::new(input.ring(), input.relations(), &Control::new()).unwrap();
    algebra.dimension().unwrap().try_into().unwrap()
}

#[test]
fn let_names_integers_scalars_and_elements() {
    let file = "let n = 3, p = 2n + 1\nlet c = (n + 2)/2\n  w = x_1 x_n + c\nfield GF(p)\n\
        generators x1..xn\nweights x2 = n - 1\nrelations x1^(n - 1), x_n^{n(n+1)/2}, x2*w";
    let written = "field GF(7)\ngenerators x1, x2, x3\nweights x1 = 1, x2 = 2, x3 = 1\n\
        relations\n  x1^2\n  x3^6\n  x2*x1*x3 - x2\n";
    assert_eq!(clean(file), written);
    let with =
        |values| Document::parse_with(file, values)?.load(Rationals).map(|i| i.write().unwrap());
    assert!(
        with(&[("n", "2 + 2"), ("c", "-1/3")])
            .unwrap()
            .ends_with("x1^3\n  x4^10\n  x2*x1*x4 - 1/3*x2\n")
    );
    assert!(with(&[("m", "2")]).unwrap_err().to_string().contains("unknown name `m`"));
    assert!(with(&[("n", "2; commutative")]).unwrap_err().to_string().contains("one expression"));
    assert_eq!(relations("generators x, y\nlet n = 3", "x^ny^2 - y^nx"), "x^3*y^2 - y^3*x");
    refused(
        "generators x\n",
        &[
            ("let n = 2\nrelations x^2n", "may belong to it"),
            ("let x = 2", "`x` is used twice"),
            ("let n = 1\nlet n = 2", "`n` is used twice"),
            ("let n = m\nlet m = 1/2", "unknown name `m`"),
            ("let c = 1,5", "a new statement"),
            ("let c = 1/2\nrelations x^c", "an integer exponent"),
            ("let n = 2\nrelations x^(n^999)", "exponent is beyond"),
            ("let n = 2\nweights x = n - 3", "found -1"),
        ],
    );
}

#[test]
fn ranges_name_generators_and_vertices() {
    for (typed, meant) in [
        ("x0..x2, a..c", "x0, x1, x2, a, b, c"),
        (r"x_1, x_2, \ldots, x_{4}", "x_1, x_2, x_3, x_4"),
        ("y9 ... y11", "y9, y10, y11"),
    ] {
        assert!(clean(format!("generators {typed}")).ends_with(&format!(" {meant}\n")), "{typed}");
    }
    let ends = ["x3..x1", "x1..y3", "x01..x10", "A..z"].map(|text| (text, "rising range"));
    refused("generators ", &ends);
    refused("generators ", &[("x1, x3, ..., x9", "steps of 1"), ("x1..x999999999", "beyond")]);
    let input = load("vertices 0..2\narrows a: 0 -> 1, b: 1 -> 2\nrelations v0*a*b");
    assert!(matches!(input.module("simple 1"), Ok((Module::Simple(v), _)) if v.index() == 1));
    assert!(input.write().unwrap().contains("vertices 0..2\narrows\n  a: v0 -> v1"));
    assert!(input.module("simple 3").unwrap_err().to_string().ends_with("from 0 to 2"));
}

#[test]
fn a_new_keyword_never_takes_a_name_away() {
    for (declarations, typed, meant) in [
        ("generators x, let", "let\nlet*x", "let, let*x"),
        ("generators l, e, t", "let", "l*e*t"),
        ("generators x, J", "J^2", "J^2"),
        ("generators x\ncompleted", "x*completed", "x*completed"),
        ("generators x\n  commutative", "commutative", "commutative"),
        ("vertices 1\narrows\npotential: 1 -> 1", "potential", "potential"),
    ] {
        let input = load(&format!("{declarations}\nrelations\n{typed}"));
        let read: Vec<_> = input.relations().iter().map(|x| input.ring().format(x)).collect();
        assert_eq!(read.join(", "), meant);
        assert_eq!(load(&input.write().unwrap()).relations(), input.relations());
    }
    let warnings = read("generators x, y commutive").unwrap().1;
    assert!(warnings[0].ends_with("is not the statement `commutative`"));
    let input = load("generators x\nmodule regular = simple 1\nmodule M = regular + Regular");
    assert!(input.write().unwrap().ends_with("module M = simple v1 + REGULAR\n"));
}

/// The dimensions are group orders, counts of monomials, and Donovan and Wemyss's 9 for the Laufer flop.
#[test]
fn statements_stand_for_relations() {
    for (file, expected) in [
        ("generators x0..x3\ncommutative\nrelations x0^2, x1^2, x2^2, x3^3", 24),
        ("generators x, y\ncommutative\nrelations J^10 = 0, J^12", 55),
        ("field F3\ngenerators a, b\ninvertible a, b\nrelations a^3 = b^2 = 1, b^-1*a*b = a^-1", 6),
        (
            "generators a, b; invertible a, b; commutative; order b > a; relations (ab)^-2 = a^3 = 1",
            6,
        ),
        ("vertices 2\narrows a: 1 -> 2\ninvertible a", 4),
        ("field F2\npermutations a = (1,2), b = (1 2 3 4)", 24),
        ("permutations a = (1,2)(3,4), b = (1,2,3), c = ()\nrelations b^-1 = c^-1", 1),
        ("generators x, y\npotential W = x^2*y - y^4\ncompleted", 9),
        ("generators x\nrelations x^2 + x^3\ncompleted", 2),
    ] {
        assert_eq!(dimension(file), expected, "{file}");
        assert_eq!(dimension(&load(file).write().unwrap()), expected, "{file}");
    }
    assert_eq!(relations("generators x, y, z\npotential xyz", ""), "y*z, z*x, x*y");
    let group = load("permutations a = (5,7), b = (7,9)");
    assert_eq!(group.permutations().unwrap(), [[1, 0, 2], [0, 2, 1]]);
    assert_eq!(load("permutations a = (1,2)\nrelations a - 1").permutations(), None);
    refused(
        "",
        &[
            ("vertices 2\ncommutative", "one vertex"),
            ("generators x\ncommutative x", "a new statement"),
            ("generators x\ninvertible y", "unknown name `y`"),
            ("generators x\ninvertible x\ncompleted", "is a unit"),
            ("generators x\ninvertible x\nrelations (1 + x)^-1", "has an inverse"),
            ("generators x\nrelations J^2 - x", "only as a relation J^n"),
            ("generators x1..x5000\ncommutative", "multiplied-out"),
            ("vertices 2\narrows a: 1 -> 2\npotential a", "not a cycle"),
            ("permutations a = (1,2)(2,3)", "occurs twice"),
            ("permutations a = (123)", "one point or several"),
            ("permutations a = (1,2), b = (1,2,3,4,5,6,7,8,9,10,11,12)", "50000"),
        ],
    );
}

#[test]
fn a_completion_that_is_not_proved_finite_says_so() {
    let document = Document::parse("generators x, y\nrelations x*y\ncompleted").unwrap();
    let input = document.load_with(Rationals, &Control::new().with_max_degree(4)).unwrap();
    assert_eq!(input.modulo_power(), Some(5));
    assert!(input.write().unwrap().starts_with("# Only the quotient of the completion by J^5\n"));
    assert_eq!(load("generators x\nrelations x^2\ncompleted").modulo_power(), None);
}

#[test]
fn the_left_convention_is_the_mirror_image() {
    let quiver = PAPER.split("relations").next().unwrap();
    let left = load(&format!(
        "convention left\n{quiver}relations b*a - d*c, e*(b + b)\nmodule M = <u: 1 | 3(b + 0)*a*u>\n\
         module R = representation (1, 2, 0, 0, 0) a = [[1], [2]]"
    ));
    let right = load(&format!(
        "{quiver}order degrightlex\nrelations a*b - c*d, 2*b*e\nmodule M = <u: 1 | 3*u*a*b>\n\
         module R = representation (1, 2, 0, 0, 0) a = [[1, 2]]"
    ));
    assert_eq!(left.clone().with_convention(Convention::Right).write(), right.write());
    let text = left.write().unwrap();
    assert!(text.contains("b*a - d*c") && text.contains("3*b*a*u1") && text.contains("[[1], [2]]"));
    // The order compares the words as they are written, so one vertex gives the same text either way.
    for order in ["deglex", "wreath", "block x >> y", "degrightlex y > x by x = 3, y = 1"] {
        let file =
            format!("generators x, y\norder {order}\nrelations [x, y y] + x y x - (x + 1)(y - x)y");
        let [left, right] = ["convention left\n", ""].map(|head| load(&format!("{head}{file}")));
        assert_eq!(left.write().unwrap(), format!("convention left\n{}", right.write().unwrap()));
        let mirrored = load(&left.clone().with_convention(Convention::Right).write().unwrap());
        assert_eq!(mirrored.relations(), left.relations());
    }
    refused(
        &format!("convention left\n{quiver}"),
        &[
            ("relations a*b", "a*b is first b, then a"),
            ("module M = <u: 1 | u*a>", "right of a generator"),
            ("module R = representation (1, 2, 0, 0, 0) a = [[1, 2]]", "must be 2 by 1"),
        ],
    );
}

#[test]
fn module_expressions_are_read_and_written() {
    let input = load(&format!("{PAPER}let n = 2\nmodule S = simple n\nmodule T = tau(S) + S"));
    for (typed, meant) in [
        ("S + (regular + top) + projective(1)", "simple v2 + regular + top + projective v1"),
        ("S^2 ⊕ simples", "simple v2 + simple v2 + simples"),
        ("top(radical(T))", "top(radical(tau(simple v2) + simple v2))"),
        ("syzygy(<u: 1 | u*a + u*a>, n + 1)", "syzygy(<u1: v1 | 2*u1*a>, 3)"),
        (r"\Omega^{-2}(\tau^{-1}(S))", "cosyzygy(tau_inverse(simple v2), 2)"),
        (
            "cosyzygy(representation (1, 0, 0, 0, 0), n)",
            "cosyzygy(representation (1, 0, 0, 0, 0), 2)",
        ),
        ("nakayama(socle(<u: 1 degree 3>))", "nakayama(socle(<u1: v1 degree 3>))"),
    ] {
        let module = input.expression(typed).unwrap().0;
        let text = input.clone().with_module("X", module).unwrap().write().unwrap();
        assert!(text.ends_with(&format!("module X = {meant}\n")), "{text}");
    }
    assert!(matches!(input.module("S + S"), Ok((Module::Sum(two), _)) if two.len() == 2));
    assert!(input.module("T").unwrap_err().to_string().ends_with("has to be constructed first"));
    assert_eq!((input.modules().len(), input.expressions().len()), (1, 2));
    let chain = |step: &str| {
        (1..200)
            .map(|i| format!("module M{i} = {step}\n").replace('@', &format!("M{}", i - 1)))
            .collect::<String>()
    };
    refused(
        "generators x\ninvertible x\nmodule M0 = top\n",
        &[
            (&chain("@ + @"), "summands is beyond"),
            (&chain("tau(@)"), "operations is beyond"),
            ("module A = B\nmodule B = top", "further down"),
            ("module A = socle^2(M0)", "no such exponent"),
            ("module A = tau(M0, 2)", "found `,`"),
            ("module A = representation (2) x = [[1, 2], [2, 4]]", "its matrix is not"),
        ],
    );
    let text =
        clean("generators x\ninvertible x\nmodule A = representation (2) x = [[0, 1], [2, 3]]");
    assert!(text.contains("x_inv = [[-3/2, 1/2], [1, 0]]"), "{text}");
}

#[test]
fn an_input_is_made_from_values_and_carried() {
    let ring = PathAlgebra::new(Rationals, Quiver::with_loops(["x", "y"]).unwrap());
    let relation = ring.combination(&[(1, "x*y"), (-1, "y*x")]).unwrap();
    let input = Input::new(ring, &[relation]).unwrap().with_module("k", Module::Trivial).unwrap();
    assert!(input.write().unwrap().ends_with("x*y - y*x\nmodule k = trivial\n"));
    assert!(!input.names_order() && !input.names_weights());

    let input =
        load("generators x, y\nlet z = x*y\nrelations z - y*x\nmodule M = <u, w | u*y - w>");
    let ring = input.ring().with_weights(&[1, 2]).unwrap().with_order(Degrightlex::default());
    let carried = input.over(&ring).unwrap();
    assert_eq!(order_statement(&ring, Convention::Right).unwrap(), "degrightlex");
    assert_eq!(ring.format(&carried.relations()[0]), "-y*x + x*y");
    let Ok((Module::Presented(module), _)) = carried.module("M") else { panic!() };
    assert_eq!(module.generators().degrees(), Some(&[0, 2][..]));
    assert!(input.over(load("generators x").ring()).is_err());
    let opposite = input.opposite().unwrap();
    assert_eq!(opposite.element("z"), opposite.element("y*x"));
    assert!(opposite.module("M").is_err());
}
