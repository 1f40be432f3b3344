//! The passage to the basic algebra, which has the same modules and an admissible ideal.

use tipres_control::Control;
use tipres_field::Field;
use tipres_finite::{Basic, BasicAlgebra, basic_algebra};
use tipres_format::Input;
use tipres_groebner::Basis;
use tipres_module::{Module, ModuleExpression, Representation};

use super::arguments::{map_leaves, simples};
use super::{Arguments, Invariant, Setting};
use crate::failure::{Failure, Result};
use crate::{BasicForm, Event, Job};

/// Work on a basic algebra, whose field may be larger than that of the input.
pub(crate) trait OnBasic {
    fn run<K: Field>(&self, basic: &BasicAlgebra<K>, setting: Setting<K>, job: &Job) -> Result;
}

/// Answers `request` over the basic algebra of `setting`.
pub(super) fn answer<F: Field>(
    request: &impl Invariant,
    setting: &Setting<F>,
    job: &Job,
) -> Result {
    struct Answering<'a, R>(&'a R);
    impl<R: Invariant> OnBasic for Answering<'_, R> {
        fn run<K: Field>(&self, _: &BasicAlgebra<K>, setting: Setting<K>, job: &Job) -> Result {
            self.0.answer(&setting, job)
        }
    }
    on_basic_algebra(&Answering(request), setting, job)
}

/// Does `work` on the basic algebra of `setting`, with the modules carried over.
pub(crate) fn on_basic_algebra<F: Field>(
    work: &impl OnBasic,
    setting: &Setting<F>,
    job: &Job,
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
            work.run(basic, setting, job)
        }
        Basic::Extended(basic, extension) => {
            let setting = carried(setting, basic, Some(sentence(extension)), job)?;
            work.run(basic, Setting { passage: Some(&passage), ..setting }, job)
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
    let form = BasicForm {
        field: basis.ring().field().name(),
        simples: basic.simple_dimensions().to_vec(),
        extension,
    };
    job.with_context(|context| context.basic = Some(form));
    basic.unsplit().iter().for_each(|factor| job.note(sentence(factor)));
    let input = input.with_convention(given.input.convention());
    Ok(Setting { input, basis, arguments, passage: None, is_interim: false })
}

/// A clause as a sentence.
fn sentence(clause: &dyn std::fmt::Display) -> String {
    let clause = clause.to_string();
    let mut letters = clause.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).chain(['.']).collect()
}
