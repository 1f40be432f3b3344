//! Writing a `.quiver` file. The text is read back before it is returned, so nothing is lost unseen.

use tipres_field::Field;
use tipres_module::{Module, Presentation, Representation};
use tipres_path::{Arrow, Element, Path, PathAlgebra, PathError, Quiver, Vertex};

use super::syntax::{Keyword, is_plain_name};
use super::{BuiltinField, Document, ReadError, order};

/// Why an algebra or a module could not be written as a `.quiver` file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The order is not one of the four that a file can name.
    #[error("a .quiver file cannot name the order {0}")]
    Order(String),
    /// The field writes coefficients that it does not read as the same elements.
    #[error("the coefficients of {0} would not read back as themselves")]
    Coefficients(String),
    /// The module with this name is of a kind that a file cannot hold.
    #[error("a .quiver file cannot hold the module `{0}`")]
    Module(String),
    /// The reader would refuse the file: it passes a limit, say, or a module breaks a relation.
    #[error("the .quiver file would not read back: {}", .0.cause())]
    Unreadable(ReadError),
    /// A relation or a module belongs to another quiver.
    #[error(transparent)]
    Path(#[from] PathError),
}

/// The `.quiver` file of kQ/I and some named modules.
///
/// Any names are allowed: those that need it are put in quotes. Relations are split into their
/// uniform parts. A representation is written without its degrees.
///
/// ```
/// use tipres_field::PrimeField;
/// use tipres_path::{PathAlgebra, Quiver};
///
/// let ring = PathAlgebra::new(PrimeField::new(3)?, Quiver::with_loops(["x", "y"])?);
/// let relation = ring.combination(&[(1, "x*y"), (-1, "y*x")])?;
/// let text = tipres_format::write_quiver(&ring, &[relation], &[])?;
/// assert_eq!(text, "field GF(3)\ngenerators x, y\nrelations\n  x*y - y*x\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write_quiver<F: Field>(
    ring: &PathAlgebra<F>,
    relations: &[Element<F>],
    modules: &[(&str, &Module<F>)],
) -> Result<String, WriteError> {
    let mut parts = Vec::new();
    for relation in relations {
        parts.extend(ring.adopt(relation)?.uniform_parts());
    }
    let writer = Writer { ring, names: Names::of(ring) };
    let text = writer.file(&parts, modules)?;
    let input = Document::parse(&text).and_then(|document| document.load(ring.field().clone()));
    let input = input.map_err(WriteError::Unreadable)?;
    let modules: Vec<_> = input.modules().collect();
    if input.relations() != parts || !modules.is_empty() && writer.file(&parts, &modules)? != text {
        return Err(WriteError::Coefficients(ring.field().name()));
    }
    Ok(text)
}

/// A name as the reader takes it: in quotes unless it is plain and free.
fn spell(name: &str, is_taken: bool) -> String {
    if is_plain_name(name) && Keyword::named(name).is_none() && !is_taken {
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
    arrows: Vec<String>,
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
        Self { quiver, vertices, arrows, numbered }
    }

    fn vertex(&self, vertex: Vertex) -> Result<&str, PathError> {
        self.vertices.get(vertex.index()).map(String::as_str).ok_or(PathError::Foreign)
    }

    fn path(&self, path: &Path) -> String {
        if path.is_vertex() {
            return self.vertices[path.source().index()].clone();
        }
        let powers = path.arrows().chunk_by(|a, b| a == b).map(|run| match run.len() {
            1 => self.arrows[run[0].index()].clone(),
            power => format!("{}^{power}", self.arrows[run[0].index()]),
        });
        powers.collect::<Vec<_>>().join("*")
    }

    /// The statements that declare the quiver.
    fn declarations(&self) -> String {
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
            let vertices = if self.numbered { count } else { self.vertices.join(", ") };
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
fn list(keyword: &str, items: impl Iterator<Item = String>) -> String {
    let lines: String = items.map(|item| format!("  {item}\n")).collect();
    if lines.is_empty() { lines } else { format!("{keyword}\n{lines}") }
}

struct Writer<'a, F: Field> {
    ring: &'a PathAlgebra<F>,
    names: Names<'a>,
}

impl<F: Field> Writer<'_, F> {
    fn file(
        &self,
        relations: &[Element<F>],
        modules: &[(&str, &Module<F>)],
    ) -> Result<String, WriteError> {
        let ring = self.ring;
        let mut field = ring.field().name();
        if field.parse::<BuiltinField>().is_err() {
            field = spell(&field, true);
        }
        let mut text = format!("field {field}\n{}", self.names.declarations());
        let order = ring
            .named_order()
            .and_then(|order| order::spell(&order, ring.quiver(), &self.names.arrows))
            .ok_or_else(|| WriteError::Order(format!("{:?}", ring.order())))?;
        if order != "deglex" {
            text += &format!("order {order}\n");
        }
        let relation = |x: &Element<F>| self.names.element(ring, x);
        text += &list("relations", relations.iter().map(relation));
        for &(name, module) in modules {
            text += &format!(
                "module {} = {}\n",
                spell(name, name == "top"),
                self.module(name, module)?
            );
        }
        Ok(text)
    }

    fn module(&self, name: &str, module: &Module<F>) -> Result<String, WriteError> {
        Ok(match module {
            Module::Top => "top".to_owned(),
            Module::Simple(vertex) => format!("simple {}", self.names.vertex(*vertex)?),
            Module::Projective(vertex) => format!("projective {}", self.names.vertex(*vertex)?),
            Module::Injective(vertex) => format!("injective {}", self.names.vertex(*vertex)?),
            Module::Presented(presentation) => self.presentation(presentation)?,
            Module::Represented(representation) => self.representation(representation)?,
            _ => return Err(WriteError::Module(name.to_owned())),
        })
    }

    fn presentation(&self, module: &Presentation<F>) -> Result<String, PathError> {
        let (ring, quiver) = (self.ring, self.ring.quiver());
        let is_free = |name: &String| {
            quiver.vertex_named(name).is_none()
                && quiver.arrow_named(name).is_none()
                && ring.field().parameter(name).is_none()
        };
        let vertices = module.generators().vertices();
        let names: Vec<_> =
            (1..).map(|i| format!("u{i}")).filter(is_free).take(vertices.len()).collect();
        let mut generators = Vec::new();
        for (name, &vertex) in names.iter().zip(vertices) {
            generators.push(format!("{name}: {}", self.names.vertex(vertex)?));
        }
        let mut relations = Vec::new();
        for relation in module.relations() {
            let mut terms = Vec::new();
            for (i, entry) in relation.entries() {
                terms.extend(ring.adopt(entry)?.into_terms().into_iter().map(|(path, c)| {
                    match path.is_vertex() {
                        true => (names[*i].clone(), c),
                        false => (format!("{}*{}", names[*i], self.names.path(&path)), c),
                    }
                }));
            }
            relations.push(ring.format_sum(terms.iter().map(|(word, c)| (word.clone(), c))));
        }
        let bar = if relations.is_empty() { "" } else { " | " };
        let comma = if relations.len() > 4 { ",\n  " } else { ", " };
        Ok(format!("<{}{bar}{}>", generators.join(", "), relations.join(comma)))
    }

    fn representation(&self, module: &Representation<F>) -> Result<String, PathError> {
        let (field, quiver) = (self.ring.field(), self.ring.quiver());
        if module.ring().quiver() != quiver {
            return Err(PathError::Foreign);
        }
        let dimensions: Vec<_> = module.dimensions().iter().map(usize::to_string).collect();
        let mut text = format!("representation ({})", dimensions.join(", "));
        for arrow in quiver.arrows().filter(|&arrow| module.rows(arrow).next().is_some()) {
            let columns = module.basis(quiver.target(arrow));
            let mut rows = Vec::new();
            for row in module.basis(quiver.source(arrow)) {
                let mut entries = vec!["0".to_owned(); columns.len()];
                for (column, entry) in module.image(row, arrow) {
                    entries[column - columns.start] = field.format(entry);
                }
                rows.push(format!("[{}]", entries.join(", ")));
            }
            text += &format!("\n  {} = [{}]", self.names.arrows[arrow.index()], rows.join(", "));
        }
        Ok(text)
    }
}
