//! Algebras and modules for the tests. One field type serves all, to keep the build short.

use fastrand::Rng;
use tipres_control::Control;
use tipres_field::{AnyElement, AnyField, Field, FieldExtension, PrimeField, Rationals};
use tipres_groebner::Algebra;
use tipres_linalg::{Multiplier, Solver, SparseMatrix};
use tipres_module::{Module, Presentation, Representation, Vector};
use tipres_path::{Element, Path, PathAlgebra, Quiver, Vertex};
use tipres_representation::{FiniteModule, ModuleCategory};

pub(crate) type Category = ModuleCategory<AnyField>;
pub(crate) type Finite = FiniteModule<AnyField>;
pub(crate) type Matrix = SparseMatrix<AnyField>;

/// GF(q) for a prime or 4, and QQ for 0.
pub(crate) fn field(order: u32) -> AnyField {
    match order {
        0 => Rationals.into(),
        4 => FieldExtension::of_degree(&field(2), 2, "z", &Control::new()).unwrap().field().clone(),
        p => PrimeField::new(p).unwrap().into(),
    }
}

/// An element written as `2 a*b + -1 c`.
fn element(ring: &PathAlgebra<AnyField>, text: &str) -> Element<AnyField> {
    let term =
        |text| str::split_once(text, ' ').map_or((1, text), |(c, path)| (c.parse().unwrap(), path));
    ring.combination(&Vec::from_iter(text.split(" + ").map(term))).unwrap()
}

pub(crate) fn category(
    order: u32,
    vertices: usize,
    arrows: &[(&str, usize, usize)],
    relations: &[&str],
) -> Category {
    let ring = PathAlgebra::new(
        field(order),
        Quiver::with_arrows(vertices, arrows.iter().copied()).unwrap(),
    );
    let relations = Vec::from_iter(relations.iter().map(|text| element(&ring, text)));
    ModuleCategory::new(&Algebra::new(&ring, &relations, &Control::new()).unwrap())
}

pub(crate) fn kronecker(order: u32) -> Category {
    category(order, 2, &[("a", 1, 2), ("b", 1, 2)], &[])
}

pub(crate) fn vertices(category: &Category) -> Vec<Vertex> {
    category.ideal().ring().quiver().vertices().collect()
}

/// Generators by their vertices, from 1, and relations as (generator, element) pairs.
pub(crate) fn presented(
    category: &Category,
    generators: &[usize],
    relations: &[&[(usize, &str)]],
) -> Finite {
    let ring = category.ideal().ring();
    let generators = Vec::from_iter(generators.iter().map(|v| vertices(category)[v - 1]));
    let vector = |terms: &&[(usize, &str)]| {
        Vector::new(ring, terms.iter().map(|&(g, text)| (g, element(ring, text))))
    };
    let presentation =
        Presentation::new(ring, &generators, &Vec::from_iter(relations.iter().map(vector)));
    category.module(&Module::Presented(presentation.unwrap()), &Control::new()).unwrap()
}

/// A representation by the integer entries of each arrow, row after row.
pub(crate) fn represented(category: &Category, dimensions: &[usize], entries: &[&[i64]]) -> Finite {
    let (ring, quiver) = (category.ideal().ring(), category.ideal().ring().quiver());
    let matrices = quiver.arrows().zip(entries).map(|(arrow, entries)| {
        let rows = entries.chunks(dimensions[quiver.target(arrow).index()].max(1));
        (arrow, rows.map(|row| row.iter().map(|&c| ring.field().integer(c)).collect()).collect())
    });
    category
        .represented(&Representation::new(ring, dimensions, matrices).unwrap(), &Control::new())
        .unwrap()
}

pub(crate) fn scalar(field: &AnyField, rng: &mut Rng) -> AnyElement {
    let factor = field.generator().filter(|_| rng.bool()).unwrap_or_else(|| field.one());
    field.mul(&field.integer(rng.i64(-2..=2)), &factor)
}

pub(crate) fn product(field: &AnyField, left: &Matrix, right: &Matrix) -> Matrix {
    Multiplier::new(field, right, &Control::new()).unwrap().mul(left, &Control::new()).unwrap()
}

/// A random matrix of determinant 1, and its inverse.
fn change_of_basis(field: &AnyField, n: usize, rng: &mut Rng) -> (Matrix, Matrix) {
    let [mut lower, mut upper, mut one] = [(); 3].map(|()| Matrix::new(n));
    for i in 0..n as u32 {
        lower.push_row((0..i).map(|j| (j, scalar(field, rng))).chain([(i, field.one())]));
        upper
            .push_row((i + 1..n as u32).map(|j| (j, scalar(field, rng))).chain([(i, field.one())]));
        one.push_row([(i, field.one())]);
    }
    let (matrix, control) = (product(field, &lower, &upper), Control::new());
    let inverse = Solver::new(field, &matrix, &control).unwrap().solve(&one, &control).unwrap();
    (matrix, inverse.unwrap())
}

/// The module in a random basis.
pub(crate) fn disguised(module: &Finite, rng: &mut Rng) -> Finite {
    let (category, ring) = (module.category(), module.category().ideal().ring());
    let (field, quiver) = (ring.field(), ring.quiver());
    let changes =
        Vec::from_iter(module.dimensions().iter().map(|&n| change_of_basis(field, n, rng)));
    let (plain, mut entries) = (module.to_representation(), Vec::new());
    for arrow in quiver.arrows() {
        let (v, w) = (quiver.source(arrow), quiver.target(arrow));
        let moved = product(field, &changes[v.index()].0, module.action(arrow));
        for (i, row) in plain.basis(v).zip(product(field, &moved, &changes[w.index()].1).rows()) {
            entries.extend(
                row.iter().map(|(j, c)| (arrow, i, plain.basis(w).start + *j as usize, c.clone())),
            );
        }
    }
    let given = Representation::from_entries(ring, module.dimensions(), entries).unwrap();
    category.represented(&given, &Control::new()).unwrap()
}

/// A random path of this length from a vertex, or a shorter one that cannot go on.
fn random_path(quiver: &Quiver, source: Vertex, length: usize, rng: &mut Rng) -> Path {
    (0..length).fold(Path::vertex(source), |path, _| match quiver.arrows_from(path.target()) {
        [] => path,
        arrows => path.concat(&Path::arrow(quiver, arrows[below(rng, arrows.len())])).unwrap(),
    })
}

pub(crate) fn below(rng: &mut Rng, bound: usize) -> usize {
    rng.u32(..bound as u32) as usize
}

/// A random quiver modulo its paths of length 3 or 4 and some random relations, which may be linear.
pub(crate) fn random_category(order: u32, rng: &mut Rng) -> Category {
    let (n, field) = (1 + below(rng, 3), field(order));
    let arrows =
        (0..n + below(rng, 2)).map(|i| (format!("a{i}"), 1 + below(rng, n), 1 + below(rng, n)));
    let quiver = Quiver::with_arrows(n, Vec::from_iter(arrows)).unwrap();
    let (ring, mut paths) = (
        PathAlgebra::new(field.clone(), quiver.clone()),
        Vec::from_iter(quiver.vertices().map(Path::vertex)),
    );
    for _ in 0..3 + usize::from(quiver.arrow_count() == n) {
        let longer = |path: &Path| {
            Vec::from_iter(quiver.arrows().filter_map(|a| path.concat(&Path::arrow(&quiver, a))))
        };
        paths = paths.iter().flat_map(longer).collect();
    }
    let mut relations = Vec::from_iter(paths.into_iter().map(|path| ring.monomial(path)));
    for _ in 0..below(rng, 4) {
        let v = quiver.vertex(below(rng, n)).unwrap();
        let terms =
            [2, 2, 3, 1].map(|length| (random_path(&quiver, v, length, rng), scalar(&field, rng)));
        let terms = terms.into_iter().take(2 + below(rng, 3)).filter(|term| !term.0.is_vertex());
        relations.push(ring.element(terms));
    }
    ModuleCategory::new(&Algebra::new(&ring, &relations, &Control::new()).unwrap())
}

/// A module with up to three generators and some random relations.
pub(crate) fn random_module(category: &Category, rng: &mut Rng) -> Finite {
    let (ring, all) = (category.ideal().ring(), vertices(category));
    let generators = Vec::from_iter((0..1 + below(rng, 3)).map(|_| all[below(rng, all.len())]));
    let mut relations = Vec::new();
    for _ in 0..1 + below(rng, 4) {
        let terms = Vec::from_iter((0..3).map(|_| {
            let (g, length) = (below(rng, generators.len()), 1 + below(rng, 2));
            (g, random_path(ring.quiver(), generators[g], length, rng), scalar(ring.field(), rng))
        }));
        relations
            .push(Vector::from_terms(ring, terms.into_iter().filter(|term| !term.1.is_vertex())));
    }
    let presentation = Presentation::new(ring, &generators, &relations).unwrap();
    category.module(&Module::Presented(presentation), &Control::new()).unwrap()
}

/// Runs a property on seeded algebras over several fields, and returns the sum of what it counts.
pub(crate) fn for_random_algebras(
    seeds: u64,
    mut property: impl FnMut(&Category, &mut Rng) -> usize,
) -> usize {
    let mut count = 0;
    for seed in 0..seeds {
        let mut rng = Rng::with_seed(seed);
        println!("seed {seed}");
        count +=
            property(&random_category([2, 3, 4, 32003, 0][seed as usize % 5], &mut rng), &mut rng);
    }
    count
}

/// dim Hom(M, N) from the equations f·a = a·f on all the entries, independently of the crate.
pub(crate) fn naive_hom(m: &Finite, n: &Finite) -> usize {
    let ring = m.category().ideal().ring();
    let (field, quiver, mut starts) = (ring.field(), ring.quiver(), vec![0]);
    for (a, b) in m.dimensions().iter().zip(n.dimensions()) {
        starts.push(starts[starts.len() - 1] + a * b);
    }
    let at = |v: usize, i: usize, j: usize| (starts[v] + i * n.dimensions()[v] + j) as u32;
    let mut equations = Matrix::new(starts[starts.len() - 1]);
    for arrow in quiver.arrows() {
        let (v, w) = (quiver.source(arrow).index(), quiver.target(arrow).index());
        for (i, row) in m.action(arrow).rows().enumerate() {
            let left =
                |j| Vec::from_iter(row.iter().map(|(k, c)| (at(w, *k as usize, j), field.neg(c))));
            let mut rows = Vec::from_iter((0..n.dimensions()[w]).map(left));
            for (k, row) in n.action(arrow).rows().enumerate() {
                row.iter().for_each(|(j, c)| rows[*j as usize].push((at(v, i, k), c.clone())));
            }
            rows.into_iter().for_each(|row| equations.push_row(row));
        }
    }
    equations.column_count() - tipres_linalg::rank(field, &equations, &Control::new()).unwrap()
}
