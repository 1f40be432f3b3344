//! The claim that the presentation is one of the named module.

use tipres_verify::{Defect, Module, Place};

use crate::*;

const KRONECKER: &str = "vertices 2\narrows a: 1 -> 2, b: 1 -> 2";
const REGULAR: &str = "representation (2, 2) a = [[1, 0], [0, 1]] b = [[3, 1], [0, 3]]";

#[test]
fn a_resolution_of_one_module_is_not_one_of_another() {
    let names = [
        "top",
        "simple 1",
        "simple 4",
        "projective 1",
        "projective 4",
        "injective 2",
        "injective 3",
    ];
    let claims = names.map(|name| claim(PAPER, name, Method::Minimal, 3));
    for (i, claim) in claims.iter().enumerate() {
        for (_, other) in claims.iter().enumerate().filter(|&(j, _)| i != j) {
            assert_eq!(
                flaw(claim, |c| c.module = other.module.clone()),
                (Place::Module, Defect::OtherModule)
            );
        }
    }
}

#[test]
fn a_presentation_must_have_all_its_relations() {
    for (text, module) in [(KRONECKER, REGULAR), (PAPER, "injective 3"), (POLYNOMIAL, "top")] {
        let found =
            flaw(&claim(text, module, Method::Minimal, 2), |c| c.presentation.columns.clear());
        assert_eq!(found, (Place::Module, Defect::OtherModule));
    }
}

#[test]
fn an_altered_representation_is_another_module() {
    let alter = |c: &mut Claim| {
        let Module::Represented { entries, .. } = &mut c.module else { panic!() };
        entries.last_mut().unwrap().3 = 4;
    };
    assert_eq!(
        flaw(&claim(KRONECKER, REGULAR, Method::Minimal, 2), alter),
        (Place::Module, Defect::OtherModule)
    );
}

#[test]
fn a_representation_must_fit_the_quiver_and_the_relations() {
    let claim = claim(
        "generators x\nrelations x^2",
        "representation (2) x = [[0, 1], [0, 0]]",
        Method::Minimal,
        2,
    );
    let x = claim.ring.quiver().arrow(0).unwrap();
    for (row, expected) in
        [(1, (Place::Relation(0), Defect::BrokenRelation)), (2, (Place::Module, Defect::Malformed))]
    {
        let add = |c: &mut Claim| {
            let Module::Represented { entries, .. } = &mut c.module else { panic!() };
            entries.push((x, row, 0, 1));
        };
        assert_eq!(flaw(&claim, add), expected);
    }
}

#[test]
fn degenerate_algebras_and_modules_are_confirmed() {
    let killed_vertex = "vertices 3\narrows a: 1 -> 2, b: 2 -> 3, c: 1 -> 3\nrelations v2";
    for text in [
        "vertices 2",
        "generators x\nrelations 1",
        "generators x, y\nrelations x, 0, y^2, y^2",
        killed_vertex,
    ] {
        for module in ["top", "simple 1", "projective 1", "injective 1", "<u: 1 | u>"] {
            for method in [Method::Minimal, Method::GreenSolberg] {
                assert!(confirmed(&claim(text, module, method, 3)).confirms_claim());
            }
        }
    }
}

/// Over k[x, y]/(x·y − 1), with and without a basis in the path algebra.
#[test]
fn a_sum_is_checked_summand_by_summand() {
    use tipres_verify::Module::{Projective, Represented, Sum};
    let text = "generators x, y\nrelations x*y = y*x = 1";
    let mut claim = claim(text, "<u, w | w*x - w, w*y - w>", Method::GreenSolberg, 2);
    let (quiver, vertex) = (claim.ring.quiver().clone(), claim.presentation.vertices[0]);
    let entries = quiver.arrows().map(|a| (a, 0, 0, 1)).collect();
    let trivial = Represented { dimensions: vec![1], entries, images: vec![vec![(0, 1)]] };
    claim.module = Sum(vec![(1, Projective(vertex)), (1, trivial.clone())]);
    for basis in [claim.basis.clone(), None] {
        claim.basis = basis;
        let with = |summands| flaw(&claim, |c| c.module = Sum(summands)).1;
        assert_eq!(with(vec![(1, trivial.clone()), (1, Projective(vertex))]), Defect::OtherModule);
        assert_eq!(with(vec![(1, Projective(vertex))]), Defect::OtherModule);
        assert_eq!(with(vec![(3, Projective(vertex))]), Defect::OtherModule);
        if claim.basis.is_none() {
            assert_eq!(with(vec![(1, trivial.clone()); 2]), Defect::OtherModule);
        }
    }
}
