//! The opposite algebra.
//!
//! Reading paths backwards is an anti-isomorphism that carries an order to its mirror image,
//! and so a reduced Gröbner basis to a reduced Gröbner basis.

use std::cmp::Ordering;
use std::sync::Arc;

use smallvec::SmallVec;
use tipres_field::Field;

use crate::{AdmissibleOrder, Arrow, Element, NamedOrder, PathAlgebra, PathError, Quiver};

/// An order on a quiver, applied to words of the opposite quiver read backwards.
#[derive(Debug)]
struct Mirror(Arc<dyn AdmissibleOrder>, Arc<Quiver>);

impl AdmissibleOrder for Mirror {
    fn compare(&self, _: &Quiver, p: &[Arrow], q: &[Arrow]) -> Ordering {
        let reversed = |word: &[Arrow]| word.iter().rev().copied().collect::<SmallVec<[_; 16]>>();
        self.0.compare(&self.1, &reversed(p), &reversed(q))
    }
}

impl<F: Field> PathAlgebra<F> {
    /// Rᵒᵖ, on the [opposite](Quiver::opposite) quiver under the mirror image of the order, which
    /// exchanges [`Deglex`](crate::Deglex) and [`Degrightlex`](crate::Degrightlex).
    /// Carry elements over with [`adopt_reversed`](Self::adopt_reversed).
    #[must_use]
    pub fn opposite(&self) -> Self {
        let mut opposite = self.clone();
        opposite.quiver = Arc::new(self.quiver.opposite());
        let original = opposite.mirror_of.replace(self.order.clone());
        opposite.order =
            original.unwrap_or_else(|| match self.named_order().and_then(NamedOrder::mirrored) {
                Some(named) => Arc::new(named),
                None => Arc::new(Mirror(self.order.clone(), self.quiver.clone())),
            });
        opposite
    }

    /// An element of the opposite algebra, read backwards as one of this algebra.
    ///
    /// # Errors
    /// If a path does not lie in the opposite quiver.
    pub fn adopt_reversed(&self, x: &Element<F>) -> Result<Element<F>, PathError> {
        let terms = x.terms.iter().map(|(path, c)| (path.reversed(), c.clone())).collect();
        self.adopt(&Element { terms })
    }
}

/// Λᵒᵖ by generators and relations: every arrow and every relation turned round, with the same
/// names and handles.
///
/// The ring is [`PathAlgebra::opposite`], so that a Gröbner basis stays one. But where the mirror
/// image has no name, and so could not be written to a file, the order is kept.
///
/// # Errors
/// If a relation does not lie in the ring.
pub fn opposite<F: Field>(
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
) -> Result<(PathAlgebra<F>, Vec<Element<F>>), PathError> {
    let mut opposite = ring.opposite();
    if opposite.named_order().is_none() {
        (opposite.order, opposite.mirror_of) = (ring.order.clone(), None);
    }
    let relations =
        relations.iter().map(|x| opposite.adopt_reversed(x)).collect::<Result<_, _>>()?;
    Ok((opposite, relations))
}
