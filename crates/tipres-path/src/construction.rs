//! New algebras from old: the tensor product and the enveloping algebra.
//!
//! An algebra kQ/I is a path algebra with generators of I. Weights are kept throughout.

use tipres_compact::Sort;
use tipres_field::Field;

use crate::{
    Arrow, Deglex, Element, NamedOrder, Path, PathAlgebra, PathError, Precedence, Quiver, Vertex,
    opposite,
};

/// The most vertices, arrows and letters of relations, in all, that a tensor product may have.
const LARGEST: usize = 1 << 22;

type Quotient<F> = (PathAlgebra<F>, Vec<Element<F>>);

/// Λ ⊗ Γ over their common field, under [`Deglex`] with the arrows of Λ above those of Γ.
///
/// The vertices are the pairs `u_v`, ordered by u and then by v. The arrows are the `a_v`, then the
/// `u_b`. A factor with one vertex adds nothing to a name, and a name that is taken gets a prime.
/// It is refused beyond 2²² vertices, arrows and letters of relations in all.
///
/// ```
/// use tipres_field::PrimeField;
/// use tipres_path::{PathAlgebra, Quiver, tensor_product};
///
/// let line = PathAlgebra::new(PrimeField::new(7)?, Quiver::with_loops(["x"])?);
/// let (plane, relations) = tensor_product(&line, &[], &line, &[])?;
/// assert_eq!(plane.format(&relations[0]), "x*x' - x'*x");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the fields differ, a relation is not in its ring, or the product is too large.
pub fn tensor_product<F: Field>(
    left: &PathAlgebra<F>,
    left_relations: &[Element<F>],
    right: &PathAlgebra<F>,
    right_relations: &[Element<F>],
) -> Result<Quotient<F>, PathError> {
    tensor([(left, left_relations), (right, right_relations)], "")
}

/// Λᵒᵖ ⊗ Λ, whose right modules are the Λ-bimodules.
///
/// It is laid out as by [`tensor_product`], with `a_op` for the opposite of `a`.
///
/// # Errors
/// If a relation is not in the ring, or the product is too large.
pub fn enveloping<F: Field>(
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
) -> Result<Quotient<F>, PathError> {
    let (opposite, opposite_relations) = opposite(ring, relations)?;
    tensor([(&opposite, &opposite_relations), (ring, relations)], "_op")
}

/// The tensor product, with `suffix` after the names of the arrows of the left factor.
fn tensor<F: Field>(
    [(left, left_relations), (right, right_relations)]: [(&PathAlgebra<F>, &[Element<F>]); 2],
    suffix: &str,
) -> Result<Quotient<F>, PathError> {
    let field = left.field();
    if field.name() != right.field().name() {
        return Err(PathError::DifferentFields(field.name(), right.field().name()));
    }
    let (p, q) = (left.quiver(), right.quiver());
    let sizes = [
        size(p, left_relations).saturating_mul(q.vertex_count()),
        size(q, right_relations).saturating_mul(p.vertex_count()),
        p.arrow_count().saturating_mul(q.arrow_count()).saturating_mul(4),
    ];
    if sizes.into_iter().fold(0, usize::saturating_add) > LARGEST {
        return Err(PathError::TooLarge);
    }
    let product = Product::new(p, q, suffix)?;
    let order = Deglex(product.precedence(&descending(left), &descending(right))?);
    let ring = PathAlgebra::new(field.clone(), product.quiver.clone()).with_order(order);
    let lift = |x: &Element<F>, lift: &dyn Fn(&Path) -> Path| {
        ring.element(x.terms().iter().map(|(path, c)| (lift(path), c.clone())))
    };
    let mut relations = Vec::new();
    for relation in left_relations {
        let relation = left.adopt(relation)?;
        relations.extend(q.vertices().map(|v| lift(&relation, &|path| product.left_path(path, v))));
    }
    for relation in right_relations {
        let relation = right.adopt(relation)?;
        relations
            .extend(p.vertices().map(|u| lift(&relation, &|path| product.right_path(u, path))));
    }
    for (a, b) in p.arrows().flat_map(|a| q.arrows().map(move |b| (a, b))) {
        let [first, second] = product.square(a, b);
        relations.push(ring.element([(first, field.one()), (second, field.neg(&field.one()))]));
    }
    Ok((ring, relations))
}

/// The vertices, the arrows and the letters of the relations.
fn size<F: Field>(quiver: &Quiver, relations: &[Element<F>]) -> usize {
    let letters = relations.iter().flat_map(Element::terms).map(|(path, _)| path.length().max(1));
    quiver.vertex_count() + quiver.arrow_count() + relations.len() + letters.sum::<usize>()
}

/// The arrows from the largest down where the order is lexicographic, and as declared otherwise.
fn descending<F: Field>(ring: &PathAlgebra<F>) -> Vec<Arrow> {
    let mut arrows: Vec<_> = ring.quiver().arrows().collect();
    if let Some(order) = ring.named_order().filter(NamedOrder::is_degree_lexicographic) {
        arrows.sort_compact_by_key(|&arrow| order.precedence().place(arrow));
    }
    arrows
}

/// The quiver of a tensor product. Pairs are numbered as the cells of a table, by rows.
struct Product<'a> {
    left: &'a Quiver,
    right: &'a Quiver,
    quiver: Quiver,
}

impl<'a> Product<'a> {
    fn new(left: &'a Quiver, right: &'a Quiver, suffix: &str) -> Result<Self, PathError> {
        let mut product = Self { left, right, quiver: Quiver::new() };
        let with_right = |name: &str, v| match right.vertex_count() {
            1 => name.to_owned(),
            _ => format!("{name}_{}", right.vertex_name(v)),
        };
        let with_left = |u, name: &str| match left.vertex_count() {
            1 => name.to_owned(),
            _ => format!("{}_{name}", left.vertex_name(u)),
        };
        for (u, v) in left.vertices().flat_map(|u| right.vertices().map(move |v| (u, v))) {
            product.quiver.add_vertex(product.fresh(match right.vertex_count() {
                1 => left.vertex_name(u).to_owned(),
                _ => with_left(u, right.vertex_name(v)),
            }))?;
        }
        for (a, v) in left.arrows().flat_map(|a| right.vertices().map(move |v| (a, v))) {
            let name = with_right(&format!("{}{suffix}", left.arrow_name(a)), v);
            product.add_arrow(name, [(left.source(a), v), (left.target(a), v)], left.weight(a))?;
        }
        for (b, u) in right.arrows().flat_map(|b| left.vertices().map(move |u| (b, u))) {
            let name = with_left(u, right.arrow_name(b));
            product.add_arrow(
                name,
                [(u, right.source(b)), (u, right.target(b))],
                right.weight(b),
            )?;
        }
        Ok(product)
    }

    fn fresh(&self, mut name: String) -> String {
        while self.quiver.vertex_named(&name).is_some() || self.quiver.arrow_named(&name).is_some()
        {
            name.push('\'');
        }
        name
    }

    fn add_arrow(
        &mut self,
        name: String,
        ends: [(Vertex, Vertex); 2],
        weight: u64,
    ) -> Result<(), PathError> {
        let [source, target] = ends.map(|(u, v)| self.vertex(u, v));
        let arrow = self.quiver.add_arrow(self.fresh(name), source, target)?;
        self.quiver.set_weight(arrow, u32::try_from(weight).map_err(|_| PathError::TooLarge)?)
    }

    fn vertex(&self, u: Vertex, v: Vertex) -> Vertex {
        let index = u.index() * self.right.vertex_count() + v.index();
        self.quiver.vertex(index).expect("every pair of vertices was added")
    }

    /// a ⊗ v.
    fn left_arrow(&self, a: Arrow, v: Vertex) -> Arrow {
        let index = a.index() * self.right.vertex_count() + v.index();
        self.quiver.arrow(index).expect("every a ⊗ v was added")
    }

    /// u ⊗ b.
    fn right_arrow(&self, u: Vertex, b: Arrow) -> Arrow {
        let first = self.left.arrow_count() * self.right.vertex_count();
        let index = first + b.index() * self.left.vertex_count() + u.index();
        self.quiver.arrow(index).expect("every u ⊗ b was added")
    }

    fn path(&self, source: Vertex, arrows: &[Arrow]) -> Path {
        Path::new(&self.quiver, source, arrows).expect("the arrows compose in each factor")
    }

    fn left_path(&self, path: &Path, v: Vertex) -> Path {
        let arrows: Vec<_> = path.arrows().iter().map(|&a| self.left_arrow(a, v)).collect();
        self.path(self.vertex(path.source(), v), &arrows)
    }

    fn right_path(&self, u: Vertex, path: &Path) -> Path {
        let arrows: Vec<_> = path.arrows().iter().map(|&b| self.right_arrow(u, b)).collect();
        self.path(self.vertex(u, path.source()), &arrows)
    }

    /// The two paths that equal a ⊗ b.
    fn square(&self, a: Arrow, b: Arrow) -> [Path; 2] {
        let (u, v) = (self.left.source(a), self.right.source(b));
        let a_first = [self.left_arrow(a, v), self.right_arrow(self.left.target(a), b)];
        let b_first = [self.right_arrow(u, b), self.left_arrow(a, self.right.target(b))];
        [a_first, b_first].map(|arrows| self.path(self.vertex(u, v), &arrows))
    }

    fn precedence(&self, left: &[Arrow], right: &[Arrow]) -> Result<Precedence, PathError> {
        let above =
            left.iter().flat_map(|&a| self.right.vertices().map(move |v| self.left_arrow(a, v)));
        let below =
            right.iter().flat_map(|&b| self.left.vertices().map(move |u| self.right_arrow(u, b)));
        Precedence::descending(&self.quiver, &above.chain(below).collect::<Vec<_>>())
    }
}
