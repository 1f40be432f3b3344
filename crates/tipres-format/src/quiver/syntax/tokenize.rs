//! From text to tokens, past comments and the markup of LaTeX.

use hashbrown::HashSet;

use super::latex::{self, Markup};
use super::lexer::{is_full_stop, is_space, line_break, starts_name, token};
use super::{Kind, Span, Token};
use crate::quiver::diagnostic::{Fault, Result};
use crate::quiver::limits::{DIGITS, NESTING, TOKENS};

pub(crate) fn tokenize(text: &str) -> Result<Vec<Token>> {
    let tokens = Scanner::run(text, &HashSet::new())?;
    if !text.contains("_{") {
        return Ok(tokens);
    }
    // Where `x_` is a name by itself, `x_{y}` is a product.
    let names = tokens.iter().filter(|token| token.is_name()).map(|token| token.spelling(text));
    let whole: HashSet<_> = names.filter(|name| name.ends_with('_')).map(String::from).collect();
    if whole.is_empty() { Ok(tokens) } else { Scanner::run(text, &whole) }
}

#[derive(Default)]
struct Scanner {
    tokens: Vec<Token>,
    starts_line: bool,
    depth: usize,
    /// The `$` and the `\begin` that are open. Inside them a line end is a space, as in LaTeX.
    dollar: Option<Span>,
    begun: Vec<Span>,
    /// What has been passed since the last token: any markup, a gap, the end of a formula.
    latex: bool,
    gap: Option<Span>,
    closed: Option<Span>,
}

impl Scanner {
    /// The names in `whole` take no subscript.
    fn run(text: &str, whole: &HashSet<String>) -> Result<Vec<Token>> {
        let tokens = Vec::with_capacity(text.len().min(1 << 16) / 2);
        let (mut scanner, mut start) = (Self { tokens, starts_line: true, ..Self::default() }, 0);
        while let Some(c) = text[start..].chars().next() {
            let rest = &text[start..];
            start += if is_space(c) || c == '~' && scanner.formula().is_some() || is_full_stop(rest)
            {
                scanner.starts_line |= c == '\n' && scanner.formula().is_none();
                c.len_utf8()
            } else if c == '#' {
                rest.find('\n').unwrap_or(rest.len())
            } else if let Some(length) = line_break(rest) {
                length
            } else if let Some((markup, length)) = latex::markup(rest) {
                scanner.markup(markup, Span::new(start, start + length))?;
                length
            } else {
                let (kind, length) = scanner.token(c, text, start, whole)?;
                scanner.push(kind, Span::new(start, start + length))?;
                length
            };
        }
        match scanner.formula() {
            Some(open) => Err(Fault::syntax(open, "this formula is never closed")),
            None => Ok(scanner.tokens),
        }
    }

    fn formula(&self) -> Option<Span> {
        self.dollar.or(self.begun.first().copied())
    }

    fn token(
        &mut self,
        c: char,
        text: &str,
        start: usize,
        whole: &HashSet<String>,
    ) -> Result<(Kind, usize)> {
        let rest = &text[start..];
        let after_name = |last: &Token| last.kind == Kind::Name && last.span.end as usize == start;
        if c == '.' && !rest.starts_with("..") && self.tokens.last().is_some_and(after_name) {
            return Ok((Kind::Dot, 1));
        }
        let plain = token(c, rest, start, self.starts_line);
        let is_decorated = match plain {
            Ok((Kind::Name, length)) => {
                let (name, after) = rest.split_at(length);
                name.ends_with('_') && !whole.contains(name) && !self.is_finite_field(name, text)
                    || latex::star(after).is_some()
            }
            _ => c == '\\',
        };
        let plain_length = plain.as_ref().map_or(0, |&(_, length)| length);
        match is_decorated.then(|| latex::name(rest)).flatten() {
            Some((name, length)) if length > plain_length && name.starts_with(starts_name) => {
                self.latex = true;
                Ok((Kind::Name, length))
            }
            _ => plain,
        }
    }

    /// In the name of a field, `F_{3, 2}` has arguments and no subscript.
    fn is_finite_field(&self, name: &str, text: &str) -> bool {
        let mut before = self.tokens.iter().rev().take(2).filter(|token| token.is_name());
        let is_field = before.next().map_or(self.tokens.is_empty() && text.contains(','), |word| {
            word.span.of(text).eq_ignore_ascii_case("field")
        });
        is_field && ["f_", "gf_", "ff_", "𝔽_"].contains(&name.to_lowercase().as_str())
    }

    fn markup(&mut self, markup: Markup, span: Span) -> Result<()> {
        self.latex = true;
        match markup {
            Markup::Token(kind) => self.push(kind, span)?,
            Markup::Blank => {}
            Markup::Gap => self.gap = Some(span),
            Markup::Dollar if self.dollar.take().is_some() => self.closed = Some(span),
            Markup::Dollar => self.dollar = Some(span),
            Markup::Begin => {
                NESTING.check(self.begun.len() + 1, span)?;
                self.begun.push(span);
            }
            Markup::End if self.begun.pop().is_some() => self.closed = Some(span),
            Markup::End => return Err(Fault::syntax(span, "this closes no formula")),
        }
        Ok(())
    }

    /// A gap, or the step from one formula to the next, is a semicolon where no operator spans it.
    fn separate(&mut self, next: Kind, span: Span) -> Result<()> {
        let (gap, closed) = (self.gap.take(), self.closed.take());
        let Some(place) = gap.or(closed.filter(|_| self.formula().is_some())) else {
            return Ok(());
        };
        if self.depth > 0 || !self.tokens.last().is_some_and(|last| last.kind.ends_factor()) {
            return Ok(());
        }
        let starts_relation = next == Kind::Minus && gap.is_none() && self.starts_line;
        if matches!(next, Kind::Plus | Kind::Minus) && !starts_relation {
            return Err(Fault::ambiguous(span, "this sign may continue a relation or start one")
                .help("put a comma before a new relation; otherwise join the two parts"));
        }
        if starts_relation || next.starts_factor() {
            let semicolon =
                Token { kind: Kind::Semicolon, span: place, starts_line: false, latex: false };
            self.tokens.push(semicolon);
        }
        Ok(())
    }

    fn push(&mut self, kind: Kind, span: Span) -> Result<()> {
        self.separate(kind, span)?;
        match kind {
            Kind::Open(_) => self.depth = NESTING.check(self.depth + 1, span)?,
            Kind::Close(_) => self.depth = self.depth.saturating_sub(1),
            Kind::Integer => drop(DIGITS.check((span.end - span.start) as usize, span)?),
            _ => {}
        }
        TOKENS.check(self.tokens.len() + 1, span)?;
        let [starts_line, latex] = [&mut self.starts_line, &mut self.latex].map(std::mem::take);
        self.tokens.push(Token { kind, span, starts_line, latex });
        Ok(())
    }
}
