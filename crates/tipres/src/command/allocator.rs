//! Settings for the system's allocator.

/// Lets glibc keep some freed memory. A resolution frees and allocates megabytes in every degree,
/// and by default each time returns them to the kernel and takes them back a page at a time.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[allow(unsafe_code)]
pub(crate) fn tune() {
    const SLACK: libc::c_int = 8 << 20;
    // Any of these settings stops glibc from adapting the other two, so all three are given.
    for (setting, bytes) in [
        (libc::M_TOP_PAD, SLACK),
        (libc::M_MMAP_THRESHOLD, 2 * SLACK),
        (libc::M_TRIM_THRESHOLD, 4 * SLACK),
    ] {
        // SAFETY: no other thread runs yet, and a refused value changes nothing.
        unsafe { libc::mallopt(setting, bytes) };
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub(crate) fn tune() {}
