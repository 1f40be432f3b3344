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
    let (mut unused, control): (Vec<_>, _) = (Tuning::paths().collect(), Control::new());
    for algebra in &algebras {
        let top = Presentation::top(algebra.ring());
        let length = if algebra.is_homogeneous() { 8 } else { 4 };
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
    assert_eq!(unused, []);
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
