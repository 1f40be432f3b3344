//! Recognising the tips of a basis.
//!
//! The state after a path is its longest suffix that begins some tip, or else its last vertex.
//! Which continuations of a normal path are normal depends on that alone.

use std::rc::Rc;

use hashbrown::HashMap;
use tipres_compact::Sort;
use tipres_path::{Arrow, Degree, Path, Quiver, Vertex};

/// The states of the vertices come first, in order.
pub(crate) type State = usize;

/// A normal path u such that p·u ends in a tip that begins inside p, and holds no other.
pub(crate) struct Overlap {
    pub(crate) suffix: Vec<Arrow>,
    pub(crate) degree: Degree,
    pub(crate) tip: usize,
}

struct Node {
    end: Vertex,
    depth: usize,
    /// The state of the path without its first arrow.
    shorter: State,
    /// A tip that the path ends in.
    tip: Option<usize>,
}

pub(crate) struct Automaton<'a> {
    pub(crate) quiver: &'a Quiver,
    nodes: Vec<Node>,
    children: HashMap<(State, Arrow), State>,
    lengths: Vec<usize>,
    overlaps: HashMap<State, Rc<[Overlap]>>,
}

impl<'a> Automaton<'a> {
    /// The tips need not be tip-reduced.
    pub(crate) fn new(quiver: &'a Quiver, tips: &[&Path]) -> Self {
        let root = |end: Vertex| Node { end, depth: 0, shorter: end.index(), tip: None };
        let mut this = Self {
            quiver,
            nodes: quiver.vertices().map(root).collect(),
            children: HashMap::new(),
            lengths: tips.iter().map(|tip| tip.length()).collect(),
            overlaps: HashMap::new(),
        };
        let mut edges = Vec::new();
        for (index, tip) in tips.iter().enumerate() {
            let mut state = tip.source().index();
            for (depth, &arrow) in (1..).zip(tip.arrows()) {
                state = *this.children.entry((state, arrow)).or_insert_with(|| {
                    edges.push((depth, state, arrow, this.nodes.len()));
                    this.nodes.push(Node { depth, ..root(quiver.target(arrow)) });
                    this.nodes.len() - 1
                });
            }
            this.nodes[state].tip.get_or_insert(index);
        }
        edges.sort_compact();
        for (depth, parent, arrow, state) in edges {
            if depth > 1 {
                this.nodes[state].shorter = this.next(this.nodes[parent].shorter, arrow);
            }
            this.nodes[state].tip =
                this.nodes[state].tip.or(this.nodes[this.nodes[state].shorter].tip);
        }
        this
    }

    fn next(&self, mut state: State, arrow: Arrow) -> State {
        loop {
            match self.children.get(&(state, arrow)) {
                Some(&child) => return child,
                None if self.nodes[state].depth == 0 => return self.quiver.target(arrow).index(),
                None => state = self.nodes[state].shorter,
            }
        }
    }

    fn normal(&self, state: State) -> Result<State, usize> {
        self.nodes[state].tip.map_or(Ok(state), Err)
    }

    pub(crate) fn state_count(&self) -> usize {
        self.nodes.len()
    }

    /// The states that normal paths reach, if the tips are tip-reduced.
    pub(crate) fn states(&self) -> impl Iterator<Item = State> {
        (0..self.nodes.len()).filter_map(|state| self.normal(state).ok())
    }

    /// The state after one more arrow, or the tip that the path then ends in.
    pub(crate) fn step(&self, state: State, arrow: Arrow) -> Result<State, usize> {
        self.normal(self.next(state, arrow))
    }

    /// The state of a path, or the first tip in it.
    pub(crate) fn walk(&self, source: Vertex, arrows: &[Arrow]) -> Result<State, usize> {
        arrows
            .iter()
            .try_fold(self.normal(source.index())?, |state, &arrow| self.step(state, arrow))
    }

    /// The state of a normal path without its first arrow, or of a tip without it.
    pub(crate) fn walk_tail(&self, arrows: &[Arrow]) -> Option<State> {
        let (&first, rest) = arrows.split_first()?;
        self.walk(self.quiver.target(first), rest).ok()
    }

    /// The arrows that keep a path normal, with the states that they lead to.
    pub(crate) fn successors(&self, state: State) -> impl Iterator<Item = (Arrow, State)> {
        let arrows = self.quiver.arrows_from(self.nodes[state].end).iter();
        arrows.filter_map(move |&arrow| Some((arrow, self.step(state, arrow).ok()?)))
    }

    /// Whether the tip with this index is divisible by no other.
    pub(crate) fn is_minimal(&self, index: usize, tip: &Path) -> bool {
        let (source, arrows) = (tip.source(), tip.arrows());
        self.walk(source, arrows) == Err(index)
            && (tip.is_vertex() || self.walk_tail(arrows).is_some())
    }

    /// The overlaps of any normal path p with this state.
    pub(crate) fn overlaps(&mut self, state: State) -> Rc<[Overlap]> {
        if let Some(known) = self.overlaps.get(&state) {
            return known.clone();
        }
        let (mut found, mut waiting) = (Vec::new(), vec![(state, Vec::new())]);
        while let Some((at, suffix)) = waiting.pop() {
            // Past this point no tip that is still possible begins inside p.
            if self.nodes[at].depth <= suffix.len() {
                continue;
            }
            for &arrow in self.quiver.arrows_from(self.nodes[at].end) {
                let longer = || [&suffix[..], &[arrow]].concat();
                match self.step(at, arrow) {
                    Ok(next) => waiting.push((next, longer())),
                    Err(tip) if self.lengths[tip] > suffix.len() + 1 => {
                        let suffix = longer();
                        found.push(Overlap { degree: self.quiver.degree(&suffix), suffix, tip });
                    }
                    Err(_) => {}
                }
            }
        }
        self.overlaps.entry(state).or_insert(found.into()).clone()
    }
}
