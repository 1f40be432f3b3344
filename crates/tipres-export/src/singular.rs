//! Scripts for Singular's Letterplace. They define the free algebra `R` and the ideal `I`.

use tipres_path::Degree;
use tipres_typeset::notation::Notation;

use super::problem::Relation;
use super::{ExportError, Job, Problem};

/// In a procedure, since at the top level Singular carries on after an error.
const GROEBNER: &str = r#"proc completeIdeal(int bound) {
  option(redSB); option(redTail);
  system("--ticks-per-sec", 1000);
  print("Computing.");
  int started = rtimer;
  ideal G = simplify(twostd(I), 2);
  int ticks = rtimer - started;
  export G;
  intvec sizes = 0:(bound + 1);
  int position;
  for (position = 1; position <= size(G); position++) {
    sizes[deg(G[position]) + 1] = sizes[deg(G[position]) + 1] + 1;
  }
  string answer; string comma;
  for (position = 0; position <= bound; position++) {
    if (sizes[position + 1] > 0) {
      answer = answer + comma + "\"" + string(position) + "\": " + string(sizes[position + 1]);
      comma = ", ";
    }
  }
  print("{\"sizes_by_degree\": {" + answer + "}, \"seconds\": " + string(ticks) + "e-3}");
}
"#;

pub(super) fn script(problem: &Problem) -> Result<String, ExportError> {
    let generators = problem.list(&problem.generators()?);
    problem.without_module("is given Gröbner bases only: no module and no resolution")?;
    let bound = match problem.job {
        Some(Job::Groebner { max_degree: Some(degree @ 2..) }) => degree,
        Some(_) => return Err(problem.unsupported("needs a maximal degree of at least 2")),
        None => problem.default_bound() as Degree,
    };
    // Letterplace cannot even hold a longer word. Homogeneous relations do nothing below their degree.
    let fits = |x: &Relation| x.lengths().all(|length| length as Degree <= bound);
    if !problem.relations.iter().all(fits) && !problem.is_homogeneous() {
        return Err(problem.unsupported("needs a maximal degree that every relation stays within"));
    }
    let (field, minimal_polynomial) = field(problem)?;
    let mut text = format!(
        "{}LIB \"freegb.lib\";\nring letters = {field}, ({generators}), Dp;\n{minimal_polynomial}\
         // The second argument bounds the length of a word.\n\
         def R = freeAlgebra(letters, {bound});\nsetring R;\nideal I =\n{};\n",
        problem.heading("//"),
        problem.relation_lines(&fits).unwrap_or("  0".to_owned()),
    );
    if problem.job.is_some() {
        text += &format!("{GROEBNER}completeIdeal({bound});\n");
    }
    Ok(text)
}

/// The coefficients in a ring's declaration, and the statement that follows it.
fn field(problem: &Problem) -> Result<(String, String), ExportError> {
    let (field, names) = (&problem.coefficients, &problem.names);
    if !field.suits_factory() {
        return Err(problem.unsupported_field());
    }
    let (p, adjoined) = (field.characteristic, names.scalar(&field.names().join(", ")));
    let minimal =
        field.algebraic.as_ref().map(|z| format!("minpoly = {};\n", names.scalar(&z.modulus)));
    let declaration =
        if adjoined.is_empty() { p.to_string() } else { format!("({p}, {adjoined})") };
    Ok((declaration, minimal.unwrap_or_default()))
}
