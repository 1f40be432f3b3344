//! The terms of one element under three orders, the largest first.

use tipres_field::Rationals;
use tipres_path::{Degrightlex, PathAlgebra, Quiver, Wreath};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let deglex = PathAlgebra::new(Rationals, Quiver::with_loops(["x", "y"])?);
    let element = deglex.combination(&[(1, "x*y"), (-1, "y*x"), (2, "y*y*y")])?;
    let (degrightlex, wreath) =
        (deglex.with_order(Degrightlex::default()), deglex.with_order(Wreath::default()));
    for (name, ring) in [("deglex", deglex), ("degrightlex", degrightlex), ("wreath", wreath)] {
        println!("{name}: {}", ring.format(&ring.adopt(&element)?));
    }
    Ok(())
}
