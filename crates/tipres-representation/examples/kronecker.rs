//! Translates, an almost split sequence and a decomposition over the Kronecker quiver.

use tipres_control::Control;
use tipres_field::PrimeField;
use tipres_groebner::Algebra;
use tipres_path::{PathAlgebra, Quiver};
use tipres_representation::{Limits, ModuleCategory};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let control = Control::new();
    let quiver = Quiver::with_arrows(2, [("a", 1, 2), ("b", 1, 2)])?;
    let source = quiver.vertex_named("v1").ok_or("no such vertex")?;
    let ring = PathAlgebra::new(PrimeField::new(7)?, quiver);
    let modules = ModuleCategory::new(Algebra::new(&ring, &[], &control)?.basis());

    let simple = modules.simple(source)?;
    let sequence = simple.tau(&control)?.almost_split_sequence(&control)?;
    let middle = sequence.middle().decompose(&control)?;
    println!(
        "0 -> {:?} -> {:?} -> {:?} -> 0",
        sequence.left().dimensions(),
        middle.dimension_vectors(),
        sequence.right().dimensions(),
    );
    println!("dim Hom(E, S) = {}", sequence.middle().hom(&simple, &control)?.dimension());

    let quiver = modules.ar_quiver(Limits::default().with_dimension(20), &control)?;
    println!("{} indecomposables, {:?}", quiver.modules().len(), quiver.extent());
    Ok(())
}
