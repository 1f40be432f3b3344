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
use tipres_path::{Degree, Vertex};

use super::multiples::{Multiples, Piece};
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

/// The minimal generators in these degrees, below which the submodule is zero.
pub(super) fn generators<F: Field>(
    context: Context<'_, Basis<F>>,
    table: &PackedTable<F>,
    wanted: &Wanted<'_, F>,
    degrees: RangeInclusive<Degree>,
) -> Result<Vec<TipFirst<Basis<F>>>, LinalgError> {
    let (basis, (module, target)) = (context.table, wanted.modules());
    let mut radical = Multiples::new(context, table, module);
    let mut image = Multiples::new(context, table, target.unwrap_or(module));
    let mut generators = Vec::new();
    for degree in degrees {
        context.report(Phase::Resolution, degree, generators.len(), 0)?;
        let extend_image = || {
            let Wanted::Kernel(map) = wanted else { return Ok(()) };
            image.advance(degree)?;
            let mut new = (0..)
                .zip(&map.images)
                .filter(|(i, _)| module.generators[*i as usize].degree == degree);
            new.try_for_each(|(i, x)| image.insert(i, x.terms()))
        };
        let (pivots, extended) =
            rayon::join(|| echelon_forms(context, &mut radical, degree), extend_image);
        extended?;
        for (vertex, pivots) in basis.ring().quiver().vertices().zip(pivots?) {
            let piece = radical.piece(vertex);
            let found = match wanted {
                Wanted::Kernel(_) => {
                    syzygies(context, table, (piece, &pivots), image.piece(vertex))?
                }
                Wanted::Span(_, elements) => {
                    let place = |x: &FreeElement<Basis<F>>| -> (Degree, Vertex) {
                        (module.degree(basis, &x[0]), basis.words().target(x[0].word))
                    };
                    let here = elements.iter().filter(|x| place(x) == (degree, vertex));
                    let mut rows = piece.pack(table, here.map(Vec::as_slice))?;
                    rows.reduce(&pivots, context.control)?;
                    let (new, _) = rows.echelon(usize::MAX, context.control)?;
                    (0..new.row_count()).map(|row| piece.unpack(table, &new, row)).collect()
                }
            };
            for x in found {
                radical.insert(to_u32(generators.len())?, &x)?;
                generators.push(TipFirst::from_sorted(x));
            }
        }
    }
    Ok(generators)
}

/// Moves the radical on to this degree, and gives its echelon form at each vertex.
fn echelon_forms<F: Field>(
    context: Context<'_, Basis<F>>,
    radical: &mut Multiples<'_, F>,
    degree: Degree,
) -> Result<Vec<DenseMatrix<F>>, LinalgError> {
    radical.advance(degree)?;
    let echelon = |vertex| {
        let rows = &radical.piece(vertex).rows;
        context.control.reserve(rows.row_count().saturating_mul(rows.row_bytes()))?;
        Ok(rows.clone().echelon(usize::MAX, context.control)?.0)
    };
    context.table.ring().quiver().vertices().map(echelon).collect()
}

/// The reduced echelon basis of the kernel on the terms that are no tips of the radical.
fn syzygies<F: Field>(
    context: Context<'_, Basis<F>>,
    table: &PackedTable<F>,
    (radical, pivots): (&Piece<F>, &DenseMatrix<F>),
    image: &Piece<F>,
) -> Result<Vec<FreeElement<Basis<F>>>, LinalgError> {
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
