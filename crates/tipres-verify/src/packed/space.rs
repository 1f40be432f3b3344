//! A projective over a finite-dimensional algebra, as a space of packed rows.
//!
//! Generators at one vertex are taken a limb's worth at a time. Such a chunk has one limb for each
//! word, with a lane for each generator, so an arrow acts on all of them at once.

use tipres_path::Vertex;

use super::limb::Packing;

/// `(generator, position of the word among those from its vertex, residue)`.
pub(super) type Entry = (usize, u32, u32);

/// A word, in the list of those from its first vertex.
#[derive(Clone)]
pub(super) struct Word {
    pub(super) end: usize,
    pub(super) length: usize,
    /// The arrows that make a longer word of it, with its position.
    pub(super) extensions: Vec<(usize, usize)>,
    /// Its first arrow, and the vertex and position of the rest.
    pub(super) suffix: Option<(usize, usize, usize)>,
}

/// vΛ.
#[derive(Clone, Default)]
pub(super) struct Summand {
    /// By length, and then in lexicographic order.
    pub(super) words: Vec<Word>,
    /// For each arrow, the entries `(from, to, residue)` of its matrix.
    pub(super) action: Vec<Vec<(usize, usize, u32)>>,
}

pub(super) struct Chunk<'a> {
    pub(super) summand: &'a Summand,
    /// Where its limbs begin in a row.
    pub(super) start: usize,
    pub(super) lanes: usize,
}

pub(super) struct Space<'a, P: Packing> {
    pub(super) packing: &'a P,
    pub(super) summands: &'a [Summand],
    pub(super) chunks: Vec<Chunk<'a>>,
    /// The start of the chunk of each generator, and its lane.
    places: Vec<(usize, usize)>,
    /// The limbs in a row.
    pub(super) length: usize,
}

impl<'a, P: Packing> Space<'a, P> {
    pub(super) fn new(packing: &'a P, summands: &'a [Summand], generators: &[Vertex]) -> Self {
        let mut this =
            Self { packing, summands, chunks: Vec::new(), places: Vec::new(), length: 0 };
        let mut open = vec![None::<usize>; summands.len()];
        for v in generators.iter().map(|v| v.index()) {
            let index =
                open[v].filter(|&index| this.chunks[index].lanes < P::LANES).unwrap_or_else(|| {
                    this.chunks.push(Chunk { summand: &summands[v], start: this.length, lanes: 0 });
                    this.length += summands[v].words.len();
                    this.chunks.len() - 1
                });
            open[v] = Some(index);
            this.places.push((this.chunks[index].start, this.chunks[index].lanes));
            this.chunks[index].lanes += 1;
        }
        this
    }

    /// The row with these distinct entries, and then `extra` zero limbs.
    pub(super) fn row(&self, entries: &[Entry], extra: usize) -> Vec<P::Limb> {
        let mut row = vec![P::Limb::default(); self.length + extra];
        for &(generator, word, residue) in entries {
            let (start, lane) = self.places[generator];
            P::set(&mut row[start + word as usize], lane, residue);
        }
        row
    }

    /// `sum += x * arrow`, for rows that begin with the chunk `first`.
    pub(super) fn add_product(
        &self,
        sum: &mut [P::Limb],
        x: &[P::Limb],
        arrow: usize,
        first: usize,
    ) {
        for Chunk { summand, start, .. } in &self.chunks[first..] {
            let start = start - self.chunks[first].start;
            let (sum, x) = (&mut sum[start..], &x[start..]);
            for &(from, to, residue) in &summand.action[arrow] {
                if x[from] != P::Limb::default() {
                    self.packing.add_multiple(&mut sum[to..=to], residue, &x[from..=from]);
                }
            }
        }
    }

    /// Whether the map with these columns, from generators at these vertices, sends `x` to zero.
    ///
    /// The terms with one word are added up first, and the words multiplied out by Horner's rule.
    pub(super) fn kills(
        &self,
        (columns, vertices): (&[Vec<P::Limb>], &[Vertex]),
        x: &[Entry],
        longest_first: &[(usize, usize)],
    ) -> bool {
        let zero = P::Limb::default();
        let mut sums: Vec<_> =
            self.summands.iter().map(|summand| vec![Vec::new(); summand.words.len()]).collect();
        for &(generator, word, residue) in x {
            let sum = &mut sums[vertices[generator].index()][word as usize];
            sum.resize(self.length, zero);
            self.packing.add_multiple(sum, residue, &columns[generator]);
        }
        longest_first.iter().all(|&(v, word)| {
            let y = std::mem::take(&mut sums[v][word]);
            let Some((arrow, u, rest)) =
                self.summands[v].words[word].suffix.filter(|_| !y.is_empty())
            else {
                return y.iter().all(|limb| *limb == zero);
            };
            sums[u][rest].resize(self.length, zero);
            self.add_product(&mut sums[u][rest], &y, arrow, 0);
            true
        })
    }
}
