//! The checks that a change must pass.

use std::process::Command;
use std::thread;

use anyhow::{Result, ensure};

use crate::python;
use crate::workspace::{Workspace, output, run};

const DOWNSTREAM: &str = "--manifest-path fixtures/downstream/Cargo.toml";

pub(crate) fn check(workspace: &Workspace) -> Result<()> {
    let cargo = |arguments: &str| workspace.cargo(arguments);
    check_rust_version(workspace)?;
    run(&mut cargo("fmt --all --check"))?;
    run(&mut cargo(&format!("fmt --check {DOWNSTREAM}")))?;
    python::build(workspace)?;
    // Running the tests leaves a core idle much of the time, so the other checks go on beside them.
    thread::scope(|scope| {
        let tests = scope.spawn(|| run(cargo("test --workspace").args(python::FEATURE)));
        let others = python::check(workspace).and_then(|()| check_sources(workspace));
        tests.join().expect("running a command does not panic").and(others)
    })
}

fn check_sources(workspace: &Workspace) -> Result<()> {
    let cargo = |arguments: &str| workspace.cargo(arguments);
    run(&mut cargo("clippy --workspace --all-targets --all-features -- -D warnings"))?;
    run(cargo("doc --workspace --no-deps --all-features").env("RUSTDOCFLAGS", "-D warnings"))?;
    run(&mut cargo("check --lib --no-default-features"))?;
    run(cargo(&format!("run {DOWNSTREAM} --config profile.dev.debug=false --target-dir"))
        .arg(&workspace.target))
}

/// The version that the crates and the README promise must be the one that is tested.
fn check_rust_version(workspace: &Workspace) -> Result<()> {
    let compiler = output(Command::new("rustc").arg("--version").current_dir(&workspace.root))?;
    let readme = std::fs::read_to_string(workspace.root.join("README.md"))?;
    for member in &workspace.crates {
        let promised = member.metadata["rust_version"].as_str().unwrap_or("no version");
        ensure!(
            compiler.starts_with(&format!("rustc {promised}."))
                && readme.contains(&format!("Rust {promised} ")),
            "{} promises Rust {promised}, and this is {}: set `rust-version` and the README to it",
            member.name,
            compiler.trim()
        );
    }
    Ok(())
}
