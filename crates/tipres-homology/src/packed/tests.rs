//! Packed rows, forced on small inputs, against the sparse arithmetic.

#[expect(dead_code, reason = "the suite uses the rest")]
#[path = "../../tests/suite/support.rs"]
mod support;

use tipres_field::PrimeField;

use self::support::*;
use super::Packing::{self, Always, Never};
use crate::{BimoduleResolution, ExtAlgebra, HochschildCohomology, Resolved};

/// The relations do not depend on the lifts, so they agree term by term.
#[test]
fn ext_algebras_agree() {
    let mut packed = 0;
    for_random_algebras(40, |example, _| {
        for module in ["top", "M"] {
            let [sparse, dense] = [Never, Always].map(|packing| {
                let resolved = example.resolved(module).with_packing(packing);
                let quiver = ext_algebra(&resolved, 3).quiver(&control()).unwrap();
                (quiver.degrees, quiver.relations, resolved.packed_sections())
            });
            assert_eq!((&sparse.0, &sparse.1, sparse.2), (&dense.0, &dense.1, 0));
            packed += usize::from(dense.2 > 1);
        }
    });
    assert!(packed > 20, "{packed}");
}

#[test]
fn a_degree_bound_is_heeded_in_infinite_dimension() {
    let example = over_prime(&fixture("cubic-cone-f101.quiver"));
    let bounded = &control().with_max_degree(4);
    let [sparse, dense] = [Never, Always].map(|packing| {
        let top = Resolved::new(&example.algebra, &example.module("top"), bounded).unwrap();
        let mut algebra = ExtAlgebra::new(&top.clone().with_packing(packing), bounded).unwrap();
        algebra.extend(4, bounded).unwrap();
        (algebra.presentation().unwrap().1, top.packed_sections())
    });
    assert!(sparse.0 == dense.0 && dense.1 > 0);
}

/// The dimensions, the dimension of the span of the products in each degree, and whether rows were packed.
fn hochschild(example: &Example<PrimeField>, packing: Packing) -> ([Vec<usize>; 2], bool) {
    let top = example.resolved("top").with_packing(packing);
    let resolution = BimoduleResolution::from_top(&top, &control()).unwrap();
    let mut cohomology = HochschildCohomology::new(&resolution);
    cohomology.extend(3, &control()).unwrap();
    let mut spans = vec![tipres_linalg::SparseMatrix::new(0); 4];
    for product in cohomology.products(&control()).map(Result::unwrap).filter(|x| x.left.0 > 0) {
        let row = product.value.into_iter().map(|(k, c)| (k as u32, c));
        spans[product.left.0 + product.right.0].push_row(row);
    }
    let rank = |span| tipres_linalg::rank(example.field(), span, &control()).unwrap();
    ([cohomology.dimensions(), spans.iter().map(rank).collect()], resolution.has_packed())
}

#[test]
fn hochschild_rings_agree() {
    let mut packed = 0;
    let mut compare = |example: &Example<PrimeField>| {
        if example.algebra.dimension().unwrap() < 13_u8.into() {
            let [sparse, dense] = [Never, Always].map(|packing| hochschild(example, packing));
            assert_eq!((&sparse.0, sparse.1), (&dense.0, false));
            packed += usize::from(dense.1);
        }
    };
    for_random_algebras(30, |example, _| compare(example));
    // Its normal words do not respect the powers of J.
    compare(&over_prime(
        "field GF(3)\ngenerators x, y\nrelations x^2 - y^3, x*y + y*x, y^4, x*y^2",
    ));
    compare(&over_prime(&fixture("group-8-4.quiver")));
    assert!(packed > 15, "{packed}");
}
