//! The products of normal words by arrows under the rules of one round, shared between threads.
//!
//! An entry is written once, and is the same whichever thread computes it; only the numbers of
//! the words depend on timing. Unlike [`Words`](crate::Words), which serves a finished basis for as
//! long as it lives, this table is flat and grows only while no thread reads it: a lookup is two loads.

use std::ops::Range;
use std::sync::OnceLock;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed};
use std::sync::atomic::{AtomicU32, AtomicUsize};

use rayon::prelude::*;
use smallvec::SmallVec;
use tipres_control::Control;
use tipres_path::{Arrow, Path, Quiver};

use super::budget::Interrupt;
use crate::{GroebnerError, State, TipAutomaton};

/// Words or columns, with their coefficients.
pub(super) type Terms<V> = Box<[(u32, V)]>;

/// An entry that is not known yet. It is the number of a vertex, which is never a product.
pub(super) const UNKNOWN: u32 = 0;
/// Marks an entry that numbers a combination and not a word. On its own it is the empty one.
pub(super) const COMBINATION: u32 = 1 << 31;

/// An arena doubles up to this length, and then grows more slowly to spare memory.
const LARGE_ARENA: usize = 1 << 20;

/// A normal word, which is written before its number is published.
#[derive(Default)]
struct Node {
    parent: AtomicU32,
    arrow: AtomicU32,
    state: AtomicU32,
}

/// A vector whose places are handed out to threads.
struct Arena<T> {
    places: Vec<T>,
    used: AtomicUsize,
}

/// The places that one thread has taken in each arena and not yet filled.
#[derive(Default)]
pub(super) struct Reservation {
    nodes: Range<usize>,
    entries: Range<usize>,
    combinations: Range<usize>,
}

impl<T: Default + Send> Arena<T> {
    fn new(used: usize, spare: usize) -> Self {
        let mut places = Vec::new();
        lengthen(&mut places, used + spare);
        Self { places, used: used.into() }
    }

    /// The first of `count` places in a row.
    fn take(&self, reservation: &mut Range<usize>, count: usize) -> Result<u32, Interrupt> {
        if reservation.len() < count {
            // Taking many at once keeps the threads off each other's cache lines.
            let size = count.max(self.places.len() / 64).min(64 * count);
            let start = self.used.fetch_add(size, Relaxed);
            if start + size > self.places.len() {
                return Err(Interrupt::Full);
            }
            *reservation = start..start + size;
        }
        reservation.start += count;
        // `grow` has checked the length.
        Ok((reservation.start - count) as u32)
    }

    fn grow(&mut self, control: &Control) -> Result<(), GroebnerError> {
        let used = *self.used.get_mut();
        let length = self.places.len().max(used + used.min(LARGE_ARENA).max(used / 3));
        if length > COMBINATION as usize {
            return Err(GroebnerError::TooLarge);
        }
        control.reserve((length - self.places.len()) * size_of::<T>())?;
        lengthen(&mut self.places, length);
        Ok(())
    }
}

/// Words are numbered, the vertices first, and coefficients are of type `V`.
pub(super) struct Table<V> {
    nodes: Arena<Node>,
    /// For each word, where its entries start. Those that have none share the unknown ones at 0.
    rows: Vec<AtomicU32>,
    entries: Arena<AtomicU32>,
    combinations: Arena<OnceLock<Terms<V>>>,
}

impl<V: Send + Sync> Table<V> {
    /// A table of the vertices, none of which may be a tip, with room for about `words` more.
    pub(super) fn new(
        automaton: &TipAutomaton,
        words: usize,
        control: &Control,
    ) -> Result<Self, GroebnerError> {
        let quiver = automaton.quiver();
        let branching = quiver.vertices().map(|vertex| quiver.arrows_from(vertex).len()).max();
        control.reserve(64 * words)?;
        let mut table = Self {
            nodes: Arena::new(quiver.vertex_count(), words),
            rows: Vec::new(),
            entries: Arena::new(branching.unwrap_or(0), quiver.arrow_count() + 2 * words),
            combinations: Arena::new(1, words / 2),
        };
        let starts = quiver.vertices().filter_map(|vertex| automaton.start(vertex));
        for (place, state) in table.nodes.places.iter_mut().zip(starts) {
            place.state = state.0.into();
        }
        table.combinations.places[0] = Box::<[_]>::default().into();
        table.grow(control)?;
        Ok(table)
    }

    /// Makes room in each arena.
    pub(super) fn grow(&mut self, control: &Control) -> Result<(), GroebnerError> {
        self.nodes.grow(control)?;
        lengthen(&mut self.rows, self.nodes.places.len());
        self.entries.grow(control)?;
        self.combinations.grow(control)
    }

    /// A bound on the numbers of the words.
    pub(super) fn capacity(&self) -> usize {
        self.nodes.places.len()
    }

    /// The product of a word by the arrow in a slot: a word, a combination, or unknown.
    #[inline]
    pub(super) fn entry(&self, word: u32, slot: u32) -> u32 {
        let row = self.rows[word as usize].load(Acquire);
        self.entries.places[row as usize + slot as usize].load(Acquire)
    }

    #[inline]
    pub(super) fn state(&self, word: u32) -> State {
        State(self.nodes.places[word as usize].state.load(Relaxed))
    }

    /// A word of positive length without its last arrow.
    #[inline]
    pub(super) fn parent(&self, word: u32) -> u32 {
        self.nodes.places[word as usize].parent.load(Relaxed)
    }

    #[inline]
    pub(super) fn combination(&self, entry: u32) -> &[(u32, V)] {
        let terms = self.combinations.places[(entry ^ COMBINATION) as usize].get();
        terms.expect("a combination is stored before it is published")
    }

    pub(super) fn path(&self, quiver: &Quiver, mut word: u32) -> Path {
        let mut arrows = SmallVec::<[Arrow; 32]>::new();
        loop {
            if let Some(source) = quiver.vertex(word as usize) {
                arrows.reverse();
                return Path::new(quiver, source, &arrows).expect("a word is a path");
            }
            arrows.extend(
                quiver.arrow(self.nodes.places[word as usize].arrow.load(Relaxed) as usize),
            );
            word = self.parent(word);
        }
    }

    /// The place of an entry, for a word that `slots` arrows can follow.
    pub(super) fn place(
        &self,
        reservation: &mut Reservation,
        word: u32,
        slot: u32,
        slots: usize,
    ) -> Result<u32, Interrupt> {
        let row = &self.rows[word as usize];
        Ok(slot
            + match row.load(Acquire) {
                0 => publish(row, self.entries.take(&mut reservation.entries, slots)?).0,
                known => known,
            })
    }

    /// Fills a place with a new word. Returns the entry, and whether this thread was first.
    pub(super) fn set_word(
        &self,
        reservation: &mut Reservation,
        place: u32,
        parent: u32,
        arrow: Arrow,
        state: State,
    ) -> Result<(u32, bool), Interrupt> {
        let word = self.nodes.take(&mut reservation.nodes, 1)?;
        let node = &self.nodes.places[word as usize];
        node.parent.store(parent, Relaxed);
        node.arrow.store(arrow.index() as u32, Relaxed);
        node.state.store(state.0, Relaxed);
        Ok(publish(&self.entries.places[place as usize], word))
    }

    /// Fills a place with a combination. Returns the entry, and whether this thread was first.
    pub(super) fn set_combination(
        &self,
        reservation: &mut Reservation,
        place: u32,
        terms: Terms<V>,
    ) -> Result<(u32, bool), Interrupt> {
        let mut index = 0;
        if !terms.is_empty() {
            index = self.combinations.take(&mut reservation.combinations, 1)?;
            self.combinations.places[index as usize].get_or_init(|| terms);
        }
        Ok(publish(&self.entries.places[place as usize], COMBINATION | index))
    }
}

/// Writes a value unless another thread was first, and returns the one that stands and whether it is this.
fn publish(place: &AtomicU32, value: u32) -> (u32, bool) {
    place
        .compare_exchange(UNKNOWN, value, AcqRel, Acquire)
        .map_or_else(|first| (first, false), |_| (value, true))
}

/// Touching fresh memory is slow enough to be worth sharing out.
fn lengthen<T: Default + Send>(places: &mut Vec<T>, length: usize) {
    if (length - places.len()) * size_of::<T>() < 1 << 20 {
        places.resize_with(length, T::default);
    } else {
        places.par_extend((places.len()..length).into_par_iter().map(|_| T::default()));
    }
}
