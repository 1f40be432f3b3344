//! Names that are safe in another system: distinct identifiers that it does not reserve.

use hashbrown::{HashMap, HashSet};
use tipres_path::{Arrow, Quiver, Vertex};
use tipres_typeset::notation::{Notation, greek_name};

use super::System;

const GAP_KEYWORDS: &str = "Assert Info IsBound QUIT TryNextMethod Unbind and atomic break continue \
                            do elif else end false fi for function if in local mod not od or quit \
                            readonly readwrite rec repeat return then true until while";

pub(super) struct Names {
    system: System,
    /// The old and the new name of each vertex, then each arrow.
    names: Vec<(String, String)>,
    vertex_count: usize,
    parameters: Vec<(String, String)>,
}

impl Names {
    pub(super) fn new(system: System, quiver: &Quiver, parameters: &[&str]) -> Self {
        let vertices = quiver.vertices().filter(|_| system == System::Qpa);
        let mut wanted: Vec<_> = vertices.map(|v| (quiver.vertex_name(v), false)).collect();
        let vertex_count = wanted.len();
        // QPA's arrows are components of kQ. Everything else becomes a global variable.
        wanted.extend(quiver.arrows().map(|a| (quiver.arrow_name(a), system != System::Qpa)));
        wanted.extend(parameters.iter().map(|&name| (name, true)));

        let mut taken = HashSet::new();
        let kept: Vec<_> = (wanted.iter())
            .map(|&(name, global)| is_safe(system, name, global) && taken.insert(name.to_owned()))
            .collect();
        let mut uses = HashMap::<String, usize>::new();
        let mut invent = |name: &str| loop {
            let stem = spelled_out(name);
            let count = uses.entry_ref(&stem).or_default();
            *count += 1;
            let candidate = if *count == 1 { stem } else { format!("{stem}n{count}") };
            if taken.insert(candidate.clone()) {
                break candidate;
            }
        };
        let mut names: Vec<_> = (wanted.iter().zip(kept))
            .map(|(&(old, _), kept)| (old.into(), if kept { old.into() } else { invent(old) }))
            .collect();
        let parameters = names.split_off(names.len() - parameters.len());
        Self { system, names, vertex_count, parameters }
    }

    pub(super) fn vertex_name(&self, vertex: Vertex) -> &str {
        &self.names[vertex.index()].1
    }

    pub(super) fn arrow(&self, arrow: Arrow) -> &str {
        &self.names[self.vertex_count + arrow.index()].1
    }

    /// The new and the old form of each name that had to change.
    pub(super) fn changes(&self) -> impl Iterator<Item = (&String, &String)> {
        let names = self.names.iter().chain(&self.parameters);
        names.filter(|(old, new)| old != new).map(|(old, new)| (new, old))
    }
}

impl Notation for Names {
    fn vertex(&self, vertex: Vertex) -> String {
        match self.system {
            System::Qpa => format!("kQ.{}", self.vertex_name(vertex)),
            System::Singular => "1".to_owned(),
            System::Macaulay2 => "1_R".to_owned(),
        }
    }

    fn power(&self, arrow: Arrow, exponent: usize) -> String {
        let prefix = if self.system == System::Qpa { "kQ." } else { "" };
        match exponent {
            1 => format!("{prefix}{}", self.arrow(arrow)),
            _ => format!("{prefix}{}^{exponent}", self.arrow(arrow)),
        }
    }

    fn scalar(&self, text: &str) -> String {
        const SIGNS: [char; 9] = ['+', '-', '*', '/', '^', '(', ')', ' ', ','];
        let rename = |piece: &str| {
            let word = piece.trim_end_matches(SIGNS);
            let new =
                self.parameters.iter().find(|(old, _)| old == word).map_or(word, |(_, new)| new);
            new.to_owned() + &piece[word.len()..]
        };
        text.split_inclusive(SIGNS).map(rename).collect()
    }

    fn times(&self) -> &str {
        "*"
    }
}

/// The systems reserve thousands of words, but none that is a letter with digits after it.
/// The capitals listed are the scripts' own variables and GAP's constants.
fn is_safe(system: System, name: &str, global: bool) -> bool {
    let Some(rest) = name.strip_prefix(|c: char| c.is_ascii_alphabetic()) else { return false };
    if !global {
        return rest.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
            && !GAP_KEYWORDS.split(' ').any(|keyword| keyword == name);
    }
    let reserved = match system {
        System::Qpa => ["A", "E", "I", "K", "M", "N", "P", "Q", "X", "Z"].as_slice(),
        System::Singular | System::Macaulay2 => &["A", "G", "I", "K", "M", "R"],
    };
    rest.chars().all(|c| c.is_ascii_digit()) && !reserved.contains(&name)
}

/// `xAlphaPrime` for `α'`. No system has a word of the form x, capital, more.
fn spelled_out(name: &str) -> String {
    let capitalised = |word: String| word[..1].to_uppercase() + &word[1..];
    let spell = |c: char| match c {
        '\'' | '′' => Some("Prime".to_owned()),
        _ if c.is_ascii_alphanumeric() => Some(c.to_string()),
        _ => greek_name(c).map(capitalised),
    };
    let word: String = name.chars().filter_map(spell).collect();
    format!("x{}", capitalised(if word.is_empty() { "0".to_owned() } else { word }))
}
