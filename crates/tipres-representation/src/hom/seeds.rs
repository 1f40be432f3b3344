//! Candidates for generators with short relations, in a module that is given by full matrices.
//!
//! Arbitrary generators would each have relations that involve all the others, and the equations
//! for Hom would be full. A vector that a path kills has a relation of one term. A vector x with
//! x·a = u, for an arrow a and a basis vector u found earlier, has one of two terms. For one loop
//! this gives the Jordan basis, and for the Kronecker quiver the staircase form of a matrix pencil.

use std::collections::VecDeque;

use tipres_control::Stopped;
use tipres_field::Field;
use tipres_groebner::State;
use tipres_linalg::{SparseMatrix, echelon};
use tipres_path::{Arrow, Vertex};

use crate::FiniteModule;
use crate::linear::{Entry, Flag, Linear, Row, beside, shifted};

/// The paths whose kernels are tried, at most. Each costs an elimination.
const KERNEL_PATHS: usize = 64;

/// The kernels of the normal paths, from the shortest.
pub(super) struct Kernels<'a, F: Field> {
    module: &'a FiniteModule<F>,
    linear: Linear<'a, F>,
    /// The matrix of each path met so far that is not zero.
    matrices: Vec<SparseMatrix<F>>,
    /// The paths to come, each with its source, its state, and its prefix and last arrow.
    waiting: VecDeque<(Vertex, State, usize, Arrow)>,
    tried: usize,
}

impl<'a, F: Field> Kernels<'a, F> {
    pub(super) fn new(module: &'a FiniteModule<F>, linear: Linear<'a, F>) -> Self {
        let mut kernels =
            Self { module, linear, matrices: Vec::new(), waiting: VecDeque::new(), tried: 0 };
        for (vertex, &n) in module.quiver().vertices().zip(module.dimensions()) {
            if let Some(state) = module.category().ideal().automaton().start(vertex) {
                kernels.extend(vertex, state, SparseMatrix::identity(linear.field, n));
            }
        }
        kernels
    }

    fn extend(&mut self, source: Vertex, state: State, matrix: SparseMatrix<F>) {
        if matrix.entry_count() > 0 {
            let (steps, prefix) =
                (self.module.category().ideal().automaton().steps(state), self.matrices.len());
            self.waiting
                .extend(steps.filter_map(|(a, step)| Some((source, step.normal()?, prefix, a))));
            self.matrices.push(matrix);
        }
    }

    /// A basis of the next kernel at a vertex that still needs generators.
    pub(super) fn next(
        &mut self,
        is_done: &dyn Fn(Vertex) -> bool,
    ) -> Result<Option<(Vertex, SparseMatrix<F>)>, Stopped> {
        while let Some((source, state, prefix, arrow)) = self.waiting.pop_front() {
            if !is_done(source) && self.tried < KERNEL_PATHS {
                let matrix = self.linear.mul(&self.matrices[prefix], self.module.action(arrow))?;
                let kernel = self.linear.kernel(&matrix)?.basis;
                self.tried += 1;
                self.extend(source, state, matrix);
                return Ok(Some((source, kernel)));
            }
        }
        Ok(None)
    }
}

/// Solves x·a + y·b + … = u modulo the earlier u, where b, … are arrows from other vertices that
/// make up for what the image of the arrow a lacks.
pub(super) struct Preimages<'a, F: Field> {
    /// The images and the earlier vectors, each beside its preimage.
    flag: Flag<'a, F>,
    /// The source of each arrow, and where its part of a preimage starts.
    parts: Vec<(Vertex, u32)>,
}

impl<'a, F: Field> Preimages<'a, F> {
    /// One for each arrow.
    pub(super) fn all(
        module: &FiniteModule<F>,
        linear: Linear<'a, F>,
    ) -> Result<Vec<Self>, Stopped> {
        let (Linear { field, control }, quiver) = (linear, module.quiver());
        let graph = |action: &SparseMatrix<F>| {
            let augmented = beside(action, &SparseMatrix::identity(field, action.row_count()));
            Ok(echelon(field, &augmented, action.column_count(), control)?.into_parts().0)
        };
        let graphs: Vec<_> = module.actions().iter().map(graph).collect::<Result<_, Stopped>>()?;
        let for_arrow = |a: Arrow| {
            let (entering, width) =
                (quiver.arrows_to(quiver.target(a)), module.action(a).column_count());
            let passive = entering.iter().map(|&b| module.action(b).row_count()).sum::<usize>();
            let mut flag = Flag::new(field, width, passive.min(module.dimension()));
            let (mut parts, mut start) = (Vec::new(), 0);
            for &b in entering.iter().cycle().skip_while(|&&b| b != a).take(entering.len()) {
                if !flag.is_full() && parts.iter().all(|&(source, _)| source != quiver.source(b)) {
                    for row in graphs[b.index()].rows() {
                        control.check()?;
                        let (image, preimage) =
                            row.split_at(row.partition_point(|x| (x.0 as usize) < width));
                        flag.insert(&Vec::from_iter(
                            shifted::<F>(image, 0).chain(shifted::<F>(preimage, start)),
                        ));
                    }
                    parts.push((quiver.source(b), start as u32));
                    start += module.action(b).row_count();
                }
            }
            Ok(Self { flag, parts })
        };
        quiver.arrows().map(for_arrow).collect()
    }

    /// The vectors x, y, … for u, up to sign. There are none if u is independent of the images and the earlier u.
    pub(super) fn solve(&mut self, vector: &[Entry<F>]) -> Vec<(Vertex, Row<F>)> {
        let (mut preimage, mut vectors) =
            (self.flag.insert_or_reduce(vector).unwrap_or_default(), Vec::new());
        for &(vertex, start) in self.parts.iter().rev() {
            let part = preimage.drain(preimage.partition_point(|x| x.0 < start)..);
            vectors.push((vertex, part.map(|(j, c)| (j - start, c)).collect()));
        }
        vectors
    }
}
