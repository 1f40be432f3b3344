//! The paper's axioms for an [`AdmissibleOrder`] as a test, for authors of their own.
//!
//! ```
//! use tipres_path::{Quiver, Wreath, conformance::check_order};
//!
//! check_order(&Wreath::default(), &Quiver::with_loops(["x", "y"])?)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::cmp::Ordering::{Equal, Greater};

use indexmap::IndexSet;

use crate::{AdmissibleOrder, Arrow, Path, Quiver};

/// The paths in each half of the sample: the shortest ones, and pieces of long walks.
const SAMPLE: usize = 80;
const WALK_LENGTH: usize = 9;
/// The arrows that each pair of paths is multiplied by, on each side.
const MULTIPLIERS: usize = 4;

/// An axiom that an order breaks.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the law `{law}` fails for {}", .paths.join(", "))]
#[non_exhaustive]
pub struct OrderViolation {
    /// The law, in the variables p, q and r.
    pub law: &'static str,
    /// The values of the variables. The empty word is `1`.
    pub paths: Vec<String>,
}

/// Tests, on a fixed sample of paths of `quiver`, that the order is total, that multiplying on
/// either side keeps it, that a path is larger than its proper factors, and that the order is
/// what it [describes](AdmissibleOrder::describe) itself as.
///
/// No sample can show an infinite descending chain. On words in finitely many letters there is none
/// once the other axioms hold, by Higman's lemma. Passing is evidence, not proof.
///
/// # Errors
/// The first law that fails, with the paths that show it.
pub fn check_order(order: &dyn AdmissibleOrder, quiver: &Quiver) -> Result<(), OrderViolation> {
    let suite = Suite { order, quiver, words: sample(quiver) };
    suite.is_total()?;
    suite.factors_are_smaller()?;
    suite.products_keep_the_order()?;
    suite.matches_its_description()
}

struct Suite<'a> {
    order: &'a dyn AdmissibleOrder,
    quiver: &'a Quiver,
    words: Vec<Vec<Arrow>>,
}

impl Suite<'_> {
    fn above(&self, p: &[Arrow], q: &[Arrow]) -> bool {
        self.order.compare(self.quiver, p, q) == Greater
    }

    fn require(
        &self,
        holds: bool,
        law: &'static str,
        words: &[&[Arrow]],
    ) -> Result<(), OrderViolation> {
        let text = |word: &&[Arrow]| {
            let path =
                word.first().and_then(|&a| Path::new(self.quiver, self.quiver.source(a), word));
            path.map_or_else(|| "1".to_owned(), |path| path.format(self.quiver))
        };
        if holds {
            Ok(())
        } else {
            Err(OrderViolation { law, paths: words.iter().map(text).collect() })
        }
    }

    fn pairs(&self) -> impl Iterator<Item = (&[Arrow], &[Arrow])> {
        self.words.iter().flat_map(|p| self.words.iter().map(move |q| (&p[..], &q[..])))
    }

    fn is_total(&self) -> Result<(), OrderViolation> {
        for (p, q) in self.pairs() {
            let (forth, back) =
                (self.order.compare(self.quiver, p, q), self.order.compare(self.quiver, q, p));
            self.require((forth == Equal) == (p == q), "p and q tie only if p = q", &[p, q])?;
            self.require(forth == back.reverse(), "p > q exactly if q < p", &[p, q])?;
        }
        let row = |p: &Vec<Arrow>| self.words.iter().map(|q| self.above(p, q)).collect();
        let above: Vec<Vec<bool>> = self.words.iter().map(row).collect();
        let all = || 0..self.words.len();
        for (i, j) in all().flat_map(|i| all().map(move |j| (i, j))).filter(|&(i, j)| above[i][j]) {
            if let Some(k) = all().find(|&k| above[j][k] && !above[i][k]) {
                return self.require(
                    false,
                    "p > q > r implies p > r",
                    &[i, j, k].map(|n| &self.words[n][..]),
                );
            }
        }
        Ok(())
    }

    fn matches_its_description(&self) -> Result<(), OrderViolation> {
        let Some(named) = self.order.describe(self.quiver) else { return Ok(()) };
        self.pairs().try_for_each(|(p, q)| {
            let agree = self.order.compare(self.quiver, p, q) == named.compare(self.quiver, p, q);
            self.require(agree, "p and q compare as in the description", &[p, q])
        })
    }

    fn factors_are_smaller(&self) -> Result<(), OrderViolation> {
        for p in &self.words {
            let factors = (1..p.len()).flat_map(|length| p.windows(length));
            for q in factors.chain([&p[..0]]) {
                self.require(self.above(p, q), "p > q for a proper factor q", &[p, q])?;
            }
        }
        Ok(())
    }

    fn products_keep_the_order(&self) -> Result<(), OrderViolation> {
        let quiver = self.quiver;
        for (p, q) in self.pairs().filter(|(p, q)| self.above(p, q)) {
            let (source, target) = (quiver.source(p[0]), quiver.target(p[p.len() - 1]));
            let after = quiver
                .arrows_from(target)
                .iter()
                .filter(|_| target == quiver.target(q[q.len() - 1]));
            for r in after.take(MULTIPLIERS).map(std::slice::from_ref) {
                self.require(
                    self.above(&[p, r].concat(), &[q, r].concat()),
                    "p > q implies pr > qr",
                    &[p, q, r],
                )?;
            }
            let before = quiver.arrows_to(source).iter().filter(|_| source == quiver.source(q[0]));
            for r in before.take(MULTIPLIERS).map(std::slice::from_ref) {
                self.require(
                    self.above(&[r, p].concat(), &[r, q].concat()),
                    "p > q implies rp > rq",
                    &[p, q, r],
                )?;
            }
        }
        Ok(())
    }
}

/// Paths of positive length. The pieces of one walk share their ends, so that products exist.
fn sample(quiver: &Quiver) -> Vec<Vec<Arrow>> {
    let after = |word: &[Arrow]| quiver.arrows_from(quiver.target(word[word.len() - 1]));
    let mut words: IndexSet<_, hashbrown::DefaultHashBuilder> =
        quiver.arrows().take(SAMPLE / 4).map(|a| vec![a]).collect();
    for position in 0..SAMPLE {
        let Some(word) = words.get_index(position).cloned() else { break };
        let room = SAMPLE - words.len();
        words.extend(after(&word).iter().take(room).map(|&a| [&word[..], &[a]].concat()));
    }
    let mut state = 1_u64;
    let mut choose = |arrows: &[Arrow]| {
        state = state.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
        arrows.get(((state >> 33) as usize).checked_rem(arrows.len())?).copied()
    };
    let arrows: Vec<_> = quiver.arrows().collect();
    for _ in 0..SAMPLE / 8 {
        let Some(mut walk) = choose(&arrows).map(|a| vec![a]) else { break };
        while let Some(next) = choose(after(&walk)).filter(|_| walk.len() < WALK_LENGTH) {
            walk.push(next);
        }
        for length in (1..=walk.len()).rev().step_by(2).take(4) {
            words.extend([walk[..length].to_vec(), walk[walk.len() - length..].to_vec()]);
        }
    }
    words.into_iter().collect()
}
