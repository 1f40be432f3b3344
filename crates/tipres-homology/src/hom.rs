//! The complex Hom(P, N) for a finite-dimensional module N.
//!
//! Hom(vΛ, N) = Nv, so a cochain has a coordinate for each generator and each basis vector of N
//! at its vertex. Its internal degree is the generator's minus the basis vector's. A resolution
//! that is right through degree D has every generator that internal degrees up to D − top(N) meet.

use std::sync::Arc;

use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::Word;
use tipres_linalg::{Sum, to_u32};
use tipres_module::Representation;
use tipres_resolution::{Guarantee, Resolution};

use crate::Resolved;
use crate::cohomology::{Cochains, Cohomology, Layout};
use crate::error::{HomologyError, Result};
use crate::linear::{Table, signed};
use crate::map::{Map, Step};
use crate::pull_back::{Actions, Entries};

#[derive(Debug)]
pub(crate) struct Hom<F: Field> {
    pub(crate) source: Resolved<F>,
    pub(crate) target: Representation<F>,
    /// The degrees of the basis of N, when both modules are graded.
    degrees: Option<Vec<i64>>,
    /// The highest of them.
    top: i64,
    /// Whether every arrow acts as zero on N.
    pub(crate) semisimple: bool,
    spaces: Vec<Space<F>>,
    pub(crate) cohomology: Cohomology<F>,
    /// The resolution's guarantee, in its own degrees, with the lowest bound that it has had.
    pub(crate) guarantee: Guarantee,
}

/// Hom(Pₙ, N).
#[derive(Debug)]
pub(crate) struct Space<F: Field> {
    pub(crate) step: Arc<Step<F>>,
    pub(crate) layout: Layout,
}

impl<F: Field> Hom<F> {
    /// `lowering` is subtracted from the degrees of `target`.
    pub(crate) fn new(
        source: &Resolved<F>,
        target: Representation<F>,
        lowering: i64,
    ) -> Result<Self> {
        let degrees = target.degrees().filter(|_| source.is_graded());
        let lower = |degrees: &[u64]| degrees.iter().map(|&d| Ok(signed(d)? - lowering)).collect();
        let degrees: Option<Vec<i64>> =
            degrees.map(lower).map_or(Ok(None), |d: Result<_>| d.map(Some))?;
        let mut arrows = target.ring().quiver().arrows();
        Ok(Self {
            source: source.clone(),
            top: degrees.iter().flatten().copied().max().unwrap_or(0),
            degrees,
            semisimple: arrows.all(|arrow| target.rows(arrow).next().is_none()),
            target,
            spaces: Vec::new(),
            cohomology: Cohomology::new(source.field()),
            guarantee: source.guarantee(),
        })
    }

    pub(crate) fn is_graded(&self) -> bool {
        self.degrees.is_some()
    }

    /// The highest degree of N.
    pub(crate) fn top(&self) -> u64 {
        u64::try_from(self.top).unwrap_or(0)
    }

    /// A space below the number of finished degrees.
    pub(crate) fn space(&self, n: usize) -> &Space<F> {
        &self.spaces[n]
    }

    /// Computes the cohomology in degrees 0 to `length`.
    pub(crate) fn extend(&mut self, length: usize, control: &Control) -> Result<()> {
        for n in self.cohomology.len()..=length {
            self.lay_out(n, control)?;
            // Then δ is zero, and the next term, which is the dearest, is not needed.
            let coboundary = if self.semisimple && self.source.inspect(Resolution::is_minimal) {
                Vec::new()
            } else {
                self.lay_out(n + 1, control)?;
                self.pull_back(&self.spaces[n + 1].step.map, n + 1, n, control)?
            };
            let cochains =
                Cochains { degrees: self.internal_degrees(n)?, cutoff: self.cutoff()?, coboundary };
            self.cohomology.push(cochains, control)?;
        }
        Ok(())
    }

    fn lay_out(&mut self, n: usize, control: &Control) -> Result<()> {
        if n == self.spaces.len() {
            let step = self.source.step(n, control)?;
            let sizes = step.term.vertices().iter().map(|&v| self.target.basis(v).len());
            self.spaces.push(Space { layout: Layout::new(sizes, control)?, step });
        }
        Ok(())
    }

    fn internal_degrees(&self, n: usize) -> Result<Vec<i64>> {
        let (term, mut all) = (&self.spaces[n].step.term, Vec::new());
        for (&vertex, generator) in term.vertices().iter().zip(0..u32::MAX) {
            let degree = signed(term.degree(generator))?;
            let internal =
                |b: usize| self.degrees.as_ref().map_or(0, |degrees| degree - degrees[b]);
            all.extend(self.target.basis(vertex).map(internal));
        }
        Ok(all)
    }

    /// Takes up the resolution's present guarantee, and gives the last internal degree that it covers.
    fn cutoff(&mut self) -> Result<i64> {
        use Guarantee::{Exact, ThroughDegree};
        let guarantee = match (self.guarantee, self.source.guarantee()) {
            (ThroughDegree(old), ThroughDegree(new)) => ThroughDegree(old.min(new)),
            (Guarantee::AssumesKoszul, Exact) => Exact,
            (weaker, Exact) | (Exact, weaker) => weaker,
            (old, new) if old == new => old,
            _ => return Err(HomologyError::NeedsExact),
        };
        let cutoff = match guarantee {
            ThroughDegree(_) if !self.is_graded() => return Err(HomologyError::NeedsExact),
            ThroughDegree(bound) => match bound.checked_sub(self.top()) {
                Some(cutoff) => signed(cutoff).unwrap_or(i64::MAX),
                None => return Err(HomologyError::BoundTooLow { needed: self.top() }),
            },
            _ => i64::MAX,
        };
        self.guarantee = guarantee;
        Ok(cutoff)
    }

    /// The matrix of f ↦ f∘map, for a map to Pₙ from the term `from`.
    fn pull_back(
        &self,
        map: &Map<F>,
        from: usize,
        n: usize,
        control: &Control,
    ) -> Result<Entries<F>> {
        let words = self.source.basis().words();
        let terms = map.terms().filter(|(_, t)| !self.semisimple || words.degree(t.word) == 0);
        let mut terms = terms.map(|(j, t)| (j, t.generator, t.word, &t.coefficient));
        let layouts = [n, from].map(|n| &self.spaces[n].layout);
        Actions::new(self.source.field()).pull_back(
            &mut terms,
            &mut |w| self.action(w),
            layouts,
            control,
        )
    }

    /// The matrix of a word on N, from the basis at its source to the basis at its target.
    fn action(&self, word: Word) -> Result<Entries<F>> {
        let path = self.source.basis().words().path(word);
        let start = self.target.basis(path.target()).start;
        let mut entries = Vec::new();
        for (b, i) in self.target.basis(path.source()).zip(0..u32::MAX) {
            for (j, c) in self.target.act_by_path(&[(b, self.source.field().one())], path) {
                entries.push(((i, to_u32(j - start)?), c));
            }
        }
        Ok(entries)
    }

    /// The map Hⁿ → Hᵐ that a component Pₘ → Pₙ of a chain map induces, in the bases of classes.
    pub(crate) fn induced(
        &self,
        map: &Map<F>,
        m: usize,
        n: usize,
        control: &Control,
    ) -> Result<Table<F>> {
        let (from, to) =
            (self.cohomology.classes(n, control)?, self.cohomology.classes(m, control)?);
        let mut cocycles = Sum::new(self.source.field());
        for ((i, j), a) in self.pull_back(map, m, n, control)? {
            control.check()?;
            from.transpose
                .row(i)
                .iter()
                .for_each(|(class, b)| cocycles.add_product((*class, j), &a, b));
        }
        let mut classes = Sum::new(self.source.field());
        for ((class, j), a) in cocycles.finish() {
            control.check()?;
            to.projection
                .row(j)
                .iter()
                .for_each(|(image, b)| classes.add_product((class, *image), &a, b));
        }
        Ok(Table::new(classes.finish()))
    }
}
