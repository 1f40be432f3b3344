//! F4 against Buchberger's algorithm, which shares no reduction code with it.

use std::cmp::Ordering;
use std::sync::{Arc, Mutex};

use quickcheck::TestResult;
use tipres_control::{Control, Stopped};
use tipres_field::{Field, Rationals};
use tipres_groebner::{
    Buchberger, Completion, Extent, F4, complete, complete_until_stopped, complete_within,
};
use tipres_path::{AdmissibleOrder, Arrow, Degree, Element, Path, PathAlgebra, Quiver};

use crate::inputs::{Ideal, Relations, Ring, check, free, read, ring, through, written};

/// Inhomogeneous bases that were cut off need not agree, and are discarded.
fn agree<F: Field>(ring: &PathAlgebra<F>, relations: &[Element<F>], bound: Degree) -> TestResult {
    let control = Control::new().with_max_degree(bound);
    let ours = F4.complete(ring, relations, &control).unwrap();
    let theirs = Buchberger.complete(ring, relations, &control).unwrap();
    if ours.extent() == Extent::Partial || theirs.extent() == Extent::Partial {
        return TestResult::discard();
    }
    assert_eq!(ours.elements(), theirs.elements());
    if ours.extent() == Extent::Complete {
        let further = Buchberger.complete(ring, relations, &control.with_max_degree(bound + 3));
        assert_eq!(ours.elements(), further.unwrap().elements());
    }
    TestResult::passed()
}

#[test]
fn both_completions_give_the_same_basis() {
    fn property<const HOMOGENEOUS: bool>(ideal: Ideal<HOMOGENEOUS>) -> TestResult {
        agree(&ideal.ring, &ideal.relations, 7)
    }
    check(property::<true> as fn(_) -> _, 1500);
    check(property::<false> as fn(_) -> _, 1500);
}

/// Length, then the first arrow declared the least: weights play no part.
#[derive(Debug)]
struct Shortlex;

impl AdmissibleOrder for Shortlex {
    fn compare(&self, _: &Quiver, p: &[Arrow], q: &[Arrow]) -> Ordering {
        (p.len(), p).cmp(&(q.len(), q))
    }
}

#[test]
fn they_agree_under_an_order_from_outside() {
    fn property(ideal: Ideal<false>) -> TestResult {
        agree(&ideal.ring.with_order(Shortlex), &ideal.relations, 7)
    }
    check(property as fn(_) -> _, 300);
}

#[test]
fn they_agree_over_the_rationals_with_small_and_with_swollen_coefficients() {
    fn property<const HOMOGENEOUS: bool>(ideal: Ideal<HOMOGENEOUS>, mut seed: u64) -> TestResult {
        let (ring, shift) = (ideal.ring.with_field(Rationals), if seed % 4 == 1 { 62 } else { 30 });
        let mut number = || {
            seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            Rationals.integer(seed.cast_signed() >> shift | 1)
        };
        let mut term =
            |(p, _): &(Path, _)| (p.clone(), Rationals.div(&number(), &number()).unwrap());
        let relations =
            ideal.relations.iter().map(|x| ring.element(x.terms().iter().map(&mut term)));
        agree(&ring, &relations.collect::<Vec<_>>(), 5)
    }
    check(property::<true> as fn(_, _) -> _, 300);
    check(property::<false> as fn(_, _) -> _, 300);
}

fn sklyanin<F: Field>(field: F) -> (PathAlgebra<F>, Vec<Element<F>>) {
    let ring = free(&["x", "y", "z"]).with_field(field);
    let cyclic = [["x*y", "y*x", "z*z"], ["y*z", "z*y", "x*x"], ["z*x", "x*z", "y*y"]];
    let relations = cyclic.map(|[a, b, c]| ring.combination(&[(1, a), (2, b), (5, c)]).unwrap());
    (ring, relations.into())
}

/// Artin, Tate and Van den Bergh: it has the Hilbert series of a polynomial ring in three variables.
#[test]
fn a_rational_sklyanin_algebra_has_the_right_dimensions() {
    let ((ring, relations), control) = (sklyanin(Rationals), Control::new().with_max_degree(9));
    let basis = F4.complete(&ring, &relations, &control).unwrap();
    let expected: Vec<_> = (1..=10u32).map(|n| (n * (n + 1) / 2).into()).collect();
    assert_eq!(basis.hilbert_function(9, &control).unwrap(), expected);
    assert!(!agree(&ring, &relations, 7).is_failure());
}

/// The positive part of the enveloping algebra of type Aₙ, by Serre's relations. By the theorem of
/// Poincaré, Birkhoff and Witt it has the Hilbert series of a polynomial ring on the positive roots.
/// Its few, long overlaps are rewritten directly.
#[test]
fn a_serre_algebra_has_the_dimensions_of_its_roots() {
    let (rank, bound) = (8, 12);
    let names: Vec<_> = (0..rank).map(|i| format!("f{i}")).collect();
    let ring = free(&names.iter().map(String::as_str).collect::<Vec<_>>());
    let relation = |(i, j): (usize, usize)| match i.abs_diff(j) {
        1 => format!("f{i}*f{i}*f{j}-f{i}*f{j}*f{i}-f{i}*f{j}*f{i}+f{j}*f{i}*f{i},"),
        _ => format!("f{i}*f{j}-f{j}*f{i},"),
    };
    let pairs = (0..rank).flat_map(|i| (0..rank).map(move |j| (i, j)));
    let relations = read(&ring, &pairs.map(relation).collect::<String>());
    let mut expected = vec![0u64; bound + 1];
    expected[0] = 1;
    for height in (1..=rank).flat_map(|last| 1..=last) {
        (height..=bound).for_each(|degree| expected[degree] += expected[degree - height]);
    }
    let control = Control::new().with_max_degree(bound as Degree);
    let basis = F4.complete(&ring, &relations, &control).unwrap();
    let expected: Vec<_> = expected.into_iter().map(Into::into).collect();
    assert_eq!(basis.hilbert_function(bound as Degree, &control).unwrap(), expected);
}

/// Its tables are large enough to be shared between threads, and to grow on the way.
fn large() -> (Ring, Relations) {
    let ring = free(&["x", "y", "z"]);
    let cubics =
        ["x*x*y+y*z*x-z*z*y", "x*y*y-y*x*z+z*x*x", "y*y*z+x*z*z-z*y*x", "x*x*x+y*y*y+z*y*z-z*z*z"];
    let relations = read(&ring, &cubics.join(","));
    (ring, relations)
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let ((ring, relations), control) = (large(), Control::new().with_max_degree(8));
    let expected = through(&ring, &relations, 8);
    for threads in [1, 4] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let basis = pool.install(|| F4.complete(&ring, &relations, &control)).unwrap();
        assert_eq!(basis.elements(), expected.elements());
    }
}

#[test]
fn the_least_budget_that_suffices_is_the_same_on_any_threads() {
    let ((ring, relations), control) = (large(), Control::new().with_max_degree(7));
    let suffices = |threads, work| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| complete_within(&ring, &relations, work, &control)).unwrap().is_some()
    };
    let (mut low, mut high) = (1, 1 << 23);
    while high - low > 1 {
        let middle = (low + high) / 2;
        *(if suffices(1, middle) { &mut high } else { &mut low }) = middle;
    }
    assert!(low > 1 << 18, "too little work for threads: {low}");
    for threads in [2, 3, 8] {
        assert!(suffices(threads, high) && !suffices(threads, low));
    }
}

#[test]
fn a_stopped_completion_has_reported_its_degrees_and_keeps_the_finished_ones() {
    let ((ring, relations), control) = (large(), Control::new());
    let reports = Arc::new(Mutex::new(Vec::new()));
    let (switch, log) = (control.clone(), reports.clone());
    let control = control.with_observer(move |progress| {
        log.lock().unwrap().push(*progress);
        if progress.degree == Some(7) {
            switch.cancel();
        }
    });
    let (basis, stopped) = complete_until_stopped(&ring, &relations, &control).unwrap();
    assert_eq!((stopped, basis.extent()), (Some(Stopped::Cancelled), Extent::ThroughDegree(6)));
    assert_eq!(basis.elements(), through(&ring, &relations, 6).elements());
    let reports = reports.lock().unwrap();
    assert!(reports.is_sorted_by_key(|progress| progress.degree));
    assert!(
        reports.last().is_some_and(|last| last.size == basis.elements().len() && last.pending > 0)
    );
}

/// By hand: the inverse of a nilpotent loop makes its vertex zero, and with it the path through it.
#[test]
fn a_vertex_that_dies_late_is_struck_from_earlier_rules() {
    let ring = ring(3, &[("a", 1, 2), ("b", 2, 3), ("c", 1, 3), ("x", 2, 2), ("y", 2, 2)]);
    let relations = read(&ring, "a*b-c, x*y-v2, x*x*x");
    let basis = F4.complete(&ring, &relations, &Control::new()).unwrap();
    assert_eq!(written(&ring, basis.elements()), ["v2", "c"]);
}

/// Moving x past each y in turn waits on the move before, so the descent is as deep as the word.
#[test]
fn a_long_descent_needs_no_stack() {
    let ring = free(&["y", "x"]);
    let power = vec!["y"; 20_000].join("*");
    let relations = read(&ring, &format!("y*x-x*y, {power}*x-x*{power}"));
    let basis = F4.complete(&ring, &relations, &Control::new()).unwrap();
    assert_eq!(written(&ring, basis.elements()), ["y*x - x*y"]);
}

/// Monomials of which none divides another are their own basis.
#[test]
fn the_default_completes_relations_of_many_degrees_on_a_long_quiver() {
    let arrows = (1..600).map(|i| (format!("a{i}"), i, i + 1));
    let mut quiver = Quiver::with_arrows(600, arrows).unwrap();
    quiver.arrows().zip(1..).for_each(|(arrow, weight)| quiver.set_weight(arrow, weight).unwrap());
    let ring = PathAlgebra::new(*free(&[]).field(), quiver);
    let relations = read(&ring, &(2..600).map(|i| format!("a{}*a{i},", i - 1)).collect::<String>());
    assert_eq!(complete(&ring, &relations, &Control::new()).unwrap().elements(), relations);
}
