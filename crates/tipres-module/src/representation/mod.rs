//! Finite-dimensional modules, by a matrix for each arrow.
//!
//! The basis of M is numbered vertex by vertex, and only nonzero entries are stored, so an arrow
//! that acts as zero costs nothing whatever the dimensions.

mod construct;
mod spin;

use std::ops::Range;

use tipres_compact::Sort;
use tipres_control::Control;
use tipres_field::Field;
use tipres_linalg::add_like_terms;
use tipres_path::{Arrow, Degree, Element, Path, PathAlgebra, PathError, Vertex};

use crate::ModuleError;

/// A vector of a representation: `(basis vector, nonzero coefficient)`, in increasing order.
pub(crate) type Coordinates<F> = Vec<(usize, <F as Field>::Element)>;

/// A finite-dimensional right module: a space Mv for each vertex, and a matrix for each arrow.
///
/// Matrices act on row vectors. The basis of M is that of Mv₁, then that of Mv₂, and so on;
/// a vector is a list of `(basis vector, coefficient)`.
#[derive(Clone, Debug)]
pub struct Representation<F: Field> {
    ring: PathAlgebra<F>,
    /// Where the basis of each Mv starts, and then the dimension.
    offsets: Vec<usize>,
    /// For each arrow, its nonzero rows in increasing order.
    actions: Vec<Vec<(usize, Coordinates<F>)>>,
    degrees: Option<Vec<Degree>>,
}

impl<F: Field> Representation<F> {
    /// The representation with these matrices, each a list of rows. Arrows left out act as zero.
    ///
    /// A matrix with no entries may be given with no rows. See [`check`](Self::check) for the relations.
    ///
    /// # Errors
    /// If the dimensions or a matrix do not fit the quiver, or an arrow has two matrices.
    pub fn new(
        ring: &PathAlgebra<F>,
        dimensions: &[usize],
        matrices: impl IntoIterator<Item = (Arrow, Vec<Vec<F::Element>>)>,
    ) -> Result<Self, ModuleError> {
        let quiver = ring.quiver();
        let mut module = Self::with_zero_action(ring, dimensions)?;
        let mut given = vec![false; quiver.arrow_count()];
        for (arrow, matrix) in matrices {
            let repeated =
                std::mem::replace(given.get_mut(arrow.index()).ok_or(PathError::Foreign)?, true);
            let name = || quiver.arrow_name(arrow).to_owned();
            if repeated {
                return Err(ModuleError::RepeatedArrow(name()));
            }
            let (from, to) =
                (module.basis(quiver.source(arrow)), module.basis(quiver.target(arrow)));
            let (rows, columns) = (from.len(), to.len());
            let fits = matrix.len() == rows && matrix.iter().all(|row| row.len() == columns);
            let empty = rows.min(columns) == 0 && matrix.iter().all(Vec::is_empty);
            if !fits && !empty {
                return Err(ModuleError::Shape { arrow: name(), rows, columns });
            }
            for (index, row) in from.zip(matrix) {
                module.push_row(arrow, index, to.clone().zip(row).collect());
            }
        }
        Ok(module)
    }

    /// The representation with these entries `(arrow, row, column, coefficient)`, in any order.
    /// Rows and columns are positions in the basis of the whole module; repeated entries add up.
    ///
    /// # Errors
    /// If the dimensions do not fit the quiver, or an entry lies outside the spaces at the ends of its arrow.
    pub fn from_entries(
        ring: &PathAlgebra<F>,
        dimensions: &[usize],
        entries: impl IntoIterator<Item = (Arrow, usize, usize, F::Element)>,
    ) -> Result<Self, ModuleError> {
        let (quiver, mut module) = (ring.quiver(), Self::with_zero_action(ring, dimensions)?);
        let mut by_arrow = vec![Vec::new(); quiver.arrow_count()];
        for (arrow, row, column, c) in entries {
            by_arrow.get_mut(arrow.index()).ok_or(PathError::Foreign)?.push((row, column, c));
        }
        for (arrow, entries) in quiver.arrows().zip(by_arrow) {
            let (from, to) =
                (module.basis(quiver.source(arrow)), module.basis(quiver.target(arrow)));
            if !entries.iter().all(|(i, j, _)| from.contains(i) && to.contains(j)) {
                let arrow = quiver.arrow_name(arrow).to_owned();
                return Err(ModuleError::Shape { arrow, rows: from.len(), columns: to.len() });
            }
            module.push_entries(arrow, entries);
        }
        Ok(module)
    }

    /// The module of dimension 1 on which every arrow acts as 1.
    ///
    /// # Errors
    /// If the quiver does not have exactly one vertex, or that action breaks one of `relations`.
    pub fn trivial(ring: &PathAlgebra<F>, relations: &[Element<F>]) -> Result<Self, ModuleError> {
        let quiver = ring.quiver();
        if quiver.vertex_count() != 1 {
            return Err(ModuleError::TrivialNeedsOneVertex(quiver.vertex_count()));
        }
        let module =
            Self::from_entries(ring, &[1], quiver.arrows().map(|a| (a, 0, 0, ring.field().one())))?;
        match module.check(relations, &Control::new()) {
            Err(ModuleError::BrokenRelation { relation, .. }) => {
                Err(ModuleError::NoTrivialModule(relation))
            }
            checked => checked.map(|()| module),
        }
    }

    /// The same module with its basis vectors in these degrees.
    ///
    /// # Errors
    /// [`ModuleError::NotAGrading`] unless there is one for each basis vector, and each arrow raises the degree by its weight.
    pub fn with_degrees(mut self, degrees: Vec<Degree>) -> Result<Self, ModuleError> {
        let quiver = self.ring.quiver();
        let respects = |(arrow, i, j, _): (Arrow, usize, usize, _)| {
            degrees[j].checked_sub(degrees[i]) == Some(quiver.weight(arrow))
        };
        if degrees.len() != self.dimension() || !self.entries().all(respects) {
            return Err(ModuleError::NotAGrading);
        }
        self.degrees = Some(degrees);
        Ok(self)
    }

    /// The nonzero entries, as [`from_entries`](Self::from_entries) takes them, by arrow and then by row.
    pub fn entries(&self) -> impl Iterator<Item = (Arrow, usize, usize, &F::Element)> {
        self.ring.quiver().arrows().flat_map(move |arrow| {
            self.rows(arrow)
                .flat_map(move |(i, image)| image.iter().map(move |(j, c)| (arrow, i, *j, c)))
        })
    }

    fn with_zero_action(ring: &PathAlgebra<F>, dimensions: &[usize]) -> Result<Self, ModuleError> {
        let quiver = ring.quiver();
        let (expected, found) = (quiver.vertex_count(), dimensions.len());
        if expected != found {
            return Err(ModuleError::DimensionVector { expected, found });
        }
        let mut offsets = vec![0_usize];
        for (vertex, &dimension) in dimensions.iter().enumerate() {
            let end = offsets[vertex].checked_add(dimension);
            offsets.push(end.filter(|&n| u32::try_from(n).is_ok()).ok_or(ModuleError::TooLarge)?);
        }
        let actions = vec![Vec::new(); quiver.arrow_count()];
        Ok(Self { ring: ring.clone(), offsets, actions, degrees: None })
    }

    /// Sets the image of a basis vector, which comes after those already set for this arrow.
    pub(crate) fn push_row(&mut self, arrow: Arrow, index: usize, image: Coordinates<F>) {
        let image = collect(self.ring.field(), image);
        if !image.is_empty() {
            self.actions[arrow.index()].push((index, image));
        }
    }

    /// Checks that each relation acts as zero, and names the first that does not.
    ///
    /// # Errors
    /// If one does not, or is over another quiver.
    pub fn check(&self, relations: &[Element<F>], control: &Control) -> Result<(), ModuleError> {
        let one = self.ring.field().one();
        for (index, relation) in relations.iter().enumerate() {
            let relation = self.ring.adopt(relation)?;
            for basis_vector in self.moved_by(&relation) {
                control.check()?;
                if !self.act(&[(basis_vector, one.clone())], &relation).is_empty() {
                    let relation = self.ring.format(&relation);
                    return Err(ModuleError::BrokenRelation { index, relation });
                }
            }
        }
        Ok(())
    }

    /// The basis vectors that `x` may fail to kill. Those that only a vertex of `x` moves come last.
    fn moved_by<'a>(&'a self, x: &'a Element<F>) -> impl Iterator<Item = usize> + 'a {
        let paths = || x.terms().iter().map(|(path, _)| path);
        let first_arrows = paths().filter_map(|path| path.arrows().first());
        let mut rows: Vec<_> =
            first_arrows.flat_map(|arrow| &self.actions[arrow.index()]).map(|row| row.0).collect();
        rows.sort_unstable();
        rows.dedup();
        let fixed = paths().filter(|path| path.is_vertex()).flat_map(|v| self.basis(v.source()));
        rows.into_iter().chain(fixed)
    }

    /// The path algebra that acts.
    pub fn ring(&self) -> &PathAlgebra<F> {
        &self.ring
    }

    /// The dimension of M.
    pub fn dimension(&self) -> usize {
        self.offsets[self.offsets.len() - 1]
    }

    /// The dimension of each Mv.
    pub fn dimensions(&self) -> Vec<usize> {
        self.offsets.windows(2).map(|pair| pair[1] - pair[0]).collect()
    }

    /// The basis vectors that span Mv; none for a vertex of another quiver.
    pub fn basis(&self, vertex: Vertex) -> Range<usize> {
        self.offsets.get(vertex.index()..vertex.index() + 2).map_or(0..0, |pair| pair[0]..pair[1])
    }

    /// The degree of each basis vector, if the module was made from a graded presentation or was given [degrees](Self::with_degrees).
    pub fn degrees(&self) -> Option<&[Degree]> {
        self.degrees.as_deref()
    }

    /// The nonzero rows of an arrow's matrix: each basis vector that it does not kill, with its image.
    pub fn rows(&self, arrow: Arrow) -> impl Iterator<Item = (usize, &[(usize, F::Element)])> {
        let rows = self.actions.get(arrow.index()).into_iter().flatten();
        rows.map(|(index, image)| (*index, image.as_slice()))
    }

    /// The image of one basis vector under an arrow.
    pub fn image(&self, basis_vector: usize, arrow: Arrow) -> &[(usize, F::Element)] {
        let rows = self.actions.get(arrow.index()).map_or(&[][..], Vec::as_slice);
        rows.binary_search_by_key(&basis_vector, |row| row.0).map_or(&[], |found| &rows[found].1)
    }

    /// `vector * path`, in increasing order and with no zero coefficient.
    pub fn act_by_path(
        &self,
        vector: &[(usize, F::Element)],
        path: &Path,
    ) -> Vec<(usize, F::Element)> {
        let source = self.basis(path.source());
        let start = vector.iter().filter(|(index, _)| source.contains(index)).cloned().collect();
        let start = collect(self.ring.field(), start);
        path.arrows().iter().fold(start, |vector, &arrow| self.act_by_arrow(&vector, arrow))
    }

    /// `vector * x`, in increasing order and with no zero coefficient.
    pub fn act(&self, vector: &[(usize, F::Element)], x: &Element<F>) -> Vec<(usize, F::Element)> {
        let field = self.ring.field();
        let terms = x.terms().iter().flat_map(|(path, c)| {
            self.act_by_path(vector, path).into_iter().map(move |(i, a)| (i, field.mul(&a, c)))
        });
        collect(field, terms.collect())
    }

    /// `vector * arrow`, in increasing order and with no zero coefficient.
    pub fn act_by_arrow(
        &self,
        vector: &[(usize, F::Element)],
        arrow: Arrow,
    ) -> Vec<(usize, F::Element)> {
        let field = self.ring.field();
        let terms = vector.iter().flat_map(|(i, c)| {
            self.image(*i, arrow).iter().map(move |(j, a)| (*j, field.mul(c, a)))
        });
        collect(field, terms.collect())
    }

    /// Hom(M, k) in the dual basis, over the [opposite](tipres_path::Quiver::opposite) quiver.
    ///
    /// `opposite` is the path algebra of that quiver, under any order. Degree d becomes t − d,
    /// where t is the highest degree of M.
    ///
    /// # Errors
    /// If `opposite` is on some other quiver.
    pub fn dual(&self, opposite: &PathAlgebra<F>) -> Result<Self, ModuleError> {
        if *opposite.quiver() != self.ring.quiver().opposite() {
            return Err(PathError::Foreign.into());
        }
        let transposed = self.entries().map(|(arrow, i, j, c)| (arrow, j, i, c.clone()));
        let mut dual = Self::from_entries(opposite, &self.dimensions(), transposed)?;
        dual.degrees = self.degrees().map(|degrees| {
            let top = degrees.iter().copied().max().unwrap_or(0);
            degrees.iter().map(|degree| top - degree).collect()
        });
        Ok(dual)
    }

    /// Sets the matrix of an arrow from its entries `(row, column, coefficient)`, in any order.
    pub(crate) fn push_entries(
        &mut self,
        arrow: Arrow,
        mut entries: Vec<(usize, usize, F::Element)>,
    ) {
        entries.sort_compact_by_key(|entry| entry.0);
        for row in entries.chunk_by(|a, b| a.0 == b.0) {
            self.push_row(arrow, row[0].0, row.iter().map(|(_, j, c)| (*j, c.clone())).collect());
        }
    }
}

/// The sum of these terms, in increasing order.
fn collect<F: Field>(field: &F, mut terms: Coordinates<F>) -> Coordinates<F> {
    add_like_terms(field, &mut terms, usize::cmp);
    terms
}
