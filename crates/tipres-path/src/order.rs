//! Admissible orders on paths (section 2 of the paper).

use std::any::Any;
use std::cmp::Ordering;
use std::fmt::Debug;

use crate::{Arrow, Degree, NamedOrder, PathError, Quiver};

/// An admissible order, given on words in the arrows.
///
/// It must be a total order with the paper's four properties: it is a well-order;
/// p > q implies pr > qr; p > q implies rp > rq; and a path is no smaller than its factors.
/// The empty word is the least. Vertices are ordered by the [`PathAlgebra`](crate::PathAlgebra).
pub trait AdmissibleOrder: Any + Debug + Send + Sync {
    /// Compares two words in the arrows of `quiver`.
    fn compare(&self, quiver: &Quiver, p: &[Arrow], q: &[Arrow]) -> Ordering;

    /// The named order that compares all words of `quiver` as this one does, if there is one.
    ///
    /// Termination proofs, fast paths and the writing of files rely on the answer, which
    /// `conformance::check_order` tests. `None` is always safe.
    fn describe(&self, _quiver: &Quiver) -> Option<NamedOrder> {
        None
    }
}

/// A total order on the arrows. By default the first declared is the largest.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Precedence {
    /// Each arrow's place, from the largest. An arrow past the end keeps its index.
    places: Vec<usize>,
}

impl Precedence {
    /// These arrows from the largest down, then the others in order of declaration.
    ///
    /// # Errors
    /// If an arrow is listed twice, or is not in the quiver.
    pub fn descending(quiver: &Quiver, arrows: &[Arrow]) -> Result<Self, PathError> {
        let mut places = vec![None; quiver.arrow_count()];
        for (place, &arrow) in arrows.iter().enumerate() {
            if places.get_mut(arrow.index()).ok_or(PathError::Foreign)?.replace(place).is_some() {
                return Err(PathError::RepeatedArrow(quiver.arrow_name(arrow).to_owned()));
            }
        }
        let mut unlisted = arrows.len()..;
        Ok(Self {
            places: places
                .into_iter()
                .filter_map(|place| place.or_else(|| unlisted.next()))
                .collect(),
        })
    }

    /// The number of arrows larger than this one.
    #[inline]
    pub fn place(&self, arrow: Arrow) -> usize {
        self.places.get(arrow.index()).copied().unwrap_or(arrow.index())
    }

    /// Compares at the first pair that differs.
    fn first_difference<'a>(
        &self,
        mut pairs: impl Iterator<Item = (&'a Arrow, &'a Arrow)>,
    ) -> Ordering {
        pairs
            .find(|(a, b)| a != b)
            .map_or(Ordering::Equal, |(&a, &b)| self.place(b).cmp(&self.place(a)))
    }

    fn deglex(&self, quiver: &Quiver, p: &[Arrow], q: &[Arrow]) -> Ordering {
        quiver.degree(p).cmp(&quiver.degree(q)).then_with(|| self.first_difference(p.iter().zip(q)))
    }
}

/// Weighted degree, then lexicographic from the left.
#[derive(Clone, Debug, Default)]
pub struct Deglex(pub Precedence);

impl AdmissibleOrder for Deglex {
    fn describe(&self, _: &Quiver) -> Option<NamedOrder> {
        Some(NamedOrder::Deglex(self.clone()))
    }

    fn compare(&self, quiver: &Quiver, p: &[Arrow], q: &[Arrow]) -> Ordering {
        self.0.deglex(quiver, p, q)
    }
}

/// Weighted degree, then lexicographic from the right.
#[derive(Clone, Debug, Default)]
pub struct Degrightlex(pub Precedence);

impl AdmissibleOrder for Degrightlex {
    fn describe(&self, _: &Quiver) -> Option<NamedOrder> {
        Some(NamedOrder::Degrightlex(self.clone()))
    }

    fn compare(&self, quiver: &Quiver, p: &[Arrow], q: &[Arrow]) -> Ordering {
        let from_the_right = || self.0.first_difference(p.iter().rev().zip(q.iter().rev()));
        quiver.degree(p).cmp(&quiver.degree(q)).then_with(from_the_right)
    }
}

/// [`Deglex`] or [`Degrightlex`] by weights of its own, which leaves the grading of the quiver alone.
#[derive(Clone, Debug)]
pub struct Weighted {
    weights: Vec<u32>,
    precedence: Precedence,
    pub(crate) from_the_right: bool,
}

impl Weighted {
    /// The order with one weight for each arrow, and ties broken from the left or from the right.
    ///
    /// # Errors
    /// If a weight is zero, or there is not one for each arrow.
    pub fn new(
        quiver: &Quiver,
        weights: Vec<u32>,
        precedence: Precedence,
        from_the_right: bool,
    ) -> Result<Self, PathError> {
        if weights.len() != quiver.arrow_count() {
            return Err(PathError::Foreign);
        }
        match quiver.arrows().find(|arrow| weights[arrow.index()] == 0) {
            Some(arrow) => Err(PathError::ZeroWeight(quiver.arrow_name(arrow).to_owned())),
            None => Ok(Self { weights, precedence, from_the_right }),
        }
    }

    /// The weight of an arrow in this order.
    pub fn weight(&self, arrow: Arrow) -> Degree {
        self.weights.get(arrow.index()).map_or(1, |&weight| weight.into())
    }

    /// The order on the arrows.
    pub fn precedence(&self) -> &Precedence {
        &self.precedence
    }

    /// Whether words of equal weight are compared from the right.
    pub fn is_from_the_right(&self) -> bool {
        self.from_the_right
    }
}

impl AdmissibleOrder for Weighted {
    fn describe(&self, _: &Quiver) -> Option<NamedOrder> {
        Some(NamedOrder::Weighted(self.clone()))
    }

    fn compare(&self, _: &Quiver, p: &[Arrow], q: &[Arrow]) -> Ordering {
        let weight = |word: &[Arrow]| word.iter().map(|&arrow| self.weight(arrow)).sum::<Degree>();
        weight(p).cmp(&weight(q)).then_with(|| match self.from_the_right {
            true => self.precedence.first_difference(p.iter().rev().zip(q.iter().rev())),
            false => self.precedence.first_difference(p.iter().zip(q)),
        })
    }
}

/// The wreath product order, which ignores weights.
///
/// The word with more occurrences of the largest arrow is larger. With equally many,
/// the pieces between them are compared in the same way, from the left.
#[derive(Clone, Debug, Default)]
pub struct Wreath(pub Precedence);

impl AdmissibleOrder for Wreath {
    fn describe(&self, _: &Quiver) -> Option<NamedOrder> {
        Some(NamedOrder::Wreath(self.clone()))
    }

    fn compare(&self, _: &Quiver, p: &[Arrow], q: &[Arrow]) -> Ordering {
        let (mut p, mut q) = (p, q);
        while let Some(top) = p.iter().chain(q).min_by_key(|&&arrow| self.0.place(arrow)) {
            let count = |word: &[Arrow]| word.iter().filter(|&arrow| arrow == top).count();
            if count(p) != count(q) {
                return count(p).cmp(&count(q));
            }
            let mut pieces = p.split(|arrow| arrow == top).zip(q.split(|arrow| arrow == top));
            (p, q) = pieces.find(|(left, right)| left != right).unwrap_or_default();
        }
        Ordering::Equal
    }
}

/// An elimination order: the degree in each block of arrows, from the largest block down,
/// then [`Deglex`].
#[derive(Clone, Debug, Default)]
pub struct Block {
    precedence: Precedence,
    /// The place at which each block ends; `None` makes every arrow a block.
    ends: Option<Vec<usize>>,
}

impl Block {
    /// Every arrow is a block of its own.
    pub fn singletons(precedence: Precedence) -> Self {
        Self { precedence, ends: None }
    }

    /// These blocks from the largest down. Arrows left out form a last block.
    ///
    /// # Errors
    /// If an arrow is listed twice, or is not in the quiver.
    pub fn new(quiver: &Quiver, blocks: &[Vec<Arrow>]) -> Result<Self, PathError> {
        let ends = blocks.iter().scan(0, |end, block| {
            *end += block.len();
            Some(*end)
        });
        Ok(Self {
            precedence: Precedence::descending(quiver, &blocks.concat())?,
            ends: Some(ends.collect()),
        })
    }

    /// The order on the arrows.
    pub fn precedence(&self) -> &Precedence {
        &self.precedence
    }

    /// The number of blocks above that of this arrow.
    pub fn block(&self, arrow: Arrow) -> usize {
        let place = self.precedence.place(arrow);
        self.ends.as_ref().map_or(place, |ends| ends.partition_point(|&end| end <= place))
    }
}

impl AdmissibleOrder for Block {
    fn describe(&self, _: &Quiver) -> Option<NamedOrder> {
        Some(NamedOrder::Block(self.clone()))
    }

    fn compare(&self, quiver: &Quiver, p: &[Arrow], q: &[Arrow]) -> Ordering {
        let mut first = 0;
        while let Some(block) =
            p.iter().chain(q).map(|&arrow| self.block(arrow)).filter(|&b| b >= first).min()
        {
            let degree = |word: &[Arrow]| -> Degree {
                word.iter()
                    .filter(|&&arrow| self.block(arrow) == block)
                    .map(|&arrow| quiver.weight(arrow))
                    .sum()
            };
            match degree(p).cmp(&degree(q)) {
                Ordering::Equal => first = block + 1,
                unequal => return unequal,
            }
        }
        self.precedence.deglex(quiver, p, q)
    }
}
