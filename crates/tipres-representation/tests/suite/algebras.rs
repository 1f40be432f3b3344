//! Algebras from modules, checked by their Cartan matrices and their modules.

use tipres_control::Control;
use tipres_field::AnyField;
use tipres_groebner::Algebra;
use tipres_module::Module;
use tipres_representation::{ModuleCategory, PresentedAlgebra, RepresentationError};

use crate::support::*;

fn modules_over(algebra: &PresentedAlgebra<AnyField>) -> Category {
    ModuleCategory::new(&Algebra::new(&algebra.ring, &algebra.relations, &Control::new()).unwrap())
}

fn cartan(category: &Category) -> Vec<Vec<usize>> {
    let row = |v| category.projective(v, &Control::new()).unwrap().dimensions().to_vec();
    vertices(category).into_iter().map(row).collect()
}

/// A trivial extension is symmetric, so that ν fixes each projective, and has Cartan matrix C + Cᵀ.
#[test]
fn trivial_extensions_are_symmetric() {
    let c = &Control::new();
    let checked = for_random_algebras(20, |category, _| {
        let extension = modules_over(&category.trivial_extension(c).unwrap());
        let (small, large) = (cartan(category), cartan(&extension));
        for (i, v) in vertices(&extension).into_iter().enumerate() {
            assert_eq!(
                large[i],
                Vec::from_iter((0..small.len()).map(|j| small[i][j] + small[j][i]))
            );
            let (p, i) = (extension.projective(v, c).unwrap(), extension.injective(v, c).unwrap());
            assert!(p.isomorphism(&i, c).unwrap().is_some());
        }
        large.len()
    });
    assert!(checked > 30, "{checked}");
    let ring = kronecker(0).trivial_extension(c).unwrap().ring;
    let names = Vec::from_iter(ring.quiver().arrows().map(|a| ring.quiver().arrow_name(a)));
    assert_eq!(names, ["a", "b", "t1", "t2"]);
}

/// eΛe has a corner of the Cartan matrix, and v(Λ/ΛeΛ) is vΛ modulo the trace of eΛ.
#[test]
fn corners_and_quotients_have_the_right_projectives() {
    let c = &Control::new();
    let checked = for_random_algebras(20, |category, _| {
        let (all, whole) = (vertices(category), cartan(category));
        let corner = cartan(&modules_over(&category.corner(&all[1..], c).unwrap()));
        assert_eq!(corner, Vec::from_iter(whole[1..].iter().map(|row| &row[1..])));
        let quotient = cartan(&modules_over(&category.quotient_by_vertices(&all[..1]).unwrap()));
        for (&v, row) in all[1..].iter().zip(&quotient) {
            let p = category.projective(v, c).unwrap();
            let mut vectors = Vec::from_iter(p.dimensions().iter().map(|&n| Matrix::new(n)));
            vectors[0] = tipres_representation::Homomorphism::identity(&p).matrices()[0].clone();
            let rest = p.submodule(&vectors, c).unwrap().cokernel(c).unwrap();
            assert_eq!(rest.target().dimensions()[1..], row[..]);
        }
        corner.len()
    });
    assert!(checked > 10, "{checked}");
}

/// The Auslander algebra of k[x]/(x³) has dim Hom(k[x]/xⁱ, k[x]/xʲ) = min(i, j) and global dimension 2.
#[test]
fn endomorphism_algebras_are_basic() {
    let (truncated, c) = (category(0, 1, &[("x", 1, 1)], &["x*x*x"]), &Control::new());
    let generator =
        presented(&truncated, &[1, 1, 1, 1], &[&[(0, "x")], &[(1, "x*x")], &[(2, "x*x")]]);
    for module in [generator.clone(), disguised(&generator, &mut fastrand::Rng::with_seed(0))] {
        let auslander = modules_over(&module.endomorphism_algebra(c).unwrap());
        assert_eq!(cartan(&auslander), [[1, 1, 1], [1, 2, 2], [1, 2, 3]]);
        let top = auslander.module(&Module::Top, c).unwrap();
        assert_eq!([2, 3].map(|n| top.syzygy(n, c).unwrap().dimension() > 0), [true, false]);
    }

    // End(Λ) is Λ, and not its opposite: here two arrows leave a vertex, and none enters it.
    let fork = category(5, 3, &[("a", 1, 2), ("b", 1, 3)], &[]);
    let algebra = fork.module(&Module::Regular, c).unwrap().endomorphism_algebra(c).unwrap();
    assert_eq!(cartan(&modules_over(&algebra)), [[1, 0, 0], [0, 1, 0], [1, 1, 1]]);
    assert_eq!(fork.zero().endomorphism_algebra(c).unwrap().ring.quiver().vertex_count(), 0);

    let rotation = represented(&kronecker(0), &[2, 2], &[&[1, 0, 0, 1], &[0, 1, -1, 0]]);
    assert_eq!(rotation.endomorphism_algebra(c).unwrap_err(), RepresentationError::NotSplit(2));
}
