//! Gradings, conversion, and the search for an order.

use quickcheck::TestResult;
use tipres_control::Control;
use tipres_field::PrimeField;
use tipres_groebner::{
    Algebra, Basis, Extent, Homogeneity, OrderSearch, complete, positive_grading,
};
use tipres_path::{Deglex, NamedOrder, Path, Wreath};

use crate::inputs::{Ideal, Ring, check, free, paths, read, through};

/// The expected answer is by trying all weights up to 5.
#[test]
fn a_grading_is_found_whenever_small_weights_give_one() {
    fn property(Ideal { ring, relations }: Ideal<false>) -> TestResult {
        let arrows = ring.quiver().arrow_count() as u32;
        let parts: Vec<_> = relations.iter().flat_map(|x| x.uniform_parts()).collect();
        let grades = |weights: &[u32]| {
            let ring = ring.with_weights(weights).unwrap();
            parts.iter().all(|x| ring.homogeneous_degree(x).is_some())
        };
        let digits = |n: u32| (0..arrows).map(|i| 1 + n / 5u32.pow(i) % 5).collect::<Vec<_>>();
        if parts.iter().all(|x| ring.homogeneous_degree(x).is_some()) || arrows > 3 {
            return TestResult::discard();
        }
        TestResult::from_bool(match positive_grading(&ring, &relations, &Control::new()).unwrap() {
            Some(weights) => grades(&weights),
            None => !(0..5u32.pow(arrows)).any(|n| grades(&digits(n))),
        })
    }
    check(property as fn(_) -> _, 300);
}

/// By hand: 2x = 3y, and then u·x = w·y and u·z = w·x make z = 2x − y.
#[test]
fn the_relations_of_a_module_constrain_the_grading() {
    let ring = free(&["x", "y", "z"]);
    let [x, y, z] = ["x", "y", "z"].map(|name| Path::named(ring.quiver(), name).unwrap());
    let mut conditions = Homogeneity::new(ring.quiver());
    conditions.require(&read(&ring, "x*x-y*y*y")[0]);
    let weights = |conditions: &Homogeneity| conditions.weights(&Control::new()).unwrap();
    assert_eq!(weights(&conditions), Some(vec![3, 2, 1]));
    conditions.require_vector([(0, &x), (1, &y)]);
    conditions.require_vector([(0, &z), (1, &x)]);
    assert_eq!(weights(&conditions), Some(vec![3, 2, 4]));
    conditions.require_vector([(0, &x), (0, &y)]);
    assert_eq!(weights(&conditions), None);
}

#[test]
fn conversion_gives_the_basis_that_buchberger_finds() {
    fn property(Ideal { ring, relations }: Ideal<false>) -> TestResult {
        let finite = |basis| Algebra::try_from(basis).ok().filter(Algebra::is_finite_dimensional);
        let Some(expected) = finite(through(&ring, &relations, 6)) else {
            return TestResult::discard();
        };
        let control = &Control::new();
        let other = Algebra::new(&ring.with_order(Deglex::default()), &relations, control).unwrap();
        let converted = other.converted(ring.named_order().unwrap(), control).unwrap();
        TestResult::from_bool(converted.elements() == expected.elements())
    }
    check(property as fn(_) -> _, 300);
}

/// Under the wreath order alone, rewriting lengthens the words for minutes.
#[test]
fn a_small_algebra_completes_under_the_wreath_order() {
    let deglex = free(&["a", "b", "c"]).with_field(PrimeField::new(5).unwrap());
    let relations: [&[_]; 5] = [
        &[(-6, "a*c"), (7, "a*c*a"), (-1, "b*b*b")],
        &[(-3, "a*a"), (4, "b*c*c")],
        &[(-2, "a*c"), (-4, "a*a*c"), (-1, "b*b*b")],
        &[(-1, "b*a"), (-6, "a*a*c"), (2, "a*b*a")],
        &[(4, "c*a"), (3, "c*a*a"), (-6, "a*b*a")],
    ];
    let mut relations = relations.map(|terms| deglex.combination(terms).unwrap()).to_vec();
    let long = paths(deglex.quiver(), 4).into_iter().filter(|path| path.length() == 4);
    relations.extend(long.map(|path| deglex.monomial(path)));
    let (ring, control) = (deglex.with_order(Wreath::default()), &Control::new());
    let basis = complete(&ring, &relations, control).unwrap();
    let algebra =
        Algebra::try_from(Basis::new(&ring, basis.elements(), basis.extent(), control).unwrap());
    assert_eq!(
        algebra.unwrap().dimension(),
        Algebra::new(&deglex, &relations, control).unwrap().dimension()
    );
    assert!(relations.iter().all(|x| basis.try_normal_form(x, control).unwrap().is_zero()));
}

fn found(ring: &Ring, text: &str) -> Option<(Algebra<PrimeField>, bool)> {
    let (relations, control) = (read(ring, text), &Control::new());
    let mut search = OrderSearch::new(ring, &relations).with_head_start(1 << 17);
    let algebra = search.next_algebra(1 << 25, control).unwrap()?;
    Basis::new(algebra.ring(), algebra.elements(), Extent::Complete, control).unwrap();
    assert!(relations.iter().all(|x| algebra.try_normal_form(x, control).unwrap().is_zero()));
    assert_eq!(algebra.ring().quiver(), ring.quiver());
    Some((algebra, search.kept_order()))
}

/// The Jordan plane, the plactic monoid, k[x,y,z]/(xz), and two Ore extensions.
#[test]
fn an_order_is_found_however_the_arrows_are_declared() {
    let ideals = [
        "z,y*x-x*y-x*x",
        "z,y*x*x-x*y*x,y*y*x-y*x*y",
        "x*y-y*x,y*z-z*y,x*z,z*x",
        "z,x*y-y*x-y*y*y",
        "y*z-z*y-z*z*z,x*z-z*x,x*y-y*x-z*z*z*z",
    ];
    let mut changed = 0;
    for names in [["x", "y", "z"], ["y", "x", "z"], ["z", "x", "y"]] {
        for text in ideals {
            changed += usize::from(!found(&free(&names), text).expect(text).1);
        }
    }
    assert!((7..15).contains(&changed), "{changed}");
}

/// A tensor product of five Jordan planes, of which each needs its own two arrows in the right order.
#[test]
fn the_relations_suggest_the_order_among_many_arrows() {
    let names = ["d", "h", "a", "i", "f", "c", "g", "b", "e", "j"];
    let pairs = names.iter().flat_map(|x| names.iter().map(move |y| (x, y))).filter(|(x, y)| x < y);
    let relation = |(x, y)| match ["ab", "cd", "ef", "gh", "ij"].contains(&&*format!("{x}{y}")) {
        true => format!("{y}*{x}-{x}*{y}-{x}*{x},"),
        false => format!("{y}*{x}-{x}*{y},"),
    };
    let text: String = pairs.map(relation).collect();
    let (algebra, kept) = found(&free(&names), &text).unwrap();
    assert!(!kept && algebra.elements().len() == 45);
}

/// The monoid of positive braids has no finite basis on these generators, by Kapur and Narendran.
#[test]
fn the_search_gives_up_at_its_limit_and_can_skip_an_order() {
    let (ring, control) = (free(&["x", "y"]), &Control::new());
    assert!(found(&ring, "x*y*x-y*x*y").is_none());
    let relations = read(&ring, "x*y-y*x");
    let mut search = OrderSearch::new(&ring, &relations);
    let orders: Vec<_> = std::iter::from_fn(|| search.next_algebra(u64::MAX, control).unwrap())
        .map(|algebra| algebra.ring().named_order().unwrap())
        .collect();
    assert!(matches!(
        orders[..],
        [NamedOrder::Deglex(_), NamedOrder::Deglex(_), .., NamedOrder::Wreath(_)]
    ));
}
