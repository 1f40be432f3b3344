//! Time, memory, signals and streams that stall or close. No test asserts how long a stop takes.

use std::io::{BufRead, BufReader, Read};
use std::process::{Child, Command};

use serde_json::json;

use crate::support::{Run, Scratch, command, finish, json, run};

const ENDLESS: &str = "resolve exterior3-f2.quiver --length 1000000";

pub(crate) fn signal(child: &Child, name: &str) {
    let kill = format!("kill -s {name} {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
}

/// Waits until the run has saved a step, and so is under way.
pub(crate) fn await_file(child: &mut Child, path: &str) {
    while !std::fs::exists(path).unwrap() {
        assert_eq!(child.try_wait().unwrap(), None, "the run ended before it saved");
        std::thread::sleep(std::time::Duration::from_millis(2));
    }
}

/// Step n of the exterior algebra on three letters has rank (n + 1)(n + 2)/2.
#[track_caller]
fn assert_stopped(run: Run, cause: &str) -> usize {
    let result = run.exits(3).json();
    assert_eq!(result["stopped"], cause);
    let ranks = result["ranks"].as_array().map_or(&[][..], Vec::as_slice);
    assert!(ranks.iter().enumerate().all(|(n, rank)| *rank == (n + 1) * (n + 2) / 2), "{result}");
    assert_ne!(result["terminates"], true);
    ranks.len()
}

#[test]
fn the_time_limit_prints_what_is_finished() {
    assert_stopped(run(&format!("{ENDLESS} --timeout 0.5 --json")), "timeout");
    assert_stopped(run(&format!("{ENDLESS} --timeout 0 --json")), "timeout");
    let text = run("hochschild exterior3-f2.quiver --length 1000000 --timeout 0.3").exits(3).out;
    assert!(
        text.lines().last().unwrap().starts_with("Unfinished: stopped by the time limit"),
        "{text}"
    );
}

#[test]
fn the_memory_limit_prints_what_is_finished() {
    assert_stopped(run(&format!("{ENDLESS} --method koszul --max-memory 40M --json")), "memory");
}

#[test]
fn a_signal_prints_and_saves_what_is_finished() {
    for name in ["INT", "TERM"] {
        let scratch = Scratch::new();
        let saved = scratch.path("run.json");
        let mut child = command(&format!("{ENDLESS} --json --save '{saved}'")).spawn().unwrap();
        await_file(&mut child, &saved);
        signal(&child, name);
        assert!(assert_stopped(finish(child), "signal") > 0);
        assert_eq!(
            json(&format!("resolve --resume '{saved}' --length 0"), "")["ranks"],
            json!([1])
        );
        assert_eq!(scratch.file_count(), 1);
    }
}

#[test]
fn an_endless_completion_suggests_a_bound_once() {
    let mut child = command("groebner sklyanin3-qq.quiver --json --timeout 100").spawn().unwrap();
    let mut messages = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    let advice = messages.next().unwrap();
    signal(&child, "INT");
    assert!(advice.contains("--max-degree") && advice.contains("order"), "{advice}");
    let result = finish(child).exits(3).json();
    assert!(result["stopped"] == "signal" && result["complete"] != true);
    assert!(messages.all(|line| !line.contains("--max-degree")));
}

#[test]
fn a_stalled_input_is_stopped() {
    let mut child = command("resolve - --timeout 0.1 --json").spawn().unwrap();
    let _open = child.stdin.take();
    assert_stopped(finish(child), "timeout");
}

/// More than a pipe holds.
const LONG_OUTPUT: &str = "resolve exterior3-f2.quiver --length 30 --maps";

#[test]
fn a_stalled_output_is_stopped() {
    let mut child = command(LONG_OUTPUT).spawn().unwrap();
    let mut unread = child.stdout.take().unwrap();
    unread.read_exact(&mut [0]).unwrap();
    signal(&child, "TERM");
    assert!(finish(child).exits(3).err.contains("cut short"));
}

#[test]
fn a_closed_pipe_is_quiet() {
    let mut child = command(LONG_OUTPUT).spawn().unwrap();
    drop(child.stdout.take());
    assert_eq!(finish(child).exits(0).err, "");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_output_is_an_error() {
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    Run::from(command("info paper-order1.quiver").stdout(full).output().unwrap())
        .refuses("cannot write");
}

/// The command under a shell that first runs `prelude`.
fn after(prelude: &str, line: &str) -> Command {
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("{prelude}; exec \"$0\" {line}"), crate::support::BINARY]);
    shell.current_dir(crate::support::repository().join("fixtures"));
    shell.stdout(std::process::Stdio::piped()).stderr(std::process::Stdio::piped());
    shell
}

/// `--max-memory` is set out of reach, so that an allocation really fails.
#[test]
#[cfg(target_os = "linux")]
fn a_failed_allocation_prints_what_is_finished() {
    for limit in ["ulimit -d 110000", "ulimit -v 220000"] {
        let line = format!("{ENDLESS} --method koszul --json --threads 2 --max-memory 100G");
        assert!(
            assert_stopped(after(limit, &line).output().unwrap().into(), "memory") > 1,
            "{limit}"
        );
    }
}

/// No thread can have a stack of this size, so the pool gets none.
#[test]
#[cfg(target_os = "linux")]
fn the_work_goes_on_when_threads_are_refused() {
    let scratch = Scratch::new();
    let line = format!(
        "resolve group-64-138.quiver --length 4 --json --save {}",
        scratch.path("run.json")
    );
    let alone = Run::from(after("export RUST_MIN_STACK=900000000000000", &line).output().unwrap());
    assert_eq!(alone.exits(0).json(), run(&line).json());
}

#[test]
fn an_ignored_interrupt_stays_ignored() {
    let scratch = Scratch::new();
    let saved = scratch.path("run.json");
    let line = format!("{ENDLESS} --json --timeout 2 --save {saved}");
    let mut child = after("trap '' INT", &line).spawn().unwrap();
    await_file(&mut child, &saved);
    signal(&child, "INT");
    assert_stopped(finish(child), "timeout");
}
