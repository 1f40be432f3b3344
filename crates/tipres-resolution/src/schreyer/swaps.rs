//! Finding rules b·a = c·a·b + smaller terms in the ideal, and an order under which they are such.

use hashbrown::HashMap;
use tipres_compact::Sort;
use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_groebner::{GroebnerError, complete};
use tipres_linalg::{Sum, keyed_echelon};
use tipres_path::{Deglex, Degree, Element, Path, PathAlgebra};

use super::monomial::{Monomial, Variables};

/// Rules that the relations only imply are sought among paths of this length, which is enough to
/// move an inverse past a letter.
const SEARCH_LENGTH: usize = 4;
/// With more arrows than this, such paths are too many, and only those of length 2 are tried.
const SEARCH_ARROWS: usize = 16;
/// The corrections after which the search for weights gives up.
const CORRECTIONS: usize = 1000;

/// A combination of words in the variables, which need not be sorted.
pub(super) type Words<F> = Vec<(Vec<usize>, <F as Field>::Element)>;

/// The rule b·a = scalar·a·b + tail for variables a < b. The scalar is not zero, and each word of
/// the tail is smaller than a·b as a commutative monomial.
#[derive(Clone, Debug)]
pub(super) struct Swap<F: Field> {
    pub(super) scalar: F::Element,
    pub(super) tail: Words<F>,
}

/// The rule for a < b, at `[b][a]`.
pub(super) type Swaps<F> = Vec<Vec<Swap<F>>>;

/// A rule for each pair of arrows, if they can be found.
pub(super) fn find<F: Field>(
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
    control: &Control,
) -> Result<Option<(Variables, Swaps<F>)>, GroebnerError> {
    if let Some(found) = among(ring, relations, control)? {
        return Ok(Some(found));
    }
    let is_quadratic_or_higher = |r: &Element<F>| {
        r.terms()
            .iter()
            .all(|(path, _)| path.length() > 1 && Some(path.length()) == r.tip().map(Path::length))
    };
    if relations.iter().all(is_quadratic_or_higher) {
        return Ok(None);
    }
    Ok(among(ring, &[relations, &consequences(ring, relations, control)?].concat(), control)?)
}

/// The rules that are linear combinations of the relations, under the quiver's weights or fitted ones.
fn among<F: Field>(
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
    control: &Control,
) -> Result<Option<(Variables, Swaps<F>)>, Stopped> {
    let (quiver, count) = (ring.quiver(), ring.quiver().arrow_count());
    if relations.len() < count * count.saturating_sub(1) / 2 {
        return Ok(None);
    }
    let precedence = ring.named_order().map(|order| order.precedence().clone()).unwrap_or_default();
    let mut arrows: Vec<_> = quiver.arrows().collect();
    arrows.sort_compact_by_key(|&arrow| std::cmp::Reverse(precedence.place(arrow)));
    let degrees: Vec<_> = arrows.iter().map(|&arrow| quiver.weight(arrow)).collect();
    let mut variables = Variables { arrows, weights: degrees.clone(), degrees };
    let words = |r: &Element<F>| {
        r.terms().iter().map(|(path, c)| (variables.word(path.arrows()), c.clone())).collect()
    };
    let relations: Vec<Words<F>> = relations.iter().map(words).collect();
    let supports: Vec<Vec<_>> =
        relations.iter().map(|r| r.iter().map(|term| &term.0[..]).collect()).collect();
    for weights in [variables.degrees.clone(), fitted_weights(count, &supports)] {
        variables.weights = weights;
        if let Some(swaps) = under(ring.field(), &variables, &relations, control)? {
            return Ok(Some((variables, swaps)));
        }
    }
    Ok(None)
}

fn under<F: Field>(
    field: &F,
    variables: &Variables,
    relations: &[Words<F>],
    control: &Control,
) -> Result<Option<Swaps<F>>, Stopped> {
    let compare = |p: &[usize], q: &[usize]| {
        let [p, q] = [p, q].map(|word| Monomial::of(variables.count(), word));
        variables.key(&p).cmp(variables.key(&q))
    };
    let rows =
        keyed_echelon(field, relations, &|p, q| compare(q, p).then_with(|| q.cmp(p)), control)?;
    let tails: HashMap<_, _> = rows.iter().map(|row| (&row[0].0, &row[1..])).collect();
    let reduced = |word: Vec<usize>| match tails.get(&word) {
        Some(tail) => tail.iter().map(|(word, c)| (word.clone(), field.neg(c))).collect(),
        None => vec![(word, field.one())],
    };
    let swap = |b: usize, a: usize| {
        let (ba, ab) = (reduced(vec![b, a]), reduced(vec![a, b]));
        let same_tip = ba.first().zip(ab.first()).filter(|(x, y)| x.0 == y.0);
        let scalar =
            same_tip.and_then(|(x, y)| field.div(&x.1, &y.1)).unwrap_or_else(|| field.one());
        let mut tail = Sum::new(field);
        tail.add_multiple(&field.one(), &ba);
        tail.add_multiple(&field.neg(&scalar), &ab);
        let tail = tail.finish();
        tail.iter().all(|(word, _)| compare(word, &[a, b]).is_lt()).then_some(Swap { scalar, tail })
    };
    Ok((0..variables.count()).map(|b| (0..b).map(|a| swap(b, a)).collect()).collect())
}

/// Weights under which, in each relation with one pair ab and ba, the other words are lighter.
///
/// This is the perceptron algorithm, which ends if there are such. Otherwise all weights are 1.
fn fitted_weights(count: usize, relations: &[Vec<&[usize]>]) -> Vec<Degree> {
    let mut demands = Vec::new();
    for words in relations {
        let is_swapped =
            |word: &&&[usize]| matches!(**word, &[a, b] if a != b && words.contains(&&[b, a][..]));
        if let [pair, _] = words.iter().filter(is_swapped).collect::<Vec<_>>()[..] {
            demands
                .extend(words.iter().filter(|word| !is_swapped(word)).map(|word| (*pair, *word)));
        }
    }
    let mut weights: Vec<Degree> = vec![1; count];
    for _ in 0..CORRECTIONS {
        let weight = |word: &[usize]| word.iter().map(|&x| weights[x]).sum::<Degree>();
        let Some((pair, word)) = demands.iter().find(|(pair, word)| weight(word) >= weight(pair))
        else {
            return weights;
        };
        pair.iter().for_each(|&x| weights[x] += 1);
        word.iter().for_each(|&x| weights[x] = (weights[x] - 1).max(1));
    }
    vec![1; count]
}

/// Each path of length 2 minus what a short completion rewrites it to.
fn consequences<F: Field>(
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
    control: &Control,
) -> Result<Vec<Element<F>>, GroebnerError> {
    let quiver = ring.quiver();
    let length = if quiver.arrow_count() <= SEARCH_ARROWS { SEARCH_LENGTH } else { 2 };
    let by_length =
        ring.with_weights(&vec![1; quiver.arrow_count()])?.with_order(Deglex::default());
    let mut short = by_length.adopt_all(relations)?;
    short.retain(|r| r.tip().is_some_and(|tip| tip.length() <= length));
    let basis = complete(&by_length, &short, &control.clone().with_max_degree(length as Degree))?;
    let arrows = || quiver.arrows().map(|arrow| Path::arrow(quiver, arrow));
    let products = arrows()
        .flat_map(|a| arrows().filter_map(move |b| a.concat(&b)))
        .map(|ab| ring.monomial(ab));
    products.map(|ab| Ok(ring.sub(&ab, &basis.try_normal_form(&ab, control)?))).collect()
}
