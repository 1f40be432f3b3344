//! Normal forms by the table, on one thread.
//!
//! If word·arrow = u·tip(g), its entry is the normal form of −u·tail(g). That needs only entries
//! for smaller paths, so the order, a well-order, ends the descent. The descent can be deep,
//! so it has a stack of its own.

use std::mem;

use tipres_control::Control;
use tipres_field::Field;
use tipres_path::{Arrow, Path, PathAlgebra};

use super::arithmetic::Arithmetic;
use super::budget::{Budget, Interrupt, Meter};
use super::horner::{Instruction, times};
use super::rules::Rule;
use super::table::{COMBINATION, Node, Reservation, Table, Terms, UNKNOWN};
use super::tips::Pair;
use crate::{State, Step, TipAutomaton};

/// A new word, with its entries, is far from any cache.
const WORK_PER_WORD: usize = 200;
const WORK_PER_ENTRY: usize = 16;

/// Something to be reduced.
pub(super) enum Reducible<'a, F: Field> {
    /// The difference g·s − r·h, where tip(g)·s = r·tip(h).
    Overlap(Pair),
    /// An element that is not a rule, negated.
    Relation(&'a Rule<F>),
    Path(&'a Path),
}

impl<F: Field> Reducible<'_, F> {
    pub(super) fn overlap(&self) -> Option<Pair> {
        if let Self::Overlap(pair) = self { Some(*pair) } else { None }
    }
}

/// What a round reads.
pub(super) struct Context<'a, F: Field> {
    pub(super) ring: &'a PathAlgebra<F>,
    pub(super) rules: &'a [Rule<F>],
    pub(super) homogeneous: bool,
    pub(super) automaton: &'a TipAutomaton,
    /// For each rule, the state of its tip without the first arrow.
    pub(super) resumes: &'a [State],
    pub(super) control: &'a Control,
}

/// Instructions under way, for the product of a word and some terms.
struct Evaluation<'a, F: Field> {
    program: &'a [Instruction],
    terms: &'a [(Path, F::Element)],
    word: u32,
    /// How many terms of the top combination the first instruction has multiplied.
    done: usize,
    /// The place in the table that waits for the result.
    place: u32,
    /// The tentative work when it began.
    mark: usize,
}

/// The outcome of making an entry.
enum Entry<'a, F: Field> {
    Known(u32),
    Waiting(Evaluation<'a, F>),
}

pub(super) struct Machine<'a, F: Field, A: Arithmetic<F>> {
    context: &'a Context<'a, F>,
    table: &'a Table<A::Value>,
    reservation: Reservation,
    frames: Vec<Evaluation<'a, F>>,
    /// A stack of combinations, and where each starts. Between a product and the sum that
    /// follows it, a term holds an entry of the table in place of a word.
    terms: Vec<(u32, A::Value)>,
    starts: Vec<usize>,
    arithmetic: A,
    pub(super) meter: Meter<'a>,
    /// The words that it has added to the table.
    pub(super) words: usize,
}

impl<'a, F: Field, A: Arithmetic<F>> Machine<'a, F, A> {
    pub(super) fn new(
        context: &'a Context<'a, F>,
        table: &'a Table<A::Value>,
        budget: &'a Budget,
    ) -> Self {
        Self {
            context,
            table,
            reservation: Reservation::default(),
            frames: Vec::new(),
            terms: Vec::new(),
            starts: Vec::new(),
            arithmetic: A::new(context.ring.field(), table.capacity()),
            meter: Meter::new(context.ring.field(), budget, context.control),
            words: 0,
        }
    }

    /// The normal form of a row.
    pub(super) fn reduce(
        &mut self,
        row: &Reducible<'a, F>,
    ) -> Result<Terms<F::Element>, Interrupt> {
        let (field, rules) = (self.context.ring.field(), self.context.rules);
        // The table has checked that the vertices can be numbered.
        let source = |path: &Path| path.source().index() as u32;
        self.frames.clear();
        self.starts.clear();
        self.terms.clear();
        self.meter.tentative = 0;
        match *row {
            Reducible::Path(path) => self.walk(source(path), field.one(), path.arrows())?,
            Reducible::Relation(x) => self.run(self.frame(x, source(x.tip()), 0))?,
            Reducible::Overlap(Pair { left, right, shared }) => {
                let (tip, h) = (rules[left].tip(), &rules[right]);
                self.walk(source(tip), field.one(), &tip.arrows()[..tip.length() - shared])?;
                let r = self.pop().next().expect("a proper prefix of a tip is normal").0;
                // Read from the left, r·tip(h) is rewritten by g.
                self.walk(r, field.neg(&field.one()), h.tip().arrows())?;
                if !h.is_monomial() {
                    self.run(self.frame(h, r, 0))?;
                    self.add_up(2)?;
                }
            }
        }
        let work = self.meter.take_since(0);
        self.meter.charge(work)?;
        Ok(A::row(field, self.pop().collect()))
    }

    fn frame(&self, rule: &'a Rule<F>, word: u32, place: u32) -> Evaluation<'a, F> {
        let program = rule.program(self.context.automaton.quiver());
        Evaluation {
            program,
            terms: rule.element.terms(),
            word,
            done: 0,
            place,
            mark: self.meter.tentative,
        }
    }

    fn push(&mut self, word: u32, coefficient: F::Element) {
        self.starts.push(self.terms.len());
        self.terms.push((word, A::value(self.context.ring.field(), coefficient)));
    }

    fn pop(&mut self) -> std::vec::Drain<'_, (u32, A::Value)> {
        self.terms.drain(self.starts.pop().unwrap_or(0)..)
    }

    /// Pushes the normal form of a multiple of word·arrows.
    fn walk(
        &mut self,
        word: u32,
        coefficient: F::Element,
        arrows: &[Arrow],
    ) -> Result<(), Interrupt> {
        self.push(word, coefficient);
        for &arrow in arrows {
            let (step, mut done) = (times(self.context.automaton.quiver().slot(arrow), 1), 0);
            while let Some(missing) = self.execute(step, &[], word, &mut done)? {
                self.run(missing)?;
            }
        }
        Ok(())
    }

    /// Runs a frame to its end. The result goes to its place in the table, or else stays on the stack.
    fn run(&mut self, mut frame: Evaluation<'a, F>) -> Result<(), Interrupt> {
        loop {
            while let Some((&step, rest)) = frame.program.split_first() {
                match self.execute(step, frame.terms, frame.word, &mut frame.done)? {
                    Some(missing) => self.frames.push(mem::replace(&mut frame, missing)),
                    None => (frame.program, frame.done) = (rest, 0),
                }
            }
            if frame.place != 0 {
                let terms = A::entry(self.pop().collect());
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
        terms: &[(Path, F::Element)],
        word: u32,
        done: &mut usize,
    ) -> Result<Option<Evaluation<'a, F>>, Interrupt> {
        let (slot, sum) = match instruction {
            Instruction::Times { slot, sum } => (slot, sum),
            Instruction::Term(term) => {
                self.push(word, self.context.ring.field().neg(&terms[term].1));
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
    fn make_entry(&mut self, word: u32, slot: u32) -> Result<Entry<'a, F>, Interrupt> {
        let (table, Context { rules, automaton, .. }) = (self.table, self.context);
        self.meter.poll(WORK_PER_ENTRY)?;
        let state = table.node(word).state;
        let arrows = automaton.quiver().arrows_from(automaton.vertex(state));
        let (arrow, reservation) = (arrows[slot as usize], &mut self.reservation);
        let place = table.place(reservation, word, slot, arrows.len())?;
        Ok(match automaton.step(state, arrow) {
            Step::Normal(state) => {
                let node = Node { parent: Some((word, arrow)), state };
                let (entry, first) = table.set_word(reservation, place, node)?;
                self.words += usize::from(first);
                self.meter.charge(usize::from(first) * WORK_PER_WORD)?;
                Entry::Known(entry)
            }
            Step::Tip(g) if rules[g].is_monomial() => {
                Entry::Known(table.set_combination(reservation, place, Box::default())?.0)
            }
            Step::Tip(g) => {
                let shorten =
                    |word, _| table.node(word).parent.expect("it ends in most of the tip").0;
                let u = (1..rules[g].tip().length()).fold(word, shorten);
                Entry::Waiting(self.frame(&rules[g], u, place))
            }
        })
    }

    /// Replaces the top `count` combinations of entries by their sum, a combination of words.
    fn add_up(&mut self, count: usize) -> Result<(), Interrupt> {
        self.starts.truncate(self.starts.len() + 1 - count);
        let start = self.starts.last().copied().unwrap_or(0);
        let outcome = self.arithmetic.add_up(&mut self.terms, start, self.table, &mut self.meter);
        // A stop for memory may pass, and another row may then come to this machine.
        outcome.map_err(|stopped| {
            self.arithmetic = A::new(self.context.ring.field(), self.table.capacity());
            stopped.into()
        })
    }
}
