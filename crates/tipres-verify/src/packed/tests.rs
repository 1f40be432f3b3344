//! Packed rows on the filtered basis against right Gröbner bases on the normal words.

use quickcheck::Gen;
use tipres_field::PrimeField;
use tipres_path::{Path, PathAlgebra, Quiver};

use super::*;
use crate::completion::Completion;
use crate::complex::Cokernel;
use crate::filtered::filtered;
use crate::rows::Images;
use crate::submodule::Submodule;
use crate::{Claim, Reach, Step};

/// A map from `rank` generators whose columns have every path of length 1 to 3, each with a random coefficient.
fn dense(
    g: &mut Gen,
    ring: &PathAlgebra<PrimeField>,
    rank: usize,
    target: &[Vertex],
) -> Step<PrimeField> {
    let quiver = ring.quiver();
    let mut paths: Vec<_> = quiver.arrows().map(|a| Path::arrow(quiver, a)).collect();
    for index in 0.. {
        let Some(path) = paths.get(index).filter(|path| path.length() < 3).cloned() else { break };
        paths.extend(quiver.arrows().filter_map(|a| path.concat(&Path::arrow(quiver, a))));
    }
    let vertices: Vec<_> = quiver.vertices().cycle().take(rank).collect();
    let column = |&v: &Vertex| {
        let terms = target.iter().enumerate().flat_map(|(i, &u)| {
            paths.iter().filter(move |p| (p.source(), p.target()) == (u, v)).map(move |p| (i, p))
        });
        terms
            .map(|(i, path)| {
                (i, path.clone(), ring.field().integer(*g.choose(&[0, 1, 2, 3]).unwrap()))
            })
            .collect()
    };
    Step { columns: vertices.iter().map(column).collect(), vertices, degrees: None }
}

#[test]
fn packed_findings_agree_with_sparse_reduction() {
    let (g, control) = (&mut Gen::from_size_and_seed(8, 1), &Control::new());
    let (mut redundant, mut independent) = (0, 0);
    for (p, rows, rank) in
        [(2, 70, 9), (2, 12, 40), (3, 66, 5), (3, 12, 30), (7, 20, 6), (5, 6, 50)]
    {
        let quiver =
            Quiver::with_arrows(2, [("x", 1, 1), ("y", 1, 2), ("z", 2, 1), ("w", 1, 1)]).unwrap();
        let ring = PathAlgebra::new(PrimeField::new(p).unwrap(), quiver);
        let relations: [&[_]; 4] = [
            &[(1, "y*z"), (-1, "x*x*x")],
            &[(1, "z*y")],
            &[(1, "z*x*y")],
            &[(1, "w"), (1, "x*x"), (1, "y*z")],
        ];
        let relations = relations.map(|r| ring.combination(r).unwrap());
        let mut steps = vec![dense(g, &ring, rows, &[])];
        for rank in [rank, 3] {
            steps.push(dense(g, &ring, rank, &steps[steps.len() - 1].vertices));
        }
        steps[2].columns[0].clear();
        let claim = Claim::new(ring.clone(), relations.to_vec(), dense(g, &ring, 0, &[]), steps);
        let complex = |algebra: &mut Algebra<_>| {
            let zero = Cokernel::new(algebra, &claim.presentation, false).unwrap();
            Complex::new(algebra, &claim, zero, Reach::Everywhere).unwrap()
        };

        let normal =
            &mut Completion::new(&ring, &relations, control).run(Reach::Everywhere).unwrap().0;
        let (sizes, sparse) = (Sizes::new(normal).unwrap().unwrap(), complex(normal));
        let filtered = &mut filtered(normal, sizes.dimension(normal).unwrap()).unwrap().unwrap();
        let (own_sizes, own) = (Sizes::new(filtered).unwrap().unwrap(), complex(filtered));
        let findings =
            examine(filtered, &own_sizes, &own).unwrap().swap_remove(1).expect("the map is dense");

        let columns = &sparse.maps[1].columns;
        let mut dimension_without = |column: Option<usize>| {
            let others = columns
                .iter()
                .enumerate()
                .filter(|(j, _)| Some(*j) != column)
                .map(|(_, x)| x.clone());
            let mut image = Submodule::new(normal, sparse.target(1), Reach::Everywhere, others);
            image.complete(normal).unwrap();
            sizes.below(normal, image.reducer.tips())
        };
        assert_eq!(dimension_without(None), findings.image_dimension.into());
        let is_spare =
            dimension_without(findings.redundant.or(Some(0))) == findings.image_dimension.into();
        assert_eq!(is_spare, findings.redundant.is_some());
        *if is_spare { &mut redundant } else { &mut independent } += 1;
        let mut images = Images::new(columns);
        let survivor = sparse.maps[2]
            .columns
            .iter()
            .position(|x| !images.apply(normal, x).unwrap().is_empty());
        assert_eq!((findings.survivor, survivor), (Some(1), Some(1)));
    }
    assert_eq!((redundant, independent), (3, 3));
}
