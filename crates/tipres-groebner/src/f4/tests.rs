//! Direct rewriting against Buchberger's algorithm, on inputs too small to be sent that way.

use quickcheck::Gen;
use tipres_control::Control;
use tipres_field::{Field, PrimeField, Rationals};
use tipres_path::{Deglex, Element, Path, PathAlgebra, Precedence, Quiver};

use super::run::Run;
use crate::{Buchberger, Completion};

type Ideal = (PathAlgebra<PrimeField>, Vec<Element<PrimeField>>);

/// Homogeneous relations on a quiver with some weights, under deglex with the arrows shuffled.
fn ideal(random: &mut Gen) -> Ideal {
    let mut below = |n: usize| *random.choose(&Vec::from_iter(0..n)).unwrap();
    let vertices = 1 + below(3);
    let arrows = 0..2 * vertices + below(2);
    let arrows = arrows.map(|i| (format!("a{i}"), 1 + i % vertices, 1 + below(vertices)));
    let mut quiver = Quiver::with_arrows(vertices, arrows).unwrap();
    let mut order = Vec::new();
    for arrow in quiver.arrows() {
        quiver.set_weight(arrow, if below(8) == 0 { 2 } else { 1 }).unwrap();
        order.insert(below(order.len() + 1), arrow);
    }
    let longer = |paths: &[Path]| -> Vec<_> {
        let steps = || quiver.arrows().map(|arrow| Path::arrow(&quiver, arrow));
        paths.iter().flat_map(|path| steps().filter_map(|step| path.concat(&step))).collect()
    };
    let quadratic = longer(&longer(&quiver.vertices().map(Path::vertex).collect::<Vec<_>>()));
    let paths = [longer(&quadratic), quadratic].concat();
    let kind = |path: &Path| (path.source(), path.target(), quiver.degree(path.arrows()));
    let p = [2, 3, 101][below(3)];
    let ring = PathAlgebra::new(PrimeField::new(p).unwrap(), quiver.clone())
        .with_order(Deglex(Precedence::descending(&quiver, &order).unwrap()));
    let mut relations = Vec::new();
    for _ in 0..2 + below(2 * vertices) {
        let first = &paths[below(paths.len())];
        let alike: Vec<_> = paths.iter().filter(|path| kind(path) == kind(first)).collect();
        let terms = (0..1 + below(4))
            .map(|_| (alike[below(alike.len())].clone(), 1 + below(p as usize - 1) as u32));
        relations.push(ring.element(terms));
    }
    (ring, relations)
}

/// Completes with direct rewriting preferred, as if a round had cost `peak`. Tells whether it still is.
fn check<F: Field>(
    (ring, relations): &(PathAlgebra<F>, Vec<Element<F>>),
    bound: u64,
    peak: usize,
) -> bool {
    let control = Control::new().with_max_degree(bound);
    let mut run = Run::new(ring, relations, &control).unwrap();
    (run.history.prefers_direct, run.history.peak) = (true, (peak, usize::MAX));
    let basis = run.complete(&control).unwrap();
    let kept = run.history.prefers_direct;
    let expected = Buchberger.complete(ring, relations, &control).unwrap();
    assert_eq!(basis.elements(), expected.elements());
    kept
}

#[test]
fn direct_rewriting_gives_the_same_basis_and_hands_over_when_its_budget_ends() {
    let mut random = Gen::from_size_and_seed(10, 1978);
    let ideals: Vec<_> = (0..300).map(|_| ideal(&mut random)).collect();
    let kept = |peak| ideals.iter().filter(|&ideal| check(ideal, 7, peak)).count();
    let (with_room, without) = (kept(1 << 40), kept(4));
    assert!(with_room > 200 && without < with_room - 50, "{with_room} and {without}");
}

/// x·yⁿ·x is a tip for every n, and 64 arrows of one bit fill a key.
#[test]
fn paths_that_outgrow_a_key_go_to_the_table() {
    let quiver = Quiver::with_loops(["x", "y"]).unwrap();
    let ring = PathAlgebra::new(PrimeField::new(101).unwrap(), quiver);
    let relations = vec![ring.combination(&[(1, "x*x"), (-2, "x*y")]).unwrap()];
    let ideal = (ring, relations);
    assert!(check(&ideal, 64, 1 << 40));
    assert!(!check(&ideal, 65, 1 << 40));
}

/// Twisted double commutators, by direct rewriting and by the table. With coefficients 1 the
/// machine words hold; with larger ones they overflow, and the round is done again on fractions.
#[test]
fn integer_rules_over_the_rationals_give_the_same_basis_whether_or_not_they_overflow() {
    let ring = PathAlgebra::new(Rationals, Quiver::with_loops(["w", "x", "y", "z"]).unwrap());
    for n in [1, 300, 60_000] {
        let commutator = |[a, b, c]: [&str; 3]| {
            let words = [[a, b, c], [b, a, c], [c, a, b], [c, b, a]].map(|word| word.join("*"));
            ring.combination(&[(1, &*words[0]), (-n, &words[1]), (-n, &words[2]), (1, &words[3])])
                .unwrap()
        };
        let letters = [
            ["w", "x", "y"],
            ["w", "x", "z"],
            ["x", "y", "z"],
            ["w", "y", "x"],
            ["w", "z", "z"],
            ["w", "x", "w"],
            ["x", "z", "x"],
        ];
        check(&(ring.clone(), letters.map(commutator).to_vec()), 6, 1 << 40);
        let (control, relations) = (Control::new().with_max_degree(6), letters.map(commutator));
        let [ours, expected] = [&super::F4 as &dyn Completion<_>, &Buchberger]
            .map(|way| way.complete(&ring, &relations, &control).unwrap());
        assert_eq!(ours.elements(), expected.elements());
    }
}
