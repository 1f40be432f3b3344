//! The multiplication of a filtered algebra by arrows, in residues.

use hashbrown::HashMap;
use tipres_field::Field;

use super::space::{Summand, Word};
use crate::algebra::Algebra;
use crate::error::Result;

pub(super) struct Table {
    /// One for each vertex.
    pub(super) summands: Vec<Summand>,
    /// The position of each word of the algebra among those from its vertex.
    pub(super) positions: Vec<u32>,
    /// Every vertex and position.
    pub(super) longest_first: Vec<(usize, usize)>,
}

impl Table {
    /// `None` if a coefficient has no residue.
    pub(super) fn new<F: Field>(
        algebra: &mut Algebra<F>,
        residue: &dyn Fn(&F::Element) -> Option<u32>,
    ) -> Result<Option<Self>> {
        let quiver = algebra.ring.quiver();
        let empty = Summand { words: Vec::new(), action: vec![Vec::new(); quiver.arrow_count()] };
        let (mut summands, mut positions) =
            (vec![empty; quiver.vertex_count()], vec![0; algebra.words.len()]);
        let (mut places, mut longest_first) = (HashMap::new(), Vec::new());
        let words: Vec<_> = (0..algebra.words.len())
            .filter(|&word| algebra.vertex(algebra.words[word].path.source()).is_some())
            .collect();
        // The words come by length, so the factors of each have their places already.
        for &word in &words {
            let (path, parent) = (&algebra.words[word].path, algebra.words[word].parent);
            let (v, end) = (path.source().index(), path.target().index());
            let position = summands[v].words.len();
            let suffix = path.arrows().split_first().map(|(&arrow, rest)| {
                let u = quiver.target(arrow).index();
                (arrow.index(), u, places[&(u, rest)])
            });
            summands[v].words.push(Word {
                end,
                length: path.length(),
                extensions: Vec::new(),
                suffix,
            });
            if let Some((prefix, arrow)) = parent {
                summands[v].words[positions[prefix] as usize]
                    .extensions
                    .push((arrow.index(), position));
            }
            places.insert((v, path.arrows()), position);
            positions[word] = position as u32;
            longest_first.push((v, position));
        }
        drop(places);
        longest_first.reverse();
        for word in words {
            let path = algebra.words[word].path.clone();
            for &arrow in quiver.arrows_from(path.target()) {
                for (product, c) in algebra.product(word, arrow)? {
                    let Some(c) = residue(c) else { return Ok(None) };
                    let action = &mut summands[path.source().index()].action[arrow.index()];
                    action.push((positions[word] as usize, positions[*product] as usize, c));
                }
            }
        }
        Ok(Some(Self { summands, positions, longest_first }))
    }
}
