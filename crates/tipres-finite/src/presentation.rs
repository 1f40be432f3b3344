//! Generators and relations of an algebra B that is known by how elements multiply.
//!
//! B has orthogonal idempotents eⱼ with sum 1, and each Beⱼ has its own coordinates. An element of
//! eᵢBeⱼ is known as the map Beᵢ → Beⱼ by which it acts from the right.

use indexmap::IndexMap;
use tipres_compact::Sort;
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Algebra, Basis, Extent};
use tipres_linalg::{Multiplier, Solver, SparseMatrix};
use tipres_path::{Element, Path, PathAlgebra, Vertex};

use crate::error::{FiniteError, Result};
use crate::linear::{Coordinates, Linear, Row};

/// What only a table that is not associative can lead to.
pub(crate) const INCONSISTENT: FiniteError =
    FiniteError::Invalid("the multiplication is not associative");

/// Right multiplication by an element of eᵢBeⱼ.
pub(crate) struct Operator<F: Field> {
    pub(crate) source: usize,
    pub(crate) target: usize,
    pub(crate) matrix: SparseMatrix<F>,
    multiplier: Multiplier<F>,
    /// The matrix acts on each of this many consecutive pieces of a row.
    pieces: usize,
}

impl<F: Field> Operator<F> {
    pub(crate) fn new(
        k: Linear<'_, F>,
        source: usize,
        target: usize,
        matrix: SparseMatrix<F>,
    ) -> Result<Self> {
        Ok(Self { source, target, multiplier: k.multiplier(&matrix)?, matrix, pieces: 1 })
    }

    pub(crate) fn on_pieces(self, pieces: usize) -> Self {
        Self { pieces, ..self }
    }

    pub(crate) fn apply(
        &self,
        k: Linear<'_, F>,
        rows: &SparseMatrix<F>,
    ) -> Result<SparseMatrix<F>> {
        if self.pieces == 1 {
            return Ok(self.multiplier.mul(rows, k.control)?);
        }
        let width = self.matrix.row_count();
        let images = self.multiplier.mul(&Self::cut(rows, self.pieces, width), k.control)?;
        Ok(Self::join(&images, self.pieces, width))
    }

    /// Each row as this many rows of this width.
    pub(crate) fn cut(rows: &SparseMatrix<F>, pieces: usize, width: usize) -> SparseMatrix<F> {
        let mut short = SparseMatrix::new(width);
        for mut row in rows.rows() {
            for start in (0..pieces).map(|piece| (piece * width) as u32) {
                let (piece, rest) =
                    row.split_at(row.partition_point(|x| x.0 < start + width as u32));
                short.push_row(piece.iter().map(|(column, c)| (column - start, c.clone())));
                row = rest;
            }
        }
        short
    }

    /// The inverse of [`cut`](Self::cut).
    pub(crate) fn join(rows: &SparseMatrix<F>, pieces: usize, width: usize) -> SparseMatrix<F> {
        let mut long = SparseMatrix::new(pieces * width);
        for first in (0..rows.row_count()).step_by(pieces) {
            long.push_row((0..pieces).flat_map(|piece| {
                let start = (piece * width) as u32;
                rows.row(first + piece).iter().map(move |(column, c)| (start + column, c.clone()))
            }));
        }
        long
    }
}

/// The subalgebra that the idempotents and a growing list of elements generate.
pub(crate) struct Subalgebra<'a, F: Field> {
    k: Linear<'a, F>,
    /// Each eⱼ, as one row.
    pub(crate) units: Vec<SparseMatrix<F>>,
    pub(crate) generators: Vec<Operator<F>>,
    /// For each j, what the first `closed` generators span in Beⱼ.
    spans: Vec<SparseMatrix<F>>,
    closed: usize,
}

impl<'a, F: Field> Subalgebra<'a, F> {
    pub(crate) fn new(k: Linear<'a, F>, units: Vec<SparseMatrix<F>>) -> Self {
        let monic = |unit: &SparseMatrix<F>| {
            let lead = unit.rows().flatten().next().and_then(|(_, c)| k.field.inv(c));
            SparseMatrix::from_rows(
                unit.column_count(),
                lead.map(|scale| k.combine(&[(0, scale)], unit)),
            )
        };
        Self {
            k,
            spans: units.iter().map(monic).collect(),
            units,
            generators: Vec::new(),
            closed: 0,
        }
    }

    pub(crate) fn adjoin(&mut self, generator: Operator<F>) {
        self.generators.push(generator);
    }

    /// Whether it holds this element of Beⱼ.
    pub(crate) fn contains(&mut self, j: usize, x: &Row<F>) -> Result<bool> {
        self.close()?;
        let (k, span) = (self.k, &self.spans[j]);
        let columns = span.column_count();
        Ok(span.row_count() == columns
            || k.reduce(&k.single_row(columns, x), span)?.entry_count() == 0)
    }

    fn close(&mut self) -> Result<()> {
        let (k, fresh) = (self.k, &self.generators[self.closed..]);
        let mut waiting = IndexMap::<usize, SparseMatrix<F>>::new();
        let push = |waiting: &mut IndexMap<_, SparseMatrix<F>>, g: &Operator<F>, rows: &_| {
            let images = g.apply(k, rows)?;
            waiting.entry(g.target).or_insert_with(|| SparseMatrix::new(0)).append(images);
            Ok::<_, FiniteError>(())
        };
        fresh.iter().try_for_each(|g| push(&mut waiting, g, &self.spans[g.source]))?;
        while let Some((j, rows)) = waiting.pop() {
            let new = k.extend(&mut self.spans[j], &rows)?;
            for g in self.generators.iter().filter(|g| g.source == j && new.row_count() > 0) {
                push(&mut waiting, g, &new)?;
            }
        }
        self.closed = self.generators.len();
        Ok(())
    }
}

/// B as a quotient of a path algebra.
pub(crate) struct Presented<F: Field> {
    pub(crate) algebra: Algebra<F>,
    /// For each vertex, the normal paths that end there, with their coordinates.
    normal: Vec<IndexMap<Path, Coordinates<F>>>,
}

impl<F: Field> Presented<F> {
    /// The end and the coordinates of each normal word, in the order of the algebra's list.
    pub(crate) fn basis(&self, control: &Control) -> Result<Vec<(Vertex, &Row<F>)>> {
        let paths =
            self.algebra.normal_words(control)?.into_iter().map(|w| self.algebra.words().path(w));
        Ok(paths.map(|p| (p.target(), &self.normal[p.target().index()][p][..])).collect())
    }
}

type Valued<F> = (Path, Coordinates<F>);

/// The algebra that the arrows of `ring` generate, when they act as these operators.
///
/// Paths are visited by increasing degree, as in the FGLM algorithm. One that is independent of the
/// smaller ones is normal; any other whose factors are normal is the tip of a relation. The order of
/// the ring must refine the degree.
pub(crate) fn present<F: Field>(
    k: Linear<'_, F>,
    ring: &PathAlgebra<F>,
    units: &[SparseMatrix<F>],
    arrows: &[Operator<F>],
) -> Result<Presented<F>> {
    let quiver = ring.quiver();
    let mut ends: Vec<_> = units.iter().map(|unit| PathsTo::new(unit.column_count())).collect();
    let start = |v: Vertex| (Path::vertex(v), units[v.index()].row(0).to_vec());
    let degree = |(path, _): &Valued<F>| quiver.degree(path.arrows());
    let mut waiting: Vec<_> = quiver.vertices().map(start).collect();
    while let Some(least) = waiting.iter().map(degree).min() {
        let mut batch: Vec<_> = waiting.extract_if(.., |path| degree(path) == least).collect();
        batch.retain(|(path, _)| {
            let suffix = path.subpath(quiver, 1..path.length()).filter(|_| !path.is_vertex());
            suffix.is_none_or(|suffix| ends[path.target().index()].normal.contains_key(&suffix))
        });
        batch.sort_compact_by(|(p, _), (q, _)| {
            p.target().cmp(&q.target()).then_with(|| ring.compare(p, q))
        });
        for paths in batch.chunk_by(|(p, _), (q, _)| p.target() == q.target()) {
            let end = paths[0].0.target();
            let (new, values) = ends[end.index()].classify(k, paths)?;
            for &arrow in quiver.arrows_from(end) {
                let images = arrows[arrow.index()].apply(k, &values)?;
                let longer =
                    new.iter().filter_map(|&i| paths[i].0.concat(&Path::arrow(quiver, arrow)));
                waiting.extend(longer.zip(images.rows().map(<[_]>::to_vec)));
            }
        }
    }
    let mut relations = Vec::new();
    for paths in &ends {
        relations.extend(paths.relations(k, ring)?);
    }
    relations.sort_compact_by(|f, g| ring.compare(&f.terms()[0].0, &g.terms()[0].0));
    let unbounded = k.control.clone().without_max_degree();
    let algebra = Basis::new(ring, &relations, Extent::Complete, &unbounded)?.try_into()?;
    Ok(Presented { algebra, normal: ends.into_iter().map(|paths| paths.normal).collect() })
}

/// The paths visited so far that end at one vertex.
struct PathsTo<F: Field> {
    normal: IndexMap<Path, Coordinates<F>>,
    span: SparseMatrix<F>,
    tips: Vec<Valued<F>>,
}

impl<F: Field> PathsTo<F> {
    fn new(columns: usize) -> Self {
        Self { normal: IndexMap::new(), span: SparseMatrix::new(columns), tips: Vec::new() }
    }

    /// Takes in the next paths, in increasing order. Returns the places and values of the normal ones.
    fn classify(
        &mut self,
        k: Linear<'_, F>,
        paths: &[Valued<F>],
    ) -> Result<(Vec<usize>, SparseMatrix<F>)> {
        let values =
            SparseMatrix::from_rows(self.span.column_count(), paths.iter().map(|(_, value)| value));
        let remainders = k.reduce(&values, &self.span)?;
        let new = k.independent(&remainders)?;
        self.span.append(k.echelon(&k.select(&remainders, &new))?);
        self.normal.extend(new.iter().map(|&i| paths[i].clone()));
        let dependent = (0..paths.len()).filter(|i| new.binary_search(i).is_err());
        self.tips.extend(dependent.map(|i| paths[i].clone()));
        let values = k.select(&values, &new);
        Ok((new, values))
    }

    /// Each tip minus its expression in the normal paths.
    fn relations(&self, k: Linear<'_, F>, ring: &PathAlgebra<F>) -> Result<Vec<Element<F>>> {
        let (columns, paths) = (self.span.column_count(), Vec::from_iter(self.normal.keys()));
        let solver = Solver::new(
            k.field,
            &SparseMatrix::from_rows(columns, self.normal.values()),
            k.control,
        )?;
        let values = SparseMatrix::from_rows(columns, self.tips.iter().map(|(_, value)| value));
        let tails = solver.solve(&values, k.control)?.ok_or(INCONSISTENT)?;
        let relation = |((tip, _), tail): (&Valued<F>, &Row<F>)| {
            let tail = tail.iter().map(|(i, c)| (paths[*i as usize].clone(), k.field.neg(c)));
            ring.element([(tip.clone(), k.field.one())].into_iter().chain(tail))
        };
        Ok(self.tips.iter().zip(tails.rows()).map(relation).collect())
    }
}
