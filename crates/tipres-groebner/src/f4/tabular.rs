//! The normal forms of the rows of a round, by a table that the threads fill together.

use std::sync::{Mutex, OnceLock, PoisonError};

use tipres_compact::parallel_for;
use tipres_field::Field;

use super::PARALLEL_WORK;
use super::arithmetic::Arithmetic;
use super::budget::{Budget, Interrupt, Unfinished};
use super::machine::{Machine, Programs, Reducible};
use super::remainders::Remainders;
use super::round::Context;
use super::scalars::Encode;
use super::table::{Table, Terms};

/// What a round took: a guess at the next.
#[derive(Clone, Copy, Default)]
pub(super) struct TableCost {
    pub(super) words: usize,
    pub(super) work: usize,
}

/// The normal forms, within `limit`. `cost` is that of the last round, and on success of this one.
pub(super) fn remainders<F: Field, A: Arithmetic>(
    context: &Context<F>,
    rows: &[Reducible],
    (arithmetic, encode): (&A, Encode<F, A::Value>),
    cost: &mut TableCost,
    limit: usize,
) -> Result<Remainders<A::Value>, Unfinished> {
    let Context { ring, control, automaton, rules, relations, .. } = *context;
    let (field, quiver) = (ring.field(), ring.quiver());
    let values: Vec<OnceLock<Vec<A::Value>>> = vec![OnceLock::new(); rules.len() + relations.len()];
    let get = |index: usize| {
        let rule = rules.get(index).unwrap_or_else(|| &relations[index - rules.len()]);
        let negated = || rule.element.terms().iter().map(|(_, c)| encode(&field.neg(c))).collect();
        (rule.program(quiver), &values[index].get_or_init(negated)[..])
    };
    let (programs, budget) =
        (Programs { automaton, get: &get }, Budget::new::<A::Value>(limit, control));
    let (table, rows) =
        Filling { programs: &programs, arithmetic, rows, budget: &budget }.run(cost)?;
    let (rows, count) = (rows.into_iter().flatten().collect(), table.capacity());
    Ok(Remainders::new(context, rows, count, Box::new(move |word| table.path(quiver, word)))?)
}

/// The normal form of each row, once it is known.
type Forms<V> = Vec<Option<Terms<V>>>;

/// The forms, with the table that numbers their words.
type Filled<V> = (Table<V>, Forms<V>);

/// A round by the table, whatever the field.
struct Filling<'a, A: Arithmetic> {
    programs: &'a Programs<'a, A::Value>,
    arithmetic: &'a A,
    rows: &'a [Reducible],
    budget: &'a Budget<'a>,
}

impl<A: Arithmetic> Filling<'_, A> {
    #[inline(never)]
    fn run(&self, cost: &mut TableCost) -> Result<Filled<A::Value>, Unfinished> {
        let (budget, control) = (self.budget, self.budget.control);
        let mut table =
            Table::new(self.programs.automaton, cost.words + 2 * self.rows.len() + 16, control)?;
        let (mut forms, mut words) = (vec![None; self.rows.len()], 0);
        let threshold = if budget.is_cheap { 2 * PARALLEL_WORK } else { PARALLEL_WORK / 2 };
        while forms.iter().any(Option::is_none) {
            let (threads, until) = match cost.work.max(budget.spent()) < threshold {
                true => (1, threshold),
                false => (rayon::current_num_threads(), usize::MAX),
            };
            control.reserve(table.capacity().saturating_mul(threads * size_of::<A::Value>()))?;
            match self.fill(&table, &mut forms, &mut words, threads, until) {
                Err(Interrupt::Full) if !budget.is_exceeded() => table.grow(control)?,
                outcome => budget.settle(outcome)?,
            }
        }
        *cost = TableCost { words, work: budget.spent() };
        Ok((table, forms))
    }

    /// Finds the forms that are missing, until the work has reached `until`, and counts the new words.
    fn fill(
        &self,
        table: &Table<A::Value>,
        forms: &mut Forms<A::Value>,
        words: &mut usize,
        threads: usize,
        until: usize,
    ) -> Result<(), Interrupt> {
        let chunk = self.rows.len().div_ceil(64 * threads);
        let shared =
            Mutex::new((self.rows.chunks(chunk).zip(forms.chunks_mut(chunk)), words, Ok(())));
        let lock = || shared.lock().unwrap_or_else(PoisonError::into_inner);
        let next = || Some(lock()).filter(|shared| shared.2.is_ok())?.0.next();
        parallel_for(threads, &|_| {
            // A machine is as large as the table, so each thread keeps one.
            let mut machine = Machine::new(self.programs, table, self.arithmetic, self.budget);
            let missing = std::iter::from_fn(next).flat_map(|(rows, forms)| rows.iter().zip(forms));
            let outcome = missing
                .filter(|(_, form)| form.is_none())
                .take_while(|_| self.budget.spent() < until)
                .try_for_each(|(&row, form)| machine.reduce(row).map(|terms| *form = Some(terms)));
            let mut shared = lock();
            *shared.1 += machine.words;
            if outcome.is_err() {
                shared.2 = outcome;
            }
        });
        shared.into_inner().unwrap_or_else(PoisonError::into_inner).2
    }
}
