//! From an algebra as its user wrote it to what the engines take.
//!
//! Most answers depend neither on the order of paths, nor on a grading, nor on the algebra within
//! its Morita class. So [`solve`] chooses all three, and records its choices in the job's context.
//!
//! | file | job |
//! |---|---|
//! | `arguments` | reads the modules of a request, and warns of those that are likely to be misread |
//! | `choice` | finds an order and a grading |
//! | `deepening` | gives answers through growing degrees while that search goes on |
//! | `basic` | passes to the basic algebra |

mod arguments;
mod basic;
mod choice;
mod deepening;

use tipres_control::Control;
use tipres_field::{AnyField, Field};
use tipres_finite::top_misses_simples;
use tipres_format::Input;
use tipres_groebner::{Algebra, Basis};
use tipres_homology::Resolved;
use tipres_module::{Module, ModuleExpression, Presentation};
use tipres_representation::{FiniteModule, ModuleCategory};
use tipres_resolution::{BettiNumbers, betti_numbers};

pub(crate) use self::arguments::{Arguments, plain_presentation};
pub(crate) use self::basic::on_basic_algebra;
pub(crate) use self::choice::{HEAD_START, record_ring, solve};
pub(crate) use self::deepening::with_deepening;
use crate::failure::Result;
use crate::{Event, Job};

/// A request whose answer does not depend on the order of paths.
pub(crate) trait Invariant: Sync {
    /// What it needs of its setting.
    fn needs(&self) -> Needs<'_>;

    /// Computes the answer. A refusal may be met by a better setting, and a second call.
    fn answer<F: Field>(&self, setting: &Setting<F>, job: &Job) -> Result;

    /// Tries a method that needs no Gröbner basis, when none is found soon. Tells whether it answered.
    fn answer_without_basis<F: Field>(
        &self,
        _input: &Input<F>,
        _arguments: &Arguments<F>,
        _job: &Job,
    ) -> Result<bool> {
        Ok(false)
    }
}

/// An [`Invariant`] over one field, as an object. So the choices are compiled once for all requests.
trait Answering<F: Field>: Sync {
    fn over(&self, setting: &Setting<F>, job: &Job) -> Result;
    fn over_extension(&self, setting: &Setting<AnyField>, job: &Job) -> Result;
    fn without_basis(&self, input: &Input<F>, arguments: &Arguments<F>, job: &Job) -> Result<bool>;
}

impl<F: Field, R: Invariant> Answering<F> for R {
    fn over(&self, setting: &Setting<F>, job: &Job) -> Result {
        self.answer(setting, job)
    }

    fn over_extension(&self, setting: &Setting<AnyField>, job: &Job) -> Result {
        self.answer(setting, job)
    }

    fn without_basis(&self, input: &Input<F>, arguments: &Arguments<F>, job: &Job) -> Result<bool> {
        self.answer_without_basis(input, arguments, job)
    }
}

/// What a request needs of its setting.
#[derive(Default)]
pub(crate) struct Needs<'a> {
    /// Its right modules, as text.
    pub(crate) modules: Vec<&'a str>,
    /// Its left module, which is written over the opposite algebra.
    pub(crate) left_module: Option<&'a str>,
    /// When to look for weights, if the input is not graded.
    pub(crate) grading: When,
    /// When to pass to the basic algebra, if the arrows do not generate the radical.
    pub(crate) basic: When,
    /// Whether it can say something through a degree. Its first module is then resolved.
    pub(crate) deepens: bool,
    /// Whether the answer is about the order of the file, or is printed under it.
    pub(crate) keeps_order: bool,
    /// Whether its method shows more cheaply that the arrows are nilpotent. It then warns about `top` itself.
    pub(crate) tests_nilpotence: bool,
}

/// When to change the presentation of the algebra.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum When {
    Never,
    #[default]
    IfRefused,
    Always,
}

/// The checker's proof that a basic algebra is that of the input.
pub(crate) type Passage<'a> = dyn Fn(&Control) -> Result + Sync + 'a;

/// An algebra with its Gröbner basis, and the modules of a request over it.
pub(crate) struct Setting<'a, F: Field> {
    /// The relations under the order and the weights of the basis.
    pub(crate) input: Input<F>,
    pub(crate) basis: Basis<F>,
    pub(crate) arguments: Arguments<F>,
    /// Set if this is the basic algebra of the input.
    pub(crate) passage: Option<&'a Passage<'a>>,
    /// Whether that basic algebra belongs to a larger field than the given one.
    pub(crate) is_over_larger_field: bool,
    /// Whether this is a passing answer under a bound that the user did not set.
    pub(crate) is_interim: bool,
}

impl<F: Field> Setting<'_, F> {
    /// Carries `input` and `arguments` over to the ring of `basis`, which has the same quiver.
    fn new(input: &Input<F>, arguments: &Arguments<F>, basis: Basis<F>) -> Result<Self> {
        let ring = basis.ring();
        let (input, arguments) = if std::ptr::eq(ring.quiver(), input.ring().quiver())
            && std::ptr::addr_eq(ring.order(), input.ring().order())
        {
            (input.clone(), arguments.clone())
        } else {
            (input.over(ring)?, arguments.over(ring)?)
        };
        Ok(Self {
            input,
            basis,
            arguments,
            passage: None,
            is_over_larger_field: false,
            is_interim: false,
        })
    }

    /// The algebra, for a request that needs the whole Gröbner basis.
    pub(crate) fn algebra(&self) -> Result<Algebra<F>> {
        Ok(Algebra::try_from(self.basis.clone())?)
    }

    /// Whether the algebra is proved to have finite dimension.
    pub(crate) fn is_finite(&self) -> bool {
        self.algebra().is_ok_and(|algebra| algebra.is_finite_dimensional())
    }

    /// Whether the dimension is finite, and the arrows do not generate the radical.
    fn misses_simples(&self, job: &Job) -> Result<bool> {
        Ok(self.is_finite() && top_misses_simples(&self.algebra()?, &job.control)?)
    }

    /// For a request that may use `top`.
    pub(crate) fn warn_of_missed_simples(&self, job: &Job) -> Result {
        if self.arguments.has_top() && self.misses_simples(job)? {
            arguments::warn_of_missed_simples(job);
        }
        Ok(())
    }

    /// For answers that depend on which modules are indecomposable.
    pub(crate) fn warn_of_larger_field(&self, job: &Job) {
        if self.is_over_larger_field {
            job.warn("the algebra does not split over the given field: this is about its modules over a splitting field, where some decompose further".to_owned());
        }
    }

    /// The name of the field.
    pub(crate) fn field(&self) -> String {
        self.basis.ring().field().name()
    }

    /// Right module `i` of the request.
    pub(crate) fn module(&self, i: usize, job: &Job) -> Result<Module<F>> {
        evaluate(&self.basis, &self.arguments.right[i], job)
    }

    /// The same, by generators and relations.
    pub(crate) fn presented(&self, i: usize, job: &Job) -> Result<Presentation<F>> {
        Ok(self.module(i, job)?.presentation(&self.basis, &job.control)?)
    }

    /// The same, ready to be resolved.
    pub(crate) fn resolved(&self, i: usize, job: &Job) -> Result<Resolved<F>> {
        Ok(Resolved::new(&self.basis, &self.presented(i, job)?, &job.control)?)
    }

    /// The terms of the minimal resolution, if there is a way to them without its maps.
    /// That has no finished steps to show when it is stopped, so `bounded` provides some meanwhile.
    pub(crate) fn betti_numbers(
        &self,
        module: &Presentation<F>,
        length: usize,
        job: &Job,
        bounded: &(dyn Fn(&Job) -> Result + Sync),
    ) -> Result<Option<BettiNumbers>> {
        let may_apply = self.basis.is_homogeneous()
            && (self.basis.ring().field().is_rationals() || !self.is_finite());
        if self.is_interim || !may_apply {
            return Ok(None);
        }
        let count = || betti_numbers(&self.basis, module, length, &job.control);
        let numbers = with_deepening(job, bounded, count)?;
        job.tell(Event::PhaseEnded);
        Ok(numbers)
    }

    /// All the right modules, by their matrices.
    pub(crate) fn finite_modules(&self, job: &Job) -> Result<Vec<FiniteModule<F>>> {
        let category = ModuleCategory::new(&self.basis);
        let build = |expression| {
            let expression = arguments::with_simples(&self.basis, expression, &job.control)?;
            Ok(category.build(&expression, &job.control)?)
        };
        self.arguments.right.iter().map(build).collect()
    }

    /// The opposite algebra, and the left module as a right module over it.
    pub(crate) fn left_module(&self, job: &Job) -> Result<(Basis<F>, Presentation<F>)> {
        let opposite = self.basis.opposite()?;
        let module = evaluate(&opposite, &self.arguments.left[0], job)?;
        let module = module.presentation(&opposite, &job.control)?;
        Ok((opposite, module))
    }
}

fn evaluate<F: Field>(
    basis: &Basis<F>,
    expression: &ModuleExpression<F>,
    job: &Job,
) -> Result<Module<F>> {
    if let ModuleExpression::Given(module) = expression {
        return Ok(module.clone());
    }
    let expression = arguments::with_simples(basis, expression, &job.control)?;
    let (module, shift) =
        ModuleCategory::new(basis).evaluate_with_shift(&expression, &job.control)?;
    if shift > 0 {
        job.note(format!(
            "A constructed module is shifted up by {shift}, so that no degree is negative."
        ));
    }
    Ok(module)
}
