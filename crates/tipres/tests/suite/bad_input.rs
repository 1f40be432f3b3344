//! Bad files and requests: status 2, and a message that names the cause.

use crate::support::{Scratch, feed, run};

#[test]
fn a_fault_is_shown_in_its_line() {
    let run = feed("info - --json", "generators x, y\nrelations\n  x*y - 0.5*y*x\n").exits(2);
    let lines: Vec<_> = run.err.lines().collect();
    assert!(
        lines[0].starts_with("error: standard input, line 3, column 9: `0.5` is a decimal"),
        "{run:?}"
    );
    assert_eq!(lines[1..3], ["  3 |   x*y - 0.5*y*x", "    |         ^^^"]);
    assert_eq!(run.out, "");
}

#[test]
fn bad_files_are_refused() {
    for (file, cause) in [
        ("field GF(6)\ngenerators x", "line 1"),
        ("generators alpha\nrelations alpah^2", "`alpha`"),
        ("vertices 2\narrows a: 1 -> 2\nrelations a*a", "line 3"),
        ("generators x\nrelations x^99999999999", "limit"),
        ("generators a, b\nrelations (a+b)^200", "limit"),
        ("vertices 10^12", "limit"),
        ("generators x\nrelations x^2\nmodule M = representation (1) x = [[1]]", "x^2"),
        (&format!("generators x\nrelations {}x", "(".repeat(100_000)), "limit"),
    ] {
        feed("resolve - --max-memory 2G", file).refuses(cause);
    }
    feed("info -", [0xff, 0x00, 0x9c, 0x01, 0x80]).refuses("line 1");
    run("info missing.quiver").refuses("cannot read missing.quiver");
    run("info .").refuses("cannot read .");
}

#[test]
fn requests_with_no_meaning_are_refused() {
    for (line, cause) in [
        ("resolve paper-order1.quiver --module 'simple v9'", "v9"),
        ("resolve not-nilpotent.quiver --method minimal", "--module simples"),
        ("resolve cubic-cone-f101.quiver --method koszul", "x^3 + y^3 + z^3"),
        ("resolve paper-order1.quiver --method minimal --trace", "green-solberg"),
        ("resolve sklyanin3-qq.quiver --method green-solberg --max-degree 4", "Gröbner basis"),
        ("resolve paper-order1.quiver --length -1", "-1"),
        ("resolve paper-order1.quiver --threads 0", "--threads"),
        ("resolve paper-order1.quiver --timeout nan", "seconds"),
        ("resolve paper-order1.quiver --max-memory lots", "size"),
        ("resolve paper-order1.quiver --field GF(10)", "10"),
        ("reduce paper-order1.quiver a*z", "expression, line 1, column 3"),
        ("dual cubic-cone-f101.quiver", "not quadratic"),
        ("hochschild polynomial4-qq.quiver", "finite-dimensional"),
        ("tor cubic-cone-f101.quiver top M", "right module"),
        ("export paper-order1.quiver --to singular", "quivers"),
        ("example exterior", "exterior"),
        ("example exteror 3", "exterior"),
        ("example tensor paper-order1.quiver", "FILE FILE"),
        ("example tensor paper-order1.quiver exterior2-f3.quiver", "--field"),
        ("verify paper-order1.quiver", "not a saved resolution"),
        ("info - -", "only once"),
    ] {
        run(line).refuses(cause);
    }
    feed("info - --field GF(3)", "generators x\nrelations x^2/3").refuses("x^2/3");
}

#[test]
fn a_chart_needs_degrees_and_replaces_only_a_picture() {
    let scratch = Scratch::new();
    let (chart, notes) = (scratch.path("chart.svg"), scratch.file("notes.txt", "mine"));
    run(&format!("resolve group-8-3.quiver --length 2 --chart '{chart}'")).refuses("degrees");
    run(&format!("resolve exterior2-f3.quiver --chart '{notes}'")).refuses("left as it is");
    for _ in 0..2 {
        run(&format!("resolve exterior2-f3.quiver --chart '{chart}'")).exits(0);
    }
    assert!(std::fs::read_to_string(chart).unwrap().ends_with("</svg>\n"));
    assert_eq!(std::fs::read_to_string(notes).unwrap(), "mine");
}

#[test]
fn a_warning_leaves_the_result_alone() {
    let run = feed("info - --json", "vertices 2\narrows a: 1 -> 1, b: 2 -> 2\nrelations a^2 + b^3")
        .exits(0);
    assert!(run.err.starts_with("warning: standard input, line 3"), "{run:?}");
    assert_eq!(run.json()["dimension"], 5);
}
