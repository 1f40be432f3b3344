//! The resolvers side by side, the minimal one on each kind of input, and its growth with size.

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use tipres_control::Control;
use tipres_field::{PrimeField, Rationals};
use tipres_format::{Document, Family};
use tipres_groebner::Algebra;
use tipres_module::Presentation;
use tipres_resolution::{
    GreenSolberg, Minimal, Resolver, Schreyer, SolvableAlgebra, betti_numbers, minimise,
};

struct Case {
    algebra: Algebra<PrimeField>,
    top: Presentation<PrimeField>,
}

impl Case {
    fn read(text: &str, p: u32) -> Self {
        let input = Document::parse(text).unwrap().load(PrimeField::new(p).unwrap()).unwrap();
        let algebra = Algebra::new(input.ring(), input.relations(), &Control::new()).unwrap();
        Self { top: Presentation::top(input.ring()), algebra }
    }

    fn family(name: &str, arguments: &str) -> Self {
        Self::read(&Family::named(name).unwrap().write(&[arguments], None).unwrap(), 32003)
    }

    fn minimal(&self, length: usize) -> Vec<usize> {
        let control = Control::new();
        Minimal::new(&self.algebra, &self.top, &control)
            .unwrap()
            .resolve(length, &control)
            .unwrap()
            .ranks()
    }
}

fn resolvers(criterion: &mut Criterion) {
    let (mut group, control) = (criterion.benchmark_group("FK(3) to length 9"), Control::new());
    let case = Case::family("fomin-kirillov", "3");
    let paper = || {
        let mut resolver = GreenSolberg::new(&case.algebra, &case.top, &control).unwrap();
        resolver.resolve(9, &control).unwrap().clone()
    };
    group.bench_function("minimal", |b| b.iter(|| case.minimal(9)));
    group.bench_function("green-solberg", |b| b.iter(paper));
    group.bench_function("green-solberg, minimised", |b| {
        b.iter(|| minimise(&case.algebra, &paper(), &control).unwrap())
    });
}

fn kinds(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("minimal");
    let cases = [
        ("graded, many blocks", Case::family("exterior", "6"), 7),
        ("graded, one block", Case::read(include_str!("../../fixtures/steenrod-a2.quiver"), 2), 14),
        (
            "infinite dimension",
            Case::read(include_str!("../../fixtures/roos3-qq.quiver"), 32003),
            6,
        ),
        ("ungraded, bits", Case::read(include_str!("../../fixtures/group-64-138.quiver"), 2), 9),
        ("ungraded, bytes", Case::read(include_str!("../../fixtures/group-27-3.quiver"), 3), 16),
    ];
    for (name, case, length) in cases {
        group.bench_function(name, |b| b.iter(|| case.minimal(length)));
    }
}

/// Laurent polynomials in three variables, modulo two equations.
fn solvable(criterion: &mut Criterion) {
    let text = "generators a, A, b, B, c, C\ncommutative\nrelations a*A = 1, b*B = 1, c*C = 1\n\
                module M = <u | u*(a + b + c - 1), u*(A + B + C - 2)>";
    let input = Document::parse(text).unwrap().load(PrimeField::new(32003).unwrap()).unwrap();
    let (module, control) = (input.module("M").unwrap().0, &Control::new());
    let tipres_module::Module::Presented(module) = module else { unreachable!() };
    criterion.bench_function("schreyer/laurent", |b| {
        b.iter(|| {
            let algebra = SolvableAlgebra::new(input.ring(), input.relations(), control);
            let mut resolver = Schreyer::new(&algebra.unwrap().unwrap(), &module, control).unwrap();
            resolver.resolve(3, control).unwrap().ranks()
        })
    });
}

/// Equal throughput at both sizes is linear growth.
fn growth(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("growth");
    let periodic = Case::family("preprojective", "A3");
    for size in [1_000, 10_000] {
        group.throughput(Throughput::Elements(size as u64));
        group.bench_function(BenchmarkId::new("length", size), |b| {
            b.iter(|| periodic.minimal(size))
        });
        let cycle = Case::family("nakayama", &"3 ".repeat(size));
        group.bench_function(BenchmarkId::new("vertices", size), |b| b.iter(|| cycle.minimal(6)));
    }
}

/// `count` forms of degree 2 in `n` commuting variables, and the lines that declare those.
fn quadrics(n: usize, count: usize) -> (String, Vec<String>) {
    let names: Vec<_> = (0..n).map(|i| format!("x{i}")).collect();
    let pairs = || (0..n).flat_map(|j| (0..=j).map(move |i| (i, j)));
    let commutators: String = pairs()
        .filter(|(i, j)| i != j)
        .map(|(i, j)| format!("  x{i}*x{j} - x{j}*x{i}\n"))
        .collect();
    let mut seed = 1_u64;
    let mut term = |(i, j)| {
        seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        format!("{}*x{i}*x{j}", 1 + (seed >> 33) % 9)
    };
    let forms = (0..count).map(|_| pairs().map(&mut term).collect::<Vec<_>>().join(" + "));
    (format!("generators {}\nrelations\n{commutators}", names.join(", ")), forms.collect())
}

fn generic_quadrics(criterion: &mut Criterion) {
    let (mut group, control) = (criterion.benchmark_group("generic quadrics"), Control::new());
    let (ring, forms) = quadrics(7, 9);
    let relations: Vec<_> = forms.iter().map(|form| format!("u*({form})")).collect();
    let text = format!("{ring}module M = <u: 1 | {}>\n", relations.join(", "));
    let input = Document::parse(text).unwrap().load(PrimeField::new(32003).unwrap()).unwrap();
    let algebra = Algebra::new(input.ring(), input.relations(), &control).unwrap();
    let module = input.module("M").unwrap().0.presentation(&algebra, &control).unwrap();
    group.bench_function("Betti numbers without maps", |b| {
        b.iter(|| betti_numbers(&algebra, &module, 7, &control).unwrap().unwrap())
    });

    let (ring, forms) = quadrics(5, 7);
    let text = format!("{ring}  {}\n", forms.join("\n  "));
    let case = Case::read(&text, 32003);
    group.bench_function("the quotient, modulo a prime", |b| b.iter(|| case.minimal(4)));
    let input = Document::parse(text).unwrap().load(Rationals).unwrap();
    let algebra = Algebra::new(input.ring(), input.relations(), &control).unwrap();
    let top = Presentation::top(input.ring());
    group.bench_function("the quotient, over QQ", |b| {
        b.iter(|| {
            Minimal::new(&algebra, &top, &control).unwrap().resolve(4, &control).unwrap().ranks()
        })
    });
}

criterion_group!(benches, resolvers, kinds, solvable, growth, generic_quadrics);
criterion_main!(benches);
