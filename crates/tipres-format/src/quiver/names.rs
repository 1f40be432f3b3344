//! The names of a quiver, and its declarations, as a file spells them.

use tipres_field::Field;
use tipres_path::{Arrow, Element, Path, PathAlgebra, PathError, Quiver, Vertex};
use tipres_typeset::Convention;

use super::syntax::{Keyword, is_plain_name};

/// A name as the reader takes it: in quotes unless it is plain and free.
pub(super) fn spell(name: &str, is_taken: bool) -> String {
    if is_plain_name(name)
        && Keyword::named(name).is_none()
        && Keyword::suspected(name).is_none()
        && !is_taken
    {
        return name.to_owned();
    }
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c == ' ' || c.is_ascii_graphic() || c.is_alphanumeric() => c.to_string(),
        _ => c.escape_unicode().to_string(),
    };
    format!("\"{}\"", name.chars().map(escape).collect::<String>())
}

/// The spellings of the vertices and the arrows.
pub(crate) struct Names<'a> {
    quiver: &'a Quiver,
    vertices: Vec<String>,
    pub(super) arrows: Vec<String>,
    pub(super) convention: Convention,
    /// Whether the vertices are `v1`, `v2` and so on.
    numbered: bool,
}

impl<'a> Names<'a> {
    pub(crate) fn of<F: Field>(ring: &'a PathAlgebra<F>) -> Self {
        Self::new(ring.quiver(), &|name| ring.field().parameter(name).is_some())
    }

    pub(crate) fn element<F: Field>(&self, ring: &PathAlgebra<F>, x: &Element<F>) -> String {
        ring.format_sum(x.terms().iter().map(|(path, c)| (self.path(path), c)))
    }

    fn new(quiver: &'a Quiver, is_parameter: &dyn Fn(&str) -> bool) -> Self {
        let spell = |name| spell(name, is_parameter(name));
        let vertices: Vec<_> = quiver.vertices().map(|v| spell(quiver.vertex_name(v))).collect();
        let arrows = quiver.arrows().map(|arrow| spell(quiver.arrow_name(arrow))).collect();
        let numbered = (1..).zip(&vertices).all(|(number, name)| *name == format!("v{number}"));
        Self { quiver, vertices, arrows, convention: Convention::Right, numbered }
    }

    pub(super) fn vertex(&self, vertex: Vertex) -> Result<&str, PathError> {
        self.vertices.get(vertex.index()).map(String::as_str).ok_or(PathError::Foreign)
    }

    pub(super) fn path(&self, path: &Path) -> String {
        if path.is_vertex() {
            return self.vertices[path.source().index()].clone();
        }
        let path = self.convention.written(path);
        let powers = path.arrows().chunk_by(|a, b| a == b).map(|run| match run.len() {
            1 => self.arrows[run[0].index()].clone(),
            power => format!("{}^{power}", self.arrows[run[0].index()]),
        });
        powers.collect::<Vec<_>>().join("*")
    }

    /// The statements that declare the quiver.
    pub(super) fn declarations(&self, from_zero: bool) -> String {
        let quiver = self.quiver;
        let end = |vertex: Vertex| match self.numbered {
            true => (vertex.index() + 1).to_string(),
            false => self.vertices[vertex.index()].clone(),
        };
        let name = |arrow: Arrow| &self.arrows[arrow.index()];
        let mut text = if self.numbered && quiver.vertex_count() == 1 && quiver.arrow_count() > 0 {
            format!("generators {}\n", self.arrows.join(", "))
        } else {
            let count = quiver.vertex_count().to_string();
            let vertices = match from_zero {
                true => format!("0..{}", quiver.vertex_count() - 1),
                false if self.numbered => count,
                false => self.vertices.join(", "),
            };
            let arrow =
                |a| format!("{}: {} -> {}", name(a), end(quiver.source(a)), end(quiver.target(a)));
            format!("vertices {vertices}\n{}", list("arrows", quiver.arrows().map(arrow)))
        };
        if quiver.arrows().any(|arrow| quiver.weight(arrow) != 1) {
            let weights = quiver.arrows().map(|a| format!("{} = {}", name(a), quiver.weight(a)));
            text += &format!("weights {}\n", weights.collect::<Vec<_>>().join(", "));
        }
        text
    }
}

/// A statement with one item on each line, or nothing if there are none.
pub(super) fn list(keyword: &str, items: impl Iterator<Item = String>) -> String {
    let lines: String = items.map(|item| format!("  {item}\n")).collect();
    if lines.is_empty() { lines } else { format!("{keyword}\n{lines}") }
}
