//! Composing with a differential and solving for the next one: the step of every lift.

use std::hash::Hash;
use std::sync::Arc;

use hashbrown::HashMap;
use tipres_compact::{Sort, parallel_map};
use tipres_control::Control;
use tipres_field::Field;
use tipres_linalg::Sum;
use tipres_path::{Degree, Vertex};
use tipres_resolution::Guarantee;

use super::homotopy::Homotopy;
use super::{Resolved, State, Tagged};
use crate::error::{HomologyError, Result};
use crate::map::{Map, Step};
use crate::packed::{Batch, PackedMap, PackedTerm, Section};
use crate::projective::{Monomial, Slice};

/// The columns of a map, on packed rows.
type Cycles<F> = Vec<Batch<u32, F>>;

/// What has been found about each step for the work on packed rows.
pub(super) struct PackedSteps<F: Field> {
    spread: Option<usize>,
    is_dense: HashMap<usize, bool>,
    terms: HashMap<usize, Arc<PackedTerm<F>>>,
    sections: HashMap<usize, Section<F>>,
}

impl<F: Field> PackedSteps<F> {
    pub(super) fn new() -> Self {
        Self {
            spread: None,
            is_dense: HashMap::new(),
            terms: HashMap::new(),
            sections: HashMap::new(),
        }
    }
}

impl<F: Field> Resolved<F> {
    /// For each component Pₘ₋₁ → Qₙ₋₁ of a chain map, given with its n, the next one, Pₘ → Qₙ.
    /// This resolution is Q, and `source` is P.
    pub(crate) fn next_components(
        &self,
        source: &Self,
        m: usize,
        components: &[(usize, &Map<F>)],
        control: &Control,
    ) -> Result<Vec<Map<F>>> {
        let differential = &source.step(m, control)?.map;
        let can_pack = self.0.finite_blocks && self.0.graded == source.0.graded;
        let mut packed = Vec::new();
        if can_pack && source.is_dense(m, control)? {
            packed = self.packed_cycles(source, m, components, control)?;
        }
        packed.resize_with(components.len(), || None);
        let next = |(&(n, component), cycles): (&(usize, &Map<F>), _)| match cycles {
            Some(cycles) => self.packed_preimage(n, cycles, control),
            None => self.preimage(n, &self.compose(differential, component, control)?, control),
        };
        components.iter().zip(packed).map(next).collect()
    }

    /// The number of steps whose section is kept on packed rows.
    #[cfg(test)]
    pub(crate) fn packed_sections(&self) -> usize {
        self.state().packed.sections.len()
    }

    fn is_dense(&self, n: usize, control: &Control) -> Result<bool> {
        if let Some(&is_dense) = self.state().packed.is_dense.get(&n) {
            return Ok(is_dense);
        }
        let step = self.step(n, control)?;
        let size = (step.map.terms().count() * self.spread(control)?, step.term.rank());
        let is_dense = self.packing().suits(self.field(), size, || {
            let below = self.packed_term(n - 1, control)?;
            step.map.columns().map(|(_, image)| below.width_at(image[0].monomial(), control)).sum()
        })?;
        self.state().packed.is_dense.insert(n, is_dense);
        Ok(is_dense)
    }

    /// About how many terms the product of two normal words has: the square of the mean for a word
    /// times an arrow. A graded algebra, whose dimension may be infinite, counts as 1.
    pub(crate) fn spread(&self, control: &Control) -> Result<usize> {
        if let Some(spread) = self.0.graded.then_some(1).or(self.state().packed.spread) {
            return Ok(spread);
        }
        let (quiver, words) = (self.basis().ring().quiver(), self.basis().words());
        let (mut products, mut terms) = (0_usize, 0);
        for word in self.with_tables(|tables| tables.left.all(control))? {
            for &arrow in quiver.arrows_from(words.target(word)) {
                let count = words.try_times(word, arrow, control)?.len();
                (products, terms) = (products + count.min(1), terms + count);
            }
        }
        let mean = terms as f64 / products.max(1) as f64;
        Ok(*self.state().packed.spread.insert(((mean * mean) as usize).max(1)))
    }

    fn packed_term(&self, n: usize, control: &Control) -> Result<Arc<PackedTerm<F>>> {
        let step = self.step(n, control)?;
        let new = || PackedTerm::new(self.basis(), &step, self.0.graded, &|_| true);
        Ok(self.state().packed.terms.entry(n).or_insert_with(new).clone())
    }

    /// Each homogeneous component after dₘ. No lock is held, so the components run in parallel.
    fn packed_cycles(
        &self,
        source: &Self,
        m: usize,
        components: &[(usize, &Map<F>)],
        control: &Control,
    ) -> Result<Vec<Option<Cycles<F>>>> {
        let (step, middle) = (source.step(m, control)?, source.packed_term(m - 1, control)?);
        let differential = middle.pack(&mut step.map.entries(), control)?;
        let blocks: Vec<_> = differential.iter().map(|batch| batch.block).collect();
        let targets = components.iter().map(|&(n, _)| self.packed_term(n - 1, control));
        let targets: Vec<_> = targets.collect::<Result<_>>()?;
        let cycles = parallel_map(components.len(), |i| {
            let entries = &mut components[i].1.entries();
            let Some(mut map) = PackedMap::new(&middle, &targets[i], entries, control)? else {
                return Ok(None);
            };
            if components[i].1.is_zero() {
                return Ok(Some(Vec::new()));
            }
            map.expand(&blocks, control)?;
            let images = differential.iter().map(|batch| map.apply(batch, control));
            images.filter_map(Result::transpose).collect::<Result<_>>().map(Some)
        });
        cycles.into_iter().collect()
    }

    fn packed_preimage(&self, n: usize, cycles: Cycles<F>, control: &Control) -> Result<Map<F>> {
        let (source, target) = (self.packed_term(n, control)?, self.packed_term(n - 1, control)?);
        let guarantee = self.guarantee();
        let sections = &mut self.state().packed.sections;
        let section = match sections.get_mut(&n) {
            Some(section) => section,
            None => sections.entry(n).or_insert(Section::new(n, [&source, &target], control)?),
        };
        let mut columns = Vec::new();
        for batch in cycles {
            let is_zero = (0..batch.tags.len()).all(|row| batch.rows.leading_column(row).is_none());
            if !is_zero && holds_in(guarantee, batch.block.1) {
                let preimages = section.solve(batch, control)?;
                for (row, &column) in preimages.tags.iter().enumerate() {
                    columns.push((column, source.unpack(&preimages, row, control)?));
                }
            }
        }
        columns.sort_compact_by_key(|column| column.0);
        let mut map = Map::zero();
        columns.into_iter().for_each(|(column, image)| map.push(column, image.into_iter()));
        Ok(map)
    }

    /// The map that applies `first`, then `second`.
    pub(crate) fn compose(
        &self,
        first: &Map<F>,
        second: &Map<F>,
        control: &Control,
    ) -> Result<Map<F>> {
        self.with_tables(|tables| second.after(first, self.field(), &mut tables.products, control))
    }

    /// A map x to Pₙ with dₙ·x = `cycles`, in the degrees where the resolution holds.
    pub(crate) fn preimage(&self, n: usize, cycles: &Map<F>, control: &Control) -> Result<Map<F>> {
        let cycles = cycles.keyed();
        loop {
            let mut missed = Sum::new(self.field());
            let preimage = self.section(n, &cycles, Some(&mut missed), control)?;
            if missed.finish().is_empty() {
                return Ok(Map::new(preimage));
            }
            if self.0.finite_blocks || !self.reach(n, control)? {
                return Err(HomologyError::NotExact { step: n });
            }
            // A preimage exists, so longer words come to hold one.
            self.state().reach += 1;
        }
    }

    /// Applies the section h of dₙ to vectors x, and adds x − dₙ·h(x) to `missed`.
    pub(crate) fn section<T: Copy + Eq + Hash>(
        &self,
        n: usize,
        vectors: &[((T, Monomial), F::Element)],
        mut missed: Option<&mut Sum<'_, (T, Monomial), F>>,
        control: &Control,
    ) -> Result<Tagged<T, F>> {
        if vectors.is_empty() {
            return Ok(Vec::new());
        }
        let step = self.step(n, control)?;
        let below = n.checked_sub(1).map(|below| self.step(below, control)).transpose()?;
        let relations = (n == 0).then(|| self.relations(control)).transpose()?;
        let State { source, homotopies, reach, tables, .. } = &mut *self.state();
        let guarantee = source.resolution().guarantee();
        homotopies.resize_with(homotopies.len().max(n + 1), Homotopy::new);
        let (field, homotopy) = (self.field(), &mut homotopies[n]);
        let mut preimages = Sum::new(field);
        for ((tag, monomial), a) in vectors {
            control.check()?;
            let block = self.block(below.as_deref(), *monomial, *reach);
            if matches!(block.1, Slice::Degree(degree) if !holds_in(guarantee, degree)) {
                continue;
            }
            homotopy.solve(block, &step, relations.as_deref(), tables, control)?;
            let pivot = homotopy.pivot(*monomial);
            for (source, b) in pivot.iter().flat_map(|pivot| &pivot.preimage) {
                preimages.add_product((*tag, *source), a, b);
            }
            match (&mut missed, pivot) {
                (None, _) => {}
                (Some(missed), None) => missed.add((*tag, *monomial), a),
                (Some(missed), Some(pivot)) => {
                    let minus = field.neg(a);
                    pivot.tail.iter().for_each(|(m, b)| missed.add_product((*tag, *m), &minus, b));
                }
            }
        }
        Ok(preimages.finish())
    }

    /// The block of a monomial in this step's term, or in the generators of M.
    fn block(
        &self,
        step: Option<&Step<F>>,
        (row, word): Monomial,
        reach: Degree,
    ) -> (Vertex, Slice) {
        let words = self.basis().words();
        let slice = match self.module().generators().degrees().filter(|_| self.0.graded) {
            Some(degrees) => {
                let generator =
                    step.map_or_else(|| degrees[row as usize], |step| step.term.degree(row));
                Slice::Degree(generator + words.degree(word))
            }
            None => Slice::WordsUpTo(reach),
        };
        (words.target(word), slice)
    }
}

fn holds_in(guarantee: Guarantee, degree: Degree) -> bool {
    !matches!(guarantee, Guarantee::ThroughDegree(bound) if degree > bound)
}
