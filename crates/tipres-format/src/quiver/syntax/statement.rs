//! From tokens to statements.
//!
//! A keyword opens a statement wherever it starts a line or follows a semicolon. That cannot
//! take a name for a keyword, since a name that equals one must be declared in quotes.
//! The words from `let` on are not reserved: a file that uses one as a name has no such statement.

use std::ops::Range;

use super::{Cursor, Kind, Numbers, Span, Token};
use crate::quiver::diagnostic::{Fault, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keyword {
    Field,
    Vertices,
    Arrows,
    Generators,
    Weights,
    Order,
    Relations,
    Module,
    Let,
    Commutative,
    Invertible,
    Permutations,
    Potential,
    Completed,
    Convention,
}

const KEYWORDS: [(&str, Keyword); 15] = [
    ("field", Keyword::Field),
    ("vertices", Keyword::Vertices),
    ("arrows", Keyword::Arrows),
    ("generators", Keyword::Generators),
    ("weights", Keyword::Weights),
    ("order", Keyword::Order),
    ("relations", Keyword::Relations),
    ("module", Keyword::Module),
    ("let", Keyword::Let),
    ("commutative", Keyword::Commutative),
    ("invertible", Keyword::Invertible),
    ("permutations", Keyword::Permutations),
    ("potential", Keyword::Potential),
    ("completed", Keyword::Completed),
    ("convention", Keyword::Convention),
];

const STATEMENTS: &str = "statements start with field, vertices, arrows, generators, weights, order, relations, module, let, commutative, invertible, permutations, potential, completed or convention";

impl Keyword {
    pub(crate) fn named(word: &str) -> Option<Self> {
        KEYWORDS.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|entry| entry.1)
    }

    pub(crate) fn is_reserved(self) -> bool {
        (self as u8) < Self::Let as u8
    }

    /// The statement that a declared name may have been meant for.
    pub(crate) fn suspected(name: &str) -> Option<&'static str> {
        let long =
            KEYWORDS.iter().filter(|(word, keyword)| !keyword.is_reserved() && word.len() > 3);
        let is_near = |word: &&str| {
            name.len().abs_diff(word.len()) <= 2
                && strsim::osa_distance(&name.to_lowercase(), word) <= 2
        };
        long.map(|entry| entry.0).find(is_near)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub keyword: Keyword,
    pub span: Span,
    body: Range<usize>,
}

impl Statement {
    /// What follows the keyword, and its colon if it has one.
    pub(crate) fn body<'a>(
        &self,
        text: &'a str,
        tokens: &'a [Token],
        numbers: &'a Numbers,
    ) -> Cursor<'a> {
        let (tokens, numbers) = (&tokens[self.body.clone()], Some(numbers));
        let mut cursor = Cursor { text, tokens, last: self.span, numbers };
        cursor.next_if(|token| matches!(token.kind, Kind::Colon | Kind::Equals));
        cursor
    }
}

pub(crate) fn statements(text: &str, tokens: &[Token]) -> Result<Vec<Statement>> {
    let mut names = Vec::new();
    let statements = cut(text, tokens, &mut names)?;
    // A word that was found to be a name may have been taken for a keyword further up.
    let is_name = |statement: &Statement| names.iter().any(|name| name == statement.span.of(text));
    if statements.iter().any(is_name) { cut(text, tokens, &mut names) } else { Ok(statements) }
}

/// How an unreserved word is used at the head of the tokens, where a statement could start.
enum Use {
    Statement,
    Name,
    /// Perhaps a product, such as `let` for `l*e*t`.
    Other,
}

fn usage(
    keyword: Keyword,
    text: &str,
    tokens: &[Token],
    index: usize,
    current: &Statement,
    margin: usize,
) -> Use {
    let (previous, next) = (tokens[index - 1].kind, tokens.get(index + 1));
    let kind = |ahead: usize| tokens.get(index + ahead).map(|token| token.kind);
    let is_deeper = |token: &Token| token.starts_line && indentation(*token, text) > margin;
    let in_list = matches!(current.keyword, Keyword::Generators | Keyword::Vertices);
    let is_bare = matches!(keyword, Keyword::Commutative | Keyword::Completed);
    let has_body = next.is_some_and(|next| !next.starts_line || is_deeper(next));
    let is_listed = is_deeper(&tokens[index])
        || matches!(previous, Kind::Comma | Kind::Colon | Kind::Equals)
        || current.body.is_empty()
        || kind(1) == Some(Kind::Comma)
        || !is_bare && !has_body;
    let is_factor = matches!(kind(1), Some(Kind::Times | Kind::Power | Kind::Divide | Kind::To));
    if in_list && is_listed || is_factor || is_arrow(&tokens[index..]) {
        Use::Name
    } else if keyword == Keyword::Let && kind(2) != Some(Kind::Equals) {
        Use::Other
    } else {
        Use::Statement
    }
}

/// Cuts the tokens into statements, and adds to `names` the unreserved words that are used as names.
fn cut(text: &str, tokens: &[Token], names: &mut Vec<String>) -> Result<Vec<Statement>> {
    let mut statements: Vec<Statement> = Vec::new();
    let mut margin = 0;
    for (index, &token) in tokens.iter().enumerate() {
        let may_open = token.starts_line || tokens[index - 1].kind == Kind::Semicolon;
        let word = (may_open && token.kind == Kind::Name).then(|| token.span.of(text));
        let spelling = token.span.of(text).trim_matches('"');
        let keyword = Keyword::named(spelling).filter(|&keyword| {
            let Some(current) = statements.last().filter(|_| !keyword.is_reserved()) else {
                return word.is_some();
            };
            // Modules have names of their own.
            let is_module = current.keyword == Keyword::Module && current.body.is_empty();
            if is_module || names.iter().any(|name| name == spelling) {
                return false;
            }
            let usage =
                word.map_or(Use::Name, |_| usage(keyword, text, tokens, index, current, margin));
            names.extend(matches!(usage, Use::Name).then(|| spelling.to_owned()));
            matches!(usage, Use::Statement)
        });
        if let Some(keyword) = keyword {
            if keyword != Keyword::Arrows && is_arrow(&tokens[index..]) {
                return Err(reserved(token, text));
            }
            if token.starts_line {
                margin = indentation(token, text);
            }
            statements.push(Statement { keyword, span: token.span, body: index + 1..index + 1 });
            continue;
        }
        // A misspelt keyword would join the list of names above it.
        if let Some(meant) = word.filter(|_| token.starts_line).and_then(resembled_keyword)
            && (statements.is_empty() || indentation(token, text) <= margin)
            && !is_arrow(&tokens[index..])
            && tokens.get(index + 1).is_none_or(|next| next.starts_line || opens_body(next.kind))
        {
            let word = token.span.of(text);
            let message = format!("unknown statement `{word}`; did you mean `{meant}`?");
            return Err(Fault::syntax(token.span, message).help("if it is a name, indent it"));
        }
        match statements.last_mut() {
            Some(statement) => statement.body.end = index + 1,
            None => {
                let cursor = Cursor::new(text, &tokens[index..]);
                return Err(cursor.expected("a statement").help(STATEMENTS));
            }
        }
    }
    Ok(statements)
}

/// The error for a keyword where a name is declared.
pub(crate) fn reserved(token: Token, text: &str) -> Fault {
    Fault::ambiguous(token.span, format!("`{}` is a keyword, so not a name", token.span.of(text)))
        .help("start a statement on a new line; to use the word as a name, put it in \"quotes\"")
}

/// Whether the tokens start as in `name: source ->`.
fn is_arrow(tokens: &[Token]) -> bool {
    matches!(tokens, [_, colon, _, to, ..] if colon.kind == Kind::Colon && to.kind == Kind::To)
}

fn opens_body(kind: Kind) -> bool {
    matches!(kind, Kind::Name | Kind::Quoted | Kind::Integer | Kind::Colon)
}

/// The number of bytes before a token that starts its line.
fn indentation(token: Token, text: &str) -> usize {
    text.as_bytes()[..token.span.start as usize]
        .iter()
        .rev()
        .take(1000)
        .take_while(|&&b| b != b'\n')
        .count()
}

fn resembled_keyword(word: &str) -> Option<&'static str> {
    if !(4..=12).contains(&word.len()) || !word.bytes().all(|byte| byte.is_ascii_alphabetic()) {
        return None;
    }
    match word.to_ascii_lowercase().as_str() {
        "vertex" | "nodes" => Some("vertices"),
        "edges" => Some("arrows"),
        "gens" | "variables" => Some("generators"),
        "rels" | "ideal" => Some("relations"),
        "degrees" => Some("weights"),
        "ordering" => Some("order"),
        word => {
            let mut names =
                KEYWORDS.iter().filter(|entry| entry.1.is_reserved()).map(|entry| entry.0);
            names.find(|name| strsim::osa_distance(word, name) <= name.len() / 4)
        }
    }
}
