//! The statements that declare the quiver: vertices, arrows, generators, weights and inverses.

use hashbrown::HashSet;
use tipres_path::{Arrow, PathError, Quiver, Vertex};

use super::diagnostic::{Fault, Result, quote};
use super::limits::{VERTICES, WEIGHT};
use super::syntax::{Cursor, Kind, Name, Span, new_name, read_names, unknown_name};

/// A quiver as it is declared.
#[derive(Clone, Debug, Default)]
pub(super) struct Declarations {
    pub quiver: Quiver,
    /// The names declared without quotes, which must not be parameters of the field.
    pub unquoted: Vec<(String, Span)>,
    /// Whether the vertices are numbered from 0.
    pub from_zero: bool,
    /// Each invertible arrow with the arrow that was added as its inverse.
    pub inverses: Vec<(Arrow, Arrow)>,
}

impl Declarations {
    /// `vertices 3`, `vertices 0, 1, 2`, `vertices 1..n` or `vertices u, v, w`.
    pub(super) fn vertices(&mut self, list: Cursor) -> Result<()> {
        if list.is_empty() {
            return Err(list.expected("a count or a list of names"));
        }
        let mut names = Vec::new();
        if matches!(list.kind(0), Some(Kind::Integer | Kind::Open(_)))
            || list.peek_named_integer().is_some()
        {
            let numbers = vertex_numbers(list)?;
            self.from_zero = numbers.start == 0;
            for number in numbers {
                self.quiver
                    .add_vertex(format!("v{number}"))
                    .map_err(|e| Fault::new(list.span(), e))?;
            }
        } else {
            read_names(list, "the name of a vertex", &mut names)?;
        }
        for name in names {
            let (name, span) = self.declare(name);
            VERTICES.check(self.quiver.vertex_count() + 1, span)?;
            self.quiver.add_vertex(name).map_err(|error| Fault::new(span, error))?;
        }
        Ok(())
    }

    /// Loops at one vertex, which is `v1`, with primes if a loop has that name.
    pub(super) fn generators(&mut self, names: Vec<Name>) -> Result<()> {
        let names: Vec<_> = names.into_iter().map(|name| self.declare(name)).collect();
        let taken: HashSet<_> = names.iter().map(|(name, _)| name.clone()).collect();
        let mut name = "v1".to_owned();
        while taken.contains(&name) {
            name.push('\'');
        }
        let vertex = self.quiver.add_vertex(name).map_err(|e| Fault::new(Span::default(), e))?;
        for (name, span) in names {
            self.quiver.add_arrow(name, vertex, vertex).map_err(|error| Fault::new(span, error))?;
        }
        Ok(())
    }

    /// `arrows a: 1 -> 2, b: 2 -> 3`.
    pub(super) fn arrows(&mut self, mut list: Cursor) -> Result<()> {
        let form = |fault: Fault| fault.help("an arrow is written as a: 1 -> 2");
        while list.has_item() {
            let (name, span) = self.declare(new_name(&mut list, "the name of an arrow")?);
            list.expect(Kind::Colon, "`:`").map_err(form)?;
            let source = vertex(&mut list, &self.quiver)?;
            list.expect(Kind::To, "`->`").map_err(form)?;
            let target = vertex(&mut list, &self.quiver)?;
            self.quiver.add_arrow(name, source, target).map_err(|error| Fault::new(span, error))?;
        }
        Ok(())
    }

    /// Every `weights x = 1, y = 2`.
    pub(super) fn weights<'a>(&mut self, lists: impl Iterator<Item = Cursor<'a>>) -> Result<()> {
        for (arrow, weight, span) in weights(lists, &self.quiver)? {
            self.quiver.set_weight(arrow, weight).map_err(|error| Fault::new(span, error))?;
        }
        Ok(())
    }

    /// Every `invertible a, b`. Each inverse is declared just before its arrow, since a Gröbner basis
    /// of commuting units is finite only if each stands next to its inverse in the order.
    pub(super) fn invertible<'a>(
        &mut self,
        lists: impl Iterator<Item = Cursor<'a>>,
        is_unit: &dyn Fn(&str) -> bool,
    ) -> Result<()> {
        let (mut names, mut units) = (Vec::new(), HashSet::new());
        for list in lists {
            if !{ list }.has_item() {
                return Err(list.expected("the name of an arrow"));
            }
            read_names(list, "the name of an arrow", &mut names)?;
        }
        for (name, token) in names.iter().filter(|(name, _)| !is_unit(name)) {
            units.insert(arrow_named(name, token.span, &self.quiver)?);
        }
        match names.first() {
            Some((_, token)) => {
                self.add_inverses(&units).map_err(|error| Fault::new(token.span, error))
            }
            None => Ok(()),
        }
    }

    fn add_inverses(&mut self, units: &HashSet<Arrow>) -> std::result::Result<(), PathError> {
        let old = std::mem::take(&mut self.quiver);
        let new = &mut self.quiver;
        old.vertices().try_for_each(|vertex| new.add_vertex(old.vertex_name(vertex)).map(drop))?;
        for arrow in old.arrows() {
            let (name, source, target) =
                (old.arrow_name(arrow), old.source(arrow), old.target(arrow));
            let mut inverse = format!("{name}_inv");
            while [&old, new]
                .iter()
                .any(|q| q.arrow_named(&inverse).is_some() || q.vertex_named(&inverse).is_some())
            {
                inverse.push('\'');
            }
            let inverse = units
                .contains(&arrow)
                .then(|| new.add_arrow(inverse, target, source))
                .transpose()?;
            let added = new.add_arrow(name, source, target)?;
            let weight = u32::try_from(old.weight(arrow)).map_err(|_| PathError::TooLarge)?;
            inverse.into_iter().chain([added]).try_for_each(|a| new.set_weight(a, weight))?;
            self.inverses.extend(inverse.map(|inverse| (added, inverse)));
        }
        Ok(())
    }

    fn declare(&mut self, (name, token): Name) -> (String, Span) {
        if token.kind == Kind::Name {
            self.unquoted.push((name.clone(), token.span));
        }
        (name, token.span)
    }
}

/// The items of lists such as `x = 1, y = 2`.
pub(super) fn weights<'a>(
    lists: impl Iterator<Item = Cursor<'a>>,
    quiver: &Quiver,
) -> Result<Vec<(Arrow, u32, Span)>> {
    let (mut weights, mut weighted) = (Vec::new(), HashSet::new());
    for mut list in lists {
        while list.has_item() {
            let arrow = arrow(&mut list, quiver)?;
            if !weighted.insert(arrow) {
                let name = quote(quiver.arrow_name(arrow));
                return Err(Fault::ambiguous(list.last, format!("`{name}` has two weights")));
            }
            if !list.eat(Kind::Colon) {
                list.expect(Kind::Equals, "`=`")?;
            }
            let weight = list.count("a positive integer", WEIGHT)?;
            weights.push((arrow, weight.try_into().expect("it is within its limit"), list.last));
        }
    }
    Ok(weights)
}

/// A count, or consecutive numbers from 0 or from 1.
fn vertex_numbers(mut list: Cursor) -> Result<std::ops::Range<usize>> {
    let span = list.span();
    let first = list.count("a number", VERTICES)?;
    if !list.has_item() {
        return Ok(1..first + 1);
    }
    let mut last = first;
    while list.has_item() {
        let is_range = list.eat(Kind::Range) && list.has_item();
        let next = list.count(if is_range { "a number" } else { "a new statement" }, VERTICES)?;
        if first > 1 || next < last || !is_range && next != last + 1 {
            return Err(Fault::ambiguous(
                span,
                "numbered vertices must run 1, 2, 3 and so on, or 0, 1, 2",
            )
            .help("give a count, or names"));
        }
        last = next;
    }
    VERTICES.check(last + 1 - first, span)?;
    Ok(first..last + 1)
}

/// A vertex by its name or by its number.
pub(super) fn vertex(cursor: &mut Cursor, quiver: &Quiver) -> Result<Vertex> {
    if matches!(cursor.kind(0), Some(Kind::Integer | Kind::Open(b'(')))
        || cursor.peek_named_integer().is_some()
    {
        let (start, first) =
            (cursor.here(), usize::from(!cursor.numbers.is_some_and(|n| n.from_zero)));
        let number = cursor.integer_primary("a vertex")?;
        let index = number.and_then(|n| usize::try_from(n).ok()?.checked_sub(first));
        return index.and_then(|index| quiver.vertex(index)).ok_or_else(|| {
            let span = start.to(cursor.last);
            let (number, last) = (quote(span.of(cursor.text)), quiver.vertex_count() + first - 1);
            Fault::syntax(
                span,
                format!("there is no vertex {number}: they run from {first} to {last}"),
            )
        });
    }
    let (name, token) = cursor.name("a vertex")?;
    quiver.vertex_named(&name).ok_or_else(|| match quiver.arrow_named(&name) {
        Some(_) => Fault::syntax(token.span, format!("`{name}` is an arrow, not a vertex")),
        None => unknown_name(&name, token.span, quiver.vertices().map(|v| quiver.vertex_name(v)))
            .help("a vertex is given by its name, or by its number"),
    })
}

/// An arrow by its name.
pub(super) fn arrow(cursor: &mut Cursor, quiver: &Quiver) -> Result<Arrow> {
    let (name, token) = cursor.name("the name of an arrow")?;
    arrow_named(&name, token.span, quiver)
}

fn arrow_named(name: &str, span: Span, quiver: &Quiver) -> Result<Arrow> {
    quiver.arrow_named(name).ok_or_else(|| match quiver.vertex_named(name) {
        Some(_) => Fault::syntax(span, format!("`{name}` is a vertex, not an arrow")),
        None => unknown_name(name, span, quiver.arrows().map(|a| quiver.arrow_name(a))),
    })
}
