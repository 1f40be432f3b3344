//! SIGINT and SIGTERM, which stop the work and let it print.

use std::ffi::c_int;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

#[derive(Default)]
pub(super) struct Signals {
    received: Arc<AtomicBool>,
    released: Arc<AtomicBool>,
}

impl Signals {
    /// If a handler cannot be set, the signal acts as usual.
    pub(super) fn catch() -> Self {
        let signals = Self::default();
        // A shell starts background jobs with SIGINT ignored, so that Ctrl-C spares them.
        for signal in [SIGINT, SIGTERM].into_iter().filter(|&signal| !is_ignored(signal)) {
            let _ = flag::register_conditional_default(signal, Arc::clone(&signals.released));
            let _ = flag::register(signal, Arc::clone(&signals.received));
        }
        // Caught, a limit on the size of files is an ordinary failed write.
        #[cfg(unix)]
        let _ = flag::register(signal_hook::consts::SIGXFSZ, Arc::default());
        signals
    }

    pub(super) fn is_received(&self) -> bool {
        self.received.load(SeqCst)
    }

    /// Lets the signals end the process as usual, for when no thread is left to watch for them.
    pub(super) fn release(&self) {
        self.released.store(true, SeqCst);
    }
}

#[cfg(unix)]
#[allow(unsafe_code)]
fn is_ignored(signal: c_int) -> bool {
    // SAFETY: zero is a valid value of this plain C structure, and with no new action the call only fills it.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

#[cfg(not(unix))]
fn is_ignored(_signal: c_int) -> bool {
    false
}
