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
//! **G is minimal.** All these dimensions are equal, so the syzygies of G modulo p lift to p-adic
//! ones, which generate. A minimal one can have a scalar entry only in a block that holds an element
//! of G. If there is such a block, the syzygies are found exactly too, and seen to have none.

use hashbrown::HashSet;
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

/// A step modulo one prime.
struct Image {
    /// The map onto the generators found.
    map: Map<Residues>,
    cut: bool,
    paper_tips: Option<PaperTips>,
}

/// The position of a prime, and the step modulo it.
type Witness = (usize, Image);

impl Reductions {
    /// The step, unless the primes used misled about which generators are needed.
    pub(super) fn kernel<F: Field>(
        &mut self,
        context: Context<'_, Basis<F>>,
        paper_tips: Option<&PaperTips>,
        map: &Map<Basis<F>>,
        limit: DegreeLimit,
    ) -> Result<Option<Outcome<F>>, Stopped> {
        let (found, (prime, witness)) = self.lift(context, paper_tips, map, limit)?;
        let (context, tips) =
            (Context { step: context.step + 1, ..context }, witness.paper_tips.as_ref());
        let blocks = found.source.generators.iter().map(|g| (g.degree, g.vertex, g.multidegree));
        let (blocks, top): (HashSet<_>, _) = (blocks.collect(), found.source.highest_degree());
        let (basis, method) = &mut self.0[prime];
        let next =
            step(context, (basis, method), tips, &witness.map, DegreeLimit::Truncated(top))?.map;
        let shared = next
            .source
            .generators
            .iter()
            .filter(|g| blocks.contains(&(g.degree, g.vertex, g.multidegree)));
        if let Some(degree) = shared.map(|generator| generator.degree).max() {
            let (syzygies, _) = self.lift(context, tips, &found, DegreeLimit::Truncated(degree))?;
            if !syzygies.is_into_radical(context.table) {
                return Ok(None);
            }
        }
        let generators = Generators { elements: found.images, cut: witness.cut };
        Ok(Some(Outcome { generators, paper_tips: witness.paper_tips }))
    }

    /// Exact generators of the kernel, and a prime at which they reduce to minimal ones.
    /// Only finitely many primes mislead, so it ends.
    fn lift<F: Field>(
        &mut self,
        context: Context<'_, Basis<F>>,
        paper_tips: Option<&PaperTips>,
        map: &Map<Basis<F>>,
        limit: DegreeLimit,
    ) -> Result<(Map<Basis<F>>, Witness), Stopped> {
        let (mut used, mut sum): (usize, Option<(Remainders<F>, Witness)>) = (0, None);
        loop {
            let primes = used..used + (used / 4 * 2).max(2);
            used = primes.end;
            for (prime, image) in self.images(context, primes, paper_tips, map, limit)? {
                let basis = &self.0[prime].0;
                let new = Remainders::new(context.table, basis, &image.map);
                match &mut sum {
                    Some((sum, _)) if sum.monomials == new.monomials => {
                        sum.combine(basis.ring().field(), &new)
                    }
                    // One of the two primes misleads, and later ones will not.
                    _ => sum = Some((new, (prime, image))),
                }
            }
            let Some(elements) = sum.as_ref().and_then(|sum| sum.0.reconstruct(context)) else {
                context.control.check()?;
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
    ) -> Result<Vec<Witness>, Stopped> {
        while self.0.len() < primes.end {
            let bound =
                self.0.last().map_or(PRIME_BOUND, |last| last.0.ring().field().characteristic());
            let basis = reduce_basis(context.table, bound, context.control)?;
            let method = Graded::new(&basis, context.control)?;
            self.0.push((basis, method));
        }
        let mut work: Vec<_> =
            self.0[primes.clone()].iter_mut().map(|reduction| (reduction, None)).collect();
        parallel_for_each(&mut work, |i, ((basis, method), result)| {
            *result = reduce_map(context.table, basis, map).map(|map| {
                Ok((primes.start + i, step(context, (basis, method), paper_tips, &map, limit)?))
            });
        });
        work.into_iter().filter_map(|(_, result)| result).collect()
    }
}

fn step<F: Field>(
    Context { grading, tuning, control, step, .. }: Context<'_, Basis<F>>,
    (table, method): (&Residues, &mut Graded<PrimeField>),
    paper_tips: Option<&PaperTips>,
    map: &Map<Residues>,
    limit: DegreeLimit,
) -> Result<Image, Stopped> {
    let context = Context { table, grading, tuning, control, step };
    method.bounds.paper_tips = paper_tips.cloned();
    let Outcome { generators, paper_tips } = method.kernel(context, map, limit)?;
    let map = context.map_onto(&map.source, generators.elements)?.sorted();
    Ok(Image { map, cut: generators.cut, paper_tips })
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
