//! The normal forms of overlaps by direct rewriting, from the largest path down.
//!
//! Terms cancel before they are reduced, where a table would hold the whole normal form of each.
//! That wins in an algebra with very many normal words. Overlaps with the same letters meet much the
//! same paths, so they go in batches: a path is rewritten once, with a vector of coefficients.

use std::sync::{Mutex, PoisonError};

use tipres_compact::{Sort, parallel_for};
use tipres_field::Field;
use tipres_linalg::{KeyedColumns, to_u32};
use tipres_path::{Path, Vertex};

use super::budget::{Budget, Interrupt, Meter, Unfinished};
use super::packed::Packed;
use super::queue::{Pending, Queue};
use super::remainders::Remainders;
use super::round::Context;
use super::scalars::{Encode, Scalars};
use super::table::Terms;
use super::tips::Pair;

/// A term through the queue is this much work, and one unit more for so many overlaps of its batch.
const WORK_PER_TERM: usize = 8;
const LANES_PER_UNIT: usize = 8;

/// A path by its source, key and length.
type Word = (Vertex, u64, usize);

/// A normal form.
type Form<V> = Vec<(Word, V)>;

/// An overlap and its path.
#[derive(Clone, Copy)]
struct Overlap {
    pair: Pair,
    word: Word,
    /// A hash of how often each arrow occurs.
    letters: u64,
}

/// A round by direct rewriting, whatever the field.
pub(super) struct Direct<'a, S: Scalars> {
    packed: Packed<'a>,
    tips: &'a [Path],
    scalars: &'a S,
    /// The negated coefficients of all tails in turn.
    factors: Vec<S::Value>,
    overlaps: Vec<Overlap>,
}

impl<'a, S: Scalars> Direct<'a, S> {
    /// For homogeneous rules. `None` if the paths cannot be packed.
    pub(super) fn new<F: Field>(
        context: &Context<'a, F>,
        pairs: &[Pair],
        (scalars, encode): (&'a S, Encode<F, S::Value>),
    ) -> Option<Self> {
        let (field, tips) = (context.ring.field(), context.automaton.tips());
        let packed = Packed::new(context, pairs.iter().map(|pair| pair.length(tips)).max()?)?;
        let tails = context.rules.iter().flat_map(|rule| &rule.element.terms()[1..]);
        let factors = tails.map(|(_, c)| encode(&field.neg(c))).collect();
        Some(Self {
            overlaps: sorted_overlaps(&packed, tips, pairs),
            packed,
            tips,
            scalars,
            factors,
        })
    }

    /// The normal forms, in some order.
    pub(super) fn remainders<F: Field>(
        &self,
        context: &Context<F>,
        budget: &Budget,
    ) -> Result<Remainders<S::Value>, Unfinished> {
        let (mut words, mut rows) = (KeyedColumns::default(), Vec::new());
        for row in self.reduce_every(1, budget)? {
            context.control.check()?;
            let term = |(word, c)| words.column(word).map(|column| (column, c));
            rows.push(row.into_iter().map(term).collect::<Result<Terms<_>, _>>()?);
        }
        let spell = |column| {
            let &(source, key, length) = words.key(column);
            self.packed.path(source, key, length)
        };
        Ok(Remainders::new(context, rows, words.count(), Box::new(spell))?)
    }

    /// The normal forms in one batch out of every `stride`.
    #[inline(never)]
    pub(super) fn reduce_every(
        &self,
        stride: usize,
        budget: &Budget,
    ) -> Result<Vec<Form<S::Value>>, Unfinished> {
        let kind = |x: &Overlap| (x.word.0, x.word.2, x.letters);
        let blocks = self.overlaps.chunk_by(|x, y| kind(x) == kind(y));
        let batches = blocks
            .flat_map(|block| block.chunks(block.len().div_ceil(block.len().div_ceil(S::LANES))));
        let mut batches: Vec<_> =
            batches.step_by(stride).map(|batch| (batch, Vec::new())).collect();
        let shared = Mutex::new((batches.iter_mut(), Ok(())));
        let lock = || shared.lock().unwrap_or_else(PoisonError::into_inner);
        parallel_for(rayon::current_num_threads(), &|_| {
            let (mut queue, mut vectors, mut meter) =
                (Queue::new(), Vec::new(), Meter::new(budget));
            let next = || Some(lock()).filter(|shared| shared.1.is_ok())?.0.next();
            let outcome = std::iter::from_fn(next).try_for_each(|(batch, forms)| {
                self.reduce(batch, &mut queue, &mut vectors, &mut meter).map(|rows| *forms = rows)
            });
            if outcome.is_err() {
                lock().1 = outcome;
            }
        });
        budget.settle(shared.into_inner().unwrap_or_else(PoisonError::into_inner).1)?;
        Ok(batches.into_iter().flat_map(|(_, forms)| forms).collect())
    }

    /// The normal forms of a batch. `vectors` keeps the coefficients of the paths rewritten so far.
    fn reduce(
        &self,
        batch: &[Overlap],
        queue: &mut Queue,
        vectors: &mut Vec<S::Value>,
        meter: &mut Meter,
    ) -> Result<Vec<Form<S::Value>>, Interrupt> {
        let (lanes, (source, _, length)) = (batch.len(), batch[0].word);
        let (mut scalars, mut forms) = (self.scalars.clone(), vec![Vec::new(); lanes]);
        self.start(batch, queue, vectors)?;
        while let Some(terms) = queue.pop() {
            let (key, end) = (terms[0].key, vectors.len());
            let work = terms.len() * (WORK_PER_TERM + lanes / LANES_PER_UNIT);
            vectors.resize(end + lanes, scalars.integer(0));
            let (earlier, sum) = vectors.split_at_mut(end);
            let multiple = |t: &Pending| {
                (&self.factors[t.factor as usize], &earlier[t.vector as usize..][..lanes])
            };
            scalars.combine(sum, terms.iter().map(multiple));
            if scalars.has_overflowed() {
                return Err(Interrupt::Overflow);
            }
            if sum.iter().all(|c| scalars.is_zero(c)) {
                vectors.truncate(end);
            } else if let Some(rule) = self.packed.find_rule(source, key, length) {
                self.push_tail(queue, key, rule, to_u32(end)?);
            } else {
                let lanes =
                    forms.iter_mut().zip(vectors.drain(end..)).filter(|(_, c)| !scalars.is_zero(c));
                lanes.for_each(|(form, c)| form.push(((source, key, length), c)));
            }
            meter.poll(work)?;
            meter.charge(work)?;
        }
        Ok(forms)
    }

    /// Rewrites each overlap in its own lane by both of its rules, with opposite signs.
    fn start(
        &self,
        batch: &[Overlap],
        queue: &mut Queue,
        vectors: &mut Vec<S::Value>,
    ) -> Result<(), Interrupt> {
        vectors.clear();
        for (lane, Overlap { pair, word, .. }) in batch.iter().enumerate() {
            let after = self.tips[pair.right].length() - pair.shared;
            for (rule, sign) in [((pair.left, after), 1), ((pair.right, 0), -1)] {
                self.push_tail(queue, word.1, rule, to_u32(vectors.len())?);
                vectors.extend(
                    (0..batch.len())
                        .map(|i| self.scalars.integer(if i == lane { sign } else { 0 })),
                );
            }
        }
        Ok(())
    }

    #[inline]
    fn push_tail(&self, queue: &mut Queue, key: u64, rule: (usize, usize), vector: u32) {
        self.packed
            .rewrite(key, rule)
            .for_each(|(key, factor)| queue.push(Pending { key, vector, factor }));
    }
}

/// The overlaps with the same source and letters together, and by their paths.
fn sorted_overlaps(packed: &Packed, tips: &[Path], pairs: &[Pair]) -> Vec<Overlap> {
    let overlap = |&pair: &Pair| {
        let arrows =
            || tips[pair.left].arrows().iter().chain(&tips[pair.right].arrows()[pair.shared..]);
        let hash = |index: usize| {
            (index as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(29).wrapping_pow(3)
        };
        let letters = arrows().map(|arrow| hash(arrow.index())).fold(0, u64::wrapping_add);
        Overlap {
            pair,
            word: (tips[pair.left].source(), packed.key(arrows()), pair.length(tips)),
            letters,
        }
    };
    let mut overlaps: Vec<_> = pairs.iter().map(overlap).collect();
    overlaps.sort_compact_by_key(|x| (x.letters, x.word.0, x.word.2, x.word.1));
    overlaps
}
