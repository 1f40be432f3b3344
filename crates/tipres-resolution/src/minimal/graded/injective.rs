//! Whether a graded resolution has ended, without computing another step.

use tipres_control::Stopped;
use tipres_field::Field;
use tipres_groebner::Basis;

use super::bounds::Bounds;
use super::kernel::Goal;
use super::modular::Reductions;
use super::sparse::{full_search, highest_tip_degree};
use crate::minimal::context::Context;
use crate::minimal::free::Map;
use crate::minimal::method::{DegreeLimit, Generators};
use crate::minimal::tuning::{FastPath, SAMPLE_GENERATORS};

/// Whether the kernel is proved zero. Over QQ the search goes through `reductions`, if there are any.
pub(super) fn is_injective<F: Field>(
    context: Context<'_, Basis<F>>,
    (bounds, mut reductions): (&Bounds, Option<&mut Reductions>),
    map: &Map<Basis<F>>,
    mut limit: DegreeLimit,
) -> Result<bool, Stopped> {
    // Over a local algebra, a map into the radical sends the words of highest degree to zero.
    if bounds.finite && context.table.ring().quiver().vertex_count() == 1 {
        return Ok(false);
    }
    if limit.degree().is_none() && bounds.may_not_end() {
        // Nobody asked for this step, so a search that may never end gets two relations' degrees.
        let above = 2 * highest_tip_degree(context.table);
        limit = DegreeLimit::Bound(map.source.highest_degree() + above);
    }
    let mut find = |map: &Map<Basis<F>>| match &mut reductions {
        Some(reductions) => reductions.syzygies(context, bounds.paper_tips.as_ref(), map, limit),
        None => Ok(full_search(context, bounds, map, (limit, Goal::OneGenerator))?.generators),
    };
    // A syzygy among a few generators settles it, at a fraction of the cost.
    let mut count = SAMPLE_GENERATORS;
    while context.tuning.takes(FastPath::SampledKernel, map.images.len().saturating_sub(count)) {
        if !find(&map.restricted(count))?.elements.is_empty() {
            return Ok(false);
        }
        count *= SAMPLE_GENERATORS;
    }
    let Generators { elements, cut } = find(map)?;
    Ok(elements.is_empty() && !cut)
}
