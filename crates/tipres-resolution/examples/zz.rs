//! Scratch.
use std::time::Instant;
use tipres_control::Control;
use tipres_field::{AnyField, Field, PrimeField, Rationals};
use tipres_module::{Presentation, Vector};
use tipres_path::{Path, PathAlgebra, Quiver};
use tipres_resolution::{Minimal, Resolver, betti_numbers};

fn run<F: Field>(field: F, text: &str, a: &[String]) {
    let mut lines = text.lines().skip(1);
    let v: usize = lines.next().unwrap().parse().unwrap();
    let ar: Vec<Vec<usize>> = lines
        .next()
        .unwrap()
        .split(',')
        .map(|t| t.split(' ').map(|x| x.parse().unwrap()).collect())
        .collect();
    let mut q =
        Quiver::with_arrows(v, ar.iter().enumerate().map(|(i, t)| (format!("a{i}"), t[0], t[1])))
            .unwrap();
    for (x, t) in q.arrows().zip(&ar) {
        q.set_weight(x, t[2] as u32).unwrap();
    }
    let ring = PathAlgebra::new(field.clone(), q.clone());
    let (mut rel, mut m) = (vec![], vec![]);
    for l in lines {
        let x = ring.element(l[1..].split(',').map(|t| {
            let mut t = t.split(' ');
            let c = t.next().unwrap();
            let c = if let Some(d) = c.strip_prefix('z') {
                field.with_digits(d.parse().unwrap()).unwrap()
            } else {
                field.integer(c.parse().unwrap())
            };
            let w: Vec<_> = t.map(|x| q.arrow(x.parse().unwrap()).unwrap()).collect();
            (Path::new(&q, q.source(w[0]), &w).unwrap(), c)
        }));
        if l.starts_with('R') { rel.push(x) } else { m.push(Vector::new(&ring, [(0, x)])) }
    }
    let module = if m.is_empty() {
        Presentation::top(&ring)
    } else {
        Presentation::new(&ring, &[q.vertex(0).unwrap()], &m).unwrap()
    };
    let length: usize = a[2].parse().unwrap();
    let mut control = Control::new();
    if let Some(d) = a.get(3) {
        control = control.with_max_degree(d.parse().unwrap());
    }
    let t = Instant::now();
    let basis = tipres_groebner::complete(&ring, &rel, &control).unwrap();
    let g = t.elapsed();
    if std::env::var("MAPS").is_err() {
        if let Some(b) = betti_numbers(&basis, &module, length, &control).unwrap() {
            return println!(
                "{} betti {:?} gb {g:?} {:?} {}",
                a[1],
                t.elapsed(),
                b.ranks(),
                b.terminates()
            );
        }
    }
    let mut r = Minimal::new(&basis, &module, &control).unwrap();
    if std::env::var("STEPS").is_ok() {
        println!("start {:?}", t.elapsed());
        for s in 0..=length {
            let t = Instant::now();
            r.step(&control).unwrap();
            println!("{s}: {:?}", t.elapsed());
        }
    }
    let r = r.resolve(length, &control).unwrap();
    let ranks = r.ranks();
    println!(
        "{} {:?} gb {g:?} {:?} {:?}",
        a[1],
        t.elapsed(),
        &ranks[ranks.len().saturating_sub(22)..],
        r.guarantee()
    );
    std::process::exit(0);
}

fn main() {
    let a: Vec<String> = std::env::args().collect();
    let text = std::fs::read_to_string(format!("/tmp/engine-in/{}", a[1])).unwrap();
    let f: Vec<u32> = text.lines().next().unwrap().split(' ').map(|x| x.parse().unwrap()).collect();
    match f[..] {
        [0] => run(AnyField::from(Rationals), &text, &a),
        [p] => run(PrimeField::new(p).unwrap(), &text, &a),
        _ => run(AnyField::finite(f[0].into(), f[1], "z").unwrap(), &text, &a),
    }
}
