//! What an outside crate relies on: the checked constructor, the kit, and the test for commuting arrows.

use std::sync::Arc;

use quickcheck::TestResult;
use tipres_control::Control;
use tipres_field::{PrimeField, Rationals};
use tipres_groebner::conformance::check_completion;
use tipres_groebner::{
    Automatic, Basis, Buchberger, Completion, Extent, GroebnerError, SharedCompletion,
    complete_with,
};
use tipres_path::Wreath;

use crate::inputs::{Ideal, Relations, Ring, algebra, check, free, read, ring, through};

#[test]
fn a_basis_is_accepted_exactly_if_completion_leaves_it_alone() {
    fn property(ideal: Ideal<false>) -> TestResult {
        let (ring, control) = (&ideal.ring, &Control::new());
        let basis = through(ring, &ideal.relations, 6);
        if basis.extent() != Extent::Complete || basis.elements().len() < 3 {
            return TestResult::discard();
        }
        assert!(Basis::new(ring, basis.elements(), Extent::Complete, control).is_ok());
        let fewer = basis.elements().split_last().unwrap().1.to_vec();
        let is_basis = through(ring, &fewer, 12).elements() == fewer;
        TestResult::from_bool(
            Basis::new(ring, &fewer, Extent::Complete, control).is_ok() == is_basis,
        )
    }
    check(property as fn(_) -> _, 200);
}

#[test]
fn each_fault_of_a_supposed_basis_is_named() {
    let (loops, line) = (free(&["x", "y"]), ring(3, &[("a", 1, 2), ("b", 2, 3)]));
    let fault = |ring: &Ring, text, extent| match Basis::new(
        ring,
        &read(ring, text),
        extent,
        &Control::new(),
    ) {
        Err(error) => error.to_string(),
        Ok(_) => String::new(),
    };
    assert!(fault(&line, "a+b", Extent::Complete).ends_with("is not uniform"));
    assert!(fault(&loops, "x+x", Extent::Complete).ends_with("is not monic"));
    assert!(fault(&loops, "x*x-y*y,y*y", Extent::Complete).ends_with("lower term"));
    assert!(fault(&loops, "x,x*y", Extent::Complete).contains("another tip"));
    assert!(fault(&loops, "x*y-y", Extent::ThroughDegree(2)).contains("not homogeneous"));
    assert!(fault(&loops, "x*x-y*y", Extent::ThroughDegree(3)).contains("overlap"));
    assert_eq!(fault(&loops, "x*x-y*y", Extent::ThroughDegree(2)), "");
}

struct Altered(fn(&Ring, Relations, &Control) -> Result<Basis<PrimeField>, GroebnerError>);

impl Completion<PrimeField> for Altered {
    fn complete(
        &self,
        ring: &Ring,
        relations: &[tipres_path::Element<PrimeField>],
        control: &Control,
    ) -> Result<Basis<PrimeField>, GroebnerError> {
        self.0(ring, relations.to_vec(), control)
    }
}

#[test]
fn the_kit_passes_our_completions_and_names_the_law_that_another_breaks() {
    let field = PrimeField::new(2).unwrap();
    check_completion(&Buchberger, &field).unwrap();
    check_completion(&Automatic, &Rationals).unwrap();
    let law = |altered| check_completion(&Altered(altered), &field).unwrap_err().law;
    let drops_one =
        law(|ring, r, control| Buchberger.complete(ring, &r[..r.len().min(1)], control));
    assert_eq!(drops_one, "the basis generates the ideal of the relations");
    let never_stops =
        law(|ring, r, _| Buchberger.complete(ring, &r, &Control::new().with_max_degree(9)));
    assert_eq!(never_stops, "a cancelled completion stops");
}

#[test]
fn a_basis_and_its_opposite_keep_their_completion() {
    let (ring, given): (_, SharedCompletion<_>) = (free(&["x"]), Arc::new(Buchberger));
    let basis = complete_with(given.clone(), &ring, &read(&ring, "x*x"), &Control::new()).unwrap();
    assert!(Arc::ptr_eq(basis.opposite().unwrap().completion(), &given));
}

/// By hand.
#[test]
fn arrows_commute_up_to_smaller_terms_in_weyl_algebras_and_their_like() {
    let ring = free(&["z", "x", "y"]);
    let tips = |ring: &Ring, text| {
        let algebra = algebra(ring, text);
        let tips = algebra.commutative_tips(&Control::new()).unwrap()?;
        Some(tips.iter().map(|tip| tip.format(ring.quiver())).collect::<Vec<_>>().join(" "))
    };
    assert_eq!(tips(&ring, "z-y,x*y-y*x-v1").as_deref(), Some(""));
    assert_eq!(tips(&ring, "z,x*y+y*x,x*x").as_deref(), Some("x^2"));
    assert_eq!(tips(&ring, "z,x*y"), None);
    assert_eq!(tips(&ring.with_order(Wreath::default()), "z,x*y-y*x"), None);
}
