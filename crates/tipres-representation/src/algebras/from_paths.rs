//! The trivial extension of Λ, and eΛe and Λ/ΛeΛ for a sum e of vertices.

use hashbrown::HashMap;
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::{Algebra, Word};
use tipres_path::{Quiver, Vertex};

use super::{PresentedAlgebra, Table};
use crate::ModuleCategory;
use crate::error::Result;
use crate::linear::Row;

impl<F: Field> ModuleCategory<F> {
    /// The trivial extension Λ ⋉ DΛ, a symmetric algebra. Vertices and arrows of Λ keep their names.
    ///
    /// # Errors
    /// Unless the algebra has finite dimension and its arrow ideal is nilpotent.
    pub fn trivial_extension(&self, control: &Control) -> Result<PresentedAlgebra<F>> {
        let (words, mut table) =
            self.corner_table(&vec![true; self.quiver().vertex_count()], control)?;
        // If bᵢbⱼ has the term c·bₖ, then bⱼ·bₖ* has c·bᵢ*, and bₖ*·bᵢ has c·bⱼ*.
        let (n, mut mixed) = (table.dimension, HashMap::<_, Row<F>>::new());
        for (i, j, product) in &table.products {
            for (k, c) in product {
                let k = n + *k as usize;
                mixed.entry((*j, k)).or_default().push(((n + i) as u32, c.clone()));
                mixed.entry((k, *i)).or_default().push(((n + j) as u32, c.clone()));
            }
        }
        table.products.extend(mixed.into_iter().map(|((i, j), product)| (i, j, product)));
        table.dimension = 2 * n;
        if let Some(degrees) = &mut table.degrees {
            let socle = degrees.iter().max().map_or(0, |top| top + 1);
            degrees.extend(Vec::from_iter(degrees.iter().map(|degree| socle - degree)));
        }
        self.present_with_names(&words, table, control)
    }

    /// The corner eΛe, where e is the sum of these vertices. They keep their names and their order
    /// in the quiver, and so do the arrows of Λ between them.
    ///
    /// # Errors
    /// If a vertex is not of this quiver; or unless the algebra has finite dimension and its arrow ideal is nilpotent.
    pub fn corner(&self, vertices: &[Vertex], control: &Control) -> Result<PresentedAlgebra<F>> {
        let (words, table) = self.corner_table(&self.members(vertices)?, control)?;
        self.present_with_names(&words, table, control)
    }

    /// Λ/ΛeΛ, where e is the sum of these vertices. Λ may have infinite dimension.
    ///
    /// # Errors
    /// If a vertex is not of this quiver, or the Gröbner basis is incomplete.
    pub fn quotient_by_vertices(&self, vertices: &[Vertex]) -> Result<PresentedAlgebra<F>> {
        Algebra::try_from(self.ideal().clone())?;
        let (is_removed, old, mut quiver) = (self.members(vertices)?, self.quiver(), Quiver::new());
        let kept =
            |v: Vertex| (!is_removed[v.index()]).then(|| quiver.add_vertex(old.vertex_name(v)));
        let vertices: Vec<_> =
            old.vertices().map(kept).map(Option::transpose).collect::<Result<_, _>>()?;
        let mut arrows = vec![None; old.arrow_count()];
        for a in old.arrows() {
            if let Some((v, w)) =
                vertices[old.source(a).index()].zip(vertices[old.target(a).index()])
            {
                let arrow = quiver.add_arrow(old.arrow_name(a), v, w)?;
                quiver.set_weight(arrow, old.weight(a) as u32)?;
                arrows[a.index()] = Some(arrow);
            }
        }
        Ok(PresentedAlgebra::carried(
            self.field(),
            quiver,
            self.ideal().elements(),
            &vertices,
            &arrows,
        ))
    }

    fn members(&self, vertices: &[Vertex]) -> Result<Vec<bool>> {
        let mut members = vec![false; self.quiver().vertex_count()];
        for &vertex in vertices {
            self.require_vertex(vertex)?;
            members[vertex.index()] = true;
        }
        Ok(members)
    }

    /// The normal paths between the marked vertices, and their products.
    fn corner_table(&self, is_marked: &[bool], control: &Control) -> Result<(Vec<Word>, Table<F>)> {
        self.require_nilpotent(control)?;
        let (paths, one) = (self.ideal().words(), self.field().one());
        let (mut words, mut ranges) = (Vec::<Word>::new(), Vec::new());
        for vertex in self.quiver().vertices() {
            let start = words.len();
            if is_marked[vertex.index()] {
                let from_vertex = self.path_basis(vertex, control)?.words.iter();
                words.extend(from_vertex.filter(|&&word| is_marked[paths.target(word).index()]));
            }
            ranges.push(start..words.len());
        }
        let places: HashMap<Word, u32> = words.iter().copied().zip(0..).collect();
        let mut products = Vec::new();
        for (i, &word) in words.iter().enumerate() {
            control.check()?;
            for j in ranges[paths.target(word).index()].clone() {
                let product = paths.times_path(&[(word, one.clone())], paths.path(words[j]));
                if !product.is_empty() {
                    products.push((
                        i,
                        j,
                        product.into_iter().map(|(w, c)| (places[&w], c)).collect(),
                    ));
                }
            }
        }
        let starts = ranges.iter().filter(|range| !range.is_empty());
        let idempotents = starts.map(|range| vec![(range.start as u32, one.clone())]).collect();
        let degrees = words.iter().map(|&word| i64::try_from(paths.degree(word)).ok());
        let degrees = if self.ideal().is_homogeneous() { degrees.collect() } else { None };
        let dimension = words.len();
        Ok((words, Table { dimension, products, idempotents, degrees }))
    }

    /// Presents a table whose basis starts with these paths. New arrows are called t1, t2, …
    fn present_with_names(
        &self,
        words: &[Word],
        table: Table<F>,
        control: &Control,
    ) -> Result<PresentedAlgebra<F>> {
        let (old, mut quiver, mut vertices, mut arrows) =
            (self.quiver(), Quiver::new(), Vec::new(), Vec::new());
        let path = |i: u32| words.get(i as usize).map(|&word| self.ideal().words().path(word));
        for vertex in table.idempotents.iter().filter_map(|e| path(e[0].0)) {
            vertices.push(quiver.add_vertex(old.vertex_name(vertex.source()))?);
        }
        let basic = table.present(self.field(), control)?;
        let numbered = basic.algebra().ring().quiver();
        let is_free =
            |name: &String| old.vertex_named(name).is_none() && old.arrow_named(name).is_none();
        let mut fresh = (1..).map(|i| format!("t{i}")).filter(is_free);
        for (a, element) in numbered.arrows().zip(basic.arrows()) {
            let name = match &element[..] {
                [(i, c)] if self.field().is_one(c) => path(*i).filter(|path| path.length() == 1),
                _ => None,
            };
            let name = name
                .map(|path| old.arrow_name(path.arrows()[0]).to_owned())
                .or_else(|| fresh.next());
            let (v, w) =
                (vertices[numbered.source(a).index()], vertices[numbered.target(a).index()]);
            let arrow = quiver.add_arrow(name.unwrap_or_default(), v, w)?;
            quiver.set_weight(arrow, numbered.weight(a) as u32)?;
            arrows.push(Some(arrow));
        }
        let vertices = Vec::from_iter(vertices.into_iter().map(Some));
        Ok(PresentedAlgebra::carried(
            self.field(),
            quiver,
            &basic.relations(control)?,
            &vertices,
            &arrows,
        ))
    }
}
