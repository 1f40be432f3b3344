//! One conformance suite for every `RightReducer`, and the orders that they reduce under.

use quickcheck::Gen;
use tipres_control::{Control, Stopped};
use tipres_module::conformance::{check_division, check_reducer};
use tipres_module::{
    Batched, Division, Matrix, ModuleError, ModuleOrder, OneAtATime, Presentation, RightBasis,
    RightReducer, Vector, create_matrix, first_part, lift_presentation, main_step,
    right_tip_reduce,
};
use tipres_path::{Deglex, Precedence};

use crate::inputs::*;

/// The f¹, the f² and the f³ of a random module.
fn random_bases(g: &mut Gen, reducer: &dyn RightReducer<K>, verbatim: bool) -> [RightBasis<K>; 3] {
    let (algebra, control) = (finite_algebra(g), &Control::new());
    let presentation = random_presentation(g, algebra.ring());
    let f1 = lift_presentation(&algebra, &presentation, reducer, control).unwrap().basis;
    let f1 = if verbatim { f1.verbatim(control).unwrap() } else { f1 };
    let f2 = main_step(&f1, reducer, control).unwrap();
    let f3 = main_step(&f2, reducer, control).unwrap();
    [f1, f2, f3]
}

fn conforms(reducer: &dyn RightReducer<K>, seed: u64) {
    let g = &mut Gen::from_size_and_seed(8, seed);
    for verbatim in [false, true] {
        for basis in random_bases(g, reducer, verbatim) {
            let (ring, generators) = (basis.ideal().ring(), basis.ambient().vertices());
            let x = random_vector(g, ring, generators, &[0, 2, 3, 4, 5]);
            check_division(reducer, &basis, &[x]).unwrap();
        }
    }
}

fn refuses_bad_input(reducer: &dyn RightReducer<K>) {
    check_reducer(reducer, &K::new(7).unwrap()).unwrap();
    let (ring, control) = (ring(2, &[("a", 1, 2), ("b", 2, 1)]), &Control::new());
    let simple = Presentation::semisimple(&ring, &[vertex(&ring, 1)]).unwrap();
    let basis = lift_presentation(&quotient(&ring, &[]), &simple, reducer, control).unwrap().basis;
    let part = |x: Vector<K>| {
        first_part(&Matrix::from_columns([&x]), &basis, reducer, control)
            .map(|r| r.column(&ring, 0))
    };
    assert_eq!(part(vector(&ring, &[&[(2, "a*b")]])), Ok(vector(&ring, &[&[(2, "b")]])));
    let outside = ModuleError::OutsideSubmodule { column: 0 };
    assert_eq!(part(vector(&ring, &[&[(1, "v1")]])), Err(outside));
    assert_eq!(part(vector(&ring, &[&[(1, "b")]])), Err(ModuleError::Misplaced { coordinate: 0 }));
    let foreign = part(vector(&free(&["x", "y", "z"]), &[&[(1, "z")]]));
    assert!(matches!(foreign, Err(ModuleError::Path(_))));
    control.cancel();
    assert_eq!(part(vector(&ring, &[&[(1, "a")]])), Err(Stopped::Cancelled.into()));
}

#[test]
fn one_at_a_time_conforms() {
    for_seeds(100, |seed| conforms(&OneAtATime, seed));
    refuses_bad_input(&OneAtATime);
}

#[test]
fn batched_conforms() {
    for_seeds(100, |seed| conforms(&Batched, seed));
    refuses_bad_input(&Batched);
}

#[test]
fn the_kit_finds_a_reducer_that_loses_its_quotients() {
    struct Forgetful;
    impl RightReducer<K> for Forgetful {
        fn divide(
            &self,
            x: &Matrix<K>,
            basis: &RightBasis<K>,
            control: &Control,
        ) -> Result<Division<K>, ModuleError> {
            let quotients = Matrix::from_columns(&vec![Vector::zero(); x.column_count()]);
            Ok(Division { quotients, ..Batched.divide(x, basis, control)? })
        }
    }
    let violation = check_reducer(&Forgetful, &K::new(7).unwrap()).unwrap_err();
    assert!(violation.fault.contains("remainder modulo I"), "{violation}");
}

/// The example that ends section 2. The paper prints abc for cbc.
#[test]
fn the_papers_right_tip_reduction() {
    let ring = ring(2, &[("a", 1, 2), ("b", 1, 2), ("c", 2, 1), ("d", 2, 1)]);
    let arrows: Vec<_> = ring.quiver().arrows().rev().collect();
    let ring = &ring.with_order(Deglex(Precedence::descending(ring.quiver(), &arrows).unwrap()));
    let vector = |coordinates: [&str; 4]| {
        let sum = |text: &'_ str| {
            let terms: Vec<_> = text.split_terminator('+').map(|path| (1, path)).collect();
            ring.combination(&terms).unwrap()
        };
        Vector::new(ring, coordinates.into_iter().map(sum).enumerate())
    };
    let f1 = vector(["a*c", "b*c*a*c + a*c*a*c", "", "c*a*c"]);
    let f2 = vector(["v1", "b*c + a*c", "d", ""]);
    let f3 = vector(["a", "b", "d*a + c*b", "d*a"]);
    let reduced = vector(["a*c", "b*c", "c*b*c", "d*a*c + c*a*c"]);
    let tips = [&f1, &f2, &f3, &reduced].map(|x| {
        let (i, path, _) = ModuleOrder::default().tip(ring, x).unwrap();
        format!("{i}: {}", path.format(ring.quiver()))
    });
    assert_eq!(tips, ["1: b*c*a*c", "1: b*c", "2: d*a", "3: d*a*c"]);
    let result = right_tip_reduce(ring, &[f1, f2.clone(), f3.clone()], &Control::new());
    assert_eq!(result.unwrap(), [reduced, f2, f3]);
}

/// The definition: write the element out in the module below, and take its tip there.
#[test]
fn the_induced_order_gives_each_f_its_tip() {
    for_seeds(100, |seed| {
        let [f1, f2, f3] = random_bases(&mut Gen::from_size_and_seed(8, seed), &Batched, true);
        let ring = f1.ideal().ring();
        for (below, basis) in [(&f1, &f2), (&f2, &f3)] {
            let f: Vec<_> = create_matrix(below).columns(ring).collect();
            let below_tips: Vec<_> = below.tips().collect();
            for (x, (i, p)) in create_matrix(basis).columns(ring).zip(basis.tips()) {
                assert_eq!(basis.order().tip(ring, &x), Some((i, p, &1)));
                let parts = x.entries().iter().map(|(j, h)| f[*j].mul(ring, h));
                let written_out = parts.fold(Vector::zero(), |sum, part| sum.add(ring, &part));
                let expected = (below_tips[i].0, &below_tips[i].1.concat(p).unwrap(), &1);
                assert_eq!(below.order().tip(ring, &written_out), Some(expected));
                assert!(written_out.map(|entry| basis.ideal().normal_form(entry)).is_zero());
            }
        }
    });
}
