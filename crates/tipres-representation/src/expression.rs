//! The value of a module expression.

use tipres_control::Control;
use tipres_field::Field;
use tipres_module::{Module, ModuleError, ModuleExpression, Operation};
use tipres_path::Degree;

use crate::error::Result;
use crate::{FiniteModule, ModuleCategory, RepresentationError};

/// A summand of an expression.
enum Summand<'a, F: Field> {
    Given(&'a Module<F>),
    Built(FiniteModule<F>),
}

impl<F: Field> ModuleCategory<F> {
    /// The finite-dimensional module that an expression stands for.
    ///
    /// # Errors
    /// If a module in it has infinite dimension, or an operation in it fails.
    pub fn build(
        &self,
        expression: &ModuleExpression<F>,
        control: &Control,
    ) -> Result<FiniteModule<F>> {
        match expression {
            ModuleExpression::Given(module) => self.module(module, control),
            ModuleExpression::Simples => {
                self.require_nilpotent(control)?;
                self.module(&Module::Top, control)
            }
            ModuleExpression::Sum(summands) => {
                let summands = summands.iter().map(|summand| self.build(summand, control));
                self.sum(&summands.collect::<Result<Vec<_>>>()?)
            }
            ModuleExpression::Apply(operation, argument) => {
                self.build(argument, control)?.apply(*operation, control)
            }
            _ => Err(RepresentationError::UnknownOperation),
        }
    }

    /// The module that an expression stands for, as the resolvers take it.
    ///
    /// Summands that are given stay as they are, and may have infinite dimension. Graded modules
    /// keep their shifts, except that the whole is raised if a degree would be negative.
    ///
    /// # Errors
    /// If the argument of an operation has infinite dimension, or the operation fails.
    pub fn evaluate(
        &self,
        expression: &ModuleExpression<F>,
        control: &Control,
    ) -> Result<Module<F>> {
        Ok(self.evaluate_with_shift(expression, control)?.0)
    }

    /// As [`evaluate`](Self::evaluate), with the amount by which every degree was raised.
    ///
    /// # Errors
    /// As for [`evaluate`](Self::evaluate).
    pub fn evaluate_with_shift(
        &self,
        expression: &ModuleExpression<F>,
        control: &Control,
    ) -> Result<(Module<F>, Degree)> {
        let (mut summands, mut waiting, mut shift) = (Vec::new(), vec![expression], 0);
        while let Some(expression) = waiting.pop() {
            match expression {
                ModuleExpression::Given(module) => summands.push(Summand::Given(module)),
                ModuleExpression::Sum(parts) => waiting.extend(parts.iter().rev()),
                _ => {
                    let module = self.build(expression, control)?;
                    shift = shift.max(module.shift_needed());
                    summands.push(Summand::Built(module));
                }
            }
        }
        let raised = summands.iter().map(|summand| match summand {
            Summand::Given(module) => self.raise(module, shift, control),
            Summand::Built(module) => module.shifted_module(shift, control),
        });
        let mut modules = raised.collect::<Result<Vec<_>>>()?;
        Ok((if modules.len() == 1 { modules.remove(0) } else { Module::Sum(modules) }, shift))
    }

    fn raise(&self, module: &Module<F>, shift: Degree, control: &Control) -> Result<Module<F>> {
        if shift == 0 {
            return Ok(module.clone());
        }
        let presentation = module.presentation(self.ideal(), control)?;
        let Some(degrees) = presentation.generators().degrees() else { return Ok(module.clone()) };
        let raised: Option<Vec<_>> = degrees.iter().map(|d| d.checked_add(shift)).collect();
        let raised = raised.ok_or(ModuleError::TooLarge)?;
        Ok(Module::Presented(presentation.with_degrees(self.ring(), &raised)?))
    }
}

impl<F: Field> FiniteModule<F> {
    fn apply(&self, operation: Operation, control: &Control) -> Result<Self> {
        match operation {
            Operation::Radical => Ok(self.radical(control)?.source().clone()),
            Operation::Socle => Ok(self.socle(control)?.source().clone()),
            Operation::Top => Ok(self.top(control)?.target().clone()),
            Operation::Syzygy(n) => self.syzygy(n, control),
            Operation::Cosyzygy(n) => self.cosyzygy(n, control),
            Operation::Tau => self.tau(control),
            Operation::TauInverse => self.tau_inverse(control),
            Operation::Nakayama => self.nakayama(control),
            _ => Err(RepresentationError::UnknownOperation),
        }
    }
}
