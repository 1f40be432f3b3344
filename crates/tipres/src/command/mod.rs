//! The `tipres` command: arguments, signals and printing. Every answer comes from the library.
//!
//! It lives here, and not in the binary, so that the Python package can offer it too.

mod allocator;
mod args;
mod commands;
mod dispatch;
mod harness;
mod sweep;

use std::ffi::OsString;

pub use allocator::Allocator;
use clap::Parser;

/// Runs the command on `arguments`, of which the first is its name, and ends the process.
pub fn main(arguments: impl IntoIterator<Item = OsString>) -> ! {
    let status = dispatch::run(args::Cli::parse_from(Vec::from_iter(arguments)));
    crate::storage::remove_unfinished();
    // Threads that were told to stop may still be running; nothing waits for them.
    std::process::exit(status.into())
}
