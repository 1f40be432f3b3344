//! The Aho-Corasick automaton of a set of tips.
//!
//! After reading a normal path, the state is its longest suffix that is a proper prefix of
//! a tip, or else its last vertex. A tip that ends later and starts within the path must
//! start within that suffix, so the state decides all that can follow. In a tip-reduced set
//! no tip is a suffix of another, so at most one ends at each arrow.

use std::collections::VecDeque;
use std::sync::OnceLock;

use tipres_path::{Arrow, Path, PathError, Quiver, Vertex};

use crate::GroebnerError;
use crate::right_basis::Prospect;

/// What a [`TipAutomaton`] remembers of a normal path. States are numbered the same on every run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct State(pub(crate) u32);

impl State {
    /// A number below [`TipAutomaton::state_count`].
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The outcome of appending an arrow to a normal path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// The path is still normal, and has this state.
    Normal(State),
    /// The path now ends in the tip with this index, which may be the arrow's target.
    Tip(usize),
}

/// A path u that continues a normal path p until the first tip is complete: p·u lies in X(p).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Overlap {
    /// The path u.
    pub suffix: Path,
    /// The index of the tip in which p·u ends: the end relation.
    pub relation: usize,
}

/// Marks the entries of the table that hold a tip and not a state.
const TIP: u32 = 1 << 31;
/// An entry that is not yet filled in.
const OPEN: u32 = u32::MAX;

#[derive(Clone, Debug)]
struct Node {
    vertex: Vertex,
    depth: usize,
    /// Where its entries start in the table, one for each arrow from its vertex.
    row: usize,
    overlaps: OnceLock<Vec<Overlap>>,
}

/// Recognises the normal paths: those with no tip as a factor.
///
/// States, vertices and arrows are handles: the accessors panic on a foreign one.
#[derive(Clone, Debug)]
pub struct TipAutomaton {
    quiver: Quiver,
    tips: Vec<Path>,
    /// The entry for the path of length zero at each vertex.
    roots: Vec<u32>,
    nodes: Vec<Node>,
    table: Vec<u32>,
    pub(crate) prospects: OnceLock<Vec<Prospect>>,
}

impl TipAutomaton {
    /// The automaton of a tip-reduced list of paths, which may include vertices.
    ///
    /// # Errors
    /// If a tip is not in the quiver or has another as a factor, or there are 2³¹ states.
    pub fn new(quiver: &Quiver, tips: &[Path]) -> Result<Self, GroebnerError> {
        if !tips.iter().all(|tip| quiver.contains(tip)) {
            return Err(PathError::Foreign.into());
        }
        let mut automaton = Self {
            quiver: quiver.clone(),
            tips: tips.to_vec(),
            roots: vec![OPEN; quiver.vertex_count()],
            nodes: Vec::new(),
            table: Vec::new(),
            prospects: OnceLock::new(),
        };
        for (index, tip) in tips.iter().enumerate().filter(|(_, tip)| tip.is_vertex()) {
            let root = &mut automaton.roots[tip.source().index()];
            if std::mem::replace(root, TIP | number(index)?) != OPEN {
                return Err(automaton.not_reduced(index));
            }
        }
        for vertex in quiver.vertices() {
            if automaton.roots[vertex.index()] == OPEN {
                automaton.roots[vertex.index()] = automaton.add_node(vertex, 0)?;
            }
        }
        let mut owners = vec![0; automaton.nodes.len()];
        for (index, tip) in tips.iter().enumerate().filter(|(_, tip)| !tip.is_vertex()) {
            automaton.insert(index, tip)?;
            owners.resize(automaton.nodes.len(), index);
        }
        automaton.link(&owners)?;
        Ok(automaton)
    }

    fn not_reduced(&self, tip: usize) -> GroebnerError {
        GroebnerError::NotTipReduced(self.tips[tip].format(&self.quiver))
    }

    fn add_node(&mut self, vertex: Vertex, depth: usize) -> Result<u32, GroebnerError> {
        let (index, row) = (number(self.nodes.len())?, self.table.len());
        self.table.resize(row + self.quiver.arrows_from(vertex).len(), OPEN);
        self.nodes.push(Node { vertex, depth, row, overlaps: OnceLock::new() });
        Ok(index)
    }

    /// Adds a tip to the trie.
    fn insert(&mut self, index: usize, tip: &Path) -> Result<(), GroebnerError> {
        let mut entry = self.roots[tip.source().index()];
        for (length, &arrow) in (1..).zip(tip.arrows()) {
            let Step::Normal(state) = decode(entry) else { return Err(self.not_reduced(index)) };
            let place = self.nodes[state.index()].row + self.quiver.slot(arrow);
            self.table[place] = match (self.table[place], length == tip.length()) {
                (OPEN, true) => TIP | number(index)?,
                (OPEN, false) => self.add_node(self.quiver.target(arrow), length)?,
                (known, false) => known,
                (_, true) => {
                    let longer = self.tips.iter().position(|t| t.strip_prefix(tip).is_some());
                    return Err(self.not_reduced(longer.unwrap_or(index)));
                }
            };
            entry = self.table[place];
        }
        Ok(())
    }

    /// Fills each open entry from the state of the longest proper suffix, shallow states first.
    /// `owners` gives for each state a tip that starts with it.
    fn link(&mut self, owners: &[usize]) -> Result<(), GroebnerError> {
        let roots = self.quiver.vertices().filter_map(|vertex| self.start(vertex));
        let mut queue: VecDeque<(State, Option<State>)> = roots.map(|root| (root, None)).collect();
        while let Some((state, suffix)) = queue.pop_front() {
            let Node { vertex, row, .. } = self.nodes[state.index()];
            for (slot, &arrow) in self.quiver.arrows_from(vertex).iter().enumerate() {
                let fallback = match suffix {
                    Some(suffix) => self.table[self.nodes[suffix.index()].row + slot],
                    None => self.roots[self.quiver.target(arrow).index()],
                };
                if self.table[row + slot] == OPEN {
                    self.table[row + slot] = fallback;
                    continue;
                }
                match (decode(self.table[row + slot]), decode(fallback)) {
                    (Step::Normal(child), Step::Normal(next)) => {
                        queue.push_back((child, Some(next)))
                    }
                    (Step::Tip(_), Step::Normal(_)) => {}
                    (Step::Tip(tip), Step::Tip(_)) => return Err(self.not_reduced(tip)),
                    (Step::Normal(child), Step::Tip(_)) => {
                        return Err(self.not_reduced(owners[child.index()]));
                    }
                }
            }
        }
        Ok(())
    }

    /// The quiver whose paths it reads.
    pub fn quiver(&self) -> &Quiver {
        &self.quiver
    }

    /// The tips, in the order given.
    pub fn tips(&self) -> &[Path] {
        &self.tips
    }

    /// The number of states. Each is the state of some normal path.
    pub fn state_count(&self) -> usize {
        self.nodes.len()
    }

    /// All states, by index.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = State> + ExactSizeIterator + use<> {
        // `number` has checked the count.
        (0..self.nodes.len() as u32).map(State)
    }

    /// The state of a vertex, unless the vertex is a tip.
    #[inline]
    pub fn start(&self, vertex: Vertex) -> Option<State> {
        decode(self.roots[vertex.index()]).normal()
    }

    /// Appends an arrow, which must start at [`vertex`](Self::vertex).
    #[inline]
    pub fn step(&self, state: State, arrow: Arrow) -> Step {
        let node = &self.nodes[state.index()];
        debug_assert_eq!(self.quiver.source(arrow), node.vertex);
        decode(self.table[node.row + self.quiver.slot(arrow)])
    }

    /// The step along each arrow that can follow, in order of declaration.
    #[inline]
    pub fn steps(&self, state: State) -> impl DoubleEndedIterator<Item = (Arrow, Step)> + '_ {
        let node = &self.nodes[state.index()];
        let arrows = self.quiver.arrows_from(node.vertex);
        arrows.iter().zip(&self.table[node.row..]).map(|(&arrow, &entry)| (arrow, decode(entry)))
    }

    /// The steps that keep a path normal.
    pub(crate) fn edges(&self, state: State) -> impl Iterator<Item = (Arrow, State)> + '_ {
        self.steps(state).filter_map(|(arrow, step)| Some((arrow, step.normal()?)))
    }

    /// Where the paths with this state end.
    #[inline]
    pub fn vertex(&self, state: State) -> Vertex {
        self.nodes[state.index()].vertex
    }

    /// The length of the longest suffix that is a proper prefix of a tip.
    #[inline]
    pub fn depth(&self, state: State) -> usize {
        self.nodes[state.index()].depth
    }

    /// The state of a path, if it is a normal path of this quiver.
    pub fn state_of(&self, path: &Path) -> Option<State> {
        let start = self.quiver.contains(path).then(|| self.start(path.source()))??;
        path.arrows().iter().try_fold(start, |state, &arrow| self.step(state, arrow).normal())
    }

    /// O(p) for the paths p with this state: the u with p·u in X(p) whose end relation
    /// starts within p. They come in lexicographic order by declaration of the arrows.
    pub fn overlaps(&self, state: State) -> &[Overlap] {
        self.nodes[state.index()].overlaps.get_or_init(|| self.find_overlaps(state))
    }

    fn find_overlaps(&self, state: State) -> Vec<Overlap> {
        let mut overlaps = Vec::new();
        let mut stack = vec![self.steps(state)];
        while let Some(steps) = stack.last_mut() {
            let next = steps.next();
            let length = stack.len();
            match next {
                None => drop(stack.pop()),
                // The state still reaches back into p.
                Some((_, Step::Normal(next))) if self.depth(next) > length => {
                    stack.push(self.steps(next));
                }
                Some((_, Step::Tip(relation))) if self.tips[relation].length() > length => {
                    let tip = &self.tips[relation];
                    let suffix = tip.subpath(&self.quiver, tip.length() - length..tip.length());
                    overlaps.extend(suffix.map(|suffix| Overlap { suffix, relation }));
                }
                Some(_) => {}
            }
        }
        overlaps
    }
}

impl Step {
    /// The next state, if the path is still normal.
    #[inline]
    pub fn normal(self) -> Option<State> {
        match self {
            Self::Normal(state) => Some(state),
            Self::Tip(_) => None,
        }
    }
}

#[inline]
fn decode(entry: u32) -> Step {
    if entry & TIP == 0 { Step::Normal(State(entry)) } else { Step::Tip((entry ^ TIP) as usize) }
}

/// The index of a state or a tip, leaving room for the marks.
fn number(index: usize) -> Result<u32, GroebnerError> {
    u32::try_from(index).ok().filter(|&index| index < TIP - 1).ok_or(GroebnerError::TooLarge)
}
