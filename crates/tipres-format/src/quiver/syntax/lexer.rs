//! Single tokens. Every spelling of a sign becomes one [`Kind`] here.

use std::borrow::Cow;

use super::latex;
use crate::quiver::Cause;
use crate::quiver::diagnostic::{Fault, Result, quote};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// A range of bytes of the text.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub(super) fn new(start: usize, end: usize) -> Self {
        let offset = |n| u32::try_from(n).expect("the size of the text is limited");
        Self { start: offset(start), end: offset(end) }
    }

    pub(crate) fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end.max(self.start) }
    }

    pub(crate) fn of(self, text: &str) -> &str {
        &text[self.start as usize..self.end as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Name,
    /// A name in double quotes.
    Quoted,
    Integer,
    /// The digits of a raised exponent.
    Superscript,
    SuperscriptMinus,
    Plus,
    Minus,
    Times,
    Divide,
    Power,
    Equals,
    Comma,
    Semicolon,
    Colon,
    To,
    Bar,
    Less,
    Greater,
    /// The dot of GAP's `R.a`.
    Dot,
    /// `..`, or an ellipsis.
    Range,
    /// LaTeX's `\frac`.
    Fraction,
    /// GAP's `<zero> of ...` or `<identity ...>`, as the integer.
    Neutral(u8),
    /// `(`, `[` or `{`.
    Open(u8),
    /// The partner of the opening bracket that it holds.
    Close(u8),
}

impl Kind {
    pub(crate) fn is_sign(self) -> bool {
        matches!(self, Self::Plus | Self::Minus)
    }

    pub(crate) fn starts_factor(self) -> bool {
        use Kind::{Fraction, Integer, Name, Neutral, Open, Quoted};
        matches!(self, Name | Quoted | Integer | Open(_) | Fraction | Neutral(_))
    }

    pub(crate) fn ends_factor(self) -> bool {
        use Kind::{Close, Integer, Name, Neutral, Quoted, Superscript};
        matches!(self, Name | Quoted | Integer | Close(_) | Superscript | Neutral(_))
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
    pub starts_line: bool,
    /// Whether it is LaTeX, or follows some.
    pub latex: bool,
}

impl Token {
    pub(crate) fn is_name(self) -> bool {
        matches!(self.kind, Kind::Name | Kind::Quoted)
    }

    pub(crate) fn is_separator(self) -> bool {
        matches!(self.kind, Kind::Comma | Kind::Semicolon)
    }

    /// Whether `next` follows with no space between.
    pub(crate) fn touches(self, next: Self) -> bool {
        self.span.end == next.span.start
    }

    /// A name or a number, without quotes and line breaks, and with plain primes and digits.
    pub(crate) fn spelling(self, text: &str) -> Cow<'_, str> {
        let raw = self.span.of(text);
        if self.kind == Kind::Quoted {
            return unquote(raw).expect("the lexer checked the escapes").0.into();
        }
        if raw.bytes().all(|byte| byte.is_ascii() && !b"\\{^".contains(&byte)) {
            return raw.into();
        }
        if let Some((name, _)) = latex::name(raw).filter(|&(_, length)| length == raw.len()) {
            return name.into();
        }
        let mut plain = String::new();
        for c in raw.chars().filter(|&c| c != '\\' && !is_space(c)) {
            match (c, SUPERSCRIPTS.iter().position(|&digit| digit == c)) {
                (_, Some(digit)) => plain += &digit.to_string(),
                ('′' | '’', _) => plain += "'",
                ('″', _) => plain += "''",
                _ => plain.push(c),
            }
        }
        plain.into()
    }
}

pub(super) fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{200B}'..='\u{200F}' | '\u{2060}')
}

pub(super) fn starts_name(c: char) -> bool {
    c.is_alphabetic() || matches!(c, '_' | '∂')
}

pub(super) fn continues_name(c: char) -> bool {
    starts_name(c) || matches!(c, '0'..='9' | '\'' | '₀'..='₉' | '\u{300}'..='\u{36F}')
}

/// Whether this name, written without quotes, is one token with the same spelling.
pub(crate) fn is_plain_name(name: &str) -> bool {
    name.starts_with(starts_name) && name.chars().all(continues_name)
}

/// The length of a backslash that ends a line, with the indentation of the next.
pub(super) fn line_break(text: &str) -> Option<usize> {
    let blank = |c| c != '\n' && is_space(c);
    let next_line = text.strip_prefix('\\')?.trim_start_matches(blank).strip_prefix('\n')?;
    Some(text.len() - next_line.trim_start_matches(blank).len())
}

/// Whether the text starts with the full stop of a sentence that ends in a formula.
pub(super) fn is_full_stop(text: &str) -> bool {
    text.strip_prefix('.').map(|rest| rest.trim_start_matches(' ')).is_some_and(|rest| {
        rest.is_empty()
            || rest.starts_with(['\n', '$', '#'])
            || rest.starts_with("\\]")
            || rest.starts_with("\\end")
    })
}

/// The length of the run of such characters. GAP breaks lines even inside names and numbers.
fn run(text: &str, belongs: impl Fn(char) -> bool + Copy) -> usize {
    let mut rest = text.trim_start_matches(belongs);
    while let Some(length) = line_break(rest).filter(|&n| rest[n..].starts_with(belongs)) {
        rest = rest[length..].trim_start_matches(belongs);
    }
    text.len() - rest.len()
}

/// The kind and the length of the token at the head of `rest`, which starts with `c` at `start`.
pub(super) fn token(c: char, rest: &str, start: usize, starts_line: bool) -> Result<(Kind, usize)> {
    let span = |length| Span::new(start, start + length);
    let comment = || {
        Fault::syntax(span(1), "this looks like a comment of another language")
            .help("comments start with #")
    };
    Ok(match rest.as_bytes() {
        _ if starts_name(c) => {
            (Kind::Name, run(rest, |c| continues_name(c) || matches!(c, '′' | '’' | '″')))
        }
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
            let length = run(rest, |c| c.is_ascii_digit());
            let after = &rest[length..];
            if after.starts_with('.') && !after.starts_with("..") && !is_full_stop(after) {
                let span = span(run(rest, |c| c.is_ascii_digit() || c == '.'));
                let decimal = quote(&rest[..(span.end - span.start) as usize]);
                return Err(Fault::new(span, Cause::Decimal(decimal)));
            }
            (Kind::Integer, length)
        }
        [b'"', ..] => match unquote(rest) {
            Some((_, length)) => (Kind::Quoted, length),
            None => {
                return Err(Fault::syntax(span(1), "this quoted name is unclosed or malformed")
                    .help(r#"it ends on its line, and its escapes are \", \\ and \u{a0}"#));
            }
        },
        [b'.', b'.', b'.', ..] => (Kind::Range, 3),
        [b'.', b'.', ..] => (Kind::Range, 2),
        [b'<', ..] if rest.starts_with("<identity ...>") => (Kind::Neutral(1), 14),
        [b'<', ..] if rest.starts_with("<identity> of ...") => (Kind::Neutral(1), 17),
        [b'<', ..] if rest.starts_with("<zero> of ...") => (Kind::Neutral(0), 13),
        [b'\\', b'a'..=b'z' | b'A'..=b'Z', ..] => return Err(unknown_command(rest, start)),
        [b'-', b'-', b'>', ..] => (Kind::To, 3),
        [b'-', b'>', ..] => (Kind::To, 2),
        [b'-', b'-', ..] if starts_line || rest[2..].starts_with(is_space) => return Err(comment()),
        [b'/', b'/' | b'*', ..] | [b'%', ..] => return Err(comment()),
        [b'*', b'*', ..] => (Kind::Power, 2),
        [b'=' | b':', b'=', ..] => (Kind::Equals, 2),
        _ if SUPERSCRIPTS.contains(&c) => {
            (Kind::Superscript, run(rest, |c| SUPERSCRIPTS.contains(&c)))
        }
        _ => match sign(c) {
            Some(Kind::Minus) if rest[c.len_utf8()..].starts_with('>') => {
                (Kind::To, c.len_utf8() + 1)
            }
            Some(kind) => (kind, c.len_utf8()),
            None => return Err(stray(c, span(c.len_utf8()))),
        },
    })
}

fn sign(c: char) -> Option<Kind> {
    Some(match c {
        '+' | '⊕' => Kind::Plus,
        '…' | '⋯' => Kind::Range,
        '-' | '−' | '–' | '‐' | '‑' => Kind::Minus,
        '⁻' => Kind::SuperscriptMinus,
        '*' | '·' | '⋅' | '∙' | '×' | '∗' => Kind::Times,
        '/' | '∕' | '⁄' => Kind::Divide,
        '^' => Kind::Power,
        '=' => Kind::Equals,
        ',' => Kind::Comma,
        ';' => Kind::Semicolon,
        ':' => Kind::Colon,
        '→' | '⟶' => Kind::To,
        '|' | '∣' => Kind::Bar,
        '<' | '⟨' => Kind::Less,
        '>' | '⟩' => Kind::Greater,
        '(' => Kind::Open(b'('),
        '[' => Kind::Open(b'['),
        '{' => Kind::Open(b'{'),
        ')' => Kind::Close(b'('),
        ']' => Kind::Close(b'['),
        '}' => Kind::Close(b'{'),
        _ => return None,
    })
}

fn unknown_command(rest: &str, start: usize) -> Fault {
    let length = 1 + rest[1..].bytes().take_while(u8::is_ascii_alphabetic).count();
    let message = format!("the LaTeX command `{}` has no reading here", quote(&rest[..length]));
    Fault::syntax(Span::new(start, start + length), message).help(match &rest[1..length] {
        "circ" => "write a*b, and `convention left` if it means first b, then a",
        "sqrt" => "adjoin the root to the field, as in QQ[s]/(s^2 - 2)",
        _ => "letters, subscripts, accents, brackets, \\cdot and \\frac are read; write out sums and macros",
    })
}

fn stray(c: char, span: Span) -> Fault {
    if matches!(c, '\0' | char::REPLACEMENT_CHARACTER) {
        return Fault::new(span, Cause::Encoding);
    }
    let fault = Fault::syntax(span, format!("unexpected character `{c}` (U+{:04X})", u32::from(c)));
    fault.help(match c {
        '\u{1B}' => "this starts a colour code of a terminal; save the text without colours",
        '∘' => "write a*b for first a, then b",
        '\\' => "a backslash joins two lines only at the very end of the first",
        _ => "products are written with *, and a name with odd characters goes in \"quotes\"",
    })
}

/// The name in quotes at the head of the text, and the length that it takes there.
fn unquote(text: &str) -> Option<(String, usize)> {
    let mut name = String::new();
    let mut characters = text.strip_prefix('"')?.chars();
    loop {
        name.push(match characters.next()? {
            '"' => return Some((name, text.len() - characters.as_str().len())),
            '\n' | char::REPLACEMENT_CHARACTER => return None,
            '\\' => match characters.next()? {
                c @ ('"' | '\\') => c,
                'u' => {
                    let (digits, rest) = characters.as_str().strip_prefix('{')?.split_once('}')?;
                    characters = rest.chars();
                    char::from_u32(u32::from_str_radix(digits, 16).ok()?)?
                }
                _ => return None,
            },
            c => c,
        });
    }
}
