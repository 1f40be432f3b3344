//! Invariants of the quantum plane xy = 3yx over GF(7), where 3 has order 6.

use tipres_control::Control;
use tipres_field::PrimeField;
use tipres_groebner::Algebra;
use tipres_homology::{Dimensions, ExtAlgebra, GradedGroups, Resolved, artin_schelter};
use tipres_module::Presentation;
use tipres_path::{PathAlgebra, Quiver};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let control = &Control::new();
    let ring = PathAlgebra::new(PrimeField::new(7)?, Quiver::with_loops(["x", "y"])?);
    let algebra = Algebra::new(&ring, &[ring.combination(&[(1, "x*y"), (-3, "y*x")])?], control)?;

    println!("Global dimension: {}", Dimensions::new(&algebra, 6).global(control)?.value());
    println!("{}", artin_schelter(&algebra, control)?);

    let top = Resolved::new(&algebra, &Presentation::top(&ring), control)?;
    let mut ext = ExtAlgebra::new(&top, control)?;
    ext.extend(3, control)?;
    let (dual, relations) = ext.presentation()?;
    let relations: Vec<_> = relations.iter().map(|relation| dual.format(relation)).collect();
    println!("Relations of Ext(k, k): {}", relations.join(", "));

    let mut hochschild = GradedGroups::hochschild_cohomology(&algebra, 6, control)?;
    hochschild.extend(2, control)?;
    for (n, dimensions) in hochschild.graded_dimensions().iter().enumerate() {
        println!("HH^{n} in the internal degrees from -6 to 6: {dimensions:?}");
    }
    Ok(())
}
