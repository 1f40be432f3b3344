//! The normal forms of the rows of a round, by a table that the threads fill together.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;
use tipres_field::Field;

use super::PARALLEL_WORK;
use super::arithmetic::Arithmetic;
use super::machine::{Context, Interrupt, Machine, Reducible};
use super::remainders::Remainders;
use super::table::{Table, Terms};
use crate::GroebnerError;

/// What a round took: a guess at the next.
#[derive(Clone, Copy, Default)]
pub(super) struct TableCost {
    pub(super) words: usize,
    pub(super) work: usize,
}

impl TableCost {
    /// A measure of time, in terms added. A new word, with its entries, is far from any cache.
    pub(super) fn cost(self) -> usize {
        self.work.saturating_add(self.words.saturating_mul(200))
    }
}

/// The normal form of a row, once it is known.
type Remainder<F> = Option<Terms<<F as Field>::Element>>;

/// The normal forms, whatever they take.
pub(super) fn remainders<F: Field, A: Arithmetic<F>>(
    context: &Context<F>,
    rows: &[Reducible<F>],
    table_cost: &mut TableCost,
) -> Result<Remainders<F>, GroebnerError> {
    remainders_within::<F, A>(context, rows, table_cost, usize::MAX)?.ok_or(GroebnerError::TooLarge)
}

/// The normal forms, unless rows are left once the cost has reached `budget`.
pub(super) fn remainders_within<F: Field, A: Arithmetic<F>>(
    context: &Context<F>,
    rows: &[Reducible<F>],
    table_cost: &mut TableCost,
    budget: usize,
) -> Result<Option<Remainders<F>>, GroebnerError> {
    let Context { ring, control, automaton, .. } = *context;
    let mut table = Table::new(automaton, table_cost.words + 2 * rows.len() + 16, control)?;
    let mut remainders = vec![None; rows.len()];
    let threshold = ring.field().small_prime().map_or(PARALLEL_WORK / 4, |_| PARALLEL_WORK);
    let work = AtomicUsize::new(0);
    let so_far = |table: &Table<_>| TableCost {
        words: table.word_count() - ring.quiver().vertex_count(),
        work: work.load(Relaxed),
    };
    while remainders.iter().any(Option::is_none) {
        let left = || budget.saturating_sub(so_far(&table).cost());
        let done = so_far(&table).work;
        let outcome = if left() == 0 {
            *table_cost = so_far(&table);
            return Ok(None);
        } else if table_cost.work.max(done) < threshold {
            let mut machine = Machine::<F, A>::new(context, &table);
            reduce(&mut machine, rows, &mut remainders, &work, left().min(threshold - done))
        } else {
            reduce_on_threads::<F, A>(context, &table, rows, &mut remainders, &work, &left)
        };
        match outcome {
            Ok(()) => {}
            Err(Interrupt::Full) => table.grow(control)?,
            Err(Interrupt::Stopped(stopped)) => return Err(stopped.into()),
        }
    }
    *table_cost = so_far(&table);
    let (rows, count) = (remainders.into_iter().flatten().collect(), table.capacity());
    Ok(Some(Remainders::new(context, rows, count, move |word| table.path(automaton, word))?))
}

/// Fills in the remainders that are missing, until it has added `left` to `work`.
fn reduce<'a, F: Field, A: Arithmetic<F>>(
    machine: &mut Machine<'a, F, A>,
    rows: &[Reducible<'a, F>],
    remainders: &mut [Remainder<F>],
    work: &AtomicUsize,
    left: usize,
) -> Result<(), Interrupt> {
    let before = machine.meter.work;
    let outcome = rows.iter().zip(remainders).try_for_each(|(row, remainder)| {
        if remainder.is_none() && machine.meter.work - before < left {
            *remainder = Some(machine.reduce(row)?);
        }
        Ok(())
    });
    work.fetch_add(machine.meter.work - before, Relaxed);
    outcome
}

fn reduce_on_threads<'a, F: Field, A: Arithmetic<F>>(
    context: &'a Context<'a, F>,
    table: &'a Table<A::Value>,
    rows: &[Reducible<'a, F>],
    remainders: &mut [Remainder<F>],
    work: &AtomicUsize,
    left: &(dyn Fn() -> usize + Sync),
) -> Result<(), Interrupt> {
    let threads = rayon::current_num_threads();
    let bytes = table.capacity().saturating_mul(threads * size_of::<A::Value>());
    context.control.reserve(bytes)?;
    // A machine is as large as the table, so each thread keeps one.
    let machines: Vec<_> = (0..threads).map(|_| Mutex::new(None::<Machine<F, A>>)).collect();
    let chunk = rows.len().div_ceil(64 * threads);
    let chunks = rows.par_chunks(chunk).zip(remainders.par_chunks_mut(chunk)).with_max_len(1);
    chunks.try_for_each(|(rows, remainders)| {
        let own = &machines[rayon::current_thread_index().unwrap_or(0) % threads];
        let mut own = own.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        let machine = own.get_or_insert_with(|| Machine::new(context, table));
        reduce(machine, rows, remainders, work, left())
    })
}
