//! Each fast path, forced on small inputs, against the engine with none.

use std::sync::Arc;

use super::*;
use crate::minimal::tuning::{FastPath, Tuning};

/// The resolution with only these paths, and whether the first of them ran.
pub(super) fn forced<F: Field>(
    (algebra, module): (&tipres_groebner::Basis<F>, &Presentation<F>),
    paths: &[FastPath],
    length: usize,
    control: &Control,
) -> (Resolution<F>, bool) {
    let tuning = Arc::new(Tuning::forcing(paths));
    let mut minimal = Minimal::start(algebra, module, None, tuning.clone(), control).unwrap();
    let resolution = minimal.resolve(length, control).unwrap().clone();
    (resolution, paths.first().is_some_and(|&path| tuning.took(path)))
}

#[test]
fn every_fast_path_runs_and_changes_no_answer() {
    let mut algebras = vec![heisenberg(2), heisenberg(3), fomin_kirillov(32003), steenrod_a2()];
    algebras.extend([7, 32003].into_iter().flat_map(two_vertices));
    // Its ranks grow, and with infinite dimension only a search shows that it goes on.
    algebras.push(algebra(
        5,
        loops("x y z"),
        &[&[(1, "x*x")], &[(1, "x*y")], &[(1, "y*x")], &[(1, "y*y")]],
    ));
    let (mut unused, control): (Vec<_>, _) = (Tuning::paths().collect(), Control::new());
    for algebra in &algebras {
        let top = Presentation::top(algebra.ring());
        let length = if algebra.is_homogeneous() { 6 } else { 4 };
        let (plain, _) = forced((algebra, &top), &[], length, &control);
        for path in Tuning::paths() {
            let paths = match path {
                FastPath::ParallelBatches => vec![path, FastPath::SeparateBatch],
                FastPath::PooledLayers | FastPath::ParallelLayer => {
                    vec![path, FastPath::PackedLayers]
                }
                _ => vec![path],
            };
            let (fast, ran) = forced((algebra, &top), &paths, length, &control);
            unused.retain(|&other| other != path || !ran);
            assert_eq!(
                (fast.betti(), fast.terminates()),
                (plain.betti(), plain.terminates()),
                "{path:?}"
            );
            // Only graded steps have canonical generators.
            if algebra.is_homogeneous() {
                assert!(maps(&fast) == maps(&plain), "{path:?}");
            } else if ran && path == FastPath::PackedLayers {
                assert_complex(algebra, &fast);
            }
        }
    }
    // That one needs QQ, and has tests of its own.
    assert_eq!(unused, [FastPath::Modular]);
}

#[test]
fn shared_out_rows_give_the_same_maps_on_any_number_of_threads() {
    let (algebra, control) = (heisenberg(3), Control::new());
    let top = Presentation::top(algebra.ring());
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let (resolution, ran) =
            pool.install(|| forced((&algebra, &top), &[FastPath::ParallelRows], 4, &control));
        assert!(ran);
        maps(&resolution)
    });
    assert!(one == three);
}

/// Truncated input with many weights: the Adem relations at the prime 2.
#[test]
fn packed_rows_give_the_sparse_maps_over_the_steenrod_algebra() {
    const TOP: usize = 18;
    let mut quiver = Quiver::with_loops((1..=TOP).map(|i| format!("s{i}"))).unwrap();
    quiver.arrows().zip(1..).for_each(|(arrow, weight)| quiver.set_weight(arrow, weight).unwrap());
    let ring = PathAlgebra::new(PrimeField::new(2).unwrap(), quiver);
    let word = |a, b| {
        let text = if b == 0 { format!("s{a}") } else { format!("s{a}*s{b}") };
        ring.combination(&[(1, &text)]).unwrap()
    };
    let pairs =
        (1..TOP).flat_map(|b| (1..2 * b).map(move |a| (a, b))).filter(|(a, b)| a + b <= TOP);
    let adem = |(a, b): (usize, usize)| {
        let odd = (0..=a / 2).filter(|c| (b - c - 1) & (a - 2 * c) == a - 2 * c);
        odd.fold(word(a, b), |sum, c| ring.add(&sum, &word(a + b - c, c)))
    };
    let control = Control::new().with_max_degree(TOP as u64);
    let basis =
        tipres_groebner::complete(&ring, &pairs.map(adem).collect::<Vec<_>>(), &control).unwrap();
    let input = (&basis, &Presentation::top(&ring));
    let (packed, ran) = forced(input, &[FastPath::PackedDegrees], 5, &control);
    assert!(ran && maps(&packed) == maps(&forced(input, &[], 5, &control).0));
    // Adams: the hᵢ, and the hᵢhⱼ with j ≠ i + 1.
    assert_eq!(packed.term(1).unwrap().degrees().unwrap(), [1, 2, 4, 8, 16]);
    assert_eq!(packed.term(2).unwrap().degrees().unwrap(), [2, 4, 5, 8, 9, 10, 16, 17, 18]);
}
