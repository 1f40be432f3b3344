//! The scripts that the peers run for a case.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use serde_json::json;

use super::case::{Case, Job};
use super::module::Module;
use super::peer::Peer;

const REPORT: &str = include_str!("drivers/report.g");

/// One way for a peer to do a job.
pub(super) struct Way {
    /// The function or strategy, where there is a choice.
    pub(super) name: Option<&'static str>,
    pub(super) script: String,
}

/// The ways to run a case, with the one that is usually the fastest first.
pub(super) fn ways(peer: Peer, tipres: &Path, case: &Case) -> Result<Vec<Way>> {
    let exported = |system, job| {
        let options = case.options(&["--module", "--length", "--max-degree"]);
        case.export(tipres, system, &[&["--job", job], &options[..]].concat())
    };
    let script = match (peer, case.job()) {
        (Peer::Qpa, Job::Exported(job)) => exported("qpa", job)?,
        (Peer::Singular, Job::Exported(job)) => exported("singular", job)?,
        (Peer::Macaulay2, Job::Exported(job)) => return Ok(macaulay2(exported("macaulay2", job)?)),
        _ if !case.options(&["--module", "--max-degree"]).is_empty() => {
            bail!("the driver takes neither --module nor --max-degree")
        }
        (Peer::Qpa, _) => return qpa(tipres, case),
        (Peer::Hap, _) => hap(tipres, case)?,
        (Peer::Auslander, _) => auslander(tipres, case)?,
        (Peer::Quiverlab, Job::Hochschild) => quiverlab(tipres, case)?,
        _ => bail!(NO_DRIVER),
    };
    Ok(vec![Way { name: None, script }])
}

const NO_DRIVER: &str = "there is no driver for this job";

fn macaulay2(script: String) -> Vec<Way> {
    let way = |name, script| Way { name: Some(name), script };
    let usual = "Strategy => \"F4\"";
    if script.contains(usual) {
        // Which of NCGB's strategies is the fastest depends on the input.
        let with = |strategy| way(strategy, script.replace(usual, &usual.replace("F4", strategy)));
        return ["Naive", "F4", "F4Parallel"].map(with).into();
    }
    let betti = minimal_betti(&script).map(|script| way("minimalBetti", script));
    betti.into_iter().chain([way("res", script)]).collect()
}

/// The exported resolution with `minimalBetti` for `res`. That finds no maps, and takes only
/// a polynomial ring over a prime field.
fn minimal_betti(script: &str) -> Option<String> {
    if !script.contains("\nK = ZZ/") || !script.contains("ideal(\n  0_R\n)") {
        return None;
    }
    let (before, rest) = script.split_once("A = R/I;\nM = M ** A;\nresolved = res(prune M")?;
    let (between, after) = rest.split_once("flatten degrees resolved_n")?;
    // The keys of a Betti table are triples: the step, the multidegree and the degree.
    let degrees =
        "flatten apply(select(keys resolved, k -> k#0 == n), k -> toList(resolved#k : k#2))";
    Some(format!("{before}resolved = minimalBetti(M{between}{degrees}{after}"))
}

fn qpa(tipres: &Path, case: &Case) -> Result<Vec<Way>> {
    let mut setting =
        [&case.export(tipres, "qpa", &[])?, REPORT, include_str!("drivers/qpa.g")].concat();
    for (text, name) in modules(case.job()).into_iter().zip(["first", "second"]) {
        setting += &Module::new(tipres, case, text)?.to_qpa(name);
    }
    let way = |name, key, value: &str| Way { name, script: setting.clone() + &report(key, value) };
    Ok(match case.job() {
        Job::Hom(..) => vec![way(None, "dimensions", "[Length(HomOverAlgebra(first, second))]")],
        Job::Decompose(_) => ["DecomposeModuleViaTop", "DecomposeModuleViaCharPoly"]
            .map(|f| way(Some(f), "summands", &format!("SortedDimensionVectors({f}(first))")))
            .into(),
        Job::Tau(_) => vec![way(None, "dimension_vector", "DimensionVector(DTr(first))")],
        Job::ArQuiver => vec![way(None, "indecomposables", "Length(KnittedModules(A))")],
        _ => bail!(NO_DRIVER),
    })
}

fn hap(tipres: &Path, case: &Case) -> Result<String> {
    let (key, function) = match case.job() {
        Job::Exported("resolve") => ("ranks", "MinimalRanks"),
        Job::Products => ("generators", "RingGeneratorCounts"),
        Job::Hochschild => ("dimensions", "HochschildDimensions"),
        Job::GroupCohomology => ("dimensions", "CohomologyDimensions"),
        _ => bail!(NO_DRIVER),
    };
    let text = case.text()?;
    let (p, group) = match permutation_group(&text) {
        Some(group) => {
            let field = case.option("--field").or_else(|| statement(&text, "field"));
            let p = field.and_then(|f| f.strip_prefix("GF(")?.strip_suffix(')')?.parse().ok());
            (p.context("HAP needs the field GF(p)")?, group)
        }
        None => {
            let algebra = case.algebra(tipres)?;
            let (p, generators) = (algebra.characteristic, algebra.arrows.len());
            (
                p,
                format!(
                    "PresentedPGroup({p}, {generators}, {})",
                    json!(algebra.group_equations()?)
                ),
            )
        }
    };
    let job = report(key, &format!("{function}(G, {p}, {})", case.length()?));
    Ok(format!("{REPORT}{}G := {group};;\n{job}", include_str!("drivers/hap.g")))
}

/// The group of a `permutations` statement on one line, for GAP, which writes cycles as we do.
fn permutation_group(text: &str) -> Option<String> {
    let sides = statement(text, "permutations")?.split('=').skip(1);
    let cycles: Vec<_> = sides.filter_map(|side| Some(side[..=side.rfind(')')?].trim())).collect();
    Some(format!("Group({})", cycles.join(", ")))
}

/// The rest of the line that starts with a keyword.
fn statement<'a>(text: &'a str, keyword: &str) -> Option<&'a str> {
    text.lines().find_map(|line| line.strip_prefix(keyword)?.split('#').next()).map(str::trim)
}

/// A call of `Report` in `report.g`.
fn report(key: &str, value: &str) -> String {
    format!("Report(\"{key}\", function() return {value}; end);\n")
}

fn auslander(tipres: &Path, case: &Case) -> Result<String> {
    let algebra = case.algebra(tipres)?;
    ensure!(algebra.characteristic > 0, "auslander needs the field GF(p)");
    let mut data = algebra.to_json();
    data["job"] = json!(match case.job() {
        Job::Exported("resolve") => {
            data["length"] = json!(case.length()?);
            "resolve"
        }
        Job::Hom(..) => "hom",
        Job::Decompose(_) => "decompose",
        Job::Tau(_) => "tau",
        Job::ArQuiver => "ar-quiver",
        _ => bail!(NO_DRIVER),
    });
    let module = |text| Module::new(tipres, case, text)?.to_json(&algebra);
    data["modules"] = modules(case.job()).into_iter().map(module).collect::<Result<_>>()?;
    Ok(format!("{}\nmain({})\n", include_str!("drivers/auslander.py"), json!(data.to_string())))
}

fn quiverlab(tipres: &Path, case: &Case) -> Result<String> {
    let (algebra, length) = (json!(case.algebra(tipres)?.to_json().to_string()), case.length()?);
    let homology = case.arguments.iter().any(|argument| argument == "--homology");
    let homology = if homology { "True" } else { "False" };
    Ok(format!("{}\nmain({algebra}, {length}, {homology})\n", include_str!("drivers/quiverlab.py")))
}

fn modules(job: Job<'_>) -> Vec<&str> {
    match job {
        Job::Hom(m, n) => vec![m, n],
        Job::Decompose(m) | Job::Tau(m) => vec![m],
        _ => Vec::new(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn permutations_become_a_group_for_gap() {
        let text = "field GF(2)\npermutations a = (1,2)(3,4), b = (1,2,3) # A4 (order 12)\n";
        assert_eq!(permutation_group(text).unwrap(), "Group((1,2)(3,4), (1,2,3))");
        assert_eq!(permutation_group("generators x\n"), None);
    }

    #[test]
    fn minimal_betti_is_tried_only_on_a_polynomial_ring_over_a_prime_field() {
        let names = |field: &str, ideal: &str| {
            let job =
                "A = R/I;\nM = M ** A;\nresolved = res(prune M));\nflatten degrees resolved_n";
            let ways = macaulay2(format!("\nK = {field};\nI = ideal(\n  {ideal}\n);\n{job}"));
            ways.iter().filter_map(|way| way.name).collect::<Vec<_>>()
        };
        assert_eq!(names("ZZ/7", "0_R"), ["minimalBetti", "res"]);
        assert_eq!(names("QQ", "0_R"), ["res"]);
        assert_eq!(names("ZZ/7", "x^2"), ["res"]);
    }
}
