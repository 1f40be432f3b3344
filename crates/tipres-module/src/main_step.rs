//! The main step (section 3 of the paper): from the fⁿ to the fⁿ⁺¹.
//!
//! For q = tippath(fᵢ)·p = q′·tip(g) in O(tippath fᵢ), the element fᵢ·p − ε·q′·g lies in the
//! submodule and has a smaller tip than fᵢ·p. So fᵢ·p minus its first part has tip fᵢ·p in the
//! induced order, and these tips are right tip-reduced because O(p) is.

use std::sync::Arc;

use hashbrown::HashMap;
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::Overlap;
use tipres_path::Degree;

use crate::{Matrix, MatrixBuilder, ModuleError, RightBasis, RightReducer, first_part};

/// From a presentation of M over R to one of its first syzygy over Λ.
///
/// The result lies in ⊕ fᵢR, under the induced order, and has one element for each of the
/// [`overlaps`](RightBasis::overlaps), but for those past the bound on the degree that
/// [`lift_presentation`](crate::lift_presentation) was given.
///
/// # Errors
/// If the reducer fails, or `control` stops the work.
pub fn main_step<F: Field>(
    basis: &RightBasis<F>,
    reducer: &dyn RightReducer<F>,
    control: &Control,
) -> Result<RightBasis<F>, ModuleError> {
    let (ring, ambient) = (basis.ideal().ring(), basis.projective());
    let mut setting = basis.setting.clone();
    let mut overlaps: Vec<_> = basis.overlaps().collect();
    if let (Some(bound), Some(degrees)) = (setting.bound, ambient.degrees()) {
        let degree = |i: usize, p: &Overlap| -> Degree {
            degrees[i] + ring.quiver().degree(p.suffix.arrows())
        };
        let count = overlaps.len();
        overlaps.retain(|&(i, p)| degree(i, p) <= bound);
        setting.truncated |= overlaps.len() < count;
    }
    let r = first_part(&overlap_differences(basis, &overlaps, control)?, basis, reducer, control)?;
    control.reserve(r.term_count() * size_of::<(u64, F::Element)>())?;

    let mut next = MatrixBuilder::new();
    let paths: Vec<_> = r.paths().iter().map(|path| next.intern(path)).collect();
    for (s, &(i, overlap)) in overlaps.iter().enumerate() {
        control.check()?;
        let p = next.intern(&overlap.suffix);
        next.push(i, p, ring.field().one());
        for (j, path, c) in r.terms(s) {
            next.push(j, paths[path.index()], ring.field().neg(c));
        }
        next.end_column();
    }
    let order = basis.order().induced(basis.tips().map(|(i, p)| (i, p.clone())).collect());
    RightBasis::new(setting, ambient, order, Arc::new(next.finish()))
}

impl<F: Field> RightBasis<F> {
    /// The index set T of the next step: each i with each path of O(tippath fᵢ), which is empty
    /// when the tip path is a vertex.
    pub fn overlaps(&self) -> impl Iterator<Item = (usize, &Overlap)> {
        let automaton = self.ideal().automaton();
        self.tips().enumerate().flat_map(move |(i, (_, tip))| {
            let state = automaton.state_of(tip).expect("a tip path is normal");
            automaton.overlaps(state).iter().map(move |overlap| (i, overlap))
        })
    }
}

/// The elements fᵢ·p − ε·q′·g. Both the f and the g are monic, so the paper's c is 1.
fn overlap_differences<F: Field>(
    basis: &RightBasis<F>,
    overlaps: &[(usize, &Overlap)],
    control: &Control,
) -> Result<Matrix<F>, ModuleError> {
    let (ideal, words) = (basis.ideal(), basis.setting.words());
    let meet = "the paths of an overlap meet";
    let mut differences = MatrixBuilder::new();
    let mut products = HashMap::new();
    for &(i, Overlap { suffix: p, relation, .. }) in overlaps {
        control.check()?;
        let key = words.word(p);
        for ((row, word), c) in basis.terms(i) {
            let product = || differences.intern(&words.path(word).concat(p).expect(meet));
            let product = *products.entry((word, key)).or_insert_with(product);
            differences.push(row, product, c.clone());
        }
        // Modulo I there is nothing to subtract.
        if let Some(((row, tip), _)) = basis.terms(i).next().filter(|_| basis.is_verbatim()) {
            let q = words.path(tip).concat(p).expect(meet);
            let q_prime = q.strip_suffix(&ideal.automaton().tips()[*relation]).expect(meet);
            for (path, c) in ideal.elements()[*relation].terms() {
                let product = differences.intern(&q_prime.concat(path).expect(meet));
                differences.push(row, product, ideal.ring().field().neg(c));
            }
        }
        differences.end_column();
    }
    Ok(differences.finish())
}
