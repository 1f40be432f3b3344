//! The ways of naming a module.

use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::Basis;
use tipres_path::Vertex;

use crate::{ModuleError, Presentation, Representation};

/// A right module over Λ = kQ/I, as a user names it. J is the arrow ideal.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Module<F: Field> {
    /// Λ/J, the sum of the simples at the vertices.
    Top,
    /// vΛ/vJ. It is zero when a relation has a constant term at v.
    Simple(Vertex),
    /// vΛ.
    Projective(Vertex),
    /// The dual of Λv, which must have finite dimension.
    Injective(Vertex),
    /// By generators and relations.
    Presented(Presentation<F>),
    /// By a matrix for each arrow.
    Represented(Representation<F>),
    /// Λ itself.
    Regular,
    /// Dimension 1, with every arrow acting as 1. The quiver must have one vertex.
    Trivial,
    /// The direct sum. Each summand keeps its degrees.
    Sum(Vec<Module<F>>),
}

impl<F: Field> Module<F> {
    /// A presentation over the quotient by `ideal`. It is homogeneous whenever the algebra is
    /// graded and the module is given in a homogeneous way.
    ///
    /// # Errors
    /// If the module does not fit the quiver, breaks a relation, or is an injective of infinite dimension.
    pub fn presentation(
        &self,
        ideal: &Basis<F>,
        control: &Control,
    ) -> Result<Presentation<F>, ModuleError> {
        let ring = ideal.ring();
        match self {
            Self::Top => Ok(Presentation::top(ring)),
            Self::Simple(v) => Presentation::semisimple(ring, &[*v]),
            Self::Projective(v) => Presentation::new(ring, &[*v], &[]),
            Self::Injective(v) => {
                Ok(Representation::injective(ideal, *v, control)?.0.spin(ideal, control)?.0)
            }
            Self::Presented(module) => module.adopted(ring),
            Self::Regular => {
                Presentation::new(ring, &Vec::from_iter(ring.quiver().vertices()), &[])
            }
            Self::Trivial => {
                Representation::trivial(ring, ideal.elements())?.presentation(ideal, control)
            }
            Self::Sum(summands) => {
                let presentations = summands.iter().map(|m| m.presentation(ideal, control));
                Presentation::sum(ring, &presentations.collect::<Result<Vec<_>, _>>()?)
            }
            Self::Represented(module) => module.presentation(ideal, control),
        }
    }
}
