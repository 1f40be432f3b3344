//! Expected readings are worked out from the reference page, unless a test names another source.

mod limits;
mod notation;
mod properties;
mod reading;
mod refusals;
mod spellings;
mod statements;

use tipres_field::AnyField;

use crate::{BuiltinField, Document, ReadError};

/// The file as the writer spells it, over its own field, and the warnings.
fn read(bytes: impl AsRef<[u8]>) -> Result<(String, Vec<String>), ReadError> {
    let document = Document::parse(bytes)?;
    read_over(&document, document.field()?)
}

fn read_over(document: &Document, field: BuiltinField) -> Result<(String, Vec<String>), ReadError> {
    let input = document.load(AnyField::from(field))?;
    let text = input.write().unwrap();
    Ok((text, input.warnings().iter().map(ToString::to_string).collect()))
}

/// The text of a file that reads with no warning.
#[track_caller]
fn clean(bytes: impl AsRef<[u8]>) -> String {
    let (text, warnings) = read(bytes).unwrap();
    assert_eq!(warnings, [""; 0]);
    text
}

/// The relations that a list gives after these declarations, joined by commas.
#[track_caller]
fn relations(declarations: &str, list: &str) -> String {
    let text = clean(format!("{declarations}\nrelations\n{list}"));
    let lines = text.lines().skip_while(|&line| line != "relations").skip(1);
    lines.map(str::trim).collect::<Vec<_>>().join(", ")
}

/// Checks that each file is refused with a message that holds the given words.
#[track_caller]
fn refused(prefix: &str, cases: &[(&str, &str)]) {
    for (text, words) in cases {
        match read(format!("{prefix}{text}")) {
            Ok((read, _)) => panic!("{text:?} was read as {read}"),
            Err(error) => assert!(error.to_string().contains(words), "{text:?}: {error}"),
        }
    }
}

const PAPER: &str = "\
field QQ
vertices 5
arrows
  a: 1 -> 2
  b: 2 -> 4
  c: 1 -> 3
  d: 3 -> 4
  e: 4 -> 5
relations
  a*b - c*d
  b*e
";
