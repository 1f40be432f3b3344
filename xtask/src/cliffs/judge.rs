//! Whether the cost of a run is out of line.

use crate::figures::rounded;

/// A cost is out of line when it is this many times what is allowed.
const FAR: f64 = 10.0;
/// The seconds allowed for starting, and for each unit of size.
const SECONDS: (f64, f64) = (0.02, 1e-5);
/// The bytes allowed for starting, and for each unit of size.
const BYTES: (f64, f64) = (16e6, 200.0);

/// What a run took, and how large its answer was.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cost {
    pub(super) seconds: f64,
    pub(super) peak_bytes: u64,
    /// The bytes read and printed, and the dimension over the field of what the answer describes.
    pub(super) size: f64,
}

/// How many times too large a cost is, and beside what.
#[derive(Debug, PartialEq)]
pub(super) struct Excess {
    pub(super) factor: f64,
    pub(super) reason: String,
}

/// The worst way in which a cost is out of line, if it is. `modular` is the cost of the same
/// input modulo a prime.
pub(super) fn excess(cost: Cost, modular: Option<Cost>) -> Option<Excess> {
    let allowed = |(start, each): (f64, f64)| start + each * cost.size;
    let bytes = cost.peak_bytes as f64;
    let mut factors = vec![
        (cost.seconds / allowed(SECONDS), "the time that its size allows"),
        (bytes / allowed(BYTES), "the memory that its size allows"),
    ];
    // A much smaller answer modulo the prime is the answer to an easier question.
    if let Some(modular) = modular.filter(|modular| 2.0 * modular.size >= cost.size) {
        factors.push((cost.seconds / modular.seconds.max(SECONDS.0), "the time modulo a prime"));
        factors
            .push((bytes / (modular.peak_bytes as f64).max(BYTES.0), "the memory modulo a prime"));
    }
    factors.retain(|(factor, _)| *factor >= FAR);
    factors.sort_by(|a, b| b.0.total_cmp(&a.0));
    let reasons = factors.iter().map(|(factor, what)| format!("{} times {what}", rounded(*factor)));
    Some(Excess { factor: factors.first()?.0, reason: reasons.collect::<Vec<_>>().join("; ") })
}

/// The same for a run that was stopped. The size of its answer is not known, so it is set beside
/// the same input modulo a prime, and beside the size before it, which may well be several
/// times cheaper.
pub(super) fn excess_of_stopped(
    seconds: f64,
    previous: Option<Cost>,
    modular: Option<Cost>,
) -> Option<Excess> {
    let times = |other: Option<Cost>| other.map(|other| seconds / other.seconds.max(SECONDS.0));
    let (factor, what) = match (times(modular), times(previous)) {
        (Some(factor), _) if factor >= FAR => (factor, "the time modulo a prime"),
        (_, Some(factor)) if factor >= FAR * FAR => (factor, "the time of the size before"),
        (_, None) => (seconds / SECONDS.0, "the time of starting, at the least size"),
        _ => return None,
    };
    Some(Excess { factor, reason: format!("stopped at {} times {what}", rounded(factor)) })
}

/// The size to try after one that took these seconds, and the one before it those. It grows
/// slowly once the time rises, since many families grow exponentially.
pub(super) fn next_size(size: usize, seconds: f64, previous: f64) -> usize {
    let step = if seconds > 2.0 * previous { size / 8 } else { size / 3 };
    size + step.max(1)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cost(seconds: f64, mebibytes: u64, size: f64) -> Cost {
        Cost { seconds, peak_bytes: mebibytes << 20, size }
    }

    fn reason(excess: Option<Excess>) -> String {
        excess.map(|excess| excess.reason).unwrap_or_default()
    }

    #[test]
    fn a_large_answer_may_cost_much_and_a_small_one_may_not() {
        assert_eq!(excess(cost(1.0, 500, 1e6), None), None);
        assert_eq!(excess(cost(0.1, 20, 10.0), None), None);
        assert_eq!(
            reason(excess(cost(1.0, 20, 0.0), None)),
            "50.0 times the time that its size allows"
        );
        assert!(reason(excess(cost(0.1, 500, 100.0), None)).contains("memory"));
    }

    #[test]
    fn a_prime_is_compared_only_if_its_answer_is_about_as_large() {
        let beside = |modular| reason(excess(cost(1.0, 20, 1e6), Some(modular)));
        assert_eq!(beside(cost(0.05, 20, 1e6)), "20.0 times the time modulo a prime");
        assert_eq!(beside(cost(0.5, 20, 1e6)), "");
        assert_eq!(beside(cost(0.05, 20, 1e3)), "");
    }

    #[test]
    fn a_stop_is_listed_only_if_it_comes_abruptly() {
        let (slow, quick) = (Some(cost(0.8, 20, 1e6)), Some(cost(0.01, 20, 1e6)));
        assert_eq!(excess_of_stopped(4.0, slow, slow), None);
        assert!(reason(excess_of_stopped(4.0, quick, None)).contains("size before"));
        assert!(reason(excess_of_stopped(4.0, slow, quick)).contains("prime"));
        assert!(reason(excess_of_stopped(4.0, None, None)).contains("least size"));
    }

    #[test]
    fn sizes_grow_more_slowly_once_the_time_rises() {
        assert_eq!(
            [next_size(1, 0.1, 0.1), next_size(24, 0.1, 0.1), next_size(24, 0.3, 0.1)],
            [2, 32, 27]
        );
    }
}
