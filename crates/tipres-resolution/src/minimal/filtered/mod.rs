//! Steps over a finite-dimensional algebra that is only filtered by its radical.
//!
//! `radical` is a basis of paths that respects the radical series, which `adapted` finds in the
//! `regular` representation. Once a map has filled in, the step runs on `packed` rows, whose
//! columns `layout` places and which `layers` reduces.

mod adapted;
mod layers;
mod layout;
mod packed;
mod radical;
mod regular;

use tipres_control::Stopped;
use tipres_field::Field;
use tipres_linalg::DenseMatrix;
use tipres_module::free::{FreeElement, WordTable};

pub(super) use self::radical::RadicalBasis;
use super::context::Context;
use super::free::{Map, SchreyerModule, TipFirst};
use super::method::{DegreeLimit, Generators, Method};
use super::reduce::{Completion, syzygies};
use super::tuning::FastPath;

#[derive(Default)]
pub(super) struct Filtered {
    /// The dimension of the image of the last map. By exactness it gives that of the kernel.
    image_dimension: usize,
}

impl Filtered {
    fn kernel_dimension<F: Field>(
        &self,
        table: &RadicalBasis<F>,
        map: &Map<RadicalBasis<F>>,
    ) -> usize {
        // Only a saved resolution that is not exact could make it negative.
        dimension(table, &map.source).saturating_sub(self.image_dimension)
    }
}

impl<F: Field> Method<RadicalBasis<F>> for Filtered {
    fn first(
        &mut self,
        context: Context<'_, RadicalBasis<F>>,
        module: &SchreyerModule,
        relations: Vec<FreeElement<RadicalBasis<F>>>,
    ) -> Result<Vec<TipFirst<RadicalBasis<F>>>, Stopped> {
        let mut span = Completion::new(context, module, relations);
        while span.advance()? {}
        self.image_dimension = spanned(context.table, span.basis.elements());
        Ok(span.generators)
    }

    fn next(
        &mut self,
        context: Context<'_, RadicalBasis<F>>,
        map: &Map<RadicalBasis<F>>,
        _: DegreeLimit,
    ) -> Result<Generators<RadicalBasis<F>>, Stopped> {
        let (table, dimension) = (context.table, self.kernel_dimension(context.table, map));
        let elements = if dimension == 0 {
            Vec::new()
        } else if fill(table, map)
            .is_some_and(|fill| context.tuning.takes(FastPath::PackedLayers, fill))
        {
            packed::kernel_generators(context, map, dimension)?
        } else {
            let mut kernel = Completion::new(context, &map.source, syzygies(context, map)?);
            let (mut counted, mut found) = (0, 0);
            while kernel.unsettled > 0 && found < dimension && kernel.advance()? {
                found += spanned(table, &kernel.basis.elements()[counted..]);
                counted = kernel.basis.elements().len();
            }
            kernel.generators
        };
        self.skip(table, map);
        Ok(Generators { elements, cut: false })
    }

    fn skip(&mut self, table: &RadicalBasis<F>, map: &Map<RadicalBasis<F>>) {
        self.image_dimension = self.kernel_dimension(table, map);
    }

    fn is_injective(
        &mut self,
        context: Context<'_, RadicalBasis<F>>,
        map: &Map<RadicalBasis<F>>,
        _: DegreeLimit,
    ) -> Result<bool, Stopped> {
        Ok(self.kernel_dimension(context.table, map) == 0)
    }
}

/// The dimension that these elements of a right Gröbner basis account for.
fn spanned<F: Field>(table: &RadicalBasis<F>, elements: &[TipFirst<RadicalBasis<F>>]) -> usize {
    elements.iter().map(|x| table.multiples(x.tip().word)).sum()
}

fn dimension<F: Field>(table: &RadicalBasis<F>, module: &SchreyerModule) -> usize {
    let units = module.generators.iter().filter_map(|generator| table.vertex(generator.vertex));
    units.map(|word| table.multiples(word)).sum()
}

/// The terms that the images have for 64 lines of packed rows, if the field is packed.
/// It looks at the map alone, so a resumed run chooses alike.
fn fill<F: Field>(table: &RadicalBasis<F>, map: &Map<RadicalBasis<F>>) -> Option<usize> {
    let field = table.ring().field();
    // Lines over GF(3) and of words take more instructions for each entry than the others.
    let entries = match field.small_prime() {
        Some(3) => 64,
        Some(17..) => 8,
        _ => DenseMatrix::entries_per_line(field)?,
    };
    let columns = dimension(table, &map.target).div_ceil(table.ring().quiver().vertex_count());
    let terms: usize = map.images.iter().map(|x| x.terms().len()).sum();
    Some(terms.saturating_mul(64 * entries) / columns.saturating_mul(map.images.len()))
}
