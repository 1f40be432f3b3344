//! Families of algebras that grow with a size n, from 1.

use std::fmt::Write;

use fastrand::Rng;

/// What commands can ask of an algebra.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    /// Finite-dimensional, with nilpotent arrows.
    Nilpotent,
    /// Finite-dimensional, and not given as a basic algebra.
    Finite,
    /// Graded, and as a rule of infinite dimension.
    Graded,
    /// Of infinite dimension, with a finitely presented module `M`.
    WithModule,
}

pub(super) struct Family {
    pub(super) name: &'static str,
    pub(super) kind: Kind,
    /// A member, from its size, a scalar of the field, and random numbers.
    pub(super) member: fn(usize, &str, &mut Rng) -> Member,
}

#[derive(Debug, PartialEq)]
pub(super) enum Member {
    /// The arguments of `tipres example` after the family's name, separated by spaces.
    Example(String),
    /// The statements of a file, but for its field.
    Text(String),
}

use Kind::{Finite, Graded, Nilpotent, WithModule};
use Member::{Example, Text};

const fn family(
    name: &'static str,
    kind: Kind,
    member: fn(usize, &str, &mut Rng) -> Member,
) -> Family {
    Family { name, kind, member }
}

pub(super) const FAMILIES: &[Family] = &[
    family("exterior", Nilpotent, |n, _, _| Example(format!("{}", n + 1))),
    family("quantum-ci", Nilpotent, |n, q, _| Example(format!("{q} 2 {} {}", n + 1, n + 2))),
    family("nakayama", Nilpotent, |n, _, _| Example(list(0..n + 1, " ", |_| format!("{}", n + 2)))),
    family("preprojective", Nilpotent, |n, _, r| {
        Example(format!("{}{}", ["A", "D"][r.usize(..2)], n + 3))
    }),
    family("beilinson", Nilpotent, |n, _, _| Example(format!("{n}"))),
    family("incidence", Nilpotent, |n, _, _| Example(format!("{}", n + 1))),
    family("brauer-tree", Nilpotent, brauer_tree),
    family("tree-quiver", Nilpotent, tree_quiver),
    family("truncated-quiver", Nilpotent, truncated_quiver),
    family("artinian", Nilpotent, artinian),
    family("jacobian", Nilpotent, jacobian),
    family("symmetric", Finite, |n, _, _| Example(format!("{}", n + 2))),
    family("dihedral", Finite, |n, _, _| Example(format!("{}", 6 * n))),
    family("quaternion", Finite, |n, _, _| Example(format!("{}", 8 * n))),
    family("hecke", Finite, |n, q, _| Example(format!("{} {q}", n + 2))),
    family("temperley-lieb", Finite, |n, q, _| Example(format!("{} {q}", n + 2))),
    family("permutations", Finite, permutations),
    family("polynomial", Graded, |n, _, _| Example(format!("{}", n + 1))),
    family("fomin-kirillov", Graded, |n, _, _| Example(format!("{}", n + 2))),
    family("sklyanin", Graded, |_, q, r| Example(format!("1 {q} {}", r.u32(3..9)))),
    family("quantum-space", Graded, |n, q, _| Text(skew_polynomials(n + 1, q))),
    family("quadratic", Graded, quadratic),
    family("forms", WithModule, |n, q, r| Text(cyclic_module(n + 1, "1", q, r))),
    family("quantum-forms", WithModule, |n, q, r| Text(cyclic_module(n + 1, q, q, r))),
    family("weyl", WithModule, weyl),
];

fn list<T>(
    items: impl IntoIterator<Item = T>,
    separator: &str,
    show: impl FnMut(T) -> String,
) -> String {
    items.into_iter().map(show).collect::<Vec<_>>().join(separator)
}

fn generators(n: usize) -> String {
    format!("generators {}\n", list(0..n, ", ", |i| format!("x{i}")))
}

/// The pairs i < j below n.
fn pairs(n: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..n).flat_map(|j| (0..j).map(move |i| (i, j)))
}

fn skew_polynomials(n: usize, q: &str) -> String {
    let relations = list(pairs(n), ", ", |(i, j)| format!("x{j}*x{i} - {q}*x{i}*x{j}"));
    format!("{}relations {relations}\n", generators(n))
}

/// A combination of these monomials with small coefficients, the first of which is the scalar.
fn combination(monomials: impl Iterator<Item = String>, scalar: &str, random: &mut Rng) -> String {
    list(monomials.enumerate(), " + ", |(position, monomial)| {
        let coefficient = random.u32(1..10).to_string();
        format!("{}*{monomial}", if position == 0 { scalar } else { &coefficient })
    })
}

/// A quadratic form in n commuting variables, with `prefix` before each monomial.
fn form(n: usize, prefix: &str, scalar: &str, random: &mut Rng) -> String {
    combination(pairs(n + 1).map(|(i, j)| format!("{prefix}x{i}*x{}", j - 1)), scalar, random)
}

/// Commuting variables modulo their cubes and random quadrics.
fn artinian(n: usize, scalar: &str, random: &mut Rng) -> Member {
    let relations =
        list(0..n + 1, ", ", |i| format!("x{i}^3, {}", form(n + 1, "", scalar, random)));
    Text(format!("{}relations {relations}\n", skew_polynomials(n + 1, "1")))
}

/// A skew polynomial ring, with its quotient by one more random quadric than it has variables.
fn cyclic_module(n: usize, q: &str, scalar: &str, random: &mut Rng) -> String {
    let forms = list(0..n + 1, ", ", |_| form(n, "u*", scalar, random));
    format!("{}module M = <u | {forms}>\n", skew_polynomials(n, q))
}

/// As many random noncommutative quadrics as generators.
fn quadratic(n: usize, scalar: &str, random: &mut Rng) -> Member {
    let n = n + 2;
    let words = || (0..n * n).map(|k| format!("x{}*x{}", k / n, k % n));
    let relations = list(0..n, ", ", |_| combination(words(), scalar, random));
    Text(format!("{}relations {relations}\n", generators(n)))
}

/// The n-th Weyl algebra, with the module of n commuting Euler operators.
fn weyl(n: usize, scalar: &str, random: &mut Rng) -> Member {
    let relations =
        list(pairs(2 * n), ", ", |(i, j)| format!("[x{j}, x{i}] = {}", u8::from(j == i + n)));
    let operators =
        list(0..n, ", ", |i| format!("u*x{i}*x{} - ({scalar} + {})*u", i + n, random.u32(..9)));
    Text(format!("{}relations {relations}\nmodule M = <u | {operators}>\n", generators(2 * n)))
}

fn brauer_tree(n: usize, _: &str, random: &mut Rng) -> Member {
    let multiplicity = random.u32(1..4);
    let edges = list(1..n + 2, " ", |v| format!("{}-{}", random.usize(1..=v), v + 1));
    Example(format!("{multiplicity} {edges}"))
}

/// A random orientation of a quiver of type D.
fn tree_quiver(n: usize, _: &str, random: &mut Rng) -> Member {
    let arrows = list(2..n + 4, ", ", |v| {
        let u = if v <= 4 { 1 } else { v - 1 };
        let (from, to) = if random.bool() { (u, v) } else { (v, u) };
        format!("a{v}: {from} -> {to}")
    });
    Text(format!("vertices {}\narrows {arrows}\n", n + 3))
}

/// Two arrows out of each vertex, a random relation between parallel paths of length 2 for
/// some of them, and no paths of length 4.
fn truncated_quiver(n: usize, scalar: &str, random: &mut Rng) -> Member {
    let targets: Vec<_> = (0..2 * n).map(|a| (a / 2 + random.usize(..3)) % n).collect();
    let arrows = list(targets.iter().enumerate(), ", ", |(a, to)| {
        format!("a{a}: {} -> {}", a / 2 + 1, to + 1)
    });
    let mut text = format!("vertices {n}\narrows {arrows}\nrelations J^4");
    for v in 0..n {
        let paths = [2 * v, 2 * v + 1].map(|a| [(a, 2 * targets[a]), (a, 2 * targets[a] + 1)]);
        let (paths, end) = (paths.as_flattened(), targets[paths[0][0].1]);
        let parallel = paths.iter().filter(|(_, b)| targets[*b] == end);
        let monomials = parallel.map(|(a, b)| format!("a{a}*a{b}"));
        let _ = write!(text, ", {}", combination(monomials, scalar, random));
    }
    Text(text + "\n")
}

/// The completed Jacobian algebra of a potential of type D, cut off in case it is not finite.
fn jacobian(n: usize, scalar: &str, _: &mut Rng) -> Member {
    let potential = format!("x*y^2 + x^{} + {scalar}*x^{}", 2 * n + 1, 2 * n + 2);
    Text(format!("generators x, y\npotential {potential}\nrelations J^{}\ncompleted\n", 4 * n + 4))
}

/// The group that two random cycles generate.
fn permutations(n: usize, _: &str, random: &mut Rng) -> Member {
    let mut cycle = || {
        let mut points: Vec<_> = (1..n + 3).collect();
        random.shuffle(&mut points);
        list(&points[..random.usize(2..n + 3)], ",", usize::to_string)
    };
    Text(format!("permutations a = ({}), b = ({})\n", cycle(), cycle()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn member(name: &str, n: usize, seed: u64) -> String {
        let family = FAMILIES.iter().find(|family| family.name == name).unwrap();
        let (Example(text) | Text(text)) = (family.member)(n, "q", &mut Rng::with_seed(seed));
        text
    }

    #[test]
    fn a_member_depends_on_its_size_and_its_seed_alone() {
        for Family { name, .. } in FAMILIES {
            assert_eq!(member(name, 3, 1), member(name, 3, 1), "{name}");
            // A Sklyanin algebra has no size: only the degree grows.
            assert!(*name == "sklyanin" || member(name, 1, 1) != member(name, 9, 1), "{name}");
        }
        assert_ne!(member("artinian", 3, 1), member("artinian", 3, 2));
    }

    #[test]
    fn a_form_has_every_monomial_once() {
        let form = form(3, "", "q", &mut Rng::with_seed(0));
        let monomials: Vec<_> = form.split(" + ").map(|term| &term[2..]).collect();
        assert_eq!(monomials, ["x0*x0", "x0*x1", "x1*x1", "x0*x2", "x1*x2", "x2*x2"]);
    }

    #[test]
    fn only_conjugate_variables_of_a_weyl_algebra_fail_to_commute() {
        let text = member("weyl", 2, 0);
        assert!(text.contains("[x2, x0] = 1") && text.contains("[x3, x1] = 1"), "{text}");
        assert_eq!(text.matches("] = 0").count(), 4);
    }
}
