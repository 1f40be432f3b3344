//! Where one relation ends and the next begins.
//!
//! A comma ends a relation. So does the end of a line, except after an operator, inside a bracket,
//! before a deeper line that starts with a sign, and in a list that separates its lines with commas.

use super::{Cursor, Kind, Span, Token};
use crate::quiver::Cause;
use crate::quiver::diagnostic::{Fault, Result, Warnings, quote};

/// The relations of one statement.
pub(crate) fn relation_list<'a>(
    mut list: Cursor<'a>,
    warnings: &mut Warnings,
) -> Result<Vec<Cursor<'a>>> {
    if let Some(items) = gap_list(list)?.or(ideal(list)?) {
        return Ok(items);
    }
    let by_commas = separates_lines_with_commas(list.tokens);
    let mut items = Vec::new();
    while list.has_item() {
        let length = match by_commas {
            true => length_to_comma(list)?,
            false => length_by_layout(list, warnings)?,
        };
        let item = list.take(length);
        if by_commas {
            warn_of_missing_comma(item, warnings);
        }
        if let Some((_, entries)) = enclosed(item)?
            && entries.len() == 2
            && entries.iter().all(is_from_gap)
        {
            return Err(list_or_commutator(item.span()));
        }
        items.push(item);
    }
    Ok(items)
}

/// Commas decide, but a line that starts with a sign and is no deeper looks like a relation of its own.
fn warn_of_missing_comma(item: Cursor, warnings: &mut Warnings) {
    let indent = |token: Token| width(line_before(token.span, item.text), 8);
    let mut first_line = None;
    for index in outermost(item.tokens).skip(1) {
        let token = item.tokens[index];
        if token.starts_line
            && matches!(token.kind, Kind::Plus | Kind::Minus)
            && !is_operator(item.tokens[index - 1].kind)
            && indent(token) <= *first_line.get_or_insert_with(|| indent(item.tokens[0]))
        {
            let help = "this list is separated by commas; if the line is a relation of its own, end the line above with one";
            warnings.push(token.span, "this line is read as continuing the relation above", help);
        }
    }
}

/// The items between two brackets, where only commas separate.
pub(crate) fn bracketed_list(mut list: Cursor<'_>) -> Result<Vec<Cursor<'_>>> {
    let mut items = Vec::new();
    while list.has_item() {
        items.push(list.take(length_to_comma(list)?));
    }
    Ok(items)
}

/// The positions of the tokens that no bracket encloses. A bracket is outside itself when it opens.
pub(crate) fn outermost(tokens: &[Token]) -> impl Iterator<Item = usize> {
    let mut depth = 0_usize;
    (0..tokens.len()).filter(move |&index| {
        let outside = depth == 0;
        match tokens[index].kind {
            Kind::Open(_) => depth += 1,
            Kind::Close(_) => depth = depth.saturating_sub(1),
            _ => {}
        }
        outside
    })
}

/// The bracket and the entries, if all there is stands in `[ ]` or `{ }`.
fn enclosed(mut list: Cursor<'_>) -> Result<Option<(u8, Vec<Cursor<'_>>)>> {
    let Some(Kind::Open(bracket @ (b'[' | b'{'))) = list.kind(0) else { return Ok(None) };
    let length = outermost(list.tokens).nth(1).unwrap_or(list.tokens.len());
    let mut inside = list.take(length);
    if list.has_item() || inside.tokens[length - 1].kind != Kind::Close(bracket) {
        return Ok(None);
    }
    inside.take(1);
    Ok(Some((bracket, bracketed_list(inside.take(length - 2))?)))
}

/// The items of a list in brackets, as GAP or Macaulay2 prints one, if that is all there is.
fn gap_list(list: Cursor<'_>) -> Result<Option<Vec<Cursor<'_>>>> {
    let Some((bracket, items)) = enclosed(list)? else { return Ok(None) };
    let is_name = |item: &Cursor| item.tokens.len() == 1;
    let is_commutator =
        |item: &Cursor| enclosed(*item).is_ok_and(|e| e.is_some_and(|(_, e)| e.len() == 2));
    match &items[..] {
        // No list has a bare arrow beside a commutator.
        [a, b] if is_name(a) && is_commutator(b) || is_commutator(a) && is_name(b) => Ok(None),
        [_, _] if bracket == b'{' || !items.iter().all(is_from_gap) => {
            Err(list_or_commutator(list.span()))
        }
        [_, _, ..] if items.iter().all(is_name) => Err(list_or_commutator(list.span())),
        _ => Ok(Some(items)),
    }
}

/// The generators of an ideal `(f, g)` or `⟨f, g⟩`, perhaps after `I =`, if that is all there is.
fn ideal(mut list: Cursor<'_>) -> Result<Option<Vec<Cursor<'_>>>> {
    if list.here().of(list.text) == "I" && list.kind(1) == Some(Kind::Equals) {
        list.take(2);
    }
    let end = list.tokens.iter().rposition(|token| !token.is_separator()).unwrap_or(0);
    let is_angle = match (list.kind(0), list.kind(end)) {
        (Some(Kind::Less), Some(Kind::Greater)) => true,
        (Some(Kind::Open(b'(')), Some(Kind::Close(b'(')))
            if outermost(&list.tokens[..=end]).count() == 1 =>
        {
            false
        }
        _ => return Ok(None),
    };
    list.take(1);
    let items = bracketed_list(list.take(end - 1))?;
    // To a group theorist, (a, b) is a commutator.
    let is_list = is_angle || items.len() > 1 && items.iter().any(|item| item.tokens.len() > 1);
    Ok(is_list.then_some(items))
}

/// Whether it starts with a coefficient as GAP prints one, or holds a name such as `R.a`.
fn is_from_gap(item: &Cursor) -> bool {
    let mut item = *item;
    item.eat(Kind::Open(b'['));
    let bracket = item.eat(Kind::Open(b'('));
    item.eat(Kind::Minus);
    let head = item.here().of(item.text);
    bracket
        && (item.kind(0) == Some(Kind::Integer)
            || head.starts_with('Z')
            || head == "E" && item.kind(1) == Some(Kind::Open(b'(')))
        || item.tokens.iter().any(|token| token.kind == Kind::Dot)
}

fn list_or_commutator(span: Span) -> Fault {
    Fault::ambiguous(span, "this may be a list of relations or a commutator")
        .help("drop the brackets of a list; write a commutator as [x, y] = 0")
}

/// Whether a comma stands at the break between two lines.
fn separates_lines_with_commas(tokens: &[Token]) -> bool {
    let end = tokens.iter().rposition(|token| !token.is_separator()).unwrap_or(0);
    let between = |index: &usize| (1..end).contains(index) && tokens[*index].is_separator();
    let mut separators = outermost(tokens).filter(between);
    separators.any(|index| tokens[index].starts_line || tokens[index + 1].starts_line)
}

fn length_to_comma(list: Cursor) -> Result<usize> {
    match outermost(list.tokens).find(|&index| list.tokens[index].is_separator()) {
        Some(index) => refuse_decimal_comma(list, index),
        None => Ok(list.tokens.len()),
    }
}

/// `x - 1,5*y` would be two relations. `x^2,5*y` is.
fn refuse_decimal_comma(list: Cursor, comma: usize) -> Result<usize> {
    let is_exponent = comma >= 2 && list.kind(comma - 2) == Some(Kind::Power);
    if let [whole, middle, fraction, ..] = list.tokens[comma - 1..]
        && [whole.kind, middle.kind, fraction.kind] == [Kind::Integer, Kind::Comma, Kind::Integer]
        && whole.touches(middle)
        && middle.touches(fraction)
        && !is_exponent
    {
        let span = whole.span.to(fraction.span);
        return Err(Fault::new(span, Cause::Decimal(quote(span.of(list.text)))).help(
            "write a fraction, such as 3/2; between two relations, put a space after the comma",
        ));
    }
    Ok(comma)
}

fn length_by_layout(list: Cursor, warnings: &mut Warnings) -> Result<usize> {
    let mut first_line = None;
    for index in outermost(list.tokens).skip(1) {
        let (previous, token) = (list.tokens[index - 1], list.tokens[index]);
        if token.is_separator() {
            return refuse_decimal_comma(list, index);
        }
        if !token.starts_line || is_operator(previous.kind) {
            continue;
        }
        if !matches!(token.kind, Kind::Plus | Kind::Minus) {
            // No relation starts with `*` or `=`.
            if is_operator(token.kind) { continue } else { return Ok(index) }
        }
        let first_line = *first_line.get_or_insert_with(|| line_before(list.here(), list.text));
        if !continues(first_line, token, list, warnings)? {
            return Ok(index);
        }
    }
    Ok(list.tokens.len())
}

fn is_operator(kind: Kind) -> bool {
    use Kind::{Divide, Equals, Minus, Plus, Power, Times};
    matches!(kind, Plus | Minus | Times | Divide | Power | Equals)
}

/// The text from the start of the line to the span.
fn line_before(span: Span, text: &str) -> &str {
    text[..span.start as usize].rsplit('\n').next().unwrap_or_default()
}

/// Whether a line that starts with `sign` continues the relation that has `before` to its left.
fn continues(before: &str, sign: Token, list: Cursor, warnings: &mut Warnings) -> Result<bool> {
    let indent = line_before(sign.span, list.text);
    let widths = |tab| (width(indent, tab), width(before, tab));
    let deeper = [2, 4, 8].map(widths).map(|(this, first)| this > first);
    if deeper[0] != deeper[1] || deeper[1] != deeper[2] {
        let message =
            "whether this line continues the relation above depends on the width of a tab";
        return Err(Fault::ambiguous(sign.span, message).help("indent both lines in the same way"));
    }
    // The rules decide these cases, but the layout hints at the other reading.
    if deeper[0] && indent.len() == before.len() && !before.trim().is_empty() {
        let help = "if it is a relation of its own, end the line above with a comma";
        warnings.push(sign.span, "this line is read as continuing the relation above", help);
    }
    let ends_with_comma = list.tokens.last().is_some_and(|token| token.is_separator());
    if !deeper[0] && (sign.kind == Kind::Plus || ends_with_comma) {
        let help = "to continue the relation above, indent this line deeper";
        warnings.push(sign.span, "this line is read as a relation of its own", help);
    }
    Ok(deeper[0])
}

/// The width of the indentation of a line.
fn width(line: &str, tab: usize) -> usize {
    let indent = line.chars().take_while(|c| c.is_whitespace()).take(1000);
    indent.fold(0, |width, c| if c == '\t' { (width / tab + 1) * tab } else { width + 1 })
}
