//! Finite quivers with named vertices and weighted arrows.

use hashbrown::DefaultHashBuilder;
use indexmap::{IndexMap, IndexSet};

use crate::{Path, PathError};

/// A weighted degree: the sum of the weights of the arrows of a path.
pub type Degree = u64;

/// A vertex of a [`Quiver`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Vertex(u32);

/// An arrow of a [`Quiver`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Arrow(u32);

impl Vertex {
    /// The position in order of declaration, from 0.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Arrow {
    /// The position in order of declaration, from 0.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Edge {
    source: Vertex,
    target: Vertex,
    weight: u32,
    /// The position among the arrows with this source.
    slot: u32,
}

/// A finite quiver. Loops, parallel arrows and isolated vertices are allowed.
///
/// Vertices and arrows are handles, like indices into a slice: the plain accessors
/// panic on one from a larger quiver, and [`contains`](Self::contains) tells beforehand.
#[derive(Clone, Debug, Default)]
pub struct Quiver {
    vertices: IndexSet<String, DefaultHashBuilder>,
    arrows: IndexMap<String, Edge, DefaultHashBuilder>,
    outgoing: Vec<Vec<Arrow>>,
    incoming: Vec<Vec<Arrow>>,
}

impl Quiver {
    /// The quiver with no vertices.
    pub fn new() -> Self {
        Self::default()
    }

    /// Vertices `v1` to `v{vertices}`, and arrows `(name, source, target)` with ends counted from 1.
    ///
    /// # Errors
    /// If a name is used twice, or an end is not a vertex.
    pub fn with_arrows<S: Into<String>>(
        vertices: usize,
        arrows: impl IntoIterator<Item = (S, usize, usize)>,
    ) -> Result<Self, PathError> {
        u32::try_from(vertices).map_err(|_| PathError::TooLarge)?;
        let mut quiver = Self::new();
        for number in 1..=vertices {
            quiver.add_vertex(format!("v{number}"))?;
        }
        for (name, source, target) in arrows {
            let end = |number: usize| {
                let vertex = number.checked_sub(1).and_then(|index| quiver.vertex(index));
                vertex.ok_or_else(|| PathError::UnknownName(format!("v{number}")))
            };
            let (source, target) = (end(source)?, end(target)?);
            quiver.add_arrow(name, source, target)?;
        }
        Ok(quiver)
    }

    /// One vertex `v1` with these loops: the quiver of a free algebra.
    ///
    /// # Errors
    /// If a name is used twice.
    pub fn with_loops<S: Into<String>>(
        names: impl IntoIterator<Item = S>,
    ) -> Result<Self, PathError> {
        Self::with_arrows(1, names.into_iter().map(|name| (name, 1, 1)))
    }

    /// Adds a vertex.
    ///
    /// # Errors
    /// If the name is taken.
    pub fn add_vertex(&mut self, name: impl Into<String>) -> Result<Vertex, PathError> {
        let vertex = Vertex(next_index(self.vertices.len())?);
        self.vertices.insert(self.fresh(name.into())?);
        self.outgoing.push(Vec::new());
        self.incoming.push(Vec::new());
        Ok(vertex)
    }

    /// Adds an arrow of weight 1.
    ///
    /// # Errors
    /// If the name is taken, or an end is not in the quiver.
    pub fn add_arrow(
        &mut self,
        name: impl Into<String>,
        source: Vertex,
        target: Vertex,
    ) -> Result<Arrow, PathError> {
        if source.index().max(target.index()) >= self.vertex_count() {
            return Err(PathError::Foreign);
        }
        let arrow = Arrow(next_index(self.arrows.len())?);
        let slot = next_index(self.outgoing[source.index()].len())?;
        self.arrows.insert(self.fresh(name.into())?, Edge { source, target, weight: 1, slot });
        self.outgoing[source.index()].push(arrow);
        self.incoming[target.index()].push(arrow);
        Ok(arrow)
    }

    /// Sets the degree of an arrow, which must be positive.
    ///
    /// # Errors
    /// If the weight is zero, or the arrow is not in the quiver.
    pub fn set_weight(&mut self, arrow: Arrow, weight: u32) -> Result<(), PathError> {
        let (name, edge) = self.arrows.get_index_mut(arrow.index()).ok_or(PathError::Foreign)?;
        if weight == 0 {
            return Err(PathError::ZeroWeight(name.clone()));
        }
        edge.weight = weight;
        Ok(())
    }

    fn fresh(&self, name: String) -> Result<String, PathError> {
        if self.vertices.contains(&name) || self.arrows.contains_key(&name) {
            return Err(PathError::DuplicateName(name));
        }
        Ok(name)
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.vertices.len()
    }

    /// The number of arrows.
    pub fn arrow_count(&self) -> usize {
        self.arrows.len()
    }

    /// The vertices in order of declaration.
    pub fn vertices(
        &self,
    ) -> impl DoubleEndedIterator<Item = Vertex> + ExactSizeIterator + Clone + use<> {
        (0..self.vertices.len() as u32).map(Vertex)
    }

    /// The arrows in order of declaration.
    pub fn arrows(
        &self,
    ) -> impl DoubleEndedIterator<Item = Arrow> + ExactSizeIterator + Clone + use<> {
        (0..self.arrows.len() as u32).map(Arrow)
    }

    /// The vertex with this index.
    #[inline]
    pub fn vertex(&self, index: usize) -> Option<Vertex> {
        (index < self.vertices.len()).then_some(Vertex(index as u32))
    }

    /// The arrow with this index.
    #[inline]
    pub fn arrow(&self, index: usize) -> Option<Arrow> {
        (index < self.arrows.len()).then_some(Arrow(index as u32))
    }

    /// The vertex with this name.
    pub fn vertex_named(&self, name: &str) -> Option<Vertex> {
        self.vertex(self.vertices.get_index_of(name)?)
    }

    /// The arrow with this name.
    pub fn arrow_named(&self, name: &str) -> Option<Arrow> {
        self.arrow(self.arrows.get_index_of(name)?)
    }

    /// The name of a vertex.
    ///
    /// # Panics
    /// On a handle from a larger quiver.
    pub fn vertex_name(&self, vertex: Vertex) -> &str {
        &self.vertices[vertex.index()]
    }

    /// The name of an arrow.
    ///
    /// # Panics
    /// On a handle from a larger quiver.
    pub fn arrow_name(&self, arrow: Arrow) -> &str {
        self.arrows.get_index(arrow.index()).expect("an arrow of this quiver").0
    }

    /// Where an arrow starts.
    ///
    /// # Panics
    /// On a handle from a larger quiver.
    #[inline]
    pub fn source(&self, arrow: Arrow) -> Vertex {
        self.arrows[arrow.index()].source
    }

    /// Where an arrow ends.
    ///
    /// # Panics
    /// On a handle from a larger quiver.
    #[inline]
    pub fn target(&self, arrow: Arrow) -> Vertex {
        self.arrows[arrow.index()].target
    }

    /// The degree of an arrow.
    ///
    /// # Panics
    /// On a handle from a larger quiver.
    #[inline]
    pub fn weight(&self, arrow: Arrow) -> Degree {
        self.arrows[arrow.index()].weight.into()
    }

    /// The degree of a word in the arrows.
    ///
    /// # Panics
    /// On a handle from a larger quiver.
    #[inline]
    pub fn degree(&self, word: &[Arrow]) -> Degree {
        word.iter().map(|&arrow| self.weight(arrow)).sum()
    }

    /// The arrows that start at a vertex, in order of declaration.
    ///
    /// # Panics
    /// On a handle from a larger quiver.
    #[inline]
    pub fn arrows_from(&self, vertex: Vertex) -> &[Arrow] {
        &self.outgoing[vertex.index()]
    }

    /// The arrows that end at a vertex, in order of declaration.
    ///
    /// # Panics
    /// On a handle from a larger quiver.
    #[inline]
    pub fn arrows_to(&self, vertex: Vertex) -> &[Arrow] {
        &self.incoming[vertex.index()]
    }

    /// The position of an arrow in [`arrows_from`](Self::arrows_from) its source.
    ///
    /// Tables indexed by it stay small on quivers with thousands of arrows.
    ///
    /// # Panics
    /// On a handle from a larger quiver.
    #[inline]
    pub fn slot(&self, arrow: Arrow) -> usize {
        self.arrows[arrow.index()].slot as usize
    }

    /// Whether `path` is a path of this quiver.
    pub fn contains(&self, path: &Path) -> bool {
        let end = path.arrows().iter().try_fold(path.source(), |at, arrow| {
            let (_, edge) = self.arrows.get_index(arrow.index())?;
            (edge.source == at).then_some(edge.target)
        });
        path.source().index() < self.vertex_count() && end == Some(path.target())
    }

    /// The quiver with every arrow turned round. Names, weights and handles are kept.
    pub fn opposite(&self) -> Self {
        let mut opposite = self.clone();
        std::mem::swap(&mut opposite.outgoing, &mut opposite.incoming);
        for arrows in &opposite.outgoing {
            for (slot, arrow) in (0..).zip(arrows) {
                let edge = &mut opposite.arrows[arrow.index()];
                *edge = Edge { source: edge.target, target: edge.source, slot, ..*edge };
            }
        }
        opposite
    }
}

/// Quivers are equal when they declare the same vertices and arrows in the same order.
impl PartialEq for Quiver {
    fn eq(&self, other: &Self) -> bool {
        self.vertices.iter().eq(&other.vertices) && self.arrows.iter().eq(&other.arrows)
    }
}

impl Eq for Quiver {}

fn next_index(count: usize) -> Result<u32, PathError> {
    u32::try_from(count).ok().filter(|&index| index < u32::MAX).ok_or(PathError::TooLarge)
}
