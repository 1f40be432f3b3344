//! Solves a linear system over GF(7), and finds the relations among its rows.

use tipres_control::Control;
use tipres_field::PrimeField;
use tipres_linalg::{Solver, SparseMatrix};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (field, control) = (PrimeField::new(7)?, Control::new());
    let mut matrix = SparseMatrix::new(3);
    matrix.push_row([(0, 1), (1, 2)]);
    matrix.push_row([(1, 1), (2, 3)]);
    matrix.push_row([(0, 1), (1, 3), (2, 3)]);
    let solver = Solver::new(&field, &matrix, &control)?;
    println!("rank {}, with the relation {:?}", solver.rank(), solver.kernel().row(0));

    let mut vector = SparseMatrix::new(3);
    vector.push_row([(0, 2), (1, 5), (2, 3)]);
    let solution = solver.solve(&vector, &control)?.ok_or("outside the row space")?;
    println!("(2, 5, 3) is the combination {:?} of the rows", solution.row(0));
    Ok(())
}
