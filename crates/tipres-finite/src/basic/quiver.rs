//! The quiver of a corner whose simple modules have dimension 1, apart from simple blocks.

use tipres_compact::Sort;
use tipres_field::Field;
use tipres_linalg::SparseMatrix;
use tipres_path::{PathAlgebra, Quiver};

use super::carry::{Layout, Matrices, carry};
use super::{BasicAlgebra, Unsplit};
use crate::corner::{Corner, Projection};
use crate::error::Result;
use crate::presentation::{INCONSISTENT, Operator, present};
use crate::split::Class;

/// Elements that generate a corner together with its idempotents, and how they act.
pub(super) type Generators<'a, F> = (Vec<&'a Projection<F>>, Vec<Operator<F>>);

pub(super) fn read_off<F: Field>(
    classes: &[Class<F>],
    mut corner: Corner<'_, F>,
    modules: &[Matrices<F>],
) -> Result<BasicAlgebra<F>> {
    let k = corner.k;
    move_into_radical(classes, &mut corner)?;
    let (arrows, operators) = minimal(&corner, generators(&corner)?)?;
    let (mut layouts, mut units, mut unsplit) = (Vec::new(), Vec::new(), Vec::new());
    let mut vertex_classes = Vec::new();
    for (i, class) in classes.iter().enumerate() {
        let top = &class.residue;
        let vertices = units.len()..units.len() + top.centre_degree();
        vertex_classes.resize(vertices.end, class);
        units.resize(
            vertices.end,
            if top.dimension == 1 { corner.unit(i) } else { SparseMatrix::identity(k.field, 1) },
        );
        if top.dimension > 1 {
            let (central, description) = (top.central.clone(), top.describe(k.field));
            unsplit.push(Unsplit { vertices: vertices.clone(), central, description });
        }
        layouts.push(Layout { vertices, degree: top.degree() });
    }
    let ring = path_algebra(&corner, &layouts, &arrows)?;
    let carried = modules.iter().map(|module| carry(&corner, &layouts, &arrows, &ring, module));
    let carried = carried.collect::<Result<Vec<_>>>()?.into_iter();
    let (modules, bases) = carried.map(|carried| (carried.module, carried.basis)).unzip();
    Ok(BasicAlgebra {
        algebra: present(k, &ring, &units, &operators)?.algebra,
        idempotents: vertex_classes.iter().map(|class| class.ideal.idempotent.clone()).collect(),
        arrows: arrows.iter().map(|arrow| arrow.element.clone()).collect(),
        simple_dimensions: vertex_classes
            .iter()
            .map(|class| class.inflate(class.residue.degree()))
            .collect(),
        origins: vertex_classes.iter().map(|class| class.origin).collect(),
        unsplit,
        modules,
        left_modules: Vec::new(),
        bases,
    })
}

/// Subtracts from each word its scalar part. The words are then a basis of the radical.
fn move_into_radical<F: Field>(classes: &[Class<F>], corner: &mut Corner<'_, F>) -> Result<()> {
    let k = corner.k;
    corner.words.retain(|word| classes[word.source].residue.dimension == 1);
    for word in corner.words.iter_mut().filter(|word| word.source == word.target) {
        let (functional, e) =
            (&classes[word.source].residue.functional, &corner.idempotents[word.source]);
        let scalar = k.field.div(&k.pair(functional, &word.element), &k.pair(functional, e));
        let weights = [(0, k.field.one()), (1, k.field.neg(&scalar.ok_or(INCONSISTENT)?))];
        word.element = k.combine(
            &weights,
            &SparseMatrix::from_rows(corner.algebra.dimension(), [&word.element, e]),
        );
    }
    Ok(())
}

/// The words that the earlier ones do not generate.
pub(super) fn generators<'a, F: Field>(corner: &'a Corner<'_, F>) -> Result<Generators<'a, F>> {
    let (mut subalgebra, mut chosen) = (corner.scalars(), Vec::new());
    for word in &corner.words {
        if corner.adjoin(&mut subalgebra, word)? {
            chosen.push(word);
        }
    }
    Ok((chosen, subalgebra.generators))
}

/// Those generators X of the radical that are a basis modulo J² = J·X, sorted by their ends.
fn minimal<'a, F: Field>(
    corner: &Corner<'_, F>,
    (words, operators): Generators<'a, F>,
) -> Result<Generators<'a, F>> {
    let k = corner.k;
    let mut radical: Vec<_> =
        corner.spaces.iter().map(|space| SparseMatrix::new(space.dimension())).collect();
    let mut square = radical.clone();
    let coordinates = |word: &Projection<F>| corner.spaces[word.target].coordinates(&word.element);
    corner.words.iter().for_each(|word| radical[word.target].push_row(coordinates(word)));
    for x in &operators {
        k.extend(&mut square[x.target], &x.apply(k, &radical[x.source])?)?;
    }
    let mut arrows = Vec::new();
    for (word, operator) in words.into_iter().zip(operators) {
        let span = &mut square[word.target];
        if k.extend(span, &k.single_row(span.column_count(), &coordinates(word)))?.row_count() > 0 {
            arrows.push((word, operator));
        }
    }
    arrows.sort_compact_by_key(|(word, _)| (word.source, word.target));
    Ok(arrows.into_iter().unzip())
}

/// The path algebra with these arrows, weighted by their degrees if all have a positive one.
pub(super) fn path_algebra<F: Field>(
    corner: &Corner<'_, F>,
    layouts: &[Layout],
    arrows: &[&Projection<F>],
) -> Result<PathAlgebra<F>> {
    let number = |class: usize| layouts[class].vertices.end;
    let named = (1..)
        .zip(arrows)
        .map(|(i, word)| (format!("a{i}"), number(word.source), number(word.target)));
    let count = layouts.last().map_or(0, |last| last.vertices.end);
    let ring = PathAlgebra::new(corner.k.field.clone(), Quiver::with_arrows(count, named)?);
    let weight = |word: &&Projection<F>| {
        u32::try_from(corner.algebra.degree(&word.element)?).ok().filter(|&w| w > 0)
    };
    match arrows.iter().map(weight).collect::<Option<Vec<_>>>() {
        Some(weights) => Ok(ring.with_weights(&weights)?),
        None => Ok(ring),
    }
}
