//! Sorts words by length, and measures them in parallel.

use tipres_compact::{Sort, parallel_map};

fn main() {
    let mut words = ["aba", "b", "ab", "a"];
    words.sort_compact_by_key(|word| word.len());
    println!("{words:?} have the lengths {:?}", parallel_map(words.len(), |i| words[i].len()));
}
