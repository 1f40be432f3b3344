//! The least paths whose classes are bases of the layers Jᵈ/Jᵈ⁺¹.
//!
//! Jᵈ is spanned by the paths of length d and more, in arrows that generate J. So list a basis of
//! the span of each length, and then keep what is independent, from the longest length down.

use hashbrown::HashSet;
use tipres_compact::Sort;
use tipres_control::Stopped;
use tipres_field::Field;
use tipres_groebner::GroebnerError;
use tipres_linalg::{SparseMatrix, independent_rows, reduce_rows};
use tipres_path::Path;

use super::regular::Regular;
use crate::minimal::free::lexicographic;
use crate::minimal::tuning::PATHS_BEFORE_NILPOTENCE_TEST;

/// Paths with their coordinates in the normal words.
pub(super) struct Paths<F: Field> {
    pub(super) paths: Vec<Path>,
    pub(super) vectors: SparseMatrix<F>,
}

/// The paths by increasing length, and within a length in increasing order; `None` if J is not nilpotent.
pub(super) fn adapted_paths<F: Field>(
    regular: &Regular<'_, F>,
) -> Result<Option<Paths<F>>, Stopped> {
    let Some(square) = regular.radical_square()? else { return Ok(None) };
    let independent = |vectors: &_| independent_rows(regular.field(), vectors, regular.control);
    let vertices = Paths {
        paths: regular.vertices().map(Path::vertex).collect(),
        vectors: regular.vertex_vectors(),
    };
    let arrows = vertices.extend(regular, |_| true)?;
    let tops = reduce_rows(regular.field(), &square, &arrows.vectors, regular.control)?;
    let arrows = arrows.select(&independent(&tops)?);

    let (mut lengths, mut budget) =
        (vec![vertices, arrows], Some(PATHS_BEFORE_NILPOTENCE_TEST * regular.dimension()));
    while let Some(last) = lengths.last().filter(|last| !last.paths.is_empty()) {
        // If a factor is a combination of smaller paths, then so is the path.
        let listed: HashSet<_> = last.paths.iter().map(Path::arrows).collect();
        let longer = last.extend(regular, move |path| listed.contains(&path.arrows()[1..]))?;
        let longer = longer.select(&independent(&longer.vectors)?);
        if let Some(left) = budget {
            budget = left.checked_sub(longer.paths.len());
            if budget.is_none() && !is_nilpotent(regular)? {
                return Ok(None);
            }
        }
        lengths.push(longer);
    }

    let mut all = Paths { paths: Vec::new(), vectors: SparseMatrix::new(regular.dimension()) };
    for Paths { paths, vectors } in lengths.into_iter().rev() {
        all.paths.extend(paths);
        all.vectors.append(vectors);
    }
    let mut kept = independent(&all.vectors)?;
    kept.sort_compact_by_key(|&position| all.paths[position].length());
    // The arrows chosen generate J if that is nilpotent, and it is if they do, since their long paths vanish.
    Ok((kept.len() == regular.dimension()).then(|| all.select(&kept)))
}

fn is_nilpotent<F: Field>(regular: &Regular<'_, F>) -> Result<bool, Stopped> {
    match regular.algebra.is_arrow_ideal_nilpotent(regular.control) {
        Err(GroebnerError::Stopped(stopped)) => Err(stopped),
        verdict => Ok(verdict == Ok(true)),
    }
}

impl<F: Field> Paths<F> {
    fn select(&self, positions: &[usize]) -> Self {
        let mut vectors = SparseMatrix::new(self.vectors.column_count());
        positions
            .iter()
            .for_each(|&position| vectors.push_row(self.vectors.row(position).iter().cloned()));
        Self {
            paths: positions.iter().map(|&position| self.paths[position].clone()).collect(),
            vectors,
        }
    }

    /// The allowed products of a path and an arrow, in increasing order.
    fn extend(
        &self,
        regular: &Regular<'_, F>,
        allowed: impl Fn(&Path) -> bool,
    ) -> Result<Self, Stopped> {
        let (ring, quiver) = (regular.algebra.ring(), regular.algebra.ring().quiver());
        let mut longer = Vec::new();
        for (path, vector) in self.paths.iter().zip(self.vectors.rows()) {
            for &arrow in quiver.arrows_from(path.target()) {
                let product = path.concat(&Path::arrow(quiver, arrow)).filter(&allowed);
                longer.extend(product.map(|path| (path, (vector, arrow))));
            }
        }
        let order = lexicographic(ring);
        longer.sort_compact_by(|(p, _), (q, _)| order(p.arrows(), q.arrows()));
        let (paths, factors): (Vec<_>, Vec<_>) = longer.into_iter().unzip();
        Ok(Self { paths, vectors: regular.multiply(&factors)? })
    }
}
