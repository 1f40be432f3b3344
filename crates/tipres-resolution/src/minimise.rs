//! The minimal resolution inside a given one.
//!
//! A unit in row r and column c of a differential splits off a summand 0 → vΛ → vΛ → 0. Column
//! operations clear the rest of row r; then the row and the column go, together with row c of the
//! next map and column r of the one before. Nothing else changes, so one pass upwards is enough.

use std::collections::BTreeSet;

use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::Algebra;
use tipres_module::free::Term;
use tipres_module::{Matrix, ModuleError, PathIndex, Projective, Vector};
use tipres_path::{Element, Path, PathError};

use crate::{Guarantee, Resolution, ResolutionError};

/// The minimal resolution of the same module, with its augmentation.
///
/// The resolution must be graded, or the arrow ideal nilpotent. Which generators of a term are
/// redundant depends on the next map, so the last term is left out unless the resolution
/// terminates there or is minimal already.
///
/// # Errors
/// If neither holds, or the resolution is over another algebra.
pub fn minimise<F: Field>(
    algebra: &Algebra<F>,
    resolution: &Resolution<F>,
    control: &Control,
) -> Result<Resolution<F>, ResolutionError> {
    let (ring, module) = (algebra.ring(), resolution.module());
    if ring.quiver() != resolution.ring().quiver() {
        return Err(ModuleError::Path(PathError::Foreign).into());
    }
    let graded = algebra.is_homogeneous()
        && module.generators().degrees().is_some()
        && resolution.terms().all(|term| term.degrees().is_some());
    if !minimality_has_meaning(algebra, graded, control)? {
        return Err(ResolutionError::NoMinimalResolution);
    }
    if resolution.is_minimal() {
        return Ok(resolution.clone());
    }
    let mut minimal = Resolution::new(ring, module, true, resolution.guarantee());
    let mut rows = vec![true; module.generators().rank()];
    let mut last: Option<Stage<F>> = None;
    for (n, term) in resolution.terms().enumerate() {
        let mut stage = Stage::new(algebra, resolution, n, term, control)?;
        if graded && !stage.is_homogeneous(algebra, resolution, n) {
            return Err(ResolutionError::Mismatch { step: n });
        }
        if let Some(mut below) = last.take() {
            stage.cancel(algebra, &mut below.alive, control)?;
            if !below.push_onto(&mut minimal, &rows)? {
                return Ok(minimal);
            }
            rows = below.alive;
        }
        last = Some(stage);
    }
    // Cancelling more could only shrink the last term, so it is also settled if it is zero.
    if resolution.terminates() || last.as_ref().is_some_and(|last| !last.alive.contains(&true)) {
        if let Some(last) = last {
            last.push_onto(&mut minimal, &rows)?;
        }
        if resolution.terminates() {
            minimal.terminate();
        }
    }
    Ok(minimal)
}

/// A term with its map, and the generators that are left.
struct Stage<'a, F: Field> {
    term: &'a Projective,
    columns: Vec<Vector<F>>,
    alive: Vec<bool>,
}

impl<'a, F: Field> Stage<'a, F> {
    fn new(
        algebra: &Algebra<F>,
        resolution: &Resolution<F>,
        n: usize,
        term: &'a Projective,
        control: &Control,
    ) -> Result<Self, ResolutionError> {
        let map = resolution.map(n).ok_or(ResolutionError::Mismatch { step: n })?;
        let alive = term.vertices().iter().map(|&v| algebra.words().vertex(v).is_some()).collect();
        Ok(Self { term, columns: normal_columns(algebra, map, control)?, alive })
    }

    /// Whether a differential keeps the degrees, so that its units are scalars.
    fn is_homogeneous(&self, algebra: &Algebra<F>, resolution: &Resolution<F>, n: usize) -> bool {
        let below = n.checked_sub(1).and_then(|n| resolution.term(n)?.degrees());
        let Some((rows, columns)) = below.zip(self.term.degrees()) else { return true };
        let degree = |path: &Path| algebra.ring().quiver().degree(path.arrows());
        self.columns.iter().zip(columns).all(|(column, &expected)| {
            column.terms().all(|(i, path, _)| rows[i].checked_add(degree(path)) == Some(expected))
        })
    }

    /// Cancels generators against the live `rows` until no unit is left.
    fn cancel(
        &mut self,
        algebra: &Algebra<F>,
        rows: &mut [bool],
        control: &Control,
    ) -> Result<(), ResolutionError> {
        let ring = algebra.ring();
        let mut pivots = Pivots { algebra, by_row: vec![None; rows.len()], columns: Vec::new() };
        for (column, alive) in self.columns.iter_mut().zip(&mut self.alive) {
            let live = column.entries().iter().filter(|(i, _)| rows[*i]).cloned();
            *column = pivots.clear(Vector::new(ring, live), control)?;
            let is_unit = |x: &Element<F>| x.terms().last().is_some_and(|term| term.0.is_vertex());
            if let Some((row, unit)) = column.entries().iter().find(|(_, x)| is_unit(x)) {
                pivots.by_row[*row] = Some(pivots.columns.len());
                pivots
                    .columns
                    .push((*row, times(algebra, column, &inverse(algebra, unit, control)?)));
                *alive = false;
            }
        }
        // A column in the radical stays there when the later pivots are cleared from it.
        for (column, _) in self.columns.iter_mut().zip(&self.alive).filter(|(_, alive)| **alive) {
            *column = pivots.clear(std::mem::replace(column, Vector::zero()), control)?;
        }
        pivots.columns.iter().for_each(|&(row, _)| rows[row] = false);
        Ok(())
    }

    /// Appends what is left, with the live `rows` renumbered. Returns `false` if nothing is.
    fn push_onto(
        &self,
        minimal: &mut Resolution<F>,
        rows: &[bool],
    ) -> Result<bool, ResolutionError> {
        let left = || (0..self.alive.len()).filter(|&j| self.alive[j]);
        let vertices = left().map(|j| self.term.vertices()[j]);
        let term = match self.term.degrees() {
            Some(degrees) => Projective::graded(vertices.zip(left().map(|j| degrees[j]))),
            None => Projective::new(vertices),
        };
        if term.rank() == 0 {
            if !matches!(minimal.guarantee(), Guarantee::ThroughDegree(_)) {
                minimal.terminate();
            }
            return Ok(false);
        }
        let rows: Vec<_> = (0..rows.len()).filter(|&i| rows[i]).collect();
        let renumbered =
            |(i, x): &(usize, Element<F>)| Some((rows.binary_search(i).ok()?, x.clone()));
        let column = |j: usize| {
            Vector::new(minimal.ring(), self.columns[j].entries().iter().filter_map(renumbered))
        };
        let map = Matrix::from_columns(&left().map(column).collect::<Vec<_>>());
        minimal.push(term, map)?;
        Ok(true)
    }
}

/// Columns with a vertex in their own row, and zero in the rows of the earlier ones.
struct Pivots<'a, F: Field> {
    algebra: &'a Algebra<F>,
    by_row: Vec<Option<usize>>,
    columns: Vec<(usize, Vector<F>)>,
}

impl<F: Field> Pivots<'_, F> {
    fn clear(&self, mut x: Vector<F>, control: &Control) -> Result<Vector<F>, ResolutionError> {
        let ring = self.algebra.ring();
        let met = |x: &Vector<F>| -> Vec<usize> {
            x.entries().iter().filter_map(|(i, _)| self.by_row[*i]).collect()
        };
        let mut waiting = BTreeSet::from_iter(met(&x));
        control.check()?;
        while let Some(k) = waiting.pop_first() {
            control.check()?;
            let (row, pivot) = &self.columns[k];
            if let Some(entry) = x.entry(*row) {
                x = x.add(ring, &times(self.algebra, pivot, &ring.neg(entry)));
                waiting.extend(met(pivot).into_iter().filter(|&later| later > k));
            }
        }
        Ok(x)
    }
}

fn times<F: Field>(algebra: &Algebra<F>, column: &Vector<F>, x: &Element<F>) -> Vector<F> {
    column.map(|entry| algebra.normal_form(&algebra.ring().mul(entry, x)))
}

/// The inverse in vΛv of c·v plus a nilpotent element. Each round of Newton's method squares the error.
fn inverse<F: Field>(
    algebra: &Algebra<F>,
    unit: &Element<F>,
    control: &Control,
) -> Result<Element<F>, ResolutionError> {
    let ring = algebra.ring();
    let product =
        |x: &Element<F>, y: &Element<F>| algebra.try_normal_form(&ring.mul(x, y), control);
    let (vertex, c) = unit.terms().last().expect("a unit has a vertex as its least term");
    let mut inverse = ring.element(ring.field().inv(c).map(|c| (vertex.clone(), c)));
    loop {
        let product = |x, y| product(x, y).map_err(ModuleError::from);
        let error = ring.sub(&ring.monomial(vertex.clone()), &product(unit, &inverse)?);
        if error.is_zero() {
            return Ok(inverse);
        }
        inverse = ring.add(&inverse, &product(&inverse, &error)?);
    }
}

/// Whether the arrows generate the radical, or the graded radical.
pub(crate) fn minimality_has_meaning<F: Field>(
    algebra: &Algebra<F>,
    graded: bool,
    control: &Control,
) -> Result<bool, ModuleError> {
    Ok(graded || algebra.is_arrow_ideal_nilpotent(control)?)
}

/// Whether a matrix of normal forms has its entries in the arrow ideal.
pub(crate) fn in_radical<F: Field>(matrix: &Matrix<F>) -> bool {
    let is_vertex = |term: &Term<PathIndex, _>| matrix.paths()[term.word.index()].is_vertex();
    !matrix.paths().iter().any(Path::is_vertex) || !matrix.as_map().terms().iter().any(is_vertex)
}

/// The columns of a matrix, with the normal form of each entry.
pub(crate) fn normal_columns<F: Field>(
    algebra: &Algebra<F>,
    matrix: &Matrix<F>,
    control: &Control,
) -> Result<Vec<Vector<F>>, ModuleError> {
    let ring = algebra.ring();
    let form = |path: &Path| algebra.try_normal_form(&ring.monomial(path.clone()), control);
    let forms: Vec<_> = matrix.paths().iter().map(form).collect::<Result<_, _>>()?;
    let column = |j| {
        control.check()?;
        let entries = matrix.terms(j).map(|(i, path, c)| (i, ring.scale(&forms[path.index()], c)));
        Ok(Vector::new(ring, entries))
    };
    (0..matrix.column_count()).map(column).collect()
}
