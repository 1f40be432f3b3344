//! A file, as far as it can be read without a field.

use indexmap::IndexMap;
use tipres_control::Control;
use tipres_field::{Field, Rationals};
use tipres_module::Module;
use tipres_path::{Deglex, Element, NamedOrder, PathAlgebra, PathError};

use super::declaration::{Declarations, new_name};
use super::diagnostic::{Fault, Result, Warnings};
use super::expression::Reader;
use super::limits::BYTES;
use super::module::module;
use super::order;
use super::syntax::{
    Cursor, Keyword, Kind, Span, Statement, Token, decode, relation_list, statements, tokenize,
};
use super::{BuiltinField, Cause, Input, ReadError};

/// A `.quiver` file whose quiver and order have been read. The rest waits for a field.
#[derive(Clone, Debug)]
pub struct Document {
    text: String,
    tokens: Vec<Token>,
    statements: Vec<Statement>,
    /// A bad name is an error only for those who ask for the field of the file.
    field: Result<BuiltinField>,
    declarations: Declarations,
    order: NamedOrder,
}

impl Document {
    /// The size of the largest file that is read.
    pub const MAX_BYTES: usize = BYTES.most;

    /// Reads a file in UTF-8 or UTF-16. Its comments may be in a Windows code page.
    pub fn parse(bytes: impl AsRef<[u8]>) -> std::result::Result<Self, ReadError> {
        Self::from_bytes(bytes.as_ref())
    }

    fn from_bytes(bytes: &[u8]) -> std::result::Result<Self, ReadError> {
        let mut document = Self {
            text: decode(bytes)?,
            tokens: Vec::new(),
            statements: Vec::new(),
            field: Ok(BuiltinField::Rationals(Rationals)),
            declarations: Declarations::default(),
            order: NamedOrder::Deglex(Deglex::default()),
        };
        document.read().map_err(|fault| fault.locate(&document.text))?;
        Ok(document)
    }

    fn read(&mut self) -> Result<()> {
        self.tokens = tokenize(&self.text)?;
        self.statements = statements(&self.text, &self.tokens)?;
        if let Some(field) = self.only(Keyword::Field)? {
            self.field = match BuiltinField::read(field) {
                // Text after the name of the field would be lost to those who bring their own.
                Err(fault)
                    if field.tokens.len() > 1 && !matches!(fault.cause(), Cause::Field(_)) =>
                {
                    return Err(fault);
                }
                field => field,
            };
        }
        self.declarations = self.read_quiver()?;
        if let Some(order) = self.only(Keyword::Order)? {
            self.order = order::read(order, &self.declarations.quiver)?;
        }
        Ok(())
    }

    fn all(&self, keyword: Keyword) -> impl Iterator<Item = &Statement> {
        self.statements.iter().filter(move |statement| statement.keyword == keyword)
    }

    fn bodies(&self, keyword: Keyword) -> impl Iterator<Item = Cursor<'_>> {
        self.all(keyword).map(|statement| statement.body(&self.text, &self.tokens))
    }

    fn only(&self, keyword: Keyword) -> Result<Option<Cursor<'_>>> {
        if let Some(&Statement { span, .. }) = self.all(keyword).nth(1) {
            let message = format!("there are two `{}` statements", span.of(&self.text));
            return Err(Fault::ambiguous(span, message));
        }
        Ok(self.bodies(keyword).next())
    }

    fn read_quiver(&self) -> Result<Declarations> {
        let mut declarations = Declarations::default();
        let help = "give `vertices` and `arrows`, or `generators` for one vertex with loops";
        match (self.only(Keyword::Vertices)?, self.all(Keyword::Generators).next()) {
            (Some(vertices), None) => declarations.vertices(vertices)?,
            (None, Some(_)) => declarations.generators(self.bodies(Keyword::Generators))?,
            (Some(_), Some(generators)) => {
                let message = "`generators` and `vertices` both declare the vertices";
                return Err(Fault::ambiguous(generators.span, message).help(help));
            }
            (None, None) => {
                let span = self.statements.last().map_or(Span::default(), |last| last.span);
                let message = "the file has neither `vertices` nor `generators`";
                return Err(Fault::syntax(span, message).help(help));
            }
        }
        self.bodies(Keyword::Arrows).try_for_each(|list| declarations.arrows(list))?;
        declarations.weights(self.bodies(Keyword::Weights))?;
        Ok(declarations)
    }

    /// The field that the file names: QQ if it names none.
    pub fn field(&self) -> std::result::Result<BuiltinField, ReadError> {
        self.field.clone().map_err(|fault| fault.locate(&self.text))
    }

    /// Reads the relations and the modules over a field, which need not be that of the file.
    pub fn load<F: Field>(&self, field: F) -> std::result::Result<Input<F>, ReadError> {
        self.load_with(field, &Control::new())
    }

    /// As [`load`](Self::load), under a control value that also governs what the [`Input`] reads later.
    pub fn load_with<F: Field>(
        &self,
        field: F,
        control: &Control,
    ) -> std::result::Result<Input<F>, ReadError> {
        let ring = PathAlgebra::new(field, self.declarations.quiver.clone())
            .with_order(self.order.clone());
        let declared = self.field.as_ref().ok();
        let mut reader = Reader::new(&ring, declared, &self.text, control);
        let locate = |fault: Fault| fault.locate(&self.text);
        self.check_names(&|name| reader.is_declared_parameter(name)).map_err(locate)?;
        self.warn_of_imaginary_unit(reader.warnings());
        let relations = self.relations(&mut reader).map_err(locate)?;
        let modules = self.modules(&mut reader, &relations).map_err(locate)?;
        let warnings = std::mem::take(reader.warnings()).locate(&self.text);
        let (declared, control) = (declared.cloned(), control.clone());
        Ok(Input { ring, relations, modules, warnings, declared, control })
    }

    fn check_names(&self, is_parameter: &dyn Fn(&str) -> bool) -> Result<()> {
        let mut names = self.declarations.unquoted.iter().map(|t| (t.spelling(&self.text), t.span));
        match names.find(|(name, _)| is_parameter(name)) {
            Some((name, span)) => Err(Fault::new(span, PathError::DuplicateName(name.into()))
                .help(
                    "it is also the parameter of the field; rename that, as in GF(9, w) or QQ(t)",
                )),
            None => Ok(()),
        }
    }

    fn warn_of_imaginary_unit(&self, warnings: &mut Warnings) {
        if let (Ok(field), Some(body)) = (&self.field, self.bodies(Keyword::Field).next())
            && field.to_string().eq_ignore_ascii_case("QQ(i)")
        {
            let message = "QQ(i) is the field of rational functions in i, so i^2 is not -1";
            warnings.push(body.span(), message, "the Gaussian rationals are QQ[i]/(i^2 + 1)");
        }
    }

    fn relations<F: Field>(&self, reader: &mut Reader<F>) -> Result<Vec<Element<F>>> {
        let mut relations = Vec::new();
        for list in self.bodies(Keyword::Relations) {
            for item in relation_list(list, reader.warnings())? {
                relations.extend(reader.relations(item)?);
            }
        }
        Ok(relations)
    }

    fn modules<F: Field>(
        &self,
        reader: &mut Reader<F>,
        relations: &[Element<F>],
    ) -> Result<IndexMap<String, Module<F>>> {
        let mut modules = IndexMap::new();
        for mut body in self.bodies(Keyword::Module) {
            let (name, token) = new_name(&mut body, "the name of the module")?;
            if !body.eat(Kind::Colon) {
                body.expect(Kind::Equals, "`=`")
                    .map_err(|f| f.help("write module M = simple v1"))?;
            }
            if modules.contains_key(&name) {
                return Err(Fault::new(token.span, PathError::DuplicateName(name)));
            }
            let module = module(reader, body, relations, &[])?;
            if token.span.of(&self.text) == "top" && !matches!(module, Module::Top) {
                return Err(Fault::ambiguous(
                    token.span,
                    "`top` always means the sum of the simples",
                )
                .help("give this module another name"));
            }
            modules.insert(name, module);
        }
        Ok(modules)
    }
}
