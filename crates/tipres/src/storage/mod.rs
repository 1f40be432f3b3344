//! Files: read within a limit, and written whole or not at all.

mod saver;
mod target;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub(crate) use self::saver::{SaveFile, Saver};
pub(crate) use self::target::Target;
#[cfg(feature = "cli")]
pub(crate) use self::target::remove_unfinished;
use crate::failure::{Failure, Result};

/// The file for messages.
pub(crate) fn name_of(path: &Path) -> String {
    if path == "-" { "standard input".to_owned() } else { path.display().to_string() }
}

/// At most `limit` bytes of a file, or of standard input for `-`.
pub(crate) fn read_bytes(path: &Path, limit: u64) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let read = match path == "-" {
        true => io::stdin().take(limit).read_to_end(&mut bytes),
        false => File::open(path).and_then(|file| file.take(limit).read_to_end(&mut bytes)),
    };
    read.map_err(|error| Failure::Refused(format!("cannot read {}: {error}", name_of(path))))?;
    Ok(bytes)
}
