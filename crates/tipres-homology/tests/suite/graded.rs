//! Coefficients of infinite dimension, and Artin–Schelter regularity.

use std::collections::BTreeMap;

use tipres_field::PrimeField;
use tipres_groebner::{Basis, complete};
use tipres_homology::*;
use tipres_module::{Module, Presentation};

use crate::support::*;

type Table = Vec<BTreeMap<i64, usize>>;

const SKLYANIN: &str =
    "x, y, z\nrelations 2*y*z + 3*z*y + 5*x^2, 2*z*x + 3*x*z + 5*y^2, 2*x*y + 3*y*x + 5*z^2";

fn text(generators: &str) -> String {
    format!("field GF(101)\ngenerators {generators}")
}

fn cut(generators: &str, degree: u64) -> Basis<PrimeField> {
    let input = prime_input(&text(generators));
    complete(input.ring(), input.relations(), &control().with_max_degree(degree)).unwrap()
}

fn table(groups: Result<GradedGroups<PrimeField>, HomologyError>, length: usize) -> Table {
    let mut groups = groups.unwrap();
    groups.extend(length, &control()).unwrap();
    assert_eq!(groups.provisional(), None);
    groups.graded_dimensions()
}

fn series(degrees: impl Iterator<Item = i64>, count: impl Fn(i64) -> i64) -> BTreeMap<i64, usize> {
    degrees.map(|d| (d, count(d) as usize)).collect()
}

/// The canonical module of the twisted cubic has the Hilbert function 3n − 1, from n = 1.
#[test]
fn ext_into_the_ring_gives_the_canonical_module() {
    let example = over_prime(&text(
        "a, b, c, d\nrelations a*b = b*a, a*c = c*a, a*d = d*a, b*c = c*b, b*d = d*b, c*d = d*c",
    ));
    let curve = example.resolved("<u | u*(a*c - b^2), u*(a*d - b*c), u*(b*d - c^2)>");
    let ext = GradedGroups::ext(&curve, &example.module("projective v1"), 3, &control());
    let canonical = series(-3..=3, |d| 3 * (4 - d) - 1);
    assert_eq!(table(ext, 3), [BTreeMap::new(), BTreeMap::new(), canonical, BTreeMap::new()]);
}

/// Hochschild, Kostant and Rosenberg: polyvector fields, and differential forms.
#[test]
fn hochschild_groups_of_the_plane() {
    let plane = over_prime(&text("x, y\nrelations x*y = y*x")).algebra;
    let fields = [(0, 1), (1, 2), (2, 1)].map(|(n, rank)| series(-3..=n, |d| rank * (n - d + 1)));
    assert_eq!(table(GradedGroups::hochschild_cohomology(&plane, 3, &control()), 2), fields);
    let forms = [(0, 1), (1, 2), (2, 1)].map(|(n, rank)| series(n..=3, |d| rank * (d - n + 1)));
    assert_eq!(table(GradedGroups::hochschild_homology(&plane, 3, &control()), 2), forms);
}

/// Two lines in the plane meet in a point, and a line meets itself in a line.
#[test]
fn tor_of_two_infinite_modules() {
    let example = over_prime(&text("x, y\nrelations x*y = y*x"));
    let (line, opposite) = (example.resolved("<u | u*x>"), example.algebra.opposite().unwrap());
    let tor =
        |left| table(GradedGroups::tor(&line, &opposite, &example.module(left), 3, &control()), 1);
    assert_eq!(tor("<u | u*y>"), [series(0..=0, |_| 1), BTreeMap::new()]);
    assert_eq!(tor("<u | u*x>"), [series(0..=3, |_| 1), series(1..=3, |_| 1)]);
}

#[test]
fn in_finite_dimension_a_window_is_part_of_the_whole() {
    let mut count = 0;
    for_random_algebras(40, |example, _| {
        let within = |all: Option<Table>| {
            let mut all = all.unwrap();
            all.iter_mut().for_each(|row| row.retain(|degree, _| degree.abs() <= 2));
            all
        };
        let (source, algebra) = (example.resolved("M"), &example.algebra);
        let whole = example.ext(&source, "N", 2).graded_dimensions();
        let ext = GradedGroups::ext(&source, &example.module("N"), 2, &control());
        if whole.is_none() {
            return assert_eq!(ext.unwrap_err(), HomologyError::NotGraded);
        }
        assert_eq!(table(ext, 2), within(whole));
        let resolution = BimoduleResolution::new(algebra, &control()).unwrap();
        let (mut cohomology, mut homology) =
            (HochschildCohomology::new(&resolution), HochschildHomology::new(&resolution));
        cohomology.extend(2, &control()).and(homology.extend(2, &control())).unwrap();
        let graded = GradedGroups::hochschild_cohomology(algebra, 2, &control());
        assert_eq!(table(graded, 2), within(cohomology.graded_dimensions()));
        let graded = GradedGroups::hochschild_homology(algebra, 2, &control());
        assert_eq!(table(graded, 2), within(homology.graded_dimensions()));
        count += 1;
    });
    assert!(count > 10, "{count}");
}

/// A Sklyanin algebra is regular of dimension 3 (Artin, Tate and Van den Bergh), with an infinite basis.
#[test]
fn a_truncated_basis_proves_only_what_it_can() {
    let ext = |basis: &Basis<PrimeField>| {
        let bounded = control().with_max_degree(4);
        let top = Resolved::new(basis, &Presentation::top(basis.ring()), &bounded).unwrap();
        let regular = Module::Regular.presentation(basis, &bounded).unwrap();
        let mut ext = GradedGroups::ext(&top, &regular, 3, &bounded).unwrap();
        ext.extend(3, &bounded).map(|()| ext)
    };
    assert_eq!(ext(&cut(SKLYANIN, 4)).unwrap_err(), HomologyError::BasisTooShort { needed: 5 });
    let ext = ext(&cut(SKLYANIN, 6)).unwrap();
    assert!(ext.graded_dimensions().len() < 3);
    let all = [ext.graded_dimensions(), ext.provisional().unwrap().graded_dimensions].concat();
    assert_eq!(all, [BTreeMap::new(), BTreeMap::new(), BTreeMap::new(), [(3, 1)].into()]);

    let homology = |basis| table(GradedGroups::hochschild_homology(&basis, 4, &control()), 3);
    let jordan = |generators| format!("{generators}\nrelations q*p - p*q = p^2");
    assert_eq!(homology(cut(&jordan("p, q"), 4)), homology(cut(&jordan("q, p"), 9)));
    let mut short = GradedGroups::hochschild_homology(&cut(SKLYANIN, 3), 4, &control()).unwrap();
    assert_eq!(short.extend(1, &control()), Err(HomologyError::BasisTooShort { needed: 4 }));
}

/// Artin and Schelter's planes and cubic algebras, the down-up algebra of Benkart and Roby, and
/// Zhang's algebras of dimension 2 and exponential growth.
#[test]
fn regular_algebras_and_their_near_misses() {
    use Regularity::*;
    let verdict = |generators: &str| {
        let test = artin_schelter(&cut(generators, 6), &control()).unwrap();
        (test.verdict(), test.dimension().zip(test.parameter()), test.obstruction())
    };
    assert_eq!(verdict("x"), (Regular, Some((1, 1)), None));
    assert_eq!(verdict("x\nrelations x"), (Regular, Some((0, 0)), None));
    assert_eq!(
        verdict("x, y\nrelations x*y = 2*y*x\nweights y = 2"),
        (Regular, Some((2, 3)), None)
    );
    let down_up = |beta| {
        format!("d, u\nrelations d^2*u = d*u*d + {beta}*u*d^2, d*u^2 = u*d*u + {beta}*u^2*d")
    };
    assert_eq!(verdict(&down_up(2)), (Regular, Some((3, 4)), None));
    // These have the Betti numbers of regular algebras.
    for degenerate in [&down_up(0), "x, y\nrelations x*y"] {
        assert!(matches!(verdict(degenerate), (NotRegular, None, Some(Obstruction::Ext { .. }))));
    }
    assert_eq!(verdict("x, y"), (NotRegular, None, Some(Obstruction::HilbertSeries)));
    assert_eq!(verdict("x\nrelations x^2"), (NotRegular, None, Some(Obstruction::HilbertSeries)));
    let zhang = "x, y, z\nrelations x*z + y^2 + z*x";
    assert_eq!(verdict(zhang), (NotRegular, Some((2, 2)), Some(Obstruction::ExponentialGrowth)));
    assert_eq!(verdict(SKLYANIN), (RegularSoFar, Some((3, 3)), None));
    assert_eq!(verdict("a, b\nrelations a*b*a = b*a*b").0, Undecided);
    let with_socle = "a, b, s\nrelations a*b*a = b*a*b, s*a, s*b, s^2";
    assert!(matches!(verdict(with_socle), (NotRegular, _, Some(Obstruction::Ext { step: 0, .. }))));
}
