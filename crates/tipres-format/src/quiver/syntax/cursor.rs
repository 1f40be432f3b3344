//! A place in a run of tokens.

use std::borrow::Cow;

use num_bigint::BigUint;

use super::list::outermost;
use super::{Kind, Numbers, Span, Token};
use crate::quiver::diagnostic::{Fault, Result, quote};

/// The tokens of a statement or an item that are still to be read.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a> {
    pub text: &'a str,
    pub tokens: &'a [Token],
    /// The token before the first, to blame when the tokens run out.
    pub last: Span,
    pub numbers: Option<&'a Numbers>,
}

impl<'a> Cursor<'a> {
    pub(crate) fn new(text: &'a str, tokens: &'a [Token]) -> Self {
        Self { text, tokens, last: Span::default(), numbers: None }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }

    pub(crate) fn peek(&self) -> Option<Token> {
        self.tokens.first().copied()
    }

    /// The kind of the token so far ahead.
    pub(crate) fn kind(&self, ahead: usize) -> Option<Kind> {
        Some(self.tokens.get(ahead)?.kind)
    }

    /// The next token, or the last at the end.
    pub(crate) fn here(&self) -> Span {
        self.peek().map_or(self.last, |token| token.span)
    }

    /// All that is left.
    pub(crate) fn span(&self) -> Span {
        self.here().to(self.tokens.last().map_or(self.last, |token| token.span))
    }

    pub(crate) fn next_if(&mut self, wanted: impl FnOnce(Token) -> bool) -> Option<Token> {
        let (&token, rest) = self.tokens.split_first().filter(|&(&token, _)| wanted(token))?;
        (self.tokens, self.last) = (rest, token.span);
        Some(token)
    }

    /// How far ahead the first such token is that no bracket encloses.
    pub(crate) fn outermost_position(&self, wanted: impl Fn(Kind) -> bool) -> Option<usize> {
        outermost(self.tokens).find(|&index| wanted(self.tokens[index].kind))
    }

    /// Splits off the next `count` tokens.
    pub(crate) fn take(&mut self, count: usize) -> Self {
        let (tokens, rest) = self.tokens.split_at(count);
        let taken = Self { tokens, ..*self };
        (self.tokens, self.last) = (rest, tokens.last().map_or(self.last, |token| token.span));
        taken
    }

    pub(crate) fn eat(&mut self, kind: Kind) -> bool {
        self.next_if(|token| token.kind == kind).is_some()
    }

    /// Takes this unquoted word, in any case.
    pub(crate) fn eat_word(&mut self, word: &str) -> bool {
        let text = self.text;
        self.next_if(|token| token.span.of(text).eq_ignore_ascii_case(word)).is_some()
    }

    /// Skips commas and semicolons, and tells whether anything follows.
    pub(crate) fn has_item(&mut self) -> bool {
        while self.next_if(Token::is_separator).is_some() {}
        !self.is_empty()
    }

    pub(crate) fn expected(&self, what: &str) -> Fault {
        let shown = quote(self.here().of(self.text));
        let message = match self.peek() {
            Some(_) => format!("expected {what}, found `{shown}`"),
            None if shown.is_empty() => format!("expected {what}"),
            None => format!("expected {what} after `{shown}`"),
        };
        Fault::syntax(self.here(), message)
    }

    pub(crate) fn expect(&mut self, kind: Kind, what: &str) -> Result<Token> {
        self.next_if(|token| token.kind == kind).ok_or_else(|| self.expected(what))
    }

    /// Checks that only commas and semicolons are left.
    pub(crate) fn finish(mut self, what: &str) -> Result<()> {
        if self.has_item() { Err(self.expected(what)) } else { Ok(()) }
    }

    pub(crate) fn name(&mut self, what: &str) -> Result<(Cow<'a, str>, Token)> {
        let token = self.next_if(Token::is_name).ok_or_else(|| self.expected(what))?;
        Ok((token.spelling(self.text), token))
    }

    pub(crate) fn integer(&mut self, what: &str) -> Result<BigUint> {
        if let Some(value) = self.peek_named_integer().and_then(|n| u64::try_from(n).ok()) {
            self.take(1);
            return Ok(value.into());
        }
        let digits = self.expect(Kind::Integer, what)?.spelling(self.text);
        Ok(digits.parse().expect("the lexer found digits"))
    }

    /// An integer, or `usize::MAX` for one that is larger.
    pub(crate) fn saturated(&mut self, what: &str) -> Result<usize> {
        Ok(self.expect(Kind::Integer, what)?.spelling(self.text).parse().unwrap_or(usize::MAX))
    }
}
