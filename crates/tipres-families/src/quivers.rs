//! The Nakayama, preprojective and Beilinson algebras.

use tipres_field::Field;
use tipres_path::Quiver;

use crate::builder::{Builder, LETTERS, all_within, pairs, within};
use crate::{Error, Quotient, Result};

const VERTICES: usize = 100_000;

/// The Nakayama algebra whose projective at vertex i has the dimension `series[i]`.
/// It is linear if the series ends in 1, and otherwise cyclic.
///
/// # Errors
/// If this is not a Kupisch series.
pub fn nakayama<F: Field>(field: F, series: &[usize]) -> Result<Quotient<F>> {
    all_within(series, 1..=LETTERS, VERTICES)?;
    let n = series.len();
    let arrows = if series[n - 1] == 1 { n - 1 } else { n };
    let next = |i| series[(i + 1) % n];
    if let Some(i) = (0..arrows).find(|&i| series[i] < 2 || series[i] > next(i) + 1) {
        return Err(Error::Parameter(format!(
            "entry {} of a Kupisch series must be from 2 to {}, one more than the next",
            i + 1,
            next(i) + 1
        )));
    }
    let arrow = |i| (format!("a{i}"), i, i % n + 1);
    let mut algebra = Builder::new(field, Quiver::with_arrows(n, (1..=arrows).map(arrow))?);
    // Where the series drops, the relation at the next vertex already kills the path.
    for i in (0..arrows).filter(|&i| series[i] <= next(i)) {
        algebra.relation(&[(1, &(i..i + series[i]).map(|j| j % n).collect::<Vec<_>>())])?;
    }
    algebra.finish()
}

/// A simply laced Dynkin diagram, with its number of vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dynkin {
    /// Aₙ.
    A(usize),
    /// Dₙ, for n ≥ 4.
    D(usize),
    /// E₆, E₇ or E₈.
    E(usize),
}

/// The preprojective algebra. Each edge gives arrows `ai` and `bi` in opposite directions,
/// and Σ (ai·bi − bi·ai) = 0.
///
/// # Errors
/// If there is no such diagram, or it has more than 10⁵ vertices.
pub fn preprojective<F: Field>(field: F, diagram: Dynkin) -> Result<Quotient<F>> {
    // The diagram is a line, and a last vertex that is joined to its vertex `branch`.
    let (n, branch) = match diagram {
        Dynkin::A(n) => (within(n, 1..=VERTICES)?, n - 1),
        Dynkin::D(n) => (within(n, 4..=VERTICES)?, n - 2),
        Dynkin::E(n) => (within(n, 6..=8)?, 3),
    };
    let edges = (1..n).map(|i| (i, if i + 1 == n { branch } else { i }, i + 1));
    let double = |(i, u, v)| [(format!("a{i}"), u, v), (format!("b{i}"), v, u)];
    let quiver = Quiver::with_arrows(n, edges.flat_map(double))?;
    let mut algebra = Builder::new(field, quiver.clone());
    for vertex in quiver.vertices() {
        let cycles = quiver.arrows_from(vertex).iter().map(|a| [a.index(), a.index() ^ 1]);
        let cycles: Vec<_> = cycles.collect();
        let terms = cycles.iter().map(|cycle| (if cycle[0] % 2 == 0 { 1 } else { -1 }, &cycle[..]));
        algebra.relation(&terms.collect::<Vec<_>>())?;
    }
    algebra.finish()
}

/// The Beilinson algebra of projective n-space: n + 1 vertices in a row, and between
/// neighbours n + 1 coordinates, which commute.
///
/// # Errors
/// Unless n is from 1 to 60.
pub fn beilinson<F: Field>(field: F, n: usize) -> Result<Quotient<F>> {
    within(n, 1..=60)?;
    let arrows = (1..=n).flat_map(|v| (0..=n).map(move |i| (format!("x{v}_{i}"), v, v + 1)));
    let mut algebra = Builder::new(field, Quiver::with_arrows(n + 1, arrows)?);
    for step in 1..n {
        let (x, y) = ((step - 1) * (n + 1), step * (n + 1));
        for (i, j) in pairs(n + 1) {
            algebra.relation(&[(1, &[x + i, y + j]), (-1, &[x + j, y + i])])?;
        }
    }
    algebra.finish()
}
