//! All multiples of some elements of a free module, a degree at a time, on packed rows.
//!
//! The multiple x·w·a is x·w times the arrow a, and an arrow acts on the part of each generator
//! by one matrix of the table. So each degree comes from the lower ones by matrix products.

use hashbrown::HashMap;
use tipres_compact::Sort;
use tipres_field::Field;
use tipres_groebner::{Basis, State, Word};
use tipres_linalg::{DenseMatrix, LinalgError};
use tipres_module::free::{FreeElement, Term, TermOf};
use tipres_path::{Arrow, Degree, Vertex};

use super::table::PackedTable;
use crate::minimal::context::Context;
use crate::minimal::free::{Map, SchreyerModule, TipFirst};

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
    /// The rank of the rows, once it is known.
    pub(super) rank: Option<usize>,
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

    /// Appends x·w·a for the rows x·w of a lower piece, from `first` on, where w·a is normal.
    fn push_multiples(
        &mut self,
        (context, table): Tools<'_, F>,
        (lower, first): (&Self, usize),
        arrow: Arrow,
    ) -> Result<(), LinalgError> {
        let (basis, mut rows) = (context.table, Vec::new());
        for (row, &(number, word, state)) in lower.factors.iter().enumerate().skip(first) {
            if let Some(state) = basis.automaton().step(state, arrow).normal() {
                rows.push(row);
                self.factors.push((number, basis.words().times(word, arrow)[0].0, state));
            }
        }
        if rows.is_empty() {
            return Ok(());
        }
        let block = |&Segment { generator, component }| {
            table.block(
                component,
                arrow,
                (lower.starts[generator as usize], self.starts[generator as usize]),
            )
        };
        let blocks: Vec<_> = lower.segments.iter().filter_map(block).collect();
        self.rows.push_products(&lower.rows, &rows, &blocks, context.control)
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

/// What a product needs.
pub(super) type Tools<'a, F> = (Context<'a, Basis<F>>, &'a PackedTable<F>);

pub(super) struct Multiples<F: Field> {
    module: SchreyerModule,
    /// The generators of the module, from the largest down.
    order: Vec<u32>,
    first: Degree,
    /// From the first degree on, a piece for every vertex.
    degrees: Vec<Vec<Piece<F>>>,
}

impl<F: Field> Multiples<F> {
    /// For elements of degree `first` and more.
    pub(super) fn new(module: &SchreyerModule, first: Degree) -> Self {
        let mut order: Vec<_> = (0..module.rank() as u32).collect();
        order.sort_compact_by_key(|&i| module.generators[i as usize].rank_in_order);
        Self { module: module.clone(), order, first, degrees: Vec::new() }
    }

    /// These multiples of `elements` as those of the images of a map, if it has the same ones.
    pub(super) fn renumbered(
        mut self,
        elements: &[TipFirst<Basis<F>>],
        map: &Map<Basis<F>>,
    ) -> Option<Self> {
        (self.module == map.target && elements.len() == map.images.len()).then_some(())?;
        let by_tip: HashMap<_, _> =
            map.images.iter().map(|x| x.tip().monomial()).zip(0_u32..).collect();
        let number = |x: &TipFirst<Basis<F>>| {
            by_tip
                .get(&x.tip().monomial())
                .copied()
                .filter(|&i| map.images[i as usize].terms() == x.terms())
        };
        let numbers: Vec<_> = elements.iter().map(number).collect::<Option<_>>()?;
        let factors = self.degrees.iter_mut().flatten().flat_map(|piece| &mut piece.factors);
        factors.for_each(|factor| factor.0 = numbers[factor.0 as usize]);
        Some(self)
    }

    pub(super) fn next_degree(&self) -> Degree {
        self.first + self.degrees.len() as Degree
    }

    pub(super) fn piece(&self, degree: Degree, vertex: Vertex) -> &Piece<F> {
        &self.degrees[(degree - self.first) as usize][vertex.index()]
    }

    pub(super) fn piece_mut(&mut self, degree: Degree, vertex: Vertex) -> &mut Piece<F> {
        &mut self.degrees[(degree - self.first) as usize][vertex.index()]
    }

    /// The pieces of the next degree, for [`push`](Self::push).
    pub(super) fn products(&self, tools: Tools<'_, F>) -> Result<Vec<Piece<F>>, LinalgError> {
        let quiver = tools.0.table.ring().quiver();
        let mut pieces: Vec<_> =
            quiver.vertices().map(|vertex| self.empty_piece(tools, vertex)).collect();
        for arrow in quiver.arrows() {
            let Some(lower) = self.degrees.len().checked_sub(quiver.weight(arrow) as usize) else {
                continue;
            };
            let lower = &self.degrees[lower][quiver.source(arrow).index()];
            pieces[quiver.target(arrow).index()].push_multiples(tools, (lower, 0), arrow)?;
        }
        Ok(pieces)
    }

    pub(super) fn push(&mut self, pieces: Vec<Piece<F>>) {
        self.degrees.push(pieces);
    }

    /// Adds an element under this number. It lies in the last degree, or in the one before.
    pub(super) fn insert(
        &mut self,
        tools: Tools<'_, F>,
        number: u32,
        x: &[TermOf<Basis<F>>],
    ) -> Result<(), LinalgError> {
        let (basis, quiver) = (tools.0.table, tools.0.table.ring().quiver());
        let (words, position) = (basis.words(), self.module.degree(basis, &x[0]) - self.first);
        let (vertex, degrees) = (words.target(x[0].word), &mut self.degrees[position as usize..]);
        debug_assert!(degrees.len() <= 2);
        let [own, above @ ..] = degrees else { return Err(LinalgError::Shape) };
        let piece = &mut own[vertex.index()];
        piece.factors.extend(words.vertex(vertex).map(|word| (number, word, words.state(word))));
        piece.rows.append(piece.pack(tools.1, [x].into_iter())?)?;
        let Some(above) = above.first_mut() else { return Ok(()) };
        let mut arrows =
            quiver.arrows_from(vertex).iter().filter(|&&arrow| quiver.weight(arrow) == 1);
        let new = (&*piece, piece.factors.len() - 1);
        arrows.try_for_each(|&arrow| {
            above[quiver.target(arrow).index()].push_multiples(tools, new, arrow)
        })
    }

    fn empty_piece(&self, (context, table): Tools<'_, F>, vertex: Vertex) -> Piece<F> {
        let (mut segments, mut starts, mut columns) = (Vec::new(), vec![0; self.module.rank()], 0);
        for &generator in &self.order {
            let own = &self.module.generators[generator as usize];
            let above = self.next_degree().checked_sub(own.degree);
            if let Some(component) =
                above.and_then(|above| table.component((own.vertex, above, vertex)))
            {
                segments.push(Segment { generator, component });
                starts[generator as usize] = columns;
                columns += table.words(component).len().next_multiple_of(table.alignment);
            }
        }
        let rows = DenseMatrix::new(context.field(), columns);
        Piece { segments, starts, rows, factors: Vec::new(), rank: None }
    }
}
