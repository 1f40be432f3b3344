//! Algebras from text, from the fixtures and at random.

use quickcheck::Gen;
use tipres_control::Control;
use tipres_field::{AnyField, Field, PrimeField};
use tipres_format::{BuiltinField, Document, Input};
use tipres_groebner::Algebra;
use tipres_homology::{Ext, ExtAlgebra, Resolved};
use tipres_module::{Matrix, Presentation, Vector};
use tipres_resolution::GreenSolberg;

pub(crate) fn control() -> Control {
    Control::new()
}

pub(crate) fn fixture(name: &str) -> String {
    std::fs::read_to_string(format!("{}/../../fixtures/{name}", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

pub(crate) struct Example<F: Field> {
    text: String,
    pub(crate) input: Input<F>,
    pub(crate) algebra: Algebra<F>,
}

pub(crate) fn prime_input(text: &str) -> Input<PrimeField> {
    let document = Document::parse(text).unwrap();
    let BuiltinField::Prime(field) = document.field().unwrap() else { panic!("not a prime field") };
    document.load(field).unwrap()
}

pub(crate) fn over_prime(text: &str) -> Example<PrimeField> {
    Example::new(text, prime_input(text))
}

impl Example<PrimeField> {
    /// The same algebra and modules under the order that reads from the right.
    pub(crate) fn reordered(&self) -> Self {
        over_prime(&format!("{}\norder degrightlex", self.text))
    }
}

pub(crate) fn over_any(text: &str) -> Example<AnyField> {
    let document = Document::parse(text).unwrap();
    let field = match document.field().unwrap() {
        BuiltinField::Prime(field) => field.into(),
        BuiltinField::Rationals(field) => field.into(),
        BuiltinField::Any(field) => field,
    };
    Example::new(text, document.load(field).unwrap())
}

impl<F: Field> Example<F> {
    fn new(text: &str, input: Input<F>) -> Self {
        let algebra = Algebra::new(input.ring(), input.relations(), &control()).unwrap();
        Self { text: text.to_owned(), input, algebra }
    }

    pub(crate) fn field(&self) -> &F {
        self.algebra.ring().field()
    }

    pub(crate) fn module(&self, text: &str) -> Presentation<F> {
        self.input.module(text).unwrap().0.presentation(&self.algebra, &control()).unwrap()
    }

    pub(crate) fn resolved(&self, text: &str) -> Resolved<F> {
        Resolved::new(&self.algebra, &self.module(text), &control()).unwrap()
    }

    pub(crate) fn by_green_solberg(&self, text: &str) -> Resolved<F> {
        let resolver = GreenSolberg::new(&self.algebra, &self.module(text), &control()).unwrap();
        Resolved::by(&self.algebra, resolver).unwrap()
    }

    pub(crate) fn ext(&self, source: &Resolved<F>, target: &str, length: usize) -> Ext<F> {
        let mut ext = Ext::new(source, &self.module(target), &control()).unwrap();
        ext.extend(length, &control()).unwrap();
        ext
    }

    /// The columns of `second`∘`first` in normal form, by the arithmetic of the path algebra.
    pub(crate) fn compose(&self, first: &Matrix<F>, second: &Matrix<F>) -> Vec<Vector<F>> {
        let ring = self.algebra.ring();
        let image = |column: Vector<F>| {
            let parts = column.entries().iter().map(|(i, x)| second.column(ring, *i).mul(ring, x));
            let sum = parts.fold(Vector::zero(), |sum, part| sum.add(ring, &part));
            sum.map(|x| self.algebra.normal_form(x))
        };
        first.columns(ring).map(image).collect()
    }
}

pub(crate) fn ext_algebra<F: Field>(module: &Resolved<F>, length: usize) -> ExtAlgebra<F> {
    let mut algebra = ExtAlgebra::new(module, &control()).unwrap();
    algebra.extend(length, &control()).unwrap();
    algebra
}

pub(crate) fn quantum_exterior(field: &str, q: &str) -> String {
    format!(
        "field {field}\ngenerators x, y\nrelations x^2, y^2, x*y + {q}*y*x\nmodule M = <u: v1 | u*(x + y)>"
    )
}

/// Runs a property on the random algebras with the seeds below `count`.
pub(crate) fn for_random_algebras(
    count: u64,
    mut property: impl FnMut(&Example<PrimeField>, &mut Gen),
) {
    for seed in 0..count {
        let mut random = Gen::from_size_and_seed(8, seed);
        let text = random_algebra(&mut random);
        println!("# seed {seed}\n{text}");
        property(&over_prime(&text), &mut random);
    }
}

pub(crate) fn below(random: &mut Gen, bound: usize) -> usize {
    *random.choose(&(0..bound).collect::<Vec<_>>()).unwrap()
}

/// A path as its text, length and ends.
type Walk = (String, usize, (usize, usize));

/// A small algebra with nilpotent arrow ideal, graded or not, and two modules M and N.
fn random_algebra(random: &mut Gen) -> String {
    let vertices = 1 + below(random, 3);
    let count = vertices + below(random, 2) + usize::from(vertices == 1 && below(random, 2) == 0);
    let arrows: Vec<Walk> = (0..count.min(vertices + 1))
        .map(|i| (format!("a{i}"), 1, (1 + i % vertices, 1 + below(random, vertices))))
        .collect();
    let (mut paths, loewy) = (arrows.clone(), 3 + below(random, 2));
    for length in 1..loewy {
        for (text, _, (source, middle)) in paths.clone().into_iter().filter(|path| path.1 == length)
        {
            let next = arrows.iter().filter(|arrow| arrow.2.0 == middle);
            paths.extend(
                next.map(|arrow| (format!("{text}*{}", arrow.0), length + 1, (source, arrow.2.1))),
            );
        }
    }
    let mut text = format!(
        "field GF({})\nvertices {vertices}\narrows\n",
        random.choose(&[2, 3, 101]).unwrap()
    );
    arrows.iter().for_each(|(name, _, (source, target))| {
        text += &format!("  {name}: {source} -> {target}\n")
    });
    let mut relations: Vec<_> =
        paths.iter().filter(|path| path.1 == loewy).map(|path| path.0.clone()).collect();
    let graded = below(random, 2) == 0;
    for _ in 0..1 + below(random, 3) {
        let length = if below(random, 12) == 0 { 1 } else { 2 };
        let Some(first) = pick(random, &paths, |path| path.1 == length) else { continue };
        let second = pick(random, &paths, |path| {
            path.2 == first.2 && (!graded || path.1 == length) && path.1 >= length
        });
        relations.push(format!("{} + {}*{}", first.0, below(random, 3), second.unwrap().0));
    }
    text += &format!(
        "relations 0{}\n",
        relations.iter().map(|relation| format!(", {relation}")).collect::<String>()
    );
    for name in ["M", "N"] {
        let first = pick(random, &paths, |path| path.1 < 3).unwrap();
        let second = pick(random, &paths, |path| path.2.1 == first.2.1 && path.1 < 3).unwrap();
        let third = pick(random, &paths, |path| path.2.0 == second.2.0 && path.1 < 3).unwrap();
        text += &format!(
            "module {name} = <u: v{}, w: v{} | u*{} + w*{}, w*{}>\n",
            first.2.0, second.2.0, first.0, second.0, third.0
        );
    }
    text
}

fn pick<'a>(
    random: &mut Gen,
    paths: &'a [Walk],
    wanted: impl Fn(&Walk) -> bool,
) -> Option<&'a Walk> {
    random.choose(&paths.iter().filter(|path| wanted(path)).collect::<Vec<_>>()).copied()
}
