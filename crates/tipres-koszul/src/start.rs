//! Steps 0 and 1 of a linear resolution: part (a) of the theorem of section 6.
//!
//! The ideal lies in J², so linear relations in echelon form are a minimal presentation.

use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_groebner::Completion;
use tipres_module::{Matrix, MatrixBuilder, Presentation};
use tipres_path::{Element, Path, Quiver, Vertex};
use tipres_resolution::Resolution;

use crate::quadratic::Quadratic;
use crate::rows::{Form, tip_reduce};
use crate::{KoszulError, graded};

/// A minimal linear presentation.
#[derive(Clone, Debug)]
pub(crate) struct Start<F: Field> {
    /// The f⁰.
    pub(crate) vertices: Vec<Vertex>,
    /// Their images in the given presentation.
    pub(crate) augmentation: Matrix<F>,
    /// The f¹, in reduced echelon form.
    pub(crate) forms: Vec<Form<F>>,
}

impl<F: Field> Start<F> {
    /// The presentation is minimised first, unless its relations are linear as they stand.
    pub(crate) fn new(
        completion: &dyn Completion<F>,
        algebra: &Quadratic<F>,
        relations: &[Element<F>],
        module: &Presentation<F>,
        control: &Control,
    ) -> Result<Self, KoszulError> {
        if let Some(start) = Self::as_given(algebra, module, control)? {
            return Ok(start);
        }
        let ring = graded::by_length(&algebra.ring)?;
        let module = graded::adopt(&ring, module)?;
        let minimal = graded::minimal_presentation(completion, &ring, relations, &module, control)?;
        Self::from_minimal(algebra, &minimal, control)?.ok_or_else(|| {
            let columns = minimal.differential(1).into_iter().flat_map(|map| map.columns(&ring));
            let degrees = minimal.term(1).and_then(|term| term.degrees()).unwrap_or_default();
            let essential = columns.zip(degrees).find(|(column, _)| !graded::is_linear(column));
            graded::not_linear(&ring, &module, essential.map(|(_, &degree)| degree))
        })
    }

    /// `None` unless every relation is linear.
    pub(crate) fn as_given(
        algebra: &Quadratic<F>,
        module: &Presentation<F>,
        control: &Control,
    ) -> Result<Option<Self>, Stopped> {
        let vertices = module.generators().vertices();
        let mut identity = MatrixBuilder::new();
        for (row, &vertex) in vertices.iter().enumerate() {
            let path = identity.intern(&Path::vertex(vertex));
            identity.push(row, path, algebra.ring.field().one());
            identity.end_column();
        }
        let map = Matrix::from_columns(module.relations());
        Self::from_parts(algebra, vertices, identity.finish(), &map, control)
    }

    /// Whether every arrow kills every generator.
    pub(crate) fn is_semisimple(&self, quiver: &Quiver) -> bool {
        self.forms.len() == self.vertices.iter().map(|&v| quiver.arrows_from(v).len()).sum()
    }

    /// `None` unless step 1 of this minimal resolution is linear.
    fn from_minimal(
        algebra: &Quadratic<F>,
        minimal: &Resolution<F>,
        control: &Control,
    ) -> Result<Option<Self>, Stopped> {
        let zero = Matrix::from_columns([]);
        let vertices = minimal.term(0).map_or(&[][..], |term| term.vertices());
        let augmentation = minimal.augmentation().unwrap_or(&zero).clone();
        let map = minimal.differential(1).unwrap_or(&zero);
        Self::from_parts(algebra, vertices, augmentation, map, control)
    }

    fn from_parts(
        algebra: &Quadratic<F>,
        vertices: &[Vertex],
        augmentation: Matrix<F>,
        map: &Matrix<F>,
        control: &Control,
    ) -> Result<Option<Self>, Stopped> {
        let Some(forms) = algebra.forms(map) else { return Ok(None) };
        let forms = tip_reduce(algebra.ring.field(), &forms, &Ord::cmp, control)?;
        Ok(Some(Self { vertices: vertices.to_vec(), augmentation, forms }))
    }
}
