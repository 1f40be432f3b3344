//! The projective dimension, from a resolution that need not be minimal.
//!
//! If it is finite, it is the last n with Extⁿ(M, Λ) ≠ 0. Over a commutative algebra it is then at
//! most the Krull dimension, by the formula of Auslander and Buchsbaum at each prime, and whether a
//! syzygy is projective is a linear question. So there the dimension is always decided.

use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_linalg::{Sum, to_u32};
use tipres_module::free::Term;

use super::Schreyer;
use super::algebra::{Column, SolvableAlgebra, collected};
use super::cover::Target;
use super::monomial::{FreeModule, Monomial};
use super::submodule::Submodule;
use crate::HomologicalDimension::{self, AtLeast, Exact, Infinite};
use crate::{ResolutionError, Resolver};

impl<F: Field> Schreyer<F> {
    /// The projective dimension of the module, graded or not, as far as steps 0 to `length` prove it.
    ///
    /// Where the answer is certain to come, it resolves as far as that needs, whatever `length` is:
    /// over a commutative algebra, and where the swaps are the only relations.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn projective_dimension(
        &mut self,
        length: usize,
        control: &Control,
    ) -> Result<HomologicalDimension, ResolutionError> {
        let krull = self.algebra.is_commutative().then(|| krull_bound(&self.algebra));
        let length = match krull {
            Some(bound) => bound + 1,
            None if self.algebra.relations.is_empty() => usize::MAX,
            None => length,
        };
        let (ends, count) = (self.resolve(length, control)?.terminates(), self.maps.len());
        if self.resolution.is_minimal() {
            return Ok(if krull.is_some() && !ends {
                Infinite
            } else {
                self.resolution.projective_dimension()
            });
        }
        let mut last = count.saturating_sub(if ends { 1 } else { 2 });
        while last > 0 && self.ext_vanishes(last, control)? {
            last -= 1;
        }
        Ok(match krull {
            _ if ends => Exact(last),
            Some(_) if self.syzygy_is_projective(last, control)? => Exact(last),
            Some(_) => Infinite,
            None => AtLeast(last),
        })
    }

    /// The rows of the map out of Lⁿ, which is zero past the last term, and the rank of Lⁿ.
    fn rows(&self, n: usize) -> (Vec<Column<F>>, usize) {
        let mut rows = vec![Vec::new(); self.maps[n - 1].columns.len()];
        let columns = self.maps.get(n).map_or(&[][..], |map| &map.columns);
        for (column, generator) in columns.iter().zip(0..) {
            column
                .iter()
                .for_each(|t| rows[t.generator as usize].push(Term { generator, ..t.clone() }));
        }
        (rows, columns.len())
    }

    /// Whether Extⁿ(M, Λ) is zero, for n ≥ 1. The dual complex is one of left modules.
    fn ext_vanishes(&self, n: usize, control: &Control) -> Result<bool, Stopped> {
        let left = &self.algebra.opposite();
        let ((coboundaries, _), (rows, rank)) = (self.rows(n), self.rows(n + 1));
        let next =
            Target { free: FreeModule::new(&left.variables, rank, None), modulo: Vec::new() };
        let dual = next.map(left, rows, None);
        let cocycles = next.kernel(left, &dual, usize::MAX, control)?;
        contains(Submodule::new(left, &dual.source, coboundaries, control), &cocycles)
    }

    /// Whether Ωⁿ, the cokernel of d: Lⁿ⁺¹ → Lⁿ, is projective: whether d = d·s·d for some s.
    /// The algebra is commutative, so these products are the span of each column times each row.
    fn syzygy_is_projective(&self, n: usize, control: &Control) -> Result<bool, Stopped> {
        let (algebra, (rows, width)) = (&self.algebra, self.rows(n + 1));
        let free = FreeModule::new(&algebra.variables, to_u32(rows.len() * width)? as usize, None);
        let cell = |row: u32, column: u32| row * width as u32 + column;
        let outer = |column: &Column<F>, row: &Column<F>| {
            let mut sum = Sum::new(algebra.ring().field());
            for (a, b) in column.iter().flat_map(|a| row.iter().map(move |b| (a, b))) {
                sum.add_product(
                    (cell(a.generator, b.generator), a.word.times(&b.word)),
                    &a.coefficient,
                    &b.coefficient,
                );
            }
            collected(sum)
        };
        let mut span = Submodule::new(algebra, &free, Vec::new(), control);
        for column in &self.maps[n + 1].columns {
            control.check()?;
            rows.iter().for_each(|row| span.offer(outer(column, row)));
        }
        let d = rows.iter().zip(0..).flat_map(|(row, i)| {
            row.iter().map(move |t| Term { generator: cell(i, t.generator), ..t.clone() })
        });
        contains(span, &[d.collect()])
    }
}

fn contains<F: Field>(
    mut submodule: Submodule<F>,
    elements: &[Column<F>],
) -> Result<bool, Stopped> {
    for x in elements {
        if !submodule.remainder(x)?.is_empty() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// At least the Krull dimension: pairwise coprime tips are a regular sequence.
fn krull_bound<F: Field>(algebra: &SolvableAlgebra<F>) -> usize {
    let mut coprime: Vec<&Monomial> = Vec::new();
    for tip in algebra.relations.iter().map(|g| &g[0].word) {
        if coprime.iter().all(|other| other.is_coprime_to(tip)) {
            coprime.push(tip);
        }
    }
    algebra.variables.count().saturating_sub(coprime.len())
}
