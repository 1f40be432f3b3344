//! The chains of overlapping tips, which index the terms of Anick's resolution of the simples.
//!
//! A chain starts with an arrow, and one that ends in p goes on by each u in O(p). That resolution
//! is minimal when the basis is monomial or quadratic. In every case the longest chain bounds the
//! global dimension, since the monomial algebra of the tips is an associated graded algebra of Λ.

use hashbrown::HashMap;
use tipres_field::Field;
use tipres_groebner::Algebra;
use tipres_path::{Path, Vertex};

/// The chains from some vertices.
pub(super) enum Chains {
    /// The longest has this many links.
    Finite(usize),
    /// They reach this cycle of links.
    Cycle(Vec<Path>),
}

enum Visit {
    /// It has this place on the stack.
    Open(usize),
    /// The longest chain that starts with it has this many links.
    Closed(usize),
}

pub(super) fn chains<F: Field>(algebra: &Algebra<F>, vertices: &[Vertex]) -> Chains {
    let (quiver, automaton) = (algebra.ring().quiver(), algebra.automaton());
    let successors = |path: &Path| {
        let overlaps = automaton.state_of(path).map_or(&[][..], |state| automaton.overlaps(state));
        overlaps.iter().map(|overlap| &overlap.suffix)
    };
    let (mut visits, mut longest) = (HashMap::<Path, Visit>::new(), 0);
    for &arrow in vertices.iter().flat_map(|&v| quiver.arrows_from(v)) {
        let root = Path::arrow(quiver, arrow);
        if automaton.state_of(&root).is_none()
            || visits.try_insert(root.clone(), Visit::Open(0)).is_err()
        {
            continue;
        }
        // Each link on the stack has its successors still to visit, and its longest chain so far.
        let mut stack = vec![(successors(&root), root, 1)];
        while let Some((rest, link, length)) = stack.last_mut() {
            let Some(next) = rest.next() else {
                let length = *length;
                visits.insert(link.clone(), Visit::Closed(length));
                stack.pop();
                longest = longest.max(length);
                if let Some(before) = stack.last_mut() {
                    before.2 = before.2.max(length + 1);
                }
                continue;
            };
            match visits.get(next) {
                Some(&Visit::Open(start)) => {
                    return Chains::Cycle(stack.drain(start..).map(|entry| entry.1).collect());
                }
                Some(Visit::Closed(after)) => *length = (*length).max(after + 1),
                None => {
                    visits.insert(next.clone(), Visit::Open(stack.len()));
                    stack.push((successors(next), next.clone(), 1));
                }
            }
        }
    }
    Chains::Finite(longest)
}

/// A number that the global dimension does not exceed, if the chains give one.
pub(super) fn global_bound<F: Field>(algebra: &Algebra<F>) -> Option<usize> {
    match chains(algebra, &algebra.ring().quiver().vertices().collect::<Vec<_>>()) {
        Chains::Finite(longest) => Some(longest),
        Chains::Cycle(_) => None,
    }
}
