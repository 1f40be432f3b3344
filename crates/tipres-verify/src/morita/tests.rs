//! Claims worked out by hand, and the same claims with one part corrupted.

use tipres_field::{AnyElement, AnyField, Rationals};
use tipres_path::{Element, PathAlgebra, Quiver};

use super::MoritaDefect::*;
use super::*;

type Claim = MoritaClaim<AnyField>;

fn ring(quiver: Quiver) -> PathAlgebra<AnyField> {
    PathAlgebra::new(Rationals.into(), quiver)
}

fn n(value: i64) -> AnyElement {
    AnyField::from(Rationals).integer(value)
}

fn word(claim: &Claim, text: &str) -> Element<AnyField> {
    claim.ring.combination(&[(1, text)]).unwrap()
}

fn sums(ring: &PathAlgebra<AnyField>, sums: &[&[(i64, &str)]]) -> Vec<Element<AnyField>> {
    sums.iter().map(|terms| ring.combination(terms).unwrap()).collect()
}

/// Two by two matrices over k[t]/(t³), with p = e₁₂ and q = e₂₁, and their rows modulo t².
fn matrices() -> Claim {
    let (large, small) = (
        ring(Quiver::with_loops(["t", "p", "q"]).unwrap()),
        ring(Quiver::with_loops(["a"]).unwrap()),
    );
    let basis = sums(
        &large,
        &[
            &[(1, "p*p")],
            &[(1, "q*q")],
            &[(1, "p*q"), (1, "q*p"), (-1, "v1")],
            &[(1, "t*p"), (-1, "p*t")],
            &[(1, "t*q"), (-1, "q*t")],
            &[(1, "t*t*t")],
        ],
    );
    let ([t, p, q], a) =
        ([0, 1, 2].map(|i| large.quiver().arrow(i).unwrap()), small.quiver().arrow(0).unwrap());
    let mut claim = Claim::new(large, basis, small.clone(), sums(&small, &[&[(1, "a*a*a")]]));
    (claim.idempotents, claim.arrows) = (vec![word(&claim, "p*q")], vec![word(&claim, "p*q*t")]);
    claim.simple_dimensions = vec![2];
    let entries = [(p, 0, 1), (p, 2, 3), (q, 1, 0), (q, 3, 2), (t, 0, 2), (t, 1, 3)];
    let original = Matrices::new(vec![4], entries.map(|(arrow, i, j)| (arrow, i, j, n(1))).into());
    let carried = Matrices::new(vec![2], vec![(a, 0, 1, n(1))]);
    claim.modules.push(CarriedModule::new(
        original,
        carried,
        vec![vec![(0, n(1))], vec![(2, n(1))]],
    ));
    claim
}

/// k[x]/(f) as one simple block with this many vertices.
fn block(f: &[(i64, &str)], vertices: usize) -> Claim {
    let large = ring(Quiver::with_loops(["x"]).unwrap());
    let small = ring(Quiver::with_arrows::<&str>(vertices, []).unwrap());
    let mut claim = Claim::new(large.clone(), sums(&large, &[f]), small, Vec::new());
    (claim.idempotents, claim.simple_dimensions) = (vec![large.one(); vertices], vec![1; vertices]);
    claim.blocks.push(SimpleBlock::new(0..vertices, word(&claim, "x")));
    claim
}

fn defect(mut claim: Claim, corrupt: impl FnOnce(&mut Claim)) -> Option<MoritaDefect> {
    corrupt(&mut claim);
    verify(&claim, &Control::new()).err().map(|error| match error {
        MoritaError::Rejected(defect) => defect,
        other => panic!("{other}"),
    })
}

#[test]
fn each_corrupted_part_of_the_algebra_is_rejected() {
    let power = |text| move |c: &mut Claim| c.basic_basis = sums(&c.basic_ring, &[&[(1, text)]]);
    assert_eq!(defect(matrices(), |_| ()), None);
    assert_eq!(defect(matrices(), |c| c.idempotents[0] = word(c, "p")), Some(Idempotent(0)));
    assert_eq!(defect(matrices(), |c| c.idempotents[0] = Element::zero()), Some(Idempotent(0)));
    assert_eq!(defect(matrices(), |c| c.arrows[0] = word(c, "t")), Some(Arrow(0)));
    assert_eq!(defect(matrices(), |c| c.arrows.clear()), Some(Malformed));
    assert_eq!(defect(matrices(), power("a*a")), Some(BrokenRelation));
    assert_eq!(defect(matrices(), power("a*a*a*a")), Some(NotInjective));
    assert_eq!(defect(matrices(), power("a")), Some(NotAdmissible));
    assert_eq!(defect(matrices(), |c| c.basic_basis.clear()), Some(Infinite));
    assert_eq!(defect(matrices(), |c| c.simple_dimensions[0] = 1), Some(SimpleDimension(0)));
    let not_nilpotent =
        |c: &mut Claim| c.basic_basis = sums(&c.basic_ring, &[&[(1, "a*a*a"), (-1, "a*a")]]);
    assert_eq!(defect(matrices(), not_nilpotent), Some(NotAdmissible));
    let subalgebra = |c: &mut Claim| {
        c.arrows[0] = word(c, "p*q*t*t");
        power("a*a")(c);
    };
    assert_eq!(defect(matrices(), subalgebra), Some(NotOnto));
    let mut other_algebra = matrices();
    other_algebra.relations.push(word(&other_algebra, "t*t"));
    assert!(matches!(
        verify(&other_algebra, &Control::new()),
        Err(MoritaError::Verify(VerifyError::Rejected(_)))
    ));
}

#[test]
fn each_corrupted_part_of_a_module_is_rejected() {
    let module = |corrupt: fn(&mut CarriedModule<AnyField>)| {
        defect(matrices(), |c| corrupt(&mut c.modules[0]))
    };
    assert_eq!(module(|m| m.original.entries[0].3 = n(2)), Some(NotAModule(0)));
    assert_eq!(module(|m| m.carried.entries[0].3 = n(2)), Some(OtherModule(0)));
    assert_eq!(module(|m| m.basis = vec![Vec::new(); 2]), Some(OtherModule(0)));
    assert_eq!(module(|m| m.basis[0].push((1, n(1)))), Some(OtherModule(0)));
    assert_eq!(module(|m| m.basis[0].push((4, n(1)))), Some(Malformed));
    assert_eq!(module(|m| m.carried.entries[0].2 = 2), Some(Malformed));
    assert_eq!(module(|m| m.left = true), Some(OtherModule(0)));
    let socle = |m: &mut CarriedModule<AnyField>| {
        m.carried = Matrices::new(vec![1], Vec::new());
        m.basis.remove(0);
    };
    assert_eq!(module(socle), Some(OtherModule(0)));
}

#[test]
fn a_missing_or_repeated_vertex_is_rejected() {
    let two_points = |vertices, idempotents: &[&[(i64, &str)]]| {
        defect(block(&[(1, "x*x"), (-1, "x")], vertices), |c| {
            (c.idempotents, c.blocks) = (sums(&c.ring, idempotents), Vec::new());
        })
    };
    assert_eq!(two_points(2, &[&[(1, "x")], &[(1, "v1"), (-1, "x")]]), None);
    assert_eq!(two_points(1, &[&[(1, "x")]]), Some(NotFull));
    assert_eq!(two_points(1, &[&[(1, "v1")]]), Some(NotOnto));
    assert_eq!(two_points(2, &[&[(1, "x")], &[(1, "x")]]), Some(Idempotent(1)));
}

#[test]
fn a_block_must_be_simple_with_its_centre() {
    let field = [(1, "x*x"), (1, "v1")];
    assert_eq!(defect(block(&field, 2), |_| ()), None);
    assert_eq!(defect(block(&field, 1), |_| ()), Some(Block(0)));
    assert_eq!(defect(block(&field, 2), |c| c.blocks[0].central = c.ring.one()), Some(Block(0)));
    assert_eq!(defect(block(&field, 2), |c| c.blocks[0].vertices = 0..3), Some(Malformed));
    assert_eq!(defect(block(&[(1, "x*x"), (-1, "v1")], 2), |_| ()), Some(Block(0)));
    assert_eq!(defect(block(&[(1, "x*x")], 2), |_| ()), Some(Block(0)));
    let carried = |dimensions: [usize; 2]| {
        defect(block(&field, 2), |c| {
            let x = c.ring.quiver().arrow(0).unwrap();
            let original = Matrices::new(vec![2], vec![(x, 0, 1, n(1)), (x, 1, 0, n(-1))]);
            let carried = Matrices::new(dimensions.into(), Vec::new());
            c.modules.push(CarriedModule::new(original, carried, vec![Vec::new(); 2]));
        })
    };
    assert_eq!((carried([1, 1]), carried([2, 0])), (None, Some(OtherModule(0))));
}
