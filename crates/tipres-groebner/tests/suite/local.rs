//! Powers of the arrow ideal and the completion, against listing the paths.

use tipres_control::{Control, Stopped};
use tipres_field::PrimeField;
use tipres_groebner::{Algebra, GroebnerError, Precision, complete_at_origin, modulo_arrow_power};
use tipres_path::{Deglex, cyclic_derivatives};

use crate::inputs::{Ideal, Relations, Ring, algebra, check, free, paths, read, ring, through};

fn by_listing(ring: &Ring, relations: &Relations, n: usize) -> Algebra<PrimeField> {
    let long = paths(ring.quiver(), 2 * n as u64).into_iter().filter(|path| path.length() == n);
    let relations = relations.iter().cloned().chain(long.map(|path| ring.monomial(path))).collect();
    through(ring, &relations, 99).try_into().unwrap()
}

#[test]
fn a_power_of_the_arrow_ideal_is_what_its_paths_generate() {
    fn property<const HOMOGENEOUS: bool>(ideal: Ideal<HOMOGENEOUS>, n: u8) -> bool {
        let (ring, n, control) =
            (&ideal.ring.with_order(Deglex::default()), usize::from(n % 5), &Control::new());
        let relations = modulo_arrow_power(ring, &ideal.relations, n, control).unwrap();
        Algebra::new(ring, &relations, control).unwrap().elements()
            == by_listing(ring, &ideal.relations, n).elements()
    }
    check(property::<true> as fn(_, _) -> _, 150);
    check(property::<false> as fn(_, _) -> _, 150);
}

#[test]
fn the_completion_is_exact_just_when_the_next_power_changes_nothing() {
    fn property(ideal: Ideal<false>) -> bool {
        let (ring, control) =
            (&ideal.ring.with_order(Deglex::default()), Control::new().with_max_degree(3));
        let local = complete_at_origin(ring, &ideal.relations, &control).unwrap();
        let is_modulo = |n| by_listing(ring, &ideal.relations, n).elements() == local.relations;
        is_modulo(4)
            && match local.precision {
                Precision::Exact { loewy_length: n } => {
                    is_modulo(n) && (n == 0 || !is_modulo(n - 1))
                }
                other => {
                    other == Precision::ModuloPower { power: 4, stopped: None } && !is_modulo(3)
                }
            }
    }
    check(property as fn(_) -> _, 100);
}

/// There are C(32, 3) monomials of degree below 30, and 3³⁰ paths.
#[test]
fn a_high_power_is_not_listed() {
    let (ring, control) = (free(&["x", "y", "z"]), &Control::new());
    let relations = read(&ring, "x*y-y*x,x*z-z*x,y*z-z*y");
    let relations = modulo_arrow_power(&ring, &relations, 30, control).unwrap();
    assert_eq!(Algebra::new(&ring, &relations, control).unwrap().dimension(), Some(4960u32.into()));
    assert_eq!(modulo_arrow_power(&ring, &[], 1 << 40, control), Err(GroebnerError::TooManyPaths));
}

/// The contraction algebra of Laufer's flop has dimension 9 (Donovan and Wemyss), and the Jacobian
/// algebra of the once-punctured torus has dimension 36 (Ladkani).
#[test]
fn jacobian_algebras_have_their_published_dimensions() {
    let arrows = [("a", 1, 2), ("A", 1, 2), ("b", 2, 3), ("B", 2, 3), ("c", 3, 1), ("C", 3, 1)];
    let potentials = [
        (free(&["x", "y"]), "x*x*y-y*y*y*y", 9u8),
        (ring(3, &arrows), "a*b*c+A*B*C-a*B*c*A*b*C", 36),
    ];
    for (ring, potential, dimension) in potentials {
        let (relations, control) =
            (cyclic_derivatives(&ring, &read(&ring, potential)[0]).unwrap(), &Control::new());
        let local = complete_at_origin(&ring, &relations, control).unwrap();
        assert!(matches!(local.precision, Precision::Exact { .. }));
        let algebra = Algebra::new(&ring, &local.relations, control).unwrap();
        assert_eq!(algebra.dimension(), Some(dimension.into()));
        assert_eq!(algebra.has_part_away_from_origin(control), Ok(false));
    }
}

/// By hand: x = −1, y = 0 is a second point.
#[test]
fn a_second_point_is_noticed() {
    let flop = algebra(&free(&["x", "y"]), "x*y+y*x,x*x*x+x*x+y*y*y");
    assert_eq!(flop.has_part_away_from_origin(&Control::new()), Ok(true));
}

#[test]
fn an_infinite_dimension_ends_at_the_default_power_or_at_a_stop() {
    let (ring, control) = (free(&["x"]), Control::new());
    let precision = |control| complete_at_origin(&ring, &[], control).unwrap().precision;
    assert_eq!(precision(&control), Precision::ModuloPower { power: 256, stopped: None });
    let switch = control.clone();
    let stopping = control.clone().with_observer(move |progress| {
        if progress.degree == Some(5) {
            switch.cancel();
        }
    });
    assert_eq!(
        precision(&stopping),
        Precision::ModuloPower { power: 5, stopped: Some(Stopped::Cancelled) }
    );
}
