//! Seeded properties of the resolvers, over random algebras, modules, orders and fields.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Algebra, Extent, complete};
use tipres_module::{OneAtATime, Presentation};
use tipres_path::Degree;
use tipres_resolution::{
    GreenSolberg, Guarantee, Minimal, Resolution, ResolutionError, Resolver, minimise,
};

use crate::check::{Space, assert_same};
use crate::random::{Dice, Kind, for_seeds, over_any_field};

/// Up to `length` steps, but none from a term so large that the check would be slow.
fn run<F: Field>(resolver: impl Resolver<F>, length: usize) -> Resolution<F> {
    run_within(resolver, length, &Control::new())
}

fn run_within<F: Field>(
    mut resolver: impl Resolver<F>,
    length: usize,
    control: &Control,
) -> Resolution<F> {
    let go_on = |ranks: Vec<usize>| ranks.len() <= length && ranks.iter().all(|&rank| rank < 25);
    while go_on(resolver.resolution().ranks()) && resolver.step(control).unwrap() {}
    resolver.settle(control).unwrap();
    resolver.resolution().clone()
}

fn green_solberg<F: Field>(algebra: &Algebra<F>, module: &Presentation<F>) -> GreenSolberg<F> {
    GreenSolberg::new(algebra, module, &Control::new()).unwrap()
}

fn minimal<F: Field>(algebra: &Algebra<F>, module: &Presentation<F>) -> Minimal<F> {
    Minimal::new(algebra, module, &Control::new()).unwrap()
}

/// Panics unless two minimal resolutions agree as far as both go, and neither ends too soon.
fn assert_same_betti<F: Field>(left: &Resolution<F>, right: &Resolution<F>, cap: Degree) {
    assert!(left.is_minimal() && right.is_minimal());
    table(left, cap).iter().zip(&table(right, cap)).for_each(|(a, b)| assert_eq!(a, b));
    for (one, other) in [(left, right), (right, left)] {
        assert!(!one.terminates() || other.terms().len() <= one.terms().len());
    }
}

/// For each term, how many generators have each vertex and each degree up to the cap.
fn table<F: Field>(
    resolution: &Resolution<F>,
    cap: Degree,
) -> Vec<BTreeMap<(usize, Option<Degree>), usize>> {
    let mut table = vec![BTreeMap::new(); resolution.terms().len()];
    for (counts, term) in table.iter_mut().zip(resolution.terms()) {
        for (i, vertex) in term.vertices().iter().enumerate() {
            let degree = term.degrees().map(|degrees| degrees[i]);
            if degree.is_none_or(|degree| degree <= cap) {
                *counts.entry((vertex.index(), degree)).or_default() += 1;
            }
        }
    }
    table
}

#[test]
fn the_papers_complex_is_a_resolution() {
    fn property<F: Field>(field: F, dice: &mut Dice) {
        let algebra = dice.algebra(field);
        let (module, space) = (dice.module(&algebra), Space::new(&algebra, None));
        let reduced = run(green_solberg(&algebra, &module), 4);
        space.assert_resolves(&reduced);
        assert_eq!(reduced.guarantee(), Guarantee::Exact);
        assert_same(&reduced, &run(green_solberg(&algebra, &module).with_reducer(OneAtATime), 4));

        let verbatim = || GreenSolberg::verbatim(&algebra, &module, &Control::new()).unwrap();
        let literal = run(verbatim(), 3);
        space.assert_resolves(&literal);
        assert!(literal.terms().eq(reduced.terms().take(4)));
        assert_same(&literal, &run(verbatim().with_reducer(OneAtATime), 3));
    }
    for_seeds(300, over_any_field!(property));
}

#[test]
fn it_is_called_minimal_exactly_when_nothing_cancels() {
    fn property<F: Field>(field: F, dice: &mut Dice) {
        let (algebra, control) = (dice.algebra(field), &Control::new());
        let (module, length) = (dice.module(&algebra), dice.below(3));
        let mut resolver = green_solberg(&algebra, &module);
        let short = resolver.resolve(length, control).unwrap().clone();
        let mut long = resolver.resolve(length + 1, control).unwrap().clone();
        assert_eq!(short.terminates(), short.ranks() == long.ranks());
        long.set_minimal(false);
        match minimise(&algebra, &long, control) {
            Ok(minimal) => {
                Space::new(&algebra, None).assert_resolves(&minimal);
                assert_eq!(short.is_minimal(), minimal.ranks().starts_with(&short.ranks()));
            }
            Err(error) => {
                assert_eq!(error, ResolutionError::NoMinimalResolution);
                assert!(!short.is_minimal());
                assert_eq!(Minimal::new(&algebra, &module, control).err(), Some(error));
            }
        }
    }
    for_seeds(300, over_any_field!(property));
}

#[test]
fn minimising_gives_the_minimal_betti_numbers_under_every_order() {
    fn property<F: Field>(field: F, dice: &mut Dice) {
        let (kind, control) = (dice.pick(&[Kind::Graded, Kind::Nilpotent]), &Control::new());
        let (ring, relations) = dice.relations(field, kind);
        let algebra = Algebra::new(&ring, &relations, control).unwrap();
        let module = dice.module(&algebra);
        let expected = run(minimal(&algebra, &module), 4);
        for order in 0..4 {
            let algebra = Algebra::new(&dice.ordered(&ring, order), &relations, control).unwrap();
            let given = run(green_solberg(&algebra, &module), 4);
            let minimised = minimise(&algebra, &given, control).unwrap();
            assert!(minimised.terminates() || minimised.terms().len() + 1 >= given.terms().len());
            for resolution in [minimised, run(minimal(&algebra, &module), 4)] {
                Space::new(&algebra, None).assert_resolves(&resolution);
                assert_same_betti(&resolution, &expected, Degree::MAX);
            }
        }
    }
    for_seeds(75, over_any_field!(property));
}

#[test]
fn a_resumed_run_equals_an_unbroken_one() {
    static MINIMAL: AtomicUsize = AtomicUsize::new(0);
    fn property<F: Field>(field: F, dice: &mut Dice) {
        let (algebra, control) = (dice.algebra(field), &Control::new());
        let (module, stop) = (dice.module(&algebra), dice.below(3));
        let saved = run(green_solberg(&algebra, &module), stop);
        let resumed = GreenSolberg::resume(&algebra, saved.clone(), control).unwrap();
        assert_same(resumed.resolution(), &saved);
        assert_same(&run(resumed, 3), &run(green_solberg(&algebra, &module), 3));

        let resolver = match Minimal::new(&algebra, &module, control) {
            Err(ResolutionError::NoMinimalResolution) => return,
            resolver => resolver.unwrap(),
        };
        MINIMAL.fetch_add(1, Relaxed);
        let resumed = Minimal::resume(&algebra, run(resolver, stop), control).unwrap();
        assert_same(&run(resumed, 4), &run(minimal(&algebra, &module), 4));
    }
    for_seeds(150, over_any_field!(property));
    assert!(MINIMAL.load(Relaxed) >= 100, "only {MINIMAL:?} had a minimal resolution");
}

#[test]
fn graded_algebras_of_infinite_dimension_resolve_through_the_bound() {
    static COMPLETE: AtomicUsize = AtomicUsize::new(0);
    fn property<F: Field>(field: F, dice: &mut Dice) {
        const CAP: Degree = 4;
        let (ring, relations) = dice.relations(field, Kind::Infinite);
        let (order, bounded) = (dice.below(4), |degree| Control::new().with_max_degree(degree));
        let basis = complete(&dice.ordered(&ring, order), &relations, &bounded(7)).unwrap();
        if basis.extent() != Extent::Complete {
            return;
        }
        COMPLETE.fetch_add(1, Relaxed);
        let algebra = Algebra::try_from(basis).unwrap();
        let (module, space) = (dice.presentation(&ring, true), Space::new(&algebra, Some(CAP)));
        let through =
            |degree| run(GreenSolberg::new(&algebra, &module, &bounded(degree)).unwrap(), 4);
        let (low, high) = (through(CAP), through(CAP + 4));
        let expected =
            run_within(Minimal::new(&algebra, &module, &bounded(CAP)).unwrap(), 4, &bounded(CAP));
        space.assert_resolves(&expected);
        for resolution in [&low, &high] {
            let minimised = minimise(&algebra, resolution, &Control::new()).unwrap();
            space.assert_resolves(resolution);
            space.assert_resolves(&minimised);
            assert_same_betti(&minimised, &expected, CAP);
        }
        assert!(table(&low, Degree::MAX).iter().zip(table(&high, CAP)).all(|(a, b)| *a == b));
        assert!([Guarantee::Exact, Guarantee::ThroughDegree(CAP)].contains(&low.guarantee()));
        // Exactness under a bound shows that the f¹ are finitely many, so that none is needed.
        for exact in [low, high].iter().filter(|r| r.guarantee() == Guarantee::Exact) {
            assert_same(exact, &run(green_solberg(&algebra, &module), 4));
            let unbounded = run(minimal(&algebra, &module), exact.terms().len().min(3));
            space.assert_resolves(&unbounded);
            assert_same_betti(
                &minimise(&algebra, exact, &Control::new()).unwrap(),
                &unbounded,
                Degree::MAX,
            );
        }
    }
    for_seeds(300, over_any_field!(property));
    assert!(COMPLETE.load(Relaxed) >= 200, "only {COMPLETE:?} had a complete basis");
}
