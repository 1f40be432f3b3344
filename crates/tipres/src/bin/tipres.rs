//! The `tipres` command.

fn main() {
    tipres::command::main(std::env::args_os());
}
