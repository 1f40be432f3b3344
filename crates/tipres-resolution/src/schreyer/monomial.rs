//! Sorted words as commutative monomials, and their order in the algebra and in free modules.

use std::sync::Arc;

use smallvec::SmallVec;
use tipres_compact::Sort;
use tipres_path::{Arrow, Degree};

/// The word x₀^e₀·x₁^e₁·…, by its exponents.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Monomial(pub(super) SmallVec<[u32; 8]>);

impl Monomial {
    /// The product of these variables, out of `count`.
    pub(super) fn of(count: usize, variables: &[usize]) -> Self {
        let mut exponents = SmallVec::from_elem(0, count);
        variables.iter().for_each(|&x| exponents[x] += 1);
        Self(exponents)
    }

    pub(super) fn is_one(&self) -> bool {
        self.0.iter().all(|&e| e == 0)
    }

    /// The variables that occur, in order, with their exponents.
    pub(super) fn powers(&self) -> impl DoubleEndedIterator<Item = (usize, u32)> + Clone {
        self.0.iter().copied().enumerate().filter(|&(_, e)| e > 0)
    }

    /// The letters of the word.
    pub(super) fn letters(&self) -> impl Iterator<Item = usize> {
        self.powers().flat_map(|(x, e)| std::iter::repeat_n(x, e as usize))
    }

    pub(super) fn divides(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| a <= b)
    }

    pub(super) fn is_coprime_to(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(&a, &b)| a == 0 || b == 0)
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        self.zip(other, |a, b| a + b)
    }

    /// The quotient by a divisor.
    pub(super) fn over(&self, divisor: &Self) -> Self {
        self.zip(divisor, |a, b| a - b)
    }

    pub(super) fn lcm(&self, other: &Self) -> Self {
        self.zip(other, u32::max)
    }

    pub(super) fn degree(&self, weights: &[Degree]) -> Degree {
        self.0.iter().zip(weights).map(|(&e, weight)| Degree::from(e) * weight).sum()
    }

    fn zip(&self, other: &Self, f: impl Fn(u32, u32) -> u32) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(&a, &b)| f(a, b)).collect())
    }
}

/// The arrows as variables, under the weighted reverse lexicographic order.
#[derive(Clone, Debug)]
pub(super) struct Variables {
    /// The arrow of each variable. Of two monomials of equal weight, the one with more of the first is the smaller.
    pub(super) arrows: Vec<Arrow>,
    /// The weights that the order compares.
    pub(super) weights: Vec<Degree>,
    /// The weights of the quiver, which may be others.
    pub(super) degrees: Vec<Degree>,
}

impl Variables {
    pub(super) fn count(&self) -> usize {
        self.arrows.len()
    }

    pub(super) fn one(&self) -> Monomial {
        Monomial::of(self.count(), &[])
    }

    /// The letters of a path.
    pub(super) fn word(&self, path: &[Arrow]) -> Vec<usize> {
        path.iter().filter_map(|a| self.arrows.iter().position(|b| a == b)).collect()
    }

    /// Numbers that compare lexicographically as the monomials do.
    pub(super) fn key<'a>(&self, m: &'a Monomial) -> impl Iterator<Item = u64> + use<'a> {
        [m.degree(&self.weights)].into_iter().chain(m.0.iter().map(|&e| u64::from(!e)))
    }
}

/// The place of a monomial of a free module in its order.
pub(super) type Key = Arc<[u64]>;

/// A free module with a monomial order.
#[derive(Clone, Debug)]
pub(super) struct FreeModule {
    generators: Vec<Generator>,
    /// The degree of each generator, when graded.
    pub(super) degrees: Option<Vec<Degree>>,
}

/// In Schreyer's order a generator stands for the tip of its image, followed down to the first module.
#[derive(Clone, Debug)]
struct Generator {
    stands_for: Monomial,
    /// Decides between equal products.
    rank_in_order: usize,
}

impl FreeModule {
    /// Monomials compare first, and then the later generator is the larger.
    pub(super) fn new(variables: &Variables, rank: usize, degrees: Option<Vec<Degree>>) -> Self {
        let generator = |rank_in_order| Generator { stands_for: variables.one(), rank_in_order };
        Self { generators: (0..rank).map(generator).collect(), degrees }
    }

    /// The source of a map to this module whose columns have these tips, under Schreyer's order.
    /// A zero column has none.
    pub(super) fn induced(
        &self,
        variables: &Variables,
        tips: &[Option<(u32, &Monomial)>],
        degrees: Option<Vec<Degree>>,
    ) -> Self {
        let mut source = Self::new(variables, tips.len(), degrees);
        let mut ascending: Vec<_> = (0..tips.len()).collect();
        ascending.sort_compact_by_key(|&j| {
            tips[j].map(|(i, _)| self.generators[i as usize].rank_in_order)
        });
        for (rank_in_order, j) in ascending.into_iter().enumerate() {
            source.generators[j].rank_in_order = rank_in_order;
            if let Some((i, m)) = tips[j] {
                source.generators[j].stands_for = self.generators[i as usize].stands_for.times(m);
            }
        }
        source
    }

    pub(super) fn rank(&self) -> usize {
        self.generators.len()
    }

    /// The key of a monomial. One of a higher `block` is larger whatever it is.
    pub(super) fn key(
        &self,
        variables: &Variables,
        block: u64,
        generator: u32,
        m: &Monomial,
    ) -> Key {
        let Generator { stands_for, rank_in_order } = &self.generators[generator as usize];
        let product = stands_for.times(m);
        [block].into_iter().chain(variables.key(&product)).chain([*rank_in_order as u64]).collect()
    }

    /// The degree of a monomial; 0 without a grading.
    pub(super) fn degree(&self, variables: &Variables, generator: u32, m: &Monomial) -> Degree {
        self.degrees
            .as_ref()
            .map_or(0, |degrees| degrees[generator as usize] + m.degree(&variables.degrees))
    }
}
