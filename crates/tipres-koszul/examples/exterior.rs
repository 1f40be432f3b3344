//! The exterior algebra on two generators is Koszul, and its dual is the polynomial ring.

use tipres_control::Control;
use tipres_field::PrimeField;
use tipres_koszul::{koszulity, quadratic_dual};
use tipres_path::{PathAlgebra, Quiver};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (ring, control) =
        (PathAlgebra::new(PrimeField::new(7)?, Quiver::with_loops(["x", "y"])?), Control::new());
    let relations = [
        ring.combination(&[(1, "x*x")])?,
        ring.combination(&[(1, "y*y")])?,
        ring.combination(&[(1, "x*y"), (1, "y*x")])?,
    ];
    println!("{}", koszulity(&ring, &relations, 4, &control)?);
    let (dual, orthogonal) = quadratic_dual(&ring, &relations, &control)?;
    orthogonal.iter().for_each(|relation| println!("in the dual: {}", dual.format(relation)));
    Ok(())
}
