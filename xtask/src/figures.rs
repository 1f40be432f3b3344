//! Times, sizes and ratios as the tables show them.

/// Three significant digits, or the whole part.
pub(crate) fn rounded(x: f64) -> String {
    let decimals = [100.0, 10.0, 1.0].iter().filter(|&&power| x < power).count();
    format!("{x:.decimals$}")
}

pub(crate) fn time(seconds: f64) -> String {
    if seconds < 1.0 { rounded(seconds * 1e3) + " ms" } else { rounded(seconds) + " s" }
}

pub(crate) fn memory(bytes: u64) -> String {
    format!("{} MiB", bytes.div_ceil(1 << 20))
}
