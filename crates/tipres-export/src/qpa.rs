//! Scripts for QPA. They define `K`, `Q`, `kQ`, `relations`, `A` and `M`.

use tipres_path::{Arrow, Vertex};
use tipres_typeset::notation::{Combination, Notation};

use super::coefficients::Algebraic;
use super::problem::{Given, Relation};
use super::{ExportError, Job, Problem};

const NOT_ADMISSIBLE: &str =
    "has modules only over admissible ideals, and a relation has a term of length 1";

const START: &str = r#"Print("Computing.\n");
started := NanosecondsSinceEpoch();;
"#;

const REPORT: &str = r#"SetPrintFormattingStatus("*stdout*", false);
Print("{", answer, ", \"seconds\": ", NanosecondsSinceEpoch() - started, "e-9}\n");
"#;

const GROEBNER: &str = r#"basis := [];;
if relations <> [] then basis := GBNPGroebnerBasis(relations, kQ); fi;
sizes := Collected(List(basis, f -> LengthOfPath(TipMonomial(f))));;
answer := Concatenation("\"sizes_by_degree\": {", JoinStringsWithSeparator(
  List(sizes, size -> Concatenation("\"", String(size[1]), "\": ", String(size[2]))), ", "), "}");;
"#;

const RESOLVE: &str = r#"betti := [];;
for N in summands do
  for step in [0 .. length] do
    if step > 0 then N := 1stSyzygy(N); fi;
    if Dimension(N) = 0 then break; fi;
    if not IsBound(betti[step + 1]) then betti[step + 1] := 0; fi;
    betti[step + 1] := betti[step + 1] + DimensionVector(TopOfModule(N));
  od;
od;
answer := Concatenation("\"ranks\": ", String(List(betti, Sum)), ", \"betti\": ", String(betti));;
"#;

const GREEN_SOLBERG: &str = r#"# QPA starts from a presentation of its own, so its ranks may differ for a module that is not simple.
ranks := [];;
for N in Filtered(summands, N -> Dimension(N) > 0) do
  if length = 0 or IsProjectiveModule(N) then
    ranks := ranks + [Dimension(TopOfModule(N))];
  elif NumberOfVertices(Q) > 1 and IsProjectiveModule(1stSyzygy(N)) then
    # QPA's procedure fails where no relation can be reached from the generators.
    ranks := ranks + List([N, 1stSyzygy(N)], N -> Dimension(TopOfModule(N)));
  else
    resolution := ProjectiveResolutionOfPathAlgebraModule(N, length);
    ranks := ranks + Filtered(List(ProjectivesFList(resolution)[1], Length), rank -> rank > 0);
  fi;
od;
answer := Concatenation("\"ranks\": ", String(ranks));;
"#;

pub(super) fn script(problem: &Problem) -> Result<String, ExportError> {
    let shortest = problem.relations.iter().flat_map(Relation::lengths).min();
    if problem.has_constant_term() {
        return Err(problem.unsupported("takes no relation that has a vertex or a constant term"));
    }
    let mut text = problem.heading("#") + "LoadPackage(\"qpa\", false);;\n";
    text += &(field(problem)? + &path_algebra(problem)?);
    let quotient = if shortest.is_some() { "A := kQ / relations;;\n" } else { "A := kQ;;\n" };
    let (length, job) = match problem.job {
        Some(Job::Groebner { max_degree: Some(_) } | Job::Resolve { max_degree: Some(_), .. }) => {
            return Err(problem.unsupported("cannot stop at a degree"));
        }
        Some(Job::Groebner { .. }) => return Ok(text + START + GROEBNER + REPORT),
        _ if shortest == Some(1) => {
            problem.without_module(NOT_ADMISSIBLE)?;
            return Ok(text + quotient + &format!("# There is no M: QPA {NOT_ADMISSIBLE}.\n"));
        }
        None => return Ok(text + quotient + &format!("{};;\n", module(problem, &problem.module))),
        Some(Job::Resolve { length, .. }) => (length, RESOLVE),
        Some(Job::GreenSolberg { length }) => (length, GREEN_SOLBERG),
    };
    // QPA is faster on the simples one by one than on their sum.
    let summands = match problem.module {
        Given::Top => "summands := SimpleModules(A);;\n".to_owned(),
        _ => format!("{};;\nsummands := [M];;\n", module(problem, &problem.module)),
    };
    Ok(format!("{text}length := {length};;\n{START}{quotient}{summands}{job}{REPORT}"))
}

fn field(problem: &Problem) -> Result<String, ExportError> {
    let p = problem.coefficients.characteristic;
    let prime_field = if p == 0 { "Rationals".to_owned() } else { format!("GF({p})") };
    if !problem.coefficients.parameters.is_empty() {
        return Err(problem.unsupported_field());
    }
    let Some(Algebraic { name, modulus, size }) = &problem.coefficients.algebraic else {
        return Ok(format!("K := {prime_field};;\n"));
    };
    let z = problem.names.scalar(name);
    let modulus = problem.names.scalar(modulus);
    let (field, root) = match size {
        // GAP's own large fields need a Conway polynomial, which it may not be able to find.
        0x1_0001.. => {
            (format!("AlgebraicExtension({prime_field}, modulus)"), "RootOfDefiningPolynomial(K)")
        }
        // GAP's own generator where that is a root, so that elements mean the same in both systems.
        _ => (
            format!("GF({p}, Degree(modulus))"),
            "PrimitiveRoot(K);;\nif not IsZero(Value(modulus, @)) then @ := RootsOfUPol(K, modulus)[1]; fi",
        ),
    };
    Ok(format!(
        "{z} := Indeterminate({prime_field});;\nmodulus := {modulus};;\nK := {field};;\n{z} := {};;\n",
        root.replace('@', &z)
    ))
}

fn path_algebra(problem: &Problem) -> Result<String, ExportError> {
    let (quiver, names) = (problem.quiver, &problem.names);
    if quiver.vertex_count() == 0 {
        return Err(problem.unsupported("needs a quiver with a vertex"));
    }
    let vertices = quiver.vertices().map(|vertex| format!("\"{}\"", names.vertex_name(vertex)));
    let arrows = problem.descending_arrows()?.into_iter().rev().map(|arrow| {
        let (source, target) = (number(quiver.source(arrow)), number(quiver.target(arrow)));
        format!("\n  [{source}, {target}, \"{}\"]", names.arrow(arrow))
    });
    Ok(format!(
        "# QPA lists arrows from the smallest up.\nQ := Quiver([{}], [{}\n]);;\n\
         kQ := PathAlgebra(K, Q);;\nrelations := [\n{}\n];;\n",
        join(vertices, ", "),
        join(arrows, ","),
        problem.relation_lines(&|_| true).unwrap_or_default(),
    ))
}

/// Statements that end by assigning `M`, without the last semicolon.
fn module(problem: &Problem, given: &Given) -> String {
    match given {
        Given::Top => "M := DirectSumOfQPAModules(SimpleModules(A))".to_owned(),
        Given::Regular => "M := DirectSumOfQPAModules(IndecProjectiveModules(A))".to_owned(),
        Given::Simple(v) => format!("M := SimpleModules(A)[{}]", number(*v)),
        Given::Projective(v) => format!("M := IndecProjectiveModules(A)[{}]", number(*v)),
        Given::Injective(v) => format!("M := IndecInjectiveModules(A)[{}]", number(*v)),
        Given::Presented(generators, rows) => cokernel(problem, generators.vertices(), rows),
        Given::Represented(dimensions, entries) => matrices(problem, dimensions, entries),
        Given::Sum(summands) => {
            let mut summands = summands.iter().rev().collect::<Vec<_>>();
            let mut text = String::from("parts := [ZeroModule(A)];;\n");
            while let Some(summand) = summands.pop() {
                match summand {
                    Given::Sum(inner) => summands.extend(inner.iter().rev()),
                    _ => text += &format!("{};;\nAdd(parts, M);;\n", module(problem, summand)),
                }
            }
            text + "M := DirectSumOfQPAModules(parts)"
        }
    }
}

fn cokernel(problem: &Problem, vertices: &[Vertex], rows: &[Vec<(usize, Combination)>]) -> String {
    if vertices.is_empty() {
        return "M := ZeroModule(A)".to_owned();
    }
    let relation = |entries: &Vec<_>| {
        let term =
            |(i, x): &(usize, _)| format!("tops[{}]^inA({})", i + 1, problem.names.element(x));
        format!("\n  {}", join(entries.iter().map(term), " + "))
    };
    let class = match problem.relations.is_empty() {
        true => "f",
        false => "ElementOfQuotientOfPathAlgebra(ElementsFamily(FamilyObj(A)), f, false)",
    };
    format!(
        "P := DirectSumOfQPAModules(IndecProjectiveModules(A){{[{}]}});;\n\
         tops := List(DirectSumInclusions(P), f -> ImageElm(f, MinimalGeneratingSetOfModule(Source(f))[1]));;\n\
         inA := f -> {class};;\n\
         M := CoKernel(SubRepresentationInclusion(P, [{}\n]))",
        join(vertices.iter().map(|&vertex| number(vertex).to_string()), ", "),
        join(rows.iter().map(relation), ","),
    )
}

fn matrices(
    problem: &Problem,
    dimensions: &[usize],
    entries: &[(Arrow, usize, usize, String)],
) -> String {
    let matrix = |entries: &[(Arrow, usize, usize, String)]| {
        let (quiver, arrow) = (problem.quiver, entries[0].0);
        let [from, to] =
            [quiver.source(arrow), quiver.target(arrow)].map(|v| dimensions[v.index()]);
        let mut rows = vec![vec!["0".to_owned(); to]; from];
        entries.iter().for_each(|(_, i, j, c)| rows[*i][*j] = problem.names.scalar(c));
        let rows = join(rows.iter().map(|row| format!("[{}]", row.join(", "))), ", ");
        format!("\n  [\"{}\", [{rows}] * One(K)]", problem.names.arrow(arrow))
    };
    let matrices = join(entries.chunk_by(|a, b| a.0 == b.0).map(matrix), ",");
    format!("M := RightModuleOverPathAlgebra(A, {dimensions:?}, [{matrices}\n])")
}

/// GAP counts from 1.
fn number(vertex: Vertex) -> usize {
    vertex.index() + 1
}

fn join(items: impl Iterator<Item = String>, separator: &str) -> String {
    items.collect::<Vec<_>>().join(separator)
}
