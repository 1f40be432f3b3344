//! The least and the median ratio for each class of job and each peer.

use std::fmt;

use super::peer::Peer;
use crate::figures::rounded;

/// What is known of a peer's time divided by ours. A run that was stopped gives only a bound.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Ratio {
    low: f64,
    high: f64,
}

impl Ratio {
    /// Nothing is known.
    pub(super) const UNKNOWN: Self = Self { low: 0.0, high: f64::INFINITY };

    /// From two times, each with whether its run finished.
    pub(super) fn new(theirs: (f64, bool), ours: (f64, bool)) -> Self {
        let ratio = theirs.0 / ours.0;
        let low = if ours.1 { ratio } else { 0.0 };
        Self { low, high: if theirs.1 { ratio } else { f64::INFINITY } }
    }

    /// A statistic that grows with each value lies between those of the lower and the upper bounds.
    fn statistic(ratios: &[Self], of_sorted: fn(&[f64]) -> f64) -> Self {
        let bound = |side: fn(&Self) -> f64| {
            let mut values: Vec<_> = ratios.iter().map(side).collect();
            values.sort_by(f64::total_cmp);
            of_sorted(&values)
        };
        Self { low: bound(|ratio| ratio.low), high: bound(|ratio| ratio.high) }
    }
}

impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (low, high) = (rounded(self.low), rounded(self.high));
        match (self.low > 0.0, self.high.is_finite()) {
            _ if self.low == self.high => write!(f, "{low}"),
            (true, true) => write!(f, "{low} to {high}"),
            (true, false) => write!(f, "more than {low}"),
            (false, true) => write!(f, "less than {high}"),
            (false, false) => write!(f, "unknown"),
        }
    }
}

/// The ratios by topic and peer, in the order of their first rows.
#[derive(Default)]
pub(super) struct Summary(Vec<(String, Peer, Vec<Ratio>)>);

impl Summary {
    pub(super) fn add(&mut self, topic: &str, peer: Peer, ratio: Ratio) {
        match self.0.iter_mut().find(|class| class.0 == topic && class.1 == peer) {
            Some((_, _, ratios)) => ratios.push(ratio),
            None => self.0.push((topic.into(), peer, vec![ratio])),
        }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "| job | peer | inputs | least ratio | median ratio |\n|---|---|--:|--:|--:|")?;
        for (topic, peer, ratios) in &self.0 {
            let least = Ratio::statistic(ratios, |sorted| sorted[0]);
            let median = Ratio::statistic(ratios, |sorted| {
                sorted[(sorted.len() - 1) / 2].midpoint(sorted[sorted.len() / 2])
            });
            writeln!(f, "| {topic} | {peer} | {} | {least} | {median} |", ratios.len())?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The last two cells, from the peer's seconds and whether it and we finished. We take a second.
    fn cells(runs: &[(f64, bool, bool)]) -> String {
        let mut summary = Summary::default();
        for &(seconds, theirs, ours) in runs {
            summary.add("job", Peer::Hap, Ratio::new((seconds, theirs), (1.0, ours)));
        }
        summary.to_string().lines().last().unwrap().splitn(5, "| ").last().unwrap().into()
    }

    #[test]
    fn a_bound_is_marked_only_where_it_decides() {
        let exact = |seconds| (seconds, true, true);
        assert_eq!(cells(&[exact(300.0), exact(100.0)]), "100 | 200 |");
        assert_eq!(cells(&[exact(100.0), exact(200.0), (300.0, false, true)]), "100 | 200 |");
        assert_eq!(
            cells(&[exact(200.0), exact(300.0), (100.0, false, true)]),
            "100 to 200 | 200 to 300 |"
        );
        assert_eq!(cells(&[exact(100.0), (300.0, false, true)]), "100 | more than 200 |");
    }

    #[test]
    fn our_running_out_of_time_is_not_left_out() {
        assert_eq!(cells(&[(0.5, true, false)]), "less than 0.500 | less than 0.500 |");
        assert_eq!(cells(&[(1.0, false, false)]), "unknown | unknown |");
    }
}
