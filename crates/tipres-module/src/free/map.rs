//! Maps between projectives, stored by columns.

use super::Term;

/// A map between projectives: column j is the image of generator j.
#[derive(Clone, Debug)]
pub struct FreeMap<W, C> {
    terms: Vec<Term<W, C>>,
    /// Where each column ends in `terms`.
    ends: Vec<usize>,
}

impl<W, C> FreeMap<W, C> {
    /// No columns yet.
    pub fn new() -> Self {
        Self { terms: Vec::new(), ends: Vec::new() }
    }

    /// Adds a term to the open column.
    #[inline]
    pub fn push(&mut self, term: Term<W, C>) {
        self.terms.push(term);
    }

    /// Adds these terms to the open column, and closes it.
    pub fn push_column(&mut self, terms: impl IntoIterator<Item = Term<W, C>>) {
        self.terms.extend(terms);
        self.ends.push(self.terms.len());
    }

    /// Drops the open column, and gives back spare memory.
    pub fn shrink_to_fit(&mut self) {
        self.terms.truncate(self.terms().len());
        self.terms.shrink_to_fit();
    }

    /// The number of closed columns.
    pub fn column_count(&self) -> usize {
        self.ends.len()
    }

    /// The terms of a column; none past the last.
    #[inline]
    pub fn column(&self, column: usize) -> &[Term<W, C>] {
        let start = || self.ends[..column].last().copied().unwrap_or(0);
        self.ends.get(column).map_or(&[], |&end| &self.terms[start()..end])
    }

    /// Every closed column.
    pub fn columns(&self) -> impl ExactSizeIterator<Item = &[Term<W, C>]> + Clone {
        (0..self.column_count()).map(|column| self.column(column))
    }

    /// The terms of all closed columns.
    pub fn terms(&self) -> &[Term<W, C>] {
        &self.terms[..self.ends.last().copied().unwrap_or(0)]
    }
}

impl<W, C> Default for FreeMap<W, C> {
    fn default() -> Self {
        Self::new()
    }
}

impl<W, C, I: IntoIterator<Item = Term<W, C>>> FromIterator<I> for FreeMap<W, C> {
    fn from_iter<T: IntoIterator<Item = I>>(columns: T) -> Self {
        let mut map = Self::new();
        columns.into_iter().for_each(|column| map.push_column(column));
        map
    }
}
