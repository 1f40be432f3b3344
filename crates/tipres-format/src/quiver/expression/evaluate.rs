//! Running a compiled expression over a field.
//!
//! A multiple of the identity is kept as a scalar, so its cost does not grow with the number of
//! vertices. Every product is paid for before it is formed.

use std::borrow::Cow;

use hashbrown::HashMap;
use indexmap::IndexMap;
use num_bigint::BigInt;
use tipres_compact::Sort as _;
use tipres_field::Field;
use tipres_path::{Path, Quiver};
use tipres_typeset::Convention;

use super::program::{Op, Sort};
use crate::quiver::Cause;
use crate::quiver::diagnostic::{Fault, Result, Warnings, quote};
use crate::quiver::limits::{Budget, LENGTH};
use crate::quiver::settings::Settings;
use crate::quiver::syntax::Span;

/// A generator of the module if there is one, a path and a coefficient.
pub(crate) type Term<F> = (Option<usize>, Path, <F as Field>::Element);

/// A multiple of the identity, plus terms.
#[derive(Clone, Debug)]
pub(crate) struct Value<F: Field> {
    pub scalar: F::Element,
    pub terms: Vec<Term<F>>,
}

/// The values of `let` that are not integers.
pub(crate) type Definitions<F> = IndexMap<String, (Sort, Value<F>)>;

pub(super) struct Evaluator<'a, F: Field> {
    pub quiver: &'a Quiver,
    pub settings: &'a Settings,
    pub definitions: Cow<'a, Definitions<F>>,
    pub field: &'a F,
    pub text: &'a str,
    pub budget: Budget<'a>,
    pub warnings: Warnings,
    /// The constants met so far. Finding a primitive root takes time.
    pub constants: HashMap<String, F::Element>,
    /// The term being evaluated.
    pub term: Span,
}

impl<F: Field> Evaluator<'_, F> {
    pub(super) fn run(&mut self, ops: Vec<Op>) -> Result<Value<F>> {
        let field = self.field;
        let scalar = |scalar| Value { scalar, terms: Vec::new() };
        let pop = |stack: &mut Vec<Value<F>>| stack.pop().expect("an operation has its operands");
        let mut stack = Vec::new();
        for op in ops {
            let value = match op {
                Op::Term(span) => {
                    self.term = span;
                    continue;
                }
                Op::Integer(n) => scalar(field.integer(n)),
                Op::BigInteger(n) => scalar(field.big_integer(&n)),
                Op::Residue(n, modulus) => scalar(self.residue(&n, &modulus)?),
                Op::Constant(name, span) => scalar(self.constant(name, span)?),
                Op::Path(generator, path) => {
                    self.budget.spend_terms(1, 0, self.term)?;
                    Value { scalar: field.zero(), terms: vec![(generator, path, field.one())] }
                }
                Op::Negate => self.negate(pop(&mut stack))?,
                Op::Defined(index) => {
                    let Value { scalar, terms } = self.definitions[index].1.clone();
                    self.pay_for(&scalar, &terms)?;
                    Value { scalar, terms: self.collect(terms)? }
                }
                Op::Invert => self.inverse(pop(&mut stack))?,
                Op::Commutator { anti } => {
                    let right = pop(&mut stack);
                    self.commutator(pop(&mut stack), right, anti)?
                }
                Op::Power(exponent) => self.power(pop(&mut stack), exponent)?,
                Op::Sum(count) => self.sum(stack.split_off(stack.len() - count))?,
                Op::Multiply => {
                    let right = pop(&mut stack);
                    self.multiply(pop(&mut stack), right)?
                }
                Op::Swap => stack.remove(stack.len() - 2),
            };
            stack.push(value);
        }
        Ok(pop(&mut stack))
    }

    fn constant(&mut self, name: String, span: Span) -> Result<F::Element> {
        if let Some(value) = self.constants.get(&name) {
            return Ok(value.clone());
        }
        let Some(value) = self.field.parameter(&name) else {
            return Err(foreign(name, self.field.name(), span));
        };
        self.constants.insert(name, value.clone());
        Ok(value)
    }

    fn residue(&self, n: &BigInt, modulus: &BigInt) -> Result<F::Element> {
        if *modulus == BigInt::ZERO || !self.field.is_zero(&self.field.big_integer(modulus)) {
            return Err(foreign(
                format!("ZmodpZObj({n}, {modulus})"),
                self.field.name(),
                self.term,
            ));
        }
        Ok(self.field.big_integer(n))
    }

    fn invert(&mut self, a: &F::Element) -> Result<F::Element> {
        self.budget.spend_arithmetic(self.field.size(a), 0, self.term)?;
        self.field.inv(a).ok_or_else(|| {
            let (term, field) = (quote(self.term.of(self.text)), self.field.name());
            Fault::new(self.term, Cause::VanishingDenominator { term, field })
        })
    }

    fn inverse(&mut self, x: Value<F>) -> Result<Value<F>> {
        let (scalar, term) = match &x.terms[..] {
            [] => (self.invert(&x.scalar)?, None),
            [(None, path, c)] if self.field.is_zero(&x.scalar) => {
                let path =
                    inverse_path(self.quiver, self.settings, path, &mut self.budget, self.term)?;
                (x.scalar.clone(), Some((None, path, self.invert(c)?)))
            }
            _ => return Err(no_inverse(self.term)),
        };
        Ok(Value { scalar, terms: term.into_iter().collect() })
    }

    fn commutator(&mut self, x: Value<F>, y: Value<F>, anti: bool) -> Result<Value<F>> {
        let copies = (self.copy(&x)?, self.copy(&y)?);
        let (xy, yx) = (self.multiply(copies.0, copies.1)?, self.multiply(y, x)?);
        let yx = if anti { yx } else { self.negate(yx)? };
        self.sum(vec![xy, yx])
    }

    fn times(&mut self, a: &F::Element, b: &F::Element) -> Result<F::Element> {
        self.budget.spend_arithmetic(self.field.size(a), self.field.size(b), self.term)?;
        Ok(self.field.mul(a, b))
    }

    fn plus(&mut self, a: &F::Element, b: &F::Element) -> Result<F::Element> {
        self.budget.spend_arithmetic(self.field.size(a), self.field.size(b), self.term)?;
        Ok(self.field.add(a, b))
    }

    pub(super) fn negate(&mut self, x: Value<F>) -> Result<Value<F>> {
        self.scale(x, &self.field.neg(&self.field.one()))
    }

    fn scale(&mut self, mut x: Value<F>, factor: &F::Element) -> Result<Value<F>> {
        if !self.field.is_zero(&x.scalar) {
            x.scalar = self.times(&x.scalar, factor)?;
        }
        for (.., coefficient) in &mut x.terms {
            *coefficient = self.times(coefficient, factor)?;
        }
        Ok(x)
    }

    pub(super) fn sum(&mut self, values: Vec<Value<F>>) -> Result<Value<F>> {
        let (mut scalar, mut terms) = (self.field.zero(), Vec::new());
        for mut value in values {
            if !self.field.is_zero(&value.scalar) {
                scalar = self.plus(&scalar, &value.scalar)?;
            }
            terms.append(&mut value.terms);
        }
        Ok(Value { scalar, terms: self.collect(terms)? })
    }

    /// Adds up like terms, and sorts them by generator and source.
    fn collect(&mut self, mut terms: Vec<Term<F>>) -> Result<Vec<Term<F>>> {
        self.budget.spend(4 * terms.len(), self.term)?;
        terms.sort_compact_by(|(g, p, _), (h, q, _)| {
            (g, p.source(), p.arrows()).cmp(&(h, q.source(), q.arrows()))
        });
        let mut collected: Vec<Term<F>> = Vec::with_capacity(terms.len());
        for term in terms {
            match collected.last_mut().filter(|last| last.0 == term.0 && last.1 == term.1) {
                Some(last) => last.2 = self.plus(&last.2, &term.2)?,
                None => collected.push(term),
            }
        }
        collected.retain(|(.., coefficient)| !self.field.is_zero(coefficient));
        Ok(collected)
    }

    fn multiply(&mut self, x: Value<F>, y: Value<F>) -> Result<Value<F>> {
        if x.terms.is_empty() {
            return self.scale(y, &x.scalar);
        }
        if y.terms.is_empty() {
            return self.scale(x, &y.scalar);
        }
        let mut terms = self.products(&x.terms, &y.terms)?;
        if terms.is_empty() && self.field.is_zero(&x.scalar) && self.field.is_zero(&y.scalar) {
            let help = match self.settings.convention {
                Convention::Right => "paths compose from left to right: a*b is first a, then b",
                Convention::Left => "paths compose from right to left: a*b is first b, then a",
            };
            self.warnings.push(
                self.term,
                "this product is zero, as no two paths in it compose",
                help,
            );
        }
        let scalar = self.times(&x.scalar, &y.scalar)?;
        for (side, factor) in [(x.terms, &y.scalar), (y.terms, &x.scalar)] {
            if !self.field.is_zero(factor) {
                terms.append(
                    &mut self
                        .scale(Value { scalar: self.field.zero(), terms: side }, factor)?
                        .terms,
                );
            }
        }
        Ok(Value { scalar, terms: self.collect(terms)? })
    }

    /// The products of the pairs that compose. The right factor is sorted by source.
    fn products(&mut self, left: &[Term<F>], right: &[Term<F>]) -> Result<Vec<Term<F>>> {
        let partners = |p: &Path| {
            let start = right.partition_point(|(_, q, _)| q.source() < p.target());
            &right[start..right.partition_point(|(_, q, _)| q.source() <= p.target())]
        };
        let mut count = 0;
        for (_, p, _) in left {
            let (partners, mut arrows) = (partners(p), 0_usize);
            for (_, q, _) in partners {
                arrows = arrows.saturating_add(LENGTH.check(p.length() + q.length(), self.term)?);
            }
            self.budget.spend_terms(partners.len(), arrows, self.term)?;
            count += partners.len();
        }
        let mut terms = Vec::with_capacity(count);
        for (generator, p, a) in left {
            for (_, q, b) in partners(p) {
                let path = p.concat(q).expect("partners compose");
                terms.push((*generator, path, self.times(a, b)?));
            }
        }
        Ok(terms)
    }

    fn power(&mut self, base: Value<F>, exponent: usize) -> Result<Value<F>> {
        let Some(highest) = exponent.checked_ilog2() else {
            return Ok(Value { scalar: self.field.one(), terms: Vec::new() });
        };
        let mut power = self.copy(&base)?;
        for bit in (0..highest).rev() {
            let same = self.copy(&power)?;
            power = self.multiply(power, same)?;
            if exponent >> bit & 1 == 1 {
                let base = self.copy(&base)?;
                power = self.multiply(power, base)?;
            }
        }
        Ok(power)
    }

    pub(super) fn copy(&mut self, x: &Value<F>) -> Result<Value<F>> {
        self.pay_for(&x.scalar, &x.terms)?;
        Ok(x.clone())
    }

    /// Pays for a copy.
    fn pay_for(&mut self, scalar: &F::Element, terms: &[Term<F>]) -> Result<()> {
        let sizes = terms.iter().map(|(.., c)| self.field.size(c));
        let bytes = sizes.fold(self.field.size(scalar), u64::saturating_add);
        self.budget.spend(usize::try_from(bytes).unwrap_or(usize::MAX), self.term)?;
        let arrows = terms.iter().map(|(_, path, _)| path.length()).sum();
        self.budget.spend_terms(terms.len(), arrows, self.term)
    }
}

fn inverse_path(
    quiver: &Quiver,
    settings: &Settings,
    path: &Path,
    budget: &mut Budget,
    span: Span,
) -> Result<Path> {
    let mut arrows = Vec::new();
    for arrow in path.arrows().iter().rev() {
        let &(inverse, power) = settings.inverses.get(arrow).ok_or_else(|| no_inverse(span))?;
        LENGTH.check(arrows.len().saturating_add(power), span)?;
        budget.spend_terms(0, power, span)?;
        arrows.extend(std::iter::repeat_n(inverse, power));
    }
    let inverse = Path::new(quiver, path.target(), &arrows).filter(|_| !path.is_vertex());
    inverse.ok_or_else(|| no_inverse(span))
}

fn no_inverse(span: Span) -> Fault {
    Fault::syntax(span, "only a scalar, or a product of invertible arrows, has an inverse")
        .help("to make an arrow x a unit, declare `invertible x`")
}

fn foreign(constant: String, field: String, span: Span) -> Fault {
    let help = match constant.contains('(') {
        true if constant.starts_with('E') => {
            "no such root of unity is known in this field; take one that it generates, such as QQ[w]/(w^2 + w + 1) for E(3)"
        }
        true => {
            "name GAP's field in the `field` statement, or write the coefficient without GAP's Z"
        }
        false => "the file was written for a field with this parameter",
    };
    Fault::new(span, Cause::ForeignConstant { constant: quote(&constant), field }).help(help)
}
