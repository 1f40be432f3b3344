//! The checks that a change must pass, the quickest to fail first.

use std::process::Command;

use anyhow::{Result, ensure};

use crate::workspace::{Workspace, output, run};
use crate::{python, semver};

const DOWNSTREAM: &str = "--manifest-path fixtures/downstream/Cargo.toml";

pub(crate) fn check(workspace: &Workspace) -> Result<()> {
    let cargo = |arguments: &str| workspace.cargo(arguments);
    check_rust_version(workspace)?;
    run(&mut cargo("fmt --all --check"))?;
    run(&mut cargo(&format!("fmt --check {DOWNSTREAM}")))?;
    run(&mut cargo("clippy --workspace --all-targets --all-features -- -D warnings"))?;
    run(cargo("doc --workspace --no-deps --all-features").env("RUSTDOCFLAGS", "-D warnings"))?;
    // One at a time, since crates built together lend each other features.
    for library in &workspace.crates {
        run(cargo("check --lib --no-default-features --package").arg(&library.name))?;
    }
    run(&mut cargo("test --workspace"))?;
    // In the workspace's target folder, it reuses much of what the tests built.
    run(cargo(&format!("run {DOWNSTREAM} --config profile.dev.debug=false --target-dir"))
        .arg(&workspace.target))?;
    if semver::has_release(workspace) {
        semver::check_programs(workspace)?;
    } else {
        eprintln!("warning: the release is not in this clone, so its programs are not built");
    }
    python::check(workspace)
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
