//! The bimodule resolution, Hochschild (co)homology and the cup product.

use std::collections::HashMap;

use tipres_field::{Field, PrimeField};
use tipres_groebner::{Algebra, Word};
use tipres_homology::{
    BimoduleResolution, GroupHochschild, HochschildCohomology, HochschildHomology, HomologyError,
};
use tipres_linalg::{SparseMatrix, rank};

use crate::support::*;

fn groups<F: Field>(
    resolution: &BimoduleResolution<F>,
    length: usize,
) -> (HochschildCohomology<F>, HochschildHomology<F>) {
    let (mut cohomology, mut homology) =
        (HochschildCohomology::new(resolution), HochschildHomology::new(resolution));
    cohomology.extend(length, &control()).unwrap();
    homology.extend(length, &control()).unwrap();
    (cohomology, homology)
}

fn minimal<F: Field>(example: &Example<F>) -> BimoduleResolution<F> {
    BimoduleResolution::new(&example.algebra, &control()).unwrap()
}

/// Buchweitz, Green, Madsen and Solberg; and Happel for the Kronecker algebra.
#[test]
fn values_over_function_fields() {
    let mut expected = vec![2, 2, 1];
    expected.resize(31, 0);
    assert_eq!(
        groups(&minimal(&over_any(&quantum_exterior("QQ(q)", "q"))), 30).0.dimensions(),
        expected
    );
    let kronecker = over_any("field QQ(t)\nvertices 2\narrows a: 1 -> 2, b: 1 -> 2");
    assert_eq!(groups(&minimal(&kronecker), 2).0.dimensions(), [1, 3, 0]);
}

/// The values are quiverlab's.
#[test]
fn fomin_kirillov_is_not_taken_for_koszul() {
    let resolution = minimal(&over_prime(&fixture("fomin-kirillov3-f32003.quiver")));
    assert!(!resolution.is_koszul_route());
    assert_eq!(groups(&resolution, 4).0.dimensions(), [4, 7, 10, 12, 14]);
    // Its quadratic part is Koszul, but does not generate the ideal.
    assert!(
        !minimal(&over_prime("field GF(5)\ngenerators x, y\nrelations x*y - y*x, x^2, y^3"))
            .is_koszul_route()
    );
}

#[test]
fn the_koszul_route_agrees_with_the_general_one() {
    let fixtures =
        ["exterior3-qq", "exterior3-f2", "beilinson2-f5", "boolean3-f5", "quantum-ci-22-qq"];
    let texts = fixtures.map(|name| fixture(&format!("{name}.quiver")));
    // The basis of the last is not quadratic under the order given.
    for text in texts
        .iter()
        .map(String::as_str)
        .chain(["generators x, y\nrelations x^2 - x*y, x*y + y*x, y^2"])
    {
        let example = over_any(text);
        let (short, general) = (
            minimal(&example),
            BimoduleResolution::from_top(&example.resolved("top"), &control()).unwrap(),
        );
        assert!(short.is_koszul_route() && !general.is_koszul_route(), "{text}");
        assert_squares_to_zero(&example.algebra, &short, 4);
        let (short, general) = (groups(&short, 4), groups(&general, 4));
        assert_eq!(short.0.graded_dimensions().unwrap(), general.0.graded_dimensions().unwrap());
        assert_eq!(short.1.graded_dimensions().unwrap(), general.1.graded_dimensions().unwrap());
    }
}

fn assert_squares_to_zero<F: Field>(
    algebra: &Algebra<F>,
    resolution: &BimoduleResolution<F>,
    length: usize,
) {
    let (ring, field) = (algebra.ring(), algebra.ring().field());
    let product = |p: &tipres_path::Path, q: &tipres_path::Path| {
        algebra.normal_form(&ring.monomial(p.concat(q).unwrap())).into_terms()
    };
    for n in 2..=length {
        let below = resolution.differential(n - 1, &control()).unwrap();
        for column in resolution.differential(n, &control()).unwrap() {
            let mut sum = HashMap::new();
            for (s, t) in column.iter().flat_map(|s| below[s.summand].iter().map(move |t| (s, t))) {
                let c = field.mul(&s.coefficient, &t.coefficient);
                for (left, a) in
                    algebra.normal_form(&ring.monomial(s.left.concat(&t.left).unwrap())).terms()
                {
                    for (right, b) in product(&t.right, &s.right) {
                        let entry = sum
                            .entry((left.clone(), t.summand, right))
                            .or_insert_with(|| field.zero());
                        field.add_product(entry, &c, &field.mul(a, &b));
                    }
                }
            }
            assert!(sum.values().all(|c| field.is_zero(c)));
        }
    }
}

/// The bar complex over the span of the vertices. A basis vector is a word x₀ with composable words
/// x₁ … xₙ of J: parallel to it for cohomology, closing a cycle with it for homology.
fn by_bar_complex(algebra: &Algebra<PrimeField>, homology: bool, length: usize) -> Vec<usize> {
    let (field, words, all) =
        (algebra.ring().field(), algebra.words(), algebra.normal_words(&control()).unwrap());
    let radical: Vec<_> = all.iter().copied().filter(|&w| words.degree(w) > 0).collect();
    let product = |u, w| words.times_path(&[(u, 1)], words.path(w));
    let ends = |x: Word| {
        if homology {
            (words.target(x), words.source(x))
        } else {
            (words.source(x), words.target(x))
        }
    };
    let mut open: Vec<_> = all.iter().map(|&x| (vec![x], ends(x).0)).collect();
    let mut bases: Vec<HashMap<Vec<Word>, u32>> = Vec::new();
    for _ in 0..=length + 1 {
        bases.push(
            open.iter()
                .filter(|(x, at)| *at == ends(x[0]).1)
                .map(|x| x.0.clone())
                .zip(0..)
                .collect(),
        );
        let longer = |(x, at): &(Vec<Word>, _)| -> Vec<_> {
            radical
                .iter()
                .filter(|&&w| words.source(w) == *at)
                .map(|&w| ([&x[..], &[w]].concat(), words.target(w)))
                .collect()
        };
        open = if bases.len() <= length + 1 {
            open.iter().flat_map(longer).collect()
        } else {
            Vec::new()
        };
    }
    let mut ranks = vec![0];
    for n in 1..=length + 1 {
        let mut matrix = SparseMatrix::new(bases[n - 1].len());
        for x in bases[n].keys() {
            let mut row = Vec::new();
            let mut push = |face: usize, parts: &[&[Word]], c: u32| {
                row.push((
                    bases[n - 1][&parts.concat()],
                    if face.is_multiple_of(2) { c } else { field.neg(&c) },
                ));
            };
            for i in 1..n {
                product(x[i], x[i + 1])
                    .into_iter()
                    .for_each(|(y, c)| push(i, &[&x[..i], &[y], &x[i + 2..]], c));
            }
            // The outer faces multiply x₀ in homology; in cohomology they are the transposes of that.
            let outer = |multiply: &dyn Fn(Word) -> Vec<(Word, u32)>| -> Vec<(Word, u32)> {
                let factors = all.iter().flat_map(|&y| {
                    multiply(y).into_iter().filter(|t| t.0 == x[0]).map(move |t| (y, t.1))
                });
                if homology { multiply(x[0]) } else { factors.collect() }
            };
            outer(&|y| if homology { product(y, x[1]) } else { product(x[1], y) })
                .into_iter()
                .for_each(|(y, c)| push(0, &[&[y], &x[2..]], c));
            outer(&|y| if homology { product(x[n], y) } else { product(y, x[n]) })
                .into_iter()
                .for_each(|(y, c)| push(n, &[&[y], &x[1..n]], c));
            matrix.push_row(row);
        }
        ranks.push(rank(field, &matrix, &control()).unwrap());
    }
    (0..=length).map(|n| bases[n].len() - ranks[n] - ranks[n + 1]).collect()
}

#[test]
fn both_resolvers_and_both_orders_agree_with_the_bar_complex() {
    for_random_algebras(50, |example, _| {
        let length = if example.algebra.dimension().unwrap() < 9_u8.into() { 3 } else { 2 };
        let expected =
            [false, true].map(|homology| by_bar_complex(&example.algebra, homology, length));
        for resolution in [
            minimal(example),
            BimoduleResolution::from_top(&example.by_green_solberg("top"), &control()).unwrap(),
        ] {
            assert_squares_to_zero(&example.algebra, &resolution, length + 1);
            let (cohomology, homology) = groups(&resolution, length);
            assert_eq!([cohomology.dimensions(), homology.dimensions()], expected);
        }
        let (cohomology, homology) = groups(&minimal(&example.reordered()), length);
        assert_eq!([cohomology.dimensions(), homology.dimensions()], expected);
    });
}

/// Checks the law on all pairs of basis classes, and counts the nonzero products of odd classes.
fn assert_graded_commutative(example: &Example<PrimeField>, length: usize) -> usize {
    let (mut cohomology, mut odd) = (groups(&minimal(example), length).0, 0);
    let dimensions = cohomology.dimensions().into_iter().enumerate();
    let classes: Vec<_> =
        dimensions.flat_map(|(n, dimension)| (0..dimension.min(6)).map(move |i| (n, i))).collect();
    for (&f, &g) in classes
        .iter()
        .flat_map(|f| classes.iter().map(move |g| (f, g)))
        .filter(|(f, g)| f <= g && f.0 + g.0 <= length)
    {
        let (fg, mut gf) =
            (cohomology.cup(f, g, &control()).unwrap(), cohomology.cup(g, f, &control()).unwrap());
        if f.0 * g.0 % 2 == 1 {
            gf.iter_mut().for_each(|c| *c = example.field().neg(c));
            odd += usize::from(gf.iter().any(|&c| c != 0));
        }
        assert_eq!(fg, gf, "{f:?} {g:?}");
    }
    odd
}

#[test]
fn cup_products_are_graded_commutative() {
    for_random_algebras(30, |example, _| _ = assert_graded_commutative(example, 3));
    for name in ["fomin-kirillov3-f5.quiver", "quantum-ci-33-f7.quiver", "exterior2-f3.quiver"] {
        assert!(assert_graded_commutative(&over_prime(&fixture(name)), 4) > 0, "{name}");
    }
}

/// HH*(k[x]/(x³)) = k[x, y, z]/(x³, x²y, x²z, y²) away from characteristic 3 (Holm).
#[test]
fn the_ring_of_a_truncated_polynomial_algebra() {
    let example = over_prime("field GF(7)\ngenerators x\nrelations x^3");
    let mut cohomology = groups(&minimal(&example), 4).0;
    let centre = cohomology.cocycles(0, &control()).unwrap();
    assert_eq!(
        centre.iter().map(|z| example.algebra.ring().format(&z[0])).collect::<Vec<_>>(),
        ["v1", "x", "x^2"]
    );
    let table: Vec<_> = cohomology.products(&control()).map(Result::unwrap).collect();
    let listed = |f, g| table.iter().find(|x| (x.left, x.right) == (f, g)).map(|x| x.value[0].0);
    assert_eq!(
        [
            listed((0, 1), (2, 0)),
            listed((2, 0), (2, 0)),
            listed((1, 0), (1, 0)),
            listed((2, 0), (0, 1))
        ],
        [Some(1), Some(0), None, None]
    );
    let mut support = |f, g| {
        cohomology.cup(f, g, &control()).unwrap().iter().map(|&c| c != 0).collect::<Vec<_>>()
    };
    assert_eq!(support((1, 0), (1, 0)), [false, false]);
    assert_eq!(support((1, 0), (2, 0)), [true, false]);
    assert_eq!(support((2, 0), (2, 0)), [true, false]);
    assert_eq!(support((0, 1), (2, 0)), [false, true]);
    assert_eq!(support((0, 2), (2, 0)), [false, false]);
    assert_eq!(
        cohomology.cup((4, 0), (1, 0), &control()),
        Err(HomologyError::NotComputed { degree: 5 })
    );
}

#[test]
fn degenerate_algebras_work_and_others_are_refused() {
    let zero = over_any("generators x\nrelations v1");
    assert_eq!(groups(&minimal(&zero), 1).0.dimensions(), [0, 0]);
    let killed = over_any("vertices 3\narrows a: 1 -> 2, b: 2 -> 1\nrelations v2");
    assert_eq!(groups(&minimal(&killed), 1).0.dimensions(), [2, 0]);
    let refusal =
        |name| BimoduleResolution::new(&over_any(&fixture(name)).algebra, &control()).unwrap_err();
    assert_eq!(refusal("not-nilpotent.quiver"), HomologyError::NotNilpotent);
    assert_eq!(refusal("polynomial4-qq.quiver"), HomologyError::InfiniteAlgebra);
}

fn by_conjugacy_classes(text: &str, length: usize) -> Option<Vec<usize>> {
    let mut space = GroupHochschild::new(&over_prime(text).algebra, &control()).unwrap()?;
    space.extend(length, &control()).unwrap();
    Some(space.dimensions())
}

/// The expected values are those of the bimodule resolution, and for the group of order 32 HAP's.
#[test]
fn the_conjugacy_classes_of_a_group_give_its_hochschild_groups() {
    let heisenberg = fixture("group-27-3.quiver");
    let other_sign = heisenberg.replace("1+x", "1-x");
    assert_ne!(heisenberg, other_sign);
    for text in [fixture("group-8-4.quiver"), fixture("group-16-8.quiver"), heisenberg, other_sign]
    {
        let (cohomology, homology) = groups(&minimal(&over_prime(&text)), 2);
        assert_eq!(by_conjugacy_classes(&text, 2), Some(cohomology.dimensions()));
        assert_eq!(cohomology.dimensions(), homology.dimensions());
    }
    let found = by_conjugacy_classes(&fixture("workloads/group-32-27.quiver"), 4);
    assert_eq!(found.unwrap(), [14, 45, 103, 194, 328]);
}

/// Each has a prime power for its dimension. In the last the 1 + x are no units.
#[test]
fn other_algebras_are_not_taken_for_group_algebras() {
    for text in [
        &fixture("steenrod-a1.quiver"),
        "field GF(3); generators x, y; relations x^3, y^3, x*y + y*x",
        "field GF(2); generators x, y; relations x^2, y^2, x*y",
        "field GF(2); generators x; relations x^2 - x",
    ] {
        assert_eq!(by_conjugacy_classes(text, 1), None, "{text}");
    }
}
