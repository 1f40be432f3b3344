//! Keeps a saved resolution up with the work.
//!
//! A thread of its own writes the file, always with the newest finished step. So no step waits
//! for the disk, and thousands of short steps do not cost thousands of writes.

use std::fs::File;
use std::io::{self, BufReader};
use std::path::Path;
use std::sync::mpsc::{SyncSender, TrySendError, sync_channel};
use std::sync::{Arc, Mutex};
use std::thread::{self, Scope, ScopedJoinHandle};
use std::time::{Duration, Instant};

use serde::Deserialize;
use serde::de::IgnoredAny;
use tipres_control::Control;
use tipres_field::Field;
use tipres_format::{Saved, SavedDocument, SavedError};
use tipres_resolution::Resolution;

use super::Target;
use crate::failure::{Failure, Result};
use crate::job::lock;
use crate::{Event, Job};

/// Handing over costs as much as the resolution is long. So past this many steps,
/// the next ones wait until together they are more than [`SLIGHT`] work.
const EVERY_STEP: usize = 256;
const SLIGHT: Duration = Duration::from_millis(50);

/// The place to save to.
pub(crate) struct SaveFile {
    target: Target,
    /// How many steps it holds already.
    steps: usize,
}

impl SaveFile {
    pub(crate) fn new(path: &Path) -> Result<Self> {
        #[derive(Deserialize)]
        struct Outline {
            format: String,
            steps: Vec<IgnoredAny>,
        }
        let read = |file| serde_json::from_reader::<_, Outline>(BufReader::new(file)).ok();
        let outline = path.is_file().then(|| File::open(path).ok().and_then(read)).flatten();
        // A file that was reformatted is known by its contents, and a truncated one by how it starts.
        let (start, steps) = match outline {
            Some(outline) if outline.format == "tipres-resolution" => {
                (&[][..], outline.steps.len())
            }
            _ => (SavedDocument::MAGIC, 0),
        };
        Ok(Self { target: Target::new(path, "a saved resolution", start)?, steps })
    }
}

/// Keeps a file up to date with a resolution.
pub(crate) struct Saver<'scope, F: Field> {
    newest: Arc<Mutex<Option<Resolution<F>>>>,
    /// The steps of an earlier run in the file. They give way only to as many, or to a finished result.
    earlier: usize,
    offered: Instant,
    bell: SyncSender<()>,
    writer: ScopedJoinHandle<'scope, Result>,
}

impl<'scope, F: Field> Saver<'scope, F> {
    pub(crate) fn start(
        scope: &'scope Scope<'scope, '_>,
        job: &'scope Job,
        SaveFile { target, steps: earlier }: SaveFile,
        mut saved: Saved<F>,
    ) -> Result<Self> {
        let newest = Arc::new(Mutex::new(None::<Resolution<F>>));
        let (slot, (bell, rings)) = (Arc::clone(&newest), sync_channel(1));
        job.tell(Event::Saved(&target.name, None));
        let write = move || {
            for () in rings {
                let Some(resolution) = lock(&slot).take() else { continue };
                saved.update(&resolution)?;
                // A stop must not keep a finished step from the disk.
                target.replace(&mut |out| saved.write(out, &Control::new()).map_err(io_error))?;
                let last = resolution.terms().len().saturating_sub(1);
                job.tell(Event::Saved(&target.name, Some(last)));
            }
            job.discard(saved);
            Ok(())
        };
        let writer = thread::Builder::new().spawn_scoped(scope, write).map_err(Failure::refused)?;
        Ok(Self { newest, earlier, offered: Instant::now(), bell, writer })
    }

    /// Notes a finished step. It is `false` once a write has failed; [`finish`](Self::finish) tells why.
    pub(crate) fn offer(&mut self, resolution: &Resolution<F>) -> bool {
        let is_slight = resolution.terms().len() > EVERY_STEP && self.offered.elapsed() < SLIGHT;
        is_slight || resolution.terms().len() < self.earlier || self.hand_over(resolution)
    }

    fn hand_over(&mut self, resolution: &Resolution<F>) -> bool {
        let newest = Some(resolution.clone());
        *lock(&self.newest) = newest;
        self.offered = Instant::now();
        !matches!(self.bell.try_send(()), Err(TrySendError::Disconnected(())))
    }

    /// Waits until the last state is on disk. A run that failed before step 0 leaves the file alone.
    pub(crate) fn finish(mut self, resolution: &Resolution<F>, outcome: Result) -> Result {
        if outcome.is_ok() || resolution.terms().len() >= self.earlier.max(1) {
            self.hand_over(resolution);
        }
        drop(self.bell);
        self.writer.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)).and(outcome)
    }
}

fn io_error(error: SavedError) -> io::Error {
    match error {
        SavedError::Io(error) => error,
        other => io::Error::other(other),
    }
}
