//! Sizes in bytes, and the default limit on memory.

use std::fs::File;
use std::io::Read;
use std::path::Path;

const UNITS: [&str; 5] = ["B", "KiB", "MiB", "GiB", "TiB"];

/// Reads `512M`, `1.5 GiB` or a number of bytes. The units are powers of 1024.
pub(in crate::command) fn parse_size(text: &str) -> Result<usize, String> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let power = match unit.to_ascii_uppercase().as_str() {
        "" | "B" => Some(0),
        "K" | "KB" | "KIB" => Some(1),
        "M" | "MB" | "MIB" => Some(2),
        "G" | "GB" | "GIB" => Some(3),
        "T" | "TB" | "TIB" => Some(4),
        _ => None,
    };
    match (number.trim().parse::<f64>(), power) {
        // The conversion saturates.
        (Ok(number), Some(power)) if number > 0.0 => Ok((number * 1024f64.powi(power)) as usize),
        _ => Err("expected a positive size such as 500M or 4G".to_owned()),
    }
}

/// A size for people: `1.5 GiB`.
pub(super) fn format_size(bytes: usize) -> String {
    let power = (bytes.max(1).ilog2() / 10).min(4);
    format!("{:.1} {}", bytes as f64 / (1u64 << (10 * power)) as f64, UNITS[power as usize])
}

/// What `ulimit` allows this process.
pub(super) struct Limits {
    /// `ulimit -v`.
    pub(super) addresses: Option<u64>,
    /// `ulimit -d`.
    pub(super) data: Option<u64>,
}

impl Limits {
    pub(super) fn of_this_process() -> Self {
        let text = read(Path::new("/proc/self/limits"));
        Self {
            addresses: number_after(&text, "Max address space"),
            data: number_after(&text, "Max data size"),
        }
    }

    /// Most of the memory of the machine, or of what this process is allowed if that is less.
    pub(super) fn default_limit(&self) -> Option<usize> {
        let group = group_limit(&read(Path::new("/proc/self/cgroup")), Path::new("/sys/fs/cgroup"));
        // These two count what is mapped, and growing vectors map far more than they touch.
        let mapped = [self.addresses.map(|bytes| bytes / 3), self.data.map(|bytes| bytes / 2)];
        let least = [machine(), group].into_iter().chain(mapped).flatten().min()?;
        // The rest is room for what is allocated between two polls, and for other processes.
        usize::try_from(least / 100 * 85).ok()
    }
}

/// sysinfo would also read the statistics of every processor, which a short run would notice.
#[cfg(target_os = "linux")]
fn machine() -> Option<u64> {
    number_after(&read(Path::new("/proc/meminfo")), "MemTotal:")?.checked_mul(1024)
}

#[cfg(not(target_os = "linux"))]
fn machine() -> Option<u64> {
    let mut system = sysinfo::System::new();
    system.refresh_memory_specifics(sysinfo::MemoryRefreshKind::nothing().with_ram());
    Some(system.total_memory()).filter(|&bytes| bytes > 0)
}

/// The start of one of the kernel's small files, in one system call; empty if there is none.
fn read(path: &Path) -> String {
    let mut bytes = [0; 4096];
    let length = File::open(path).and_then(|mut file| file.read(&mut bytes)).unwrap_or(0);
    String::from_utf8_lossy(&bytes[..length]).into_owned()
}

fn number_after(text: &str, label: &str) -> Option<u64> {
    text.split_once(label)?.1.split_whitespace().next()?.parse().ok()
}

/// The least limit on a listed control group or one above it, which is where a cluster's scheduler sets it.
fn group_limit(groups: &str, root: &Path) -> Option<u64> {
    let limit = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (folders, files): (_, &[_]) = match controllers {
            // Past `memory.high` the kernel all but halts a process.
            "" => (vec![root.to_owned()], &["memory.max", "memory.high"]),
            // Controllers that are mounted together share a folder, and often have links of their own to it.
            _ if controllers.split(',').any(|name| name == "memory") => {
                (vec![root.join(controllers), root.join("memory")], &["memory.limit_in_bytes"])
            }
            _ => return None,
        };
        let groups = Path::new(group.trim_start_matches('/')).ancestors();
        let places = groups.flat_map(|group| folders.iter().map(move |folder| folder.join(group)));
        let files = places.flat_map(|place| files.iter().map(move |file| place.join(file)));
        files.filter_map(|file| read(&file).trim().parse::<u64>().ok()).min()
    };
    groups.lines().filter_map(limit).min()
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn sizes_are_read_as_people_write_them() {
        assert_eq!(parse_size("4096"), Ok(4096));
        assert_eq!(parse_size("200m"), Ok(200 << 20));
        assert_eq!(parse_size("1.5 GiB"), Ok(3 << 29));
        for bad in ["", "G", "-1G", "0", "3 apples", "inf", "nan"] {
            assert!(parse_size(bad).is_err(), "{bad}");
        }
        assert_eq!(format_size(3 << 29), "1.5 GiB");
    }

    #[test]
    fn there_is_a_limit_by_default() {
        assert!(Limits::of_this_process().default_limit() > tipres_control::resident_memory());
        assert_eq!(number_after("Max address space  4096  unlimited", "address space"), Some(4096));
        assert_eq!(number_after("Max address space  unlimited  unlimited", "address space"), None);
    }

    #[test]
    fn a_limit_on_a_group_above_counts() {
        let root = tempfile::tempdir().unwrap();
        for (file, limit) in [
            ("task/memory.max", "5000\n"),
            ("task/step/memory.max", "max\n"),
            ("memory/old/memory.limit_in_bytes", "7000\n"),
            ("soft/memory.high", "3000\n"),
            ("cpu,memory/shared/memory.limit_in_bytes", "6000\n"),
        ] {
            let file = root.path().join(file);
            fs::create_dir_all(file.parent().unwrap()).unwrap();
            fs::write(file, limit).unwrap();
        }
        assert_eq!(group_limit("0::/task/step\n", root.path()), Some(5000));
        assert_eq!(group_limit("5:cpu:/task\n4:memory:/old\n0::/\n", root.path()), Some(7000));
        assert_eq!(group_limit("0::/soft\n", root.path()), Some(3000));
        assert_eq!(group_limit("3:cpu,memory:/shared\n", root.path()), Some(6000));
        assert_eq!(group_limit("0::/elsewhere\n", root.path()), None);
    }
}
