mod betti;
mod examples;
mod fast_paths;
mod resuming;

use tipres_control::Control;
use tipres_field::{Field, PrimeField};
use tipres_groebner::Algebra;
use tipres_module::{Presentation, Vector};
use tipres_path::{Element, PathAlgebra, Quiver};

use super::Minimal;
use crate::{Resolution, Resolver};

type Relation<'a> = &'a [(i64, &'a str)];

fn algebra(p: u32, quiver: Quiver, relations: &[Relation<'_>]) -> Algebra<PrimeField> {
    let ring = PathAlgebra::new(PrimeField::new(p).unwrap(), quiver);
    let relations: Vec<_> =
        relations.iter().map(|terms| ring.combination(terms).unwrap()).collect();
    Algebra::new(&ring, &relations, &Control::new()).unwrap()
}

fn loops(names: &str) -> Quiver {
    Quiver::with_loops(names.split(' ')).unwrap()
}

fn cyclic(ring: &PathAlgebra<PrimeField>, relations: &[Relation<'_>]) -> Presentation<PrimeField> {
    let vector = |terms: &Relation<'_>| Vector::new(ring, [(0, ring.combination(terms).unwrap())]);
    let relations: Vec<_> = relations.iter().map(vector).collect();
    Presentation::new(ring, &[ring.quiver().vertex(0).unwrap()], &relations).unwrap()
}

fn resolve(
    algebra: &Algebra<PrimeField>,
    module: &Presentation<PrimeField>,
    length: usize,
) -> Resolution<PrimeField> {
    let control = Control::new();
    Minimal::new(algebra, module, &control).unwrap().resolve(length, &control).unwrap().clone()
}

/// The group algebra of the Heisenberg group of order p³, each generator less 1. The arrow z is redundant.
fn heisenberg(p: u32) -> Algebra<PrimeField> {
    let ring = PathAlgebra::new(PrimeField::new(p).unwrap(), loops("x y z"));
    let word = |letters: &str| -> Element<PrimeField> {
        let generator =
            |letter: char| ring.combination(&[(1, "v1"), (1, &letter.to_string())]).unwrap();
        letters.chars().fold(ring.one(), |product, letter| ring.mul(&product, &generator(letter)))
    };
    let powers =
        ["x", "y", "z"].map(|letter| ring.sub(&word(&letter.repeat(p as usize)), &ring.one()));
    let commutators = [("yx", "xyz"), ("zx", "xz"), ("zy", "yz")]
        .map(|(left, right)| ring.sub(&word(left), &word(right)));
    Algebra::new(&ring, &[powers, commutators].concat(), &Control::new()).unwrap()
}

/// The subalgebra A(2) of the Steenrod algebra.
fn steenrod_a2() -> Algebra<PrimeField> {
    let mut quiver = loops("a b c");
    quiver.arrows().zip([1, 2, 4]).for_each(|(a, weight)| quiver.set_weight(a, weight).unwrap());
    let relations: &[Relation<'_>] = &[
        &[(1, "a*a")],
        &[(1, "b*b"), (1, "a*b*a")],
        &[(1, "a*c"), (1, "c*a"), (1, "b*a*b")],
        &[(1, "c*c"), (1, "b*c*b"), (1, "b*b*c")],
    ];
    algebra(2, quiver, relations)
}

fn fomin_kirillov(p: u32) -> Algebra<PrimeField> {
    let sums: [Relation<'_>; 2] =
        [&[(1, "a*b"), (1, "b*c"), (1, "c*a")], &[(1, "b*a"), (1, "c*b"), (1, "a*c")]];
    algebra(p, loops("a b c"), &[&[(1, "a*a")], &[(1, "b*b")], &[(1, "c*c")], sums[0], sums[1]])
}

/// An algebra with no grading, and a weighted one.
fn two_vertices(p: u32) -> [Algebra<PrimeField>; 2] {
    let mut quiver = Quiver::with_arrows(2, [("a", 1, 2), ("b", 2, 1), ("c", 1, 1)]).unwrap();
    let mut relations: Vec<Relation<'_>> = vec![
        &[(1, "a*b"), (-3, "c*c*c")],
        &[(1, "c*c*c*c")],
        &[(1, "b*c*c*a")],
        &[(1, "b*a"), (5, "b*c*a")],
        &[(1, "c*c*a"), (1, "c*c*c*a")],
    ];
    let ungraded = algebra(p, quiver.clone(), &relations);
    quiver.set_weight(quiver.arrows().next().unwrap(), 2).unwrap();
    relations.truncate(3);
    [ungraded, algebra(p, quiver, &relations)]
}

/// The augmentation and the differentials, by columns.
fn maps<F: Field>(resolution: &Resolution<F>) -> Vec<Vec<Vector<F>>> {
    let maps = (0..).map_while(|n| resolution.map(n));
    maps.map(|map| map.columns(resolution.ring()).collect()).collect()
}

/// Asserts that consecutive differentials compose to zero, by the arithmetic of the path algebra.
fn assert_complex<F: Field>(algebra: &Algebra<F>, resolution: &Resolution<F>) {
    let ring = algebra.ring();
    for pair in maps(resolution)[1..].windows(2) {
        for x in &pair[1] {
            let products = x.entries().iter().flat_map(|(i, a)| {
                pair[0][*i]
                    .entries()
                    .iter()
                    .map(move |(j, b)| (*j, algebra.normal_form(&ring.mul(b, a))))
            });
            assert!(Vector::new(ring, products).entries().is_empty());
        }
    }
}
