//! The normal forms of overlaps by rewriting each on its own, from its largest path down.
//!
//! Terms cancel before they are reduced, where a table would hold the whole normal form of each.
//! That wins when a round has few overlaps, in an algebra with very many normal words.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use hashbrown::DefaultHashBuilder;
use indexmap::IndexSet;
use rayon::prelude::*;
use tipres_control::Stopped;
use tipres_field::Field;
use tipres_path::Vertex;

use super::arithmetic::Meter;
use super::machine::Context;
use super::packed::Packed;
use super::queue::Queue;
use super::remainders::Remainders;
use super::tips::Pair;
use crate::GroebnerError;

/// A term through the queue takes about as long as this many added from the table.
const COST_PER_TERM: usize = 10;
/// The cost that a thread runs up before it tells the others.
const COST_PER_REPORT: usize = 1 << 14;

/// A path by its source, key and length.
type Word = (Vertex, u64, usize);

/// Why a row is not finished.
enum Halt {
    OverBudget,
    Stopped(Stopped),
}

/// The normal forms under homogeneous rules, and their cost.
/// `None` if that would exceed `budget`, or if the paths cannot be packed.
pub(super) fn remainders_within<F: Field>(
    context: &Context<F>,
    pairs: &[Pair],
    budget: usize,
) -> Result<Option<(Remainders<F>, usize)>, GroebnerError> {
    let longest = pairs.iter().map(|pair| pair.length(context.rules)).max();
    let Some(packed) = Packed::new(context, longest.unwrap_or(0)) else { return Ok(None) };
    let spent = AtomicUsize::new(0);
    let charge = |work| {
        let total = spent.fetch_add(work, Relaxed) + work;
        if total > budget { Err(Halt::OverBudget) } else { Ok(()) }
    };
    // Overlaps differ widely in cost, so they are shared out in small lots.
    let lots = pairs.par_iter().with_max_len(pairs.len() / (64 * rayon::current_num_threads()));
    let rows =
        lots.map_init(Queue::new, |queue, &pair| reduce(context, &packed, queue, pair, charge));
    let rows: Vec<_> = match rows.collect() {
        Ok(rows) => rows,
        Err(Halt::OverBudget) => return Ok(None),
        Err(Halt::Stopped(stopped)) => return Err(stopped.into()),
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
    Ok(Some((Remainders::new(context, rows, words.len(), spell)?, spent.into_inner())))
}

/// The normal form of one overlap. The queue is empty before and after.
fn reduce<F: Field>(
    context: &Context<F>,
    packed: &Packed<F>,
    queue: &mut Queue<F>,
    pair: Pair,
    charge: impl Fn(usize) -> Result<(), Halt>,
) -> Result<Vec<(Word, F::Element)>, Halt> {
    let (field, rules) = (context.ring.field(), context.rules);
    let (tip, rest) = (rules[pair.left].tip(), &rules[pair.right].tip().arrows()[pair.shared..]);
    let (source, length) = (tip.source(), pair.length(rules));
    let overlap = packed.key(tip.arrows().iter().chain(rest));
    packed
        .rewrite(overlap, (pair.left, rest.len()))
        .for_each(|(key, c)| queue.push(key, c.clone()));
    packed.rewrite(overlap, (pair.right, 0)).for_each(|(key, c)| queue.push(key, field.neg(c)));

    let (mut remainder, mut meter, mut charged) =
        (Vec::new(), Meter::new(field, context.control), 0);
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
        let mut outcome = meter.count(COST_PER_TERM * terms).map_err(Halt::Stopped);
        if meter.work - charged >= COST_PER_REPORT {
            outcome = outcome.and(charge(meter.work - charged));
            charged = meter.work;
        }
        outcome.inspect_err(|_| *queue = Queue::new())?;
    }
    charge(meter.work - charged).map(|()| remainder)
}
