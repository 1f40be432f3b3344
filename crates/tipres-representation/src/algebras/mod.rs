//! Algebras that are made from modules or from Λ, by quiver and relations.

mod endomorphisms;
mod from_paths;

use tipres_control::Control;
use tipres_field::Field;
use tipres_finite::{Basic, BasicAlgebra, FiniteAlgebra};
use tipres_path::{Arrow, Element, Path, PathAlgebra, Quiver, Vertex};

use crate::RepresentationError;
use crate::error::Result;
use crate::linear::Row;

/// An algebra by quiver and relations.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PresentedAlgebra<F: Field> {
    /// The path algebra of the quiver.
    pub ring: PathAlgebra<F>,
    /// Generators of the ideal.
    pub relations: Vec<Element<F>>,
}

impl<F: Field> PresentedAlgebra<F> {
    /// The same relations on another quiver. Paths through a vertex or an arrow that it lacks become zero.
    fn carried(
        field: &F,
        quiver: Quiver,
        relations: &[Element<F>],
        vertices: &[Option<Vertex>],
        arrows: &[Option<Arrow>],
    ) -> Self {
        let ring = PathAlgebra::new(field.clone(), quiver);
        let term = |(path, c): &(Path, F::Element)| {
            let word: Option<Vec<_>> = path.arrows().iter().map(|a| arrows[a.index()]).collect();
            Some((Path::new(ring.quiver(), vertices[path.source().index()]?, &word?)?, c.clone()))
        };
        let relations = relations.iter().map(|x| ring.element(x.terms().iter().filter_map(term)));
        Self { relations: relations.filter(|x| !x.is_zero()).collect(), ring }
    }
}

/// The structure constants of a basic algebra whose simple modules have dimension 1.
struct Table<F: Field> {
    dimension: usize,
    /// The nonzero products of basis vectors.
    products: Vec<(usize, usize, Row<F>)>,
    /// One for each vertex, in disjoint and increasing sets of basis vectors.
    idempotents: Vec<Row<F>>,
    degrees: Option<Vec<i64>>,
}

impl<F: Field> Table<F> {
    fn present(self, field: &F, control: &Control) -> Result<BasicAlgebra<F>> {
        let one = self.idempotents.concat();
        let algebra =
            FiniteAlgebra::from_table(field, self.dimension, one, self.products, control)?;
        let mut algebra = algebra.with_idempotents(self.idempotents)?;
        if let Some(degrees) = self.degrees {
            algebra = algebra.with_degrees(degrees)?;
        }
        match algebra.basic(control)? {
            Basic::Ground(basic) if basic.unsplit().is_empty() => Ok(basic),
            _ => Err(RepresentationError::CheckFailed("a basic algebra")),
        }
    }
}
