//! Constants as GAP prints them.

use super::program::Op;
use super::scope::Scope;
use crate::quiver::diagnostic::Result;
use crate::quiver::field::{power, prime_power};
use crate::quiver::syntax::{Cursor, Kind};

/// `Z(9)`, `Z(3^2)`, `Z(3, 2)`, `ZmodpZObj(5, 65537)`, `E(3)`, `One(A)` or `Zero(A)`, if one comes next.
///
/// This holds even where `Z` is an arrow, as GAP prints `(Z(3))*Z`. The last three give way to declared names.
pub(super) fn constant(cursor: &mut Cursor, scope: Scope) -> Result<Option<Op>> {
    let &[name, open, first, next, ..] = cursor.tokens else { return Ok(None) };
    if [name.kind, open.kind, first.kind, next.kind]
        == [Kind::Name, Kind::Open(b'('), Kind::Name, Kind::Close(b'(')]
        && let Some(n) = ["Zero", "One"].iter().position(|&word| word == name.span.of(cursor.text))
        && [name, first].iter().all(|token| scope.unquoted(&token.spelling(cursor.text)).is_none())
    {
        cursor.take(4);
        return Ok(Some(Op::Integer(n as i64)));
    }
    if [name.kind, open.kind, first.kind] != [Kind::Name, Kind::Open(b'('), Kind::Integer]
        || !matches!(next.kind, Kind::Close(_) | Kind::Power | Kind::Comma)
    {
        return Ok(None);
    }
    let op = match &*name.spelling(cursor.text) {
        "Z" => {
            cursor.take(2);
            let mut order = prime_power(cursor)?;
            if cursor.eat(Kind::Comma) {
                order = power(order, cursor.saturated("a degree")?, cursor.last)?;
            }
            Op::Constant(format!("Z({order})"), name.span.to(cursor.here()))
        }
        "E" if scope.unquoted("E").is_none() => {
            cursor.take(2);
            Op::Constant(format!("E({})", cursor.integer("an order")?), name.span.to(cursor.here()))
        }
        "ZmodpZObj" | "ZmodnZObj" => {
            cursor.take(2);
            let residue = cursor.integer("a residue")?;
            cursor.expect(Kind::Comma, "`,`")?;
            Op::Residue(residue.into(), cursor.integer("a prime")?.into())
        }
        _ => return Ok(None),
    };
    cursor.expect(Kind::Close(b'('), "`)`")?;
    Ok(Some(op))
}
