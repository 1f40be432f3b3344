//! The Ext algebra E = Ext(M, M), by generators and relations.
//!
//! Only generators are lifted to chain maps. Every product of classes of positive degree is a sum
//! of terms g·x with g a generator, so their lifts give all the decomposables of the next degree,
//! and a complement of those is the next set of generators.
//!
//! Within this module g·x is first g, then x. Only the finished presentation is turned round.

mod endomorphisms;
mod path_basis;
mod quiver;
mod relations;

use std::collections::BTreeMap;

use tipres_control::Control;
use tipres_field::Field;
use tipres_linalg::{SparseMatrix, independent_rows, reduce_rows};
use tipres_path::{Element, PathAlgebra};
use tipres_resolution::Guarantee;

use self::endomorphisms::{Endomorphisms, Structure};
pub use self::quiver::ExtQuiver;
use self::relations::Relations;
use crate::cocycle::Lift;
use crate::error::{HomologyError, Result};
use crate::linear::{Row, Table, matrix, pivot_columns, row_space};
use crate::{Cocycle, Ext, Resolved};

/// The algebra E = Ext(M, M) of a finite-dimensional module, in the degrees computed so far.
///
/// The product is composition, with no signs: `f*g` is f∘g, or [`g.then(f)`](Cocycle::then). So the
/// arrows of degree 1 in Ext(Λ/J, Λ/J) run against those of Λ, and for a Koszul algebra this is
/// [`quadratic_dual`](tipres_koszul::quadratic_dual).
#[derive(Debug)]
pub struct ExtAlgebra<F: Field> {
    ext: Ext<F>,
    endomorphisms: Endomorphisms<F>,
    /// A basis of E₊ modulo E₊², by degree.
    generators: Vec<Generator<F>>,
    /// For each finished degree from 1, the dimension of J/J², if the radical J is known.
    counts: Vec<Option<usize>>,
    /// J² in each degree that has generators, where E₀ is not spanned by vertices.
    squares: Vec<(usize, SparseMatrix<F>)>,
    /// Present when E₀ is spanned by vertices.
    relations: Option<Relations<F>>,
}

#[derive(Debug)]
struct Generator<F: Field> {
    class: Row<F>,
    /// The idempotents that fix it on the left and on the right, when E₀ is spanned by vertices.
    ends: (usize, usize),
    lift: Lift<F>,
}

impl<F: Field> ExtAlgebra<F> {
    /// The Ext algebra, with degree 0 computed.
    pub fn new(module: &Resolved<F>, control: &Control) -> Result<Self> {
        let mut ext = Ext::new(module, module.module(), control)?;
        ext.extend(0, control)?;
        require_closed(&ext)?;
        let endomorphisms = Endomorphisms::new(&ext, control)?;
        let has_vertices = matches!(endomorphisms.structure, Structure::Vertices);
        let relations = has_vertices.then(|| Relations::new(&ext, &endomorphisms)).transpose()?;
        Ok(Self {
            ext,
            endomorphisms,
            generators: Vec::new(),
            counts: Vec::new(),
            squares: Vec::new(),
            relations,
        })
    }

    /// Computes degrees 0 to `length`. After an error the finished degrees stand.
    pub fn extend(&mut self, length: usize, control: &Control) -> Result<()> {
        (self.counts.len() + 1..=length).try_for_each(|n| self.add_degree(n, control))
    }

    /// The dimension of each finished degree, from 0.
    pub fn dimensions(&self) -> Vec<usize> {
        self.ext.dimensions().into_iter().take(self.counts.len() + 1).collect()
    }

    /// The same by internal degree, when the algebra and the module are graded.
    pub fn graded_dimensions(&self) -> Option<Vec<BTreeMap<i64, usize>>> {
        Some(self.ext.graded_dimensions()?.into_iter().take(self.counts.len() + 1).collect())
    }

    /// As for [`Ext`]. Under a bound, generators and relations of higher internal degree may be missing too.
    pub fn guarantee(&self) -> Guarantee {
        self.ext.guarantee()
    }

    /// The underlying Ext, for cocycles and coordinates.
    pub fn ext(&self) -> &Ext<F> {
        &self.ext
    }

    /// The number of minimal generators in each finished degree, from 1.
    ///
    /// It is the dimension of J/J² in that degree, where J = rad End(M) ⊕ E₁ ⊕ E₂ ⊕ ….
    pub fn generators(&self) -> Result<Vec<usize>> {
        self.counts.iter().map(|count| count.ok_or(HomologyError::RadicalUnknown)).collect()
    }

    /// The number of minimal relations in each finished degree, from 1.
    pub fn relations(&self) -> Result<Vec<usize>> {
        Ok(self.quiver_algebra()?.counts())
    }

    /// A quiver with minimal relations whose algebra agrees with E in the finished degrees.
    /// The weight of an arrow is its homological degree.
    ///
    /// End(M) must be a product of copies of the field, as it is for a sum of distinct simples.
    /// For other modules, see [`quiver`](Self::quiver).
    pub fn presentation(&self) -> Result<(PathAlgebra<F>, Vec<Element<F>>)> {
        Ok(self.quiver_algebra()?.presentation())
    }

    /// A cocycle for each arrow of the [`presentation`](Self::presentation), in order.
    pub fn arrows(&self) -> Result<Vec<Cocycle<F>>> {
        self.quiver_algebra()?;
        Ok(self.generators.iter().map(|generator| generator.lift.cocycle.clone()).collect())
    }

    fn quiver_algebra(&self) -> Result<&Relations<F>> {
        let dimension = self.endomorphisms.basis.len();
        self.relations.as_ref().ok_or(HomologyError::NotAQuiverAlgebra { dimension })
    }

    fn add_degree(&mut self, n: usize, control: &Control) -> Result<()> {
        self.ext.extend(n, control)?;
        require_closed(&self.ext)?;
        let ext = &self.ext;
        let dimension = ext.hom.cohomology.classes(n, control)?.cocycles.len();
        Lift::reach_all(self.generators.iter_mut().map(|g| &mut g.lift), n, control)?;
        let by_generator = |g: &mut Generator<F>| multiplication(ext, &mut g.lift, n, control);
        let tables: Vec<_> = self.generators.iter_mut().map(by_generator).collect::<Result<_>>()?;
        let products = tables.iter().flat_map(Table::rows).map(|(_, row)| row.iter().cloned());
        let decomposables =
            row_space(ext.hom.source.field(), &matrix(dimension, products), control)?;

        let mut generators = self.complement(n, &decomposables, control)?;
        let count = self.count_modulo_radical(n, decomposables, &mut generators, control)?;
        if let Some(relations) = &mut self.relations {
            relations.add_degree(&self.ext, &tables, &generators, control)?;
        }
        self.generators.append(&mut generators);
        self.counts.push(count);
        Ok(())
    }

    /// Classes that complete the decomposables to a basis of Eₙ, uniform if there are vertices.
    fn complement(
        &mut self,
        n: usize,
        decomposables: &SparseMatrix<F>,
        control: &Control,
    ) -> Result<Vec<Generator<F>>> {
        let (field, dimension) = (self.ext.hom.source.field(), decomposables.column_count());
        let is_pivot = pivot_columns(decomposables, dimension).into_iter().zip(0..u32::MAX);
        let missing: Vec<u32> = is_pivot.filter(|entry| !entry.0).map(|entry| entry.1).collect();
        if missing.is_empty() || self.relations.is_none() || self.endomorphisms.basis.len() == 1 {
            let generator =
                |k| Generator::new(&self.ext, n, vec![(k, field.one())], (0, 0), control);
            return missing.into_iter().map(generator).collect();
        }
        let parts = self.endomorphisms.uniform_parts(&self.ext, n, &missing, control)?;
        let classes = matrix(dimension, parts.iter().map(|part| part.class.iter().cloned()));
        let classes = reduce_rows(field, decomposables, &classes, control)?;
        let mut kept = independent_rows(field, &classes, control)?.into_iter().peekable();
        let keep = |(row, part)| kept.next_if_eq(&row).map(|_| part);
        Ok(parts.into_iter().enumerate().filter_map(keep).collect())
    }

    /// The dimension of Eₙ modulo the decomposables and the multiples of rad End(M) on either side.
    fn count_modulo_radical(
        &mut self,
        n: usize,
        mut square: SparseMatrix<F>,
        generators: &mut [Generator<F>],
        control: &Control,
    ) -> Result<Option<usize>> {
        let (ext, field) = (&self.ext, self.ext.hom.source.field());
        let (radical, lifts) = match &mut self.endomorphisms.structure {
            _ if generators.is_empty() => return Ok(Some(0)),
            Structure::Vertices => return Ok(Some(generators.len())),
            Structure::Unknown => return Ok(None),
            Structure::Radical { basis, lifts, .. } => (basis, lifts),
        };
        for lift in lifts {
            let table = multiplication(ext, lift, n, control)?;
            generators.iter().for_each(|g| square.push_row(table.apply(field, &g.class)));
        }
        for generator in generators {
            let table = multiplication(ext, &mut generator.lift, n, control)?;
            radical.rows().for_each(|x| square.push_row(table.apply(field, x)));
        }
        let square = row_space(field, &square, control)?;
        let count = square.column_count() - square.row_count();
        self.squares.push((n, square));
        Ok(Some(count))
    }
}

impl<F: Field> Generator<F> {
    fn new(
        ext: &Ext<F>,
        n: usize,
        class: Row<F>,
        ends: (usize, usize),
        control: &Control,
    ) -> Result<Self> {
        Ok(Self { lift: lift(ext, n, &class, control)?, class, ends })
    }
}

fn lift<F: Field>(
    ext: &Ext<F>,
    n: usize,
    class: &[(u32, F::Element)],
    control: &Control,
) -> Result<Lift<F>> {
    Lift::new(ext.representative(n, class, control)?, &ext.hom.source)
}

/// The table of x ↦ g·x into degree `n`, where `lift` lies over g.
fn multiplication<F: Field>(
    ext: &Ext<F>,
    lift: &mut Lift<F>,
    n: usize,
    control: &Control,
) -> Result<Table<F>> {
    let from = n - lift.cocycle.degree();
    ext.hom.induced(lift.component(from, control)?, n, from, control)
}

/// With negative internal degrees, a class within a bound may be a product of one beyond it.
fn require_closed<F: Field>(ext: &Ext<F>) -> Result<()> {
    match ext.guarantee() {
        Guarantee::ThroughDegree(_) if ext.hom.top() > 0 => Err(HomologyError::NeedsExact),
        _ => Ok(()),
    }
}
