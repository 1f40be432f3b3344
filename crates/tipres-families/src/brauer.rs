//! Brauer tree algebras.
//!
//! The quiver has a vertex for each edge of the tree. Each vertex of the tree gives a cycle of
//! arrows through its edges; a leaf of multiplicity 1 gives none.

use tipres_field::Field;
use tipres_path::Quiver;

use crate::builder::{Builder, LETTERS, within};
use crate::{Error, Quotient, Result};

const EDGES: usize = 100_000;

/// The algebra of the tree with these edges on the vertices 0 to `edges.len()`, where vertex 0 is
/// exceptional with this multiplicity. The edges at a vertex follow each other cyclically as they are listed.
///
/// # Errors
/// If the edges are not a tree on those vertices, or the multiplicity is 0.
pub fn brauer_tree<F: Field>(
    field: F,
    edges: &[(usize, usize)],
    multiplicity: usize,
) -> Result<Quotient<F>> {
    within(multiplicity, 1..=LETTERS)?;
    let stars = stars(edges)?;
    // One edge of multiplicity 1 is k[x]/(x²), whose loop no other cycle provides.
    let turns = |vertex: usize| if vertex == 0 { multiplicity } else { 1 };
    let has_cycle =
        |vertex: usize| stars[vertex].len() * turns(vertex) > 1 || edges.len() == 1 && vertex == 0;
    // For each edge, the cycles through it: the vertex of the tree, its first arrow, and the position.
    let (mut arrows, mut cycles) = (Vec::new(), vec![Vec::new(); edges.len()]);
    for (vertex, star) in stars.iter().enumerate().filter(|&(vertex, _)| has_cycle(vertex)) {
        let first = arrows.len();
        for (position, &edge) in star.iter().enumerate() {
            let next = star[(position + 1) % star.len()];
            arrows.push((format!("a{}", arrows.len() + 1), edge + 1, next + 1));
            cycles[edge].push((vertex, first, position));
        }
    }
    let length = |vertex: usize| stars[vertex].len() * turns(vertex);
    if length(0) > LETTERS {
        return Err(Error::TooLarge(LETTERS));
    }
    let walk = |(vertex, first, position): (usize, usize, usize), steps: std::ops::Range<usize>| {
        steps.map(|step| first + (position + step) % stars[vertex].len()).collect::<Vec<_>>()
    };
    let mut algebra = Builder::new(field, Quiver::with_arrows(edges.len(), arrows)?);
    for through in &cycles {
        let &[p, q] = &through[..] else {
            algebra.relation(&[(1, &walk(through[0], 0..length(through[0].0) + 1))])?;
            continue;
        };
        algebra.relation(&[(1, &walk(p, 0..length(p.0))), (-1, &walk(q, 0..length(q.0)))])?;
        for (from, to) in [(p, q), (q, p)] {
            let arriving = walk(from, length(from.0) - 1..length(from.0));
            algebra.relation(&[(1, &[arriving, walk(to, 0..1)].concat())])?;
        }
    }
    algebra.finish()
}

/// The edges at each vertex, if they form a tree.
fn stars(edges: &[(usize, usize)]) -> Result<Vec<Vec<usize>>> {
    let error = || Error::Parameter("the edges do not form a tree".to_owned());
    let mut stars = vec![Vec::new(); within(edges.len(), 1..=EDGES)? + 1];
    for (edge, &(u, v)) in edges.iter().enumerate() {
        for end in [u, v] {
            stars.get_mut(end).ok_or_else(error)?.push(edge);
        }
    }
    // A connected graph with one vertex more than edges is a tree.
    let (mut reached, mut frontier) = (vec![false; stars.len()], vec![0]);
    while let Some(vertex) = frontier.pop() {
        if !std::mem::replace(&mut reached[vertex], true) {
            frontier
                .extend(stars[vertex].iter().map(|&edge| edges[edge].0 + edges[edge].1 - vertex));
        }
    }
    reached.iter().all(|&reached| reached).then_some(stars).ok_or_else(error)
}
