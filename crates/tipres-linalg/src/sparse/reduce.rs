//! Reduction of rows by given pivots.
//!
//! The remainder of a row is unique, so each thread is free to choose how it computes it.

use std::sync::{Mutex, OnceLock, PoisonError};

use tipres_compact::parallel_map;
use tipres_control::{Control, Stopped};
use tipres_field::Field;

use super::SparseMatrix;
use super::accumulator::Accumulator;
use super::batch::{Batch, Tails};
use super::echelon::{Form, eliminate};
use super::matrix::Entry;
use super::pivots::Pivots;

/// The entries touched, over a small prime field, before other threads are worth waking.
const PARALLEL_WORK: usize = 1 << 17;
/// What an entry costs in a batch, in entries of a single row.
const BATCH_COST: usize = 3;

/// Each of `rows` with every pivot column cleared, in the same order, zero rows included.
///
/// It is fastest when `pivots` are monic with distinct pivot columns; they may come in any
/// order and need not reduce one another. Other rows are first brought to echelon form.
///
/// # Errors
/// If `control` stops the work, or there are 2³² rows or columns.
pub fn reduce_rows<F: Field>(
    field: &F,
    pivots: &SparseMatrix<F>,
    rows: &SparseMatrix<F>,
    control: &Control,
) -> Result<SparseMatrix<F>, Stopped> {
    let columns = pivots.column_count().max(rows.column_count());
    control.reserve(columns.saturating_mul(size_of::<u32>()))?;
    let (pivots, rows) = (pivots.tidy(field), rows.tidy(field));
    let Some(table) = Pivots::of(field, &pivots, columns) else {
        let triangular = eliminate(field, &pivots, columns, Form::Triangular, control)?;
        return reduce_rows(field, triangular.pivots(), &rows, control);
    };
    remainders(field, &table, &rows.rows().collect::<Vec<_>>(), control)
}

/// The same, for rows that are known to be tidy.
pub(super) fn remainders<F: Field>(
    field: &F,
    pivots: &Pivots<F>,
    rows: &[&[Entry<F>]],
    control: &Control,
) -> Result<SparseMatrix<F>, Stopped> {
    let tails = OnceLock::new();
    let mut first = Worker::new(field, pivots, &tails, control)?;
    let (mut reduced, mut rows) = (SparseMatrix::new(pivots.column_count()), rows);
    let width = field.small_prime().map_or(1, Batch::width);
    let enough = if width > 1 { PARALLEL_WORK } else { PARALLEL_WORK >> 3 };
    // A batch may be a large share of the whole, so it does not start while others could.
    while !rows.is_empty() && (rows.len() <= width || first.forecast(rows.len()) < enough) {
        rows = first.step(rows, &mut reduced)?;
    }
    if rows.is_empty() {
        return Ok(reduced);
    }
    let chunk = rows.len().div_ceil(16 * rayon::current_num_threads()).next_multiple_of(width);
    let chunks: Vec<_> = rows.chunks(chunk).collect();
    let idle = Mutex::new(Vec::new());
    let idle = || idle.lock().unwrap_or_else(PoisonError::into_inner);
    let parts = parallel_map(chunks.len(), |i| {
        // A worker's buffers are as wide as the matrix, so the next chunk takes them over.
        let reused = idle().pop();
        let mut worker = match reused {
            Some(worker) => worker,
            None => Worker::new(field, pivots, &tails, control)?.following(&first),
        };
        let (mut part, mut rows) = (SparseMatrix::new(0), chunks[i]);
        while !rows.is_empty() {
            rows = worker.step(rows, &mut part)?;
        }
        idle().push(worker);
        Ok(part)
    });
    let parts: Vec<_> = parts.into_iter().collect::<Result<_, Stopped>>()?;
    let entries = parts.iter().map(SparseMatrix::entry_count).sum();
    control.reserve(entries * size_of::<Entry<F>>())?;
    reduced.entries.reserve_exact(entries);
    parts.into_iter().for_each(|part| reduced.append(part));
    Ok(reduced)
}

/// Reduces rows singly or in batches, whichever has lately been cheaper.
struct Worker<'a, F: Field> {
    field: &'a F,
    pivots: &'a Pivots<'a, F>,
    tails: &'a OnceLock<Tails<'a>>,
    control: &'a Control,
    accumulator: Accumulator<'a, F>,
    batch: Option<Batch>,
    batching: bool,
    /// The entries touched so far, and what the last step spent on each row.
    work: usize,
    work_per_row: usize,
    /// The work after which a batch is worth another try.
    next_try: usize,
}

impl<'a, F: Field> Worker<'a, F> {
    fn new(
        field: &'a F,
        pivots: &'a Pivots<F>,
        tails: &'a OnceLock<Tails<'a>>,
        control: &'a Control,
    ) -> Result<Self, Stopped> {
        Ok(Self {
            field,
            pivots,
            tails,
            control,
            accumulator: Accumulator::new(field, pivots.column_count(), control)?,
            batch: None,
            batching: false,
            work: 0,
            work_per_row: 0,
            // The first batch has to copy the pivots.
            next_try: 1024 + pivots.rows.entry_count() / 8,
        })
    }

    /// Starts from what another worker has learnt.
    fn following(self, other: &Self) -> Self {
        let next_try = other.next_try.saturating_sub(other.work);
        Self { batching: other.batching, next_try, ..self }
    }

    /// The work that is done, and that so many more rows are likely to take.
    fn forecast(&self, rows: usize) -> usize {
        let speedup = if self.batching && self.batch.is_none() { 8 } else { 1 };
        self.work.saturating_add(self.work_per_row.saturating_mul(rows) / speedup)
    }

    /// Appends to `out` the remainders of the first few rows, and returns the others.
    fn step<'r, 'e>(
        &mut self,
        rows: &'r [&'e [Entry<F>]],
        out: &mut SparseMatrix<F>,
    ) -> Result<&'r [&'e [Entry<F>]], Stopped> {
        let prime = self.field.small_prime().filter(|_| self.batching && rows.len() > BATCH_COST);
        if let (Some(p), None) = (prime, &self.batch) {
            self.control.reserve(self.pivots.rows.entry_count() * size_of::<(u32, u32)>())?;
            self.batch = Batch::new(p, self.pivots.column_count());
        }
        if let (Some(p), Some(batch)) = (prime, &mut self.batch) {
            let (rows, others) = rows.split_at(rows.len().min(Batch::width(p)));
            let tails = self.tails.get_or_init(|| Tails::new(self.field, self.pivots));
            let work = batch.reduce(self.field, tails, rows, out, self.control)?;
            let cost = BATCH_COST * work.shared;
            (self.work, self.work_per_row) = (self.work + cost, cost / rows.len());
            (self.batching, self.next_try) = (cost < work.separate, self.work + 8 * cost);
            return Ok(others);
        }
        let before = self.accumulator.work;
        self.accumulator.reduce(rows[0], self.pivots, &mut out.entries)?;
        out.end_row();
        self.work_per_row = self.accumulator.work - before;
        self.work += self.work_per_row;
        let fills_in = self.work_per_row > 4 * rows[0].len() + 32;
        self.batching = fills_in && self.work > self.next_try && self.field.small_prime().is_some();
        Ok(&rows[1..])
    }
}
