//! Relations as papers and other systems write them.

use miette::Diagnostic;

use super::{clean, read, refused, relations};

#[test]
fn commutators_nest_wherever_they_cannot_be_a_list() {
    for (typed, meant) in [
        ("[x, y] = 1", "x*y - y*x - v1"),
        ("[x,[x,y]]", "x^2*y - 2*x*y*x + y*x^2"),
        ("[x, y]\n{x, y}", "x*y - y*x, x*y + y*x"),
        ("x[x + y, y]^1 - 2{x, x}", "x^2*y - x*y*x - 4*x^2"),
        ("[x^2, [x, y], y^2]", "x^2, x*y - y*x, y^2"),
        ("{x^2, x*y, y^2}", "x^2, x*y, y^2"),
        ("I = (x^2, [x, y])", "x^2, x*y - y*x"),
        (r"\langle x^2, y - e_1 \rangle", "x^2, y - v1"),
        (r"\left\{ x, y \right\} = 0", "x*y + y*x"),
    ] {
        assert_eq!(relations("generators x, y", typed), meant, "{typed}");
    }
    refused(
        "generators x, y, a, b\ninvertible a, b\nrelations\n",
        &[
            ("{x^2, y^2}", "a list of relations or a commutator"),
            ("[[x, y], [x, a]]", "a list of relations or a commutator"),
            ("[(1)*x, (1)*y]\n[(1)*a, (2)*b]", "a list of relations or a commutator"),
            ("[x, y, x] = 0", "found `,`"),
            ("(x, y) = 0", "found `,`"),
            ("(x, y)", "found `,`"),
            ("x - [1,5]", "not scalars"),
            ("[x, y]_q = 0", "with a subscript"),
            ("[a, b^-1] = 1", "of the algebra or of the group"),
        ],
    );
    assert!(relations("generators a, b\ninvertible a, b", "[a, b] = 0").ends_with("a*b - b*a"));
}

#[test]
fn a_space_multiplies_where_it_cannot_separate() {
    let head = "field QQ(q)\ngenerators x, y";
    for (typed, meant) in [
        ("x y - q y x", "x*y - q*y*x"),
        ("x y, x^2 y^2", "x*y, x^2*y^2"),
        ("(x y)^2", "x*y*x*y"),
        ("x^2 y^2 = 0", "x^2*y^2"),
        ("x^2 y^2 - y^2 x^2", "x^2*y^2 - y^2*x^2"),
        ("(x - q) (x + 1) = 0", "x^2 + (-q + 1)*x - q*v1"),
        ("(q + 1) x^2", "(q + 1)*x^2"),
        ("2*x y - y x", "2*x*y - y*x"),
    ] {
        assert_eq!(relations(head, typed), meant, "{typed}");
    }
    let missing =
        ["x y", "x^2, y^2 x^3", "x^2, xy yx", "x y, x*y - y*x x^2", "x^2 = y^3 y^2 = x^3"];
    refused(&format!("{head}\nrelations "), &missing.map(|text| (text, "is missing")));
    assert!(clean(format!("{head}\nmodule M = <u | u x^2 y>")).ends_with("u1*x^2*y>\n"));
}

#[test]
fn latex_can_be_pasted() {
    let head = "field QQ(lambda)\ngenerators \\alpha_{1}, beta, x_{12}, y1, a, a^*, \\bar{a}";
    for (typed, meant) in [
        (r"\alpha_1 \cdot \beta + \frac{1}{2} \beta\alpha_{1} = 0", "α_1*beta + 1/2*beta*α_1"),
        (r"$x_{12}^{2}y_1$, $\tfrac23 x_{1,2}$.", "x_12^2*y1, 2/3*x_12"),
        (r"\lambda^{-1} a \left( a + 1 \right)", "1/lambda*a^2 + 1/lambda*a"),
        (r"aa^* - a^{*}a + \overline a", "a*a_star - a_star*a + a\u{304}"),
        (r"\frac{a - y_1}{\lambda}\lambda", "-y1 + a"),
        (r"$a^2$ $y_1^2$", "a^2, y1^2"),
        (r"\[ a^2 = 0 \quad\text{and}\quad y₁\,a = 0. \]", "a^2, y1*a"),
        (
            "\\begin{align*}\n a^2 &= y_1 & a^3 &= 0 \\\\\n a y_1\n - a &= 0\n\\end{align*}",
            "a^2 - y1, a^3, a*y1 - a",
        ),
    ] {
        assert_eq!(relations(head, typed), meant, "{typed}");
    }
    refused(
        &format!("{head}\nrelations "),
        &[
            (r"a^2 \\ &+ y_1", "may continue a relation or start one"),
            (r"\sum_i a", r"command `\sum`"),
            (r"\frac{1}{a}", "only a scalar may be a divisor"),
            ("$a^2\nmodule M = top", "never closed"),
            (r"a \]", "closes no formula"),
            ("a^{1/2}", "`1/2` is not an integer"),
            ("y_2", "unknown name `y_2`"),
        ],
    );
    refused("generators x1, x_1\nrelations ", &[("x₁", "unknown name")]);
    assert_eq!(relations("generators x_, y", "x_{y}"), "x_*y");
    for field in [r"\mathbb{F}_{9}", r"\mathbb{F}_{3^2}", "GF_{3, 2}"] {
        assert!(clean(format!("field {field}\ngenerators x")).starts_with("field GF(3^2)"));
    }
}

#[test]
fn more_of_gap_can_be_pasted() {
    let head = "field QQ[w]/(w^2 + w + 1)\ngenerators a, b, x1";
    for (typed, meant) in [
        ("[ kQ.a * kQ.b, kQ.b^2 - One(kQ) ]", "a*b, b^2 - v1"),
        ("[ (-1)*<identity ...>+(1)*a^2, (1)*x.1 ]", "a^2 - v1, x1"),
        ("a - <identity> of ... + <zero> of ...", "a - v1"),
        ("[ (E(3))*a, (E(3)^2+E(6))*b - a ]", "w*a, -a"),
    ] {
        assert_eq!(relations(head, typed), meant, "{typed}");
    }
    refused(
        &format!("{head}\nrelations "),
        &[
            ("E(5)*a", "`E(5)`"),
            ("a.b", "may be a product"),
            ("ab.a", "may be a product"),
            ("R.c", "`c`"),
        ],
    );
    let (text, warnings) = read("generators E, F\nrelations (E(3))*F*E + (E(3))*F^3").unwrap();
    assert!(text.ends_with("3*E*F^3 + 3*E*F*E\n"), "{text}");
    assert!(matches!(&warnings[..], [only] if only.contains("`E(n)` is read as n times `E`")));
}

#[test]
fn a_whole_script_is_recognised() {
    for (script, system, advice) in [
        ("Q := Quiver(1, [[1,1,\"a\"]]);;\nkQ := PathAlgebra(GF(2), Q);", "QPA", "gap-bridge"),
        ("field := GF(2);\nrelations := [];\nA := PathAlgebra(field, Q);", "QPA", "gap-bridge"),
        ("-- a plane\nR = QQ[x,y];\nI = ideal(x^2)", "Macaulay2", "commutative"),
        ("ring r = 0,(x,y),dp;\nideal i = x2, y3;", "Singular", "x^2*y for x2y"),
        ("(noncommify)\n(algforminput)\nvars x, y;\nx*y;", "Bergman", "for `vars`"),
    ] {
        let error = read(script).unwrap_err();
        assert!(error.to_string().contains(&format!("a script for {system}")), "{error}");
        assert!(error.help().unwrap().to_string().contains(advice));
    }
    refused("field ZZ/3\n", &[("relations x", "neither"), ("generators x, x", "twice")]);
}
