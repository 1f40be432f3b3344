use tipres_field::PrimeField;
use tipres_path::{PathAlgebra, Quiver};

use super::*;
use crate::conformance::claim;

/// Schreyer's theorem bounds the length by the number of variables.
#[test]
fn whole_groebner_bases_as_generators_make_the_resolution_end() {
    let ring = PathAlgebra::new(
        PrimeField::new(101).unwrap(),
        Quiver::with_loops(["d", "x", "y"]).unwrap(),
    );
    let (sum, control) = (|terms: &[_]| ring.combination(terms).unwrap(), &Control::new());
    let swaps = [
        sum(&[(1, "d*x"), (-1, "x*d"), (-1, "y")]),
        sum(&[(1, "d*y"), (-1, "y*d")]),
        sum(&[(1, "x*y"), (-1, "y*x")]),
    ];
    let algebra = SolvableAlgebra::new(&ring, &swaps, control).unwrap().unwrap();
    let relations =
        [sum(&[(1, "d*d")]), sum(&[(1, "x*x"), (1, "d*y")])].map(|x| Vector::new(&ring, [(0, x)]));
    let module =
        Presentation::new(&ring, &Vec::from_iter(ring.quiver().vertices()), &relations).unwrap();
    let mut resolver =
        Schreyer { frame_from: Some(1), ..Schreyer::new(&algebra, &module, control).unwrap() };
    let resolution = resolver.resolve(3, control).unwrap();
    assert!(resolution.terminates() && resolution.ranks()[1] > 2, "{:?}", resolution.ranks());
    assert!(tipres_verify::verify(&claim(&swaps, resolution), control).unwrap().confirms_claim());
}
