//! Reads one file over two fields, and writes it out with ordinary relations.

use tipres_field::{PrimeField, Rationals};
use tipres_format::{Document, write_quiver};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let document = Document::parse("generators x, y\nrelations (x + y)^2, xy = yx/2")?;
    let rational = document.load(Rationals)?;
    println!("{}", write_quiver(rational.ring(), rational.relations(), &[])?);
    let modular = document.load(PrimeField::new(5)?)?;
    println!("{}", write_quiver(modular.ring(), modular.relations(), &[])?);
    Ok(())
}
