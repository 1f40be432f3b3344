//! That a module over B is Me.

use tipres_control::Control;
use tipres_field::Field;
use tipres_path::PathAlgebra;

use super::action::Action;
use super::passage::Passage;
use super::span::{Row, rank};
use super::table::generator;
use super::{CarriedModule, Matrices, MoritaDefect, Result};
use crate::algebra::collect;

pub(super) fn check<F: Field>(
    passage: &Passage<'_, F>,
    index: usize,
    claimed: &CarriedModule<F>,
) -> Result<()> {
    let (claim, algebra, defect) =
        (passage.claim, passage.algebra, MoritaDefect::OtherModule(index));
    let (field, quiver, control) =
        (claim.ring.field(), claim.basic_ring.quiver(), algebra.right.control);
    let (module, _) = read(&claim.ring, &claimed.original, claimed.left, control)?;
    let (carried, starts) = read(&claim.basic_ring, &claimed.carried, claimed.left, control)?;
    let (size, unit) = (module.dimension(), |i| vec![(i, field.one())]);
    let (mut sum, mut step) = (module.scratch(), carried.scratch());
    for relation in &claim.relations {
        for i in 0..size {
            control.check()?;
            relation
                .terms()
                .iter()
                .for_each(|(path, c)| sum.add(c, &algebra.along(&module, unit(i), path)));
            MoritaDefect::NotAModule(index).unless(sum.take().is_empty())?;
        }
    }
    let fits = claimed.basis.len() == carried.dimension()
        && claimed.basis.iter().flatten().all(|x| x.0 < size);
    MoritaDefect::Malformed.unless(fits)?;
    let basis: Vec<Row<F>> = claimed.basis.iter().map(|x| collect(field, x.clone())).collect();
    for part in &passage.parts {
        let project = |x: &Row<F>| algebra.act(&module, x, &part.idempotent);
        let images: Vec<_> = (0..size).map(|i| project(&unit(i))).collect::<Result<_>>()?;
        let (dimension, copies) = (rank(field, size, &images), part.vertices.len() * part.degree());
        defect.unless(
            part.vertices.clone().all(|v| claimed.carried.dimensions[v] * copies == dimension),
        )?;
        if part.block.is_none() {
            let vectors = &basis[starts[part.vertices.start]..starts[part.vertices.end]];
            let fixed = vectors.iter().map(project).collect::<Result<Vec<_>>>()? == vectors;
            defect.unless(fixed && rank(field, size, vectors) == dimension)?;
        }
    }
    for (arrow, element) in quiver.arrows().zip(&passage.arrows) {
        let source = quiver.source(arrow).index();
        for i in starts[source]..starts[source + 1] {
            let image = carried.apply(&unit(i), generator(quiver, arrow), &mut step);
            image.iter().for_each(|(j, c)| sum.add(c, &basis[*j]));
            defect.unless(sum.take() == algebra.act(&module, &basis[i], element)?)?;
        }
    }
    Ok(())
}

/// A right module, or the dual of a left one, with the place where the basis at each vertex starts.
fn read<'a, F: Field>(
    ring: &'a PathAlgebra<F>,
    module: &Matrices<F>,
    left: bool,
    control: &'a Control,
) -> Result<(Action<'a, F>, Vec<usize>)> {
    let (quiver, field, mut starts) = (ring.quiver(), ring.field(), vec![0_usize]);
    module.dimensions.iter().for_each(|&d| starts.push(starts[starts.len() - 1].saturating_add(d)));
    let size = starts[starts.len() - 1];
    MoritaDefect::Malformed
        .unless(module.dimensions.len() == quiver.vertex_count() && u32::try_from(size).is_ok())?;
    control.reserve(size.saturating_mul(size_of::<([usize; 3], F::Element)>()))?;
    let at = |v: usize| starts[v]..starts[v + 1];
    let fixed = |v| at(v).map(move |i| ([i, v, i], field.one()));
    let mut entries: Vec<_> = (0..quiver.vertex_count()).flat_map(fixed).collect();
    for (arrow, i, j, c) in &module.entries {
        let (i, j) = if left { (j, i) } else { (i, j) };
        let lies = |a| {
            at(quiver.source(a).index()).contains(i) && at(quiver.target(a).index()).contains(j)
        };
        MoritaDefect::Malformed.unless(quiver.arrow(arrow.index()).is_some_and(lies))?;
        entries.push(([*i, generator(quiver, *arrow), *j], c.clone()));
    }
    Ok((Action::new(field, control, size, collect(field, entries)), starts))
}
