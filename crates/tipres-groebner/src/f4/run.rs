//! The loop of F4: one round for each degree that has relations or overlaps waiting.
//!
//! The least such degree goes first, so each overlap has its turn, and a homogeneous basis
//! is exact in the degrees passed, under any order.

use tipres_compact::Sort;
use tipres_control::{Control, Phase, Progress};
use tipres_field::Field;
use tipres_path::{Degree, Element, PathAlgebra};

use super::arithmetic::Plain;
use super::machine::{Context, Reducible};
use super::round::{CostHistory, new_rules};
use super::rules::{Killed, Rule, remove_multiples};
use super::tabular::{self, TableCost};
use super::tips::{Pair, Tips};
use crate::completion::Generators;
use crate::{Basis, Extent, GroebnerError};

pub(super) struct Run<'a, F: Field> {
    ring: &'a PathAlgebra<F>,
    /// The relations not yet taken in, by decreasing degree.
    generators: Generators<F>,
    /// Former rules, which go before anything else.
    displaced: Vec<Element<F>>,
    rules: Vec<Rule<F>>,
    killed: Killed,
    tips: Tips,
    pub(super) history: CostHistory,
    /// The degree of the last round that ended.
    finished: Option<Degree>,
}

impl<'a, F: Field> Run<'a, F> {
    pub(super) fn new(
        ring: &'a PathAlgebra<F>,
        relations: &[Element<F>],
        control: &Control,
    ) -> Result<Self, GroebnerError> {
        let mut generators = Generators::new(ring, relations, control)?;
        generators.within.sort_compact_by_key(|(degree, _)| std::cmp::Reverse(*degree));
        Ok(Self {
            ring,
            generators,
            displaced: Vec::new(),
            rules: Vec::new(),
            killed: Killed::default(),
            tips: Tips::new::<F>(ring.quiver(), &[])?,
            history: CostHistory::default(),
            finished: None,
        })
    }

    /// Runs until nothing within the degree bound is left.
    pub(super) fn complete(&mut self, control: &Control) -> Result<Extent, GroebnerError> {
        let bound = control.max_degree().unwrap_or(Degree::MAX);
        loop {
            let waiting = &mut self.generators.within;
            let limit = waiting.last().map_or(bound, |(degree, _)| *degree);
            let (degree, pairs) = self.tips.next_overlaps(&self.rules, limit, control)?;
            let due = waiting.split_off(waiting.partition_point(|(other, _)| *other > degree));
            if due.is_empty() && pairs.is_empty() {
                let left = bound < Degree::MAX && self.tips.has_overlap(&self.rules, control)?;
                return Ok(self.generators.extent(left));
            }
            self.rules.iter_mut().for_each(|rule| rule.settled = rule.settled.max(degree));
            self.report(degree, due.len() + pairs.len(), control);
            let changed = self.round(due.into_iter().map(|(_, x)| x).collect(), &pairs, control)?;
            self.finished = Some(degree);
            // The last degree often brings most of the rules, which then need no index.
            let last = self.generators.homogeneous && degree == bound;
            if last && self.tips.has_overlap(&self.rules, control)? {
                return Ok(self.generators.extent(true));
            }
            if changed {
                self.reindex(control)?;
            }
        }
    }

    /// Brings the index up to date, and takes the displaced rules in again.
    fn reindex(&mut self, control: &Control) -> Result<(), GroebnerError> {
        loop {
            self.tips = Tips::new(self.ring.quiver(), &self.rules)?;
            let displaced = std::mem::take(&mut self.displaced);
            if displaced.is_empty() || !self.round(displaced, &[], control)? {
                return Ok(());
            }
        }
    }

    /// How far the rules hold when [`complete`](Self::complete) was stopped.
    pub(super) fn extent_so_far(&self) -> Option<Extent> {
        let homogeneous = self.generators.homogeneous;
        self.finished
            .map(|degree| if homogeneous { Extent::ThroughDegree(degree) } else { Extent::Partial })
    }

    /// The rules with their tails reduced.
    pub(super) fn basis(
        self,
        extent: Extent,
        control: &Control,
    ) -> Result<Basis<F>, GroebnerError> {
        let ring = self.ring;
        let mut elements = self.killed.elements(ring);
        if self.generators.homogeneous {
            // A later tip has a higher degree, so it divides no term.
            elements.extend(self.rules.into_iter().map(|rule| rule.element));
        } else {
            let tips: Vec<_> = self.rules.iter().map(|rule| Reducible::Path(rule.tip())).collect();
            let context = self.context(control);
            let reduced =
                tabular::remainders::<F, Plain<F>>(&context, &tips, &mut TableCost::default())?;
            for (rule, normal_form) in
                self.rules.iter().zip(reduced.elements(&context, &reduced.rows)?)
            {
                let tip = ring.monomial(rule.tip().clone());
                elements.push(ring.sub(&tip, &normal_form));
            }
        }
        Basis::from_reduced(ring, elements, extent)
    }

    fn context<'b>(&'b self, control: &'b Control) -> Context<'b, F> {
        Context {
            ring: self.ring,
            rules: &self.rules,
            homogeneous: self.generators.homogeneous,
            automaton: &self.tips.automaton,
            resumes: &self.tips.resumes,
            control,
        }
    }

    /// Reduces relations and overlaps together, and makes rules of what is left, if anything is.
    fn round(
        &mut self,
        relations: Vec<Element<F>>,
        pairs: &[Pair],
        control: &Control,
    ) -> Result<bool, GroebnerError> {
        let ring = self.ring;
        let relations = relations.into_iter().map(|x| self.killed.strike(ring, x));
        let relations: Vec<_> =
            relations.filter(|x| !x.is_zero()).map(|x| Rule::whole(ring.quiver(), x)).collect();
        let mut rows: Vec<_> = relations.iter().map(Reducible::Relation).collect();
        rows.extend(pairs.iter().copied().map(Reducible::Overlap));
        let mut history = std::mem::take(&mut self.history);
        let elements = new_rules(&self.context(control), &rows, &mut history)?;
        self.history = history;
        let changed = !elements.is_empty();
        if changed {
            self.add(elements, control)?;
        }
        Ok(changed)
    }

    /// Adds monic elements whose tips are distinct and normal. If it is stopped, nothing changes.
    fn add(&mut self, elements: Vec<Element<F>>, control: &Control) -> Result<(), GroebnerError> {
        let (ring, first_new) = (self.ring, self.rules.len());
        let mut vertices = Vec::new();
        for rule in elements.into_iter().map(|x| Rule::new(ring.quiver(), x)) {
            if rule.tip().is_vertex() {
                vertices.push(rule.tip().source())
            } else {
                self.rules.push(rule)
            }
        }
        if !self.generators.homogeneous {
            let removed = remove_multiples(&mut self.rules, first_new, control);
            self.displaced.extend(removed.inspect_err(|_| self.rules.truncate(first_new))?);
        }
        if !vertices.is_empty() {
            vertices.into_iter().for_each(|vertex| self.killed.insert(vertex));
            let struck = self.rules.extract_if(.., |rule| self.killed.meets(ring, &rule.element));
            self.displaced.extend(struck.map(|rule| rule.element));
        }
        Ok(())
    }

    fn report(&self, degree: Degree, in_round: usize, control: &Control) {
        let mut progress = Progress::new(Phase::Completion);
        progress.degree = Some(degree);
        progress.size = self.rules.len();
        progress.pending = in_round + self.generators.within.len();
        control.report(&progress);
    }
}
