//! The module Me over a corner eAe.

use std::ops::Range;

use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::Algebra;
use tipres_linalg::{Multiplier, RowSum, SparseMatrix};
use tipres_module::{Module, Representation};
use tipres_path::{PathAlgebra, PathError};

use crate::algebra::Tree;
use crate::corner::{Corner, Projection};
use crate::error::Result;
use crate::linear::{Coordinates, Linear, Row, Subspace};

/// The entries of the images under words that are held before they are added up.
const BUFFER_ENTRIES: usize = 1 << 20;

/// A module by its matrices, checked against the relations.
pub(super) fn finite_module<F: Field>(
    algebra: &Algebra<F>,
    module: &Module<F>,
    control: &Control,
) -> Result<Representation<F>> {
    let Module::Represented(module) = module else {
        let presentation = module.presentation(algebra, control)?;
        return Ok(Representation::from_presentation(algebra, &presentation, control)?.0);
    };
    if module.ring().quiver() != algebra.ring().quiver() {
        return Err(PathError::Foreign.into());
    }
    module.check(algebra.elements(), control)?;
    Ok(module.clone())
}

/// A right module, by the matrices of the vertices and then of the arrows.
pub(super) struct Matrices<F: Field> {
    dimension: usize,
    generators: Vec<SparseMatrix<F>>,
}

impl<F: Field> Matrices<F> {
    pub(super) fn new(module: &Representation<F>) -> Self {
        let (quiver, dimension) = (module.ring().quiver(), module.dimension());
        let matrix = |row: &dyn Fn(usize) -> Vec<(usize, F::Element)>| {
            let mut matrix = SparseMatrix::new(dimension);
            (0..dimension)
                .for_each(|i| matrix.push_row(row(i).into_iter().map(|(j, c)| (j as u32, c))));
            matrix
        };
        let fixed = |v, i| {
            Vec::from_iter(module.basis(v).contains(&i).then(|| (i, module.ring().field().one())))
        };
        let vertices = quiver.vertices().map(|v| matrix(&|i| fixed(v, i)));
        let arrows = quiver.arrows().map(|a| matrix(&|i| module.image(i, a).to_vec()));
        Self { dimension, generators: vertices.chain(arrows).collect() }
    }
}

/// The vertices that an idempotent eᵢ becomes. Meᵢ is `degree` copies of the space at each.
pub(super) struct Layout {
    pub(super) vertices: Range<usize>,
    pub(super) degree: usize,
}

pub(super) struct Carried<F: Field> {
    pub(super) module: Representation<F>,
    /// Its basis, inside M. The vectors at the vertices of an unsplit block are left empty.
    pub(super) basis: Vec<Coordinates<F>>,
}

pub(super) fn carry<F: Field>(
    corner: &Corner<'_, F>,
    layouts: &[Layout],
    arrows: &[&Projection<F>],
    ring: &PathAlgebra<F>,
    module: &Matrices<F>,
) -> Result<Carried<F>> {
    let (k, tree) = (corner.k, &corner.algebra.right.tree);
    let generators: Vec<_> =
        module.generators.iter().map(|g| k.multiplier(g)).collect::<Result<_>>()?;
    let idempotents: Vec<_> = corner.idempotents.iter().map(Vec::as_slice).collect();
    let images = act(
        k,
        tree,
        &generators,
        &SparseMatrix::identity(k.field, module.dimension),
        &idempotents,
    )?;
    let spaces: Vec<_> =
        images.iter().map(|image| Subspace::new(k, image)).collect::<Result<_>>()?;
    let (mut dimensions, mut starts, mut basis) = (Vec::new(), Vec::new(), Vec::new());
    for (space, layout) in spaces.iter().zip(layouts) {
        let copies = layout.vertices.len() * layout.degree;
        starts.push(basis.len());
        dimensions.resize(layout.vertices.end, space.dimension() / copies);
        if copies == 1 {
            basis.extend(space.basis.rows().map(<[_]>::to_vec));
        } else {
            basis.resize(basis.len() + space.dimension() / layout.degree, Vec::new());
        }
    }
    let mut entries = Vec::new();
    for (i, space) in spaces.iter().enumerate().filter(|(_, space)| space.dimension() > 0) {
        let leaving: Vec<_> =
            ring.quiver().arrows().zip(arrows).filter(|(_, word)| word.source == i).collect();
        let elements: Vec<_> = leaving.iter().map(|(_, word)| &word.element[..]).collect();
        for ((arrow, word), images) in
            leaving.iter().zip(act(k, tree, &generators, &space.basis, &elements)?)
        {
            for (row, image) in (starts[i]..).zip(images.rows()) {
                let image = spaces[word.target].coordinates(image).into_iter();
                entries
                    .extend(image.map(|(j, c)| (*arrow, row, starts[word.target] + j as usize, c)));
            }
        }
    }
    Ok(Carried { module: Representation::from_entries(ring, &dimensions, entries)?, basis })
}

/// The images of vectors of a module under each of some elements. Each word acts once.
fn act<F: Field>(
    k: Linear<'_, F>,
    tree: &Tree,
    generators: &[Multiplier<F>],
    rows: &SparseMatrix<F>,
    elements: &[&Row<F>],
) -> Result<Vec<SparseMatrix<F>>> {
    let words: Vec<_> = elements.iter().flat_map(|x| x.iter().map(|term| term.0)).collect();
    let zero = SparseMatrix::from_rows(rows.column_count(), rows.rows().map(|_| [].as_slice()));
    let (mut sums, mut buffer, mut held) = (vec![zero; elements.len()], Vec::new(), 0);
    let mut step = |rows: &SparseMatrix<F>, g: usize| Ok(generators[g].mul(rows, k.control)?);
    tree.walk(&words, rows, &mut step, &mut |word, images| {
        buffer.push((word, images.clone()));
        held += images.entry_count() + images.row_count();
        if held > BUFFER_ENTRIES {
            add_up(k, &mut sums, elements, &std::mem::take(&mut buffer));
            held = 0;
        }
    })?;
    add_up(k, &mut sums, elements, &buffer);
    Ok(sums)
}

/// Adds to the sum for each element the images under these words, times its coefficients.
fn add_up<F: Field>(
    k: Linear<'_, F>,
    sums: &mut [SparseMatrix<F>],
    elements: &[&Row<F>],
    images: &[(u32, SparseMatrix<F>)],
) {
    for (sum, element) in sums.iter_mut().zip(elements) {
        let coefficient = |word: &u32| {
            element.binary_search_by_key(word, |term| term.0).ok().map(|i| &element[i].1)
        };
        let terms: Vec<_> =
            images.iter().filter_map(|(word, image)| Some((coefficient(word)?, image))).collect();
        let (mut total, one) = (RowSum::new(k.field), k.field.one());
        let row = |(i, before)| {
            total.add_multiple(&one, before);
            terms.iter().for_each(|(c, image)| total.add_multiple(c, image.row(i)));
            total.drain().collect::<Vec<_>>()
        };
        *sum = SparseMatrix::from_rows(sum.column_count(), sum.rows().enumerate().map(row));
    }
}
