//! The `let` statement, and the values that a caller puts in place of the file's.

use super::Cause;
use super::diagnostic::{Fault, Result, quote};
use super::syntax::{Cursor, Kind, Name, Span, new_name, outermost, unknown_name};

/// Each `name = expression` of the statements.
pub(super) fn definitions<'a>(
    bodies: impl Iterator<Item = Cursor<'a>>,
) -> Result<Vec<(Name, Cursor<'a>)>> {
    let mut definitions = Vec::new();
    for mut list in bodies {
        while list.has_item() {
            let name = new_name(&mut list, "a name")?;
            list.expect(Kind::Equals, "`=`").map_err(|fault| fault.help("write let n = 4"))?;
            let ends = |&i: &usize| {
                let token = list.tokens[i];
                token.is_separator() || token.starts_line && list.kind(i + 1) == Some(Kind::Equals)
            };
            let length = outermost(list.tokens).find(ends).unwrap_or(list.tokens.len());
            if length == 0 {
                return Err(list.expected("a value"));
            }
            let value = list.take(length);
            // `let c = 1,5` and `let z = x*y` followed by a stray relation.
            if list.has_item() && list.kind(1) != Some(Kind::Equals) {
                return Err(list.expected("a new statement, or a name and `=`"));
            }
            definitions.push((name, value));
        }
    }
    Ok(definitions)
}

/// The value, if it is an integer that needs no field.
pub(super) fn integer(mut value: Cursor) -> Option<i64> {
    value.integer_sum("an integer").ok()?.filter(|_| value.is_empty())?.try_into().ok()
}

/// The text with the caller's values in place of those that it defines. Errors then show them in their lines.
pub(super) fn substitute(
    text: &str,
    definitions: &[(Name, Cursor)],
    values: &[(&str, &str)],
) -> Result<String> {
    let names = || definitions.iter().map(|((name, _), _)| name.as_str());
    let first = definitions.first().map_or(Span::default(), |((_, token), _)| token.span);
    for (name, value) in values {
        if !names().any(|known| known == name.trim()) {
            return Err(unknown_name(name.trim(), first, names())
                .help("only a name that the file defines by `let` can be given another value"));
        }
        if value.trim().is_empty() || value.contains(|c: char| c.is_control() || "#;=".contains(c))
        {
            let message = format!("the value given for `{}` is not one expression", quote(name));
            return Err(Fault::new(first, Cause::Syntax(message)));
        }
    }
    let (mut result, mut copied) = (String::new(), 0);
    for ((name, _), old) in definitions {
        if let Some((_, new)) = values.iter().rfind(|(given, _)| given.trim() == name) {
            let span = old.span();
            let lines = "\n".repeat(span.of(text).matches('\n').count());
            result += &format!("{}({new}){lines}", &text[copied..span.start as usize]);
            copied = span.end as usize;
        }
    }
    Ok(result + &text[copied..])
}
