//! Every packing at every vector level, against schoolbook arithmetic through the field.

use tipres_control::Control;
use tipres_field::{AnyField, Field, PrimeField, Rationals};

use super::{BlockMap, DenseBlock, DenseMatrix};
use crate::LinalgError;
use crate::simd::at_each_level;

type Plain<F> = Vec<Vec<<F as Field>::Element>>;

const PRIMES: [u32; 8] = [2, 3, 5, 7, 13, 17, 32003, (1 << 31) - 1];

/// Each base packing, with and without padding digits.
fn extensions() -> [AnyField; 7] {
    [(2, 2), (2, 3), (2, 8), (3, 2), (3, 5), (5, 3), (13, 2)].map(|(p, n)| {
        let field = AnyField::finite(p, n, "z").unwrap();
        assert!(DenseMatrix::entries_per_line(&field).is_some());
        field
    })
}

fn random<F: Field>(field: &F, rows: usize, columns: usize, mut seed: u64) -> Plain<F> {
    let bound = field.cardinality().map_or(3, |order| u64::try_from(order).unwrap());
    let mut entry = || {
        seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        let number = ((seed >> 30) % bound) as u32;
        field.with_digits(number).unwrap_or_else(|| field.integer(number.into()))
    };
    (0..rows).map(|_| (0..columns).map(|_| entry()).collect()).collect()
}

fn pack<F: Field>(field: &F, rows: &Plain<F>) -> DenseMatrix<F> {
    let mut matrix = DenseMatrix::new(field, rows[0].len());
    rows.iter().for_each(|row| matrix.push_row(row.iter().enumerate()).unwrap());
    matrix
}

fn unpack<F: Field>(field: &F, matrix: &DenseMatrix<F>) -> Plain<F> {
    let mut rows = vec![vec![field.zero(); matrix.column_count()]; matrix.row_count()];
    for (i, row) in rows.iter_mut().enumerate() {
        matrix.for_each_entry(i, |column, entry| row[column] = entry);
    }
    rows
}

fn product<F: Field>(field: &F, left: &Plain<F>, right: &Plain<F>) -> Plain<F> {
    let mut rows = vec![vec![field.zero(); right[0].len()]; left.len()];
    for (sum, factors) in rows.iter_mut().zip(left) {
        factors.iter().zip(right).for_each(|(factor, row)| field.add_multiple(sum, factor, row));
    }
    rows
}

fn gauss_jordan<F: Field>(field: &F, mut rows: Plain<F>) -> Plain<F> {
    let mut rank = 0;
    for column in 0..rows[0].len() {
        let Some(found) = (rank..rows.len()).find(|&i| !field.is_zero(&rows[i][column])) else {
            continue;
        };
        rows.swap(rank, found);
        let inverse = field.inv(&rows[rank][column]).unwrap();
        let pivot: Vec<_> = rows[rank].iter().map(|entry| field.mul(entry, &inverse)).collect();
        for row in &mut rows {
            let factor = field.neg(&row[column]);
            field.add_multiple(row, &factor, &pivot);
        }
        rows[rank] = pivot;
        rank += 1;
    }
    rows.truncate(rank);
    rows
}

/// One thread, so that the ceiling on the vector level reaches the parallel branches too.
fn at_each_level_in_a_pool(test: impl FnMut() + Send) {
    rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap().install(|| at_each_level(test));
}

fn check_product_and_echelon<F: Field>(field: &F, rows: usize, rank: usize, columns: usize) {
    let (left, mut right) = (random(field, rows, rank, 1), random(field, rank, columns, 2));
    // Runs of zero columns spread the pivots out.
    for row in &mut right {
        row.iter_mut()
            .enumerate()
            .filter(|(j, _)| j / 70 % 3 == 1)
            .for_each(|(_, entry)| *entry = field.zero());
    }
    let expected = product(field, &left, &right);
    let reduced = gauss_jordan(field, expected.clone());
    let control = Control::new();
    at_each_level_in_a_pool(|| {
        let matrix = pack(field, &left).mul(&pack(field, &right), &control).unwrap();
        assert!(unpack(field, &matrix) == expected, "product over {}", field.name());
        let (mut pivots, rest) = matrix.clone().echelon(columns / 4, &control).unwrap();
        assert!((0..rest.row_count()).all(|i| rest.leading_column(i) >= Some(columns / 4)));
        // These pivots span the rows but are not inter-reduced.
        pivots.append(rest.echelon(columns, &control).unwrap().0).unwrap();
        let mut cleared = matrix.clone();
        cleared.reduce(&pivots, &control).unwrap();
        assert!(
            (0..rows).all(|i| cleared.leading_column(i).is_none()),
            "reduction over {}",
            field.name()
        );
        let (pivots, rest) = matrix.echelon(columns, &control).unwrap();
        assert!(
            unpack(field, &pivots) == reduced && rest.row_count() == 0,
            "echelon over {}",
            field.name()
        );
    });
}

#[test]
fn products_and_echelon_forms_match_schoolbook_arithmetic() {
    for p in PRIMES {
        // More pivots than a panel holds, or more columns than a line.
        let (rows, rank, columns) =
            if [2, 3].contains(&p) { (230, 200, 601) } else { (50, 40, 150) };
        check_product_and_echelon(&PrimeField::new(p).unwrap(), rows, rank, columns);
        check_product_and_echelon(&PrimeField::new(p).unwrap(), 7, 3, 5);
    }
    extensions().iter().for_each(|field| check_product_and_echelon(field, 40, 30, 141));
    check_product_and_echelon(&Rationals, 30, 9, 20);
}

fn check_block_map<F: Field>(field: &F, width: usize, height: usize) {
    let (mut rows, mut factors) = (random(field, height, 40 * width, 3), random(field, 5, 20, 4));
    // The largest sums that a kernel can meet.
    rows[0].fill(field.integer(-1));
    factors[0].fill(field.integer(-1));
    // Each half of a row starts with its own run of zeros.
    for (i, row) in rows.iter_mut().enumerate() {
        row[..i * width / 3 % (20 * width)].fill(field.zero());
        row[20 * width..][..(height - i) * width / 2 % (20 * width)].fill(field.zero());
    }
    let mut map = BlockMap::new(field);
    let mut matrix = vec![vec![field.zero(); 8 * width]; 40 * width];
    for (block, factors) in [0, 1, 3, 4, 7].into_iter().zip(&factors) {
        if block == 3 {
            map.next_summand();
        }
        let (first, count) = (if block < 3 { 0 } else { 20 * width }, 20 - 2 * block);
        let mut sources: Vec<_> = (first..).step_by(width).zip(factors[..count].to_vec()).collect();
        if block == 4 {
            sources = vec![(39 * width, field.one())];
        }
        map.push(block * width..(block + 1) * width, &sources).unwrap();
        for (source, factor) in sources {
            (0..width).for_each(|i| matrix[source + i][block * width + i] = factor.clone());
        }
    }
    let (packed, all) = (pack(field, &rows), Vec::from_iter(0..height));
    let expected = product(field, &rows, &matrix);
    at_each_level(|| {
        let mut images = DenseMatrix::new(field, 8 * width);
        images.push_images(&packed, &all, &map, &Control::new()).unwrap();
        assert!(unpack(field, &images) == expected, "over {}", field.name());
    });
}

#[test]
fn a_block_map_acts_as_its_matrix() {
    for p in PRIMES {
        check_block_map(&PrimeField::new(p).unwrap(), 8, 70);
        check_block_map(&PrimeField::new(p).unwrap(), 24, 23);
    }
    check_block_map(&PrimeField::new(2).unwrap(), 520, 2);
    check_block_map(&PrimeField::new(3).unwrap(), 264, 2);
    check_block_map(&PrimeField::new(5).unwrap(), 261, 2);
    extensions().iter().for_each(|field| check_block_map(field, 12, 30));
    check_block_map(&Rationals, 3, 5);
}

fn check_blocks_and_kernel<F: Field>(field: &F, height: usize) {
    let (control, all) = (Control::new(), Vec::from_iter(0..height));
    let (left, right) = (random(field, height, 235, 5), random(field, 210, 11, 6));
    let (packed_left, packed_right) = (pack(field, &left), pack(field, &right));
    // The first blocks are narrow neighbours. The last ends with the row, at the end of a line.
    let (mut matrix, mut blocks) = (vec![vec![field.zero(); 251]; 235], Vec::new());
    for (rows, (top, first)) in
        [(3..10, (0, 8)), (1..6, (8, 8)), (2..15, (16, 24)), (7..210, (32, 240))]
    {
        for (row, entries) in matrix[top..].iter_mut().zip(&right[rows.clone()]) {
            row[first..][..11].clone_from_slice(entries);
        }
        blocks.push(DenseBlock::new(&packed_right, rows, (top, first)));
    }
    let expected = product(field, &left, &matrix);
    at_each_level_in_a_pool(|| {
        let mut images = DenseMatrix::new(field, 251);
        images.push_products(&packed_left, &all, &blocks, &control).unwrap();
        assert!(unpack(field, &images) == expected, "blocks over {}", field.name());
    });

    let (mut sum, two) = (pack(field, &expected), field.integer(2));
    sum.add_row_multiples(&sum.clone(), &[(0, 0, field.one())]).unwrap();
    sum.add_row_product(0, &field.neg(&two), (&packed_left, 0), (&pack(field, &matrix), 0))
        .unwrap();
    assert_eq!(sum.leading_column(0), None);

    let kernel = unpack(field, &pack(field, &expected).kernel(&control).unwrap());
    assert_eq!(kernel.len() + gauss_jordan(field, expected.clone()).len(), height);
    assert!(product(field, &kernel, &expected).iter().flatten().all(|x| field.is_zero(x)));
    assert!(kernel.is_empty() || gauss_jordan(field, kernel.clone()) == kernel);
}

#[test]
fn products_by_blocks_and_kernels_match_schoolbook_arithmetic() {
    for height in [3, 40] {
        PRIMES.iter().for_each(|&p| check_blocks_and_kernel(&PrimeField::new(p).unwrap(), height));
        extensions().iter().for_each(|field| check_blocks_and_kernel(field, height));
    }
}

#[test]
fn misfits_are_errors() {
    let (field, control) = (PrimeField::new(5).unwrap(), Control::new());
    let mut matrix = pack(&field, &vec![vec![1, 2], vec![1, 3]]);
    assert_eq!(matrix.push_row([(2, &1)]), Err(LinalgError::Shape));
    assert_eq!(matrix.reduce(&matrix.clone(), &control), Err(LinalgError::Shape));
    assert_eq!(matrix.reduce(&pack(&field, &vec![vec![2, 1]]), &control), Err(LinalgError::Shape));
    assert_eq!(
        matrix.append(DenseMatrix::new(&PrimeField::new(7).unwrap(), 2)),
        Err(LinalgError::Shape)
    );
    assert_eq!(
        BlockMap::new(&PrimeField::new(2).unwrap()).push(0..3, &[]),
        Err(LinalgError::Shape)
    );
}
