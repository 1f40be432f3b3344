//! Rankings of the arrows, from the largest down.
//!
//! Apart from the given one and its reverse, they are drawn from the shape of the relations and not
//! from the order of declaration. So renaming or permuting the arrows leaves the same orders to try.

use hashbrown::DefaultHashBuilder;
use indexmap::IndexSet;
use tipres_compact::Sort;
use tipres_path::{Arrow, Path, Precedence, Quiver};

/// The paths of each relation.
pub(super) type Support = Vec<Vec<Path>>;

/// How many permutations are drawn: all of them, for up to six arrows.
const PERMUTATIONS: u64 = 720;
/// The most letters that are read to tell the arrows apart, or written for the permutations.
const MAX_LETTERS: usize = 1 << 21;

/// The given ranking, its reverse, one that the relations suggest, and permutations of that.
pub(super) fn rankings(quiver: &Quiver, support: &Support, given: &Precedence) -> Vec<Vec<Arrow>> {
    let mut declared: Vec<_> = quiver.arrows().collect();
    declared.sort_compact_by_key(|&arrow| given.place(arrow));
    let size = support.iter().flatten().map(Path::length).sum::<usize>() + declared.len() + 1;
    let mut suggested = declared.clone();
    let colours = colours(quiver, support, MAX_LETTERS / size);
    suggested.sort_compact_by_key(|arrow| colours[arrow.index()]);
    if declared.len() <= MAX_LETTERS / size {
        sort_by_elimination(&mut suggested, support);
    }
    let units = with_inverses(&declared, support);
    let mut rankings = IndexSet::<_, DefaultHashBuilder>::default();
    for ranking in [declared, suggested.clone()] {
        let reversed = ranking.iter().rev().copied().collect();
        rankings.extend([ranking, reversed]);
    }
    let seeds = (0..PERMUTATIONS).take(MAX_LETTERS / (suggested.len() + 1));
    if units.len() < suggested.len() {
        rankings.extend(seeds.clone().map(|seed| permutation(units.clone(), seed).concat()));
    }
    rankings.extend(seeds.map(|seed| permutation(suggested.clone(), seed)));
    rankings.into_iter().collect()
}

/// The arrows, each together with its inverse if a relation gives it one.
/// The orders that suit a group keep the two side by side.
fn with_inverses(arrows: &[Arrow], support: &Support) -> Vec<Vec<Arrow>> {
    let mut inverse = vec![None; arrows.len()];
    for paths in support {
        if let [product, unit] = &paths[..]
            && let (&[a, b], true) = (product.arrows(), unit.is_vertex())
            && a != b
        {
            (inverse[a.index()], inverse[b.index()]) = (Some(b), Some(a));
        }
    }
    let mut is_placed = vec![false; arrows.len()];
    let mut unplaced = |arrow: &Arrow| !std::mem::replace(&mut is_placed[arrow.index()], true);
    let group = |&arrow: &Arrow| {
        let first = Some(arrow).filter(&mut unplaced)?;
        Some(Vec::from_iter(
            [Some(first), inverse[arrow.index()].filter(&mut unplaced)].into_iter().flatten(),
        ))
    };
    arrows.iter().filter_map(group).collect()
}

/// Puts first the arrow that occurs least, sets its relations aside, and so on.
/// The last variable of an Ore extension occurs only in its own relations, and once in a term.
fn sort_by_elimination(arrows: &mut [Arrow], support: &Support) {
    let mut left: Vec<_> = support.iter().collect();
    for done in 0..arrows.len() {
        // For each arrow: its most occurrences in one term, and its occurrences in all.
        let (mut scores, mut counts) = (vec![(0, 0); arrows.len()], vec![0; arrows.len()]);
        for word in left.iter().copied().flatten().map(Path::arrows) {
            word.iter().for_each(|arrow| counts[arrow.index()] += 1);
            for arrow in word.iter().map(|arrow| arrow.index()) {
                let count = std::mem::take(&mut counts[arrow]);
                scores[arrow] = (scores[arrow].0.max(count), scores[arrow].1 + 1);
            }
        }
        let best = (done..arrows.len()).min_by_key(|&i| scores[arrows[i].index()]).unwrap_or(done);
        arrows[done..=best].rotate_right(1);
        left.retain(|paths| !paths.iter().any(|path| path.arrows().contains(&arrows[done])));
    }
}

/// A number for each arrow that depends only on where it occurs, by colour refinement.
/// Arrows that stay alike are most often symmetric, so one of them is singled out.
fn colours(quiver: &Quiver, support: &Support, rounds: usize) -> Vec<u64> {
    let mut colours: Vec<_> = quiver.arrows().map(|arrow| quiver.weight(arrow)).collect();
    let mut classes = 0;
    for _ in 0..rounds {
        colours = refine(&colours, support);
        let mut sorted = colours.clone();
        sorted.sort_unstable();
        let Some(tied) = sorted.windows(2).find(|pair| pair[0] == pair[1]).map(|pair| pair[0])
        else {
            break;
        };
        sorted.dedup();
        if std::mem::replace(&mut classes, sorted.len()) == sorted.len() {
            colours
                .iter_mut()
                .filter(|colour| **colour == tied)
                .take(1)
                .for_each(|c| *c = mix(*c, 1));
        }
    }
    colours
}

fn refine(colours: &[u64], support: &Support) -> Vec<u64> {
    let of_path =
        |path: &Path| path.arrows().iter().fold(1, |h, arrow| mix(h, colours[arrow.index()]));
    let mut refined: Vec<_> = colours.iter().map(|&colour| mix(colour, 0)).collect();
    for paths in support {
        let of_relation = paths.iter().map(of_path).fold(0, u64::wrapping_add);
        for path in paths {
            let of_term = mix(of_relation, of_path(path));
            for (place, arrow) in (0..).zip(path.arrows()) {
                refined[arrow.index()] = refined[arrow.index()].wrapping_add(mix(of_term, place));
            }
        }
    }
    refined
}

/// A hash of two numbers that is the same on every run.
fn mix(a: u64, b: u64) -> u64 {
    let spread = |x: u64| (x ^ x >> 29).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    spread(spread(spread(a) ^ 1).wrapping_add(b))
}

/// For up to six arrows, the seeds give every permutation; beyond, a shuffle each.
fn permutation<T>(mut arrows: Vec<T>, seed: u64) -> Vec<T> {
    // A factor prime to 6! makes neighbouring seeds differ in every place.
    let mut digits = seed * 277 % PERMUTATIONS;
    for last in 1..arrows.len() {
        let choices = last as u64 + 1;
        if arrows.len() > 6 {
            digits = mix(seed, choices) >> 32;
        }
        arrows.swap(last, last - (digits % choices) as usize);
        digits /= choices;
    }
    arrows
}
