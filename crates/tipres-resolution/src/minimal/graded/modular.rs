//! Graded steps over QQ, found modulo primes and then proved.
//!
//! Exact elimination passes through numbers far larger than the generators that it ends with. So
//! the step is taken modulo primes, its canonical generators G are put together by the Chinese
//! remainder theorem and rational reconstruction, and two things are proved.
//!
//! **G generates the kernel of d.** That d(G) = 0 is checked in exact arithmetic. For a prime p at
//! which G reduces to generators of the kernel modulo p, a rank can only fall, so in each degree
//! dim ⟨G⟩ ≥ dim ⟨G⟩ₚ = dim (Ker d)ₚ ≥ dim Ker d ≥ dim ⟨G⟩.
//!
//! **G is minimal.** Its syzygies are found and proved in the same way, through the highest degree
//! in G, and are seen to have no scalar entry.

use tipres_compact::{parallel_for_each, parallel_map};
use tipres_control::Stopped;
use tipres_field::{Field, PrimeField};
use tipres_groebner::Basis;

use super::Graded;
use super::bounds::PaperTips;
use super::residues::{PRIME_BOUND, Remainders, Residues, reduce_basis, reduce_map};
use super::sparse::Outcome;
use crate::minimal::context::Context;
use crate::minimal::free::{Map, PathBasis, add_image};
use crate::minimal::method::{DegreeLimit, Generators};

/// The algebra modulo each prime used so far, with what its steps keep.
#[derive(Default)]
pub(super) struct Reductions(Vec<(Residues, Graded<PrimeField>)>);

/// What a step modulo a prime has proved, which then holds over QQ.
struct Completeness {
    cut: bool,
    paper_tips: Option<PaperTips>,
}

/// A step modulo one prime.
type Image<F> = (Remainders<F>, Completeness);

impl Reductions {
    /// The step, unless the primes used misled about which generators are needed.
    pub(super) fn kernel<F: Field>(
        &mut self,
        context: Context<'_, Basis<F>>,
        paper_tips: Option<&PaperTips>,
        map: &Map<Basis<F>>,
        limit: DegreeLimit,
    ) -> Result<Option<Outcome<F>>, Stopped> {
        let (found, Completeness { cut, paper_tips }) =
            self.lift(context, paper_tips, map, limit)?;
        let next = Context { step: context.step + 1, ..context };
        let limit = DegreeLimit::Truncated(found.source.highest_degree());
        let (syzygies, _) = self.lift(next, paper_tips.as_ref(), &found, limit)?;
        let outcome =
            Outcome { generators: Generators { elements: found.images, cut }, paper_tips };
        Ok(syzygies.is_into_radical(context.table).then_some(outcome))
    }

    /// Generators of the kernel, which may not be minimal.
    pub(super) fn syzygies<F: Field>(
        &mut self,
        context: Context<'_, Basis<F>>,
        paper_tips: Option<&PaperTips>,
        map: &Map<Basis<F>>,
        limit: DegreeLimit,
    ) -> Result<Generators<Basis<F>>, Stopped> {
        let (found, Completeness { cut, .. }) = self.lift(context, paper_tips, map, limit)?;
        Ok(Generators { elements: found.images, cut })
    }

    /// Only finitely many primes mislead, so it ends.
    fn lift<F: Field>(
        &mut self,
        context: Context<'_, Basis<F>>,
        paper_tips: Option<&PaperTips>,
        map: &Map<Basis<F>>,
        limit: DegreeLimit,
    ) -> Result<(Map<Basis<F>>, Completeness), Stopped> {
        let (mut used, mut sum): (usize, Option<Image<F>>) = (0, None);
        loop {
            context.control.check()?;
            let primes = used..used + (used / 4 * 2).max(2);
            used = primes.end;
            for new in self.images(context, primes, paper_tips, map, limit)? {
                match &mut sum {
                    Some((sum, _)) if sum.monomials == new.0.monomials => sum.combine(&new.0),
                    // One of the two primes misleads, and later ones will not.
                    _ => sum = Some(new),
                }
            }
            let Some(elements) = sum.as_ref().and_then(|sum| sum.0.reconstruct(context)) else {
                continue;
            };
            let found = context.map_onto(&map.source, elements)?;
            if is_zero_composite(context, map, &found)? {
                return Ok((found, sum.expect("it was reconstructed").1));
            }
        }
    }

    /// The step modulo each of these primes that divides no coefficient of the map.
    fn images<F: Field>(
        &mut self,
        context: Context<'_, Basis<F>>,
        primes: std::ops::Range<usize>,
        paper_tips: Option<&PaperTips>,
        map: &Map<Basis<F>>,
        limit: DegreeLimit,
    ) -> Result<Vec<Image<F>>, Stopped> {
        while self.0.len() < primes.end {
            let bound =
                self.0.last().map_or(PRIME_BOUND, |last| last.0.ring().field().characteristic());
            let basis = reduce_basis(context.table, bound, context.control)?;
            let method = Graded::new(&basis, context.control)?;
            self.0.push((basis, method));
        }
        let mut work: Vec<_> =
            self.0[primes].iter_mut().map(|reduction| (reduction, None)).collect();
        parallel_for_each(&mut work, |_, ((table, method), result)| {
            let Context { grading, tuning, control, step, table: exact } = context;
            let context = Context { table: &*table, grading, tuning, control, step };
            method.bounds.paper_tips = paper_tips.cloned();
            *result = reduce_map(exact, table, map).map(|map| {
                let Outcome { generators, paper_tips } = method.kernel(context, &map, limit)?;
                let found = context.map_onto(&map.source, generators.elements)?.sorted();
                Ok((
                    Remainders::new(exact, table, &found),
                    Completeness { cut: generators.cut, paper_tips },
                ))
            });
        });
        work.into_iter().filter_map(|(_, result)| result).collect()
    }
}

/// Whether `first` sends every image of `second` to zero.
fn is_zero_composite<T: PathBasis>(
    context: Context<'_, T>,
    first: &Map<T>,
    second: &Map<T>,
) -> Result<bool, Stopped> {
    let vanishes = parallel_map(second.images.len(), |i| {
        let (mut sum, image) = (Vec::new(), |j: u32| Some(first.images[j as usize].terms()));
        add_image(context.table, &mut sum, second.images[i].terms(), &image, context.control)?;
        Ok(sum.is_empty())
    });
    vanishes.into_iter().try_fold(true, |all, one: Result<bool, Stopped>| Ok(all & one?))
}
