//! A space on which the vertices and arrows of a quiver act.

use tipres_control::Control;
use tipres_field::Field;

use super::Result;
use super::span::{Row, Scratch, Span};

/// A matrix for each generator. The generators are the vertices and then the arrows.
pub(super) struct Action<'a, F: Field> {
    pub(super) field: &'a F,
    pub(super) control: &'a Control,
    /// For each basis vector, the generators that do not kill it, in increasing order, with its images.
    rows: Vec<Vec<(usize, Row<F>)>>,
}

impl<'a, F: Field> Action<'a, F> {
    /// From entries `((row, generator, column), coefficient)`, sorted and with no place repeated.
    pub(super) fn new(
        field: &'a F,
        control: &'a Control,
        dimension: usize,
        entries: Vec<([usize; 3], F::Element)>,
    ) -> Self {
        let mut rows = vec![Vec::new(); dimension];
        for image in entries.chunk_by(|a, b| a.0[..2] == b.0[..2]) {
            let [row, generator, _] = image[0].0;
            rows[row].push((generator, image.iter().map(|([.., j], c)| (*j, c.clone())).collect()));
        }
        Self { field, control, rows }
    }

    pub(super) fn dimension(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn scratch(&self) -> Scratch<'a, F> {
        Scratch::new(self.field, self.dimension())
    }

    pub(super) fn span(&self) -> Span<'a, F> {
        Span::new(self.field, self.dimension())
    }

    pub(super) fn apply(&self, x: &Row<F>, generator: usize, sum: &mut Scratch<'_, F>) -> Row<F> {
        for (i, c) in x {
            if let Ok(found) = self.rows[*i].binary_search_by_key(&generator, |image| image.0) {
                sum.add(c, &self.rows[*i][found].1);
            }
        }
        sum.take()
    }

    /// The images of `x` under the generators from `first` on that may not kill it.
    pub(super) fn images(&self, x: &Row<F>, first: usize, sum: &mut Scratch<'_, F>) -> Vec<Row<F>> {
        let all = x.iter().flat_map(|(i, _)| self.rows[*i].iter().map(|image| image.0));
        let mut generators: Vec<_> = all.filter(|&generator| generator >= first).collect();
        generators.sort_unstable();
        generators.dedup();
        generators.into_iter().map(|generator| self.apply(x, generator, sum)).collect()
    }

    /// A basis of the submodule that the vectors generate.
    pub(super) fn spin(&self, vectors: &[Row<F>]) -> Result<Vec<Row<F>>> {
        let (mut span, mut sum, mut done) = (self.span(), self.scratch(), 0);
        let mut waiting = vectors.to_vec();
        loop {
            self.control.check()?;
            waiting.iter().for_each(|x| _ = span.insert(x));
            let Some(next) = span.rows.get(done) else { return Ok(span.rows) };
            (waiting, done) = (self.images(next, 0, &mut sum), done + 1);
        }
    }
}
