//! A basis of paths that respects the powers of a nilpotent arrow ideal J.
//!
//! Without a grading, the normal words say nothing of the radical, and the tips of a minimal
//! resolution nearly all collide. So let the tip of an element be the lexicographically largest of
//! its *shortest* terms, and take the paths that are no tip of a relation. They are found by length.
//! A path that depends on earlier ones may show that one of those is a tip; then the search starts again.
//!
//! The result is tested outright: the paths are a basis, and a path times an arrow is the next path,
//! or has only longer and lexicographically smaller terms. That proves J nilpotent, and that an
//! element times an arrow keeps its tip in front whenever that stays in the basis.

use std::cmp::Reverse;

use hashbrown::{HashMap, HashSet};
use tipres_compact::Sort;
use tipres_field::Field;
use tipres_path::{Arrow, Path};

use crate::algebra::{Algebra, Sum, Vector, Word};
use crate::error::Result;

/// The search takes time of the cube of the dimension at worst, so larger algebras go without.
const MAX_DIMENSION: usize = 2048;

/// The same algebra in such a basis, or `None` if J is not nilpotent or the dimension is too large.
pub(crate) fn filtered<'a, F: Field>(
    algebra: &mut Algebra<'a, F>,
    dimension: usize,
) -> Result<Option<Algebra<'a, F>>> {
    if dimension > MAX_DIMENSION {
        return Ok(None);
    }
    let mut tips = HashSet::new();
    let mut search = loop {
        let (mut search, count) = (Search::new(algebra, dimension), tips.len());
        search.run(algebra, &mut tips)?;
        if tips.len() == count {
            break search;
        }
        if tips.iter().any(Path::is_vertex) {
            return Ok(None);
        }
    };
    if search.pivots.iter().flatten().count() < dimension {
        Ok(None)
    } else {
        search.table(algebra)
    }
}

/// A path, its prefix with its last arrow, and its normal form.
type Taken<F> = (Path, Option<(Word, Arrow)>, Vector<F>);

/// The paths taken so far: every vertex, and then by length and in lexicographic order.
struct Search<F: Field> {
    paths: Vec<Taken<F>>,
    numbers: HashMap<Path, Word>,
    /// For a normal word, a row that begins there with −1. Column `pivots.len()` + k is the share of path k.
    pivots: Vec<Option<Sum<usize, F>>>,
    /// Zero between calls.
    values: Vec<F::Element>,
}

impl<F: Field> Search<F> {
    fn new(algebra: &Algebra<F>, dimension: usize) -> Self {
        let width = dimension + algebra.ring.quiver().vertex_count();
        let values = vec![algebra.ring.field().zero(); 2 * width + 1];
        Self { paths: Vec::new(), numbers: HashMap::new(), pivots: vec![None; width], values }
    }

    /// Takes paths until there are no more, or to the end of the first length that shows new `tips`.
    fn run(&mut self, algebra: &mut Algebra<F>, tips: &mut HashSet<Path>) -> Result<()> {
        let (quiver, known) = (algebra.ring.quiver(), tips.len());
        for v in quiver.vertices() {
            let x = algebra.unit(0, v);
            self.express(algebra.ring.field(), &x, true);
            self.take(Path::vertex(v), None, x);
        }
        let precedence =
            algebra.ring.named_order().map(|order| order.precedence().clone()).unwrap_or_default();
        for word in 0.. {
            let Some((path, ..)) = self.paths.get(word).cloned() else { break };
            if tips.len() > known && path.length() > self.paths[word - 1].0.length() {
                break;
            }
            let mut arrows = quiver.arrows_from(path.target()).to_vec();
            arrows.sort_compact_by_key(|&arrow| Reverse(precedence.place(arrow)));
            for arrow in arrows {
                let longer =
                    path.concat(&Path::arrow(quiver, arrow)).expect("the arrow starts there");
                if tips.contains(&longer) || !self.has_suffix(algebra, &longer) {
                    continue;
                }
                let x = algebra.times(self.paths[word].2.clone(), &[arrow])?;
                match self.express(algebra.ring.field(), &x, true) {
                    None => self.take(longer, Some((word, arrow)), x),
                    Some(terms) => {
                        let place = |&k: &Word| (Reverse(self.paths[k].0.length()), k);
                        let tip = terms
                            .iter()
                            .map(|term| term.0)
                            .max_by_key(place)
                            .map(|k| &self.paths[k].0);
                        tips.extend(tip.filter(|tip| tip.length() < longer.length()).cloned());
                    }
                }
            }
        }
        Ok(())
    }

    fn take(&mut self, path: Path, parent: Option<(Word, Arrow)>, x: Vector<F>) {
        self.numbers.insert(path.clone(), self.paths.len());
        self.paths.push((path, parent, x));
    }

    /// Whether the path without its first arrow has been taken.
    fn has_suffix(&self, algebra: &Algebra<F>, path: &Path) -> bool {
        path.subpath(algebra.ring.quiver(), 1..path.length())
            .is_some_and(|suffix| self.numbers.contains_key(&suffix))
    }

    /// `x` as a combination of the paths. If it is none, it is recorded as the next path if `is_next`.
    fn express(&mut self, field: &F, x: &Vector<F>, is_next: bool) -> Option<Sum<usize, F>> {
        let (width, mut left) = (self.pivots.len(), Vec::new());
        x.iter().for_each(|((_, word), c)| self.values[*word] = c.clone());
        for column in x.first().map_or(usize::MAX, |term| term.0.1)..width + self.paths.len() {
            let c = self.values[column].clone();
            match self.pivots.get(column) {
                _ if field.is_zero(&c) => {}
                Some(Some(row)) => {
                    row.iter().for_each(|(j, a)| field.add_product(&mut self.values[*j], &c, a))
                }
                _ => left.push((column, std::mem::replace(&mut self.values[column], field.zero()))),
            }
        }
        let Some((pivot, c)) = left.first().filter(|term| term.0 < width).cloned() else {
            return Some(
                left.into_iter().map(|(column, c)| (column - width, field.neg(&c))).collect(),
            );
        };
        left.push((width + self.paths.len(), field.one()));
        let factor = field.neg(&field.inv(&c).expect("it is not zero"));
        self.pivots[pivot] =
            is_next.then(|| left.into_iter().map(|(j, a)| (j, field.mul(&a, &factor))).collect());
        None
    }

    /// The algebra on these paths, if its multiplication passes the test.
    fn table<'a>(&mut self, algebra: &mut Algebra<'a, F>) -> Result<Option<Algebra<'a, F>>> {
        let (ring, quiver) = (algebra.ring, algebra.ring.quiver());
        let mut tips: Vec<_> =
            quiver.vertices().filter(|&v| algebra.vertex(v).is_none()).map(Path::vertex).collect();
        let mut products = HashMap::new();
        for word in 0..self.paths.len() {
            let (path, _, x) = self.paths[word].clone();
            for &arrow in quiver.arrows_from(path.target()).iter().filter(|_| !x.is_empty()) {
                let longer =
                    path.concat(&Path::arrow(quiver, arrow)).expect("the arrow starts there");
                let Some(terms) =
                    self.express(ring.field(), &algebra.times(x.clone(), &[arrow])?, false)
                else {
                    return Ok(None);
                };
                if !self.numbers.contains_key(&longer) {
                    let is_smaller = |k: Word| match self.paths[k].0.length().cmp(&longer.length())
                    {
                        std::cmp::Ordering::Equal => {
                            self.paths[k].1.is_some_and(|(prefix, last)| {
                                prefix < word
                                    || prefix == word
                                        && algebra.letter(last) < algebra.letter(arrow)
                            })
                        }
                        other => other.is_gt(),
                    };
                    if !terms.iter().all(|term| is_smaller(term.0)) {
                        return Ok(None);
                    }
                    tips.extend(self.has_suffix(algebra, &longer).then_some(longer));
                }
                products.insert((word, arrow), terms);
            }
        }
        let parents = self.paths.iter().filter_map(|path| path.1);
        Ok(Some(Algebra::filtered(algebra, &tips, &Vec::from_iter(parents), products)))
    }
}
