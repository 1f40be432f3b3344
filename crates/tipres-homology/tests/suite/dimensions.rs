//! Homological dimensions, their proofs, and injective resolutions.

use std::sync::Arc;

use tipres_control::Stopped;
use tipres_field::Field;
use tipres_groebner::{Algebra, complete};
use tipres_homology::*;
use tipres_linalg::{SparseMatrix, rank};
use tipres_module::Presentation;
use tipres_resolution::GreenSolberg;
use tipres_resolution::HomologicalDimension::{self, AtLeast, Exact, Infinite};

use crate::support::*;

/// The global, Gorenstein and dominant dimension.
fn of_algebra<F: Field>(example: &Example<F>, bound: usize) -> [HomologicalDimension; 3] {
    [global_dimension, gorenstein_dimension, dominant_dimension]
        .map(|find| find(&example.algebra, bound, &control()).unwrap().value())
}

fn projective<F: Field>(example: &Example<F>, module: &str, bound: usize) -> Dimension<F> {
    projective_dimension(&example.algebra, &example.module(module), bound, &control()).unwrap()
}

/// The Nakayama algebra with Kupisch series n, n + 1, …, n + 1 has all three equal to 2n − 2 (Marczinzik).
/// A preprojective algebra of Dynkin type is self-injective.
#[test]
fn known_algebras() {
    let nakayama = over_any(&fixture("nakayama-344-f2.quiver"));
    assert_eq!(of_algebra(&nakayama, 10), [Exact(4); 3]);
    assert_eq!(of_algebra(&nakayama, 2), [AtLeast(2), AtLeast(2), AtLeast(3)]);
    assert_eq!(
        of_algebra(&over_any(&fixture("preprojective-d4-f2.quiver")), 10),
        [Infinite, Exact(0), Infinite]
    );
    assert_eq!(of_algebra(&over_any("vertices 3\narrows a: 1 -> 2, b: 2 -> 3"), 10), [Exact(1); 3]);
    assert_eq!(
        of_algebra(&over_any("generators x, y\nrelations x^2, x*y, y*x, y^2"), 10),
        [Infinite, Infinite, Exact(0)]
    );
    assert_eq!(of_algebra(&over_any("vertices 2"), 10), [Exact(0), Exact(0), Infinite]);
    assert_eq!(
        of_algebra(&over_any("generators x\nrelations v1"), 10),
        [Exact(0), Exact(0), Infinite]
    );
}

#[test]
fn a_monomial_cycle_is_one() {
    let example = over_any(
        "vertices 3\narrows a: 1 -> 2, b: 2 -> 1, c: 3 -> 1\nrelations a*b*a, b*a*b, c*a*b",
    );
    let dimension = projective(&example, "simple v3", 0);
    let Some(Infinitude::MonomialCycle(paths)) = dimension.proof() else { panic!("{dimension:?}") };
    for (p, q) in paths.iter().zip(paths.iter().cycle().skip(1)) {
        let is_zero =
            |path| example.algebra.normal_form(&example.algebra.ring().monomial(path)).is_zero();
        assert!(is_zero(p.concat(q).unwrap()) && !is_zero(p.clone()));
    }
    // An oriented cycle is not enough.
    assert_eq!(projective(&over_any("generators x, y\nrelations x*y"), "top", 9).value(), Exact(2));
}

/// Both maps respect the relations, and the composite is invertible on the generators.
fn check_recurrence<F: Field>(example: &Example<F>, module: &str, recurrence: &Recurrence<F>) {
    let (ring, resolved) = (example.algebra.ring(), example.resolved(module));
    let [first, second] = [recurrence.first, recurrence.second].map(|n| {
        Resolved::new(&example.algebra, &resolved.syzygy(n, &control()).unwrap(), &control())
            .unwrap()
    });
    for (from, to, map) in
        [(&first, &second, &recurrence.inclusion), (&second, &first, &recurrence.retraction)]
    {
        Cocycle::from_module_map(from, to, &map.columns(ring).collect::<Vec<_>>(), &control())
            .unwrap();
    }
    let mut top = SparseMatrix::new(0);
    for column in example.compose(&recurrence.inclusion, &recurrence.retraction) {
        top.push_row(
            column.terms().filter(|term| term.1.is_vertex()).map(|(i, _, c)| (i as u32, c.clone())),
        );
    }
    assert_eq!(
        rank(ring.field(), &top, &control()).unwrap(),
        resolved.resolution().ranks()[recurrence.first]
    );
}

/// Over a hypersurface every resolution is periodic in the end (Eisenbud).
#[test]
fn a_recurring_syzygy_comes_with_its_maps() {
    let example = over_prime(&fixture("cubic-cone-f101.quiver"));
    let dimension = projective(&example, "top", 8);
    let Some(Infinitude::RecurringSyzygy(recurrence)) = dimension.proof() else {
        panic!("{dimension:?}")
    };
    assert!(recurrence.is_isomorphism);
    check_recurrence(&example, "top", recurrence);
}

/// The syzygies of M all have the same dimension vector, and recur only if q is a root of unity.
/// The arrow c keeps the proofs that need no resolution away.
#[test]
fn equal_ranks_are_not_taken_for_a_recurrence() {
    let text = |field| {
        format!(
            "field {field}\nvertices 2\narrows x: 1 -> 1, y: 1 -> 1, c: 2 -> 1\nrelations x^2, y^2, x*y + 2*y*x"
        )
    };
    let module = "<u: v1 | u*(x + y)>";
    assert_eq!(projective(&over_any(&text("QQ")), module, 20).value(), AtLeast(20));
    let dimension = projective(&over_any(&text("GF(7)")), module, 20);
    assert_eq!(dimension.proof().unwrap().to_string(), "syzygy 1 is isomorphic to syzygy 4");
    assert_eq!(projective(&over_any(&text("QQ")), "top", 20).proof().unwrap().name(), "loop");
    let local = over_any(&quantum_exterior("QQ", "2"));
    assert_eq!(projective(&local, "M", 20).proof().unwrap().name(), "finitistic-dimension-zero");
    assert_eq!(projective(&local, "projective v1", 20).value(), Exact(0));
}

#[test]
fn every_verdict_agrees_with_ext_against_the_top() {
    let mut kinds = std::collections::BTreeSet::new();
    for_random_algebras(120, |example, _| {
        for module in ["M", "simple v1"] {
            let (dimension, ext) =
                (projective(example, module, 5), example.ext(&example.resolved(module), "top", 6));
            let last = ext.dimensions().iter().rposition(|&d| d > 0).unwrap_or(0);
            match dimension.value() {
                Exact(n) => assert_eq!(last, n),
                other => assert!(last == 6 && matches!(other, Infinite | AtLeast(5))),
            }
            if let Some(Infinitude::RecurringSyzygy(recurrence)) = dimension.proof() {
                check_recurrence(example, module, recurrence);
            }
            kinds.extend(dimension.proof().map(Infinitude::name));
        }
        let injective =
            injective_dimension(&example.algebra, &example.module("N"), 3, &control()).unwrap();
        let last = example
            .ext(&example.resolved("top"), "N", 4)
            .dimensions()
            .iter()
            .rposition(|&d| d > 0)
            .unwrap_or(0);
        assert!(if last < 4 {
            injective.value() == Exact(last)
        } else {
            matches!(injective.value(), Infinite | AtLeast(3))
        });
    });
    assert!(kinds.len() >= 4, "{kinds:?}");
}

/// The dominant dimension by its definition, which reads the other side than the library does.
#[test]
fn injective_resolutions_are_complexes_and_give_the_dominant_dimension() {
    for_random_algebras(60, |example, _| {
        let ring = example.algebra.ring();
        let regular =
            Presentation::new(ring, &ring.quiver().vertices().collect::<Vec<_>>(), &[]).unwrap();
        let mut resolution =
            InjectiveResolution::new(&example.algebra, &regular, 0, &control()).unwrap();
        resolution.extend(2, &control()).unwrap();
        if let Some((first, second)) = resolution.differential(1).zip(resolution.differential(2)) {
            assert!(example.compose(&first, &second).iter().all(|column| column.is_zero()));
        }
        let is_projective = |v: &tipres_path::Vertex| {
            projective(example, &format!("injective v{}", v.index() + 1), 0).value() == Exact(0)
        };
        let expected = match resolution.terms().position(|term| !term.iter().all(is_projective)) {
            Some(n) => Exact(n),
            None if resolution.terminates() => Infinite,
            None => AtLeast(3),
        };
        assert_eq!(dominant_dimension(&example.algebra, 2, &control()).unwrap().value(), expected);
    });
}

#[test]
fn without_a_minimal_resolution_nothing_is_overstated() {
    // k × k is semisimple, though its resolutions by vertex projectives never end.
    let product = over_any(&fixture("idempotent-loop.quiver"));
    assert_eq!(projective(&product, "top", 5).value(), Exact(0));
    // k × k[x]/(x²), where the top is the projective simple, and only the trivial module shows more.
    let hidden = over_any("generators a\nrelations a*(a - 1)^2");
    assert_eq!(global_dimension(&hidden.algebra, 5, &control()).unwrap().value(), AtLeast(6));
    assert_eq!(projective(&hidden, "<u: v1 | u*(a - 1)>", 3).value(), AtLeast(4));
    assert_eq!(
        dominant_dimension(&hidden.algebra, 5, &control()).unwrap_err(),
        HomologyError::NotNilpotent
    );
    let weyl = over_any("generators x, y\nrelations x*y - y*x - 1");
    assert_eq!(projective(&weyl, "<u: v1 | u*y>", 5).value(), Exact(1));
    assert_eq!(global_dimension(&weyl.algebra, 5, &control()).unwrap().value(), AtLeast(0));
    assert_eq!(
        gorenstein_dimension(&weyl.algebra, 5, &control()).unwrap_err(),
        HomologyError::InfiniteAlgebra
    );
}

#[test]
fn a_bound_or_a_stop_gives_a_lower_bound() {
    let example = over_any(&fixture("polynomial4-qq.quiver"));
    assert_eq!(global_dimension(&example.algebra, 9, &control()).unwrap().value(), Exact(4));
    assert_eq!(
        global_dimension(&example.algebra, 9, &control().with_max_degree(2)).unwrap().value(),
        AtLeast(2)
    );
    let cancelled = control();
    cancelled.cancel();
    let stopped = global_dimension(&example.algebra, 9, &cancelled).unwrap();
    assert_eq!((stopped.value(), stopped.stopped()), (AtLeast(0), Some(Stopped::Cancelled)));
}

const SKEW: &str = "field GF(7)\ngenerators x, y, z\nrelations x*z = z*x, y*z = z*y, x^2, y^2";

/// k[x, y, z]/(x², y²) has depth 1, and the ranks of k[z] over it grow, so no syzygy recurs.
#[test]
fn a_dimension_above_the_depth_is_infinite() {
    for relation in ["x*y = y*x", "x*y = 3*y*x"] {
        let example = over_prime(&format!("{SKEW}, {relation}"));
        let dimension = projective(&example, "<u | u*x, u*y>", 6);
        assert_eq!(dimension.proof().unwrap().name(), "auslander-buchsbaum");
        assert_eq!(projective(&example, "<u | u*z>", 6).value(), Exact(1));
    }
    // Linear growth and global dimension 2: the bound fails where the arrows do not commute.
    let example = over_prime("field GF(7)\ngenerators x, y\nrelations x*y");
    assert_eq!(projective(&example, "top", 6).value(), Exact(2));
}

/// Each syzygy of the first simple of a line with J² = 0 is the next simple, and a line with
/// J³ = 0 has the global dimension 2⌊(n − 1)/3⌋ or one more.
#[test]
fn it_goes_on_to_a_certain_end() {
    for (power, expected) in [(2, 12), (3, 8)] {
        let arrows: Vec<_> = (1..13).map(|i| format!("a{i}: {i} -> {}", i + 1)).collect();
        let path = |i| (i..i + power).map(|j| format!("a{j}")).collect::<Vec<_>>().join("*");
        let relations: Vec<_> = (1..=13 - power).map(path).collect();
        let (arrows, relations) = (arrows.join(", "), relations.join(", "));
        let example = over_prime(&format!(
            "field GF(2)\nvertices 13\narrows {arrows}\nrelations {relations}"
        ));
        assert_eq!(of_algebra(&example, 3)[0], AtLeast(3));
        let mut dimensions = Dimensions::new(&example.algebra, 3).going_on();
        // The first has no global dimension to lean on.
        assert_eq!(dimensions.gorenstein(&control()).unwrap().value(), Exact(expected));
        assert_eq!(dimensions.global(&control()).unwrap().value(), Exact(expected));
        assert_eq!(dimensions.gorenstein(&control()).unwrap().value(), Exact(expected));
        assert_eq!(dimensions.dominant(&control()).unwrap().value(), of_algebra(&example, 20)[2]);
    }
}

/// The cohomological dimensions of Z² and of the free group, and those of sl₂ and the Heisenberg Lie algebra.
#[test]
fn ungraded_dimensions_are_bounded_from_both_sides() {
    let units = "field GF(5)\ngenerators a, A, b, B\nrelations a*A = A*a = b*B = B*b = 1";
    for (relation, expected) in [(", a*b = b*a", 2), ("", 1)] {
        let example = over_prime(&format!("{units}{relation}"));
        assert_eq!(projective(&example, "<u | u*a - u, u*b - u>", 6).value(), Exact(expected));
    }
    // The cusp is singular only at the origin.
    let cusp = over_prime("field GF(5)\ngenerators x, y\nrelations x*y = y*x, y^2 = x^3");
    assert_eq!(projective(&cusp, "top", 4).value(), Infinite);
    assert_eq!(projective(&cusp, "<u | u*x - u, u*y - u>", 4).value(), Exact(1));
    for brackets in
        ["x*y - y*x = z, z*x - x*z = 2*x, y*z - z*y = 2*y", "x*y - y*x = z, x*z = z*x, y*z = z*y"]
    {
        let example = over_prime(&format!("field GF(5)\ngenerators x, y, z\nrelations {brackets}"));
        assert_eq!(global_dimension(&example.algebra, 6, &control()).unwrap().value(), Exact(3));
    }
}

/// The Jordan plane, under the order that makes its basis infinite.
#[test]
fn koszulity_decides_where_the_basis_is_cut_off() {
    let input = prime_input("field GF(101)\ngenerators p, q\nrelations q*p - p*q = p^2");
    let basis = complete(input.ring(), input.relations(), &control().with_max_degree(5)).unwrap();
    assert_eq!(Dimensions::new(&basis, 6).global(&control()).unwrap().value(), AtLeast(2));
    let mut dimensions = Dimensions::new(&basis, 6).with_relations(input.relations());
    assert_eq!(dimensions.global(&control()).unwrap().value(), Exact(2));
}

/// Green and Solberg's resolution is not minimal, so the same numbers must come from Ext.
#[test]
fn another_resolver_and_another_order_give_the_same_dimensions() {
    let paper: ResolverFactory<_> = Arc::new(|basis, module, control| {
        let algebra = Algebra::try_from(basis.clone()).unwrap();
        Ok(Box::new(GreenSolberg::new(&algebra, module, control)?))
    });
    let mut exact = 0;
    for_random_algebras(30, |example, _| {
        let all = |mut dimensions: Dimensions<_>, module| {
            [
                dimensions.projective(&module, &control()),
                dimensions.injective(&module, &control()),
                dimensions.dominant(&control()),
                dimensions.global(&control()),
            ]
            .map(|dimension| dimension.unwrap().value())
        };
        let expected = all(Dimensions::new(&example.algebra, 3), example.module("M"));
        let other = example.reordered();
        let found = [
            all(
                Dimensions::new(&example.algebra, 3).with_resolver(paper.clone()),
                example.module("M"),
            ),
            all(Dimensions::new(&other.algebra, 3), other.module("M")),
        ];
        for (expected, found) in found.iter().flat_map(|found| expected.iter().zip(found)) {
            match expected {
                Exact(0..3) => assert_eq!(found, expected),
                _ => assert!(matches!(found, Infinite | AtLeast(3..) | Exact(3)), "{found:?}"),
            }
            exact += usize::from(matches!(expected, Exact(1..3)));
        }
    });
    assert!(exact >= 10, "{exact}");
}
