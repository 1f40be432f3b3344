//! Linear elements of a projective, and linear algebra on them.

use std::cmp::Ordering;

use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_linalg::{KeyedColumns, SparseMatrix, echelon, to_u32};
use tipres_module::free::Term;

use crate::quadratic::Letter;

/// A generator times an arrow.
pub(crate) type Linear = (u32, Letter);

/// A generator times two arrows.
pub(crate) type Bilinear = (u32, Letter, Letter);

/// An element fⁿ⁺¹ = Σ fⁿᵢ·a·c, with its tip first.
pub(crate) type Form<F> = Vec<Term<Letter, <F as Field>::Element>>;

/// An element of degree 2, and a form that is carried along with it.
pub(crate) type Tracked<F> = (Vec<(Bilinear, <F as Field>::Element)>, Form<F>);

/// The reduced echelon basis of the span of `forms`. The least monomial under `order` is the tip.
pub(crate) fn tip_reduce<F: Field>(
    field: &F,
    forms: &[Form<F>],
    order: &dyn Fn(&Linear, &Linear) -> Ordering,
    control: &Control,
) -> Result<Vec<Form<F>>, Stopped> {
    let mut columns = KeyedColumns::sorted(forms.iter().flatten().map(Term::monomial), order)?;
    let keyed = |term: &Term<_, F::Element>| (term.monomial(), term.coefficient.clone());
    let matrix = columns.matrix(forms.iter().map(|f| f.iter().map(keyed)), control)?;
    Ok(to_forms(echelon(field, &matrix, columns.count(), control)?.pivots(), &columns, 0))
}

/// Given pairs (x, f), the reduced echelon basis of the Σ c·f for which Σ c·x = 0.
pub(crate) fn cancel<F: Field>(
    field: &F,
    pairs: Vec<Tracked<F>>,
    control: &Control,
) -> Result<Vec<Form<F>>, Stopped> {
    let active = KeyedColumns::sorted(pairs.iter().flat_map(|p| &p.0).map(|t| t.0), &Ord::cmp)?;
    let passive = pairs.iter().flat_map(|p| &p.1).map(Term::monomial);
    let passive = KeyedColumns::sorted(passive, &Ord::cmp)?;
    let (first, end) = (to_u32(active.count())?, to_u32(active.count() + passive.count())?);
    let terms: usize = pairs.iter().map(|(x, f)| x.len() + f.len()).sum();
    control.reserve(terms * size_of::<(u32, F::Element)>())?;
    let mut matrix = SparseMatrix::new(end as usize);
    for (x, f) in pairs {
        control.check()?;
        let x = x.into_iter().map(|(key, c)| (active.find(&key), c));
        let f =
            f.into_iter().map(|t| (passive.find(&t.monomial()).map(|j| first + j), t.coefficient));
        matrix.push_row(x.chain(f).map(|(column, c)| (column.expect("a listed key"), c)));
    }
    let (_, cancelled) = echelon(field, &matrix, first as usize, control)?.into_parts();
    Ok(to_forms(echelon(field, &cancelled, end as usize, control)?.pivots(), &passive, first))
}

/// The rows of a matrix in which these columns start at `first`.
fn to_forms<F: Field>(
    matrix: &SparseMatrix<F>,
    columns: &KeyedColumns<Linear>,
    first: u32,
) -> Vec<Form<F>> {
    let term = |(j, c): &(u32, F::Element)| Term::new(*columns.key(j - first), c.clone());
    matrix.rows().map(|row| row.iter().map(term).collect()).collect()
}
