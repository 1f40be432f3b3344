//! The quiver of the Ext algebra E of any module, with arrows of degree 0.
//!
//! With one primitive idempotent of End(M) from each conjugacy class, and e their sum, eEe is the
//! basic algebra. Its arrows are a basis of eRe modulo R², where R = rad End(M) ⊕ E₁ ⊕ E₂ ⊕ ….

use tipres_compact::Sort;
use tipres_control::Control;
use tipres_field::Field;
use tipres_finite::FiniteError;
use tipres_linalg::{SparseMatrix, independent_rows, reduce_rows, to_u32};
use tipres_path::{Element, PathAlgebra, Quiver};
use tipres_resolution::Guarantee;

use super::endomorphisms::Structure;
use super::path_basis::PathBasis;
use super::relations::reversed;
use super::{ExtAlgebra, Generator, lift, multiplication};
use crate::Ext;
use crate::cocycle::Lift;
use crate::error::{HomologyError, Result};
use crate::linear::{Row, Table, matrix, row_space};

/// A quiver with relations whose algebra is the basic algebra of Ext(M, M) in the finished degrees.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ExtQuiver<F: Field> {
    /// The path algebra. The weights are the `degrees`, unless one of those is 0: then all are 1.
    pub ring: PathAlgebra<F>,
    /// The relations, by degree. Those of positive degree are minimal.
    pub relations: Vec<Element<F>>,
    /// The homological degree of each arrow.
    pub degrees: Vec<usize>,
    /// For each vertex, how often its indecomposable module is a summand of M.
    /// If all are 1, the algebra is Ext(M, M) itself.
    pub multiplicities: Vec<usize>,
}

impl<F: Field> ExtAlgebra<F> {
    /// The quiver and relations in the finished degrees, for any module.
    /// It is the [`presentation`](Self::presentation) where there is one.
    ///
    /// # Errors
    /// [`HomologyError::NotSplit`] unless End(M) modulo its radical is found to be a product of
    /// matrix algebras over the field.
    pub fn quiver(&mut self, control: &Control) -> Result<ExtQuiver<F>> {
        if let Ok((ring, relations)) = self.presentation() {
            let degrees = self.generators.iter().map(|g| g.lift.cocycle.degree()).collect();
            let multiplicities = vec![1; ring.quiver().vertex_count()];
            return Ok(ExtQuiver { ring, relations, degrees, multiplicities });
        }
        if matches!(self.guarantee(), Guarantee::ThroughDegree(_)) {
            return Err(HomologyError::NeedsExact);
        }
        let (vertices, multiplicities) = self.primitive_idempotents(control)?;
        let mut arrows = self.uniform_generators(&vertices, control)?;
        let degrees: Vec<_> = arrows.iter().map(|arrow| arrow.lift.cocycle.degree()).collect();
        let ring =
            PathAlgebra::new(self.ext.hom.source.field().clone(), named(vertices.len(), &arrows)?);
        let (mut paths, mut relations) = (PathBasis::new(&ring, &degrees, vertices), Vec::new());
        for n in 0..=self.counts.len() {
            let in_reach = arrows.iter_mut().take_while(|arrow| arrow.lift.cocycle.degree() <= n);
            let tables =
                in_reach.map(|arrow| multiplication(&self.ext, &mut arrow.lift, n, control));
            relations.extend(paths.add_degree(&tables.collect::<Result<Vec<_>>>()?, control)?);
        }
        let (ring, relations) = reversed(&ring, &relations);
        Ok(ExtQuiver { ring, relations, degrees, multiplicities })
    }

    /// One primitive idempotent from each class, and the size of the class.
    fn primitive_idempotents(&self, control: &Control) -> Result<(Vec<Row<F>>, Vec<usize>)> {
        let Structure::Radical { algebra, basis, .. } = &self.endomorphisms.structure else {
            return Err(HomologyError::NotSplit);
        };
        let mut all = match algebra.primitive_idempotents(control) {
            Err(FiniteError::Stopped(stopped)) => return Err(stopped.into()),
            all => all.map_err(|_| HomologyError::NotSplit)?,
        };
        all.sort_compact_by_key(|idempotent| idempotent.0);
        let classes = all.chunk_by(|a, b| a.0 == b.0);
        let (first, sizes): (_, Vec<_>) =
            classes.map(|class| (class[0].1.clone(), class.len())).unzip();
        let semisimple = sizes.iter().map(|size| size * size).sum::<usize>();
        if semisimple + basis.row_count() != algebra.dimension() {
            return Err(HomologyError::NotSplit);
        }
        Ok((first, sizes))
    }

    /// The arrows, by degree.
    fn uniform_generators(
        &mut self,
        vertices: &[Row<F>],
        control: &Control,
    ) -> Result<Vec<Generator<F>>> {
        let Self { ext, endomorphisms, generators, squares, .. } = self;
        let Structure::Radical { basis, lifts, .. } = &mut endomorphisms.structure else {
            return Err(HomologyError::NotSplit);
        };
        let field = ext.hom.source.field();
        let mut idempotents =
            vertices.iter().map(|e| lift(ext, 0, e, control)).collect::<Result<Vec<_>>>()?;
        let spanning = multiplications(ext, lifts.iter_mut(), 0, control)?;
        let products = spanning.iter().flat_map(|x| basis.rows().map(|y| x.apply(field, y)));
        let square = row_space(field, &matrix(basis.column_count(), products), control)?;
        let mut arrows = Vec::new();
        let mut add = |n, spanning: &[Table<F>], square: &SparseMatrix<F>| -> Result<()> {
            let mut parts = Vec::new();
            for (source, e) in
                multiplications(ext, idempotents.iter_mut(), n, control)?.iter().enumerate()
            {
                for (target, vertex) in vertices.iter().enumerate() {
                    control.check()?;
                    let part =
                        |x: &Table<F>| (e.apply(field, &x.apply(field, vertex)), (source, target));
                    parts.extend(spanning.iter().map(part).filter(|part| !part.0.is_empty()));
                }
            }
            let classes = matrix(square.column_count(), parts.iter().map(|part| part.0.clone()));
            for row in
                independent_rows(field, &reduce_rows(field, square, &classes, control)?, control)?
            {
                arrows.push(Generator::new(ext, n, parts[row].0.clone(), parts[row].1, control)?);
            }
            Ok(())
        };
        add(0, &spanning, &square)?;
        for (n, square) in &*squares {
            let lifts =
                generators.iter_mut().map(|g| &mut g.lift).filter(|g| g.cocycle.degree() == *n);
            add(*n, &multiplications(ext, lifts, *n, control)?, square)?;
        }
        Ok(arrows)
    }
}

fn multiplications<'a, F: Field>(
    ext: &Ext<F>,
    lifts: impl Iterator<Item = &'a mut Lift<F>>,
    n: usize,
    control: &Control,
) -> Result<Vec<Table<F>>> {
    lifts.map(|lift| multiplication(ext, lift, n, control)).collect()
}

/// The quiver with the vertices v1, v2, …, and the arrows xn_1, xn_2, … in degree n.
fn named<F: Field>(vertex_count: usize, arrows: &[Generator<F>]) -> Result<Quiver> {
    let mut quiver = Quiver::new();
    let vertices = (1..=vertex_count).map(|number| quiver.add_vertex(format!("v{number}")));
    let vertices = vertices.collect::<Result<Vec<_>, _>>()?;
    let degree = |arrow: &Generator<F>| arrow.lift.cocycle.degree();
    let is_weighted = arrows.iter().all(|arrow| degree(arrow) > 0);
    for same_degree in arrows.chunk_by(|a, b| degree(a) == degree(b)) {
        for (number, generator) in (1..).zip(same_degree) {
            let (name, (source, target)) =
                (format!("x{}_{number}", degree(generator)), generator.ends);
            let arrow = quiver.add_arrow(name, vertices[source], vertices[target])?;
            if is_weighted {
                quiver.set_weight(arrow, to_u32(degree(generator))?)?;
            }
        }
    }
    Ok(quiver)
}
