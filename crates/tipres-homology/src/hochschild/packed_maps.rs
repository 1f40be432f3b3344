//! Elements of Λ ⊗ Q and maps between them, as vectors and maps of Q on packed rows.

use std::sync::Arc;

use hashbrown::HashMap;
use tipres_compact::{Sort, parallel_for_each};
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Basis, Word};
use tipres_linalg::{DenseMatrix, KeyedColumns};
use tipres_path::{Degree, Vertex};

use super::bimodule::{BimoduleStep, Tensors};
use super::left_basis::LeftBasis;
use crate::error::{HomologyError, Result};
use crate::packed::{Batch, Block, PackedMap, PackedTerm};

/// Vectors of the resolution of one simple, each tagged with a column and a left factor.
pub(super) type Vectors<F> = (Vertex, Batch<(u32, Word), F>);

/// The terms of the resolutions of the simples, by step and by simple.
pub(super) struct Summands<F: Field> {
    pub(super) basis: Basis<F>,
    pub(super) graded: bool,
    known: HashMap<(usize, Vertex), Arc<PackedTerm<F>>>,
}

/// The one-sided maps D_w, each with its word.
pub(super) struct BimoduleMap<F: Field>(Vec<(Word, PackedMap<F>)>);

/// Sums of vectors, by the layer of the left factor.
pub(super) struct Layers<F: Field>(HashMap<(Degree, Vertex, Block), TaggedSums<F>>);

/// The row of each tag, and the rows.
type TaggedSums<F> = (KeyedColumns<(u32, Word)>, DenseMatrix<F>);

/// The steps of the bimodule resolution so far.
pub(super) type Steps<F> = [Arc<BimoduleStep<F>>];

impl<F: Field> Summands<F> {
    pub(super) fn new(basis: &Basis<F>, graded: bool) -> Self {
        Self { basis: basis.clone(), graded, known: HashMap::new() }
    }

    pub(super) fn get(&mut self, steps: &Steps<F>, n: usize, simple: Vertex) -> Arc<PackedTerm<F>> {
        let is_kept = |generator: usize| steps[n].origins[generator] == simple;
        let new = || PackedTerm::new(&self.basis, &steps[n].right, self.graded, &is_kept);
        self.known.entry((n, simple)).or_insert_with(new).clone()
    }

    pub(super) fn pack(
        &mut self,
        steps: &Steps<F>,
        n: usize,
        elements: &[Tensors<F>],
        control: &Control,
    ) -> Result<Vec<Vectors<F>>> {
        let (mut simples, mut parts) = (KeyedColumns::default(), Vec::new());
        for (column, element) in (0..u32::MAX).zip(elements) {
            for row in element.chunk_by(|a, b| a.0.0 == b.0.0) {
                let part = simples.column(self.basis.words().target(row[0].0.0))? as usize;
                parts.resize_with(simples.count(), Vec::new);
                parts[part].push((column, row));
            }
        }
        let mut vectors = Vec::new();
        for (part, rows) in (0..u32::MAX).zip(parts) {
            let mut terms = rows.into_iter().flat_map(|(column, row)| {
                row.iter().map(move |((u, monomial), c)| ((column, *u), *monomial, c))
            });
            let simple = *simples.key(part);
            let batches = self.get(steps, n, simple).pack(&mut terms, control)?;
            vectors.extend(batches.into_iter().map(|batch| (simple, batch)));
        }
        Ok(vectors)
    }

    pub(super) fn unpack(
        &mut self,
        steps: &Steps<F>,
        n: usize,
        vectors: &[Vectors<F>],
        count: usize,
        control: &Control,
    ) -> Result<Vec<Tensors<F>>> {
        let mut elements = vec![Vec::new(); count];
        for (simple, batch) in vectors {
            let term = self.get(steps, n, *simple);
            for (row, &(column, u)) in batch.tags.iter().enumerate() {
                control.check()?;
                let terms = term.unpack(batch, row, control)?.into_iter();
                elements[column as usize].extend(terms.map(|(monomial, c)| ((u, monomial), c)));
            }
        }
        Ok(elements)
    }
}

impl<F: Field> BimoduleMap<F> {
    /// The homogeneous map from one term to another with these images of the generators.
    pub(super) fn new(
        terms: &mut Summands<F>,
        steps: &Steps<F>,
        images: &[Tensors<F>],
        [from, to]: [usize; 2],
        control: &Control,
    ) -> Result<Self> {
        let (mut words, mut parts) = (KeyedColumns::default(), Vec::new());
        for (generator, image) in (0..u32::MAX).zip(images) {
            for row in image.chunk_by(|a, b| a.0.0 == b.0.0) {
                let part = words.column(row[0].0.0)? as usize;
                parts.resize_with(words.count(), Vec::new);
                parts[part].push((generator, row));
            }
        }
        let mut maps = Vec::new();
        for (part, rows) in (0..u32::MAX).zip(parts) {
            let (word, table) = (*words.key(part), terms.basis.words());
            let ends = [(from, table.source(word)), (to, table.target(word))];
            let [source, target] = ends.map(|(n, simple)| terms.get(steps, n, simple));
            let mut entries = rows.into_iter().flat_map(|(generator, row)| {
                row.iter().map(move |((_, monomial), c)| (generator, *monomial, c))
            });
            let map = PackedMap::new(&source, &target, &mut entries, control)?;
            let inhomogeneous = HomologyError::Mismatch("the maps do not respect the degrees");
            maps.push((word, map.ok_or(inhomogeneous)?));
        }
        Ok(Self(maps))
    }

    /// Adds `factor` times the images of some vectors to `sums`.
    pub(super) fn add_images(
        &mut self,
        sums: &mut Layers<F>,
        vectors: &[Vectors<F>],
        factor: &F::Element,
        (basis, left): (&Basis<F>, &mut LeftBasis<F>),
        control: &Control,
    ) -> Result<()> {
        let (field, words) = (basis.ring().field(), basis.words());
        let mut jobs = Vec::new();
        for (w, map) in &mut self.0 {
            control.check()?;
            let mut selections = Vec::new();
            for (_, batch) in vectors.iter().filter(|vectors| vectors.0 == words.source(*w)) {
                let mut survives = |&row: &usize| {
                    left.multiply(batch.tags[row].1, *w);
                    !left.product(batch.tags[row].1, *w).is_empty()
                };
                let rows: Vec<_> = (0..batch.tags.len()).filter(&mut survives).collect();
                selections.extend((!rows.is_empty()).then_some((batch, rows)));
            }
            jobs.extend((!selections.is_empty()).then_some((*w, map, selections, Ok(Vec::new()))));
        }
        parallel_for_each(&mut jobs, |_, (_, map, selections, images)| {
            *images = images_of_rows(map, selections, control);
        });
        for (w, _, _, images) in jobs {
            let scaled = |(uw, c): &(Word, F::Element)| (*uw, field.mul(factor, c));
            let product = |u| left.product(u, w).iter().map(scaled).collect();
            for batch in images? {
                control.check()?;
                sums.add(field, &(words.target(w), batch), &product, &|u| left.layer(u))?;
            }
        }
        Ok(())
    }
}

type Tagged<F> = Batch<(u32, Word), F>;

fn images_of_rows<F: Field>(
    map: &mut PackedMap<F>,
    selections: &[(&Tagged<F>, Vec<usize>)],
    control: &Control,
) -> Result<Vec<Tagged<F>>> {
    map.expand(&selections.iter().map(|(batch, _)| batch.block).collect::<Vec<_>>(), control)?;
    let mut images = Vec::new();
    for (batch, rows) in selections {
        images.extend(map.apply(&batch.select(rows)?, control)?);
    }
    Ok(images)
}

impl<F: Field> Layers<F> {
    pub(super) fn new() -> Self {
        Self(HashMap::new())
    }

    /// Adds each u ⊗ q, with u replaced by the combination that `substitute` gives.
    pub(super) fn add(
        &mut self,
        field: &F,
        (simple, batch): &Vectors<F>,
        substitute: &dyn Fn(Word) -> Vec<(Word, F::Element)>,
        layer: &dyn Fn(Word) -> Degree,
    ) -> Result<()> {
        let mut by_factor = KeyedColumns::default();
        let (mut rows, mut additions) = (Vec::<Vec<usize>>::new(), Vec::new());
        for (row, tag) in batch.tags.iter().enumerate() {
            if batch.rows.leading_column(row).is_some() {
                let factor = by_factor.column(tag.1)? as usize;
                rows.resize_with(by_factor.count(), Vec::new);
                rows[factor].push(row);
            }
        }
        for (factor, rows) in (0..u32::MAX).zip(rows) {
            for (u, c) in substitute(*by_factor.key(factor)) {
                let empty =
                    || (Default::default(), DenseMatrix::new(field, batch.rows.column_count()));
                let (tags, sums) =
                    self.0.entry((layer(u), *simple, batch.block)).or_insert_with(empty);
                additions.clear();
                for &row in &rows {
                    additions.push((tags.column((batch.tags[row].0, u))? as usize, row, c.clone()));
                }
                sums.push_zero_rows(tags.count() - sums.row_count());
                sums.add_row_multiples(&batch.rows, &additions)?;
            }
        }
        Ok(())
    }

    /// Takes out the nonzero vectors of the lowest layer.
    pub(super) fn pop_lowest(&mut self) -> Result<Option<Vec<Vectors<F>>>> {
        let Some(lowest) = self.0.keys().map(|key| key.0).min() else { return Ok(None) };
        let mut layer = Vec::new();
        for ((_, simple, block), (tags, rows)) in self.0.extract_if(|key, _| key.0 == lowest) {
            let tags = (0..u32::MAX).take(tags.count()).map(|row| *tags.key(row)).collect();
            let batch = Batch { block, tags, rows };
            let nonzero = |&row: &usize| batch.rows.leading_column(row).is_some();
            let rows: Vec<_> = (0..batch.tags.len()).filter(nonzero).collect();
            if !rows.is_empty() {
                layer.push((simple, batch.select(&rows)?));
            }
        }
        layer.sort_compact_by_key(|(simple, batch)| {
            (simple.index(), batch.block.0.index(), batch.block.1)
        });
        Ok(Some(layer))
    }
}
