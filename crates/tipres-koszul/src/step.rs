//! From the fⁿ to the fⁿ⁺¹, by either construction of section 6.
//!
//! The fⁿ⁺¹ are the reduced echelon basis of A ∩ B, where A is spanned by the fⁿ·a for arrows a,
//! and B by the fⁿ⁻¹·g for quadratic relations g. That basis is unique, so the constructions
//! agree term by term. The fⁿ⁻¹ generate a free R-module, so both work in coordinates
//! (fⁿ⁻¹, arrow, arrow) and never see a longer path.

use std::collections::BTreeMap;

use hashbrown::{DefaultHashBuilder, HashMap};
use indexmap::IndexSet;
use tipres_compact::{Sort, parallel_map};
use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_linalg::to_u32;
use tipres_module::free::Term;
use tipres_path::Vertex;

use crate::quadratic::{Letter, Quadratic};
use crate::rows::{Bilinear, Form, Linear, Tracked, cancel};

/// Fewer overlaps than this are not worth waking the threads.
const PARALLEL_OVERLAPS: usize = 2048;

/// How many overlaps are tried for a quick proof that the next term is not zero.
const PROBES: usize = 64;

/// How many terms are reduced between two polls of the control value.
const TERMS_PER_POLL: usize = 256;

/// The two ways to find the next term. They give the same matrices.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Construction {
    /// The main step, restricted to the overlaps with quadratic tips.
    #[default]
    Overlaps,
    /// The intersection A ∩ B, by linear algebra.
    Intersection,
}

/// The fⁿ, in reduced echelon form, ready for the next step.
pub(crate) struct NextTerm<'a, F: Field> {
    algebra: &'a Quadratic<F>,
    forms: &'a [Form<F>],
    /// The index of the form with each tip.
    tips: HashMap<Linear, u32>,
    control: &'a Control,
}

impl<'a, F: Field> NextTerm<'a, F> {
    pub(crate) fn new(
        algebra: &'a Quadratic<F>,
        forms: &'a [Form<F>],
        control: &'a Control,
    ) -> Result<Self, Stopped> {
        let tips = forms.iter().map(|f| f[0].monomial()).zip(0..to_u32(forms.len())?).collect();
        Ok(Self { algebra, forms, tips, control })
    }

    /// The pairs (j, b) for which tip(fⁿⱼ)·b ends in the tip of a relation, in increasing order.
    fn overlaps(&self) -> impl Iterator<Item = Linear> {
        (0..).zip(self.forms).flat_map(|(j, f)| {
            let (_, a) = f[0].monomial();
            self.algebra.relations_from(a..a + 1).iter().map(move |g| (j, g[0].word))
        })
    }

    /// Whether one of the first overlaps already gives an fⁿ⁺¹.
    pub(crate) fn visibly_continues(&self) -> Result<bool, Stopped> {
        for overlap in self.overlaps().take(PROBES) {
            if self.main_step(overlap)?.0.is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The fⁿ⁺¹ by overlaps. With a quadratic Gröbner basis and a linear module, each overlap
    /// gives one. Otherwise some leave a remainder, and their combinations without one do.
    pub(crate) fn by_overlaps(&self) -> Result<Vec<Form<F>>, Stopped> {
        let count = self.overlaps().count();
        self.control.reserve(count.saturating_mul(size_of::<[Form<F>; 4]>()))?;
        let overlaps: Vec<_> = self.overlaps().collect();
        let reduced: Vec<_> = if count < PARALLEL_OVERLAPS {
            overlaps.iter().map(|&overlap| self.main_step(overlap)).collect::<Result<_, _>>()?
        } else {
            parallel_map(count, |i| self.main_step(overlaps[i]))
                .into_iter()
                .collect::<Result<_, _>>()?
        };
        let (done, open): (Vec<_>, Vec<_>) = reduced.into_iter().partition(|(x, _)| x.is_empty());
        let mut next: Vec<_> = done.into_iter().map(|(_, f)| f).collect();
        if !open.is_empty() {
            next.extend(cancel(self.algebra.ring.field(), open, self.control)?);
            next.sort_compact_by_key(|f| f[0].monomial());
        }
        Ok(next)
    }

    /// Reduces fⁿⱼ·b by the fⁿ⁻¹·g and the fⁿ·a. Returns the remainder, and the element of A that
    /// is congruent to it modulo B. Relations go first, so that element holds no other overlap.
    fn main_step(&self, (j, b): Linear) -> Result<Tracked<F>, Stopped> {
        let field = self.algebra.ring.field();
        let start = self.forms[j as usize].iter().map(|term| times(term, b));
        let mut waiting = BTreeMap::new();
        waiting.extend(start);
        let (mut remainder, mut form) = (Vec::new(), vec![Term::new((j, b), field.one())]);
        for count in 0.. {
            let Some(((i, a, b), c)) = waiting.pop_first() else { break };
            if count % TERMS_PER_POLL == 0 {
                self.control.check()?;
            }
            if field.is_zero(&c) {
                continue;
            }
            let factor = field.neg(&c);
            let mut subtract = |key, d| {
                field.add_product(waiting.entry(key).or_insert_with(|| field.zero()), &factor, d);
            };
            if let Some(g) = self.algebra.relation(a, b) {
                g[1..].iter().for_each(|t| subtract((i, t.generator, t.word), &t.coefficient));
            } else if let Some(&k) = self.tips.get(&(i, a)) {
                self.forms[k as usize][1..]
                    .iter()
                    .for_each(|t| subtract((t.generator, t.word, b), &t.coefficient));
                form.push(Term::new((k, b), factor));
            } else {
                remainder.push(((i, a, b), c));
            }
        }
        Ok((remainder, form))
    }

    /// The fⁿ⁺¹ by Zassenhaus's method, given the vertices where the fⁿ⁻¹ end.
    pub(crate) fn by_intersection(&self, below: &[Vertex]) -> Result<Vec<Form<F>>, Stopped> {
        let field = self.algebra.ring.field();
        let mut met = IndexSet::<Bilinear, DefaultHashBuilder>::default();
        let mut b_rows = Vec::new();
        for (i, &vertex) in (0..).zip(below) {
            self.control.check()?;
            for g in self.algebra.relations_from(self.algebra.letters_from(vertex)) {
                let row: Vec<_> =
                    g.iter().map(|t| ((i, t.generator, t.word), t.coefficient.clone())).collect();
                met.extend(row.iter().map(|term| term.0));
                b_rows.push((row, Vec::new()));
            }
        }
        // The fⁿ·b have distinct tips, so one whose tip is never met has no part in A ∩ B.
        let (mut rows, mut done) = (Vec::new(), 0);
        while let Some(&(i, a, b)) = met.get_index(done) {
            done += 1;
            let Some(&j) = self.tips.get(&(i, a)) else { continue };
            self.control.check()?;
            let f = &self.forms[j as usize];
            let row: Vec<_> = f.iter().map(|term| times(term, b)).collect();
            met.extend(row.iter().map(|term| term.0));
            rows.push((row, vec![Term::new((j, b), field.one())]));
        }
        rows.sort_compact_by_key(|(row, _)| row[0].0);
        rows.extend(b_rows);
        cancel(field, rows, self.control)
    }
}

fn times<C: Clone>(term: &Term<Letter, C>, b: Letter) -> (Bilinear, C) {
    ((term.generator, term.word, b), term.coefficient.clone())
}
