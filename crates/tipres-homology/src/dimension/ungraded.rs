//! Projective dimension from a resolution that need not be minimal, whose ranks prove nothing.
//!
//! A nonzero Extⁿ(M, N) bounds it below. It is at most n exactly when Ωⁿ is projective, that is,
//! when d·s·d = d for d = dₙ₊₁ and some map s. That is linear in s, which is sought among short words.

use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::Algebra;
use tipres_linalg::{KeyedColumns, independent_rows};
use tipres_module::Presentation;
use tipres_path::Degree;
use tipres_resolution::HomologicalDimension::{AtLeast, AtMost, Exact, Infinite};
use tipres_resolution::{Schreyer, SolvableAlgebra};

use super::chains::global_bound;
use super::{Dimension, Dimensions, Infinitude};
use crate::error::{HomologyError, Result};
use crate::map::Map;
use crate::projective::Slice;
use crate::resolved::images;
use crate::{Ext, Resolved};

/// The search for a splitting ends at this many unknowns,
const MAX_UNKNOWNS: usize = 3_000;
/// or at words of this many arrows of the greatest weight.
const MAX_WORD_LENGTH: Degree = 6;
/// A module serves as its own test module if it is seen to be finite within this degree.
const TEST_MODULE_DEGREE: Degree = 16;

impl<F: Field> Dimensions<F> {
    /// With projective covers, Ext(M, Λ/J) has the minimal ranks, and so no gaps.
    pub(super) fn search_by_ext(
        &self,
        known: &mut Dimension<F>,
        algebra: &Algebra<F>,
        resolved: &Resolved<F>,
        has_covers: bool,
        control: &Control,
    ) -> Result<()> {
        let upper = global_bound(algebra);
        let allows = |n| resolved.inspect(|so_far| self.allows(n, upper.is_some(), so_far));
        if algebra.is_finite_dimensional() && !has_covers {
            return by_syzygies(known, resolved, &allows, control);
        }
        let mut tests = test_modules(resolved, has_covers, control)?;
        for n in (0..).take_while(|&n| allows(n)) {
            for ext in &mut tests {
                ext.extend(n, control)?;
                if ext.dimensions()[n] > 0 {
                    known.raise(n);
                }
            }
            let is_last = upper == Some(n) || !resolved.reach(n + 1, control)?;
            resolved.require_exact()?;
            if n > 0
                && known.value == AtLeast(n - 1)
                && (has_covers || splits(resolved, n, control)?)
            {
                known.value = Exact(n - 1);
            } else if is_last {
                known.value = if known.value == AtLeast(n) { Exact(n) } else { AtMost(n) };
            }
            if !matches!(known.value, AtLeast(_)) {
                break;
            }
        }
        if has_covers || matches!(known.value, Exact(_)) {
            return Ok(());
        }
        self.search_over_polynomials(known, resolved, control)
    }

    /// Where the arrows commute up to smaller terms, Ext(M, Λ) can be computed, and it decides.
    fn search_over_polynomials(
        &self,
        known: &mut Dimension<F>,
        resolved: &Resolved<F>,
        control: &Control,
    ) -> Result<()> {
        let basis = resolved.basis();
        let Some(algebra) = SolvableAlgebra::new(basis.ring(), basis.elements(), control)? else {
            return Ok(());
        };
        let mut resolver = Schreyer::new(&algebra, resolved.module(), control)?;
        match resolver.projective_dimension(self.length, control)? {
            Infinite => {
                let depth_bound = basis.ring().quiver().arrow_count();
                known.prove(Some(Infinitude::AuslanderBuchsbaum { depth_bound }));
            }
            AtLeast(n) => known.raise(n),
            value => known.value = value,
        }
        Ok(())
    }
}

/// Over a finite-dimensional algebra, Ωⁿ is projective exactly when its extension by Ωⁿ⁺¹ splits.
fn by_syzygies<F: Field>(
    known: &mut Dimension<F>,
    resolved: &Resolved<F>,
    allows: &dyn Fn(usize) -> bool,
    control: &Control,
) -> Result<()> {
    for n in (0..).take_while(|&n| allows(n)) {
        let mut ext = Ext::new(resolved, &resolved.syzygy(n + 1, control)?, control)?;
        ext.extend(n + 1, control)?;
        if ext.dimensions()[n + 1] == 0 {
            known.value = Exact(n);
            break;
        }
        known.raise(n + 1);
    }
    Ok(())
}

/// Ext into Λ/J, and into M itself where that has finite dimension and may show more.
fn test_modules<F: Field>(
    resolved: &Resolved<F>,
    has_covers: bool,
    control: &Control,
) -> Result<Vec<Ext<F>>> {
    let mut tests = vec![Ext::new(resolved, &Presentation::top(resolved.basis().ring()), control)?];
    if !has_covers {
        let bounded = control.clone().with_max_degree(TEST_MODULE_DEGREE);
        match Ext::new(resolved, resolved.module(), &bounded) {
            Err(stop @ HomologyError::Stopped(_)) => return Err(stop),
            ext => tests.extend(ext.ok()),
        }
    }
    Ok(tests)
}

/// Whether a map s with dₙ·s·dₙ = dₙ is found.
fn splits<F: Field>(resolved: &Resolved<F>, n: usize, control: &Control) -> Result<bool> {
    let (step, below) = (resolved.step(n, control)?, resolved.step(n - 1, control)?);
    let quiver = resolved.basis().ring().quiver();
    let weight = quiver.arrows().map(|arrow| Degree::from(quiver.weight(arrow))).max().unwrap_or(1);
    for length in 0..=MAX_WORD_LENGTH {
        let mut products = Vec::new();
        for (&vertex, generator) in below.term.vertices().iter().zip(0..u32::MAX) {
            let block = (vertex, Slice::WordsUpTo(length * weight));
            let (_, images) =
                resolved.with_tables(|tables| images(block, &step, tables, control))?;
            if products.len() + images.len() > MAX_UNKNOWNS {
                return Ok(false);
            }
            for image in images {
                let mut map = Map::zero();
                map.push(generator, image.into_iter());
                products.push(resolved.compose(&step.map, &map, control)?.keyed());
            }
        }
        let last = products.len();
        products.push(step.map.keyed());
        let matrix = KeyedColumns::default().matrix(products, control)?;
        if independent_rows(resolved.field(), &matrix, control)?.last() != Some(&last) {
            return Ok(true);
        }
    }
    Ok(false)
}
