//! The families and the constructions, by their dimensions.

use quickcheck::{Arbitrary, Gen};
use tipres_control::Control;
use tipres_field::{AnyField, PrimeField};
use tipres_groebner::{Algebra, complete};
use tipres_path::{Element, PathAlgebra, PathError, Quiver, enveloping, opposite, tensor_product};

use super::{Family, FamilyError};
use crate::{Document, Input, write_quiver};

fn write(line: &str) -> Result<String, FamilyError> {
    let (name, arguments) = line.split_once(' ').unwrap_or((line, ""));
    Family::named(name)?.write(&[arguments], None)
}

fn load(text: &str) -> Input<AnyField> {
    let document = Document::parse(text).unwrap();
    let input = document.load(AnyField::from(document.field().unwrap())).unwrap();
    assert_eq!(input.warnings(), []);
    input
}

fn member(line: &str) -> Input<AnyField> {
    load(&write(line).unwrap())
}

fn dimension(ring: &PathAlgebra<AnyField>, relations: &[Element<AnyField>]) -> u64 {
    let algebra = Algebra::new(ring, relations, &Control::new()).unwrap();
    algebra.dimension().unwrap().try_into().unwrap()
}

fn hilbert(ring: &PathAlgebra<AnyField>, relations: &[Element<AnyField>]) -> Vec<u64> {
    let control = Control::new().with_max_degree(5);
    let values = complete(ring, relations, &control).unwrap().hilbert_function(5, &control);
    values.unwrap().into_iter().map(|n| n.try_into().unwrap()).collect()
}

#[test]
fn members_have_their_known_dimensions() {
    // A preprojective algebra has dimension n·h·(h + 1)/6, with h the Coxeter number.
    let preprojective = |n: u64, h: u64| n * h * (h + 1) / 6;
    for (line, expected) in [
        ("exterior 5", 1 << 5),
        ("quantum-ci q 2 3 4", 2 * 3 * 4),
        ("Quantum_Complete_Intersection -1/2, 3, 3", 3 * 3),
        // The sum of the Kupisch series.
        ("nakayama 3 4 4", 11),
        ("nakayama 4 3 2 3", 12),
        ("nakayama 2 3 3 2 1", 11),
        ("nakayama 5", 5),
        ("nakayama 1", 1),
        ("preprojective A1", preprojective(1, 2)),
        ("preprojective A 4", preprojective(4, 5)),
        ("preprojective d5", preprojective(5, 8)),
        ("preprojective E6", preprojective(6, 12)),
        ("preprojective E_7", preprojective(7, 18)),
        ("preprojective E8", preprojective(8, 30)),
        // QPA 1.37.
        ("beilinson 3", 56),
        // The pairs of nested subsets.
        ("incidence 4", 81),
        ("incidence 0", 1),
        // Fomin and Kirillov.
        ("fomin-kirillov 3", 12),
        ("fomin-kirillov 4", 576),
        // The orders of the groups, n! and the Catalan numbers.
        ("symmetric 1", 1),
        ("symmetric 5", 120),
        ("dihedral 2", 2),
        ("dihedral 14", 14),
        ("quaternion 8", 8),
        ("quaternion 12", 12),
        ("quaternion 32", 32),
        ("hecke 4 q", 24),
        ("hecke 4 0", 24),
        ("temperley-lieb 5 d", 42),
        ("temperley-lieb 4 0", 14),
        ("taft 2", 4),
        ("taft 6", 36),
        ("taft 2 -1", 4),
        // The sum over the vertices of the tree of multiplicity times valency squared.
        ("brauer-tree 1 a-b", 2),
        ("brauer-tree 4 a-b", 4 + 1),
        ("brauer-tree 1 1-2-3-4", 1 + 4 + 4 + 1),
        ("brauer-tree 3 0-1 0-2 0-3", 3 * 9 + 3),
        ("brauer-tree 2 1-2 2-3 2-4 4-5", 2 + 9 + 1 + 4 + 1),
    ] {
        let input = member(line);
        assert_eq!(dimension(input.ring(), input.relations()), expected, "{line}");
    }
}

#[test]
fn polynomial_and_sklyanin_algebras_have_the_hilbert_series_of_the_plane() {
    for line in
        ["polynomial 3", "sklyanin 1 2 5", "sklyanin 1 -1 0", "sklyanin 1 t 0", "sklyanin a b 0"]
    {
        let input = member(line);
        assert_eq!(hilbert(input.ring(), input.relations()), [1, 3, 6, 10, 15, 21], "{line}");
    }
}

#[test]
fn an_incidence_algebra_has_a_basis_of_intervals() {
    const N: usize = 9;
    let mut random = Gen::from_size_and_seed(8, 1);
    for _ in 0..40 {
        let mut less = [[false; N]; N];
        let mut line = "incidence 0 1 2 3 4 5 6 7 8".to_owned();
        for (u, v) in (0..N).rev().flat_map(|u| (u + 1..N).map(move |v| (u, v))) {
            if u8::arbitrary(&mut random) % 3 == 0 {
                line += &format!(" {} < {}", u * 4 % N, v * 4 % N);
                less[u] = std::array::from_fn(|w| less[u][w] || less[v][w] || w == v);
            }
        }
        let intervals = N + less.as_flattened().iter().filter(|&&less| less).count();
        let input = member(&line);
        assert_eq!(dimension(input.ring(), input.relations()), intervals as u64, "{line}");
    }
    // The Boolean lattice needs only its squares.
    assert_eq!(member("incidence 4").relations().len(), 6 * 4);
}

#[test]
fn every_example_is_written_over_the_field_asked_for() {
    let field = "GF(9, q)".parse().unwrap();
    for family in Family::all() {
        let text = family.write(&[family.example()], Some(&field)).unwrap();
        assert_eq!(Document::parse(text).unwrap().field().unwrap().to_string(), "GF(3^2, q)");
    }
}

#[test]
fn bad_arguments_are_named() {
    for (line, cause) in [
        ("weyl 1", "no family `weyl`; the families are polynomial, exterior"),
        ("exterior", "an argument is missing; the usage is `exterior N`"),
        ("exterior 3 4", "`4` is one argument too many"),
        ("polynomial 99999999999999999999", "not an integer"),
        ("polynomial 501", "not an integer from 1 to 500"),
        ("quantum-ci 0 2 2", "Q is zero"),
        ("quantum-ci 0.5 2 2", "decimal"),
        ("quantum-ci 2 999999 999999", "more than 1000000 letters"),
        ("dihedral 7", "not a multiple of 2"),
        ("taft 4 -1", "does not have the order 4"),
        ("taft 9999 q", "does not have the order"),
        ("brauer-tree 1 1-2-3-1 4-5", "do not form a tree"),
        ("brauer-tree 1 1", "not an edge"),
        ("nakayama 4 2 3", "entry 1 of a Kupisch series must be from 2 to 3"),
        ("nakayama 2 1 2", "entry 2"),
        ("preprojective E9", "from 6 to 8"),
        ("preprojective Ä3", "not a Dynkin type"),
        ("incidence a<b<a", "below itself"),
        ("incidence a<<b", "not a label"),
    ] {
        let message = write(line).unwrap_err().to_string();
        assert!(message.contains(cause), "{line}: {message}");
    }
}

#[test]
fn dimensions_multiply_in_tensor_products() {
    let members = [("nakayama 3 4 4", 11), ("fomin-kirillov 3", 12), ("incidence 2", 9)];
    for (left, m) in members.map(|(line, m)| (member(line), m)) {
        let (ring, relations) = opposite(left.ring(), left.relations()).unwrap();
        assert_eq!(dimension(&ring, &relations), m);
        let (ring, relations) = enveloping(left.ring(), left.relations()).unwrap();
        assert_eq!(dimension(&ring, &relations), m * m);
        for (right, n) in members.map(|(line, n)| (member(line), n)) {
            let product =
                tensor_product(left.ring(), left.relations(), right.ring(), right.relations());
            let (ring, relations) = product.unwrap();
            assert_eq!(dimension(&ring, &relations), m * n);
        }
    }
}

#[test]
fn constructions_keep_weights_and_give_readable_names() {
    let input = load("generators x, y\nweights y = 2\norder deglex y > x\nrelations y*x - x*y");
    let written = |(ring, relations): (_, Vec<_>)| write_quiver(&ring, &relations, &[]).unwrap();
    let (ring, relations) = (input.ring(), input.relations());
    assert_eq!(
        written(opposite(ring, relations).unwrap()),
        "field QQ\ngenerators x, y\nweights x = 1, y = 2\norder degrightlex y > x\nrelations\n  x*y - y*x\n"
    );
    let (square, square_relations) = enveloping(ring, relations).unwrap();
    // The coefficients of 1/((1 - t)²(1 - t²)²).
    assert_eq!(hilbert(&square, &square_relations), [1, 2, 5, 8, 14, 20]);
    assert!(written((square, square_relations)).contains("order deglex y_op > x_op > y > x\n"));

    let arrow = load("vertices 2\narrows a: 1 -> 2");
    assert_eq!(
        written(enveloping(arrow.ring(), &[]).unwrap()),
        "field QQ\nvertices v1_v1, v1_v2, v2_v1, v2_v2\narrows\n  a_op_v1: v2_v1 -> v1_v1\n  \
         a_op_v2: v2_v2 -> v1_v2\n  v1_a: v1_v1 -> v1_v2\n  v2_a: v2_v1 -> v2_v2\n\
         relations\n  a_op_v1*v1_a - v2_a*a_op_v2\n"
    );
}

#[test]
fn constructions_refuse_bad_input() {
    let ring = |p, vertices| {
        PathAlgebra::new(
            PrimeField::new(p).unwrap(),
            Quiver::with_arrows::<&str>(vertices, []).unwrap(),
        )
    };
    let error = tensor_product(&ring(2, 1), &[], &ring(3, 1), &[]).unwrap_err();
    assert_eq!(error, PathError::DifferentFields("GF(2)".into(), "GF(3)".into()));
    assert_eq!(enveloping(&ring(2, 10_000), &[]).unwrap_err(), PathError::TooLarge);
    let foreign = [ring(2, 2).one()];
    assert_eq!(opposite(&ring(2, 1), &foreign).unwrap_err(), PathError::Foreign);
    assert_eq!(
        tensor_product(&ring(2, 1), &[], &ring(2, 1), &foreign).unwrap_err(),
        PathError::Foreign
    );
}
