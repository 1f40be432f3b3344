//! Known resolutions, and refusals.

use tipres_groebner::complete;

use super::*;
use crate::{Guarantee, ResolutionError};

/// The example that `graded/kernel.rs` works by hand.
#[test]
fn the_worked_example_has_two_syzygies() {
    let algebra = algebra(7, loops("x y"), &[&[(1, "x*x")], &[(1, "x*y"), (-1, "y*y")]]);
    let (ring, tips) = (algebra.ring(), algebra.automaton().tips());
    assert_eq!((tips.len(), algebra.dimension()), (3, Some(6_u32.into())));
    let entry = |i, c, path| (i, ring.combination(&[(c, path)]).unwrap());
    let syzygies = [
        Vector::new(ring, [entry(0, 1, "x")]),
        Vector::new(ring, [entry(0, 1, "y"), entry(1, -1, "y")]),
    ];
    assert!(maps(&resolve(&algebra, &Presentation::top(ring), 2))[2] == syzygies);
}

/// The ranks are those of a resolution that `tipres-verify`, which shares no engine, proved minimal.
#[test]
fn a_weighted_algebra_with_one_block_has_the_known_ranks() {
    let algebra = steenrod_a2();
    let ranks = resolve(&algebra, &Presentation::top(algebra.ring()), 14).ranks();
    assert_eq!(ranks[12..], [36, 41, 40]);
}

#[test]
fn group_algebras_have_the_ranks_that_hap_gives() {
    for (p, ranks) in [(2, [1, 2, 3, 4, 5, 6, 7]), (3, [1, 2, 4, 6, 7, 8, 9])] {
        let algebra = heisenberg(p);
        assert_eq!(resolve(&algebra, &Presentation::top(algebra.ring()), 6).ranks(), ranks);
    }
}

/// x·Λ has infinitely many f¹, namely the yⁿx, so only Schreyer's bound can end the search.
#[test]
fn a_regular_element_of_a_polynomial_ring_gives_the_koszul_complex() {
    for q in [-1, 5] {
        let algebra = algebra(101, loops("x y"), &[&[(1, "x*y"), (q, "y*x")]]);
        let resolution = resolve(&algebra, &cyclic(algebra.ring(), &[&[(1, "x")]]), 4);
        assert_eq!(resolution.ranks(), [1, 1]);
        assert!(resolution.terminates() && resolution.guarantee() == Guarantee::Exact);
    }
}

/// The Jordan plane is a domain, so x is regular there too.
#[test]
fn arrows_may_commute_up_to_smaller_terms() {
    let algebra = algebra(101, loops("x y"), &[&[(1, "x*y"), (-1, "y*x"), (-1, "y*y")]]);
    let resolution = resolve(&algebra, &cyclic(algebra.ring(), &[&[(1, "x")]]), 4);
    assert_eq!((resolution.ranks(), resolution.terminates()), (vec![1, 1], true));
}

#[test]
fn a_conditional_result_is_not_resumed_as_an_exact_one() {
    let algebra = algebra(7, loops("x y"), &[&[(1, "x*x")], &[(1, "x*y"), (-1, "y*y")]]);
    let mut strand = resolve(&algebra, &Presentation::top(algebra.ring()), 2);
    strand.set_guarantee(Guarantee::AssumesKoszul);
    let refusal = Minimal::resume(&algebra, strand, &Control::new()).unwrap_err();
    assert_eq!(refusal, ResolutionError::Mismatch { step: 0 });
}

#[test]
fn a_module_over_a_cubic_cone_has_the_degrees_that_macaulay2_gives() {
    let relations: &[Relation<'_>] = &[
        &[(1, "x*y"), (-1, "y*x")],
        &[(1, "x*z"), (-1, "z*x")],
        &[(1, "y*z"), (-1, "z*y")],
        &[(1, "x*x*x"), (1, "y*y*y"), (1, "z*z*z")],
    ];
    let ring = PathAlgebra::new(PrimeField::new(101).unwrap(), loops("x y z"));
    let relations: Vec<_> =
        relations.iter().map(|terms| ring.combination(terms).unwrap()).collect();
    let module = cyclic(&ring, &[&[(1, "x*y")], &[(1, "z*z"), (-1, "x*x")]]);
    let control = Control::new().with_max_degree(8);
    let basis = complete(&ring, &relations, &control).unwrap();
    let mut minimal = Minimal::new(&basis, &module, &control).unwrap();
    let resolution = minimal.resolve(6, &control).unwrap();
    let degrees: Vec<_> = resolution.terms().map(|term| term.degrees().unwrap()).collect();
    assert_eq!(degrees, [&[0][..], &[2, 2], &[4, 5], &[6, 6], &[7, 8]]);
    assert_eq!(
        (resolution.guarantee(), resolution.terminates()),
        (Guarantee::ThroughDegree(8), false)
    );
}

/// Modulo xy = yx and xz = 0, the annihilator of x needs every yⁿz as a generator.
#[test]
fn a_bound_that_hides_generators_is_owned_up_to() {
    let algebra = algebra(7, loops("x y z"), &[&[(1, "x*y"), (-1, "y*x")], &[(1, "x*z")]]);
    let (module, control) =
        (cyclic(algebra.ring(), &[&[(1, "x")]]), Control::new().with_max_degree(5));
    let mut minimal = Minimal::new(&algebra, &module, &control).unwrap();
    let resolution = minimal.resolve(2, &control).unwrap();
    assert_eq!(resolution.term(2).unwrap().degrees().unwrap(), [2, 3, 4, 5]);
    assert_eq!(resolution.guarantee(), Guarantee::ThroughDegree(5));
}

#[test]
fn a_unit_in_a_relation_kills_the_generator() {
    let algebra = algebra(5, loops("x"), &[&[(1, "x*x*x")]]);
    let resolution = resolve(&algebra, &cyclic(algebra.ring(), &[&[(2, "v1"), (1, "x")]]), 3);
    assert!(resolution.ranks().is_empty() && resolution.terminates());
}

#[test]
fn an_arrow_ideal_that_is_not_nilpotent_is_refused() {
    let cases: [Relation<'_>; 3] =
        [&[(1, "x*x"), (-1, "x")], &[(1, "x*x*x"), (-1, "x*x")], &[(1, "x"), (-1, "v1")]];
    for relation in cases {
        let algebra = algebra(5, loops("x"), &[relation]);
        let refusal = Minimal::new(&algebra, &Presentation::top(algebra.ring()), &Control::new())
            .unwrap_err();
        assert_eq!(refusal, ResolutionError::NoMinimalResolution);
    }
}

/// The idempotent x lies in J², so the arrow y that is left generates a nilpotent ideal.
#[test]
fn an_idempotent_that_no_generator_reaches_is_found() {
    let relations: &[Relation<'_>] =
        &[&[(1, "x*x"), (-1, "x")], &[(1, "y*y")], &[(1, "x*y")], &[(1, "y*x")]];
    let algebra = algebra(5, loops("x y"), relations);
    let refusal = Minimal::new(&algebra, &Presentation::top(algebra.ring()), &Control::new());
    assert_eq!(refusal.unwrap_err(), ResolutionError::NoMinimalResolution);
}
