//! The relations of the preprojective algebra of type D4.

use tipres_families::{Dynkin, Error, preprojective};
use tipres_field::Rationals;

fn main() -> Result<(), Error> {
    let (ring, relations) = preprojective(Rationals, Dynkin::D(4))?;
    relations.iter().for_each(|relation| println!("{}", ring.format(relation)));
    Ok(())
}
