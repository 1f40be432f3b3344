//! Representations of presented modules and of injectives.
//!
//! The paths that no tip divides span the module, and are a basis in the degrees in which the
//! Gröbner bases are complete. If they all lie in those degrees, a truncated basis is enough.

use hashbrown::{HashMap, HashSet};
use tipres_compact::Sort;
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Basis, Extent};
use tipres_path::{Degree, Path, PathError, Vertex};

use super::{Coordinates, Representation};
use crate::lift::has_finite_dimension;
use crate::right_basis::Monomial;
use crate::staircase::{staircase, staircase_through};
use crate::{
    Batched, Lift, MatrixBuilder, ModuleError, Presentation, RightReducer, Vector,
    lift_presentation,
};

impl<F: Field> Representation<F> {
    /// The presented module, which must have finite dimension, and the image of each generator.
    ///
    /// It has [`degrees`](Self::degrees) when the algebra and the presentation are graded.
    ///
    /// # Errors
    /// If the dimension is infinite, or the Gröbner basis or the bound on the degree leaves that open.
    pub fn from_presentation(
        ideal: &Basis<F>,
        presentation: &Presentation<F>,
        control: &Control,
    ) -> Result<(Self, Vec<Coordinates<F>>), ModuleError> {
        Self::from_presentation_with(ideal, presentation, &Batched, control)
    }

    /// As [`from_presentation`](Self::from_presentation), with this reducer. The result is the same.
    ///
    /// # Errors
    /// The same.
    pub fn from_presentation_with(
        ideal: &Basis<F>,
        presentation: &Presentation<F>,
        reducer: &dyn RightReducer<F>,
        control: &Control,
    ) -> Result<(Self, Vec<Coordinates<F>>), ModuleError> {
        let (lift, mut monomials) = monomial_basis(ideal, presentation, reducer, control)?;
        Self::on_monomials(
            &lift,
            &mut monomials,
            presentation.generators().rank(),
            None,
            reducer,
            control,
        )
    }

    /// The presented module, which must have finite dimension, and each basis vector as a generator times a path.
    ///
    /// # Errors
    /// Those of [`from_presentation`](Self::from_presentation).
    pub fn with_basis(
        ideal: &Basis<F>,
        presentation: &Presentation<F>,
        control: &Control,
    ) -> Result<(Self, Vec<Vector<F>>), ModuleError> {
        let (ring, rank) = (ideal.ring(), presentation.generators().rank());
        let (lift, mut monomials) = monomial_basis(ideal, presentation, &Batched, control)?;
        let (module, _) = Self::on_monomials(&lift, &mut monomials, rank, None, &Batched, control)?;
        let vector = |(i, word): Monomial| {
            Vector::new(
                ring,
                [(lift.generators[i], ring.monomial(ideal.words().path(word).clone()))],
            )
        };
        Ok((module, monomials.into_iter().map(vector).collect()))
    }

    /// A graded module, of any dimension, modulo its part above `degree`. The bound of `control` plays no part.
    ///
    /// # Errors
    /// If the algebra or the module is not graded, or the Gröbner basis does not reach from the
    /// lowest generator to `degree`.
    pub fn truncated(
        ideal: &Basis<F>,
        presentation: &Presentation<F>,
        degree: Degree,
        control: &Control,
    ) -> Result<Self, ModuleError> {
        let shifts = presentation.generators().degrees().filter(|_| ideal.is_homogeneous());
        let shifts = shifts.ok_or(ModuleError::NotAGrading)?;
        let lowest = shifts.iter().copied().fold(degree, Degree::min);
        let top = degree - lowest;
        if !ideal.extent().covers(top) {
            return Err(ModuleError::IncompleteBasis);
        }
        let lowered: Vec<_> = shifts.iter().map(|shift| shift - lowest).collect();
        let lowered = presentation.clone().with_degrees(ideal.ring(), &lowered)?;
        let control = &control.clone().with_max_degree(top);
        let lift = lift_presentation(ideal, &lowered, &Batched, control)?;
        let mut monomials = staircase_through(&lift.basis, top, control)?;
        let (mut module, _) =
            Self::on_monomials(&lift, &mut monomials, shifts.len(), Some(top), &Batched, control)?;
        module.degrees.iter_mut().flatten().for_each(|degree| *degree += lowest);
        Ok(module)
    }

    /// The module with this basis, which is put in order, and the images of its `rank` generators. Products above `top` are zero.
    fn on_monomials(
        lift: &Lift<F>,
        monomials: &mut [Monomial],
        rank: usize,
        top: Option<Degree>,
        reducer: &dyn RightReducer<F>,
        control: &Control,
    ) -> Result<(Self, Vec<Coordinates<F>>), ModuleError> {
        let ideal = lift.basis.ideal();
        let (ring, words) = (ideal.ring(), ideal.words());
        monomials.sort_compact_by_key(|&(_, word)| words.target(word));
        let vertices = monomials.iter().map(|&(_, word)| words.target(word));
        let mut module = Self::with_zero_action(ring, &multiplicities(ideal, vertices))?;
        let degree = |&(i, word): &Monomial| lift.basis.shift(i) + words.degree(word);
        module.degrees =
            lift.basis.ambient().degrees().map(|_| monomials.iter().map(degree).collect());

        // The columns are the generators, and then each basis vector times each arrow.
        let mut products = MatrixBuilder::new();
        for (i, &vertex) in lift.basis.ambient().vertices().iter().enumerate() {
            let path = products.intern(&Path::vertex(vertex));
            products.push(i, path, ring.field().one());
            products.end_column();
        }
        let mut rows = Vec::new();
        for (index, &(i, word)) in monomials.iter().enumerate() {
            control.check()?;
            for &arrow in ring.quiver().arrows_from(words.target(word)) {
                if top.is_some_and(|top| degree(&(i, word)) + ring.quiver().weight(arrow) > top) {
                    continue;
                }
                for (product, c) in words.try_times(word, arrow, control)? {
                    let path = products.intern(words.path(*product));
                    products.push(i, path, c.clone());
                }
                products.end_column();
                rows.push((arrow, index));
            }
        }
        let forms = reducer.divide(&products.finish(), &lift.basis, control)?.remainders;
        let indices: HashMap<_, _> =
            monomials.iter().map(|&(i, word)| (i, words.path(word))).zip(0..).collect();
        let coordinates = |column| {
            let term = |(i, path, c): (_, crate::PathIndex, &F::Element)| {
                Some((*indices.get(&(i, forms.paths().get(path.index())?))?, c.clone()))
            };
            let terms: Option<_> = forms.terms(column).map(term).collect();
            terms.map(|terms| super::collect(ring.field(), terms)).ok_or(ModuleError::NotReduced)
        };
        let mut images = vec![Vec::new(); rank];
        for (column, &i) in lift.generators.iter().enumerate() {
            images[i] = coordinates(column)?;
        }
        for (column, (arrow, index)) in (lift.generators.len()..).zip(rows) {
            module.push_row(arrow, index, coordinates(column)?);
        }
        Ok((module, images))
    }

    /// For each generator in the presentation of [`Module::Injective`](crate::Module::Injective),
    /// the normal path whose dual it stands for.
    ///
    /// # Errors
    /// If that injective is not known to have finite dimension.
    pub fn injective_generators(
        ideal: &Basis<F>,
        v: Vertex,
        control: &Control,
    ) -> Result<Vec<Path>, ModuleError> {
        let (module, paths) = Self::injective(ideal, v, control)?;
        let (_, generators) = module.spin(ideal, control)?;
        Ok(generators.into_iter().map(|index| ideal.words().path(paths[index].1).clone()).collect())
    }

    /// The dual of Λv, in the basis dual to the normal paths that end at v, and those paths.
    pub(crate) fn injective(
        ideal: &Basis<F>,
        v: Vertex,
        control: &Control,
    ) -> Result<(Self, Vec<Monomial>), ModuleError> {
        let (quiver, words) = (ideal.ring().quiver(), ideal.words());
        quiver.vertex(v.index()).ok_or(PathError::Foreign)?;
        let starts: Vec<_> = quiver.vertices().collect();
        let ends_at_v = |state| ideal.automaton().vertex(state) == v;
        let paths = staircase(ideal, &starts, &HashSet::new(), ends_at_v, control)?;
        let certain =
            |paths: &Vec<Monomial>| paths.iter().all(|p| ideal.extent().covers(words.degree(p.1)));
        let paths = paths.filter(certain).ok_or_else(|| match ideal.extent() {
            Extent::Complete => ModuleError::InfiniteInjective(quiver.vertex_name(v).to_owned()),
            _ => ModuleError::IncompleteBasis,
        })?;
        let sources = paths.iter().map(|&(_, word)| words.source(word));
        let mut module = Self::with_zero_action(ideal.ring(), &multiplicities(ideal, sources))?;
        let indices: HashMap<_, _> = paths.iter().map(|&(_, word)| word).zip(0..).collect();
        for arrow in quiver.arrows() {
            let Some(start) = words.vertex(quiver.source(arrow)) else { continue };
            // (φ·a)(x) = φ(a·x), so the normal form of a·x is the column of x.
            let mut entries = Vec::new();
            for x in module.basis(quiver.target(arrow)) {
                control.check()?;
                let product = words.times_path(words.times(start, arrow), words.path(paths[x].1));
                entries.extend(product.into_iter().map(|(p, c)| (indices[&p], x, c)));
            }
            module.push_entries(arrow, entries);
        }
        Ok((module, paths))
    }
}

/// The lifted presentation, and the paths from its generators that are a basis of the module.
fn monomial_basis<F: Field>(
    ideal: &Basis<F>,
    presentation: &Presentation<F>,
    reducer: &dyn RightReducer<F>,
    control: &Control,
) -> Result<(Lift<F>, Vec<Monomial>), ModuleError> {
    // The bound only serves to end work that might not end.
    let unbounded = control.clone().without_max_degree();
    let control = if has_finite_dimension(ideal) { &unbounded } else { control };
    let lift = match lift_presentation(ideal, presentation, reducer, control) {
        Err(ModuleError::InfinitePresentation) => return Err(ModuleError::InfiniteDimensional),
        other => other?,
    };
    let (basis, tips) = (&lift.basis, lift.basis.tip_monomials().collect());
    let monomials = staircase(ideal, basis.ambient().vertices(), &tips, |_| true, control)?;
    let Some(bound) = basis.through_degree() else {
        return Ok((lift, monomials.ok_or(ModuleError::InfiniteDimensional)?));
    };
    let generators = presentation.generators().degrees().into_iter().flatten().copied();
    let degree = |&(i, word): &Monomial| basis.shift(i) + ideal.words().degree(word);
    let within = |all: &Vec<_>| all.iter().map(degree).chain(generators).all(|d| d <= bound);
    let monomials = monomials.filter(within).ok_or(ModuleError::UndecidedDimension(bound))?;
    Ok((lift, monomials))
}

fn multiplicities<F: Field>(
    ideal: &Basis<F>,
    vertices: impl Iterator<Item = Vertex>,
) -> Vec<usize> {
    let mut counts = vec![0; ideal.ring().quiver().vertex_count()];
    vertices.for_each(|vertex| counts[vertex.index()] += 1);
    counts
}
