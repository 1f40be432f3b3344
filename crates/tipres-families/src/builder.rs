//! What the families share: checking their parameters, and collecting their relations.

use std::ops::RangeInclusive;

use tipres_field::Field;
use tipres_path::{Element, Path, PathAlgebra, PathError, Quiver};

use crate::{Error, Quotient, Result};

/// The most letters that the relations may have in all.
pub(super) const LETTERS: usize = 1_000_000;

pub(super) fn within(n: usize, range: RangeInclusive<usize>) -> Result<usize> {
    let (least, most) = (range.start(), range.end());
    let error = || Error::Parameter(format!("`{n}` is not an integer from {least} to {most}"));
    range.contains(&n).then_some(n).ok_or_else(error)
}

/// Checks a list of at least one number, and at most `count`.
pub(super) fn all_within(list: &[usize], range: RangeInclusive<usize>, count: usize) -> Result<()> {
    if !(1..=count).contains(&list.len()) {
        return Err(Error::Parameter(format!("there must be from 1 to {count} numbers")));
    }
    list.iter().try_for_each(|&n| within(n, range.clone()).map(drop))
}

/// A path algebra and its relations so far. Words are lists of indices of arrows,
/// and the empty word is the first vertex.
pub(super) struct Builder<F: Field> {
    ring: PathAlgebra<F>,
    relations: Vec<Element<F>>,
    letters: usize,
}

impl<F: Field> Builder<F> {
    pub(super) fn new(field: F, quiver: Quiver) -> Self {
        Self { ring: PathAlgebra::new(field, quiver), relations: Vec::new(), letters: 0 }
    }

    pub(super) fn finish(self) -> Result<Quotient<F>> {
        Ok((self.ring, self.relations))
    }

    pub(super) fn relation(&mut self, terms: &[(i64, &[usize])]) -> Result<()> {
        let terms = terms.iter().map(|&(n, word)| (self.ring.field().integer(n), word));
        self.relation_over_field(&terms.collect::<Vec<_>>())
    }

    pub(super) fn relation_over_field(&mut self, terms: &[(F::Element, &[usize])]) -> Result<()> {
        self.letters += terms.iter().map(|(_, word)| word.len()).sum::<usize>();
        if self.letters > LETTERS {
            return Err(Error::TooLarge(LETTERS));
        }
        let quiver = self.ring.quiver();
        let term = |(c, word): &(F::Element, &[usize])| {
            let arrows: Vec<_> = word.iter().map(|&i| quiver.arrow(i)).collect::<Option<_>>()?;
            let source =
                arrows.first().map_or(quiver.vertex(0), |&first| Some(quiver.source(first)))?;
            Some((Path::new(quiver, source, &arrows)?, c.clone()))
        };
        let terms = terms.iter().map(term).collect::<Option<Vec<_>>>().ok_or(PathError::Foreign)?;
        self.relations.push(self.ring.element(terms));
        Ok(())
    }
}

/// The pairs i < j below n.
pub(super) fn pairs(n: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..n).flat_map(move |i| (i + 1..n).map(move |j| (i, j)))
}
