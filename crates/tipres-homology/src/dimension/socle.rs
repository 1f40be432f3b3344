//! The socles of a finite-dimensional algebra with nilpotent arrow ideal.
//!
//! The arrows that are normal words generate J, so a socle is what they kill. It is a direct sum
//! over pairs of vertices, so its reduced echelon basis is uniform.

use hashbrown::HashSet;
use tipres_compact::Sort;
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Algebra, Word};
use tipres_path::{Arrow, Path, Vertex};

use crate::error::Result;
use crate::linear::{Terms, dependencies_among};

/// The ends of each element of a basis of the common kernel of some multiplications.
fn kernel_ends<F: Field>(
    algebra: &Algebra<F>,
    all: &[Word],
    multiples: impl Fn(Word) -> Terms<(Arrow, Word), F>,
    control: &Control,
) -> Result<Vec<(Vertex, Vertex)>> {
    let images = all.iter().map(|&word| control.check().map(|()| multiples(word)));
    let kernel =
        dependencies_among(algebra.ring().field(), images.collect::<Result<_, _>>()?, control)?;
    let ends = |word| (algebra.words().source(word), algebra.words().target(word));
    Ok(kernel.rows().map(|row| ends(all[row[0].0 as usize])).collect())
}

/// Whether each vΛ that is not zero has an element x ≠ 0 with Jx = 0.
pub(super) fn left_socle_is_sincere<F: Field>(
    algebra: &Algebra<F>,
    control: &Control,
) -> Result<bool> {
    let (ring, words) = (algebra.ring(), algebra.words());
    let all = algebra.normal_words(control)?;
    let multiples = |word| {
        let mut multiples = Vec::new();
        for &arrow in ring.quiver().arrows_to(words.source(word)) {
            let Some(first) = words.word(&Path::arrow(ring.quiver(), arrow)) else { continue };
            let product = words.times_path(&[(first, ring.field().one())], words.path(word));
            multiples.extend(product.into_iter().map(|(product, c)| ((arrow, product), c)));
        }
        multiples
    };
    let met: HashSet<_> =
        kernel_ends(algebra, &all, multiples, control)?.into_iter().map(|ends| ends.0).collect();
    Ok(all.iter().all(|&word| met.contains(&words.source(word))))
}

/// What the right socle says about the injectives D(Λw).
#[derive(Debug)]
pub(super) struct Socle {
    /// The v for which vΛ is injective.
    pub(super) injective_projectives: HashSet<Vertex>,
    /// The w for which D(Λw) is not projective, from the smallest up.
    pub(super) other_injectives: Vec<Vertex>,
    /// Whether the injective envelope of Λ is projective.
    pub(super) has_projective_envelope: bool,
}

/// A projective with a simple socle at w embeds in D(Λw), so the dimensions decide if it is injective.
pub(super) fn right_socle<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Socle> {
    let (quiver, words) = (algebra.ring().quiver(), algebra.words());
    let all = algebra.normal_words(control)?;
    let multiples = |word| {
        let by =
            |&arrow| words.times(word, arrow).iter().map(move |(w, c)| ((arrow, *w), c.clone()));
        quiver.arrows_from(words.target(word)).iter().flat_map(by).collect()
    };
    let socle = kernel_ends(algebra, &all, multiples, control)?;
    let [mut from, mut to, mut socles] = [(); 3].map(|()| vec![0_usize; quiver.vertex_count()]);
    for &word in &all {
        from[words.source(word).index()] += 1;
        to[words.target(word).index()] += 1;
    }
    socle.iter().for_each(|(v, _)| socles[v.index()] += 1);
    let is_injective =
        |(v, w): &&(Vertex, Vertex)| socles[v.index()] == 1 && from[v.index()] == to[w.index()];
    let (injective_projectives, projective): (_, HashSet<_>) =
        socle.iter().filter(is_injective).copied().unzip();
    let is_other = |w: &Vertex| to[w.index()] > 0 && !projective.contains(w);
    let mut other_injectives: Vec<_> = quiver.vertices().filter(is_other).collect();
    other_injectives.sort_compact_by_key(|w| to[w.index()]);
    let has_projective_envelope = socle.iter().all(|(_, w)| projective.contains(w));
    Ok(Socle { injective_projectives, other_injectives, has_projective_envelope })
}
