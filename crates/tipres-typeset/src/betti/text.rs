//! The layout of a Betti table. Its size follows the number of nonzero entries, whatever the length or the degrees.

use std::collections::BTreeSet;
use std::fmt::{self, Display, Formatter};

use tipres_resolution::{Guarantee, HomologicalDimension};

use super::{BettiTable, Step};

/// The room for the columns of one block; a longer table goes on in another.
const WIDTH: usize = 90;
/// A longer run of empty rows is left out.
const EMPTY_ROWS: i128 = 3;
/// A block that meets more vertices has no rows for them.
const VERTEX_ROWS: usize = 24;

impl Display for BettiTable {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let width = |(n, step): (usize, &Step)| n.max(step.rank).to_string().len();
        let widths: Vec<_> = self.steps.iter().enumerate().map(width).collect();
        let (vertex_names, mut first) = (self.vertex_names(), 0);
        while first < widths.len() {
            let mut used = 0;
            let fitting = widths[first..].iter().take_while(|&width| {
                used += width + 1;
                used <= WIDTH
            });
            let end = first + fitting.count();
            let block =
                Block { first, steps: &self.steps[first..end], widths: &widths[first..end] };
            block.write(f, &vertex_names)?;
            writeln!(f)?;
            first = end;
        }
        self.write_claims(f)
    }
}

impl BettiTable {
    fn write_claims(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.guarantee {
            Guarantee::Exact => {}
            Guarantee::ThroughDegree(d) => writeln!(
                f,
                "Right only through internal degree {d}: generators of higher degree may be missing."
            )?,
            _ => writeln!(
                f,
                "This assumes that the algebra is Koszul and the module linear, which is not proved.\n\
                 Otherwise it is only the linear strand, and no resolution."
            )?,
        }
        if !self.minimal {
            writeln!(
                f,
                "This resolution may not be minimal: its ranks need not be Betti numbers."
            )?;
        }
        let proved = self.guarantee == Guarantee::Exact;
        match (self.steps.len(), self.terminates) {
            (0, true) if proved => return writeln!(f, "The module is zero."),
            (0, _) => return writeln!(f, "No generator was found."),
            (n, true) if proved => writeln!(f, "The resolution ends at step {}.", n - 1)?,
            (n, true) => writeln!(f, "As far as that holds, it ends at step {}.", n - 1)?,
            (n, false) => writeln!(f, "Computed through step {}.", n - 1)?,
        }
        let kind = self.kind;
        match self.dimension() {
            HomologicalDimension::AtLeast(0) => {
                writeln!(f, "This does not determine the {kind} dimension.")
            }
            dimension => writeln!(f, "The {kind} dimension is {dimension}."),
        }
    }
}

/// Consecutive columns of the table.
struct Block<'a> {
    first: usize,
    steps: &'a [Step],
    widths: &'a [usize],
}

/// A label, and a count for each column; a heading has none.
type Row = (String, Vec<Option<usize>>);

impl Block<'_> {
    fn write(&self, f: &mut Formatter<'_>, vertex_names: &[&str]) -> fmt::Result {
        let mut rows = vec![
            self.row(String::new(), |n, _| Some(n)),
            self.row("total:".to_owned(), |_, step| Some(step.rank)),
        ];
        self.add_degrees(&mut rows);
        let vertices: BTreeSet<_> = self.steps.iter().flat_map(|s| s.by_vertex.keys()).collect();
        if vertex_names.len() > 1 && vertices.len() <= VERTEX_ROWS {
            rows.push((String::new(), Vec::new()));
            for &v in vertices {
                let label = format!("{}:", vertex_names[v].escape_debug());
                rows.push(self.row(label, |_, step| step.by_vertex.get(&v).copied()));
            }
        }
        let margin = rows.iter().map(|(label, _)| label.chars().count()).max().unwrap_or(0);
        for (label, counts) in rows {
            if !(label.is_empty() && counts.is_empty()) {
                // A width in a format string stops at 2^16, and a name does not.
                write!(f, "{}{label}", " ".repeat(margin - label.chars().count()))?;
            }
            for (count, width) in counts.into_iter().zip(self.widths) {
                match count {
                    Some(count) => write!(f, " {count:>width$}")?,
                    None => write!(f, " {:>width$}", ".")?,
                }
            }
            writeln!(f)?;
        }
        Ok(())
    }

    /// Row i counts the generators of degree n + i at step n. Off a minimal resolution i can be negative.
    fn add_degrees(&self, rows: &mut Vec<Row>) {
        let mut occupied = BTreeSet::new();
        for (n, step) in (self.first..).zip(self.steps) {
            let degrees = step.by_degree.iter().flat_map(|counts| counts.keys());
            occupied.extend(degrees.map(|&degree| i128::from(degree) - n as i128));
        }
        let mut next = occupied.first().copied().unwrap_or(0);
        for last in occupied {
            if last - next > EMPTY_ROWS {
                rows.push(("...".to_owned(), Vec::new()));
                next = last;
            }
            for i in next..=last {
                rows.push(self.row(format!("{i}:"), |n, step| {
                    step.by_degree.as_ref()?.get(&u64::try_from(i + n as i128).ok()?).copied()
                }));
            }
            next = last + 1;
        }
    }

    fn row(&self, label: String, count: impl Fn(usize, &Step) -> Option<usize>) -> Row {
        (label, (self.first..).zip(self.steps).map(|(n, step)| count(n, step)).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A minimal resolution over one vertex, by the degrees of its generators.
    fn table(degrees: impl IntoIterator<Item = Vec<u64>>) -> BettiTable {
        let step = |degrees: Vec<u64>| Step {
            rank: degrees.len(),
            by_vertex: [(0, degrees.len())].into(),
            by_degree: Some(super::super::tally(degrees.into_iter())),
        };
        let steps: Vec<_> = degrees.into_iter().map(step).collect();
        BettiTable {
            quiver: tipres_path::Quiver::with_loops(["x"]).unwrap(),
            kind: "projective",
            steps,
            guarantee: Guarantee::Exact,
            minimal: true,
            terminates: true,
        }
    }

    #[test]
    fn the_layout_is_that_of_macaulay2() {
        // `betti res ideal(x^2, y^3)` in Macaulay2.
        let text = table([vec![0], vec![2, 3], vec![5]]).to_string();
        let expected = [
            "       0 1 2",
            "total: 1 2 1",
            "    0: 1 . .",
            "    1: . 1 .",
            "    2: . 1 .",
            "    3: . . 1",
        ];
        assert_eq!(text.lines().take(6).collect::<Vec<_>>(), expected);
    }

    #[test]
    fn long_tables_with_far_apart_degrees_stay_small() {
        let text = table((0..10_000).map(|n| vec![n * 1_000_000_000])).to_string();
        assert!(text.lines().all(|line| line.len() <= WIDTH + 20));
        assert!(text.lines().count() < 3 * 10_000);
        // The heading of step 1, then each step's total and its entry.
        assert_eq!(text.split_whitespace().filter(|&word| word == "1").count(), 1 + 2 * 10_000);
    }
}
