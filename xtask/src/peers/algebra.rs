//! An algebra as plain data, for the peers that `tipres export` does not write for.
//!
//! It is read back from the export for QPA, which has the relations multiplied out,
//! so that every peer starts from the same presentation.

use std::collections::BTreeMap;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

/// Arrows by their positions, from 0.
type Word = Vec<usize>;

pub(super) struct Algebra {
    pub(super) characteristic: i128,
    pub(super) vertices: usize,
    /// The source and the target, counted from 1, and the name. The smallest arrow is first.
    pub(super) arrows: Vec<(usize, usize, String)>,
    /// Each term has an integer or a fraction as its coefficient.
    relations: Vec<Vec<(String, Word)>>,
}

impl Algebra {
    pub(super) fn from_qpa_script(script: &str) -> Result<Self> {
        let value = |name| assigned(script, name);
        let inside = |name, open, close| value(name)?.strip_prefix(open)?.strip_suffix(close);
        let characteristic = match value("K") {
            Some("Rationals") => Some(0),
            _ => inside("K", "GF(", ")").and_then(|p| p.parse().ok()),
        };
        let characteristic = characteristic.context("the field must be QQ or GF(p)")?;
        let quiver = inside("Q", "Quiver(", ")").context("the export has no quiver")?;
        let (vertices, arrows): (Vec<String>, Vec<_>) =
            serde_json::from_str(&format!("[{quiver}]"))?;
        let relations = inside("relations", "[", "]").context("the export has no relations")?;
        let positions =
            (0..).zip(&arrows).map(|(i, (_, _, name))| (format!("kQ.{name}"), i)).collect();
        let relation = |text: &str| -> Result<_> {
            text.trim()
                .replace(" - ", " + -")
                .split(" + ")
                .map(|text| term(text, &positions))
                .collect()
        };
        let relations = relations.split(',').filter(|text| !text.trim().is_empty());
        let relations = relations.map(relation).collect::<Result<_>>()?;
        Ok(Self { characteristic, vertices: vertices.len(), arrows, relations })
    }

    pub(super) fn to_json(&self) -> Value {
        let arrows: Vec<_> = self.arrows.iter().map(|(from, to, _)| [from - 1, to - 1]).collect();
        json!({
            "characteristic": self.characteristic,
            "vertices": self.vertices,
            "arrows": arrows,
            "relations": self.relations,
        })
    }

    /// The equations u = v in the generators g = 1 + x, if every relation is a multiple of some u − v.
    pub(super) fn group_equations(&self) -> Result<Vec<[Word; 2]>> {
        let p = self.characteristic;
        ensure!(p > 0 && self.vertices == 1, "HAP needs a group algebra over GF(p)");
        let equation = |relation: &Vec<(String, Word)>| {
            let mut sum = BTreeMap::<Word, i128>::new();
            for (coefficient, word) in relation {
                let start = BTreeMap::from([(Word::new(), coefficient.parse()?)]);
                for (word, c) in word.iter().fold(start, |x, &g| times_g_minus_one(&x, g, p)) {
                    *sum.entry(word).or_default() += c;
                }
            }
            // The coefficients add up to zero, since the relation has no constant term.
            let words: Vec<_> =
                sum.into_iter().filter(|(_, c)| c % p != 0).map(|(w, _)| w).collect();
            words.try_into().ok().context("a relation is no equation between words in the 1 + x")
        };
        self.relations.iter().map(equation).collect()
    }
}

/// What a GAP script assigns to a name.
pub(super) fn assigned<'a>(script: &'a str, name: &str) -> Option<&'a str> {
    let (_, rest) = script.split_once(&format!("\n{name} := "))?;
    Some(rest.split_once(";;")?.0)
}

/// Reads a term such as `-2/3*kQ.a^2*kQ.b`.
fn term(text: &str, positions: &BTreeMap<String, usize>) -> Result<(String, Word)> {
    let (coefficient, path) = text.split_at(text.find("kQ.").context("a term has no path")?);
    let mut word = Word::new();
    for factor in path.split('*') {
        let (name, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
        let arrow = positions.get(name).with_context(|| format!("{name} is no arrow"))?;
        word.extend(std::iter::repeat_n(arrow, exponent.parse()?));
    }
    Ok((coefficient.strip_suffix('*').map_or(format!("{coefficient}1"), str::to_owned), word))
}

fn times_g_minus_one(x: &BTreeMap<Word, i128>, g: usize, p: i128) -> BTreeMap<Word, i128> {
    let mut product: BTreeMap<_, _> = x.iter().map(|(word, c)| (word.clone(), -c)).collect();
    for (word, c) in x {
        let sum = product.entry([word.as_slice(), &[g]].concat()).or_default();
        *sum = (*sum + c) % p;
    }
    product
}

#[cfg(test)]
mod tests {
    use super::*;

    fn algebra(relations: &str) -> Algebra {
        let quiver = r#"Quiver(["v1"], [[1, 1, "x"], [1, 1, "y"]])"#;
        let script = format!("\nK := GF(3);;\nQ := {quiver};;\nrelations := [\n{relations}\n];;");
        Algebra::from_qpa_script(&script).unwrap()
    }

    #[test]
    fn a_group_is_read_off_its_relations() {
        // Multiplied out: (1 + x)³ = 1, and (1 + y)(1 + x) = (1 + x)(1 + y)², modulo 3.
        let relations = "kQ.x^3,\n -kQ.x*kQ.y^2 + kQ.x*kQ.y + kQ.y*kQ.x - kQ.y^2 - kQ.y";
        let equations = [[vec![], vec![0, 0, 0]], [vec![0, 1, 1], vec![1, 0]]];
        assert_eq!(algebra(relations).group_equations().unwrap(), equations);
        assert!(algebra("kQ.x^2").group_equations().is_err());
    }

    #[test]
    fn signs_fractions_and_powers_are_read() {
        let relations = &algebra("-kQ.x^2 - 2/3*kQ.y*kQ.x").to_json()["relations"];
        assert_eq!(*relations, json!([[["-1", [0, 0]], ["-2/3", [1, 0]]]]));
    }
}
