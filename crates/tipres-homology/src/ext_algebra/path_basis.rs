//! A basis of paths for a graded algebra E whose arrows may have degree 0, and its relations.
//!
//! Each basis path is an arrow times a basis path. Every other such product gives a relation, and
//! these are a basis of the kernel K of ⊕ a ⊗ E → E. In positive degrees a complement of K times the
//! arrows is a minimal set of relations, by Nakayama's lemma. That lemma needs the arrows of degree 0
//! to be nilpotent already, so in degree 0 the relations are the reduced Gröbner basis.

use hashbrown::{HashMap, HashSet};
use tipres_control::Control;
use tipres_field::Field;
use tipres_linalg::{KeyedColumns, Solver, Sum, independent_rows};
use tipres_path::{Arrow, Element, Path, PathAlgebra};

use crate::error::{HomologyError, Result};
use crate::linear::{Row, Table, Terms, matrix, pivot_columns, row_space};

/// An arrow times the basis path with this number.
type Product = (Arrow, usize);

struct BasisPath<F: Field> {
    path: Path,
    degree: usize,
    /// How it factors, unless it is a vertex.
    factors: Option<Product>,
    value: Row<F>,
}

pub(super) struct PathBasis<'a, F: Field> {
    ring: &'a PathAlgebra<F>,
    degrees: &'a [usize],
    /// The vertices come first.
    paths: Vec<BasisPath<F>>,
    /// The products that are not basis paths, in each finished degree.
    dependent: Vec<Vec<Product>>,
    /// An arrow times a basis path, and a basis path times an arrow, in the basis.
    left: HashMap<Product, Terms<usize, F>>,
    right: HashMap<(usize, Arrow), Terms<usize, F>>,
}

impl<'a, F: Field> PathBasis<'a, F> {
    /// From the degrees of the arrows, in increasing order, and the values of the vertices.
    pub(super) fn new(
        ring: &'a PathAlgebra<F>,
        degrees: &'a [usize],
        vertices: Vec<Row<F>>,
    ) -> Self {
        let vertex =
            |(v, value)| BasisPath { path: Path::vertex(v), degree: 0, factors: None, value };
        let paths = ring.quiver().vertices().zip(vertices).map(vertex).collect();
        Self {
            ring,
            degrees,
            paths,
            dependent: Vec::new(),
            left: HashMap::new(),
            right: HashMap::new(),
        }
    }

    /// The relations of the next degree, given each arrow's multiplication into it.
    pub(super) fn add_degree(
        &mut self,
        tables: &[Table<F>],
        control: &Control,
    ) -> Result<Vec<Element<F>>> {
        let n = self.dependent.len();
        let dependent = self.extend_basis(n, tables, control)?;
        self.dependent.push(dependent);
        let is_needed = if n == 0 { self.minimal_tips() } else { self.not_implied(n, control)? };
        let (field, needed) = (self.ring.field(), self.dependent[n].iter().zip(is_needed));
        let relation = |(&product, _): (&Product, _)| {
            let tail = self.left[&product]
                .iter()
                .map(|(p, c)| (self.paths[*p].path.clone(), field.neg(c)));
            self.ring.element(tail.chain(self.path_of(product).map(|tip| (tip, field.one()))))
        };
        Ok(needed.filter(|entry| entry.1).map(relation).collect())
    }

    fn path_of(&self, (arrow, p): Product) -> Option<Path> {
        Path::arrow(self.ring.quiver(), arrow).concat(&self.paths[p].path)
    }

    /// Finds the basis paths of degree n, and gives the products that depend on them.
    fn extend_basis(
        &mut self,
        n: usize,
        tables: &[Table<F>],
        control: &Control,
    ) -> Result<Vec<Product>> {
        let (field, quiver) = (self.ring.field(), self.ring.quiver());
        let first = self.paths.partition_point(|path| path.degree < n);
        let values =
            |paths: &[BasisPath<F>]| matrix(0, paths[first..].iter().map(|p| p.value.clone()));
        let (mut dependent, mut fresh) = (Vec::new(), 0..self.paths.len());
        while !fresh.is_empty() {
            let mut products = Vec::new();
            for (arrow, table) in quiver.arrows().zip(tables) {
                control.check()?;
                let fits = |&p: &usize| {
                    self.paths[p].degree + self.degrees[arrow.index()] == n
                        && self.paths[p].path.source() == quiver.target(arrow)
                };
                let product = |p: usize| ((arrow, p), table.apply(field, &self.paths[p].value));
                products.extend(fresh.clone().filter(fits).map(product));
            }
            let (mut rows, old) = (values(&self.paths), self.paths.len());
            products.iter().for_each(|product| rows.push_row(product.1.clone()));
            let independent: HashSet<_> =
                independent_rows(field, &rows, control)?.into_iter().collect();
            for (row, (product, value)) in (old - first..).zip(products) {
                match self.path_of(product).filter(|_| independent.contains(&row)) {
                    Some(path) => {
                        self.left.insert(product, vec![(self.paths.len(), field.one())]);
                        self.paths.push(BasisPath {
                            path,
                            degree: n,
                            factors: Some(product),
                            value,
                        });
                    }
                    None => dependent.push((product, value)),
                }
            }
            fresh = old..self.paths.len();
        }
        let (products, targets): (Vec<_>, Vec<_>) = dependent.into_iter().unzip();
        let forms = Solver::new(field, &values(&self.paths), control)?
            .solve(&matrix(0, targets), control)?;
        let forms = forms.ok_or(HomologyError::Mismatch("the paths do not span the algebra"))?;
        for (&product, form) in products.iter().zip(forms.rows()) {
            self.left.insert(
                product,
                form.iter().map(|(p, c)| (first + *p as usize, c.clone())).collect(),
            );
        }
        Ok(products)
    }

    /// For each dependent product of degree 0, whether it is a basis path without its last arrow.
    fn minimal_tips(&self) -> Vec<bool> {
        let normal: HashSet<_> = self.paths.iter().map(|p| p.path.arrows()).collect();
        let is_minimal = |path: Path| normal.contains(&path.arrows()[..path.length() - 1]);
        self.dependent[0]
            .iter()
            .map(|&product| self.path_of(product).is_some_and(is_minimal))
            .collect()
    }

    /// For each dependent product of degree n, whether its relation is needed beside K times the arrows.
    fn not_implied(&mut self, n: usize, control: &Control) -> Result<Vec<bool>> {
        let (field, quiver) = (self.ring.field(), self.ring.quiver());
        self.multiply_on_the_right(n, control)?;
        // An element of K is known by its dependent products. The latest come first, as pivots.
        let mut columns = KeyedColumns::default();
        self.dependent[n]
            .iter()
            .rev()
            .try_for_each(|&product| columns.column(product).map(drop))?;
        let mut multiples = Vec::new();
        for (degree, &(a, p)) in
            (0..).zip(&self.dependent).flat_map(|(m, all)| all.iter().map(move |k| (m, k)))
        {
            control.check()?;
            let arrows = quiver.arrows_from(self.paths[p].path.target()).iter();
            for &b in arrows.filter(|b| degree + self.degrees[b.index()] == n) {
                let mut multiple = Sum::new(field);
                let mut add = |(a, p): Product, factor: &F::Element| {
                    for (q, c) in &self.right[&(p, b)] {
                        if let Some(column) = columns.find(&(a, *q)) {
                            multiple.add_product(column, factor, c);
                        }
                    }
                };
                add((a, p), &field.one());
                for (q, c) in &self.left[&(a, p)] {
                    self.paths[*q]
                        .factors
                        .into_iter()
                        .for_each(|product| add(product, &field.neg(c)));
                }
                multiples.push(multiple.finish());
            }
        }
        let implied = row_space(field, &matrix(columns.count(), multiples), control)?;
        Ok(pivot_columns(&implied, columns.count())
            .into_iter()
            .rev()
            .map(|is_pivot| !is_pivot)
            .collect())
    }

    /// Finds each basis path times each arrow, through degree n, by (a·p)·b = a·(p·b).
    fn multiply_on_the_right(&mut self, n: usize, control: &Control) -> Result<()> {
        let quiver = self.ring.quiver();
        for (p, BasisPath { path, degree, factors, .. }) in self.paths.iter().enumerate() {
            control.check()?;
            for &b in quiver.arrows_from(path.target()) {
                if degree + self.degrees[b.index()] > n || self.right.contains_key(&(p, b)) {
                    continue;
                }
                let mut product = Sum::new(self.ring.field());
                match *factors {
                    None => product.add_multiple(
                        &self.ring.field().one(),
                        &self.left[&(b, quiver.target(b).index())],
                    ),
                    Some((a, rest)) => {
                        self.right[&(rest, b)]
                            .iter()
                            .for_each(|(q, c)| product.add_multiple(c, &self.left[&(a, *q)]));
                    }
                }
                self.right.insert((p, b), product.finish());
            }
        }
        Ok(())
    }
}
