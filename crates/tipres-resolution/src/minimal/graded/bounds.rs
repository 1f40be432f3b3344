//! Degrees past which a step of a graded resolution has no generators.
//!
//! Over an infinite-dimensional algebra the right Gröbner basis of an image can be infinite,
//! so the search for syzygies needs a reason to stop. There are two.

use hashbrown::HashMap;
use tipres_compact::Sort;
use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_groebner::{Algebra, Basis, State, TipAutomaton};
use tipres_path::{Arrow, Degree, Path, Quiver};

use crate::minimal::reduce::Submodule;

/// What is known to end the search of the next step.
pub(super) struct Bounds {
    /// Whether the algebra has finite dimension, so that every search ends by itself.
    pub(super) finite: bool,
    /// The paper's tips at the last step, once its first step is known to be finite.
    pub(super) paper_tips: Option<PaperTips>,
    pub(super) commutative: Option<CommutativeTips>,
}

impl Bounds {
    pub(super) fn new<F: Field>(basis: &Basis<F>, control: &Control) -> Result<Self, Stopped> {
        let finite =
            Algebra::try_from(basis.clone()).map(|algebra| algebra.is_finite_dimensional());
        let tips = if finite == Ok(false) { basis.commutative_tips(control)? } else { None };
        let commutative =
            tips.map(|tips| CommutativeTips(tips.into_iter().map(monomial).collect()));
        Ok(Self { finite: finite == Ok(true), paper_tips: None, commutative })
    }

    pub(super) fn may_not_end(&self) -> bool {
        !self.finite && self.paper_tips.is_none() && self.commutative.is_none()
    }

    pub(super) fn next_paper_tips(&self, automaton: &TipAutomaton) -> Option<PaperTips> {
        self.paper_tips.as_ref().map(|tips| tips.next(automaton))
    }
}

/// The tips of one step of the paper's resolution, by state, each with its highest degree.
///
/// The minimal resolution is a summand of the paper's, so it has no generator above them all.
#[derive(Clone)]
pub(super) struct PaperTips(HashMap<State, Degree>);

impl PaperTips {
    pub(crate) fn new(tips: impl Iterator<Item = (State, Degree)>) -> Self {
        let mut highest = HashMap::new();
        for (state, degree) in tips {
            let known: &mut Degree = highest.entry(state).or_default();
            *known = degree.max(*known);
        }
        Self(highest)
    }

    /// The tips of the next step: one for each element of O(p).
    pub(super) fn next(&self, automaton: &TipAutomaton) -> Self {
        let quiver = automaton.quiver();
        Self::new(self.0.iter().flat_map(|(&state, &degree)| {
            automaton.overlaps(state).iter().filter_map(move |overlap| {
                Some((
                    automaton.state_of(&overlap.suffix)?,
                    degree + quiver.degree(overlap.suffix.arrows()),
                ))
            })
        }))
    }

    pub(crate) fn bound(&self) -> Degree {
        self.0.values().copied().max().unwrap_or(0)
    }
}

/// A commutative monomial, as its arrows in order.
type SortedArrows = Vec<Arrow>;

/// An algebra whose arrows commute up to scalars and smaller terms, by the tips of its commutative Gröbner basis.
///
/// On sorted words, deglex and degrightlex are the reverse lexicographic order, and tips multiply as commutative
/// monomials do. So Schreyer's theorem applies: the least common multiples of tips bound the syzygies.
#[derive(Default)]
pub(crate) struct CommutativeTips(Vec<SortedArrows>);

impl CommutativeTips {
    /// The highest degree of a critical pair among the tips of a submodule. If they are complete
    /// through that degree then they are complete, and no syzygy above it is a generator.
    pub(crate) fn bound<F: Field>(&self, submodule: &Submodule<'_, Basis<F>>) -> Degree {
        let (basis, generators) = (submodule.context.table, &submodule.module.generators);
        let tips = submodule.elements().iter().map(|x| x.tip().monomial());
        let tips =
            tips.map(|(i, word)| (i, generators[i as usize].degree, basis.words().path(word)));
        self.highest_pair(basis.ring().quiver(), tips.collect())
    }

    /// For tips `(generator, its degree, path)`.
    fn highest_pair(&self, quiver: &Quiver, mut tips: Vec<(u32, Degree, &Path)>) -> Degree {
        let degree = |monomial: &[Arrow]| quiver.degree(monomial);
        let mut minimal: HashMap<u32, Vec<SortedArrows>> = HashMap::new();
        let mut bound = 0;
        // Divisors come first.
        tips.sort_compact_by_key(|(.., path)| degree(path.arrows()));
        for (generator, shift, path) in tips {
            let (tip, earlier) = (monomial(path), minimal.entry(generator).or_default());
            let shared = |other| degree(&gcd(&tip, other));
            if earlier.iter().any(|other| shared(other) == degree(other)) {
                continue;
            }
            // A pair with a coprime relation of the algebra gives the zero syzygy.
            let partners =
                earlier.iter().chain(self.0.iter().filter(|relation| shared(relation) > 0));
            let beyond = partners.map(|other| degree(other) - shared(other)).max().unwrap_or(0);
            bound = bound.max(shift + degree(&tip) + beyond);
            earlier.push(tip);
        }
        bound
    }
}

fn monomial(path: &Path) -> SortedArrows {
    let mut arrows = path.arrows().to_vec();
    arrows.sort_unstable();
    arrows
}

fn gcd(a: &[Arrow], b: &[Arrow]) -> SortedArrows {
    let mut b = b.iter().peekable();
    let shared = |arrow: &&Arrow| {
        while b.next_if(|other| other < arrow).is_some() {}
        b.next_if_eq(arrow).is_some()
    };
    a.iter().filter(shared).copied().collect()
}
