//! Lists of names, with ranges such as `x0..x3`, `x_1, \dots, x_n` and `a..d`.

use super::{Cursor, Keyword, Kind, Span, Token, reserved};
use crate::quiver::diagnostic::{Fault, Result};
use crate::quiver::limits::NAMES;

const RANGE: &str = "a range is written as x0..x3, x_1..x_n or a..d";

/// A name with the token that gives it.
pub(crate) type Name = (String, Token);

/// A name at the place where it is declared.
pub(crate) fn new_name(list: &mut Cursor, what: &str) -> Result<Name> {
    let (name, token) = list.name(what)?;
    if token.kind == Kind::Name && Keyword::named(&name).is_some_and(Keyword::is_reserved) {
        return Err(reserved(token, list.text));
    }
    Ok((name.into_owned(), token))
}

/// Adds all the names of a list.
pub(crate) fn read_names(mut list: Cursor, what: &str, names: &mut Vec<Name>) -> Result<()> {
    let first = names.len();
    while list.has_item() {
        let is_spelt_out = list.last.of(list.text) == ",";
        if names.len() == first || !list.eat(Kind::Range) {
            names.push(new_name(&mut list, what)?);
            continue;
        }
        list.has_item();
        let (end, mut token) = list.name("the last name of the range")?;
        let (start, before) = names[first..].split_last().expect("a name precedes the range");
        token.span = start.1.span.to(token.span);
        let range = Range::new(&start.0, &end, list, token.span)?;
        // `x1, x3, ..., x9` has another step.
        let previous = before.last().and_then(|(name, _)| range.index(name));
        if is_spelt_out && previous.is_some_and(|index| index + 1 != range.first) {
            return Err(Fault::ambiguous(token.span, "a range goes in steps of 1").help(RANGE));
        }
        NAMES.check(names.len().saturating_add(range.last - range.first), token.span)?;
        names.extend((range.first..range.last).map(|index| (range.name(index + 1), token)));
    }
    Ok(())
}

struct Range {
    /// What precedes the number. A range of letters has none, and counts their codes.
    stem: Option<String>,
    first: usize,
    last: usize,
}

impl Range {
    /// The longest stem, so that a range costs little more than its count.
    const STEM: usize = 64;

    fn new(start: &str, end: &str, list: Cursor, span: Span) -> Result<Self> {
        let stem = start.trim_end_matches(|c: char| c.is_ascii_digit());
        let stem = (stem != start && stem.len() <= Self::STEM).then(|| stem.to_owned());
        let mut range = Self { stem, first: 0, last: 0 };
        let named = || list.named_integer(end.strip_prefix(range.stem.as_ref()?)?)?.try_into().ok();
        let ends = range.index(start).zip(range.index(end).or_else(named));
        let same_case = |first: usize, last: usize| range.stem.is_some() || first / 32 == last / 32;
        let Some(ends) = ends.filter(|&(first, last)| first <= last && same_case(first, last))
        else {
            return Err(Fault::syntax(span, "these are not the ends of a rising range").help(RANGE));
        };
        (range.first, range.last) = ends;
        Ok(range)
    }

    fn index(&self, name: &str) -> Option<usize> {
        let index = match (&self.stem, name.as_bytes()) {
            (Some(stem), _) => name.strip_prefix(stem)?.parse::<u32>().ok()? as usize,
            (None, [letter]) if letter.is_ascii_alphabetic() => usize::from(*letter),
            (None, _) => return None,
        };
        // Leading zeros would be lost.
        (self.name(index) == name).then_some(index)
    }

    fn name(&self, index: usize) -> String {
        match &self.stem {
            Some(stem) => format!("{stem}{index}"),
            None => char::from(index as u8).to_string(),
        }
    }
}
