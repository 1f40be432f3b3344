//! Mathematics as it is pasted from LaTeX: its commands, and its names with their decorations.

use tipres_typeset::notation::greek_name;

use super::Kind;
use super::lexer::{continues_name, starts_name};

/// What a piece of LaTeX that is not a name does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Markup {
    Token(Kind),
    /// Spacing, or the size of a bracket.
    Blank,
    /// The end of a row or a cell, or a wide space: what stands between two equations.
    Gap,
    Dollar,
    Begin,
    End,
}

/// The word of the command at the head of the text, and what follows it.
fn command(text: &str) -> Option<(&str, &str)> {
    let rest = text.strip_prefix('\\')?;
    let letters = rest.len() - rest.trim_start_matches(|c: char| c.is_ascii_alphabetic()).len();
    Some(rest.split_at(letters.max(rest.chars().next()?.len_utf8())))
}

/// A short argument in braces, and what follows it.
fn braced(text: &str) -> Option<(&str, &str)> {
    let inside = text.trim_start_matches(' ').strip_prefix('{')?;
    let mut depth = 1;
    let end = inside.bytes().take(256).position(|byte| {
        depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        depth == 0
    })?;
    Some((inside[..end].trim(), &inside[end + 1..]))
}

/// The markup at the head of the text, and its length.
pub(super) fn markup(text: &str) -> Option<(Markup, usize)> {
    match text.as_bytes() {
        [b'$', b'$', ..] => return Some((Markup::Dollar, 2)),
        [b'$', ..] => return Some((Markup::Dollar, 1)),
        [b'&', ..] => return Some((Markup::Gap, 1)),
        _ => {}
    }
    let (word, rest) = command(text)?;
    let (markup, rest) = match (word, braced(rest)) {
        ("begin", Some((_, rest))) => (Markup::Begin, rest),
        ("end", Some((_, rest))) => (Markup::End, rest),
        ("label" | "tag", Some((_, rest))) => (Markup::Blank, rest),
        ("text" | "mbox" | "textrm", Some(("and" | ",", rest))) => {
            (Markup::Token(Kind::Comma), rest)
        }
        ("left" | "right", _) => (Markup::Blank, rest.strip_prefix('.').unwrap_or(rest)),
        _ => (simple(word)?, rest),
    };
    Some((markup, text.len() - rest.len()))
}

fn simple(word: &str) -> Option<Markup> {
    let size = word.strip_suffix(['l', 'r']).unwrap_or(word);
    Some(Markup::Token(match word {
        _ if matches!(size, "big" | "Big" | "bigg" | "Bigg") => return Some(Markup::Blank),
        "," | ";" | ":" | "!" | " " | "displaystyle" | "textstyle" | "nonumber" | "notag" => {
            return Some(Markup::Blank);
        }
        "\\" | "quad" | "qquad" => return Some(Markup::Gap),
        "(" | "[" => return Some(Markup::Begin),
        ")" | "]" => return Some(Markup::End),
        "cdot" | "times" => Kind::Times,
        "oplus" => Kind::Plus,
        "frac" | "tfrac" | "dfrac" => Kind::Fraction,
        "dots" | "ldots" | "cdots" | "dotsc" => Kind::Range,
        "to" | "rightarrow" | "longrightarrow" => Kind::To,
        "colon" => Kind::Colon,
        "coloneqq" => Kind::Equals,
        "mid" => Kind::Bar,
        "langle" => Kind::Less,
        "rangle" => Kind::Greater,
        "{" | "lbrace" => Kind::Open(b'{'),
        "}" | "rbrace" => Kind::Close(b'{'),
        _ => return None,
    }))
}

fn letter(word: &str) -> Option<char> {
    match word {
        "partial" => Some('∂'),
        "hbar" => Some('ħ'),
        "ell" => Some('ℓ'),
        "varepsilon" | "vartheta" | "varrho" | "varphi" | "varkappa" => letter(&word[3..]),
        _ => ('Α'..='ω').find(|&c| greek_name(c).is_some_and(|name| name == word)),
    }
}

/// The name at the head of the text, and its length: `\alpha_{1}` is `α_1`, `x_{1,2}` is `x_1_2`,
/// `a^*` is `a_star`, and `\bar{a}` is `ā`.
pub(super) fn name(text: &str) -> Option<(String, usize)> {
    let (mut name, mut rest) = match command(text) {
        Some((word, rest)) => head(word, rest)?,
        None if text.starts_with(starts_name) => {
            let plain = &text[..text.len() - text.trim_start_matches(continues_name).len()];
            let stem = plain.strip_suffix('_').unwrap_or(plain);
            (stem.to_owned(), &text[stem.len()..])
        }
        None => return None,
    };
    loop {
        if let Some(after) = star(rest) {
            (name, rest) = (name + "_star", after);
        } else if let Some(after) = rest.strip_prefix('\'') {
            (name, rest) = (name + "'", after);
        } else if let Some(after) = rest.strip_prefix('_') {
            let (index, after) = subscript(after).unwrap_or((String::new(), after));
            (name, rest) = (name + "_" + &index, after);
        } else {
            return Some((name, text.len() - rest.len()));
        }
    }
}

/// A letter by its command, or a name under an accent or in another font.
fn head<'a>(word: &str, rest: &'a str) -> Option<(String, &'a str)> {
    let accent = match word {
        "bar" | "overline" => "\u{304}",
        "tilde" | "widetilde" => "\u{303}",
        "hat" | "widehat" => "\u{302}",
        "mathbb" | "mathrm" | "mathit" | "operatorname" => "",
        _ => return Some((letter(word)?.to_string(), rest)),
    };
    let bare = rest.trim_start_matches(' ');
    let (argument, rest) = braced(rest).or_else(|| {
        let tail = command(bare).map_or(bare.get(1..), |(_, tail)| Some(tail))?;
        Some(bare.split_at(bare.len() - tail.len()))
    })?;
    let (mut name, _) = name(argument).filter(|&(_, length)| length == argument.len())?;
    name.insert_str(name.chars().next()?.len_utf8(), accent);
    Some((name, rest))
}

/// What follows a raised star at the head of the text.
pub(super) fn star(text: &str) -> Option<&str> {
    let raised = text.strip_prefix('^')?;
    ["*", "{*}", "\\ast", "{\\ast}"].iter().find_map(|star| raised.strip_prefix(star))
}

fn subscript(text: &str) -> Option<(String, &str)> {
    let greek = |text| command(text).and_then(|(word, rest)| Some((letter(word)?, rest)));
    let Some((mut inside, rest)) = braced(text).filter(|_| text.starts_with('{')) else {
        let digits = text.len() - text.trim_start_matches(|c: char| c.is_ascii_digit()).len();
        let first = text.chars().next().filter(|c| c.is_alphanumeric());
        let plain = first.map(|c| text.split_at(digits.max(c.len_utf8())));
        let plain = plain.map(|(index, rest)| (index.to_owned(), rest));
        return plain.or_else(|| greek(text).map(|(c, rest)| (c.to_string(), rest)));
    };
    let mut index = String::new();
    while let Some(c) = inside.chars().next() {
        let (c, after) = greek(inside).unwrap_or((c, &inside[c.len_utf8()..]));
        match c {
            ' ' => {}
            ',' => index.push('_'),
            _ if continues_name(c) => index.push(c),
            _ => return None,
        }
        inside = after;
    }
    (!index.is_empty()).then_some((index, rest))
}
