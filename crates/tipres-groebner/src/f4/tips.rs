//! The overlaps of the rules, found a degree at a time and never stored.
//!
//! The tips are tip-reduced, so a tip without its first arrow is normal. The suffixes of its
//! state that are states are exactly the ways in which the tip can run into another.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use tipres_compact::{Sort, parallel_map};
use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_path::{Arrow, Degree, Path, Quiver};

use super::rules::Rule;
use crate::{GroebnerError, State, TipAutomaton};

/// The rules searched between two polls of the control.
const CHUNK: usize = 64;
/// The total length of the tips from which the search runs on threads.
const PARALLEL_LETTERS: usize = 1 << 13;

/// The last `shared` arrows of the tip of `left` are the first of the tip of `right`.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub(super) left: usize,
    pub(super) right: usize,
    pub(super) shared: usize,
}

impl Pair {
    /// The length of the path that the two tips cover.
    pub(super) fn length(self, tips: &[Path]) -> usize {
        tips[self.left].length() + tips[self.right].length() - self.shared
    }

    /// Whether the overlap is zero as it stands, with no reduction.
    fn cancels<F: Field>(self, rules: &[Rule<F>]) -> bool {
        let Self { left, right, shared } = self;
        let (g, h) = (&rules[left], &rules[right]);
        let (r, s) = (&g.tip().arrows()[..g.tip().length() - shared], &h.tip().arrows()[shared..]);
        let mut terms = g.element.terms().iter().zip(h.element.terms());
        g.element.terms().len() == h.element.terms().len()
            && terms.all(|((p, a), (q, b))| {
                a == b && [p.arrows(), s].concat() == [r, q.arrows()].concat()
            })
    }
}

/// A state, as a proper prefix of tips.
#[derive(Clone, Copy, Default)]
struct Prefix {
    degree: Degree,
    /// The longest proper suffix that is a state.
    suffix: Option<State>,
}

/// The tips of the rules, indexed by their prefixes.
pub(super) struct Tips {
    pub(super) automaton: TipAutomaton,
    /// For each rule, the state of its tip without the first arrow.
    pub(super) resumes: Vec<State>,
    prefixes: Vec<Prefix>,
    /// The rules that start with each state, by increasing degree: list 2s + 1 holds
    /// the monomials that start with state s, and list 2s the others.
    lists: Vec<usize>,
    list_starts: Vec<usize>,
}

impl Tips {
    pub(super) fn new<F: Field>(quiver: &Quiver, rules: &[Rule<F>]) -> Result<Self, GroebnerError> {
        let paths: Vec<_> = rules.iter().map(|rule| rule.tip().clone()).collect();
        let automaton = TipAutomaton::new(quiver, &paths)?;
        let mut tips = Self {
            prefixes: vec![Prefix::default(); automaton.state_count()],
            list_starts: vec![0; 2 * automaton.state_count() + 1],
            automaton,
            resumes: Vec::with_capacity(rules.len()),
            lists: Vec::new(),
        };
        tips.index_prefixes(quiver, rules);
        Ok(tips)
    }

    fn index_prefixes<F: Field>(&mut self, quiver: &Quiver, rules: &[Rule<F>]) {
        let automaton = &self.automaton;
        let step = |state: Option<State>, arrow| automaton.step(state?, arrow).normal();
        let (mut memberships, mut starts) = (Vec::new(), vec![0]);
        for rule in rules {
            let (mut state, mut prefix) = (automaton.start(rule.tip().source()), Prefix::default());
            for &arrow in rule.tip().arrows() {
                prefix.degree += quiver.weight(arrow);
                prefix.suffix =
                    step(prefix.suffix, arrow).or(automaton.start(quiver.target(arrow)));
                state = step(state, arrow);
                if let Some(state) = state {
                    self.prefixes[state.index()] = prefix;
                    memberships.push(2 * state.index() + usize::from(rule.is_monomial()));
                }
            }
            self.resumes.push(prefix.suffix.expect("no rule is a vertex"));
            starts.push(memberships.len());
        }
        // A counting sort, which fills each list from its end.
        memberships.iter().for_each(|&list| self.list_starts[list] += 1);
        (1..self.list_starts.len()).for_each(|i| self.list_starts[i] += self.list_starts[i - 1]);
        let mut by_degree: Vec<_> = (0..rules.len()).collect();
        by_degree.sort_compact_by_key(|&index| rules[index].degree);
        self.lists = vec![0; memberships.len()];
        for &index in by_degree.iter().rev() {
            for &list in &memberships[starts[index]..starts[index + 1]] {
                self.list_starts[list] -= 1;
                self.lists[self.list_starts[list]] = index;
            }
        }
    }

    /// The least degree, at most `limit`, with overlaps still to be reduced, and those overlaps.
    /// If there is none, `limit` and no overlap.
    pub(super) fn next_overlaps<F: Field>(
        &self,
        rules: &[Rule<F>],
        limit: Degree,
        control: &Control,
    ) -> Result<(Degree, Vec<Pair>), Stopped> {
        let (floor, least) = (floor(rules), AtomicU64::new(limit));
        let search = |first: usize| {
            control.check()?;
            let mut found = Vec::new();
            for left in (first..rules.len()).take(CHUNK) {
                self.for_each_overlap(rules, left, floor, &least, |degree, pair| {
                    if degree < least.load(Relaxed) {
                        least.fetch_min(degree, Relaxed);
                    }
                    found.push((degree, pair));
                });
            }
            Ok(found)
        };
        let chunks = 0..rules.len().div_ceil(CHUNK);
        let found: Result<Vec<_>, Stopped> = if self.lists.len() < PARALLEL_LETTERS {
            chunks.map(|chunk| search(chunk * CHUNK)).collect()
        } else {
            parallel_map(chunks.end, |chunk| search(chunk * CHUNK)).into_iter().collect()
        };
        let least = least.into_inner();
        let lowest = found?.into_iter().flatten().filter(|(degree, _)| *degree == least);
        Ok((least, lowest.map(|(_, pair)| pair).collect()))
    }

    /// Whether an overlap of the rules in this index is still to be reduced, and is not zero as it stands.
    pub(super) fn has_overlap<F: Field>(
        &self,
        rules: &[Rule<F>],
        control: &Control,
    ) -> Result<bool, Stopped> {
        let (floor, limit) = (floor(rules), AtomicU64::new(Degree::MAX));
        // The newest rules are the likeliest to have one.
        for left in (0..self.resumes.len()).rev() {
            control.check()?;
            self.for_each_overlap(rules, left, floor, &limit, |_, pair| {
                if !pair.cancels(rules) {
                    limit.store(0, Relaxed);
                }
            });
            if limit.load(Relaxed) == 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Visits the open overlaps that start with one rule, up to a degree that may fall meanwhile.
    fn for_each_overlap<F: Field>(
        &self,
        rules: &[Rule<F>],
        left: usize,
        floor: Degree,
        limit: &AtomicU64,
        mut visit: impl FnMut(Degree, Pair),
    ) {
        let (g, resume) = (&rules[left], self.resumes[left]);
        for state in std::iter::successors(Some(resume), |s| self.prefixes[s.index()].suffix) {
            let offset = g.degree - self.prefixes[state.index()].degree;
            let shared = self.automaton.depth(state);
            // The overlap of two monomials is zero.
            for list in (2 * state.index()..).take(if g.is_monomial() { 1 } else { 2 }) {
                let list = &self.lists[self.list_starts[list]..self.list_starts[list + 1]];
                let settled = list.partition_point(|&h| offset + rules[h].degree <= floor);
                for &right in &list[settled..] {
                    let (h, degree) = (&rules[right], offset + rules[right].degree);
                    if degree > limit.load(Relaxed) {
                        break;
                    }
                    let open = degree > g.settled.min(h.settled);
                    if open && self.is_chain(resume, &h.tip().arrows()[shared..]) {
                        visit(degree, Pair { left, right, shared });
                    }
                }
            }
        }
    }

    /// The chain criterion: a tip that ends sooner splits the overlap into two shorter ones.
    fn is_chain(&self, resume: State, rest: &[Arrow]) -> bool {
        let mut inside = rest[..rest.len() - 1].iter();
        inside.try_fold(resume, |state, &a| self.automaton.step(state, a).normal()).is_some()
    }
}

/// No overlap at or below this degree is open.
fn floor<F: Field>(rules: &[Rule<F>]) -> Degree {
    rules.iter().map(|rule| rule.settled).min().unwrap_or(0)
}
