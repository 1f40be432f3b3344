//! That the complex is exact. Each image is known to lie in the kernel before it.
//!
//! Where dimensions are finite, exactness so far gives the dimension of the next kernel, and it is
//! enough to find that many monomials among the tips of the image. Otherwise generators of the
//! kernel are computed, and each is reduced to zero by the image.

use num_bigint::BigInt;
use tipres_control::{Control, Phase, Progress};
use tipres_field::Field;
use tipres_path::Degree;

use crate::algebra::{Algebra, Vector};
use crate::complex::Complex;
use crate::dimensions::{Chains, HilbertSeries, Sizes, roots};
use crate::error::Result;
use crate::submodule::{ALLOWANCE, Submodule};
use crate::{Defect, Flaw, Place, Reach, VerifyError};

impl<F: Field> Complex<F> {
    /// Graded: compares Hilbert series, degree by degree.
    ///
    /// The kernel in Lⁿ is generated in the degrees of Torₙ₊₁(M, Λ/J) and of the generators of Lⁿ.
    /// So an image that fills it through those degrees fills it in all.
    pub(crate) fn check_by_degree(
        &self,
        algebra: &mut Algebra<F>,
        relations: &Submodule<F>,
    ) -> Result<()> {
        let (free, tips) = (&self.module.free, || relations.reducer.tips());
        let mut chains =
            Chains::new(tips().map(|tip| (algebra.words[tip.1].state, free.degree(algebra, tip))));
        // The series of what the next map must cover. The augmentation, with the relations, covers all.
        let mut kernel = HilbertSeries::default();
        kernel.add(algebra, free, roots(algebra, free), 1);
        let mut last_degree = free.top();
        for (n, map) in self.maps.iter().enumerate() {
            self.fill_by_degree(
                algebra,
                n,
                kernel.clone(),
                self.reach.min(Reach::ThroughDegree(last_degree)),
            )?;
            if n == 0 {
                kernel.add(algebra, free, tips(), -1);
            }
            // It is zero below the generators that cover it, and forgetting that keeps the work linear.
            let lowest = map
                .source
                .degrees
                .iter()
                .flatten()
                .min()
                .filter(|&&lowest| self.reach.covers(lowest));
            while kernel.first().is_some_and(|(degree, _)| Some(&degree) < lowest) {
                algebra.control.check()?;
                kernel.drop_first(&algebra.automaton);
            }
            kernel.negate();
            kernel.add(algebra, &map.source, roots(algebra, &map.source), 1);
            last_degree = chains.top().max(map.source.top());
            chains = chains.next(algebra)?;
        }
        Ok(())
    }

    fn fill_by_degree(
        &self,
        algebra: &mut Algebra<F>,
        n: usize,
        mut missing: HilbertSeries,
        reach: Reach,
    ) -> Result<()> {
        let mut image = self.image(algebra, n, reach);
        while let Some((degree, mut count)) =
            missing.first().filter(|(degree, _)| reach.covers(*degree))
        {
            algebra.control.check()?;
            image.skip_to(degree);
            while count > BigInt::ZERO {
                let change = image.advance(algebra, Reach::ThroughDegree(degree))?;
                missing.add(
                    algebra,
                    self.target(n),
                    [change.ok_or_else(|| self.gap(n, Some(degree)))?.gained],
                    -1,
                );
                count -= 1;
            }
            missing.drop_first(&algebra.automaton);
        }
        Ok(())
    }

    /// Finite-dimensional: compares dimensions.
    pub(crate) fn check_by_dimension(
        &self,
        algebra: &mut Algebra<F>,
        sizes: &Sizes,
        relations: &Submodule<F>,
    ) -> Result<()> {
        let mut kernel = sizes.below(algebra, roots(algebra, &self.module.free));
        for (n, map) in self.maps.iter().enumerate() {
            match self.findings(n) {
                Some(findings) if kernel == findings.image_dimension.into() => {}
                Some(_) => return Err(self.gap(n, None)),
                None => self.fill(algebra, sizes, n, kernel.clone())?,
            }
            if n == 0 {
                kernel -= sizes.below(algebra, relations.reducer.tips());
            }
            kernel = sizes.below(algebra, roots(algebra, &map.source)) - kernel;
        }
        Ok(())
    }

    fn fill(
        &self,
        algebra: &mut Algebra<F>,
        sizes: &Sizes,
        n: usize,
        mut missing: BigInt,
    ) -> Result<()> {
        let mut image = self.image(algebra, n, Reach::Everywhere);
        while missing > BigInt::ZERO {
            let change =
                image.advance(algebra, Reach::Everywhere)?.ok_or_else(|| self.gap(n, None))?;
            missing += sizes.below(algebra, change.lost) - sizes.below(algebra, [change.gained]);
        }
        Ok(())
    }

    /// Neither: computes each kernel from the graph of its map, whose source is passive.
    pub(crate) fn check_by_syzygies(&self, algebra: &mut Algebra<F>) -> Result<()> {
        let mut target = self.module.free.clone();
        let mut kernel = target.units(algebra);
        for (n, map) in self.maps.iter().enumerate() {
            report(algebra.control, n, map.source.rank());
            let (rank, is_last) = (target.rank(), n + 1 == self.maps.len());
            let pairs = map.columns.iter().zip(&map.source.vertices).zip(rank..).map(
                |((column, &vertex), j)| {
                    if is_last {
                        column.clone()
                    } else {
                        [column.clone(), algebra.unit(j, vertex)].concat()
                    }
                },
            );
            let mut graph =
                Submodule::new(algebra, &target, Reach::Everywhere, self.zeros(n).chain(pairs));
            let complete = graph.try_complete(algebra, ALLOWANCE)?;
            let undecided = VerifyError::Undecided(Place::Step(n));
            for x in kernel {
                if !graph.reduces(algebra, x)? {
                    return Err(if complete { self.gap(n, None) } else { undecided });
                }
            }
            if !complete && !is_last {
                return Err(undecided);
            }
            let in_source =
                |x: Vector<F>| x.into_iter().map(|((j, word), c)| ((j - rank, word), c)).collect();
            kernel = graph.passive.into_iter().map(in_source).collect();
            target = map.source.induced(algebra, &map.columns, &target);
        }
        Ok(())
    }

    fn image(&self, algebra: &Algebra<F>, n: usize, reach: Reach) -> Submodule<F> {
        report(algebra.control, n, self.maps[n].source.rank());
        Submodule::new(
            algebra,
            self.target(n),
            reach,
            self.maps[n].columns.iter().cloned().chain(self.zeros(n)),
        )
    }

    /// Map n does not cover what it should.
    pub(crate) fn gap(&self, n: usize, degree: Option<Degree>) -> VerifyError {
        let (place, defect) = match n {
            0 => (Place::Module, Defect::NotOnto),
            _ if self.maps[n].source.rank() == 0 => (Place::Step(n - 1), Defect::DoesNotTerminate),
            _ => (Place::Step(n - 1), Defect::NotExact),
        };
        Flaw { place, defect, degree }.into()
    }
}

pub(crate) fn report(control: &Control, step: usize, size: usize) {
    let mut progress = Progress::new(Phase::Resolution);
    (progress.step, progress.size) = (Some(step), size);
    control.report(&progress);
}
