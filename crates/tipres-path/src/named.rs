//! The orders that have a name.

use std::cmp::Ordering;

use crate::{
    AdmissibleOrder, Arrow, Block, Deglex, Degrightlex, Precedence, Quiver, Weighted, Wreath,
};

/// An order that the algorithms know by name: what an order [describes](AdmissibleOrder::describe) itself as.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum NamedOrder {
    /// Degree, then from the left.
    Deglex(Deglex),
    /// Degree, then from the right.
    Degrightlex(Degrightlex),
    /// The wreath product order.
    Wreath(Wreath),
    /// An elimination order.
    Block(Block),
    /// Weights other than the grading, then from one end.
    Weighted(Weighted),
}

impl NamedOrder {
    /// The order on the arrows that breaks ties.
    pub fn precedence(&self) -> &Precedence {
        match self {
            Self::Deglex(Deglex(arrows))
            | Self::Degrightlex(Degrightlex(arrows))
            | Self::Wreath(Wreath(arrows)) => arrows,
            Self::Block(order) => order.precedence(),
            Self::Weighted(order) => order.precedence(),
        }
    }

    /// Whether it compares by the degree in the quiver, and then letter by letter from one end.
    pub fn is_degree_lexicographic(&self) -> bool {
        matches!(self, Self::Deglex(_) | Self::Degrightlex(_))
    }

    /// The same comparison of words read backwards, if that has a name too.
    pub(crate) fn mirrored(self) -> Option<Self> {
        match self {
            Self::Deglex(Deglex(arrows)) => Some(Self::Degrightlex(Degrightlex(arrows))),
            Self::Degrightlex(Degrightlex(arrows)) => Some(Self::Deglex(Deglex(arrows))),
            Self::Weighted(mut order) => {
                order.from_the_right ^= true;
                Some(Self::Weighted(order))
            }
            Self::Wreath(_) | Self::Block(_) => None,
        }
    }
}

impl AdmissibleOrder for NamedOrder {
    fn compare(&self, quiver: &Quiver, p: &[Arrow], q: &[Arrow]) -> Ordering {
        match self {
            Self::Deglex(order) => order.compare(quiver, p, q),
            Self::Degrightlex(order) => order.compare(quiver, p, q),
            Self::Wreath(order) => order.compare(quiver, p, q),
            Self::Block(order) => order.compare(quiver, p, q),
            Self::Weighted(order) => order.compare(quiver, p, q),
        }
    }

    fn describe(&self, _: &Quiver) -> Option<NamedOrder> {
        Some(self.clone())
    }
}
