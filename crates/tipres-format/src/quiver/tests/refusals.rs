//! Text with no reading, or with two.

use super::{PAPER, read, refused};
use crate::Cause;

#[test]
fn expressions_with_two_readings() {
    refused(
        "field QQ(q)\ngenerators x, y, xy, yx\nrelations\n",
        &[
            ("0.5*x", "`0.5` is a decimal"),
            (".5*x", "`.5` is a decimal"),
            ("x - 1,5*y", "`1,5` is a decimal"),
            ("2e3*x", "`2e3` is a decimal"),
            ("1e-3*x", "`1e-3` is a decimal"),
            ("1/2q*x", "a divisor and a factor"),
            ("x/2(q + 1)", "a divisor and a factor"),
            ("x^2^3", "needs brackets"),
            ("xyx", "`xyx` may be `x*y*x` or `xy*x`"),
            ("x^2 y^2", "missing between `2` and `y`"),
            ("x^2,\nx*y\ny*x", "missing between `y` and `y`"),
            ("1 000*x", "missing"),
            ("(x)2", "missing"),
            ("[x, y]", "commutator"),
            ("[x*y, y*x]", "commutator"),
            ("    x\n\t- y", "width of a tab"),
            ("-- x*y", "comment"),
            ("x // y", "comment"),
        ],
    );
}

#[test]
fn expressions_with_no_reading() {
    refused(
        "field GF(5)\ngenerators x, alpha\nrelations\n",
        &[
            ("x^-1", "has an inverse"),
            ("x/alpha", "only a scalar may be a divisor"),
            ("x*alhpa", "unknown name `alhpa`; did you mean `alpha`?"),
            ("x2", "did you mean `x^2`?"),
            ("x^n", "expected an integer exponent"),
            ("x +", "after `+`"),
            ("(x + 1\nmodule M = top", "line 4, column 1: this bracket is never closed"),
            ("(x]", "found `]`"),
            ("x)", "found `)`"),
            ("x∘x", "U+2218"),
            ("\"x", "unclosed"),
            ("x*5^-1", "the term `x*5^-1` vanishes in GF(5)"),
            ("Z(3)*x", "`Z(3)` does not name an element of GF(5)"),
            ("Z(5^2)*x", "`Z(25)`"),
            ("ZmodpZObj(2, 7)*x", "does not name an element"),
        ],
    );
    refused(
        PAPER,
        &[
            ("b*a", "`b` ends at v4 but `a` starts at v1"),
            ("0*a*(2*d)", "`a` ends at v2 but `d` starts at v3"),
            ("a^2", "`a` ends at v2 but `a` starts at v1"),
            ("a^0", "a vertex or the identity"),
        ],
    );
    assert_eq!(read(b"generators \xE1").unwrap_err().cause(), &Cause::Encoding);
}

#[test]
fn declarations() {
    refused(
        "",
        &[
            ("", "neither `vertices` nor `generators`"),
            ("My algebra\ngenerators x", "expected a statement"),
            ("generators x, x", "`x` is used twice"),
            ("vertices 2\narrows v1: 1 -> 2", "`v1` is used twice"),
            ("field GF(9)\ngenerators x, z", "`z` is used twice"),
            ("generators x, Order", "`Order` is a keyword"),
            ("vertices 2\narrows\n  order: 1 -> 2", "`order` is a keyword"),
            ("generators x, y\nrelation\n  xy", "did you mean `relations`?"),
            ("generators x\nvertices 1", "both declare"),
            ("vertices 2, 3, 4", "must run 1, 2, 3"),
            ("vertices 1,000", "must run 1, 2, 3"),
            ("vertices 2\narrows a: 0 -> 1", "no vertex 0"),
            ("vertices 2\narrows a: 1 -> 99999999999999999999999", "no vertex 9"),
            ("field QQ\nfield F2\ngenerators x", "two `field` statements"),
        ],
    );
    refused(
        "generators x, y, z\n",
        &[
            ("weights x = 0", "must be positive"),
            ("weights x = -1", "a positive integer"),
            ("weights x = 1, x = 2", "two weights"),
            ("order lex", "unknown name `lex`"),
            ("order deglex x, y, z", "expected `>`"),
            ("order deglex x > y < z", "expected `>`"),
            ("order deglex x > y > x", "lists `x` twice"),
            ("order wreath x >> y", "only `order block`"),
            ("field ZZ/9", "9 is not a prime"),
            ("field ZZ/0(q)", "0 is not a prime"),
            ("field QQ(a, a)", "`a`"),
            ("field QQ()", "the name of a parameter"),
            ("field GF(6)", "6"),
            ("field RR", "unknown field `RR`"),
            ("field QQ[q]", "a modulus"),
            ("field QQ[w]/(1/w)", "must be a polynomial"),
            ("field QQ[w]/(w^2 - 1)", "divisible by w - 1"),
        ],
    );
}

#[test]
fn modules() {
    refused(
        &format!("{PAPER}module "),
        &[
            ("M = top\nmodule M = top", "`M` is used twice"),
            ("top = simple 1", "always means"),
            ("M = simpel 1", "did you mean `simple`?"),
            ("M = simple a", "an arrow, not a vertex"),
            ("M = simple 1, 2", "the end of the module"),
            ("M = <u | u*a>", "`:` and a vertex"),
            ("M = <a: 1>", "`a` is used twice"),
            ("M = <u: 1 | u*a", "never closed"),
            ("M = <u: 1 | u*b>", "`u` ends at v1 but `b` starts at v2"),
            ("M = <u: 2 | a*u>", "left of a generator"),
            ("M = <u: 1 | u*a - a>", "no generator"),
            ("M = <u: 1 | u - 1>", "no generator"),
            ("M = <u: 1 | u^2>", "no powers"),
            ("M = representation (1, 1)", "has 2 entries"),
            (
                "M = representation (1, 2, 0, 0, 0)\n a = [[1], [0]]",
                "line 13, column 2: the matrix of `a` must be 1 by 2",
            ),
            ("M = representation (1, 1, 0, 0, 0) a = [1]", "a row"),
            ("M = representation (1, 1, 0, 0, 0) a = [[b]]", "expected a scalar"),
            ("M = representation (1, 1, 0, 0, 0) a = [[1]] a = [[2]]", "two matrices"),
            ("M = representation (0, 1, 0, 1, 1) b = [[1]], e = [[1]]", "breaks the relation b*e"),
        ],
    );
}
