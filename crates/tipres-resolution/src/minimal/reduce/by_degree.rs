//! Syzygies and minimal generators, from the lowest degree up.
//!
//! A row whose terms of one degree cancel moves on to its next degree, so the module need only
//! be filtered. The radical of a submodule is generated, modulo higher degrees, by what the lower
//! degrees hold. So a candidate that survives the radical in its degree is a minimal generator.

use tipres_control::{Phase, Stopped};
use tipres_module::free::FreeElement;

use super::eliminate::{Elimination, eliminate};
use super::parallel::eliminate_in_shares;
use super::submodule::Submodule;
use super::tasks::{Role, for_each_batch};
use crate::minimal::context::Context;
use crate::minimal::free::{Map, PathBasis, SchreyerModule, TipFirst};
use crate::minimal::tuning::FastPath;

/// The completion of a right Gröbner basis, as far as it has come.
pub(crate) struct Completion<'a, T: PathBasis> {
    pub(crate) basis: Submodule<'a, T>,
    /// The candidates that survived.
    pub(crate) generators: Vec<TipFirst<T>>,
    /// The candidates that still wait.
    pub(crate) unsettled: usize,
    /// The entries of its Macaulay matrices.
    pub(crate) entries: usize,
    syzygies: Vec<FreeElement<T>>,
}

impl<'a, T: PathBasis> Completion<'a, T> {
    /// For minimal generators of the submodule that nonzero `candidates` generate.
    pub(crate) fn new(
        context: Context<'a, T>,
        module: &'a SchreyerModule,
        candidates: Vec<FreeElement<T>>,
    ) -> Self {
        let (mut basis, unsettled) =
            (Submodule::new(context, module, Role::Radical), candidates.len());
        candidates.into_iter().for_each(|x| drop(basis.schedule(x, Role::Candidate)));
        Self { basis, generators: Vec::new(), unsettled, entries: 0, syzygies: Vec::new() }
    }

    /// Works off the least degree at which rows wait. Tells whether there was one.
    pub(crate) fn advance(&mut self) -> Result<bool, Stopped> {
        let (tuning, basis) = (self.basis.context.tuning, &mut self.basis);
        let Some(degree) = basis.next_degree() else { return Ok(false) };
        basis.context.report(Phase::Resolution, degree, basis.elements().len(), basis.waiting())?;
        let tasks = basis.take(degree);
        self.unsettled -= tasks.iter().filter(|task| task.role == Role::Candidate).count();
        let eliminations = for_each_batch(tuning, &tasks, |batch| {
            if tuning.takes(FastPath::ParallelRows, batch.len()) {
                eliminate_in_shares(basis, degree, batch)
            } else {
                eliminate(basis, degree, &mut batch.iter().copied())
            }
        })?;
        basis.forget(degree);
        for Elimination { overlaps, candidates, multiples, entries } in eliminations {
            basis.remember(multiples);
            self.generators.extend(candidates.survivors.iter().cloned());
            (self.unsettled, self.entries) =
                (self.unsettled + candidates.rest.len(), self.entries + entries);
            overlaps
                .survivors
                .into_iter()
                .chain(candidates.survivors)
                .try_for_each(|x| basis.insert(x))?;
            self.syzygies
                .extend(overlaps.rest.into_iter().filter_map(|x| basis.schedule(x, basis.role)));
            candidates.rest.into_iter().for_each(|x| drop(basis.schedule(x, Role::Candidate)));
        }
        Ok(true)
    }
}

/// Generators of the kernel of a map, over a finite-dimensional algebra.
pub(crate) fn syzygies<T: PathBasis>(
    context: Context<'_, T>,
    map: &Map<T>,
) -> Result<Vec<FreeElement<T>>, Stopped> {
    let mut image = Completion::new(context, &map.target, Vec::new());
    image.basis.role = Role::Image;
    map.graph(context.table).for_each(|x| drop(image.basis.schedule(x.into_terms(), Role::Image)));
    while image.advance()? {}
    Ok(image.syzygies)
}

/// Whether the submodule that `generators` generate holds all of `elements`.
pub(crate) fn contains<T: PathBasis>(
    context: Context<'_, T>,
    module: &SchreyerModule,
    generators: &[TipFirst<T>],
    elements: &[TipFirst<T>],
) -> Result<bool, Stopped> {
    let mut span =
        Completion::new(context, module, elements.iter().map(|x| x.terms().to_vec()).collect());
    generators.iter().for_each(|x| drop(span.basis.schedule(x.terms().to_vec(), Role::Radical)));
    while span.unsettled > 0 && span.advance()? {}
    Ok(span.generators.is_empty())
}
