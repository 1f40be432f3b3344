//! An ungraded step on packed rows, for maps that have filled in.

use tipres_control::Stopped;
use tipres_field::Field;
use tipres_linalg::{BlockMap, DenseMatrix, LinalgError};
use tipres_path::Vertex;

use super::layers::{LayerReduction, Waiting};
use super::layout::Layout;
use super::radical::RadicalBasis;
use crate::minimal::context::{Context, stopped};
use crate::minimal::free::{Coordinate, Map, TipFirst};
use crate::minimal::tuning::FastPath;

/// Minimal generators of the kernel of a map, whose dimension is known.
pub(super) fn kernel_generators<F: Field>(
    context: Context<'_, RadicalBasis<F>>,
    map: &Map<RadicalBasis<F>>,
    dimension: usize,
) -> Result<Vec<TipFirst<RadicalBasis<F>>>, Stopped> {
    let step = || {
        let syzygies = syzygies(context, map)?;
        let layouts = [Layout::new(context.table, &map.source, None)];
        let reduction = LayerReduction::new(context, &layouts)?;
        let wait =
            |(vertex, candidates)| Waiting { overlaps: reduction.no_rows(vertex), candidates };
        reduction.run(
            &mut reduction.vertices().zip(syzygies).map(wait).collect::<Vec<_>>(),
            Some(dimension),
        )
    };
    // Within the pool, sharing out small pieces of work is cheap.
    let pooled = context.tuning.takes(FastPath::PooledLayers, dimension);
    let generators = if pooled { rayon::scope(|_| step()) } else { step() }.map_err(stopped)?;
    Ok(generators
        .into_iter()
        .filter_map(|x| TipFirst::find(context.table, &map.source, x))
        .collect())
}

/// Generators of the kernel, by end vertex, in the layout of the source.
fn syzygies<F: Field>(
    context: Context<'_, RadicalBasis<F>>,
    map: &Map<RadicalBasis<F>>,
) -> Result<Vec<DenseMatrix<F>>, LinalgError> {
    let (table, field) = (context.table, context.field());
    let images = Layout::new(table, &map.target, None);
    let preimages = Layout::new(table, &map.source, Some(&images));
    let layouts = [images, preimages];
    let ([images, preimages], reduction) = (&layouts, LayerReduction::new(context, &layouts)?);

    let none = |vertex| Waiting {
        overlaps: reduction.no_rows(vertex),
        candidates: reduction.no_rows(vertex),
    };
    let mut waiting: Vec<_> = reduction.vertices().map(none).collect();
    let column = |(generator, word)| match map.target.coordinate(generator) {
        Coordinate::Own(_) => images.column((generator, word)),
        Coordinate::Preimage(generator) => preimages.column((generator, word)),
    };
    for (x, generator) in map.graph(table).zip(&map.source.generators) {
        let rows = &mut waiting[generator.vertex.index()].overlaps;
        context.control.reserve(rows.row_bytes())?;
        rows.push_row(x.terms().iter().map(|term| (column(term.monomial()), &term.coefficient)))?;
    }
    reduction.run(&mut waiting, None)?;

    let drop_image = |(vertex, Waiting { overlaps, .. }): (Vertex, Waiting<F>)| {
        let (columns, mut shift) = (preimages.span(vertex), BlockMap::new(field));
        shift.push(0..columns.len(), &[(columns.start, field.one())])?;
        let mut syzygies = DenseMatrix::new(field, columns.len());
        let rows: Vec<_> = (0..overlaps.row_count()).collect();
        syzygies.push_images(&overlaps, &rows, &shift, context.control).map(|()| syzygies)
    };
    reduction.vertices().zip(waiting).map(drop_image).collect()
}
