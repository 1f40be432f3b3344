//! Betti numbers without maps, and steps modulo primes, against the plain engine.

use tipres_field::Rationals;
use tipres_groebner::Basis;
use tipres_path::Path;

use super::fast_paths::forced;
use super::*;
use crate::betti_numbers;
use crate::minimal::tuning::FastPath;

/// A linear congruential generator.
struct Seed(u64);

impl Seed {
    fn below(&mut self, bound: u64) -> u64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) % bound
    }

    /// A sum of random paths of one degree, on one vertex.
    fn form<F: Field>(
        &mut self,
        ring: &PathAlgebra<F>,
        degree: u64,
        terms: u64,
        height: u64,
    ) -> Element<F> {
        let (quiver, mut sum) = (ring.quiver(), Vec::new());
        for _ in 0..terms {
            let mut word = Vec::new();
            while quiver.degree(&word) < degree {
                word.extend(quiver.arrow(self.below(quiver.arrow_count() as u64) as usize));
            }
            let path = Path::new(quiver, quiver.vertex(0).unwrap(), &word)
                .filter(|_| quiver.degree(&word) == degree);
            sum.extend(
                path.map(|path| (path, ring.field().integer(1 + self.below(height) as i64))),
            );
        }
        ring.element(sum)
    }
}

/// The relations ab = q·ba, for each pair of arrows.
fn commutators<F: Field>(ring: &PathAlgebra<F>, mut q: impl FnMut() -> i64) -> Vec<Element<F>> {
    let names: Vec<_> =
        ring.quiver().arrows().map(|arrow| ring.quiver().arrow_name(arrow)).collect();
    let pairs = (0..names.len()).flat_map(|i| (0..i).map(move |h| (h, i)));
    let product = |i: usize, j: usize| format!("{}*{}", names[i], names[j]);
    pairs
        .map(|(h, i)| ring.combination(&[(1, &product(h, i)), (-q(), &product(i, h))]).unwrap())
        .collect()
}

/// Compares with `Minimal`, and tells whether there was a shortcut.
fn agrees<F: Field>(basis: &Basis<F>, module: &Presentation<F>, length: usize) -> bool {
    let control = Control::new();
    let Some(betti) = betti_numbers(basis, module, length, &control).unwrap() else { return false };
    // Proving that it is complete can take `Minimal` far longer than finding every generator.
    let degrees = betti.terms().iter().flat_map(|term| term.degrees().unwrap());
    let control = control.with_max_degree(degrees.max().unwrap_or(&0) + 2);
    let (longer, _) = forced((basis, module), &[FastPath::SeparateBatch], length + 1, &control);
    let expected = longer.truncated(length);
    let sorted = |term: &tipres_module::Projective| {
        let mut degrees = term.degrees().unwrap().to_vec();
        degrees.sort_unstable();
        degrees
    };
    assert_eq!(
        Vec::from_iter(betti.terms().iter().map(sorted)),
        Vec::from_iter(expected.terms().map(sorted)),
        "{module:?}"
    );
    assert_eq!(betti.terminates(), longer.term(length + 1).is_none());
    assert_eq!(betti.guarantee(), crate::Guarantee::Exact);
    true
}

/// With and without weights, twists, several generators, scalar entries and a short length.
fn random_modules<F: Field>(field: &F, cases: u64) {
    let mut ran = 0;
    for case in 0..cases {
        let (mut seed, mut quiver) =
            (Seed(case), loops(["x y z", "w x y z"][usize::from(case % 4 == 2)]));
        quiver.set_weight(quiver.arrow(1).unwrap(), 1 + u32::from(case % 5 == 0)).unwrap();
        let ring = PathAlgebra::new(field.clone(), quiver);
        let relations =
            commutators(
                &ring,
                || if case % 3 == 0 { [1, -1, 3][seed.below(3) as usize] } else { 1 },
            );
        let algebra = Algebra::new(&ring, &relations, &Control::new()).unwrap();
        let shifts: Vec<_> = (0..1 + case % 2 * seed.below(3)).map(|_| seed.below(2)).collect();
        let relations: Vec<_> = (0..2 + seed.below(4))
            .map(|_| {
                let (degree, terms) =
                    (2 + seed.below(2) - u64::from(seed.below(8) == 0), 1 + seed.below(3));
                let entries = shifts.iter().map(|shift| seed.form(&ring, degree - shift, terms, 5));
                Vector::new(&ring, entries.enumerate().collect::<Vec<_>>())
            })
            .collect();
        let module = Presentation::new(
            &ring,
            &vec![ring.quiver().vertex(0).unwrap(); shifts.len()],
            &relations,
        )
        .unwrap();
        ran +=
            u64::from(agrees(&algebra, &module, if case % 7 == 0 { case as usize % 3 } else { 6 }));
    }
    assert!(10 * ran >= 9 * cases, "only {ran} cases had a shortcut");
}

#[test]
fn koszul_homology_gives_the_betti_numbers_of_random_modules() {
    random_modules(&PrimeField::new(2).unwrap(), 15);
    random_modules(&PrimeField::new(101).unwrap(), 28);
    random_modules(&Rationals, 10);
}

/// The quotient of a polynomial ring in three variables by random forms with large coefficients.
fn random_quotient(degrees: &[u64]) -> Algebra<Rationals> {
    let (ring, mut seed) = (PathAlgebra::new(Rationals, loops("x y z")), Seed(1));
    let mut relations = commutators(&ring, || 1);
    relations.extend(degrees.iter().map(|&degree| seed.form(&ring, degree, 20, 1000)));
    Algebra::new(&ring, &relations, &Control::new()).unwrap()
}

/// Three forms of mixed degrees leave generators of one degree in consecutive steps. That stops the
/// proof for two copies of the residue field, and not for one, where the deviations are apart.
#[test]
fn one_prime_is_enough_only_where_nothing_can_cancel() {
    for (degrees, is_enough) in [(&[2, 2, 2][..], true), (&[2, 2], true), (&[2, 3, 3], false)] {
        let algebra = random_quotient(degrees);
        let top = Presentation::top(algebra.ring());
        assert!(agrees(&algebra, &top, 4), "{degrees:?}");
        let twice = Presentation::sum(algebra.ring(), &[top.clone(), top]).unwrap();
        assert_eq!(agrees(&algebra, &twice, 4), is_enough, "{degrees:?}");
    }
    let cubics = random_quotient(&[3; 4]);
    assert!(agrees(&cubics, &Presentation::top(cubics.ring()), 4));
}

/// The factor k[w, x]/(w, x)² has a deviation of degree 4 at step 4. The syzygy of u² and uz², for
/// u = y + nz, is one of degree 4 at step 3.
#[test]
fn one_prime_is_not_enough_where_deviations_could_cancel() {
    let (ring, n) = (PathAlgebra::new(Rationals, loops("w x y z")), 1 << 20);
    let mut relations = commutators(&ring, || 1);
    let mut is_enough_with = |more: &[Relation<'_>]| {
        relations.extend(more.iter().map(|terms| ring.combination(terms).unwrap()));
        let algebra = Algebra::new(&ring, &relations, &Control::new()).unwrap();
        agrees(&algebra, &Presentation::top(&ring), 4)
    };
    assert!(is_enough_with(&[
        &[(1, "y*y"), (2 * n, "y*z"), (n * n, "z*z")],
        &[(1, "y*z*z"), (n, "z*z*z")]
    ]));
    assert!(!is_enough_with(&[&[(1, "w*w")], &[(1, "w*x")], &[(1, "x*x")]]));
}

#[test]
fn steps_modulo_primes_give_the_maps_of_exact_elimination() {
    for degrees in [&[2, 2, 2, 2][..], &[2, 3], &[2, 3, 3]] {
        let (algebra, control) = (random_quotient(degrees), Control::new());
        let input = (algebra.basis(), &Presentation::top(algebra.ring()));
        let (modular, ran) = forced(input, &[FastPath::Modular], 4, &control);
        assert!(ran && maps(&modular) == maps(&forced(input, &[], 4, &control).0), "{degrees:?}");
    }
}

/// Modulo the first two primes tried, and only there, the first two forms share the factor x − y,
/// though none of their coefficients vanishes. The expected maps are those of exact elimination.
#[test]
fn primes_that_mislead_do_not_change_a_step() {
    let (ring, control) = (PathAlgebra::new(Rationals, loops("x y z")), Control::new());
    let algebra = Algebra::new(&ring, &commutators(&ring, || 1), &control).unwrap();
    let n = 2147483647 * 2147483629;
    let cases: [&[Relation<'_>]; 2] = [
        &[&[(1, "x*x"), (-1, "y*y")], &[(1, "x*z"), (n - 1, "y*z")]],
        &[
            &[(1, "x*x"), (-1, "y*y")],
            &[(1, "x*z"), (n - 1, "y*z")],
            &[(1, "x*y*y"), (n + 1, "z*z*z")],
        ],
    ];
    for relations in cases {
        let vector =
            |terms: &Relation<'_>| Vector::new(&ring, [(0, ring.combination(terms).unwrap())]);
        let relations: Vec<_> = relations.iter().map(vector).collect();
        let module =
            Presentation::new(&ring, &[ring.quiver().vertex(0).unwrap()], &relations).unwrap();
        let (modular, ran) = forced((&algebra, &module), &[FastPath::Modular], 4, &control);
        assert!(ran && maps(&modular) == maps(&forced((&algebra, &module), &[], 4, &control).0));
        assert!(agrees(&algebra, &module, 4));
    }
}
