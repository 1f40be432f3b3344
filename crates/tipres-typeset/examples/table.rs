//! The Betti table of the simple module over k[x, y]/(x², y³), as text and in LaTeX.

use tipres_control::Control;
use tipres_field::PrimeField;
use tipres_module::Presentation;
use tipres_path::{PathAlgebra, Quiver};
use tipres_resolution::{Minimal, Resolver};
use tipres_typeset::BettiTable;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let control = Control::new();
    let ring = PathAlgebra::new(PrimeField::new(7)?, Quiver::with_loops(["x", "y"])?);
    let relations = [
        ring.combination(&[(1, "x*y"), (-1, "y*x")])?,
        ring.combination(&[(1, "x*x")])?,
        ring.combination(&[(1, "y*y*y")])?,
    ];
    let basis = tipres_groebner::complete(&ring, &relations, &control)?;
    let mut resolver = Minimal::new(&basis, &Presentation::top(&ring), &control)?;
    let table = BettiTable::new(resolver.resolve(5, &control)?);
    println!("{table}\n{}", table.latex());
    Ok(())
}
