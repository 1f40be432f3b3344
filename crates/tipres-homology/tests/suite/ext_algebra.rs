//! Generators and relations of Ext algebras.

use tipres_field::Field;
use tipres_format::write_quiver;
use tipres_groebner::{Algebra, complete};
use tipres_homology::{Cocycle, ExtAlgebra, ExtQuiver, HomologyError, Resolved};
use tipres_koszul::quadratic_dual;
use tipres_module::Presentation;
use tipres_path::{Element, Path};
use tipres_resolution::{Guarantee, Minimal, Resolver};

use crate::support::*;

#[test]
fn for_a_koszul_algebra_it_is_the_quadratic_dual() {
    let fixtures =
        ["exterior3-qq", "beilinson2-f5", "polynomial4-qq", "boolean3-f5", "twisted-cubic-qq"];
    let texts = fixtures.map(|name| fixture(&format!("{name}.quiver")));
    // Neither of the last two is equal to its opposite.
    let skew =
        [quantum_exterior("QQ(q)", "q"), "generators x, y\nrelations x*y - y*x - y^2".to_owned()];
    for text in texts.iter().chain(&skew) {
        let example = over_any(text);
        let (dual, expected) =
            quadratic_dual(example.input.ring(), example.input.relations(), &control()).unwrap();
        let (ring, relations) = ext_algebra(&example.resolved("top"), 3).presentation().unwrap();
        assert_eq!(ring.quiver().arrow_count(), dual.quiver().arrow_count());
        let by_name = |relation: &Element<_>| {
            let rename = |path: &Path| {
                let names: Vec<_> =
                    path.arrows().iter().map(|&a| ring.quiver().arrow_name(a)).collect();
                Path::named(dual.quiver(), &names.join("*")).unwrap()
            };
            dual.element(relation.terms().iter().map(|(path, c)| (rename(path), Clone::clone(c))))
        };
        let relations: Vec<_> = relations.iter().map(by_name).collect();
        let basis = |relations| complete(&dual, relations, &control().with_max_degree(3)).unwrap();
        assert_eq!(relations.len(), expected.len(), "{text}");
        assert_eq!(basis(&relations).elements(), basis(&expected).elements(), "{text}");
    }
}

/// The relations hold for the cocycles, the quotient has the right dimensions, and its own minimal
/// resolution needs every arrow and every relation.
fn check_presentation<F: Field>(algebra: &ExtAlgebra<F>, length: usize) {
    let ((ring, relations), arrows) = (algebra.presentation().unwrap(), algebra.arrows().unwrap());
    let field = ring.field();
    for relation in &relations {
        let mut sum = Vec::new();
        for (path, c) in relation.terms() {
            let factors = path.arrows().iter().rev().map(|arrow| arrows[arrow.index()].clone());
            let product: Cocycle<F> =
                factors.reduce(|f, g| f.then(&g, &control()).unwrap()).unwrap();
            let class = algebra.ext().coordinates(&product, &control()).unwrap();
            sum.resize(class.len(), field.zero());
            field.add_multiple(&mut sum, c, &class);
        }
        assert!(sum.iter().all(|c| field.is_zero(c)), "{}", ring.format(relation));
    }
    let bounded = control().with_max_degree(length as u64);
    let basis = complete(&ring, &relations, &bounded).unwrap();
    let dimensions = basis.hilbert_function(length as u64, &bounded).unwrap();
    assert_eq!(format!("{dimensions:?}"), format!("{:?}", algebra.dimensions()));
    let mut minimal = Minimal::new(&basis, &Presentation::top(&ring), &bounded).unwrap();
    let betti = minimal.resolve(2, &bounded).unwrap().graded_betti().unwrap();
    let counts = |step: usize| -> Vec<usize> {
        (1..=length as u64)
            .map(|d| betti.get(step).and_then(|row| row.get(&d)).copied().unwrap_or(0))
            .collect()
    };
    assert_eq!(
        (algebra.generators().unwrap(), algebra.relations().unwrap()),
        (counts(1), counts(2))
    );
}

#[test]
fn the_presentation_is_right_and_minimal_from_either_resolver() {
    for_random_algebras(30, |example, _| {
        let [first, second] = [example.resolved("top"), example.by_green_solberg("top")]
            .map(|top| ext_algebra(&top, 3));
        check_presentation(&first, 3);
        check_presentation(&second, 3);
        assert_eq!(first.relations(), second.relations());
        let reordered = ext_algebra(&example.reordered().resolved("top"), 3);
        assert_eq!(
            (first.generators(), first.relations()),
            (reordered.generators(), reordered.relations())
        );
    });
}

/// H*(D₈) = k[x, y, w]/(xy) and H*(Q₈) = k[x, y, e]/(x² + xy + y², x²y + xy²), as in Adem and Milgram.
/// Here each pair of generators also needs a relation to commute.
#[test]
fn group_cohomology_rings_are_the_known_ones() {
    let dihedral = ext_algebra(&over_prime(&fixture("group-8-3.quiver")).resolved("top"), 5);
    assert_eq!(
        (dihedral.generators().unwrap(), dihedral.relations().unwrap()),
        (vec![2, 1, 0, 0, 0], vec![0, 2, 2, 0, 0])
    );
    let quaternion = ext_algebra(&over_prime(&fixture("group-8-4.quiver")).resolved("top"), 5);
    assert_eq!(
        (quaternion.generators().unwrap(), quaternion.relations().unwrap()),
        (vec![2, 0, 0, 1, 0], vec![0, 2, 1, 0, 2])
    );
}

#[test]
fn the_presentation_can_be_saved_and_read_back() {
    let algebra = ext_algebra(&over_prime(&fixture("nakayama-344-f2.quiver")).resolved("top"), 8);
    let (ring, relations) = algebra.presentation().unwrap();
    let read = over_prime(&write_quiver(&ring, &relations, &[]).unwrap());
    assert_eq!(read.algebra.ring().quiver(), ring.quiver());
    assert_eq!(read.algebra.dimension(), Some(algebra.dimensions().iter().sum::<usize>().into()));
}

/// Over k[x]/(x⁴), M = k[x]/(x²) has Ext algebra k[x]/(x²) ⊗ k[t] with t in degree 1.
/// Over k[x]/(x²), Ext of k² is the 2 by 2 matrices over k[t].
#[test]
fn with_a_larger_endomorphism_ring_generators_are_counted_modulo_its_radical() {
    for field in ["GF(2)", "GF(3)", "QQ"] {
        let example = over_any(&format!("field {field}\ngenerators x\nrelations x^4"));
        let algebra = ext_algebra(&example.resolved("<u: v1 | u*x^2>"), 3);
        assert_eq!(
            (algebra.dimensions(), algebra.generators().unwrap()),
            (vec![2; 4], vec![1, 0, 0])
        );
        assert_eq!(
            algebra.presentation().unwrap_err(),
            HomologyError::NotAQuiverAlgebra { dimension: 2 }
        );
        let example = over_any(&format!("field {field}\ngenerators x\nrelations x^2"));
        let algebra = ext_algebra(&example.resolved("<u: v1, w: v1 | u*x, w*x>"), 2);
        assert_eq!(algebra.generators().unwrap(), [4, 0]);
    }
}

/// A syzygy of k over a self-injective local algebra has the Ext algebra of k in positive degrees.
/// For the Klein four group its top has dimension 2, so every trace vanishes in characteristic 2.
#[test]
fn the_radical_is_found_where_traces_vanish() {
    let example = over_prime("field GF(2)\ngenerators x, y\nrelations x^2, y^2, x*y + y*x");
    let syzygy = example.resolved("top").syzygy(1, &control()).unwrap();
    let algebra = ext_algebra(&Resolved::new(&example.algebra, &syzygy, &control()).unwrap(), 3);
    assert_eq!(
        (algebra.dimensions(), algebra.generators().unwrap()),
        (vec![3, 2, 3, 4], vec![2, 0, 0])
    );
}

#[test]
fn the_number_of_generators_does_not_depend_on_the_resolver() {
    for_random_algebras(30, |example, _| {
        let [first, second] =
            [example.resolved("M"), example.by_green_solberg("M")].map(|m| ext_algebra(&m, 2));
        assert_eq!(first.generators().unwrap(), second.generators().unwrap());
    });
}

/// Ext over k[x]/(x³) has a of internal degree 1 and b of internal degree 3, and b² is not zero.
#[test]
fn a_product_beyond_a_degree_bound_is_not_taken_for_a_relation() {
    let example = over_prime("field GF(5)\ngenerators x\nrelations x^3");
    let bounded = control().with_max_degree(4);
    let top = Resolved::new(&example.algebra, &example.module("top"), &bounded).unwrap();
    let mut algebra = ExtAlgebra::new(&top, &bounded).unwrap();
    algebra.extend(5, &bounded).unwrap();
    assert_eq!(
        (algebra.guarantee(), algebra.relations().unwrap()),
        (Guarantee::ThroughDegree(4), vec![0, 1, 1, 0, 0])
    );
}

#[test]
fn the_zero_module_has_the_zero_algebra() {
    let example = over_prime("field GF(5)\ngenerators x\nrelations x^3");
    let algebra = ext_algebra(&example.resolved("<u: v1 | u>"), 2);
    let (ring, relations) = algebra.presentation().unwrap();
    assert_eq!(algebra.dimensions(), [0, 0, 0]);
    assert_eq!(Algebra::new(&ring, &relations, &control()).unwrap().dimension(), Some(0_u8.into()));
}

/// The dimension in each homological degree through `length`, by completing the relations.
/// Heavy weights put the paths of higher degree beyond the bound.
fn dimensions_of<F: Field>(quiver: &ExtQuiver<F>, length: usize) -> Vec<usize> {
    const HEAVY: usize = 100;
    let weights: Vec<_> =
        quiver.degrees.iter().map(|&degree| (degree * HEAVY).max(1) as u32).collect();
    let ring = quiver.ring.with_weights(&weights).unwrap();
    let (bound, arrows) = (((length + 1) * HEAVY - 1) as u64, ring.quiver());
    let relations = ring.adopt_all(&quiver.relations).unwrap();
    let basis = complete(&ring, &relations, &control().with_max_degree(bound)).unwrap();
    let (mut counts, mut layer) =
        (vec![0; length + 1], Vec::from_iter(arrows.vertices().map(Path::vertex)));
    while let Some(path) = layer.pop() {
        let degree = arrows.degree(path.arrows());
        if degree <= bound && basis.words().word(&path).is_some() {
            counts[degree as usize / HEAVY] += 1;
            layer.extend(arrows.arrows().filter_map(|a| path.concat(&Path::arrow(arrows, a))));
        }
    }
    counts
}

/// The first is k[x]/(x²) ⊗ k[t], and the second the 2 by 2 matrices over k[t], as above.
/// The Kronecker module of an irreducible quadratic has a field of degree 2 as its endomorphisms.
#[test]
fn any_module_has_a_quiver_if_its_endomorphisms_split() {
    let quiver = |algebra: &str, module| {
        let example = over_prime(&format!("field GF(3)\n{algebra}"));
        ext_algebra(&example.resolved(module), 3).quiver(&control())
    };
    let local = quiver("generators x\nrelations x^4", "<u | u*x^2>").unwrap();
    assert_eq!((&local.degrees[..], local.relations.len()), (&[0, 1][..], 2));
    let matrices = quiver("generators x\nrelations x^2", "<u, w | u*x, w*x>").unwrap();
    assert_eq!((matrices.degrees, matrices.multiplicities), (vec![1], vec![2]));
    assert!(matrices.relations.is_empty());
    let kronecker = "vertices 2\narrows a: 1 -> 2, b: 1 -> 2";
    let refusal = quiver(kronecker, "<u: v1, w: v1 | u*a - w*b, w*a + u*b>");
    assert_eq!(refusal.unwrap_err(), HomologyError::NotSplit);
}

#[test]
fn the_relations_with_arrows_of_degree_zero_are_enough_and_none_is_spare() {
    let mut count = 0;
    for_random_algebras(40, |example, _| {
        let mut algebra = ext_algebra(&example.resolved("M"), 2);
        let quiver = algebra.quiver(&control()).unwrap();
        if quiver.multiplicities.iter().any(|&m| m > 1)
            || algebra.dimensions().iter().sum::<usize>() > 30
        {
            return;
        }
        assert_eq!(dimensions_of(&quiver, 2), algebra.dimensions());
        for (position, relation) in quiver.relations.iter().enumerate() {
            if relation.tip().unwrap().arrows().iter().any(|a| quiver.degrees[a.index()] > 0) {
                let mut fewer = quiver.clone();
                fewer.relations.remove(position);
                assert_ne!(dimensions_of(&fewer, 2), algebra.dimensions());
                count += usize::from(quiver.degrees.contains(&0));
            }
        }
    });
    assert!(count > 20, "{count}");
}
