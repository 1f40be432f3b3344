//! Polynomial rings whose variables commute up to nonzero scalars.

use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Basis, Extent, GroebnerError, complete_with};
use tipres_module::{Presentation, Vector};
use tipres_path::{Arrow, Degrightlex, Path, PathAlgebra, Quiver};

use crate::ResolutionError;

/// A set of variables is the bits of a word.
const MAX_VARIABLES: usize = u64::BITS as usize;

/// The ring with the relations xᵢxₕ + t·xₕxᵢ for h < i.
pub(super) struct SkewPolynomials<'a, F: Field> {
    basis: &'a Basis<F>,
    /// The variables, as arrows of `basis`.
    pub(super) variables: Vec<Arrow>,
    /// Entry `[i][h]` is t.
    pub(super) twists: Vec<Vec<F::Element>>,
}

impl<'a, F: Field> SkewPolynomials<'a, F> {
    pub(super) fn of(basis: &'a Basis<F>) -> Option<Self> {
        let (quiver, field) = (basis.ring().quiver(), basis.ring().field());
        let n = quiver.arrow_count();
        let fits = quiver.vertex_count() == 1 && (1..=MAX_VARIABLES).contains(&n);
        if !fits || basis.extent() != Extent::Complete || basis.elements().len() != n * (n - 1) / 2
        {
            return None;
        }
        // The basis is reduced, so no pair of variables has two relations, and each has one.
        let mut twists: Vec<_> = (0..n).map(|i| vec![field.zero(); i]).collect();
        for g in basis.elements() {
            let [(tip, _), (other, c)] = g.terms() else { return None };
            let &[a, b] = tip.arrows() else { return None };
            (other.arrows() == [b, a]).then_some(())?;
            twists[a.max(b).index()][a.min(b).index()] =
                if a > b { c.clone() } else { field.inv(c)? };
        }
        Some(Self { basis, variables: quiver.arrows().collect(), twists })
    }

    /// The quotient by all variables but those at these increasing positions.
    pub(super) fn restricted(&self, kept: &[usize]) -> Self {
        let twists = |count: usize| {
            kept[..count].iter().map(|&h| self.twists[kept[count]][h].clone()).collect()
        };
        let variables = kept.iter().map(|&i| self.variables[i]).collect();
        Self { basis: self.basis, variables, twists: (0..kept.len()).map(twists).collect() }
    }

    /// The ring on a quiver of its own, and the module with any other variables set to zero.
    ///
    /// Under its order the normal words list their variables in increasing position, and compare as
    /// in the reverse lexicographic order, which tends to give the tips of least degree.
    pub(super) fn presented(
        &self,
        module: &Presentation<F>,
        control: &Control,
    ) -> Result<(Basis<F>, Presentation<F>), ResolutionError> {
        const VALID: &str = "the variables are loops of a valid quiver";
        let (old, field) = (self.basis.ring().quiver(), self.basis.ring().field());
        let mut quiver =
            Quiver::with_loops((0..self.variables.len()).map(|i| format!("x{i}"))).expect(VALID);
        let (arrows, vertex): (Vec<_>, _) =
            (quiver.arrows().collect(), quiver.vertex(0).expect(VALID));
        for (&arrow, &variable) in arrows.iter().zip(&self.variables) {
            quiver.set_weight(arrow, old.weight(variable) as u32).expect(VALID);
        }
        let ring = PathAlgebra::new(field.clone(), quiver).with_order(Degrightlex::default());
        let path = |word: &[Arrow]| Path::new(ring.quiver(), vertex, word).expect(VALID);
        let mut relations = Vec::new();
        for (&a, twists) in arrows.iter().zip(&self.twists) {
            let relation = |(&b, t): (_, &F::Element)| {
                ring.element([(path(&[a, b]), field.one()), (path(&[b, a]), t.clone())])
            };
            relations.extend(arrows.iter().zip(twists).map(relation));
        }
        let basis = match complete_with(self.basis.completion().clone(), &ring, &relations, control)
        {
            Err(GroebnerError::Stopped(stopped)) => return Err(stopped.into()),
            basis => basis.map_err(|_| ResolutionError::IncompleteBasis)?,
        };

        let rename = |arrow: &Arrow| Some(arrows[self.variables.binary_search(arrow).ok()?]);
        let term = |(i, old, c): (usize, &Path, &F::Element)| {
            Some((
                i,
                path(&old.arrows().iter().map(rename).collect::<Option<Vec<_>>>()?),
                c.clone(),
            ))
        };
        let relations = module
            .relations()
            .iter()
            .map(|x| Vector::from_terms(&ring, x.terms().filter_map(term)));
        let generators = module.generators();
        let module = Presentation::new(
            &ring,
            &vec![vertex; generators.rank()],
            &relations.collect::<Vec<_>>(),
        )?;
        Ok((basis, module.with_degrees(&ring, generators.degrees().unwrap_or_default())?))
    }
}
