//! A basic algebra as the plain data that the checker takes.

use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::Algebra;
use tipres_module::{Module, Representation, Vector};
use tipres_path::{Element, Path, PathAlgebra};
use tipres_verify::morita::{self, CarriedModule, Matrices, MoritaClaim, MoritaError, SimpleBlock};
use tipres_verify::{Claim, Place, Reach, Step, VerifyError};

use super::{Basic, BasicAlgebra};
use crate::error::{FiniteError, Result};
use crate::linear::Coordinates;

impl<F: Field> Basic<F> {
    /// Has the independent checker prove that this is the basic algebra of the quotient by
    /// `relations`, with these simple dimensions and with these modules carried over.
    ///
    /// The algebra and the modules are those that [`basic_algebra`](crate::basic_algebra) was given.
    ///
    /// # Errors
    /// If the checker rejects it, or `control` stops the work.
    pub fn verify(
        &self,
        algebra: &Algebra<F>,
        relations: &[Element<F>],
        right: &[Module<F>],
        left: &[Module<F>],
        control: &Control,
    ) -> Result<()> {
        let mut modules = Vec::new();
        for module in right {
            modules.push(proved_matrices(algebra, module, control)?);
        }
        for module in left {
            modules.push(proved_matrices(&algebra.opposite()?, module, control)?);
        }
        let source = Source { algebra, relations, modules };
        Ok(match self {
            Self::Ground(basic) => {
                morita::verify(&source.claim(basic, &Clone::clone, control)?, control)
            }
            Self::Extended(basic, to) => {
                morita::verify(&source.claim(basic, &|c| to.embed(c), control)?, control)
            }
        }?)
    }
}

/// The matrices of a module, once the checker has tied them to its presentation.
fn proved_matrices<F: Field>(
    algebra: &Algebra<F>,
    module: &Module<F>,
    control: &Control,
) -> Result<Representation<F>> {
    if let Module::Represented(module) = module {
        return Ok(module.clone());
    }
    let presentation = module.presentation(algebra, control)?;
    let (module, images) = Representation::from_presentation(algebra, &presentation, control)?;
    let column =
        |x: &Vector<F>| x.terms().map(|(i, path, c)| (i, path.clone(), c.clone())).collect();
    let columns = presentation.relations().iter().map(column).collect();
    let step =
        Step { vertices: presentation.generators().vertices().to_vec(), degrees: None, columns };
    let mut claim =
        Claim::new(algebra.ring().clone(), algebra.elements().to_vec(), step, Vec::new());
    let Matrices { dimensions, entries, .. } = matrices::<F, F>(&module, &Clone::clone);
    claim.basis = Some((algebra.elements().to_vec(), Reach::Everywhere));
    claim.module = tipres_verify::Module::Represented { dimensions, entries, images };
    let verdict = tipres_verify::verify(&claim, control).map_err(MoritaError::from)?;
    let undecided = MoritaError::from(VerifyError::Undecided(Place::Module));
    verdict.confirms_claim().then_some(module).ok_or(undecided.into())
}

fn matrices<F: Field, K: Field>(
    module: &Representation<F>,
    embed: &dyn Fn(&F::Element) -> K::Element,
) -> Matrices<K> {
    Matrices::new(
        module.dimensions(),
        module.entries().map(|(a, i, j, c)| (a, i, j, embed(c))).collect(),
    )
}

/// What the basic algebra was made from. The right modules come first.
struct Source<'a, F: Field> {
    algebra: &'a Algebra<F>,
    relations: &'a [Element<F>],
    modules: Vec<Representation<F>>,
}

impl<F: Field> Source<'_, F> {
    fn claim<K: Field>(
        &self,
        basic: &BasicAlgebra<K>,
        embed: &dyn Fn(&F::Element) -> K::Element,
        control: &Control,
    ) -> Result<MoritaClaim<K>> {
        let other = || FiniteError::Invalid("the basic algebra was made from some other input");
        let small = basic.algebra.ring();
        let ring: PathAlgebra<K> = self.algebra.ring().with_field(small.field().clone());
        let embedded = |xs: &[Element<F>]| -> Result<Vec<_>> {
            let terms =
                |x: &Element<F>| ring.element(x.terms().iter().map(|(p, c)| (p.clone(), embed(c))));
            Ok(self.algebra.ring().adopt_all(xs)?.iter().map(terms).collect())
        };
        let words = self.algebra.normal_words(control)?;
        let paths: Vec<&Path> = words.iter().map(|&word| self.algebra.words().path(word)).collect();
        let element = |x: &Coordinates<K>| {
            let terms =
                x.iter().map(|(i, c)| Some((Path::clone(paths.get(*i as usize)?), c.clone())));
            Ok(ring.element(terms.collect::<Option<Vec<_>>>().ok_or_else(other)?))
        };
        let basis = embedded(self.algebra.elements())?;
        let mut claim =
            MoritaClaim::new(ring.clone(), basis, small.clone(), basic.algebra.elements().to_vec());
        claim.relations = embedded(self.relations)?;
        claim.idempotents = basic.idempotents.iter().map(element).collect::<Result<_>>()?;
        claim.arrows = basic.arrows.iter().map(element).collect::<Result<_>>()?;
        claim.simple_dimensions = basic.simple_dimensions.clone();
        for block in &basic.unsplit {
            claim.blocks.push(SimpleBlock::new(block.vertices(), element(&block.central)?));
        }
        if self.modules.len() != basic.bases.len() {
            return Err(other());
        }
        let carried = basic.modules.iter().chain(&basic.left_modules).zip(&basic.bases);
        for (original, (carried, basis)) in self.modules.iter().zip(carried) {
            let basis =
                basis.iter().map(|x| x.iter().map(|(i, c)| (*i as usize, c.clone())).collect());
            let mut module = CarriedModule::new(
                matrices(original, embed),
                matrices(carried, &Clone::clone),
                basis.collect(),
            );
            module.left = claim.modules.len() >= basic.modules.len();
            claim.modules.push(module);
        }
        Ok(claim)
    }
}
