//! What is to be checked, as plain data. None of it is trusted.

use std::fmt;

use tipres_field::Field;
use tipres_path::{Arrow, Degree, Element, Path, PathAlgebra, Vertex};

/// An element of a projective, as terms `(generator, path, coefficient)` in any order.
pub type Column<F> = Vec<(usize, Path, <F as Field>::Element)>;

/// The internal degrees that a statement covers. More is greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    /// Degrees up to and including this one, in a graded setting.
    ThroughDegree(Degree),
    /// All of them, graded or not.
    Everywhere,
}

impl Reach {
    pub(crate) fn covers(self, degree: Degree) -> bool {
        Self::ThroughDegree(degree) <= self
    }
}

impl fmt::Display for Reach {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ThroughDegree(degree) => write!(f, "through degree {degree}"),
            Self::Everywhere => write!(f, "in all degrees"),
        }
    }
}

/// A projective ⊕ vᵢΛ with some columns: a step of a resolution, or a presentation.
#[derive(Clone, Debug)]
pub struct Step<F: Field> {
    /// The vertex of each generator.
    pub vertices: Vec<Vertex>,
    /// The degree of each generator, when graded.
    pub degrees: Option<Vec<Degree>>,
    /// In a resolution, the image of each generator in the step before.
    /// In a presentation, right uniform relations between these generators.
    pub columns: Vec<Column<F>>,
}

/// The module that the presentation is claimed to present. J is the arrow ideal.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Module<F: Field> {
    /// Whatever it presents.
    Presented,
    /// Λ/J. Each generator stands for its vertex.
    Top,
    /// vΛ/vJ. Each generator stands for its vertex.
    Simple(Vertex),
    /// vΛ, on one generator.
    Projective(Vertex),
    /// The dual of Λv.
    Injective {
        /// The vertex v.
        vertex: Vertex,
        /// What each generator stands for. A path means its dual in the basis of normal paths.
        images: Vec<Element<F>>,
    },
    /// A representation, whose basis is numbered vertex by vertex.
    Represented {
        /// The dimension at each vertex.
        dimensions: Vec<usize>,
        /// `(a, i, j, c)` says that basis vector i times a has the coefficient c at basis vector j.
        entries: Vec<(Arrow, usize, usize, F::Element)>,
        /// What each generator stands for, as `(basis vector, coefficient)`.
        images: Vec<Vec<(usize, F::Element)>>,
    },
    /// A direct sum: each summand after the number of generators that it takes, in order.
    /// Each relation must involve the generators of one summand only.
    Sum(Vec<(usize, Module<F>)>),
}

impl<F: Field> Module<F> {
    pub(crate) fn has_injective(&self) -> bool {
        match self {
            Self::Sum(summands) => summands.iter().any(|(_, summand)| summand.has_injective()),
            other => matches!(other, Self::Injective { .. }),
        }
    }
}

/// The claim that some maps are the start of a projective resolution of a module over Λ = kQ/I.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Claim<F: Field> {
    /// The path algebra kQ, with its order.
    pub ring: PathAlgebra<F>,
    /// Generators of I.
    pub relations: Vec<Element<F>>,
    /// A tip-reduced Gröbner basis of I with uniform elements, and how far it is one.
    /// Without it the checker completes the relations itself.
    pub basis: Option<(Vec<Element<F>>, Reach)>,
    /// The module M, by generators and relations.
    pub presentation: Step<F>,
    /// What M is.
    pub module: Module<F>,
    /// L⁰ with the augmentation to the generators of M, then L¹ with its differential, and so on.
    pub steps: Vec<Step<F>>,
    /// How far the complex is exact.
    pub reach: Reach,
    /// Whether the resolution is minimal.
    pub minimal: bool,
    /// Whether the last map is injective; with no steps, whether M is zero.
    pub terminates: bool,
}

impl<F: Field> Claim<F> {
    /// The claim that the steps are exact everywhere, and no more. Set the other fields on the result.
    pub fn new(
        ring: PathAlgebra<F>,
        relations: Vec<Element<F>>,
        presentation: Step<F>,
        steps: Vec<Step<F>>,
    ) -> Self {
        let (basis, module, reach) = (None, Module::Presented, Reach::Everywhere);
        Self {
            ring,
            relations,
            basis,
            presentation,
            module,
            steps,
            reach,
            minimal: false,
            terminates: false,
        }
    }
}
