//! Seeded properties over random algebras.

use tipres_control::Control;
use tipres_field::AnyField;
use tipres_linalg::SparseMatrix;
use tipres_representation::{Homomorphism, RepresentationError};

use crate::support::*;

fn hom(m: &Finite, n: &Finite) -> usize {
    m.hom(n, &Control::new()).unwrap().dimension()
}

fn basis(m: &Finite, n: &Finite) -> Vec<Homomorphism<AnyField>> {
    let control = Control::new();
    m.hom(n, &control).unwrap().basis(&control).map(Result::unwrap).collect()
}

/// The dimension of the span of some maps with the same ends, from their entries.
fn span(maps: impl IntoIterator<Item = Homomorphism<AnyField>>) -> usize {
    let (mut rows, mut field) = (SparseMatrix::new(0), None);
    for map in maps {
        field = Some(map.source().category().ideal().ring().field().clone());
        let width = map.target().dimension() as u32;
        let all = map.matrices().iter().flat_map(SparseMatrix::rows).zip(0..);
        rows.push_row(
            all.flat_map(|(row, i)| row.iter().map(move |(j, c)| (i * width + j, c.clone()))),
        );
    }
    field.map_or(0, |field| tipres_linalg::rank(&field, &rows, &Control::new()).unwrap())
}

#[test]
fn hom_agrees_with_the_naive_system_in_any_basis() {
    let control = Control::new();
    let maps = for_random_algebras(150, |category, rng| {
        let (m, n) = (random_module(category, rng), random_module(category, rng));
        let expected = naive_hom(&m, &n);
        assert_eq!(hom(&m, &n), expected);
        let (m, n) = (disguised(&m, rng), disguised(&n, rng));
        let (space, maps) = (m.hom(&n, &control).unwrap(), basis(&m, &n));
        assert_eq!((space.dimension(), span(maps)), (expected, expected));
        let coefficients =
            Vec::from_iter((0..expected).map(|_| scalar(category.ideal().ring().field(), rng)));
        let map = space.element(&coefficients, &control).unwrap();
        assert_eq!(Homomorphism::new(&m, &n, map.matrices(), &control).unwrap(), map);
        assert_eq!(space.coordinates(&map, &control).unwrap(), coefficients);

        let (kernel, image) = (map.kernel(&control).unwrap(), map.image(&control).unwrap());
        let (cokernel, rank) = (map.cokernel(&control).unwrap(), map.rank(&control).unwrap());
        assert!(kernel.then(&map, &control).unwrap().is_zero());
        assert!(map.then(&cokernel, &control).unwrap().is_zero());
        let dimensions =
            [kernel.source(), image.source(), cokernel.target()].map(Finite::dimension);
        assert_eq!(dimensions, [m.dimension() - rank, rank, n.dimension() - rank]);
        let coimage = kernel.cokernel(&control).unwrap();
        assert!(coimage.target().isomorphism(image.source(), &control).unwrap().is_some());
        expected
    });
    assert!(maps > 500, "{maps}");
}

/// Ext¹(M, N) is dual to the maps N → τM modulo those that factor through an injective.
#[test]
fn the_auslander_reiten_formula_holds() {
    let control = Control::new();
    let nonzero = for_random_algebras(60, |category, rng| {
        let (m, n) = (random_module(category, rng), random_module(category, rng));
        let (cover, syzygy) =
            (m.projective_cover(&control).unwrap(), m.syzygy(1, &control).unwrap());
        let ext = naive_hom(&syzygy, &n) + naive_hom(&m, &n) - naive_hom(cover.source(), &n);
        let (tau, envelope) = (m.tau(&control).unwrap(), n.injective_envelope(&control).unwrap());
        let through = basis(envelope.target(), &tau)
            .into_iter()
            .map(|f| envelope.then(&f, &control).unwrap());
        assert_eq!(ext, hom(&n, &tau) - span(through));
        usize::from(ext > 0)
    });
    assert!(nonzero > 20, "{nonzero}");
}

/// A sequence is almost split when it does not split, and just the radical of Hom(X, M) lifts.
#[test]
fn almost_split_sequences_are_exact_and_almost_split() {
    let control = Control::new();
    let sequences = for_random_algebras(50, |category, rng| {
        let (mut count, decomposition) =
            (0, random_module(category, rng).decompose(&control).unwrap());
        for summand in decomposition.summands() {
            let m = disguised(&summand.module, rng);
            let sequence = match m.almost_split_sequence(&control) {
                Err(RepresentationError::Projective) => {
                    assert_eq!(m.tau(&control).unwrap().dimension(), 0);
                    continue;
                }
                other => other.unwrap(),
            };
            let (f, g, tau) =
                (sequence.inclusion(), sequence.projection(), m.tau(&control).unwrap());
            assert!(f.then(g, &control).unwrap().is_zero());
            let ranks = [f, g].map(|map| map.rank(&control).unwrap());
            assert_eq!(ranks, [tau.dimension(), m.dimension()]);
            assert_eq!(sequence.middle().dimension(), ranks[0] + ranks[1]);
            assert!(sequence.left().isomorphism(&tau, &control).unwrap().is_some());
            assert!(
                tau.tau_inverse(&control).unwrap().isomorphism(&m, &control).unwrap().is_some()
            );
            let unlifted = naive_hom(&m, &m) + hom(&m, &tau) - hom(&m, sequence.middle());
            assert_eq!(unlifted, crate::decomposition::residue_degree(summand));
            count += 1;
        }
        count
    });
    assert!(sequences > 40, "{sequences}");
}

#[test]
fn the_nakayama_functor_sends_projectives_to_injectives() {
    let control = Control::new();
    let checked = for_random_algebras(20, |category, rng| {
        let m = random_module(category, rng);
        for (v, &dimension) in
            vertices(category).into_iter().zip(m.nakayama(&control).unwrap().dimensions())
        {
            let (p, i) = (
                category.projective(v, &control).unwrap(),
                category.injective(v, &control).unwrap(),
            );
            assert_eq!(dimension, naive_hom(&m, &p));
            assert!(p.nakayama(&control).unwrap().isomorphism(&i, &control).unwrap().is_some());
            assert!(p.is_projective(&control).unwrap() && i.is_injective(&control).unwrap());
        }
        vertices(category).len()
    });
    assert!(checked >= 20);
}
