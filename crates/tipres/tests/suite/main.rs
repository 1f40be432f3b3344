//! The tests of the command, which run the binary as a user does.

mod algebras;
mod bad_input;
mod cases;
mod degenerate;
mod fields;
mod front_door;
mod keys;
#[cfg(unix)]
mod limits;
#[cfg(unix)]
mod manual;
mod saving;
mod settings;
mod support;
mod surveys;
mod text;
