//! A homogeneous map of projectives, as a matrix on each block.

use std::sync::Arc;

use hashbrown::HashMap;
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::Word;
use tipres_linalg::DenseMatrix;

use super::term::{Batch, Block, PackedTerm};
use crate::error::Result;
use crate::linear::signed;
use crate::projective::Monomial;

pub(crate) struct PackedMap<F: Field> {
    source: Arc<PackedTerm<F>>,
    target: Arc<PackedTerm<F>>,
    /// What the map adds to a degree.
    shift: i64,
    /// The images of the generators of each block, unless all are zero.
    images: HashMap<Block, DenseMatrix<F>>,
    /// The matrix on each block that has been asked for.
    matrices: HashMap<Block, DenseMatrix<F>>,
}

/// The images of the generators of a block, times a word.
type Multiples<F> = HashMap<(Block, Word), DenseMatrix<F>>;

impl<F: Field> PackedMap<F> {
    /// From the terms `(generator, monomial of its image, coefficient)`, unless it is inhomogeneous.
    pub(crate) fn new(
        source: &Arc<PackedTerm<F>>,
        target: &Arc<PackedTerm<F>>,
        terms: &mut dyn Iterator<Item = (u32, Monomial, &F::Element)>,
        control: &Control,
    ) -> Result<Option<Self>> {
        let (mut shift, mut images) = (None, HashMap::new());
        for Batch { block, tags, mut rows } in target.pack(terms, control)? {
            let from = source.block_of_generator(tags[0]);
            let difference = signed(block.1)? - signed(from.1)?;
            if *shift.get_or_insert(difference) != difference
                || tags.iter().any(|&generator| source.block_of_generator(generator) != from)
            {
                return Ok(None);
            }
            let mut order = vec![tags.len(); source.generators[&from].len()];
            (0..).zip(tags).for_each(|(row, g)| order[source.positions[g as usize]] = row);
            rows.push_zero_rows(1);
            images.insert(from, rows.select_rows(&order)?);
        }
        let (source, target, shift) = (source.clone(), target.clone(), shift.unwrap_or(0));
        Ok(Some(Self { source, target, shift, images, matrices: HashMap::new() }))
    }

    /// The block that another is mapped into, unless its degree would be negative.
    fn image_block(&self, (vertex, degree): Block) -> Option<Block> {
        Some((vertex, degree.checked_add_signed(self.shift)?))
    }

    /// Finds the matrices on these blocks. Those found together share the work on common prefixes.
    pub(crate) fn expand(&mut self, blocks: &[Block], control: &Control) -> Result<()> {
        let mut multiples = Multiples::new();
        for &block in blocks {
            if !self.matrices.contains_key(&block) {
                let matrix = self.matrix(block, &mut multiples, control)?;
                self.matrices.insert(block, matrix);
            }
        }
        Ok(())
    }

    /// The matrix on a block: a row for each of its columns.
    pub(super) fn matrix(
        &self,
        block: Block,
        multiples: &mut Multiples<F>,
        control: &Control,
    ) -> Result<DenseMatrix<F>> {
        let columns = self.source.columns(block, control)?;
        let image = self.image_block(block).map(|block| self.target.columns(block, control));
        let width = image.transpose()?.map_or(0, |image| image.width());
        let mut matrix = DenseMatrix::new(self.source.field(), width);
        control.reserve(columns.width().saturating_mul(2 * matrix.row_bytes()))?;
        for run in &columns.runs {
            if self.images.contains_key(&run.generators) {
                matrix
                    .append(self.multiple(run.generators, run.word, multiples, control)?.clone())?;
            }
            matrix.push_zero_rows(run.end - matrix.row_count());
        }
        Ok(matrix)
    }

    fn multiple<'a>(
        &'a self,
        generators: Block,
        word: Word,
        multiples: &'a mut Multiples<F>,
        control: &Control,
    ) -> Result<&'a DenseMatrix<F>> {
        let (words, images) = (self.source.basis.words(), &self.images[&generators]);
        let (mut missing, mut prefix) = (Vec::new(), word);
        while let Some((parent, arrow)) = words.parent(prefix)
            && !multiples.contains_key(&(generators, prefix))
        {
            missing.push((parent, arrow, prefix));
            prefix = parent;
        }
        // Generators with a nonzero image have a block to lie in.
        let start = self.image_block(generators).unwrap_or(generators);
        let rows: Vec<_> = (0..images.row_count()).collect();
        for (parent, arrow, child) in missing.into_iter().rev() {
            let blocks = [parent, child].map(|word| self.target.times(start, word));
            let times_arrow = self.target.multiplication(blocks, arrow, control)?;
            let width = self.target.columns(blocks[1], control)?.width();
            let mut product = DenseMatrix::new(self.source.field(), width);
            let shorter = multiples.get(&(generators, parent)).unwrap_or(images);
            product.push_images(shorter, &rows, &times_arrow, control)?;
            multiples.insert((generators, child), product);
        }
        Ok(multiples.get(&(generators, word)).unwrap_or(images))
    }

    /// The images of some vectors, unless no block has their degree.
    pub(crate) fn apply<T: Clone>(
        &mut self,
        batch: &Batch<T, F>,
        control: &Control,
    ) -> Result<Option<Batch<T, F>>> {
        let Some(block) = self.image_block(batch.block) else { return Ok(None) };
        self.expand(&[batch.block], control)?;
        let rows = batch.rows.mul(&self.matrices[&batch.block], control)?;
        Ok(Some(Batch { block, tags: batch.tags.clone(), rows }))
    }
}
