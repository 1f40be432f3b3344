//! The proofs that a dimension is infinite, and the search for those that need no resolution.

use std::fmt;

use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Algebra, Basis, Growth};
use tipres_module::{Matrix, Presentation};
use tipres_path::{Arrow, Path, Vertex};

use crate::error::Result;

/// Why a homological dimension is infinite.
///
/// A proof about an injective dimension is one about the dual module over the opposite algebra.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Infinitude<F: Field> {
    /// A nonzero syzygy comes back in the minimal resolution.
    RecurringSyzygy(Box<Recurrence<F>>),
    /// In a monomial algebra, each of these paths is a shortest one that kills the one before it
    /// from the right, and so is the first for the last. The resolution reaches them.
    MonomialCycle(Vec<Path>),
    /// The module is not projective, and every simple left module lies in the socle of Λ.
    /// Then no projective embeds in the radical of another, so no minimal resolution can end (Bass).
    /// Local and self-injective algebras are of this kind.
    FinitisticDimensionZero,
    /// A simple summand has a self-extension, along this loop, over a finite-dimensional algebra
    /// (Igusa, Liu and Paquette).
    Loop(Arrow),
    /// The algebra is self-injective, so its injective resolution is projective throughout.
    SelfInjective,
    /// The dimension is greater than the depth of the algebra, which no finite one is
    /// (Auslander and Buchsbaum; Jørgensen where the arrows commute only up to scalars).
    #[non_exhaustive]
    AuslanderBuchsbaum {
        /// A number that the depth does not exceed.
        depth_bound: usize,
    },
    /// The algebra is Koszul, and the part of its dual that is Ext(M, Λ/J) has infinite dimension.
    KoszulDual,
}

/// Maps between two syzygies whose composite is an automorphism of the earlier one.
///
/// The syzygies are those of [`Resolved::new`](crate::Resolved::new), on the generators of its terms.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Recurrence<F: Field> {
    /// The earlier step.
    pub first: usize,
    /// The later step.
    pub second: usize,
    /// A split injection from the earlier syzygy to the later: column j is the image of generator j.
    pub inclusion: Matrix<F>,
    /// A map back, which makes an automorphism when applied after the inclusion.
    pub retraction: Matrix<F>,
    /// Whether the inclusion is onto.
    pub is_isomorphism: bool,
}

impl<F: Field> Infinitude<F> {
    /// A fixed name for the kind of proof, such as `recurring-syzygy`.
    pub fn name(&self) -> &'static str {
        match self {
            Self::RecurringSyzygy(_) => "recurring-syzygy",
            Self::MonomialCycle(_) => "monomial-cycle",
            Self::FinitisticDimensionZero => "finitistic-dimension-zero",
            Self::Loop(_) => "loop",
            Self::SelfInjective => "self-injective",
            Self::AuslanderBuchsbaum { .. } => "auslander-buchsbaum",
            Self::KoszulDual => "koszul-dual",
        }
    }
}

impl<F: Field> fmt::Display for Infinitude<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::RecurringSyzygy(recurrence) => {
                let relation = if recurrence.is_isomorphism { "isomorphic to" } else { "a direct summand of" };
                write!(f, "syzygy {} is {relation} syzygy {}", recurrence.first, recurrence.second)
            }
            Self::MonomialCycle(paths) => {
                write!(f, "the monomial relations overlap in a cycle of length {}", paths.len())
            }
            Self::FinitisticDimensionZero => f.write_str(
                "every simple embeds in the algebra on the other side, so only a resolution of length 0 can end",
            ),
            Self::Loop(_) => f.write_str("a simple module has a self-extension"),
            Self::SelfInjective => f.write_str("the algebra is self-injective"),
            Self::AuslanderBuchsbaum { depth_bound } => write!(
                f,
                "it exceeds {depth_bound}, and by the Auslander-Buchsbaum formula no finite one does"
            ),
            Self::KoszulDual => f.write_str("the algebra is Koszul, and its dual has infinite dimension"),
        }
    }
}

/// The vertices of a module that is presented as a sum of simples.
pub(crate) fn simple_summands<'a, F: Field>(
    basis: &Basis<F>,
    module: &'a Presentation<F>,
) -> Option<&'a [Vertex]> {
    let vertices = module.generators().vertices();
    let semisimple = Presentation::semisimple(basis.ring(), vertices).ok()?;
    (semisimple.relations() == module.relations()).then_some(vertices)
}

/// A loop at one of these vertices that is a term of no relation, and so is not in J² + I.
pub(super) fn essential_loop<F: Field>(algebra: &Algebra<F>, vertices: &[Vertex]) -> Option<Arrow> {
    let quiver = algebra.ring().quiver();
    let mut in_relation = vec![false; quiver.arrow_count()];
    for (path, _) in algebra.elements().iter().flat_map(|g| g.terms()) {
        if let [arrow] = path.arrows() {
            in_relation[arrow.index()] = true;
        }
    }
    let alive = vertices.iter().filter(|&&v| algebra.words().vertex(v).is_some());
    let mut arrows = alive.flat_map(|&v| quiver.arrows_from(v)).copied();
    arrows.find(|&a| quiver.source(a) == quiver.target(a) && !in_relation[a.index()])
}

/// The Gelfand–Kirillov dimension of a graded algebra with one vertex whose arrows commute up to
/// nonzero scalars. It bounds the depth, and so every finite projective dimension.
pub(super) fn depth_bound<F: Field>(
    algebra: &Algebra<F>,
    control: &Control,
) -> Result<Option<usize>> {
    let (ring, quiver) = (algebra.ring(), algebra.ring().quiver());
    if quiver.vertex_count() != 1 || !algebra.is_homogeneous() {
        return Ok(None);
    }
    let arrows: Vec<_> = quiver.arrows().map(|arrow| Path::arrow(quiver, arrow)).collect();
    for (count, a) in arrows.iter().enumerate() {
        control.check()?;
        for ab in arrows[..count].iter().filter_map(|b| a.concat(b)) {
            let monic = |path| ring.monic(&algebra.normal_form(&ring.monomial(path)));
            if monic(ab.reversed()) != monic(ab) {
                return Ok(None);
            }
        }
    }
    Ok(match algebra.growth() {
        Growth::Finite => Some(0),
        Growth::Polynomial(dimension) => Some(dimension),
        _ => None,
    })
}
