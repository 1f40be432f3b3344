//! Threads, as many as the system gives.

use std::sync::mpsc::channel;
use std::sync::{Arc, OnceLock};
use std::thread;

use rayon::{ThreadBuilder, ThreadPoolBuilder};

/// The stack to ask for, and the one to settle for. Only the pages in use cost memory.
const STACKS: [usize; 2] = [32 << 20, 2 << 20];

/// Starts `work` on a thread of its own, and tells whether one could be had.
pub(super) fn spawn(work: impl Fn() + Send + Sync + 'static) -> bool {
    let work: Arc<dyn Fn() + Send + Sync> = Arc::new(work);
    STACKS.into_iter().any(|size| {
        let work = Arc::clone(&work);
        thread::Builder::new().stack_size(size).spawn(move || work()).is_ok()
    })
}

/// The number of threads that were asked for: by the option, by rayon's variable, or one for each core.
pub(super) fn wanted(option: Option<u16>) -> usize {
    let variable = || std::env::var("RAYON_NUM_THREADS").ok()?.parse().ok().filter(|&n| n > 0);
    let cores = || thread::available_parallelism().map_or(1, usize::from);
    option.map(usize::from).or_else(variable).unwrap_or_else(cores)
}

/// Makes sure that parallel loops work on this thread. Left to itself, rayon panics if a thread is refused.
pub(super) fn ensure_pool(size: usize) {
    static HAS_POOL: OnceLock<bool> = OnceLock::new();
    if !HAS_POOL.get_or_init(|| start_pool(size)) {
        // A pool of this thread alone, for as long as it lives.
        std::mem::forget(ThreadPoolBuilder::new().num_threads(1).use_current_thread().build());
    }
}

/// The threads are started first, and the pool is then made of those that came.
fn start_pool(size: usize) -> bool {
    let waiting = (0..size).map_while(|_| {
        let (sender, receiver) = channel::<ThreadBuilder>();
        let thread = thread::Builder::new().spawn(move || receiver.recv().map(ThreadBuilder::run));
        thread.ok().map(|_| sender)
    });
    let mut waiting: Vec<_> = waiting.collect();
    let pool = ThreadPoolBuilder::new().num_threads(waiting.len());
    let is_empty = waiting.is_empty();
    let assign = |worker| {
        let sent = waiting.pop().and_then(|sender| sender.send(worker).ok());
        sent.ok_or_else(|| std::io::Error::other("a thread of the pool has ended"))
    };
    !is_empty && pool.spawn_handler(assign).build_global().is_ok()
}
