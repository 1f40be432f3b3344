//! From bytes to tokens, statements and the items of lists.

mod cursor;
mod decode;
mod integer;
mod latex;
mod lexer;
mod list;
mod range;
mod script;
mod spacing;
mod statement;
mod suggest;
mod tokenize;

pub(super) use cursor::Cursor;
pub(super) use decode::decode;
pub(super) use integer::Numbers;
pub(super) use lexer::{Kind, Span, Token, is_plain_name};
pub(super) use list::{bracketed_list, outermost, relation_list};
pub(super) use range::{Name, new_name, read_names};
pub(super) use script::foreign_script;
pub(super) use spacing::Spacing;
pub(super) use statement::{Keyword, Statement, reserved, statements};
pub(super) use suggest::unknown_name;
pub(super) use tokenize::tokenize;
