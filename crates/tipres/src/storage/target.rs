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

/// As many as Linux follows.
const MAX_LINKS: usize = 40;
/// Most file systems allow 255 bytes in a name, and some encrypted ones 143.
const NAME_BYTES: usize = 100;

/// The temporary files being written.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Removes the temporary files of writes that the end of the process cuts off.
#[cfg(feature = "cli")]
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
            Err(_) => follow_links(name),
        };
        let path = path.map_err(|error| refuse(&error))?;
        let (Some(folder), Some(file)) = (path.parent(), path.file_name().filter(|_| name != "-"))
        else {
            return Err(refuse(&"give the name of a file"));
        };
        let (folder, prefix) =
            (folder.to_owned(), format!(".{}.tipres-", shortened(&file.to_string_lossy())));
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
        let mut options = File::options();
        options.read(true).write(true).create_new(true);
        // The file that it replaces may be private. It takes that file's permissions when it is full.
        #[cfg(unix)]
        if self.path.exists() {
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        }
        let create = |path: &Path| options.open(path);
        let file = tempfile::Builder::new().prefix(&self.prefix).make_in(&self.folder, create)?;
        let _ = file.as_file().try_lock();
        Ok(file)
    }

    /// Removes the temporary files that killed runs left behind.
    fn sweep(&self) {
        for entry in fs::read_dir(&self.folder).into_iter().flatten().flatten() {
            let ours = entry.file_name().to_string_lossy().starts_with(&self.prefix)
                && entry.file_type().is_ok_and(|kind| kind.is_file());
            // On NFS, an exclusive lock needs a handle that can write.
            if ours
                && File::options()
                    .write(true)
                    .open(entry.path())
                    .is_ok_and(|file| file.try_lock().is_ok())
            {
                let _ = fs::remove_file(entry.path());
            }
        }
    }
}

/// The file that `name` would create, which a link may name before it exists.
fn follow_links(name: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(name)?;
    for _ in 0..MAX_LINKS {
        let Ok(target) = fs::read_link(&path) else { return Ok(path) };
        path.pop();
        path.push(target);
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

/// So much of a file's name that the name of a temporary file beside it is legal too.
fn shortened(name: &str) -> &str {
    &name[..name.floor_char_boundary(NAME_BYTES)]
}

/// Whether the file agrees with `start` as far as both go.
fn starts_like(path: &Path, start: &[u8]) -> io::Result<bool> {
    let mut head = Vec::new();
    File::open(path)?.take(start.len() as u64).read_to_end(&mut head)?;
    Ok(start.starts_with(&head))
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    fn write(path: &Path, during: &dyn Fn()) {
        let mut fill = |out: &mut dyn Write| {
            during();
            out.write_all(b"new")
        };
        Target::new(path, "a file", b"").unwrap().replace(&mut fill).unwrap();
    }

    #[test]
    fn a_link_to_a_missing_file_stays_a_link() {
        let folder = tempfile::tempdir().unwrap();
        let path = |name| folder.path().join(name);
        symlink("second", path("first")).unwrap();
        symlink("file", path("second")).unwrap();
        write(&path("first"), &|| ());
        assert!(path("first").is_symlink() && path("second").is_symlink());
        assert_eq!(fs::read(path("file")).unwrap(), b"new");
        symlink("loop", path("loop")).unwrap();
        assert!(Target::new(&path("loop"), "a file", b"").is_err());
    }

    #[test]
    fn a_private_file_with_the_longest_name_is_never_readable_by_others() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("x".to_owned() + &"é".repeat(127));
        fs::write(&path, "old").unwrap();
        fs::set_permissions(&path, fs::Permissions::from_mode(0o600)).unwrap();
        let modes = || {
            let files = fs::read_dir(folder.path()).unwrap();
            Vec::from_iter(
                files.map(|file| file.unwrap().metadata().unwrap().permissions().mode() & 0o777),
            )
        };
        write(&path, &|| assert_eq!(modes(), [0o600, 0o600]));
        assert_eq!((modes(), fs::read(&path).unwrap()), (vec![0o600], b"new".to_vec()));
    }
}
