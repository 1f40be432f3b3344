//! Symbolic preprocessing: the rows of one degree and the multiples that reduce them, as two matrices.

use tipres_compact::parallel_map;
use tipres_control::Stopped;
use tipres_linalg::{KeyedColumns, SparseMatrix};
use tipres_module::free::{FreeElement, Multiplier, Scalar, Term, TermOf};
use tipres_path::{Arrow, Degree};

use super::submodule::Submodule;
use super::tasks::Multiple;
use crate::minimal::context::Context;
use crate::minimal::free::{Coordinate, Monomial, PathBasis};
use crate::minimal::tuning::FastPath;

/// A matrix whose columns are still numbered as they were met.
pub(super) struct MacaulayMatrix<'s, 'a, T: PathBasis> {
    submodule: &'s Submodule<'a, T>,
    degree: Degree,
    columns: KeyedColumns<Monomial<T>>,
    pub(super) entries: Vec<(u32, Scalar<T>)>,
    ends: Vec<usize>,
    /// The pivots worth keeping for the next degree.
    pub(super) multiples: Vec<(Monomial<T>, FreeElement<T>)>,
}

type RowsAndPivots<F> = [SparseMatrix<F>; 2];

/// The columns in order: those of the degree being eliminated, from the largest down, then the rest.
pub(crate) struct Columns<T: PathBasis> {
    monomials: Vec<Monomial<T>>,
    pub(super) active: usize,
}

impl<'s, 'a, T: PathBasis> MacaulayMatrix<'s, 'a, T> {
    /// These rows, and a pivot for each column that is a tip, including the columns that the pivots bring.
    pub(super) fn new(
        submodule: &'s Submodule<'a, T>,
        degree: Degree,
        rows: &[Multiple<'_, T>],
    ) -> Result<Self, Stopped> {
        let terms: usize = rows.iter().map(|(x, _)| x.len()).sum();
        let mut matrix = Self {
            submodule,
            degree,
            columns: KeyedColumns::with_capacity(terms.min(1 << 12)),
            entries: Vec::with_capacity(2 * terms),
            ends: Vec::with_capacity(2 * rows.len()),
            multiples: Vec::new(),
        };
        matrix.write(rows, &[])?;
        let mut seen = 0;
        while (seen as usize) < matrix.columns.count() {
            let new = std::mem::replace(&mut seen, matrix.columns.count() as u32)..seen;
            let active = new.map(|column| *matrix.columns.key(column));
            let active = active.filter(|&tip| matrix.active_rank(tip).is_some());
            let pivots: Vec<_> =
                active.filter_map(|tip| Some((submodule.multiple_with_tip(tip)?, tip))).collect();
            let keys =
                pivots.iter().zip(0..).map(|(((x, path), _), i)| (x.as_ptr().addr(), *path, i));
            let order = by_element_and_path(keys.collect());
            let (multiples, tips): (Vec<_>, Vec<_>) = order.iter().map(|key| pivots[key.2]).unzip();
            matrix.write(&multiples, &tips)?;
        }
        Ok(matrix)
    }

    /// Appends the multiples, and keeps those of them that are long and have their tips given.
    fn write(
        &mut self,
        multiples: &[Multiple<'_, T>],
        tips: &[Monomial<T>],
    ) -> Result<(), Stopped> {
        let Context { table, tuning, control, .. } = self.submodule.context;
        let tip_to_keep = |position: usize, x: &[TermOf<T>]| {
            tips.get(position).filter(|_| tuning.takes(FastPath::KeptMultiple, x.len()))
        };
        let work: usize = multiples.iter().map(|(x, path)| x.len() * path.len()).sum();
        if work == 0 || !tuning.takes(FastPath::ParallelProducts, work) {
            let mut multiplier = Multiplier::new(table, control);
            for (position, &multiple) in multiples.iter().enumerate() {
                let x = multiplier.times(multiple)?;
                self.push(x)?;
                self.multiples.extend(tip_to_keep(position, x).map(|&tip| (tip, x.to_vec())));
            }
            return Ok(());
        }
        let count = 4 * work / tuning.threshold(FastPath::ParallelProducts).max(1);
        let shares: Vec<_> = multiples.chunks(multiples.len().div_ceil(count)).collect();
        let products = parallel_map(shares.len(), |i| {
            control.check()?;
            let mut multiplier = Multiplier::new(table, control);
            shares[i].iter().map(|&multiple| Ok(multiplier.times(multiple)?.to_vec())).collect()
        });
        let products = products.into_iter().collect::<Result<Vec<Vec<_>>, Stopped>>()?;
        for (position, x) in products.into_iter().flatten().enumerate() {
            control.check()?;
            self.push(&x)?;
            self.multiples.extend(tip_to_keep(position, &x).map(|&tip| (tip, x)));
        }
        Ok(())
    }

    fn push(&mut self, x: &[TermOf<T>]) -> Result<(), Stopped> {
        for term in x {
            self.entries.push((self.columns.column(term.monomial())?, term.coefficient.clone()));
        }
        self.ends.push(self.entries.len());
        Ok(())
    }

    /// The rank of the generator in the order, if the monomial has the degree being eliminated.
    fn active_rank(&self, (generator, word): Monomial<T>) -> Option<u32> {
        let Coordinate::Own(generator) = self.submodule.module.coordinate(generator) else {
            return None;
        };
        let degree = generator.degree + self.submodule.context.table.degree(word);
        (degree == self.degree).then_some(generator.rank_in_order)
    }

    /// Sorts the columns, and gives the first `count` rows and the pivots.
    pub(super) fn finish(
        self,
        count: usize,
    ) -> Result<(Columns<T>, RowsAndPivots<T::Field>), Stopped> {
        const PASSIVE: u32 = u32::MAX;
        let monomials = (0..self.columns.count() as u32).map(|column| *self.columns.key(column));
        // Comparing words is slow, and there are far fewer of them than columns.
        let descending = |a: &_, b: &_| self.submodule.context.table.compare(*b, *a);
        let words = KeyedColumns::sorted(monomials.clone().map(|(_, word)| word), &descending)?;
        let key = |((generator, word), old)| {
            let place = words.find(&word).unwrap_or_default();
            let key = match self.active_rank((generator, word)) {
                Some(rank) => [rank, place, generator, old],
                None => [PASSIVE, generator, place, old],
            };
            key.iter().fold(0, |packed, &part| packed << 32 | u128::from(part))
        };
        let mut order: Vec<_> = monomials.zip(0..).map(key).collect();
        order.sort_unstable();
        let mut renumbered = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&key, new)| renumbered[key as u32 as usize] = new);

        let mut parts = [(); 2].map(|()| SparseMatrix::new(order.len()));
        let mut entries = self.entries.into_iter().map(|(old, c)| (renumbered[old as usize], c));
        let mut start = 0;
        for (position, &end) in self.ends.iter().enumerate() {
            parts[usize::from(position >= count)].push_row(entries.by_ref().take(end - start));
            start = end;
        }
        let monomials = order.iter().map(|&key| *self.columns.key(key as u32)).collect();
        let active = order.partition_point(|key| key >> 96 < PASSIVE.into());
        Ok((Columns { monomials, active }, parts))
    }
}

/// Multiples of one element then follow one another, and share the products by their prefixes.
fn by_element_and_path(mut keys: Vec<(usize, &[Arrow], usize)>) -> Vec<(usize, &[Arrow], usize)> {
    keys.sort_unstable();
    keys
}

impl<T: PathBasis> Columns<T> {
    pub(crate) fn read(
        &self,
        matrix: &SparseMatrix<T::Field>,
    ) -> impl Iterator<Item = FreeElement<T>> {
        let term =
            |(column, c): &(u32, Scalar<T>)| Term::new(self.monomials[*column as usize], c.clone());
        matrix.rows().map(move |row| row.iter().map(term).collect())
    }
}
