//! Modules by generators and relations.

use tipres_field::Field;
use tipres_path::{Degree, Element, Path, PathAlgebra, PathError, Vertex};

use crate::{ModuleError, Projective, Vector};

/// A finitely presented right module: ⊕ vᵢΛ modulo right uniform relations. It need not be minimal.
#[derive(Clone, Debug)]
pub struct Presentation<F: Field> {
    generators: Projective,
    relations: Vec<Vector<F>>,
}

impl<F: Field> Presentation<F> {
    /// The module with generators at these vertices. Relations are split into right uniform parts.
    ///
    /// The generators get the degrees that make the relations homogeneous, if there are such;
    /// in each set of generators that relations link, the lowest is 0.
    ///
    /// # Errors
    /// If a vertex or a path is of another quiver, or a path does not start at the vertex of its generator.
    pub fn new(
        ring: &PathAlgebra<F>,
        generators: &[Vertex],
        relations: &[Vector<F>],
    ) -> Result<Self, ModuleError> {
        let quiver = ring.quiver();
        if generators.iter().any(|vertex| vertex.index() >= quiver.vertex_count()) {
            return Err(PathError::Foreign.into());
        }
        for (coordinate, path, _) in relations.iter().flat_map(Vector::terms) {
            if !quiver.contains(path) {
                return Err(PathError::Foreign.into());
            }
            if generators.get(coordinate) != Some(&path.source()) {
                return Err(ModuleError::Misplaced { coordinate });
            }
        }
        let relations: Vec<_> =
            relations.iter().flat_map(|relation| relation.right_uniform_parts(ring)).collect();
        let vertices = generators.iter().copied();
        let generators = match homogenising_degrees(ring, generators.len(), &relations) {
            Some(degrees) => Projective::graded(vertices.zip(degrees)),
            None => Projective::new(vertices),
        };
        Ok(Self { generators, relations })
    }

    /// The sum of the simples vΛ/vJ at these vertices, where J is the arrow ideal.
    ///
    /// # Errors
    /// If a vertex is of another quiver.
    pub fn semisimple(ring: &PathAlgebra<F>, vertices: &[Vertex]) -> Result<Self, ModuleError> {
        let quiver = ring.quiver();
        let mut relations = Vec::new();
        for (coordinate, vertex) in vertices.iter().enumerate() {
            for &arrow in
                quiver.arrows_from(quiver.vertex(vertex.index()).ok_or(PathError::Foreign)?)
            {
                relations.push(Vector::new(
                    ring,
                    [(coordinate, ring.monomial(Path::arrow(quiver, arrow)))],
                ));
            }
        }
        Self::new(ring, vertices, &relations)
    }

    /// Λ/J, the sum of all the simples at the vertices.
    pub fn top(ring: &PathAlgebra<F>) -> Self {
        let vertices: Vec<_> = ring.quiver().vertices().collect();
        Self::semisimple(ring, &vertices).expect("the vertices are those of the quiver")
    }

    /// Whether this is [`top`](Self::top) as that writes it. Another presentation of Λ/J is not recognised.
    pub fn is_top(&self, ring: &PathAlgebra<F>) -> bool {
        let top = Self::top(ring);
        self.generators == top.generators && self.relations == top.relations
    }

    /// The direct sum, with the generators of one summand after those of another. It is graded if they all are.
    ///
    /// # Errors
    /// If a summand is over another quiver.
    pub fn sum(ring: &PathAlgebra<F>, summands: &[Self]) -> Result<Self, ModuleError> {
        let (mut vertices, mut degrees, mut relations) = (Vec::new(), Vec::new(), Vec::new());
        for summand in summands {
            let Self { generators, relations: own } = summand.adopted(ring)?;
            let moved = |(i, x): &(usize, Element<F>)| (vertices.len() + i, x.clone());
            relations.extend(own.iter().map(|r| Vector::new(ring, r.entries().iter().map(moved))));
            vertices.extend(generators.vertices());
            degrees.extend(generators.degrees().into_iter().flatten());
        }
        Ok(Self::new(ring, &vertices, &relations)?.preferring(ring, Some(&degrees)))
    }

    /// The same module with its generators in these degrees.
    ///
    /// # Errors
    /// [`ModuleError::NotAGrading`] unless there is one for each generator, and the relations are homogeneous.
    pub fn with_degrees(
        self,
        ring: &PathAlgebra<F>,
        degrees: &[Degree],
    ) -> Result<Self, ModuleError> {
        let graded = self.adopted(ring)?.preferring(ring, Some(degrees));
        (graded.generators.degrees() == Some(degrees))
            .then_some(graded)
            .ok_or(ModuleError::NotAGrading)
    }

    /// With these degrees if they are a grading, and otherwise as it is.
    pub(crate) fn preferring(mut self, ring: &PathAlgebra<F>, degrees: Option<&[Degree]>) -> Self {
        let Some(degrees) = degrees.filter(|d| d.len() == self.generators.rank()) else {
            return self;
        };
        let is_homogeneous = |relation: &Vector<F>| {
            let degree = |(i, path, _): (usize, &Path, _)| {
                degrees[i].checked_add(ring.quiver().degree(path.arrows()))
            };
            let mut all = relation.terms().map(degree);
            all.next().flatten().is_some_and(|first| all.all(|other| other == Some(first)))
        };
        if self.relations.iter().all(is_homogeneous) {
            let vertices = self.generators.vertices().iter().copied();
            self.generators = Projective::graded(vertices.zip(degrees.iter().copied()));
        }
        self
    }

    /// The same module under the order and the weights of `ring`. It keeps its degrees if they are still a grading.
    ///
    /// # Errors
    /// If it does not fit the quiver of `ring`.
    pub fn adopted(&self, ring: &PathAlgebra<F>) -> Result<Self, ModuleError> {
        let adopted = Self::new(ring, self.generators.vertices(), &self.relations)?;
        Ok(adopted.preferring(ring, self.generators.degrees()))
    }

    /// The generators, with degrees if the relations are homogeneous.
    pub fn generators(&self) -> &Projective {
        &self.generators
    }

    /// The relations: nonzero and right uniform.
    pub fn relations(&self) -> &[Vector<F>] {
        &self.relations
    }

    /// The relations under the order of `ring`, if this is a presentation over its quiver and weights.
    pub(crate) fn relations_in(
        &self,
        ring: &PathAlgebra<F>,
    ) -> Result<Vec<Vector<F>>, ModuleError> {
        let adopted = self.adopted(ring)?;
        if adopted.generators != self.generators {
            return Err(PathError::Foreign.into());
        }
        Ok(adopted.relations)
    }
}

/// Degrees of the generators under which every relation is homogeneous.
fn homogenising_degrees<F: Field>(
    ring: &PathAlgebra<F>,
    rank: usize,
    relations: &[Vector<F>],
) -> Option<Vec<Degree>> {
    // Each link (j, s) of generator i demands deg j = deg i + s.
    let mut links = vec![Vec::new(); rank];
    for relation in relations {
        let degree = |(i, x): &(usize, _)| Some((*i, i128::from(ring.homogeneous_degree(x)?)));
        let degrees: Vec<_> = relation.entries().iter().map(degree).collect::<Option<_>>()?;
        for (&(i, d), &(j, e)) in degrees.iter().zip(&degrees[1..]) {
            links[i].push((j, d - e));
            links[j].push((i, e - d));
        }
    }
    let mut relative = vec![None; rank];
    let mut degrees = vec![0; rank];
    for root in 0..rank {
        if relative[root].is_some() {
            continue;
        }
        relative[root] = Some(0);
        let mut linked = vec![(root, 0)];
        let mut visited = 0;
        while let Some(&(i, degree)) = linked.get(visited) {
            visited += 1;
            for &(j, shift) in &links[i] {
                match relative[j].replace(degree + shift) {
                    None => linked.push((j, degree + shift)),
                    Some(known) if known != degree + shift => return None,
                    Some(_) => {}
                }
            }
        }
        let lowest = linked.iter().map(|&(_, degree)| degree).min()?;
        for (i, degree) in linked {
            degrees[i] = Degree::try_from(degree - lowest).ok()?;
        }
    }
    Some(degrees)
}
