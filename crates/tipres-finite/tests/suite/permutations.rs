//! Relations from permutations. The orders are those of the named groups.

use tipres_control::Control;
use tipres_field::PrimeField;
use tipres_finite::{FiniteError, permutation_relations};
use tipres_groebner::Algebra;
use tipres_path::{Degrightlex, Element, PathAlgebra, Quiver, Wreath};

fn free(generators: usize) -> PathAlgebra<PrimeField> {
    let quiver = Quiver::with_loops(["a", "b", "c"].into_iter().take(generators)).unwrap();
    PathAlgebra::new(PrimeField::new(3).unwrap(), quiver)
}

fn relations(
    ring: &PathAlgebra<PrimeField>,
    images: &[&[usize]],
) -> Result<Vec<Element<PrimeField>>, FiniteError> {
    let generators: Vec<_> =
        ring.quiver().arrows().zip(images.iter().map(|x| x.to_vec())).collect();
    permutation_relations(ring, &generators, &Control::new())
}

#[test]
fn the_relations_are_the_reduced_basis_under_each_order() {
    let groups: [(&[&[usize]], u32); 4] = [
        (&[&[], &[0, 1]], 1),
        (&[&[1, 0], &[1, 2, 3, 0]], 24),
        (&[&[1, 2, 3, 4, 0], &[0, 1, 3, 4, 2]], 60),
        (&[&[1, 0], &[], &[1, 0]], 2),
    ];
    for (images, order) in groups {
        let ring = free(images.len());
        for ring in
            [ring.with_order(Degrightlex::default()), ring.with_order(Wreath::default()), ring]
        {
            let relations = relations(&ring, images).unwrap();
            let algebra = Algebra::new(&ring, &relations, &Control::new()).unwrap();
            assert_eq!(algebra.dimension(), Some(order.into()));
            assert_eq!(algebra.elements(), relations);
        }
    }
}

#[test]
fn the_left_factor_acts_first() {
    // As in GAP, (1,2)*(2,3) = (1,3,2).
    let ring = free(3);
    let relations = relations(&ring, &[&[1, 0], &[0, 2, 1], &[2, 0, 1]]).unwrap();
    assert!(relations.contains(&ring.combination(&[(1, "a*b"), (-1, "c")]).unwrap()));
}

#[test]
fn large_groups_and_other_maps_are_refused() {
    let cycle: Vec<_> = (1..20).chain([0]).collect();
    let large = relations(&free(2), &[&[1, 0], &cycle]);
    assert!(matches!(large, Err(FiniteError::GroupTooLarge { limit: 50_000, points: 20 })));
    for images in [&[0, 0], &[1, 2]] {
        assert!(matches!(relations(&free(1), &[images]), Err(FiniteError::NotPermutation(_))));
    }
}
