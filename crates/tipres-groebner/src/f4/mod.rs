//! Faugère's F4 for path algebras.
//!
//! All overlaps of one degree become the rows of one sparse matrix, whose echelon form gives the
//! new rules. The reducers are not rows of that matrix but entries of a table of normal words
//! times arrows, so that a rewriting is done once for all the words that start with it.
//! Where the overlaps would share little of that table, each is rewritten directly instead.
//!
//! | files | job |
//! |---|---|
//! | `run`, `rules`, `tips`, `budget` | the degrees in order, the basis so far, its overlaps, the work |
//! | `round`, `remainders`, `scalars`, `rational` | one degree: the choice of a way and of numbers, and the matrix |
//! | `tabular`, `table`, `machine`, `horner`, `arithmetic` | normal forms by the table |
//! | `direct`, `packed`, `queue` | normal forms by direct rewriting |

mod arithmetic;
mod budget;
mod direct;
mod horner;
mod machine;
mod packed;
mod queue;
mod rational;
mod remainders;
mod round;
mod rules;
mod run;
mod scalars;
mod table;
mod tabular;
#[cfg(test)]
mod tests;
mod tips;

use tipres_control::Control;
use tipres_field::Field;
use tipres_path::{Element, PathAlgebra};

use crate::{Basis, Completion, GroebnerError};
pub(crate) use run::Run;

/// The terms handled before other threads are worth waking.
const PARALLEL_WORK: usize = 1 << 16;

/// Faugère's F4: a degree at a time, by linear algebra on threads, with the chain criterion.
#[derive(Clone, Copy, Debug, Default)]
pub struct F4;

impl<F: Field> Completion<F> for F4 {
    fn complete(
        &self,
        ring: &PathAlgebra<F>,
        relations: &[Element<F>],
        control: &Control,
    ) -> Result<Basis<F>, GroebnerError> {
        Run::new(ring, relations, control)?.complete(control)
    }
}
