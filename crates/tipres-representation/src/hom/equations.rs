//! The linear equations for Hom(M, N), and their elimination.
//!
//! The unknowns are the coordinates in N of the images of the generators of M. A relation
//! Σ c·g·p = 0 at a vertex w gives an equation for each basis vector of Nw.

use tipres_compact::Sort;
use tipres_control::Stopped;
use tipres_field::Field;
use tipres_linalg::{RowSum, SparseMatrix, reduce_rows, to_u32, triangular};

use super::spin::{Monomial, Spin};
use crate::linear::{Entry, Linear, Row, transpose};

/// The entries of the equations that are eliminated together, at most.
const BATCH_ENTRIES: usize = 1 << 23;
/// The most entries that substituting the pivots into one another may create.
const SUBSTITUTION_ENTRIES: usize = 1 << 24;
/// From this many entries in an average equation, those of one relation count as a full block.
const FULL_EQUATION_ENTRIES: usize = 8;
/// With up to this many solutions left, and so many entries to come, it is cheaper to test the solutions.
const FEW_SOLUTIONS: usize = 8;
const MANY_ENTRIES: usize = 1 << 16;

/// The numbering of the unknowns.
///
/// The coordinates along the top of N come last, so that the equations with a pivot among them
/// describe the maps between the tops. In both parts later generators come first, so that
/// elimination expresses them by earlier ones.
pub(super) struct Unknowns {
    /// For each vertex and basis vector of N: whether it is in the top, and its place in its part.
    places: Vec<Vec<(bool, u32)>>,
    /// For each generator of M: its vertex, and where its unknowns start in the two parts.
    starts: Vec<(usize, [u32; 2])>,
    pub(super) first_top: usize,
    pub(super) count: usize,
}

impl Unknowns {
    /// Without `by_top`, every coordinate counts as one along the top.
    pub(super) fn new<F: Field>(
        source: &Spin<F>,
        target: &Spin<F>,
        by_top: bool,
    ) -> Result<Self, Stopped> {
        let mut sizes = vec![[0, 0]; target.monomials.len()];
        let mut places = Vec::new();
        for (size, basis) in sizes.iter_mut().zip(&target.monomials) {
            let place = |monomial: &Monomial| {
                let is_top = !by_top || target.paths[monomial.path].parent.is_none();
                size[usize::from(is_top)] += 1;
                (is_top, size[usize::from(is_top)] - 1)
            };
            places.push(basis.iter().map(place).collect());
        }
        let mut starts = Vec::from_iter(source.generators.iter().map(|g| (g.0.index(), [0, 0])));
        let mut ends = [0, 0];
        for part in 0..2 {
            ends[part] = ends[0];
            for (v, start) in starts.iter_mut().rev() {
                start[part] = to_u32(ends[part])?;
                ends[part] += sizes[*v][part] as usize;
            }
        }
        to_u32(ends[1])?;
        Ok(Self { places, starts, first_top: ends[0], count: ends[1] })
    }

    /// The unknown for coordinate `i` of the image of a generator.
    #[inline]
    pub(super) fn at(&self, generator: usize, i: usize) -> usize {
        let (v, start) = self.starts[generator];
        let (is_top, place) = self.places[v][i];
        (start[usize::from(is_top)] + place) as usize
    }
}

/// The terms (generator, path, coefficient) of a relation, by decreasing generator.
type Relation<F> = Vec<(usize, usize, <F as Field>::Element)>;

pub(super) struct Equations<'a, F: Field> {
    pub(super) linear: Linear<'a, F>,
    pub(super) source: &'a Spin<F>,
    pub(super) target: &'a Spin<F>,
    pub(super) unknowns: &'a Unknowns,
}

impl<F: Field> Equations<'_, F> {
    /// Monic equations with distinct pivots, and whether they imply all the others.
    /// If not, they have only a few solutions.
    ///
    /// Short relations go first. Most equations are often consequences of those before, so a
    /// batch holds about as many as there are free unknowns left.
    pub(super) fn eliminate(&self) -> Result<(SparseMatrix<F>, bool), Stopped> {
        let Linear { field, control } = self.linear;
        let mut relations = Vec::from_iter(self.source.relations.iter().map(|r| self.relation(r)));
        let columns = self.path_columns(&relations)?;
        for terms in &mut relations {
            terms.retain(|term| columns[term.1].entry_count() > 0);
        }
        relations.retain(|terms| !terms.is_empty());
        relations.sort_compact_by_key(|terms| terms.len().ilog2());

        let (count, mut waiting) = (self.unknowns.count, &relations[..]);
        let (mut pivots, mut substituted) = (SparseMatrix::new(count), 0);
        while !waiting.is_empty() && pivots.row_count() < count {
            let (rank, free) = (pivots.row_count(), count - pivots.row_count());
            let rows: usize = waiting.iter().map(|terms| columns[terms[0].1].row_count()).sum();
            let entries: usize = waiting.iter().flatten().map(|t| columns[t.1].entry_count()).sum();
            if free <= FEW_SOLUTIONS && entries >= MANY_ENTRIES {
                return Ok((pivots, false));
            }
            let fits = rank.saturating_mul(free) <= SUBSTITUTION_ENTRIES;
            if rank > substituted && rows > 2 * free && fits {
                (pivots, substituted) = (self.linear.span(&pivots)?.basis, rank);
            }
            let mut batch = self.take_batch(&mut waiting, free.max(rank / 16), &columns)?;
            if rank > 0 {
                batch = reduce_rows(field, &pivots, &batch, control)?;
            }
            pivots.append(triangular(field, &batch, control)?);
        }
        Ok((pivots, true))
    }

    /// The equations of the next relations, until there are about `wanted`.
    fn take_batch(
        &self,
        waiting: &mut &[Relation<F>],
        wanted: usize,
        columns: &[SparseMatrix<F>],
    ) -> Result<SparseMatrix<F>, Stopped> {
        let mut batch = SparseMatrix::new(self.unknowns.count);
        while batch.row_count() < wanted && batch.entry_count() < BATCH_ENTRIES {
            let Some(relation) = waiting.split_off_first() else { break };
            let block = self.equations(relation, columns)?;
            // A full block of a banded system gets distinct pivots on its own, within its band.
            let is_full = block.entry_count() > FULL_EQUATION_ENTRIES * block.row_count();
            batch.append(match is_full && relation.len() <= FULL_EQUATION_ENTRIES {
                true => triangular(self.linear.field, &block, self.linear.control)?,
                false => block,
            });
        }
        Ok(batch)
    }

    /// The relation that gives the value of a monomial outside the basis.
    fn relation(&self, tip: &Monomial) -> Relation<F> {
        let (field, prefix) = (self.linear.field, &self.source.paths[tip.path]);
        let basis = &self.source.monomials[prefix.path.target().index()];
        let value =
            prefix.parent.map_or(&[][..], |(_, a)| self.source.actions[a.index()].row(tip.parent));
        let term =
            |(j, c): &Entry<F>| (basis[*j as usize].generator, basis[*j as usize].path, c.clone());
        let first = (tip.generator, tip.path, field.neg(&field.one()));
        [first].into_iter().chain(value.iter().rev().map(term)).collect()
    }

    /// The transposed action on N of each path that the relations need; the others are left empty.
    fn path_columns(&self, relations: &[Relation<F>]) -> Result<Vec<SparseMatrix<F>>, Stopped> {
        let paths = &self.source.paths;
        let mut is_needed = vec![false; paths.len()];
        relations.iter().flatten().for_each(|term| is_needed[term.1] = true);
        for (number, prefix) in paths.iter().enumerate().rev() {
            if let Some((parent, _)) = prefix.parent {
                is_needed[parent] |= is_needed[number];
            }
        }
        let arrows = Vec::from_iter(self.target.actions.iter().map(transpose));
        let mut columns: Vec<SparseMatrix<F>> = Vec::new();
        for (prefix, is_needed) in paths.iter().zip(is_needed) {
            columns.push(match prefix.parent {
                _ if !is_needed => SparseMatrix::new(0),
                None => SparseMatrix::identity(
                    self.linear.field,
                    self.target.monomials[prefix.path.source().index()].len(),
                ),
                Some((parent, arrow)) => {
                    self.linear.mul(&arrows[arrow.index()], &columns[parent])?
                }
            });
        }
        Ok(columns)
    }

    /// The nonzero equations of a relation.
    fn equations(
        &self,
        relation: &Relation<F>,
        columns: &[SparseMatrix<F>],
    ) -> Result<SparseMatrix<F>, Stopped> {
        let (field, mut block) = (self.linear.field, SparseMatrix::new(self.unknowns.count));
        let mut sum = RowSum::new(field);
        let mut parts: [Row<F>; 2] = Default::default();
        let by_generator = Vec::from_iter(relation.chunk_by(|a, b| a.0 == b.0));
        for j in 0..columns[relation[0].1].row_count() {
            for terms in &by_generator {
                terms.iter().for_each(|(_, path, c)| sum.add_multiple(c, columns[*path].row(j)));
                for (i, c) in sum.drain() {
                    let unknown = self.unknowns.at(terms[0].0, i as usize);
                    parts[usize::from(unknown >= self.unknowns.first_top)]
                        .push((unknown as u32, c));
                }
            }
            let [lower, top] = &mut parts;
            lower.append(top);
            if !lower.is_empty() {
                block.push_row(lower.drain(..));
            }
        }
        self.linear.control.check().map(|()| block)
    }
}
