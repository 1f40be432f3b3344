//! Reduced Gröbner bases, complete or cut off at a degree.
//!
//! The elements lie in the ideal whatever the extent, so a normal form of zero always proves
//! membership. A nonzero one disproves it only where the basis is known to be complete.

use std::fmt;
use std::sync::Arc;

use tipres_compact::Sort;
use tipres_control::Control;
use tipres_field::Field;
use tipres_path::{Degree, Element, PathAlgebra};

use crate::{Automatic, GroebnerError, SharedCompletion, TipAutomaton, Words, graph};

/// How far a [`Basis`] is known to be a Gröbner basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// It is the reduced Gröbner basis of the ideal.
    Complete,
    /// The ideal is homogeneous, and these are the elements of its reduced Gröbner basis in
    /// degrees up to and including this one.
    ThroughDegree(Degree),
    /// Inhomogeneous relations were cut off. The elements lie in the ideal, and no more is known.
    Partial,
}

impl Extent {
    /// Whether normal forms of this degree are unique.
    pub fn covers(self, degree: Degree) -> bool {
        match self {
            Self::Complete => true,
            Self::ThroughDegree(bound) => degree <= bound,
            Self::Partial => false,
        }
    }
}

impl fmt::Display for Extent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Complete => write!(f, "complete"),
            Self::ThroughDegree(degree) => write!(f, "known only through degree {degree}"),
            Self::Partial => write!(f, "cut off by the degree bound"),
        }
    }
}

/// Whether an element lies in the ideal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Membership {
    /// It reduces to zero.
    Member,
    /// It does not reduce to zero, in a degree where the basis is complete.
    NonMember,
    /// It does not reduce to zero, but might with more of the basis.
    Undecided,
}

/// A reduced set of monic, uniform elements of an ideal, sorted by increasing tip,
/// with the [`Extent`] to which it is a Gröbner basis. Clones are cheap and share the tables.
#[derive(Clone)]
pub struct Basis<F: Field> {
    words: Arc<Words<F>>,
    extent: Extent,
    homogeneous: bool,
    pub(crate) completion: SharedCompletion<F>,
}

impl<F: Field> Basis<F> {
    /// Wraps monic, uniform, fully reduced elements, given in any order.
    ///
    /// A homogeneous basis that leaves no normal path above its bound is marked complete,
    /// since whatever was left over would reduce to zero.
    pub(crate) fn from_reduced(
        ring: &PathAlgebra<F>,
        mut elements: Vec<Element<F>>,
        extent: Extent,
    ) -> Result<Self, GroebnerError> {
        elements.retain(|g| !g.is_zero());
        elements.sort_compact_by(|g, h| ring.compare(&g.terms()[0].0, &h.terms()[0].0));
        let tips: Vec<_> = elements.iter().filter_map(Element::tip).cloned().collect();
        let automaton = TipAutomaton::new(ring.quiver(), &tips)?;
        let nothing_above = |bound| {
            graph::acyclic_order(&automaton)
                .is_some_and(|order| graph::top_degree(&automaton, &order) <= Some(bound))
        };
        let extent = match extent {
            Extent::ThroughDegree(bound) if nothing_above(bound) => Extent::Complete,
            _ => extent,
        };
        let homogeneous = extent != Extent::Partial
            && elements.iter().all(|g| ring.homogeneous_degree(g).is_some());
        let words = Arc::new(Words::new(ring.clone(), elements, automaton));
        Ok(Self { words, extent, homogeneous, completion: Arc::new(Automatic) })
    }

    /// The basis of the opposite ideal in the [opposite](PathAlgebra::opposite) ring, with the same
    /// extent. Carry elements over with [`PathAlgebra::adopt_reversed`].
    ///
    /// # Errors
    /// If the automaton of the reversed tips is too large.
    pub fn opposite(&self) -> Result<Self, GroebnerError> {
        let ring = self.ring().opposite();
        let elements = self.elements().iter().map(|g| ring.adopt_reversed(g));
        let basis = Self::from_reduced(&ring, elements.collect::<Result<_, _>>()?, self.extent)?;
        Ok(Self { completion: self.completion.clone(), ..basis })
    }

    /// The algorithm for any ideal that is derived from this one, such as that of a quadratic dual:
    /// the one given to [`complete_with`](crate::complete_with), and else [`Automatic`].
    pub fn completion(&self) -> &SharedCompletion<F> {
        &self.completion
    }

    /// The path algebra R, with its order.
    #[inline]
    pub fn ring(&self) -> &PathAlgebra<F> {
        &self.words.ring
    }

    /// The elements, by increasing tip.
    #[inline]
    pub fn elements(&self) -> &[Element<F>] {
        &self.words.elements
    }

    /// The automaton of the tips, numbered as the [`elements`](Self::elements) are.
    #[inline]
    pub fn automaton(&self) -> &TipAutomaton {
        &self.words.automaton
    }

    /// The normal words and their multiplication table.
    #[inline]
    pub fn words(&self) -> &Words<F> {
        &self.words
    }

    /// How far this is a Gröbner basis.
    pub fn extent(&self) -> Extent {
        self.extent
    }

    /// Whether the ideal is known to be homogeneous for the weights.
    ///
    /// A complete basis decides this, however the relations were written.
    pub fn is_homogeneous(&self) -> bool {
        self.homogeneous
    }

    /// The remainder of `x`: congruent to it, and with no tip as a factor of any term.
    ///
    /// Like the arithmetic of the ring, it expects an element of this quiver and runs to the end.
    /// [`try_normal_form`](Self::try_normal_form) checks the one and can stop the other.
    pub fn normal_form(&self, x: &Element<F>) -> Element<F> {
        self.words.element(&self.words.combination(x))
    }

    /// The [`normal_form`](Self::normal_form) of an element from outside, within limits.
    ///
    /// # Errors
    /// If `x` is not in the ring, or `control` stops the work.
    pub fn try_normal_form(
        &self,
        x: &Element<F>,
        control: &Control,
    ) -> Result<Element<F>, GroebnerError> {
        let x = self.ring().adopt(x)?;
        Ok(self.words.element(&self.words.combination_polling(&x, &|| control.check())?))
    }

    /// Whether `x` lies in the ideal, as far as this basis can tell.
    ///
    /// # Errors
    /// If `x` is not in the ring, or `control` stops the work.
    pub fn membership(
        &self,
        x: &Element<F>,
        control: &Control,
    ) -> Result<Membership, GroebnerError> {
        let remainder = self.try_normal_form(x, control)?;
        // A homogeneous ideal holds an element only if it holds each homogeneous part.
        let degrees =
            remainder.terms().iter().map(|(p, _)| self.ring().quiver().degree(p.arrows()));
        Ok(match degrees.min() {
            None => Membership::Member,
            Some(lowest) if self.extent.covers(lowest) => Membership::NonMember,
            Some(_) => Membership::Undecided,
        })
    }
}

impl<F: Field> fmt::Debug for Basis<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let elements: Vec<_> = self.elements().iter().map(|g| self.ring().format(g)).collect();
        f.debug_struct("Basis").field("elements", &elements).field("extent", &self.extent).finish()
    }
}
