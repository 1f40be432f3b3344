//! The graded coefficients of a complex, which are listed only through the degree that is needed.
//!
//! A tensor product is taken as the dual of a Hom, whose values have the opposite degrees.

use std::fmt::Debug;
use std::sync::Arc;

use hashbrown::HashMap;
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Basis, Word};
use tipres_linalg::to_u32;
use tipres_module::{ModuleError, Presentation, Representation};
use tipres_path::{Degree, Vertex};

use crate::Resolved;
use crate::error::{HomologyError, Result};
use crate::hochschild::{BimoduleResolution, Corners, Variance};
use crate::linear::signed;
use crate::pull_back::Entries;

/// The words on the two sides of a generator. A one-sided resolution has only the right one.
pub(super) type Sides = (Option<Word>, Word);

/// `(column, row, words, coefficient)`: a term of a differential.
pub(super) type SidedTerm<F> = (u32, u32, Sides, <F as Field>::Element);

/// A resolution with the coefficients that it is mapped to. Values have signed degrees.
pub(super) trait Coefficients<F: Field>: Debug + Send + Sync {
    /// The one-sided resolution that has the generators.
    fn resolved(&self) -> &Resolved<F>;

    /// The terms of the differential dₙ, by column.
    fn differential(&self, n: usize, control: &Control) -> Result<Vec<SidedTerm<F>>>;

    /// The two vertices of each generator of Pₙ.
    fn ends(&self, n: usize, control: &Control) -> Result<Vec<(Vertex, Vertex)>>;

    /// Lists the values whose degree is at most this in absolute value.
    fn list_through(&mut self, degree: Degree, control: &Control) -> Result<()>;

    /// The dimension of the values of one degree, for a generator with these vertices.
    fn dimension(&self, ends: (Vertex, Vertex), degree: i64) -> usize;

    /// The matrix of two words on the values of one degree.
    fn action(&mut self, sides: Sides, degree: i64) -> Entries<F>;
}

/// A module N for Ext, or the dual of a left module for Tor.
#[derive(Debug)]
pub(super) struct ModuleCoefficients<F: Field> {
    source: Resolved<F>,
    variance: Variance,
    /// The algebra of the presentation: the opposite one for Tor.
    basis: Basis<F>,
    module: Arc<Presentation<F>>,
    listed: Option<Truncation<F>>,
}

#[derive(Debug)]
struct Truncation<F: Field> {
    module: Representation<F>,
    /// The basis vectors of each vertex and degree, and the position of each in its own list.
    pieces: HashMap<(Vertex, i64), Vec<usize>>,
    positions: Vec<u32>,
}

impl<F: Field> ModuleCoefficients<F> {
    pub(super) fn new(
        source: &Resolved<F>,
        variance: Variance,
        basis: &Basis<F>,
        module: &Presentation<F>,
    ) -> Result<Self> {
        let module = Arc::new(module.adopted(basis.ring())?);
        if !source.is_graded() || !basis.is_homogeneous() || module.generators().degrees().is_none()
        {
            return Err(HomologyError::NotGraded);
        }
        Ok(Self { source: source.clone(), variance, basis: basis.clone(), module, listed: None })
    }
}

impl<F: Field> Coefficients<F> for ModuleCoefficients<F> {
    fn resolved(&self) -> &Resolved<F> {
        &self.source
    }

    fn differential(&self, n: usize, control: &Control) -> Result<Vec<SidedTerm<F>>> {
        let step = self.source.step(n, control)?;
        let terms = step.map.terms();
        Ok(terms.map(|(j, t)| (j, t.generator, (None, t.word), t.coefficient.clone())).collect())
    }

    fn ends(&self, n: usize, control: &Control) -> Result<Vec<(Vertex, Vertex)>> {
        Ok(self.source.step(n, control)?.term.vertices().iter().map(|&v| (v, v)).collect())
    }

    fn list_through(&mut self, degree: Degree, control: &Control) -> Result<()> {
        let mut module = match Representation::truncated(&self.basis, &self.module, degree, control)
        {
            Err(ModuleError::IncompleteBasis) => {
                return Err(HomologyError::BasisTooShort { needed: degree });
            }
            other => other?,
        };
        let mut lowering = 0;
        if self.variance == Variance::Homology {
            (module, lowering) = crate::ext::dual_of_left(self.source.basis(), &module, control)?;
        }
        let degrees = module.degrees().ok_or(HomologyError::NotGraded)?;
        let (mut pieces, mut positions) = (HashMap::<_, Vec<_>>::new(), Vec::new());
        for vertex in module.ring().quiver().vertices() {
            for b in module.basis(vertex) {
                let piece = pieces.entry((vertex, signed(degrees[b])? - lowering)).or_default();
                positions.push(to_u32(piece.len())?);
                piece.push(b);
            }
        }
        self.listed = Some(Truncation { module, pieces, positions });
        Ok(())
    }

    fn dimension(&self, (_, vertex): (Vertex, Vertex), degree: i64) -> usize {
        self.listed.as_ref().and_then(|n| n.pieces.get(&(vertex, degree))).map_or(0, Vec::len)
    }

    fn action(&mut self, (_, word): Sides, degree: i64) -> Entries<F> {
        let Some(Truncation { module, pieces, positions }) = &self.listed else {
            return Vec::new();
        };
        let (path, one) = (self.source.basis().words().path(word), self.source.field().one());
        let row = |&b: &usize| {
            let image = module.act_by_path(&[(b, one.clone())], path);
            image.into_iter().map(move |(j, c)| ((positions[b], positions[j]), c))
        };
        pieces.get(&(path.source(), degree)).into_iter().flatten().flat_map(row).collect()
    }
}

/// The algebra itself, for Hochschild cohomology or homology.
#[derive(Debug)]
pub(super) struct AlgebraCoefficients<F: Field> {
    resolution: BimoduleResolution<F>,
    corners: Corners<F>,
}

impl<F: Field> AlgebraCoefficients<F> {
    pub(super) fn new(basis: &Basis<F>, variance: Variance, control: &Control) -> Result<Self> {
        let resolution = BimoduleResolution::graded(basis, control)?;
        Ok(Self { resolution, corners: Corners::new(basis, variance, Some(0), control)? })
    }

    /// The degree of the words that stand for values of this degree, if there are any.
    fn word_degree(&self, degree: i64) -> Option<Degree> {
        let is_dual = self.corners.variance == Variance::Homology;
        Degree::try_from(if is_dual { -degree } else { degree }).ok()
    }
}

impl<F: Field> Coefficients<F> for AlgebraCoefficients<F> {
    fn resolved(&self) -> &Resolved<F> {
        &self.resolution.top
    }

    fn differential(&self, n: usize, control: &Control) -> Result<Vec<SidedTerm<F>>> {
        let images = self.resolution.images(&*self.resolution.step(n, control)?);
        let terms = (0..u32::MAX).zip(images).flat_map(|(column, image)| {
            image.into_iter().map(move |((u, (row, w)), c)| (column, row, (Some(u), w), c))
        });
        Ok(terms.collect())
    }

    fn ends(&self, n: usize, control: &Control) -> Result<Vec<(Vertex, Vertex)>> {
        self.resolution.term(n, control)
    }

    fn list_through(&mut self, degree: Degree, control: &Control) -> Result<()> {
        let basis = self.resolution.top.basis();
        if !basis.extent().covers(degree) {
            return Err(HomologyError::BasisTooShort { needed: degree });
        }
        self.corners = Corners::new(basis, self.corners.variance, Some(degree), control)?;
        Ok(())
    }

    fn dimension(&self, ends: (Vertex, Vertex), degree: i64) -> usize {
        self.word_degree(degree).map_or(0, |degree| self.corners.summand(ends, Some(degree)).len())
    }

    fn action(&mut self, (left, w): Sides, degree: i64) -> Entries<F> {
        let words = self.resolution.top.basis().words();
        let Some((u, degree)) = left.zip(self.word_degree(degree)) else { return Vec::new() };
        let factor = match self.corners.variance {
            Variance::Cohomology => Some(degree),
            Variance::Homology => degree.checked_sub(words.degree(u) + words.degree(w)),
        };
        factor.map_or_else(Vec::new, |factor| self.corners.action((u, w), Some(factor)))
    }
}
