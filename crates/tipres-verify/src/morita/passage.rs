//! That B is the corner eAe, and that e is full.

use std::ops::Range;

use tipres_field::Field;
use tipres_path::{Element, Path, Quiver};

use super::span::{Row, Span, dot, rank};
use super::table::{Table, generator};
use super::{MoritaClaim, MoritaDefect, Result, block};
use crate::algebra::collect;

/// An idempotent f of A, with the vertex or the simple block that it stands for.
pub(super) struct Part<F: Field> {
    pub(super) vertices: Range<usize>,
    pub(super) idempotent: Row<F>,
    /// For a simple block, a basis of fAf.
    pub(super) block: Option<Vec<Row<F>>>,
    /// A basis of fA.
    right_ideal: Vec<Row<F>>,
}

impl<F: Field> Part<F> {
    /// The number of primitive summands of f at each of its vertices, over the algebraic closure.
    pub(super) fn degree(&self) -> usize {
        self.block.as_ref().map_or(1, |basis| (basis.len() / self.vertices.len()).isqrt())
    }
}

/// The elements of A that a claim names, once they are known to be placed as in the quiver of B.
pub(super) struct Passage<'a, F: Field> {
    pub(super) claim: &'a MoritaClaim<F>,
    pub(super) algebra: &'a Table<'a, F>,
    pub(super) parts: Vec<Part<F>>,
    pub(super) arrows: Vec<Row<F>>,
    idempotents: Vec<Row<F>>,
}

impl<'a, F: Field> Passage<'a, F> {
    pub(super) fn new(claim: &'a MoritaClaim<F>, algebra: &'a Table<'a, F>) -> Result<Self> {
        let quiver = claim.basic_ring.quiver();
        let counts = [claim.idempotents.len(), claim.simple_dimensions.len(), claim.arrows.len()];
        MoritaDefect::Malformed.unless(
            counts == [quiver.vertex_count(), quiver.vertex_count(), quiver.arrow_count()],
        )?;
        let vectors =
            |xs: &[Element<F>]| xs.iter().map(|x| algebra.vector(x)).collect::<Result<Vec<_>>>();
        let (idempotents, arrows) = (vectors(&claim.idempotents)?, vectors(&claim.arrows)?);
        let mut this = Self { claim, algebra, parts: Vec::new(), arrows, idempotents };
        this.read_parts(quiver)?;
        for (arrow, x) in quiver.arrows().zip(&this.arrows) {
            let [e, f] =
                [quiver.source(arrow), quiver.target(arrow)].map(|v| &this.idempotents[v.index()]);
            MoritaDefect::Arrow(arrow.index())
                .unless(algebra.mul(e, x)? == *x && algebra.mul(x, f)? == *x)?;
        }
        Ok(this)
    }

    fn read_parts(&mut self, quiver: &Quiver) -> Result<()> {
        let (algebra, mut blocks) = (self.algebra, self.claim.blocks.iter().peekable());
        let (mut sum, mut v) = (Vec::new(), 0);
        while let Some(e) = self.idempotents.get(v) {
            // An idempotent that is orthogonal to a sum of orthogonal idempotents is so to each.
            let orthogonal = algebra.mul(&sum, e)?.is_empty() && algebra.mul(e, &sum)?.is_empty();
            MoritaDefect::Idempotent(v)
                .unless(!e.is_empty() && algebra.mul(e, e)? == *e && orthogonal)?;
            sum = collect(algebra.ring.field(), [&sum[..], e].concat());
            let right_ideal = algebra.right.spin(std::slice::from_ref(e))?;
            let mut part =
                Part { vertices: v..v + 1, idempotent: e.clone(), block: None, right_ideal };
            if let Some(claimed) = blocks.next_if(|block| block.vertices.start == v) {
                let isolated = |u| {
                    quiver.vertex(u).is_some_and(|u| {
                        quiver.arrows_from(u).len() + quiver.arrows_to(u).len() == 0
                    })
                };
                let fits =
                    claimed.vertices.clone().all(|u| isolated(u) && self.idempotents[u] == *e);
                MoritaDefect::Malformed.unless(fits && !claimed.vertices.is_empty())?;
                part.vertices = claimed.vertices.clone();
                part.block = Some(block::check(algebra, e, &part.right_ideal, claimed)?);
            }
            v = part.vertices.end;
            self.parts.push(part);
        }
        MoritaDefect::Malformed.unless(blocks.next().is_none())
    }

    pub(super) fn check(&self, basic: &Table<'_, F>) -> Result<()> {
        let (algebra, field, size) =
            (self.algebra, self.algebra.ring.field(), self.algebra.paths.len());
        let mut images = self.images(basic)?;
        let mut radicals = vec![Vec::new(); self.idempotents.len()];
        for (path, image) in basic.paths.iter().zip(&images) {
            if !path.is_vertex() && path.source() == path.target() {
                radicals[path.source().index()].push(image.clone());
            }
        }
        let blocks =
            || self.parts.iter().filter_map(|part| Some((&part.vertices, part.block.as_ref()?)));
        let mut sources = basic.paths.iter().map(|path| path.source().index());
        images.retain(|_| {
            sources.next().is_some_and(|v| blocks().all(|block| !block.0.contains(&v)))
        });
        images.extend(blocks().flat_map(|block| block.1.iter().cloned()));
        MoritaDefect::NotInjective.unless(rank(field, size, &images) == images.len())?;

        // The images lie in eAe, which is the intersection of eA and Ae.
        let left_ideal = |part: &Part<F>| algebra.left.spin(std::slice::from_ref(&part.idempotent));
        let left_ideals: Vec<_> = self.parts.iter().map(left_ideal).collect::<Result<_>>()?;
        let (mut sum, mut overlap) = (algebra.right.span(), 0);
        for x in self.parts.iter().map(|part| &part.right_ideal).chain(&left_ideals).flatten() {
            algebra.right.control.check()?;
            overlap += usize::from(!sum.insert(x));
        }
        MoritaDefect::NotOnto.unless(overlap == images.len())?;

        let mut filled = 0;
        for (part, left_ideal) in self.parts.iter().zip(&left_ideals) {
            let top = self.top_dimension(part, &radicals[part.vertices.start], left_ideal)?;
            let dimension = top / (part.vertices.len() * part.degree());
            for v in part.vertices.clone() {
                MoritaDefect::SimpleDimension(v)
                    .unless(self.claim.simple_dimensions[v] == dimension)?;
            }
            filled += dimension * part.right_ideal.len() / part.degree();
        }
        MoritaDefect::NotFull.unless(filled == size)
    }

    /// The image of each normal path of B, once they are known to multiply as they do there.
    fn images(&self, basic: &Table<'_, F>) -> Result<Vec<Row<F>>> {
        let (algebra, quiver) = (self.algebra, basic.ring.quiver());
        let (mut images, mut prefixes) = (Vec::<Row<F>>::new(), Vec::<usize>::new());
        for path in &basic.paths {
            prefixes.truncate(path.length());
            images.push(match prefixes.last().zip(path.arrows().last()) {
                Some((&prefix, last)) => {
                    algebra.mul(&images[prefix], &self.arrows[last.index()])?
                }
                None => self.idempotents[path.source().index()].clone(),
            });
            prefixes.push(images.len() - 1);
        }
        let (mut step, mut sum) = (basic.right.scratch(), algebra.right.scratch());
        for (i, path) in basic.paths.iter().enumerate() {
            for &arrow in quiver.arrows_from(path.target()) {
                let unit = vec![(i, basic.ring.field().one())];
                let product = basic.right.apply(&unit, generator(quiver, arrow), &mut step);
                let longer = path.concat(&Path::arrow(quiver, arrow));
                if product.len() == 1 && longer.as_ref() == Some(&basic.paths[product[0].0]) {
                    continue;
                }
                product.iter().for_each(|(j, c)| sum.add(c, &images[*j]));
                MoritaDefect::BrokenRelation
                    .unless(sum.take() == algebra.mul(&images[i], &self.arrows[arrow.index()])?)?;
            }
        }
        Ok(images)
    }

    /// The dimension of Af/Jf: the rank of the pairing of fA with Af, into fAf modulo its radical.
    fn top_dimension(
        &self,
        part: &Part<F>,
        radical: &[Row<F>],
        left_ideal: &[Row<F>],
    ) -> Result<usize> {
        let (algebra, field) = (self.algebra, self.algebra.ring.field());
        let mut span = algebra.right.span();
        radical.iter().for_each(|x| _ = span.insert(x));
        let residue = part.block.clone().unwrap_or_else(|| vec![span.divide(&part.idempotent).0]);
        let functional =
            |x: &Row<F>| algebra.act(&algebra.dual, &span.functional(x[0].0), &part.idempotent);
        let functionals: Vec<_> = residue.iter().map(functional).collect::<Result<_>>()?;
        let mut pairing = Span::new(field, left_ideal.len());
        for functional in algebra.dual.spin(&functionals)? {
            algebra.dual.control.check()?;
            let mut dense = vec![field.zero(); algebra.paths.len()];
            functional.into_iter().for_each(|(i, c)| dense[i] = c);
            pairing.insert(&Vec::from_iter(
                left_ideal.iter().map(|x| dot(field, &dense, x)).enumerate(),
            ));
        }
        Ok(pairing.rows.len())
    }
}
