//! The columns of a projective, a block at a time, and vectors on them.

use std::hash::Hash;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use hashbrown::HashMap;
use tipres_compact::Sort;
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Basis, Word};
use tipres_linalg::{BlockMap, DenseMatrix, KeyedColumns};
use tipres_path::{Arrow, Degree, Vertex};

use crate::error::Result;
use crate::map::Step;
use crate::projective::Monomial;
use crate::tables::LeftProjectives;

/// A vertex and a degree, which is 0 when ungraded.
pub(crate) type Block = (Vertex, Degree);

/// A term of a resolution, or the summand on some of its generators. Threads may share it.
pub(crate) struct PackedTerm<F: Field> {
    pub(super) basis: Basis<F>,
    pub(super) step: Arc<Step<F>>,
    graded: bool,
    /// The generators in each block, and the position of each in its own.
    pub(super) generators: HashMap<Block, Vec<u32>>,
    pub(super) positions: Vec<usize>,
    /// No other thread is waited for under this lock.
    known: Mutex<Known<F>>,
}

struct Known<F: Field> {
    words: LeftProjectives<F>,
    columns: HashMap<Block, Arc<Columns>>,
    arrows: HashMap<(Block, Arrow), Arc<BlockMap<F>>>,
}

/// The columns of one block.
#[derive(Default)]
pub(super) struct Columns {
    pub(super) runs: Vec<Run>,
    by_word: HashMap<Word, Run>,
    /// The monomial of each column, unless it is padding.
    pub(super) monomials: Vec<Option<Monomial>>,
}

/// The consecutive columns of one word times the generators of one block.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub(super) word: Word,
    pub(super) generators: Block,
    pub(super) start: usize,
    pub(super) end: usize,
}

/// Vectors of one block, each with a tag.
pub(crate) struct Batch<T, F: Field> {
    pub(crate) block: Block,
    pub(crate) tags: Vec<T>,
    pub(crate) rows: DenseMatrix<F>,
}

impl<T: Copy, F: Field> Batch<T, F> {
    pub(crate) fn select(&self, rows: &[usize]) -> Result<Self> {
        let tags = rows.iter().map(|&row| self.tags[row]).collect();
        Ok(Self { block: self.block, tags, rows: self.rows.select_rows(rows)? })
    }
}

impl Columns {
    pub(super) fn width(&self) -> usize {
        self.monomials.len()
    }
}

impl<F: Field> PackedTerm<F> {
    /// The summand on the generators that `is_kept` accepts. Its blocks must have finite dimension.
    pub(crate) fn new(
        basis: &Basis<F>,
        step: &Arc<Step<F>>,
        graded: bool,
        is_kept: &dyn Fn(usize) -> bool,
    ) -> Arc<Self> {
        let words = LeftProjectives::new(basis);
        let mut this = Self {
            basis: basis.clone(),
            step: step.clone(),
            graded,
            generators: HashMap::new(),
            positions: vec![0; step.term.rank()],
            known: Mutex::new(Known { words, columns: HashMap::new(), arrows: HashMap::new() }),
        };
        for generator in (0..u32::MAX).take(step.term.rank()).filter(|&g| is_kept(g as usize)) {
            let others = this.generators.entry(this.block_of_generator(generator)).or_default();
            this.positions[generator as usize] = others.len();
            others.push(generator);
        }
        Arc::new(this)
    }

    pub(super) fn field(&self) -> &F {
        self.basis.ring().field()
    }

    fn known(&self) -> MutexGuard<'_, Known<F>> {
        self.known.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn block_of_generator(&self, generator: u32) -> Block {
        let term = &self.step.term;
        (term.vertices()[generator as usize], if self.graded { term.degree(generator) } else { 0 })
    }

    /// The block that a word carries another into.
    pub(super) fn times(&self, (_, degree): Block, word: Word) -> Block {
        let words = self.basis.words();
        (words.target(word), if self.graded { degree + words.degree(word) } else { 0 })
    }

    pub(super) fn block_of(&self, (generator, word): Monomial) -> Block {
        self.times(self.block_of_generator(generator), word)
    }

    /// The number of columns in the block of a monomial.
    pub(crate) fn width_at(&self, monomial: Monomial, control: &Control) -> Result<usize> {
        Ok(self.columns(self.block_of(monomial), control)?.width())
    }

    pub(super) fn columns(&self, block: Block, control: &Control) -> Result<Arc<Columns>> {
        let known = &mut *self.known();
        if let Some(columns) = known.columns.get(&block) {
            return Ok(columns.clone());
        }
        let (words, mut columns) = (self.basis.words(), Columns::default());
        let alignment = BlockMap::alignment(self.field());
        let lowest = self.step.term.lowest();
        let bound = if self.graded { block.1.saturating_sub(lowest) } else { Degree::MAX };
        for &word in known.words.words(block.0, bound, control)? {
            let degree = if self.graded { block.1 - words.degree(word) } else { 0 };
            let generators = (words.source(word), degree);
            let Some(members) = self.generators.get(&generators) else { continue };
            let start = columns.width();
            let end = start + members.len().next_multiple_of(alignment);
            columns.monomials.extend(members.iter().map(|&generator| Some((generator, word))));
            columns.monomials.resize(end, None);
            columns.runs.push(Run { word, generators, start, end });
            columns.by_word.insert(word, Run { word, generators, start, end });
        }
        Ok(known.columns.entry(block).or_insert(Arc::new(columns)).clone())
    }

    /// The column of a monomial, if it lies in this block.
    #[inline]
    pub(super) fn column(&self, columns: &Columns, (generator, word): Monomial) -> Option<usize> {
        let run = columns.by_word.get(&word)?;
        let is_here = !self.graded || run.generators.1 == self.step.term.degree(generator);
        is_here.then(|| run.start + self.positions[generator as usize])
    }

    /// The multiplication by an arrow, from one block to the next.
    pub(super) fn multiplication(
        &self,
        [from, to]: [Block; 2],
        arrow: Arrow,
        control: &Control,
    ) -> Result<Arc<BlockMap<F>>> {
        if let Some(map) = self.known().arrows.get(&(from, arrow)) {
            return Ok(map.clone());
        }
        let (source, target) = (self.columns(from, control)?, self.columns(to, control)?);
        let mut sources = HashMap::<Word, Vec<_>>::new();
        for run in &source.runs {
            for (product, c) in self.basis.words().try_times(run.word, arrow, control)? {
                sources.entry(*product).or_default().push((run.start, c.clone()));
            }
        }
        let mut map = BlockMap::new(self.field());
        for run in &target.runs {
            sources
                .get(&run.word)
                .map_or(Ok(()), |sources| map.push(run.start..run.end, sources))?;
        }
        Ok(self.known().arrows.entry((from, arrow)).or_insert(Arc::new(map)).clone())
    }

    /// Packs vectors, given by their terms `(tag, monomial, coefficient)`, of which none is repeated.
    pub(crate) fn pack<T: Copy + Eq + Hash>(
        &self,
        terms: &mut dyn Iterator<Item = (T, Monomial, &F::Element)>,
        control: &Control,
    ) -> Result<Vec<Batch<T, F>>> {
        let (mut blocks, mut rows) = (KeyedColumns::default(), HashMap::new());
        let (mut batches, mut layouts) = (Vec::<Batch<T, F>>::new(), Vec::<Arc<Columns>>::new());
        let mut last: Option<(T, usize, usize)> = None;
        for (tag, monomial, c) in terms {
            if let Some((_, batch, row)) = last.filter(|last| last.0 == tag)
                && let Some(column) = self.column(&layouts[batch], monomial)
            {
                batches[batch].rows.set(row, column, c)?;
                continue;
            }
            let block = self.block_of(monomial);
            let batch = blocks.column(block)? as usize;
            if batch == batches.len() {
                layouts.push(self.columns(block, control)?);
                let rows = DenseMatrix::new(self.field(), layouts[batch].width());
                batches.push(Batch { block, tags: Vec::new(), rows });
            }
            let Batch { tags, rows: matrix, .. } = &mut batches[batch];
            let row = *rows.entry((tag, batch)).or_insert(tags.len());
            if row == tags.len() {
                control.reserve(matrix.row_bytes())?;
                tags.push(tag);
                matrix.push_zero_rows(1);
            }
            matrix.set(row, self.column(&layouts[batch], monomial).unwrap_or(usize::MAX), c)?;
            last = Some((tag, batch, row));
        }
        batches.sort_compact_by_key(|batch| batch.block.1);
        Ok(batches)
    }

    /// The terms of one row of a batch.
    pub(crate) fn unpack<T>(
        &self,
        batch: &Batch<T, F>,
        row: usize,
        control: &Control,
    ) -> Result<Vec<(Monomial, F::Element)>> {
        let (columns, mut terms) = (self.columns(batch.block, control)?, Vec::new());
        batch.rows.for_each_entry(row, |j, c| terms.extend(columns.monomials[j].map(|m| (m, c))));
        Ok(terms)
    }
}
