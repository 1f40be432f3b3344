//! The cases of a `cases.json`.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use serde_json::{Map, Value};

use super::algebra::Algebra;
use super::module::random_representations;
use crate::workspace::output;

#[derive(Clone, Deserialize)]
pub(super) struct Case {
    /// The class of job. Ratios are summarised by topic.
    pub(super) topic: String,
    /// The arguments of tipres: a subcommand, a file, and the rest.
    #[serde(rename = "args")]
    pub(super) arguments: Vec<String>,
    /// Keys that our answer must have, with their values. A dot leads into an object.
    pub(super) expect: Map<String, Value>,
    /// The peers to run, each with its recorded seconds, a bound such as `">60"`, or `null`.
    #[serde(default)]
    peer_seconds: Map<String, Value>,
    /// The seconds after which a peer is stopped, unless `--timeout` is given.
    pub(super) peer_timeout: Option<u64>,
    /// Representations with seeded random matrices to add to the file: names and dimension vectors.
    #[serde(default)]
    random_modules: BTreeMap<String, Vec<usize>>,
    #[serde(skip)]
    folder: PathBuf,
}

/// What a case computes, as far as a peer can be asked for it. Modules are given as text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Job<'a> {
    /// A job of `tipres export`.
    Exported(&'a str),
    Products,
    Hochschild,
    GroupCohomology,
    Hom(&'a str, &'a str),
    Decompose(&'a str),
    Tau(&'a str),
    ArQuiver,
    Other,
}

impl Case {
    /// The cases of these topics, or all if none is named.
    pub(super) fn read(folder: &Path, topics: &[String]) -> Result<Vec<Self>> {
        let file = folder.join("cases.json");
        let read = || -> Result<Vec<Self>> { Ok(serde_json::from_slice(&fs::read(&file)?)?) };
        let mut cases = read().with_context(|| format!("cannot read {}", file.display()))?;
        for case in &mut cases {
            let topic = &case.topic;
            ensure!(case.arguments.len() >= 2, "the args of {topic} need a subcommand and a file");
            case.folder = folder.into();
        }
        for topic in topics {
            ensure!(cases.iter().any(|case| case.topic == *topic), "no case has the topic {topic}");
        }
        cases.retain(|case| topics.is_empty() || topics.contains(&case.topic));
        Ok(cases)
    }

    /// The same case, on a copy of its file in `scratch` that has the random modules written out.
    pub(super) fn with_modules(&self, tipres: &Path, scratch: &Path) -> Result<Self> {
        let mut case = self.clone();
        if !self.random_modules.is_empty() {
            let modules = random_representations(&self.algebra(tipres)?, &self.random_modules)?;
            (case.folder, case.arguments[1]) = (scratch.into(), "input.quiver".into());
            fs::write(scratch.join(&case.arguments[1]), format!("{}\n{modules}", self.text()?))?;
        }
        Ok(case)
    }

    /// The name of the file, and the arguments after it.
    pub(super) fn input(&self) -> String {
        let name = Path::new(&self.arguments[1]).file_stem().unwrap_or_default().to_string_lossy();
        let modules = self.random_modules.iter();
        let modules = modules.map(|(name, vector)| {
            format!("({name} of dimension {})", vector.iter().sum::<usize>())
        });
        let words = [name.into_owned()].into_iter().chain(self.arguments[2..].iter().cloned());
        words.chain(modules).collect::<Vec<_>>().join(" ")
    }

    /// The names of the peers with their recorded seconds: infinite for a bound, zero for `null`.
    pub(super) fn peers(&self) -> impl Iterator<Item = (&str, f64)> {
        self.peer_seconds.iter().map(|(name, seconds)| {
            let unmeasured = if seconds.is_string() { f64::INFINITY } else { 0.0 };
            (name.as_str(), seconds.as_f64().unwrap_or(unmeasured))
        })
    }

    pub(super) fn command(&self, tipres: &Path) -> Command {
        let mut command = Command::new(tipres);
        command.args(&self.arguments).arg("--json").current_dir(&self.folder);
        command
    }

    /// The script of `tipres export` for a system, over the case's field.
    pub(super) fn export(&self, tipres: &Path, system: &str, options: &[&str]) -> Result<String> {
        let mut command = Command::new(tipres);
        command.args(["export", &self.arguments[1], "--to", system]);
        output(command.args(self.options(&["--field"])).args(options).current_dir(&self.folder))
    }

    pub(super) fn algebra(&self, tipres: &Path) -> Result<Algebra> {
        Algebra::from_qpa_script(&self.export(tipres, "qpa", &[])?)
    }

    pub(super) fn text(&self) -> Result<String> {
        let file = self.folder.join(&self.arguments[1]);
        fs::read_to_string(&file).with_context(|| format!("cannot read {}", file.display()))
    }

    /// The value that follows an option.
    pub(super) fn option(&self, name: &str) -> Option<&str> {
        self.arguments.windows(2).find(|pair| pair[0] == name).map(|pair| pair[1].as_str())
    }

    /// Those of these options that the case has, each followed by its value.
    pub(super) fn options<'a>(&'a self, names: &[&'a str]) -> Vec<&'a str> {
        names.iter().filter_map(|&name| Some([name, self.option(name)?])).flatten().collect()
    }

    pub(super) fn length(&self) -> Result<usize> {
        Ok(self.option("--length").context("the case needs --length")?.parse()?)
    }

    pub(super) fn job(&self) -> Job<'_> {
        let modules = self.arguments[2..].iter().map(String::as_str);
        let modules: Vec<_> = modules.take_while(|word| !word.starts_with("--")).collect();
        match (self.arguments[0].as_str(), &modules[..]) {
            ("resolve", []) if self.option("--method") == Some("green-solberg") => {
                Job::Exported("green-solberg")
            }
            (job @ ("resolve" | "groebner"), []) => Job::Exported(job),
            ("ext-algebra", []) => Job::Products,
            ("hochschild", []) => Job::Hochschild,
            ("ext", &[m, n]) if self.option("--length") == Some("0") => Job::Hom(m, n),
            ("ext", ["trivial", "trivial"]) => Job::GroupCohomology,
            ("decompose", &[m]) => Job::Decompose(m),
            ("module", &[m]) => argument_of("tau", m).map_or(Job::Other, Job::Tau),
            ("ar-quiver", []) => Job::ArQuiver,
            _ => Job::Other,
        }
    }
}

/// What is inside `function(...)`.
pub(super) fn argument_of<'a>(function: &str, text: &'a str) -> Option<&'a str> {
    text.trim().strip_prefix(function)?.strip_prefix('(')?.strip_suffix(')')
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn the_job_is_read_off_the_arguments() {
        for (line, job) in [
            ("ext f M N --length 0", Job::Hom("M", "N")),
            ("ext f M N --length 1", Job::Other),
            ("ext f trivial trivial --length 10", Job::GroupCohomology),
            ("module f tau(syzygy(M))", Job::Tau("syzygy(M)")),
            ("module f tau_inverse(M)", Job::Other),
            ("resolve f --method green-solberg", Job::Exported("green-solberg")),
        ] {
            let arguments: Vec<_> = line.split(' ').collect();
            let case = json!({"topic": "", "args": arguments, "expect": {}});
            assert_eq!(serde_json::from_value::<Case>(case).unwrap().job(), job, "{line}");
        }
    }

    #[test]
    fn every_workload_has_a_file_an_expected_value_and_a_job_for_a_peer() {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../fixtures/workloads");
        let cases = Case::read(&folder, &[]).unwrap();
        assert!(!cases.is_empty());
        for case in cases {
            case.text().unwrap();
            assert!(!case.expect.is_empty() && case.job() != Job::Other, "{}", case.input());
        }
    }
}
