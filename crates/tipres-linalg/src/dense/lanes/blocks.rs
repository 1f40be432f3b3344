//! A block map, in the form that the kernels read.

use std::ops::Range;

use hashbrown::DefaultHashBuilder;
use indexmap::IndexSet;

use super::layout::{Lanes, Row};

/// Lanes with a kernel for block maps.
pub(crate) trait MapsBlocks: Lanes {
    /// Fills the blocks of the zero rows `images`, one for each row of the batch.
    fn map_blocks(
        &self,
        images: &mut [Row<Self>],
        blocks: &[Block<Self::Scalar>],
        batch: &Batch<'_, Self::Cell>,
    );
}

/// The distinct ranges of columns that some blocks add up.
pub(crate) type Slots = IndexSet<Range<usize>, DefaultHashBuilder>;

const NO_SLOT: usize = usize::MAX;

/// A slot, by its first column and by its number.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Source {
    pub(crate) column: usize,
    pub(crate) slot: usize,
}

/// Columns of the image, as a combination of equally wide slots of the argument.
#[derive(Clone, Debug)]
pub(crate) struct Block<Scalar> {
    pub(crate) columns: Range<usize>,
    /// Each factor, with the sources that it multiplies, from the right.
    terms: Vec<(Scalar, Vec<Source>)>,
    /// Where the last of them ends.
    reach: usize,
    /// The first column of the source, if the block is a plain copy. Such a source has no slot.
    pub(crate) copy_of: Option<usize>,
}

impl<Scalar: Clone + PartialEq> Block<Scalar> {
    fn new(columns: Range<usize>, sources: &[(Source, &Scalar)]) -> Self {
        let term = |run: &[(Source, &Scalar)]| {
            (run[0].1.clone(), run.iter().map(|source| source.0).collect())
        };
        let ends = sources.iter().map(|(source, _)| source.column.saturating_add(columns.len()));
        let reach = ends.max().unwrap_or(0);
        let copy_of =
            sources.first().filter(|first| first.0.slot == NO_SLOT).map(|first| first.0.column);
        Self {
            columns,
            terms: sources.chunk_by(|a, b| a.1 == b.1).map(term).collect(),
            reach,
            copy_of,
        }
    }

    /// Whether some source goes on past column `lead`.
    #[inline(always)]
    pub(crate) fn reaches(&self, lead: usize) -> bool {
        self.reach > lead
    }

    /// The terms, less the sources that end before column `lead`.
    #[inline(always)]
    pub(crate) fn terms_from(
        &self,
        lead: usize,
    ) -> impl Iterator<Item = (&Scalar, impl Iterator<Item = &Source>)> {
        let least = (lead + 1).saturating_sub(self.columns.len());
        let reached = self.terms.iter().filter(move |(_, sources)| sources[0].column >= least);
        reached.map(move |(factor, sources)| {
            (factor, sources.iter().take_while(move |source| source.column >= least))
        })
    }
}

/// Consecutive blocks, and what they read.
#[derive(Clone, Debug, Default)]
pub(crate) struct Summand {
    pub(crate) blocks: Range<usize>,
    pub(crate) slots: Slots,
    /// The least range that holds the sources.
    pub(crate) span: Range<usize>,
}

impl Summand {
    /// A source that is copied as it stands.
    fn copy(&mut self, columns: Range<usize>) -> Source {
        let start = if self.span.is_empty() { columns.start } else { self.span.start };
        self.span = start.min(columns.start)..self.span.end.max(columns.end);
        Source { column: columns.start, slot: NO_SLOT }
    }

    /// A source that is gathered into a slot.
    fn gather(&mut self, columns: Range<usize>) -> Source {
        Source { slot: self.slots.insert_full(columns.clone()).0, ..self.copy(columns) }
    }
}

/// The blocks of a map, from left to right.
#[derive(Clone, Debug)]
pub(crate) struct Blocks<Scalar> {
    pub(crate) blocks: Vec<Block<Scalar>>,
    /// Never empty.
    pub(crate) summands: Vec<Summand>,
    one: Scalar,
}

impl<Scalar: Clone + PartialEq> Blocks<Scalar> {
    pub(crate) fn new(one: Scalar) -> Self {
        Self { blocks: Vec::new(), summands: vec![Summand::default()], one }
    }

    pub(crate) fn next_summand(&mut self) {
        let end = self.blocks.len();
        self.summands.push(Summand { blocks: end..end, ..Summand::default() });
    }

    /// Adds a block. Neighbouring sources with equal factors must go from right to left.
    pub(crate) fn push(&mut self, columns: Range<usize>, sources: &[(usize, Scalar)]) {
        let summand = self.summands.last_mut().expect("there is a summand from the start");
        summand.blocks.end += 1;
        let range = |start: usize| start..start.saturating_add(columns.len());
        let sources: Vec<_> = match sources {
            [(start, factor)] if *factor == self.one => vec![(summand.copy(range(*start)), factor)],
            _ => sources.iter().map(|(start, c)| (summand.gather(range(*start)), c)).collect(),
        };
        self.blocks.push(Block::new(columns, &sources));
    }
}

/// The arguments of one summand of a block map.
pub(crate) struct Batch<'a, Cell> {
    pub(crate) rows: Vec<Argument<'a, Cell>>,
    /// The columns of each source.
    pub(crate) slots: &'a Slots,
}

pub(crate) struct Argument<'a, Cell> {
    pub(crate) cells: &'a [Cell],
    /// The slots are zero before this column.
    pub(crate) lead: usize,
}
