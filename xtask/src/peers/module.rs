//! The modules of a case: drawn at random, and written for the peers.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use fastrand::Rng;
use serde_json::{Value, json};

use super::algebra::{Algebra, assigned};
use super::case::{Case, argument_of};

/// A `module` statement for each dimension vector, with matrices that depend only on the arguments.
pub(super) fn random_representations(
    algebra: &Algebra,
    vectors: &BTreeMap<String, Vec<usize>>,
) -> Result<String> {
    let bound = if algebra.characteristic == 0 { 10 } else { algebra.characteristic as u64 };
    let (mut random, mut text) = (Rng::with_seed(0), String::new());
    for (name, vector) in vectors {
        ensure!(vector.len() == algebra.vertices, "{name} needs a dimension for each vertex");
        let dimensions: Vec<_> = vector.iter().map(usize::to_string).collect();
        write!(text, "module {name} = representation ({})", dimensions.join(", "))?;
        for (from, to, arrow) in &algebra.arrows {
            let (rows, columns) = (vector[from - 1], vector[to - 1]);
            let row = |_| (0..columns).map(|_| random.u64(..bound)).collect::<Vec<_>>();
            if rows * columns > 0 {
                write!(text, " {arrow} = {:?}", (0..rows).map(row).collect::<Vec<_>>())?;
            }
        }
        text.push('\n');
    }
    Ok(text)
}

/// A module for a peer. It takes syzygies itself, in its own bases, before its clock starts.
pub(super) struct Module {
    /// The statements of the export that define `M`, the module whose syzygy this is.
    statements: String,
    syzygy: usize,
}

impl Module {
    pub(super) fn new(tipres: &Path, case: &Case, text: &str) -> Result<Self> {
        let inner = argument_of("syzygy", text).and_then(|inner| inner.rsplit_once(','));
        let syzygy = inner.and_then(|(module, n)| Some((module, n.trim().parse().ok()?)));
        let (module, syzygy) = syzygy.unwrap_or((text, 0));
        let script = case.export(tipres, "qpa", &["--module", module])?;
        let rest = script.split_once("\nA := ").and_then(|(_, rest)| rest.split_once(";;"));
        Ok(Self { statements: rest.context("the export has no algebra")?.1.into(), syzygy })
    }

    /// Statements for QPA that give it this name.
    pub(super) fn to_qpa(&self, name: &str) -> String {
        let value =
            if self.syzygy == 0 { "M".into() } else { format!("NthSyzygy(M, {})", self.syzygy) };
        format!("{}{name} := {value};;\n", self.statements)
    }

    /// A vertex counted from 0, or a dimension vector and each arrow's nonzero entries.
    pub(super) fn to_json(&self, algebra: &Algebra) -> Result<Value> {
        let value = assigned(&self.statements, "M").context("the export has no module")?;
        if let Some(vertex) = value.strip_prefix("SimpleModules(A)") {
            let [vertex]: [usize; 1] = serde_json::from_str(vertex)?;
            return Ok(json!({"simple": vertex - 1, "syzygy": self.syzygy}));
        }
        let data =
            argument_of("RightModuleOverPathAlgebra", value).and_then(|a| a.strip_prefix("A,"));
        let data = data.context("the module must be simple or a representation, or its syzygy")?;
        type Matrices = Vec<(String, Vec<Vec<i128>>)>;
        let (dimensions, given): (Vec<usize>, Matrices) =
            serde_json::from_str(&format!("[{}]", data.replace(" * One(K)", "")))?;
        let entries = |(_, _, arrow): &(usize, usize, String)| {
            let rows = given.iter().filter(|(name, _)| name == arrow).flat_map(|(_, rows)| rows);
            let entries = rows.enumerate().flat_map(|(i, row)| {
                row.iter()
                    .enumerate()
                    .map(move |(j, c)| (i, j, c.rem_euclid(algebra.characteristic)))
            });
            entries.filter(|entry| entry.2 != 0).collect::<Vec<_>>()
        };
        let matrices: Vec<_> = algebra.arrows.iter().map(entries).collect();
        Ok(json!({"dimensions": dimensions, "matrices": matrices, "syzygy": self.syzygy}))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn kronecker() -> Algebra {
        let quiver = r#"Quiver(["v1", "v2"], [[1, 2, "b"], [1, 2, "a"]])"#;
        Algebra::from_qpa_script(&format!("\nK := GF(5);;\nQ := {quiver};;\nrelations := [];;"))
            .unwrap()
    }

    #[test]
    fn matrices_follow_the_arrows_and_are_reduced() {
        let statements =
            "\nM := RightModuleOverPathAlgebra(A, [1, 2], [\n[\"a\", [[0, -1]] * One(K)]\n]);;";
        let module = Module { statements: statements.into(), syzygy: 0 };
        assert_eq!(module.to_json(&kronecker()).unwrap()["matrices"], json!([[], [[0, 1, 4]]]));
    }

    #[test]
    fn a_random_representation_has_the_shape_asked_for() {
        let draw = |vector| random_representations(&kronecker(), &[("M".into(), vector)].into());
        let shape = draw(vec![1, 2]).unwrap().replace(char::is_numeric, "0");
        assert_eq!(shape, "module M = representation (0, 0) b = [[0, 0]] a = [[0, 0]]\n");
        assert!(draw(vec![1]).is_err());
    }
}
