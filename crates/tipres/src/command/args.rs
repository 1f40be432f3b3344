//! The command line.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser};
use tipres_format::BuiltinField;

use super::commands::Command;
use super::harness::parse_size;
use super::sweep::{Definition, parse_definition};
use crate::request::DEFAULT_LENGTH;

/// Projective resolutions of modules over quotients of path algebras
///
/// Modules are right modules, and a*b is first a, then b.
#[derive(Parser)]
#[command(
    name = "tipres",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  tipres example fomin-kirillov 3 > fk3.quiver
  tipres info fk3.quiver
  tipres resolve fk3.quiver --length 10
  tipres example exterior 3 | tipres hochschild - --length 4 --json

Exit status: 0 done, 1 rejected by `verify`, 2 bad input, 3 stopped by time, memory or a signal."
)]
pub(super) struct Cli {
    #[command(subcommand)]
    pub(super) command: Command,
    #[command(flatten)]
    pub(super) options: Options,
}

#[derive(Args)]
#[command(next_help_heading = "Options of every command")]
pub(super) struct Options {
    /// Print one line of JSON
    #[arg(long, global = true)]
    pub(super) json: bool,
    /// Work over this field, whatever the file says: QQ, GF(7), GF(9), QQ(q), ...
    #[arg(long, global = true, value_name = "F")]
    pub(super) field: Option<BuiltinField>,
    /// Give a `let` of the file another value. A range such as n=2..9 gives a line of JSON for each
    #[arg(long = "let", global = true, value_name = "NAME=VALUE", value_parser = parse_definition)]
    pub(super) definitions: Vec<Definition>,
    /// List the polynomials in the field's parameters that were inverted
    #[arg(long, global = true)]
    pub(super) inverted: bool,
    /// Bound the internal degree; the result says how far it holds
    #[arg(long, global = true, value_name = "D")]
    pub(super) max_degree: Option<u64>,
    /// Use this many threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub(super) threads: Option<u16>,
    /// Stop after this long on a file, and print what is finished
    #[arg(long, global = true, value_name = "SECONDS", value_parser = parse_seconds)]
    pub(super) timeout: Option<Duration>,
    /// Stop at this much memory, such as 500M or 4G [default: most of what there is]
    #[arg(long, global = true, value_name = "SIZE", value_parser = parse_size)]
    pub(super) max_memory: Option<usize>,
}

// The files of a command that can survey many algebras.
#[derive(Args, Clone)]
pub(super) struct Files {
    /// A .quiver file, or - for standard input. Several run in parallel and give a line of JSON each
    #[arg(required = true, value_name = "FILE")]
    pub(super) files: Vec<PathBuf>,
}

#[derive(Args, Clone)]
pub(super) struct OneFile {
    /// A .quiver file, or - for standard input
    pub(super) file: PathBuf,
}

#[derive(Args, Clone)]
pub(super) struct ModuleArg {
    /// A name from the file, or a module written in place, such as "simple v1"
    #[arg(long, value_name = "M", default_value = "top")]
    pub(super) module: String,
}

#[derive(Args, Clone, Copy)]
pub(super) struct Length {
    /// The last homological degree
    #[arg(long, value_name = "N", default_value_t = DEFAULT_LENGTH)]
    pub(super) length: usize,
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("expected a number of seconds, such as 60 or 0.5")
}
