//! Rules on paths that are packed into one machine word.
//!
//! An arrow is written as its rank among those with its source, the largest first. Under deglex,
//! of two paths with the same source, degree and length, the larger then has the lesser key.
//! If rules keep the length, to rewrite a path is to add a shifted difference to its key.

use tipres_compact::Sort;
use tipres_field::Field;
use tipres_path::{Arrow, Deglex, NamedOrder, Path, Quiver, Vertex};

use super::round::Context;
use super::rules::Rule;
use crate::{State, Step};

/// The low bits of a choice hold a rule, and the next ones the letters that follow its tip.
/// The number of its terms is above both, so the least choice is the shortest rule, farthest right.
const RULE_BITS: u32 = u32::BITS;
const PLACE_BITS: u32 = 8;
const NO_TIP: u64 = u64::MAX << (RULE_BITS + PLACE_BITS);

/// A step of the automaton that reads on past a tip.
struct Transition {
    row: usize,
    choice: u64,
}

pub(super) struct Packed<'a> {
    quiver: &'a Quiver,
    bits: usize,
    ranks: Vec<u64>,
    /// The arrows from each vertex, by rank.
    ranked: Vec<Vec<Arrow>>,
    /// Where the transitions of each vertex start.
    roots: Vec<usize>,
    transitions: Vec<Transition>,
    /// For the terms of all tails in turn, what to add to the key of the tip.
    differences: Vec<u64>,
    /// Where each tail starts among them, and then where the last ends.
    starts: Vec<u32>,
}

impl<'a> Packed<'a> {
    /// For homogeneous rules and paths up to this length; `None` if they cannot be packed.
    pub(super) fn new<F: Field>(context: &Context<'a, F>, length: usize) -> Option<Self> {
        let Context { ring, rules, automaton, .. } = *context;
        let NamedOrder::Deglex(Deglex(precedence)) = ring.named_order()? else { return None };
        let quiver = ring.quiver();
        let mut ranked: Vec<_> =
            quiver.vertices().map(|v| quiver.arrows_from(v).to_vec()).collect();
        let bits = ranked.iter().map(Vec::len).max()?.max(2).next_power_of_two().ilog2() as usize;
        let longest = rules.iter().map(|rule| rule.tip().length()).fold(length, usize::max);
        let keeps_length = |rule: &Rule<F>| {
            rule.element.terms().iter().all(|(path, _)| path.length() == rule.tip().length())
        };
        if bits * longest > u64::BITS as usize || !rules.iter().all(keeps_length) {
            return None;
        }
        let mut ranks = vec![0; quiver.arrow_count()];
        for arrows in &mut ranked {
            arrows.sort_compact_by_key(|&arrow| precedence.place(arrow));
            arrows.iter().zip(0..).for_each(|(arrow, rank)| ranks[arrow.index()] = rank);
        }

        let arrows = |state: State| &ranked[automaton.vertex(state).index()];
        let mut rows = vec![0];
        automaton.states().for_each(|state| rows.push(rows[state.index()] + arrows(state).len()));
        let transition = |state, arrow| match automaton.step(state, arrow) {
            Step::Normal(next) => Transition { row: rows[next.index()], choice: NO_TIP },
            Step::Tip(g) => {
                let terms = rules[g].element.terms().len().min(u16::MAX.into()) as u64;
                let choice = terms << (RULE_BITS + PLACE_BITS) | g as u64;
                Transition { row: rows[context.resumes[g].index()], choice }
            }
        };
        let row = |state| arrows(state).iter().map(move |&arrow| transition(state, arrow));
        let transitions = automaton.states().flat_map(row).collect();
        let roots = quiver.vertices().map(|v| Some(rows[automaton.start(v)?.index()]));
        let roots = roots.collect::<Option<_>>()?;

        let (differences, starts) = (Vec::new(), vec![0]);
        let mut packed =
            Self { quiver, bits, ranks, ranked, roots, transitions, differences, starts };
        for rule in rules {
            let tip = packed.key(rule.tip().arrows());
            for (path, _) in &rule.element.terms()[1..] {
                packed.differences.push(packed.key(path.arrows()) - tip);
            }
            packed.starts.push(u32::try_from(packed.differences.len()).ok()?);
        }
        Some(packed)
    }

    pub(super) fn key<'w>(&self, arrows: impl IntoIterator<Item = &'w Arrow>) -> u64 {
        arrows.into_iter().fold(0, |key, arrow| key << self.bits | self.ranks[arrow.index()])
    }

    /// The ranks of a path, each with the number of arrows that follow it.
    fn letters(&self, key: u64, length: usize) -> impl Iterator<Item = (usize, usize)> + use<> {
        let (bits, mask) = (self.bits, (1 << self.bits) - 1);
        (0..length)
            .rev()
            .map(move |after| ((key >> bits.wrapping_mul(after) & mask) as usize, after))
    }

    pub(super) fn path(&self, source: Vertex, key: u64, length: usize) -> Path {
        let mut vertex = source;
        let arrow = |(rank, _): (usize, usize)| {
            let arrow = self.ranked[vertex.index()][rank];
            vertex = self.quiver.target(arrow);
            arrow
        };
        let arrows: Vec<_> = self.letters(key, length).map(arrow).collect();
        Path::new(self.quiver, source, &arrows).expect("each arrow starts where the last ended")
    }

    /// Of the rules that apply to a path, one with the fewest terms, and the arrows after its tip.
    #[inline]
    pub(super) fn find_rule(
        &self,
        source: Vertex,
        key: u64,
        length: usize,
    ) -> Option<(usize, usize)> {
        let (mut row, mut best) = (self.roots[source.index()], NO_TIP);
        for (rank, after) in self.letters(key, length) {
            let step = &self.transitions[row.wrapping_add(rank)];
            (row, best) = (step.row, best.min(step.choice | (after as u64) << RULE_BITS));
        }
        (best < NO_TIP).then_some((best as u32 as usize, (best >> RULE_BITS) as u8 as usize))
    }

    /// The terms that replace a path in which `after` arrows follow the tip of a rule:
    /// the key of each, and its place among the terms of all tails.
    #[inline]
    pub(super) fn rewrite(
        &self,
        key: u64,
        (rule, after): (usize, usize),
    ) -> impl ExactSizeIterator<Item = (u64, u32)> {
        let (shift, places) = (self.bits * after, self.starts[rule]..self.starts[rule + 1]);
        places.map(move |place| (key + (self.differences[place as usize] << shift), place))
    }
}
