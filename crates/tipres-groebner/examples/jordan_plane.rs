//! The Jordan plane has an infinite Gröbner basis under p > q, and a single element under q > p.

use tipres_control::Control;
use tipres_field::PrimeField;
use tipres_groebner::{OrderSearch, complete};
use tipres_path::{PathAlgebra, Quiver};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let ring = PathAlgebra::new(PrimeField::new(32003)?, Quiver::with_loops(["p", "q"])?);
    let relations = [ring.combination(&[(1, "q*p"), (-1, "p*q"), (-1, "p*p")])?];
    let cut = complete(&ring, &relations, &Control::new().with_max_degree(6))?;
    println!("as declared: {} elements, {}", cut.elements().len(), cut.extent());

    let found = OrderSearch::new(&ring, &relations).next_algebra(1 << 30, &Control::new())?;
    let algebra = found.ok_or("no order was found")?;
    for element in algebra.elements() {
        println!("under the order found: {}", algebra.ring().format(element));
    }
    Ok(())
}
