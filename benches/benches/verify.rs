//! Checking a resolution by each of the ways to exactness, and writing and reading its file.

use criterion::{Criterion, criterion_group, criterion_main};
use tipres_control::Control;
use tipres_field::PrimeField;
use tipres_format::{Document, Saved, SavedDocument};
use tipres_groebner::Algebra;
use tipres_module::{Module, Presentation};
use tipres_resolution::{GreenSolberg, Minimal, Resolver};

const EXTERIOR: &str = include_str!("../../fixtures/exterior5-f32003.quiver");
const FOMIN_KIRILLOV: &str = include_str!("../../fixtures/fomin-kirillov3-f32003.quiver");
const UNGRADED: &str =
    "generators x, y, z\nrelations x^2 = y^3, y^3 = z^4, x*y, y*x, x*z, z*x, y*z, z*y";
const FREE_PRODUCT: &str = "generators a, b\nrelations a^2 = a, b^3 = b";
const SL2: &str = "generators e, f, h\nrelations e*f - f*e = h, h*e - e*h = 2*e, h*f - f*h = -2*f";

/// The minimal resolution of the top, or Green and Solberg's where there is none.
fn resolved(text: &str, length: usize) -> Saved<PrimeField> {
    let control = Control::new();
    let input = Document::parse(text).unwrap().load(PrimeField::new(32003).unwrap()).unwrap();
    let algebra = Algebra::new(input.ring(), input.relations(), &control).unwrap();
    let top = Presentation::top(input.ring());
    let (method, mut resolver): (_, Box<dyn Resolver<_>>) =
        match Minimal::new(&algebra, &top, &control) {
            Ok(minimal) => ("minimal", Box::new(minimal)),
            Err(_) => {
                ("green-solberg", Box::new(GreenSolberg::new(&algebra, &top, &control).unwrap()))
            }
        };
    let resolution = resolver.resolve(length, &control).unwrap();
    Saved::new(input.relations(), &Module::Top, Some(&algebra), method, resolution, &control)
        .unwrap()
}

fn checking(c: &mut Criterion) {
    for (name, text, length) in [
        ("by-degree/exterior", EXTERIOR, 7),
        ("by-degree/fomin-kirillov", FOMIN_KIRILLOV, 12),
        ("by-dimension", UNGRADED, 6),
        ("by-syzygies", FREE_PRODUCT, 4),
        ("by-sorted-words", SL2, 4),
    ] {
        let claim = resolved(text, length).claim();
        c.bench_function(&format!("verify/{name}"), |b| {
            b.iter(|| tipres_verify::verify(&claim, &Control::new()).unwrap())
        });
    }
}

fn file(c: &mut Criterion) {
    let (fresh, control) = (resolved(EXTERIOR, 7), Control::new());
    let (mut written, mut bytes) = (fresh.clone(), Vec::new());
    written.write(&mut bytes, &control).unwrap();
    c.bench_function("saved/write", |b| {
        b.iter(|| fresh.clone().write(Vec::new(), &control).unwrap())
    });
    c.bench_function("saved/write-again", |b| {
        b.iter(|| written.write(Vec::new(), &control).unwrap())
    });
    let field = *fresh.ring().field();
    c.bench_function("saved/read", |b| {
        b.iter(|| SavedDocument::parse(&bytes).unwrap().load(field, &control).unwrap())
    });
}

criterion_group!(benches, checking, file);
criterion_main!(benches);
