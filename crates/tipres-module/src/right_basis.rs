//! Presentations over the path algebra: 0 → (⊕ fᵢR) ⊕ (⊕ fⱼ′R) → P → M → 0.
//!
//! The f and the f′ together are right tip-reduced, so their sum is direct and a term of P is
//! divisible by at most one tip. Each f′ is ε·z·g for a generator ε, a path z and g in G, and
//! the automaton of the tips of G finds the one that applies. So only the f are stored, and
//! there may be infinitely many f′.

use std::sync::Arc;

use hashbrown::HashMap;
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Basis, State, Step, Word, Words, complete};
use tipres_path::{Degree, Path};

use crate::staircase::staircase;
use crate::{Matrix, ModuleError, ModuleOrder, Projective, Vector};

/// A path in one coordinate of a projective.
pub(crate) type Monomial = (usize, Word);

/// A right Gröbner basis {fᵢ} ∪ {fⱼ′} of a submodule of a projective P over R that contains P·I.
///
/// [`lift_presentation`](crate::lift_presentation) gives the first and
/// [`main_step`](crate::main_step) each next one. The f are monic and right uniform, and their
/// tip paths are normal. Unless the basis is [`verbatim`](Self::verbatim), all arithmetic is
/// modulo P·I and no term of an f but its tip is divisible by a tip, which makes the f unique.
#[derive(Clone, Debug)]
pub struct RightBasis<F: Field> {
    pub(crate) setting: Setting<F>,
    ambient: Projective,
    order: ModuleOrder,
    /// A column for each f, the tip first.
    elements: Arc<Matrix<F>>,
    /// The word for each path of `elements`.
    words: Vec<Word>,
    tips: HashMap<Monomial, usize>,
}

/// What each basis hands on to the next.
#[derive(Clone, Debug)]
pub(crate) struct Setting<F: Field> {
    pub(crate) ideal: Basis<F>,
    /// The basis of the zero ideal, when the arithmetic is that of R.
    pub(crate) free: Option<Basis<F>>,
    /// The degree past which elements are left out. Only a graded basis has one.
    pub(crate) bound: Option<Degree>,
    /// Whether any may have been.
    pub(crate) truncated: bool,
}

impl<F: Field> Setting<F> {
    /// The table in which products are taken.
    pub(crate) fn words(&self) -> &Words<F> {
        self.free.as_ref().unwrap_or(&self.ideal).words()
    }
}

impl<F: Field> RightBasis<F> {
    /// Each column of `elements` starts with its tip, and its paths are words of the setting.
    pub(crate) fn new(
        setting: Setting<F>,
        ambient: Projective,
        order: ModuleOrder,
        elements: Arc<Matrix<F>>,
    ) -> Result<Self, ModuleError> {
        let word = |path| setting.words().word(path).ok_or(ModuleError::NotReduced);
        let words: Vec<_> = elements.paths().iter().map(word).collect::<Result<_, _>>()?;
        let tip = |j| elements.terms(j).next().map(|(i, path, _)| ((i, words[path.index()]), j));
        let tips = (0..elements.column_count()).filter_map(tip).collect();
        Ok(Self { setting, ambient, order, elements, words, tips })
    }

    /// The same basis with the arithmetic of R from here on, as the paper has it.
    ///
    /// Later steps have the same tips, but their entries are not normal forms and can be far longer.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn verbatim(&self, control: &Control) -> Result<Self, ModuleError> {
        let free = complete(self.ideal().ring(), &[], control)?;
        let setting = Setting { free: Some(free), ..self.setting.clone() };
        Self::new(setting, self.ambient.clone(), self.order.clone(), self.elements.clone())
    }

    /// Whether the arithmetic is that of R, and not modulo I.
    pub fn is_verbatim(&self) -> bool {
        self.setting.free.is_some()
    }

    /// The Gröbner basis G of the ideal I.
    pub fn ideal(&self) -> &Basis<F> {
        &self.setting.ideal
    }

    /// The projective P in which the elements lie.
    pub fn ambient(&self) -> &Projective {
        &self.ambient
    }

    /// The order on P.
    pub fn order(&self) -> &ModuleOrder {
        &self.order
    }

    /// The number of unprimed elements.
    pub fn rank(&self) -> usize {
        self.elements.column_count()
    }

    /// The tip coordinate and the tip path of each f.
    pub fn tips(&self) -> impl Iterator<Item = (usize, &Path)> {
        self.tip_monomials().map(|(i, word)| (i, self.setting.words().path(word)))
    }

    /// The projective ⊕ fᵢR: the vertex at which each f ends, and its degree when P is graded.
    pub fn projective(&self) -> Projective {
        let words = self.setting.words();
        let vertices = self.tip_monomials().map(|(_, word)| words.target(word));
        let Some(degrees) = self.ambient.degrees() else { return Projective::new(vertices) };
        let degrees = self.tip_monomials().map(|(i, word)| degrees[i] + words.degree(word));
        Projective::graded(vertices.zip(degrees))
    }

    /// `None` if this is the whole basis; otherwise it is right in degrees up to this one.
    pub fn through_degree(&self) -> Option<Degree> {
        self.setting.bound.filter(|_| self.setting.truncated)
    }

    /// The primed elements, or `None` if there are infinitely many, which needs rtG infinite.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn primed(&self, control: &Control) -> Result<Option<Vec<Vector<F>>>, ModuleError> {
        let ideal = self.ideal();
        let (ring, automaton, words) = (ideal.ring(), ideal.automaton(), ideal.words());
        let before_tip = |state: State| automaton.steps(state).any(|s| s.1.normal().is_none());
        let tips = self.tips().filter_map(|(i, path)| Some((i, words.word(path)?))).collect();
        let Some(stairs) = staircase(ideal, self.ambient.vertices(), &tips, before_tip, control)?
        else {
            return Ok(None);
        };
        let mut primed = Vec::new();
        for (i, word) in stairs {
            control.check()?;
            for (arrow, step) in automaton.steps(words.state(word)) {
                let Step::Tip(relation) = step else { continue };
                let degree = words.degree(word) + ring.quiver().weight(arrow);
                if self.through_degree().is_some_and(|bound| self.shift(i) + degree > bound) {
                    continue;
                }
                let q = words.path(word).concat(&Path::arrow(ring.quiver(), arrow));
                let z = q.and_then(|q| q.strip_suffix(&automaton.tips()[relation]));
                let z = ring.monomial(z.expect("the automaton found this tip at the end"));
                primed.push(Vector::new(ring, [(i, ring.mul(&z, &ideal.elements()[relation]))]));
            }
        }
        Ok(Some(primed))
    }

    /// The degree of a generator of P, or 0 if P is not graded.
    pub(crate) fn shift(&self, coordinate: usize) -> Degree {
        self.ambient.degrees().map_or(0, |degrees| degrees[coordinate])
    }

    /// The terms of one f, the tip first.
    pub(crate) fn terms(&self, j: usize) -> impl Iterator<Item = (Monomial, &F::Element)> {
        self.elements.terms(j).map(|(i, path, c)| ((i, self.words[path.index()]), c))
    }

    pub(crate) fn tip_monomials(&self) -> impl Iterator<Item = Monomial> {
        (0..self.rank()).filter_map(|j| Some(self.terms(j).next()?.0))
    }

    /// The f with this tip.
    pub(crate) fn with_tip(&self, tip: Monomial) -> Option<usize> {
        self.tips.get(&tip).copied()
    }
}

/// The paper's **CreateMatrix**: the matrix h with fⱼ = Σᵢ εᵢ·hᵢⱼ, where the εᵢ generate the
/// [`ambient`](RightBasis::ambient) projective.
///
/// The paper finds h by right tip reduction. Here each f is kept by these coordinates from the
/// start, and never written out in ⊕ f⁰ᵢR, so there is nothing left to compute.
pub fn create_matrix<F: Field>(basis: &RightBasis<F>) -> Arc<Matrix<F>> {
    basis.elements.clone()
}
