//! The resolvers behind [`Method`].

use tipres_field::Field;
use tipres_groebner::{Algebra, Basis};
use tipres_koszul::Koszul;
use tipres_module::{Module, Presentation};
use tipres_path::{Element, PathAlgebra};
use tipres_resolution::{GreenSolberg, Minimal, Resolution, ResolutionError, Resolver};

use super::checkpoint::mismatch;
use crate::failure::Result;
use crate::{Event, Job, setting};

choices! {
/// A way to resolve.
Method {
    /// The minimal resolution
    Minimal,
    /// The resolution of the paper, which exists for every algebra but may not be minimal
    GreenSolberg,
    /// The linear resolution, from quadratic relations and no Gröbner basis
    Koszul,
}
}

impl Method {
    pub(super) fn named(name: &str) -> Option<Self> {
        [Self::Minimal, Self::GreenSolberg, Self::Koszul]
            .into_iter()
            .find(|method| method.name() == name)
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Minimal => "minimal",
            Self::GreenSolberg => "green-solberg",
            Self::Koszul => "koszul",
        }
    }
}

/// What is to be resolved, and how.
pub(super) struct Problem<'a, F: Field> {
    pub(super) ring: &'a PathAlgebra<F>,
    pub(super) relations: &'a [Element<F>],
    pub(super) module: &'a Module<F>,
    /// With none: the minimal resolution, or where that has no meaning Green and Solberg's.
    pub(super) method: Option<Method>,
    pub(super) length: usize,
    /// The steps of an earlier run.
    pub(super) begun: Option<Resolution<F>>,
}

/// A resolver at work.
pub(super) enum Engine<F: Field> {
    Minimal(Minimal<F>, Basis<F>),
    GreenSolberg(Box<GreenSolberg<F>>, Basis<F>),
    Koszul(Box<Koszul<F>>),
}

impl<F: Field> Engine<F> {
    pub(super) fn new(job: &Job, problem: &Problem<F>, trace: bool) -> Result<Self> {
        let Problem { ring, relations, module, method, begun, .. } = problem;
        let control = &job.control;
        if *method == Some(Method::Koszul) {
            let module = setting::presentation_without_basis(control, ring, relations, module)?;
            job.tell(Event::PhaseEnded);
            return Ok(Self::Koszul(Box::new(match of_module(begun, &module)? {
                Some(begun) => Koszul::resume(relations, begun, control)?,
                None => Koszul::new(ring, relations, &module, control)?,
            })));
        }
        let basis = tipres_groebner::complete(ring, relations, control)?;
        job.tell(Event::PhaseEnded);
        let module = module.presentation(&basis, control)?;
        let begun = of_module(begun, &module)?;
        if *method != Some(Method::GreenSolberg) {
            let minimal = match begun.clone() {
                Some(begun) => Minimal::resume(&basis, begun, control),
                None => Minimal::new(&basis, &module, control),
            };
            match minimal {
                Err(ResolutionError::NoMinimalResolution) if method.is_none() => {}
                minimal => return Ok(Self::Minimal(minimal?, basis)),
            }
        }
        let algebra = Algebra::try_from(basis.clone())?;
        let resolver = match begun {
            Some(begun) => GreenSolberg::resume(&algebra, begun, control)?,
            None if trace => GreenSolberg::verbatim(&algebra, &module, control)?,
            None => GreenSolberg::new(&algebra, &module, control)?,
        };
        Ok(Self::GreenSolberg(Box::new(resolver), basis))
    }

    pub(super) fn method(&self) -> Method {
        match self {
            Self::Minimal(..) => Method::Minimal,
            Self::GreenSolberg(..) => Method::GreenSolberg,
            Self::Koszul(_) => Method::Koszul,
        }
    }

    pub(super) fn basis(&self) -> Option<&Basis<F>> {
        match self {
            Self::Minimal(_, basis) | Self::GreenSolberg(_, basis) => Some(basis),
            Self::Koszul(_) => None,
        }
    }

    pub(super) fn resolution(&self) -> &Resolution<F> {
        match self {
            Self::Minimal(resolver, _) => resolver.resolution(),
            Self::GreenSolberg(resolver, _) => resolver.resolution(),
            Self::Koszul(resolver) => resolver.resolution(),
        }
    }

    pub(super) fn resolver(&mut self) -> &mut dyn Resolver<F> {
        match self {
            Self::Minimal(resolver, _) => resolver,
            Self::GreenSolberg(resolver, _) => resolver.as_mut(),
            Self::Koszul(resolver) => resolver.as_mut(),
        }
    }
}

/// The steps of an earlier run, which must be of this module.
fn of_module<F: Field>(
    begun: &Option<Resolution<F>>,
    module: &Presentation<F>,
) -> Result<Option<Resolution<F>>> {
    let differs = |other: &Presentation<F>| {
        other.generators() != module.generators() || other.relations() != module.relations()
    };
    match begun {
        Some(begun) if differs(begun.module()) => Err(mismatch("another module")),
        _ => Ok(begun.clone()),
    }
}
