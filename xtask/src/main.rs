//! The development tasks of tipres: `cargo xtask --help`.

mod ci;
mod cliffs;
mod figures;
mod gap_bridge;
mod install;
mod measure;
mod peers;
mod python;
mod semver;
mod systems;
mod workspace;

use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;

use workspace::{Tipres, Workspace, run};

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about)]
enum Task {
    /// Run every check that a change must pass
    Ci,
    /// Run the criterion benchmarks
    Bench {
        /// One layer, such as groebner [default: all]
        layer: Option<String>,
        /// Arguments for criterion
        #[arg(last = true)]
        arguments: Vec<String>,
    },
    /// Time tipres and each installed peer on the same inputs, and check that they agree
    Peers(peers::Options),
    /// Grow seeded inputs, and list those that cost far more than their answers warrant
    Cliffs(cliffs::Options),
    /// Check the GAP bridge and the export for QPA against an installed QPA
    GapBridge(Tipres),
    /// Package the crates, build the command from the packages, and run it outside the checkout
    Package,
    /// Install the last commit with `cargo install --git`, and run it outside the checkout
    Install,
    /// Compare the public API with the last release, and build that release's programs on today's crates
    Semver,
    /// Check the Python package: ruff, mypy, the stubs and pytest
    Python,
    /// Build the wheel and the source distribution, and install and run each, and the git URL
    Wheel,
}

fn main() -> ExitCode {
    let outcome = perform(Task::parse()).inspect_err(|error| eprintln!("error: {error:#}"));
    if outcome.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn perform(task: Task) -> Result<()> {
    let workspace = Workspace::find()?;
    match task {
        Task::Ci => ci::check(&workspace),
        Task::Bench { layer, arguments } => {
            // Given an unknown layer, cargo lists the known ones.
            let layer = layer.as_deref().unwrap_or("*");
            let mut bench = workspace.cargo("bench --package tipres-benches --bench");
            run(bench.args([layer, "--"]).args(arguments))
        }
        Task::Peers(options) => peers::compare(&workspace, &options),
        Task::Cliffs(options) => cliffs::search(&workspace, &options),
        Task::GapBridge(tipres) => gap_bridge::check(&workspace, &tipres),
        Task::Semver => semver::check(&workspace),
        Task::Python => python::build(&workspace).and_then(|()| python::check(&workspace)),
        Task::Wheel => python::distribute(&workspace),
        Task::Package => install::from_packages(&workspace),
        Task::Install => install::from_git(&workspace),
    }
}
