//! Adjoins roots until x³ − 2 splits, and then factors a polynomial with parameters.

use tipres_control::Control;
use tipres_field::{AnyField, Field, FieldExtension, PolynomialRing, Rationals};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (mut field, control) = (AnyField::from(Rationals), Control::new());
    let mut f = [-2, 0, 0, 1].map(|n| field.integer(n));
    loop {
        let factors = PolynomialRing::new(&field).factor(&f, &control)?;
        let degrees: Vec<_> = factors.iter().map(|g| g.polynomial.len() - 1).collect();
        println!("over {} the degrees are {degrees:?}", field.name());
        let Some(g) = factors.iter().find(|g| g.polynomial.len() > 2) else { break };
        let extension = FieldExtension::adjoin_root(&field, &g.polynomial, "w", &control)?;
        f = f.map(|c| extension.embed(&c));
        field = extension.field().clone();
    }

    let field = AnyField::function_field(&Rationals.into(), &["a", "b"])?;
    let ring = PolynomialRing::new(&field);
    let [a, b] = ["a", "b"].map(|name| field.parameter(name).expect("it is a parameter"));
    let f = [field.pow(&a, 3), field.zero(), field.zero(), field.pow(&b, 3)];
    println!("over {} the factors of {} are", field.name(), ring.format(&f, "x"));
    for g in ring.factor(&f, &control)? {
        println!("  {}", ring.format(&g.polynomial, "x"));
    }
    Ok(())
}
