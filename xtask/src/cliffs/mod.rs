//! The search for cliffs: inputs on which tipres is far slower, or far larger, than it should be.
//!
//! Each draw is grown until it takes long enough to judge. The inputs that are listed stay in
//! the target folder, so that their commands can be run again.

mod answer;
mod draw;
mod family;
mod field;
mod judge;
mod run;

use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use clap::Args;

use crate::figures::{memory, time};
use crate::workspace::{Tipres, Workspace};
use draw::Draw;
use judge::{Cost, Excess};
use run::{Outcome, Runner};

/// A draw that is still quick at this size is left.
const LARGEST: usize = 400;
/// A run is stopped at this many times the seconds that it was grown to take.
const OVERSHOOT: f64 = 4.0;

#[derive(Args)]
pub(crate) struct Options {
    /// Take only the draws whose family, field and command together contain all these words
    words: Vec<String>,
    /// Decides the order of the draws, their fields and their coefficients
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Grow each input until it takes this long
    #[arg(long, value_name = "SECONDS", default_value_t = 1.0)]
    grow_to: f64,
    /// Start no draw after this long
    #[arg(long, value_name = "SECONDS", default_value_t = 600)]
    budget: u64,
    /// Stop a run that holds this much
    #[arg(long, value_name = "SIZE", default_value = "2G")]
    max_memory: String,
    #[command(flatten)]
    tipres: Tipres,
}

enum Finding {
    Cliff(Cost, Excess),
    Refused(String),
    Failed(String),
}

pub(crate) fn search(workspace: &Workspace, options: &Options) -> Result<()> {
    ensure!(
        options.grow_to > 0.0 && options.grow_to < 1e6,
        "--grow-to must be positive, and below 1e6"
    );
    let mut draws: Vec<_> = Draw::all(options.seed).into_iter().enumerate().collect();
    draws.retain(|(_, draw)| options.words.iter().all(|word| draw.to_string().contains(word)));
    ensure!(!draws.is_empty(), "no draw of this seed has all those words");
    let (tipres, folder) = (options.tipres.path(workspace)?, workspace.target.join("cliffs"));
    fs::create_dir_all(&folder)?;
    let limit = Duration::from_secs_f64(OVERSHOOT * options.grow_to);
    let runner = Runner { tipres: &tipres, limit, max_memory: &options.max_memory };

    let (started, mut findings, mut tried) = (Instant::now(), Vec::new(), 0);
    for (number, draw) in draws.iter().take_while(|_| started.elapsed().as_secs() < options.budget)
    {
        tried += 1;
        eprintln!("{tried}/{}: {draw}", draws.len());
        let name = PathBuf::from(format!("{}-{}-{number}.quiver", draw.family.name, options.seed));
        let file = folder.join(&name);
        match examine(&runner, draw, &file, options.grow_to)? {
            (size, Some(finding)) => {
                let command = shell_line(&draw.arguments(size, &name.to_string_lossy()));
                findings.push((format!("| `{command}` | {} |", draw.field.name), finding));
            }
            (_, None) => fs::remove_file(file)?,
        }
    }
    print_table(&mut findings);
    println!(
        "\n{} of {tried} draws are listed, with their files in {}.",
        findings.len(),
        folder.display()
    );
    let failures =
        findings.iter().filter(|(_, finding)| matches!(finding, Finding::Failed(_))).count();
    ensure!(failures == 0, "{failures} of the runs failed");
    Ok(())
}

/// Grows a draw, and judges the size at which it ends. That input is left in the file.
fn examine(
    runner: &Runner,
    draw: &Draw,
    file: &Path,
    seconds: f64,
) -> Result<(usize, Option<Finding>)> {
    let (mut size, mut previous) = (1, None::<Cost>);
    let finding = loop {
        match runner.run(draw, size, file)? {
            Outcome::Answered(cost, _) if cost.seconds < seconds && size < LARGEST => {
                size = judge::next_size(size, cost.seconds, previous.unwrap_or(cost).seconds);
                previous = Some(cost);
            }
            Outcome::Answered(cost, answer) => {
                let cost = runner.weigh(draw, file, cost, &answer)?;
                let excess = judge::excess(cost, modular_cost(runner, draw, size)?);
                break excess.map(|excess| Finding::Cliff(cost, excess));
            }
            Outcome::Stopped(cost) => {
                let modular = modular_cost(runner, draw, size)?;
                let excess = judge::excess_of_stopped(cost.seconds, previous, modular);
                break excess.map(|excess| Finding::Cliff(cost, excess));
            }
            Outcome::Refused(message) => break Some(Finding::Refused(message)),
            Outcome::Failed(message) => break Some(Finding::Failed(message)),
        }
    };
    Ok((size, finding))
}

/// The cost of the same input modulo a prime, if its field is not prime and that run finishes.
fn modular_cost(runner: &Runner, draw: &Draw, size: usize) -> Result<Option<Cost>> {
    let Some(draw) = draw.modulo_a_prime() else { return Ok(None) };
    let file = tempfile::NamedTempFile::new()?;
    match runner.run(&draw, size, file.path())? {
        Outcome::Answered(cost, answer) => {
            runner.weigh(&draw, file.path(), cost, &answer).map(Some)
        }
        _ => Ok(None),
    }
}

/// Failures first, then the cliffs from the worst down, then the refusals.
fn print_table(findings: &mut [(String, Finding)]) {
    let gravity = |finding: &Finding| match finding {
        Finding::Failed(_) => f64::INFINITY,
        Finding::Cliff(_, excess) => excess.factor,
        Finding::Refused(_) => 0.0,
    };
    findings.sort_by(|a, b| gravity(&b.1).total_cmp(&gravity(&a.1)));
    println!("| command | field | time | memory | finding |\n|---|---|--:|--:|---|");
    for (left, finding) in findings {
        match finding {
            Finding::Cliff(cost, Excess { reason, .. }) => {
                println!(
                    "{left} {} | {} | {reason} |",
                    time(cost.seconds),
                    memory(cost.peak_bytes)
                );
            }
            Finding::Refused(message) => println!("{left} | | refused: {message} |"),
            Finding::Failed(message) => println!("{left} | | FAILED: {message} |"),
        }
    }
}

fn shell_line(arguments: &[String]) -> String {
    let quoted = |word: &String| {
        if word.contains([' ', '(']) { format!(" '{word}'") } else { format!(" {word}") }
    };
    format!("tipres{}", arguments.iter().map(quoted).collect::<String>())
}
