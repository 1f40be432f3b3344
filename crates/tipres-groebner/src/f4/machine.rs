//! Normal forms by the table, on one thread.
//!
//! If word·arrow = u·tip(g), its entry is the normal form of −u·tail(g). That needs only entries
//! for smaller paths, so the order, a well-order, ends the descent. The descent can be deep,
//! so it has a stack of its own.

use std::mem;

use tipres_path::{Arrow, Vertex};

use super::arithmetic::Arithmetic;
use super::budget::{Budget, Interrupt, Meter};
use super::horner::{Instruction, times};
use super::table::{COMBINATION, Reservation, Table, Terms, UNKNOWN};
use super::tips::Pair;
use crate::{Step, TipAutomaton};

/// A new word, with its entries, is far from any cache.
const WORK_PER_WORD: usize = 200;
const WORK_PER_ENTRY: usize = 16;

/// Something to be reduced.
#[derive(Clone, Copy)]
pub(super) enum Reducible {
    /// The difference g·s − r·h, where tip(g)·s = r·tip(h).
    Overlap(Pair),
    /// The negative of an element that is not a rule, by the number of its program and its source.
    Relation(usize, Vertex),
    /// The tip of a rule.
    Tip(usize),
}

impl Reducible {
    pub(super) fn overlap(&self) -> Option<Pair> {
        if let Self::Overlap(pair) = self { Some(*pair) } else { None }
    }
}

/// The instructions for a rule or a relation, and the negatives of its coefficients.
pub(super) type Program<'a, V> = (&'a [Instruction], &'a [V]);

/// The rules as a machine sees them, whatever the field.
pub(super) struct Programs<'a, V> {
    pub(super) automaton: &'a TipAutomaton,
    /// The rules are numbered first, and then the relations.
    pub(super) get: &'a (dyn Fn(usize) -> Program<'a, V> + Sync),
}

/// Instructions under way, for the product of a word and some terms.
struct Evaluation<'a, V> {
    program: &'a [Instruction],
    terms: &'a [V],
    word: u32,
    /// How many terms of the top combination the first instruction has multiplied.
    done: usize,
    /// The place in the table that waits for the result.
    place: u32,
    /// The tentative work when it began.
    mark: usize,
}

/// The outcome of making an entry.
enum Entry<'a, V> {
    Known(u32),
    Waiting(Evaluation<'a, V>),
}

pub(super) struct Machine<'a, 't, A: Arithmetic> {
    programs: &'a Programs<'a, A::Value>,
    table: &'t Table<A::Value>,
    reservation: Reservation,
    frames: Vec<Evaluation<'a, A::Value>>,
    /// A stack of combinations, and where each starts. Between a product and the sum that
    /// follows it, a term holds an entry of the table in place of a word.
    terms: Vec<(u32, A::Value)>,
    starts: Vec<usize>,
    arithmetic: A,
    pub(super) meter: Meter<'a>,
    /// The words that it has added to the table.
    pub(super) words: usize,
}

impl<'a, 't, A: Arithmetic> Machine<'a, 't, A> {
    pub(super) fn new(
        programs: &'a Programs<'a, A::Value>,
        table: &'t Table<A::Value>,
        arithmetic: &A,
        budget: &'a Budget,
    ) -> Self {
        Self {
            programs,
            table,
            reservation: Reservation::default(),
            frames: Vec::new(),
            terms: Vec::new(),
            starts: Vec::new(),
            arithmetic: arithmetic.for_words(table.capacity()),
            meter: Meter::new(budget),
            words: 0,
        }
    }

    /// The normal form of a row. After an interrupt the machine is unfit for use.
    pub(super) fn reduce(&mut self, row: Reducible) -> Result<Terms<A::Value>, Interrupt> {
        let tips = self.programs.automaton.tips();
        // The table has checked that the vertices can be numbered.
        let word = |vertex: Vertex| vertex.index() as u32;
        match row {
            Reducible::Tip(g) => self.walk(word(tips[g].source()), 1, tips[g].arrows())?,
            Reducible::Relation(x, source) => self.run(self.frame(x, word(source), 0))?,
            Reducible::Overlap(Pair { left, right, shared }) => {
                let tip = &tips[left];
                self.walk(word(tip.source()), 1, &tip.arrows()[..tip.length() - shared])?;
                let r = self.pop().next().expect("a proper prefix of a tip is normal").0;
                // Read from the left, r·tip(h) is rewritten by g.
                self.walk(r, -1, tips[right].arrows())?;
                let tail = self.frame(right, r, 0);
                if !tail.program.is_empty() {
                    self.run(tail)?;
                    self.add_up(2)?;
                }
            }
        }
        let work = self.meter.take_since(0);
        self.meter.charge(work)?;
        Ok(A::tidy(self.pop().collect()))
    }

    fn frame(&self, rule: usize, word: u32, place: u32) -> Evaluation<'a, A::Value> {
        let (program, terms) = (self.programs.get)(rule);
        Evaluation { program, terms, word, done: 0, place, mark: self.meter.tentative }
    }

    fn push(&mut self, word: u32, coefficient: A::Value) {
        self.starts.push(self.terms.len());
        self.terms.push((word, coefficient));
    }

    fn pop(&mut self) -> std::vec::Drain<'_, (u32, A::Value)> {
        self.terms.drain(self.starts.pop().unwrap_or(0)..)
    }

    /// Pushes the normal form of ±word·arrows.
    fn walk(&mut self, word: u32, sign: i32, arrows: &[Arrow]) -> Result<(), Interrupt> {
        self.push(word, self.arithmetic.integer(sign));
        for &arrow in arrows {
            let (step, mut done) = (times(self.programs.automaton.quiver().slot(arrow), 1), 0);
            while let Some(missing) = self.execute(step, &[], word, &mut done)? {
                self.run(missing)?;
            }
        }
        Ok(())
    }

    /// Runs a frame to its end. The result goes to its place in the table, or else stays on the stack.
    fn run(&mut self, mut frame: Evaluation<'a, A::Value>) -> Result<(), Interrupt> {
        loop {
            while let Some((&step, rest)) = frame.program.split_first() {
                match self.execute(step, frame.terms, frame.word, &mut frame.done)? {
                    Some(missing) => self.frames.push(mem::replace(&mut frame, missing)),
                    None => (frame.program, frame.done) = (rest, 0),
                }
            }
            if frame.place != 0 {
                let terms = A::tidy(self.pop().collect());
                let work = self.meter.take_since(frame.mark);
                if self.table.set_combination(&mut self.reservation, frame.place, terms)?.1 {
                    self.meter.charge(work + WORK_PER_ENTRY)?;
                }
            }
            match self.frames.pop() {
                Some(outer) => frame = outer,
                None => return Ok(()),
            }
        }
    }

    /// Carries out an instruction, or returns a frame that has to run before it can go on.
    #[inline(always)]
    fn execute(
        &mut self,
        instruction: Instruction,
        terms: &[A::Value],
        word: u32,
        done: &mut usize,
    ) -> Result<Option<Evaluation<'a, A::Value>>, Interrupt> {
        let (slot, sum) = match instruction {
            Instruction::Times { slot, sum } => (slot, sum),
            Instruction::Term(term) => {
                self.push(word, terms[term].clone());
                return Ok(None);
            }
        };
        let start = self.starts.last().copied().unwrap_or(0);
        let mut marks = if *done > 0 { COMBINATION } else { 0 };
        for index in start + *done..self.terms.len() {
            let word = self.terms[index].0;
            let mut entry = self.table.entry(word, slot);
            if entry == UNKNOWN {
                match self.make_entry(word, slot)? {
                    Entry::Known(known) => entry = known,
                    Entry::Waiting(frame) => {
                        *done = index - start;
                        return Ok(Some(frame));
                    }
                }
            }
            (self.terms[index].0, marks) = (entry, marks | entry);
        }
        self.meter.tentative += 1;
        // Distinct words that stay normal stay distinct.
        if sum > 1 || sum == 1 && marks >= COMBINATION {
            self.add_up(sum as usize)?;
        }
        Ok(None)
    }

    #[inline(never)]
    fn make_entry(&mut self, word: u32, slot: u32) -> Result<Entry<'a, A::Value>, Interrupt> {
        let (table, automaton) = (self.table, self.programs.automaton);
        self.meter.poll(WORK_PER_ENTRY)?;
        let state = table.state(word);
        let arrows = automaton.quiver().arrows_from(automaton.vertex(state));
        let (arrow, reservation) = (arrows[slot as usize], &mut self.reservation);
        let place = table.place(reservation, word, slot, arrows.len())?;
        Ok(match automaton.step(state, arrow) {
            Step::Normal(state) => {
                let (entry, first) = table.set_word(reservation, place, word, arrow, state)?;
                self.words += usize::from(first);
                self.meter.charge(usize::from(first) * WORK_PER_WORD)?;
                Entry::Known(entry)
            }
            Step::Tip(g) if (self.programs.get)(g).0.is_empty() => {
                Entry::Known(table.set_combination(reservation, place, Box::default())?.0)
            }
            Step::Tip(g) => {
                let u = (1..automaton.tips()[g].length()).fold(word, |word, _| table.parent(word));
                Entry::Waiting(self.frame(g, u, place))
            }
        })
    }

    /// Replaces the top `count` combinations of entries by their sum, a combination of words.
    fn add_up(&mut self, count: usize) -> Result<(), Interrupt> {
        self.starts.truncate(self.starts.len() + 1 - count);
        let start = self.starts.last().copied().unwrap_or(0);
        self.arithmetic.add_up(&mut self.terms, start, self.table, &mut self.meter)
    }
}
