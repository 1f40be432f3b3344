//! Taking over a saved minimal resolution, whatever bases its terms have.
//!
//! The saved maps are kept, and later steps build on them. The first steps are also computed, since
//! the method learns from them, and there the saved images must span what the computed ones do.

use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_module::Matrix;
use tipres_module::free::{FreeElement, Term, from_matrix};

use super::cover::cover;
use super::engine::{Engine, NextStep, Stage};
use super::free::{Grading, Map, PathBasis, SchreyerModule, TipFirst};
use super::method::{LEARNING_STEPS, Method};
use super::reduce::contains;
use crate::{Resolution, ResolutionError};

impl<T: PathBasis, M: Method<T>> Engine<T, M> {
    pub(super) fn replay(
        &mut self,
        saved: &Resolution<T::Field>,
        control: &Control,
    ) -> Result<(), ResolutionError> {
        for (step, term) in saved.terms().enumerate() {
            let matrix = saved.map(step).expect("each term has its map");
            let map =
                self.read(matrix, control)?.filter(|map| map.source.projective::<T>() == *term);
            let next = match map {
                Some(map) => self.accept(map, control)?,
                None => None,
            };
            self.record(next.ok_or(ResolutionError::Mismatch { step })?, matrix.clone())?;
        }
        Ok(())
    }

    /// The next map, if its images are nonzero and have a degree each.
    fn read(
        &mut self,
        matrix: &Matrix<T::Field>,
        control: &Control,
    ) -> Result<Option<Map<T>>, Stopped> {
        let (table, mut target) = (&self.table, self.target());
        let (columns, grading) = (from_matrix(table, matrix, control)?, &self.grading);
        let agree = |same: &dyn Fn(&_, &_) -> bool| {
            columns.iter().all(|x| x.iter().all(|term| same(term, &x[0])))
        };
        if T::GRADED && !agree(&|a, b| target.degree(table, a) == target.degree(table, b)) {
            return Ok(None);
        }
        if !agree(&|a, b| target.block(table, grading, a) == target.block(table, grading, b)) {
            // Other bases need not respect the finer grading, which only saves time.
            self.grading = Grading::default();
            if let Stage::Covered(module, _) = &mut self.stage {
                module.forget_multidegrees();
            } else if let Stage::Mapped(map) = &mut self.stage {
                map.source.forget_multidegrees();
                map.target.forget_multidegrees();
            }
            target.forget_multidegrees();
        }
        let images: Option<_> =
            columns.into_iter().map(|x| TipFirst::find(table, &target, x)).collect();
        images.map(|images| self.context(control).map_onto(&target, images)).transpose()
    }

    /// Moves the method past a saved map, unless that is found not to be the next step.
    fn accept(&mut self, map: Map<T>, control: &Control) -> Result<Option<NextStep<T>>, Stopped> {
        if let (Stage::Mapped(last), LEARNING_STEPS..) =
            (&self.stage, self.resolution.terms().len())
        {
            self.method.skip(&self.table, last);
            return Ok(Some(NextStep { map, relations: None }));
        }
        let own = self.compute(control)?;
        if own.map.images.iter().map(TipFirst::terms).eq(map.images.iter().map(TipFirst::terms)) {
            return Ok(Some(own));
        }
        if own.relations.is_some() {
            let relations = self.relations_among(&map, control)?;
            return Ok(relations.map(|relations| NextStep { map, relations: Some(relations) }));
        }
        let context = self.context(control);
        let fits = own.map.images.len() == map.images.len()
            && contains(context, &map.target, &own.map.images, &map.images)?
            && contains(context, &map.target, &map.images, &own.map.images)?;
        Ok(fits.then_some(NextStep { map, relations: None }))
    }

    /// The relations among saved generators of the module, if these are minimal generators.
    ///
    /// They are put before those of the presentation, each equal to its image. The cover then
    /// drops the later generators, and so rewrites the relations in the saved ones.
    fn relations_among(
        &self,
        Map { target, images, .. }: &Map<T>,
        control: &Control,
    ) -> Result<Option<Vec<FreeElement<T>>>, Stopped> {
        let (present, mut relations) = self.presentation(control, target)?;
        let (field, count) = (self.table.ring().field(), images.len() as u32);
        let given = relations.len();
        relations.extend(images.iter().map(|x| x.terms().to_vec()));
        relations.iter_mut().flatten().for_each(|term| term.generator += count);
        for (relation, i) in relations[given..].iter_mut().zip(0..) {
            let word = self.table.vertex(self.table.path(relation[0].word).target());
            relation.extend(word.map(|word| Term::new((i, word), field.neg(&field.one()))));
        }
        let present = [vec![true; images.len()], present].concat();
        let cover = cover(self.context(control), &present, relations)?;
        Ok(cover.kept.into_iter().eq(0..count).then_some(cover.relations))
    }
}

impl SchreyerModule {
    fn forget_multidegrees(&mut self) {
        self.generators.iter_mut().for_each(|generator| generator.multidegree = Default::default());
    }
}
