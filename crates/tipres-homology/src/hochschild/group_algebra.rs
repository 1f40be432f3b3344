//! Hochschild cohomology of the algebra of a p-group, found from its relations.
//!
//! HH*(kG) = Ext*(k, kG) with G acting by conjugation, and that module is the sum of the permutation
//! modules on the conjugacy classes. So one resolution of k serves, and no bimodule is needed.
//! By Shapiro's lemma the summands are the cohomology of the centralisers, and homology is dual to it.

use indexmap::{IndexMap, IndexSet};
use tipres_compact::parallel_for_each;
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::Algebra;
use tipres_linalg::{DenseMatrix, KeyedColumns};
use tipres_module::{Presentation, Representation};
use tipres_path::PathAlgebra;

use crate::Resolved;
use crate::error::Result;
use crate::hom::Hom;

/// The largest group that is listed. Its elements take room of the square of its order.
const LARGEST_ORDER: usize = 1 << 12;

/// For each point, its images under the generators.
type Action = Vec<Vec<usize>>;

/// The dimensions of HHⁿ(Λ), which are also those of HHₙ(Λ), where Λ is the algebra of a p-group
/// in characteristic p. It is far faster than [`HochschildCohomology`](crate::HochschildCohomology),
/// but has no cocycles and no products.
#[derive(Debug)]
pub struct GroupHochschild<F: Field> {
    top: Resolved<F>,
    /// Ext(k, kC) for each action on a class C, and the number of classes with that action.
    summands: Vec<(Hom<F>, usize)>,
}

impl<F: Field> GroupHochschild<F> {
    /// `None` unless the arrows x are nilpotent loops, and either the 1 + x or the 1 − x generate a
    /// group that is a basis of Λ, of order at most 4,096, over a field with fewer than 2³² elements. No degree is computed yet.
    ///
    /// # Errors
    /// If `control` stops the work. A degree bound is ignored.
    pub fn new(algebra: &Algebra<F>, control: &Control) -> Result<Option<Self>> {
        let (ring, control) = (algebra.ring(), &control.clone().without_max_degree());
        let Some((sign, group)) = find_group(algebra, control)? else { return Ok(None) };
        let top = Resolved::new(algebra, &Presentation::top(ring), control)?;
        let mut summands = Vec::new();
        for (class, count) in orbits(&conjugation(&group)) {
            summands.push((Hom::new(&top, permutation_module(ring, &class, sign)?, 0)?, count));
        }
        Ok(Some(Self { top, summands }))
    }

    /// Computes degrees 0 to `length`. After an error the finished degrees stand.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn extend(&mut self, length: usize, control: &Control) -> Result<()> {
        let control = &control.clone().without_max_degree();
        for n in self.finished()..=length {
            // The summands share the resolution, which must not grow while they wait for its lock.
            self.top.step(n + 1, control)?;
            let mut work: Vec<_> = self.summands.iter_mut().map(|(hom, _)| (hom, Ok(()))).collect();
            parallel_for_each(&mut work, |_, (hom, outcome)| *outcome = hom.extend(n, control));
            work.into_iter().try_for_each(|(_, outcome)| outcome)?;
        }
        Ok(())
    }

    /// The dimension of each finished degree.
    pub fn dimensions(&self) -> Vec<usize> {
        let mut sums = vec![0; self.finished()];
        for (hom, count) in &self.summands {
            sums.iter_mut().zip(hom.cohomology.dimensions()).for_each(|(sum, d)| *sum += count * d);
        }
        sums
    }

    fn finished(&self) -> usize {
        self.summands.iter().map(|(hom, _)| hom.cohomology.len()).min().unwrap_or(0)
    }
}

/// The sign, and right multiplication in the group of the 1 ± x, whose identity is the point 0.
fn find_group<F: Field>(algebra: &Algebra<F>, control: &Control) -> Result<Option<(i64, Action)>> {
    let (field, quiver) = (algebra.ring().field(), algebra.ring().quiver());
    let order = algebra.dimension().and_then(|order| usize::try_from(order).ok());
    let p = field.known_characteristic().filter(|&p| p > 1 && quiver.vertex_count() == 1);
    let Some((order, p)) = order.filter(|order| (2..=LARGEST_ORDER).contains(order)).zip(p) else {
        return Ok(None);
    };
    // Nilpotence makes the generators units, so that their products form a group.
    if p.pow((order as u64).ilog(p)) != order as u64
        || !algebra.is_arrow_ideal_nilpotent(control)?
    {
        return Ok(None);
    }
    for sign in [1, -1].into_iter().take(if p == 2 { 1 } else { 2 }) {
        if let Some(group) = multiplication(algebra, &field.integer(sign), control)? {
            return Ok(Some((sign, group)));
        }
    }
    Ok(None)
}

/// Lists the products of the 1 + sign·x. They span Λ, so if they are no more than its dimension they are a basis.
fn multiplication<F: Field>(
    algebra: &Algebra<F>,
    sign: &F::Element,
    control: &Control,
) -> Result<Option<Action>> {
    let (field, words) = (algebra.ring().field(), algebra.normal_words(control)?);
    let (mut columns, mut generators) = (KeyedColumns::default(), Vec::new());
    words.iter().try_for_each(|&word| columns.column(word).map(drop))?;
    for arrow in algebra.ring().quiver().arrows() {
        let mut matrix = DenseMatrix::new(field, words.len());
        control.reserve(words.len() * matrix.row_bytes())?;
        matrix.push_zero_rows(words.len());
        for (i, &word) in words.iter().enumerate() {
            matrix.set(i, i, &field.one())?;
            for (product, c) in algebra.words().try_times(word, arrow, control)? {
                let (j, c) = (columns.column(*product)? as usize, field.mul(sign, c));
                matrix.set(i, j, &if i == j { field.add(&field.one(), &c) } else { c })?;
            }
        }
        generators.push(matrix);
    }

    let mut newest = DenseMatrix::new(field, words.len());
    let one = words.iter().position(|&word| algebra.words().parent(word).is_none());
    newest.push_row(one.into_iter().zip([&field.one()]))?;
    let entries = |matrix: &DenseMatrix<F>, row| {
        let mut entries = Vec::new();
        matrix.for_each_entry(row, |column, c| {
            entries.push(field.residue(&c).or_else(|| field.digits(&c)).map(|c| (column as u32, c)))
        });
        entries.into_iter().collect::<Option<Vec<_>>>()
    };
    let Some(identity) = entries(&newest, 0) else { return Ok(None) };
    let (mut elements, mut action) = (IndexSet::from([identity]), Action::new());
    while newest.row_count() > 0 {
        let (first, mut next) = (action.len(), newest.select_rows(&[])?);
        action.resize(elements.len(), Vec::new());
        for generator in &generators {
            let (products, mut new) = (newest.mul(generator, control)?, Vec::new());
            for (row, images) in action[first..].iter_mut().enumerate() {
                let Some(product) = entries(&products, row) else { return Ok(None) };
                let (image, is_new) = elements.insert_full(product);
                images.push(image);
                new.extend(is_new.then_some(row));
            }
            if elements.len() > words.len() {
                return Ok(None);
            }
            next.append(products.select_rows(&new)?)?;
        }
        newest = next;
    }
    Ok(Some(action))
}

/// The action h ↦ g⁻¹·h·g, which takes g·h to h·g. Each element but 0 is a product of an earlier one.
fn conjugation(right: &Action) -> Action {
    let mut action = vec![Vec::new(); right.len()];
    for (g, &generator) in right[0].iter().enumerate() {
        let mut left = vec![generator; right.len()];
        for (h, products) in right.iter().enumerate() {
            action[left[h]].push(products[g]);
            for (other, &product) in products.iter().enumerate() {
                left[product] = right[left[h]][other];
            }
        }
    }
    action
}

/// The action on each orbit, with its points numbered as they are reached, and how often it occurs.
fn orbits(action: &Action) -> IndexMap<Action, usize> {
    let (mut is_met, mut orbits) = (vec![false; action.len()], IndexMap::new());
    while let Some(start) = is_met.iter().position(|&is_met| !is_met) {
        let (mut points, mut own) = (IndexSet::from([start]), Action::new());
        while let Some(&point) = points.get_index(own.len()) {
            is_met[point] = true;
            own.push(action[point].iter().map(|&image| points.insert_full(image).0).collect());
        }
        *orbits.entry(own).or_default() += 1;
    }
    orbits
}

/// The module with the points as its basis, on which an arrow acts as sign·(g − 1).
fn permutation_module<F: Field>(
    ring: &PathAlgebra<F>,
    action: &Action,
    sign: i64,
) -> Result<Representation<F>> {
    let mut entries = Vec::new();
    for (point, images) in action.iter().enumerate() {
        for (arrow, &image) in ring.quiver().arrows().zip(images).filter(|(_, x)| **x != point) {
            entries.push((arrow, point, image, ring.field().integer(sign)));
            entries.push((arrow, point, point, ring.field().integer(-sign)));
        }
    }
    Ok(Representation::from_entries(ring, &[action.len()], entries)?)
}
