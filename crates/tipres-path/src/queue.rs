//! Paths that wait to be taken in increasing order.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use crate::{AdmissibleOrder, Path, Quiver};

/// A priority queue of paths, each with a value, from which the least path leaves first.
pub struct PathQueue<'a, T> {
    order: Order<'a>,
    heap: BinaryHeap<Waiting<'a, T>>,
}

type Order<'a> = (&'a Quiver, &'a dyn AdmissibleOrder);

struct Waiting<'a, T> {
    order: Order<'a>,
    path: Path,
    value: T,
}

impl<'a, T> PathQueue<'a, T> {
    /// An empty queue for the paths of `quiver`.
    pub fn new(quiver: &'a Quiver, order: &'a dyn AdmissibleOrder) -> Self {
        Self { order: (quiver, order), heap: BinaryHeap::new() }
    }

    /// Adds a path of positive length.
    ///
    /// # Panics
    /// The order may panic on a path of another quiver.
    pub fn push(&mut self, path: Path, value: T) {
        self.heap.push(Waiting { order: self.order, path, value });
    }

    /// Takes the least path.
    pub fn pop(&mut self) -> Option<(Path, T)> {
        self.heap.pop().map(|least| (least.path, least.value))
    }

    /// The number of paths that wait.
    pub fn waiting(&self) -> usize {
        self.heap.len()
    }
}

impl<T> Ord for Waiting<'_, T> {
    /// Reversed, since the heap gives its greatest member.
    fn cmp(&self, other: &Self) -> Ordering {
        self.order.1.compare(self.order.0, other.path.arrows(), self.path.arrows())
    }
}

impl<T> PartialOrd for Waiting<'_, T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T> PartialEq for Waiting<'_, T> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<T> Eq for Waiting<'_, T> {}
