//! Algebras from structure constants and from matrices.

use tipres_control::Control;
use tipres_field::Field;
use tipres_finite::{Coordinates, FiniteAlgebra, FiniteError, Locality};
use tipres_linalg::SparseMatrix;

use crate::support::*;

fn vector(field: &K, terms: &[(u32, i64)]) -> Coordinates<K> {
    terms.iter().map(|&(i, c)| (i, field.integer(c))).collect()
}

/// The span of the matrix units (i, j) with these places, which must include the diagonal.
fn incidence(field: &K, units: &[(usize, usize)]) -> FiniteAlgebra<K> {
    let unit = |place| (units.iter().position(|&unit| unit == place).unwrap() as u32, field.one());
    let pairs = (0..units.len()).flat_map(|a| (0..units.len()).map(move |b| (a, b)));
    let products = pairs
        .filter(|&(a, b)| units[a].1 == units[b].0)
        .map(|(a, b)| (a, b, vec![unit((units[a].0, units[b].1))]));
    let one = units.iter().filter(|(i, j)| i == j).map(|&place| unit(place)).collect();
    FiniteAlgebra::from_table(field, units.len(), one, products, &Control::new()).unwrap()
}

fn matrix(field: &K, rows: &[&[i64]]) -> SparseMatrix<K> {
    let mut matrix = SparseMatrix::new(rows.len());
    rows.iter().for_each(|row| matrix.push_row((0..).zip(row.iter().map(|&c| field.integer(c)))));
    matrix
}

/// Block triangular matrices with blocks of sizes 2 and 1, beside a copy of the field.
#[test]
fn a_parabolic_algebra_has_its_radical_idempotents_and_blocks() {
    let units = [(0, 1), (0, 2), (1, 2), (1, 0), (0, 0), (1, 1), (2, 2), (3, 3)];
    for field in [0, 2, 7].map(field) {
        let (algebra, control) = (incidence(&field, &units), Control::new());
        let radical = algebra.radical(&control).unwrap();
        assert_eq!(
            Vec::from_iter(radical.rows()),
            [vector(&field, &[(1, 1)]), vector(&field, &[(2, 1)])]
        );
        let structure = algebra.structure(&control).unwrap();
        assert_eq!(sorted(structure.simples().iter().map(|s| s.dimension)), [1, 1, 2]);
        assert_eq!(structure.block_count(), 2);
        let (classes, idempotents): (Vec<_>, Vec<_>) =
            algebra.primitive_idempotents(&control).unwrap().into_iter().unzip();
        assert_eq!(
            sorted(classes.iter().map(|&class| structure.simples()[class].dimension)),
            [1, 1, 2, 2]
        );
        algebra.clone().with_idempotents(idempotents).unwrap();
        assert_eq!(dimension(inner(algebra.basic(&control).unwrap()).algebra()), 4);
    }
}

#[test]
fn known_idempotents_order_the_vertices_and_degrees_become_weights() {
    let (field, units) = (field(5), [(0, 2), (0, 1), (1, 2), (0, 0), (1, 1), (2, 2)]);
    let algebra = incidence(&field, &units).with_degrees(vec![5, 2, 3, 0, 0, 0]).unwrap();
    let algebra =
        algebra.with_idempotents([5, 4, 3].map(|i| vector(&field, &[(i, 1)])).into()).unwrap();
    let basic = inner(algebra.basic(&Control::new()).unwrap());
    let quiver = basic.algebra().ring().quiver();
    let arrows = quiver
        .arrows()
        .map(|a| (quiver.source(a).index(), quiver.target(a).index(), quiver.weight(a)));
    assert_eq!(Vec::from_iter(arrows), [(1, 0, 3), (2, 1, 2)]);
}

/// x² + 1 is irreducible over QQ and GF(3), a square over GF(2), and splits over GF(5).
#[test]
fn locality_of_a_rotation_depends_on_the_field() {
    for (p, expected) in [(0, Some(2)), (2, Some(1)), (3, Some(2)), (5, None)] {
        let (field, control) = (field(p), Control::new());
        let rotation =
            matrix(&field, &[&[0, 1, 1, 0], &[-1, 0, 0, 0], &[0, 0, 0, 1], &[0, 0, -1, 0]]);
        let (algebra, basis) =
            FiniteAlgebra::from_matrices(&field, 4, &[rotation.clone(), rotation], &control)
                .unwrap();
        assert_eq!((algebra.dimension(), basis.len(), basis[1].entry_count()), (4, 4, 5));
        match algebra.locality(&control).unwrap() {
            Locality::Local { residue_dimension } => assert_eq!(Some(residue_dimension), expected),
            Locality::Idempotent(e) => {
                assert!(expected.is_none() && !e.is_empty() && e != *algebra.one());
                assert_eq!(algebra.mul(&e, &e).unwrap(), e);
            }
            other => panic!("{other:?}"),
        }
    }
}

#[test]
fn the_smallest_algebras_of_matrices_are_handled() {
    let (field, control) = (field(0), Control::new());
    let generated = |size| FiniteAlgebra::from_matrices(&field, size, &[], &control).unwrap().0;
    assert!(matches!(generated(0).locality(&control), Ok(Locality::Zero)));
    assert!(matches!(
        generated(3).locality(&control),
        Ok(Locality::Local { residue_dimension: 1 })
    ));
    assert_eq!(incidence(&field, &[]).radical(&control).unwrap().row_count(), 0);
}

#[test]
fn what_is_not_an_algebra_is_refused() {
    let (field, control) = (field(0), Control::new());
    let refused =
        |result: Result<FiniteAlgebra<K>, _>| matches!(result, Err(FiniteError::Invalid(_)));
    let unit = |i| vector(&field, &[(i, 1)]);
    let table = |one, more: &[(usize, usize, u32)]| {
        let unital = [(0, 0, 0), (0, 1, 1), (1, 0, 1), (0, 2, 2), (2, 0, 2)];
        let products = unital.iter().chain(more).map(|&(i, j, k)| (i, j, unit(k)));
        FiniteAlgebra::from_table(&field, 3, unit(one), products, &control)
    };
    assert!(refused(table(1, &[])) && refused(table(0, &[(1, 2, 0)])));
    assert!(
        refused(table(0, &[(1, 3, 0)]))
            && refused(table(0, &[(1, 1, 3)]))
            && refused(table(0, &[(0, 0, 0)]))
    );
    let algebra = table(0, &[(1, 1, 2)]).unwrap();
    assert!(
        refused(algebra.clone().with_degrees(vec![0, 1, 1]))
            && refused(algebra.clone().with_degrees(vec![0]))
    );
    assert!(
        refused(algebra.clone().with_idempotents(vec![unit(1)]))
            && refused(algebra.with_idempotents(Vec::new()))
    );
    assert!(FiniteAlgebra::from_matrices(&field, 2, &[matrix(&field, &[&[1]])], &control).is_err());
}
