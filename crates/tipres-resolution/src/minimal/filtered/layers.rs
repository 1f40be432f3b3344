//! Syzygies and minimal generators on packed rows, a layer of the radical at a time.
//!
//! All multiples with their tips in one layer are kept. Each gives, times an arrow, a multiple in
//! the next layer or an overlap. So nothing is multiplied twice, and two layers are all the memory.

use tipres_control::Phase;
use tipres_field::Field;
use tipres_groebner::Step;
use tipres_linalg::{BlockMap, DenseMatrix, LinalgError};
use tipres_module::free::{FreeElement, WordTable};
use tipres_path::{Degree, Vertex};

use super::layout::Layout;
use super::radical::RadicalBasis;
use crate::minimal::context::Context;
use crate::minimal::free::PathBasis;
use crate::minimal::tuning::FastPath;

/// The rows that end at one vertex and are not yet reduced to zero.
pub(super) struct Waiting<F: Field> {
    pub(super) overlaps: DenseMatrix<F>,
    pub(super) candidates: DenseMatrix<F>,
}

/// Multiples g·w that end at one vertex, with their tips in one layer.
struct Multiples<F: Field> {
    rows: DenseMatrix<F>,
    /// The length of w, for each.
    lengths: Vec<usize>,
}

/// What the multiples of a layer give at one vertex of the next.
struct Products<F: Field> {
    multiples: Multiples<F>,
    overlaps: DenseMatrix<F>,
}

pub(super) struct LayerReduction<'a, F: Field> {
    context: Context<'a, RadicalBasis<F>>,
    /// The modules that make up a row, side by side. Tips are taken in the first.
    layouts: &'a [Layout<'a, F>],
    /// The action of each arrow that is not redundant.
    actions: Vec<Option<BlockMap<F>>>,
}

impl<'a, F: Field> LayerReduction<'a, F> {
    pub(super) fn new(
        context: Context<'a, RadicalBasis<F>>,
        layouts: &'a [Layout<'a, F>],
    ) -> Result<Self, LinalgError> {
        let mut actions = vec![None; context.table.ring().quiver().arrow_count()];
        for (arrow, entries) in context.table.actions() {
            let action = actions[arrow.index()].insert(BlockMap::new(context.field()));
            layouts.iter().try_for_each(|layout| layout.extend_action(action, entries))?;
        }
        Ok(Self { context, layouts, actions })
    }

    pub(super) fn vertices(&self) -> impl Iterator<Item = Vertex> + use<F> {
        self.context.table.ring().quiver().vertices()
    }

    /// No rows yet, of the kind that ends at a vertex.
    pub(super) fn no_rows(&self, vertex: Vertex) -> DenseMatrix<F> {
        DenseMatrix::new(
            self.context.field(),
            self.layouts.last().map_or(0, |layout| layout.span(vertex).end),
        )
    }

    /// Reduces the waiting rows through all layers, or until the tips account for `dimension`.
    /// Gives the candidates that survive; the overlaps are left with their preimages only.
    pub(super) fn run(
        &self,
        waiting: &mut [Waiting<F>],
        dimension: Option<usize>,
    ) -> Result<Vec<FreeElement<RadicalBasis<F>>>, LinalgError> {
        let table = self.context.table;
        let (mut generators, mut spanned) = (Vec::new(), 0);
        let mut layer = self.no_multiples();
        // The last overlaps arise one past the last layer.
        for degree in 1..=table.words().next_back().map_or(0, |longest| table.degree(longest)) + 1 {
            let pending = waiting.iter().map(|rows| rows.overlaps.row_count()).sum();
            self.context.report(Phase::Resolution, degree, generators.len(), pending)?;

            let mut next = self.no_products();
            let mut eliminate = || {
                let parts = self.vertices().zip(&layer).zip(&mut *waiting);
                let eliminate = |((vertex, layer), rows)| {
                    self.eliminate(vertex, degree, layer, rows, &mut generators)
                };
                parts.map(eliminate).collect::<Result<Vec<_>, _>>()
            };
            // Both only read the layer. A small one waits, to be multiplied with what is found.
            let size = layer.iter().map(|part| part.lengths.len()).sum();
            let found = if self.context.tuning.takes(FastPath::ParallelLayer, size) {
                let (multiplied, found) =
                    rayon::join(|| self.multiply(&layer, &mut next), eliminate);
                layer = self.no_multiples();
                multiplied.and(found)?
            } else {
                eliminate()?
            };

            for (vertex, part) in self.vertices().zip(&found) {
                spanned += self.tips(vertex, part).map(|tip| table.multiples(tip)).sum::<usize>();
            }
            if Some(spanned) == dimension {
                break;
            }
            for (part, found) in layer.iter_mut().zip(found) {
                part.rows.append(found.rows)?;
                part.lengths.extend(found.lengths);
            }
            self.multiply(&layer, &mut next)?;
            layer.clear();
            for (products, rows) in next.into_iter().zip(&mut *waiting) {
                rows.overlaps.append(products.overlaps)?;
                layer.push(products.multiples);
            }
        }
        Ok(generators)
    }

    fn no_multiples(&self) -> Vec<Multiples<F>> {
        let none = |vertex| Multiples { rows: self.no_rows(vertex), lengths: Vec::new() };
        self.vertices().map(none).collect()
    }

    fn no_products(&self) -> Vec<Products<F>> {
        let none = |(vertex, multiples)| Products { multiples, overlaps: self.no_rows(vertex) };
        self.vertices().zip(self.no_multiples()).map(none).collect()
    }

    fn tips(&self, vertex: Vertex, multiples: &Multiples<F>) -> impl Iterator<Item = u32> {
        (0..multiples.lengths.len())
            .map(move |row| self.layouts[0].tip(vertex, &multiples.rows, row))
    }

    /// Multiplies by the arrows: where the tip stays a word, a multiple; where a relation reaches
    /// back into the tip of g, an overlap; otherwise nothing new.
    fn multiply(
        &self,
        layer: &[Multiples<F>],
        next: &mut [Products<F>],
    ) -> Result<(), LinalgError> {
        let Context { table, control, .. } = self.context;
        let (quiver, automaton) = (table.ring().quiver(), table.automaton());
        for (vertex, part) in
            self.vertices().zip(layer).filter(|(_, part)| !part.lengths.is_empty())
        {
            let states: Vec<_> = self.tips(vertex, part).map(|tip| table.state(tip)).collect();
            for &arrow in quiver.arrows_from(vertex) {
                let Some(action) = &self.actions[arrow.index()] else { continue };
                let (mut multiples, mut overlaps) = (Vec::new(), Vec::new());
                for (row, (&state, length)) in states.iter().zip(&part.lengths).enumerate() {
                    match automaton.step(state, arrow) {
                        Step::Normal(_) => multiples.push(row),
                        Step::Tip(tip) if automaton.tips()[tip].length() > length + 1 => {
                            overlaps.push(row)
                        }
                        Step::Tip(_) => {}
                    }
                }
                let products = &mut next[quiver.target(arrow).index()];
                products
                    .multiples
                    .lengths
                    .extend(multiples.iter().map(|&row| part.lengths[row] + 1));
                let Multiples { rows, lengths } = &mut products.multiples;
                rows.push_images(&part.rows, &[multiples, overlaps].concat(), action, control)?;
                products.overlaps.append(rows.split_off(lengths.len()))?;
            }
        }
        Ok(())
    }

    /// Clears one layer from the overlaps, and then from the candidates. Gives the rows with new tips,
    /// and adds those that were candidates to `generators`.
    fn eliminate(
        &self,
        vertex: Vertex,
        degree: Degree,
        layer: &Multiples<F>,
        waiting: &mut Waiting<F>,
        generators: &mut Vec<FreeElement<RadicalBasis<F>>>,
    ) -> Result<Multiples<F>, LinalgError> {
        let (control, layout) = (self.context.control, &self.layouts[0]);
        let (active, count) =
            (layout.end_of_degree(vertex, degree), waiting.candidates.row_count());
        let mut rows = waiting.candidates.split_off(0);
        rows.append(waiting.overlaps.split_off(0))?;
        if rows.row_count() > 0 {
            rows.reduce(&layer.rows, control)?;
        }
        let (mut found, survivors);
        (found, waiting.overlaps) = rows.split_off(count).echelon(active, control)?;
        rows.reduce(&found, control)?;
        (survivors, waiting.candidates) = rows.echelon(active, control)?;
        generators
            .extend((0..survivors.row_count()).map(|row| layout.unpack(vertex, &survivors, row)));
        found.append(survivors)?;
        Ok(Multiples { lengths: vec![0; found.row_count()], rows: found })
    }
}
