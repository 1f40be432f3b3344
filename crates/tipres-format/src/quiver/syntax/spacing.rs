//! Whether a space in a list of relations is a product, or may stand for a missing comma.

use super::list::outermost;
use super::{Cursor, Kind, Token};

/// What a space between two factors means outside all brackets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Spacing {
    /// A product: there is only one expression, or the text is LaTeX.
    Product,
    /// A product, except in a term that also multiplies in another way.
    Listed,
    /// It may separate two items, and is refused.
    Doubtful,
}

impl Spacing {
    /// That of one statement. One item that cannot be a list shows how its author uses spaces.
    pub(crate) fn of(items: &[Cursor], is_arrow: &dyn Fn(&str) -> bool) -> Self {
        if items.iter().flat_map(|item| item.tokens).any(|token| token.latex) {
            Self::Product
        } else if items.iter().any(|item| is_one_relation(*item, items.len() > 1, is_arrow)) {
            Self::Listed
        } else {
            Self::Doubtful
        }
    }
}

/// Whether cutting the item at its spaces gives what nobody lists: an arrow by itself,
/// a term minus itself, or equations among expressions.
fn is_one_relation(item: Cursor, among_others: bool, is_arrow: &dyn Fn(&str) -> bool) -> bool {
    let (text, tokens) = (item.text, item.tokens);
    let is_space = |&i: &usize| {
        let is_coefficient =
            tokens[i - 1].kind == Kind::Integer && (i < 2 || tokens[i - 2].kind != Kind::Power);
        tokens[i - 1].kind.ends_factor()
            && tokens[i].kind.starts_factor()
            && !tokens[i - 1].touches(tokens[i])
            && !is_coefficient
    };
    let mut cuts: Vec<_> = outermost(tokens).skip(1).filter(is_space).collect();
    if cuts.is_empty() {
        return false;
    }
    cuts.insert(0, 0);
    cuts.push(tokens.len());
    let pieces = || cuts.windows(2).map(|ends| &tokens[ends[0]..ends[1]]);
    let is_equation = |piece: &[Token]| piece.iter().any(|token| token.kind == Kind::Equals);
    let is_alone = |piece: &[Token]| matches!(piece, [name] | [Token { kind: Kind::Minus, .. }, name] if name.is_name() && is_arrow(&name.spelling(text)));
    let cancels = |piece: &[Token]| {
        let (left, right) = piece.split_at(piece.len() / 2);
        let same = |(a, b): (&Token, &Token)| a.span.of(text) == b.span.of(text);
        piece.len() % 2 == 1
            && matches!(right[0].kind, Kind::Plus | Kind::Minus | Kind::Equals)
            && left.iter().zip(&right[1..]).all(same)
    };
    let is_sum =
        outermost(tokens).any(|i| tokens[i].kind.is_sign() || tokens[i].kind == Kind::Equals);
    (among_others || is_sum) && pieces().any(is_alone)
        || pieces().any(cancels)
        || pieces().any(is_equation) && !pieces().all(is_equation)
}
