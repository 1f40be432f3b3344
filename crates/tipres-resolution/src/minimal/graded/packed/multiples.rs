//! All multiples of some elements of a free module, a degree at a time, on packed rows.
//!
//! The multiple x·w·a is x·w times the arrow a, and an arrow acts on the part of each generator
//! by one matrix of the table. So each degree comes from the lower ones by matrix products.

use std::collections::VecDeque;

use tipres_compact::Sort;
use tipres_field::Field;
use tipres_groebner::{Basis, State, Word};
use tipres_linalg::{BlockMap, DenseMatrix, LinalgError};
use tipres_module::free::{FreeElement, Term, TermOf};
use tipres_path::{Degree, Vertex};

use super::table::PackedTable;
use crate::minimal::context::Context;
use crate::minimal::free::SchreyerModule;

/// The columns of one generator: the words of a component.
struct Segment {
    generator: u32,
    component: usize,
}

/// The multiples of one degree that end at one vertex. The columns go from the largest term down.
pub(super) struct Piece<F: Field> {
    segments: Vec<Segment>,
    /// The first column of each generator that has a segment.
    starts: Vec<usize>,
    pub(super) rows: DenseMatrix<F>,
    /// For each row x·w, the number of x, and w with its state.
    pub(super) factors: Vec<(u32, Word, State)>,
}

impl<F: Field> Piece<F> {
    pub(super) fn column(&self, table: &PackedTable<F>, (generator, word): (u32, Word)) -> usize {
        self.starts[generator as usize] + table.position(word)
    }

    /// The elements as rows with these columns.
    pub(super) fn pack<'x>(
        &self,
        table: &PackedTable<F>,
        elements: impl Iterator<Item = &'x [TermOf<Basis<F>>]>,
    ) -> Result<DenseMatrix<F>, LinalgError> {
        let mut rows = self.rows.select_rows(&[])?;
        for x in elements {
            rows.push_row(
                x.iter().map(|term| (self.column(table, term.monomial()), &term.coefficient)),
            )?;
        }
        Ok(rows)
    }

    pub(super) fn unpack(
        &self,
        table: &PackedTable<F>,
        rows: &DenseMatrix<F>,
        row: usize,
    ) -> FreeElement<Basis<F>> {
        let (mut terms, mut segments) = (Vec::new(), &self.segments[..]);
        rows.for_each_entry(row, |column, coefficient| {
            while segments.get(1).is_some_and(|next| self.starts[next.generator as usize] <= column)
            {
                segments = &segments[1..];
            }
            let Segment { generator, component } = segments[0];
            let word = table.words(component)[column - self.starts[generator as usize]];
            terms.push(Term::new((generator, word), coefficient));
        });
        terms
    }
}

pub(super) struct Multiples<'a, F: Field> {
    context: Context<'a, Basis<F>>,
    table: &'a PackedTable<F>,
    module: &'a SchreyerModule,
    /// The generators of the module, from the largest down.
    order: Vec<u32>,
    alignment: usize,
    /// The latest degrees, from the highest down, each with a piece for every vertex.
    degrees: VecDeque<Vec<Piece<F>>>,
}

impl<'a, F: Field> Multiples<'a, F> {
    pub(super) fn new(
        context: Context<'a, Basis<F>>,
        table: &'a PackedTable<F>,
        module: &'a SchreyerModule,
    ) -> Self {
        let mut order: Vec<_> = (0..module.rank() as u32).collect();
        order.sort_compact_by_key(|&i| module.generators[i as usize].rank_in_order);
        let alignment = BlockMap::alignment(context.field());
        Self { context, table, module, order, alignment, degrees: VecDeque::new() }
    }

    /// The piece of the latest degree.
    pub(super) fn piece(&self, vertex: Vertex) -> &Piece<F> {
        &self.degrees[0][vertex.index()]
    }

    /// Adds an element of the latest degree, under this number.
    pub(super) fn insert(
        &mut self,
        number: u32,
        x: &[TermOf<Basis<F>>],
    ) -> Result<(), LinalgError> {
        let words = self.context.table.words();
        let vertex = words.target(x[0].word);
        let piece = &mut self.degrees[0][vertex.index()];
        piece.factors.extend(words.vertex(vertex).map(|word| (number, word, words.state(word))));
        piece.rows.append(piece.pack(self.table, [x].into_iter())?)
    }

    /// Moves on to the next degree, which must follow the last one.
    pub(super) fn advance(&mut self, degree: Degree) -> Result<(), LinalgError> {
        let quiver = self.context.table.ring().quiver();
        let pieces = quiver.vertices().map(|vertex| self.products(degree, vertex));
        self.degrees.push_front(pieces.collect::<Result<_, _>>()?);
        let reach = quiver.arrows().map(|arrow| quiver.weight(arrow)).max().unwrap_or(1);
        self.degrees.truncate(reach as usize);
        Ok(())
    }

    fn products(&self, degree: Degree, vertex: Vertex) -> Result<Piece<F>, LinalgError> {
        let Context { table: basis, control, .. } = self.context;
        let (quiver, mut piece) = (basis.ring().quiver(), self.empty_piece(degree, vertex));
        for &arrow in quiver.arrows_to(vertex) {
            let Some(lower) = self.degrees.get(quiver.weight(arrow) as usize - 1) else { continue };
            let (lower, mut rows) = (&lower[quiver.source(arrow).index()], Vec::new());
            for (row, &(number, word, state)) in lower.factors.iter().enumerate() {
                if let Some(state) = basis.automaton().step(state, arrow).normal() {
                    rows.push(row);
                    piece.factors.push((number, basis.words().times(word, arrow)[0].0, state));
                }
            }
            if !rows.is_empty() {
                let block = |&Segment { generator, component }| {
                    let corner =
                        (lower.starts[generator as usize], piece.starts[generator as usize]);
                    self.table.block(component, arrow, corner)
                };
                let blocks: Vec<_> = lower.segments.iter().filter_map(block).collect();
                piece.rows.push_products(&lower.rows, &rows, &blocks, control)?;
            }
        }
        Ok(piece)
    }

    fn empty_piece(&self, degree: Degree, vertex: Vertex) -> Piece<F> {
        let (mut segments, mut starts, mut columns) = (Vec::new(), vec![0; self.module.rank()], 0);
        for &generator in &self.order {
            let own = &self.module.generators[generator as usize];
            let above = degree.checked_sub(own.degree);
            if let Some(component) =
                above.and_then(|above| self.table.component((own.vertex, above, vertex)))
            {
                segments.push(Segment { generator, component });
                starts[generator as usize] = columns;
                columns += self.table.words(component).len().next_multiple_of(self.alignment);
            }
        }
        Piece {
            segments,
            starts,
            rows: DenseMatrix::new(self.context.field(), columns),
            factors: Vec::new(),
        }
    }
}
