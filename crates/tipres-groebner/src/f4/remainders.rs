//! The matrix of one round: the normal forms of its rows, on the words that are left in them.

use std::cmp::Ordering;

use rayon::prelude::*;
use tipres_compact::{parallel_for_each, parallel_map};
use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_linalg::SparseMatrix;
use tipres_path::{Element, Path};

use super::PARALLEL_WORK;
use super::round::Context;
use super::table::Terms;
use crate::GroebnerError;

/// The path of a numbered word. It may own a table, which is freed before the matrix is built.
type Speller<'a> = Box<dyn Fn(u32) -> Path + Sync + 'a>;

/// Rows on normal words, with the largest word first and coefficients of type `V`.
pub(super) struct Remainders<V> {
    rows: Vec<Terms<V>>,
    words: Vec<Path>,
}

impl<V: Send> Remainders<V> {
    /// From rows on words that are numbered below `count`, in any order.
    pub(super) fn new<F: Field>(
        context: &Context<F>,
        mut rows: Vec<Terms<V>>,
        count: usize,
        spell: Speller,
    ) -> Result<Self, Stopped> {
        let mut columns = vec![0; count];
        rows.iter().flatten().for_each(|(word, _)| columns[*word as usize] = 1);
        let ring = context.ring;
        let words = sort_columns(&mut columns, spell, &|p, q| ring.compare(q, p), context.control)?;
        renumber(&mut rows, &columns, context.control)?;
        Ok(Self { rows, words })
    }

    /// The matrix over a field, and the word of each column.
    pub(super) fn into_matrix<K: Field>(
        self,
        decode: impl Fn(V) -> K::Element,
        control: &Control,
    ) -> Result<Matrix<K>, Stopped> {
        let entries: usize = self.rows.iter().map(|row| row.len()).sum();
        control.reserve(entries * size_of::<(u32, K::Element)>())?;
        let mut matrix = SparseMatrix::new(self.words.len());
        for row in self.rows {
            matrix.push_row(row.into_iter().map(|(column, c)| (column, decode(c))));
        }
        Ok((matrix, self.words))
    }
}

/// Rows, and the word of each column.
pub(super) type Matrix<K> = (SparseMatrix<K>, Vec<Path>);

/// Rows on these words, as elements.
pub(super) fn elements<F: Field, K: Field>(
    context: &Context<F>,
    (rows, words): (&SparseMatrix<K>, &[Path]),
    scalar: impl Fn(&K::Element) -> F::Element + Sync,
) -> Result<Vec<Element<F>>, GroebnerError> {
    context.control.reserve(rows.entry_count() * 2 * size_of::<(Path, F::Element)>())?;
    let element = |index| {
        context.control.check()?;
        let term = |(j, c): &(u32, K::Element)| (words[*j as usize].clone(), scalar(c));
        Ok(context.ring.element(rows.row(index).iter().map(term)))
    };
    if rows.entry_count() < PARALLEL_WORK / 8 {
        (0..rows.row_count()).map(element).collect()
    } else {
        parallel_map(rows.row_count(), element).into_iter().collect()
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

/// Turns the words into columns, and sorts each row by them.
#[inline(never)]
fn renumber<V: Send>(
    rows: &mut [Terms<V>],
    columns: &[u32],
    control: &Control,
) -> Result<(), Stopped> {
    let entries: usize = rows.iter().map(|row| row.len()).sum();
    let renumber = |row: &mut Terms<V>| {
        row.iter_mut().for_each(|(word, _)| *word = columns[*word as usize]);
        row.sort_unstable_by_key(|(column, _)| *column);
    };
    // Sharing out in a few parts leaves time to poll between them.
    for part in rows.chunks_mut(PARALLEL_WORK / 16) {
        control.check()?;
        if entries < PARALLEL_WORK {
            part.iter_mut().for_each(renumber);
        } else {
            parallel_for_each(part, |_, row| renumber(row));
        }
    }
    Ok(())
}
