//! The named modules of finite dimension, built afresh from their definitions.

use hashbrown::HashMap;
use tipres_compact::Sort;
use tipres_field::Field;
use tipres_path::{Arrow, Element, Path, Vertex};

use crate::algebra::{Algebra, Sum, collect};
use crate::basis::Relations;
use crate::error::Result;
use crate::{Defect, Place, Reach, VerifyError};

pub(crate) struct Representation<F: Field> {
    /// The vertex of each basis vector.
    pub(crate) vertices: Vec<Vertex>,
    action: HashMap<(usize, Arrow), Sum<usize, F>>,
    /// What each generator of the presentation is claimed to stand for.
    pub(crate) images: Vec<Sum<usize, F>>,
}

impl<F: Field> Representation<F> {
    /// The sum of the vΛ/vJ at these vertices. It is zero where a relation has a constant term.
    pub(crate) fn semisimple(
        field: &F,
        relations: &Relations<F>,
        mut vertices: Vec<Vertex>,
        generators: &[Vertex],
    ) -> Self {
        let paths = relations.parts.iter().flat_map(Element::terms).map(|(path, _)| path);
        let mut constants: Vec<_> =
            paths.filter(|path| path.is_vertex()).map(Path::source).collect();
        constants.sort_compact();
        vertices.retain(|vertex| constants.binary_search(vertex).is_err());
        let image = |vertex| {
            vertices.binary_search(vertex).map(|index| (index, field.one())).into_iter().collect()
        };
        Self { images: generators.iter().map(image).collect(), vertices, action: HashMap::new() }
    }

    /// From matrices, which must satisfy the relations.
    pub(crate) fn given(
        algebra: &Algebra<F>,
        relations: &Relations<F>,
        dimensions: &[usize],
        entries: &[(Arrow, usize, usize, F::Element)],
        images: &[Sum<usize, F>],
    ) -> Result<Self> {
        let (field, quiver) = (algebra.ring.field(), algebra.ring.quiver());
        let dimension =
            dimensions.iter().try_fold(0_u32, |sum, &n| sum.checked_add(n.try_into().ok()?));
        let dimension = dimension.filter(|_| dimensions.len() == quiver.vertex_count());
        let dimension = dimension.ok_or_else(|| Defect::Malformed.at(Place::Module))? as usize;
        algebra.control.reserve(dimension.saturating_mul(size_of::<Vertex>()))?;
        let vertices = quiver
            .vertices()
            .zip(dimensions)
            .flat_map(|(v, &n)| std::iter::repeat_n(v, n))
            .collect();
        let mut this = Self { vertices, action: HashMap::new(), images: images.to_vec() };
        for (arrow, i, j, c) in entries {
            let ends = quiver.arrow(arrow.index()).map(|a| (quiver.source(a), quiver.target(a)));
            let found = this.vertices.get(*i).copied().zip(this.vertices.get(*j).copied());
            Defect::Malformed.unless(ends.is_some() && ends == found, Place::Module)?;
            this.action.entry((*i, *arrow)).or_default().push((*j, c.clone()));
        }
        for (place, relation) in relations.iter() {
            let source = relation.terms()[0].0.source();
            for i in this.vertices.partition_point(|&v| v < source)
                ..this.vertices.partition_point(|&v| v <= source)
            {
                algebra.control.check()?;
                let terms = relation
                    .terms()
                    .iter()
                    .flat_map(|(path, c)| this.act(field, &[(i, field.one())], path.arrows(), c));
                Defect::BrokenRelation.unless(collect(field, terms.collect()).is_empty(), place)?;
            }
        }
        Ok(this)
    }

    /// The dual of Λv, on which (φ·a)(x) = φ(a·x). The algebra is known within `reach`.
    pub(crate) fn injective(
        algebra: &mut Algebra<F>,
        reach: Reach,
        v: Vertex,
        images: &[Element<F>],
    ) -> Result<Self> {
        let (quiver, one) = (algebra.ring.quiver(), algebra.ring.field().one());
        let paths = paths_to(algebra, reach, v)?;
        let indices: HashMap<_, _> = paths.iter().zip(0..).collect();
        let mut action = HashMap::<_, Vec<_>>::new();
        for (j, x) in paths.iter().enumerate() {
            for &arrow in quiver.arrows_to(x.source()) {
                let product = Path::arrow(quiver, arrow).concat(x);
                for ((_, word), c) in algebra.vector(product.iter().map(|path| (0, path, &one)))? {
                    action
                        .entry((indices[&*algebra.words[word].path], arrow))
                        .or_default()
                        .push((j, c));
                }
            }
        }
        let image = |x: &Element<F>| {
            x.terms().iter().map(|(path, c)| Some((*indices.get(path)?, c.clone()))).collect()
        };
        let images = images
            .iter()
            .map(image)
            .collect::<Option<_>>()
            .ok_or_else(|| Defect::OtherModule.at(Place::Module))?;
        Ok(Self { vertices: paths.iter().map(Path::source).collect(), action, images })
    }

    /// c·x·p for the path p with these arrows.
    pub(crate) fn act(
        &self,
        field: &F,
        x: &[(usize, F::Element)],
        arrows: &[Arrow],
        c: &F::Element,
    ) -> Sum<usize, F> {
        let start = collect(field, x.iter().map(|(i, a)| (*i, field.mul(a, c))).collect());
        arrows.iter().fold(start, |x, &arrow| {
            let terms = x.iter().flat_map(|(i, a)| {
                self.action
                    .get(&(*i, arrow))
                    .into_iter()
                    .flatten()
                    .map(move |(j, b)| (*j, field.mul(a, b)))
            });
            collect(field, terms.collect())
        })
    }
}

/// The normal paths that end at v. One that is longer than the number of states can be pumped.
fn paths_to<F: Field>(algebra: &Algebra<F>, reach: Reach, v: Vertex) -> Result<Vec<Path>> {
    let (quiver, automaton) = (algebra.ring.quiver(), &algebra.automaton);
    let (mut paths, mut waiting) = (Vec::new(), vec![Path::vertex(v)]);
    while let Some(path) = waiting.pop() {
        algebra.control.check()?;
        if automaton.walk(path.source(), path.arrows()).is_err() {
            continue;
        }
        if path.length() > automaton.state_count() || !reach.covers(quiver.degree(path.arrows())) {
            return Err(match reach {
                Reach::Everywhere => Defect::OtherModule.at(Place::Module),
                Reach::ThroughDegree(_) => VerifyError::Undecided(Place::Module),
            });
        }
        waiting.extend(
            quiver
                .arrows_to(path.source())
                .iter()
                .filter_map(|&a| Path::arrow(quiver, a).concat(&path)),
        );
        paths.push(path);
    }
    Ok(paths)
}
