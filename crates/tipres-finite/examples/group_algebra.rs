//! The basic algebra of the alternating group of degree 5 in characteristic 2.

use tipres_control::Control;
use tipres_field::PrimeField;
use tipres_finite::{Basic, basic_algebra, permutation_relations};
use tipres_groebner::Algebra;
use tipres_path::{PathAlgebra, Quiver};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let control = Control::new();
    let ring = PathAlgebra::new(PrimeField::new(2)?, Quiver::with_loops(["a", "b"])?);
    let permutations = [vec![1, 2, 3, 4, 0], vec![0, 1, 3, 4, 2]];
    let generators: Vec<_> = ring.quiver().arrows().zip(permutations).collect();
    let relations = permutation_relations(&ring, &generators, &control)?;
    let algebra = Algebra::new(&ring, &relations, &control)?;

    let result = basic_algebra(&algebra, &[], &[], &control)?;
    result.verify(&algebra, &relations, &[], &[], &control)?;
    let Basic::Extended(basic, extension) = result else { return Err("GF(2) is too small".into()) };
    println!("{extension}");
    println!("simple modules of dimensions {:?}", basic.simple_dimensions());
    let (ring, quiver) = (basic.algebra().ring(), basic.algebra().ring().quiver());
    for arrow in quiver.arrows() {
        let [from, to] =
            [quiver.source(arrow), quiver.target(arrow)].map(|v| quiver.vertex_name(v));
        println!("{}: {from} -> {to}", quiver.arrow_name(arrow));
    }
    for relation in basic.relations(&control)? {
        println!("{} = 0", ring.format(&relation));
    }
    Ok(())
}
