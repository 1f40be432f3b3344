//! Isomorphism, decided over every field without decomposing.
//!
//! For f: M → N and g: N → M, the image of a high power of fg is a summand of both modules. Random
//! maps between the complements M′ and N′ enlarge it, until either M′ is zero and f is invertible,
//! or the products Hom(M′, N′)·Hom(N′, M′) are seen to be nilpotent. Then M′ and N′ have no summand
//! in common, and M and N differ by the theorem of Krull and Schmidt. All of this is done on the tops.

use tipres_control::Control;
use tipres_field::Field;
use tipres_linalg::SparseMatrix;

use crate::error::Result;
use crate::hom::{Sample, TopMaps};
use crate::linear::{Linear, Subspace, zero};
use crate::random::Random;
use crate::{FiniteModule, Homomorphism, RepresentationError};

/// The random pairs in a row that may fail before a proof that all must fail is tried.
const TRIES: usize = 4;

impl<F: Field> FiniteModule<F> {
    /// An isomorphism onto `other`, or `None` if it is proved that there is none. Degrees are ignored.
    ///
    /// The map is checked to be an invertible homomorphism.
    ///
    /// # Errors
    /// If the modules are over different algebras.
    pub fn isomorphism(&self, other: &Self, control: &Control) -> Result<Option<Homomorphism<F>>> {
        self.category().require_same(other.category())?;
        if self == other {
            let matrices = Homomorphism::identity(self).matrices().to_vec();
            return Ok(Some(Homomorphism::unchecked(self, other, matrices)));
        }
        if self.dimensions() != other.dimensions()
            || self.hom_bound(other, control)? == Some(0)
            || self.ranks(control)? != other.ranks(control)?
        {
            return Ok(None);
        }
        let space = self.hom(other, control)?;
        let (maps, mut random) = (TopMaps::new(&space, control)?, Random::new(self.field()));
        if !maps.is_square() || maps.dimension() == 0 {
            return Ok(None);
        }
        let mut top = maps.random(Sample::All, &mut random)?;
        if maps.linear.rank(&top)? < maps.size() {
            let reverse = other.hom(self, control)?;
            if reverse.dimension() != space.dimension() {
                return Ok(None);
            }
            let reverse = TopMaps::new(&reverse, control)?;
            let Some(found) = CommonSummand::new([&maps, &reverse]).grow(&mut random)? else {
                return Ok(None);
            };
            top = found;
        }
        let map = maps.lift(&top)?;
        map.check("an isomorphism", control)?;
        if map.rank(control)? != self.dimension() {
            return Err(RepresentationError::CheckFailed("an isomorphism"));
        }
        Ok(Some(map))
    }

    /// The rank of each arrow.
    pub(crate) fn ranks(&self, control: &Control) -> Result<Vec<usize>> {
        let linear = self.category().linear(control);
        self.actions().iter().map(|action| Ok(linear.rank(action)?)).collect()
    }

    /// The least n from 1 to `limit` for which ΩⁿM is isomorphic to M. The zero module has none.
    ///
    /// # Errors
    /// Unless the algebra has finite dimension and its arrow ideal is nilpotent.
    pub fn period(&self, limit: usize, control: &Control) -> Result<Option<usize>> {
        let mut syzygy = self.clone();
        for n in 1..=limit {
            syzygy = syzygy.syzygy(1, control)?;
            if syzygy.dimension() == 0 {
                break;
            }
            if self.isomorphism(&syzygy, control)?.is_some() {
                return Ok(Some(n));
            }
        }
        Ok(None)
    }
}

/// A summand of both M and N. Each pair has the entry for M, or from M, first.
struct CommonSummand<'a, F: Field> {
    linear: Linear<'a, F>,
    spaces: [&'a TopMaps<'a, F>; 2],
    /// Maps that are invertible between the two copies of the summand, and kill the complements.
    maps: [SparseMatrix<F>; 2],
    /// The idempotents of the complements.
    rests: [SparseMatrix<F>; 2],
    rank: usize,
}

impl<'a, F: Field> CommonSummand<'a, F> {
    fn new(spaces: [&'a TopMaps<'a, F>; 2]) -> Self {
        let (linear, size) = (spaces[0].linear, spaces[0].size());
        let (maps, rests) = (
            spaces.map(|_| zero(size, size)),
            spaces.map(|_| SparseMatrix::identity(linear.field, size)),
        );
        Self { linear, spaces, maps, rests, rank: 0 }
    }

    /// An invertible map between the tops, if there is one.
    fn grow(mut self, random: &mut Random<F>) -> Result<Option<SparseMatrix<F>>> {
        let mut failures = 0;
        while self.rank < self.spaces[0].size() {
            if self.enlarge(random)? {
                failures = 0;
                continue;
            }
            failures += 1;
            random.widen();
            if failures == TRIES && self.products_are_nilpotent()? {
                return Ok(None);
            }
        }
        let [forward, _] = self.maps;
        Ok(Some(forward))
    }

    /// Adds random maps between the complements, and tells whether the summand grew.
    fn enlarge(&mut self, random: &mut Random<F>) -> Result<bool> {
        let (linear, one) = (self.linear, self.linear.field.one());
        let mut maps = Vec::new();
        for side in 0..2 {
            let extra =
                linear.mul(&self.rests[side], &self.spaces[side].random(Sample::All, random)?)?;
            let extra = linear.mul(&extra, &self.rests[1 - side])?;
            maps.push(linear.combine(&[(one.clone(), &self.maps[side]), (one.clone(), &extra)]));
        }
        for side in 0..2 {
            let [kernel, image] = linear.fitting(linear.mul(&maps[side], &maps[1 - side])?)?;
            if side == 0
                && image.dimension() == std::mem::replace(&mut self.rank, image.dimension())
            {
                return Ok(false);
            }
            self.rests[side] = linear.mul(&linear.project(&kernel, &image)?, &kernel.basis)?;
            let lost = linear.mul(&self.rests[side], &maps[side])?;
            self.maps[side] =
                linear.combine(&[(one.clone(), &maps[side]), (linear.field.neg(&one), &lost)]);
        }
        Ok(true)
    }

    /// Whether passing from M′ to N′ and back, again and again, leaves nothing.
    fn products_are_nilpotent(&self) -> Result<bool> {
        let mut space = self.linear.span(&self.rests[0])?;
        while space.dimension() > 0 {
            let next = self.images(&self.images(&space, 0)?, 1)?;
            if next.dimension() == space.dimension() {
                return Ok(false);
            }
            space = next;
        }
        Ok(true)
    }

    /// The sum of the images of a subspace of one complement in the other.
    fn images(&self, space: &Subspace<F>, side: usize) -> Result<Subspace<F>> {
        let (linear, size) = (self.linear, self.spaces[side].size());
        let mut rows = SparseMatrix::new(size);
        for k in 0..self.spaces[side].dimension() {
            rows.append(linear.mul(&space.basis, &self.spaces[side].basis(k)?)?);
            if rows.row_count() > 4 * size {
                rows = linear.span(&rows)?.basis;
            }
        }
        Ok(linear.span(&linear.mul(&linear.span(&rows)?.basis, &self.rests[1 - side])?)?)
    }
}
