//! Reads one file over two fields, and writes it out with ordinary relations.

use tipres_field::{PrimeField, Rationals};
use tipres_format::Document;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let document = Document::parse("generators x, y\nrelations (x + y)^2, [x, y] = yx/2")?;
    println!("{}", document.load(Rationals)?.write()?);
    println!("{}", document.load(PrimeField::new(5)?)?.write()?);
    Ok(())
}
