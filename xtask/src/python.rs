//! The Python package: its checks, and its distributions.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::workspace::{Workspace, output, run};

const PACKAGE: &str = "crates/tipres-python";

/// It changes no test, but cargo rebuilds every crate if one command has it and the next does not.
pub(crate) const FEATURE: [&str; 2] = ["--features", "tipres-python/python"];

/// A virtual environment.
struct Environment(PathBuf);

impl Environment {
    fn create(folder: PathBuf) -> Result<Self> {
        if !folder.join("pyvenv.cfg").exists() {
            run(Command::new("python3").args(["-m", "venv"]).arg(&folder))?;
        }
        Ok(Self(folder))
    }

    /// The one in the target folder, with the tools of `requirements.txt`.
    fn with_tools(workspace: &Workspace) -> Result<Self> {
        let environment = Self::create(workspace.target.join("python"))?;
        let requirements = workspace.root.join(PACKAGE).join("requirements.txt");
        run(environment
            .command("pip install --quiet --no-compile --requirement")
            .arg(requirements))?;
        Ok(environment)
    }

    /// One of its programs, with these arguments split at spaces.
    fn command(&self, line: &str) -> Command {
        let (mut words, bin) = (line.split(' '), self.0.join("bin"));
        let mut command = Command::new(bin.join(words.next().unwrap_or_default()));
        let path = std::env::var("PATH").unwrap_or_default();
        command
            .args(words)
            .env("VIRTUAL_ENV", &self.0)
            .env("PATH", format!("{}:{path}", bin.display()));
        command
    }
}

/// Builds the native module, unoptimised, and puts it among the Python sources.
///
/// The Rust tests are built with it, so that the two have the same features and share every crate.
pub(crate) fn build(workspace: &Workspace) -> Result<()> {
    let mut build = workspace.cargo("build --workspace --lib --tests");
    run(build.args(FEATURE).env("PYO3_BUILD_EXTENSION_MODULE", "1"))?;
    let library = workspace.target.join(format!("debug/{DLL_PREFIX}tipres_native{DLL_SUFFIX}"));
    fs::copy(library, workspace.root.join(PACKAGE).join("python/tipres/_native.abi3.so"))?;
    Ok(())
}

/// After [`build`]: ruff on all the Python, then mypy, the stubs against the module, and pytest.
pub(crate) fn check(workspace: &Workspace) -> Result<()> {
    let (tools, package) = (Environment::with_tools(workspace)?, workspace.root.join(PACKAGE));
    for line in ["ruff check .", "ruff format --check ."] {
        run(tools.command(line).current_dir(&workspace.root))?;
    }
    for line in ["mypy", "stubtest tipres._native", "pytest"] {
        run(tools.command(line).current_dir(&package).env("PYTHONPATH", package.join("python")))?;
    }
    Ok(())
}

/// Builds the wheel and the source distribution, and tries each, and the git URL, outside the checkout.
pub(crate) fn distribute(workspace: &Workspace) -> Result<()> {
    let (tools, out) = (Environment::with_tools(workspace)?, workspace.target.join("wheels"));
    let _ = fs::remove_dir_all(&out);
    for line in ["maturin build --release --out", "maturin sdist --out"] {
        run(tools.command(line).arg(&out).current_dir(workspace.root.join(PACKAGE)))?;
    }
    let head =
        output(Command::new("git").args(["rev-parse", "HEAD"]).current_dir(&workspace.root))?;
    let url =
        format!("git+file://{}@{}#subdirectory={PACKAGE}", workspace.root.display(), head.trim());
    for source in [built(&out, ".whl")?, built(&out, ".tar.gz")?, url] {
        let scratch = tempfile::tempdir()?;
        let fresh = Environment::create(scratch.path().join("environment"))?;
        let mut install = fresh.command("pip install --quiet --no-cache-dir");
        // The target folder is kept, so that the dependencies are compiled once.
        run(install
            .arg(&source)
            .env("CARGO_TARGET_DIR", workspace.target.join("install"))
            .current_dir(&scratch))?;
        resolve_fk3(&fresh, scratch.path())?;
        println!(
            "{source} resolves the trivial module of FK(3) correctly, in Python and as a command."
        );
    }
    Ok(())
}

fn built(folder: &Path, ending: &str) -> Result<String> {
    let mut files = fs::read_dir(folder)?.flatten().map(|entry| entry.path().display().to_string());
    files.find(|name| name.ends_with(ending)).with_context(|| format!("maturin made no {ending}"))
}

fn resolve_fk3(environment: &Environment, folder: &Path) -> Result<()> {
    let print = |command: &mut Command| output(command.current_dir(folder));
    let script = "import tipres; print(tipres.Algebra.family('fomin-kirillov', 3).resolve().ranks)";
    fs::write(
        folder.join("fk3.quiver"),
        print(&mut environment.command("tipres example fomin-kirillov 3"))?,
    )?;
    for answer in [
        print(environment.command("python -c").arg(script))?,
        print(&mut environment.command("tipres resolve fk3.quiver --json"))?,
    ] {
        // QPA's ranks.
        ensure!(answer.replace(' ', "").contains("[1,3,5,6,7,9,11]"), "wrong answer: {answer}");
    }
    Ok(())
}
