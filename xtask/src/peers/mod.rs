//! tipres and its peers on the same inputs, side by side.
//!
//! A ratio is printed only for a peer whose answer agrees with ours, or that ran out of time.
//! Our time is that of the whole process. A peer's is what it measures itself, from the relations
//! to the answer, so its start-up and the loading of its packages are left out. So is its building
//! of the modules, in a job on modules.

mod algebra;
mod case;
mod module;
mod peer;
mod runs;
mod script;
mod summary;

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};

use crate::systems::Interpreter;
use crate::workspace::{Tipres, Workspace};
use case::Case;
use peer::Peer;
use runs::Timing;
use summary::{Ratio, Summary};

#[derive(Args)]
#[command(after_help = "Peers are found on the PATH, or through TIPRES_GAP, TIPRES_SINGULAR, \
                        TIPRES_M2 and TIPRES_PYTHON. Python supplies auslander, quiverlab and, \
                        as passagemath-gap, a GAP with QPA and HAP.")]
pub(crate) struct Options {
    /// The topics to run [default: all]
    topics: Vec<String>,
    /// A folder with cases.json and the files that it names [default: fixtures/workloads]
    #[arg(long, value_name = "DIR")]
    inputs: Option<PathBuf>,
    /// Run only these of each case's peers. The release, if it is named here, runs on every case
    #[arg(long, value_delimiter = ',', ignore_case = true)]
    peers: Vec<Peer>,
    /// An earlier build of tipres, to run as the peer `release`
    #[arg(long, value_name = "PATH")]
    release: Option<PathBuf>,
    /// Skip a peer whose recorded time is longer, or only a lower bound such as ">60"
    #[arg(long, value_name = "SECONDS")]
    skip_slower_than: Option<f64>,
    /// Stop each run after this long [default: 60, or for a peer the case's peer_timeout]
    #[arg(long, value_name = "SECONDS")]
    timeout: Option<u64>,
    #[command(flatten)]
    tipres: Tipres,
}

pub(crate) fn compare(workspace: &Workspace, options: &Options) -> Result<()> {
    let folder = options.inputs.clone().unwrap_or(workspace.root.join("fixtures/workloads"));
    let cases = Case::read(&folder, &options.topics)?;
    let tipres = options.tipres.path(workspace)?;
    let release = options.release.as_ref().map(std::path::absolute).transpose()?;
    let names: Vec<_> = cases.iter().flat_map(|case| options.selected(case)).collect();
    let wanted = |peer: &Peer| names.iter().any(|name| Peer::from_str(name, true) == Ok(*peer));
    let peers = Peer::value_variants().iter().copied().filter(wanted);
    let installed = peers.filter_map(|peer| Some((peer, peer.find()?))).collect();
    let comparison = Comparison { options, tipres: &tipres, release, installed };

    println!("| job | input | tipres | memory | peer | time | memory | times faster |");
    println!("|---|---|--:|--:|---|--:|--:|--:|");
    let (mut summary, mut failures) = (Summary::default(), 0);
    for case in &cases {
        failures += comparison.print_rows(case, &mut summary)?;
    }
    print!("\n{summary}");
    ensure!(failures == 0, "{failures} of the runs failed or disagreed");
    Ok(())
}

impl Options {
    /// The names of the peers to give a row.
    fn selected<'a>(&self, case: &'a Case) -> Vec<&'a str> {
        let named = |name| Peer::from_str(name, true).is_ok_and(|peer| self.peers.contains(&peer));
        let unlisted = named("release") && case.peers().all(|(name, _)| name != "release");
        let peers = case.peers().filter(|&(name, recorded)| {
            (self.peers.is_empty() || named(name))
                && self.skip_slower_than.is_none_or(|limit| recorded <= limit)
        });
        peers.map(|(name, _)| name).chain(unlisted.then_some("release")).collect()
    }

    fn limit(&self, of_case: Option<u64>) -> Duration {
        Duration::from_secs(self.timeout.or(of_case).unwrap_or(60))
    }
}

struct Comparison<'a> {
    options: &'a Options,
    tipres: &'a Path,
    release: Option<PathBuf>,
    installed: Vec<(Peer, Interpreter)>,
}

impl Comparison<'_> {
    /// Prints a row for each peer, and counts the failures.
    fn print_rows(&self, case: &Case, summary: &mut Summary) -> Result<usize> {
        let (topic, input, scratch) = (&case.topic, case.input(), tempfile::tempdir()?);
        let case = &case.with_modules(self.tipres, scratch.path())?;
        let mut failures = 0;
        let mut complain = |who: &str, error: anyhow::Error| {
            eprintln!("{topic}, {input}, {who}: {error:#}");
            failures += 1;
        };
        let ours = runs::median(self.tipres, case, self.options.limit(None));
        let ours = ours.map_err(|error| complain("tipres", error)).ok();
        let cells = ours.as_ref().map_or("FAILED |".into(), Timing::cells);
        let (left, names) =
            (format!("| {topic} | {input} | {cells} |"), self.options.selected(case));
        if names.is_empty() {
            println!("{left} | | | |");
        }
        for name in names {
            let Ok(peer) = Peer::from_str(name, true) else {
                println!("{left} {name} | not run: no driver | | |");
                continue;
            };
            match self.theirs(case, peer, ours.as_ref()) {
                None => println!("{left} {peer} | not run: not found | | |"),
                Some(Ok(theirs)) => {
                    let ratio = ours.as_ref().map_or(Ratio::UNKNOWN, |ours| theirs.ratio_to(ours));
                    let way = theirs.way.map(|way| format!(" ({way})")).unwrap_or_default();
                    println!("{left} {peer}{way} | {} | {ratio} |", theirs.cells());
                    summary.add(topic, peer, ratio);
                }
                Some(Err(error)) => {
                    complain(name, error);
                    println!("{left} {peer} | FAILED | | |");
                }
            }
        }
        Ok(failures)
    }

    /// The peer's run, if it is installed.
    fn theirs(&self, case: &Case, peer: Peer, ours: Option<&Timing>) -> Option<Result<Timing>> {
        let limit = self.options.limit(case.peer_timeout);
        if peer == Peer::Release {
            return Some(runs::median(self.release.as_ref()?, case, limit));
        }
        let (_, interpreter) = self.installed.iter().find(|(other, _)| *other == peer)?;
        let answer = ours.and_then(|ours| ours.answer.as_ref());
        let ways = script::ways(peer, self.tipres, case);
        Some(ways.and_then(|ways| runs::fastest(interpreter, &ways, case, answer, limit)))
    }
}
