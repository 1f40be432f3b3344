//! Where the terms of a free module sit in packed rows.
//!
//! There is a kind of row for each end vertex. Its columns go by word, the shortest first, and within
//! a word by generator. So a degree is a range of columns, and an arrow acts on whole slots at once.

use std::ops::Range;

use tipres_compact::Sort;
use tipres_field::Field;
use tipres_linalg::{BlockMap, DenseMatrix, LinalgError};
use tipres_module::free::{FreeElement, Term, WordTable};
use tipres_path::{Degree, Vertex};

use super::radical::{ActionEntry, RadicalBasis};
use crate::minimal::free::{PathBasis, SchreyerModule};

pub(super) struct Layout<'a, F: Field> {
    table: &'a RadicalBasis<F>,
    /// The generators at each vertex, in the order of a slot.
    slots: Vec<Vec<u32>>,
    /// The place of each generator in its slots.
    places: Vec<usize>,
    /// The words that have a slot, by end vertex, from left to right.
    words: Vec<Vec<u32>>,
    /// The columns of each word.
    columns: Vec<Range<usize>>,
    /// The columns of each end vertex.
    spans: Vec<Range<usize>>,
}

impl<'a, F: Field> Layout<'a, F> {
    /// The layout of a free module, to the right of `beside` if that is given.
    pub(super) fn new(
        table: &'a RadicalBasis<F>,
        module: &SchreyerModule,
        beside: Option<&Self>,
    ) -> Self {
        let quiver = table.ring().quiver();
        let mut slots = vec![Vec::new(); quiver.vertex_count()];
        let mut places = Vec::new();
        for (generator, index) in module.generators.iter().zip(0..) {
            let slot = &mut slots[generator.vertex.index()];
            places.push(slot.len());
            slot.push(index);
        }
        let start = |vertex| beside.map_or(0, |layout| layout.span(vertex).end);
        let mut spans: Vec<_> =
            quiver.vertices().map(|vertex| start(vertex)..start(vertex)).collect();
        let mut words = vec![Vec::new(); quiver.vertex_count()];
        let mut columns = vec![0..0; table.words().len()];
        let mut order: Vec<_> = table.words().collect();
        order.sort_compact_by_key(|&word| table.column_key(word));
        let alignment = BlockMap::alignment(table.ring().field());
        for word in order {
            let (source, target) =
                (table.path(word).source().index(), table.path(word).target().index());
            let width = slots[source].len().next_multiple_of(alignment);
            if width > 0 {
                columns[word as usize] = spans[target].end..spans[target].end + width;
                spans[target].end += width;
                words[target].push(word);
            }
        }
        Self { table, slots, places, words, columns, spans }
    }

    pub(super) fn span(&self, vertex: Vertex) -> Range<usize> {
        self.spans[vertex.index()].clone()
    }

    pub(super) fn column(&self, (generator, word): (u32, u32)) -> usize {
        self.columns[word as usize].start + self.places[generator as usize]
    }

    /// The first column past the words of this degree.
    pub(super) fn end_of_degree(&self, vertex: Vertex, degree: Degree) -> usize {
        let words = &self.words[vertex.index()];
        let later = words.get(words.partition_point(|&word| self.table.degree(word) <= degree));
        later.map_or(self.span(vertex).end, |&word| self.columns[word as usize].start)
    }

    /// The word of the first entry of a row, which must lie in this layout.
    pub(super) fn tip(&self, vertex: Vertex, rows: &DenseMatrix<F>, row: usize) -> u32 {
        let column = rows.leading_column(row).expect("a row with a tip is not zero");
        let words = &self.words[vertex.index()];
        words[words.partition_point(|&word| self.columns[word as usize].end <= column)]
    }

    pub(super) fn unpack(
        &self,
        vertex: Vertex,
        rows: &DenseMatrix<F>,
        row: usize,
    ) -> FreeElement<RadicalBasis<F>> {
        let (mut words, mut terms) = (self.words[vertex.index()].iter(), Vec::new());
        let (mut word, mut columns, mut slot) = (0, 0..0, &[][..]);
        rows.for_each_entry(row, |column, coefficient| {
            while column >= columns.end {
                word = *words.next().expect("the row lies in the layout");
                columns = self.columns[word as usize].clone();
                slot = &self.slots[self.table.path(word).source().index()];
            }
            terms.push(Term { generator: slot[column - columns.start], word, coefficient });
        });
        terms
    }

    /// Adds this module's part of the multiplication by an arrow.
    pub(super) fn extend_action(
        &self,
        action: &mut BlockMap<F>,
        entries: &[ActionEntry<F>],
    ) -> Result<(), LinalgError> {
        action.next_summand();
        let mut sources = Vec::new();
        for block in entries.chunk_by(|a, b| a.image == b.image) {
            let columns = &self.columns[block[0].image as usize];
            if !columns.is_empty() {
                sources.clear();
                sources.extend(block.iter().map(|entry| {
                    (self.columns[entry.word as usize].start, entry.coefficient.clone())
                }));
                action.push(columns.clone(), &sources)?;
            }
        }
        Ok(())
    }
}
