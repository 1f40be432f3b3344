//! A presentation of a representation, by spinning its generators.
//!
//! Paths are tried in increasing order. Those with independent images are a basis of M, and each
//! other one is the tip of a relation. A path that is not normal needs none: an element of the
//! ideal has that tip. Elimination only combines vectors that share a basis vector, so if M has a
//! grading in the given basis, the relations are homogeneous.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_groebner::{Basis, State};
use tipres_path::{Path, PathAlgebra, PathError, Vertex};

use super::{Coordinates, Representation};
use crate::{ModuleError, ModuleOrder, Presentation, Vector};

impl<F: Field> Representation<F> {
    /// A presentation over the quotient by `ideal`, whose elements must act as zero.
    ///
    /// The generators are as few as can be when the arrows act nilpotently.
    ///
    /// # Errors
    /// If the module is over another quiver or breaks a relation.
    pub fn presentation(
        &self,
        ideal: &Basis<F>,
        control: &Control,
    ) -> Result<Presentation<F>, ModuleError> {
        self.check_over(ideal, control)?;
        Ok(self.spin(ideal, control)?.0)
    }

    /// As [`presentation`](Self::presentation), with each generator in the [degree](Self::degrees) of its basis vector.
    ///
    /// # Errors
    /// If the module is over another quiver or breaks a relation.
    pub fn graded_presentation(
        &self,
        ideal: &Basis<F>,
        control: &Control,
    ) -> Result<Presentation<F>, ModuleError> {
        self.check_over(ideal, control)?;
        let (presentation, generators) = self.spin(ideal, control)?;
        let degrees = self.degrees().map(|all| Vec::from_iter(generators.iter().map(|&i| all[i])));
        Ok(presentation.preferring(ideal.ring(), degrees.as_deref()))
    }

    /// The basis vector that each generator of the [`presentation`](Self::presentation) stands for.
    ///
    /// # Errors
    /// If the module is over another quiver or breaks a relation.
    pub fn generators(
        &self,
        ideal: &Basis<F>,
        control: &Control,
    ) -> Result<Vec<usize>, ModuleError> {
        self.check_over(ideal, control)?;
        Ok(self.spin(ideal, control)?.1)
    }

    fn check_over(&self, ideal: &Basis<F>, control: &Control) -> Result<(), ModuleError> {
        if self.ring.quiver() != ideal.ring().quiver() {
            return Err(PathError::Foreign.into());
        }
        self.check(ideal.elements(), control)
    }

    /// The presentation, and the basis vector of each generator.
    pub(crate) fn spin(
        &self,
        ideal: &Basis<F>,
        control: &Control,
    ) -> Result<(Presentation<F>, Vec<usize>), ModuleError> {
        let (ring, dimension) = (ideal.ring(), self.dimension());
        control.reserve(dimension.saturating_mul(4 * size_of::<Candidate<F>>()))?;
        let mut radical = Span::new(ring.field(), dimension);
        for (_, image) in ring.quiver().arrows().flat_map(|arrow| self.rows(arrow)) {
            radical.insert(image.iter().cloned(), control)?;
        }
        let basis = || ring.quiver().vertices().flat_map(|v| self.basis(v).map(move |i| (v, i)));
        let mut spin = Spin {
            module: self,
            ideal,
            span: Span::new(ring.field(), dimension),
            paths: Vec::new(),
            queue: BinaryHeap::new(),
            generators: Vec::new(),
            relations: Vec::new(),
        };
        for (vertex, index) in basis().filter(|&(_, index)| radical.tails[index].is_none()) {
            spin.add_generator(vertex, index, control)?;
        }
        spin.run(control)?;
        // Unless the arrows act nilpotently, a complement of MJ need not generate.
        for (vertex, index) in basis() {
            if spin.paths.len() < dimension {
                spin.add_generator(vertex, index, control)?;
                spin.run(control)?;
            }
        }
        let (vertices, indices): (Vec<_>, _) = spin.generators.into_iter().unzip();
        Ok((Presentation::new(ring, &vertices, &spin.relations)?, indices))
    }
}

struct Spin<'a, F: Field> {
    module: &'a Representation<F>,
    ideal: &'a Basis<F>,
    /// The images of `paths`. Column dim M + k records the share of path k.
    span: Span<'a, F>,
    paths: Vec<(usize, Path)>,
    queue: BinaryHeap<Reverse<Candidate<'a, F>>>,
    generators: Vec<(Vertex, usize)>,
    relations: Vec<Vector<F>>,
}

impl<'a, F: Field> Spin<'a, F> {
    /// Makes a basis vector a generator, unless it is in the span already.
    fn add_generator(&mut self, v: Vertex, index: usize, control: &Control) -> Result<(), Stopped> {
        let Some(state) = self.ideal.automaton().start(v) else { return Ok(()) };
        let (ring, generator) = (self.ideal.ring(), self.generators.len());
        let image = vec![(index, ring.field().one())];
        let candidate = Candidate { ring, generator, path: Path::vertex(v), state, image };
        if self.examine(candidate, control)?.is_none() {
            self.generators.push((v, index));
        }
        Ok(())
    }

    fn run(&mut self, control: &Control) -> Result<(), Stopped> {
        while let Some(Reverse(candidate)) = self.queue.pop() {
            let relation = self.examine(candidate, control)?;
            self.relations.extend(relation);
        }
        Ok(())
    }

    /// The relation with this tip if there is one. Otherwise its extensions join the queue.
    fn examine(
        &mut self,
        candidate: Candidate<'a, F>,
        control: &Control,
    ) -> Result<Option<Vector<F>>, Stopped> {
        let Candidate { ring, generator, path, state, image } = candidate;
        let dimension = self.module.dimension();
        let share = (dimension + self.paths.len(), ring.field().one());
        if let Some(shares) = self.span.insert(image.iter().cloned().chain([share]), control)? {
            let tip = (generator, path);
            let terms = shares.into_iter().map(|(column, c)| {
                let (i, path) = self.paths.get(column - dimension).unwrap_or(&tip);
                (*i, path.clone(), c)
            });
            return Ok(Some(Vector::from_terms(ring, terms)));
        }
        for (arrow, step) in self.ideal.automaton().steps(state) {
            let longer = path.concat(&Path::arrow(ring.quiver(), arrow));
            if let Some((state, path)) = step.normal().zip(longer) {
                let image = self.module.act_by_arrow(&image, arrow);
                self.queue.push(Reverse(Candidate { ring, generator, path, state, image }));
            }
        }
        self.paths.push((generator, path));
        Ok(None)
    }
}

/// A subspace that grows by one vector at a time, since each answer decides the next question.
struct Span<'a, F: Field> {
    field: &'a F,
    /// For each pivot, the rest of its monic row.
    tails: Vec<Option<Coordinates<F>>>,
    /// Zero between calls.
    values: Vec<F::Element>,
}

impl<'a, F: Field> Span<'a, F> {
    fn new(field: &'a F, dimension: usize) -> Self {
        Self { field, tails: vec![None; dimension], values: vec![field.zero(); 2 * dimension + 1] }
    }

    /// Adds a vector, or if it is in the span, returns what is left past the dimension.
    fn insert(
        &mut self,
        vector: impl Iterator<Item = (usize, F::Element)>,
        control: &Control,
    ) -> Result<Option<Coordinates<F>>, Stopped> {
        control.check()?;
        let field = self.field;
        let (mut columns, mut left) = (BinaryHeap::new(), Vec::new());
        for (column, c) in vector {
            self.values[column] = c;
            columns.push(Reverse(column));
        }
        while let Some(Reverse(column)) = columns.pop() {
            let c = std::mem::replace(&mut self.values[column], field.zero());
            match self.tails.get(column).and_then(Option::as_ref) {
                _ if field.is_zero(&c) => {}
                None => left.push((column, c)),
                Some(tail) => {
                    control.check()?;
                    let factor = field.neg(&c);
                    for (j, a) in tail {
                        columns.extend(field.is_zero(&self.values[*j]).then_some(Reverse(*j)));
                        field.add_product(&mut self.values[*j], &factor, a);
                    }
                }
            }
        }
        let lead = left.first().filter(|(column, _)| *column < self.tails.len());
        let Some((pivot, inverse)) = lead.and_then(|(j, c)| Some((*j, field.inv(c)?))) else {
            return Ok(Some(left));
        };
        let tail = left[1..].iter().map(|(j, c)| (*j, field.mul(c, &inverse)));
        self.tails[pivot] = Some(tail.collect());
        Ok(None)
    }
}

/// A normal path from a generator, with its image in M.
struct Candidate<'a, F: Field> {
    ring: &'a PathAlgebra<F>,
    generator: usize,
    path: Path,
    state: State,
    image: Coordinates<F>,
}

impl<F: Field> Ord for Candidate<'_, F> {
    fn cmp(&self, other: &Self) -> Ordering {
        let (left, right) = ((self.generator, &self.path), (other.generator, &other.path));
        ModuleOrder::default().compare(self.ring, left, right)
    }
}

impl<F: Field> PartialOrd for Candidate<'_, F> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<F: Field> PartialEq for Candidate<'_, F> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<F: Field> Eq for Candidate<'_, F> {}
