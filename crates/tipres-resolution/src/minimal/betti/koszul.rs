//! Ranks in the Koszul complex of a module, after most of it has been cancelled.
//!
//! Step i of the complex has a cell m ⊗ eτ for each standard monomial m and each set τ of i
//! variables. Let v be the last variable of m·xτ. If v is not in τ, the cell is the leading term of
//! the boundary of (m/v) ⊗ eτ∪v. Such pairs cancel, by algebraic Morse theory. What is left are the
//! *critical* cells, with v in τ and m·v not standard. They are the generators of Green and Solberg's
//! resolution, and the reduced differential is the scalar part of theirs.

use hashbrown::{HashMap, HashSet};
use tipres_control::{Control, Stopped};
use tipres_field::{Field, PrimeField};
use tipres_linalg::{KeyedColumns, SparseMatrix, rank, reduce_rows};
use tipres_path::{Arrow, Degree, Quiver};

use super::frame::Grade;
use super::quotient::Standard;
use crate::minimal::free::Grading;
use crate::minimal::graded::{PRIME_BOUND, primes_below, unit_residue};

/// The position of m, and the set τ.
pub(super) type Cell = (u32, u64);

/// The part that a cell plays.
enum Pairing {
    Critical,
    /// It is the leading term of the boundary of this cell.
    Bounded(Cell),
    /// Its boundary cancels a cell of the step below.
    Bounding,
}

fn pairing(monomials: &[Standard], (m, set): Cell) -> Pairing {
    let Standard { parent, extensions, .. } = monomials[m as usize];
    match (parent, set.checked_ilog2()) {
        (Some((shorter, v)), last) if Some(v as u32) > last => {
            Pairing::Bounded((shorter, set | 1 << v))
        }
        (_, Some(v)) if extensions >> v & 1 == 1 => Pairing::Bounding,
        _ => Pairing::Critical,
    }
}

/// Lists the critical cells of the steps and grades that are asked for.
pub(super) struct CriticalCells<'a> {
    quiver: &'a Quiver,
    grading: &'a Grading,
    /// The least and the greatest weight of a variable.
    weights: (Degree, Degree),
    pub(super) cells: HashMap<(usize, Grade), Vec<Cell>>,
    /// The sets of variables that may still be tried.
    effort: usize,
}

impl<'a> CriticalCells<'a> {
    /// `None` if that means trying more than `effort` sets of variables.
    pub(super) fn list(
        (quiver, grading): (&'a Quiver, &'a Grading),
        monomials: &[Standard],
        wanted: &[(usize, Grade)],
        effort: usize,
        control: &Control,
    ) -> Result<Option<Self>, Stopped> {
        let weights = quiver.arrows().map(|arrow| quiver.weight(arrow));
        let weights = weights.fold((Degree::MAX, 0), |(low, high), w| (low.min(w), high.max(w)));
        let cells = wanted.iter().map(|&key| (key, Vec::new())).collect();
        let mut list = Self { quiver, grading, weights, cells, effort };
        let degrees: HashSet<_> = wanted.iter().map(|&(step, grade)| (step, grade.0)).collect();
        for (monomial, m) in monomials.iter().zip(0..) {
            control.check()?;
            if let (None, Some(cells)) = (monomial.parent, list.cells.get_mut(&(0, monomial.grade)))
            {
                cells.push((m, 0));
            }
            let later = quiver.arrows().skip(monomial.parent.map_or(0, |parent| parent.1));
            for v in later.filter(|v| monomial.extensions >> v.index() & 1 == 0) {
                for &goal in degrees.iter().filter(|goal| goal.0 > 0) {
                    if list.extend((m, 0), monomial.grade, v, goal).is_none() {
                        return Ok(None);
                    }
                }
            }
        }
        Ok(Some(list))
    }

    /// Adds the variable `v` to the set, and then earlier ones in all ways that reach the step and degree.
    fn extend(
        &mut self,
        (m, set): Cell,
        grade: Grade,
        v: Arrow,
        goal: (usize, Degree),
    ) -> Option<()> {
        let (cell, degree) = ((m, set | 1 << v.index()), grade.0 + self.quiver.weight(v));
        let missing = goal.0 - cell.1.count_ones() as usize;
        let reach = |weight: Degree| degree + missing as Degree * weight;
        if missing > v.index() || !(reach(self.weights.0)..=reach(self.weights.1)).contains(&goal.1)
        {
            return Some(());
        }
        self.effort = self.effort.checked_sub(1)?;
        let grade = (degree, self.grading.after(grade.1, &[v]));
        if missing > 0 {
            return self
                .quiver
                .arrows()
                .take(v.index())
                .try_for_each(|v| self.extend(cell, grade, v, goal));
        }
        self.cells.get_mut(&(goal.0, grade)).into_iter().for_each(|cells| cells.push(cell));
        Some(())
    }
}

/// The differential of the Koszul complex, over the field of the module or modulo a prime.
pub(super) struct Differential<'a, F: Field> {
    pub(super) field: &'a F,
    pub(super) monomials: &'a [Standard],
    /// See [`products`](super::quotient::products).
    pub(super) products: &'a SparseMatrix<F>,
    /// See [`SkewPolynomials`](super::skew::SkewPolynomials).
    pub(super) twists: &'a [Vec<F::Element>],
}

impl<F: Field> Differential<'_, F> {
    /// Over QQ, a prime with the products and the twists modulo it.
    pub(super) fn reduced(&self) -> Option<(PrimeField, SparseMatrix<PrimeField>, Vec<Vec<u32>>)> {
        primes_below(PRIME_BOUND).find_map(|prime| {
            let residue = |c| unit_residue(self.field, &prime, c);
            let twists = self.twists.iter().map(|row| row.iter().map(residue).collect());
            let mut products = SparseMatrix::new(self.monomials.len());
            for row in self.products.rows() {
                let row = row.iter().map(|(m, c)| Some((*m, residue(c)?)));
                products.push_row(row.collect::<Option<Vec<_>>>()?);
            }
            Some((prime, products, twists.collect::<Option<_>>()?))
        })
    }

    /// The rank of the reduced differential on these critical cells.
    pub(super) fn rank(&self, critical: &[Cell], control: &Control) -> Result<usize, Stopped> {
        // The boundaries of the critical cells, then of the partner of each bounded cell that turns up.
        let (mut columns, mut rows, mut pivots) = (KeyedColumns::default(), Vec::new(), Vec::new());
        for &cell in critical {
            control.check()?;
            rows.push(self.boundary(cell, &mut columns)?);
        }
        while pivots.len() < columns.count() {
            control.check()?;
            pivots.push(match pairing(self.monomials, *columns.key(pivots.len() as u32)) {
                Pairing::Bounded(partner) => self.boundary(partner, &mut columns)?,
                _ => Vec::new(),
            });
        }
        let supports: Vec<_> =
            pivots.iter().map(|row| row.iter().map(|entry| entry.0).collect()).collect();
        let places = triangular_order(&supports);
        let [pivots, rows] = [pivots, rows].map(|rows| {
            let mut matrix = SparseMatrix::new(places.len());
            for row in rows.into_iter().filter(|row| !row.is_empty()) {
                matrix.push_row(row.into_iter().map(|(column, c)| (places[column as usize], c)));
            }
            matrix
        });
        rank(self.field, &reduce_rows(self.field, &pivots, &rows, control)?, control)
    }

    /// Σ c·(m·x) ⊗ eτ∖x over the x in τ, where c is the product of the twists of x with the later
    /// variables of τ. Bounding cells cancel one step further down, and are left out.
    fn boundary(
        &self,
        (m, set): Cell,
        columns: &mut KeyedColumns<Cell>,
    ) -> Result<Vec<(u32, F::Element)>, Stopped> {
        let (field, n, mut row) = (self.field, self.twists.len(), Vec::new());
        let from = |first: usize| (first..n).filter(move |x| set >> x & 1 == 1);
        for x in from(0) {
            let sign =
                from(x + 1).fold(field.one(), |c, later| field.mul(&c, &self.twists[later][x]));
            for (product, c) in self.products.row(m as usize * n + x) {
                let cell = (*product, set ^ 1 << x);
                if !matches!(pairing(self.monomials, cell), Pairing::Bounding) {
                    row.push((columns.column(cell)?, field.mul(&sign, c)));
                }
            }
        }
        Ok(row)
    }
}

/// A place for each column, such that it comes before the other columns of its pivot row.
/// There is one because those belong to smaller monomials, or have no pivot row.
fn triangular_order(supports: &[Vec<u32>]) -> Vec<u32> {
    let others = |column: usize| {
        supports[column].iter().map(|&other| other as usize).filter(move |&other| other != column)
    };
    let (mut waiting, mut places) = (vec![0; supports.len()], vec![0; supports.len()]);
    (0..supports.len()).flat_map(others).for_each(|other| waiting[other] += 1);
    let mut ready: Vec<_> = (0..supports.len()).filter(|&column| waiting[column] == 0).collect();
    let mut placed = 0;
    while let Some(column) = ready.pop() {
        (places[column], placed) = (placed, placed + 1);
        for other in others(column) {
            waiting[other] -= 1;
            ready.extend((waiting[other] == 0).then_some(other));
        }
    }
    assert_eq!(placed as usize, supports.len(), "the pairing has no cycle");
    places
}
