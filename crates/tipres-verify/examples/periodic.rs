//! Over k[x, y]/(xy), the module Λ/xΛ has the resolution … → Λ → Λ → Λ by x, y, x, …

use tipres_control::Control;
use tipres_field::PrimeField;
use tipres_path::{Path, PathAlgebra, PathError, Quiver};
use tipres_verify::{Claim, Step, verify};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let ring = PathAlgebra::new(PrimeField::new(5)?, Quiver::with_loops(["x", "y"])?);
    let by = |text| -> Result<_, PathError> {
        let columns = vec![vec![(0, Path::named(ring.quiver(), text)?, 1)]];
        Ok(Step { vertices: ring.quiver().vertices().collect(), degrees: None, columns })
    };
    let relations = vec![ring.combination(&[(1, "x*y")])?, ring.combination(&[(1, "y*x")])?];
    let mut claim = Claim::new(
        ring.clone(),
        relations,
        by("x")?,
        vec![by("v1")?, by("x")?, by("y")?, by("x")?],
    );
    println!("{}", verify(&claim, &Control::new())?);

    claim.steps[3] = by("x*x")?;
    if let Err(flaw) = verify(&claim, &Control::new()) {
        println!("with x² for the last map, {flaw}");
    }
    Ok(())
}
