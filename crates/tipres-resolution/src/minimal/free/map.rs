//! A map between free modules, which induces the order and the grading of its source.

use tipres_compact::Sort;
use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_linalg::to_u32;
use tipres_module::free::{FreeElement, Multiplier, Term, TermOf, collect_terms};

use super::basis::{PathBasis, lexicographic};
use super::grading::Grading;
use super::module::{Generator, SchreyerModule, TipFirst};

pub(crate) struct Map<T: PathBasis> {
    pub(crate) target: SchreyerModule,
    pub(crate) source: SchreyerModule,
    /// The image of each generator of the source.
    pub(crate) images: Vec<TipFirst<T>>,
}

impl<T: PathBasis> Map<T> {
    /// The map from a free module onto the span of homogeneous elements.
    ///
    /// The source gets Schreyer's order: generator·p compares as tip(image)·p does. Where no tip
    /// is a prefix of another, the tips alone decide from the left, so a rank for each generator
    /// is enough. Where one is, the ranks still give an order, and any order is correct.
    pub(crate) fn induced(
        table: &T,
        grading: &Grading,
        target: &SchreyerModule,
        images: Vec<TipFirst<T>>,
    ) -> Result<Self, Stopped> {
        debug_assert!(images.iter().all(|x| target.tip_position(table, x.terms()) == Some(0)));
        // An image with its preimage must still have its generators numbered in 32 bits.
        to_u32(target.rank() + images.len())?;
        let (mut generators, mut tips) = (Vec::new(), Vec::new());
        for (i, tip) in images.iter().map(TipFirst::tip).enumerate() {
            let (vertex, multidegree) = target.block(table, grading, tip);
            let degree = if T::GRADED { target.degree(table, tip) } else { 0 };
            generators.push(Generator { vertex, degree, multidegree, rank_in_order: 0 });
            let rank = target.generators[tip.generator as usize].rank_in_order;
            tips.push((rank, table.path(tip.word).arrows(), i));
        }
        let order = lexicographic(table.ring());
        tips.sort_compact_by(|a, b| a.0.cmp(&b.0).then_with(|| order(b.1, a.1)));
        tips.iter().zip(0..).for_each(|(tip, rank)| generators[tip.2].rank_in_order = rank);
        Ok(Self { target: target.clone(), source: SchreyerModule { generators }, images })
    }

    /// With the generators listed by degree and then by tip, however they were found.
    pub(crate) fn sorted(self) -> Self {
        let mut pairs: Vec<_> = self.source.generators.into_iter().zip(self.images).collect();
        pairs.sort_compact_by_key(|(generator, _)| (generator.degree, generator.rank_in_order));
        let (generators, images) = pairs.into_iter().unzip();
        Self { target: self.target, source: SchreyerModule { generators }, images }
    }

    /// The restriction to the first generators.
    pub(crate) fn restricted(&self, count: usize) -> Self {
        let source = SchreyerModule { generators: self.source.generators[..count].to_vec() };
        Self { target: self.target.clone(), source, images: self.images[..count].to_vec() }
    }

    /// Each image, followed by its generator as a [preimage](super::Coordinate::Preimage).
    pub(crate) fn graph(&self, table: &T) -> impl Iterator<Item = TipFirst<T>> {
        let first = self.target.rank() as u32;
        self.images.iter().zip(&self.source.generators).zip(first..).map(|((x, generator), i)| {
            let word =
                table.vertex(generator.vertex).expect("a nonzero image ends at a nonzero vertex");
            x.with_preimage(Term::new((i, word), table.ring().field().one()))
        })
    }

    /// Whether no image has a scalar entry.
    pub(crate) fn is_into_radical(&self, table: &T) -> bool {
        self.images.iter().flat_map(TipFirst::terms).all(|term| table.parent(term.word).is_some())
    }
}

/// Adds to `sum` the image of `x`, where `image` gives those of the generators that do not go to zero.
pub(crate) fn add_image<'a, T: PathBasis>(
    table: &'a T,
    sum: &mut FreeElement<T>,
    x: &[TermOf<T>],
    image: &dyn Fn(u32) -> Option<&'a [TermOf<T>]>,
    control: &'a Control,
) -> Result<(), Stopped> {
    let (field, mut multiplier) = (table.ring().field(), Multiplier::new(table, control));
    for term in x {
        let Some(image) = image(term.generator) else { continue };
        control.check()?;
        let scaled =
            |t: &TermOf<T>| Term::new(t.monomial(), field.mul(&t.coefficient, &term.coefficient));
        sum.extend(multiplier.times((image, table.path(term.word).arrows()))?.iter().map(scaled));
    }
    collect_terms(table, sum, 0);
    Ok(())
}
