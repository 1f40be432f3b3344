//! Both completions on inputs of each kind, and the table of normal words.

use criterion::{BatchSize, Criterion, criterion_group, criterion_main};
use tipres_control::Control;
use tipres_field::{Field, PrimeField, Rationals};
use tipres_format::{Document, Input};
use tipres_groebner::{Algebra, Buchberger, Completion, F4, complete, complete_at_origin};
use tipres_path::{Element, Path, PathAlgebra, Quiver};

fn fixture<F: Field>(name: &str, field: F) -> Input<F> {
    let path = format!("{}/../fixtures/{name}.quiver", env!("CARGO_MANIFEST_DIR"));
    Document::parse(std::fs::read(path).unwrap()).unwrap().load(field).unwrap()
}

fn compare<F: Field>(criterion: &mut Criterion, name: &str, field: F, bound: Option<u64>) {
    let mut group = criterion.benchmark_group(format!("complete {name} {}", field.name()));
    let input = fixture(name, field);
    let control = bound.map_or_else(Control::new, |bound| Control::new().with_max_degree(bound));
    let completions: [(_, &dyn Completion<F>); 2] = [("buchberger", &Buchberger), ("f4", &F4)];
    for (label, completion) in completions {
        group.bench_function(label, |b| {
            b.iter(|| completion.complete(input.ring(), input.relations(), &control).unwrap())
        });
    }
}

fn completions(criterion: &mut Criterion) {
    let cases = [
        ("fomin-kirillov3-f32003", 32003, None),
        ("fomin-kirillov5-f32003", 32003, Some(8)),
        ("preprojective-e7-f32003", 32003, None),
        ("serre-e7-f32003", 32003, Some(11)),
        ("group-128-928", 2, None),
        ("group-243-3", 3, None),
        ("sklyanin3-qq", 32003, Some(11)),
    ];
    for (name, p, bound) in cases {
        compare(criterion, name, PrimeField::new(p).unwrap(), bound);
    }
    compare(criterion, "symmetric-group7", Rationals, None);
    compare(criterion, "sklyanin3-qq", Rationals, Some(8));
}

/// The enveloping algebra of the free Lie algebra of class 4 on four letters, whose overlaps go in batches.
fn nilpotent_lie_algebra(criterion: &mut Criterion) {
    let ring = &PathAlgebra::new(Rationals, Quiver::with_loops(["w", "x", "y", "z"]).unwrap());
    let letters: Vec<_> =
        ring.quiver().arrows().map(|a| ring.monomial(Path::arrow(ring.quiver(), a))).collect();
    let bracket = |x: &Element<_>, y| ring.sub(&ring.mul(x, y), &ring.mul(y, x));
    let relations = (1..5).fold(letters.clone(), |shorter, _| {
        shorter.iter().flat_map(|x| letters.iter().map(move |y| bracket(x, y))).collect()
    });
    let control = Control::new().with_max_degree(10);
    criterion.bench_function("complete nilpotent4 QQ", |b| {
        b.iter(|| complete(ring, &relations, &control).unwrap())
    });
}

fn local_quotient(criterion: &mut Criterion) {
    let ring = PathAlgebra::new(Rationals, Quiver::with_loops(["x", "y", "z"]).unwrap());
    let heisenberg = [
        ring.combination(&[(1, "x*y"), (-1, "y*x"), (-1, "z")]),
        ring.combination(&[(1, "x*z"), (-1, "z*x")]),
        ring.combination(&[(1, "y*z"), (-1, "z*y")]),
    ];
    let (relations, control) = (heisenberg.map(Result::unwrap), Control::new().with_max_degree(20));
    criterion.bench_function("complete at the origin heisenberg QQ", |b| {
        b.iter(|| complete_at_origin(&ring, &relations, &control).unwrap());
    });
}

fn multiplication_table(criterion: &mut Criterion) {
    let input = fixture("fomin-kirillov4-f32003", PrimeField::new(32003).unwrap());
    let (quiver, control) = (input.ring().quiver(), Control::new());
    let fresh = || Algebra::new(input.ring(), input.relations(), &control).unwrap();
    let fill = |algebra: Algebra<PrimeField>| -> usize {
        let words = algebra.normal_words(&control).unwrap().into_iter();
        let products = words.flat_map(|word| quiver.arrows().map(move |arrow| (word, arrow)));
        products.map(|(word, arrow)| algebra.words().times(word, arrow).len()).sum()
    };
    criterion.bench_function("multiplication table fomin-kirillov4", |b| {
        b.iter_batched(fresh, fill, BatchSize::SmallInput);
    });
}

criterion_group!(benches, completions, nilpotent_lie_algebra, local_quotient, multiplication_table);
criterion_main!(benches);
