//! Minimal relations of an Ext algebra whose degree 0 is spanned by vertices.
//!
//! The paths of degree n that are normal for the relations of lower degree are a basis of the
//! quotient by those. So the linear relations among their values are exactly the new relations
//! that degree n needs, and none of them follows from the others.

use hashbrown::HashMap;
use tipres_compact::Sort;
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::complete_with;
use tipres_linalg::to_u32;
use tipres_path::{Element, Path, PathAlgebra, Quiver, Vertex};
use tipres_resolution::Guarantee;

use super::Generator;
use super::endomorphisms::Endomorphisms;
use crate::Ext;
use crate::error::{HomologyError, Result};
use crate::linear::{Row, Table, dependencies, matrix, pivot_columns, signed};

#[derive(Debug)]
pub(super) struct Relations<F: Field> {
    ring: PathAlgebra<F>,
    /// The relations of each degree from 1.
    relations: Vec<Vec<Element<F>>>,
    /// The normal paths of each degree from 1, by source.
    normal: Vec<HashMap<Vertex, Vec<Product<F>>>>,
    /// The internal degree of each arrow.
    internal_degrees: Vec<i64>,
}

/// A path with its value in the Ext algebra.
#[derive(Debug)]
struct Product<F: Field> {
    path: Path,
    internal_degree: i64,
    value: Row<F>,
}

impl<F: Field> Relations<F> {
    /// The vertices, each named after a vertex where its summand of M has a generator.
    pub(super) fn new(ext: &Ext<F>, endomorphisms: &Endomorphisms<F>) -> Result<Self> {
        let basis = ext.hom.source.basis();
        let mut quiver = Quiver::new();
        for idempotent in &endomorphisms.basis {
            let first = idempotent.cocycle.map.terms().next();
            let vertex = first.map(|(_, term)| basis.words().target(term.word));
            let name = vertex.map_or("v", |vertex| basis.ring().quiver().vertex_name(vertex));
            quiver.add_vertex(unused(&quiver, name.to_owned()))?;
        }
        let ring = PathAlgebra::new(basis.ring().field().clone(), quiver);
        Ok(Self { ring, relations: Vec::new(), normal: Vec::new(), internal_degrees: Vec::new() })
    }

    pub(super) fn counts(&self) -> Vec<usize> {
        self.relations.iter().map(Vec::len).collect()
    }

    pub(super) fn presentation(&self) -> (PathAlgebra<F>, Vec<Element<F>>) {
        reversed(&self.ring, &self.relations.concat())
    }

    /// Adds the next degree, given the old arrows' multiplications into it and its new generators.
    /// An error changes nothing.
    pub(super) fn add_degree(
        &mut self,
        ext: &Ext<F>,
        tables: &[Table<F>],
        generators: &[Generator<F>],
        control: &Control,
    ) -> Result<()> {
        let n = self.relations.len() + 1;
        let mut products = self.products(ext, tables, control)?;
        products.sort_compact_by(|a, b| self.ring.compare(&b.path, &a.path));
        let values = matrix(0, products.iter().map(|product| product.value.iter().cloned()));
        let kernel = dependencies(self.ring.field(), &values, control)?;
        let term = |(i, c): &(u32, F::Element)| (products[*i as usize].path.clone(), c.clone());
        let relations = kernel.rows().map(|row| self.ring.element(row.iter().map(term))).collect();
        let mut is_tip = pivot_columns(&kernel, products.len()).into_iter();
        products.retain(|_| is_tip.next() == Some(false));

        if !generators.is_empty() {
            let internal_degrees = &ext.hom.cohomology.classes(n, control)?.internal_degrees;
            let mut quiver = self.ring.quiver().clone();
            let old = products.len();
            for (number, generator) in generators.iter().enumerate() {
                let name =
                    dual_arrow(ext, generator).unwrap_or_else(|| format!("x{n}_{}", number + 1));
                let ends = quiver.vertex(generator.ends.0).zip(quiver.vertex(generator.ends.1));
                let (source, target) = ends.ok_or(HomologyError::TooLarge)?;
                let arrow = quiver.add_arrow(unused(&quiver, name), source, target)?;
                quiver.set_weight(arrow, to_u32(n)?)?;
                let internal_degree = internal_degrees[generator.class[0].0 as usize];
                products.push(Product {
                    path: Path::arrow(&quiver, arrow),
                    internal_degree,
                    value: generator.class.clone(),
                });
            }
            self.internal_degrees.extend(products[old..].iter().map(|arrow| arrow.internal_degree));
            self.ring = PathAlgebra::new(self.ring.field().clone(), quiver);
        }
        let mut normal: HashMap<_, Vec<_>> = HashMap::new();
        products
            .into_iter()
            .for_each(|product| normal.entry(product.path.source()).or_default().push(product));
        self.normal.push(normal);
        self.relations.push(relations);
        Ok(())
    }

    /// The paths of the next degree that the relations so far leave normal.
    fn products(
        &self,
        ext: &Ext<F>,
        tables: &[Table<F>],
        control: &Control,
    ) -> Result<Vec<Product<F>>> {
        let (quiver, n) = (self.ring.quiver(), self.relations.len() + 1);
        let basis = complete_with(
            ext.hom.source.basis().completion().clone(),
            &self.ring,
            &self.relations.concat(),
            &control.clone().with_max_degree(n as u64),
        )?;
        // Beyond a bound a product only looks like zero.
        let cutoff = match ext.guarantee() {
            Guarantee::ThroughDegree(bound) => signed(bound).unwrap_or(i64::MAX),
            _ => i64::MAX,
        };
        let mut products = Vec::new();
        for (arrow, table) in quiver.arrows().zip(tables) {
            let shorter = &self.normal[n - quiver.weight(arrow) as usize - 1];
            for rest in shorter.get(&quiver.target(arrow)).into_iter().flatten() {
                control.check()?;
                let internal_degree = self.internal_degrees[arrow.index()] + rest.internal_degree;
                let path = Path::arrow(quiver, arrow).concat(&rest.path);
                let path = path.filter(|path| {
                    internal_degree <= cutoff && basis.automaton().state_of(path).is_some()
                });
                products.extend(path.map(|path| Product {
                    path,
                    internal_degree,
                    value: table.apply(self.ring.field(), &rest.value),
                }));
            }
        }
        Ok(products)
    }
}

/// Paths are built in the order of the lifts, first factor first; the product of the algebra is composition.
pub(super) fn reversed<F: Field>(
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
) -> (PathAlgebra<F>, Vec<Element<F>>) {
    let ring = PathAlgebra::new(ring.field().clone(), ring.quiver().opposite());
    let reversed = |relation: &Element<F>| {
        let terms = relation.terms().iter().map(|(path, c)| (path.reversed(), c.clone()));
        ring.monic(&ring.element(terms))
    };
    let relations = relations.iter().map(reversed).collect();
    (ring, relations)
}

/// The name of the arrow of Λ that a generator of degree 1 is dual to, if it is.
fn dual_arrow<F: Field>(ext: &Ext<F>, generator: &Generator<F>) -> Option<String> {
    let (basis, cocycle) = (ext.hom.source.basis(), &generator.lift.cocycle);
    let mut columns = cocycle.map.columns();
    let (Some((column, [value])), None) = (columns.next(), columns.next()) else { return None };
    let [term] = ext.hom.space(cocycle.degree()).step.map.column(column) else { return None };
    let [arrow] = basis.words().path(term.word).arrows() else { return None };
    let is_dual =
        cocycle.degree() == 1 && ext.hom.semisimple && value.coefficient == term.coefficient;
    is_dual.then(|| basis.ring().quiver().arrow_name(*arrow).to_owned())
}

fn unused(quiver: &Quiver, name: String) -> String {
    let is_free =
        |name: &String| quiver.vertex_named(name).is_none() && quiver.arrow_named(name).is_none();
    let numbered = (2_u64..).map(|number| format!("{name}_{number}"));
    std::iter::once(name.clone()).chain(numbered).find(is_free).unwrap_or_default()
}
