//! Keeps a saved resolution up with the work.
//!
//! A thread of its own writes the file, always with the newest finished step. So no step waits
//! for the disk, and thousands of short steps do not cost thousands of writes.

use std::fs::File;
use std::io::{self, BufReader};
use std::path::Path;
use std::sync::mpsc::{SyncSender, TrySendError, sync_channel};
use std::sync::{Arc, Mutex, OnceLock};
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
    writer: Arc<Writer<'scope, F>>,
    /// The steps of an earlier run in the file. They give way only to as many, or to a finished result.
    earlier: usize,
    offered: Instant,
    wake: SyncSender<()>,
    /// If no thread could be had, each step waits for the disk after all.
    thread: Option<ScopedJoinHandle<'scope, ()>>,
}

struct Writer<'a, F: Field> {
    job: &'a Job,
    target: Target,
    saved: Mutex<Saved<F>>,
    newest: Mutex<Option<Resolution<F>>>,
    failure: OnceLock<Failure>,
}

impl<F: Field> Writer<'_, F> {
    fn write_newest(&self) {
        let Some(resolution) = lock(&self.newest).take() else { return };
        if self.failure.get().is_none()
            && let Err(failure) = self.write(&resolution)
        {
            self.failure.get_or_init(|| failure);
        }
    }

    fn write(&self, resolution: &Resolution<F>) -> Result {
        let saved = &mut *lock(&self.saved);
        saved.update(resolution)?;
        // A stop must not keep a finished step from the disk.
        self.target.replace(&mut |out| saved.write(out, &Control::new()).map_err(io_error))?;
        let last = resolution.terms().len().saturating_sub(1);
        self.job.tell(Event::Saved(&self.target.name, Some(last)));
        Ok(())
    }
}

impl<'scope, F: Field> Saver<'scope, F> {
    pub(crate) fn start(
        scope: &'scope Scope<'scope, '_>,
        job: &'scope Job,
        SaveFile { target, steps: earlier }: SaveFile,
        saved: Saved<F>,
    ) -> Self {
        job.tell(Event::Saved(&target.name, None));
        let (saved, newest, failure) = (Mutex::new(saved), Mutex::default(), OnceLock::new());
        let writer = Arc::new(Writer { job, target, saved, newest, failure });
        let (own, (wake, woken)) = (Arc::clone(&writer), sync_channel(1));
        let write = move || woken.iter().for_each(|()| own.write_newest());
        let thread = thread::Builder::new().spawn_scoped(scope, write).ok();
        Self { writer, earlier, offered: Instant::now(), wake, thread }
    }

    /// Notes a finished step. It is `false` once a write has failed; [`finish`](Self::finish) tells why.
    pub(crate) fn offer(&mut self, resolution: &Resolution<F>) -> bool {
        let is_slight = resolution.terms().len() > EVERY_STEP && self.offered.elapsed() < SLIGHT;
        if !is_slight && resolution.terms().len() >= self.earlier {
            self.hand_over(resolution);
        }
        self.writer.failure.get().is_none()
    }

    fn hand_over(&mut self, resolution: &Resolution<F>) {
        let newest = Some(resolution.clone());
        *lock(&self.writer.newest) = newest;
        if let Err(TrySendError::Disconnected(())) = self.wake.try_send(()) {
            self.writer.write_newest();
        }
        self.offered = Instant::now();
    }

    /// Waits until the last state is on disk. A run that failed before step 0 leaves the file alone.
    pub(crate) fn finish(mut self, resolution: &Resolution<F>, outcome: Result) -> Result {
        if outcome.is_ok() || resolution.terms().len() >= self.earlier.max(1) {
            self.hand_over(resolution);
        }
        drop(self.wake);
        if let Some(Err(panic)) = self.thread.map(ScopedJoinHandle::join) {
            std::panic::resume_unwind(panic);
        }
        let (job, failure) = (self.writer.job, self.writer.failure.get().cloned());
        job.discard(self.writer);
        failure.map_or(outcome, Err)
    }
}

fn io_error(error: SavedError) -> io::Error {
    match error {
        SavedError::Io(error) => error,
        other => io::Error::other(other),
    }
}
