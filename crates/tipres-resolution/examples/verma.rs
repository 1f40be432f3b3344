//! The Verma module of highest weight 2 over the enveloping algebra of sl₂.

use tipres_control::Control;
use tipres_field::Rationals;
use tipres_module::{Presentation, Vector};
use tipres_path::{PathAlgebra, Quiver};
use tipres_resolution::{Resolver, Schreyer, SolvableAlgebra};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let control = Control::new();
    let ring = PathAlgebra::new(Rationals, Quiver::with_loops(["e", "h", "f"])?);
    let brackets = [
        ring.combination(&[(1, "e*f"), (-1, "f*e"), (-1, "h")])?,
        ring.combination(&[(1, "h*e"), (-1, "e*h"), (-2, "e")])?,
        ring.combination(&[(1, "h*f"), (-1, "f*h"), (2, "f")])?,
    ];
    let algebra = SolvableAlgebra::new(&ring, &brackets, &control)?.ok_or("not solvable")?;
    let relations = [ring.combination(&[(1, "e")])?, ring.combination(&[(1, "h"), (-2, "v1")])?];
    let generators: Vec<_> = ring.quiver().vertices().collect();
    let verma =
        Presentation::new(&ring, &generators, &relations.map(|x| Vector::new(&ring, [(0, x)])))?;

    let mut resolver = Schreyer::new(&algebra, &verma, &control)?;
    println!("projective dimension {}", resolver.projective_dimension(5, &control)?);
    for (n, map) in (1..).map_while(|n| Some((n, resolver.resolution().differential(n)?))) {
        for column in map.columns(&ring) {
            let entries = column
                .entries()
                .iter()
                .map(|(i, x)| format!("f{}_{}*({})", n - 1, i + 1, ring.format(x)));
            println!("step {n}: {}", entries.collect::<Vec<_>>().join(" + "));
        }
    }
    Ok(())
}
