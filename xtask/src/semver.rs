//! The promise that a program written against the release keeps working.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::workspace::{Workspace, output, run};

/// The commit of the last release.
const RELEASE: &str = "2d5ea4b";

/// Compares the public API with the release's, and builds the release's own programs on today's crates.
pub(crate) fn check(workspace: &Workspace) -> Result<()> {
    output(&mut workspace.cargo("semver-checks --version"))
        .context("install it with `cargo install --locked cargo-semver-checks`")?;
    let release = unpack(workspace)?;
    let mut compare =
        workspace.cargo("semver-checks --all-features --release-type minor --baseline-root");
    compare.arg(&release);
    for member in &workspace.crates {
        if release.join("crates").join(&member.name).exists() {
            compare.args(["--package", &member.name]);
        }
    }
    run(&mut compare)?;
    check_programs(workspace)
}

/// Runs the release's downstream crate, and compiles its command, both unchanged.
///
/// cargo-semver-checks does not follow a re-export into another crate, and the command uses the
/// items of tipres-format that are now such re-exports.
fn check_programs(workspace: &Workspace) -> Result<()> {
    let release = unpack(workspace)?;
    let (command, downstream) =
        (release.join("crates/tipres"), release.join("fixtures/downstream"));
    // Only the paths to the crates change, from the release's to today's.
    let crates = format!("\"{}/", workspace.root.join("crates").display());
    edit(&downstream.join("Cargo.toml"), "\"../../crates/", &crates)?;
    edit(&release.join("Cargo.toml"), "path = \"crates/", &format!("path = {crates}"))?;
    edit(
        &release.join("Cargo.toml"),
        r#"["crates/*", "benches", "xtask"]"#,
        r#"["crates/tipres"]"#,
    )?;
    edit(&release.join("Cargo.toml"), r#"["crates/*"]"#, r#"["crates/tipres"]"#)?;
    // The one item that moved and that the command does not name.
    let library = command.join("src/lib.rs");
    fs::write(&library, fs::read_to_string(&library)? + "pub use tipres_format::ExportError;\n")?;
    for (folder, task) in [(downstream, "run"), (command, "check")] {
        fs::copy(workspace.root.join("Cargo.lock"), release.join("Cargo.lock"))?;
        let mut cargo = workspace.cargo(task);
        cargo
            .args(["--config", "profile.dev.debug=false", "--manifest-path"])
            .arg(folder.join("Cargo.toml"));
        run(cargo.arg("--target-dir").arg(&workspace.target))?;
    }
    Ok(())
}

/// A fresh copy of the release's files.
fn unpack(workspace: &Workspace) -> Result<PathBuf> {
    let (folder, archive) = (workspace.target.join(RELEASE), workspace.target.join("release.tar"));
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder)?;
    let mut git = Command::new("git");
    output(git.args(["archive", RELEASE, "--output"]).arg(&archive).current_dir(&workspace.root))?;
    output(Command::new("tar").arg("-xf").arg(&archive).current_dir(&folder))?;
    Ok(folder)
}

fn edit(file: &Path, old: &str, new: &str) -> Result<()> {
    Ok(fs::write(file, fs::read_to_string(file)?.replace(old, new))?)
}
