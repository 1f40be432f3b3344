//! The modules of a request.

use tipres_control::Control;
use tipres_field::Field;
use tipres_format::Input;
use tipres_groebner::{Algebra, Basis, complete};
use tipres_module::{Module, ModuleExpression, Presentation};
use tipres_path::{Element, PathAlgebra, Vertex};

use super::Needs;
use crate::Job;
use crate::algebra::placed;
use crate::failure::{Failure, Result};

const REMEDY: &str = "`simples` is the sum of the simple modules of a finite-dimensional algebra, and on `trivial` every generator acts as 1";

/// The modules of a request, not yet evaluated.
#[derive(Clone)]
pub(crate) struct Arguments<F: Field> {
    pub(super) right: Vec<ModuleExpression<F>>,
    /// As right modules over the opposite algebra.
    pub(super) left: Vec<ModuleExpression<F>>,
}

impl<F: Field> Arguments<F> {
    /// Reads the modules, and warns if `top` or `simple v` is zero.
    pub(crate) fn read(input: &Input<F>, needs: &Needs, job: &Job) -> Result<Self> {
        let read = |input: &Input<F>, text: &str| {
            let (expression, warnings) = input.expression(text).map_err(placed("module"))?;
            job.tell_readings(&warnings, "module");
            Ok(expression)
        };
        let right = needs.modules.iter().map(|text| read(input, text)).collect::<Result<_>>()?;
        let mut arguments = Self { right, left: Vec::new() };
        if let Some(text) = needs.left_module {
            if input.expressions().any(|(name, _)| name == text.trim() && name != "top") {
                return Err(Failure::Refused(format!(
                    "`{text}` is a right module, and Tor needs a left one there: write it in place, over the opposite algebra"
                )));
            }
            arguments.left.push(read(&input.opposite().map_err(Failure::refused)?, text)?);
        }
        arguments.warn_of_zero(input, job);
        Ok(arguments)
    }

    /// Reads a single module. Only one that has to be constructed needs a Gröbner basis.
    pub(crate) fn one(input: &Input<F>, text: &str, job: &Job) -> Result<Module<F>> {
        let arguments = Self::read(input, &Needs { modules: vec![text], ..Needs::default() }, job)?;
        if let Some(module) = arguments.plain() {
            return Ok(module.clone());
        }
        let basis = complete(input.ring(), input.relations(), &job.control)?;
        super::evaluate(&basis, &arguments.right[0], job)
    }

    /// The first module, if it needs no construction.
    pub(crate) fn plain(&self) -> Option<&Module<F>> {
        match self.right.first()? {
            ModuleExpression::Given(module) => Some(module),
            _ => None,
        }
    }

    /// The same modules over a ring with another order or other weights.
    pub(super) fn over(&self, ring: &PathAlgebra<F>) -> Result<Self> {
        let carry = |expressions: &[_], ring: &PathAlgebra<F>| {
            let mut carried = |leaf: &_| match leaf {
                ModuleExpression::Given(module) => Ok(module.carried(ring, &Clone::clone)?.into()),
                other => Ok(other.clone()),
            };
            expressions
                .iter()
                .map(|expression| map_leaves(expression, &mut carried))
                .collect::<Result<_>>()
        };
        let left =
            if self.left.is_empty() { Vec::new() } else { carry(&self.left, &ring.opposite())? };
        Ok(Self { right: carry(&self.right, ring)?, left })
    }

    /// A relation with a constant term at v puts v into the ideal that the arrows generate.
    fn warn_of_zero(&self, input: &Input<F>, job: &Job) {
        let constants = input.relations().iter().filter_map(|relation| relation.terms().last());
        let lost: std::collections::HashSet<Vertex> =
            constants.filter(|(path, _)| path.is_vertex()).map(|(path, _)| path.source()).collect();
        let quiver = input.ring().quiver();
        for module in summands(self.right.iter().chain(&self.left)) {
            let name = match module {
                Module::Top if lost.len() == quiver.vertex_count() => "top".to_owned(),
                Module::Simple(v) if lost.contains(v) => {
                    format!("simple {}", quiver.vertex_name(*v))
                }
                _ => continue,
            };
            job.warn(format!(
                "`{name}` is the zero module, since the relations do not let the arrows act as zero there; {REMEDY}"
            ));
        }
    }

    /// Whether `top` occurs.
    pub(super) fn has_top(&self) -> bool {
        summands(self.right.iter().chain(&self.left))
            .iter()
            .any(|module| matches!(module, Module::Top))
    }
}

/// Says that the arrows do not generate the radical, unless a graver warning about `top` was given.
pub(super) fn warn_of_missed_simples(job: &Job) {
    if !job.with_context(|context| context.warnings.iter().any(|words| words.starts_with("`top`")))
    {
        job.warn(format!(
            "`top` misses simple modules of this algebra, since its arrows are not nilpotent; {REMEDY}"
        ));
    }
}

/// The modules that occur in `expressions`, with sums taken apart.
pub(super) fn summands<'a, F: Field>(
    expressions: impl IntoIterator<Item = &'a ModuleExpression<F>>,
) -> Vec<&'a Module<F>> {
    let (mut waiting, mut given, mut found) = (Vec::from_iter(expressions), Vec::new(), Vec::new());
    while let Some(expression) = waiting.pop() {
        match expression {
            ModuleExpression::Given(module) => given.push(module),
            ModuleExpression::Sum(parts) => waiting.extend(parts),
            ModuleExpression::Apply(_, argument) => waiting.push(argument),
            _ => {}
        }
    }
    while let Some(module) = given.pop() {
        match module {
            Module::Sum(parts) => given.extend(parts),
            _ => found.push(module),
        }
    }
    found
}

/// Replaces each given module and each `simples`, from left to right.
pub(super) fn map_leaves<F: Field, K: Field>(
    expression: &ModuleExpression<F>,
    replace: &mut dyn FnMut(&ModuleExpression<F>) -> Result<ModuleExpression<K>>,
) -> Result<ModuleExpression<K>> {
    match expression {
        ModuleExpression::Sum(parts) => parts
            .iter()
            .map(|part| map_leaves(part, replace))
            .collect::<Result<_>>()
            .map(ModuleExpression::Sum),
        ModuleExpression::Apply(operation, argument) => {
            Ok(ModuleExpression::Apply(*operation, Box::new(map_leaves(argument, replace)?)))
        }
        leaf => replace(leaf),
    }
}

/// The expression with `simples` written out.
pub(super) fn with_simples<F: Field>(
    basis: &Basis<F>,
    expression: &ModuleExpression<F>,
    control: &Control,
) -> Result<ModuleExpression<F>> {
    map_leaves(expression, &mut |leaf| match leaf {
        ModuleExpression::Simples => Ok(simples(basis, control)?.into()),
        other => Ok(other.clone()),
    })
}

/// The sum of the simple modules, one of each.
pub(super) fn simples<F: Field>(basis: &Basis<F>, control: &Control) -> Result<Module<F>> {
    let algebra = Algebra::try_from(basis.clone())?;
    if !algebra.is_finite_dimensional() {
        return Err(Failure::refused(
            "`simples` needs a finite-dimensional algebra; `top` is the sum of the simple modules at the vertices",
        ));
    }
    if algebra.is_arrow_ideal_nilpotent(control)? {
        return Ok(Module::Top);
    }
    let simples = tipres_finite::simple_modules(&algebra, control)?;
    Ok(Module::Sum(simples.into_iter().map(Module::Represented).collect()))
}

/// A presentation, for the methods that complete no Gröbner basis.
pub(crate) fn plain_presentation<F: Field>(
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
    module: &Module<F>,
    control: &Control,
) -> Result<Presentation<F>> {
    // A presentation over kQ is one over Λ. Only an injective is defined through a basis of Λ.
    let expression = ModuleExpression::Given(module.clone());
    let has_injective = summands([&expression]).iter().any(|m| matches!(m, Module::Injective(_)));
    let needed = if has_injective { relations } else { &[] };
    Ok(module.presentation(&complete(ring, needed, control)?, control)?)
}
