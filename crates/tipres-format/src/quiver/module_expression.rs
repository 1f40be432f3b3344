//! Module expressions, as they follow `module NAME =` or stand in an argument.
//!
//! ```text
//! sum     = primary [ exponent ] { "+" primary [ exponent ] }
//! primary = name | operation [ exponent ] "(" sum [ "," count ] ")" | "(" sum ")" | module
//! ```

use hashbrown::HashSet;
use indexmap::IndexMap;
use tipres_field::Field;
use tipres_module::{Module, ModuleExpression, Operation};
use tipres_path::Element;

use super::diagnostic::{Fault, Result, quote};
use super::expression::Reader;
use super::limits::{EXPONENT, OPERATIONS, SUMMANDS};
use super::module::{argument, presentation, representation};
use super::syntax::{Cursor, Kind, Span, unknown_name};

const KINDS: [&str; 8] =
    ["top", "simple", "projective", "injective", "representation", "regular", "trivial", "simples"];
const MODULES: &str = "a module is top, simple V, projective V, injective V, regular, trivial, simples, <u: V | relations>, representation (dimensions) a = [[1]], a sum M + N, or an operation such as syzygy(M)";

/// Each operation by the name that is written, and by those that are only read.
const OPERATION_NAMES: [(&str, &[&str], Operation); 8] = [
    ("radical", &["rad"], Operation::Radical),
    ("socle", &["soc"], Operation::Socle),
    ("top", &[], Operation::Top),
    ("syzygy", &["Ω", "omega"], Operation::Syzygy(1)),
    ("cosyzygy", &[], Operation::Cosyzygy(1)),
    ("tau", &["τ", "dtr"], Operation::Tau),
    ("tau_inverse", &["trd"], Operation::TauInverse),
    ("nakayama", &["ν"], Operation::Nakayama),
];

pub(super) type Modules<F> = IndexMap<String, ModuleExpression<F>>;

pub(super) struct ModuleReader<'a, 'b, F: Field> {
    pub reader: &'a mut Reader<'b, F>,
    pub relations: &'a [Element<F>],
    pub named: &'a Modules<F>,
    /// The names that the file declares further down.
    pub later: &'a HashSet<String>,
}

impl<F: Field> ModuleReader<'_, '_, F> {
    pub(super) fn read(&mut self, mut cursor: Cursor) -> Result<ModuleExpression<F>> {
        let module = self.sum(&mut cursor)?;
        cursor.finish("the end of the module")?;
        Ok(module)
    }

    /// A sum of modules that need no construction is such a module too.
    fn sum(&mut self, cursor: &mut Cursor) -> Result<ModuleExpression<F>> {
        let mut summands = Vec::new();
        loop {
            let start = cursor.here();
            let summand = self.primary(cursor)?;
            let (copies, span) = (cursor.natural_exponent()?.unwrap_or(1), start.to(cursor.last));
            let parts = match summand {
                ModuleExpression::Sum(parts) => parts,
                ModuleExpression::Given(Module::Sum(parts)) => {
                    parts.into_iter().map(Into::into).collect()
                }
                summand => vec![summand],
            };
            let added = parts.len().saturating_mul(copies);
            SUMMANDS.check(added.saturating_add(summands.len()), span)?;
            for part in parts.iter().cycle().take(added.saturating_sub(parts.len())) {
                summands.push(self.copy(part, span)?);
            }
            summands.extend(parts.into_iter().take(added));
            if !cursor.eat(Kind::Plus) {
                break;
            }
        }
        if summands.len() == 1 {
            return Ok(summands.remove(0));
        }
        if summands.iter().any(|summand| plain(summand).is_none()) {
            return Ok(ModuleExpression::Sum(summands));
        }
        Ok(Module::Sum(summands.iter().filter_map(plain).cloned().collect()).into())
    }

    fn copy(&mut self, module: &ModuleExpression<F>, span: Span) -> Result<ModuleExpression<F>> {
        self.reader.budget().spend(size(module), span)?;
        Ok(module.clone())
    }

    fn primary(&mut self, cursor: &mut Cursor) -> Result<ModuleExpression<F>> {
        if cursor.eat(Kind::Open(b'(')) {
            let sum = self.sum(cursor)?;
            cursor.expect(Kind::Close(b'('), "`+` or `)`")?;
            return Ok(sum);
        }
        if cursor.eat(Kind::Less) {
            return Ok(Module::Presented(presentation(self.reader, cursor)?).into());
        }
        let (name, token) = cursor.name("a module").map_err(|fault| fault.help(MODULES))?;
        let is_word = token.kind == Kind::Name
            && (name == "top" || cursor.kind(0).is_some_and(Kind::starts_factor));
        if let Some(module) = self.named.get(&*name).filter(|_| !is_word) {
            return self.copy(module, token.span);
        }
        if !is_word && self.later.contains(&*name) {
            let message = format!("the module `{}` is declared only further down", quote(&name));
            return Err(
                Fault::syntax(token.span, message).help("move its statement above this one")
            );
        }
        let word = if token.kind == Kind::Name { name.to_ascii_lowercase() } else { String::new() };
        if let Some(operations) = operations(&word, cursor)? {
            return self.apply(operations, cursor);
        }
        let quiver = self.reader.ring.quiver();
        Ok(ModuleExpression::Given(match word.as_str() {
            "top" => Module::Top,
            "regular" => Module::Regular,
            "trivial" => Module::Trivial,
            "simples" => return Ok(ModuleExpression::Simples),
            "simple" => Module::Simple(argument(cursor, quiver)?),
            "projective" => Module::Projective(argument(cursor, quiver)?),
            "injective" => Module::Injective(argument(cursor, quiver)?),
            "representation" => {
                Module::Represented(representation(self.reader, cursor, self.relations)?)
            }
            _ => {
                let words = KINDS.into_iter().chain(OPERATION_NAMES.map(|(name, ..)| name));
                let known = self.named.keys().map(String::as_str).chain(words);
                return Err(unknown_name(&name, token.span, known).help(MODULES));
            }
        }))
    }

    /// `M)` or `M, n)`.
    fn apply(
        &mut self,
        mut operations: Vec<Operation>,
        cursor: &mut Cursor,
    ) -> Result<ModuleExpression<F>> {
        let start = cursor.last;
        let module = self.sum(cursor)?;
        if let [Operation::Syzygy(n @ 1) | Operation::Cosyzygy(n @ 1)] = &mut operations[..]
            && cursor.eat(Kind::Comma)
        {
            *n = cursor.count("the number of steps", EXPONENT)?;
        }
        cursor.expect(Kind::Close(b'('), "`+` or `)`")?;
        OPERATIONS.check(depth(&module) + operations.len(), start.to(cursor.last))?;
        Ok(operations
            .into_iter()
            .fold(module, |m, operation| ModuleExpression::Apply(operation, m.into())))
    }
}

/// If the word is an operation, reads its exponent and its opening bracket, and returns what to apply.
fn operations(word: &str, cursor: &mut Cursor) -> Result<Option<Vec<Operation>>> {
    let found =
        OPERATION_NAMES.iter().find(|(name, others, _)| *name == word || others.contains(&word));
    let is_top = word == "top" && cursor.kind(0) != Some(Kind::Open(b'('));
    let Some(&(_, _, operation)) = found.filter(|_| !is_top) else { return Ok(None) };
    let start = cursor.last;
    let (inverse, n) = if cursor.at_exponent() { cursor.exponent()? } else { (false, 1) };
    let span = start.to(cursor.last);
    cursor.expect(Kind::Open(b'('), "`(` and a module")?;
    let (operation, times) = match (operation, inverse) {
        (Operation::Syzygy(_), false) | (Operation::Cosyzygy(_), true) => {
            (Operation::Syzygy(EXPONENT.check(n, span)?), 1)
        }
        (Operation::Syzygy(_) | Operation::Cosyzygy(_), _) => {
            (Operation::Cosyzygy(EXPONENT.check(n, span)?), 1)
        }
        (Operation::Tau, true) => (Operation::TauInverse, n),
        (
            Operation::Radical | Operation::Tau | Operation::TauInverse | Operation::Nakayama,
            false,
        ) => (operation, n),
        // soc² is the second term of the socle series, and not the socle of the socle.
        _ if !inverse && n == 1 => (operation, 1),
        _ => return Err(Fault::syntax(span, "this operation takes no such exponent")),
    };
    Ok(Some(vec![operation; OPERATIONS.check(times, span)?]))
}

/// The operation applied to a module that is already text.
pub(super) fn spell(operation: Operation, module: &str) -> Option<String> {
    let (once, steps) = match operation {
        Operation::Syzygy(n) => (Operation::Syzygy(1), n),
        Operation::Cosyzygy(n) => (Operation::Cosyzygy(1), n),
        operation => (operation, 1),
    };
    let (name, ..) = OPERATION_NAMES.iter().find(|entry| entry.2 == once)?;
    Some(if steps == 1 {
        format!("{name}({module})")
    } else {
        format!("{name}({module}, {steps})")
    })
}

/// The module, if it needs no construction.
pub(super) fn plain<F: Field>(expression: &ModuleExpression<F>) -> Option<&Module<F>> {
    if let ModuleExpression::Given(module) = expression { Some(module) } else { None }
}

/// How many operations lie above its innermost module.
fn depth<F: Field>(expression: &ModuleExpression<F>) -> usize {
    match expression {
        ModuleExpression::Sum(summands) => summands.iter().map(depth).max().unwrap_or(0),
        ModuleExpression::Apply(_, module) => 1 + depth(module),
        _ => 0,
    }
}

/// Roughly its bytes.
fn size<F: Field>(expression: &ModuleExpression<F>) -> usize {
    size_of_val(expression)
        + match expression {
            ModuleExpression::Given(module) => module_size(module),
            ModuleExpression::Sum(summands) => summands.iter().map(size).sum(),
            ModuleExpression::Apply(_, module) => size(module),
            _ => 0,
        }
}

fn module_size<F: Field>(module: &Module<F>) -> usize {
    match module {
        Module::Presented(module) => {
            let terms = module.relations().iter().flat_map(|relation| relation.terms());
            16 * module.generators().rank()
                + terms.map(|(_, path, _)| 64 + 4 * path.length()).sum::<usize>()
        }
        Module::Represented(module) => {
            let quiver = module.ring().quiver();
            32 * (quiver.vertex_count() + quiver.arrow_count() + module.entries().count())
        }
        Module::Sum(summands) => summands.iter().map(|m| size_of_val(m) + module_size(m)).sum(),
        _ => 0,
    }
}
