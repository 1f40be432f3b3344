//! A graded step as plain linear algebra in each degree, which is Bruner's method.
//!
//! The multiples of the generators found so far span the radical R of the submodule K in the next
//! degree. Let C be the span of the terms that are no tips of R. Then K = R ⊕ (K ∩ C), and the
//! reduced echelon basis of K ∩ C is the set of generators that the sparse step would find.

use std::ops::RangeInclusive;

use tipres_control::Phase;
use tipres_field::Field;
use tipres_groebner::Basis;
use tipres_linalg::{DenseMatrix, LinalgError, to_u32};
use tipres_module::free::{FreeElement, Term};
use tipres_path::Degree;

use super::multiples::{Multiples, Piece, Tools};
use super::table::PackedTable;
use crate::minimal::context::Context;
use crate::minimal::free::{Map, SchreyerModule, TipFirst};

/// The submodule whose generators are wanted.
pub(in crate::minimal::graded) enum Wanted<'a, F: Field> {
    Span(&'a SchreyerModule, &'a [FreeElement<Basis<F>>]),
    Kernel(&'a Map<Basis<F>>),
}

impl<'a, F: Field> Wanted<'a, F> {
    /// The free module that it lies in, and the one that this maps to.
    pub(super) fn modules(&self) -> (&'a SchreyerModule, Option<&'a SchreyerModule>) {
        match *self {
            Self::Span(module, _) => (module, None),
            Self::Kernel(map) => (&map.source, Some(&map.target)),
        }
    }
}

/// Minimal generators with all their multiples, which are the image in the next step.
pub(super) struct Found<F: Field> {
    pub(super) generators: Vec<TipFirst<Basis<F>>>,
    multiples: Multiples<F>,
}

/// The minimal generators in these degrees, below which the submodule is zero.
pub(super) fn generators<F: Field>(
    tools @ (context, table): Tools<'_, F>,
    wanted: &Wanted<'_, F>,
    degrees: RangeInclusive<Degree>,
    last: Option<Found<F>>,
) -> Result<Found<F>, LinalgError> {
    let (basis, module) = (context.table, wanted.modules().0);
    let source = match *wanted {
        Wanted::Kernel(map) => Source::Image(image(tools, map, &degrees, last)?),
        Wanted::Span(_, elements) => Source::Elements(elements),
    };
    let (mut radical, mut generators) = (Multiples::new(module, *degrees.start()), Vec::new());
    radical.push(radical.products(tools)?);
    for degree in degrees.clone() {
        context.report(Phase::Resolution, degree, generators.len(), 0)?;
        let at_vertex = |vertex| {
            let piece = radical.piece(degree, vertex);
            context
                .control
                .reserve(piece.rows.row_count().saturating_mul(piece.rows.row_bytes()))?;
            let (pivots, _) = piece.rows.clone().echelon(usize::MAX, context.control)?;
            let new = match &source {
                Source::Image(image) => {
                    syzygies(context, table, (piece, &pivots), image.piece(degree, vertex))?
                }
                Source::Elements(elements) => {
                    let place = |x: &FreeElement<Basis<F>>| {
                        (module.degree(basis, &x[0]), basis.words().target(x[0].word))
                    };
                    let here = elements.iter().filter(|x| place(x) == (degree, vertex));
                    let mut rows = piece.pack(table, here.map(Vec::as_slice))?;
                    rows.reduce(&pivots, context.control)?;
                    let (new, _) = rows.echelon(usize::MAX, context.control)?;
                    (0..new.row_count()).map(|row| piece.unpack(table, &new, row)).collect()
                }
            };
            Ok((vertex, pivots.row_count() + new.len(), new))
        };
        // The few multiples of this degree's generators can join the next degree afterwards.
        let (found, above) = rayon::join(
            || {
                basis
                    .ring()
                    .quiver()
                    .vertices()
                    .map(at_vertex)
                    .collect::<Result<Vec<_>, LinalgError>>()
            },
            || (degree < *degrees.end()).then(|| radical.products(tools)).transpose(),
        );
        above?.into_iter().for_each(|pieces| radical.push(pieces));
        for (vertex, rank, new) in found? {
            radical.piece_mut(degree, vertex).rank = Some(rank);
            for x in new {
                radical.insert(tools, to_u32(generators.len())?, &x)?;
                generators.push(TipFirst::from_sorted(x));
            }
        }
    }
    Ok(Found { generators, multiples: radical })
}

/// Where the generators are looked for.
enum Source<'a, F: Field> {
    /// Among the relations between these rows.
    Image(Multiples<F>),
    Elements(&'a [FreeElement<Basis<F>>]),
}

/// The multiples of the images of a map. The last step has most of them, if it found these images.
fn image<F: Field>(
    tools: Tools<'_, F>,
    map: &Map<Basis<F>>,
    degrees: &RangeInclusive<Degree>,
    last: Option<Found<F>>,
) -> Result<Multiples<F>, LinalgError> {
    let known = last.and_then(|last| last.multiples.renumbered(&last.generators, map));
    let mut image = known.unwrap_or_else(|| Multiples::new(&map.target, *degrees.start()));
    for degree in image.next_degree()..=*degrees.end() {
        tools.0.control.check()?;
        image.push(image.products(tools)?);
        for ((generator, x), number) in map.source.generators.iter().zip(&map.images).zip(0..) {
            if generator.degree == degree {
                image.insert(tools, number, x.terms())?;
            }
        }
    }
    Ok(image)
}

/// The reduced echelon basis of the kernel on the terms that are no tips of the radical.
fn syzygies<F: Field>(
    context: Context<'_, Basis<F>>,
    table: &PackedTable<F>,
    (radical, pivots): (&Piece<F>, &DenseMatrix<F>),
    image: &Piece<F>,
) -> Result<Vec<FreeElement<Basis<F>>>, LinalgError> {
    if image.rank.is_some_and(|rank| rank + pivots.row_count() == image.factors.len()) {
        return Ok(Vec::new());
    }
    let mut row_of_column = vec![None; pivots.column_count()];
    for (row, &(generator, word, _)) in image.factors.iter().enumerate() {
        row_of_column[radical.column(table, (generator, word))] = Some(row);
    }
    (0..pivots.row_count())
        .filter_map(|row| pivots.leading_column(row))
        .for_each(|tip| row_of_column[tip] = None);
    let rows: Vec<_> = row_of_column.into_iter().flatten().collect();
    let kernel = image.rows.select_rows(&rows)?.kernel(context.control)?;
    let syzygy = |i| {
        let mut terms = Vec::new();
        kernel.for_each_entry(i, |column, c| {
            let (generator, word, _) = image.factors[rows[column]];
            terms.push(Term::new((generator, word), c));
        });
        terms
    };
    Ok((0..kernel.row_count()).map(syzygy).collect())
}
