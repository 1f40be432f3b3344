//! Algebras whose arrows commute up to scalars and smaller terms.
//!
//! These are the commutative and skew polynomial rings, Weyl and enveloping algebras, and their
//! quotients. A normal word is sorted. On sorted words deglex and degrightlex are the reverse
//! lexicographic order, so tips multiply as commutative monomials do.

use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_path::Path;

use crate::Basis;

impl<F: Field> Basis<F> {
    /// The tips that are neither single arrows nor swaps of two, if the arrows commute up to nonzero
    /// scalars and smaller terms. They are the tips of a commutative Gröbner basis.
    ///
    /// It is `None` unless there is one vertex and the order describes itself as
    /// [degree lexicographic](tipres_path::NamedOrder::is_degree_lexicographic).
    /// Arrows that are tips occur in no normal word, and are left out of the test.
    ///
    /// # Errors
    /// If `control` stops the test.
    pub fn commutative_tips(&self, control: &Control) -> Result<Option<Vec<&Path>>, Stopped> {
        let (ring, quiver) = (self.ring(), self.ring().quiver());
        let suitable = ring.named_order().is_some_and(|order| order.is_degree_lexicographic());
        if quiver.vertex_count() != 1 || !suitable {
            return Ok(None);
        }
        let letters = quiver.arrows().map(|arrow| Path::arrow(quiver, arrow));
        let letters: Vec<_> = letters.filter(|a| self.automaton().state_of(a).is_some()).collect();
        for (count, a) in letters.iter().enumerate() {
            control.check()?;
            if !letters[..count].iter().filter_map(|b| a.concat(b)).all(|ab| self.commutes(ab)) {
                return Ok(None);
            }
        }
        let swaps = |tip: &Path| tip.length() == 2 && ring.compare(tip, &tip.reversed()).is_gt();
        let tips = self.automaton().tips().iter();
        Ok(Some(tips.filter(|tip| tip.length() > 1 && !swaps(tip)).collect()))
    }

    /// Whether the larger of ab and ba is a nonzero multiple of the smaller, plus smaller terms.
    fn commutes(&self, ab: Path) -> bool {
        let (ring, ba) = (self.ring(), ab.reversed());
        let (sorted, swapped) = if ring.compare(&ab, &ba).is_lt() { (ab, ba) } else { (ba, ab) };
        let rewritten = self.normal_form(&ring.monomial(swapped));
        match self.automaton().state_of(&sorted) {
            Some(_) => rewritten.tip() == Some(&sorted),
            None => rewritten.tip().is_none_or(|tip| ring.compare(tip, &sorted).is_lt()),
        }
    }
}
