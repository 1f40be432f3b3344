//! Names and elements in TeX's math mode.
//!
//! Every character of a name is either known to be harmless or written by its code,
//! so no name can run a command or end a group.

use hashbrown::HashMap;
use tipres_path::{Arrow, Quiver, Vertex};

use super::code_point;
use crate::notation::{Notation, greek_name};

/// The names of a quiver, typeset.
pub(super) struct Tex {
    vertices: Vec<String>,
    arrows: Vec<String>,
    /// Whether every arrow is one letter, so that a product needs no dots.
    letters: bool,
}

impl Tex {
    pub(super) fn new(quiver: &Quiver) -> Self {
        let vertices = quiver.vertices().map(|vertex| quiver.vertex_name(vertex));
        let arrows = quiver.arrows().map(|arrow| quiver.arrow_name(arrow));
        let mut uses = HashMap::<_, usize>::new();
        for symbol in vertices.clone().chain(arrows.clone()).filter_map(symbol) {
            *uses.entry(symbol).or_default() += 1;
        }
        // x1 and x_1 in one quiver must not look alike.
        let distinct = |name: &str| symbol(name).filter(|symbol| uses[symbol] == 1);
        let typeset = |name: &str| distinct(name).unwrap_or_else(|| literal(name));
        Self {
            letters: arrows.clone().all(|name| distinct(name).is_some()),
            vertices: vertices.map(typeset).collect(),
            arrows: arrows.map(typeset).collect(),
        }
    }

    pub(super) fn arrow(&self, arrow: Arrow) -> &str {
        &self.arrows[arrow.index()]
    }
}

impl Notation for Tex {
    fn vertex(&self, vertex: Vertex) -> String {
        self.vertices[vertex.index()].clone()
    }

    fn power(&self, arrow: Arrow, exponent: usize) -> String {
        let base = self.arrow(arrow);
        match exponent {
            1 => base.to_owned(),
            _ if base.ends_with('\'') || !self.letters => format!("{{{base}}}^{{{exponent}}}"),
            _ => format!("{base}^{{{exponent}}}"),
        }
    }

    fn scalar(&self, text: &str) -> String {
        let tex = expression(text);
        // Without brackets the path would read as part of the denominator.
        if tex.contains('/') { format!("({tex})") } else { tex }
    }

    fn times(&self) -> &str {
        if self.letters { " " } else { " \\cdot " }
    }
}

/// A dimension vector as it is, and any other label as a name.
pub(super) fn label(text: &str) -> String {
    match text.bytes().all(|c| c.is_ascii_digit() || b" ,()[]".contains(&c)) {
        true => text.replace(' ', "\\,"),
        false => symbol(text).unwrap_or_else(|| literal(text)),
    }
}

/// An expression in integers and a field's parameters.
fn expression(text: &str) -> String {
    const OPERATORS: [char; 8] = ['+', '-', '*', '/', '^', '(', ')', ' '];
    let is_integer = |word: &str| !word.is_empty() && word.bytes().all(|c| c.is_ascii_digit());
    let mut pieces = (text.split_inclusive(OPERATORS))
        .map(|piece| piece.split_at(piece.trim_end_matches(OPERATORS).len()))
        .peekable();
    let mut tex = String::new();
    while let Some((word, mut operator)) = pieces.next() {
        let numerator = is_integer(word) && operator == "/" && !tex.ends_with(['^', '/']);
        if let Some((below, next)) = pieces.next_if(|(below, _)| numerator && is_integer(below)) {
            tex += &format!("\\tfrac{{{word}}}{{{below}}}");
            operator = next;
        } else if !word.is_empty() {
            let typeset = symbol(word).unwrap_or_else(|| literal(word));
            let grouped = tex.ends_with('^') || typeset.ends_with('\'');
            tex += &if grouped { format!("{{{typeset}}}") } else { typeset };
        }
        tex += &operator.replace('*', " ");
    }
    tex
}

/// One letter, perhaps with indices and primes: `x12`, `a_1`, `x1_2`, `α'`. A number is itself.
fn symbol(name: &str) -> Option<String> {
    if !name.is_empty() && name.bytes().all(|c| c.is_ascii_digit()) {
        return Some(name.to_owned());
    }
    let unprimed = name.trim_end_matches(['\'', '′']);
    let primes = "'".repeat(name[unprimed.len()..].chars().count());
    let mut characters = unprimed.chars();
    let first = characters.next()?;
    let letter = if first.is_ascii_alphabetic() { first.to_string() } else { greek(first)? };
    let rest = characters.as_str();
    if rest.is_empty() {
        return Some(letter + &primes);
    }
    let indices: Vec<_> = rest.strip_prefix('_').unwrap_or(rest).split('_').collect();
    let is_index =
        |text: &&str| !text.is_empty() && text.bytes().all(|c| c.is_ascii_alphanumeric());
    let is_word = rest.starts_with(|c: char| c.is_ascii_alphabetic());
    (!is_word && indices.iter().all(is_index))
        .then(|| format!("{letter}_{{{}}}{primes}", indices.join(",")))
}

/// A name character by character.
fn literal(name: &str) -> String {
    let character = |c: char| match c {
        _ if c.is_ascii_alphanumeric() => c.to_string(),
        ' ' => "\\ ".to_owned(),
        '′' => "{}'".to_owned(),
        // Only the typewriter font has all of ASCII in its place.
        _ if c.is_ascii_punctuation() => format!("\\text{{\\ttfamily\\char{}}}", u32::from(c)),
        'À'..='ÿ' if !"ÐÞðþ×÷".contains(c) => format!("\\textit{{{c}}}"),
        _ => match greek(c) {
            Some(letter) => format!("\\mathnormal{{{letter}}}"),
            None => format!("\\text{{[{}]}}", code_point(c)),
        },
    };
    format!("\\mathit{{{}}}", name.chars().map(character).collect::<String>())
}

fn greek(letter: char) -> Option<String> {
    // TeX has no commands for the letters that look Latin.
    let mut latin = "ΑΒΕΖΗΙΚΜΝΟΡΤΧο".chars().zip("ABEZHIKMNOPTXo".chars());
    Some(match (letter, latin.find(|&(greek, _)| greek == letter)) {
        (_, Some((_, latin))) => format!("\\mathrm{{{latin}}}"),
        ('ε', _) => "\\varepsilon".to_owned(),
        ('φ', _) => "\\varphi".to_owned(),
        ('ϵ', _) => "\\epsilon".to_owned(),
        ('ϕ', _) => "\\phi".to_owned(),
        _ => format!("\\{}", greek_name(letter)?),
    })
}
