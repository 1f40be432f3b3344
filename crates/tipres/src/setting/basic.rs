//! The passage to the basic algebra, which has the same modules and an admissible ideal.

use tipres_control::Control;
use tipres_field::{AnyField, Field};
use tipres_finite::{Basic, BasicAlgebra, basic_algebra};
use tipres_format::Input;
use tipres_groebner::Basis;
use tipres_module::{Module, ModuleExpression, Representation};

use super::arguments::{map_leaves, simples};
use super::{Answering, Arguments, Setting};
use crate::failure::{Failure, Result};
use crate::{BasicForm, Event, Job};

/// Work on a basic algebra.
type Work<'a, K> = dyn Fn(&BasicAlgebra<K>, &Setting<K>) -> Result + 'a;

/// Answers `request` over the basic algebra of `setting`.
pub(super) fn answer<F: Field>(
    request: &dyn Answering<F>,
    setting: &Setting<F>,
    job: &Job,
) -> Result {
    on_basic_algebra(setting, job, &|_, basic| request.over(basic, job), &|_, basic| {
        request.over_extension(basic, job)
    })
}

/// Carries the modules to the basic algebra, and works there: over the given field, or over a larger one.
pub(crate) fn on_basic_algebra<F: Field>(
    setting: &Setting<F>,
    job: &Job,
    over_ground: &Work<F>,
    over_extension: &Work<AnyField>,
) -> Result {
    let (Arguments { right, left }, algebra, control) =
        (&setting.arguments, setting.algebra()?, &job.control);
    let right = leaves(&algebra, right, control)?;
    let left = if left.is_empty() {
        Vec::new()
    } else {
        leaves(&setting.basis.opposite()?, left, control)?
    };
    let basic = basic_algebra(&algebra, &right, &left, control)?;
    job.tell(Event::PhaseEnded);
    let passage = |control: &Control| {
        Ok(basic.verify(&algebra, setting.input.relations(), &right, &left, control)?)
    };
    match &basic {
        Basic::Ground(basic) => {
            let setting =
                Setting { passage: Some(&passage), ..carried(setting, basic, None, job)? };
            over_ground(basic, &setting)
        }
        Basic::Extended(basic, extension) => {
            let setting = carried(setting, basic, Some(sentence(extension)), job)?;
            over_extension(basic, &Setting { passage: Some(&passage), ..setting })
        }
    }
}

/// The modules that `expressions` are built from, from left to right.
fn leaves<F: Field>(
    basis: &Basis<F>,
    expressions: &[ModuleExpression<F>],
    control: &Control,
) -> Result<Vec<Module<F>>> {
    let mut modules = Vec::new();
    for expression in expressions {
        map_leaves(expression, &mut |leaf| {
            modules.push(match leaf {
                ModuleExpression::Given(module) => module.clone(),
                _ => simples(basis, control)?,
            });
            Ok(ModuleExpression::<F>::Simples)
        })?;
    }
    Ok(modules)
}

fn carried<F: Field, K: Field>(
    given: &Setting<F>,
    basic: &BasicAlgebra<K>,
    extension: Option<String>,
    job: &Job,
) -> Result<Setting<'static, K>> {
    let rebuild = |expressions: &[ModuleExpression<F>], carried: &[Representation<K>]| {
        let mut carried = carried.iter().cloned().map(Module::Represented);
        let mut next = |_: &_| Ok(carried.next().expect("each leaf was carried over").into());
        expressions
            .iter()
            .map(|expression| map_leaves(expression, &mut next))
            .collect::<Result<_>>()
    };
    let arguments = Arguments {
        right: rebuild(&given.arguments.right, basic.modules())?,
        left: rebuild(&given.arguments.left, basic.left_modules())?,
    };
    let basis = basic.algebra().basis().clone();
    let input = Input::new(basis.ring().clone(), basis.elements()).map_err(Failure::refused)?;
    let is_over_larger_field = extension.is_some() || !basic.unsplit().is_empty();
    let form = BasicForm {
        field: basis.ring().field().name(),
        simples: basic.simple_dimensions().to_vec(),
        extension,
    };
    job.with_context(|context| context.basic = Some(form));
    basic.unsplit().iter().for_each(|factor| job.note(sentence(factor)));
    let input = input.with_convention(given.input.convention());
    Ok(Setting { input, basis, arguments, passage: None, is_over_larger_field, is_interim: false })
}

/// A clause as a sentence.
fn sentence(clause: &dyn std::fmt::Display) -> String {
    let clause = clause.to_string();
    let mut letters = clause.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).chain(['.']).collect()
}
