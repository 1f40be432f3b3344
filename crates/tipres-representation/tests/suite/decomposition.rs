//! Sums in a random basis decompose into their summands, and are told apart.

use fastrand::Rng;
use tipres_control::Control;
use tipres_field::AnyField;
use tipres_representation::{Homomorphism, Locality, Summand};

use crate::support::*;

pub(crate) fn residue_degree(summand: &Summand<AnyField>) -> usize {
    let Locality::Local { residue_degree, .. } = summand.locality else { panic!("undecided") };
    residue_degree
}

/// Decomposes the disguised sum of indecomposables, and returns the sorted residue degrees.
fn recover(summands: &[Finite], rng: &mut Rng) -> Vec<usize> {
    let control = Control::new();
    let sum = summands[0].category().sum(summands).unwrap();
    let hidden = disguised(&sum, rng);
    assert!(sum.isomorphism(&hidden, &control).unwrap().is_some());
    let (mut left, mut total) = (summands.to_vec(), Homomorphism::zero(&hidden, &hidden).unwrap());
    let mut degrees = Vec::new();
    for summand in hidden.decompose(&control).unwrap().summands() {
        let same = |m: &Finite| m.isomorphism(&summand.module, &control).unwrap().is_some();
        left.remove(left.iter().position(same).expect("a summand that was put in"));
        total = total.add(&summand.projection.then(&summand.inclusion, &control).unwrap()).unwrap();
        degrees.push(residue_degree(summand));
    }
    assert!(left.is_empty());
    assert_eq!(total, Homomorphism::identity(&hidden));
    degrees.sort_unstable();
    degrees
}

/// The companion matrix of the monic polynomial with these lower coefficients.
fn companion(lower: &[i64]) -> Vec<i64> {
    let n = lower.len();
    let shifts = (0..n * (n - 1)).map(|k| i64::from(k % n == k / n + 1));
    shifts.chain(lower.iter().map(|c| -c)).collect()
}

/// The Kronecker module k[x]/(f). It is indecomposable when f is a power of an irreducible.
fn band(category: &Category, lower: &[i64]) -> Finite {
    let n = lower.len();
    let one = Vec::from_iter((0..n * n).map(|k| i64::from(k % n == k / n)));
    represented(category, &[n, n], &[&one, &companion(lower)])
}

#[test]
fn random_sums_with_repeats_are_recovered() {
    let control = Control::new();
    let summands = for_random_algebras(40, |category, rng| {
        let decomposition = random_module(category, rng).decompose(&control).unwrap();
        let mut summands =
            Vec::from_iter(decomposition.summands().iter().map(|s| s.module.clone()));
        summands.push(summands[0].clone());
        summands.push(category.simple(vertices(category)[0]).unwrap());
        recover(&summands, rng).len()
    });
    assert!(summands > 140, "{summands}");
}

/// x² + x + 1 is irreducible over GF(2), GF(5), GF(32003) and QQ; Kronecker's classification gives the rest.
#[test]
fn larger_residue_fields_are_proved_local() {
    for order in [2, 5, 32003, 0] {
        let (category, rng) = (kronecker(order), &mut Rng::with_seed(1));
        let (simple, double) = (band(&category, &[1, 1]), band(&category, &[1, 2, 3, 2]));
        let (jordan, line) = (band(&category, &[0, 0, 0]), band(&category, &[-1]));
        let summands = [simple.clone(), simple, double, jordan, line.clone(), line.clone(), line];
        assert_eq!(recover(&summands, rng), [1, 1, 1, 1, 2, 2, 2], "order {order}");
    }
    let split = band(&kronecker(4), &[1, 1]).decompose(&Control::new()).unwrap();
    assert_eq!(split.dimension_vectors(), [[1, 1], [1, 1]]);
}

/// Over k⟨x, y⟩, where x is a companion matrix: K[y]/(y²) for K = k[x]/(x² + x + 1), in two ways.
/// Their endomorphism algebras are K[t]/(t²) and a twisted form of it, which is not commutative.
#[test]
fn modules_that_are_not_nilpotent_decompose() {
    for order in [2, 5, 0] {
        let category = category(order, 1, &[("x", 1, 1), ("y", 1, 1)], &[]);
        let x = [0, 1, 0, 0, -1, -1, 0, 0, 0, 0, 0, 1, 0, 0, -1, -1];
        let plain =
            represented(&category, &[4], &[&x, &[0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0]]);
        let twisted = represented(
            &category,
            &[4],
            &[&x, &[0, 0, 1, 0, 0, 0, -1, -1, 0, 0, 0, 0, 0, 0, 0, 0]],
        );
        let (line, control) = (represented(&category, &[1], &[&[1], &[1]]), Control::new());
        assert_eq!(plain.hom(&twisted, &control).unwrap().dimension(), naive_hom(&plain, &twisted));
        assert!(plain.isomorphism(&twisted, &control).unwrap().is_none());
        let summands = [plain, twisted.clone(), twisted, line.clone(), line];
        assert_eq!(recover(&summands, &mut Rng::with_seed(2)), [1, 1, 2, 2, 2]);
    }
}

/// The dimensions, the ranks and the dimensions of Hom in the two directions are all the same.
#[test]
fn sums_that_differ_in_one_summand_are_not_isomorphic() {
    for order in [3, 32003, 0] {
        let (category, control, rng) = (kronecker(order), Control::new(), &mut Rng::with_seed(3));
        let (line, jordan) = (band(&category, &[-1]), band(&category, &[1, -2]));
        let m = category.sum(&[jordan.clone(), jordan.clone(), line.clone()]).unwrap();
        let n = category.sum(&[jordan, line.clone(), line.clone(), line]).unwrap();
        assert!(disguised(&m, rng).isomorphism(&disguised(&n, rng), &control).unwrap().is_none());
    }
}

/// Generic modules over the quivers with three parallel arrows and with four subspaces: their
/// generators are found by preimages, and most of their equations are never written down.
#[test]
fn hom_between_large_generic_modules_agrees_with_the_naive_system() {
    let three = category(2, 2, &[("a", 1, 2), ("b", 1, 2), ("c", 1, 2)], &[]);
    let four = category(3, 5, &[("a", 1, 5), ("b", 2, 5), ("c", 3, 5), ("d", 4, 5)], &[]);
    let rng = &mut Rng::with_seed(7);
    for (category, dimensions, arrows) in [(three, &[32, 32][..], 3), (four, &[6, 6, 6, 6, 12], 4)]
    {
        let area = dimensions[0] * dimensions[dimensions.len() - 1];
        let [m, n] = [(); 2].map(|()| {
            let entries = Vec::from_iter((0..arrows * area).map(|_| rng.i64(0..6)));
            represented(&category, dimensions, &Vec::from_iter(entries.chunks(area)))
        });
        for (x, y) in [(&m, &n), (&m, &disguised(&m, rng))] {
            assert_eq!(x.hom(y, &Control::new()).unwrap().dimension(), naive_hom(x, y));
        }
    }
}

/// A generic module of the Schur root (30, 31) is a brick (Kac). Without the bound from a prime,
/// the coefficients would grow out of reach. A bound that is too high must prove nothing.
#[test]
fn generic_rational_modules_are_proved_indecomposable() {
    let three = category(0, 2, &[("a", 1, 2), ("b", 1, 2), ("c", 1, 2)], &[]);
    let (rng, control) = (&mut Rng::with_seed(8), Control::new());
    let mut generic = |n: usize, factor: i64| {
        let entries = Vec::from_iter((0..3 * n * (n + 1)).map(|_| factor * rng.i64(1..9)));
        represented(&three, &[n, n + 1], &Vec::from_iter(entries.chunks(n * (n + 1))))
    };
    for (n, factor) in [(30, 1), (3, 32749)] {
        let (m, other) = (generic(n, factor), generic(n, factor));
        let decomposition = m.decompose(&control).unwrap();
        assert_eq!(Vec::from_iter(decomposition.summands().iter().map(residue_degree)), [1]);
        assert!(m.isomorphism(&other, &control).unwrap().is_none());
    }
}

/// Large enough for the packed kernels, and for the equations to come in several batches.
#[test]
fn large_full_matrices_decompose() {
    let (category, rng) = (kronecker(5), &mut Rng::with_seed(4));
    let mut preprojective = category.projective(vertices(&category)[0], &Control::new()).unwrap();
    for _ in 0..12 {
        preprojective = preprojective.tau_inverse(&Control::new()).unwrap();
    }
    assert_eq!(preprojective.dimensions(), [25, 26]);
    let summands = [preprojective, band(&category, &[0; 32]), band(&category, &[1, 2, 3, 2])];
    assert_eq!(recover(&summands, rng), [1, 1, 2]);
}

/// Left multiplication by i and j on the quaternions. Over QQ its endomorphisms are the quaternions,
/// and over GF(5) they are a matrix algebra, by Wedderburn's little theorem.
#[test]
fn a_division_algebra_is_proved_local() {
    let i = [0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0];
    let j = [0, 0, 1, 0, 0, 0, 0, -1, -1, 0, 0, 0, 0, 1, 0, 0];
    let one = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
    let module = |order| {
        let arrows = [("a", 1, 2), ("b", 1, 2), ("c", 1, 2)];
        represented(&category(order, 2, &arrows, &[]), &[4, 4], &[&one, &i, &j])
    };
    let (rational, control) = (module(0), Control::new());
    assert_eq!(recover(&[rational.clone(), rational.clone()], &mut Rng::with_seed(5)), [4, 4]);
    assert_eq!(module(5).decompose(&control).unwrap().dimension_vectors(), [[2, 2], [2, 2]]);
    assert_eq!(rational.almost_split_sequence(&control).unwrap().left().dimensions(), [20, 8]);
}

/// Over QQ no random endomorphism of Xᵐ is singular. X is a brick, of dimension vector (2, 3) or (2, 2).
#[test]
fn powers_split_over_the_rationals() {
    let category = category(0, 2, &[("a", 1, 2), ("b", 1, 2), ("c", 1, 2)], &[]);
    let x = represented(
        &category,
        &[2, 3],
        &[&[1, 0, 0, 0, 1, 0], &[0, 1, 0, 0, 0, 1], &[1, 2, 3, 5, 7, 2]],
    );
    let y = represented(&category, &[2, 2], &[&[1, 0, 0, 1], &[0, 1, 2, 0], &[1, 2, 3, 5]]);
    for (module, copies) in [(&x, 2), (&x, 3), (&y, 2), (&y, 3)] {
        assert_eq!(recover(&vec![module.clone(); copies], &mut Rng::with_seed(6)), vec![1; copies]);
    }
}
