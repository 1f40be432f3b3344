//! Ext and Tor, as the cohomology of Hom(P, N).
//!
//! A degree is listed only when the resolution determines it, and under a degree bound only the
//! internal degrees that the bound covers are counted. Torₙ(M, N) is dual to Extⁿ(M, DN).

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::Basis;
use tipres_linalg::{Solver, SparseMatrix, Sum, independent_rows, to_u32};
use tipres_module::{Presentation, Representation};
use tipres_path::Path;
use tipres_resolution::Guarantee;

use crate::error::{HomologyError, Result};
use crate::hom::Hom;
use crate::linear::{Row, Terms, dense, matrix, signed};
use crate::map::Map;
use crate::projective::Monomial;
use crate::resolved::is_same;
use crate::{Cocycle, Resolved};

/// Ext(M, N) for a finite-dimensional module N, in the degrees computed so far.
///
/// When all is graded, a class that sends generators of degree d to degree e of N has internal
/// degree d − e. So Ext(M, Λ/J) has the degrees of the Betti table, and others may be negative.
#[derive(Debug)]
pub struct Ext<F: Field> {
    pub(crate) hom: Hom<F>,
    module: Arc<Presentation<F>>,
    /// Each generator of N in the basis of N.
    generators: Vec<Terms<usize, F>>,
    /// Each basis vector of N in the generators of N.
    expressions: OnceLock<Vec<Terms<Monomial, F>>>,
}

impl<F: Field> Ext<F> {
    /// Ext(`source`, `target`), with no degree computed yet.
    pub fn new(source: &Resolved<F>, target: &Presentation<F>, control: &Control) -> Result<Self> {
        let module = Arc::new(target.adopted(source.basis().ring())?);
        // Every lift compares the two modules, which is immediate when they are one.
        let module =
            if is_same(&module, source.module()) { source.module().clone() } else { module };
        let (target, generators) =
            Representation::from_presentation(source.basis(), &module, control)?;
        Ok(Self {
            hom: Hom::new(source, target, 0)?,
            module,
            generators,
            expressions: OnceLock::new(),
        })
    }

    /// Computes degrees 0 to `length`. After an error the finished degrees stand.
    pub fn extend(&mut self, length: usize, control: &Control) -> Result<()> {
        self.hom.extend(length, control)
    }

    /// The dimension of each finished degree, as far as the [`guarantee`](Self::guarantee) reaches.
    pub fn dimensions(&self) -> Vec<usize> {
        self.hom.cohomology.dimensions()
    }

    /// The same by internal degree, when the algebra and both modules are graded.
    pub fn graded_dimensions(&self) -> Option<Vec<BTreeMap<i64, usize>>> {
        self.hom.is_graded().then(|| self.hom.cohomology.graded_dimensions())
    }

    /// The resolution's guarantee, with a bound stated in the internal degrees of Ext:
    /// classes of higher internal degree may be missing.
    pub fn guarantee(&self) -> Guarantee {
        match self.hom.guarantee {
            Guarantee::ThroughDegree(bound) => {
                Guarantee::ThroughDegree(bound.saturating_sub(self.hom.top()))
            }
            other => other,
        }
    }

    /// Cocycles whose classes are a basis of Extⁿ. When all is graded they are homogeneous.
    pub fn cocycles(&self, n: usize, control: &Control) -> Result<Vec<Cocycle<F>>> {
        let classes = self.hom.cohomology.classes(n, control)?;
        classes.cocycles.iter().map(|cochain| self.to_cocycle(n, cochain, control)).collect()
    }

    /// The combination of the [`cocycles`](Self::cocycles) with these coefficients.
    pub fn cocycle(
        &self,
        n: usize,
        coordinates: &[F::Element],
        control: &Control,
    ) -> Result<Cocycle<F>> {
        if coordinates.len() != self.hom.cohomology.classes(n, control)?.cocycles.len() {
            return Err(HomologyError::Mismatch("a class needs one coordinate for each dimension"));
        }
        let class: Row<F> = (0..u32::MAX).zip(coordinates.iter().cloned()).collect();
        self.representative(n, &class, control)
    }

    /// The class of a cocycle from this resolution to this module, in the basis of [`cocycles`](Self::cocycles).
    pub fn coordinates(&self, cocycle: &Cocycle<F>, control: &Control) -> Result<Vec<F::Element>> {
        if !cocycle.source.is_same(&self.hom.source) || !is_same(&cocycle.target, &self.module) {
            return Err(HomologyError::Mismatch(
                "the cocycle is on another resolution, or goes to another module",
            ));
        }
        let classes = self.hom.cohomology.classes(cocycle.degree(), control)?;
        let (field, words) = (self.hom.source.field(), self.hom.source.basis().words());
        let (target, layout) = (&self.hom.target, &self.hom.space(cocycle.degree()).layout);
        let mut cochain = Sum::new(field);
        for (column, term) in cocycle.map.terms() {
            control.check()?;
            let start = target.basis(words.target(term.word)).start;
            let generator = &self.generators[term.generator as usize];
            for (b, c) in target.act_by_path(generator, words.path(term.word)) {
                let coordinate = layout.coordinate(column, to_u32(b - start)?);
                cochain.add_product(coordinate, &term.coefficient, &c);
            }
        }
        Ok(dense(field, classes.cocycles.len(), classes.projection.apply(field, &cochain.finish())))
    }

    pub(crate) fn representative(
        &self,
        n: usize,
        class: &[(u32, F::Element)],
        control: &Control,
    ) -> Result<Cocycle<F>> {
        let classes = self.hom.cohomology.classes(n, control)?;
        let mut cochain = Sum::new(self.hom.source.field());
        for (k, a) in class {
            cochain.add_multiple(a, &classes.cocycles[*k as usize]);
        }
        self.to_cocycle(n, &cochain.finish(), control)
    }

    fn to_cocycle(
        &self,
        n: usize,
        cochain: &[(u32, F::Element)],
        control: &Control,
    ) -> Result<Cocycle<F>> {
        control.check()?;
        let expressions = match self.expressions.get() {
            Some(expressions) => expressions,
            None => {
                let expressions = self.express_basis(control)?;
                self.expressions.get_or_init(|| expressions)
            }
        };
        let space = self.hom.space(n);
        let mut map = Sum::new(self.hom.source.field());
        for (coordinate, a) in cochain {
            let (generator, position) = space.layout.locate(*coordinate);
            let start = self.hom.target.basis(space.step.term.vertices()[generator]).start;
            for (monomial, b) in &expressions[start + position] {
                map.add_product((to_u32(generator)?, *monomial), a, b);
            }
        }
        Ok(Cocycle::new(&self.hom.source, &self.module, n, Map::new(map.finish())))
    }

    /// Spins the generators of N until their multiples span it, and inverts.
    fn express_basis(&self, control: &Control) -> Result<Vec<Terms<Monomial, F>>> {
        let (basis, target) = (self.hom.source.basis(), &self.hom.target);
        let (ring, dimension) = (basis.ring(), to_u32(target.dimension())?);
        let (field, quiver) = (ring.field(), ring.quiver());
        let values = |multiples: &[(u32, Path)]| {
            let value =
                |(g, path): &(u32, Path)| target.act_by_path(&self.generators[*g as usize], path);
            // The basis of N is numbered in 32 bits.
            matrix(
                target.dimension(),
                multiples.iter().map(|m| value(m).into_iter().map(|(b, c)| (b as u32, c))),
            )
        };
        let vertices = self.module.generators().vertices().iter().map(|&v| Path::vertex(v));
        let mut candidates: Vec<_> = (0..u32::MAX).zip(vertices).collect();
        let mut spanning = Vec::new();
        while !candidates.is_empty() && spanning.len() < target.dimension() {
            let old = spanning.len();
            spanning.append(&mut candidates);
            let kept = independent_rows(field, &values(&spanning), control)?;
            spanning = kept.into_iter().map(|row| spanning[row].clone()).collect();
            for (generator, path) in &spanning[old..] {
                let longer = |&arrow| Some((*generator, path.concat(&Path::arrow(quiver, arrow))?));
                candidates.extend(quiver.arrows_from(path.target()).iter().filter_map(longer));
            }
        }
        let identity = SparseMatrix::identity(field, dimension as usize);
        let inverse = Solver::new(field, &values(&spanning), control)?.solve(&identity, control)?;
        let inverse =
            inverse.ok_or(HomologyError::Mismatch("the generators do not generate the module"))?;
        let express = |row: &[(u32, F::Element)]| {
            let mut expression = Sum::new(field);
            for (multiple, a) in row {
                let (generator, path) = &spanning[*multiple as usize];
                for (word, b) in basis.words().combination(&ring.monomial(path.clone())) {
                    expression.add_product((*generator, word), a, &b);
                }
            }
            expression.finish()
        };
        Ok(inverse.rows().map(express).collect())
    }
}

/// Tor(M, N) for a finite-dimensional left module N, in the degrees computed so far.
///
/// When all is graded, the internal degree of x ⊗ y is the sum of the two degrees.
#[derive(Debug)]
pub struct Tor<F: Field>(Hom<F>);

impl<F: Field> Tor<F> {
    /// Tor(`right`, `left`), with no degree computed yet.
    ///
    /// The left module is given as a right module over the opposite algebra, with basis `opposite`.
    pub fn new(
        right: &Resolved<F>,
        opposite: &Basis<F>,
        left: &Presentation<F>,
        control: &Control,
    ) -> Result<Self> {
        let (left, _) =
            Representation::from_presentation(opposite, &left.adopted(opposite.ring())?, control)?;
        let (dual, lowering) = dual_of_left(right.basis(), &left, control)?;
        Ok(Self(Hom::new(right, dual, lowering)?))
    }

    /// Computes degrees 0 to `length`. After an error the finished degrees stand.
    pub fn extend(&mut self, length: usize, control: &Control) -> Result<()> {
        self.0.extend(length, control)
    }

    /// The dimension of each finished degree, as far as the [`guarantee`](Self::guarantee) reaches.
    pub fn dimensions(&self) -> Vec<usize> {
        self.0.cohomology.dimensions()
    }

    /// The same by internal degree, when the algebra and both modules are graded.
    pub fn graded_dimensions(&self) -> Option<Vec<BTreeMap<i64, usize>>> {
        self.0.is_graded().then(|| self.0.cohomology.graded_dimensions())
    }

    /// The resolution's guarantee. Under a bound, classes of higher internal degree may be missing.
    pub fn guarantee(&self) -> Guarantee {
        self.0.guarantee
    }
}

/// The dual of a left module, and what to subtract from its degrees to make them the opposite ones.
pub(crate) fn dual_of_left<F: Field>(
    basis: &Basis<F>,
    left: &Representation<F>,
    control: &Control,
) -> Result<(Representation<F>, i64)> {
    let dual = left.dual(basis.ring())?;
    dual.check(basis.elements(), control)?;
    Ok((dual, signed(left.degrees().into_iter().flatten().copied().max().unwrap_or(0))?))
}
