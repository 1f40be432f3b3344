//! Rows through a block map, a batch at a time.

use tipres_compact::parallel_map;
use tipres_control::{Control, Stopped};

use super::lanes::{Argument, Batch, Blocks, Extension, Lanes, MapsBlocks, Summand};
use super::rows::{PARALLEL_WORK, Rows};

/// The rows that go through a block map together, and share the cost of reading it.
const BATCH: usize = 256;

impl<L: MapsBlocks> Rows<L> {
    /// Appends the images of some rows of `source`.
    pub(crate) fn push_images(
        &mut self,
        source: &Self,
        rows: &[usize],
        map: &Blocks<L::Scalar>,
        control: &Control,
    ) -> Result<(), Stopped> {
        let rows: Vec<_> = rows.iter().map(|&row| &*source.rows[row]).collect();
        self.push_images_of(&rows, source.start, map, control)
    }

    /// The same for rows that are zero before the column `zeros`.
    fn push_images_of(
        &mut self,
        rows: &[&[L::Cell]],
        zeros: usize,
        Blocks { blocks, summands, .. }: &Blocks<L::Scalar>,
        control: &Control,
    ) -> Result<(), Stopped> {
        let lanes = &self.lanes;
        let images = |rows: &[&[L::Cell]]| {
            control.check()?;
            let mut images = vec![lanes.zero_row(self.columns); rows.len()];
            let mut start = self.start;
            for Summand { blocks: range, slots, span } in summands {
                let lead = |cells| lanes.first_nonzero(cells, span.start.max(zeros)..span.end);
                let argument = |&cells| Argument { cells, lead: lead(cells).unwrap_or(span.end) };
                let rows: Vec<_> = rows.iter().map(argument).collect();
                let lead = rows.iter().map(|row| row.lead).fold(span.end, usize::min);
                let blocks = &blocks[range.clone()];
                if let Some(first) = blocks.iter().position(|block| block.reaches(lead)) {
                    start = start.min(blocks[first].columns.start);
                    lanes.map_blocks(&mut images, &blocks[first..], &Batch { rows, slots });
                }
            }
            Ok((start, images))
        };
        let lines = lanes.cells(self.columns.saturating_sub(zeros)) / L::LINE + blocks.len();
        let batches: Vec<Result<_, Stopped>> = if rows.len().saturating_mul(lines) < PARALLEL_WORK {
            rows.chunks(BATCH).map(images).collect()
        } else {
            let length = rows.len().div_ceil(2 * rayon::current_num_threads());
            let batches: Vec<_> = rows.chunks(length.clamp(BATCH / 4, BATCH)).collect();
            parallel_map(batches.len(), |i| images(batches[i]))
        };
        for batch in batches {
            let (start, images) = batch?;
            self.start = self.start.min(start);
            self.rows.extend(images);
        }
        Ok(())
    }
}

/// Appends the images under Σ θⁱ·`maps[i]`, by Horner's rule.
pub(crate) fn push_extension_images(
    to: &mut Rows<Extension>,
    source: &Rows<Extension>,
    rows: &[usize],
    maps: &[Blocks<u8>],
    control: &Control,
) -> Result<(), Stopped> {
    let (lanes, width) = (to.lanes, to.lanes.width());
    let rows: Vec<_> = rows.iter().map(|&row| &*source.rows[row]).collect();
    let mut sums = Rows::new(lanes.base, to.columns * width);
    let (mut product, mut scratch) = (lanes.zero_row(to.columns), Vec::new());
    for map in maps.iter().rev() {
        let mut images = sums.with_rows(Vec::new());
        images.push_images_of(&rows, source.start * width, map, control)?;
        let cells = lanes.lines(sums.start / width..to.columns);
        for (image, sum) in images.rows.iter_mut().zip(&sums.rows) {
            lanes.times_generator(&mut product[cells.clone()], &sum[cells.clone()], &mut scratch);
            lanes.base.add_multiple(&mut image[cells.clone()], &1, &product[cells.clone()]);
        }
        sums = images;
    }
    to.start = to.start.min(sums.start / width);
    to.rows.extend(sums.rows);
    Ok(())
}
