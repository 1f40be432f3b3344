//! Dense maps over a [filtered](crate::filtered) algebra, with coefficients in a small prime field.
//!
//! Without a grading the maps fill in, and tips no longer save work. So they are written out as
//! packed rows, and the dimension of each image is computed outright.

mod limb;
mod space;
mod span;
mod table;
#[cfg(test)]
mod tests;

use hashbrown::HashMap;
use tipres_compact::parallel_map;
use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_path::Vertex;

use self::limb::{Bits, Packing, Shorts, Trits};
use self::space::{Entry, Space};
use self::table::Table;
use crate::algebra::{self, Algebra};
use crate::complex::{Complex, Map};
use crate::dimensions::Sizes;
use crate::error::Result;

/// A map is dense if its packed columns take at most this many limbs for each term.
const LIMBS_PER_TERM: usize = 4;

/// What packed rows have shown about one map.
pub(crate) struct Findings {
    pub(crate) image_dimension: usize,
    /// A column that lies in the span of the others and the radical of the image.
    pub(crate) redundant: Option<usize>,
    /// A column of the next map that this one does not send to zero.
    pub(crate) survivor: Option<usize>,
}

/// The findings on each differential that is dense, and has its coefficients in a suitable prime field.
/// The algebra is filtered.
pub(crate) fn examine<F: Field>(
    algebra: &mut Algebra<F>,
    sizes: &Sizes,
    complex: &Complex<F>,
) -> Result<Vec<Option<Findings>>> {
    let field = algebra.ring.field();
    let Some(p) = field.known_characteristic().filter(|p| (2..Shorts::LIMIT.into()).contains(p))
    else {
        return Ok(Vec::new());
    };
    let lanes = if p <= 3 { Bits::LANES } else { Shorts::LANES };
    let is_dense = |n: usize| {
        let mut counts = HashMap::<Vertex, usize>::new();
        complex.target(n).vertices.iter().for_each(|&v| *counts.entry(v).or_default() += 1);
        let chunks = counts.iter().flat_map(|(&v, count)| {
            algebra.vertex(v).map(|word| vec![(0, word); count.div_ceil(lanes)])
        });
        let (columns, limbs) = (&complex.maps[n].columns, sizes.below(algebra, chunks.flatten()));
        let terms: usize = columns.iter().map(Vec::len).sum();
        n > 0 && terms > 0 && limbs * columns.len() <= (LIMBS_PER_TERM * terms).into()
    };
    let dense: Vec<_> = (0..complex.maps.len()).map(is_dense).collect();
    if !dense.contains(&true) {
        return Ok(Vec::new());
    }
    // In a larger field, only the residues of a very small prime are worth a search.
    let integers: Vec<_> = (0..p.min(64)).map(|n| field.integer(n as i64)).collect();
    let residue = |c: &F::Element| {
        field.residue(c).or_else(|| Some(integers.iter().position(|n| n == c)? as u32))
    };
    let Some(table) = Table::new(algebra, &residue)? else { return Ok(Vec::new()) };
    let entries = |map: &Map<F>| -> Option<Vec<Vec<Entry>>> {
        let entry = |((generator, word), c): &(algebra::Monomial, _)| {
            Some((*generator, table.positions[*word], residue(c)?))
        };
        map.columns.iter().map(|x| x.iter().map(entry).collect()).collect()
    };
    let is_needed = |n: usize| dense[n] || n > 0 && dense[n - 1];
    let mut columns: Vec<_> =
        (0..).zip(&complex.maps).map(|(n, map)| is_needed(n).then(|| entries(map))?).collect();
    columns.push(Some(Vec::new()));
    let map = |n: usize| {
        let (source, target) = (&complex.maps[n].source.vertices, &complex.target(n).vertices);
        let (columns, next) = (columns[n].as_ref()?, columns[n + 1].as_ref()?);
        dense[n].then_some(Dense { source, target, columns, next })
    };
    let maps: Vec<_> = (0..dense.len()).map(map).collect();
    let control = algebra.control;
    // Parts of each run on one thread, so the maps go side by side.
    let findings = parallel_map(maps.len(), |n| {
        let examine = |map: &Dense| {
            crate::exactness::report(control, n, map.columns.len());
            table.examine(p as u16, map, control)
        };
        maps[n].as_ref().map(examine).transpose()
    });
    Ok(findings.into_iter().collect::<Result<_, Stopped>>()?)
}

/// A map and the columns of the next.
struct Dense<'a> {
    source: &'a [Vertex],
    target: &'a [Vertex],
    columns: &'a [Vec<Entry>],
    next: &'a [Vec<Entry>],
}

impl Table {
    fn examine(&self, p: u16, map: &Dense, control: &Control) -> Result<Findings, Stopped> {
        match p {
            2 => self.examine_with(&Bits, map, control),
            3 => self.examine_with(&Trits, map, control),
            _ => self.examine_with(&Shorts(p), map, control),
        }
    }

    /// Each column carries a unit vector past the space, which an arrow kills. So a combination that
    /// is zero in the space shows there the constant terms of an element of the kernel.
    fn examine_with<P: Packing>(
        &self,
        packing: &P,
        map: &Dense,
        control: &Control,
    ) -> Result<Findings, Stopped> {
        let (space, rank) = (Space::new(packing, &self.summands, map.target), map.columns.len());
        let mut columns: Vec<_> =
            map.columns.iter().map(|x| space.row(x, rank.div_ceil(P::LANES))).collect();
        let is_killed = parallel_map(map.next.len(), |j| {
            control
                .check()
                .map(|()| space.kills((&columns, map.source), &map.next[j], &self.longest_first))
        });
        let survivor = is_killed
            .into_iter()
            .collect::<Result<Vec<_>, _>>()?
            .into_iter()
            .position(|is_killed| !is_killed);
        columns
            .iter_mut()
            .enumerate()
            .for_each(|(j, x)| P::set(&mut x[space.length + j / P::LANES], j % P::LANES, 1));
        let rows = columns.into_iter().zip(map.source.iter().map(|v| v.index()));
        let (image_dimension, kernel) = span::span(&space, rows.collect(), control)?;
        let is_involved = |x: &[P::Limb], j: usize| P::get(&x[j / P::LANES], j % P::LANES) != 0;
        let redundant = kernel.iter().find_map(|(x, _)| (0..rank).rfind(|&j| is_involved(x, j)));
        Ok(Findings { image_dimension, redundant, survivor })
    }
}
