//! The complex Hom(P, N) for graded N of any dimension, one internal degree at a time.
//!
//! In internal degree j a generator of degree g has its value in degree g − j of N, so each
//! cochain space has finite dimension, and the cohomology comes from two ranks.

use std::ops::RangeInclusive;

use hashbrown::HashMap;
use tipres_control::Control;
use tipres_field::Field;
use tipres_linalg::rank;
use tipres_path::{Degree, Vertex};

use super::coefficients::{Coefficients, SidedTerm};
use crate::cohomology::Layout;
use crate::error::{HomologyError, Result};
use crate::hochschild::Variance;
use crate::linear::{from_entries, signed};
use crate::pull_back::Actions;

/// The vertices and the degree of each generator of a term.
type Generators = Vec<((Vertex, Vertex), i64)>;

#[derive(Debug)]
pub(super) struct GradedComplex<F: Field> {
    pub(super) coefficients: Box<dyn Coefficients<F>>,
    pub(super) variance: Variance,
    /// The degree through which the coefficients are listed.
    listed: Option<Degree>,
    /// The rank of δⁿ in each internal degree.
    ranks: HashMap<(usize, i64), usize>,
}

impl<F: Field> GradedComplex<F> {
    pub(super) fn new(coefficients: impl Coefficients<F> + 'static, variance: Variance) -> Self {
        Self { coefficients: Box::new(coefficients), variance, listed: None, ranks: HashMap::new() }
    }

    /// The internal degrees of this range in which Hⁿ is not zero, with its dimensions.
    pub(super) fn cohomology(
        &mut self,
        n: usize,
        degrees: RangeInclusive<i64>,
        control: &Control,
    ) -> Result<Vec<(i64, usize)>> {
        let generators = self.generators(n, control)?;
        let shifts = generators.iter().map(|generator| generator.1);
        let Some((lowest, highest)) = shifts.clone().min().zip(shifts.max()) else {
            return Ok(Vec::new());
        };
        let (start, end) = degrees.into_inner();
        let degrees = match self.variance {
            Variance::Cohomology => start..=end.min(highest),
            Variance::Homology => start.max(lowest)..=end,
        };
        for m in n.saturating_sub(1)..=n {
            self.find_ranks(m, degrees.clone(), control)?;
        }
        let mut dimensions = Vec::new();
        for j in degrees {
            let cochains: usize = self.sizes(&generators, j).sum();
            let below = n.checked_sub(1).map_or(0, |below| self.ranks[&(below, j)]);
            let dimension = cochains.checked_sub(self.ranks[&(n, j)] + below);
            let dimension = dimension.ok_or(HomologyError::NotExact { step: n })?;
            dimensions.extend((dimension > 0).then_some((j, dimension)));
        }
        Ok(dimensions)
    }

    fn generators(&self, n: usize, control: &Control) -> Result<Generators> {
        let step = self.coefficients.resolved().step(n, control)?;
        let ends = self.coefficients.ends(n, control)?.into_iter().zip(0..u32::MAX);
        ends.map(|(ends, g)| Ok((ends, signed(step.term.degree(g))?))).collect()
    }

    fn sizes(&self, generators: &Generators, j: i64) -> impl Iterator<Item = usize> {
        generators.iter().map(move |&(ends, degree)| self.coefficients.dimension(ends, degree - j))
    }

    /// Finds the ranks of δⁿ that are not known yet.
    fn find_ranks(
        &mut self,
        n: usize,
        degrees: RangeInclusive<i64>,
        control: &Control,
    ) -> Result<()> {
        if degrees.is_empty() {
            return Ok(());
        }
        let terms = [self.generators(n, control)?, self.generators(n + 1, control)?];
        let reach = terms.iter().flatten().map(|&(_, degree)| match self.variance {
            Variance::Cohomology => degree.saturating_sub(*degrees.start()),
            Variance::Homology => degrees.end() - degree,
        });
        let reach = Degree::try_from(reach.max().unwrap_or(0)).unwrap_or(0);
        if self.listed < Some(reach) {
            self.coefficients.list_through(reach, control)?;
            self.listed = Some(reach);
        }
        let differential = self.coefficients.differential(n + 1, control)?;
        for j in degrees {
            control.check()?;
            if !self.ranks.contains_key(&(n, j)) {
                let rank = self.rank(&terms, &differential, j, control)?;
                self.ranks.insert((n, j), rank);
            }
        }
        Ok(())
    }

    fn rank(
        &mut self,
        [below, above]: &[Generators; 2],
        differential: &[SidedTerm<F>],
        j: i64,
        control: &Control,
    ) -> Result<usize> {
        let from = Layout::new(self.sizes(below, j), control)?;
        let to = Layout::new(self.sizes(above, j), control)?;
        let field = &self.coefficients.resolved().field().clone();
        let mut terms = differential.iter().map(|(column, row, sides, c)| {
            (*column, *row, (*sides, below[*row as usize].1 - j), c)
        });
        let mut action = |(sides, degree)| Ok(self.coefficients.action(sides, degree));
        let entries =
            Actions::new(field).pull_back(&mut terms, &mut action, [&from, &to], control)?;
        Ok(rank(field, &from_entries(entries, from.len() as usize, 0..from.len()), control)?)
    }
}
