//! A linear section h of one differential d, found a block at a time.
//!
//! In the reduced echelon form of the image, each pivot monomial m is in a row m + tail = d(x).
//! Put h(m) = x, and h = 0 on the other monomials. A vector of the image is the combination of
//! rows that its pivot coordinates name, so d·h is the identity there, and solving takes no
//! further elimination. A block is the part at one end vertex and, when graded, in one degree.

use hashbrown::{HashMap, HashSet};
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::Basis;
use tipres_linalg::{KeyedColumns, SparseMatrix, Sum, echelon, to_u32};
use tipres_path::Vertex;

use crate::error::Result;
use crate::linear::Terms;
use crate::map::Step;
use crate::projective::{Monomial, Slice};
use crate::tables::{LeftProjectives, Products};

/// The algebra with its growing tables.
pub(crate) struct Tables<F: Field> {
    pub(crate) basis: Basis<F>,
    pub(crate) products: Products<F>,
    pub(crate) left: LeftProjectives<F>,
}

impl<F: Field> Tables<F> {
    pub(crate) fn new(basis: &Basis<F>) -> Self {
        Self {
            basis: basis.clone(),
            products: Products::new(basis),
            left: LeftProjectives::new(basis),
        }
    }
}

/// A row of the echelon form: the pivot plus `tail` is the image of `preimage`.
pub(crate) struct Pivot<F: Field> {
    pub(crate) preimage: Terms<Monomial, F>,
    pub(crate) tail: Terms<Monomial, F>,
}

pub(crate) struct Homotopy<F: Field> {
    solved: HashSet<(Vertex, Slice)>,
    pivots: HashMap<Monomial, Pivot<F>>,
}

impl<F: Field> Homotopy<F> {
    pub(crate) fn new() -> Self {
        Self { solved: HashSet::new(), pivots: HashMap::new() }
    }

    pub(crate) fn pivot(&self, monomial: Monomial) -> Option<&Pivot<F>> {
        self.pivots.get(&monomial)
    }

    /// Eliminates a block of `step`, once, modulo the image of `relations`.
    ///
    /// All blocks order their columns alike, so a larger slice has the pivots of a smaller one
    /// among its own, and replaces their rows.
    pub(crate) fn solve(
        &mut self,
        block: (Vertex, Slice),
        step: &Step<F>,
        relations: Option<&Step<F>>,
        tables: &mut Tables<F>,
        control: &Control,
    ) -> Result<()> {
        if self.solved.contains(&block) {
            return Ok(());
        }
        let (sources, mut images) = images(block, step, tables, control)?;
        if let Some(relations) = relations {
            images.extend(self::images(block, relations, tables, control)?.1);
        }
        let field = tables.basis.ring().field();
        let (ring, words) = (tables.basis.ring(), tables.basis.words());
        // By generator, and then from the largest word down.
        let columns = KeyedColumns::sorted(
            images.iter().flatten().map(|term| term.0),
            &|(i, u): &Monomial, (j, w)| {
                i.cmp(j).then_with(|| ring.compare(words.path(*w), words.path(*u)))
            },
        )?;
        let (width, end) = (to_u32(columns.count())?, to_u32(columns.count() + sources.len())?);
        let (mut rows, mut identity) = (SparseMatrix::new(end as usize), width..end);
        for image in images {
            let active = image.into_iter().filter_map(|(m, c)| Some((columns.find(&m)?, c)));
            rows.push_row(active.chain(identity.next().map(|column| (column, field.one()))));
        }
        let (pivots, _) = echelon(field, &rows, columns.count(), control)?.into_parts();
        control.reserve(pivots.entry_count() * size_of::<(Monomial, F::Element)>())?;
        for row in pivots.rows() {
            let (tail, preimage) =
                row[1..].split_at(row[1..].partition_point(|entry| entry.0 < width));
            let pivot = Pivot {
                preimage: preimage
                    .iter()
                    .map(|(j, c)| (sources[(j - width) as usize], c.clone()))
                    .collect(),
                tail: tail.iter().map(|(j, c)| (*columns.key(*j), c.clone())).collect(),
            };
            self.pivots.insert(*columns.key(row[0].0), pivot);
        }
        self.solved.insert(block);
        Ok(())
    }
}

type Images<F> = Vec<Terms<Monomial, F>>;

/// The monomials of a block, and their images.
pub(crate) fn images<F: Field>(
    block: (Vertex, Slice),
    step: &Step<F>,
    Tables { basis, products, left }: &mut Tables<F>,
    control: &Control,
) -> Result<(Vec<Monomial>, Images<F>)> {
    let sources = step.term.monomials(block, basis, left, control)?;
    let mut images = Vec::with_capacity(sources.len());
    let (mut image, one) = (Sum::new(basis.ring().field()), basis.ring().field().one());
    for &monomial in &sources {
        control.check()?;
        step.map.add_image(&mut image, (monomial, &one), products);
        images.push(image.drain().collect());
    }
    Ok((sources, images))
}
