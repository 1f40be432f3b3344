//! The smallest parts of an expression: numbers, names, brackets, commutators and fractions.

use tipres_typeset::Convention;

use super::compile::Compiler;
use super::gap;
use super::program::{Op, Product, Sort};
use super::scope::{Atom, Scope};
use crate::quiver::diagnostic::{Fault, Result, quote};
use crate::quiver::limits::NESTING;
use crate::quiver::syntax::{Kind, Span, Token};

impl Compiler<'_, '_> {
    pub(super) fn primary(&mut self) -> Result<Product> {
        if let Some(atom) = self.pieces.pop() {
            return Ok(self.atom(atom, self.cursor.last));
        }
        if let Some(constant) = gap::constant(&mut self.cursor, self.scope)? {
            return Ok(self.program.scalar(constant));
        }
        let op = match self.cursor.kind(0) {
            Some(Kind::Integer) => match i64::try_from({ self.cursor }.saturated("a number")?) {
                Ok(small) if small < 1 << 31 => Op::Integer(small),
                _ => Op::BigInteger({ self.cursor }.integer("a number")?.into()),
            },
            Some(Kind::Neutral(n)) => Op::Integer(n.into()),
            Some(Kind::Open(bracket)) => return self.bracket(bracket),
            Some(Kind::Fraction) => return self.fraction(),
            Some(Kind::Name) if self.cursor.kind(1) == Some(Kind::Dot) => return self.qualified(),
            _ => return self.name(),
        };
        self.cursor.take(1);
        Ok(self.program.scalar(op))
    }

    fn atom(&mut self, atom: Atom, span: Span) -> Product {
        let is_unit =
            matches!(atom, Atom::Arrow(a) if self.scope.settings.inverses.contains_key(&a));
        self.non_units += usize::from(!is_unit);
        self.program.atom(atom, span)
    }

    fn name(&mut self) -> Result<Product> {
        let (name, Token { kind, span, .. }) = self.cursor.name("a number, a name or a bracket")?;
        let atom = match kind {
            Kind::Quoted => {
                self.scope.quoted(&name).ok_or_else(|| self.scope.unknown(&name, span))?
            }
            _ => match self.scope.unquoted(&name) {
                Some(atom) => atom,
                None => {
                    self.pieces = self.scope.factors(&name, span, self.program.budget)?;
                    self.pieces.pop().expect("a split has pieces")
                }
            },
        };
        if kind == Kind::Name {
            self.warn_of_call(&name, span);
        }
        Ok(self.atom(atom, span))
    }

    /// `E(3)` is a root of unity to GAP, and `x(1)` a variable to Singular.
    fn warn_of_call(&mut self, name: &str, span: Span) {
        let kinds = [0, 1, 2].map(|ahead| self.cursor.kind(ahead));
        if kinds == [Kind::Open(b'('), Kind::Integer, Kind::Close(b'(')].map(Some)
            && self.cursor.here().start == span.end
        {
            let name = quote(name);
            let message =
                format!("`{name}(n)` is read as n times `{name}`, which the file declares");
            let help = "if it is a constant or a variable of another system, such as GAP's root of unity E(n), rename one of them; otherwise write a *";
            self.warnings.push(span, message, help);
        }
    }

    /// GAP's `R.a`, whatever `R` is, and `x.1` for `x1`.
    fn qualified(&mut self) -> Result<Product> {
        let (owner, Token { span, .. }) = self.cursor.name("a name")?;
        self.cursor.take(1);
        let member = self.cursor.next_if(|token| matches!(token.kind, Kind::Name | Kind::Integer));
        let member = member.ok_or_else(|| self.cursor.expected("a name"))?;
        let (name, span) = (member.spelling(self.cursor.text), span.to(member.span));
        let (scope, whole) = (self.scope, format!("{owner}.{name}"));
        let atom = if member.kind == Kind::Integer || scope.quoted(&whole).is_some() {
            scope.loosely(&whole).ok_or_else(|| scope.unknown(&whole, span))?
        } else if Scope::split(&owner, span, self.program.budget, &|piece| scope.unquoted(piece))?
            .is_empty()
        {
            scope.quoted(&name).ok_or_else(|| scope.unknown(&name, member.span))?
        } else {
            let message = format!(
                "`{}` may be a product, or GAP's name for `{}`",
                quote(&whole),
                quote(&name)
            );
            return Err(Fault::ambiguous(span, message)
                .help("write a product with *, and a name without its algebra"));
        };
        Ok(self.atom(atom, span))
    }

    /// `\frac{a}{b}` or `\frac12`.
    fn fraction(&mut self) -> Result<Product> {
        let start = self.cursor.take(1).span();
        if let &[a @ b'0'..=b'9', b @ b'0'..=b'9'] =
            self.cursor.here().of(self.cursor.text).as_bytes()
        {
            self.cursor.take(1);
            let [a, b] = [a, b].map(|digit| Op::Integer((digit - b'0').into()));
            self.program.ops.extend([a, b, Op::Invert, Op::Multiply]);
            return Ok(Product::stacked(Sort::Scalar));
        }
        let mut argument = || match self.cursor.kind(0) {
            Some(Kind::Open(b'{')) => self.bracket(b'{'),
            _ => Err(self.cursor.expected("`{`").help("write \\frac{a}{b}")),
        };
        let (numerator, denominator) = (argument()?, argument()?);
        let span = start.to(self.cursor.last);
        let reciprocal = self.program.reciprocal(denominator, span)?;
        self.program.multiply(numerator, reciprocal, span)
    }

    fn bracket(&mut self, bracket: u8) -> Result<Product> {
        let (open, non_units) = (self.cursor.take(1).span(), self.non_units);
        self.depth = NESTING.check(self.depth + 1, open)?;
        let mut value = self.sum()?;
        let is_commutator = bracket != b'(' && self.cursor.eat(Kind::Comma);
        if is_commutator {
            value = self.commutator(value, bracket == b'{', open)?;
        }
        self.depth -= 1;
        match self.cursor.kind(0) {
            Some(Kind::Close(partner)) if partner == bracket => self.cursor.take(1),
            Some(Kind::Comma) => {
                return Err(self.cursor.expected("an operator or a closing bracket").help(
                    "brackets may enclose only a whole list; [x, y] is x*y - y*x, and {x, y} is x*y + y*x",
                ));
            }
            Some(_) => return Err(self.cursor.expected("an operator or the closing bracket")),
            None => return Err(Fault::syntax(open, "this bracket is never closed")),
        };
        if is_commutator {
            self.refuse_other_commutators(open, bracket == b'[' && non_units == self.non_units)?;
            self.non_units += 1;
        }
        Ok(value)
    }

    fn commutator(&mut self, first: Product, anti: bool, open: Span) -> Result<Product> {
        let first = self.program.push(first);
        let second = self.sum()?;
        if [first, self.program.push(second)] != [Sort::Element; 2] {
            let message = "a commutator takes two elements of the algebra that are not scalars";
            return Err(Fault::syntax(open.to(self.cursor.last), message));
        }
        self.program.ops.extend((self.program.convention == Convention::Left).then_some(Op::Swap));
        self.program.ops.push(Op::Commutator { anti });
        Ok(Product::stacked(Sort::Element))
    }

    /// The q-commutator `[x, y]_q`, and that of a group, have no agreed meaning.
    fn refuse_other_commutators(&self, open: Span, of_units: bool) -> Result<()> {
        let (mut rest, span) = (self.cursor, open.to(self.cursor.last));
        let next =
            rest.peek().filter(|next| next.kind == Kind::Name).map(|next| next.spelling(rest.text));
        if next.is_some_and(|name| name.starts_with('_') && self.scope.unquoted(&name).is_none()) {
            return Err(Fault::ambiguous(span, "authors differ on a commutator with a subscript")
                .help("write it out, as in x*y - q*y*x"));
        }
        if of_units && !(rest.eat(Kind::Equals) && rest.eat_word("0")) {
            return Err(Fault::ambiguous(
                span,
                "this may be the commutator of the algebra or of the group",
            )
            .help("write a*b - b*a, or a^-1*b^-1*a*b"));
        }
        Ok(())
    }
}
