//! The contract of a [`RightReducer`] as a test, for authors of their own.
//!
//! ```
//! use tipres_field::PrimeField;
//! use tipres_module::{OneAtATime, conformance::check_reducer};
//!
//! check_reducer(&OneAtATime, &PrimeField::new(7)?)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::Algebra;
use tipres_path::{Degrightlex, Path, PathAlgebra, Quiver, Wreath};

use crate::{
    Batched, Division, Matrix, ModuleError, Presentation, RightBasis, RightReducer, Vector,
    create_matrix, lift_presentation, main_step, right_tip_reduce,
};

/// The paths of up to this length from each generator are divided.
const PATH_LENGTH: usize = 4;

/// A part of its contract that an implementation breaks.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("on the sample `{sample}`: {fault}")]
#[non_exhaustive]
pub struct Violation {
    /// The name of the [`Sample`].
    pub sample: &'static str,
    /// The law that fails, or the error that was returned.
    pub fault: String,
}

/// What went wrong on one sample.
pub type Fault = Box<dyn std::error::Error>;

/// A module over a small algebra.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sample<F: Field> {
    /// A few words on the algebra.
    pub name: &'static str,
    /// The algebra.
    pub algebra: Algebra<F>,
    /// The module.
    pub module: Presentation<F>,
}

/// Runs `test` on each sample: graded or not, on one vertex or several, of finite dimension or
/// infinite, under three orders, and each with its top and with a module on two generators.
///
/// # Errors
/// The first fault, with its sample.
pub fn for_samples<F: Field>(
    field: &F,
    test: &mut dyn FnMut(&Sample<F>) -> Result<(), Fault>,
) -> Result<(), Violation> {
    type Relations<'a> = &'a [&'a [(i64, &'a str)]];
    let (loops, cycle) = ([("x", 1, 1), ("y", 1, 1)], [("x", 1, 1), ("y", 1, 2), ("z", 2, 1)]);
    let algebras: [(_, _, &[_], Relations); 5] = [
        ("exterior", 1, &loops, &[&[(1, "x*x")], &[(1, "y*y")], &[(1, "x*y"), (1, "y*x")]]),
        (
            "local, with no grading",
            1,
            &loops,
            &[&[(1, "x*x"), (-1, "y*y*y")], &[(1, "x*y")], &[(1, "y*x")]],
        ),
        (
            "the group of order 6",
            1,
            &loops,
            &[&[(1, "x*x"), (-1, "v1")], &[(1, "y*y"), (-1, "v1")], &[(1, "x*y*x"), (-1, "y*x*y")]],
        ),
        ("two vertices", 2, &cycle, &[&[(1, "y*z"), (-1, "x*x")], &[(1, "z*y")], &[(1, "z*x*y")]]),
        ("polynomial", 1, &loops, &[&[(1, "x*y"), (-1, "y*x")]]),
    ];
    for (name, vertices, arrows, relations) in algebras {
        let mut run = || {
            let ring = PathAlgebra::new(
                field.clone(),
                Quiver::with_arrows(vertices, arrows.iter().copied())?,
            );
            for ring in
                [ring.with_order(Degrightlex::default()), ring.with_order(Wreath::default()), ring]
            {
                let relations: Result<Vec<_>, _> =
                    relations.iter().map(|r| ring.combination(r)).collect();
                let algebra = Algebra::new(&ring, &relations?, &Control::new())?;
                for module in [Presentation::top(&ring), two_generators(&ring)?] {
                    test(&Sample { name, algebra: algebra.clone(), module })?;
                }
            }
            Ok(())
        };
        run().map_err(|fault: Fault| Violation { sample: name, fault: fault.to_string() })?;
    }
    Ok(())
}

/// A module of finite dimension over each sample algebra, whose presentation is not minimal.
fn two_generators<F: Field>(ring: &PathAlgebra<F>) -> Result<Presentation<F>, ModuleError> {
    let term =
        |i, path| Ok::<_, ModuleError>((i, Path::named(ring.quiver(), path)?, ring.field().one()));
    let relations = [vec![term(0, "x")?, term(1, "v1")?], vec![term(1, "x")?], vec![term(0, "y")?]];
    let vertex = Path::named(ring.quiver(), "v1")?.source();
    Presentation::new(ring, &[vertex; 2], &relations.map(|terms| Vector::from_terms(ring, terms)))
}

/// Tests the equation of a [`Division`] and what makes it unique, by plain arithmetic in the path
/// algebra, on the first three bases of each sample. Passing is evidence, not proof.
///
/// # Errors
/// The first law that fails.
pub fn check_reducer<F: Field>(reducer: &dyn RightReducer<F>, field: &F) -> Result<(), Violation> {
    let control = &Control::new();
    for_samples(field, &mut |Sample { algebra, module, .. }| {
        let first = lift_presentation(algebra, module, &Batched, control)?.basis;
        check_refusals(reducer, &first)?;
        for mut basis in [first.verbatim(control)?, first] {
            for _ in 0..3 {
                check_division(reducer, &basis, &dividends(&basis))?;
                basis = main_step(&basis, &Batched, control)?;
            }
        }
        Ok(())
    })
}

/// Tests one division of these columns, as [`check_reducer`] does.
///
/// # Errors
/// The first law that fails.
pub fn check_division<F: Field>(
    reducer: &dyn RightReducer<F>,
    basis: &RightBasis<F>,
    columns: &[Vector<F>],
) -> Result<(), Fault> {
    let (ideal, ring, control) = (basis.ideal(), basis.ideal().ring(), &Control::new());
    let Division { quotients, remainders } =
        reducer.divide(&Matrix::from_columns(columns), basis, control)?;
    let counts = [quotients.column_count(), remainders.column_count()];
    require(counts == [columns.len(); 2], "each element has a quotient and a remainder")?;
    let (f, tips): (Vec<_>, Vec<_>) = create_matrix(basis).columns(ring).zip(basis.tips()).unzip();
    let is_normal = |path: &Path| ideal.automaton().state_of(path).is_some();
    let primed = if basis.is_verbatim() { basis.primed(control)? } else { None };
    for ((x, r), remainder) in
        columns.iter().zip(quotients.columns(ring)).zip(remainders.columns(ring))
    {
        let is_divisible = |i, path: &Path| {
            tips.iter().any(|&(j, tip)| i == j && path.strip_prefix(tip).is_some())
        };
        require(
            remainder.terms().all(|(i, path, _)| is_normal(path) && !is_divisible(i, path)),
            "no tip divides a term of the remainder",
        )?;
        let fits = |i: usize, p: &Path| {
            tips.get(i)
                .and_then(|tip| tip.1.concat(p))
                .is_some_and(|q| basis.is_verbatim() || is_normal(&q))
        };
        require(
            r.terms().all(|(i, p, _)| fits(i, p)),
            "a tip times a path of its quotient is a path, and modulo I a normal one",
        )?;
        let sum =
            r.entries().iter().fold(remainder, |sum, (i, r)| sum.add(ring, &f[*i].mul(ring, r)));
        let difference = x.add(ring, &sum.map(|entry| ring.neg(entry)));
        require(
            difference.map(|entry| ideal.normal_form(entry)).is_zero(),
            "x = Σ fᵢ·rᵢ + remainder modulo I",
        )?;
        if let Some(primed) = primed.as_ref().filter(|_| !difference.is_zero()) {
            // Adding an element of ⊕ f′R to the f′ leaves their number as it is.
            let together = right_tip_reduce(ring, &[&[difference], &primed[..]].concat(), control)?;
            require(
                together.len() == primed.len(),
                "x − Σ fᵢ·rᵢ − remainder is a sum of multiples of the f′",
            )?;
        }
    }
    Ok(())
}

fn check_refusals<F: Field>(
    reducer: &dyn RightReducer<F>,
    basis: &RightBasis<F>,
) -> Result<(), Fault> {
    let (ring, control) = (basis.ideal().ring(), Control::new());
    let stray = Vector::new(ring, [(basis.ambient().rank(), ring.one())]);
    let refused = reducer.divide(&Matrix::from_columns([&stray]), basis, &control);
    require(refused.is_err(), "a term in a coordinate that is not there is refused")?;
    control.cancel();
    let stopped = reducer.divide(&Matrix::from_columns(&dividends(basis)), basis, &control);
    require(matches!(stopped, Err(ModuleError::Stopped(_))), "a cancelled division stops")
}

/// Zero, and for each length a combination of all the paths of that length, normal or not.
fn dividends<F: Field>(basis: &RightBasis<F>) -> Vec<Vector<F>> {
    let (ring, quiver) = (basis.ideal().ring(), basis.ideal().ring().quiver());
    let mut paths: Vec<_> =
        basis.ambient().vertices().iter().map(|&v| Path::vertex(v)).enumerate().collect();
    let mut columns = vec![Vector::zero()];
    for _ in 0..=PATH_LENGTH {
        let terms =
            paths.iter().zip(1..).map(|((i, path), n)| (*i, path.clone(), ring.field().integer(n)));
        columns.push(Vector::from_terms(ring, terms));
        let longer = |(i, path): (usize, Path)| {
            quiver.arrows().filter_map(move |a| Some((i, path.concat(&Path::arrow(quiver, a))?)))
        };
        paths = paths.into_iter().flat_map(longer).collect();
    }
    columns
}

/// The fault `law` unless it `holds`.
///
/// # Errors
/// That fault.
pub fn require(holds: bool, law: &str) -> Result<(), Fault> {
    if holds { Ok(()) } else { Err(format!("this law fails: {law}").into()) }
}
