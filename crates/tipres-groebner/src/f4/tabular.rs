//! The normal forms of the rows of a round, by a table that the threads fill together.

use std::sync::{Mutex, PoisonError};

use tipres_compact::parallel_for;
use tipres_field::Field;

use super::PARALLEL_WORK;
use super::arithmetic::Arithmetic;
use super::budget::{Budget, Interrupt};
use super::machine::{Context, Machine, Reducible};
use super::remainders::Remainders;
use super::table::{Table, Terms};
use crate::GroebnerError;

/// What a round took: a guess at the next.
#[derive(Clone, Copy, Default)]
pub(super) struct TableCost {
    pub(super) words: usize,
    pub(super) work: usize,
}

/// The normal form of a row, once it is known.
type Remainder<F> = Option<Terms<<F as Field>::Element>>;

/// The normal forms, unless they take more work than `limit`. Then `cost` is left as it was.
pub(super) fn remainders<F: Field, A: Arithmetic<F>>(
    context: &Context<F>,
    rows: &[Reducible<F>],
    cost: &mut TableCost,
    limit: usize,
) -> Result<Option<Remainders<F>>, GroebnerError> {
    let Context { ring, control, automaton, .. } = *context;
    let mut table = Table::new(automaton, cost.words + 2 * rows.len() + 16, control)?;
    let (mut remainders, budget, mut words) = (vec![None; rows.len()], Budget::new(limit), 0);
    let threshold = ring.field().small_prime().map_or(PARALLEL_WORK / 2, |_| 2 * PARALLEL_WORK);
    while remainders.iter().any(Option::is_none) {
        let outcome = if cost.work.max(budget.spent()) < threshold {
            let mut machine = Machine::<F, A>::new(context, &table, &budget);
            let outcome =
                reduce(&mut machine, rows, &mut remainders, &|| budget.spent() < threshold);
            words += machine.words;
            outcome
        } else {
            reduce_on_threads::<F, A>(context, &table, rows, &mut remainders, &budget, &mut words)
        };
        match outcome {
            Err(Interrupt::Stopped(stopped)) => return Err(stopped.into()),
            _ if budget.is_exceeded() => return Ok(None),
            Err(Interrupt::Full) => table.grow(control)?,
            _ => {}
        }
    }
    *cost = TableCost { words, work: budget.spent() };
    let (rows, count) = (remainders.into_iter().flatten().collect(), table.capacity());
    Ok(Some(Remainders::new(context, rows, count, move |word| table.path(automaton, word))?))
}

/// Fills in the remainders that are missing, as long as it may go on.
fn reduce<'a, F: Field, A: Arithmetic<F>>(
    machine: &mut Machine<'a, F, A>,
    rows: &[Reducible<'a, F>],
    remainders: &mut [Remainder<F>],
    go_on: &dyn Fn() -> bool,
) -> Result<(), Interrupt> {
    for (row, remainder) in rows.iter().zip(remainders) {
        if remainder.is_none() && go_on() {
            *remainder = Some(machine.reduce(row)?);
        }
    }
    Ok(())
}

fn reduce_on_threads<'a, F: Field, A: Arithmetic<F>>(
    context: &'a Context<'a, F>,
    table: &'a Table<A::Value>,
    rows: &[Reducible<'a, F>],
    remainders: &mut [Remainder<F>],
    budget: &'a Budget,
    words: &mut usize,
) -> Result<(), Interrupt> {
    let threads = rayon::current_num_threads();
    context.control.reserve(table.capacity().saturating_mul(threads * size_of::<A::Value>()))?;
    let chunk = rows.len().div_ceil(64 * threads);
    // The chunks still to do, the words added, and any interrupt.
    let shared = Mutex::new((rows.chunks(chunk).zip(remainders.chunks_mut(chunk)), words, Ok(())));
    let lock = || shared.lock().unwrap_or_else(PoisonError::into_inner);
    let next = || Some(lock()).filter(|shared| shared.2.is_ok())?.0.next();
    parallel_for(threads, &|_| {
        // A machine is as large as the table, so each thread keeps one.
        let mut machine = None;
        while let Some((rows, remainders)) = next() {
            let machine =
                machine.get_or_insert_with(|| Machine::<F, A>::new(context, table, budget));
            if let Err(interrupt) = reduce(machine, rows, remainders, &|| true) {
                lock().2 = Err(interrupt);
            }
        }
        *lock().1 += machine.map_or(0, |machine| machine.words);
    });
    shared.into_inner().unwrap_or_else(PoisonError::into_inner).2
}
