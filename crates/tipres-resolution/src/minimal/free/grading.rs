//! The finest grading by a free abelian group that the relations allow, times one by a finite group.
//!
//! A grading gives each arrow, and each generator of the module, a degree such that all terms of
//! a relation agree. These are linear conditions. One generic solution modulo a prime stands for
//! the whole group: equal degrees always get equal values, and a chance collision only merges two blocks.

use tipres_control::{Control, Stopped};
use tipres_field::{Field, PrimeField};
use tipres_groebner::Basis;
use tipres_linalg::{SparseMatrix, echelon, to_u32};
use tipres_module::Presentation;
use tipres_path::{Arrow, Path, Quiver, Vertex};

use super::finite_group::FiniteGroup;
use crate::minimal::tuning::{FastPath, Tuning};

const PRIME: u32 = (1 << 31) - 1;

/// A degree in the grading.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Multidegree {
    abelian: u32,
    finite: u32,
}

/// The elements with one end vertex and one multidegree. No relation links two blocks.
pub(crate) type Block = (Vertex, Multidegree);

/// The default is the trivial grading.
#[derive(Default)]
pub(crate) struct Grading {
    /// The abelian degrees of the arrows, then those of the generators of the presentation.
    values: Vec<u32>,
    arrows: usize,
    group: Option<FiniteGroup>,
}

/// The terms of a relation: each an unknown for its generator, if it has one, and a path.
type Terms<'a> = Vec<(Option<usize>, &'a Path)>;

impl Grading {
    pub(crate) fn new<F: Field>(
        basis: &Basis<F>,
        module: &Presentation<F>,
        tuning: &Tuning,
        control: &Control,
    ) -> Result<Self, Stopped> {
        let (quiver, rank) = (basis.ring().quiver(), module.generators().rank());
        let of_algebra = basis
            .elements()
            .iter()
            .map(|g| g.terms().iter().map(|(path, _)| (None, path)).collect());
        let unknown = |i| Some(quiver.arrow_count() + i);
        let of_module = module
            .relations()
            .iter()
            .map(|x| x.terms().map(|(i, path, _)| (unknown(i), path)).collect());
        let relations: Vec<Terms<'_>> = of_algebra.chain(of_module).collect();
        let group = finite_grading(quiver, relations.split_at(basis.elements().len()), tuning);

        let field = PrimeField::new(PRIME).expect("2^31 - 1 is a prime");
        let unknowns = to_u32(quiver.arrow_count() + rank)?;
        let mut conditions = SparseMatrix::new(unknowns as usize);
        relations.into_iter().for_each(|terms| equate(&mut conditions, terms.into_iter()));
        let mut values: Vec<_> =
            (0..unknowns).map(|unknown| field.reduce(scramble(unknown))).collect();
        for row in echelon(&field, &conditions, unknowns as usize, control)?.pivots().rows() {
            let add = |sum, (free, c): &(u32, u32)| {
                field.add(&sum, &field.mul(c, &values[*free as usize]))
            };
            values[row[0].0 as usize] = field.neg(&row[1..].iter().fold(0, add));
        }
        Ok(Self { values, arrows: quiver.arrow_count(), group })
    }

    /// The multidegree of an element times a path.
    pub(crate) fn after(&self, multidegree: Multidegree, path: &[Arrow]) -> Multidegree {
        path.iter().fold(multidegree, |Multidegree { abelian, finite }, &arrow| Multidegree {
            abelian: (abelian + self.value(arrow.index())) % PRIME,
            finite: self.group.as_ref().map_or(0, |group| group.after(finite, arrow)),
        })
    }

    pub(crate) fn of_generator(&self, generator: usize) -> Multidegree {
        Multidegree { abelian: self.value(self.arrows + generator), finite: 0 }
    }

    fn value(&self, unknown: usize) -> u32 {
        self.values.get(unknown).copied().unwrap_or(0)
    }
}

/// A finite group that grades the algebra, and the module with its generators at the identity.
fn finite_grading(
    quiver: &Quiver,
    (of_algebra, of_module): (&[Terms<'_>], &[Terms<'_>]),
    tuning: &Tuning,
) -> Option<FiniteGroup> {
    let pairs = of_algebra.iter().flat_map(|terms| terms.windows(2));
    let equations: Vec<_> = pairs.map(|pair| (pair[0].1.arrows(), pair[1].1.arrows())).collect();
    if !tuning.takes(FastPath::FiniteGrading, equations.len()) {
        return None;
    }
    let group = FiniteGroup::find(quiver, &equations)?;
    let degree = |path: &Path| path.arrows().iter().fold(0, |g, &arrow| group.after(g, arrow));
    let mut pairs = of_module.iter().flat_map(|terms| terms.windows(2));
    pairs.all(|pair| degree(pair[0].1) == degree(pair[1].1)).then_some(group)
}

/// Demands one degree for all these terms, each an optional generator times a path.
fn equate<'a>(
    conditions: &mut SparseMatrix<PrimeField>,
    mut terms: impl Iterator<Item = (Option<usize>, &'a Path)>,
) {
    let unknowns = |(generator, path): (Option<usize>, &'a Path), sign: u32| {
        let indices = generator.into_iter().chain(path.arrows().iter().map(|arrow| arrow.index()));
        indices.map(move |unknown| (unknown as u32, sign))
    };
    if let Some(first) = terms.next() {
        terms.for_each(|term| {
            conditions.push_row(unknowns(first, 1).chain(unknowns(term, PRIME - 1)))
        });
    }
}

/// Numbers with no short linear relation among them.
fn scramble(seed: u32) -> u64 {
    (0..3).fold(u64::from(seed) + 1, |x, _| (x ^ x >> 29).wrapping_mul(0x9E37_79B9_7F4A_7C15))
}
