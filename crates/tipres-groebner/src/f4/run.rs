//! The loop of F4: one round for each degree that has relations or overlaps waiting.
//!
//! The least such degree goes first, so each overlap has its turn, and a homogeneous basis
//! is exact in the degrees passed, under any order.

use std::time::Duration;

use tipres_compact::Sort;
use tipres_control::{Control, Phase, Progress, Stopped};
use tipres_field::Field;
use tipres_path::{Degree, Element, PathAlgebra};

use super::machine::Reducible;
use super::remainders;
use super::round::{Context, CostHistory, new_rules};
use super::rules::{Killed, Rule, remove_multiples};
use super::scalars::Residues;
use super::tabular::TableCost;
use super::tips::{Pair, Tips};
use crate::completion::Generators;
use crate::{Basis, Extent, GroebnerError};

/// The work of a round apart from its normal forms: a fixed part, and parts for each arrow of the
/// quiver or of a tip, which are indexed again, and for each term of a new rule.
const WORK_PER_ROUND: u64 = 2000;
const WORK_PER_LETTER: u64 = 24;
const WORK_PER_NEW_TERM: u64 = 100;

/// How long a stopped completion may take to reduce the tails of what it has.
const GRACE: Duration = Duration::from_millis(200);

type Work<'a, F> =
    dyn Fn(&Context<F>, &mut CostHistory) -> Result<Vec<Element<F>>, GroebnerError> + 'a;

/// A completion under way. After [`GroebnerError::OverBudget`] it can go on under a higher limit.
pub(crate) struct Run<'a, F: Field> {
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
    /// The extent, once nothing within the degree bound is left.
    end: Option<Extent>,
    /// The work so far, and the most that is allowed.
    pub(crate) spent: u64,
    pub(crate) limit: u64,
    /// The work of one operation on coefficients, judging by the newest rules.
    price: u64,
}

impl<'a, F: Field> Run<'a, F> {
    #[inline(never)]
    pub(crate) fn new(
        ring: &'a PathAlgebra<F>,
        relations: &[Element<F>],
        control: &Control,
    ) -> Result<Self, GroebnerError> {
        let mut generators = Generators::new(ring, relations, control)?;
        generators.within.sort_compact_by_key(|(degree, _)| std::cmp::Reverse(*degree));
        let mut history = CostHistory::default();
        history.residues = Residues::of(ring.field());
        Ok(Self {
            ring,
            generators,
            displaced: Vec::new(),
            rules: Vec::new(),
            killed: Killed::default(),
            tips: Tips::new::<F>(ring.quiver(), &[])?,
            history,
            finished: None,
            end: None,
            spent: 0,
            limit: u64::MAX,
            price: 1,
        })
    }

    pub(crate) fn is_homogeneous(&self) -> bool {
        self.generators.homogeneous
    }

    /// Runs until nothing within the degree bound is left.
    pub(crate) fn complete(&mut self, control: &Control) -> Result<Basis<F>, GroebnerError> {
        loop {
            if let Some(basis) = self.step(control)? {
                return Ok(basis);
            }
        }
    }

    /// Does one round, or returns the basis if none is left. That ends the run.
    #[inline(never)]
    pub(crate) fn step(&mut self, control: &Control) -> Result<Option<Basis<F>>, GroebnerError> {
        if let Some(extent) = self.end {
            return self.basis(extent, control).map(Some);
        }
        if self.displaced.is_empty() {
            self.end = self.next_degree(control)?;
        } else {
            let elements = self.round(self.displaced.clone(), &[], control)?;
            self.displaced.clear();
            if self.add(elements, control)? {
                self.tips = Tips::new(self.ring.quiver(), &self.rules)?;
            }
        }
        Ok(None)
    }

    /// The round of the least degree with something waiting. Returns the extent if it is the last.
    fn next_degree(&mut self, control: &Control) -> Result<Option<Extent>, GroebnerError> {
        let (bound, waiting) =
            (control.max_degree().unwrap_or(Degree::MAX), &self.generators.within);
        let limit = waiting.last().map_or(bound, |(degree, _)| *degree);
        let (degree, pairs) = self.tips.next_overlaps(&self.rules, limit, control)?;
        let later = waiting.partition_point(|(other, _)| *other > degree);
        let due: Vec<_> = waiting[later..].iter().map(|(_, x)| x.clone()).collect();
        if due.is_empty() && pairs.is_empty() {
            let left = bound < Degree::MAX && self.tips.has_overlap(&self.rules, control)?;
            return Ok(Some(self.generators.extent(left)));
        }
        self.report(degree, waiting.len() + pairs.len(), control);
        let elements = self.round(due, &pairs, control)?;
        self.generators.within.truncate(later);
        self.rules.iter_mut().for_each(|rule| rule.settled = rule.settled.max(degree));
        let changed = self.add(elements, control)?;
        self.finished = Some(degree);
        // The last degree often brings most of the rules, which then need no index.
        let last = self.generators.homogeneous && degree == bound;
        if last && self.tips.has_overlap(&self.rules, control)? {
            return Ok(Some(self.generators.extent(true)));
        }
        if changed {
            self.tips = Tips::new(self.ring.quiver(), &self.rules)?;
        }
        Ok(None)
    }

    /// What was finished when `cause` stopped the run, if its tails can be reduced at once.
    pub(crate) fn salvage(mut self, cause: Stopped) -> Result<Basis<F>, Stopped> {
        let degree = self.finished.ok_or(cause)?;
        let graded = self.generators.homogeneous;
        let extent = if graded { Extent::ThroughDegree(degree) } else { Extent::Partial };
        self.limit = u64::MAX;
        self.basis(extent, &Control::new().with_timeout(GRACE)).map_err(|_| cause)
    }

    /// The rules with their tails reduced.
    #[inline(never)]
    fn basis(&mut self, extent: Extent, control: &Control) -> Result<Basis<F>, GroebnerError> {
        let ring = self.ring;
        let mut elements = self.killed.elements(ring);
        if self.generators.homogeneous {
            // A later tip has a higher degree, so it divides no term.
            elements.extend(self.rules.drain(..).map(|rule| rule.element));
        } else {
            self.history.table = TableCost::default();
            elements.extend(self.within_limit(&[], control, &|context, history| {
                let tips: Vec<_> = (0..context.rules.len()).map(Reducible::Tip).collect();
                let (rows, words) = history.remainders(context, &tips)?;
                let forms = remainders::elements(context, (&rows, &words), F::Element::clone)?;
                let forms = context.rules.iter().zip(forms);
                Ok(forms
                    .map(|(g, form)| ring.sub(&ring.monomial(g.tip().clone()), &form))
                    .collect())
            })?);
        }
        Basis::from_reduced(ring, elements, extent)
    }

    /// Does some work, and counts it.
    fn within_limit(
        &mut self,
        relations: &[Rule<F>],
        control: &Control,
        work: &Work<F>,
    ) -> Result<Vec<Element<F>>, GroebnerError> {
        let left = self.limit.checked_sub(self.spent).ok_or(GroebnerError::OverBudget)?;
        let allowance = usize::try_from(left / self.price).unwrap_or(usize::MAX);
        let mut history = std::mem::take(&mut self.history);
        history.allowance = allowance;
        let outcome = work(&self.context(relations, control), &mut history);
        self.spent = match outcome {
            Err(GroebnerError::OverBudget) => self.limit,
            _ => self.spent + (allowance - history.allowance) as u64 * self.price,
        };
        self.history = history;
        outcome
    }

    fn context<'b>(&'b self, relations: &'b [Rule<F>], control: &'b Control) -> Context<'b, F> {
        Context {
            ring: self.ring,
            rules: &self.rules,
            relations,
            homogeneous: self.generators.homogeneous,
            automaton: &self.tips.automaton,
            resumes: &self.tips.resumes,
            control,
        }
    }

    /// Reduces relations and overlaps together, and returns the elements that are to become rules.
    fn round(
        &mut self,
        relations: Vec<Element<F>>,
        pairs: &[Pair],
        control: &Control,
    ) -> Result<Vec<Element<F>>, GroebnerError> {
        let ring = self.ring;
        let relations = relations.into_iter().map(|x| self.killed.strike(ring, x));
        let relations: Vec<_> =
            relations.filter(|x| !x.is_zero()).map(|x| Rule::whole(ring.quiver(), x)).collect();
        let mut rows: Vec<_> = (self.rules.len()..)
            .zip(&relations)
            .map(|(i, x)| Reducible::Relation(i, x.tip().source()))
            .collect();
        rows.extend(pairs.iter().copied().map(Reducible::Overlap));
        let elements = self.within_limit(&relations, control, &|context, history| {
            new_rules(context, &rows, history)
        })?;
        self.count_bookkeeping(rows.len(), &elements);
        Ok(elements)
    }

    fn count_bookkeeping(&mut self, rows: usize, new: &[Element<F>]) {
        let (field, quiver) = (self.ring.field(), self.ring.quiver());
        let terms = new.iter().map(|x| x.terms().len() as u64).sum::<u64>();
        if field.small_prime().is_none() && terms > 0 {
            let sample = new.iter().flat_map(Element::terms).step_by(1 + terms as usize / 256);
            let bytes = sample.map(|(_, c)| field.size(c)).sum::<u64>() / terms.min(256);
            self.price = 3 + bytes + bytes.saturating_pow(2) / 256;
        }
        let letters: usize = self.rules.iter().map(|rule| rule.tip().length()).sum();
        let indexed = (letters + rows + quiver.vertex_count() + quiver.arrow_count()) as u64;
        let new_terms = terms.saturating_mul(WORK_PER_NEW_TERM + self.price);
        self.spent = self
            .spent
            .saturating_add(WORK_PER_ROUND + WORK_PER_LETTER * indexed)
            .saturating_add(new_terms);
    }

    /// Adds monic elements whose tips are distinct and normal, and tells whether there were any.
    /// If it is stopped, nothing changes.
    fn add(&mut self, elements: Vec<Element<F>>, control: &Control) -> Result<bool, GroebnerError> {
        if elements.is_empty() {
            return Ok(false);
        }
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
        Ok(true)
    }

    fn report(&self, degree: Degree, pending: usize, control: &Control) {
        let mut progress = Progress::new(Phase::Completion);
        progress.degree = Some(degree);
        progress.size = self.rules.len();
        progress.pending = pending;
        control.report(&progress);
    }
}
