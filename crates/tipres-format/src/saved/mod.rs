//! A resolution with all that is needed to check it or to go on with it.
//!
//! The text of a step depends on its term and its map alone, with entries in the order of the ring.
//! So it is made once, and the file is the same however often the work was interrupted.

mod claim;
mod error;
mod read;
mod schema;
#[cfg(test)]
mod tests;
mod write;

use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Basis, Extent};
use tipres_module::{Matrix, Module, ModuleError, Presentation, Projective, Representation};
use tipres_path::{Degree, Element, PathAlgebra};
use tipres_resolution::Resolution;

pub use error::SavedError;
pub use read::SavedDocument;

/// A resolution together with its algebra, its module and how it was made.
///
/// ```
/// use tipres_control::Control;
/// use tipres_field::Rationals;
/// use tipres_format::{Document, Saved, SavedDocument};
/// use tipres_module::Module;
/// use tipres_resolution::{Minimal, Resolver};
///
/// let control = Control::new();
/// let input = Document::parse("generators x, y\nrelations x*y = y*x")?.load(Rationals)?;
/// let basis = tipres_groebner::complete(input.ring(), input.relations(), &control)?;
/// let mut resolver = Minimal::new(&basis, &Module::Top.presentation(&basis, &control)?, &control)?;
/// let resolution = resolver.resolve(5, &control)?;
///
/// let mut bytes = Vec::new();
/// Saved::new(input.relations(), &Module::Top, Some(&basis), "minimal", resolution, &control)?
///     .write(&mut bytes, &control)?;
///
/// let saved = SavedDocument::parse(&bytes)?.load(Rationals, &control)?;
/// assert_eq!(saved.resolution().ranks(), [1, 2, 1]);
/// assert!(saved.verify(&control)?.confirms_claim());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Saved<F: Field> {
    relations: Vec<Element<F>>,
    module: Module<F>,
    generators: Generators<F>,
    basis: Option<(Vec<Element<F>>, schema::Extent)>,
    method: String,
    max_degree: Option<Degree>,
    resolution: Resolution<F>,
    /// The text of all that never changes, and of the first steps, once written.
    head: Option<String>,
    steps: Vec<String>,
}

/// What the generators of the presentation stand for in the module.
#[derive(Clone, Debug)]
enum Generators<F: Field> {
    Evident,
    BasisVectors(Vec<usize>),
    DualsOf(Vec<Element<F>>),
    /// For each summand, how many generators it takes, and what they stand for.
    Summands(Vec<(usize, Generators<F>)>),
}

impl<F: Field> Generators<F> {
    /// `None` if they depend on a Gröbner basis, and there is none.
    fn of(
        module: &Module<F>,
        basis: Option<&Basis<F>>,
        control: &Control,
    ) -> Result<Option<Self>, ModuleError> {
        Ok(Some(match (module, basis) {
            (Module::Top | Module::Simple(_) | Module::Projective(_), _)
            | (Module::Presented(_) | Module::Regular | Module::Trivial, _) => Self::Evident,
            (Module::Injective(v), Some(basis)) => {
                let paths = Representation::injective_generators(basis, *v, control)?;
                Self::DualsOf(paths.into_iter().map(|path| basis.ring().monomial(path)).collect())
            }
            (Module::Represented(module), Some(basis)) => {
                Self::BasisVectors(module.generators(basis, control)?)
            }
            (Module::Sum(summands), Some(basis)) => {
                let mut parts = Vec::new();
                for summand in summands {
                    let Some(generators) = Self::of(summand, Some(basis), control)? else {
                        return Ok(None);
                    };
                    parts.push((
                        summand.presentation(basis, control)?.generators().rank(),
                        generators,
                    ));
                }
                Self::Summands(parts)
            }
            _ => return Ok(None),
        }))
    }
}

/// The module as a file reads it back: a sum has several summands, of which none is a sum.
fn flattened<F: Field>(module: &Module<F>) -> Vec<Module<F>> {
    match module {
        Module::Sum(summands) => summands.iter().flat_map(flattened).collect(),
        module => vec![module.clone()],
    }
}

impl<F: Field> Saved<F> {
    /// A resolution of `module` over the quotient by `relations`. It may have no terms yet.
    ///
    /// `basis` is the Gröbner basis that the work used, if any. Without one, an injective, a sum or a
    /// representation is kept only as the presentation that was resolved. The bound on the degree
    /// is taken from `control`.
    ///
    /// # Errors
    /// If the resolution is of another module or over another quiver, or `control` stops the work.
    pub fn new(
        relations: &[Element<F>],
        module: &Module<F>,
        basis: Option<&Basis<F>>,
        method: &str,
        resolution: &Resolution<F>,
        control: &Control,
    ) -> Result<Self, SavedError> {
        let ring = resolution.ring();
        let adopt = |elements: &[Element<F>]| ring.adopt_all(elements).map_err(ModuleError::from);
        let module = <[_; 1]>::try_from(flattened(module)).map_or_else(Module::Sum, |[only]| only);
        let (module, generators) = match (Generators::of(&module, basis, control)?, &module) {
            (_, Module::Presented(given)) if !is_same(given, resolution.module()) => {
                return Err(SavedError::OtherModule);
            }
            (Some(generators), _) if !flattened(&module).is_empty() => (module, generators),
            _ => (Module::Presented(resolution.module().clone()), Generators::Evident),
        };
        let basis = match basis.map(|basis| (basis.elements(), basis.extent())) {
            Some((elements, Extent::Complete)) => {
                Some((adopt(elements)?, schema::Extent::Complete))
            }
            Some((elements, Extent::ThroughDegree(d))) => {
                Some((adopt(elements)?, schema::Extent::ThroughDegree(d)))
            }
            Some((_, Extent::Partial)) | None => None,
        };
        Ok(Self {
            relations: adopt(relations)?.iter().flat_map(Element::uniform_parts).collect(),
            module,
            generators,
            basis,
            method: method.to_owned(),
            max_degree: control.max_degree(),
            resolution: resolution.clone(),
            head: None,
            steps: Vec::new(),
        })
    }

    /// Takes a later state of the resolution. The text of the steps that it shares is kept.
    ///
    /// # Errors
    /// If it resolves another module.
    pub fn update(&mut self, resolution: &Resolution<F>) -> Result<(), SavedError> {
        let old = &self.resolution;
        let same_module = std::ptr::eq(old.module(), resolution.module())
            || old.ring().quiver() == resolution.ring().quiver()
                && is_same(old.module(), resolution.module());
        if !same_module {
            return Err(SavedError::OtherModule);
        }
        let is_shared = |&n: &usize| {
            let (before, after) = (old.term(n), resolution.term(n));
            map(old, n).zip(map(resolution, n)).is_some_and(|(a, b)| std::ptr::eq(a, b))
                && (before.zip(after).is_some_and(|(a, b)| std::ptr::eq(a, b)) || before == after)
        };
        self.steps.truncate((0..self.steps.len()).take_while(is_shared).count());
        self.resolution = resolution.clone();
        Ok(())
    }

    /// The path algebra.
    pub fn ring(&self) -> &PathAlgebra<F> {
        self.resolution.ring()
    }

    /// The relations: nonzero and uniform.
    pub fn relations(&self) -> &[Element<F>] {
        &self.relations
    }

    /// The module as it was named. Its presentation is [`Resolution::module`].
    pub fn module(&self) -> &Module<F> {
        &self.module
    }

    /// The name of the method.
    pub fn method(&self) -> &str {
        &self.method
    }

    /// The bound on the degree that the work ran under.
    pub fn max_degree(&self) -> Option<Degree> {
        self.max_degree
    }

    /// The resolution. What it says of itself is only a claim until [`verify`](Self::verify) accepts it.
    pub fn resolution(&self) -> &Resolution<F> {
        &self.resolution
    }
}

fn is_same<F: Field>(a: &Presentation<F>, b: &Presentation<F>) -> bool {
    a.generators() == b.generators() && a.relations() == b.relations()
}

/// The map from Lⁿ.
fn map<F: Field>(resolution: &Resolution<F>, n: usize) -> Option<&Matrix<F>> {
    if n == 0 { resolution.augmentation() } else { resolution.differential(n) }
}

/// Each term with its map.
fn steps<F: Field>(resolution: &Resolution<F>) -> impl Iterator<Item = (&Projective, &Matrix<F>)> {
    resolution.terms().zip((0..).map_while(|n| map(resolution, n)))
}
