//! Block maps for every field whose rows are bytes.
//!
//! A block is often much narrower than a line. So the slots of several rows are first copied side by
//! side, and one addition of lines serves them all.

use std::cell::Cell;
use std::ops::Range;

use super::blocks::{Batch, Block};
use super::lines::{Additive, LAZY, LINE, add_scaled, load, store};

/// The lines whose sums stay in registers together.
const TILE: usize = 4;

/// Narrower slots count as this wide, so that the rows in hand stay in cache.
const NARROW: usize = 8;

type Tile = [u8; TILE * LINE];

thread_local! {
    /// Room for the copies. What an earlier call left there never reaches an image.
    static BUFFER: Cell<Vec<u8>> = const { Cell::new(Vec::new()) };
}

#[inline(always)]
pub(super) fn map_blocks<S: Additive>(
    field: S,
    images: &mut [Box<[u8]>],
    blocks: &[Block<u8>],
    batch: &Batch<'_, u8>,
) {
    let bytes = |columns: &Range<usize>| columns.start / S::PACK..columns.end / S::PACK;
    let widest = batch.slots.iter().map(|slot| bytes(slot).len()).fold(NARROW, usize::max);
    let groups = images.len().div_ceil((TILE * LINE / widest).max(1));
    let together = images.len().div_ceil(groups.max(1)).max(1);
    let tiles = (together * widest).div_ceil(TILE * LINE);
    let stride = tiles * TILE * LINE;

    // A copy may overhang by a line, and the first line is lost to alignment.
    let mut buffer = BUFFER.take();
    buffer.resize(buffer.len().max((batch.slots.len() + 1) * stride + 3 * LINE), 0);
    let misfit = buffer.as_ptr().addr().wrapping_neg() % LINE;
    let (sums, gathered) = buffer[misfit..].split_at_mut(stride + LINE);

    for (images, rows) in images.chunks_mut(together).zip(batch.rows.chunks(together)) {
        let lead = rows.iter().map(|row| row.lead).fold(usize::MAX, usize::min);
        for (index, slot) in batch.slots.iter().enumerate().filter(|(_, slot)| slot.end > lead) {
            let slot = bytes(slot);
            for (place, row) in rows.iter().enumerate() {
                copy(gathered, index * stride + place * slot.len(), row.cells, slot.clone());
            }
            for tile in gathered[index * stride..][..stride].as_chunks_mut().0 {
                *tile = field.rearrange::<{ TILE * LINE }>(*tile);
            }
        }
        let mut written = None;
        for block in blocks.iter().filter(|block| block.reaches(lead)) {
            let columns = bytes(&block.columns);
            clear_overhang(images, written.replace(columns.end).filter(|&end| end < columns.start));
            if let Some(from) = block.copy_of.map(|column| column / S::PACK) {
                for (image, row) in images.iter_mut().zip(rows) {
                    copy(image, columns.start, row.cells, from..from + columns.len());
                }
                continue;
            }
            for at in (0..rows.len() * columns.len()).step_by(TILE * LINE) {
                let total = combine(field, block, lead, &gathered[at..], stride);
                store(sums, at, field.rearrange(total));
            }
            for (place, image) in images.iter_mut().enumerate() {
                let from = place * columns.len();
                copy(image, columns.start, sums, from..from + columns.len());
            }
        }
        clear_overhang(images, written);
    }
    BUFFER.set(buffer);
}

/// Copies a range and up to a line more, which spares it all masking.
#[inline(always)]
fn copy(to: &mut [u8], at: usize, from: &[u8], range: Range<usize>) {
    // A store that is no wider than it must be crosses fewer cache lines.
    match range.len() {
        ..=16 => store::<16>(to, at, *load(from, range.start)),
        17..=32 => store::<32>(to, at, *load(from, range.start)),
        length => {
            for shift in (0..length).step_by(LINE) {
                store::<LINE>(to, at + shift, *load(from, range.start + shift));
            }
        }
    }
}

#[inline(always)]
fn clear_overhang(images: &mut [Box<[u8]>], end: Option<usize>) {
    if let Some(end) = end {
        for image in images {
            store(image, end, [0; LINE]);
        }
    }
}

/// One tile of a block, from the same tile of each slot.
#[inline(always)]
fn combine(
    field: impl Additive,
    block: &Block<u8>,
    lead: usize,
    gathered: &[u8],
    stride: usize,
) -> Tile {
    let mut total = [0; TILE * LINE];
    for (&factor, sources) in block.terms_from(lead) {
        let (mut sum, mut summands) = ([0; TILE * LINE], 0);
        for source in sources {
            sum = field.accumulate(sum, load(gathered, source.slot.wrapping_mul(stride)));
            summands += 1;
            if summands == LAZY {
                (sum, summands) = (field.reduce(sum), 1);
            }
        }
        total = add_scaled(field, total, factor, field.reduce(sum));
    }
    total
}
