//! The search for a syzygy that comes back in a minimal resolution.
//!
//! A map φ: Pₐ → P_b induces one from Ωᵃ to Ωᵇ exactly when d_b·φ·dₐ₊₁ = 0, which is linear in φ.
//! If ψφ is invertible on the generators, it is onto by Nakayama's lemma, and so an automorphism:
//! Ωᵃ has finite dimension, or ψφ keeps each of its degrees. Then Ωᵃ is a summand of Ωᵇ, whose
//! projective dimension would be smaller if it were finite. The search may miss; a find is checked.

use tipres_compact::Sort;
use tipres_control::Control;
use tipres_field::Field;
use tipres_linalg::{Sum, rank};
use tipres_module::Matrix;
use tipres_path::Degree;

use super::Recurrence;
use crate::Resolved;
use crate::error::Result;
use crate::linear::{Table, Terms, dependencies_among, matrix};
use crate::map::{Map, Step};
use crate::projective::{Monomial, Slice};
use crate::resolved::images;

/// Larger systems are not tried, so that the search never costs much more than the resolution.
const MAX_UNKNOWNS: usize = 20_000;
/// Up to this step every earlier syzygy is tried; after it, those at the powers of two.
const EXHAUSTIVE_STEPS: usize = 16;

/// Looks for an earlier syzygy in Ωᵇ. The resolution is minimal and exact, and Pᵦ₊₁ is not zero.
///
/// The unknowns of each system that is set up are taken from `budget`.
pub(super) fn find<F: Field>(
    resolved: &Resolved<F>,
    b: usize,
    finite: bool,
    budget: &mut usize,
    control: &Control,
) -> Result<Option<Recurrence<F>>> {
    let rank_at =
        |n| resolved.inspect(|resolution| resolution.term(n).map_or(0, |term| term.rank()));
    for a in (1..b).filter(|a| b <= EXHAUSTIVE_STEPS || a.is_power_of_two()) {
        if rank_at(a) > rank_at(b)
            || rank_at(a).saturating_mul(rank_at(b)) > MAX_UNKNOWNS.min(*budget)
        {
            continue;
        }
        let (first, second) =
            (Syzygy::new(resolved, a, control)?, Syzygy::new(resolved, b, control)?);
        if !first.cover.term.is_summand_of(&second.cover.term)
            || !first.relations.term.is_summand_of(&second.relations.term)
        {
            continue;
        }
        let forth = first.maps_to(&second, finite, budget, control)?;
        let back = if forth.is_empty() {
            continue;
        } else {
            second.maps_to(&first, finite, budget, control)?
        };
        let Some((inclusion, retraction)) =
            split_pair(resolved, [&forth, &back], rank_at(a), control)?
        else {
            continue;
        };
        if first.is_map(&inclusion, &second, control)?
            && second.is_map(&retraction, &first, control)?
        {
            let to_matrix =
                |map: &Map<F>, n| Matrix::from_columns(&map.vectors(resolved.basis(), rank_at(n)));
            let (inclusion, retraction) = (to_matrix(&inclusion, a), to_matrix(&retraction, b));
            return Ok(Some(Recurrence {
                first: a,
                second: b,
                inclusion,
                retraction,
                is_isomorphism: rank_at(a) == rank_at(b),
            }));
        }
    }
    Ok(None)
}

/// Ωⁿ for n ≥ 1: the image of dₙ, and the cokernel of dₙ₊₁.
struct Syzygy<'a, F: Field> {
    resolved: &'a Resolved<F>,
    cover: std::sync::Arc<Step<F>>,
    relations: std::sync::Arc<Step<F>>,
}

type MapTerms<F> = Terms<(u32, Monomial), F>;

impl<'a, F: Field> Syzygy<'a, F> {
    fn new(resolved: &'a Resolved<F>, n: usize, control: &Control) -> Result<Self> {
        Ok(Self {
            resolved,
            cover: resolved.step(n, control)?,
            relations: resolved.step(n + 1, control)?,
        })
    }

    fn is_map(&self, map: &Map<F>, other: &Self, control: &Control) -> Result<bool> {
        let relations = self.resolved.compose(&self.relations.map, map, control)?;
        Ok(self.resolved.compose(&relations, &other.cover.map, control)?.is_zero())
    }

    /// Maps to `other` that span all maps, as far as the generators show. None if there are too many unknowns.
    ///
    /// Over an infinite-dimensional algebra, only those that align the lowest degrees are sought.
    fn maps_to(
        &self,
        other: &Self,
        finite: bool,
        budget: &mut usize,
        control: &Control,
    ) -> Result<Vec<MapTerms<F>>> {
        let (field, words) = (self.resolved.field(), self.resolved.basis().words());
        let (term, mut unknowns) = (&self.cover.term, Vec::new());
        for (&vertex, generator) in term.vertices().iter().zip(0..u32::MAX) {
            let degree = term.degree(generator) - term.lowest() + other.cover.term.lowest();
            let block = (
                vertex,
                if finite { Slice::WordsUpTo(Degree::MAX) } else { Slice::Degree(degree) },
            );
            let (monomials, images) =
                self.resolved.with_tables(|tables| images(block, &other.cover, tables, control))?;
            *budget = budget.saturating_sub(monomials.len());
            unknowns
                .extend(monomials.into_iter().map(|monomial| (generator, monomial)).zip(images));
            if unknowns.len() > MAX_UNKNOWNS || *budget == 0 {
                return Ok(Vec::new());
            }
        }
        let on_generators = |(_, (_, word)): (u32, Monomial)| words.degree(word) == 0;
        unknowns.sort_compact_by_key(|unknown| !on_generators(unknown.0));
        let (mut places, mut conditions) = (Vec::new(), Vec::new());
        for (place, image) in unknowns {
            let mut map = Map::zero();
            map.push(place.0, image.into_iter());
            let condition = self.resolved.compose(&self.relations.map, &map, control)?;
            conditions.push(condition.keyed());
            places.push(place);
        }
        let solutions = dependencies_among(field, conditions, control)?;
        let visible = solutions.rows().filter(|row| on_generators(places[row[0].0 as usize]));
        Ok(visible
            .map(|row| row.iter().map(|(i, c)| (places[*i as usize], c.clone())).collect())
            .collect())
    }
}

/// Combinations φ and ψ of the two lists for which ψφ has this rank on the generators.
///
/// Over a large field the first try succeeds if any does. Over a small one, single coefficients
/// are then changed as long as the rank does not fall.
fn split_pair<F: Field>(
    resolved: &Resolved<F>,
    maps: [&[MapTerms<F>]; 2],
    wanted: usize,
    control: &Control,
) -> Result<Option<(Map<F>, Map<F>)>> {
    let (field, words) = (resolved.field(), resolved.basis().words());
    let combine = |side: usize, coefficients: &[F::Element], whole: bool| {
        let mut sum = Sum::new(field);
        for (map, a) in maps[side].iter().zip(&coefficients[side * maps[0].len()..]) {
            let terms =
                map.iter().take_while(|((_, (_, word)), _)| whole || words.degree(*word) == 0);
            terms.for_each(|(place, b)| sum.add_product(*place, a, b));
        }
        sum.finish()
    };
    let rank_of = |coefficients: &[F::Element]| {
        let [forth, back] = [0, 1].map(|side| {
            let entries = combine(side, coefficients, false).into_iter();
            Table::<F>::new(entries.map(|((column, (row, _)), c)| ((column, row), c)).collect())
        });
        rank(field, &matrix(0, forth.rows().iter().map(|(_, row)| back.apply(field, row))), control)
    };
    // A fixed linear congruential sequence, so that every run tries the same maps.
    let mut state = 1_u64;
    let mut random = move || {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 48) as u16
    };
    let scalar = |n: u16| field.integer(i64::from(n % 101));
    let mut coefficients: Vec<_> =
        (0..maps[0].len() + maps[1].len()).map(|_| scalar(random())).collect();
    let mut best = rank_of(&coefficients)?;
    let mut failures = 0;
    while best < wanted && failures < 64 {
        let mut trial = coefficients.clone();
        // The changes range from all the coefficients to a few.
        let rarity = 1 << (failures % 4);
        trial.iter_mut().for_each(|c| {
            if random() % rarity == 0 {
                *c = scalar(random())
            }
        });
        let found = rank_of(&trial)?;
        failures = if found > best { 0 } else { failures + 1 };
        if found >= best {
            (best, coefficients) = (found, trial);
        }
    }
    if best < wanted {
        return Ok(None);
    }
    Ok(Some((Map::new(combine(0, &coefficients, true)), Map::new(combine(1, &coefficients, true)))))
}
