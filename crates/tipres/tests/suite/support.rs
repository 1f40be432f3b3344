//! Running the binary.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};

use serde_json::Value;

pub(crate) const BINARY: &str = env!("CARGO_BIN_EXE_tipres");

pub(crate) fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The words of a command line, which single quotes keep together.
fn words(line: &str) -> Vec<&str> {
    let piece =
        |(i, piece)| if i % 2 == 1 { vec![piece] } else { str::split_whitespace(piece).collect() };
    line.split('\'').enumerate().flat_map(piece).collect()
}

/// The command with these arguments, among the fixtures, with its streams piped.
pub(crate) fn command(line: &str) -> Command {
    // In a background job SIGINT is ignored, and the command would inherit that. A handler is not inherited.
    static HEED_INTERRUPTS: std::sync::Once = std::sync::Once::new();
    HEED_INTERRUPTS.call_once(|| {
        let always = std::sync::Arc::new(true.into());
        signal_hook::flag::register_conditional_default(signal_hook::consts::SIGINT, always)
            .unwrap();
    });
    let mut command = Command::new(BINARY);
    command
        .args(words(line))
        .current_dir(repository().join("fixtures"))
        .env_remove("CLICOLOR_FORCE");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// A finished run.
#[derive(Debug)]
pub(crate) struct Run {
    pub(crate) status: Option<i32>,
    pub(crate) out: String,
    pub(crate) err: String,
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).expect("the output is UTF-8");
        Self { status: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
    }
}

impl Run {
    #[track_caller]
    pub(crate) fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{self:?}");
        self
    }

    /// Asserts exit status 2, with `cause` in the message.
    #[track_caller]
    pub(crate) fn refuses(self, cause: &str) {
        assert!(self.err.contains(cause), "no `{cause}` in {self:?}");
        self.exits(2);
    }

    #[track_caller]
    pub(crate) fn json(&self) -> Value {
        assert_eq!(self.out.lines().count(), 1, "{self:?}");
        serde_json::from_str(&self.out).expect("the output is JSON")
    }
}

pub(crate) fn finish(child: Child) -> Run {
    child.wait_with_output().unwrap().into()
}

/// Runs with `input` on standard input.
pub(crate) fn feed(line: &str, input: impl AsRef<[u8]>) -> Run {
    let mut child = command(line).spawn().unwrap();
    // A refusal may come before all is read.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    finish(child)
}

pub(crate) fn run(line: &str) -> Run {
    feed(line, "")
}

/// The JSON of a run that succeeds.
#[track_caller]
pub(crate) fn json(line: &str, input: &str) -> Value {
    feed(&format!("{line} --json"), input).exits(0).json()
}

/// Asserts the keys that `expected` has.
#[track_caller]
pub(crate) fn assert_keys(found: &Value, expected: Value) {
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(found.get(key), Some(value), "the key `{key}` of {found}");
    }
}

/// A folder that goes away.
pub(crate) struct Scratch(tempfile::TempDir);

impl Scratch {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub(crate) fn path(&self, name: &str) -> String {
        self.0.path().join(name).display().to_string()
    }

    pub(crate) fn file(&self, name: &str, contents: impl AsRef<[u8]>) -> String {
        std::fs::write(self.path(name), contents).unwrap();
        self.path(name)
    }

    pub(crate) fn file_count(&self) -> usize {
        std::fs::read_dir(self.0.path()).unwrap().count()
    }
}
