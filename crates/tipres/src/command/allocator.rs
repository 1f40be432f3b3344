//! The system's allocator, tuned, and made to fail gently.
//!
//! Under `ulimit -d` or `ulimit -v` an allocation can fail long before the resident size reaches
//! its limit, and Rust would abort with nothing printed. Here the thread that failed waits for
//! ever instead. The watcher sees that, and prints what was finished out of a reserve.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::io::Write;
use std::sync::atomic::{AtomicBool, AtomicPtr, Ordering::SeqCst};
use std::time::Duration;

/// Large enough that glibc maps it apart, so that freeing it gives the space back to the system.
const RESERVE_SIZE: Layout = Layout::new::<[u8; 17 << 20]>();

static RESERVE: AtomicPtr<u8> = AtomicPtr::new(std::ptr::null_mut());
/// Until a watcher runs, a failed allocation is reported as usual.
static IS_WATCHED: AtomicBool = AtomicBool::new(false);
static EXHAUSTED: AtomicBool = AtomicBool::new(false);

thread_local! {
    /// Whether the run cannot end without this thread.
    static IS_ESSENTIAL: Cell<bool> = const { Cell::new(false) };
}

/// The global allocator of the command.
#[derive(Debug)]
pub struct Allocator;

// SAFETY: each call goes to `System` with the same arguments, and a failed call changes nothing.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's guarantees are those that `System` needs.
        insist(|| unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        insist(|| unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as above; after a failure the block is still the caller's.
        insist(|| unsafe { System.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn insist(allocate: impl Fn() -> *mut u8) -> *mut u8 {
    loop {
        let block = allocate();
        if !block.is_null() || !IS_WATCHED.load(SeqCst) {
            return block;
        }
        run_out();
    }
}

/// Returns only to an essential thread, and only if there was a reserve to free for it.
#[cold]
fn run_out() {
    EXHAUSTED.store(true, SeqCst);
    while !IS_ESSENTIAL.get() {
        std::thread::sleep(Duration::MAX);
    }
    if !free_reserve() {
        let _ = std::io::stderr()
            .write_all(b"error: stopped by the memory limit; the output is cut short\n");
        std::process::exit(super::harness::STOPPED.into());
    }
}

/// Whether an allocation has failed. The thread that made it will never go on.
pub(super) fn is_exhausted() -> bool {
    EXHAUSTED.load(SeqCst)
}

/// Lets this thread, which watches or prints, draw on the reserve.
pub(super) fn make_essential() {
    IS_WATCHED.store(true, SeqCst);
    IS_ESSENTIAL.set(true);
}

/// Sets address space aside. It is never touched, so it costs no memory.
pub(super) fn keep_reserve() {
    // SAFETY: the size is not zero.
    RESERVE.store(unsafe { System.alloc(RESERVE_SIZE) }, SeqCst);
}

/// Frees the reserve, and tells whether there was one.
pub(super) fn free_reserve() -> bool {
    let reserve = RESERVE.swap(std::ptr::null_mut(), SeqCst);
    if !reserve.is_null() {
        // SAFETY: it came from `System` with this layout, and the swap gave it to this call alone.
        unsafe { System.dealloc(reserve, RESERVE_SIZE) };
    }
    !reserve.is_null()
}

/// Lets glibc keep some freed memory. A resolution frees and allocates megabytes in every degree,
/// and by default each time returns them to the kernel and takes them back a page at a time.
///
/// Where addresses are scarce, the threads share one heap, since each of their own takes 64 MiB.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub(super) fn tune(address_limit: Option<u64>) {
    const SLACK: libc::c_int = 8 << 20;
    const SCARCE: u64 = 4 << 30;
    // Any of these settings stops glibc from adapting the other two, so all three are given.
    let slack = [
        (libc::M_TOP_PAD, SLACK),
        (libc::M_MMAP_THRESHOLD, 2 * SLACK),
        (libc::M_TRIM_THRESHOLD, 4 * SLACK),
    ];
    let one_heap =
        address_limit.is_some_and(|bytes| bytes < SCARCE).then_some((libc::M_ARENA_MAX, 1));
    for (setting, value) in slack.into_iter().chain(one_heap) {
        // SAFETY: no other thread runs yet, and a refused value changes nothing.
        unsafe { libc::mallopt(setting, value) };
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub(super) fn tune(_address_limit: Option<u64>) {}
