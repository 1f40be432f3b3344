//! Schreyer's resolver against the literature, the minimal resolver and the checker.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use tipres_control::Control;
use tipres_field::PrimeField;
use tipres_groebner::{Algebra, complete};
use tipres_module::{Presentation, Vector};
use tipres_path::{Element, Path, PathAlgebra, Quiver};
use tipres_resolution::HomologicalDimension::{AtLeast, Exact, Infinite};
use tipres_resolution::conformance::{check_resolver, claim};
use tipres_resolution::{AnyResolver, Minimal, Resolution, Resolver, Schreyer, SolvableAlgebra};
use tipres_verify::{Defect, VerifyError, verify};

use crate::check::assert_same;
use crate::random::{Dice, for_seeds, paths_up_to};

type K = PrimeField;

/// Letters, and relations besides those that make all other pairs of letters commute.
type Family = (&'static str, &'static str);

const WEYL: Family = ("dx", "dx - xd - 1");
const SL2: Family = ("ehf", "ef - fe - h, he - eh - 2e, hf - fh + 2f");
const TORUS: Family = ("aAbB", "aA - 1, bB - 1");
const FAMILIES: [Family; 12] = [
    ("xyz", ""),
    ("xyz", "xz - 1"),
    ("xyz", "xz - yy"),
    ("xyz", "xz, yyy"),
    ("xyz", "xy - 2yx, xz - 3zx, yz + zy"),
    ("xyz", "xy + yx, xz + zx, yz + zy, xx, yy"),
    ("xy", "xy + yx - 1, xx"),
    ("pq", "qp - pq - pp"),
    ("xy", "xy - yx - yyy"),
    ("xyz", "xy - yx - z"),
    WEYL,
    SL2,
];

/// Sums such as `ab - 2ba + 1`, between commas.
fn elements(ring: &PathAlgebra<K>, text: &str) -> Vec<Element<K>> {
    let term = |text: &str| {
        let (number, letters) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
        let path = letters.chars().fold("v1".to_owned(), |path, letter| format!("{path}*{letter}"));
        ring.combination(&[(number.parse().unwrap_or(if number == "-" { -1 } else { 1 }), &path)])
            .unwrap()
    };
    let sum =
        |text: &str| text.split('+').fold(Element::zero(), |sum, text| ring.add(&sum, &term(text)));
    text.replace(' ', "").replace('-', "+-").split_terminator(',').map(sum).collect()
}

fn algebra((letters, text): Family) -> (PathAlgebra<K>, Vec<Element<K>>) {
    let ring = PathAlgebra::new(K::new(101).unwrap(), Quiver::with_loops(letters.chars()).unwrap());
    let mut relations = elements(&ring, text);
    for (i, a) in letters.char_indices() {
        for b in letters[..i]
            .chars()
            .filter(|b| !text.contains(&format!("{a}{b}")) || !text.contains(&format!("{b}{a}")))
        {
            relations.extend(elements(&ring, &format!("{a}{b} - {b}{a}")));
        }
    }
    (ring, relations)
}

fn cyclic(ring: &PathAlgebra<K>, text: &str) -> Presentation<K> {
    let relations: Vec<_> =
        elements(ring, text).into_iter().map(|x| Vector::new(ring, [(0, x)])).collect();
    Presentation::new(ring, &Vec::from_iter(ring.quiver().vertices()), &relations).unwrap()
}

fn solvable(ring: &PathAlgebra<K>, relations: &[Element<K>]) -> SolvableAlgebra<K> {
    SolvableAlgebra::new(ring, relations, &Control::new()).unwrap().unwrap()
}

fn assert_proved(relations: &[Element<K>], resolution: &Resolution<K>) {
    assert!(verify(&claim(relations, resolution), &Control::new()).unwrap().confirms_claim());
}

#[test]
fn known_resolutions_and_dimensions() {
    let cases: [(_, _, &[usize], _); 14] = [
        // Koszul complexes of regular sequences, and one equation over a domain.
        (("xy", ""), "x - 1", &[1, 1], Exact(1)),
        (("xyz", ""), "xy - 1, xx + yy - z, xzz - y", &[1, 3, 3, 1], Exact(3)),
        (("xyz", "xz - 1"), "x - 1, y", &[1, 2, 1], Exact(2)),
        (TORUS, "a - 1, b - 1", &[1, 2, 1], Exact(2)),
        (WEYL, "xd - 3", &[1, 1], Exact(1)),
        (("xy", ""), "xy - 1, x", &[], Exact(0)),
        // The Chevalley-Eilenberg complexes of the Borel subalgebra and of sl₂.
        (SL2, "e, h - 2", &[1, 2, 1], Exact(2)),
        (SL2, "e, h, f", &[1, 2, 2, 1], Exact(3)),
        // The Jordan plane is Artin-Schelter regular of dimension 2.
        (("pq", "qp - pq - pp"), "p, q", &[1, 2, 1], Exact(2)),
        // Tate's resolution at the singular point of a curve, and the matrix factorisation at a smooth one.
        (("xy", "yy - xxx - xx"), "x, y", &[1, 2, 2, 2, 2], Infinite),
        (("xy", "yy - xxx - x"), "x, y", &[1, 2, 2, 2, 2], Exact(1)),
        (("xyz", "xx, yy"), "x, y", &[1, 2, 3, 4, 5], Infinite),
        // An idempotent splits off a projective that is not free.
        (("xy", "xx - x"), "x", &[1, 1, 1, 1, 1], Exact(0)),
        (("xy", "xy + yx, xx, yy"), "x, y", &[1, 2, 3, 4, 5], AtLeast(4)),
    ];
    for (family, module, ranks, dimension) in cases {
        let ((ring, relations), control) = (algebra(family), &Control::new());
        let mut resolver =
            Schreyer::new(&solvable(&ring, &relations), &cyclic(&ring, module), control).unwrap();
        let resolution = resolver.resolve(4, control).unwrap();
        assert_eq!(resolution.ranks(), ranks, "{family:?} modulo {module}");
        assert_eq!(resolution.terminates(), ranks.len() < 5);
        assert_proved(&relations, resolution);
        assert_eq!(
            resolver.projective_dimension(4, control),
            Ok(dimension),
            "{family:?} modulo {module}"
        );
    }
}

#[test]
fn rules_are_found_from_their_consequences_and_not_invented() {
    let (ring, control) = (algebra(TORUS).0, &Control::new());
    let torus = elements(&ring, "aA - 1, Aa - 1, bB - 1, Bb - 1, ab - ba");
    let mut resolver =
        Schreyer::new(&solvable(&ring, &torus), &cyclic(&ring, "a - 1, b - 1"), control).unwrap();
    assert_eq!(resolver.projective_dimension(0, control), Ok(Exact(2)));
    assert_proved(&torus, resolver.resolution());
    let ring = algebra(("xy", "")).0;
    for text in ["", "xy", "xy - 1", "xxy - yxx, xyy - yyx", "xy - yx - xxyy"] {
        assert!(
            SolvableAlgebra::new(&ring, &elements(&ring, text), control).unwrap().is_none(),
            "{text}"
        );
    }
}

/// These brackets break the Jacobi identity, so some letters are zero. The basis in the path algebra tells which.
#[test]
fn swaps_that_are_not_confluent_give_more_relations() {
    let ((ring, relations), control) =
        (algebra(("xyz", "xy - yx - z, xz - zx - x, yz - zy")), &Control::new());
    let finite = Algebra::new(&ring, &relations, control).unwrap();
    for letter in ["x", "y", "z"] {
        let mut resolver =
            Schreyer::new(&solvable(&ring, &relations), &cyclic(&ring, letter), control).unwrap();
        let resolution = resolver.resolve(2, control).unwrap();
        assert_eq!(
            resolution.ranks() == [1],
            finite.normal_form(&elements(&ring, letter)[0]).is_zero()
        );
        assert_proved(&relations, resolution);
    }
}

#[test]
fn the_choice_falls_on_schreyer_when_the_lift_does_not_end() {
    let ((ring, relations), control) = (algebra(("xy", "")), &Control::new());
    for (ring, is_deglex) in
        [(ring.with_order(tipres_path::Wreath::default()), false), (ring, true)]
    {
        let basis = complete(&ring, &relations, control).unwrap();
        let choose = |module| AnyResolver::new(&basis, &cyclic(&ring, module), control).unwrap();
        assert!(matches!(choose("x, y"), AnyResolver::Minimal(_)));
        assert_eq!(matches!(choose("xy"), AnyResolver::Minimal(_)), is_deglex);
        assert!(choose("xy").resolve(1, control).unwrap().is_minimal());
        assert!(matches!(choose("x - 1, y"), AnyResolver::GreenSolberg(_)));
        assert!(matches!(choose("xy - 1"), AnyResolver::Schreyer(_)));
    }
}

#[test]
fn the_resolvers_conform() {
    let field = &K::new(7).unwrap();
    let any = check_resolver(field, &|algebra, module, control| {
        Ok(Some(Box::new(AnyResolver::new(algebra, module, control)?)))
    });
    assert_eq!(any, Ok(30));
    let schreyer = check_resolver(field, &|algebra, module, control| {
        let Some(algebra) = SolvableAlgebra::new(algebra.ring(), algebra.elements(), control)?
        else {
            return Ok(None);
        };
        Ok(Some(Box::new(Schreyer::new(&algebra, module, control)?)))
    });
    assert_eq!(schreyer, Ok(18));
    let of_the_top = check_resolver(field, &|algebra, _, control| {
        Ok(Some(Box::new(AnyResolver::new(algebra, &Presentation::top(algebra.ring()), control)?)))
    });
    assert!(of_the_top.unwrap_err().fault.contains("the given module"));
}

#[test]
fn random_modules_resolve_under_every_order() {
    static GRADED: AtomicUsize = AtomicUsize::new(0);
    static SPOILT: AtomicUsize = AtomicUsize::new(0);
    for_seeds(120, |seed| {
        let (dice, control) = (&mut Dice::new(seed), &Control::new());
        let ((ring, relations), order, homogeneous) =
            (algebra(dice.pick(&FAMILIES)), dice.below(4), dice.below(2) == 0);
        let (module, other) = (dice.presentation(&ring, homogeneous), dice.ordered(&ring, order));
        let algebra = solvable(&other, &relations);
        let mut resolver = Schreyer::new(&algebra, &module, control).unwrap();
        let resolution = resolver.resolve(3, control).unwrap().clone();
        assert_proved(&relations, &resolution);

        let mut resumed =
            Schreyer::resume(&algebra, resolution.truncated(dice.below(3)), control).unwrap();
        assert_same(resumed.resolve(3, control).unwrap(), &resolution);
        let mut declared = Schreyer::new(&solvable(&ring, &relations), &module, control).unwrap();
        match [&mut resolver, &mut declared].map(|r| r.projective_dimension(3, control).unwrap()) {
            [Exact(n), AtLeast(m)] | [AtLeast(m), Exact(n)] => assert!(m <= n),
            [one, other] => assert_eq!(one, other),
        }

        if resolution.is_minimal() {
            GRADED.fetch_add(1, Relaxed);
            let bounded = &Control::new().with_max_degree(6);
            let mut minimal =
                Minimal::new(&complete(&ring, &relations, bounded).unwrap(), &module, bounded)
                    .unwrap();
            let [ours, theirs] = [&resolution, minimal.resolve(3, bounded).unwrap()].map(|r| {
                let table = r.graded_betti().unwrap().into_iter().enumerate();
                table
                    .flat_map(|(n, row)| row.into_iter().filter(|e| e.0 <= 6).map(move |e| (n, e)))
                    .collect::<Vec<_>>()
            });
            assert_eq!(ours, theirs);
        }
        // By Nakayama's lemma, a minimal generator times a letter leaves a gap.
        if resolution.is_minimal() && resolution.terms().len() > 1 {
            SPOILT.fetch_add(1, Relaxed);
            let mut claim = claim(&relations, &resolution);
            let letter = paths_up_to(ring.quiver(), 1).pop().unwrap();
            let column = &mut claim.steps.last_mut().unwrap().columns[0];
            column.iter_mut().for_each(|term| term.1 = Path::concat(&term.1, &letter).unwrap());
            claim.steps.iter_mut().for_each(|step| step.degrees = None);
            claim.minimal = false;
            assert!(
                matches!(verify(&claim, control), Err(VerifyError::Rejected(flaw)) if flaw.defect == Defect::NotExact)
            );
        }
    });
    assert!(GRADED.load(Relaxed) >= 30 && SPOILT.load(Relaxed) >= 10, "{GRADED:?}, {SPOILT:?}");
}
