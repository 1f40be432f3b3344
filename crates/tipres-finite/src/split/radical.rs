//! The radical J of a corner C, in its own coordinates, and the centre of C/J.

use tipres_field::{Field, Polynomial};
use tipres_linalg::SparseMatrix;

use crate::corner::Corner;
use crate::error::Result;
use crate::linear::{Linear, Subspace};
use crate::presentation::Operator;

/// The ideal N of the commutators of the generators and of f(g), for each generator g and the
/// polynomial f of which its minimal polynomial is a power, if N is nilpotent.
///
/// C/N is commutative. If C is local with a commutative, separable C/J, then N = J.
pub(super) fn commutator_ideal<F: Field>(
    corner: &Corner<'_, F>,
    generators: &[Operator<F>],
    polynomials: &[Polynomial<F>],
) -> Result<Option<Subspace<F>>> {
    let (k, identity) =
        (corner.k, SparseMatrix::identity(corner.k.field, corner.spaces[0].dimension()));
    // When each generator is a scalar plus one of these, words in them span a two-sided ideal.
    let linear = polynomials.iter().all(|f| f.len() == 2);
    let mut seeds = Vec::new();
    for (i, (g, f)) in generators.iter().zip(polynomials).enumerate() {
        let horner = |sum, c| g.apply(k, &sum).map(|x| k.subtract(&x, &k.field.neg(c), &identity));
        seeds.push(f.iter().rev().skip(1).try_fold(identity.clone(), horner)?);
        for h in generators[..i].iter().filter(|_| !linear) {
            seeds.push(commutator(k, g, h)?);
        }
    }
    let seeds = seeds.into_iter().filter(|seed| seed.entry_count() > 0);
    let seeds: Vec<_> = seeds.map(|seed| Operator::new(k, 0, 0, seed)).collect::<Result<_>>()?;
    let times_ideal = |rows: &SparseMatrix<F>| {
        let products = images(k, &seeds, rows)?;
        if linear {
            k.echelon(&products)
        } else {
            Ok(k.spin(&products, &|x| images(k, generators, x))?.basis)
        }
    };
    let ideal = times_ideal(&identity)?;
    // The span of the words of one length is often far smaller than the power of N, but only the
    // powers can show that N is not nilpotent. So both get the same share of the work.
    let (mut power, mut words) = (ideal.clone(), corner.unit(0));
    while power.row_count() > 0 && words.row_count() > 0 {
        let mut work = 0;
        while linear && work < 4 * power.row_count() && words.row_count() > 0 {
            words = times_ideal(&words)?;
            work += words.row_count();
        }
        let next = times_ideal(&power)?;
        if next.row_count() == power.row_count() {
            return Ok(None);
        }
        power = next;
    }
    Subspace::new(k, &ideal).map(Some)
}

fn commutator<F: Field>(
    k: Linear<'_, F>,
    g: &Operator<F>,
    h: &Operator<F>,
) -> Result<SparseMatrix<F>> {
    Ok(k.subtract(&h.apply(k, &g.matrix)?, &k.field.one(), &g.apply(k, &h.matrix)?))
}

fn images<F: Field>(
    k: Linear<'_, F>,
    operators: &[Operator<F>],
    rows: &SparseMatrix<F>,
) -> Result<SparseMatrix<F>> {
    let mut images = SparseMatrix::new(rows.column_count());
    operators.iter().try_for_each(|g| g.apply(k, rows).map(|more| images.append(more)))?;
    Ok(images)
}

/// The kernel of the form tr(xy), if the characteristic is 0 or above the dimension.
/// It is then the radical, by Dickson's criterion.
pub(crate) fn trace_radical<F: Field>(corner: &Corner<'_, F>) -> Result<Option<Subspace<F>>> {
    let (k, space) = (corner.k, &corner.spaces[0]);
    let size = space.dimension();
    if !k.field.known_characteristic().is_some_and(|p| p == 0 || p > size as u64) {
        return Ok(None);
    }
    // Each matrix is made twice, since all of them together take cubic memory.
    let matrix = |x| corner.algebra.rows_times(k, &space.basis, x, space);
    let mut trace = Vec::new();
    for (i, x) in (0..).zip(space.basis.rows()) {
        let matrix = matrix(x)?;
        let diagonal = (0..).zip(matrix.rows()).map(|(j, row)| k.pair(row, &[(j, k.field.one())]));
        trace.push((i, diagonal.fold(k.field.zero(), |sum, c| k.field.add(&sum, &c))));
    }
    let mut form = SparseMatrix::new(size);
    for x in space.basis.rows() {
        form.push_row((0..).zip(matrix(x)?.rows().map(|row| k.pair(&trace, row))));
    }
    Subspace::new(k, &k.kernel(&form)?).map(Some)
}

/// Elements whose classes are a basis of the centre of C/J.
pub(super) fn centre<F: Field>(
    corner: &Corner<'_, F>,
    generators: &[Operator<F>],
    radical: &Subspace<F>,
) -> Result<SparseMatrix<F>> {
    let (k, space) = (corner.k, &corner.spaces[0]);
    let mut central =
        k.echelon(&k.reduce(&SparseMatrix::identity(k.field, space.dimension()), &radical.basis)?)?;
    for g in generators {
        let element = k.combine(g.apply(k, &corner.unit(0))?.row(0), &space.basis);
        let left =
            corner.algebra.times_rows(k, &element, &k.product(&central, &space.basis)?, space)?;
        let commutators = k.subtract(&g.apply(k, &central)?, &k.field.one(), &left);
        central = k.product(&k.kernel(&k.reduce(&commutators, &radical.basis)?)?, &central)?;
    }
    k.echelon(&central)
}
