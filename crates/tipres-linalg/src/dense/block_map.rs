//! Linear maps that act on rows a block of columns at a time.

use std::cmp::Reverse;
use std::ops::Range;

use tipres_compact::Sort;
use tipres_field::Field;

use super::lanes::{Blocks, Extension, Small, Words};
use super::packing::{Packs, Storage};
use crate::LinalgError;

#[derive(Clone, Debug)]
pub(super) enum PackedBlocks<F: Field> {
    Small(Small, Blocks<u8>),
    /// Over GF(pⁿ) the map is Σ θⁱ·(map i), for n maps over GF(p).
    Digits(Extension, Vec<Blocks<u8>>),
    Words(Words, Blocks<u32>),
    Elements(Blocks<F::Element>),
}

/// A linear map whose matrix consists of scalar multiples of identity blocks.
///
/// Multiplication by an arrow on a free module is one, when the columns are grouped by word.
#[derive(Clone, Debug)]
pub struct BlockMap<F: Field> {
    field: F,
    pub(super) blocks: PackedBlocks<F>,
    /// The columns that an argument needs.
    pub(super) argument_columns: usize,
    /// The columns that an image needs.
    pub(super) image_columns: usize,
    alignment: usize,
}

impl<F: Field> BlockMap<F> {
    /// The zero map.
    pub fn new(field: &F) -> Self {
        let blocks = match Storage::new(field, 0) {
            Storage::Small(rows) => PackedBlocks::Small(rows.lanes, Blocks::new(1)),
            Storage::Extension(rows) => {
                PackedBlocks::Digits(rows.lanes, vec![Blocks::new(1); rows.lanes.degree])
            }
            Storage::Words(rows) => PackedBlocks::Words(rows.lanes, Blocks::new(1)),
            Storage::Elements(_) => PackedBlocks::Elements(Blocks::new(field.one())),
        };
        let alignment = Self::alignment(field);
        Self { field: field.clone(), blocks, argument_columns: 0, image_columns: 0, alignment }
    }

    /// Marks the blocks to come as another summand of a direct sum.
    ///
    /// This leaves the map as it is, but lets a row skip its leading zeros in each summand.
    pub fn next_summand(&mut self) {
        match &mut self.blocks {
            PackedBlocks::Small(_, blocks) => blocks.next_summand(),
            PackedBlocks::Digits(_, maps) => maps.iter_mut().for_each(Blocks::next_summand),
            PackedBlocks::Words(_, blocks) => blocks.next_summand(),
            PackedBlocks::Elements(blocks) => blocks.next_summand(),
        }
    }

    /// The number that the ends of every block must be multiples of, over this field.
    pub fn alignment(field: &F) -> usize {
        if field.small_prime().is_some_and(|p| p > 3) {
            1
        } else {
            Storage::new(field, 0).alignment()
        }
    }

    /// Makes `columns` of the image the sum of these `(first column, factor)` blocks of the argument.
    ///
    /// # Errors
    /// Unless the blocks are aligned, and are given from left to right.
    pub fn push(
        &mut self,
        columns: Range<usize>,
        sources: &[(usize, F::Element)],
    ) -> Result<(), LinalgError> {
        let (field, starts) = (&self.field, sources.iter().map(|source| source.0));
        let mut ends = starts.clone().chain([columns.start, columns.end]);
        if columns.start < self.image_columns
            || columns.end < columns.start
            || ends.any(|end| !end.is_multiple_of(self.alignment))
        {
            return Err(LinalgError::Shape);
        }
        let reach = starts.max().map_or(0, |start| start.saturating_add(columns.len()));
        (self.argument_columns, self.image_columns) =
            (self.argument_columns.max(reach), columns.end);
        match &mut self.blocks {
            PackedBlocks::Small(lanes, blocks) => {
                let packed = sources.iter().map(|(start, c)| (*start, lanes.pack(field, c)));
                push_residues(blocks, columns, packed.collect());
            }
            PackedBlocks::Digits(lanes, maps) => {
                let wide = |column: usize| column.saturating_mul(lanes.width());
                for (i, blocks) in maps.iter_mut().enumerate() {
                    let digits = sources.iter().map(|(at, c)| (wide(*at), lanes.pack(field, c)[i]));
                    let digits = digits.filter(|source| source.1 != 0).collect();
                    push_residues(blocks, wide(columns.start)..wide(columns.end), digits);
                }
            }
            PackedBlocks::Words(lanes, blocks) => {
                let packed = sources.iter().map(|(start, c)| (*start, lanes.pack(field, c)));
                push_residues(blocks, columns, packed.collect());
            }
            PackedBlocks::Elements(blocks) => {
                let mut sources = sources.to_vec();
                sources.sort_compact_by_key(|source| Reverse(source.0));
                blocks.push(columns, &sources);
            }
        }
        Ok(())
    }
}

/// Sources with one factor are put together, so that they are added up before it multiplies them.
fn push_residues<R: Copy + Ord>(
    blocks: &mut Blocks<R>,
    columns: Range<usize>,
    mut sources: Vec<(usize, R)>,
) {
    let key = |&(start, factor): &(usize, R)| (factor, Reverse(start));
    if !sources.is_sorted_by_key(key) {
        sources.sort_compact_by_key(key);
    }
    blocks.push(columns, &sources);
}
