//! Group algebras: their relations from permutations.

use criterion::{Criterion, criterion_group, criterion_main};
use tipres_control::Control;
use tipres_field::PrimeField;
use tipres_finite::permutation_relations;
use tipres_path::{PathAlgebra, Quiver};

fn relations(c: &mut Criterion) {
    let ring =
        PathAlgebra::new(PrimeField::new(2).unwrap(), Quiver::with_loops(["a", "b"]).unwrap());
    let a7 = [vec![1, 2, 3, 4, 5, 6, 0], vec![0, 1, 2, 3, 5, 6, 4]];
    let generators: Vec<_> = ring.quiver().arrows().zip(a7).collect();
    c.bench_function("relations/A7", |b| {
        b.iter(|| permutation_relations(&ring, &generators, &Control::new()).unwrap())
    });
}

criterion_group!(benches, relations);
criterion_main!(benches);
