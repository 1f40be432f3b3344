//! The part of reading a file that needs a field.

use hashbrown::HashSet;
use tipres_compact::Sort;
use tipres_control::Control;
use tipres_field::Field;
use tipres_module::{Module, ModuleExpression};
use tipres_path::{Element, PathError};

use super::definition::definitions;
use super::diagnostic::{Fault, Result, Warnings, quote};
use super::expression::Reader;
use super::ideal::Ideal;
use super::module_expression::{ModuleReader, Modules};
use super::syntax::{Cursor, Keyword, Kind, Name, new_name};
use super::{Document, Input, ReadError};

impl Document {
    /// Reads the relations and the modules over a field, which need not be that of the file.
    ///
    /// # Errors
    /// If they have no reading or several over this field, or pass a limit.
    pub fn load<F: Field>(&self, field: F) -> std::result::Result<Input<F>, ReadError> {
        self.load_with(field, &Control::new())
    }

    /// As [`load`](Self::load), under a control value that also governs what the [`Input`] reads later.
    /// `permutations`, `J^n` and `completed` can take long.
    ///
    /// # Errors
    /// As `load`, and if the control value stops the work.
    pub fn load_with<F: Field>(
        &self,
        field: F,
        control: &Control,
    ) -> std::result::Result<Input<F>, ReadError> {
        self.input(field, control).map_err(|fault| fault.locate(&self.text))
    }

    #[inline(never)]
    fn input<F: Field>(&self, field: F, control: &Control) -> Result<Input<F>> {
        let ring = self.order.ring(field, &self.declarations.quiver, self.settings.convention);
        let mut reader = Reader::new(&ring, &self.settings, &self.text, control);
        for (name, value) in self.check_names(&|name| reader.is_declared_parameter(name))? {
            reader.define(name, value)?;
        }
        self.warn_of_names(reader.warnings());
        let Ideal { relations, is_group, precision } = Ideal::read(self, &mut reader)?;
        Ok(Input {
            modules: self.modules(&mut reader, &relations)?,
            definitions: reader.take_definitions(),
            warnings: std::mem::take(reader.warnings()).locate(&self.text),
            ring: ring.clone(),
            relations,
            settings: self.settings.clone(),
            is_completed: self.place(Keyword::Completed).is_some(),
            precision,
            permutations: is_group.then(|| self.images_by_arrow()),
            control: control.clone(),
        })
    }

    fn images_by_arrow(&self) -> Vec<Vec<usize>> {
        let mut generators = self.permutations();
        generators.sort_compact_by_key(|&(arrow, _)| arrow);
        let points = generators.iter().map(|(_, images)| images.len()).max().unwrap_or(0);
        let padded =
            |images: Vec<_>| (0..points).map(|i| images.get(i).copied().unwrap_or(i)).collect();
        generators.into_iter().map(|(_, images)| padded(images)).collect()
    }

    /// Checks that no name has two meanings, and returns the definitions that need the field.
    fn check_names(
        &self,
        is_parameter: &dyn Fn(&str) -> bool,
    ) -> Result<Vec<(String, Cursor<'_>)>> {
        if let Some((name, span)) =
            self.declarations.unquoted.iter().find(|(name, _)| is_parameter(name))
        {
            return Err(Fault::new(*span, PathError::DuplicateName(name.clone())).help(
                "it is also the parameter of the field; rename that, as in GF(9, w) or QQ(t)",
            ));
        }
        let (quiver, mut others) = (&self.declarations.quiver, Vec::new());
        for ((name, token), value) in definitions(self.bodies(Keyword::Let))? {
            if is_parameter(&name)
                || quiver.arrow_named(&name).is_some()
                || quiver.vertex_named(&name).is_some()
            {
                return Err(Fault::new(token.span, PathError::DuplicateName(name))
                    .help("`let` needs a name that no arrow, vertex or parameter has"));
            }
            others.extend(value.named_integer(&name).is_none().then_some((name, value)));
        }
        Ok(others)
    }

    fn warn_of_names(&self, warnings: &mut Warnings) {
        if let (Some(field), Some(body)) =
            (&self.settings.field, self.bodies(Keyword::Field).next())
            && field.to_string().eq_ignore_ascii_case("QQ(i)")
        {
            let message = "QQ(i) is the field of rational functions in i, so i^2 is not -1";
            warnings.push(body.span(), message, "the Gaussian rationals are QQ[i]/(i^2 + 1)");
        }
        for (name, span) in &self.declarations.unquoted {
            if let Some(word) = Keyword::suspected(name) {
                let message = format!(
                    "`{}` is declared as a name, and is not the statement `{word}`",
                    quote(name)
                );
                let help = "a statement starts its own line, not indented and after no comma; put a name in \"quotes\" to silence this";
                warnings.push(*span, message, help);
            }
        }
    }

    /// The name and the rest of each `module` statement.
    fn module_statements(&self) -> Result<Vec<(Name, Cursor<'_>)>> {
        let (mut statements, mut names) = (Vec::new(), HashSet::new());
        for mut body in self.bodies(Keyword::Module) {
            let (name, token) = new_name(&mut body, "the name of the module")?;
            if !body.eat(Kind::Colon) {
                body.expect(Kind::Equals, "`=`")
                    .map_err(|f| f.help("write module M = simple v1"))?;
            }
            if !names.insert(name.clone()) {
                return Err(Fault::new(token.span, PathError::DuplicateName(name)));
            }
            if token.span.of(&self.text) == "top" && !is_top(body) {
                return Err(Fault::ambiguous(
                    token.span,
                    "`top` always means the sum of the simples",
                )
                .help("give this module another name"));
            }
            statements.push(((name, token), body));
        }
        Ok(statements)
    }

    fn modules<F: Field>(
        &self,
        reader: &mut Reader<F>,
        relations: &[Element<F>],
    ) -> Result<Modules<F>> {
        let (statements, mut named) = (self.module_statements()?, Modules::new());
        let mut later: HashSet<_> = statements.iter().map(|((name, _), _)| name.clone()).collect();
        for ((name, _), body) in statements {
            later.remove(&name);
            let module = match is_top(body) {
                true => ModuleExpression::Given(Module::Top),
                false => {
                    ModuleReader { reader, relations, named: &named, later: &later }.read(body)?
                }
            };
            named.insert(name, module);
        }
        Ok(named)
    }
}

/// The word alone, in any case, is never the name of another module.
fn is_top(mut body: Cursor) -> bool {
    body.eat_word("top") && !body.has_item()
}
