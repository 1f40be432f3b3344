//! A module over a skew polynomial ring, by its standard monomials and their products with the variables.

use std::collections::BTreeMap;

use hashbrown::HashMap;
use tipres_control::Stopped;
use tipres_field::Field;
use tipres_groebner::{Basis, Word};
use tipres_linalg::{SparseMatrix, to_u32};
use tipres_module::free::Term;
use tipres_path::Degree;

use super::frame::Grade;
use crate::minimal::reduce::{Remainders, Submodule};

/// A monomial that is no multiple of a tip.
pub(super) struct Standard {
    pub(super) grade: Grade,
    /// The position of the monomial without its last variable, and that variable. A generator has none.
    pub(super) parent: Option<(u32, usize)>,
    /// The variables, from its last one on, by which it stays standard.
    pub(super) extensions: u64,
    term: (u32, Word),
}

/// The standard monomials through a degree, or `None` if there are more than `limit`.
/// The basis of `relations` must be complete through that degree.
pub(super) fn standard_monomials<F: Field>(
    relations: &Submodule<'_, Basis<F>>,
    through: Degree,
    limit: usize,
) -> Result<Option<Vec<Standard>>, Stopped> {
    let context = relations.context;
    let (words, quiver) = (context.table.words(), context.table.ring().quiver());
    let standard = |grade: Grade, parent, term| {
        let is_standard = grade.0 <= through && relations.multiple_with_tip(term).is_none();
        is_standard.then_some(Standard { grade, parent, extensions: 0, term })
    };
    let generators = relations.module.generators.iter().zip(0..);
    let mut monomials: Vec<_> = generators
        .filter_map(|(g, i)| {
            standard((g.degree, g.multidegree), None, (i, words.vertex(g.vertex)?))
        })
        .collect();
    let mut next = 0;
    while let Some(&Standard { grade, parent, term, .. }) = monomials.get(next) {
        context.control.check()?;
        for arrow in quiver.arrows().skip(parent.map_or(0, |parent| parent.1)) {
            let grade = (grade.0 + quiver.weight(arrow), context.grading.after(grade.1, &[arrow]));
            let parent = Some((to_u32(next)?, arrow.index()));
            let longer = (grade.0 <= through).then(|| (term.0, words.times(term.1, arrow)[0].0));
            if let Some(longer) = longer.and_then(|term| standard(grade, parent, term)) {
                monomials[next].extensions |= 1 << arrow.index();
                monomials.push(longer);
            }
        }
        if monomials.len() > limit {
            return Ok(None);
        }
        next += 1;
    }
    Ok(Some(monomials))
}

/// Row n·m + x is standard monomial m times variable x of the n, in the standard monomials.
/// Products above the degree are left empty.
pub(super) fn products<F: Field>(
    relations: &Submodule<'_, Basis<F>>,
    monomials: &[Standard],
    through: Degree,
) -> Result<SparseMatrix<F>, Stopped> {
    let (quiver, one) = (relations.context.table.ring().quiver(), relations.context.field().one());
    let arrows: Vec<_> = quiver.arrows().collect();
    let terms: Vec<_> = monomials.iter().map(|m| [Term::new(m.term, one.clone())]).collect();
    let positions: HashMap<_, _> = monomials.iter().map(|m| m.term).zip(0..).collect();
    let mut by_degree: BTreeMap<Degree, Vec<(usize, usize)>> = BTreeMap::new();
    for (m, x) in (0..monomials.len()).flat_map(|m| (0..arrows.len()).map(move |x| (m, x))) {
        by_degree.entry(monomials[m].grade.0 + quiver.weight(arrows[x])).or_default().push((m, x));
    }
    let mut rows = vec![Vec::new(); monomials.len() * arrows.len()];
    for (&degree, pairs) in by_degree.range(..=through) {
        let multiples: Vec<_> =
            pairs.iter().map(|&(m, x)| (&terms[m][..], &arrows[x..=x])).collect();
        let remainders = Remainders::new(relations, degree, &multiples)?;
        for (&(m, x), product) in pairs.iter().zip(remainders.columns.read(&remainders.rows)) {
            let entries =
                product.into_iter().map(|term| (positions[&term.monomial()], term.coefficient));
            rows[m * arrows.len() + x] = entries.collect();
        }
    }
    let mut matrix = SparseMatrix::new(monomials.len());
    rows.into_iter().for_each(|row| matrix.push_row(row));
    Ok(matrix)
}
