//! The invariants of a random admissible algebra survive disguise.
//!
//! The expected values are read off the admissible algebra, without this crate.

use tipres_control::Control;
use tipres_field::Field;
use tipres_finite::FiniteAlgebra;
use tipres_groebner::Algebra;
use tipres_module::Module;
use tipres_path::{Element, Path, PathAlgebra, Quiver};

use crate::support::*;

struct Seeded(u64);

impl Seeded {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }
}

/// Up to three vertices and three arrows, with J³ = 0 and some random quadratic relations.
fn admissible(field: &K, random: &mut Seeded) -> Algebra<K> {
    let vertices = 1 + random.below(3);
    let arrows: Vec<_> = (0..1 + random.below(3))
        .map(|i| (format!("a{i}"), 1 + random.below(vertices), 1 + random.below(vertices)))
        .collect();
    let ring = PathAlgebra::new(field.clone(), Quiver::with_arrows(vertices, arrows).unwrap());
    let sum =
        ring.element(ring.quiver().arrows().map(|a| (Path::arrow(ring.quiver(), a), field.one())));
    let square = ring.mul(&sum, &sum);
    let mut relations: Vec<_> =
        ring.mul(&square, &sum).into_terms().into_iter().map(|(p, _)| ring.monomial(p)).collect();
    for _ in 0..square.terms().len() * 2 / 3 {
        let terms = square
            .terms()
            .iter()
            .map(|(p, _)| (p.clone(), field.integer([0, 0, 0, 1, -1][random.below(5)])));
        relations.push(ring.element(terms));
    }
    Algebra::new(&ring, &relations, &Control::new()).unwrap()
}

/// The image of `x` when the vertices and then the arrows go to these elements.
fn substitute(
    x: &Element<K>,
    vertices: usize,
    ring: &PathAlgebra<K>,
    images: &[Element<K>],
) -> Element<K> {
    ring.element(x.terms().iter().flat_map(|(path, c)| {
        let start = ring.scale(&images[path.source().index()], c);
        path.arrows()
            .iter()
            .fold(start, |x, a| ring.mul(&x, &images[vertices + a.index()]))
            .into_terms()
    }))
}

/// The algebra on one vertex, with its idempotents as generators. With `shifted`, each generator is
/// changed by a scalar and a later one. With `matrices`, it is tensored with the 2 × 2 matrices.
fn disguise(
    algebra: &Algebra<K>,
    shifted: bool,
    matrices: bool,
    random: &mut Seeded,
) -> Algebra<K> {
    let (quiver, field) = (algebra.ring().quiver(), algebra.ring().field());
    let (vertices, own) = (quiver.vertex_count(), quiver.vertex_count() + quiver.arrow_count());
    let letters = &"abcdefgh"[..own + 2 * usize::from(matrices)];
    let ring = free(field, letters);
    let mut g: Vec<_> = letters.chars().map(|letter| element(&ring, &letter.to_string())).collect();
    for i in (0..g.len()).filter(|_| shifted) {
        let other = g.get(i + 1 + random.below(3)).cloned().unwrap_or_default();
        g[i] = ring.add(
            &ring.add(&g[i], &other),
            &ring.scale(&ring.one(), &field.integer(random.below(3) as i64)),
        );
    }
    let mut relations: Vec<_> =
        algebra.elements().iter().map(|x| substitute(x, vertices, &ring, &g)).collect();
    relations.push(g[..vertices].iter().fold(ring.one(), |rest, e| ring.sub(&rest, e)));
    for (i, e) in g[..vertices].iter().enumerate() {
        relations.extend(
            g[..vertices].iter().enumerate().filter(|(j, _)| i != *j).map(|(_, f)| ring.mul(e, f)),
        );
    }
    for (a, x) in quiver.arrows().zip(&g[vertices..]) {
        relations.push(ring.sub(x, &ring.mul(&g[quiver.source(a).index()], x)));
        relations.push(ring.sub(x, &ring.mul(x, &g[quiver.target(a).index()])));
    }
    if let [p, q] = &g[own..] {
        relations.extend([ring.mul(p, p), ring.mul(q, q)]);
        relations.push(ring.sub(&ring.add(&ring.mul(p, q), &ring.mul(q, p)), &ring.one()));
        for (x, y) in g[..own].iter().flat_map(|x| [(x, p), (x, q)]) {
            relations.push(ring.sub(&ring.mul(x, y), &ring.mul(y, x)));
        }
    }
    Algebra::new(&ring, &relations, &Control::new()).unwrap()
}

/// For each vertex, its row of the Cartan matrix and its numbers of arrows, up to relabelling.
fn invariants(algebra: &Algebra<K>) -> Vec<[Vec<usize>; 2]> {
    let (quiver, cartan) = (algebra.ring().quiver(), algebra.cartan(&Control::new()).unwrap());
    let at = |v| {
        let row =
            cartan.iter().filter(|entry| entry.0 == v).map(|entry| (&entry.2).try_into().unwrap());
        [sorted(row), vec![quiver.arrows_from(v).len(), quiver.arrows_to(v).len()]]
    };
    let mut all: Vec<_> = quiver.vertices().map(at).collect();
    all.sort();
    all
}

#[test]
fn the_quiver_the_cartan_matrix_and_the_radical_survive() {
    let (mut cases, control) = (0, Control::new());
    for seed in 0..16 {
        let mut random = Seeded(seed);
        let algebra = admissible(&field([2, 3, 0, 101][seed as usize % 4]), &mut random);
        let (size, vertices) = (dimension(&algebra), algebra.ring().quiver().vertex_count());
        for (shifted, copies) in [(false, 1), (true, 1), (false, 2), (true, 2)] {
            let disguised = disguise(&algebra, shifted, copies == 2, &mut random);
            let basic = inner(checked(&disguised, &[Module::Regular], &[]));
            assert_eq!(invariants(basic.algebra()), invariants(&algebra), "seed {seed}");
            assert_eq!(basic.simple_dimensions(), vec![copies; vertices], "seed {seed}");
            assert_eq!(basic.modules()[0].dimension(), copies * size, "seed {seed}");
            assert!(shifted || basic.algebra().is_homogeneous(), "seed {seed}");
            let finite = FiniteAlgebra::from_algebra(&disguised, &control).unwrap();
            assert_eq!(
                finite.radical(&control).unwrap().row_count(),
                copies * copies * (size - vertices)
            );
            assert_eq!(finite.primitive_idempotents(&control).unwrap().len(), copies * vertices);
            cases += usize::from(size > vertices + 1);
        }
    }
    assert!(cases >= 40, "only {cases} cases have more than one arrow");
}
