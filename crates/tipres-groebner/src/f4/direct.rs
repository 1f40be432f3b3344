//! The normal forms of overlaps by rewriting each on its own, from its largest path down.
//!
//! Terms cancel before they are reduced, where a table would hold the whole normal form of each.
//! That wins when a round has few overlaps, in an algebra with very many normal words.

use hashbrown::DefaultHashBuilder;
use indexmap::IndexSet;
use rayon::prelude::*;
use tipres_field::Field;
use tipres_path::Vertex;

use super::budget::{Budget, Interrupt, Meter};
use super::machine::Context;
use super::packed::Packed;
use super::queue::Queue;
use super::remainders::Remainders;
use super::tips::Pair;
use crate::GroebnerError;

/// A term through the queue takes about as long as this many added from the table.
const COST_PER_TERM: usize = 10;

/// A path by its source, key and length.
type Word = (Vertex, u64, usize);

/// The normal forms under homogeneous rules, and their cost.
/// `None` if that would exceed `budget`, or if the paths cannot be packed.
pub(super) fn remainders_within<F: Field>(
    context: &Context<F>,
    pairs: &[Pair],
    budget: usize,
) -> Result<Option<(Remainders<F>, usize)>, GroebnerError> {
    let longest = pairs.iter().map(|pair| pair.length(context.rules)).max();
    let Some(packed) = Packed::new(context, longest.unwrap_or(0)) else { return Ok(None) };
    let budget = Budget::new(budget);
    // Overlaps differ widely in cost, so they are shared out in small lots.
    let lots = pairs.par_iter().with_max_len(pairs.len() / (64 * rayon::current_num_threads()));
    let rows =
        lots.map_init(Queue::new, |queue, &pair| reduce(context, &packed, queue, pair, &budget));
    let rows: Vec<_> = match rows.collect() {
        Err(Interrupt::Stopped(stopped)) => return Err(stopped.into()),
        Ok(rows) if !budget.is_exceeded() => rows,
        _ => return Ok(None),
    };

    if u32::try_from(rows.iter().map(Vec::len).sum::<usize>()).is_err() {
        return Err(GroebnerError::TooLarge);
    }
    let mut words = IndexSet::<Word, DefaultHashBuilder>::default();
    let mut number = |(word, c)| (words.insert_full(word).0 as u32, c);
    let renumber =
        |row: Vec<_>| context.control.check().map(|()| row.into_iter().map(&mut number).collect());
    let rows = rows.into_iter().map(renumber).collect::<Result<_, _>>()?;
    let spell = |number: u32| {
        let (source, key, length) = words[number as usize];
        packed.path(source, key, length)
    };
    Ok(Some((Remainders::new(context, rows, words.len(), spell)?, budget.spent())))
}

/// The normal form of one overlap. The queue is empty before and after.
fn reduce<F: Field>(
    context: &Context<F>,
    packed: &Packed<F>,
    queue: &mut Queue<F>,
    pair: Pair,
    budget: &Budget,
) -> Result<Vec<(Word, F::Element)>, Interrupt> {
    let (field, rules) = (context.ring.field(), context.rules);
    let (tip, rest) = (rules[pair.left].tip(), &rules[pair.right].tip().arrows()[pair.shared..]);
    let (source, length) = (tip.source(), pair.length(rules));
    let overlap = packed.key(tip.arrows().iter().chain(rest));
    packed
        .rewrite(overlap, (pair.left, rest.len()))
        .for_each(|(key, c)| queue.push(key, c.clone()));
    packed.rewrite(overlap, (pair.right, 0)).for_each(|(key, c)| queue.push(key, field.neg(c)));

    let (mut remainder, mut meter) = (Vec::new(), Meter::new(field, budget, context.control));
    while let Some((key, c)) = queue.pop(field) {
        let mut terms = 1;
        if !field.is_zero(&c) {
            match packed.find_rule(source, key, length) {
                Some(rule) => {
                    let tail = packed.rewrite(key, rule);
                    terms = terms.max(tail.len());
                    tail.for_each(|(key, factor)| queue.push(key, field.mul(&c, factor)));
                }
                None => remainder.push(((source, key, length), c)),
            }
        }
        let work = COST_PER_TERM * terms;
        let outcome = meter.poll(work).map_err(Interrupt::from).and_then(|()| meter.charge(work));
        outcome.inspect_err(|_| *queue = Queue::new())?;
    }
    Ok(remainder)
}
