//! Resuming from this engine's own maps, and from the same resolution in other bases.

use tipres_module::Matrix;

use super::*;
use crate::ResolutionError;

type Maps = Vec<Vec<Vector<PrimeField>>>;

#[test]
fn resuming_gives_the_maps_of_an_unbroken_run() {
    for algebra in [heisenberg(3), fomin_kirillov(7)] {
        let (control, top) = (Control::new(), Presentation::top(algebra.ring()));
        let unbroken = maps(&resolve(&algebra, &top, 5));
        for length in 0..5 {
            let mut resumed =
                Minimal::resume(&algebra, resolve(&algebra, &top, length), &control).unwrap();
            assert!(maps(resumed.resolve(5, &control).unwrap()) == unbroken, "from step {length}");
        }
    }
}

/// Replaces generator j of step n by itself plus generator i times `factor`.
fn add_to_generator(
    algebra: &Algebra<PrimeField>,
    maps: &mut Maps,
    (n, i, j): (usize, usize, usize),
    factor: &Element<PrimeField>,
) {
    let ring = algebra.ring();
    let product = |a, b| algebra.normal_form(&ring.mul(a, b));
    let added = maps[n][i].entries().iter().map(|(k, a)| (*k, product(a, factor)));
    let sum = maps[n][j].add(ring, &Vector::new(ring, added));
    for x in maps.get_mut(n + 1).into_iter().flatten() {
        let entry = x.entries().iter().filter(|entry| entry.0 == j);
        let correction =
            entry.map(|(_, a)| (i, ring.neg(&algebra.normal_form(&ring.mul(factor, a)))));
        *x = x.add(ring, &Vector::new(ring, correction));
    }
    maps[n][j] = sum;
}

fn with_maps(like: &Resolution<PrimeField>, maps: &Maps) -> Resolution<PrimeField> {
    let mut changed = Resolution::new(like.ring(), like.module(), true, like.guarantee());
    for (term, map) in like.terms().zip(maps) {
        changed.push(term.clone(), Matrix::from_columns(map)).unwrap();
    }
    changed
}

/// Mixes the generators of every step, by scalars and by paths, as far as vertices and degrees allow.
fn in_other_bases(
    algebra: &Algebra<PrimeField>,
    resolution: &Resolution<PrimeField>,
) -> Resolution<PrimeField> {
    let (ring, quiver, mut maps) = (algebra.ring(), algebra.ring().quiver(), maps(resolution));
    let vertices = quiver.vertices().map(tipres_path::Path::vertex);
    let paths: Vec<_> =
        vertices.chain(quiver.arrows().map(|a| tipres_path::Path::arrow(quiver, a))).collect();
    for (n, term) in resolution.terms().enumerate() {
        let pairs =
            (0..term.rank()).flat_map(|i| [1, 2].map(|shift| (i, (i + shift) % term.rank())));
        for (i, j) in pairs.filter(|(i, j)| i != j) {
            let fits = |path: &&tipres_path::Path| {
                [path.source(), path.target()] == [i, j].map(|k| term.vertices()[k])
                    && term.degrees().is_none_or(|d| d[i] + quiver.degree(path.arrows()) == d[j])
            };
            for path in paths.iter().filter(fits).take(2) {
                let factor = ring.scale(&ring.monomial(path.clone()), &ring.field().integer(-1));
                add_to_generator(algebra, &mut maps, (n, i, j), &factor);
            }
        }
    }
    with_maps(resolution, &maps)
}

/// The expected terms are those of an unbroken run, which the other tests compare with peers.
#[test]
fn any_bases_of_the_saved_terms_can_be_resumed() {
    let commuting: &[Relation<'_>] = &[
        &[(1, "x*y"), (-1, "y*x")],
        &[(1, "x*z"), (-1, "z*x")],
        &[(1, "y*z"), (-1, "z*y")],
        &[(1, "z*z*z")],
    ];
    let [ungraded, weighted] = two_vertices(7);
    let (control, mut cases) = (Control::new(), 0);
    for algebra in [
        heisenberg(2),
        fomin_kirillov(7),
        algebra(7, loops("x y z"), commuting),
        ungraded,
        weighted,
    ] {
        let (ring, top) = (algebra.ring(), Presentation::top(algebra.ring()));
        let first = ring.quiver().arrow_name(ring.quiver().arrows().next().unwrap());
        let module = Presentation::sum(ring, &[top, cyclic(ring, &[&[(1, first)]])]).unwrap();
        let unbroken = resolve(&algebra, &module, 4);
        for length in 0..4 {
            let saved = in_other_bases(&algebra, &unbroken.truncated(length));
            cases += usize::from(maps(&saved)[length] != maps(&unbroken)[length]);
            let mut resumed = Minimal::resume(&algebra, saved.clone(), &control).unwrap();
            let resumed = resumed.resolve(4, &control).unwrap();
            assert!(maps(resumed)[..=length] == maps(&saved));
            assert_eq!(
                (resumed.betti(), resumed.graded_betti()),
                (unbroken.betti(), unbroken.graded_betti())
            );
            assert_complex(&algebra, resumed);
        }
    }
    assert!(cases >= 16, "only {cases} saved maps were changed");
}

#[test]
fn a_saved_map_with_another_image_is_refused() {
    let algebra = fomin_kirillov(7);
    let top = Presentation::top(algebra.ring());
    let resolution =
        resolve(&algebra, &Presentation::sum(algebra.ring(), &[top.clone(), top]).unwrap(), 2);
    for step in 0..3 {
        let mut maps = maps(&resolution);
        maps[step][0] = maps[step][1].clone();
        let refusal = Minimal::resume(&algebra, with_maps(&resolution, &maps), &Control::new());
        assert_eq!(refusal.unwrap_err(), ResolutionError::Mismatch { step });
    }
}
