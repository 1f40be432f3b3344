//! The dimension of a submodule, one coordinate at a time.
//!
//! The entries of a submodule in its first coordinate are a right ideal of vΛ, whose Gröbner basis
//! is found from the shortest words up. At each length the pivots of the length before, times arrows,
//! are the first pivots, or else overlaps that join the rows. A row that they do not clear at this length
//! is a new element of the basis. At the end the rows are zero in this coordinate, and by Schreyer's
//! theorem they generate all such elements. The pivots are counted and dropped.

use std::cmp::Reverse;

use tipres_compact::{Sort, parallel_for_each};
use tipres_control::{Control, Stopped};

use super::limb::Packing;
use super::space::{Space, Summand};

/// The most combinations of pivots that are tabulated together, as in the method of four Russians.
const TABLE_ROWS: usize = 81;
/// The rows that one thread clears at a time.
const ROWS_PER_TASK: usize = 256;

/// An element x = x·v, with v. Limbs past the space are carried along, and an arrow kills them.
pub(super) type Row<P> = (Vec<<P as Packing>::Limb>, usize);

/// The dimension of the submodule that the rows generate, and the combinations that are zero in the
/// space but not past it, as what lies past it. They generate all such.
pub(super) fn span<P: Packing>(
    space: &Space<P>,
    mut rows: Vec<Row<P>>,
    control: &Control,
) -> Result<(usize, Vec<Row<P>>), Stopped> {
    let mut dimension = 0;
    for (index, chunk) in space.chunks.iter().enumerate() {
        for lane in 0..chunk.lanes {
            let coordinate = Coordinate { space, summand: chunk.summand, chunk: index, lane };
            dimension += coordinate.eliminate(&mut rows, control)?;
            rows.retain(|(x, _)| x.iter().any(|limb| *limb != P::Limb::default()));
        }
        rows.iter_mut().for_each(|(x, _)| drop(x.drain(..chunk.summand.words.len())));
    }
    Ok((dimension, rows))
}

/// A lane of a chunk. The rows begin with that chunk.
struct Coordinate<'a, P: Packing> {
    space: &'a Space<'a, P>,
    summand: &'a Summand,
    chunk: usize,
    lane: usize,
}

/// An element of the basis times a word, with −1 at its tip.
struct Pivot<P: Packing> {
    row: Vec<P::Limb>,
    tip: usize,
    /// That word, by its first vertex and its position.
    multiplier: (usize, usize),
}

/// Some tips, and each combination of their pivots: the number with the digits (c₀, c₁, …) is for
/// the one that cancels these coefficients at the tips. A single tip has its pivot alone.
type Table<P> = (Vec<usize>, Vec<Vec<<P as Packing>::Limb>>);

impl<P: Packing> Coordinate<'_, P> {
    /// Makes the rows zero here, and returns the dimension of the ideal.
    fn eliminate(&self, rows: &mut Vec<Row<P>>, control: &Control) -> Result<usize, Stopped> {
        let (mut pivots, mut dimension, mut start) = (Vec::new(), 0, 0);
        for layer in self.summand.words.chunk_by(|a, b| a.length == b.length) {
            control.check()?;
            pivots = self.extended(&pivots, rows);
            self.clear(rows, &pivots);
            let (positions, mut next) = (start..start + layer.len(), 0);
            while let Some((x, _)) = rows.get(next) {
                match positions.clone().rfind(|&word| P::get(&x[word], self.lane) != 0) {
                    None => next += 1,
                    Some(tip) => {
                        pivots.push(self.pivot(rows.swap_remove(next), tip));
                        self.clear(&mut rows[next..], &pivots[pivots.len() - 1..]);
                    }
                }
            }
            (dimension, start) = (dimension + pivots.len(), positions.end);
        }
        self.extended(&pivots, rows);
        Ok(dimension)
    }

    fn pivot(&self, (x, end): Row<P>, tip: usize) -> Pivot<P> {
        let (packing, mut row) = (self.space.packing, vec![P::Limb::default(); x.len()]);
        packing.add_multiple(
            &mut row,
            packing.prime() - inverse(P::get(&x[tip], self.lane), packing.prime()),
            &x,
        );
        Pivot { row, tip, multiplier: (end, 0) }
    }

    /// The pivots one arrow longer, from the largest tip down. The overlaps are added to `rows`.
    fn extended(&self, pivots: &[Pivot<P>], rows: &mut Vec<Row<P>>) -> Vec<Pivot<P>> {
        let mut longer = Vec::new();
        for Pivot { row, tip, multiplier: (v, word) } in pivots {
            let multipliers = &self.space.summands[*v].words;
            for &(arrow, word) in &multipliers[*word].extensions {
                let mut product = vec![P::Limb::default(); row.len()];
                self.space.add_product(&mut product, row, arrow, self.chunk);
                match self.summand.words[*tip]
                    .extensions
                    .iter()
                    .find(|extension| extension.0 == arrow)
                {
                    Some(&(_, tip)) => {
                        longer.push(Pivot { row: product, tip, multiplier: (*v, word) })
                    }
                    None => rows.push((product, multipliers[word].end)),
                }
            }
        }
        longer.sort_compact_by_key(|pivot| Reverse(pivot.tip));
        longer
    }

    /// Cancels the tips of these pivots, each of which is zero at the tips before it.
    fn clear(&self, rows: &mut [Row<P>], pivots: &[Pivot<P>]) {
        let (packing, p) = (self.space.packing, self.space.packing.prime());
        let digits = TABLE_ROWS.min(rows.len() / 3).checked_ilog(p as usize).unwrap_or(0).max(1);
        let tables: Vec<_> =
            pivots.chunks(digits as usize).map(|group| self.table(group)).collect();
        let mut tasks: Vec<_> =
            rows.chunks_mut(ROWS_PER_TASK).filter(|_| !tables.is_empty()).collect();
        parallel_for_each(&mut tasks, |_, rows| {
            for (x, _) in rows.iter_mut() {
                for (tips, combinations) in &tables {
                    match tips
                        .iter()
                        .rfold(0, |number, &tip| number * p + P::get(&x[tip], self.lane))
                    {
                        0 => {}
                        c if tips.len() == 1 => packing.add_multiple(x, c, &combinations[0]),
                        number => packing.add_multiple(x, 1, &combinations[number as usize]),
                    }
                }
            }
        });
    }

    fn table(&self, pivots: &[Pivot<P>]) -> Table<P> {
        let packing = self.space.packing;
        let (tips, mut basis): (Vec<_>, Vec<_>) =
            pivots.iter().map(|pivot| (pivot.tip, pivot.row.clone())).unzip();
        if tips.len() == 1 {
            return (tips, basis);
        }
        for (count, later) in pivots.iter().enumerate() {
            for x in &mut basis[..count] {
                let c = P::get(&x[later.tip], self.lane);
                if c != 0 {
                    packing.add_multiple(x, c, &later.row);
                }
            }
        }
        let mut combinations = vec![vec![P::Limb::default(); basis[0].len()]];
        for pivot in &basis {
            for index in 0..combinations.len() * (packing.prime() as usize - 1) {
                let mut sum = combinations[index].clone();
                packing.add_multiple(&mut sum, 1, pivot);
                combinations.push(sum);
            }
        }
        (tips, combinations)
    }
}

/// By Fermat's little theorem.
fn inverse(c: u32, p: u32) -> u32 {
    (0..u32::BITS - (p - 2).leading_zeros())
        .rev()
        .fold(1, |power, bit| power * power % p * c.pow((p - 2) >> bit & 1) % p)
}
