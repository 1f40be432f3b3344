//! The reader's limits. Each is tested before the work or the memory that it guards is spent.

use tipres_control::Control;

use super::Cause;
use super::diagnostic::{Fault, Result};
use super::syntax::Span;

/// A bound on something that the text may ask for.
#[derive(Clone, Copy)]
pub(crate) struct Limit {
    what: &'static str,
    pub(crate) most: usize,
}

pub(crate) const BYTES: Limit = Limit { what: "the size of the text in bytes", most: 32 << 20 };
pub(crate) const TOKENS: Limit =
    Limit { what: "the number of names, numbers and signs", most: 10_000_000 };
pub(crate) const NESTING: Limit = Limit { what: "the nesting of brackets", most: 200 };
pub(crate) const DIGITS: Limit = Limit { what: "the number of digits", most: 100_000 };
pub(crate) const EXPONENT: Limit = Limit { what: "the exponent", most: 1_000_000 };
pub(crate) const LENGTH: Limit = Limit { what: "the length of the path", most: 1_000_000 };
pub(crate) const VERTICES: Limit = Limit { what: "the number of vertices", most: 1_000_000 };
pub(crate) const NAMES: Limit = Limit { what: "the number of names in a range", most: 100_000 };
pub(crate) const PERMUTATIONS: Limit = Limit { what: "the number of permutations", most: 100 };
pub(crate) const POINTS: Limit = Limit { what: "the number of points", most: 10_000 };
pub(crate) const SUMMANDS: Limit = Limit { what: "the number of summands", most: 100_000 };
pub(crate) const OPERATIONS: Limit = Limit { what: "the nesting of operations", most: 100 };
pub(crate) const WEIGHT: Limit = Limit { what: "the weight", most: u32::MAX as usize };
pub(crate) const DEGREE: Limit = Limit { what: "the degree", most: usize::MAX / 2 };
pub(crate) const DIMENSION: Limit = Limit { what: "the dimension", most: 1_000_000 };
pub(crate) const FIELD_BITS: Limit =
    Limit { what: "the size in bits of the order of the field", most: 8192 };

/// The different warnings that are shown.
pub(crate) const WARNINGS: usize = 20;

/// The allowance for multiplying out, and what each byte of text adds to it.
const EXPANSION: usize = 128 << 20;
const EXPANSION_PER_BYTE: usize = 64;

/// What is spent between two polls of the control value.
const POLL: usize = 1 << 16;

impl Limit {
    pub(crate) fn check(self, count: usize, span: Span) -> Result<usize> {
        if count <= self.most { Ok(count) } else { Err(self.passed(span)) }
    }

    fn passed(self, span: Span) -> Fault {
        Fault::new(span, Cause::Limit { what: self.what, limit: self.most as u64 })
    }
}

/// The work left for multiplying out one text, in rough bytes written.
pub(crate) struct Budget<'a> {
    allowance: Limit,
    spent: usize,
    next_poll: usize,
    control: &'a Control,
}

impl<'a> Budget<'a> {
    pub(crate) fn new(text: &str, control: &'a Control) -> Self {
        let most = EXPANSION + EXPANSION_PER_BYTE * text.len();
        let allowance = Limit { what: "the size in bytes of the multiplied-out terms", most };
        Self { allowance, spent: 0, next_poll: POLL, control }
    }

    pub(crate) fn control(&self) -> &'a Control {
        self.control
    }

    pub(crate) fn spend(&mut self, bytes: usize, span: Span) -> Result<()> {
        self.spent = self.spent.saturating_add(bytes);
        if self.spent > self.allowance.most {
            let help = "give a large factor a name: add an arrow and a relation that defines it";
            return Err(self.allowance.passed(span).help(help));
        }
        if self.spent >= self.next_poll {
            self.next_poll = self.spent.saturating_add(POLL);
            let poll = self.control.check().and_then(|()| self.control.reserve(bytes));
            poll.map_err(|stopped| Fault::new(span, stopped))?;
        }
        Ok(())
    }

    /// Pays for so many terms with so many arrows between them.
    pub(crate) fn spend_terms(&mut self, terms: usize, arrows: usize, span: Span) -> Result<()> {
        self.spend(terms.saturating_mul(64).saturating_add(arrows.saturating_mul(4)), span)
    }

    /// Pays for arithmetic on scalars of these sizes. Reducing a fraction takes quadratic time.
    pub(crate) fn spend_arithmetic(&mut self, a: u64, b: u64, span: Span) -> Result<()> {
        let cost = (a.saturating_mul(b) / 64).saturating_add(a).saturating_add(b).max(4);
        self.spend(usize::try_from(cost).unwrap_or(usize::MAX), span)
    }
}
