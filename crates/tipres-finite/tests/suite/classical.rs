//! Algebras whose simple modules are in the literature.

use tipres_control::Control;
use tipres_field::{AnyField, Field, Rational};
use tipres_finite::{
    Basic, FiniteAlgebra, FiniteError, basic_algebra, simple_modules, top_misses_simples,
};
use tipres_groebner::Algebra;
use tipres_module::Module;
use tipres_path::{PathAlgebra, Quiver};
use tipres_resolution::{Minimal, Resolver};

use crate::support::*;

const S4: &[&[usize]] = &[&[1, 0], &[1, 2, 3, 0]];
const A4: &[&[usize]] = &[&[1, 2, 0], &[1, 0, 3, 2]];
const A5: &[&[usize]] = &[&[1, 2, 3, 4, 0], &[0, 1, 3, 4, 2]];
const S5: &[&[usize]] = &[&[1, 0], &[1, 2, 3, 4, 0]];

fn simples(algebra: &Algebra<K>) -> Vec<usize> {
    sorted(inner(checked(algebra, &[], &[])).simple_dimensions().to_vec())
}

fn own_simples(algebra: &Algebra<K>) -> Vec<usize> {
    let modules = simple_modules(algebra, &Control::new()).unwrap();
    modules.iter().for_each(|module| module.check(algebra.elements(), &Control::new()).unwrap());
    sorted(modules.iter().map(|module| module.dimension()))
}

/// Brauer degrees, and the sums of the entries of the Cartan matrices from the decomposition numbers.
#[test]
fn group_algebras_have_their_brauer_degrees_cartan_sums_and_blocks() {
    for (images, p, degrees, cartan, blocks, name) in [
        (S4, 2, &[1, 2][..], 11, 1, "GF(2)"),
        (S4, 3, &[1, 1, 3, 3], 8, 3, "GF(3)"),
        (S4, 0, &[1, 1, 2, 3, 3], 5, 5, "QQ"),
        (A4, 2, &[1, 1, 1], 12, 1, "GF(2^2)"),
        (A5, 2, &[1, 2, 2, 4], 19, 2, "GF(2^2)"),
        (A5, 3, &[1, 3, 3, 4], 8, 3, "GF(3^2)"),
        (A5, 5, &[1, 3, 5], 8, 2, "GF(5)"),
        (A5, 0, &[1, 3, 3, 4, 5], 5, 5, "QQ"),
        (S5, 2, &[1, 4, 4], 21, 2, "GF(2)"),
    ] {
        let basic =
            inner(checked(&group(&field(p), images), &[Module::Trivial], &[Module::Trivial]));
        assert_eq!(sorted(basic.simple_dimensions().to_vec()), degrees);
        assert_eq!((dimension(basic.algebra()), basic.blocks().len()), (cartan, blocks));
        assert_eq!(basic.algebra().ring().field().name(), name);
        assert_eq!(basic.modules()[0].dimension(), 1);
        assert_eq!(basic.modules()[0].dimensions(), basic.left_modules()[0].dimensions());
    }
}

/// The dimensions are those that HAP gives for the cohomology of the groups.
#[test]
fn the_trivial_module_has_the_cohomology_of_the_group() {
    for (images, p, expected) in [
        (S4, 2, [1, 1, 2, 3, 3, 4, 5]),
        (A5, 2, [1, 0, 1, 2, 1, 2, 3]),
        (A5, 5, [1, 0, 0, 1, 1, 0, 0]),
    ] {
        let control = Control::new();
        let basic = inner(
            basic_algebra(&group(&field(p), images), &[Module::Trivial], &[], &control).unwrap(),
        );
        let (algebra, trivial) = (basic.algebra(), &basic.modules()[0]);
        let vertex = trivial.dimensions().iter().position(|&d| d == 1).unwrap();
        let mut minimal =
            Minimal::new(algebra, &trivial.presentation(algebra, &control).unwrap(), &control)
                .unwrap();
        let betti = minimal.resolve(6, &control).unwrap().betti();
        assert_eq!(Vec::from_iter(betti.iter().map(|term| term[vertex])), expected);
    }
}

#[test]
fn the_checker_refuses_another_algebra_or_module() {
    let (ring, control) = (free(&field(2), "g"), Control::new());
    let (algebra, other) = (quotient(&ring, "gg - 1"), quotient(&ring, "gggg - 1"));
    let basic = checked(&algebra, &[Module::Regular], &[]);
    let verify = |relations, module| basic.verify(&algebra, relations, &[module], &[], &control);
    assert!(matches!(verify(other.elements(), Module::Regular), Err(FiniteError::Verify(_))));
    assert!(matches!(verify(algebra.elements(), Module::Trivial), Err(FiniteError::Verify(_))));
}

/// Conjugate Brauer characters fuse over the prime field.
#[test]
fn simple_modules_stay_over_the_algebras_own_field() {
    assert_eq!(own_simples(&group(&field(2), A5)), [1, 4, 4]);
    assert_eq!(own_simples(&group(&field(0), A5)), [1, 4, 5, 6]);
    assert_eq!(own_simples(&group(&AnyField::finite(2, 2, "z").unwrap(), A4)), [1, 1, 1]);
    assert_eq!(own_simples(&group(&field(0), S5)), [1, 1, 4, 4, 5, 5, 6]);
}

/// GF(4) holds the cube roots of unity, and GF(64) the seventh ones too.
#[test]
fn an_extension_of_an_extension_is_the_least_one() {
    let algebra = quotient(
        &free(&AnyField::finite(2, 2, "z").unwrap(), "a"),
        &format!("{} - 1", "a".repeat(42)),
    );
    let Basic::Extended(basic, extension) = checked(&algebra, &[Module::Regular], &[]) else {
        panic!()
    };
    assert_eq!((extension.field().name().as_str(), extension.is_necessary()), ("GF(2^6)", true));
    assert_eq!(basic.modules()[0].dimensions(), [2; 21]);
}

/// Hoefsmit's generic modules, Norton's 2ⁿ⁻¹ for the 0-Hecke algebra, and the small quantum group.
#[test]
fn hecke_and_quantum_algebras_have_their_simple_modules() {
    let braid = "aba - bab, bcb - cbc, ac - ca";
    let generic = free(&AnyField::rational_functions(0, "q").unwrap(), "abc");
    let quadratic = "aa - qa + a - q, bb - qb + b - q, cc - qc + c - q";
    assert_eq!(simples(&quotient(&generic, &format!("{braid}, {quadratic}"))), [1, 1, 2, 3, 3]);
    let ring = free(&field(0), "abc");
    assert_eq!(simples(&quotient(&ring, &format!("{braid}, aa + a, bb + b, cc + c"))), [1; 8]);
    let temperley_lieb = "aa - a, bb - b, cc - c, aba - a, bab - b, bcb - b, cbc - c, ac - ca";
    assert_eq!(simples(&quotient(&ring, temperley_lieb)), [1, 1, 3]);
    let ring = free(&AnyField::number_field("q", &[1, 1, 1].map(Rational::from)).unwrap(), "EFK");
    let sl2 = "KKK - 1, EEE, FFF, KE - qqEK, KF - qFK, qEF - qqEF - qFE + qqFE - K + KK";
    assert_eq!(simples(&quotient(&ring, sl2)), [1, 2, 3]);
}

/// (−1, −1) and (2, 3) are division algebras; (2, 7) is not, since 2 + 7 is a square.
#[test]
fn quaternion_algebras_are_decided() {
    for (squares, simple, unsplit) in
        [("ii + 1, jj + 1", 4, 1), ("ii - 2, jj - 3", 4, 1), ("ii - 2, jj - 7", 2, 0)]
    {
        let algebra = quotient(&free(&field(0), "ij"), &format!("{squares}, ij + ji"));
        let basic = inner(checked(&algebra, &[Module::Regular], &[]));
        assert_eq!((basic.simple_dimensions(), basic.unsplit().len()), (&[2][..], unsplit));
        assert_eq!(basic.modules()[0].dimensions(), [2]);
        assert_eq!(own_simples(&algebra), [simple]);
    }
}

#[test]
fn a_simple_block_needs_no_splitting_field() {
    let basic = inner(checked(
        &quotient(&free(&field(0), "x"), "xxxxxxxxx - xxx - xx"),
        &[Module::Regular],
        &[],
    ));
    assert_eq!(sorted(basic.modules()[0].dimensions()), [1, 1, 1, 1, 1, 1, 1, 2]);
    assert!(basic.unsplit()[0].to_string().contains("QQ[x]/(x^7 - x - 1)"));
    let generic = quotient(
        &free(&AnyField::rational_functions(0, "q").unwrap(), "ij"),
        "ii - q, jj - 2, ij + ji",
    );
    assert_eq!(simples(&generic), [2]);
    assert!(matches!(simple_modules(&generic, &Control::new()), Err(FiniteError::Undecided(_))));
}

/// Dual numbers over the quaternions, and over QQ(∛2), whose splitting field has degree 6.
#[test]
fn other_blocks_go_to_a_number_field() {
    for (letters, relations, degree, vertices) in [
        ("ijt", "ii + 1, jj + 1, ij + ji, tt, ti - it, tj - jt", 2, 1),
        ("xt", "xxx - 2, tt, xt - tx", 6, 3),
    ] {
        let algebra = quotient(&free(&field(0), letters), relations);
        let Basic::Extended(basic, extension) =
            checked(&algebra, &[Module::Regular], &[Module::Regular])
        else {
            panic!()
        };
        assert_eq!(
            (extension.field().absolute_degree(), extension.is_necessary()),
            (Some(degree), true)
        );
        assert_eq!((basic.blocks().len(), dimension(basic.algebra())), (vertices, 2 * vertices));
        let radical = FiniteAlgebra::from_algebra(&algebra, &Control::new())
            .unwrap()
            .radical(&Control::new());
        assert_eq!(2 * radical.unwrap().row_count(), dimension(&algebra));
    }
}

/// An inseparable field has a radical over the algebraic closure, so it must not pass for vertices.
#[test]
fn a_field_that_cannot_be_built_is_named() {
    for (p, letters, relations) in [(2, "x", "xx - q"), (0, "xt", "xx - q, tt, xt - tx")] {
        let algebra =
            quotient(&free(&AnyField::rational_functions(p, "q").unwrap(), letters), relations);
        let error = basic_algebra(&algebra, &[], &[], &Control::new()).unwrap_err();
        assert!(
            matches!(&error, FiniteError::Undecided(cause) if cause.contains("x^2")),
            "{error}"
        );
    }
}

/// Two isomorphic vertices with a group of order 2 at each, a third under them, and one that is zero.
#[test]
fn several_vertices_are_merged_and_split() {
    let arrows = [("a", 1, 2), ("b", 2, 1), ("g", 1, 1), ("c", 2, 3), ("d", 3, 4)];
    for (p, expected, size) in [(2, &[1, 2][..], 5), (3, &[1, 2, 2], 5)] {
        let ring = PathAlgebra::new(field(p), Quiver::with_arrows(4, arrows).unwrap());
        let relations = [["a*b", "v1"], ["b*a", "v2"], ["g*g", "v1"], ["v4", "d"]];
        let relations = relations.map(|[x, y]| ring.combination(&[(1, x), (-1, y)]).unwrap());
        let algebra = Algebra::new(&ring, &relations, &Control::new()).unwrap();
        let modules =
            ring.quiver().vertices().flat_map(|v| [Module::Projective(v), Module::Injective(v)]);
        let modules: Vec<_> = modules.collect();
        let basic = inner(checked(&algebra, &modules, &modules));
        assert_eq!(sorted(basic.simple_dimensions().to_vec()), expected);
        assert_eq!(
            (own_simples(&algebra).as_slice(), dimension(basic.algebra())),
            (expected, size)
        );
    }
}

#[test]
fn a_cancelled_search_stops() {
    let (algebra, control) = (group(&field(2), S4), Control::new());
    control.cancel();
    assert!(matches!(basic_algebra(&algebra, &[], &[], &control), Err(FiniteError::Stopped(_))));
}

#[test]
fn degenerate_algebras_are_handled() {
    let (ring, control) = (free(&field(3), "xy"), Control::new());
    let zero = quotient(&ring, "1");
    assert_eq!((simples(&zero), own_simples(&zero)), (vec![], vec![]));
    assert_eq!(inner(checked(&zero, &[Module::Regular], &[])).modules()[0].dimension(), 0);
    let redundant = quotient(&ring, "y - xx, xy");
    assert!(!top_misses_simples(&redundant, &control).unwrap());
    assert_eq!(
        inner(checked(&redundant, &[Module::Top], &[])).algebra().ring().quiver().arrow_count(),
        1
    );
    let admissible = quotient(&ring, "xx, yy, xy");
    assert_eq!(
        inner(checked(&admissible, &[Module::Top], &[Module::Regular])).algebra().elements(),
        admissible.elements()
    );
    assert!(top_misses_simples(&quotient(&ring, "y, xx - x"), &control).unwrap());
    assert!(matches!(
        basic_algebra(&quotient(&ring, "x"), &[], &[], &control),
        Err(FiniteError::Infinite)
    ));
}
