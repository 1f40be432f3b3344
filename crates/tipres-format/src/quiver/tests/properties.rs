//! Seeded properties: files round-trip, expressions mean what the ring computes, nothing panics.

use quickcheck::{Arbitrary, Gen};
use tipres_field::{AnyElement, AnyField, Field};
use tipres_module::{Module, Presentation, Representation, Vector};
use tipres_path::{
    Block, Deglex, Degrightlex, Element, Path, PathAlgebra, Precedence, Quiver, Vertex, Weighted,
    Wreath,
};

use super::{PAPER, read};
use crate::{BuiltinField, Convention, Document, Input, write_quiver};

type Ring = PathAlgebra<AnyField>;

const FIELDS: [&str; 9] = [
    "QQ",
    "GF(2)",
    "GF(7)",
    "GF(9, q)",
    "QQ(q)",
    "GF(5)(q)",
    "QQ[q]/(q^3 - 1/2)",
    "QQ(p, q)",
    "GF(4)(q)",
];

const NAMES: [&str; 30] = [
    "a",
    "b",
    "ab",
    "q",
    "Z",
    "e3",
    "u1",
    "v1",
    "v2",
    "top",
    "Order",
    "relation",
    "α'",
    "x′",
    "x²",
    "1",
    "",
    "a*b",
    "a b",
    "#",
    "\"\\",
    "\r\n",
    "\u{2028}\u{FFFD}",
    "deglex",
    "let",
    "completed",
    "J",
    "by",
    "x_",
    "regular",
];

fn below(random: &mut Gen, n: usize) -> usize {
    *random.choose(&(0..n).collect::<Vec<_>>()).unwrap()
}

fn shuffled<T>(random: &mut Gen, items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<_> = items.into_iter().collect();
    (1..items.len()).for_each(|i| items.swap(i, below(random, i + 1)));
    items
}

fn ring(random: &mut Gen) -> Ring {
    let mut quiver = Quiver::with_arrows::<&str>(below(random, 3), []).unwrap();
    let mut names = shuffled(random, NAMES).into_iter();
    while quiver.vertex_count() == 0 || below(random, 3) == 0 && names.len() > 8 {
        drop(quiver.add_vertex(names.next().unwrap()));
    }
    for name in names.take(below(random, 6)) {
        let (source, target) = (vertex(random, &quiver), vertex(random, &quiver));
        if let Ok(arrow) = quiver.add_arrow(name, source, target) {
            quiver.set_weight(arrow, *random.choose(&[1, 1, 1, 2]).unwrap()).unwrap();
        }
    }
    let arrows = shuffled(random, quiver.arrows());
    let blocks: Vec<_> = arrows.chunks(1 + below(random, 3)).map(<[_]>::to_vec).collect();
    let precedence = Precedence::descending(&quiver, &arrows).unwrap();
    let field: BuiltinField = random.choose(&FIELDS).unwrap().parse().unwrap();
    let ring = PathAlgebra::new(AnyField::from(field), quiver);
    match below(random, 7) {
        0 => ring,
        5 => ring.with_order(Wreath(precedence)).opposite(),
        6 => {
            let weights = arrows.iter().map(|_| 1 + below(random, 3) as u32).collect();
            ring.with_order(
                Weighted::new(ring.quiver(), weights, precedence, bool::arbitrary(random)).unwrap(),
            )
        }
        1 => ring.with_order(Deglex(precedence)),
        2 => ring.with_order(Degrightlex(precedence)),
        3 => ring.with_order(Wreath(precedence)),
        _ => ring.with_order(Block::new(ring.quiver(), &blocks).unwrap()),
    }
}

fn vertex(random: &mut Gen, quiver: &Quiver) -> Vertex {
    quiver.vertex(below(random, quiver.vertex_count())).unwrap()
}

fn scalar(random: &mut Gen, field: &AnyField) -> AnyElement {
    let q = field.parameter("q").unwrap_or_else(|| field.integer(3));
    let mut polynomial = || {
        (0..=below(random, 3)).fold(field.zero(), |sum, _| {
            field.add(
                &field.mul(&sum, &q),
                &field.integer(*random.choose(&[-2, -1, 0, 1, 3]).unwrap()),
            )
        })
    };
    field.div(&polynomial(), &polynomial()).unwrap_or_else(|| field.one())
}

fn element(random: &mut Gen, ring: &Ring, source: Vertex) -> Element<AnyField> {
    let quiver = ring.quiver();
    ring.element((0..5).map(|_| {
        let mut path = Path::vertex(source);
        for _ in 0..below(random, 4) {
            if let Some(&arrow) = random.choose(quiver.arrows_from(path.target())) {
                path = path.concat(&Path::arrow(quiver, arrow)).unwrap();
            }
        }
        (path, scalar(random, ring.field()))
    }))
}

fn modules(random: &mut Gen, ring: &Ring) -> [Module<AnyField>; 3] {
    let quiver = ring.quiver();
    let generators: Vec<_> = (0..below(random, 3)).map(|_| vertex(random, quiver)).collect();
    let relation =
        |_| Vector::new(ring, generators.iter().map(|&v| element(random, ring, v)).enumerate());
    let relations: Vec<_> = (0..2).map(relation).collect();
    let dimensions: Vec<_> = quiver.vertices().map(|_| below(random, 3)).collect();
    let injective = Module::Injective(vertex(random, quiver));
    let matrices = quiver.arrows().map(|arrow| {
        let [rows, columns] =
            [quiver.source(arrow), quiver.target(arrow)].map(|v| dimensions[v.index()]);
        let row = |_| (0..columns).map(|_| scalar(random, ring.field())).collect();
        (arrow, (0..rows).map(row).collect())
    });
    [
        injective,
        Module::Presented(Presentation::new(ring, &generators, &relations).unwrap()),
        Module::Represented(Representation::new(ring, &dimensions, matrices).unwrap()),
    ]
}

fn same(left: &Module<AnyField>, right: &Module<AnyField>) -> bool {
    match (left, right) {
        (Module::Injective(u), Module::Injective(v)) => u == v,
        (Module::Presented(m), Module::Presented(n)) => {
            m.generators() == n.generators() && m.relations() == n.relations()
        }
        (Module::Represented(m), Module::Represented(n)) => {
            m.dimensions() == n.dimensions()
                && m.ring().quiver().arrows().all(|a| m.rows(a).eq(n.rows(a)))
        }
        _ => false,
    }
}

#[test]
fn what_is_written_reads_back() {
    let random = &mut Gen::from_size_and_seed(8, 1);
    for _ in 0..250 {
        let ring = ring(random);
        let source = vertex(random, ring.quiver());
        let relations = element(random, &ring, source).uniform_parts();
        let modules = modules(random, &ring);
        let named: Vec<_> = shuffled(random, NAMES).into_iter().zip(&modules).collect();
        // A random representation satisfies no relations.
        for (relations, named) in [(&relations[..], &named[..2]), (&[], &named)] {
            let mut left =
                Input::new(ring.clone(), relations).unwrap().with_convention(Convention::Left);
            for &(name, module) in named {
                left.modules.insert(name.to_owned(), module.clone().into());
            }
            let text = match bool::arbitrary(random) {
                true => left.write().unwrap(),
                false => write_quiver(&ring, relations, named).unwrap(),
            };
            let document = Document::parse(&text).unwrap();
            let input = document.load(AnyField::from(document.field().unwrap())).unwrap();
            assert_eq!(input.ring().field(), ring.field());
            assert_eq!(input.ring().quiver(), ring.quiver());
            assert_eq!((input.relations(), input.warnings()), (relations, &[][..]), "{text}");
            assert_eq!(input.modules().len(), named.len());
            assert!(
                input.modules().zip(named).all(|(m, n)| m.0 == n.0 && same(m.1, n.1)),
                "{text}"
            );
        }
    }
}

/// (x + s)(y + t) ± (y + t)(x + s).
fn commutator(
    ring: &Ring,
    s: &Element<AnyField>,
    t: &Element<AnyField>,
    sign: i64,
) -> Element<AnyField> {
    let [a, b] =
        [("x", s), ("y", t)].map(|(name, z)| ring.add(&ring.combination(&[(1, name)]).unwrap(), z));
    ring.add(&ring.mul(&a, &b), &ring.scale(&ring.mul(&b, &a), &ring.field().integer(sign)))
}

/// A random expression, and its value by the arithmetic of the ring.
fn expression(random: &mut Gen, ring: &Ring, depth: usize) -> (String, Element<AnyField>) {
    let field = ring.field();
    if depth == 0 || below(random, 6) == 0 {
        let name = *random.choose(&["x", "y", "v1", "0", "2", "3"]).unwrap();
        return (
            name.to_owned(),
            match name.parse() {
                Ok(n) => ring.scale(&ring.one(), &field.integer(n)),
                Err(_) => ring.combination(&[(1, name)]).unwrap(),
            },
        );
    }
    let [(s, x), (t, y)] = [(); 2].map(|()| expression(random, ring, depth - 1));
    match below(random, 11) {
        7 => (format!("[x + {s}, y + {t}]"), commutator(ring, &x, &y, -1)),
        8 => (format!(r"\{{x + {s}, y + {t}\}}"), commutator(ring, &x, &y, 1)),
        9 => (format!(r"\frac{{{s}}}{{n - 2}}"), x),
        10 => (format!(r"\left({s}\right) ({t})^{{n - 1}}"), ring.mul(&x, &ring.mul(&y, &y))),
        0 => (format!("({s} + {t})"), ring.add(&x, &y)),
        1 => (format!("({s} - {t})"), ring.sub(&x, &y)),
        2 => (format!("-{s}"), ring.neg(&x)),
        3 => (format!("({s})^2"), ring.mul(&x, &x)),
        4 => (format!("{s}/3"), ring.scale(&x, &field.inv(&field.integer(3)).unwrap())),
        5 => (format!("({s})({t})"), ring.mul(&x, &y)),
        _ => (format!("{s}*{t}"), ring.mul(&x, &y)),
    }
}

#[test]
fn expressions_agree_with_the_arithmetic_of_the_ring() {
    let random = &mut Gen::from_size_and_seed(8, 2);
    let document = Document::parse("let n = 3\nvertices 2\narrows x: 1 -> 1, y: 1 -> 1").unwrap();
    let input = document.load(AnyField::prime(101).unwrap()).unwrap();
    let (ring, left) = (input.ring(), input.clone().with_convention(Convention::Left));
    for _ in 0..1000 {
        let (text, value) = expression(random, ring, 3);
        let text = text.replace("--", "- -").replace("--", "- -");
        assert_eq!(left.element(&text).unwrap(), ring.adopt_reversed(&value).unwrap(), "{text}");
        assert_eq!(input.element(&text), Ok(value), "{text}");
    }
}

#[test]
fn damaged_files_are_read_or_refused() {
    let random = &mut Gen::from_size_and_seed(8, 3);
    let file = format!(
        "{PAPER}order block a >> b > c\nweights e = 2\nmodule M = <u: v1, w: 2 | (2/3)*u*a - w>\n\
         module R = representation (1, 1, 0, 0, 0) a = [[2^3]]\n"
    );
    let modern = "convention left\nlet n = 2, c = n/3\nfield GF(5)(p, q)\ngenerators x_1..x_n, \\alpha\n\
        invertible x_2\nrelations $[x_{1}, \\alpha]^n = \\frac{p}{q} x_2^{-1}$, R.x_1 - c\n\
        module M = <u degree 1 | x_1 u>\nmodule N = tau(M + regular)^2\n";
    let dictionary = include_str!("../../../fuzz/quiver.dict").lines();
    let entries =
        dictionary.map(|line| line[1..line.len() - 1].replace("\\x0a", "\n").replace("\\\\", "\\"));
    let signs = "( ) [ ] { } < > | , ; : = ^ - * / _ . \\\n \n \" # ² 0 9 é".split(' ');
    let insertions: Vec<_> = entries.chain(signs.map(str::to_owned)).collect();
    let mut accepted = [0; 2];
    for round in 0..3000 {
        let mut bytes = [&file, modern][round % 2].as_bytes().to_vec();
        for _ in 0..=below(random, 3) {
            let start = below(random, bytes.len() - 3);
            let insertion = match below(random, 4) {
                0 => Vec::new(),
                1 => vec![u8::arbitrary(random)],
                _ => random.choose(&insertions).unwrap().as_bytes().to_vec(),
            };
            bytes.splice(start..start + below(random, 4), insertion);
        }
        match read(&bytes) {
            Ok((text, _)) => {
                assert_eq!(read(&text).unwrap().0, text);
                accepted[round % 2] += 1;
            }
            Err(error) => assert!(!error.to_string().contains(char::is_control)),
        }
    }
    assert!(accepted.iter().all(|&count| count > 10), "{accepted:?}");
}
