//! That an exact complex is minimal. J is the arrow ideal.
//!
//! When J is nilpotent or everything is graded, Nakayama's lemma applies: Lⁿ is a projective cover of
//! its image exactly when its kernel lies in LⁿJ. The next map shows the kernel. The last term has none
//! after it, so there the constant terms of the syzygies are computed.

use tipres_field::Field;

use crate::algebra::Algebra;
use crate::complex::Complex;
use crate::dimensions::Sizes;
use crate::error::Result;
use crate::free::Free;
use crate::submodule::Submodule;
use crate::{Defect, Place, Reach};

impl<F: Field> Complex<F> {
    pub(crate) fn check_minimal(&self, algebra: &mut Algebra<F>) -> Result<()> {
        let redundant = |step, column| Defect::NotMinimal.at(Place::Column { step, column });
        for (step, map) in self.maps.iter().enumerate() {
            if let Some(column) =
                map.source.vertices.iter().position(|&v| algebra.vertex(v).is_none())
            {
                return Err(redundant(step, column));
            }
            let unit = map
                .columns
                .iter()
                .flatten()
                .find(|((_, word), _)| algebra.words[*word].path.is_vertex());
            if let Some(((row, _), _)) = unit.filter(|_| step > 0) {
                return Err(redundant(step - 1, *row));
            }
        }
        let Some((step, last)) = self.maps.iter().enumerate().next_back() else { return Ok(()) };
        if let Some(findings) = self.findings(step) {
            return findings.redundant.map_or(Ok(()), |column| Err(redundant(step, column)));
        }
        let source = &last.source;
        let reach = if source.degrees.is_some() {
            self.reach.min(Reach::ThroughDegree(source.top()))
        } else {
            self.reach
        };
        let rank = self.target(step).rank();
        let columns = last
            .columns
            .iter()
            .zip(&source.vertices)
            .enumerate()
            .filter(|(j, _)| reach.covers(source.shift(*j)));
        let graph = columns.map(|(j, (x, &v))| [x.clone(), algebra.unit(rank + j, v)].concat());
        let mut graph =
            Submodule::new(algebra, self.target(step), reach, self.zeros(step).chain(graph));
        graph.reducer.passive_is_simple = true;
        graph.complete(algebra)?;
        let constants = graph.passive.first().into_iter().flatten().map(|((j, _), _)| j - rank);
        constants.max().map_or(Ok(()), |column| Err(redundant(step, column)))
    }
}

/// Whether the powers of J in a finite-dimensional algebra reach zero before they stop shrinking.
pub(crate) fn is_nilpotent<F: Field>(algebra: &mut Algebra<F>, sizes: &Sizes) -> Result<bool> {
    if algebra.is_filtered || algebra.is_homogeneous() {
        return Ok(true);
    }
    let free = Free::new(algebra.ring.quiver().vertices().collect(), None);
    let (mut generators, mut dimension) = (free.units(algebra), None);
    loop {
        let mut power = Submodule::new(algebra, &free, Reach::Everywhere, generators);
        power.complete(algebra)?;
        let tips: Vec<_> = power.reducer.tips().collect();
        let size = sizes.below(algebra, tips.iter().copied());
        if tips.is_empty() || dimension.replace(size.clone()) == Some(size) {
            return Ok(tips.is_empty());
        }
        generators = Vec::new();
        for tip in tips {
            for &arrow in algebra.ring.quiver().arrows_from(algebra.words[tip.1].path.target()) {
                generators.extend(power.reducer.multiple(algebra, tip, &[arrow])?);
            }
        }
    }
}
