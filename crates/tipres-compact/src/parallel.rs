//! Loops on rayon's pool, for items that each take a microsecond or more.

use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

/// Calls `work` on each of `0..length`. A single item runs on this thread, and starts no pool.
#[inline(never)]
pub fn parallel_for(length: usize, work: &(dyn Fn(usize) + Sync)) {
    match length {
        0 => {}
        1 => work(0),
        _ => (0..length).into_par_iter().for_each(work),
    }
}

/// Calls `work` on each item, with its position.
pub fn parallel_for_each<T: Send>(items: &mut [T], work: impl Fn(usize, &mut T) + Sync) {
    for_each(items, &work);
}

#[inline(never)]
fn for_each<T: Send>(items: &mut [T], work: &(dyn Fn(usize, &mut T) + Sync)) {
    // Each lock is taken once, so none is ever waited for.
    let items: Vec<_> = items.iter_mut().map(Mutex::new).collect();
    parallel_for(items.len(), &|i| {
        work(i, &mut items[i].lock().unwrap_or_else(PoisonError::into_inner));
    });
}

/// The values of `work` on `0..length`, in that order.
pub fn parallel_map<T: Send>(length: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    map(length, &work)
}

#[inline(never)]
fn map<T: Send>(length: usize, work: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    let mut values: Vec<_> = (0..length).map(|_| None).collect();
    for_each(&mut values, &|i, value| *value = Some(work(i)));
    values.into_iter().flatten().collect()
}
