//! The tips of the f¹, f² and f³ for the simple module of the exterior algebra on x and y.

use tipres_control::Control;
use tipres_field::Rationals;
use tipres_groebner::Algebra;
use tipres_module::{Batched, Module, lift_presentation, main_step};
use tipres_path::{PathAlgebra, Quiver};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let control = Control::new();
    let ring = PathAlgebra::new(Rationals, Quiver::with_loops(["x", "y"])?);
    let relations = [
        ring.combination(&[(1, "x*x")])?,
        ring.combination(&[(1, "y*y")])?,
        ring.combination(&[(1, "x*y"), (1, "y*x")])?,
    ];
    let algebra = Algebra::new(&ring, &relations, &control)?;
    let top = Module::Top.presentation(&algebra, &control)?;
    let mut basis = lift_presentation(&algebra, &top, &Batched, &control)?.basis;
    for n in 1..=3 {
        let tips = basis
            .tips()
            .map(|(i, path)| format!("f{}_{}*{}", n - 1, i + 1, path.format(ring.quiver())));
        println!("f{n}: {}", tips.collect::<Vec<_>>().join(", "));
        basis = main_step(&basis, &Batched, &control)?;
    }
    Ok(())
}
