//! Exactness where the arrows commute up to scalars and smaller terms.
//!
//! There the Gröbner bases in the path algebra may be infinite, but those over the sorted words are
//! finite by Dickson's lemma. The sorted words that no tip divides are a basis of Λ once the overlaps
//! of the swaps, the S-pairs, and each arrow times each element reduce to zero. Then Schreyer's
//! theorem gives generators of each kernel, and the next image must reduce them to zero.

mod basis;
mod swaps;

pub(crate) use swaps::Swaps;
use tipres_control::Control;
use tipres_field::Field;
use tipres_path::{Degree, Path};

use self::basis::{Basis, Sorted};
use crate::algebra::{Algebra, Vector};
use crate::basis::Relations;
use crate::completion::ambiguities;
use crate::complex::{Cokernel, Complex};
use crate::error::Result;
use crate::exactness::report;
use crate::free::Free;
use crate::rows::Images;
use crate::{Claim, Defect, Place, Reach, module};

impl<F: Field> Swaps<F> {
    /// Proves that the steps are exact everywhere, and minimal if they are `graded` and claim so.
    /// With `relations`, it also proves what the module is; that must not be an injective.
    pub(crate) fn check(
        &self,
        claim: &Claim<F>,
        graded: bool,
        relations: Option<&Relations<F>>,
        control: &Control,
    ) -> Result<()> {
        let ring = &mut self.quotient(control)?;
        let presented = Cokernel::new(&mut ring.algebra, &claim.presentation, graded)?;
        let complex = Complex::new(&mut ring.algebra, claim, presented, Reach::Everywhere)?;
        let Cokernel { free, relations: zeros } = &complex.module;
        let mut first = Basis::new(ring, free, &[], zeros.iter().cloned());
        first.complete(ring, Degree::MAX)?;
        if let Some(relations) = relations {
            let (algebra, reach) = (&mut ring.algebra, Reach::Everywhere);
            for (part, dimension) in
                module::check_onto(algebra, reach, relations, &claim.module, &complex.module)?
            {
                let mut basis = Basis::new(ring, &part.free, &[], part.relations);
                basis.complete(ring, Degree::MAX)?;
                Defect::OtherModule.unless(basis.leaves_at_most(ring, dimension), Place::Module)?;
            }
        }
        for (step, pair) in (1..).zip(complex.maps.windows(2)) {
            let mut images = Images::new(&pair[0].columns);
            let mut zero = Basis::new(ring, complex.target(step - 1), &[], []);
            for (column, x) in pair[1].columns.iter().enumerate() {
                let image = images.apply(&mut ring.algebra, x)?;
                let vanishes = if step == 1 {
                    first.reduces(ring, image)?
                } else {
                    zero.reduces(ring, image)?
                };
                Defect::NotAComplex.unless(vanishes, Place::Column { step, column })?;
            }
        }
        check_exact(ring, &complex, graded && claim.minimal)
    }

    fn quotient<'a>(&'a self, control: &'a Control) -> Result<Sorted<'a, F>> {
        let mut algebra = Algebra::new(&self.ring, self.rules.clone(), control);
        let mut generators = self.relations.clone();
        for ambiguity in ambiguities(&mut algebra)?.into_values().flatten() {
            generators.push(ambiguity.remainder(&mut algebra)?);
        }
        let mut ring = Sorted { algebra, order: &self.order, relations: Vec::new() };
        let (quiver, mut closed) = (self.ring.quiver(), 0);
        let free = Free::new(quiver.vertices().collect(), None);
        let mut ideal = Basis::new(&ring, &free, &[], []);
        loop {
            for x in generators.drain(..) {
                let x = ring.algebra.vector(x.terms().iter().map(|(path, c)| (0, path, c)))?;
                ideal.offer(&ring, x);
            }
            let count = ideal.complete(&mut ring, Degree::MAX)?;
            if count == closed {
                ring.relations = ideal.divisors(0).cloned().collect();
                return Ok(ring);
            }
            for g in
                (std::mem::replace(&mut closed, count)..count).map(|index| ideal.element(index))
            {
                let g = self.ring.element(g.iter().map(|((_, word), c)| {
                    (Path::clone(&ring.algebra.words[*word].path), c.clone())
                }));
                generators.extend(
                    quiver
                        .arrows()
                        .map(|a| self.ring.mul(&self.ring.monomial(Path::arrow(quiver, a)), &g)),
                );
            }
        }
    }
}

/// Computes each kernel from the graph of its map. When graded, a term is minimal exactly if no
/// column lies in the span of those of lower degree and those before it.
fn check_exact<F: Field>(ring: &mut Sorted<F>, complex: &Complex<F>, minimal: bool) -> Result<()> {
    let (mut kernel, mut stands_for) = (complex.module.free.units(&ring.algebra), Vec::new());
    let mut redundant = None;
    for (n, map) in complex.maps.iter().enumerate() {
        report(ring.algebra.control, n, map.source.rank());
        let (target, is_last) = (complex.target(n), n + 1 == complex.maps.len());
        let mut graph = Basis::new(ring, target, &stands_for, complex.zeros(n));
        let (rank, zeros) = (target.rank(), graph.generators.len());
        for (j, (column, &vertex)) in map.columns.iter().zip(&map.source.vertices).enumerate() {
            let own = if is_last { Vec::new() } else { ring.algebra.unit(rank + j, vertex) };
            graph.offer(ring, [column.clone(), own].concat());
        }
        let degrees = kernel.iter().flatten().map(|term| target.degree(&ring.algebra, term.0));
        let needed = degrees.fold(map.source.top(), Degree::max);
        graph.complete(
            ring,
            if is_last && target.degrees.is_some() { needed } else { Degree::MAX },
        )?;
        for x in kernel {
            if !graph.reduces(ring, x)? {
                return Err(complex.gap(n, None));
            }
        }
        let column = graph.redundant.iter().find_map(|index| index.checked_sub(zeros));
        redundant = redundant.or(column.map(|column| Place::Column { step: n, column }));
        let next = map.columns.iter().map(|x| graph.induced_tip(ring, x)).collect();
        let in_source =
            |x: Vector<F>| x.into_iter().map(|((j, word), c)| ((j - rank, word), c)).collect();
        kernel = graph.passive.into_iter().map(in_source).collect();
        stands_for = next;
    }
    redundant.filter(|_| minimal).map_or(Ok(()), |place| Err(Defect::NotMinimal.at(place)))
}
