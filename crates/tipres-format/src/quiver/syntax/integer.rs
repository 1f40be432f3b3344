//! Integer expressions, as in exponents and counts. They are evaluated exactly, outside any field.

use hashbrown::HashMap;

use super::{Cursor, Kind, Token};
use crate::quiver::diagnostic::{Fault, Result, quote};
use crate::quiver::limits::Limit;

/// What the integers of a file mean.
#[derive(Clone, Debug, Default)]
pub(crate) struct Numbers {
    /// The names that `let` gives to integers.
    pub named: HashMap<String, i64>,
    /// Whether the first vertex has the number 0.
    pub from_zero: bool,
}

/// `None` is an integer too large to hold, and so beyond every limit.
type Integer = Option<i128>;

impl Cursor<'_> {
    pub(crate) fn named_integer(&self, name: &str) -> Option<i64> {
        self.numbers?.named.get(name).copied()
    }

    /// The value of the next token, if `let` has made it an integer.
    pub(crate) fn peek_named_integer(&self) -> Option<i64> {
        let token = self.peek().filter(|token| token.kind == Kind::Name)?;
        self.named_integer(&token.spelling(self.text))
    }

    /// A count such as `100`, `10^2` or `n + 1`, within its limit.
    pub(crate) fn count(&mut self, what: &str, limit: Limit) -> Result<usize> {
        let start = self.here();
        if self.kind(0) == Some(Kind::Minus) {
            return Err(self.expected(what));
        }
        let count = self.integer_sum(what)?;
        let span = start.to(self.last);
        if let Some(count @ ..0) = count {
            return Err(Fault::syntax(span, format!("expected {what}, found {count}")));
        }
        limit.check(count.and_then(|n| n.try_into().ok()).unwrap_or(usize::MAX), span)
    }

    pub(crate) fn at_exponent(&self) -> bool {
        matches!(self.kind(0), Some(Kind::Power | Kind::Superscript | Kind::SuperscriptMinus))
    }

    /// `^2`, `^-1`, `^n`, `^(n - 1)`, `^{2}`, `²` or `⁻¹`: whether it is negative, and its size,
    /// which is `usize::MAX` if it is larger.
    pub(crate) fn exponent(&mut self) -> Result<(bool, usize)> {
        let (negative, size) = if self.eat(Kind::Power) {
            (self.signs(), self.integer_primary("an integer exponent")?)
        } else {
            let negative = self.eat(Kind::SuperscriptMinus);
            (
                negative,
                self.expect(Kind::Superscript, "a raised digit")?.spelling(self.text).parse().ok(),
            )
        };
        let magnitude = size.and_then(|n| n.unsigned_abs().try_into().ok());
        Ok((negative != size.is_some_and(|n| n < 0), magnitude.unwrap_or(usize::MAX)))
    }

    /// An exponent that is not negative, if one follows.
    pub(crate) fn natural_exponent(&mut self) -> Result<Option<usize>> {
        let start = self.here();
        match self.at_exponent().then(|| self.exponent()).transpose()? {
            Some((true, _)) => Err(Fault::syntax(start.to(self.last), "this exponent is negative")),
            exponent => Ok(exponent.map(|(_, size)| size)),
        }
    }

    /// Takes any signs, and tells whether they negate.
    pub(crate) fn signs(&mut self) -> bool {
        let mut negative = false;
        while let Some(sign) = self.next_if(|token| token.kind.is_sign()) {
            negative ^= sign.kind == Kind::Minus;
        }
        negative
    }

    pub(crate) fn integer_sum(&mut self, what: &str) -> Result<Integer> {
        let mut sum = Some(0_i128);
        loop {
            let add = if self.signs() { i128::checked_sub } else { i128::checked_add };
            sum = sum.zip(self.integer_product(what)?).and_then(|(sum, term)| add(sum, term));
            if !self.kind(0).is_some_and(Kind::is_sign) {
                return Ok(sum);
            }
        }
    }

    fn integer_product(&mut self, what: &str) -> Result<Integer> {
        let start = self.here();
        let (mut product, mut after_divisor) = (self.integer_power(what)?, false);
        loop {
            let implicit = !after_divisor
                && self.here().start == self.last.end
                && (self.peek_named_integer().is_some() || self.kind(0) == Some(Kind::Open(b'(')));
            after_divisor = self.eat(Kind::Divide);
            if !implicit && !after_divisor && !self.eat(Kind::Times) {
                return Ok(product);
            }
            product = match product.zip(self.integer_power(what)?) {
                Some((a, b)) if after_divisor && a.checked_rem(b) != Some(0) => {
                    let span = start.to(self.last);
                    let message = format!("`{}` is not an integer", quote(span.of(self.text)));
                    return Err(Fault::syntax(span, message));
                }
                Some((a, b)) if after_divisor => a.checked_div(b),
                factors => factors.and_then(|(a, b)| a.checked_mul(b)),
            };
        }
    }

    fn integer_power(&mut self, what: &str) -> Result<Integer> {
        let base = self.integer_primary(what)?;
        let exponent = self.natural_exponent()?.unwrap_or(1);
        Ok(base.zip(exponent.try_into().ok()).and_then(|(base, n)| base.checked_pow(n)))
    }

    /// A number, a name, or an expression in brackets, whose nesting the lexer has limited.
    pub(crate) fn integer_primary(&mut self, what: &str) -> Result<Integer> {
        if let Some(value) = self.peek_named_integer() {
            self.take(1);
            return Ok(Some(value.into()));
        }
        let Some(Token { kind: Kind::Open(bracket), .. }) = self.peek() else {
            let digits = self.expect(Kind::Integer, what).map_err(|fault| match self.kind(0) {
                Some(Kind::Name) => fault.help("to name an integer, write let n = 4"),
                _ => fault,
            });
            return Ok(digits?.spelling(self.text).parse().ok());
        };
        self.take(1);
        let sum = self.integer_sum(what)?;
        self.expect(Kind::Close(bracket), "a closing bracket")?;
        Ok(sum)
    }
}
