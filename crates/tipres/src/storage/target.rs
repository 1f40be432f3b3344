//! Files that are written whole or not at all.
//!
//! The new contents go to a temporary file beside the target, are synced, and are then renamed
//! over it. So at every moment the target holds its old contents or its new ones.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use crate::failure::{Failure, Result};
use crate::job::lock;

/// The temporary files being written.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Removes the temporary files of writes that the end of the process cuts off.
pub(crate) fn remove_unfinished() {
    let unfinished = lock(&UNFINISHED);
    for path in unfinished.iter() {
        let _ = fs::remove_file(path);
    }
    // The lock stays taken, so that no other write begins.
    std::mem::forget(unfinished);
}

/// A place where a file of some kind may be written.
pub(crate) struct Target {
    /// As the user named it.
    pub(crate) name: PathBuf,
    /// With links followed, so that a link stays one.
    path: PathBuf,
    folder: PathBuf,
    /// How the names of its temporary files start.
    prefix: String,
}

impl Target {
    /// Refuses a path that holds anything but a file of this `kind`, known by how it starts.
    pub(crate) fn new(name: &Path, kind: &str, start: &[u8]) -> Result<Self> {
        let refuse = |cause: &dyn std::fmt::Display| {
            Failure::Refused(format!("cannot write {}: {cause}", name.display()))
        };
        let path = match fs::metadata(name) {
            Ok(metadata) if !metadata.is_file() => return Err(refuse(&"it is not a regular file")),
            Ok(_) if !starts_like(name, start).map_err(|error| refuse(&error))? => {
                return Err(refuse(&format_args!(
                    "it exists and is not {kind}, so it is left as it is"
                )));
            }
            Ok(_) => fs::canonicalize(name),
            Err(_) => std::path::absolute(name),
        };
        let path = path.map_err(|error| refuse(&error))?;
        let (Some(folder), Some(file)) = (path.parent(), path.file_name().filter(|_| name != "-"))
        else {
            return Err(refuse(&"give the name of a file"));
        };
        let (folder, prefix) = (folder.to_owned(), format!(".{}.tipres-", file.display()));
        let target = Self { name: name.to_owned(), path, folder, prefix };
        target.sweep();
        // A long run should not learn at its end that the folder takes no file.
        target.temporary().map_err(|error| refuse(&error.kind()))?;
        Ok(target)
    }

    /// Replaces the file by what `write` gives, or leaves it as it was.
    pub(crate) fn replace(
        &self,
        write: &mut dyn FnMut(&mut dyn Write) -> io::Result<()>,
    ) -> Result {
        let mut attempt = || {
            let temporary = {
                let mut unfinished = lock(&UNFINISHED);
                let temporary = self.temporary()?;
                unfinished.push(temporary.path().to_owned());
                temporary
            };
            let name = temporary.path().to_owned();
            let written = self.fill(temporary, write);
            lock(&UNFINISHED).retain(|other| *other != name);
            written
        };
        attempt().map_err(|error: io::Error| {
            Failure::Refused(format!("cannot write {}: {error}", self.name.display()))
        })
    }

    fn fill(
        &self,
        temporary: tempfile::NamedTempFile,
        write: &mut dyn FnMut(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut out = BufWriter::with_capacity(1 << 20, temporary.as_file());
        write(&mut out)?;
        out.into_inner()?.sync_all()?;
        if let Ok(old) = fs::metadata(&self.path) {
            let _ = temporary.as_file().set_permissions(old.permissions());
        }
        temporary.persist(&self.path)?;
        // This makes the new name survive a loss of power. Not every system can sync a folder.
        let _ = File::open(&self.folder).and_then(|folder| folder.sync_all());
        Ok(())
    }

    /// A new file, locked for as long as its writer lives.
    fn temporary(&self) -> io::Result<tempfile::NamedTempFile> {
        let create = |path: &Path| File::create_new(path);
        let file = tempfile::Builder::new().prefix(&self.prefix).make_in(&self.folder, create)?;
        let _ = file.as_file().try_lock();
        Ok(file)
    }

    /// Removes the temporary files that killed runs left behind.
    fn sweep(&self) {
        for entry in fs::read_dir(&self.folder).into_iter().flatten().flatten() {
            let ours = entry.file_name().to_string_lossy().starts_with(&self.prefix)
                && entry.file_type().is_ok_and(|kind| kind.is_file());
            if ours && File::open(entry.path()).is_ok_and(|file| file.try_lock().is_ok()) {
                let _ = fs::remove_file(entry.path());
            }
        }
    }
}

/// Whether the file agrees with `start` as far as both go.
fn starts_like(path: &Path, start: &[u8]) -> io::Result<bool> {
    let mut head = Vec::new();
    File::open(path)?.take(start.len() as u64).read_to_end(&mut head)?;
    Ok(start.starts_with(&head))
}
