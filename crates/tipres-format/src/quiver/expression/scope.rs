//! What the names in an expression stand for.

use std::cell::OnceCell;

use hashbrown::HashMap;
use indexmap::IndexMap;
use tipres_path::{Arrow, Quiver, Vertex};
use tipres_typeset::notation::greek_name;

use super::program::Sort;
use crate::quiver::diagnostic::{Fault, Result, quote};
use crate::quiver::limits::Budget;
use crate::quiver::settings::Settings;
use crate::quiver::syntax::{Span, unknown_name};

/// The generators of a presentation, in order.
pub(crate) type Generators = IndexMap<String, Vertex>;

/// The longest name, in characters, that is looked for inside another.
const LONGEST_PIECE: usize = 64;

#[derive(Clone, Debug)]
pub(super) enum Atom {
    Parameter(String),
    Vertex(Vertex),
    Arrow(Arrow),
    Generator(usize, Vertex),
    Integer(i64),
    /// The value of a `let`, by its position.
    Defined(usize, Sort),
}

/// The names of the quiver by their [`plain_form`], or `None` where two have the same.
pub(super) type Aliases = OnceCell<HashMap<String, Option<Atom>>>;

fn numbered(name: &str, letter: char) -> Option<u32> {
    name.strip_prefix(letter)?.parse().ok()
}

/// What `x1`, `x_1` and `x₁` have in common, and `α` and `alpha`.
fn plain_form(name: &str) -> String {
    let mut plain = String::new();
    for c in name.chars() {
        let digit = ('₀'..='₉').position(|low| low == c).or(c.to_digit(10).map(|d| d as usize));
        if let Some(digit) = digit {
            plain.truncate(plain.strip_suffix(['_', '.']).map_or(plain.len(), str::len));
            plain += &digit.to_string();
        } else if let Some(word) = Some(c).filter(|c| !c.is_ascii()).and_then(greek_name) {
            plain += &word;
        } else {
            plain.push(c);
        }
    }
    plain
}

#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    pub quiver: &'a Quiver,
    pub settings: &'a Settings,
    pub aliases: &'a Aliases,
    pub generators: Option<&'a Generators>,
    pub defined: &'a dyn Fn(&str) -> Option<(usize, Sort)>,
    /// The parameters of the field that the file was written for. They stay parameters over any other.
    pub is_declared_parameter: &'a dyn Fn(&str) -> bool,
    /// The parameters of the field in use. The names of the file hide them.
    pub is_parameter: &'a dyn Fn(&str) -> bool,
}

impl Scope<'_> {
    /// A name in quotes is never a parameter.
    pub(super) fn quoted(&self, name: &str) -> Option<Atom> {
        let generator = || self.generators?.get_full(name);
        (self.quiver.arrow_named(name).map(Atom::Arrow))
            .or_else(|| self.quiver.vertex_named(name).map(Atom::Vertex))
            .or_else(|| generator().map(|(index, _, &vertex)| Atom::Generator(index, vertex)))
            .or_else(|| self.settings.numbers.named.get(name).map(|&n| Atom::Integer(n)))
            .or_else(|| (self.defined)(name).map(|(index, sort)| Atom::Defined(index, sort)))
    }

    pub(super) fn unquoted(&self, name: &str) -> Option<Atom> {
        let parameter = || Atom::Parameter(name.to_owned());
        if (self.is_declared_parameter)(name) {
            return Some(parameter());
        }
        self.quoted(name).or_else(|| (self.is_parameter)(name).then(parameter))
    }

    /// A name, or another spelling of just one. A subscript may be a named integer.
    pub(super) fn loosely(&self, name: &str) -> Option<Atom> {
        self.unquoted(name).or_else(|| self.aliases().get(name)?.clone()).or_else(|| {
            let indexed = name.rsplit_once('_').and_then(|(stem, index)| {
                Some(format!("{stem}{}", self.settings.numbers.named.get(index)?))
            });
            let plain = plain_form(indexed.as_deref().unwrap_or(name));
            self.aliases().get(&plain).cloned().unwrap_or_else(|| self.unquoted(&plain))
        })
    }

    fn aliases(&self) -> &HashMap<String, Option<Atom>> {
        self.aliases.get_or_init(|| {
            let (quiver, mut aliases) = (self.quiver, HashMap::new());
            let arrows = quiver.arrows().map(|a| (quiver.arrow_name(a), Atom::Arrow(a)));
            let vertices = quiver.vertices().map(|v| (quiver.vertex_name(v), Atom::Vertex(v)));
            for (name, atom) in arrows.chain(vertices) {
                aliases.entry(plain_form(name)).and_modify(|a| *a = None).or_insert(Some(atom));
            }
            // Papers write e_1 for the idempotent at vertex 1.
            if !aliases.keys().any(|name| numbered(name, 'e').is_some()) {
                for vertex in quiver.vertices() {
                    let number = numbered(quiver.vertex_name(vertex), 'v');
                    aliases.extend(number.map(|n| (format!("e_{n}"), Some(Atom::Vertex(vertex)))));
                }
            }
            aliases
        })
    }

    /// The factors of an undeclared name, the last first. The names as declared are tried before their other spellings.
    pub(super) fn factors(&self, name: &str, span: Span, budget: &mut Budget) -> Result<Vec<Atom>> {
        let mut factors = Self::split(name, span, budget, &|piece| self.unquoted(piece))?;
        if factors.is_empty() {
            factors.extend(self.loosely(name));
        }
        if factors.is_empty() && name.len() <= LONGEST_PIECE {
            budget.spend(name.len().pow(3), span)?;
            factors = Self::split(name, span, budget, &|piece| self.loosely(piece))?;
        }
        if factors.is_empty() { Err(self.unknown(name, span)) } else { Ok(factors) }
    }

    /// The pieces of a name, the last first, or none if it does not split. Two ways to split are an error.
    pub(super) fn split(
        name: &str,
        span: Span,
        budget: &mut Budget,
        find: &dyn Fn(&str) -> Option<Atom>,
    ) -> Result<Vec<Atom>> {
        let cuts: Vec<_> = name.char_indices().map(|(at, _)| at).chain([name.len()]).collect();
        budget.spend(cuts.len().saturating_mul(4 * cuts.len().min(LONGEST_PIECE)), span)?;
        let end = cuts.len() - 1;
        // For each cut, up to two next cuts from which the rest of the name splits.
        let mut next = vec![[None; 2]; cuts.len()];
        for from in (0..end).rev() {
            let splits = |&to: &usize| to == end || next[to][0].is_some();
            let mut pieces = (from + 1..=end.min(from + LONGEST_PIECE))
                .filter(|to| splits(to) && find(&name[cuts[from]..cuts[*to]]).is_some());
            next[from] = [pieces.next(), pieces.next()];
        }
        let pieces = |prefer_second: bool| {
            let step = |&at: &usize| next[at][1].filter(|_| prefer_second).or(next[at][0]);
            let path: Vec<_> = std::iter::successors(Some(0), step).collect();
            path.windows(2).map(|pair| &name[cuts[pair[0]]..cuts[pair[1]]]).collect::<Vec<_>>()
        };
        let (first, second) = (pieces(false), pieces(true));
        if first != second {
            let [name, first, second] = [name, &first.join("*"), &second.join("*")].map(quote);
            let message = format!("`{name}` may be `{first}` or `{second}`");
            return Err(Fault::ambiguous(span, message).help("write the product with *"));
        }
        Ok(first.iter().rev().filter_map(|piece| find(piece)).collect())
    }

    pub(super) fn unknown(&self, name: &str, span: Span) -> Fault {
        let quiver = self.quiver;
        let generators = self.generators.into_iter().flat_map(IndexMap::keys).map(String::as_str);
        let arrows = quiver.arrows().map(|arrow| quiver.arrow_name(arrow));
        let vertices = quiver.vertices().map(|vertex| quiver.vertex_name(vertex));
        unknown_name(name, span, generators.chain(arrows).chain(vertices)).help(
            "an expression may name arrows, vertices, the parameters of the field, as in QQ(p, q), and what `let` defines",
        )
    }
}
