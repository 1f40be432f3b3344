//! The matrix of one round: the normal forms of its rows, on the words that are left in them.

use std::cmp::Ordering;

use rayon::prelude::*;
use tipres_compact::{parallel_for_each, parallel_map};
use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_linalg::{SparseMatrix, echelon};
use tipres_path::{Element, Path};

use super::PARALLEL_WORK;
use super::round::Context;
use super::table::Terms;
use crate::GroebnerError;

/// The path of a numbered word. It may own a table, which is freed before the matrix is built.
type Speller<'a> = Box<dyn Fn(u32) -> Path + Sync + 'a>;

/// Rows on normal words, with the largest word first.
pub(super) struct Remainders<F: Field> {
    pub(super) rows: SparseMatrix<F>,
    pub(super) words: Vec<Path>,
}

impl<F: Field> Remainders<F> {
    /// From rows on words that are numbered below `count`, in any order.
    pub(super) fn new(
        context: &Context<F>,
        rows: Vec<Terms<F::Element>>,
        count: usize,
        spell: Speller,
    ) -> Result<Self, Stopped> {
        let mut columns = vec![0; count];
        rows.iter().flatten().for_each(|(word, _)| columns[*word as usize] = 1);
        let ring = context.ring;
        let words = sort_columns(&mut columns, spell, &|p, q| ring.compare(q, p), context.control)?;
        Ok(Self { rows: matrix(rows, &columns, words.len(), context.control)?, words })
    }

    /// The reduced echelon form of the rows.
    pub(super) fn eliminate(&self, context: &Context<F>) -> Result<Vec<Element<F>>, GroebnerError> {
        let form = echelon(context.ring.field(), &self.rows, self.words.len(), context.control)?;
        self.elements(context, form.pivots())
    }

    /// Rows on these columns, as elements.
    pub(super) fn elements(
        &self,
        context: &Context<F>,
        rows: &SparseMatrix<F>,
    ) -> Result<Vec<Element<F>>, GroebnerError> {
        context.control.reserve(rows.entry_count() * 2 * size_of::<(Path, F::Element)>())?;
        let element = |index| {
            context.control.check()?;
            let term = |(j, c): &(u32, F::Element)| (self.words[*j as usize].clone(), c.clone());
            Ok(context.ring.element(rows.row(index).iter().map(term)))
        };
        if rows.entry_count() < PARALLEL_WORK / 8 {
            (0..rows.row_count()).map(element).collect()
        } else {
            parallel_map(rows.row_count(), element).into_iter().collect()
        }
    }
}

/// The words that are marked with a 1, in order. Each mark becomes the place of the word among them.
fn sort_columns(
    columns: &mut [u32],
    spell: Speller,
    order: &(dyn Fn(&Path, &Path) -> Ordering + Sync),
    control: &Control,
) -> Result<Vec<Path>, Stopped> {
    let used: Vec<u32> =
        (0..).zip(&*columns).filter(|(_, used)| **used == 1).map(|(w, _)| w).collect();
    control.reserve(used.len() * 3 * size_of::<Path>())?;
    let spell = |&word: &u32| (spell(word), word);
    let descending = |a: &(Path, u32), b: &(Path, u32)| order(&a.0, &b.0);
    let mut words: Vec<_>;
    if used.len() < PARALLEL_WORK / 32 {
        words = used.iter().map(spell).collect();
        words.sort_unstable_by(descending);
    } else {
        words = used.par_iter().map(spell).collect();
        control.check()?;
        words.par_sort_unstable_by(descending);
    }
    words.iter().zip(0..).for_each(|((_, word), column)| columns[*word as usize] = column);
    Ok(words.into_iter().map(|(path, _)| path).collect())
}

fn matrix<F: Field>(
    mut remainders: Vec<Terms<F::Element>>,
    columns: &[u32],
    width: usize,
    control: &Control,
) -> Result<SparseMatrix<F>, Stopped> {
    let entries: usize = remainders.iter().map(|row| row.len()).sum();
    control.reserve(entries * size_of::<(u32, F::Element)>())?;
    let renumber = |row: &mut Terms<F::Element>| {
        row.iter_mut().for_each(|(word, _)| *word = columns[*word as usize]);
        row.sort_unstable_by_key(|(column, _)| *column);
    };
    // Sharing out in a few parts leaves time to poll between them.
    for part in remainders.chunks_mut(PARALLEL_WORK / 16) {
        control.check()?;
        if entries < PARALLEL_WORK {
            part.iter_mut().for_each(renumber);
        } else {
            parallel_for_each(part, |_, row| renumber(row));
        }
    }
    let mut matrix = SparseMatrix::new(width);
    remainders.into_iter().for_each(|row| matrix.push_row(row));
    Ok(matrix)
}
