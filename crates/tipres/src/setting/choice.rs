//! Chooses an order and a grading. Counted work decides, so the choice is the same on every run.

use std::sync::OnceLock;

use tipres_control::Control;
use tipres_field::Field;
use tipres_format::{Input, order_statement};
use tipres_groebner::{
    Algebra, Basis, Extent, Homogeneity, OrderSearch, complete, complete_within,
};
use tipres_module::{Batched, Module, ModuleError, lift_within};

use super::arguments::summands;
use super::{Answering, Arguments, Invariant, Needs, Setting, When, basic, with_deepening};
use crate::failure::{Failure, Result};
use crate::{Event, Job};

/// The work, about half a second, after which a request looks for a way round the Gröbner basis.
pub(crate) const HEAD_START: u64 = 3 << 26;
/// The work for an order that only improves on one in hand.
const SECOND_SEARCH: u64 = 1 << 28;
/// How many orders a module is tried under, and the work for each.
const ORDERS_FOR_A_MODULE: usize = 12;
const LIFT_BUDGET: u64 = 1 << 20;

/// Answers `request` in the setting that suits it.
pub(crate) fn solve<F: Field>(request: &impl Invariant, input: &Input<F>, job: &Job) -> Result {
    choose(request, request.needs(), input, job)
}

fn choose<F: Field>(
    request: &dyn Answering<F>,
    needs: Needs,
    input: &Input<F>,
    job: &Job,
) -> Result {
    let arguments = Arguments::read(input, &needs, job)?;
    let choice = Choice { request, needs, input, arguments, job, grading: OnceLock::new() };
    let outcome = choice.solve();
    if !matches!(outcome, Err(Failure::Stopped(_))) {
        job.drop_interim();
    }
    outcome
}

struct Choice<'a, F: Field> {
    request: &'a dyn Answering<F>,
    needs: Needs<'a>,
    input: &'a Input<F>,
    arguments: Arguments<F>,
    job: &'a Job,
    grading: OnceLock<Grading<F>>,
}

impl<F: Field> Choice<'_, F> {
    fn solve(&self) -> Result {
        let (input, control) = (self.input, &self.job.control);
        if self.needs.keeps_order || control.max_degree().is_some() {
            return self
                .attempt(self.deepening(|| complete(input.ring(), input.relations(), control))?);
        }
        if input.names_order() {
            return self.solve_under_named_order();
        }
        let mut search = OrderSearch::new(input.ring(), input.relations());
        let mut found = self.deepening(|| search.next_algebra(HEAD_START, control))?;
        if found.is_none() {
            if self.request.without_basis(input, &self.arguments, self.job)? {
                return Ok(());
            }
            found = self.deepening(|| search.next_algebra(u64::MAX, control))?;
        }
        let first =
            found.ok_or_else(|| Failure::refused("no order gives a finite Gröbner basis"))?;
        match self.order_for_the_modules(&mut search, &first)? {
            Some(basis) => self.attempt(basis),
            None => self.attempt_without_end(first.basis().clone()),
        }
    }

    /// The basis under the first order that suits the modules, if a short search finds one.
    fn order_for_the_modules(
        &self,
        search: &mut OrderSearch<F>,
        first: &Algebra<F>,
    ) -> Result<Option<Basis<F>>> {
        let (mut algebra, limit) = (first.clone(), search.work().saturating_add(SECOND_SEARCH));
        for _ in 0..ORDERS_FOR_A_MODULE {
            if self.suits_the_modules(&algebra)? {
                return Ok(Some(algebra.basis().clone()));
            }
            match self.deepening(|| search.next_algebra(limit, &self.job.control))? {
                Some(next) => algebra = next,
                None => break,
            }
        }
        Ok(None)
    }

    fn solve_under_named_order(&self) -> Result {
        let (ring, relations, control) =
            (self.input.ring(), self.input.relations(), &self.job.control);
        let basis =
            match self.deepening(|| complete_within(ring, relations, HEAD_START, control))? {
                Some(basis) => basis,
                None if self.request.without_basis(self.input, &self.arguments, self.job)? => {
                    return Ok(());
                }
                None => self.deepening(|| complete(ring, relations, control))?,
            };
        if self.suits_the_modules(&Algebra::try_from(basis.clone())?)? {
            self.attempt(basis)
        } else {
            self.attempt_without_end(basis)
        }
    }

    /// Answers over a basis under which a step of the resolution may never be proved complete.
    fn attempt_without_end(&self, basis: Basis<F>) -> Result {
        self.job.expect_no_end();
        self.deepening(|| self.attempt(basis))
    }

    /// Runs `work`, with answers through growing degrees meanwhile if the input has a grading.
    fn deepening<T>(&self, work: impl FnOnce() -> T) -> T {
        if !self.needs.deepens {
            return work();
        }
        let bounded = |job: &Job| {
            let input = match self.regraded(&job.control)? {
                Grading::Found(input) if self.needs.grading != When::Never => input,
                Grading::Given => self.input,
                _ => return Err(tipres_control::Stopped::Cancelled.into()),
            };
            let basis = complete(input.ring(), input.relations(), &job.control)?;
            let setting = Setting { is_interim: true, ..self.setting(basis, job)? };
            self.request.over(&setting, job)
        };
        with_deepening(self.job, &bounded, work)
    }

    /// Whether the resolvers are known to end on each step of the first module, under this order.
    fn suits_the_modules(&self, algebra: &Algebra<F>) -> Result<bool> {
        let control = &self.job.control;
        if !self.needs.deepens || algebra.is_finite_dimensional() {
            return Ok(true);
        }
        for module in summands(self.arguments.right.first()) {
            let Module::Presented(module) = module else { continue };
            if algebra.commutative_tips(control)?.is_some() {
                break;
            }
            match lift_within(
                algebra,
                &module.adopted(algebra.ring())?,
                &Batched,
                LIFT_BUDGET,
                control,
            ) {
                Err(ModuleError::OverBudget | ModuleError::InfinitePresentation) => {
                    return Ok(false);
                }
                other => other?,
            };
        }
        Ok(true)
    }

    /// Answers over `basis`, or over a graded or basic form of its algebra.
    fn attempt(&self, basis: Basis<F>) -> Result {
        let (job, needs) = (self.job, &self.needs);
        job.tell(Event::PhaseEnded);
        let setting = self.setting(basis, job)?;
        if !needs.tests_nilpotence {
            setting.warn_of_missed_simples(job)?;
        }
        let is_finite = setting.is_finite();
        let when = if is_finite { needs.basic } else { needs.grading };
        // It gives `None` if there is nothing to change.
        let changed = || match is_finite {
            false => self.answer_graded(&setting.basis),
            true if setting.misses_simples(job)? => {
                basic::answer(self.request, &setting, job).map(Some)
            }
            true => Ok(None),
        };
        let mut refusal = None;
        if when == When::Always {
            match changed() {
                Ok(Some(())) => return Ok(()),
                Ok(None) => {}
                Err(failure @ Failure::Refused(_)) if !job.has_report() => refusal = Some(failure),
                Err(failure) => return Err(failure),
            }
            self.record_choices(&setting.basis, job);
        }
        match self.request.over(&setting, job) {
            Err(failure @ Failure::Refused(_)) if !job.has_report() => match when {
                When::IfRefused => changed()?.ok_or(failure),
                _ => Err(refusal.unwrap_or(failure)),
            },
            outcome => outcome.inspect(|()| job.discard(setting)),
        }
    }

    /// Answers under weights that make the input homogeneous, if it is not and there are some.
    fn answer_graded(&self, given: &Basis<F>) -> Result<Option<()>> {
        let control = &self.job.control;
        let Grading::Found(input) = self.regraded(control)? else { return Ok(None) };
        let basis = if control.max_degree().is_some() && given.extent() != Extent::Complete {
            complete(input.ring(), input.relations(), control)?
        } else {
            let mut search = OrderSearch::new(input.ring(), input.relations());
            let Some(algebra) = search.next_algebra(SECOND_SEARCH, control)? else {
                return Ok(None);
            };
            match self.order_for_the_modules(&mut search, &algebra)? {
                Some(basis) => basis,
                // The request can do without the grading.
                None if self.needs.grading == When::Always => return Ok(None),
                None => algebra.basis().clone(),
            }
        };
        self.job.tell(Event::PhaseEnded);
        self.request.over(&self.setting(basis, self.job)?, self.job).map(Some)
    }

    fn regraded(&self, control: &Control) -> Result<&Grading<F>> {
        if let Some(known) = self.grading.get() {
            return Ok(known);
        }
        let found = self.find_grading(control)?;
        Ok(self.grading.get_or_init(|| found))
    }

    /// Looks for positive weights under which the relations and the modules are homogeneous.
    fn find_grading(&self, control: &Control) -> Result<Grading<F>> {
        let ring = self.input.ring();
        let mut homogeneity = Homogeneity::new(ring.quiver());
        self.input.relations().iter().for_each(|relation| homogeneity.require(relation));
        // The generators of two modules are unrelated, so each gets coordinates of its own.
        let mut offset = 0;
        for module in summands(self.arguments.right.iter().chain(&self.arguments.left)) {
            let Module::Presented(module) = module else { continue };
            for relation in module.relations() {
                homogeneity.require_vector(relation.terms().map(|(i, path, _)| (offset + i, path)));
            }
            offset += module.generators().rank();
        }
        let Some(weights) = homogeneity.weights(control)? else { return Ok(Grading::None) };
        let graded = ring.with_weights(&weights).map_err(Failure::refused)?;
        if graded.quiver() == ring.quiver() {
            return Ok(Grading::Given);
        }
        Ok(Grading::Found(Box::new(self.input.over(&graded)?)))
    }

    fn setting(&self, basis: Basis<F>, job: &Job) -> Result<Setting<'static, F>> {
        self.record_choices(&basis, job);
        Setting::new(self.input, &self.arguments, basis)
    }

    fn record_choices(&self, basis: &Basis<F>, job: &Job) {
        job.with_context(|context| context.basic = None);
        record_ring(self.input, basis.ring(), job);
    }
}

/// Whether the input is homogeneous.
enum Grading<F: Field> {
    /// Under its own weights.
    Given,
    /// Under others.
    Found(Box<Input<F>>),
    /// Under none that are positive.
    None,
}

/// Tells the user of an order and weights that are not those of `input`.
pub(crate) fn record_ring<F: Field>(
    input: &Input<F>,
    ring: &tipres_path::PathAlgebra<F>,
    job: &Job,
) {
    let (own, quiver) = (input.ring(), ring.quiver());
    let statement = |ring| order_statement(ring, input.convention());
    let is_own = std::ptr::addr_eq(own.order(), ring.order());
    let order = if is_own {
        None
    } else {
        statement(ring).filter(|order| Some(order) != statement(own).as_ref())
    };
    let weight = |arrow| (quiver.arrow_name(arrow).to_owned(), quiver.weight(arrow));
    let differ = quiver.arrows().any(|arrow| quiver.weight(arrow) != own.quiver().weight(arrow));
    let weights = differ.then(|| quiver.arrows().map(weight).collect());
    job.with_context(|context| (context.order, context.weights) = (order, weights));
}

impl<F: Field> Setting<'_, F> {
    /// The same with the whole Gröbner basis, if it is cut off and a short search finds a finite one.
    pub(crate) fn completed(&self, job: &Job) -> Result<Option<Setting<'static, F>>> {
        let mut search = OrderSearch::new(self.input.ring(), self.input.relations());
        let Some(algebra) = search.next_algebra(HEAD_START, &job.control)? else { return Ok(None) };
        if !search.kept_order() {
            let order = order_statement(algebra.ring(), self.input.convention());
            job.with_context(|context| context.order = order);
        }
        Setting::new(&self.input, &self.arguments, algebra.basis().clone()).map(Some)
    }

    /// The same with the Gröbner basis through `degree`.
    pub(crate) fn through(&self, degree: u64, job: &Job) -> Result<Setting<'static, F>> {
        let control = job.control.clone().with_max_degree(degree);
        let basis = complete(self.input.ring(), self.input.relations(), &control)?;
        Setting::new(&self.input, &self.arguments, basis)
    }
}
