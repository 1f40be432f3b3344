//! Answers from the literature and from QPA.

use tipres_control::{Control, Stopped};
use tipres_module::{Module, ModuleExpression, Operation};
use tipres_representation::{ArExtent, ArVertex, Limits, RepresentationError};

use crate::support::*;

/// The expected values are QPA's.
#[test]
fn a_presented_module_agrees_with_qpa() {
    let arrows = [("a", 2, 4), ("b", 3, 4), ("c", 1, 1), ("d", 1, 4), ("e", 3, 1), ("f", 2, 3)];
    let relations = [
        "-4 c*d + -2 c*c*d",
        "f*e + f*e*c",
        "2 f*e*d + 2 f*b",
        "7 e*d + 7 e*c*d",
        "c*c*c*c",
        "c*c*c*d",
        "f*e*c*c",
        "f*e*c*d",
        "e*c*c*c",
        "e*c*c*d",
    ];
    let (category, c) = (category(3, 4, &arrows, &relations), &Control::new());
    let m = presented(
        &category,
        &[2, 1, 2],
        &[
            &[(1, "-5 d + 4 c*d"), (2, "-1 f*b")],
            &[(1, "-7 c*d + -2 d"), (2, "5 f*b")],
            &[(0, "a"), (1, "7 c*d"), (2, "-1 f*b")],
        ],
    );
    assert_eq!(
        m.radical_layers(c).unwrap(),
        [[1, 2, 0, 0], [1, 0, 2, 1], [1, 0, 0, 0], [1, 0, 0, 0]]
    );
    assert_eq!(m.socle(c).unwrap().source().dimensions(), [1, 0, 2, 1]);
    assert_eq!(m.socle_layers(c).unwrap()[0], [1, 0, 2, 1]);
    assert_eq!(m.tau(c).unwrap().dimensions(), [1, 1, 2, 2]);
    assert_eq!(m.tau_inverse(c).unwrap().dimensions(), [13, 1, 4, 5]);
    let simple = category.simple(vertices(&category)[0]).unwrap();
    let sum = category.sum(&[m.clone(), simple.syzygy(1, c).unwrap()]).unwrap();
    let expected = [[0, 0, 0, 1], [0, 1, 1, 0], [0, 1, 1, 1], [3, 0, 0, 0], [4, 0, 0, 0]];
    assert_eq!(sum.decompose(c).unwrap().dimension_vectors(), expected);
    let middle = simple.almost_split_sequence(c).unwrap().middle().decompose(c).unwrap();
    assert_eq!(middle.dimension_vectors(), [[1, 1, 1, 1], [2, 0, 1, 0]]);
    assert_eq!(m.almost_split_sequence(c).unwrap_err(), RepresentationError::Decomposable);
}

/// Gasharov and Peeva: the period is the order of the coefficient, here of 2 modulo 5.
#[test]
fn gasharov_and_peevas_module_has_period_four() {
    let arrows = ["a", "b", "c", "d"].map(|name| (name, 1, 1));
    let relations = [
        "a*b + -1 b*a",
        "a*c + -1 c*a",
        "a*d + -1 d*a",
        "b*c + -1 c*b",
        "b*d + -1 d*b",
        "c*d + -1 d*c",
        "2 a*c + b*c",
        "a*d + b*d",
        "c*d",
        "a*a",
        "b*b",
        "c*c",
        "d*d",
    ];
    let category = category(5, 1, &arrows, &relations);
    let m = presented(&category, &[1, 1], &[&[(0, "a")], &[(0, "2 c + d"), (1, "b")]]);
    assert_eq!(m.period(14, &Control::new()).unwrap(), Some(4));
    assert_eq!(m.period(3, &Control::new()).unwrap(), None);
}

fn preprojective_a3(order: u32) -> Category {
    let arrows = [("a", 1, 2), ("A", 2, 1), ("b", 2, 3), ("B", 3, 2)];
    category(order, 3, &arrows, &["a*A", "A*a + -1 b*B", "B*b"])
}

/// Gabriel's count of the positive roots; Geiss, Leclerc and Schröer for the preprojective algebra.
/// Each mesh that knitting inferred is compared with the almost split sequence itself.
#[test]
fn finite_auslander_reiten_quivers_are_complete() {
    let e6 = [("a", 1, 2), ("b", 3, 2), ("c", 3, 4), ("d", 4, 5), ("e", 6, 3)];
    let square = [("a", 1, 2), ("b", 2, 4), ("c", 1, 3), ("d", 3, 4)];
    let cases = [
        (category(0, 6, &e6, &[]), 36),
        (category(0, 4, &square, &["a*b + -1 c*d"]), 11),
        (preprojective_a3(0), 12),
        (category(2, 2, &[("x", 1, 1)], &["x*x*x*x*x"]), 6),
    ];
    let c = &Control::new();
    for (category, count) in cases {
        let quiver = category.ar_quiver(Limits::default(), c).unwrap();
        assert_eq!((quiver.modules().len(), quiver.extent()), (count, ArExtent::Complete));
        for (y, vertex) in quiver.modules().iter().enumerate().filter(|(_, v)| !v.projective) {
            let (sequence, module) =
                (vertex.module.almost_split_sequence(c).unwrap(), |x: usize| {
                    &quiver.modules()[x].module
                });
            let arrows = quiver.arrows().iter().filter(|arrow| arrow.1 == y);
            let sum = category
                .sum(&Vec::from_iter(arrows.flat_map(|&(x, _, n)| vec![module(x).clone(); n])));
            assert!(sum.unwrap().isomorphism(sequence.middle(), c).unwrap().is_some());
            assert!(
                module(vertex.translate.unwrap())
                    .isomorphism(sequence.left(), c)
                    .unwrap()
                    .is_some()
            );
        }
    }
}

/// The Kronecker modules of dimension vectors (n, n + 1) and (n + 1, n), joined by double arrows.
#[test]
fn an_infinite_quiver_is_bounded_and_survives_a_stop() {
    let (category, limits) = (kronecker(0), Limits::default());
    let quiver = category.ar_quiver(limits.with_dimension(9), &Control::new()).unwrap();
    assert_eq!((quiver.modules().len(), quiver.extent()), (10, ArExtent::Limited));
    assert!(quiver.arrows().len() >= 7 && quiver.arrows().iter().all(|arrow| arrow.2 == 2));
    let quiver = category.ar_quiver(limits.with_modules(5), &Control::new()).unwrap();
    assert_eq!((quiver.modules().len(), quiver.extent()), (5, ArExtent::Limited));

    let stopper = Control::new();
    let control = stopper.clone().with_observer(move |progress| {
        if progress.size >= 6 {
            stopper.cancel()
        }
    });
    let quiver = category.ar_quiver(limits, &control).unwrap();
    assert_eq!(quiver.extent(), ArExtent::Stopped(Stopped::Cancelled));
    assert!(quiver.modules().len() >= 6);
}

/// The radical B of the projective P at v3 is the Kronecker module with End(B) = GF(4). Then Hom(B, P)
/// has dimension 2, so P occurs twice in the almost split sequence that starts in B.
#[test]
fn arrows_count_the_residue_degree() {
    let arrows = [("a", 1, 2), ("b", 1, 2), ("c", 3, 1), ("d", 3, 1)];
    let (category, c) =
        (category(2, 3, &arrows, &["c*b + d*a", "d*b + c*a + d*a"]), &Control::new());
    let quiver = category.ar_quiver(Limits::default().with_dimension(20), c).unwrap();
    let band = quiver.modules().iter().position(|vertex| vertex.module.dimensions() == [2, 2, 0]);
    let end = quiver.modules().iter().position(|vertex| vertex.translate == band).unwrap();
    let ArVertex { module, residue_degree, has_all_arrows, .. } = &quiver.modules()[end];
    assert_eq!((*residue_degree, *has_all_arrows), (2, true));
    assert!(quiver.arrows().contains(&(2, end, 2)));
    let middle = module.almost_split_sequence(c).unwrap().middle().decompose(c).unwrap();
    assert_eq!(middle.dimension_vectors(), [[2, 2, 1], [2, 2, 1], [4, 4, 0]]);
}

/// Over k[x]/(x³), Ω²k = k(−3), Ω⁻¹k lies in degrees −2 and −1, and τ = Ω²ν.
#[test]
fn graded_modules_keep_their_shifts() {
    let (category, c) = (category(0, 1, &[("x", 1, 1)], &["x*x*x"]), &Control::new());
    let v = vertices(&category)[0];
    let apply = |operation| ModuleExpression::Apply(operation, Box::new(Module::Top.into()));
    let degrees = |operation| {
        let mut degrees =
            category.build(&apply(operation), c).unwrap().degrees(v).unwrap().to_vec();
        degrees.sort_unstable();
        degrees
    };
    assert_eq!(degrees(Operation::Syzygy(2)), [3]);
    assert_eq!(degrees(Operation::Cosyzygy(1)), [-2, -1]);
    assert_eq!((degrees(Operation::Nakayama), degrees(Operation::Tau)), (vec![-2], vec![1]));

    let sum = ModuleExpression::Sum(vec![
        apply(Operation::Syzygy(2)),
        Module::Top.into(),
        apply(Operation::Cosyzygy(1)),
    ]);
    let (module, shift) = category.evaluate_with_shift(&sum, c).unwrap();
    let presentation = module.presentation(category.ideal(), c).unwrap();
    assert_eq!((presentation.generators().degrees(), shift), (Some(&[5, 2, 0][..]), 2));
    let middle = category.simple(v).unwrap().almost_split_sequence(c).unwrap().middle().clone();
    assert!(middle.decompose(c).unwrap().summands()[0].module.degrees(v).is_some());
}

#[test]
fn operations_say_what_they_need() {
    let (c, loop_x) = (&Control::new(), [("x", 1, 1)]);
    let (line, group) = (category(2, 1, &loop_x, &[]), category(2, 1, &loop_x, &["x*x + v1"]));
    let jordan = presented(&line, &[1], &[&[(0, "x*x")]]);
    assert_eq!(jordan.radical_layers(c).unwrap(), [[1], [1]]);
    assert_eq!(jordan.tau(c).unwrap_err(), RepresentationError::InfiniteAlgebra);
    let trivial = group.module(&Module::Trivial, c).unwrap();
    assert_eq!(trivial.syzygy(1, c).unwrap_err(), RepresentationError::ArrowsNotNilpotent);
    assert_eq!(trivial.socle(c).unwrap_err(), RepresentationError::ActionNotNilpotent);
    assert_eq!(trivial.hom(&jordan, c).unwrap_err(), RepresentationError::DifferentAlgebras);
    let broken = group.represented(&jordan.to_representation(), c).unwrap_err();
    assert!(broken.to_string().contains("breaks the relation"));

    let free = ModuleExpression::Sum(vec![Module::Regular.into(), Module::Top.into()]);
    assert!(matches!(line.evaluate(&free, c).unwrap(), Module::Sum(parts) if parts.len() == 2));
    let mut vector = Matrix::new(2);
    vector.push_row(jordan.radical(c).unwrap().matrices()[0].row(0).iter().cloned());
    assert_eq!(jordan.submodule(&[vector], c).unwrap().source().dimension(), 1);
    assert_eq!(jordan.submodule(&[], c).unwrap_err(), RepresentationError::Shape);
}
