//! The claimed maps in normal form: that they fit, respect the degrees, and compose to zero.
//!
//! A generator beyond the reach gets the column zero. Homogeneous columns within the reach never
//! refer to it.

use tipres_field::Field;
use tipres_path::{Degree, Quiver};

use crate::algebra::{Algebra, Vector};
use crate::error::Result;
use crate::free::Free;
use crate::packed::Findings;
use crate::rows::Images;
use crate::submodule::Submodule;
use crate::{Claim, Column, Defect, Place, Reach, Step, VerifyError};

/// Sums of degrees stay far from overflow below this.
const MAX_DEGREE: Degree = 1 << 62;

/// Checks every index and path, so that nothing later can meet a foreign one.
pub(crate) fn check_shapes<F: Field>(claim: &Claim<F>) -> Result<()> {
    let quiver = claim.ring.quiver();
    let generators_fit = |step: &Step<F>| {
        let fit = |degrees: &Vec<_>| {
            degrees.len() == step.vertices.len() && degrees.iter().all(|&d| d < MAX_DEGREE)
        };
        step.vertices.iter().all(|v| v.index() < quiver.vertex_count())
            && step.degrees.as_ref().is_none_or(fit)
    };
    let mut target = &claim.presentation;
    let relations_fit = target.columns.iter().all(|column| fits(quiver, column, target));
    Defect::Malformed.unless(generators_fit(target) && relations_fit, Place::Module)?;
    for (n, step) in claim.steps.iter().enumerate() {
        let alike = step.degrees.is_some() == claim.steps[0].degrees.is_some();
        Defect::Malformed.unless(
            alike && generators_fit(step) && step.columns.len() == step.vertices.len(),
            Place::Step(n),
        )?;
        for (j, (column, &vertex)) in step.columns.iter().zip(&step.vertices).enumerate() {
            let ends = column.first().is_none_or(|(_, path, _)| path.target() == vertex);
            Defect::Malformed.unless(
                ends && fits(quiver, column, target),
                Place::Column { step: n, column: j },
            )?;
        }
        target = step;
    }
    Ok(())
}

/// Whether a column is a right uniform element of the target.
fn fits<F: Field>(quiver: &Quiver, column: &Column<F>, target: &Step<F>) -> bool {
    column.iter().all(|(row, path, _)| {
        quiver.contains(path)
            && target.vertices.get(*row) == Some(&path.source())
            && path.target() == column[0].1.target()
    })
}

pub(crate) struct Map<F: Field> {
    pub(crate) source: Free,
    pub(crate) columns: Vec<Vector<F>>,
}

/// The module M as a projective modulo relations.
pub(crate) struct Cokernel<F: Field> {
    pub(crate) free: Free,
    pub(crate) relations: Vec<Vector<F>>,
}

impl<F: Field> Cokernel<F> {
    pub(crate) fn new(
        algebra: &mut Algebra<F>,
        presentation: &Step<F>,
        graded: bool,
    ) -> Result<Self> {
        Defect::NotHomogeneous.unless(!graded || presentation.degrees.is_some(), Place::Module)?;
        let free = Free::new(
            presentation.vertices.clone(),
            presentation.degrees.clone().filter(|_| graded),
        );
        let mut relations = Vec::new();
        for column in &presentation.columns {
            let relation = algebra.vector(column.iter().map(|(row, path, c)| (*row, path, c)))?;
            let degree = |term: &(_, _)| free.degree(algebra, term.0);
            Defect::NotHomogeneous.unless(
                !graded || relation.iter().all(|term| degree(term) == degree(&relation[0])),
                Place::Module,
            )?;
            relations.push(relation);
        }
        Ok(Self { free, relations })
    }
}

pub(crate) struct Complex<F: Field> {
    pub(crate) module: Cokernel<F>,
    /// The augmentation and the differentials. If the resolution ends, the zero term follows.
    pub(crate) maps: Vec<Map<F>>,
    pub(crate) reach: Reach,
    /// What packed rows have shown about the maps that are dense.
    pub(crate) findings: Vec<Option<Findings>>,
}

impl<F: Field> Complex<F> {
    pub(crate) fn new(
        algebra: &mut Algebra<F>,
        claim: &Claim<F>,
        module: Cokernel<F>,
        reach: Reach,
    ) -> Result<Self> {
        let graded = module.free.degrees.is_some();
        let mut this = Self { module, maps: Vec::new(), reach, findings: Vec::new() };
        for (n, step) in claim.steps.iter().enumerate() {
            let (source, mut columns) =
                (Free::new(step.vertices.clone(), step.degrees.clone()), Vec::new());
            for (j, column) in step.columns.iter().enumerate() {
                let terms = column.iter().filter(|_| reach.covers(source.shift(j)));
                let x = algebra.vector(terms.map(|(row, path, c)| (*row, path, c)))?;
                let homogeneous = x.iter().all(|&(monomial, _)| {
                    this.target(n).degree(algebra, monomial) == source.shift(j)
                });
                Defect::NotHomogeneous
                    .unless(!graded || homogeneous, Place::Column { step: n, column: j })?;
                columns.push(x);
            }
            this.maps.push(Map { source, columns });
        }
        if claim.terminates {
            this.maps.push(Map {
                source: Free::new(Vec::new(), graded.then(Vec::new)),
                columns: Vec::new(),
            });
        }
        Ok(this)
    }

    /// Orders each term by the map out of it. Only where a count ends the work: bases may be infinite.
    pub(crate) fn rank_generators(&mut self, algebra: &Algebra<F>) {
        let mut target = &self.module.free;
        for map in &mut self.maps {
            map.source.rank_by_tips(algebra, &map.columns, target);
            target = &map.source;
        }
    }

    pub(crate) fn findings(&self, n: usize) -> Option<&Findings> {
        self.findings.get(n)?.as_ref()
    }

    /// The projective that the columns of map n lie in.
    pub(crate) fn target(&self, n: usize) -> &Free {
        n.checked_sub(1).map_or(&self.module.free, |before| &self.maps[before].source)
    }

    /// What is zero already in that projective: the relations for the augmentation, else nothing.
    pub(crate) fn zeros(&self, n: usize) -> impl Iterator<Item = Vector<F>> {
        self.module.relations.iter().take_while(move |_| n == 0).cloned()
    }

    /// Checks that each map followed by the one before is zero. `relations` is a basis of those of M,
    /// and can refute a membership only if it is `complete`.
    pub(crate) fn check_composites(
        &self,
        algebra: &mut Algebra<F>,
        relations: &mut Submodule<F>,
        complete: bool,
    ) -> Result<()> {
        for (step, pair) in (1..).zip(self.maps.windows(2)) {
            if let Some(findings) = self.findings(step - 1) {
                findings.survivor.map_or(Ok(()), |column| {
                    Err(Defect::NotAComplex.at(Place::Column { step, column }))
                })?;
                continue;
            }
            let mut images = Images::new(&pair[0].columns);
            for (column, x) in pair[1].columns.iter().enumerate() {
                let image = images.apply(algebra, x)?;
                let vanishes =
                    if step == 1 { relations.reduces(algebra, image)? } else { image.is_empty() };
                if !vanishes && step == 1 && !complete {
                    return Err(VerifyError::Undecided(Place::Module));
                }
                Defect::NotAComplex.unless(vanishes, Place::Column { step, column })?;
            }
        }
        Ok(())
    }
}
