//! Any bytes are read as a `.quiver` file or refused, and what is read can be written again.

#![no_main]

use std::time::Duration;

use libfuzzer_sys::fuzz_target;
use tipres_control::Control;
use tipres_field::AnyField;
use tipres_format::{Cause, Document, ReadError, WriteError};

fn round_trip(bytes: &[u8]) -> Result<(), ReadError> {
    let document = Document::parse(bytes)?;
    // `completed`, `J^n` and `permutations` compute, and may take long.
    let control = Control::new().with_timeout(Duration::from_millis(200));
    let input = document.load_with(AnyField::from(document.field()?), &control)?;
    // The writer reads its text back and compares. Only a limit may keep it from doing so.
    match input.write() {
        Ok(_) => Ok(()),
        Err(WriteError::Unreadable(error)) if matches!(error.cause(), Cause::Limit { .. }) => {
            Ok(())
        }
        Err(error) => panic!("{error}"),
    }
}

fuzz_target!(|bytes: &[u8]| {
    if let Err(error) = round_trip(bytes) {
        assert!(!error.to_string().contains(char::is_control));
    }
});
