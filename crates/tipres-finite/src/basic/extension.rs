//! The passage to a larger field. The algebra is first condensed to its corner over the field
//! that it has, where the kernels are fastest, and only the corner is extended.

use std::fmt;

use num_integer::Integer;
use tipres_control::Control;
use tipres_field::{AnyElement, AnyField, Field, FieldExtension};
use tipres_linalg::SparseMatrix;

use super::carry::{Carried, Layout, Matrices, carry};
use super::quiver::{generators, path_algebra};
use super::{Basic, BasicAlgebra, pass};
use crate::FiniteAlgebra;
use crate::corner::Corner;
use crate::error::{FiniteError, Result};
use crate::linear::{Coordinates, Linear, embedded};
use crate::presentation::present;
use crate::split::{Class, Residue};

/// The highest degree over QQ of a splitting field that is built. Coefficients explode in larger ones.
const MAX_NUMBER_FIELD_DEGREE: usize = 16;

/// The larger field that a basic algebra lies over. It displays which, and why.
#[derive(Clone)]
pub struct Extension<F: Field> {
    first: FieldExtension<F>,
    further: Vec<FieldExtension<AnyField>>,
    ground: String,
    cause: String,
    necessary: bool,
}

impl<F: Field> Extension<F> {
    /// The larger field.
    pub fn field(&self) -> &AnyField {
        self.further.last().map_or(self.first.field(), FieldExtension::field)
    }

    /// The image of a scalar of the smaller field.
    pub fn embed(&self, scalar: &F::Element) -> AnyElement {
        self.further.iter().fold(self.first.embed(scalar), |image, step| step.embed(&image))
    }

    /// Whether it is proved that the smaller field does not split the algebra.
    /// Over a finite field it always is, and the larger field is the least that does.
    pub fn is_necessary(&self) -> bool {
        self.necessary
    }

    /// An extension that splits the obstacles, or over a number field brings one closer to that.
    fn new(field: &F, obstacles: &[&Residue<F>], control: &Control) -> Result<Self> {
        let proved = |top: &Residue<F>| top.is_division || top.centre_degree() > 1;
        let degree = |top: &Residue<F>| top.obstruction.as_ref().map_or(0, |f| f.len() - 1);
        let worst =
            obstacles.iter().max_by_key(|top| (proved(top), degree(top))).unwrap_or(&obstacles[0]);
        let cause = format!("a simple factor is Morita equivalent to {}", worst.describe(field));
        let refuse = |reason: String| Err(FiniteError::Undecided(format!("{cause}, and {reason}")));
        let first = match (field.absolute_degree(), &worst.obstruction) {
            _ if field.cardinality().is_some() => {
                let degree = obstacles
                    .iter()
                    .fold(1_u64, |lcm, top| lcm.lcm(&(top.dimension as u64)).min(1 << 31));
                FieldExtension::of_degree(field, degree as u32, "z", control)?
            }
            (Some(n), Some(f)) if n as usize * degree(worst) <= MAX_NUMBER_FIELD_DEGREE => {
                FieldExtension::adjoin_root(field, f, "w", control)?
            }
            (Some(_), _) => {
                return refuse(format!(
                    "no splitting field of degree at most {MAX_NUMBER_FIELD_DEGREE} was found"
                ));
            }
            (None, _) => {
                return refuse(format!(
                    "algebraic extensions of {} are not available",
                    field.name()
                ));
            }
        };
        Ok(Self {
            first,
            further: Vec::new(),
            ground: field.name(),
            cause,
            necessary: proved(worst),
        })
    }
}

impl<F: Field> fmt::Display for Extension<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "the field {} is extended to {}, since {}",
            self.ground,
            self.field().name(),
            self.cause
        )
    }
}

impl<F: Field> fmt::Debug for Extension<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

pub(super) fn pass_over_extension<F: Field>(
    classes: &[Class<F>],
    obstacles: &[&Residue<F>],
    corner: &Corner<'_, F>,
    modules: &[Matrices<F>],
) -> Result<Basic<F>> {
    let control = corner.k.control;
    let mut extension = Extension::new(corner.k.field, obstacles, control)?;
    let condensed = Condensed::new(corner, modules)?;
    let (field, embed) = (extension.field(), |c: &F::Element| extension.embed(c));
    let larger = |carried: &Carried<F>| {
        let module = &carried.module;
        Ok(Matrices::new(&module.carried(&module.ring().with_field(field.clone()), &embed)?))
    };
    let modules: Vec<_> = condensed.modules.iter().map(larger).collect::<Result<_>>()?;
    let mut basic = match pass(&condensed.algebra.embedded(field, &embed), &modules, control)? {
        Basic::Ground(basic) => basic,
        Basic::Extended(basic, more) => {
            extension.further = [more.first].into_iter().chain(more.further).collect();
            basic
        }
    };
    condensed.pull_back(&mut basic, classes, &extension, control);
    Ok(Basic::Extended(basic, extension))
}

/// A corner as an algebra of its own.
struct Condensed<F: Field> {
    algebra: FiniteAlgebra<F>,
    /// Its basis, inside the large algebra.
    basis: Vec<Coordinates<F>>,
    modules: Vec<Carried<F>>,
}

impl<F: Field> Condensed<F> {
    fn new(corner: &Corner<'_, F>, modules: &[Matrices<F>]) -> Result<Self> {
        let (k, (words, operators)) = (corner.k, generators(corner)?);
        let vertex = |i| Layout { vertices: i..i + 1, degree: 1 };
        let layouts: Vec<_> = (0..corner.spaces.len()).map(vertex).collect();
        let ring = path_algebra(corner, &layouts, &words)?;
        let presented = present(k, &ring, &corner.scalars().units, &operators)?;
        let basis = presented.basis(k.control)?.into_iter();
        let basis: Vec<_> =
            basis.map(|(end, row)| k.combine(row, &corner.spaces[end.index()].basis)).collect();
        let mut algebra = FiniteAlgebra::from_algebra(&presented.algebra, k.control)?;
        if let Some(degrees) = basis.iter().map(|x| corner.algebra.degree(x)).collect() {
            algebra = algebra.with_degrees(degrees)?;
        }
        let modules = modules.iter().map(|module| carry(corner, &layouts, &words, &ring, module));
        Ok(Self { algebra, basis, modules: modules.collect::<Result<_>>()? })
    }

    /// Makes the basic algebra of the corner refer to the large algebra and its modules.
    fn pull_back(
        &self,
        basic: &mut BasicAlgebra<AnyField>,
        classes: &[Class<F>],
        extension: &Extension<F>,
        control: &Control,
    ) {
        let k = Linear { field: extension.field(), control };
        let matrix = |rows: &[Coordinates<F>]| {
            SparseMatrix::from_rows(
                0,
                rows.iter().map(|row| embedded(row, &|c| extension.embed(c))),
            )
        };
        let (basis, central) =
            (matrix(&self.basis), basic.unsplit.iter_mut().map(|block| &mut block.central));
        for x in basic.idempotents.iter_mut().chain(&mut basic.arrows).chain(central) {
            *x = k.combine(x, &basis);
        }
        for (vectors, carried) in basic.bases.iter_mut().zip(&self.modules) {
            let basis = matrix(&carried.basis);
            vectors.iter_mut().for_each(|x| *x = k.combine(x, &basis));
        }
        for (dimension, origin) in basic.simple_dimensions.iter_mut().zip(&mut basic.origins) {
            (*dimension, *origin) = (classes[*origin].inflate(*dimension), classes[*origin].origin);
        }
    }
}
