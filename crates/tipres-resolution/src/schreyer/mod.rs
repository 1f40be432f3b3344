//! Free resolutions over a [`SolvableAlgebra`], by Gröbner bases over the algebra itself.
//!
//! In the path algebra the module k[x, y]/(x − 1) needs all the yⁿ·(x − 1), because a tip divides
//! only the paths that begin with it. Here it divides every sorted word that holds its letters, so
//! each basis is finite, and Schreyer's theorem reads the syzygies off its reductions.
//!
//! | file | job |
//! |---|---|
//! | `swaps`, `product`, `algebra` | the rules b·a = c·a·b + …, products of sorted words, the other relations |
//! | `monomial`, `reducer`, `submodule` | orders on free modules, division, completion and syzygies |
//! | `cover`, `dimension` | one step with few generators; the projective dimension |

mod algebra;
mod cover;
mod dimension;
mod monomial;
mod product;
mod reducer;
mod submodule;
mod swaps;
#[cfg(test)]
mod tests;

pub use algebra::SolvableAlgebra;
use tipres_control::{Control, Phase, Progress, Stopped};
use tipres_field::Field;
use tipres_module::{Presentation, Projective, Vector};

use self::algebra::Column;
use self::cover::{Cover, Target};
use self::monomial::FreeModule;
use self::submodule::Submodule;
use crate::{Guarantee, Resolution, ResolutionError, Resolver};

/// A free resolution of any finitely presented module over a [`SolvableAlgebra`].
///
/// It is minimal if the algebra and the module are graded, and otherwise has as few generators as
/// could be found. It ends if the swaps are the only relations. Every step is finite and exact in
/// all degrees, so the [bound on the degree](Control::max_degree) plays no part.
///
/// ```
/// use tipres_control::Control;
/// use tipres_field::Rationals;
/// use tipres_module::{Presentation, Vector};
/// use tipres_path::{PathAlgebra, Quiver};
/// use tipres_resolution::{Resolver, Schreyer, SolvableAlgebra};
///
/// // The Weyl algebra modulo the operator x·d − 3.
/// let (ring, control) = (PathAlgebra::new(Rationals, Quiver::with_loops(["d", "x"])?), Control::new());
/// let weyl = [ring.combination(&[(1, "d*x"), (-1, "x*d"), (-1, "v1")])?];
/// let algebra = SolvableAlgebra::new(&ring, &weyl, &control)?.expect("d and x commute up to 1");
/// let operator = Vector::new(&ring, [(0, ring.combination(&[(1, "x*d"), (-3, "v1")])?)]);
/// let module = Presentation::new(&ring, &Vec::from_iter(ring.quiver().vertices()), &[operator])?;
///
/// let mut resolver = Schreyer::new(&algebra, &module, &control)?;
/// let resolution = resolver.resolve(5, &control)?;
/// assert_eq!((resolution.ranks(), resolution.terminates()), (vec![1, 1], true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Schreyer<F: Field> {
    algebra: SolvableAlgebra<F>,
    /// What each map goes to: the module, and then each term.
    targets: Vec<Target<F>>,
    maps: Vec<Cover<F>>,
    resolution: Resolution<F>,
    /// From this step on the generators are whole Gröbner bases, which makes the resolution end.
    frame_from: Option<usize>,
}

impl<F: Field> Schreyer<F> {
    /// Prepares to resolve `module`.
    ///
    /// # Errors
    /// If the module is over another quiver, or `control` stops the work.
    pub fn new(
        algebra: &SolvableAlgebra<F>,
        module: &Presentation<F>,
        control: &Control,
    ) -> Result<Self, ResolutionError> {
        let module = module.adopted(algebra.ring())?;
        let degrees =
            module.generators().degrees().filter(|_| algebra.is_graded).map(<[_]>::to_vec);
        let is_graded = degrees.is_some();
        let free = FreeModule::new(&algebra.variables, module.generators().rank(), degrees);
        let mut modulo = normal_forms(algebra, &free, module.relations(), control)?;
        modulo.retain(|x| !x.is_empty());
        Ok(Self {
            algebra: algebra.clone(),
            targets: vec![Target { free, modulo }],
            maps: Vec::new(),
            resolution: Resolution::new(algebra.ring(), &module, is_graded, Guarantee::Exact),
            // By then the syzygy is projective, and few generators have had two chances to be a basis.
            frame_from: (!is_graded && algebra.relations.is_empty())
                .then_some(algebra.variables.count() + 2),
        })
    }

    /// Continues an exact resolution that any resolver began. For one of its own, the result is that of an unbroken run.
    ///
    /// The saved maps are checked for their shape and degrees only; `tipres-verify` checks the rest.
    ///
    /// # Errors
    /// [`ResolutionError::Mismatch`] if it is over another quiver, is not exact in all degrees, or
    /// does not keep the grading.
    pub fn resume(
        algebra: &SolvableAlgebra<F>,
        saved: Resolution<F>,
        control: &Control,
    ) -> Result<Self, ResolutionError> {
        if saved.ring().quiver() != algebra.ring().quiver() || saved.guarantee() != Guarantee::Exact
        {
            return Err(ResolutionError::Mismatch { step: 0 });
        }
        let mut this = Self::new(algebra, saved.module(), control)?;
        for (step, (term, map)) in saved.terms().zip((0..).map_while(|n| saved.map(n))).enumerate()
        {
            let target = &this.targets[step];
            let columns = normal_forms(
                algebra,
                &target.free,
                &Vec::from_iter(map.columns(algebra.ring())),
                control,
            )?;
            let has_degree = |(x, &degree): (&Column<F>, _)| {
                x.iter()
                    .all(|t| target.free.degree(&algebra.variables, t.generator, &t.word) == degree)
            };
            let keeps_degrees =
                term.degrees().is_none_or(|degrees| columns.iter().zip(degrees).all(has_degree));
            if term.degrees().is_some() != target.free.degrees.is_some() || !keeps_degrees {
                return Err(ResolutionError::Mismatch { step });
            }
            this.keep(target.map(algebra, columns, term.degrees().map(<[_]>::to_vec)));
        }
        let is_minimal =
            this.resolution.is_minimal() && (saved.is_minimal() || this.maps.is_empty());
        this.resolution = saved;
        this.resolution.set_minimal(is_minimal);
        Ok(this)
    }

    fn keep(&mut self, map: Cover<F>) {
        self.targets.push(Target { free: map.source.clone(), modulo: Vec::new() });
        self.maps.push(map);
    }

    fn next_map(&self, control: &Control) -> Result<Cover<F>, Stopped> {
        let (algebra, step) = (&self.algebra, self.maps.len());
        let Some(last) = self.maps.last() else {
            return self.targets[0].augmentation(algebra, control);
        };
        let kernel = self.targets[step - 1].kernel(algebra, last, usize::MAX, control)?;
        match self.frame_from {
            Some(first) if step >= first => self.targets[step].frame(algebra, kernel, control),
            _ => self.targets[step].cover(algebra, kernel, control),
        }
    }
}

impl<F: Field> Resolver<F> for Schreyer<F> {
    fn resolution(&self) -> &Resolution<F> {
        &self.resolution
    }

    fn step(&mut self, control: &Control) -> Result<bool, ResolutionError> {
        control.check()?;
        if self.resolution.terminates() {
            return Ok(false);
        }
        let mut progress = Progress::new(Phase::Resolution);
        progress.step = Some(self.maps.len());
        control.report(&progress);
        let map = self.next_map(control)?;
        if map.columns.is_empty() {
            self.resolution.terminate();
            return Ok(false);
        }
        let vertices = self.algebra.ring().quiver().vertices().cycle().take(map.columns.len());
        let term = match &map.source.degrees {
            Some(degrees) => Projective::graded(vertices.zip(degrees.iter().copied())),
            None => Projective::new(vertices),
        };
        self.resolution.push(term, self.algebra.matrix(&map.columns))?;
        self.keep(map);
        Ok(true)
    }

    fn settle(&mut self, control: &Control) -> Result<(), ResolutionError> {
        let next = match self.maps.last() {
            _ if self.resolution.terminates() => return Ok(()),
            Some(last) => {
                self.targets[self.maps.len() - 1].kernel(&self.algebra, last, 1, control)?
            }
            None => self.next_map(control)?.columns,
        };
        if next.is_empty() {
            self.resolution.terminate();
        }
        Ok(())
    }
}

/// Elements of a free module, sorted and reduced by the relations of the algebra.
fn normal_forms<F: Field>(
    algebra: &SolvableAlgebra<F>,
    free: &FreeModule,
    vectors: &[Vector<F>],
    control: &Control,
) -> Result<Vec<Column<F>>, Stopped> {
    let mut zero = Submodule::new(algebra, free, Vec::new(), control);
    vectors.iter().map(|x| zero.remainder(&algebra.column(&mut x.terms(), control)?)).collect()
}
