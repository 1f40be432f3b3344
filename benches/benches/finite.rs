//! Group algebras: from permutations to the basic algebra, and on to the cohomology.

use criterion::{Criterion, criterion_group, criterion_main};
use tipres_control::Control;
use tipres_field::{Field, PrimeField};
use tipres_finite::{Basic, BasicAlgebra, basic_algebra, permutation_relations};
use tipres_groebner::Algebra;
use tipres_module::Module;
use tipres_path::{PathAlgebra, Quiver};
use tipres_resolution::{Minimal, Resolver};

const GROUPS: [(&str, [&[usize]; 2]); 2] = [
    ("S6", [&[1, 0], &[1, 2, 3, 4, 5, 0]]),
    ("A7", [&[1, 2, 3, 4, 5, 6, 0], &[0, 1, 2, 3, 5, 6, 4]]),
];

fn group_algebra(images: [&[usize]; 2], p: u32) -> Algebra<PrimeField> {
    let (quiver, control) = (Quiver::with_loops(["a", "b"]).unwrap(), Control::new());
    let generators: Vec<_> = quiver.arrows().zip(images.map(<[_]>::to_vec)).collect();
    let ring = PathAlgebra::new(PrimeField::new(p).unwrap(), quiver);
    let relations = permutation_relations(&ring, &generators, &control).unwrap();
    Algebra::new(&ring, &relations, &control).unwrap()
}

fn basic(algebra: &Algebra<PrimeField>) -> Basic<PrimeField> {
    basic_algebra(algebra, &[Module::Trivial], &[], &Control::new()).unwrap()
}

/// Through degree 10: how often the projective cover of the trivial module occurs in its resolution.
fn cohomology<F: Field>(basic: &BasicAlgebra<F>) -> Vec<usize> {
    let (algebra, trivial, control) = (basic.algebra(), &basic.modules()[0], &Control::new());
    let vertex = trivial.dimensions().iter().position(|&d| d == 1).unwrap();
    let presentation = trivial.presentation(algebra, control).unwrap();
    let mut minimal = Minimal::new(algebra, &presentation, control).unwrap();
    minimal.resolve(10, control).unwrap().betti().iter().map(|term| term[vertex]).collect()
}

fn groups(c: &mut Criterion) {
    for ((name, images), p) in GROUPS.into_iter().flat_map(|group| [(group, 2), (group, 3)]) {
        let mut group = c.benchmark_group(format!("{name} over GF({p})"));
        let algebra = group_algebra(images, p);
        group.sample_size(10);
        group.bench_function("relations", |b| b.iter(|| group_algebra(images, p)));
        group.bench_function("basic", |b| b.iter(|| basic(&algebra)));
        group.bench_function("cohomology from permutations", |b| {
            b.iter(|| match basic(&group_algebra(images, p)) {
                Basic::Ground(basic) => cohomology(&basic),
                Basic::Extended(basic, _) => cohomology(&basic),
            })
        });
    }
}

criterion_group!(benches, groups);
criterion_main!(benches);
