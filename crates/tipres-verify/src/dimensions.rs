//! Dimensions, by counting normal words.
//!
//! The monomials that extend a given one are counted by its state alone. So a dimension is a signed
//! sum over states: the generators of a projective, less the tips of a submodule.

use std::collections::BTreeMap;

use hashbrown::HashMap;
use num_bigint::BigInt;
use tipres_field::Field;
use tipres_path::Degree;

use crate::algebra::{Algebra, Monomial};
use crate::automaton::{Automaton, State};
use crate::error::Result;
use crate::free::Free;

/// For each state of a finite-dimensional algebra, the number of normal continuations.
pub(crate) struct Sizes(Vec<BigInt>);

impl Sizes {
    /// `None` if the states have a cycle, which makes the dimension infinite.
    pub(crate) fn new<F: Field>(algebra: &Algebra<F>) -> Result<Option<Self>> {
        let automaton = &algebra.automaton;
        let mut entering = vec![0_usize; automaton.state_count()];
        for state in automaton.states() {
            algebra.control.check()?;
            automaton.successors(state).for_each(|(_, next)| entering[next] += 1);
        }
        let mut order: Vec<_> = automaton.states().filter(|&state| entering[state] == 0).collect();
        let mut visited = 0;
        while let Some(&state) = order.get(visited) {
            algebra.control.check()?;
            visited += 1;
            for (_, next) in automaton.successors(state) {
                entering[next] -= 1;
                order.extend((entering[next] == 0).then_some(next));
            }
        }
        if order.len() < automaton.states().count() {
            return Ok(None);
        }
        let mut sizes = vec![BigInt::ZERO; entering.len()];
        for &state in order.iter().rev() {
            algebra.control.check()?;
            sizes[state] =
                automaton.successors(state).map(|(_, next)| &sizes[next]).sum::<BigInt>() + 1;
        }
        Ok(Some(Self(sizes)))
    }

    /// The dimension of the algebra, if it fits.
    pub(crate) fn dimension<F: Field>(&self, algebra: &Algebra<F>) -> Option<usize> {
        let free = Free::new(algebra.ring.quiver().vertices().collect(), None);
        self.below(algebra, roots(algebra, &free)).try_into().ok()
    }

    /// The number of monomials that extend one of these.
    pub(crate) fn below<F: Field>(
        &self,
        algebra: &Algebra<F>,
        monomials: impl IntoIterator<Item = Monomial>,
    ) -> BigInt {
        monomials.into_iter().map(|(_, word)| &self.0[algebra.words[word].state]).sum()
    }
}

/// The generators of a projective that are not zero.
pub(crate) fn roots<F: Field>(algebra: &Algebra<F>, free: &Free) -> Vec<Monomial> {
    free.units(algebra).into_iter().flatten().map(|(monomial, _)| monomial).collect()
}

/// A Hilbert series, as signed counts of monomials by degree and state, each with all that extend it.
#[derive(Clone, Default)]
pub(crate) struct HilbertSeries(BTreeMap<Degree, HashMap<State, BigInt>>);

impl HilbertSeries {
    pub(crate) fn add<F: Field>(
        &mut self,
        algebra: &Algebra<F>,
        free: &Free,
        monomials: impl IntoIterator<Item = Monomial>,
        sign: i32,
    ) {
        for monomial in monomials {
            let layer = self.0.entry(free.degree(algebra, monomial)).or_default();
            *layer.entry(algebra.words[monomial.1].state).or_default() += sign;
        }
    }

    pub(crate) fn negate(&mut self) {
        self.0.values_mut().flat_map(HashMap::values_mut).for_each(|count| *count = -&*count);
    }

    /// The first degree that may have a nonzero coefficient, and that coefficient.
    pub(crate) fn first(&self) -> Option<(Degree, BigInt)> {
        self.0.first_key_value().map(|(&degree, layer)| (degree, layer.values().sum()))
    }

    /// Forgets the first degree and keeps all later coefficients.
    pub(crate) fn drop_first(&mut self, automaton: &Automaton) {
        let Some((degree, layer)) = self.0.pop_first() else { return };
        for (state, count) in layer.into_iter().filter(|(_, count)| *count != BigInt::ZERO) {
            for (arrow, next) in automaton.successors(state) {
                *self
                    .0
                    .entry(degree + automaton.quiver.weight(arrow))
                    .or_default()
                    .entry(next)
                    .or_default() += &count;
            }
        }
    }
}

/// Anick's chains of one level: for each state of a last piece, the highest degree.
///
/// The tips of a module's relations are level 1, and each overlap leads a level up. The chains of
/// level n index the generators of some resolution, so their degrees bound those of Torₙ.
pub(crate) struct Chains(HashMap<State, Degree>);

impl Chains {
    pub(crate) fn new(chains: impl Iterator<Item = (State, Degree)>) -> Self {
        let mut highest = HashMap::new();
        for (state, degree) in chains {
            let known = highest.entry(state).or_insert(degree);
            *known = degree.max(*known);
        }
        Self(highest)
    }

    pub(crate) fn top(&self) -> Degree {
        self.0.values().copied().max().unwrap_or(0)
    }

    pub(crate) fn next<F: Field>(&self, algebra: &mut Algebra<F>) -> Result<Self> {
        let (automaton, mut longer) = (&mut algebra.automaton, Vec::new());
        for (&state, &degree) in &self.0 {
            algebra.control.check()?;
            for overlap in automaton.overlaps(state).iter() {
                let piece =
                    automaton.walk(automaton.quiver.source(overlap.suffix[0]), &overlap.suffix);
                longer.push((
                    piece.expect("a proper part of a tip is normal"),
                    degree + overlap.degree,
                ));
            }
        }
        Ok(Self::new(longer.into_iter()))
    }
}
