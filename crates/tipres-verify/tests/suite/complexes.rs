//! The claims about the maps, in each of the ways that exactness is decided.

use tipres_control::{Control, Stopped};
use tipres_path::{Path, Quiver};
use tipres_verify::{Defect, Place, Reach, VerifyError, verify};

use crate::*;

/// Graded, ungraded, graded of infinite dimension, ungraded of infinite dimension, truncated, and with no basis.
fn each_kind() -> [Claim; 6] {
    [
        claim(EXTERIOR, "top", Method::Minimal, 4),
        claim(UNGRADED, "top", Method::Minimal, 4),
        claim(POLYNOMIAL, "top", Method::Minimal, 4),
        claim(SL2, "top", Method::GreenSolberg, 4),
        bounded(BRAID, "top", 4, 6),
        claim(EXTERIOR, "top", Method::Koszul, 4),
    ]
}

#[test]
fn an_altered_coefficient_is_named() {
    for claim in each_kind() {
        let column = claim.steps[2].columns.iter().position(|column| column.len() > 1).unwrap();
        let found = flaw(&claim, |c| {
            c.steps[2].columns[column][0].2 = c.steps[2].columns[column][0].2 * 2 % 7
        });
        assert_eq!(found, (Place::Column { step: 2, column }, Defect::NotAComplex));
    }
}

#[test]
fn a_dropped_generator_breaks_exactness_at_the_step_before() {
    for claim in each_kind() {
        assert_eq!(flaw(&claim, |c| drop_generator(c, 0, 0)), (Place::Module, Defect::NotOnto));
        let zero = |c: &mut Claim| {
            c.steps.truncate(3);
            c.terminates = false;
            c.steps[2].columns[0].clear();
        };
        assert_eq!(flaw(&claim, zero), (Place::Step(1), Defect::NotExact));
    }
    let found = flaw(&claim(EXTERIOR, "top", Method::Minimal, 4), |c| drop_generator(c, 4, 7));
    assert_eq!(found, (Place::Step(3), Defect::NotExact));
}

#[test]
fn a_resolution_cannot_end_early() {
    for claim in each_kind() {
        let end = |c: &mut Claim| {
            c.steps.truncate(2);
            c.terminates = true;
        };
        assert_eq!(flaw(&claim, end), (Place::Step(1), Defect::DoesNotTerminate));
    }
}

#[test]
fn a_redundant_generator_in_the_last_term_is_not_minimal() {
    for claim in each_kind().iter().filter(|claim| claim.minimal) {
        let column = claim.steps[2].vertices.len();
        assert_eq!(
            flaw(claim, |c| repeat_generator(c, 2, 0)),
            (Place::Column { step: 2, column }, Defect::NotMinimal)
        );
    }
}

#[test]
fn the_papers_resolution_is_not_minimal_under_its_first_order() {
    let claim = claim(PAPER, "simple v1", Method::GreenSolberg, 5);
    assert!(confirmed(&claim).terminates());
    assert!(matches!(
        flaw(&claim, |c| c.minimal = true),
        (Place::Column { step: 2, .. }, Defect::NotMinimal)
    ));
}

#[test]
fn minimality_needs_a_grading_or_a_nilpotent_arrow_ideal() {
    for text in [SL2, "generators x\nrelations x^3 = x^2"] {
        let found = flaw(&claim(text, "top", Method::GreenSolberg, 3), |c| c.minimal = true);
        assert_eq!(found, (Place::Algebra, Defect::MinimalityUndefined));
    }
}

#[test]
fn the_weyl_algebra_is_checked_by_syzygies() {
    let claim =
        claim("generators d, x\nrelations d*x - x*d = 1", "<u: 1 | u*x>", Method::GreenSolberg, 3);
    assert_eq!(
        confirmed(&claim).to_string().lines().last(),
        Some(
            "proved in all degrees: steps 0 to 1 are the whole of a projective resolution of the module"
        )
    );
    let square = Path::named(claim.ring.quiver(), "x*x").unwrap();
    assert_eq!(
        flaw(&claim, |c| c.steps[1].columns[0][0].1 = square),
        (Place::Step(0), Defect::NotExact)
    );
}

#[test]
fn a_missing_generator_of_high_degree_is_found() {
    let claim = claim("generators x, y\nrelations x^2, y^30", "top", Method::Minimal, 3);
    let high = claim.steps[2].degrees.iter().flatten().position(|&degree| degree == 30).unwrap();
    let mut spoilt = claim.clone();
    drop_generator(&mut spoilt, 2, high);
    let error = verify(&spoilt, &Control::new()).unwrap_err().to_string();
    assert!(
        error.starts_with("step 1: the complex is not exact") && error.ends_with("(in degree 30)")
    );
    spoilt.reach = Reach::ThroughDegree(29);
    assert!(
        confirmed(&spoilt)
            .to_string()
            .ends_with("not proved: anything about the resolution above degree 29")
    );
}

#[test]
fn degrees_and_shapes_are_checked() {
    let claim = claim(PAPER, "top", Method::Minimal, 3);
    let column = Place::Column { step: 1, column: 2 };
    assert_eq!(
        flaw(&claim, |c| c.steps[1].degrees.as_mut().unwrap()[2] += 1),
        (column, Defect::NotHomogeneous)
    );
    assert_eq!(
        flaw(&claim, |c| c.steps[1].columns[2][0].0 = usize::MAX),
        (column, Defect::Malformed)
    );
    let foreign = Path::named(&Quiver::with_arrows(9, [("s", 8, 9)]).unwrap(), "s").unwrap();
    assert_eq!(flaw(&claim, |c| c.steps[1].columns[2][0].1 = foreign), (column, Defect::Malformed));
    assert_eq!(flaw(&claim, |c| c.steps[1].degrees = None), (Place::Step(1), Defect::Malformed));
    assert_eq!(
        flaw(&claim, |c| c.steps[1].degrees.as_mut().unwrap()[2] = u64::MAX),
        (Place::Step(1), Defect::Malformed)
    );
    let ungraded = crate::claim(UNGRADED, "top", Method::Minimal, 2);
    assert_eq!(flaw(&ungraded, |c| c.reach = Reach::ThroughDegree(3)).1, Defect::NotHomogeneous);
}

#[test]
fn a_linear_resolution_with_an_infinite_basis_is_proved_only_through_a_degree() {
    // The tips are x·yⁿ·x for all n.
    let claim = claim("generators x, y\nrelations x*x = x*y", "top", Method::Koszul, 3);
    for (control, degree) in [(Control::new(), 3), (Control::new().with_max_degree(5), 5)] {
        let verdict = verify(&claim, &control).unwrap();
        assert_eq!(
            (verdict.reach(), verdict.confirms_claim()),
            (Reach::ThroughDegree(degree), false)
        );
    }
}

/// The fourth step of the minimal resolution over FK(3) is not linear.
#[test]
fn a_linear_strand_that_is_no_resolution_is_rejected() {
    let text = "generators a, b, c\nrelations a^2, b^2, c^2, a*b + b*c + c*a, b*a + c*b + a*c";
    let Err(VerifyError::Rejected(flaw)) =
        verify(&claim(text, "top", Method::Koszul, 5), &Control::new())
    else {
        panic!()
    };
    assert_eq!((flaw.place, flaw.defect, flaw.degree), (Place::Step(3), Defect::NotExact, Some(6)));
}

/// Under this order x·Λ has the tips yⁿ·x for all n. Only where all the arrows commute is there a finite basis.
#[test]
fn an_infinite_basis_of_the_module_limits_the_verdict() {
    let mut claim = bounded("generators x, y\nrelations x*y = y*x", "<u: 1 | u*x>", 2, 9);
    (claim.reach, claim.terminates) = (Reach::Everywhere, true);
    assert_eq!(
        flaw(&claim, |c| repeat_generator(c, 1, 0)),
        (Place::Column { step: 1, column: 1 }, Defect::NotMinimal)
    );
    assert_eq!(
        flaw(&claim, |c| drop_generator(c, 1, 0)),
        (Place::Step(0), Defect::DoesNotTerminate)
    );

    let mut claim = bounded("generators x, y, z\nrelations x*y = y*x", "<u: 1 | u*x>", 2, 9);
    claim.reach = Reach::Everywhere;
    assert!(!verify(&claim, &Control::new()).unwrap().confirms_claim());
    claim.steps.iter_mut().for_each(|step| step.degrees = None);
    (claim.terminates, claim.minimal) = (true, false);
    assert_eq!(verify(&claim, &Control::new()), Err(VerifyError::Undecided(Place::Step(1))));
}

#[test]
fn the_control_value_stops_the_check() {
    let control = Control::new();
    control.cancel();
    for claim in each_kind() {
        assert_eq!(verify(&claim, &control), Err(Stopped::Cancelled.into()));
    }
}
