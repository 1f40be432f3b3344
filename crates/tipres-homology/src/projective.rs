//! Projectives, with the monomials of their finite-dimensional parts.

use hashbrown::HashMap;
use tipres_compact::Sort;
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Basis, Word};
use tipres_linalg::to_u32;
use tipres_module::Projective;
use tipres_path::{Degree, Vertex};

use crate::error::Result;
use crate::tables::LeftProjectives;

/// A generator of a projective times a normal word.
pub(crate) type Monomial = (u32, Word);

/// A part of a projective that has finite dimension.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Slice {
    /// One degree of a graded projective.
    Degree(Degree),
    /// The monomials whose words have at most this degree.
    WordsUpTo(Degree),
}

/// A projective whose generators are found by vertex and degree.
#[derive(Debug)]
pub(crate) struct Free {
    projective: Projective,
    at: HashMap<Vertex, Vec<(Degree, u32)>>,
    lowest: Degree,
}

impl Free {
    pub(crate) fn new(projective: Projective) -> Result<Self> {
        let lowest = projective.degrees().into_iter().flatten().copied().min().unwrap_or(0);
        let mut at: HashMap<_, Vec<_>> = HashMap::new();
        for (generator, &vertex) in projective.vertices().iter().enumerate() {
            let degree = projective.degrees().map_or(0, |degrees| degrees[generator]);
            at.entry(vertex).or_default().push((degree, to_u32(generator)?));
        }
        at.values_mut().for_each(|generators| generators.sort_compact());
        Ok(Self { projective, at, lowest })
    }

    pub(crate) fn rank(&self) -> usize {
        self.projective.rank()
    }

    pub(crate) fn vertices(&self) -> &[Vertex] {
        self.projective.vertices()
    }

    /// The degree of a generator; 0 when ungraded.
    pub(crate) fn degree(&self, generator: u32) -> Degree {
        self.projective.degrees().map_or(0, |degrees| degrees[generator as usize])
    }

    /// The least degree of a generator.
    pub(crate) fn lowest(&self) -> Degree {
        self.lowest
    }

    /// The greatest degree of a generator.
    pub(crate) fn highest(&self) -> Degree {
        self.projective.degrees().into_iter().flatten().copied().max().unwrap_or(0)
    }

    /// The first generator at a vertex.
    pub(crate) fn generator_at(&self, vertex: Vertex) -> Option<u32> {
        Some(self.at.get(&vertex)?.first()?.1)
    }

    /// Whether no vertex has more generators here than in `other`.
    pub(crate) fn is_summand_of(&self, other: &Self) -> bool {
        self.at
            .iter()
            .all(|(v, here)| other.at.get(v).is_some_and(|there| here.len() <= there.len()))
    }

    /// The monomials of a slice that end at a vertex, in a fixed order.
    pub(crate) fn monomials<F: Field>(
        &self,
        (end, slice): (Vertex, Slice),
        basis: &Basis<F>,
        left: &mut LeftProjectives<F>,
        control: &Control,
    ) -> Result<Vec<Monomial>> {
        let bound = match slice {
            _ if self.rank() == 0 => return Ok(Vec::new()),
            Slice::Degree(degree) if degree < self.lowest => return Ok(Vec::new()),
            Slice::Degree(degree) => degree - self.lowest,
            Slice::WordsUpTo(bound) => bound,
        };
        let (words, mut monomials) = (basis.words(), Vec::new());
        for &word in left.words(end, bound, control)? {
            let mut generators = self.at.get(&words.source(word)).map_or(&[][..], Vec::as_slice);
            if let Slice::Degree(degree) = slice {
                let wanted = degree - words.degree(word);
                generators = &generators[generators.partition_point(|g| g.0 < wanted)..];
                generators = &generators[..generators.partition_point(|g| g.0 == wanted)];
            }
            monomials.extend(generators.iter().map(|&(_, generator)| (generator, word)));
        }
        Ok(monomials)
    }
}
