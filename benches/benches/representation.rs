//! Hom, decomposition and τ on modules of dimension 50 to 1,000, and the Auslander-Reiten quiver of E8.

use criterion::{BatchSize, Criterion, criterion_group, criterion_main};
use tipres_control::Control;
use tipres_field::{Field, PrimeField};
use tipres_groebner::Algebra;
use tipres_module::{Module, Representation};
use tipres_path::{PathAlgebra, Quiver};
use tipres_representation::{FiniteModule, Limits, ModuleCategory};

type Category = ModuleCategory<PrimeField>;
type Finite = FiniteModule<PrimeField>;

fn category(quiver: Quiver, relations: &[&[(i64, &str)]]) -> Category {
    let ring = PathAlgebra::new(PrimeField::new(32003).unwrap(), quiver);
    let relations: Vec<_> = relations.iter().map(|r| ring.combination(r).unwrap()).collect();
    ModuleCategory::new(&Algebra::new(&ring, &relations, &Control::new()).unwrap())
}

/// The last syzygy of the simple module that has at most this dimension. Its matrices are sparse.
fn syzygy(category: &Category, dimension: usize) -> Finite {
    let control = Control::new();
    let top = category.module(&Module::Top, &control).unwrap();
    let syzygies = std::iter::successors(Some(top), |m| m.syzygy(1, &control).ok());
    syzygies.take_while(|m| m.dimension() <= dimension).last().unwrap()
}

/// A Kronecker module with two full square matrices.
fn pencil(dimension: usize) -> Finite {
    let category = category(Quiver::with_arrows(2, [("a", 1, 2), ("b", 1, 2)]).unwrap(), &[]);
    let (ring, n, mut rng) = (category.ideal().ring(), dimension / 2, fastrand::Rng::with_seed(1));
    let mut row = || (0..n).map(|_| ring.field().integer(rng.i64(0..32003))).collect();
    let matrices = ring.quiver().arrows().map(|a| (a, (0..n).map(|_| row()).collect()));
    let given = Representation::new(ring, &[n, n], matrices).unwrap();
    category.represented(&given, &Control::new()).unwrap()
}

fn operations(c: &mut Criterion) {
    let two = category(
        Quiver::with_loops(["x", "y"]).unwrap(),
        &[&[(1, "x*x")], &[(1, "y*y")], &[(1, "x*y"), (-1, "y*x")]],
    );
    let three = category(
        Quiver::with_loops(["x", "y", "z"]).unwrap(),
        &[
            &[(1, "x*x*x")],
            &[(1, "y*y*y")],
            &[(1, "z*z*z")],
            &[(1, "x*y"), (-1, "y*x")],
            &[(1, "x*z"), (-1, "z*x")],
            &[(1, "y*z"), (-1, "z*y")],
        ],
    );
    let control = Control::new();
    for size in [50, 200, 1000] {
        let modules = [
            ("string", syzygy(&two, size)),
            ("syzygy", syzygy(&three, size)),
            ("pencil", pencil(size)),
        ];
        for (name, module) in modules {
            let mut group = c.benchmark_group(format!("{name}/{}", module.dimension()));
            // A module keeps its spun basis, so each run gets a new copy.
            let copy = || module.category().sum(std::slice::from_ref(&module)).unwrap();
            let mut time = |name, run: &dyn Fn(Finite) -> usize| {
                group
                    .sample_size(10)
                    .bench_function(name, |b| b.iter_batched(copy, run, BatchSize::LargeInput));
            };
            time("hom", &|m| m.hom(&m, &control).unwrap().dimension());
            time("decompose", &|m| m.decompose(&control).unwrap().summands().len());
            time("tau", &|m| m.tau(&control).unwrap().dimension());
        }
    }
}

fn knitting(c: &mut Criterion) {
    let arrows = [(1, 2), (2, 3), (3, 4), (4, 5), (5, 6), (6, 7), (3, 8)];
    let e8 = category(
        Quiver::with_arrows(8, arrows.map(|(v, w)| (format!("a{w}"), v, w))).unwrap(),
        &[],
    );
    c.bench_function("ar_quiver/e8", |b| {
        b.iter(|| e8.ar_quiver(Limits::default(), &Control::new()).unwrap());
    });
}

criterion_group!(benches, operations, knitting);
criterion_main!(benches);
