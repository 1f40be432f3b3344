//! Tips in projectives, and right tip reduction (section 2 of the paper).
//!
//! The tips of the fⁿ are right tip-reduced, so fⁿᵢ·p ↦ tip(fⁿᵢ)·p is injective and pulls a
//! well-order back to a well-order. Followed to the bottom, it sends each generator to one path
//! in one coordinate of ⊕ f⁰ᵢR, and a comparison reads those two paths and nothing between.

use std::cmp::Ordering;
use std::fmt;
use std::iter::successors;
use std::sync::{Arc, OnceLock};

use smallvec::SmallVec;
use tipres_control::Control;
use tipres_field::Field;
use tipres_path::{Arrow, Path, PathAlgebra};

use crate::{ModuleError, Vector};

/// A well-order on the paths of a projective, compatible with multiplication on the right.
///
/// The default is that of section 2: by path, and then the first coordinate is the largest.
/// A [`RightBasis`](crate::RightBasis) from the main step has the induced one, as in Schreyer's
/// theorem: fᵢ·p stands for tip(fᵢ)·p in the module below.
#[derive(Clone, Default)]
pub struct ModuleOrder {
    level: Option<Arc<Level>>,
    /// What each generator stands for at the bottom. These grow with the level, so they wait
    /// for the first comparison.
    bottom: OnceLock<Vec<(usize, Vec<Arrow>)>>,
}

struct Level {
    tips: Vec<(usize, Path)>,
    below: Option<Arc<Level>>,
}

impl ModuleOrder {
    /// The order on ⊕ fᵢR, where the fᵢ have these tips under `self`.
    pub(crate) fn induced(&self, tips: Vec<(usize, Path)>) -> Self {
        let level = Level { tips, below: self.level.clone() };
        Self { level: Some(Arc::new(level)), bottom: OnceLock::new() }
    }

    /// Compares two paths, each in its coordinate.
    pub fn compare<F: Field>(
        &self,
        ring: &PathAlgebra<F>,
        (i, p): (usize, &Path),
        (j, q): (usize, &Path),
    ) -> Ordering {
        let bottom = self.bottom.get_or_init(|| self.follow_tips());
        let (Some((k, left)), Some((l, right)), true) = (bottom.get(i), bottom.get(j), i != j)
        else {
            return ring.compare(p, q).then(j.cmp(&i));
        };
        let word = |start: &[Arrow], end: &Path| -> SmallVec<[Arrow; 64]> {
            start.iter().chain(end.arrows()).copied().collect()
        };
        let (left, right) = (word(left, p), word(right, q));
        if left.is_empty() && right.is_empty() {
            return ring.compare(p, q).then(l.cmp(k));
        }
        ring.order().compare(ring.quiver(), &left, &right).then(l.cmp(k))
    }

    /// The tip of `x`, as `(tip coordinate, tip path, coefficient)`. Zero has none.
    pub fn tip<'a, F: Field>(
        &self,
        ring: &PathAlgebra<F>,
        x: &'a Vector<F>,
    ) -> Option<(usize, &'a Path, &'a F::Element)> {
        let tips = x.entries().iter().filter_map(|(i, entry)| {
            entry.terms().first().map(|(path, coefficient)| (*i, path, coefficient))
        });
        tips.max_by(|a, b| self.compare(ring, (a.0, a.1), (b.0, b.1)))
    }

    fn follow_tips(&self) -> Vec<(usize, Vec<Arrow>)> {
        let follow = |mut coordinate: usize| {
            let mut arrows = Vec::new();
            for level in successors(self.level.as_deref(), |level| level.below.as_deref()) {
                let (below, path) = &level.tips[coordinate];
                arrows.extend(path.arrows().iter().rev());
                coordinate = *below;
            }
            arrows.reverse();
            (coordinate, arrows)
        };
        (0..self.level.as_ref().map_or(0, |level| level.tips.len())).map(follow).collect()
    }
}

impl fmt::Debug for ModuleOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ModuleOrder").field("induced", &self.level.is_some()).finish()
    }
}

impl Drop for Level {
    /// A resolution may have more levels than the stack has frames.
    fn drop(&mut self) {
        let mut below = self.below.take();
        while let Some(mut level) = below.and_then(Arc::into_inner) {
            below = level.below.take();
        }
    }
}

/// A right tip-reduced, right uniform set that generates the same submodule of ⊕ vᵢR as
/// `elements`, by the process of section 2 and under its order.
///
/// Only tips are reduced, elements keep their places, and those that become zero are dropped.
///
/// # Errors
/// If an element is over another quiver, or `control` stops the work.
pub fn right_tip_reduce<F: Field>(
    ring: &PathAlgebra<F>,
    elements: &[Vector<F>],
    control: &Control,
) -> Result<Vec<Vector<F>>, ModuleError> {
    let (order, field) = (ModuleOrder::default(), ring.field());
    let mut set = Vec::new();
    for x in elements {
        set.extend(x.adopted(ring)?.right_uniform_parts(ring));
    }
    let reduce = |x: &Vector<F>, by: &Vector<F>| {
        let ((i, tip, c), (j, divisor, d)) = (order.tip(ring, x)?, order.tip(ring, by)?);
        let p = tip.strip_prefix(divisor).filter(|_| i == j)?;
        Some(x.add(ring, &by.mul(ring, &ring.element([(p, field.neg(&field.div(c, d)?))]))))
    };
    let mut reduced = false;
    while !std::mem::replace(&mut reduced, true) {
        for j in 0..set.len() {
            control.check()?;
            let others = (0..set.len()).filter(|&i| i != j);
            if let Some(smaller) = others.into_iter().find_map(|i| reduce(&set[j], &set[i])) {
                (set[j], reduced) = (smaller, false);
            }
        }
    }
    set.retain(|x| !x.is_zero());
    Ok(set)
}
