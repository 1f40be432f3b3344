//! Filling in a product that ends in a tip.
//!
//! If word·arrow = p·tip(g), its normal form is that of −p·tail(g), found one arrow at a time
//! from other entries of the table. Those are products of smaller paths, so the order, a
//! well-order, ends the descent. The descent can be deep, so it has a stack of its own.

use tipres_field::Field;
use tipres_linalg::Sum;
use tipres_path::{Arrow, Path};

use super::{Terms, Word, Words};

/// A product that waits for others.
struct Frame<'a, F: Field> {
    word: Word,
    arrow: Arrow,
    /// The terms of the tail still to do.
    tail: &'a [(Path, F::Element)],
    /// The normal forms of p times each prefix of the current term. Neighbours share prefixes.
    prefixes: Vec<Terms<F>>,
    /// The next prefix: the products of the first `done` words of the last one.
    next: Sum<'a, Word, F>,
    done: usize,
    total: Sum<'a, Word, F>,
}

/// A word, an arrow, and the relation in whose tip their product ends.
type Request = (Word, Arrow, usize);

/// Computes and stores the normal form of word·arrow.
#[cold]
pub(super) fn fill<'a, F: Field, E>(
    words: &'a Words<F>,
    word: Word,
    arrow: Arrow,
    poll: &impl Fn() -> Result<(), E>,
) -> Result<&'a [(Word, F::Element)], E> {
    let mut frame = match words.immediate(word, arrow) {
        Ok(product) => return Ok(product),
        Err(relation) => Frame::new(words, (word, arrow, relation)),
    };
    let mut waiting = Vec::new();
    loop {
        poll()?;
        if frame.tail.is_empty() {
            // Another thread may have got there first, with the same value.
            let entry = words.entry(frame.word, frame.arrow);
            let product = entry.get_or_init(|| frame.total.drain().collect());
            match waiting.pop() {
                Some(outer) => frame = outer,
                None => return Ok(product),
            }
        } else if let Err(request) = frame.add_term(words) {
            waiting.push(std::mem::replace(&mut frame, Frame::new(words, request)));
        }
    }
}

impl<'a, F: Field> Frame<'a, F> {
    fn new(words: &'a Words<F>, (word, arrow, relation): Request) -> Self {
        let (field, terms) = (words.ring.field(), words.elements[relation].terms());
        let shorten = |word, _| words.parent(word).expect("the word ends in most of the tip").0;
        let p = (1..terms[0].0.length()).fold(word, shorten);
        Self {
            word,
            arrow,
            tail: &terms[1..],
            prefixes: vec![vec![(p, field.neg(&field.one()))]],
            next: Sum::new(field),
            done: 0,
            total: Sum::new(field),
        }
    }

    /// Finishes the current term of the tail, or asks for an entry that it needs.
    fn add_term(&mut self, words: &Words<F>) -> Result<(), Request> {
        let (path, coefficient) = &self.tail[0];
        for (length, &arrow) in path.arrows().iter().enumerate().skip(self.prefixes.len() - 1) {
            for (word, c) in &self.prefixes[length][self.done..] {
                let product = words.immediate(*word, arrow).map_err(|g| (*word, arrow, g))?;
                self.next.add_multiple(c, product);
                self.done += 1;
            }
            self.prefixes.push(self.next.drain().collect());
            self.done = 0;
        }
        self.total.add_multiple(coefficient, &self.prefixes[path.length()]);
        self.tail = &self.tail[1..];
        if let Some((next, _)) = self.tail.first() {
            let shared = path.arrows().iter().zip(next.arrows()).take_while(|(a, b)| a == b);
            self.prefixes.truncate(shared.count() + 1);
        }
        Ok(())
    }
}
