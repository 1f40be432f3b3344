//! The `tipres` command.

use tipres::command::{self, Allocator};

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

fn main() {
    command::main(std::env::args_os());
}
