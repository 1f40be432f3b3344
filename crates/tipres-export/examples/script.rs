//! A QPA script that resolves the simple modules over a quiver with one relation.

use tipres_export::{Job, System, export};
use tipres_field::Rationals;
use tipres_module::Module;
use tipres_path::{PathAlgebra, Quiver};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let ring = PathAlgebra::new(Rationals, Quiver::with_arrows(2, [("a", 1, 2), ("b", 2, 1)])?);
    let relations = [ring.combination(&[(1, "a*b")])?];
    let job = Job::Resolve { length: 4, max_degree: None };
    print!("{}", export(System::Qpa, &ring, &relations, &Module::Top, Some(job))?);
    Ok(())
}
