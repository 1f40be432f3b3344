//! Sums, named modules, truncations and changes of ring. Dimensions are counted by hand.

use tipres_control::Control;
use tipres_field::{Field, Rationals};
use tipres_groebner::Algebra;
use tipres_module::{
    Batched, Module, ModuleError, OneAtATime, Presentation, Representation, lift_within,
};
use tipres_path::Wreath;

use crate::inputs::*;

fn represented<F: Field>(
    algebra: &Algebra<F>,
    module: &Module<F>,
) -> Result<Representation<F>, ModuleError> {
    let (control, presentation) = (&Control::new(), module.presentation(algebra, &Control::new())?);
    Ok(Representation::from_presentation_with(algebra, &presentation, &OneAtATime, control)?.0)
}

#[test]
fn a_sum_keeps_the_degrees_of_its_summands() {
    let ring = free(&["x"]);
    let algebra = quotient(&ring, &[&[(1, "x*x*x")]]);
    let shifted = Module::Presented(Presentation::top(&ring).with_degrees(&ring, &[5]).unwrap());
    let sum = represented(&algebra, &Module::Sum(vec![Module::Regular, shifted])).unwrap();
    assert_eq!(sum.degrees(), Some(&[0, 1, 2, 5][..]));
    let (_, basis) = Representation::with_basis(
        &algebra,
        &Module::Regular.presentation(&algebra, &Control::new()).unwrap(),
        &Control::new(),
    )
    .unwrap();
    assert_eq!(basis, ["v1", "x", "x*x"].map(|path| vector(&ring, &[&[(1, path)]])));
    let again = sum.graded_presentation(&algebra, &Control::new()).unwrap();
    assert_eq!(again.generators().degrees(), Some(&[0, 5][..]));
    assert_eq!(sum.with_degrees(vec![0, 1, 3, 5]).err(), Some(ModuleError::NotAGrading));
}

#[test]
fn the_trivial_module_needs_one_vertex_and_relations_that_vanish_at_one() {
    let group = quotient(&free(&["g"]), &[&[(1, "g*g"), (-1, "v1")]]);
    let trivial = represented(&group, &Module::Trivial).unwrap();
    assert_eq!(trivial.entries().map(|(_, i, j, c)| (i, j, *c)).collect::<Vec<_>>(), [(0, 0, 1)]);
    let refusal = |algebra| represented(&algebra, &Module::Trivial).unwrap_err();
    assert_eq!(
        refusal(quotient(&free(&["x"]), &[&[(1, "x*x")]])),
        ModuleError::NoTrivialModule("x^2".into())
    );
    assert_eq!(refusal(quotient(&ring(2, &[]), &[])), ModuleError::TrivialNeedsOneVertex(2));
}

#[test]
fn a_module_is_carried_to_another_field_order_and_weights() {
    let ring = free(&["x", "y"]);
    let relations = [vector(&ring, &[&[(1, "x"), (2, "y")]]), vector(&ring, &[&[(1, "y*y")]])];
    let module = Presentation::new(&ring, &[vertex(&ring, 1)], &relations).unwrap();
    let other =
        ring.with_weights(&[1, 2]).unwrap().with_order(Wreath::default()).with_field(Rationals);
    let carried = module.carried(&other, &|&c| Rationals.integer(c.into())).unwrap();
    assert_eq!(carried.generators().degrees(), None);
    assert_eq!(other.format(carried.relations()[0].entry(0).unwrap()), "x + 2*y");
    assert!(module.carried(&free(&["x"]), &Clone::clone).is_err());
}

#[test]
fn the_dual_of_a_projective_has_a_simple_socle_and_its_dimensions() {
    let ring = ring(2, &[("a", 1, 2), ("b", 1, 2)]);
    let (algebra, control) = (quotient(&ring, &[]), &Control::new());
    let opposite = algebra.opposite().unwrap();
    let dual =
        Module::Projective(vertex(&ring, 1)).dual(&algebra, opposite.ring(), control).unwrap();
    assert_eq!(represented(&opposite, &dual).unwrap().dimensions(), [1, 2]);
    assert_eq!(dual.presentation(&opposite, control).unwrap().generators().rank(), 2);
}

/// k[x, y]/(x) has the basis 1, y, y², …, and its f¹ are all the yⁿx.
#[test]
fn a_module_with_infinitely_many_f1_is_truncated_and_exhausts_a_budget() {
    let (ring, control) = (free(&["x", "y"]), &Control::new());
    let commutator: &[Sum] = &[&[(1, "x*y"), (-1, "y*x")]];
    let line =
        Presentation::new(&ring, &[vertex(&ring, 1)], &[vector(&ring, &[&[(1, "x")]])]).unwrap();
    let shifted = line.clone().with_degrees(&ring, &[2]).unwrap();
    let through = |degree| {
        Representation::truncated(&quotient(&ring, commutator), &shifted, degree, control).unwrap()
    };
    assert_eq!((through(5).degrees(), through(5).entries().count()), (Some(&[2, 3, 4, 5][..]), 3));
    assert_eq!(through(1).dimension(), 0);

    let block = quotient(&ring.with_order(tipres_path::Block::default()), commutator);
    let lift = |module| {
        lift_within(&block, module, &Batched, 10_000, control).map(|lift| lift.basis.rank())
    };
    assert_eq!(lift(&line), Err(ModuleError::OverBudget));
    assert_eq!(lift(&Presentation::top(&ring)), Ok(2));
}
