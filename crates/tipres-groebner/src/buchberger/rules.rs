//! A changing tip-reduced set, and reduction by it.
//!
//! Rewriting a term gives smaller terms only, so taking the largest first meets each path once.

use std::cell::Cell;
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::ops::Range;

use hashbrown::HashMap;
use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_path::{Arrow, Element, Path, PathAlgebra};

/// Monic, uniform elements, none of whose tips divides another. Their numbers are never reused.
pub(super) struct Rules<'a, F: Field> {
    ring: &'a PathAlgebra<F>,
    elements: Vec<Option<Element<F>>>,
    len: usize,
    /// The trie of the tips, rooted at node 0.
    children: HashMap<(usize, Arrow), usize>,
    /// For each node, the element whose tip ends there, which may since have been removed.
    ends: Vec<Option<usize>>,
    /// For each arrow, the elements with it in their tip, removed ones included.
    occurrences: Vec<Vec<usize>>,
    /// Whether each vertex is a tip.
    dead: Vec<bool>,
    /// The work of all reductions, in the units of F4.
    pub(super) work: Cell<u64>,
}

impl<'a, F: Field> Rules<'a, F> {
    pub(super) fn new(ring: &'a PathAlgebra<F>) -> Self {
        Self {
            ring,
            elements: Vec::new(),
            len: 0,
            children: HashMap::new(),
            ends: vec![None],
            occurrences: vec![Vec::new(); ring.quiver().arrow_count()],
            dead: vec![false; ring.quiver().vertex_count()],
            work: Cell::new(0),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// The element with this number, unless it was removed.
    pub(super) fn get(&self, rule: usize) -> Option<&Element<F>> {
        self.elements[rule].as_ref()
    }

    /// The elements with this arrow in their tip.
    pub(super) fn with_arrow(&mut self, arrow: Arrow) -> Vec<usize> {
        let rules = &mut self.occurrences[arrow.index()];
        rules.retain(|&rule| self.elements[rule].is_some());
        rules.clone()
    }

    /// Adds a monic element whose tip neither divides nor is divided by another.
    pub(super) fn insert(&mut self, element: Element<F>) -> usize {
        let (rule, tip) = (self.elements.len(), &element.terms()[0].0);
        let mut node = 0;
        for &arrow in tip.arrows() {
            node = *self.children.entry((node, arrow)).or_insert_with(|| {
                self.ends.push(None);
                self.ends.len() - 1
            });
            let rules = &mut self.occurrences[arrow.index()];
            if rules.last() != Some(&rule) {
                rules.push(rule);
            }
        }
        if tip.is_vertex() {
            self.dead[tip.source().index()] = true;
        } else {
            self.ends[node] = Some(rule);
        }
        self.elements.push(Some(element));
        self.len += 1;
        rule
    }

    /// Takes out the elements whose tips have `tip` as a factor.
    pub(super) fn remove_multiples(&mut self, tip: &Path) -> Vec<Element<F>> {
        let (quiver, vertex) = (self.ring.quiver(), tip.source());
        let arrows = match tip.arrows().first() {
            Some(&first) => vec![first],
            None => [quiver.arrows_from(vertex), quiver.arrows_to(vertex)].concat(),
        };
        let is_multiple = |g: &mut Element<F>| {
            tip.is_vertex()
                || g.terms()[0].0.arrows().windows(tip.length()).any(|w| w == tip.arrows())
        };
        let candidates = arrows.iter().flat_map(|arrow| &self.occurrences[arrow.index()]);
        let removed: Vec<_> =
            candidates.filter_map(|&rule| self.elements[rule].take_if(is_multiple)).collect();
        self.len -= removed.len();
        removed
    }

    /// The leftmost tip within a word, with its element.
    pub(super) fn find_tip(&self, word: &[Arrow]) -> Option<(Range<usize>, &Element<F>)> {
        (0..word.len()).find_map(|start| {
            let mut node = 0;
            for (end, &arrow) in (start + 1..).zip(&word[start..]) {
                node = *self.children.get(&(node, arrow))?;
                if let Some(element) = self.ends[node].and_then(|rule| self.get(rule)) {
                    return Some((start..end, element));
                }
            }
            None
        })
    }

    fn meets_dead_vertex(&self, path: &Path) -> bool {
        let targets = path.arrows().iter().map(|&arrow| self.ring.quiver().target(arrow));
        targets.chain([path.source()]).any(|vertex| self.dead[vertex.index()])
    }

    /// The remainder of a sum of terms with distinct paths.
    pub(super) fn reduce(
        &self,
        terms: Vec<(Path, F::Element)>,
        control: &Control,
    ) -> Result<Element<F>, Stopped> {
        let (ring, field) = (self.ring, self.ring.field());
        let mut waiting: BTreeMap<_, _> =
            terms.into_iter().map(|(path, c)| (Ordered { ring, path }, c)).collect();
        let mut remainder = Vec::new();
        while let Some((Ordered { path, .. }, coefficient)) = waiting.pop_last() {
            if field.is_zero(&coefficient) || self.meets_dead_vertex(&path) {
                continue;
            }
            control.check()?;
            self.work
                .set(self.work.get() + 100 + 10 * path.length() as u64 + field.size(&coefficient));
            let Some((place, g)) = self.find_tip(path.arrows()) else {
                remainder.push((path, coefficient));
                continue;
            };
            let factor = field.neg(&coefficient);
            let (before, after) = (&path.arrows()[..place.start], &path.arrows()[place.end..]);
            for (middle, c) in &g.terms()[1..] {
                let word = [before, middle.arrows(), after].concat();
                let path = Path::new(ring.quiver(), path.source(), &word).expect("g is uniform");
                let sum = waiting.entry(Ordered { ring, path }).or_insert_with(|| field.zero());
                field.add_product(sum, &factor, c);
            }
        }
        Ok(ring.element(remainder))
    }

    /// The elements with their tails reduced.
    pub(super) fn reduced(mut self, control: &Control) -> Result<Vec<Element<F>>, Stopped> {
        for rule in 0..self.elements.len() {
            let Some(g) = self.get(rule) else { continue };
            let tail = self.reduce(g.terms()[1..].to_vec(), control)?;
            let terms = std::iter::once(g.terms()[0].clone()).chain(tail.into_terms());
            self.elements[rule] = Some(self.ring.element(terms));
        }
        Ok(self.elements.into_iter().flatten().collect())
    }
}

/// A path as a key, in the order of its ring.
struct Ordered<'a, F: Field> {
    ring: &'a PathAlgebra<F>,
    path: Path,
}

impl<F: Field> Ord for Ordered<'_, F> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.ring.compare(&self.path, &other.path)
    }
}

impl<F: Field> PartialOrd for Ordered<'_, F> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<F: Field> PartialEq for Ordered<'_, F> {
    fn eq(&self, other: &Self) -> bool {
        self.path == other.path
    }
}

impl<F: Field> Eq for Ordered<'_, F> {}
