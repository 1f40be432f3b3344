//! Steps for a graded algebra and module, of any dimension. `kernel` explains the step.

mod bounds;
mod deficit;
mod kernel;
mod sparse;

use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_groebner::Basis;
use tipres_module::free::FreeElement;

use self::bounds::Bounds;
use self::kernel::Goal;
use super::context::Context;
use super::free::{Map, SchreyerModule, TipFirst};
use super::method::{DegreeLimit, Generators, Method};
use super::reduce::Completion;

pub(super) struct Graded {
    bounds: Bounds,
}

impl Graded {
    pub(super) fn new<F: Field>(basis: &Basis<F>, control: &Control) -> Result<Self, Stopped> {
        Ok(Self { bounds: Bounds::new(basis, control)? })
    }
}

impl<F: Field> Method<Basis<F>> for Graded {
    fn first(
        &mut self,
        context: Context<'_, Basis<F>>,
        module: &SchreyerModule,
        relations: Vec<FreeElement<Basis<F>>>,
    ) -> Result<Vec<TipFirst<Basis<F>>>, Stopped> {
        let mut span = Completion::new(context, module, relations);
        while span.unsettled > 0 && span.advance()? {}
        Ok(span.generators)
    }

    fn next(
        &mut self,
        context: Context<'_, Basis<F>>,
        map: &Map<Basis<F>>,
        limit: DegreeLimit,
    ) -> Result<Generators<Basis<F>>, Stopped> {
        let outcome =
            sparse::full_search(context, &self.bounds, map, (limit, Goal::AllGenerators))?;
        self.bounds.paper_tips = outcome.paper_tips;
        Ok(outcome.generators)
    }

    fn skip(&mut self, basis: &Basis<F>, _: &Map<Basis<F>>) {
        self.bounds.paper_tips = self.bounds.next_paper_tips(basis.automaton());
    }

    fn is_injective(
        &self,
        context: Context<'_, Basis<F>>,
        map: &Map<Basis<F>>,
        limit: DegreeLimit,
    ) -> Result<bool, Stopped> {
        sparse::is_injective(context, &self.bounds, map, limit)
    }
}
