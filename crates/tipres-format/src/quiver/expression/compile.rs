//! The grammar of expressions.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = factor { ["*" | "/"] factor }
//! factor  = { "+" | "-" } primary [ exponent ]
//! primary = integer | name | "(" sum ")" | "[" sum "," sum "]" | "{" sum "," sum "}"
//! ```
//!
//! The recursion follows the brackets, whose nesting is limited.

use super::program::{Op, Product, Program, Sort};
use super::scope::{Atom, Scope};
use crate::quiver::Cause;
use crate::quiver::diagnostic::{Fault, Result, Warnings, quote};
use crate::quiver::limits::{Budget, EXPONENT};
use crate::quiver::syntax::{Cursor, Kind, Spacing, Token};

/// Compiles the sum at the cursor, and moves past it.
pub(super) fn compile(
    cursor: &mut Cursor,
    scope: Scope,
    spacing: Spacing,
    budget: &mut Budget,
    warnings: &mut Warnings,
) -> Result<(Vec<Op>, Sort)> {
    let generator_name = |index| {
        let generator = scope.generators.and_then(|generators| generators.get_index(index));
        generator.map(|(name, _)| quote(name)).unwrap_or_default()
    };
    let ops = Vec::with_capacity(8);
    let (quiver, convention) = (scope.quiver, scope.settings.convention);
    let program = Program { ops, quiver, convention, generator_name: &generator_name, budget };
    let pieces = Vec::new();
    let mut compiler = Compiler {
        cursor: *cursor,
        scope,
        program,
        warnings,
        spacing,
        pieces,
        depth: 0,
        non_units: 0,
    };
    let sum = compiler.sum()?;
    let sort = compiler.program.push(sum);
    cursor.take(cursor.tokens.len() - compiler.cursor.tokens.len());
    Ok((compiler.program.ops, sort))
}

pub(super) struct Compiler<'a, 'b> {
    pub cursor: Cursor<'a>,
    pub scope: Scope<'a>,
    pub program: Program<'a, 'b>,
    pub warnings: &'a mut Warnings,
    spacing: Spacing,
    /// The factors still to come of a name that was split, the last first.
    pub pieces: Vec<Atom>,
    pub depth: usize,
    /// Counts the sums and the arrows with no inverse, to tell a word of a group.
    pub non_units: usize,
}

/// What stands between two factors.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Joint {
    Times,
    Divide,
    Nothing,
    Space,
}

impl Compiler<'_, '_> {
    fn at_sign(&self) -> bool {
        self.cursor.kind(0).is_some_and(Kind::is_sign)
    }

    pub(super) fn sum(&mut self) -> Result<Product> {
        let first = self.term()?;
        if !self.at_sign() {
            return Ok(first);
        }
        let (mut sort, mut count) = (self.program.push(first), 1);
        while self.at_sign() {
            let term = self.term()?;
            (sort, count) = (sort.max(self.program.push(term)), count + 1);
        }
        self.program.ops.push(Op::Sum(count));
        self.non_units += 1;
        Ok(Product::stacked(sort))
    }

    /// A product with its signs. Outside all brackets it is marked for the errors of evaluation.
    fn term(&mut self) -> Result<Product> {
        let negative = self.signs();
        let (start, mark) = (self.cursor.here(), self.program.ops.len());
        if self.depth == 0 {
            self.program.ops.push(Op::Term(start));
        }
        let mut product = self.product()?;
        if self.depth == 0 {
            self.program.ops[mark] = Op::Term(start.to(self.cursor.last));
        }
        product.negative ^= negative;
        Ok(product)
    }

    /// Takes any signs, and tells whether they negate.
    fn signs(&mut self) -> bool {
        self.pieces.is_empty() && self.cursor.signs()
    }

    fn product(&mut self) -> Result<Product> {
        let mut previous = self.cursor;
        let mut product = self.factor()?;
        // The first space between two elements, and whether two were multiplied in another way.
        let (mut after_divisor, mut space, mut is_joined) = (false, None, false);
        loop {
            let before = self.cursor;
            let Some(joint) = self.joint(previous, product.sort())? else { return Ok(product) };
            let start = previous.here();
            if self.pieces.is_empty() {
                previous = self.cursor;
            }
            let mut factor = self.factor()?;
            let span = start.to(self.cursor.last);
            if joint == Joint::Divide {
                factor = self.program.reciprocal(factor, previous.here().to(span))?;
            }
            // 1/2x has one reading, since only scalars divide. 1/2q has two.
            let is_implicit = matches!(joint, Joint::Nothing | Joint::Space);
            if is_implicit && after_divisor && factor.sort() == Sort::Scalar {
                return Err(Fault::ambiguous(
                    span,
                    "this may be a divisor, or a divisor and a factor",
                )
                .help("write 1/(2*q) or 1/2*q"));
            }
            space = space.or((joint == Joint::Space).then_some(before));
            is_joined |= joint != Joint::Space && product.sort().min(factor.sort()) > Sort::Scalar;
            let is_clear = self.depth > 0
                || self.spacing == Spacing::Product
                || self.spacing == Spacing::Listed && !is_joined;
            if let Some(place) = space.filter(|_| !is_clear) {
                return Err(missing_operator(place));
            }
            after_divisor = joint == Joint::Divide;
            product = self.program.multiply(product, factor, span)?;
        }
    }

    /// What joins the next factor, if one follows, to a product of this sort whose last factor started at `previous`.
    ///
    /// The space after a coefficient counts as nothing, since a coefficient is no relation.
    fn joint(&mut self, previous: Cursor, sort: Sort) -> Result<Option<Joint>> {
        if !self.pieces.is_empty() {
            return Ok(Some(Joint::Nothing));
        }
        let Some(next) = self.cursor.peek().filter(|token| token.kind.starts_factor()) else {
            let sign =
                self.cursor.next_if(|token| matches!(token.kind, Kind::Times | Kind::Divide));
            return Ok(sign
                .map(|sign| if sign.kind == Kind::Times { Joint::Times } else { Joint::Divide }));
        };
        let read = &previous.tokens[..previous.tokens.len() - self.cursor.tokens.len()];
        let number = match read {
            [number] | [Token { kind: Kind::Minus, .. }, number] => number.kind == Kind::Integer,
            _ => false,
        };
        let touches = self.cursor.last.end == next.span.start;
        if next.kind == Kind::Integer || next.starts_line {
            return Err(missing_operator(self.cursor));
        }
        if number && touches {
            self.refuse_scientific_notation(next)?;
        }
        Ok(Some(if touches || number || sort == Sort::Scalar {
            Joint::Nothing
        } else {
            Joint::Space
        }))
    }

    /// `2e3` and `1e-3` are products only where `e3` and `e` are names.
    fn refuse_scientific_notation(&self, next: Token) -> Result<()> {
        let name = next.span.of(self.cursor.text);
        let digits =
            name.strip_prefix(['e', 'E']).filter(|d| d.bytes().all(|b| b.is_ascii_digit()));
        let last = match (digits, self.cursor.tokens) {
            (Some(""), [_, sign, digits, ..])
                if digits.kind == Kind::Integer && next.touches(*sign) =>
            {
                digits.span
            }
            (Some("") | None, _) => return Ok(()),
            (Some(_), _) => next.span,
        };
        let span = self.cursor.last.to(last);
        match self.scope.unquoted(name) {
            Some(_) => Ok(()),
            None => Err(Fault::new(span, Cause::Decimal(quote(span.of(self.cursor.text))))),
        }
    }

    fn factor(&mut self) -> Result<Product> {
        let negative = self.signs();
        let start = if self.pieces.is_empty() { self.cursor.here() } else { self.cursor.last };
        let mut factor = self.primary()?;
        // In `xy^2` the exponent belongs to the last piece.
        if self.pieces.is_empty() && self.cursor.at_exponent() {
            let (inverse, exponent) = self.exponent()?;
            let span = start.to(self.cursor.last);
            if self.pieces.is_empty() && self.cursor.at_exponent() {
                return Err(Fault::ambiguous(
                    span.to(self.cursor.here()),
                    "a power of a power needs brackets",
                )
                .help("write (x^2)^3 or x^8"));
            }
            if inverse {
                factor = self.program.invert(factor);
            }
            factor = self.program.power(factor, EXPONENT.check(exponent, span)?, span)?;
        }
        factor.negative ^= negative;
        Ok(factor)
    }

    /// As in LaTeX, the exponent of `x^ny` is the one letter `n`.
    fn exponent(&mut self) -> Result<(bool, usize)> {
        if let [Token { kind: Kind::Power, .. }, token @ Token { kind: Kind::Name, .. }, ..] =
            *self.cursor.tokens
            && let name = token.spelling(self.cursor.text)
            && self.scope.unquoted(&name).is_none()
            && let Some((letter, rest)) = name.split_at_checked(1)
            && let Some(n) = self.cursor.named_integer(letter)
        {
            self.pieces = self.scope.factors(rest, token.span, self.program.budget)?;
            self.cursor.take(2);
            self.refuse_integer_factor(matches!(self.pieces.last(), Some(Atom::Integer(_))))?;
            return Ok((n < 0, n.unsigned_abs().try_into().unwrap_or(usize::MAX)));
        }
        let is_bare = self.cursor.kind(0) == Some(Kind::Power)
            && !matches!(self.cursor.kind(1), Some(Kind::Open(_)));
        let exponent = self.cursor.exponent()?;
        let touches = self.cursor.here().start == self.cursor.last.end;
        self.refuse_integer_factor(
            is_bare && touches && self.cursor.peek_named_integer().is_some(),
        )?;
        Ok(exponent)
    }

    fn refuse_integer_factor(&self, follows: bool) -> Result<()> {
        let message = "the integer after this exponent may belong to it, or be a factor";
        if follows {
            Err(Fault::ambiguous(self.cursor.last, message).help("write x^(2n) or n*x^2"))
        } else {
            Ok(())
        }
    }
}

fn missing_operator(place: Cursor) -> Fault {
    let [left, right] = [place.last, place.here()].map(|span| quote(span.of(place.text)));
    let message = format!("an operator or a comma is missing between `{left}` and `{right}`");
    Fault::ambiguous(place.here(), message).help(
        match place.peek().is_some_and(|next| next.starts_line) {
            true => {
                "inside brackets, and where other lines end in commas, a line end separates nothing"
            }
            false => "write * for a product, and a comma between two relations",
        },
    )
}
