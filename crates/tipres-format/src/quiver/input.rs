//! An algebra with named modules, against which further text is read.

use hashbrown::HashSet;
use tipres_control::Control;
use tipres_field::Field;
use tipres_groebner::Precision;
use tipres_module::{Module, ModuleError, ModuleExpression};
use tipres_path::{Element, PathAlgebra, PathError};
use tipres_typeset::Convention;

use super::diagnostic::{Fault, quote};
use super::expression::{Definitions, Reader};
use super::module_expression::{ModuleReader, Modules, plain};
use super::settings::Settings;
use super::syntax::{Cursor, Span, decode, tokenize};
use super::write::Writer;
use super::{Cause, ReadError, Warning, WriteError, order_statement};

/// The algebra and the modules of a [`Document`](crate::Document) over a field, or the same made from values.
#[derive(Clone, Debug)]
pub struct Input<F: Field> {
    pub(super) ring: PathAlgebra<F>,
    pub(super) relations: Vec<Element<F>>,
    pub(super) modules: Modules<F>,
    pub(super) definitions: Definitions<F>,
    pub(super) warnings: Vec<Warning>,
    pub(super) settings: Settings,
    pub(super) is_completed: bool,
    pub(super) precision: Option<Precision>,
    pub(super) permutations: Option<Vec<Vec<usize>>>,
    pub(super) control: Control,
}

impl<F: Field> Input<F> {
    /// The quotient by these relations, with no named modules.
    ///
    /// # Errors
    /// If a relation belongs to another quiver.
    pub fn new(ring: PathAlgebra<F>, relations: &[Element<F>]) -> Result<Self, PathError> {
        let quiver = ring.quiver();
        let settings = Settings {
            names_order: order_statement(&ring, Convention::Right).is_none_or(|o| o != "deglex"),
            names_weights: quiver.arrows().any(|arrow| quiver.weight(arrow) != 1),
            ..Settings::default()
        };
        Ok(Self {
            relations: ring.adopt_all(relations)?.iter().flat_map(Element::uniform_parts).collect(),
            ring,
            modules: Modules::new(),
            definitions: Definitions::new(),
            warnings: Vec::new(),
            settings,
            is_completed: false,
            precision: None,
            permutations: None,
            control: Control::new(),
        })
    }

    /// With one more named module, in place of any of that name.
    ///
    /// # Errors
    /// If the module belongs to another quiver, or is a representation that breaks a relation.
    pub fn with_module(
        mut self,
        name: &str,
        module: impl Into<ModuleExpression<F>>,
    ) -> Result<Self, ModuleError> {
        let module = carry(&module.into(), &|module| {
            let module = module.carried(&self.ring, &Clone::clone)?;
            check(&module, &self.relations, &self.control).map(|()| module)
        })?;
        self.modules.insert(name.to_owned(), module);
        Ok(self)
    }

    /// With another control value for what it reads.
    #[must_use]
    pub fn with_control(self, control: &Control) -> Self {
        Self { control: control.clone(), ..self }
    }

    /// The same algebra and modules, to be read and written in this convention.
    #[must_use]
    pub fn with_convention(mut self, convention: Convention) -> Self {
        self.settings.convention = convention;
        self
    }

    /// The same algebra, modules and names under the order and the weights of `ring`.
    ///
    /// # Errors
    /// If `ring` has other vertices or arrows.
    pub fn over(&self, ring: &PathAlgebra<F>) -> Result<Self, ModuleError> {
        let (old, new) = (self.ring.quiver(), ring.quiver());
        let is_same = (old.vertex_count(), old.arrow_count())
            == (new.vertex_count(), new.arrow_count())
            && old
                .arrows()
                .all(|a| (old.source(a), old.target(a)) == (new.source(a), new.target(a)));
        if !is_same {
            return Err(PathError::Foreign.into());
        }
        let mut input = Self {
            ring: ring.clone(),
            relations: ring.adopt_all(&self.relations)?,
            ..self.clone()
        };
        for module in input.modules.values_mut() {
            *module = carry(module, &|module| module.carried(ring, &Clone::clone))?;
        }
        Ok(input)
    }

    /// The opposite algebra, on [`PathAlgebra::opposite`], whose right modules are the left modules here.
    /// It keeps the names that `let` gave, and has no named modules.
    ///
    /// # Errors
    /// None, unless the ring refuses its own relations reversed.
    pub fn opposite(&self) -> Result<Self, PathError> {
        let ring = self.ring.opposite();
        let relations =
            self.relations.iter().map(|x| ring.adopt_reversed(x)).collect::<Result<_, _>>()?;
        let mut input =
            Self { ring, relations, modules: Modules::new(), permutations: None, ..self.clone() };
        let terms = input.definitions.values_mut().flat_map(|(_, value)| &mut value.terms);
        terms.for_each(|(_, path, _)| *path = path.reversed());
        Ok(input)
    }

    /// The path algebra, with the order of the file.
    pub fn ring(&self) -> &PathAlgebra<F> {
        &self.ring
    }

    /// The relations: nonzero and uniform. Those that are written out keep the order of the file, and
    /// statements such as `commutative` and `potential` have been resolved to further ones.
    ///
    /// They define the algebra of the file, unless [`modulo_power`](Self::modulo_power) says otherwise.
    pub fn relations(&self) -> &[Element<F>] {
        &self.relations
    }

    /// The named modules that need no construction, in the order of the file.
    pub fn modules(&self) -> impl ExactSizeIterator<Item = (&str, &Module<F>)> {
        let given = self.expressions().filter_map(|(name, module)| Some((name, plain(module)?)));
        given.collect::<Vec<_>>().into_iter()
    }

    /// All the named modules, in the order of the file.
    pub fn expressions(&self) -> impl ExactSizeIterator<Item = (&str, &ModuleExpression<F>)> {
        self.modules.iter().map(|(name, module)| (name.as_str(), module))
    }

    /// What was read, but perhaps not as meant: above all, relations that were split.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// How the file writes products and modules, which output should follow.
    pub fn convention(&self) -> Convention {
        self.settings.convention
    }

    /// Whether the order was chosen by the author.
    pub fn names_order(&self) -> bool {
        self.settings.names_order
    }

    /// Whether the weights were chosen by the author.
    pub fn names_weights(&self) -> bool {
        self.settings.names_weights
    }

    /// Whether the algebra is a completion at the arrow ideal J.
    pub fn is_completed(&self) -> bool {
        self.is_completed
    }

    /// What the search for the completion found, if there was one.
    pub fn precision(&self) -> Option<&Precision> {
        self.precision.as_ref()
    }

    /// N, if the completion was not proved finite-dimensional, so that the relations define only its quotient by Jᴺ.
    pub fn modulo_power(&self) -> Option<usize> {
        match self.precision {
            Some(Precision::ModuloPower { power, .. }) => Some(power),
            _ => None,
        }
    }

    /// If this is the algebra of a permutation group: for each arrow, the images of the points 0, 1 and so on.
    pub fn permutations(&self) -> Option<&[Vec<usize>]> {
        self.permutations.as_deref()
    }

    /// A module by its name in the file, or written in place as in `simple v1` or `M + regular`.
    ///
    /// `top` is always the sum of the simples. A module of that name is `"top"`, with the quotes.
    ///
    /// # Errors
    /// As [`expression`](Self::expression), and if the module has to be constructed, as `tau(M)` has.
    pub fn module(&self, text: &str) -> Result<(Module<F>, Vec<Warning>), ReadError> {
        match self.expression(text)? {
            (ModuleExpression::Given(module), warnings) => Ok((module, warnings)),
            _ => Err(Fault::new(Span::default(), Cause::Unconstructed(quote(text))).locate(text)),
        }
    }

    /// Any module expression. One that needs no construction comes as [`ModuleExpression::Given`].
    ///
    /// # Errors
    /// If the text has no reading or several, or passes a limit.
    pub fn expression(&self, text: &str) -> Result<(ModuleExpression<F>, Vec<Warning>), ReadError> {
        if let Some(module) = self.modules.get(text).filter(|_| text != "top") {
            return Ok((module.clone(), Vec::new()));
        }
        let (relations, named, later) = (&self.relations, &self.modules, &HashSet::new());
        self.read(text, |reader, cursor| {
            ModuleReader { reader, relations, named, later }.read(cursor)
        })
    }

    /// An expression as an element of the path algebra. An equation gives the difference of its sides.
    ///
    /// # Errors
    /// If the text has no reading or several, or passes a limit.
    pub fn element(&self, text: &str) -> Result<Element<F>, ReadError> {
        Ok(self.element_with_warnings(text)?.0)
    }

    /// As [`element`](Self::element), with what was perhaps not read as meant.
    ///
    /// # Errors
    /// As for `element`.
    pub fn element_with_warnings(
        &self,
        text: &str,
    ) -> Result<(Element<F>, Vec<Warning>), ReadError> {
        self.read(text, |reader, cursor| reader.element(cursor))
    }

    /// The `.quiver` file, in its convention, with ordinary relations and every named module.
    ///
    /// # Errors
    /// As [`write_quiver`](crate::write_quiver).
    pub fn write(&self) -> Result<String, WriteError> {
        let modules: Vec<_> = self.expressions().collect();
        let text = Writer::new(&self.ring, &self.settings).checked(&self.relations, &modules)?;
        Ok(match self.modulo_power() {
            Some(power) => format!("# Only the quotient of the completion by J^{power}\n{text}"),
            None => text,
        })
    }

    fn read<T>(
        &self,
        text: &str,
        read: impl FnOnce(&mut Reader<F>, Cursor) -> Result<T, Fault>,
    ) -> Result<(T, Vec<Warning>), ReadError> {
        let text = decode(text.as_bytes())?;
        let mut reader = Reader::new(&self.ring, &self.settings, &text, &self.control)
            .knowing(&self.definitions);
        let numbers = Some(&self.settings.numbers);
        let value = tokenize(&text).and_then(|tokens| {
            read(&mut reader, Cursor { numbers, ..Cursor::new(&text, &tokens) })
        });
        let value = value.map_err(|fault| fault.locate(&text))?;
        Ok((value, std::mem::take(reader.warnings()).locate(&text)))
    }
}

type Carrier<'a, F> = &'a dyn Fn(&Module<F>) -> Result<Module<F>, ModuleError>;

/// The expression with each given module replaced.
fn carry<F: Field>(
    expression: &ModuleExpression<F>,
    carrier: Carrier<F>,
) -> Result<ModuleExpression<F>, ModuleError> {
    Ok(match expression {
        ModuleExpression::Given(module) => carrier(module)?.into(),
        ModuleExpression::Sum(summands) => ModuleExpression::Sum(
            summands.iter().map(|m| carry(m, carrier)).collect::<Result<_, _>>()?,
        ),
        ModuleExpression::Apply(operation, module) => {
            ModuleExpression::Apply(*operation, carry(module, carrier)?.into())
        }
        other => other.clone(),
    })
}

fn check<F: Field>(
    module: &Module<F>,
    relations: &[Element<F>],
    control: &Control,
) -> Result<(), ModuleError> {
    match module {
        Module::Represented(module) => module.check(relations, control),
        Module::Sum(summands) => summands.iter().try_for_each(|m| check(m, relations, control)),
        _ => Ok(()),
    }
}
