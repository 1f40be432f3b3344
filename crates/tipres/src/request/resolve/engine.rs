//! The resolvers behind [`Method`].

use tipres_control::Control;
use tipres_field::Field;
use tipres_format::Input;
use tipres_groebner::{Algebra, Basis, complete};
use tipres_koszul::Koszul;
use tipres_module::{Module, Presentation};
use tipres_path::PathAlgebra;
use tipres_resolution::{
    AnyResolver, GreenSolberg, Minimal, Resolution, Resolver, Schreyer, SolvableAlgebra,
};

use super::checkpoint::mismatch;
use crate::failure::{Failure, Result};
use crate::setting::{Passage, plain_presentation};

choices! {
    /// A way to resolve.
    Method {
        /// The minimal resolution; over the basic algebra if the arrows are not nilpotent
        Minimal,
        /// The resolution of the paper, which exists for every algebra but may not be minimal
        GreenSolberg,
        /// The linear resolution, from quadratic relations and no Gröbner basis
        Koszul,
        /// Schreyer's resolution, where the generators commute up to scalars and smaller terms
        Schreyer,
    }
}

impl Method {
    pub(super) fn named(name: &str) -> Option<Self> {
        let all = [Self::Minimal, Self::GreenSolberg, Self::Koszul, Self::Schreyer];
        all.into_iter().find(|method| method.name() == name)
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Minimal => "minimal",
            Self::GreenSolberg => "green-solberg",
            Self::Koszul => "koszul",
            Self::Schreyer => "schreyer",
        }
    }
}

/// What is to be resolved.
pub(super) struct Problem<'a, F: Field> {
    pub(super) input: &'a Input<F>,
    pub(super) module: &'a Module<F>,
    pub(super) length: usize,
    /// Set if the algebra is the basic algebra of the user's.
    pub(super) passage: Option<&'a Passage<'a>>,
}

/// A resolver at work.
pub(super) struct Engine<F: Field> {
    pub(super) method: Method,
    /// The Gröbner basis, if the method uses one.
    pub(super) basis: Option<Basis<F>>,
    resolver: Kind<F>,
}

enum Kind<F: Field> {
    Any(AnyResolver<F>),
    Koszul(Box<Koszul<F>>),
}

impl<F: Field> Engine<F> {
    /// The resolver that suits the module.
    pub(super) fn suited(
        basis: &Basis<F>,
        module: &Presentation<F>,
        control: &Control,
    ) -> Result<Self> {
        Ok(Self::of(AnyResolver::new(basis, module, control)?, Some(basis)))
    }

    /// The paper's resolver, with its elements as the paper has them.
    pub(super) fn verbatim(
        basis: &Basis<F>,
        module: &Presentation<F>,
        control: &Control,
    ) -> Result<Self> {
        let resolver = GreenSolberg::verbatim(&Algebra::try_from(basis.clone())?, module, control)?;
        Ok(Self::of(AnyResolver::GreenSolberg(Box::new(resolver)), Some(basis)))
    }

    /// The resolver of `method`, going on from the steps of an earlier run if there are any.
    pub(super) fn new(
        method: Method,
        &Problem { input, module, .. }: &Problem<F>,
        basis: Option<&Basis<F>>,
        begun: Option<Resolution<F>>,
        control: &Control,
    ) -> Result<Self> {
        let (ring, relations) = (input.ring(), input.relations());
        let basis = match (method, basis) {
            (Method::Koszul | Method::Schreyer, _) => None,
            (_, Some(basis)) => Some(basis.clone()),
            (_, None) => Some(complete(ring, relations, control)?),
        };
        let module = &match &basis {
            Some(basis) => module.presentation(basis, control)?,
            None => plain_presentation(ring, relations, module, control)?,
        };
        Self::on(method, input, (basis, module), begun, control)
    }

    /// The same for a module that is already presented, over the Gröbner basis if the method uses one.
    pub(super) fn on(
        method: Method,
        input: &Input<F>,
        (basis, module): (Option<Basis<F>>, &Presentation<F>),
        begun: Option<Resolution<F>>,
        control: &Control,
    ) -> Result<Self> {
        let (ring, relations) = (input.ring(), input.relations());
        if begun.as_ref().is_some_and(|begun| !is_same(begun.module(), module)) {
            return Err(mismatch("another module"));
        }
        let resolver = match (method, &basis) {
            (Method::Minimal, Some(basis)) => AnyResolver::Minimal(match begun {
                Some(begun) => Minimal::resume(basis, begun, control)?,
                None => Minimal::new(basis, module, control)?,
            }),
            (_, Some(basis)) => {
                let algebra = Algebra::try_from(basis.clone())?;
                AnyResolver::GreenSolberg(Box::new(match begun {
                    Some(begun) => GreenSolberg::resume(&algebra, begun, control)?,
                    None => GreenSolberg::new(&algebra, module, control)?,
                }))
            }
            (Method::Schreyer, None) => {
                let algebra = SolvableAlgebra::new(ring, relations, control)?.ok_or_else(|| {
                    Failure::refused("Schreyer's method needs one vertex, and generators that commute up to scalars and smaller terms")
                })?;
                AnyResolver::Schreyer(Box::new(match begun {
                    Some(begun) => Schreyer::resume(&algebra, begun, control)?,
                    None => Schreyer::new(&algebra, module, control)?,
                }))
            }
            (_, None) if has_shifts(ring, module)? => {
                return Err(Failure::refused(
                    "a linear resolution starts in degree 0, and this module is shifted",
                ));
            }
            (_, None) => {
                let resolver = Kind::Koszul(Box::new(match begun {
                    Some(begun) => Koszul::resume(relations, begun, control)?,
                    None => Koszul::new(ring, relations, module, control)?,
                }));
                return Ok(Self { method, basis, resolver });
            }
        };
        Ok(Self::of(resolver, basis.as_ref()))
    }

    fn of(resolver: AnyResolver<F>, basis: Option<&Basis<F>>) -> Self {
        let (method, basis) = match resolver {
            AnyResolver::Minimal(_) => (Method::Minimal, basis),
            AnyResolver::GreenSolberg(_) => (Method::GreenSolberg, basis),
            _ => (Method::Schreyer, None),
        };
        Self { method, basis: basis.cloned(), resolver: Kind::Any(resolver) }
    }

    /// The paper's resolver, if that is the one at work.
    pub(super) fn green_solberg(&self) -> Option<&GreenSolberg<F>> {
        if let Kind::Any(AnyResolver::GreenSolberg(resolver)) = &self.resolver {
            Some(resolver)
        } else {
            None
        }
    }

    /// Why a linear resolution is exact, if that is proved.
    pub(super) fn proof_of_exactness(&self) -> Option<String> {
        let Kind::Koszul(resolver) = &self.resolver else { return None };
        resolver.proof().map(|proof| format!("It is exact: {proof}."))
    }

    pub(super) fn resolution(&self) -> &Resolution<F> {
        match &self.resolver {
            Kind::Any(resolver) => resolver.resolution(),
            Kind::Koszul(resolver) => resolver.resolution(),
        }
    }

    pub(super) fn resolver(&mut self) -> &mut dyn Resolver<F> {
        match &mut self.resolver {
            Kind::Any(resolver) => resolver,
            Kind::Koszul(resolver) => resolver.as_mut(),
        }
    }
}

/// Whether its generators were given other degrees than its relations alone would give them.
fn has_shifts<F: Field>(ring: &PathAlgebra<F>, module: &Presentation<F>) -> Result<bool> {
    let plain = Presentation::new(ring, module.generators().vertices(), module.relations())?;
    Ok(plain.generators() != module.generators())
}

fn is_same<F: Field>(a: &Presentation<F>, b: &Presentation<F>) -> bool {
    a.generators() == b.generators() && a.relations() == b.relations()
}
