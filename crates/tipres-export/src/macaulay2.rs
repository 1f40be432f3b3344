//! Scripts for Macaulay2. They define the field `K`, the ring `R` and the ideal `I`,
//! and for a commutative algebra `A` = `R/I` and the module `M`.

use hashbrown::HashSet;
use tipres_module::Projective;
use tipres_path::Degree;
use tipres_typeset::notation::Notation;

use super::problem::{Given, Relation};
use super::{ExportError, Job, Problem};

const NOT_COMMUTATIVE: &str =
    "has modules only over commutative algebras, and not every x*y - y*x is among the relations";

const START: &str = r#"counts = numbers -> "{" | demark(", ", apply(sort pairs tally numbers,
  pair -> format toString pair#0 | ": " | toString pair#1)) | "}";
<< "Computing." << endl << flush;
"#;

const GROEBNER: &str = r#"leading = apply(select(first entries G, f -> f != 0), f -> first degree leadTerm f);
answer = "\"sizes_by_degree\": " | counts select(leading, d -> d <= bound);
"#;

const RESOLVE: &str = r#"answer = "\"ranks\": [" | demark(", ", apply(steps, n -> toString(#n))) |
  "], \"graded_betti\": [" | demark(", ", apply(steps, counts)) | "]";
"#;

const REPORT: &str = r#"<< "{" << answer << ", \"seconds\": " << round(1e6 * timed#0) << "e-6}" << endl;
"#;

pub(super) fn script(problem: &Problem) -> Result<String, ExportError> {
    let generators = problem.generators()?;
    let commutators: HashSet<_> = problem.relations.iter().filter_map(|x| x.commutes).collect();
    let commutative = 2 * commutators.len() == generators.len() * (generators.len() - 1);
    let weights = generators.iter().map(|&arrow| problem.quiver.weight(arrow).to_string());
    let weights = weights.collect::<Vec<_>>().join(", ");
    let variables = format!("{}, Degrees => {{{weights}}}", problem.list(&generators));
    let body = match problem.job {
        Some(Job::GreenSolberg { .. }) => {
            return Err(problem.unsupported("does not have Green and Solberg's resolution"));
        }
        None | Some(Job::Resolve { .. }) if commutative => polynomial_ring(problem, &variables)?,
        _ => free_algebra(problem, &variables)?,
    };
    Ok(problem.heading("--") + &field(problem)? + &body)
}

fn field(problem: &Problem) -> Result<String, ExportError> {
    let (field, names) = (&problem.coefficients, &problem.names);
    if !field.suits_factory() {
        return Err(problem.unsupported_field());
    }
    let (p, adjoined) = (field.characteristic, field.names());
    let prime_field = if p == 0 { "QQ".to_owned() } else { format!("ZZ/{p}") };
    // Of degree zero, so that the algebra is graded by its generators alone.
    let (variables, zeros) =
        (names.scalar(&adjoined.join(", ")), vec!["0"; adjoined.len()].join(", "));
    let polynomials = format!("({prime_field})[{variables}, Degrees => {{{zeros}}}]");
    Ok(match &field.algebraic {
        _ if adjoined.is_empty() => format!("K = {prime_field};\n"),
        Some(z) => format!("K = {polynomials};\nK = toField(K/({}));\n", names.scalar(&z.modulus)),
        None => format!("K = frac({polynomials});\n"),
    })
}

fn ideal(problem: &Problem, keep: &dyn Fn(&Relation) -> bool) -> String {
    format!("I = ideal(\n{}\n);\n", problem.relation_lines(keep).unwrap_or("  0_R".to_owned()))
}

fn free_algebra(problem: &Problem, variables: &str) -> Result<String, ExportError> {
    problem.without_module(NOT_COMMUTATIVE)?;
    let text = format!(
        "needsPackage \"AssociativeAlgebras\";\nR = K<|{variables}|>;\n{}",
        ideal(problem, &|_| true)
    );
    let bound = match problem.job {
        Some(Job::Groebner { max_degree: Some(degree) }) => degree,
        Some(_) => return Err(problem.unsupported("needs a maximal degree")),
        None => return Ok(text + &format!("-- There is no M: Macaulay2 {NOT_COMMUTATIVE}.\n")),
    };
    // For x^3 - 1, y^2 - 1 and (xy)^2 - 1 it returns a set that is no Gröbner basis.
    if !problem.is_homogeneous() {
        return Err(problem.unsupported("completes reliably only homogeneous relations"));
    }
    if problem.has_constant_term() {
        return Err(problem.unsupported("takes no constant as a relation of a free algebra"));
    }
    Ok(format!(
        "{text}bound = {bound};\n{START}\
         timed = elapsedTiming (G = NCGB(I, bound, Strategy => \"F4\"));\n{GROEBNER}{REPORT}"
    ))
}

fn polynomial_ring(problem: &Problem, variables: &str) -> Result<String, ExportError> {
    let ideal = ideal(problem, &|x| x.commutes.is_none());
    let text = format!("R = K[{variables}];\n{ideal}");
    let (module, graded) = module(problem, &problem.module)?;
    let definitions = format!("M = {module};\nA = R/I;\nM = M ** A;\n");
    let Some(Job::Resolve { length, max_degree }) = problem.job else {
        return Ok(text + &definitions);
    };
    if !graded || !problem.is_homogeneous() {
        return Err(problem.unsupported("resolves minimally only what is homogeneous"));
    }
    if problem.has_constant_term() {
        return Err(problem.unsupported("gives wrong ranks over the zero algebra"));
    }
    let bound = max_degree.map_or("infinity".to_owned(), |degree: Degree| degree.to_string());
    Ok(format!(
        "{text}{START}timed = elapsedTiming (\n{definitions}\
         resolved = res(prune M, LengthLimit => {length}));\n\
         steps = apply({length} + 1, n -> select(flatten degrees resolved_n, d -> d <= {bound}));\n\
         steps = select(steps, n -> #n > 0);\n{RESOLVE}{REPORT}"
    ))
}

/// The module over `R`, and whether it is graded.
fn module(problem: &Problem, given: &Given) -> Result<(String, bool), ExportError> {
    Ok(match given {
        Given::Top | Given::Simple(_) => ("coker vars R".to_owned(), true),
        Given::Projective(_) | Given::Regular => ("R^1".to_owned(), true),
        Given::Injective(_) => return Err(problem.unsupported("is given no injective modules")),
        Given::Presented(generators, rows) => {
            let entry = |(i, x): &(usize, _)| (*i, problem.names.element(x));
            let columns: Vec<_> = rows.iter().map(|row| row.iter().map(entry).collect()).collect();
            (cokernel(generators, &columns), generators.degrees().is_some())
        }
        Given::Sum(summands) => {
            let (mut text, mut graded) = ("R^0".to_owned(), true);
            for summand in summands {
                let summand = module(problem, summand)?;
                (text, graded) = (format!("{text} ++ ({})", summand.0), graded && summand.1);
            }
            (text, graded)
        }
        Given::Represented(..) => unreachable!("Macaulay2 is given matrices as a presentation"),
    })
}

fn cokernel(generators: &Projective, columns: &[Vec<(usize, String)>]) -> String {
    let shift =
        |i: usize| generators.degrees().map_or(0, |degrees| -i128::from(degrees[i])).to_string();
    let free =
        format!("R^{{{}}}", (0..generators.rank()).map(shift).collect::<Vec<_>>().join(", "));
    let mut entries = Vec::new();
    for (j, column) in columns.iter().enumerate() {
        entries.extend(column.iter().map(|(i, x)| format!("\n  ({i}, {j}) => {x}")));
    }
    match columns.len() {
        0 => free,
        // Mapping twice lets Macaulay2 find the degrees of the columns.
        n => format!("coker map({free}, , map({free}, R^{n}, {{{}\n}}))", entries.join(",")),
    }
}
