//! Algebras for the tests.

use tipres_control::Control;
use tipres_field::{AnyField, Field};
use tipres_finite::{Basic, BasicAlgebra, basic_algebra, permutation_relations};
use tipres_groebner::Algebra;
use tipres_module::Module;
use tipres_path::{Element, PathAlgebra, Quiver};

pub(crate) type K = AnyField;

/// GF(p), or QQ for 0.
pub(crate) fn field(p: u64) -> K {
    if p == 0 { tipres_field::Rationals.into() } else { AnyField::prime(p).unwrap() }
}

pub(crate) fn free(field: &K, letters: &str) -> PathAlgebra<K> {
    PathAlgebra::new(field.clone(), Quiver::with_loops(letters.chars().map(String::from)).unwrap())
}

/// A sum such as `2ab - qa + 1`. Each letter is an arrow or a parameter.
pub(crate) fn element(ring: &PathAlgebra<K>, text: &str) -> Element<K> {
    let field = ring.field();
    let factor = |c: char| match (c.to_digit(10), field.parameter(&c.to_string())) {
        _ if c == '-' => ring.neg(&ring.one()),
        (Some(n), _) => ring.scale(&ring.one(), &field.integer(n.into())),
        (_, Some(parameter)) => ring.scale(&ring.one(), &parameter),
        _ => ring.combination(&[(1, &c.to_string())]).unwrap(),
    };
    let text = text.replace(' ', "").replace('-', "+-");
    let term = |term: &str| term.chars().fold(ring.one(), |x, c| ring.mul(&x, &factor(c)));
    ring.element(text.split('+').filter(|t| !t.is_empty()).flat_map(|t| term(t).into_terms()))
}

pub(crate) fn quotient(ring: &PathAlgebra<K>, relations: &str) -> Algebra<K> {
    let relations: Vec<_> = relations.split(',').map(|text| element(ring, text)).collect();
    Algebra::new(ring, &relations, &Control::new()).unwrap()
}

pub(crate) fn group(field: &K, images: &[&[usize]]) -> Algebra<K> {
    let (ring, control) = (free(field, &"abcd"[..images.len()]), Control::new());
    let generators: Vec<_> =
        ring.quiver().arrows().zip(images.iter().map(|x| x.to_vec())).collect();
    Algebra::new(&ring, &permutation_relations(&ring, &generators, &control).unwrap(), &control)
        .unwrap()
}

pub(crate) fn inner(basic: Basic<K>) -> BasicAlgebra<K> {
    let (Basic::Ground(basic) | Basic::Extended(basic, _)) = basic;
    basic
}

/// The basic algebra, once the checker has accepted it and its short relations have been completed.
pub(crate) fn checked(algebra: &Algebra<K>, right: &[Module<K>], left: &[Module<K>]) -> Basic<K> {
    let control = Control::new();
    let basic = basic_algebra(algebra, right, left, &control).unwrap();
    basic.verify(algebra, algebra.elements(), right, left, &control).unwrap();
    let result = inner(basic.clone());
    let again =
        Algebra::new(result.algebra().ring(), &result.relations(&control).unwrap(), &control);
    assert_eq!(again.unwrap().elements(), result.algebra().elements());
    assert!(result.algebra().is_admissible(&control).unwrap());
    basic
}

pub(crate) fn sorted(numbers: impl IntoIterator<Item = usize>) -> Vec<usize> {
    let mut numbers = Vec::from_iter(numbers);
    numbers.sort_unstable();
    numbers
}

pub(crate) fn dimension(algebra: &Algebra<K>) -> usize {
    algebra.dimension().unwrap().try_into().unwrap()
}
