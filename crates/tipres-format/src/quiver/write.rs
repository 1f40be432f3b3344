//! Writing a `.quiver` file. The text is read back before it is returned, so nothing is lost unseen.

use tipres_field::Field;
use tipres_module::{Module, ModuleExpression, Presentation, Representation};
use tipres_path::{Element, PathAlgebra, PathError};
use tipres_typeset::Convention;

use super::names::{Names, list, spell};
use super::settings::Settings;
use super::{BuiltinField, Document, ReadError, module_expression, order_statement};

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
/// # Errors
/// If a file cannot hold the order, a coefficient or a module, or the reader would refuse it.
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
    let parts: Vec<_> =
        ring.adopt_all(relations)?.iter().flat_map(Element::uniform_parts).collect();
    let given: Vec<_> = modules.iter().map(|&(_, module)| module.clone().into()).collect();
    let named: Vec<_> = modules.iter().map(|&(name, _)| name).zip(&given).collect();
    Writer::new(ring, &Settings::default()).checked(&parts, &named)
}

type Named<'a, F> = [(&'a str, &'a ModuleExpression<F>)];

pub(super) struct Writer<'a, F: Field> {
    ring: &'a PathAlgebra<F>,
    names: Names<'a>,
    from_zero: bool,
}

impl<'a, F: Field> Writer<'a, F> {
    pub(super) fn new(ring: &'a PathAlgebra<F>, settings: &Settings) -> Self {
        let mut names = Names::of(ring);
        names.convention = settings.convention;
        Self { ring, names, from_zero: settings.numbers.from_zero }
    }

    /// The file, once it has read back as the same. The relations are nonzero and uniform.
    pub(super) fn checked(
        &self,
        relations: &[Element<F>],
        modules: &Named<F>,
    ) -> Result<String, WriteError> {
        let (text, field) = (self.file(relations, modules)?, self.ring.field());
        let input = Document::parse(&text).and_then(|document| document.load(field.clone()));
        let input = input.map_err(WriteError::Unreadable)?;
        let modules: Vec<_> = input.expressions().collect();
        if input.relations() != relations
            || !modules.is_empty() && self.file(relations, &modules)? != text
        {
            return Err(WriteError::Coefficients(field.name()));
        }
        Ok(text)
    }

    fn file(&self, relations: &[Element<F>], modules: &Named<F>) -> Result<String, WriteError> {
        let ring = self.ring;
        let mut field = ring.field().name();
        if field.parse::<BuiltinField>().is_err() {
            field = spell(&field, true);
        }
        let convention = self.names.convention;
        let head = if convention == Convention::Left { "convention left\n" } else { "" };
        let mut text = format!("{head}field {field}\n{}", self.names.declarations(self.from_zero));
        let order = order_statement(ring, convention)
            .ok_or_else(|| WriteError::Order(format!("{:?}", ring.order())))?;
        if order != "deglex" {
            text += &format!("order {order}\n");
        }
        let relation = |x: &Element<F>| self.names.element(ring, x);
        text += &list("relations", relations.iter().map(relation));
        // A name hides a word only in its own case.
        let word = |word: &str| {
            let is_taken = modules.iter().any(|&(name, _)| name == word);
            if is_taken { word.to_uppercase() } else { word.to_owned() }
        };
        for &(name, module) in modules {
            let module = self.expression(name, module, &word)?;
            text += &format!("module {} = {module}\n", spell(name, name == "top"));
        }
        Ok(text)
    }

    fn expression(
        &self,
        name: &str,
        module: &ModuleExpression<F>,
        word: &dyn Fn(&str) -> String,
    ) -> Result<String, WriteError> {
        match module {
            ModuleExpression::Given(module) => Some(self.module(name, module, word)?),
            ModuleExpression::Simples => Some(word("simples")),
            ModuleExpression::Sum(summands) => {
                Some(sum(&mut summands.iter().map(|m| self.expression(name, m, word)))?)
            }
            ModuleExpression::Apply(operation, module) => {
                module_expression::spell(*operation, &self.expression(name, module, word)?)
            }
            _ => None,
        }
        .ok_or_else(|| WriteError::Module(name.to_owned()))
    }

    fn module(
        &self,
        name: &str,
        module: &Module<F>,
        word: &dyn Fn(&str) -> String,
    ) -> Result<String, WriteError> {
        Ok(match module {
            Module::Regular => word("regular"),
            Module::Trivial => word("trivial"),
            Module::Sum(summands) => sum(&mut summands.iter().map(|m| self.module(name, m, word)))?,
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
        // Degrees are written where the reader would not find them by itself.
        let found = Presentation::new(ring, vertices, module.relations());
        let is_shifted = found.is_ok_and(|found| found.generators() != module.generators());
        let degrees = module.generators().degrees().filter(|_| is_shifted);
        for (i, (name, &vertex)) in names.iter().zip(vertices).enumerate() {
            let degree =
                degrees.map(|degrees| format!(" degree {}", degrees[i])).unwrap_or_default();
            generators.push(format!("{name}: {}{degree}", self.names.vertex(vertex)?));
        }
        let mut relations = Vec::new();
        for relation in module.relations() {
            let mut terms = Vec::new();
            for (i, entry) in relation.entries() {
                terms.extend(ring.adopt(entry)?.into_terms().into_iter().map(|(path, c)| {
                    let (left, right) =
                        self.names.convention.arrange(names[*i].clone(), self.names.path(&path));
                    (
                        if path.is_vertex() {
                            names[*i].clone()
                        } else {
                            format!("{left}*{right}")
                        },
                        c,
                    )
                }));
            }
            relations.push(ring.format_sum(terms.iter().map(|(word, c)| (word.clone(), c))));
        }
        let bar = if relations.is_empty() { "" } else { " | " };
        let comma = if relations.len() > 4 { ",\n  " } else { ", " };
        Ok(format!("<{}{bar}{}>", generators.join(", "), relations.join(comma)))
    }

    fn representation(&self, module: &Representation<F>) -> Result<String, PathError> {
        let quiver = self.ring.quiver();
        if module.ring().quiver() != quiver {
            return Err(PathError::Foreign);
        }
        let dimensions: Vec<_> = module.dimensions().iter().map(usize::to_string).collect();
        let mut text = format!("representation ({})", dimensions.join(", "));
        for arrow in quiver.arrows().filter(|&arrow| module.rows(arrow).next().is_some()) {
            let rows = self.names.convention.matrix(module, arrow);
            let rows: Vec<_> = rows.iter().map(|row| format!("[{}]", row.join(", "))).collect();
            text += &format!("\n  {} = [{}]", self.names.arrows[arrow.index()], rows.join(", "));
        }
        Ok(text)
    }
}

/// The sum of no modules is the presentation with no generators.
fn sum(
    summands: &mut dyn Iterator<Item = Result<String, WriteError>>,
) -> Result<String, WriteError> {
    let summands = summands.collect::<Result<Vec<_>, _>>()?;
    Ok(if summands.is_empty() { "<>".to_owned() } else { summands.join(" + ") })
}
