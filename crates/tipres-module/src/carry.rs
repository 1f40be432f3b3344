//! The same module under another order, other weights or another field, and its dual.
//!
//! The new ring must have the same vertices and arrows. Degrees are kept while they are still a
//! grading. With `&Clone::clone` for `coefficient` the field stays as it is.

use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::Basis;
use tipres_path::PathAlgebra;

use crate::{Module, ModuleError, Presentation, Representation, Vector};

/// A homomorphism from the field `F` to the field `K`.
type Embedding<'a, F, K> = &'a dyn Fn(&<F as Field>::Element) -> <K as Field>::Element;

impl<F: Field> Presentation<F> {
    /// The same generators and relations over `ring`, with `coefficient` applied to each scalar.
    ///
    /// # Errors
    /// If they do not fit the quiver of `ring`.
    pub fn carried<K: Field>(
        &self,
        ring: &PathAlgebra<K>,
        coefficient: Embedding<F, K>,
    ) -> Result<Presentation<K>, ModuleError> {
        let mut relations = Vec::new();
        for relation in self.relations() {
            if !relation.terms().all(|(_, path, _)| ring.quiver().contains(path)) {
                return Err(tipres_path::PathError::Foreign.into());
            }
            let terms = relation.terms().map(|(i, path, c)| (i, path.clone(), coefficient(c)));
            relations.push(Vector::from_terms(ring, terms));
        }
        let carried = Presentation::new(ring, self.generators().vertices(), &relations)?;
        Ok(carried.preferring(ring, self.generators().degrees()))
    }
}

impl<F: Field> Representation<F> {
    /// The same matrices over `ring`, with `coefficient` applied to each entry.
    ///
    /// # Errors
    /// If they do not fit the quiver of `ring`.
    pub fn carried<K: Field>(
        &self,
        ring: &PathAlgebra<K>,
        coefficient: Embedding<F, K>,
    ) -> Result<Representation<K>, ModuleError> {
        let entries = self.entries().map(|(arrow, i, j, c)| (arrow, i, j, coefficient(c)));
        let carried = Representation::from_entries(ring, &self.dimensions(), entries)?;
        let graded = self.degrees().and_then(|d| carried.clone().with_degrees(d.to_vec()).ok());
        Ok(graded.unwrap_or(carried))
    }
}

impl<F: Field> Module<F> {
    /// The same module over `ring`, which has the same vertices and arrows, with `coefficient`
    /// applied to each scalar. Pass `&Clone::clone` to change only the order or the weights.
    ///
    /// # Errors
    /// If the module does not fit the quiver of `ring`.
    pub fn carried<K: Field>(
        &self,
        ring: &PathAlgebra<K>,
        coefficient: Embedding<F, K>,
    ) -> Result<Module<K>, ModuleError> {
        Ok(match self {
            Self::Top => Module::Top,
            Self::Simple(v) => Module::Simple(*v),
            Self::Projective(v) => Module::Projective(*v),
            Self::Injective(v) => Module::Injective(*v),
            Self::Presented(module) => Module::Presented(module.carried(ring, coefficient)?),
            Self::Represented(module) => Module::Represented(module.carried(ring, coefficient)?),
            Self::Regular => Module::Regular,
            Self::Trivial => Module::Trivial,
            Self::Sum(summands) => {
                let carried = summands.iter().map(|module| module.carried(ring, coefficient));
                Module::Sum(carried.collect::<Result<_, _>>()?)
            }
        })
    }

    /// Hom(M, k), a right module over the opposite algebra, whose path algebra is `opposite`.
    ///
    /// # Errors
    /// If M has infinite dimension, or `opposite` is not on the opposite quiver.
    pub fn dual(
        &self,
        ideal: &Basis<F>,
        opposite: &PathAlgebra<F>,
        control: &Control,
    ) -> Result<Self, ModuleError> {
        let presentation = self.presentation(ideal, control)?;
        let (module, _) = Representation::from_presentation(ideal, &presentation, control)?;
        Ok(Self::Represented(module.dual(opposite)?))
    }
}
