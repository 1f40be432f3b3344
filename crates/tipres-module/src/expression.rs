//! Modules that are built from others.

use tipres_field::Field;

use crate::Module;

/// A module as a formula, such as `M + tau(simple 1)`. The crate `tipres-representation` evaluates it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum ModuleExpression<F: Field> {
    /// A module that needs no construction.
    Given(Module<F>),
    /// The sum of all the simple modules of a finite-dimensional algebra, one of each.
    Simples,
    /// The direct sum.
    Sum(Vec<ModuleExpression<F>>),
    /// An operation on a module.
    Apply(Operation, Box<ModuleExpression<F>>),
}

/// A way to make one module from another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operation {
    /// The intersection of the maximal submodules.
    Radical,
    /// The sum of the simple submodules.
    Socle,
    /// The quotient by the radical.
    Top,
    /// Ωⁿ, from minimal projective covers.
    Syzygy(usize),
    /// Ω⁻ⁿ, from minimal injective envelopes.
    Cosyzygy(usize),
    /// The Auslander-Reiten translate τ = DTr.
    Tau,
    /// τ⁻¹ = TrD.
    TauInverse,
    /// The Nakayama functor ν = D Hom(-, Λ).
    Nakayama,
}

impl<F: Field> From<Module<F>> for ModuleExpression<F> {
    fn from(module: Module<F>) -> Self {
        Self::Given(module)
    }
}
