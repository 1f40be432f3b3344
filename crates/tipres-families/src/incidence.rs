//! Incidence algebras: the Hasse diagram of a poset, with all parallel paths equal.
//!
//! Two paths from u to v that pass below a common element of the open interval are equal by
//! induction on the interval. So only the other pairs of covers of u need a relation.

use num_bigint::BigUint;
use tipres_field::Field;
use tipres_path::Quiver;

use crate::builder::{Builder, within};
use crate::{Error, Quotient, Result};

const ELEMENTS: usize = 1 << 10;

/// The incidence algebra of the subsets of an n-set. Vertex i is the one whose members are the bits of i − 1.
///
/// # Errors
/// If n is above 10.
pub fn boolean_incidence<F: Field>(field: F, n: usize) -> Result<Quotient<F>> {
    let count = 1_usize << within(n, 0..=ELEMENTS.ilog2() as usize)?;
    let larger = |set: usize| (0..n).map(move |i| (set, set | 1 << i)).filter(|(u, v)| u != v);
    let labels: Vec<_> = (1..=count).map(|i| i.to_string()).collect();
    incidence(field, &labels, &(0..count).flat_map(larger).collect::<Vec<_>>())
}

/// The incidence algebra of the order on the labels that the pairs u < v of their positions generate.
///
/// # Errors
/// If the pairs have a cycle or leave the labels, or there are more than 1024 labels.
pub fn incidence<F: Field>(
    field: F,
    labels: &[String],
    pairs: &[(usize, usize)],
) -> Result<Quotient<F>> {
    let n = labels.len();
    if n > ELEMENTS {
        return Err(Error::Parameter(format!("the poset has more than {ELEMENTS} elements")));
    }
    if pairs.iter().any(|&(u, v)| u.max(v) >= n) {
        return Err(Error::Parameter("a pair holds an element with no label".to_owned()));
    }
    let above = closure(n, pairs.iter().copied());
    if let Some(u) = (0..n).find(|&u| above[u].bit(u as u64)) {
        return Err(Error::Parameter(format!("the chains put {} below itself", labels[u])));
    }
    let below = closure(n, pairs.iter().map(|&(u, v)| (v, u)));
    let less = |u: usize, v: usize| above[u].bit(v as u64);
    let mut quiver = Quiver::new();
    let vertices = labels.iter().map(|label| quiver.add_vertex(format!("v{label}")));
    let vertices = vertices.collect::<std::result::Result<Vec<_>, _>>()?;
    // For each element, its covers with the arrows to them.
    let mut covers = vec![Vec::new(); n];
    let comparable =
        || (0..n).flat_map(|u| (0..n).filter(move |&v| less(u, v)).map(move |v| (u, v)));
    for (u, v) in comparable().filter(|&(u, v)| &above[u] & &below[v] == BigUint::ZERO) {
        let name = format!("a{}_{}", labels[u], labels[v]);
        covers[u].push((v, quiver.add_arrow(name, vertices[u], vertices[v])?.index()));
    }
    let path = |first: (usize, usize), v: usize| {
        let step = |&(w, _): &(usize, usize)| {
            covers[w].iter().copied().find(|&(x, _)| x == v || less(x, v))
        };
        std::iter::successors(Some(first), step).map(|(_, arrow)| arrow).collect::<Vec<_>>()
    };
    let mut algebra = Builder::new(field, quiver);
    for (u, v) in comparable() {
        let mut starts = covers[u].iter().copied().filter(|&(w, _)| less(w, v));
        let Some(first) = starts.next() else { continue };
        let mut reached = &above[first.0] & &below[v];
        for other in starts {
            if &above[other.0] & &reached == BigUint::ZERO {
                algebra.relation(&[(1, &path(first, v)), (-1, &path(other, v))])?;
            }
            reached |= &above[other.0] & &below[v];
        }
    }
    algebra.finish()
}

/// For each element, as a set of bits, those that a chain of pairs leads to. Warshall's algorithm.
fn closure(n: usize, pairs: impl Iterator<Item = (usize, usize)>) -> Vec<BigUint> {
    let mut reach = vec![BigUint::ZERO; n];
    pairs.for_each(|(u, v)| reach[u].set_bit(v as u64, true));
    for middle in 0..n {
        let beyond = reach[middle].clone();
        reach.iter_mut().filter(|set| set.bit(middle as u64)).for_each(|set| *set |= &beyond);
    }
    reach
}
