//! Rules b·a → c·a·b + smaller terms, with c ≠ 0, that lie in the ideal.
//!
//! Weights are only guessed. What counts is that each rule is a combination of the relations, and
//! has this shape under the order that was tried.

use std::cmp::{Ordering, Reverse};
use std::rc::Rc;

use hashbrown::HashMap;
use tipres_compact::Sort;
use tipres_control::Control;
use tipres_field::Field;
use tipres_path::{AdmissibleOrder, Arrow, Deglex, Degree, Element, Path, PathAlgebra, Quiver};

use crate::Reach;
use crate::algebra::tip;
use crate::completion::Completion;
use crate::error::Result;

/// A commutative monomial as its weight, and then its negated exponents from the least letter up.
/// These add under multiplication, and compare as the weighted reverse lexicographic order does.
pub(super) type Content = Rc<[i64]>;

/// Compares words by their content, and then lexicographically. The least word of a content is the sorted one.
#[derive(Clone, Debug)]
pub(super) struct ContentOrder {
    /// From the least up.
    pub(super) letters: Vec<Arrow>,
    /// For each arrow, its position in `letters` and its weight.
    of_arrow: Vec<(usize, i64)>,
}

impl ContentOrder {
    fn new<F: Field>(ring: &PathAlgebra<F>, weights: &[i64]) -> Self {
        let precedence =
            ring.named_order().map(|order| order.precedence().clone()).unwrap_or_default();
        let mut letters: Vec<_> = ring.quiver().arrows().collect();
        letters.sort_compact_by_key(|&a| Reverse(precedence.place(a)));
        let mut of_arrow = vec![(0, 0); letters.len()];
        (0..)
            .zip(&letters)
            .for_each(|(position, a)| of_arrow[a.index()] = (position, weights[a.index()]));
        Self { letters, of_arrow }
    }

    pub(super) fn content(&self, word: &[Arrow]) -> Content {
        let mut content = vec![0; 1 + self.letters.len()];
        for &(position, weight) in word.iter().map(|a| &self.of_arrow[a.index()]) {
            content[0] += weight;
            content[1 + position] -= 1;
        }
        content.into()
    }

    /// The sorted word that takes the content `from` to its multiple `to`.
    pub(super) fn cofactor(&self, from: &[i64], to: &[i64]) -> Vec<Arrow> {
        let exponents = from.iter().zip(to).skip(1).map(|(a, b)| (a - b) as usize);
        self.letters.iter().zip(exponents).flat_map(|(&a, e)| std::iter::repeat_n(a, e)).collect()
    }

    pub(super) fn lcm(&self, a: &[i64], b: &[i64]) -> Content {
        let mut lcm: Vec<_> = a.iter().zip(b).map(|(a, b)| *a.min(b)).collect();
        lcm[0] =
            self.letters.iter().zip(&lcm[1..]).map(|(a, e)| -e * self.of_arrow[a.index()].1).sum();
        lcm.into()
    }
}

pub(super) fn divides(divisor: &[i64], multiple: &[i64]) -> bool {
    divisor.iter().zip(multiple).skip(1).all(|(a, b)| a >= b)
}

pub(super) fn product(a: &[i64], b: &[i64]) -> Content {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

impl AdmissibleOrder for ContentOrder {
    fn compare(&self, _: &Quiver, p: &[Arrow], q: &[Arrow]) -> Ordering {
        let position = |a: &Arrow| self.of_arrow[a.index()].0;
        self.content(p)
            .cmp(&self.content(q))
            .then_with(|| p.iter().map(position).cmp(q.iter().map(position)))
    }
}

/// A rule for each two arrows of a quiver with one vertex.
pub(crate) struct Swaps<F: Field> {
    /// The path algebra under `order`.
    pub(super) ring: PathAlgebra<F>,
    pub(super) order: ContentOrder,
    /// Monic, with the tips b·a.
    pub(super) rules: Vec<Element<F>>,
    /// Generators of the ideal.
    pub(super) relations: Vec<Element<F>>,
}

impl<F: Field> Swaps<F> {
    /// Looks among the nonzero `relations`, and then among their consequences of length up to 4.
    pub(crate) fn find(
        ring: &PathAlgebra<F>,
        relations: &[Element<F>],
        control: &Control,
    ) -> Result<Option<Self>> {
        if ring.quiver().vertex_count() != 1 {
            return Ok(None);
        }
        let lengths =
            |r: &Element<F>| r.terms().iter().map(|(path, _)| path.length()).collect::<Vec<_>>();
        let may_shorten =
            relations.iter().map(lengths).any(|all| all.iter().any(|&n| n < 2 || n != all[0]));
        match Self::among(ring, relations, control)? {
            None if may_shorten => {
                Self::among(ring, &with_consequences(ring, relations, control)?, control)
            }
            found => Ok(found),
        }
    }

    fn among(
        ring: &PathAlgebra<F>,
        relations: &[Element<F>],
        control: &Control,
    ) -> Result<Option<Self>> {
        let (quiver, count) = (ring.quiver(), ring.quiver().arrow_count());
        if 2 * relations.len() + count < count * count {
            return Ok(None);
        }
        let given = quiver.arrows().map(|a| quiver.weight(a) as i64).collect();
        let supports =
            relations.iter().map(|r| r.terms().iter().map(|(path, _)| path.arrows()).collect());
        for weights in [given, guess_weights(count, supports.collect()), vec![1; count]] {
            let order = ContentOrder::new(ring, &weights);
            let ring = ring.with_order(order.clone());
            let relations: Vec<_> =
                relations.iter().map(|r| ring.element(r.terms().iter().cloned())).collect();
            if let Some(rules) = rules(&ring, &order, &relations, control)? {
                return Ok(Some(Self { ring, order, rules, relations }));
            }
        }
        Ok(None)
    }
}

/// The rules in the linear span of the relations.
fn rules<F: Field>(
    ring: &PathAlgebra<F>,
    order: &ContentOrder,
    relations: &[Element<F>],
    control: &Control,
) -> Result<Option<Vec<Element<F>>>> {
    let mut pivots = HashMap::<Path, Element<F>>::new();
    let reduced = |pivots: &HashMap<_, _>, mut x: Element<F>| -> Result<_> {
        while let Some((row, c)) =
            x.tip().and_then(|path| pivots.get(path)).zip(x.tip_coefficient())
        {
            control.check()?;
            x = ring.sub(&x, &ring.scale(row, c));
        }
        Ok(x)
    };
    for relation in relations {
        let x = ring.monic(&reduced(&pivots, relation.clone())?);
        pivots.extend(x.tip().cloned().map(|path| (path, x)));
    }
    let (mut rules, arrow) = (Vec::new(), |a| ring.monomial(Path::arrow(ring.quiver(), a)));
    for (position, &b) in order.letters.iter().enumerate() {
        for &a in &order.letters[..position] {
            let (ab, ba) = (ring.mul(&arrow(a), &arrow(b)), ring.mul(&arrow(b), &arrow(a)));
            let Some(row) = pivots.get(tip(&ba)) else { return Ok(None) };
            let rule = match (
                row.terms().get(1).is_some_and(|term| term.0 == *tip(&ab)),
                pivots.get(tip(&ab)),
            ) {
                (true, _) => row.clone(),
                (false, Some(other)) => ring.sub(row, other),
                (false, None) => return Ok(None),
            };
            rules.push(rule);
        }
    }
    Ok(Some(rules))
}

/// Raises ab, and lowers each word that is as heavy in a relation with ab and ba, until none is or for 1000 turns.
fn guess_weights(count: usize, relations: Vec<Vec<&[Arrow]>>) -> Vec<i64> {
    let mut lighter = Vec::new();
    for words in &relations {
        let has_mirror =
            |w: &[Arrow]| w.len() == 2 && w[0] != w[1] && words.iter().any(|v| *v == [w[1], w[0]]);
        let (pair, rest): (Vec<&[Arrow]>, Vec<_>) = words.iter().partition(|w| has_mirror(w));
        lighter.extend(rest.into_iter().filter(|_| pair.len() == 2).map(|word| (word, pair[0])));
    }
    let mut weights = vec![1; count];
    for _ in 0..1000 {
        let sum = |word: &[Arrow]| word.iter().map(|a| weights[a.index()]).sum::<i64>();
        let Some(&(word, pair)) = lighter.iter().find(|(word, pair)| sum(word) >= sum(pair)) else {
            break;
        };
        pair.iter().for_each(|a| weights[a.index()] += 1);
        word.iter().for_each(|a| weights[a.index()] -= i64::from(weights[a.index()] > 1));
    }
    weights
}

/// The relations, and each path of length 2 less what a short completion reduces it to.
fn with_consequences<F: Field>(
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
    control: &Control,
) -> Result<Vec<Element<F>>> {
    let quiver = ring.quiver();
    let length = if quiver.arrow_count() <= 16 { 4 } else { 2 };
    let by_length = ring
        .with_weights(&vec![1; quiver.arrow_count()])
        .expect("1 is a weight")
        .with_order(Deglex::default());
    let short: Vec<_> =
        relations.iter().map(|r| by_length.element(r.terms().iter().cloned())).collect();
    let (mut algebra, _) =
        Completion::new(&by_length, &short, control).run(Reach::ThroughDegree(length as Degree))?;
    let mut all = relations.to_vec();
    for (a, b) in quiver.arrows().flat_map(|a| quiver.arrows().map(move |b| (a, b))) {
        let ab = ring.element(
            Path::new(quiver, quiver.source(a), &[a, b]).map(|ab| (ab, ring.field().one())),
        );
        all.extend(Some(ring.sub(&ab, &algebra.reduce(&ab)?)).filter(|x| !x.is_zero()));
    }
    Ok(all)
}
