//! The cohomology of the symmetric group on four points, in characteristic 2.

use tipres::request::Ext;
use tipres::{AnyAlgebra, Job};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let group = AnyAlgebra::parse("field GF(2); permutations a = (1,2), b = (1,2,3,4)")?;
    let request = Ext::default().first("trivial").second("trivial").length(8);
    print!("{}", group.compute(request, &Job::default())?);
    Ok(())
}
