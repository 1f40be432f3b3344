//! The steps of a minimal resolution in order, whichever method finds them.
//!
//! A step depends on the last map alone, so a saved resolution is all that it takes to go on.

use std::sync::Arc;

use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_module::Matrix;
use tipres_module::free::{FreeElement, Term, evaluate, to_matrix};

use super::context::Context;
use super::cover::cover;
use super::free::{Grading, Map, PathBasis, SchreyerModule, TipFirst};
use super::method::{DegreeLimit, Generators, Method};
use super::tuning::Tuning;
use crate::{Guarantee, Resolution, ResolutionError, Resolver};

/// What the next step starts from.
pub(super) enum Stage<T: PathBasis> {
    /// The presentation.
    Start,
    /// The projective cover, and the relations among its generators.
    Covered(SchreyerModule, Vec<FreeElement<T>>),
    /// The last differential.
    Mapped(Map<T>),
    /// Nothing: a step has come out zero.
    Ended,
}

pub(super) struct Engine<T: PathBasis, M> {
    pub(super) table: T,
    pub(super) method: M,
    pub(super) grading: Grading,
    pub(super) tuning: Arc<Tuning>,
    pub(super) resolution: Resolution<T::Field>,
    pub(super) stage: Stage<T>,
}

/// A step that is computed and not yet recorded.
pub(super) struct NextStep<T: PathBasis> {
    pub(super) map: Map<T>,
    /// At step 0, the relations among the generators.
    pub(super) relations: Option<Vec<FreeElement<T>>>,
}

impl<T: PathBasis, M: Method<T>> Engine<T, M> {
    pub(super) fn context<'a>(&'a self, control: &'a Control) -> Context<'a, T> {
        let Self { table, grading, tuning, .. } = self;
        Context { table, grading, tuning, control, step: self.resolution.terms().len() }
    }

    fn limit(&self, control: &Control) -> DegreeLimit {
        match (self.resolution.guarantee(), control.max_degree()) {
            _ if !T::GRADED => DegreeLimit::None,
            (Guarantee::ThroughDegree(known), bound)
                if bound.is_none_or(|bound| known <= bound) =>
            {
                DegreeLimit::Truncated(known)
            }
            (_, bound) => bound.map_or(DegreeLimit::None, DegreeLimit::Bound),
        }
    }

    /// The free module that the next step maps to.
    pub(super) fn target(&self) -> SchreyerModule {
        match &self.stage {
            Stage::Start => SchreyerModule::presenting::<T>(
                self.resolution.module().generators(),
                &self.grading,
            ),
            Stage::Covered(source, _) | Stage::Mapped(Map { source, .. }) => source.clone(),
            Stage::Ended => SchreyerModule::default(),
        }
    }

    /// Computes the next step, and weakens the guarantee if the degree limit may have hidden part of it.
    pub(super) fn compute(&mut self, control: &Control) -> Result<NextStep<T>, Stopped> {
        let (limit, target, mut relations) = (self.limit(control), self.target(), None);
        let step = self.resolution.terms().len();
        let (table, grading, tuning) = (&self.table, &self.grading, &*self.tuning);
        let context = Context { table, grading, tuning, control, step };
        let Generators { elements, cut } = match &self.stage {
            Stage::Start => self.cover(control, &target, relations.insert(Vec::new()))?,
            Stage::Covered(module, relations) => {
                let elements = self.method.first(context, module, relations.clone())?;
                Generators { elements, cut: false }
            }
            Stage::Mapped(map) => self.method.next(context, map, limit)?,
            Stage::Ended => Generators { elements: Vec::new(), cut: false },
        };
        if let (true, DegreeLimit::Bound(degree)) = (cut, limit) {
            self.resolution.set_guarantee(Guarantee::ThroughDegree(degree));
        }
        let map = context.map_onto(&target, elements)?;
        // The cover lists its generators as the presentation does.
        Ok(NextStep { map: if relations.is_some() { map } else { map.sorted() }, relations })
    }

    pub(super) fn record(
        &mut self,
        NextStep { map, relations }: NextStep<T>,
        matrix: Matrix<T::Field>,
    ) -> Result<(), ResolutionError> {
        // A scalar entry shows that a saved map, which this one builds on, was not minimal.
        if relations.is_none() && !map.is_into_radical(&self.table) {
            return Err(ResolutionError::Mismatch { step: self.resolution.terms().len() });
        }
        self.resolution.push(map.source.projective::<T>(), matrix)?;
        self.stage = match relations {
            Some(relations) => Stage::Covered(map.source, relations),
            None => Stage::Mapped(map),
        };
        Ok(())
    }

    /// The relations of the presentation within the degree limit, and which of its generators count.
    pub(super) fn presentation(
        &self,
        control: &Control,
        free: &SchreyerModule,
    ) -> Result<(Vec<bool>, Vec<FreeElement<T>>), Stopped> {
        let (limit, quiver) = (self.limit(control), self.table.ring().quiver());
        let generators = free.generators.iter();
        let present =
            generators.map(|g| limit.allows(g.degree) && self.table.vertex(g.vertex).is_some());
        let low = self.resolution.module().relations().iter().filter(|relation| {
            let mut terms = relation.terms();
            terms.all(|(i, path, _)| {
                limit.allows(free.generators[i].degree + quiver.degree(path.arrows()))
            })
        });
        let relations = low.map(|relation| evaluate(&self.table, relation.terms(), control));
        Ok((present.collect(), relations.collect::<Result<_, _>>()?))
    }

    /// Step 0: the projective cover. It leaves the relations among its generators in `relations`.
    fn cover(
        &self,
        control: &Control,
        free: &SchreyerModule,
        relations: &mut Vec<FreeElement<T>>,
    ) -> Result<Generators<T>, Stopped> {
        let (present, given) = self.presentation(control, free)?;
        // Whether what was left out was needed is not known, so step 0 already counts as cut.
        let cut = given.len() < self.resolution.module().relations().len()
            || !self.limit(control).allows(free.highest_degree());
        let cover = cover(self.context(control), &present, given)?;
        *relations = cover.relations;
        let unit = |&i: &u32| {
            let word = self.table.vertex(free.generators[i as usize].vertex)?;
            Some(TipFirst::from_sorted(vec![Term::new((i, word), self.table.ring().field().one())]))
        };
        Ok(Generators { elements: cover.kept.iter().filter_map(unit).collect(), cut })
    }
}

impl<T: PathBasis, M: Method<T>> Resolver<T::Field> for Engine<T, M> {
    fn resolution(&self) -> &Resolution<T::Field> {
        &self.resolution
    }

    fn step(&mut self, control: &Control) -> Result<bool, ResolutionError> {
        if self.resolution.terminates() {
            return Ok(false);
        }
        let next = self.compute(control)?;
        if !next.map.images.is_empty() {
            let matrix = to_matrix(&self.table, next.map.images.iter().map(TipFirst::terms));
            return self.record(next, matrix).map(|()| true);
        }
        self.stage = Stage::Ended;
        if self.resolution.guarantee() == Guarantee::Exact {
            self.resolution.terminate();
        }
        Ok(false)
    }

    fn settle(&mut self, control: &Control) -> Result<(), ResolutionError> {
        if self.resolution.terminates() || self.resolution.guarantee() != Guarantee::Exact {
            return Ok(());
        }
        let is_zero = match &self.stage {
            Stage::Covered(_, relations) => relations.is_empty(),
            Stage::Mapped(map) => {
                let (table, grading, tuning) = (&self.table, &self.grading, &*self.tuning);
                let (step, limit) = (self.resolution.terms().len(), self.limit(control));
                self.method.is_injective(
                    Context { table, grading, tuning, control, step },
                    map,
                    limit,
                )?
            }
            Stage::Start | Stage::Ended => false,
        };
        if is_zero {
            self.resolution.terminate();
        }
        Ok(())
    }
}
