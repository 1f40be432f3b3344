//! Projectives and injectives, covers and envelopes, syzygies and cosyzygies.

use hashbrown::HashMap;
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Basis, Word};
use tipres_linalg::{SparseMatrix, to_u32};
use tipres_path::{Arrow, Vertex};

use crate::error::Result;
use crate::linear::{Entry, Row, block_diagonal, push, zero};
use crate::{FiniteModule, Homomorphism, ModuleCategory};

/// The indecomposable projective vΛ, in its basis of normal paths.
pub(crate) struct PathBasis<F: Field> {
    /// The paths, by length.
    pub(crate) words: Vec<Word>,
    /// For each path but the first, the position of the path before its last arrow, and that arrow.
    parents: Vec<(usize, Arrow)>,
    /// For each vertex, the positions of the paths that end there: the basis of that space.
    pub(crate) ending: Vec<Vec<usize>>,
    /// The place of each path in the basis at its target.
    pub(crate) places: HashMap<Word, u32>,
    actions: Vec<SparseMatrix<F>>,
}

impl<F: Field> PathBasis<F> {
    /// The algebra must have finite dimension.
    pub(crate) fn new(ideal: &Basis<F>, vertex: Vertex, control: &Control) -> Result<Self> {
        let (quiver, table) = (ideal.ring().quiver(), ideal.words());
        let (mut words, mut parents) = (Vec::from_iter(table.vertex(vertex)), Vec::new());
        let (mut ending, mut places) = (vec![Vec::new(); quiver.vertex_count()], HashMap::new());
        while let Some(&word) = words.get(places.len()) {
            control.check()?;
            let (position, basis) = (places.len(), &mut ending[table.target(word).index()]);
            places.insert(word, to_u32(basis.len())?);
            basis.push(position);
            for (arrow, step) in ideal.automaton().steps(table.state(word)) {
                if step.normal().is_some() {
                    words.push(table.times(word, arrow)[0].0);
                    parents.push((position, arrow));
                }
            }
        }
        let mut actions = Vec::new();
        for arrow in quiver.arrows() {
            let mut action = SparseMatrix::new(ending[quiver.target(arrow).index()].len());
            for &position in &ending[quiver.source(arrow).index()] {
                let product = table.try_times(words[position], arrow, control)?;
                action.push_row(product.iter().map(|(word, c)| (places[word], c.clone())));
            }
            actions.push(action);
        }
        Ok(Self { words, parents, ending, places, actions })
    }
}

/// A generator of a projective module.
#[derive(Clone, Copy)]
pub(crate) struct Generator {
    pub(crate) vertex: Vertex,
    pub(crate) degree: Option<i64>,
}

/// A sum of projectives vΛ. Its basis at a vertex runs by generator, and then by path.
pub(crate) struct Free<'a, F: Field> {
    category: &'a ModuleCategory<F>,
    pub(crate) generators: Vec<Generator>,
    pub(crate) summands: Vec<&'a PathBasis<F>>,
}

impl<'a, F: Field> Free<'a, F> {
    pub(crate) fn new(
        category: &'a ModuleCategory<F>,
        generators: Vec<Generator>,
        control: &Control,
    ) -> Result<Self> {
        category.require_nilpotent(control)?;
        let summands = generators.iter().map(|g| category.path_basis(g.vertex, control));
        Ok(Self { category, summands: summands.collect::<Result<_>>()?, generators })
    }

    fn dimension(&self) -> usize {
        self.summands.iter().map(|summand| summand.words.len()).sum()
    }

    /// Where each summand starts in the basis at a vertex, and then the dimension there.
    pub(crate) fn offsets(&self, v: usize) -> Vec<usize> {
        let mut offsets = vec![0];
        for summand in &self.summands {
            offsets.push(offsets[offsets.len() - 1] + summand.ending[v].len());
        }
        offsets
    }

    pub(crate) fn module(&self, control: &Control) -> Result<FiniteModule<F>> {
        let (ideal, quiver) = (self.category.ideal(), self.category.quiver());
        to_u32(self.dimension())?;
        let actions = self.summands.iter().flat_map(|summand| &summand.actions);
        let entries: usize = actions.map(|a| a.entry_count() + a.row_count()).sum();
        control.reserve(entries.saturating_mul(size_of::<Entry<F>>()))?;
        let action = |a: Arrow| {
            block_diagonal(&Vec::from_iter(self.summands.iter().map(|p| &p.actions[a.index()])))
        };
        let degrees_at = |v: usize| {
            let mut degrees = Vec::new();
            for (generator, summand) in self.generators.iter().zip(&self.summands) {
                for &position in &summand.ending[v] {
                    let degree = ideal.words().degree(summand.words[position]);
                    degrees.push(generator.degree?.checked_add_unsigned(degree)?);
                }
            }
            ideal.is_homogeneous().then_some(degrees)
        };
        let vertices = || 0..quiver.vertex_count();
        let dimension = |v: usize| self.summands.iter().map(|p| p.ending[v].len()).sum();
        let (dimensions, actions) = (vertices().map(dimension), quiver.arrows().map(action));
        let degrees = vertices().map(degrees_at).collect();
        Ok(FiniteModule::new(self.category, dimensions.collect(), actions.collect(), degrees))
    }

    /// The matrices of the map that sends each generator to a vector of `target` at its vertex.
    pub(crate) fn extend(
        &self,
        images: &[Row<F>],
        target: &FiniteModule<F>,
        control: &Control,
    ) -> Result<Vec<SparseMatrix<F>>> {
        let (linear, dimensions) = (self.category.linear(control), target.dimensions());
        let mut matrices = Vec::from_iter(dimensions.iter().map(|&n| SparseMatrix::new(n)));
        let mut start = 0;
        // Neighbouring generators at one vertex go along each path together, in one product.
        for run in self.generators.chunk_by(|a, b| a.vertex == b.vertex) {
            let (summand, rows) = (self.summands[start], &images[start..start + run.len()]);
            let mut along = vec![SparseMatrix::from_rows(dimensions[run[0].vertex.index()], rows)];
            for &(parent, arrow) in &summand.parents {
                let action = target.action(arrow);
                along.push(match along[parent].entry_count() {
                    0 => zero(run.len(), action.column_count()),
                    _ => linear.mul(&along[parent], action)?,
                });
            }
            for (matrix, positions) in matrices.iter_mut().zip(&summand.ending) {
                for i in 0..run.len() {
                    positions.iter().for_each(|&path| push(matrix, along[path].row(i), 0));
                }
            }
            start += run.len();
        }
        Ok(matrices)
    }
}

impl<F: Field> ModuleCategory<F> {
    /// The indecomposable projective vΛ, with its top in degree 0.
    ///
    /// # Errors
    /// Unless the algebra has finite dimension and its arrow ideal is nilpotent.
    pub fn projective(&self, vertex: Vertex, control: &Control) -> Result<FiniteModule<F>> {
        self.require_vertex(vertex)?;
        Free::new(self, vec![Generator { vertex, degree: Some(0) }], control)?.module(control)
    }

    /// The indecomposable injective D(Λv), with its socle in degree 0.
    ///
    /// # Errors
    /// As for [`projective`](Self::projective).
    pub fn injective(&self, vertex: Vertex, control: &Control) -> Result<FiniteModule<F>> {
        self.opposite()?.projective(vertex, control)?.dual()
    }
}

impl<F: Field> FiniteModule<F> {
    /// Basis vectors that span a complement of MJ, each with its place at its vertex.
    pub(crate) fn generators(&self, control: &Control) -> Result<(Vec<Generator>, Vec<u32>)> {
        let (mut generators, mut places) = (Vec::new(), Vec::new());
        for (vertex, radical) in self.quiver().vertices().zip(self.times_arrows(None, control)?) {
            for place in radical.complement() {
                let degree = self.degrees(vertex).map(|degrees| degrees[place as usize]);
                generators.push(Generator { vertex, degree });
                places.push(place);
            }
        }
        Ok((generators, places))
    }

    /// The projective cover, with the generators of its source.
    pub(crate) fn cover(&self, control: &Control) -> Result<(Free<'_, F>, Homomorphism<F>)> {
        let (generators, places) = self.generators(control)?;
        let free = Free::new(self.category(), generators, control)?;
        let source = free.module(control)?;
        let images = Vec::from_iter(places.into_iter().map(|j| vec![(j, self.field().one())]));
        let map = Homomorphism::unchecked(&source, self, free.extend(&images, self, control)?);
        Ok((free, map))
    }

    /// The projective cover P → M.
    ///
    /// # Errors
    /// Unless the algebra has finite dimension and its arrow ideal is nilpotent.
    pub fn projective_cover(&self, control: &Control) -> Result<Homomorphism<F>> {
        Ok(self.cover(control)?.1)
    }

    /// The injective envelope M → I.
    ///
    /// # Errors
    /// As for [`projective_cover`](Self::projective_cover).
    pub fn injective_envelope(&self, control: &Control) -> Result<Homomorphism<F>> {
        self.dual()?.projective_cover(control)?.dual()
    }

    /// Whether the module is projective.
    ///
    /// # Errors
    /// As for [`projective_cover`](Self::projective_cover).
    pub fn is_projective(&self, control: &Control) -> Result<bool> {
        let cover = Free::new(self.category(), self.generators(control)?.0, control)?;
        Ok(cover.dimension() == self.dimension())
    }

    /// Whether the module is injective.
    ///
    /// # Errors
    /// As for [`projective_cover`](Self::projective_cover).
    pub fn is_injective(&self, control: &Control) -> Result<bool> {
        self.dual()?.is_projective(control)
    }

    /// ΩⁿM, where ΩM is the kernel of the projective cover.
    ///
    /// # Errors
    /// As for [`projective_cover`](Self::projective_cover).
    pub fn syzygy(&self, n: usize, control: &Control) -> Result<Self> {
        let mut module = self.clone();
        for _ in 0..n {
            if module.dimension() == 0 {
                break;
            }
            module = module.projective_cover(control)?.kernel(control)?.source().clone();
        }
        Ok(module)
    }

    /// Ω⁻ⁿM, where Ω⁻¹M is the cokernel of the injective envelope.
    ///
    /// # Errors
    /// As for [`projective_cover`](Self::projective_cover).
    pub fn cosyzygy(&self, n: usize, control: &Control) -> Result<Self> {
        self.dual()?.syzygy(n, control)?.dual()
    }
}
