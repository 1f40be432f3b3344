//! The relations of the group algebra of a permutation group.
//!
//! Words are visited in increasing order. The first word for a group element is its normal form,
//! and a later one whose proper factors are all normal is the tip of a relation.

use indexmap::IndexSet;
use tipres_control::Control;
use tipres_field::Field;
use tipres_path::{
    AdmissibleOrder, Arrow, Element, Path, PathAlgebra, PathError, PathQueue, Quiver,
};

use crate::error::{FiniteError, Result};

/// The largest order of a group that [`permutation_relations`] accepts.
pub const MAX_GROUP_ORDER: usize = 50_000;

/// The largest product of the order and the number of moved points: all elements are stored.
const MAX_STORED_POINTS: usize = 1 << 25;

/// The reduced Gröbner basis, under the order of `ring`, of the relations between permutations.
///
/// Each generator is a loop at one vertex, with the images of the points 0, 1, …; the points past
/// its list are fixed. The product `a*b` is first `a`, then `b`. Other arrows are left alone.
///
/// # Errors
/// If a list is not a permutation, the arrows are not distinct loops at one vertex, or the order
/// passes [`MAX_GROUP_ORDER`] or 2²⁵ divided by the number of moved points.
pub fn permutation_relations<F: Field>(
    ring: &PathAlgebra<F>,
    generators: &[(Arrow, Vec<usize>)],
    control: &Control,
) -> Result<Vec<Element<F>>> {
    let one = ring.field().one();
    let rules = rewriting_rules(ring.quiver(), ring.order(), generators, control)?;
    let difference = |(tip, normal)| [(tip, one.clone()), (normal, ring.field().neg(&one))];
    Ok(rules.into_iter().map(|rule| ring.element(difference(rule))).collect())
}

/// The normal word of a group element other than 1.
#[derive(Clone, Copy)]
struct Normal {
    prefix: usize,
    generator: usize,
    /// The element that the word stands for without its first letter.
    suffix: usize,
}

/// Each least word that is not normal, with its normal form.
fn rewriting_rules(
    quiver: &Quiver,
    order: &dyn AdmissibleOrder,
    generators: &[(Arrow, Vec<usize>)],
    control: &Control,
) -> Result<Vec<(Path, Path)>> {
    let letters = loops(quiver, generators)?;
    let Some(identity) = letters.first().map(|a| Path::vertex(a.source())) else {
        return Ok(Vec::new());
    };
    let graph = cayley_graph(&on_moved_points(quiver, generators)?, control)?;
    let mut normal: Vec<Option<Normal>> = vec![None; graph.len()];
    // Each word is the normal word of the element `prefix`, times a generator.
    let extend = |queue: &mut PathQueue<'_, _>, path: &Path, prefix: usize| {
        let longer = letters.iter().filter_map(|letter| path.concat(letter));
        (0_usize..).zip(longer).for_each(|(generator, path)| queue.push(path, (prefix, generator)));
    };
    let (mut queue, mut rules) = (PathQueue::new(quiver, order), Vec::new());
    extend(&mut queue, &identity, 0);
    while let Some((path, (prefix, generator))) = queue.pop() {
        control.check()?;
        let shorter = normal[prefix].map(|word| word.suffix);
        let suffix = shorter.map_or(0, |shorter| graph[shorter][generator]);
        let spelling = normal[suffix].map(|word| (word.prefix, word.generator));
        if spelling != shorter.map(|shorter| (shorter, generator)) {
            continue;
        }
        let element = graph[prefix][generator];
        if element != 0 && normal[element].is_none() {
            normal[element] = Some(Normal { prefix, generator, suffix });
            extend(&mut queue, &path, element);
        } else {
            let backwards = std::iter::successors(normal[element], |word| normal[word.prefix]);
            let mut arrows: Vec<_> = backwards.map(|word| generators[word.generator].0).collect();
            arrows.reverse();
            rules.push((
                path,
                Path::new(quiver, identity.source(), &arrows).ok_or(PathError::Foreign)?,
            ));
        }
    }
    Ok(rules)
}

fn loops(quiver: &Quiver, generators: &[(Arrow, Vec<usize>)]) -> Result<Vec<Path>> {
    let mut letters: Vec<Path> = Vec::new();
    for (arrow, _) in generators {
        let letter = Path::arrow(quiver, quiver.arrow(arrow.index()).ok_or(PathError::Foreign)?);
        let vertex = letters.first().unwrap_or(&letter).source();
        if (letter.source(), letter.target()) != (vertex, vertex) || letters.contains(&letter) {
            return Err(FiniteError::Invalid("permutations must be distinct loops at one vertex"));
        }
        letters.push(letter);
    }
    Ok(letters)
}

/// The generators on the points that one of them moves, numbered afresh.
fn on_moved_points(quiver: &Quiver, generators: &[(Arrow, Vec<usize>)]) -> Result<Vec<Vec<u32>>> {
    let mut moved = IndexSet::new();
    for (arrow, images) in generators {
        let mut hit = vec![false; images.len()];
        for (point, &image) in images.iter().enumerate() {
            if hit.get_mut(image).is_none_or(|hit| std::mem::replace(hit, true)) {
                return Err(FiniteError::NotPermutation(quiver.arrow_name(*arrow).to_owned()));
            }
            moved.extend((image != point).then_some(point));
        }
    }
    let restricted = |images: &[usize]| {
        let images = moved.iter().map(|point| images.get(*point).unwrap_or(point));
        images.filter_map(|image| moved.get_index_of(image)).map(|index| index as u32).collect()
    };
    Ok(generators.iter().map(|(_, images)| restricted(images)).collect())
}

/// For each element, its products with the generators. The identity is element 0.
fn cayley_graph(generators: &[Vec<u32>], control: &Control) -> Result<Vec<Vec<usize>>> {
    let points = generators[0].len();
    let limit = MAX_GROUP_ORDER.min(MAX_STORED_POINTS / points.max(1));
    let mut elements = IndexSet::<Vec<u32>>::from([(0..points as u32).collect()]);
    let mut graph = Vec::new();
    while let Some(element) = elements.get_index(graph.len()).cloned() {
        control.check()?;
        let product = |g: &Vec<u32>| element.iter().map(|&point| g[point as usize]).collect();
        graph.push(generators.iter().map(|g| elements.insert_full(product(g)).0).collect());
        if elements.len() > limit {
            return Err(FiniteError::GroupTooLarge { limit, points });
        }
    }
    Ok(graph)
}
