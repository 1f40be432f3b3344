//! The dense kernels, with throughput in multiply-adds of field elements, and sparse elimination.

mod peak;

use criterion::{BatchSize, Criterion, Throughput, criterion_group, criterion_main};
use tipres_control::Control;
use tipres_field::{AnyField, Field, PrimeField};
use tipres_linalg::{DenseMatrix, SparseMatrix, echelon, kernel, reduce_rows};

/// GF(pⁿ) for each kind of lane, with a size that takes milliseconds.
const CASES: [(u64, u32, usize); 7] = [
    (2, 1, 4096),
    (3, 1, 1536),
    (7, 1, 1024),
    (32003, 1, 512),
    ((1 << 31) - 1, 1, 512),
    (2, 2, 2048),
    (3, 2, 1024),
];

fn random(field: &AnyField, order: u64, size: usize, mut seed: u64) -> DenseMatrix<AnyField> {
    let mut entry = || {
        seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        field.with_digits(((seed >> 24) % order) as u32).unwrap()
    };
    let mut matrix = DenseMatrix::new(field, size);
    for _ in 0..size {
        let row: Vec<_> = (0..size).map(|_| entry()).collect();
        matrix.push_row(row.iter().enumerate()).unwrap();
    }
    matrix
}

fn dense(criterion: &mut Criterion) {
    let (mut group, control) = (criterion.benchmark_group("dense"), Control::new());
    for (p, n, size) in CASES {
        let field = if n == 1 { AnyField::prime(p) } else { AnyField::finite(p, n, "z") }.unwrap();
        let [left, right] = [1, 2].map(|seed| random(&field, p.pow(n), size, seed));
        let cube = (size as u64).pow(3);
        group.throughput(Throughput::Elements(cube));
        group.bench_function(format!("product {}", field.name()), |b| {
            b.iter(|| left.mul(&right, &control).unwrap())
        });
        group.throughput(Throughput::Elements(cube / 3));
        group.bench_function(format!("echelon {}", field.name()), |b| {
            b.iter_batched(
                || left.clone(),
                |matrix| matrix.echelon(size, &control).unwrap(),
                BatchSize::LargeInput,
            );
        });
    }
}

/// `rows` random rows of `length` entries, each within one of `blocks` runs of `width` columns.
fn sparse_rows(
    field: &PrimeField,
    [rows, length, blocks, width]: [u32; 4],
) -> SparseMatrix<PrimeField> {
    let mut seed = u64::from(rows);
    let mut below = |bound: u32| {
        seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (seed >> 32) as u32 % bound
    };
    let mut matrix = SparseMatrix::new(0);
    for row in 0..rows {
        let entry =
            |_| (row % blocks * width + below(width), 1 + below(field.characteristic() - 1));
        matrix.push_row((0..length).map(entry));
    }
    matrix
}

fn sparse(criterion: &mut Criterion) {
    let (mut group, control) = (criterion.benchmark_group("sparse"), Control::new());
    for p in [2, 101, 32003, (1 << 31) - 1] {
        let field = PrimeField::new(p).unwrap();
        let shapes = [
            ("tiny", [6, 2, 1, 6]),
            ("many blocks", [50_000, 3, 2_500, 60]),
            ("filling in", [2_000, 5, 1, 2_400]),
        ];
        for (name, shape) in shapes {
            let matrix = sparse_rows(&field, shape);
            group.bench_function(format!("echelon {name} {}", field.name()), |b| {
                b.iter(|| echelon(&field, &matrix, matrix.column_count(), &control).unwrap())
            });
            group.bench_function(format!("kernel {name} {}", field.name()), |b| {
                b.iter(|| kernel(&field, &matrix, &control).unwrap())
            });
        }
        // Each row meets most of the pivots.
        let mut pivots = SparseMatrix::new(0);
        for (tail, pivot) in sparse_rows(&field, [5_000, 8, 1, 300]).rows().zip(0..) {
            let tail = tail.iter().map(|&(column, c)| (pivot + 1 + column, c));
            pivots.push_row(tail.chain([(pivot, 1)]));
        }
        let rows = sparse_rows(&field, [1_024, 8, 1, 1_000]);
        group.bench_function(format!("reduce {}", field.name()), |b| {
            b.iter(|| reduce_rows(&field, &pivots, &rows, &control).unwrap())
        });
    }
}

criterion_group!(benches, peak::peak, dense, sparse);
criterion_main!(benches);
