//! A saved resolution as the plain data that the checker takes.

use tipres_control::Control;
use tipres_field::Field;
use tipres_module::{Matrix, Module, Projective, Representation};
use tipres_path::PathAlgebra;
use tipres_resolution::Guarantee;
use tipres_verify::{Claim, Column, Reach, Step, Verdict, VerifyError};

use super::schema::Extent;
use super::{Generators, Saved, steps};

impl<F: Field> Saved<F> {
    /// Checks the [`claim`](Self::claim) with [`tipres_verify::verify`].
    ///
    /// # Errors
    /// If the claim is false or cannot be decided, or `control` stops the work.
    pub fn verify(&self, control: &Control) -> Result<Verdict, VerifyError> {
        let terms: usize = steps(&self.resolution).map(|(_, map)| map.term_count()).sum();
        control
            .reserve(terms.saturating_mul(size_of::<(usize, tipres_path::Path, F::Element)>()))?;
        tipres_verify::verify(&self.claim(), control)
    }

    /// What is claimed. The checker assumes nothing, so a resolution that assumes Koszulity is claimed exact.
    pub fn claim(&self) -> Claim<F> {
        let (resolution, module) = (&self.resolution, self.resolution.module());
        let relations = module
            .relations()
            .iter()
            .map(|x| x.terms().map(|(row, path, c)| (row, path.clone(), c.clone())).collect());
        let presentation = step(module.generators(), relations.collect());
        let steps = steps(resolution).map(|(term, map)| step(term, columns(map))).collect();
        let mut claim =
            Claim::new(self.ring().clone(), self.relations.clone(), presentation, steps);
        claim.basis = self.basis.clone().map(|(elements, extent)| match extent {
            Extent::Complete => (elements, Reach::Everywhere),
            Extent::ThroughDegree(degree) => (elements, Reach::ThroughDegree(degree)),
        });
        claim.module = named(self.ring(), &self.module, &self.generators);
        if let Guarantee::ThroughDegree(degree) = resolution.guarantee() {
            claim.reach = Reach::ThroughDegree(degree);
        }
        (claim.minimal, claim.terminates) = (resolution.is_minimal(), resolution.terminates());
        claim
    }
}

fn named<F: Field>(
    ring: &PathAlgebra<F>,
    module: &Module<F>,
    generators: &Generators<F>,
) -> tipres_verify::Module<F> {
    use tipres_verify::Module as Named;
    let (quiver, one) = (ring.quiver(), ring.field().one());
    match (module, generators) {
        (Module::Top, _) => Named::Top,
        (Module::Simple(v), _) => Named::Simple(*v),
        (Module::Projective(v), _) => Named::Projective(*v),
        (Module::Regular, _) => {
            Named::Sum(quiver.vertices().map(|v| (1, Named::Projective(v))).collect())
        }
        (Module::Trivial, _) => Named::Represented {
            dimensions: vec![1],
            entries: quiver.arrows().map(|arrow| (arrow, 0, 0, one.clone())).collect(),
            images: vec![vec![(0, one)]],
        },
        (Module::Injective(v), Generators::DualsOf(paths)) => {
            Named::Injective { vertex: *v, images: paths.clone() }
        }
        (Module::Represented(module), Generators::BasisVectors(indices)) => {
            represented(module, indices)
        }
        (Module::Sum(summands), Generators::Summands(parts)) => {
            let summands = summands.iter().zip(parts);
            Named::Sum(
                summands.map(|(module, (rank, part))| (*rank, named(ring, module, part))).collect(),
            )
        }
        _ => Named::Presented,
    }
}

fn step<F: Field>(term: &Projective, columns: Vec<Column<F>>) -> Step<F> {
    Step { vertices: term.vertices().to_vec(), degrees: term.degrees().map(<[_]>::to_vec), columns }
}

fn columns<F: Field>(map: &Matrix<F>) -> Vec<Column<F>> {
    let column = |j| {
        map.terms(j)
            .map(|(row, path, c)| (row, map.paths()[path.index()].clone(), c.clone()))
            .collect()
    };
    (0..map.column_count()).map(column).collect()
}

fn represented<F: Field>(
    module: &Representation<F>,
    generators: &[usize],
) -> tipres_verify::Module<F> {
    let entries = module.entries().map(|(arrow, i, j, c)| (arrow, i, j, c.clone())).collect();
    let images =
        generators.iter().map(|&index| vec![(index, module.ring().field().one())]).collect();
    tipres_verify::Module::Represented { dimensions: module.dimensions(), entries, images }
}
