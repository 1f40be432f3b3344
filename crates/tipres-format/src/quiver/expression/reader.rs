//! From expressions to scalars, elements, relations and vectors.

use std::borrow::Cow;

use hashbrown::{HashMap, HashSet};
use tipres_control::Control;
use tipres_field::Field;
use tipres_module::Vector;
use tipres_path::{Element, Path, PathAlgebra, Vertex};

use super::compile::compile;
use super::evaluate::{Definitions, Evaluator, Value};
use super::program::Sort;
use super::scope::{Aliases, Generators, Scope};
use crate::quiver::diagnostic::{Fault, Result, Warnings};
use crate::quiver::limits::Budget;
use crate::quiver::settings::Settings;
use crate::quiver::syntax::{Cursor, Kind, Spacing, Span};

/// Reads the expressions of one text, on one budget.
pub(crate) struct Reader<'a, F: Field> {
    pub ring: &'a PathAlgebra<F>,
    pub settings: &'a Settings,
    aliases: Aliases,
    evaluator: Evaluator<'a, F>,
    /// The vertices that no relation with a scalar term has killed. `None` stands for all.
    alive: Option<Vec<Vertex>>,
}

impl<'a, F: Field> Reader<'a, F> {
    pub(crate) fn new(
        ring: &'a PathAlgebra<F>,
        settings: &'a Settings,
        text: &'a str,
        control: &'a Control,
    ) -> Self {
        let (budget, warnings) = (Budget::new(text, control), Warnings::default());
        let evaluator = Evaluator {
            quiver: ring.quiver(),
            settings,
            definitions: Cow::Owned(Definitions::new()),
            field: ring.field(),
            text,
            budget,
            warnings,
            constants: HashMap::new(),
            term: Span::default(),
        };
        Self { ring, settings, aliases: Aliases::new(), evaluator, alive: None }
    }

    pub(crate) fn knowing(mut self, definitions: &'a Definitions<F>) -> Self {
        self.evaluator.definitions = Cow::Borrowed(definitions);
        self
    }

    pub(crate) fn define(&mut self, name: String, mut item: Cursor) -> Result<()> {
        let (value, sort) = self.sum(&mut item, None, Spacing::Product)?;
        item.finish("an operator")?;
        self.evaluator.definitions.to_mut().insert(name, (sort, value));
        Ok(())
    }

    pub(crate) fn take_definitions(&mut self) -> Definitions<F> {
        std::mem::take(self.evaluator.definitions.to_mut())
    }

    /// Whether the name is that of a vertex, an arrow or a parameter, or `let` defines it.
    pub(crate) fn is_known(&self, name: &str) -> bool {
        let quiver = self.ring.quiver();
        quiver.vertex_named(name).is_some()
            || quiver.arrow_named(name).is_some()
            || self.settings.numbers.named.contains_key(name)
            || self.evaluator.definitions.contains_key(name)
            || self.is_declared_parameter(name)
            || self.ring.field().parameter(name).is_some()
    }

    pub(crate) fn warnings(&mut self) -> &mut Warnings {
        &mut self.evaluator.warnings
    }

    pub(crate) fn budget(&mut self) -> &mut Budget<'a> {
        &mut self.evaluator.budget
    }

    /// Whether the file means a parameter of its field by this name.
    pub(crate) fn is_declared_parameter(&self, name: &str) -> bool {
        match &self.settings.field {
            Some(field) => field.has_parameter(name),
            None => self.ring.field().parameter(name).is_some(),
        }
    }

    fn sum(
        &mut self,
        cursor: &mut Cursor,
        generators: Option<&Generators>,
        spacing: Spacing,
    ) -> Result<(Value<F>, Sort)> {
        let (declared, field) = (self.settings.field.as_ref(), self.ring.field());
        let is_parameter = |name: &str| field.parameter(name).is_some();
        let is_declared_parameter =
            &|name: &str| declared.map_or_else(|| is_parameter(name), |d| d.has_parameter(name));
        let Evaluator { definitions, budget, warnings, .. } = &mut self.evaluator;
        let defined = |name: &str| definitions.get_full(name).map(|(i, _, &(sort, _))| (i, sort));
        let scope = Scope {
            settings: self.settings,
            aliases: &self.aliases,
            defined: &defined,
            quiver: self.ring.quiver(),
            generators,
            is_declared_parameter,
            is_parameter: &is_parameter,
        };
        let (ops, sort) = compile(cursor, scope, spacing, budget, warnings)?;
        Ok((self.evaluator.run(ops)?, sort))
    }

    /// An expression, or the difference across each sign of `a = b = c`.
    fn equations(
        &mut self,
        mut item: Cursor,
        generators: Option<&Generators>,
        spacing: Spacing,
    ) -> Result<Vec<Value<F>>> {
        let mut left = self.sum(&mut item, generators, spacing)?.0;
        let mut differences = Vec::new();
        while item.eat(Kind::Equals) {
            let right = self.sum(&mut item, generators, spacing)?.0;
            let negated = self.evaluator.copy(&right).and_then(|x| self.evaluator.negate(x))?;
            differences.push(self.evaluator.sum(vec![left, negated])?);
            left = right;
        }
        item.finish("an operator")?;
        Ok(if differences.is_empty() { vec![left] } else { differences })
    }

    pub(crate) fn scalar(&mut self, mut item: Cursor) -> Result<F::Element> {
        let span = item.span();
        let (value, sort) = self.sum(&mut item, None, Spacing::Doubtful)?;
        item.finish("an operator or a comma")?;
        match sort {
            Sort::Scalar => Ok(value.scalar),
            _ => Err(Fault::syntax(span, "expected a scalar, found a path")),
        }
    }

    /// One expression or equation, as an element.
    pub(crate) fn element(&mut self, item: Cursor) -> Result<Element<F>> {
        let Ok([value]) = <[_; 1]>::try_from(self.equations(item, None, Spacing::Product)?) else {
            return Err(Fault::syntax(
                item.span(),
                "expected one element, found several equations",
            ));
        };
        self.expand(value, &mut self.ring.quiver().vertices(), item.span())
    }

    /// The value as an element, with its scalar at these vertices.
    fn expand(
        &mut self,
        Value { scalar, terms }: Value<F>,
        vertices: &mut dyn ExactSizeIterator<Item = Vertex>,
        span: Span,
    ) -> Result<Element<F>> {
        let field = self.ring.field();
        let mut terms: Vec<_> = terms.into_iter().map(|(_, path, c)| (path, c)).collect();
        if !field.is_zero(&scalar) {
            for vertex in vertices {
                self.evaluator.budget.spend_arithmetic(field.size(&scalar), 0, span)?;
                terms.push((Path::vertex(vertex), scalar.clone()));
            }
        }
        Ok(self.ring.element(terms))
    }

    /// The nonzero uniform parts of a relation.
    pub(crate) fn relations(&mut self, item: Cursor, spacing: Spacing) -> Result<Vec<Element<F>>> {
        let mut parts = Vec::new();
        for value in self.equations(item, None, spacing)? {
            let has_scalar = !self.ring.field().is_zero(&value.scalar);
            let vertices = if has_scalar { self.support(&value) } else { Vec::new() };
            let relation = self.expand(value, &mut vertices.into_iter(), item.span())?;
            if has_scalar && self.ring.quiver().vertex_count() > 1 {
                let message = "the scalar in this relation stands at every vertex, so the relation is split by its ends";
                let help = "to keep it at one vertex, write the name of that vertex in place of 1";
                self.warnings().push(item.span(), message, help);
            } else if !relation.is_zero() && relation.ends().is_none() {
                let message = "the terms of this relation have different ends, so it is split";
                self.warnings().push(item.span(), message, "each part lies in the ideal by itself");
            }
            match relation.ends() {
                Some(_) => parts.push(relation),
                None => parts.extend(relation.uniform_parts()),
            }
        }
        Ok(parts)
    }

    /// The vertices at which the scalar of a relation says something new.
    ///
    /// It kills each vertex at which the relation has no cycle. Saying so once keeps the time linear.
    fn support(&mut self, value: &Value<F>) -> Vec<Vertex> {
        let cycles = value.terms.iter().filter(|(_, path, _)| path.source() == path.target());
        let bases: HashSet<_> = cycles.map(|(_, path, _)| path.source()).collect();
        let alive = self.alive.take().unwrap_or_else(|| self.ring.quiver().vertices().collect());
        let (alive, mut killed): (Vec<_>, _) = alive.into_iter().partition(|v| bases.contains(v));
        self.alive = Some(alive);
        killed.extend(bases);
        killed
    }

    /// The relations of a presentation that one item gives.
    pub(crate) fn vectors(
        &mut self,
        item: Cursor,
        generators: &Generators,
    ) -> Result<Vec<Vector<F>>> {
        let (field, mut vectors) = (self.ring.field(), Vec::new());
        for Value { scalar, terms } in self.equations(item, Some(generators), Spacing::Product)? {
            let nonzero = terms.into_iter().filter(|(.., c)| !field.is_zero(c));
            let terms: Option<Vec<_>> = nonzero.map(|(g, path, c)| Some((g?, path, c))).collect();
            let Some(terms) = terms.filter(|_| field.is_zero(&scalar)) else {
                return Err(Fault::syntax(item.span(), "a term of this relation has no generator")
                    .help("every term holds one generator of the module, as in u*a, or a*u for a left module"));
            };
            let vector = Vector::from_terms(self.ring, terms);
            if !vector.is_zero() && vector.target().is_none() {
                let message = "the terms of this relation have different ends, so it is split";
                self.warnings().push(
                    item.span(),
                    message,
                    "each part lies in the submodule by itself",
                );
            }
            vectors.push(vector);
        }
        Ok(vectors)
    }
}
