//! Paths of a quiver.

use std::ops::Range;

use smallvec::SmallVec;

use crate::{Arrow, PathError, Quiver, Vertex};

/// A path: a vertex, or arrows that compose from left to right.
///
/// Short paths are stored inline. The engines intern paths, so their inner loops meet none.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Path {
    source: Vertex,
    target: Vertex,
    arrows: SmallVec<[Arrow; 6]>,
}

impl Path {
    /// The path of length zero at a vertex.
    pub fn vertex(vertex: Vertex) -> Self {
        Self { source: vertex, target: vertex, arrows: SmallVec::new() }
    }

    /// The path of length one along an arrow.
    pub fn arrow(quiver: &Quiver, arrow: Arrow) -> Self {
        Self {
            source: quiver.source(arrow),
            target: quiver.target(arrow),
            arrows: SmallVec::from_slice(&[arrow]),
        }
    }

    /// The path from `source` along `arrows`, if they compose in `quiver`.
    pub fn new(quiver: &Quiver, source: Vertex, arrows: &[Arrow]) -> Option<Self> {
        let target = match arrows.last() {
            Some(last) => quiver.target(quiver.arrow(last.index())?),
            None => source,
        };
        let path = Self { source, target, arrows: SmallVec::from_slice(arrows) };
        quiver.contains(&path).then_some(path)
    }

    /// The product of the vertices and arrows named in `text`, such as `"a*b"`.
    ///
    /// # Errors
    /// If a name is unknown, or two factors do not meet.
    pub fn named(quiver: &Quiver, text: &str) -> Result<Self, PathError> {
        let factor = |name: &str| match (quiver.arrow_named(name), quiver.vertex_named(name)) {
            (Some(arrow), _) => Ok(Self::arrow(quiver, arrow)),
            (None, Some(vertex)) => Ok(Self::vertex(vertex)),
            (None, None) => Err(PathError::UnknownName(name.to_owned())),
        };
        let mut names = text.split('*').map(str::trim);
        let first = factor(names.next().unwrap_or_default())?;
        names.try_fold(first, |path, name| {
            let next = factor(name)?;
            path.concat(&next).ok_or_else(|| PathError::NotComposable {
                first: path.format(quiver),
                end: quiver.vertex_name(path.target).to_owned(),
                second: name.to_owned(),
                start: quiver.vertex_name(next.source).to_owned(),
            })
        })
    }

    /// The origin.
    #[inline]
    pub fn source(&self) -> Vertex {
        self.source
    }

    /// The terminus.
    #[inline]
    pub fn target(&self) -> Vertex {
        self.target
    }

    /// The arrows, first to last.
    #[inline]
    pub fn arrows(&self) -> &[Arrow] {
        &self.arrows
    }

    /// The number of arrows.
    #[inline]
    pub fn length(&self) -> usize {
        self.arrows.len()
    }

    /// Whether the length is zero.
    #[inline]
    pub fn is_vertex(&self) -> bool {
        self.arrows.is_empty()
    }

    /// First `self`, then `other`; `None` stands for the product zero.
    pub fn concat(&self, other: &Self) -> Option<Self> {
        (self.target == other.source).then(|| {
            let mut arrows = SmallVec::with_capacity(self.length() + other.length());
            arrows.extend_from_slice(&self.arrows);
            arrows.extend_from_slice(&other.arrows);
            Self { source: self.source, target: other.target, arrows }
        })
    }

    /// The subpath on these positions, or `None` if they are out of range.
    pub fn subpath(&self, quiver: &Quiver, range: Range<usize>) -> Option<Self> {
        let arrows = SmallVec::from_slice(self.arrows.get(range.clone())?);
        let vertex_at =
            |position| self.arrows.get(position).map_or(self.target, |&arrow| quiver.source(arrow));
        Some(Self { source: vertex_at(range.start), target: vertex_at(range.end), arrows })
    }

    /// The path s with `self` = `prefix`·s, if `prefix` left divides `self`.
    pub fn strip_prefix(&self, prefix: &Self) -> Option<Self> {
        let rest =
            self.arrows.strip_prefix(prefix.arrows()).filter(|_| self.source == prefix.source)?;
        Some(Self {
            source: prefix.target,
            target: self.target,
            arrows: SmallVec::from_slice(rest),
        })
    }

    /// The path r with `self` = r·`suffix`, if `suffix` right divides `self`.
    pub fn strip_suffix(&self, suffix: &Self) -> Option<Self> {
        let rest =
            self.arrows.strip_suffix(suffix.arrows()).filter(|_| self.target == suffix.target)?;
        Some(Self {
            source: self.source,
            target: suffix.source,
            arrows: SmallVec::from_slice(rest),
        })
    }

    /// The same path read backwards, in the [opposite](Quiver::opposite) quiver.
    pub fn reversed(&self) -> Self {
        Self {
            source: self.target,
            target: self.source,
            arrows: self.arrows.iter().rev().copied().collect(),
        }
    }
}
