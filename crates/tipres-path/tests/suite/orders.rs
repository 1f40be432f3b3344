//! The built-in orders against the paper's axioms, and the suite against broken orders.

use std::cmp::Ordering;

use quickcheck::{Gen, QuickCheck};
use tipres_path::conformance::{OrderViolation, check_order};
use tipres_path::{
    AdmissibleOrder, Arrow, Block, Deglex, Degrightlex, Path, PathError, Precedence, Quiver, Wreath,
};

/// Each arrow is its ends, its weight, and a key that places it in the order and in a block.
fn conforms(vertices: u8, arrows: Vec<(u8, u8, u8, u8)>) -> Result<(), OrderViolation> {
    let vertices = vertices % 3 + 1;
    let end = |n: u8| usize::from(n % vertices) + 1;
    let named = arrows.iter().enumerate().map(|(i, a)| (format!("a{i}"), end(a.0), end(a.1)));
    let mut quiver = Quiver::with_arrows(vertices.into(), named).unwrap();
    let mut listed: Vec<_> = quiver.arrows().collect();
    listed
        .iter()
        .for_each(|&a| quiver.set_weight(a, u32::from(arrows[a.index()].2 % 3) + 1).unwrap());
    let key = |a: &Arrow| arrows[a.index()].3;
    listed.retain(|a| key(a) % 4 != 0);
    listed.sort_by_key(key);
    let precedence = || Precedence::descending(&quiver, &listed).unwrap();
    let blocks: Vec<_> =
        listed.chunk_by(|a, b| key(a) / 100 == key(b) / 100).map(<[_]>::to_vec).collect();
    check_order(&Deglex(precedence()), &quiver)?;
    check_order(&Degrightlex(precedence()), &quiver)?;
    check_order(&Wreath(precedence()), &quiver)?;
    check_order(&Block::singletons(precedence()), &quiver)?;
    check_order(&Block::new(&quiver, &blocks).unwrap(), &quiver)
}

#[test]
fn the_built_in_orders_are_admissible_on_random_weighted_quivers() {
    let mut check = QuickCheck::new().rng(Gen::from_size_and_seed(7, 3)).tests(10);
    check.quickcheck(conforms as fn(_, _) -> _);
}

/// The expected lists follow from the definitions.
#[test]
fn each_order_sorts_as_defined() {
    let mut quiver = Quiver::with_loops(["x", "y", "z"]).unwrap();
    let [x, y, z] = [0, 1, 2].map(|i| quiver.arrow(i).unwrap());
    quiver.set_weight(z, 3).unwrap();
    let sorted = |order: &dyn AdmissibleOrder| {
        let mut paths = ["x", "z", "x*y", "y*x", "y*y", "x*z*z"]
            .map(|text| Path::named(&quiver, text).unwrap());
        paths.sort_by(|p, q| order.compare(&quiver, q.arrows(), p.arrows()));
        paths.map(|path| path.format(&quiver)).join(" ")
    };
    assert_eq!(sorted(&Deglex::default()), "x*z^2 z x*y y*x y^2 x");
    assert_eq!(
        sorted(&Deglex(Precedence::descending(&quiver, &[y]).unwrap())),
        "x*z^2 z y^2 y*x x*y x"
    );
    assert_eq!(sorted(&Degrightlex::default()), "x*z^2 z y*x x*y y^2 x");
    assert_eq!(sorted(&Wreath::default()), "y*x x*y x*z^2 x y^2 z");
    assert_eq!(sorted(&Block::default()), "x*y y*x x*z^2 x y^2 z");
    assert_eq!(sorted(&Block::new(&quiver, &[vec![x, y]]).unwrap()), "x*y y*x y^2 x*z^2 x z");
    assert_eq!(Precedence::descending(&quiver, &[x, x]), Err(PathError::RepeatedArrow("x".into())));
}

#[derive(Debug)]
struct By(fn(&[Arrow], &[Arrow]) -> Ordering);

impl AdmissibleOrder for By {
    fn compare(&self, _: &Quiver, p: &[Arrow], q: &[Arrow]) -> Ordering {
        self.0(p, q)
    }
}

#[test]
fn a_broken_order_is_told_its_law() {
    let quiver = Quiver::with_loops(["x", "y", "z"]).unwrap();
    let law = |compare| check_order(&By(compare), &quiver).err().map(|violation| violation.law);
    assert_eq!(law(|p, q| (p.len(), p).cmp(&(q.len(), q))), None);
    assert_eq!(law(|p, q| p.len().cmp(&q.len())), Some("p and q tie only if p = q"));
    assert_eq!(law(|p, q| p.cmp(q)), Some("p > q for a proper factor q"));
    assert_eq!(
        law(|p, q| p.len().cmp(&q.len()).then(if p.len() == 4 { q.cmp(p) } else { p.cmp(q) })),
        Some("p > q implies pr > qr")
    );
    assert_eq!(
        law(|p, q| (p.len(), p.get(1..), p).cmp(&(q.len(), q.get(1..), q))),
        Some("p > q implies rp > rq")
    );
    let cyclic = |p: &[Arrow], q: &[Arrow]| match (p, q) {
        ([a], [b]) if a.index().abs_diff(b.index()) == 2 => b.cmp(a),
        _ => (p.len(), p).cmp(&(q.len(), q)),
    };
    assert_eq!(law(cyclic), Some("p > q > r implies p > r"));
}

#[derive(Debug)]
struct ClaimsDeglex(Degrightlex);

impl AdmissibleOrder for ClaimsDeglex {
    fn compare(&self, quiver: &Quiver, p: &[Arrow], q: &[Arrow]) -> Ordering {
        self.0.compare(quiver, p, q)
    }

    fn describe(&self, _: &Quiver) -> Option<tipres_path::NamedOrder> {
        Some(tipres_path::NamedOrder::Deglex(Deglex::default()))
    }
}

#[test]
fn a_false_description_is_caught() {
    let quiver = Quiver::with_loops(["x", "y"]).unwrap();
    let violation = check_order(&ClaimsDeglex(Degrightlex::default()), &quiver).unwrap_err();
    assert_eq!(violation.law, "p and q compare as in the description");
}

#[test]
fn an_order_with_its_own_weights_is_deglex_under_those_weights_and_has_a_mirror_image() {
    let quiver = Quiver::with_loops(["x", "y"]).unwrap();
    let order =
        tipres_path::Weighted::new(&quiver, vec![1, 3], Precedence::default(), false).unwrap();
    check_order(&order, &quiver).unwrap();
    let plain = tipres_path::PathAlgebra::new(tipres_field::Rationals, quiver);
    let x =
        plain.combination(&[(1, "x*x"), (2, "y"), (3, "x*x*x"), (4, "y*x"), (5, "x*y")]).unwrap();
    let ring = plain.with_order(order);
    assert_eq!(ring.adopt(&x), plain.with_weights(&[1, 3]).unwrap().adopt(&x));
    let opposite = ring.opposite();
    assert_eq!(
        opposite.format(&opposite.adopt_reversed(&x).unwrap()),
        "5*y*x + 4*x*y + 3*x^3 + 2*y + x^2"
    );
}
