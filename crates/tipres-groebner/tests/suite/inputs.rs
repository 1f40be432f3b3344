//! Rings and relations for the tests: written out, or random.

use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};
use tipres_control::Control;
use tipres_field::PrimeField;
use tipres_groebner::{Algebra, Basis, Buchberger, Completion};
use tipres_path::{
    Block, Deglex, Degree, Degrightlex, Element, Path, PathAlgebra, Precedence, Quiver, Wreath,
};

pub(crate) type Ring = PathAlgebra<PrimeField>;
pub(crate) type Relations = Vec<Element<PrimeField>>;

/// Fails unless the property holds on this many cases that it does not discard.
pub(crate) fn check(property: impl Testable, tests: u64) {
    let random = Gen::from_size_and_seed(10, 1999);
    QuickCheck::new().rng(random).tests(tests).min_tests_passed(tests).quickcheck(property);
}

pub(crate) fn ring(vertices: usize, arrows: &[(&str, usize, usize)]) -> Ring {
    let quiver = Quiver::with_arrows(vertices, arrows.iter().copied()).unwrap();
    PathAlgebra::new(PrimeField::new(101).unwrap(), quiver)
}

pub(crate) fn free(names: &[&str]) -> Ring {
    ring(1, &names.iter().map(|&name| (name, 1, 1)).collect::<Vec<_>>())
}

/// Reads sums of paths such as `a*b - c*d + v1`, separated by commas.
pub(crate) fn read(ring: &Ring, text: &str) -> Relations {
    let relation = |text: &str| {
        let text = text.replace('-', "+-");
        let terms =
            text.split('+').map(|term| term.strip_prefix('-').map_or((1, term), |p| (-1, p)));
        ring.combination(&terms.collect::<Vec<_>>()).unwrap()
    };
    text.split_terminator(',').map(relation).collect()
}

pub(crate) fn algebra(ring: &Ring, relations: &str) -> Algebra<PrimeField> {
    Buchberger.complete(ring, &read(ring, relations), &Control::new()).unwrap().try_into().unwrap()
}

pub(crate) fn through(ring: &Ring, relations: &Relations, degree: Degree) -> Basis<PrimeField> {
    Buchberger.complete(ring, relations, &Control::new().with_max_degree(degree)).unwrap()
}

pub(crate) fn written(ring: &Ring, elements: &[Element<PrimeField>]) -> Vec<String> {
    elements.iter().map(|g| ring.format(g)).collect()
}

/// Every path of degree at most `degree`.
pub(crate) fn paths(quiver: &Quiver, degree: Degree) -> Vec<Path> {
    let mut paths: Vec<_> = quiver.vertices().map(Path::vertex).collect();
    let mut done = 0;
    while let Some(path) = paths.get(done).cloned() {
        done += 1;
        let longer = quiver.arrows_from(path.target()).iter();
        let longer = longer.filter_map(|&arrow| path.concat(&Path::arrow(quiver, arrow)));
        paths.extend(longer.filter(|path| quiver.degree(path.arrows()) <= degree));
    }
    paths
}

/// A small quiver with weights, a field, an order, and relations that need not be uniform.
#[derive(Clone, Debug)]
pub(crate) struct Ideal<const HOMOGENEOUS: bool> {
    pub(crate) ring: Ring,
    pub(crate) relations: Relations,
}

impl<const HOMOGENEOUS: bool> Arbitrary for Ideal<HOMOGENEOUS> {
    fn arbitrary(random: &mut Gen) -> Self {
        let mut below = |n: usize| *random.choose(&Vec::from_iter(0..n)).unwrap();
        let vertices = 1 + below(3);
        let arrows = 0..(vertices + 1 + below(2)).min(2 * vertices);
        let arrows = arrows.map(|i| (format!("a{i}"), 1 + below(vertices), 1 + below(vertices)));
        let mut quiver = Quiver::with_arrows(vertices, arrows).unwrap();
        for arrow in quiver.arrows() {
            quiver.set_weight(arrow, if below(5) == 0 { 2 } else { 1 }).unwrap();
        }
        let ring = PathAlgebra::new(PrimeField::new([2, 3, 101][below(3)]).unwrap(), quiver);
        let ring = match below(4) {
            0 => ring.with_order(Deglex::default()),
            1 => ring.with_order(Degrightlex::default()),
            2 => ring.with_order(Wreath::default()),
            _ => ring.with_order(Block::singletons(Precedence::default())),
        };
        let paths = paths(ring.quiver(), 3);
        let degree = |path: &Path| ring.quiver().degree(path.arrows());
        let mut relations = Vec::new();
        for _ in 0..below(6) {
            // The later of two draws favours the long paths.
            let first = &paths[below(paths.len()).max(below(paths.len()))];
            let others = paths.iter().filter(|p| !HOMOGENEOUS || degree(p) == degree(first));
            let stray = below(8) == 0;
            let parallel = |p: &&Path| (p.source(), p.target()) == (first.source(), first.target());
            let others: Vec<_> = others.filter(|p| stray || parallel(p)).collect();
            let mut terms = vec![(first.clone(), 1)];
            terms.extend((0..below(3)).map(|_| (others[below(others.len())].clone(), 1)));
            relations.push(ring.element(terms));
        }
        Self { ring, relations }
    }
}
