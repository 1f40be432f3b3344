//! The orders to try, the likeliest first.

use hashbrown::{DefaultHashBuilder, HashSet};
use indexmap::IndexSet;
use tipres_control::Control;
use tipres_field::Field;
use tipres_path::{
    AdmissibleOrder, Arrow, Deglex, Degrightlex, Element, NamedOrder, PathAlgebra, Precedence,
    Quiver, Weighted, Wreath,
};

use super::ranking::{Support, rankings};
use crate::grading::exponent_difference;
use crate::simplex::Program;
use crate::{GroebnerError, positive_grading};

/// So many rankings of the arrows are tried in every way before the others are tried in any.
const FIRST_RANKINGS: usize = 26;
/// The work of sorting the relations again, for each of their letters and each arrow.
const WORK_PER_LETTER: u64 = 40;
/// The most arrows and inequalities for which weights are sought.
const MAX_ARROWS: usize = 64;
const MAX_INEQUALITIES: usize = 256;

/// A way to make an order of a ranking of the arrows.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Kind {
    Deglex,
    Degrightlex,
    /// Deglex by weights under which the relations are homogeneous.
    Graded,
    /// Deglex by weights that give the relations the tips they have under the wreath order.
    WreathTips,
    /// Deglex with the largest arrow counted twice.
    HeavyArrow,
    Wreath,
}

/// An order, and a ring with an equal order in which to complete: there, its weights are the degrees.
pub(super) struct Trial<F: Field> {
    pub(super) order: NamedOrder,
    pub(super) ring: PathAlgebra<F>,
}

pub(super) struct Candidates {
    /// Each lists the arrows from the largest down.
    rankings: Vec<Vec<Arrow>>,
    /// A ranking and a kind, until that order has been returned or has proved to be another's.
    list: Vec<Option<(usize, Kind)>>,
    support: Support,
    pub(super) setup_work: u64,
}

impl Candidates {
    pub(super) fn new<F: Field>(ring: &PathAlgebra<F>, relations: &[Element<F>]) -> Self {
        let paths = |x: Element<F>| x.into_terms().into_iter().map(|(path, _)| path).collect();
        let support = relations.iter().flat_map(Element::uniform_parts).map(paths).collect();
        Self::of_support(ring.quiver(), support, ring.named_order())
    }

    fn of_support(quiver: &Quiver, support: Support, own: Option<NamedOrder>) -> Self {
        let precedence = own.as_ref().map(NamedOrder::precedence).cloned().unwrap_or_default();
        let rankings = rankings(quiver, &support, &precedence);
        let (first, all) = (rankings.len().min(FIRST_RANKINGS), rankings.len());
        let stages: [&[Kind]; 3] = [
            &[Kind::Deglex, Kind::Degrightlex],
            &[Kind::Graded, Kind::WreathTips, Kind::HeavyArrow],
            &[Kind::Wreath],
        ];
        let own = match own {
            Some(NamedOrder::Deglex(_)) => Some((0, Kind::Deglex)),
            Some(NamedOrder::Degrightlex(_)) => Some((0, Kind::Degrightlex)),
            Some(NamedOrder::Wreath(_)) => Some((0, Kind::Wreath)),
            _ => None,
        };
        // The reverse of the ranking goes before the ranking read from the right.
        let mut list = IndexSet::<_, DefaultHashBuilder>::from_iter(
            (1..all.min(2)).map(|r| (r, Kind::Deglex)),
        );
        for range in [0..first, first..all] {
            for kinds in stages {
                list.extend(
                    range
                        .clone()
                        .flat_map(|ranking| kinds.iter().map(move |&kind| (ranking, kind))),
                );
            }
        }
        let list = list.into_iter().filter(|&candidate| Some(candidate) != own).map(Some).collect();
        let letters = support.iter().flatten().map(|path| path.length() + 1).sum::<usize>();
        let setup_work = WORK_PER_LETTER * (letters + quiver.arrow_count() + 64) as u64;
        Self { rankings, list, support, setup_work }
    }

    pub(super) fn open(&self) -> impl Iterator<Item = usize> {
        (0..self.list.len()).filter(|&index| self.list[index].is_some())
    }

    pub(super) fn close(&mut self, index: usize) {
        self.list[index] = None;
    }

    /// The order of a candidate. One that has no weights other than those of the quiver is closed.
    pub(super) fn trial<F: Field>(
        &mut self,
        index: usize,
        ring: &PathAlgebra<F>,
        relations: &[Element<F>],
        control: &Control,
    ) -> Result<Option<Trial<F>>, GroebnerError> {
        let (Some((ranking, kind)), quiver) = (self.list[index], ring.quiver()) else {
            return Ok(None);
        };
        let arrows = Precedence::descending(quiver, &self.rankings[ranking])?;
        let plain =
            |order: NamedOrder| Ok(Some(Trial { ring: ring.with_order(order.clone()), order }));
        let weights = match kind {
            Kind::Deglex => return plain(NamedOrder::Deglex(Deglex(arrows))),
            Kind::Degrightlex => return plain(NamedOrder::Degrightlex(Degrightlex(arrows))),
            Kind::Wreath => return plain(NamedOrder::Wreath(Wreath(arrows))),
            _ if quiver.arrow_count() > MAX_ARROWS => None,
            Kind::Graded => positive_grading(ring, relations, control)?,
            Kind::WreathTips => self.weights_for_wreath_tips(quiver, &arrows, control)?,
            Kind::HeavyArrow => {
                Some(quiver.arrows().map(|a| 1 + u32::from(arrows.place(a) == 0)).collect())
            }
        };
        let is_new =
            |w: &Vec<u32>| quiver.arrows().any(|a| quiver.weight(a) != w[a.index()].into());
        let Some(weights) = weights.filter(is_new) else {
            self.close(index);
            return Ok(None);
        };
        let ring = ring.with_weights(&weights)?.with_order(Deglex(arrows.clone()));
        Ok(Some(Trial {
            order: NamedOrder::Weighted(Weighted::new(quiver, weights, arrows, false)?),
            ring,
        }))
    }

    /// For an iterated Ore extension these tips are the swaps of two arrows, and the basis is finite.
    fn weights_for_wreath_tips(
        &self,
        quiver: &Quiver,
        arrows: &Precedence,
        control: &Control,
    ) -> Result<Option<Vec<u32>>, GroebnerError> {
        let (wreath, mut seen) = (Wreath(arrows.clone()), HashSet::new());
        let mut program = Program::new(quiver.arrow_count());
        for paths in &self.support {
            let words = || paths.iter().map(|path| path.arrows());
            let Some(tip) = words().max_by(|p, q| wreath.compare(quiver, p, q)) else { continue };
            for word in words().filter(|&word| word != tip) {
                // Where the letters decide for the tip, its weight need only be as large.
                let differ = tip.iter().zip(word).find(|(a, b)| a != b);
                let margin = differ.is_some_and(|(&a, &b)| arrows.place(a) > arrows.place(b));
                let mut terms = exponent_difference(tip, word);
                if seen.insert((terms.clone(), margin)) {
                    if seen.len() > MAX_INEQUALITIES {
                        return Ok(None);
                    }
                    terms.push((quiver.arrow_count() + seen.len(), -1));
                    program.equate(&terms, margin.into());
                }
            }
        }
        Ok(program.solve(control)?)
    }
}
